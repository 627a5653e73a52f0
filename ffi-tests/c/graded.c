/* Graded objects, built from every kind of handle, against closed forms. */
#include "check.h"

static dsm_context *context;
static const double ZERO[] = {0, 0, 0}, X[] = {1, 0, 0}, Z[] = {0, 0, 1}, HIGH[] = {8, 8, 8}, PROBE[] = {3, 4, 1};
static const char *NAMES[] = {"steel", "copper"};

static dsm_status create(const dsm_graded_object *object, dsm_graded **graded, dsm_report **report) {
    const char *density = "density";
    const double densities[] = {8, 9}, halves[] = {0.5, 0.5};
    dsm_graded_material all[3];
    for (int i = 0; i < 3; i++) {
        OK(dsm_graded_material_init(&all[i], sizeof *all));
        all[i].name = i < 2 ? NAMES[i] : "alloy", all[i].value_count = i < 2 ? 1 : 2;
        all[i].value_names = i < 2 ? &density : NAMES, all[i].values = i < 2 ? &densities[i] : halves;
    }
    return dsm_graded_create(context, object, all, 2, all + 2, 1, NULL, graded, report);
}

/* These helpers release what they are given. */
static dsm_graded_object *filled(dsm_graded_shape *shape, dsm_graded_composition *composition) {
    dsm_graded_object *object = NULL;
    if (!shape)
        OK(dsm_graded_shape_box(context, ZERO, HIGH, &shape, NULL));
    OK(dsm_graded_object_primitive(context, shape, composition, &object, NULL));
    OK(dsm_graded_shape_release(shape));
    OK(dsm_graded_composition_release(composition));
    return object;
}

/* The fraction of copper at the probe. Unless it has a callback, the model must give the same after saving. */
static double copper(dsm_graded_object *object) {
    dsm_graded *graded = NULL, *again = NULL;
    dsm_buffer *saved = NULL;
    double fractions[2], second[2];
    OK(create(object, &graded, NULL));
    OK(dsm_graded_sample(context, graded, PROBE, 1, fractions, NULL));
    NEAR(fractions[0] + fractions[1], 1, 1e-12);
    if (dsm_graded_write_memory(context, graded, &saved, NULL) == DSM_OK) {
        OK(dsm_graded_read_memory(context, dsm_buffer_data(saved), dsm_buffer_size(saved), NULL, NULL, &again, NULL));
        OK(dsm_graded_sample(context, again, PROBE, 1, second, NULL));
        NEAR(second[1], fractions[1], 1e-12);
        OK(dsm_graded_release(again));
        OK(dsm_buffer_release(saved));
    } else
        REFUSED(dsm_graded_write(context, graded, "none.json", 0, &report), DSM_ERROR_DATA, "callback");
    OK(dsm_graded_release(graded));
    OK(dsm_graded_object_release(object));
    return fractions[1];
}

/* From steel at 0 to copper at 100. */
static dsm_graded_composition *percent(dsm_graded_parameter *parameter) {
    const double values[] = {0, 100};
    dsm_graded_composition *composition = NULL;
    OK(dsm_graded_composition_stops(context, parameter, values, NAMES, 2, &composition, NULL));
    OK(dsm_graded_parameter_release(parameter));
    return composition;
}

static dsm_graded_composition *uniform(const char *name) {
    dsm_graded_composition *composition = NULL;
    OK(dsm_graded_composition_uniform(context, name, &composition, NULL));
    return composition;
}

/* The call makes `parameter`, which must have this value at the probe. */
#define MEASURES(call, expected)                                           \
    do {                                                                   \
        dsm_graded_parameter *parameter = NULL;                            \
        OK(call);                                                          \
        NEAR(100 * copper(filled(NULL, percent(parameter))), expected, 1e-9); \
    } while (0)

static void parameters(void) {
    const double line[] = {0, 0, 0, 0, 0, 9}, values[] = {0, 80}, degrees = 45 / atan(1);
    const int64_t top = 6;
    const char *side = "-y";
    dsm_graded_shape *ball = NULL;
    OK(dsm_graded_shape_sphere(context, ZERO, 2, &ball, NULL));
    MEASURES(dsm_graded_parameter_axis(context, ZERO, X, &parameter, NULL), 3);
    MEASURES(dsm_graded_parameter_azimuth(context, ZERO, Z, NULL, &parameter, NULL), degrees * atan2(4, 3));
    MEASURES(dsm_graded_parameter_polar(context, ZERO, Z, &parameter, NULL), degrees * atan(5));
    MEASURES(dsm_graded_parameter_distance(context, DSM_ENTITY_SURFACE, NULL, 0, &parameter, NULL), 1);
    MEASURES(dsm_graded_parameter_distance(context, DSM_ENTITY_EDGES, NULL, 0, &parameter, NULL), sqrt(10));
    MEASURES(dsm_graded_parameter_distance(context, DSM_ENTITY_VERTICES, HIGH, 1, &parameter, NULL), sqrt(90));
    MEASURES(dsm_graded_parameter_distance(context, DSM_ENTITY_LINE, line, 2, &parameter, NULL), 5);
    MEASURES(dsm_graded_parameter_face_distance(context, &top, 1, &side, 1, &parameter, NULL), 4);
    MEASURES(dsm_graded_parameter_path_distance(context, line, 2, 0, &parameter, NULL), 5);
    MEASURES(dsm_graded_parameter_shape_distance(context, ball, &parameter, NULL), sqrt(26) - 2);
    MEASURES(dsm_graded_parameter_voxels(context, values, 2, 2, 1, ZERO, HIGH, &parameter, NULL), 30);
    OK(dsm_graded_shape_release(ball));
}

