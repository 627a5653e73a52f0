/* Repeats a sound call in every way that a hostile host might make it. The function's name goes to the standard
 * output, and whatever goes wrong to the standard error. */
#include "torment.h"

#define CALLERS 8
#define STACK_BYTES (512 << 10)
/* How many of a program's sound calls of one function are repeated. */
#define TIMES 2
/* A spoiled call may be a huge job. It is canceled after this many reports of progress. */
#define PATIENCE 10

typedef enum { ANYTHING, REFUSAL, REFUSAL_OR_NO_EFFECT, NO_EFFECT } expectation;

typedef struct {
    const entry *function;
    uint64_t *words;
    dsm_context *reader;
    outcome sound;
    /* Handles that no function takes. */
    void *stale, *other_kind;
    int patience;
} trial;

static void judge(const trial *self, outcome own, expectation expected, const char *name, const char *how) {
    int is_refused = own.status != DSM_OK, is_same = !is_refused && own.digest == self->sound.digest;
    const char *fault = own.status == DSM_ERROR_INTERNAL                                     ? "an internal error"
                        : is_refused && own.has_written                                      ? "an output after a failure"
                        : expected == REFUSAL && !is_refused && self->function->returns_status ? "accepted"
                        : expected == REFUSAL_OR_NO_EFFECT && !is_refused && !is_same        ? "accepted, and used"
                        : expected == NO_EFFECT && !is_same                                  ? "another result"
                                                                                             : NULL;
    if (fault)
        fprintf(stderr, "%s, %s %s: %s. %s\n", self->function->name, name, how, fault, own.message);
}

/* Calls with `size` bytes at `place` changed to `value`. */
static void spoil(trial *self, const char *name, void *place, size_t size, uint64_t value, expectation expected) {
    /* Constants may lie in memory that is read-only. */
    uintptr_t start = (uintptr_t)place & ~((uintptr_t)sysconf(_SC_PAGESIZE) - 1);
    mprotect((void *)start, (uintptr_t)place + size - start, PROT_READ | PROT_WRITE);
    uint64_t old;
    char how[40];
    snprintf(how, sizeof how, "= %#llx", (unsigned long long)value);
    memcpy(&old, place, size);
    memcpy(place, &value, size);
    /* A first call may fill a cache, but further ones must keep nothing more. */
    outcome own;
    long before, rounds = 0;
    do {
        before = live_blocks, self->patience = expected == ANYTHING ? PATIENCE : INT32_MAX;
        own = attempt(self->function, self->words, self->reader);
    } while (live_blocks > before && ++rounds < 3);
    if (rounds == 3)
        fprintf(stderr, "%s, %s %s: a leak\n", self->function->name, name, how);
    memcpy(place, &old, size);
    judge(self, own, expected, name, how);
}

static void spoil_number(trial *self, const char *name, void *place, int is_field) {
    const double values[] = {NAN, -INFINITY, 1e300, -3, 1e-300, 0};
    /* NaN stands for no value in a quantity. */
    expectation for_nan = !strcmp(self->function->name, "dsm_mesh_with_quantity") ? ANYTHING
                          : is_field                                              ? REFUSAL_OR_NO_EFFECT
                                                                                  : REFUSAL;
    for (size_t at = 0; at < sizeof values / sizeof *values; at++) {
        uint64_t bits;
        memcpy(&bits, &values[at], sizeof bits);
        spoil(self, name, place, 8, bits, at == 0 ? for_nan : ANYTHING);
    }
}

static void spoil_count(trial *self, const char *name, void *place) {
    const uint64_t values[] = {0, 1ull << 40, 1ull << 63, UINT64_MAX};
    for (size_t at = 0; at < sizeof values / sizeof *values; at++)
        spoil(self, name, place, 8, values[at], ANYTHING);
}

static void spoil_handle(trial *self, const slot *own, void *place, int is_field) {
    const void *values[] = {self->stale, strcmp(own->type, "dsm_table") ? self->other_kind : self->reader, self};
    for (size_t at = 0; at < sizeof values / sizeof *values; at++)
        spoil(self, own->name, place, 8, (uintptr_t)values[at], is_field ? REFUSAL_OR_NO_EFFECT : REFUSAL);
    spoil(self, own->name, place, 8, 0, ANYTHING);
}

static void spoil_text(trial *self, const char *name, void *place) {
    spoil(self, name, place, 8, (uintptr_t) "", ANYTHING);
    spoil(self, name, place, 8, (uintptr_t) "\xff\xc0", REFUSAL_OR_NO_EFFECT);
}

/* As programs that are older and newer than the library have it. */
static void spoil_size(trial *self, const slot *own, void *place, const size_t *sound) {
    for (const slot *field = own->fields; field->name; field++)
        if (field->offset >= *sound)
            return;
    uint64_t copy[128] = {0};
    memcpy(copy, sound, *sound);
    copy[0] = *sound + 16;
    spoil(self, own->name, place, 8, (uintptr_t)copy, own->kind == STRUCT_IN ? NO_EFFECT : ANYTHING);
    copy[*sound / 8 + 1] = 1;
    spoil(self, own->name, place, 8, (uintptr_t)copy, own->kind == STRUCT_IN ? REFUSAL : ANYTHING);
    for (size_t size = *sound - 8; size >= 8; size = size / 16 * 8) {
        memset((char *)copy + size, 0xff, sizeof copy - size);
        copy[0] = size;
        spoil(self, own->name, place, 8, (uintptr_t)copy, ANYTHING);
    }
}

