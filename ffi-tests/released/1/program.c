/* A program of the first release, with that release's headers beside it. It must run unchanged with every later
 * library, so none of these files is ever edited. It prints only when a check fails. */
#include "diesmith_functions.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) ((condition) ? (void)0 : (fprintf(stderr, "line %d: %s\n", __LINE__, #condition), exit(1)))
#define OK(call) CHECK((call) == DSM_OK)
#define STRUCT(type, name) \
    type name;             \
    OK(type##_init(&name, sizeof name))
#define PI 3.14159265358979323846

static dsm_context *context;
static dsm_report *report;
static const double origin[] = {0, 0, 0};

/* Checks a figure of the last report, and releases that. */
static void expect(const char *name, double expected, double tolerance) {
    double value = NAN;
    OK(dsm_report_get_number(report, name, &value));
    CHECK(fabs(value - expected) <= tolerance);
    OK(dsm_report_release(report));
}

static dsm_body *block(double side, double height) {
    const double high[] = {side, side, height};
    dsm_body *body = NULL;
    OK(dsm_body_box(context, origin, high, &body, NULL));
    return body;
}

static void compensate(void) {
    const char deck[] = "*KEYWORD\n*NODE\n7,0,0,0\n8,9,0,0\n9,0,9,0\n*ELEMENT_SHELL\n1,1,7,8,9,9\n*END\n";
    const double lift[] = {0, 0, 2};
    dsm_mesh *tool = NULL, *moved = NULL;
    dsm_field *field = NULL;
    STRUCT(dsm_morph_options, options);
    STRUCT(dsm_mesh_arrays, arrays);
    options.scale = 1.5;
    OK(dsm_mesh_read_memory(context, deck, strlen(deck), "die.k", NULL, &tool, NULL));
    OK(dsm_field_from_vectors(context, origin, lift, 1, NULL, &field, NULL));
    OK(dsm_mesh_compensate(context, tool, field, &options, &moved, &report));
    expect("largest_move", 3, 1e-12);
    OK(dsm_mesh_get_arrays(moved, &arrays));
    CHECK(arrays.node_count == 3 && arrays.node_ids[2] == 9 && fabs(arrays.nodes[8] + 3) < 1e-12);
    OK(dsm_mesh_release(tool) | dsm_mesh_release(moved) | dsm_field_release(field));
    CHECK(dsm_mesh_release(tool) == DSM_ERROR_HANDLE);
}

static void round_an_edge(void) {
    const double edge[] = {10, 0, 20};
    dsm_body *cube = block(20, 20);
    dsm_mesh *sharp = NULL, *rounded = NULL;
    STRUCT(dsm_fillet_options, options);
    options.point_count = 1, options.points = edge, options.radius = 50;
    OK(dsm_body_tessellate(context, cube, NULL, &sharp, NULL));
    CHECK(dsm_fillet(context, sharp, &options, &rounded, &report) == DSM_ERROR_DATA);
    CHECK(!rounded && *dsm_report_message(report) && dsm_report_place_count(report) > 0);
    OK(dsm_report_release(report));
    options.radius = 4, options.chord = 0.001;
    OK(dsm_fillet(context, sharp, &options, &rounded, NULL));
    OK(dsm_mesh_describe(context, rounded, &report));
    expect("volume", 8000 - 20 * (16 - 4 * PI), 0.2);
    OK(dsm_body_release(cube) | dsm_mesh_release(sharp) | dsm_mesh_release(rounded));
}

static void split_a_mold(void) {
    const double start[] = {10, 10, -1}, end[] = {10, 10, 9};
    const int64_t walls[] = {1, 2, 3, 4};
    dsm_body *plate = block(20, 5), *pin = NULL, *part = NULL, *cavity = NULL;
    dsm_mold *mold = NULL;
    OK(dsm_body_cylinder(context, start, end, 3, &pin, NULL));
    const dsm_body *operands[] = {plate, pin};
    OK(dsm_body_boolean(context, DSM_BOOLEAN_DIFFERENCE, operands, 2, NULL, &part, &report));
    expect("volume", 2000 - 45 * PI, 0.5);

    STRUCT(dsm_mold_step, step);
    STRUCT(dsm_mold_options, options);
    STRUCT(dsm_face, face);
    step.kind = DSM_MOLD_STEP_CORE, step.face_count = 4, step.face_ids = walls;
    options.pull[2] = 1, options.step_count = 1, options.steps = &step;
    OK(dsm_mold_create(context, part, &options, NULL, &mold, &report));
    expect("shut_offs", 1, 0);
    OK(dsm_mold_body(context, mold, DSM_MOLD_CAVITY, &cavity, NULL));
    OK(dsm_body_get_face(cavity, 0, &face));
    CHECK(face.is_solid && face.surface && face.source_input == 1);
    OK(dsm_body_release(plate) | dsm_body_release(pin) | dsm_body_release(part) | dsm_body_release(cavity));
    OK(dsm_mold_release(mold));
}

static void extrude_a_tee(void) {
    dsm_profile *tee = NULL;
    dsm_die *die = NULL;
    dsm_surface *wall = NULL;
    STRUCT(dsm_extrude_options, options);
    STRUCT(dsm_surface_data, data);
    options.billet_radius = 30, options.length = 45;
    OK(dsm_profile_tee(context, 30, 24, 6, 5, 0, &tee, NULL));
    OK(dsm_extrude(context, tee, &options, &die, &report));
    expect("billet_area", 900 * PI, 1e-3);
    OK(dsm_die_wall(context, die, &wall, NULL));
    OK(dsm_surface_get_data(wall, &data));
    CHECK(data.kind == DSM_SURFACE_NURBS && data.points[3 * data.point_count[1] - 1] == 45);
    OK(dsm_profile_release(tee) | dsm_die_release(die) | dsm_surface_release(wall));
}

static void grade_a_ball(const dsm_function_table *dsm) {
    const char model[] =
        "{\"diesmith_graded\": 1, \"materials\": [\"steel\", \"copper\"], \"object\": {"
        "\"shape\": {\"sphere\": {\"center\": [0, 0, 0], \"radius\": 8}},"
        "\"composition\": {\"along\": {\"distance\": \"surface\"}, \"stops\": [[0, \"steel\"], [4, \"copper\"]]}}}";
    const double point[] = {0, 7, 0};
    double fractions[2];
    dsm_graded *graded = NULL;
    OK(dsm->graded_read_memory(context, model, strlen(model), NULL, NULL, &graded, NULL));
    OK(dsm->graded_sample(context, graded, point, 1, fractions, NULL));
    CHECK(fabs(fractions[0] - 0.75) < 1e-12 && !strcmp(dsm->graded_material_name(graded, 1), "copper"));
    OK(dsm->graded_release(graded));
}

int main(void) {
    const dsm_function_table *table = dsm_get_function_table(DSM_ABI_VERSION, sizeof *table);
    STRUCT(dsm_context_options, options);
    options.threads = 2;
    CHECK(table && dsm_abi_version() == DSM_ABI_VERSION);
    OK(dsm_context_create(&options, &context, NULL));
    compensate(), round_an_edge(), split_a_mold(), extrude_a_tee(), grade_a_ball(table);
    OK(dsm_context_release(context));
    return 0;
}