static int32_t tenths(void *calls, const double *point, const double *given, size_t count, double *values, size_t n) {
    CHECK(count == 1 && point[2] == 1);
    values[0] = 1 - given[0] / 10, values[n - 1] = given[0] / 10;
    return ++*(int *)calls > 2;
}

static void compositions(void) {
    const char *name = "u", *formulas[] = {"rest", "u^2 / 100"};
    const double path[] = {0, 0, 0, 0, 9, 0};
    dsm_graded_parameter *along = NULL, *from[2] = {NULL, NULL};
    dsm_graded_composition *made = NULL, *section = NULL;
    OK(dsm_graded_parameter_distance(context, DSM_ENTITY_SURFACE, NULL, 0, &from[0], NULL));
    OK(dsm_graded_parameter_distance(context, DSM_ENTITY_POINTS, Z, 1, &from[1], NULL));
    OK(dsm_graded_composition_blend(context, (const dsm_graded_parameter *const *)from, NAMES, NULL, 2, &made, NULL));
    NEAR(copper(filled(NULL, made)), 1.0 / 6, 1e-12);
    OK(dsm_graded_parameter_release(from[0]));
    OK(dsm_graded_parameter_release(from[1]));

    OK(dsm_graded_parameter_axis(context, ZERO, X, &along, NULL));
    const dsm_graded_parameter *one = along;
    OK(dsm_graded_composition_formulas(context, &one, &name, 1, NAMES, formulas, 2, 0, &made, NULL));
    NEAR(copper(filled(NULL, made)), 0.09, 1e-12);
    int calls = 0;
    OK(dsm_graded_composition_callback(context, &one, 1, NAMES, 2, 0, tenths, &calls, &made, NULL));
    NEAR(copper(filled(NULL, made)), 0.3, 1e-12);
    section = percent(along);
    OK(dsm_graded_composition_sweep(context, section, path, 2, 0, Z, &made, NULL));
    NEAR(copper(filled(NULL, made)), 0.01, 1e-12);
    OK(dsm_graded_composition_release(section));
}

static void objects(void) {
    const double low[] = {5, 0, 0}, stops[] = {0, 0, 4, 0.5}, beside[] = {20, 0, 0, 30, 0, 0};
    dsm_body *body = NULL;
    dsm_graded_shape *shape = NULL;
    dsm_graded *graded = NULL;
    OK(dsm_body_box(context, low, HIGH, &body, NULL));
    OK(dsm_graded_shape_from_body(context, body, &shape, NULL));
    dsm_mesh *mesh = NULL;
    OK(dsm_graded_shape_release(shape) | dsm_body_tessellate(context, body, NULL, &mesh, NULL));
    OK(dsm_graded_shape_from_mesh(context, mesh, &shape, NULL));
    OK(dsm_body_release(body) | dsm_mesh_release(mesh));
    dsm_graded_object *steel = filled(NULL, uniform("steel")), *tool = filled(shape, uniform("alloy")), *made = NULL;
    const double expected[] = {0.5 * 0.6, 0.5 * 0.75, 0.5 * 0.9, 0.5 * 0.8};
    int calls = 0;
    for (int kind = 0; kind < 4; kind++) {
        STRUCT(dsm_graded_weight, weight);
        weight.width = kind == 1 ? -1 : 5, weight.stop_count = kind == 1 ? 2 : 0, weight.stops = stops;
        weight.formula = kind == 2 ? "d / 20" : NULL, weight.callback = kind == 3 ? tenths : NULL;
        weight.user_data = &calls;
        OK(dsm_graded_object_boolean(context, DSM_BOOLEAN_PARTITION, steel, tool, 0, &weight, NULL, &made, NULL));
        NEAR(copper(made), expected[kind], 1e-9);
    }

    const dsm_graded_object *members[] = {steel, tool};
    OK(dsm_graded_object_join(context, members, 2, &made, NULL));
    REFUSED(create(made, &graded, &report), DSM_ERROR_DATA, "object.join[0] and object.join[1] overlap");
    OK(dsm_graded_object_release(made));
    OK(dsm_graded_object_release(tool));
    OK(dsm_graded_shape_pipe(context, beside, 2, 1, 0, &shape, NULL));
    members[1] = tool = filled(shape, uniform("stele"));
    OK(dsm_graded_object_join(context, members, 2, &made, NULL));
    REFUSED(create(made, &graded, &report), DSM_ERROR_ARGUMENT, "object.join[1].composition: \"stele\"");
    OK(dsm_graded_object_release(made));
    OK(dsm_graded_object_release(tool));
    OK(dsm_graded_object_release(steel));
    OK(dsm_graded_shape_cone(context, ZERO, HIGH, 9, 1, &shape, NULL));
    NEAR(copper(filled(shape, uniform("alloy"))), 0.5, 0);
}

