/* What the test programs share. They print only when a check fails. */
#ifndef CHECK_H
#define CHECK_H

#include <diesmith.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition)                                                   \
    do {                                                                   \
        if (!(condition)) {                                                \
            fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition); \
            exit(1);                                                       \
        }                                                                  \
    } while (0)

#define OK(call) CHECK((call) == DSM_OK)
#define NEAR(value, expected, tolerance) CHECK(fabs((value) - (expected)) <= (tolerance))

/* Declares an initialized struct. */
#define STRUCT(type, name) \
    type name;             \
    OK(type##_init(&name, sizeof name))

/* The call must pass `&report`, fail with `status`, and have `words` in its message. */
#define REFUSED(call, status, words)                                     \
    do {                                                                 \
        dsm_report *report = NULL;                                       \
        CHECK((call) == (status));                                       \
        CHECK(dsm_report_status(report) == (status));                    \
        if (!strstr(dsm_report_message(report), words))                  \
            fprintf(stderr, "%s\n", dsm_report_message(report));         \
        CHECK(strstr(dsm_report_message(report), words));                \
        OK(dsm_report_release(report));                                  \
    } while (0)

static inline dsm_context *context_with(size_t threads) {
    dsm_context *context = NULL;
    STRUCT(dsm_context_options, options);
    options.threads = threads;
    OK(dsm_context_create(&options, &context, NULL));
    return context;
}

static inline double figure(const dsm_report *report, const char *name) {
    double value = NAN;
    OK(dsm_report_get_number(report, name, &value));
    return value;
}

/* Also closes the file. */
static inline int begins_with(FILE *file, const char *text) {
    char start[16] = {0};
    return file && fread(start, 1, strlen(text), file) && !fclose(file) && !strcmp(start, text);
}

static inline int is_picture(const char *path) {
    return begins_with(fopen(path, "rb"), "\x89PNG");
}

static inline void write_text(const char *path, const char *text) {
    FILE *file = fopen(path, "wb");
    CHECK(file && fputs(text, file) >= 0 && !fclose(file));
}

static inline dsm_mesh_arrays arrays_of(const dsm_mesh *mesh) {
    STRUCT(dsm_mesh_arrays, arrays);
    OK(dsm_mesh_get_arrays(mesh, &arrays));
    return arrays;
}

/* Quads on `side` by `side` nodes over 100 by 100, at z = height + sag (x / 100)^2, facing up.
 * The half at lower x is part 1, and the other is part 2. */
static inline dsm_mesh *sheet(const dsm_context *context, uint32_t side, double height, double sag) {
    double *nodes = malloc(sizeof *nodes * 3 * side * side), *node = nodes;
    uint32_t *quads = malloc(sizeof *quads * 4 * side * side), count = 0;
    int64_t *parts = malloc(sizeof *parts * side * side);
    for (uint32_t i = 0; i < side; i++)
        for (uint32_t j = 0; j < side; j++) {
            double u = i / (side - 1.0);
            *node++ = 100 * u, *node++ = 100 * (j / (side - 1.0)), *node++ = height + sag * u * u;
            if (i + 1 < side && j + 1 < side) {
                uint32_t a = i * side + j, corners[4] = {a, a + side, a + side + 1, a + 1};
                memcpy(quads + 4 * count, corners, sizeof corners);
                parts[count++] = u < 0.5 ? 1 : 2;
            }
        }
    dsm_mesh *mesh = NULL;
    STRUCT(dsm_mesh_arrays, arrays);
    arrays.node_count = side * side, arrays.nodes = nodes;
    arrays.element_count = count, arrays.elements = quads, arrays.part_ids = parts;
    OK(dsm_mesh_create(context, &arrays, &mesh, NULL));
    free(nodes), free(quads), free(parts);
    return mesh;
}

#endif
