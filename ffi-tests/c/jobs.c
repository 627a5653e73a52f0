/* Threads, progress, cancellation and limits. */
#define _POSIX_C_SOURCE 200809L
#include <dirent.h>
#include <pthread.h>
#include <sched.h>

#include "check.h"

#define SIDE 70

static dsm_mesh *formed, *sprung;

#ifdef _WIN32
#include <windows.h>

#include <tlhelp32.h>

static int thread_count(void) {
    HANDLE threads = CreateToolhelp32Snapshot(TH32CS_SNAPTHREAD, 0);
    THREADENTRY32 entry = {.dwSize = sizeof entry};
    int count = 0;
    for (BOOL more = Thread32First(threads, &entry); more; more = Thread32Next(threads, &entry))
        count += entry.th32OwnerProcessID == GetCurrentProcessId();
    CHECK(CloseHandle(threads) && count > 0);
    return count;
}
#else
/* How many threads the process has, or 0 where the system does not tell. */
static int thread_count(void) {
    DIR *tasks = opendir("/proc/self/task");
    int count = 0;
    for (struct dirent *entry; tasks && (entry = readdir(tasks));)
        count += entry->d_name[0] != '.';
    if (tasks)
        closedir(tasks);
    return count;
}
#endif

static void threads_start_and_end_with_their_context(void) {
    int before = thread_count();
    dsm_context *alone = context_with(1);
    CHECK(thread_count() == before);
    dsm_context *four = context_with(4);
    CHECK(!before || thread_count() == before + 3);
    OK(dsm_context_release(four));
    /* A joined thread may stay listed for a moment. */
    for (int i = 0; i < 100000 && thread_count() != before; i++)
        sched_yield();
    CHECK(thread_count() == before);
    OK(dsm_context_release(alone));
}

static void *compensate(void *context) {
    dsm_field *field = NULL;
    dsm_mesh *tool = NULL;
    OK(dsm_field_from_meshes(context, formed, NULL, sprung, NULL, &field, NULL));
    OK(dsm_mesh_compensate(context, sprung, field, NULL, &tool, NULL));
    OK(dsm_field_release(field));
    return tool;
}

static void host_threads_share_handles_and_get_the_same_bits(dsm_context *alone) {
    dsm_context *shared = context_with(3);
    dsm_mesh *expected = compensate(alone);
    pthread_t hosts[3];
    for (int i = 0; i < 3; i++)
        CHECK(!pthread_create(&hosts[i], NULL, compensate, shared));
    for (int i = 0; i < 3; i++) {
        void *tool = NULL;
        CHECK(!pthread_join(hosts[i], &tool));
        CHECK(!memcmp(arrays_of(tool).nodes, arrays_of(expected).nodes, sizeof(double) * 3 * SIDE * SIDE));
        OK(dsm_mesh_release(tool));
    }
    OK(dsm_mesh_release(expected));
    OK(dsm_context_release(shared));
}

struct observer {
    pthread_t caller;
    dsm_context *context;
    enum { WATCH, DECLINE, CANCEL_FROM_ELSEWHERE } action;
    int calls;
};

static void *cancel(void *context) {
    OK(dsm_context_cancel(context));
    return NULL;
}

static int32_t observe(void *data, const char *step, double fraction) {
    struct observer *observer = data;
    CHECK(pthread_equal(pthread_self(), observer->caller) && *step && fraction >= 0 && fraction <= 1);
    observer->calls++;
    pthread_t other;
    if (observer->action == CANCEL_FROM_ELSEWHERE)
        CHECK(!pthread_create(&other, NULL, cancel, observer->context) && !pthread_join(other, NULL));
    return observer->action == DECLINE;
}

static void jobs_report_progress_and_can_be_canceled(void) {
    struct observer observer = {pthread_self(), NULL, DECLINE, 0};
    STRUCT(dsm_context_options, options);
    options.threads = 3, options.progress = observe, options.user_data = &observer;
    OK(dsm_context_create(&options, &observer.context, NULL));

    dsm_field *field = NULL;
    REFUSED(dsm_field_from_meshes(observer.context, formed, NULL, sprung, NULL, &field, &report), DSM_ERROR_CANCELED, "canceled");
    observer.action = CANCEL_FROM_ELSEWHERE;
    REFUSED(dsm_field_from_meshes(observer.context, formed, NULL, sprung, NULL, &field, &report), DSM_ERROR_CANCELED, "canceled");
    CHECK(!field);
    observer.action = WATCH, observer.calls = 0;
    OK(dsm_mesh_release(compensate(observer.context)));
    CHECK(observer.calls >= 2);
    OK(dsm_context_release(observer.context));
}

static void limits_refuse_before_allocating(void) {
    dsm_context *small = NULL;
    dsm_field *field = NULL;
    const double point[3] = {0, 0, 0};
    STRUCT(dsm_context_options, options);
    options.threads = 100000;
    REFUSED(dsm_context_create(&options, &small, &report), DSM_ERROR_ARGUMENT, "threads");
    options.threads = 1, options.memory_limit = 1000000;
    OK(dsm_context_create(&options, &small, NULL));
    REFUSED(dsm_field_from_meshes(small, formed, NULL, sprung, NULL, &field, &report), DSM_ERROR_LIMIT, "memory limit is 1 MB");
    REFUSED(dsm_field_from_vectors(small, point, point, 1000000, NULL, &field, &report), DSM_ERROR_LIMIT, "points");
    REFUSED(dsm_field_from_vectors(small, point, point, SIZE_MAX, NULL, &field, &report), DSM_ERROR_LIMIT, "points");
    OK(dsm_context_release(small));
}

int main(void) {
    threads_start_and_end_with_their_context();
    dsm_context *alone = context_with(1);
    formed = sheet(alone, SIDE, 0, 0), sprung = sheet(alone, SIDE, 0.5, 3);
    host_threads_share_handles_and_get_the_same_bits(alone);
    jobs_report_progress_and_can_be_canceled();
    limits_refuse_before_allocating();
    /* Handles outlive the context that made them. */
    OK(dsm_context_release(alone));
    OK(dsm_mesh_release(formed));
    OK(dsm_mesh_release(sprung));
    return 0;
}