static void outputs(void) {
    dsm_graded_parameter *along = NULL;
    dsm_graded *built = NULL, *graded = NULL;
    OK(dsm_graded_parameter_axis(context, ZERO, Z, &along, NULL));
    dsm_graded_object *object = filled(NULL, percent(along));
    OK(create(object, &built, NULL));
    OK(dsm_graded_write(context, built, "plate.json", 0, NULL));
    OK(dsm_graded_read(context, "plate.json", NULL, &graded, NULL));
    CHECK(dsm_graded_material_count(graded) == 2 && !strcmp(dsm_graded_material_name(graded, 1), "copper"));

    double low[3], high[3], fractions[8], mixed;
    size_t counts[3];
    OK(dsm_graded_get_bounds(graded, low, high));
    CHECK(low[0] == 0 && high[2] == 8);
    STRUCT(dsm_voxel_options, grid);
    grid.spacing[0] = grid.spacing[1] = 4, grid.spacing[2] = 2, grid.first_layer = 3;
    OK(dsm_graded_count_voxels(context, graded, &grid, counts, NULL));
    CHECK(counts[0] == 2 && counts[2] == 4);
    REFUSED(dsm_graded_voxelize(context, graded, &grid, fractions, 7, &report), DSM_ERROR_ARGUMENT, "there are 8");
    OK(dsm_graded_voxelize(context, graded, &grid, fractions, 8, NULL));
    OK(dsm_graded_mix(context, graded, "density", fractions + 6, 1, &mixed, NULL));
    NEAR(mixed, 8.07, 1e-12);
    OK(dsm_graded_write_voxels(context, graded, "plate.vti", &grid, NULL));
    MEASURES(dsm_graded_parameter_read_voxels(context, "plate.vti", "steel", &parameter, NULL), 0.93f);

    const double nodes[] = {0, 0, 0, 4, 0, 0, 0, 4, 0, 0, 0, 4};
    const uint32_t corners[] = {0, 1, 2, 3};
    OK(dsm_graded_sample_elements(context, graded, nodes, 4, corners, 1, 4, fractions, NULL));
    NEAR(fractions[1], 0.01, 1e-12);
    write_text("tet.inp", "*NODE\n1,0,0,0\n2,6,0,0\n3,0,1,0\n4,0,0,4\n*ELEMENT,TYPE=C3D4\n1,1,2,3,4\n");
    dsm_report *outcome = NULL;
    OK(dsm_graded_write_elements(context, graded, "tet.inp", "tet-graded.inp", 0, NULL, NULL, &outcome));
    NEAR(figure(outcome, "mass"), 4 * 8.01, 1e-9);
    OK(dsm_report_release(outcome));
    OK(dsm_graded_measure(context, graded, 20000, fractions, NULL));
    NEAR(fractions[1], 512 * 0.04, 0.2);

    dsm_body *boundary = NULL;
    dsm_buffer *picture = NULL;
    OK(dsm_graded_boundary(context, graded, NULL, &boundary, NULL));
    CHECK(dsm_body_face_count(boundary) == 6);
    STRUCT(dsm_picture_options, small);
    small.width = small.height = 200;
    OK(dsm_graded_draw_memory(context, graded, NULL, NULL, &small, &picture, NULL));
    CHECK(!memcmp(dsm_buffer_data(picture), "\x89PNG", 4));
    OK(dsm_graded_draw(context, graded, NULL, NULL, "picture.png", &small, NULL));
    CHECK(is_picture("picture.png"));
    OK(dsm_buffer_release(picture));
    OK(dsm_body_release(boundary));
    OK(dsm_graded_release(built));
    OK(dsm_graded_release(graded));
    OK(dsm_graded_object_release(object));
}

int main(void) {
    context = context_with(1);
    parameters();
    compositions();
    objects();
    outputs();
    OK(dsm_context_release(context));
    return 0;
}
