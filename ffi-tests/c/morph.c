/* Fields, compensation, offset and deviation, against a sheet whose springback is z = 2 (x / 100)^2. */
#include "check.h"

static dsm_context *context;
static dsm_mesh *flat, *sprung;

static double lift_at(const dsm_field *field, double x) {
    double point[3] = {x, 37, 0}, vector[3];
    OK(dsm_field_evaluate(context, field, point, 1, vector, NULL, NULL));
    return vector[2];
}

static void a_field_is_evaluated_with_its_gradient(const dsm_field *field) {
    const double points[] = {31, 47, 0, 62.5, 20, 0.4};
    double vectors[6], gradients[18];
    OK(dsm_field_evaluate(context, field, points, 2, vectors, gradients, NULL));
    for (int i = 0; i < 2; i++) {
        double x = points[3 * i];
        NEAR(vectors[3 * i + 2], 2e-4 * x * x, 1e-4);
        for (int k = 0; k < 9; k++)
            NEAR(gradients[9 * i + k], k == 6 ? 4e-4 * x : 0, 1e-4);
    }
    const double bad[] = {0, 0, 0, 1, INFINITY, 0};
    REFUSED(dsm_field_evaluate(context, field, bad, 2, vectors, NULL, &report), DSM_ERROR_DATA, "point 1");
}

static void one_part_is_compensated(const dsm_field *field) {
    const char *const parts[] = {"2"};
    dsm_mesh *tool = sheet(context, 11, 0, 0), *moved = NULL;
    dsm_report *report = NULL;
    STRUCT(dsm_morph_options, options);
    options.scale = 0.5, options.parts = parts, options.part_count = 1, options.press_direction[2] = 1;
    OK(dsm_mesh_compensate(context, tool, field, &options, &moved, &report));
    for (const double *node = arrays_of(moved).nodes, *end = node + 3 * 121; node < end; node += 3)
        NEAR(node[2], node[0] < 49 ? 0 : -1e-4 * node[0] * node[0], 1e-4);
    NEAR(figure(report, "largest_move"), 1, 1e-6);
    CHECK(figure(report, "flipped_elements") == 0 && figure(report, "new_undercuts.elements") == 0);

    STRUCT(dsm_place, place);
    CHECK(!strcmp(dsm_report_warning_code(report, 0), "shared_nodes") && dsm_report_place_count(report) == 11);
    OK(dsm_report_get_place(report, 0, &place));
    CHECK(place.warning == 0 && place.node_id == 56);
    STRUCT(dsm_quantity, draft);
    OK(dsm_mesh_get_quantity(moved, "draft", &draft));
    CHECK(draft.unit == DSM_UNIT_DEGREE && draft.value_count == 100 && draft.values[0] == 90);
    OK(dsm_report_release(report) | dsm_mesh_release(moved) | dsm_mesh_release(tool));
}

static void regions_are_held(const dsm_field *field) {
    const char *const parts[] = {"1"};
    const double box[] = {95, 0, -1, 100, 100, 1};
    dsm_mesh *binder = NULL;
    dsm_field *held = NULL;
    OK(dsm_mesh_select(context, flat, parts, 1, &binder, NULL));
    STRUCT(dsm_hold_options, options);
    options.region = binder, options.boxes = box, options.box_count = 1;
    REFUSED(dsm_field_hold(context, field, &options, &held, &report), DSM_ERROR_ARGUMENT, "transition");
    options.transition = 20;
    OK(dsm_field_hold(context, field, &options, &held, NULL));
    CHECK(lift_at(held, 49) == 0 && lift_at(held, 97) == 0 && lift_at(held, 72) == lift_at(field, 72));
    NEAR(lift_at(held, 60), lift_at(field, 60) / 2, 0.005);
    OK(dsm_field_release(held) | dsm_mesh_release(binder));
}

static void a_scan_and_a_mirror_give_the_same_field(void) {
    const double plane[] = {0, 0, 0, 1, 0, 0};
    dsm_mesh *scan = sheet(context, 26, 0, 2);
    dsm_field *field = NULL;
    STRUCT(dsm_field_options, options);
    REFUSED(dsm_field_from_meshes(context, flat, NULL, scan, NULL, &field, &report), DSM_ERROR_DATA, "the ids do not pair");
    options.align = DSM_ALIGN_OFF, options.symmetry_planes = plane, options.symmetry_plane_count = 1;
    OK(dsm_field_from_scan(context, NULL, flat, scan, &options, &field, NULL));
    NEAR(lift_at(field, 70), 0.98, 0.01);
    CHECK(lift_at(field, -70) == lift_at(field, 70));
    OK(dsm_field_release(field) | dsm_mesh_release(scan));
}

static void an_offset_shows_as_its_deviation(void) {
    dsm_mesh *skin = NULL, *measured = NULL;
    dsm_report *report = NULL;
    STRUCT(dsm_offset_options, offset);
    STRUCT(dsm_deviation_options, deviation);
    offset.distance = -0.8, deviation.tolerance = 0.81;
    OK(dsm_mesh_offset(context, sprung, &offset, &skin, NULL));
    OK(dsm_mesh_deviation(context, skin, sprung, &deviation, &measured, &report));
    NEAR(figure(report, "deviation.min"), -0.8, 1e-5);
    NEAR(figure(report, "deviation.max"), -0.8, 1e-5);
    CHECK(figure(report, "deviation.within_tolerance") == 1);
    OK(dsm_report_release(report) | dsm_mesh_release(measured) | dsm_mesh_release(skin));
}

int main(void) {
    dsm_field *field = NULL;
    context = context_with(2);
    flat = sheet(context, 41, 0, 0), sprung = sheet(context, 41, 0, 2);
    OK(dsm_field_from_meshes(context, flat, NULL, sprung, NULL, &field, NULL));
    a_field_is_evaluated_with_its_gradient(field);
    one_part_is_compensated(field);
    regions_are_held(field);
    a_scan_and_a_mirror_give_the_same_field();
    an_offset_shows_as_its_deviation();
    OK(dsm_field_release(field) | dsm_mesh_release(flat) | dsm_mesh_release(sprung) | dsm_context_release(context));
    return 0;
}
