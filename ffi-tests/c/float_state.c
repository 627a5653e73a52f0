/* A host with traps unmasked, flush-to-zero set and another rounding gets the same bits, and its state back. */
#define _GNU_SOURCE
#include <fenv.h>

#include "check.h"

#ifdef __SSE2__
#include <xmmintrin.h>
#define FLUSH_TO_ZERO 0x8040u
#define MODE() (_mm_getcsr() & ~0x3fu)
#else
#define MODE() ((unsigned)fegetround())
#endif

static unsigned host_mode;

static int32_t observe(void *calls, const char *step, double fraction) {
    (void)step, (void)fraction;
    CHECK(MODE() == host_mode);
    ++*(int *)calls;
    return 0;
}

/* Includes a picture and a flat, rigid field, which divide by zero and make NaN on their way. */
static dsm_mesh *work(const dsm_mesh *formed, const dsm_mesh *sprung) {
    int calls = 0;
    dsm_context *context = NULL;
    dsm_field *field = NULL, *still = NULL;
    dsm_mesh *tool = NULL;
    dsm_buffer *picture = NULL;
    STRUCT(dsm_context_options, options);
    STRUCT(dsm_picture_options, small);
    options.threads = 2, options.progress = observe, options.user_data = &calls;
    small.width = small.height = 200;
    host_mode = MODE();
    feclearexcept(FE_ALL_EXCEPT);

    OK(dsm_context_create(&options, &context, NULL));
    OK(dsm_field_from_meshes(context, formed, NULL, formed, NULL, &still, NULL));
    OK(dsm_field_from_meshes(context, formed, NULL, sprung, NULL, &field, NULL));
    OK(dsm_mesh_compensate(context, sprung, field, NULL, &tool, NULL));
    OK(dsm_mesh_draw_memory(context, tool, &small, &picture, NULL));
    CHECK(dsm_mesh_offset(context, NULL, NULL, &tool, NULL) == DSM_ERROR_HANDLE);
    CHECK(calls > 0 && MODE() == host_mode && !fetestexcept(FE_ALL_EXCEPT));
    OK(dsm_buffer_release(picture) | dsm_field_release(field) | dsm_field_release(still) | dsm_context_release(context));
    return tool;
}

int main(void) {
    dsm_context *context = context_with(1);
    dsm_mesh *formed = sheet(context, 60, 0, 0), *sprung = sheet(context, 60, 0.3, 2), *expected = work(formed, sprung);

    fenv_t plain;
    fegetenv(&plain);
    fesetround(FE_UPWARD);
    /* Valgrind's processor has neither traps nor flush-to-zero. */
    if (!getenv("DIESMITH_TEST_RUNNER")) {
#ifdef __GLIBC__
        feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW);
#endif
#ifdef __SSE2__
        _mm_setcsr(_mm_getcsr() | FLUSH_TO_ZERO);
#endif
    }
    dsm_mesh *found = work(formed, sprung);
    CHECK(fegetround() == FE_UPWARD);
    /* A flag that the host has raised stays up. */
    feraiseexcept(FE_INEXACT);
    OK(dsm_mesh_describe(context, found, NULL));
    CHECK(fetestexcept(FE_INEXACT) || getenv("DIESMITH_TEST_RUNNER"));
    fesetenv(&plain);

    CHECK(!memcmp(arrays_of(found).nodes, arrays_of(expected).nodes, sizeof(double) * 3 * 60 * 60));
    OK(dsm_mesh_release(found) | dsm_mesh_release(expected) | dsm_mesh_release(formed) | dsm_mesh_release(sprung));
    OK(dsm_context_release(context));
    return 0;
}
