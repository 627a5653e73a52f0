/* Counts the blocks that the whole process has allocated and not freed, by standing in for glibc's functions. */
#include "torment.h"

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_memalign(size_t, size_t), __libc_free(void *);

static long live_blocks;

static void *counted(void *block, long change) {
    __atomic_fetch_add(&live_blocks, block ? change : 0, __ATOMIC_RELAXED);
    return block;
}

void *malloc(size_t size) { return counted(__libc_malloc(size), 1); }
void *calloc(size_t count, size_t size) { return counted(__libc_calloc(count, size), 1); }
void free(void *block) { __libc_free(counted(block, -1)); }

int posix_memalign(void **block, size_t alignment, size_t size) {
    return !(*block = counted(__libc_memalign(alignment, size), 1));
}
