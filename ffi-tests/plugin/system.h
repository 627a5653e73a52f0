/* Libraries and threads, on Windows and on POSIX systems. */
#ifndef SYSTEM_H
#define SYSTEM_H

#include <string.h>

typedef void (*any_function)(void);

#ifdef _WIN32
#include <windows.h>

/* Link with -municode. */
#define MAIN wmain
typedef wchar_t path_char;
typedef HMODULE library_t;
typedef HANDLE thread_t;
typedef DWORD thread_result;
#define THREAD_CALL WINAPI

static inline library_t open_library(const path_char *path) { return LoadLibraryW(path); }
static inline int close_library(library_t library) { return FreeLibrary(library); }
static inline any_function find_function(library_t library, const char *name) {
    return (any_function)GetProcAddress(library, name);
}
static inline int start_thread(thread_t *thread, thread_result(THREAD_CALL *work)(void *), void *data) {
    return (*thread = CreateThread(NULL, 0, work, data, 0, NULL)) != NULL;
}
static inline int join_thread(thread_t thread) {
    return WaitForSingleObject(thread, INFINITE) == WAIT_OBJECT_0 && CloseHandle(thread);
}

#else
#include <dlfcn.h>
#include <pthread.h>

#define MAIN main
typedef char path_char;
typedef void *library_t;
typedef pthread_t thread_t;
typedef void *thread_result;
#define THREAD_CALL

static inline library_t open_library(const path_char *path) { return dlopen(path, RTLD_NOW | RTLD_LOCAL); }
static inline int close_library(library_t library) { return dlclose(library) == 0; }
static inline any_function find_function(library_t library, const char *name) {
    /* ISO C has no cast from an object's address to a function's. */
    void *address = dlsym(library, name);
    any_function function;
    memcpy(&function, &address, sizeof function);
    return function;
}
static inline int start_thread(thread_t *thread, thread_result (*work)(void *), void *data) {
    return pthread_create(thread, NULL, work, data) == 0;
}
static inline int join_thread(thread_t thread) { return pthread_join(thread, NULL) == 0; }
#endif

#endif
