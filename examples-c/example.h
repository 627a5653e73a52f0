/* What the examples share: checking a call, and the S-rail that they work on. */
#ifndef EXAMPLE_H
#define EXAMPLE_H

#include <diesmith.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* The report of the latest call. */
static dsm_report *report;

/* Runs a call that ends in `&report`, shows its warnings, and stops the program if it fails. */
#define TRY(call) (dsm_report_release(report), check(call))

static inline void check(dsm_status status) {
    for (size_t i = 0; i < dsm_report_warning_count(report); i++)
        fprintf(stderr, "warning: %s\n", dsm_report_warning(report, i));
    if (status != DSM_OK) {
        fprintf(stderr, "error: %s\n", dsm_report_message(report));
        exit(1);
    }
}

static inline double figure(const char *name) {
    double value = NAN;
    dsm_report_get_number(report, name, &value);
    return value;
}

/* Places the point (y, z) of a section. */
static inline void along_the_s(double along, double y, double z, double point[3]) {
    double s = tanh(5 * (along - 0.5)), slope = atan(0.45 * (1 - s * s));
    point[0] = 500 * along - y * sin(slope), point[1] = 45 * s + y * cos(slope), point[2] = z;
}

/* A hat section in millimeters, 40 deep with drafted walls and radii of 7.5, swept 500 along an S.
 * `along` runs from 0 to 1, and `across` is the length along the section from its middle. */
static inline void s_rail(double along, double across, double point[3]) {
    const double radius = 7.5, wall = 1.45 /* radians */, arc = radius * wall;
    const double lengths[] = {35, arc, (40 - 2 * radius * (1 - cos(wall))) / sin(wall), arc, INFINITY};
    const double turns[] = {0, -1, 0, 1, 0};
    double y = 0, z = 40, heading = 0, left = fabs(across);
    for (int i = 0; left > 0; left -= lengths[i++]) {
        double length = fmin(left, lengths[i]), turn = turns[i] * length / radius;
        double chord = turns[i] ? 2 * radius * sin(length / radius / 2) : length;
        y += chord * cos(heading + turn / 2), z += chord * sin(heading + turn / 2), heading += turn;
    }
    along_the_s(along, copysign(y, across), z, point);
}

/* A mesh of quads on the S-rail, `half_width` to each side of its middle. `bend` may move each node. */
static inline dsm_mesh *s_rail_mesh(dsm_context *context, uint32_t rows, uint32_t columns, double half_width,
                                    void (*bend)(double along, double across, double point[3])) {
    double *nodes = malloc(sizeof *nodes * 3 * rows * columns);
    uint32_t *quads = malloc(sizeof *quads * 4 * rows * columns), *corner = quads;
    for (uint32_t node = 0; node < rows * columns; node++) {
        uint32_t row = node / columns, column = node % columns;
        double along = row / (rows - 1.0), across = half_width * (2.0 * column / (columns - 1) - 1);
        s_rail(along, across, nodes + 3 * node);
        if (bend)
            bend(along, across, nodes + 3 * node);
        if (row + 1 < rows && column + 1 < columns)
            *corner++ = node, *corner++ = node + columns, *corner++ = node + columns + 1, *corner++ = node + 1;
    }

    dsm_mesh_arrays arrays;
    dsm_mesh_arrays_init(&arrays, sizeof arrays);
    arrays.node_count = rows * columns;
    arrays.nodes = nodes;
    arrays.element_count = (rows - 1) * (columns - 1);
    arrays.elements = quads;
    dsm_mesh *mesh = NULL;
    TRY(dsm_mesh_create(context, &arrays, &mesh, &report));
    free(nodes);
    free(quads);
    return mesh;
}

#endif
