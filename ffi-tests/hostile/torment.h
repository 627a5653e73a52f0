/* How an entry point is described to its tormentor. */
#ifndef TORMENT_H
#define TORMENT_H

#include <diesmith.h>
#include <fenv.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define MOST_ARGUMENTS 12

typedef enum {
    /* Values. A callback and its data are the host's own, and are left alone. */
    NUMBER, COUNT, INTEGER_32, INTEGER_64, CONTEXT, HANDLE, CALLBACK,
    /* Pointers to inputs. */
    NUMBERS, COUNTS, INDICES, BYTES, TEXT, TEXTS, HANDLES, STRUCT_IN, STRUCTS,
    /* Pointers to outputs. */
    STRUCT_OUT, OUTPUT, NEW_HANDLE
} slot_kind;

/* An argument or a field. A list of them ends with one that has no name. */
typedef struct slot {
    const char *name, *type;
    slot_kind kind;
    size_t offset, length;
    const struct slot *fields;
} slot;

typedef struct {
    const char *name;
    /* Calls the function with one word for each argument. */
    uint64_t (*call)(uint64_t *words);
    const slot *slots;
    int returns_status;
    int times_tormented;
} entry;

#endif