static void spoil_all(trial *self, const slot *slots, char *start, int is_field);

static void spoil_pointer(trial *self, const slot *own, void *place, int is_field) {
    void *target = *(void **)place;
    if (!target)
        return;
    spoil(self, own->name, place, 8, 0, ANYTHING);
    if (own->kind == NUMBERS)
        spoil_number(self, own->name, target, is_field);
    else if (own->kind == COUNTS)
        spoil_count(self, own->name, target);
    else if (own->kind == INDICES)
        spoil(self, own->name, target, 4, UINT32_MAX, ANYTHING);
    else if (own->kind == TEXT)
        spoil_text(self, own->name, place);
    else if (own->kind == TEXTS)
        spoil_text(self, own->name, target), spoil(self, own->name, target, 8, 0, REFUSAL_OR_NO_EFFECT);
    else if (own->kind == HANDLES)
        spoil_handle(self, own, target, is_field);
    if (own->kind == STRUCT_IN || own->kind == STRUCTS)
        spoil_all(self, own->fields, target, 1);
    if (own->kind == STRUCT_IN || (own->kind == STRUCT_OUT && !strstr(self->function->name, "_init")))
        spoil_size(self, own, place, target);
}

static void spoil_all(trial *self, const slot *slots, char *start, int is_field) {
    for (const slot *own = slots; own->name && (!is_field || own->offset < *(size_t *)start); own++) {
        /* The last item of an array stands for all. */
        void *place = start + own->offset + (own->length - 1) * (own->kind == INTEGER_32 ? 4 : 8);
        if (own->kind == NUMBER)
            spoil_number(self, own->name, place, is_field);
        else if (own->kind == COUNT || own->kind == INTEGER_64)
            spoil_count(self, own->name, place);
        else if (own->kind == INTEGER_32)
            spoil(self, own->name, place, 4, INT32_MAX, ANYTHING), spoil(self, own->name, place, 4, UINT32_MAX, ANYTHING);
        else if (own->kind == HANDLE || own->kind == CONTEXT)
            spoil_handle(self, own, place, is_field);
        else if (own->kind != CALLBACK)
            spoil_pointer(self, own, place, is_field);
    }
}

static int32_t lose_patience(void *self, const char *step, double fraction) {
    (void)step, (void)fraction;
    return --((trial *)self)->patience < 0;
}

static dsm_context *context_for(trial *self, size_t threads) {
    dsm_context_options options = {sizeof options, threads, 200000000, self ? lose_patience : NULL, self};
    dsm_context *context = NULL;
    dsm_context_create(&options, &context, NULL);
    return context;
}

typedef struct {
    const trial *shared;
    uint64_t words[MOST_ARGUMENTS];
} caller;

static void *call_with_traps(void *data) {
    const caller *self = data;
    int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW;
    /* Not every processor can trap. */
    int can_trap = feenableexcept(traps) != -1;
    outcome own = attempt(self->shared->function, self->words, self->shared->reader);
    if (can_trap && fegetexcept() != traps)
        fprintf(stderr, "%s changes the traps\n", self->shared->function->name);
    judge(self->shared, own, NO_EFFECT, "on", "many threads");
    return NULL;
}

/* Callers with small stacks share all inputs, and contexts of 2 and 8 threads. */
static void crowd(const trial *self) {
    dsm_context *contexts[] = {context_for(NULL, 2), context_for(NULL, 8)};
    caller callers[CALLERS];
    pthread_t threads[CALLERS];
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    for (int at = 0; at < CALLERS; at++) {
        callers[at].shared = self;
        memcpy(callers[at].words, self->words, sizeof callers[at].words);
        if (self->function->slots[0].kind == CONTEXT)
            callers[at].words[0] = (uintptr_t)contexts[at % 2];
        if (pthread_create(&threads[at], &attributes, call_with_traps, &callers[at]))
            abort();
    }
    for (int at = 0; at < CALLERS; at++)
        pthread_join(threads[at], NULL);
    release(contexts[0]), release(contexts[1]);
}

static void torment(entry *function, uint64_t *words) {
    if (function->times_tormented == TIMES)
        return;
    trial self = {.function = function, .words = words, .reader = context_for(NULL, 1), .patience = INT32_MAX};
    dsm_context *impatient = context_for(&self, 1);
    dsm_table *table = NULL;
    dsm_table_read_memory(self.reader, "0,0,0,0,0,1", 11, NULL, NULL, &table, NULL);
    self.other_kind = table;
    release(self.stale = context_for(NULL, 1));
    if (function->slots[0].kind == CONTEXT)
        words[0] = (uintptr_t)impatient;

    /* The program itself releases what is sound. A call that it expects to fail is of no use here. */
    int is_release = strstr(function->name, "_release") != NULL;
    if (is_release || (self.sound = attempt(function, words, self.reader)).status == DSM_OK) {
        function->times_tormented++;
        spoil_all(&self, function->slots, (char *)words, 0);
        if (!is_release)
            crowd(&self);
        puts(function->name);
    }
    release(table), release(impatient), release(self.reader);
}
