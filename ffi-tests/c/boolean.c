/* Tool bodies, Booleans, splitting, inserts and inside tests, against closed forms. */
#include "check.h"

static const double PI = 3.14159265358979323846;

static double volume_of(const dsm_context *context, const dsm_body *body) {
    dsm_report *outcome = NULL;
    OK(dsm_body_describe(context, body, NULL, &outcome));
    CHECK(figure(outcome, "closed") == 1);
    double volume = figure(outcome, "volume");
    OK(dsm_report_release(outcome));
    return volume;
}

/* The first `count` faces of the cube from 0 to 10, each lifted off by 0.001 and facing any way. */
static dsm_mesh *torn_cube(const dsm_context *context, uint32_t count) {
    double nodes[24][3];
    uint32_t quads[24];
    int64_t parts[6];
    for (uint32_t node = 0; node < 24; node++) {
        uint32_t face = node / 4, axis = face / 2, corner = node % 4;
        nodes[node][axis] = face % 2 ? 10.001 : -0.001;
        nodes[node][(axis + 1) % 3] = corner == 1 || corner == 2 ? 10 : 0;
        nodes[node][(axis + 2) % 3] = corner >= 2 ? 10 : 0;
        quads[node] = node, parts[face] = 11 + face;
    }
    dsm_mesh *mesh = NULL;
    STRUCT(dsm_mesh_arrays, arrays);
    arrays.node_count = 4 * count, arrays.nodes = nodes[0];
    arrays.element_count = count, arrays.elements = quads, arrays.part_ids = parts;
    OK(dsm_mesh_create(context, &arrays, &mesh, NULL));
    return mesh;
}

static void exact_bodies(const dsm_context *context) {
    const double low[] = {0, 0, 0}, high[] = {10, 10, 10}, start[] = {5, 5, -1}, end[] = {5, 5, 11};
    dsm_body *block = NULL, *pin = NULL, *holed = NULL, *mirrored = NULL;
    OK(dsm_body_box(context, low, high, &block, NULL));
    OK(dsm_body_cylinder(context, start, end, 2, &pin, NULL));
    const dsm_body *both[] = {block, pin}, *same[] = {pin, pin};
    STRUCT(dsm_solid_options, options);
    options.chord = 0.01;
    OK(dsm_body_boolean(context, DSM_BOOLEAN_DIFFERENCE, both, 2, &options, &holed, NULL));
    NEAR(volume_of(context, holed), 1000 - 40 * PI, 0.3);
    STRUCT(dsm_face, face);
    CHECK(dsm_body_face_count(holed) == 7);
    OK(dsm_body_get_face(holed, 6, &face));
    CHECK(face.surface && face.reversed && face.source_input == 2 && face.source_face_id == 1);

    const double matrix[] = {-2, 0, 0, 1, 0, 2, 0, 0, 0, 0, 2, 0};
    OK(dsm_body_transform(context, holed, matrix, &mirrored, NULL));
    NEAR(volume_of(context, mirrored), 8 * (1000 - 40 * PI), 2.4);

    dsm_body *none = NULL;
    REFUSED(dsm_body_boolean(context, DSM_BOOLEAN_DIFFERENCE, same, 2, &options, &none, &report), DSM_ERROR_DATA, "empty");
    REFUSED(dsm_body_boolean(context, 3, both, 2, NULL, &none, &report), DSM_ERROR_ARGUMENT, "operation");
    REFUSED(dsm_body_sphere(context, low, -1, &none, &report), DSM_ERROR_ARGUMENT, "radius");
    CHECK(!none);

    const double corners[] = {-2, -1, 2, -1, 2, 1, -2, 1};
    const size_t count = 4;
    dsm_profile *sketch = NULL;
    dsm_body *insert = NULL, *pocketed = NULL, *prism = NULL, *pipe = NULL;
    STRUCT(dsm_profile_data, data);
    data.loop_count = 1, data.loop_sizes = &count, data.corners = corners;
    OK(dsm_profile_create(context, &data, &sketch, NULL));
    STRUCT(dsm_prism_options, place);
    place.origin[0] = place.origin[1] = 5, place.clearance = 0.5;
    OK(dsm_body_insert(context, block, sketch, &place, NULL, &insert, &pocketed, NULL));
    NEAR(volume_of(context, insert), 80, 1e-9);
    NEAR(volume_of(context, pocketed), 850, 1e-9);
    place.depth = 1, place.draft = 45;
    OK(dsm_body_prism(context, sketch, &place, &prism, NULL));
    NEAR(volume_of(context, prism), 25.0 / 3, 1e-9);

    const double path[] = {0, 0, 0, 20, 0, 0, 20, 20, 0};
    OK(dsm_body_pipe(context, path, 3, 3, 0, &pipe, NULL));
    NEAR(volume_of(context, pipe), 360 * PI, 3);

    dsm_body *made[] = {block, pin, holed, mirrored, insert, pocketed, prism, pipe};
    for (size_t index = 0; index < sizeof made / sizeof *made; index++)
        OK(dsm_body_release(made[index]));
    OK(dsm_profile_release(sketch));
}

/* A leg of the length 10, and a quarter circle of the radius 10. */
static void a_pipe_along_curves(const dsm_context *context) {
    const double points[] = {10, -10, 0, 10, 0, 0, 10, 10, 0, 0, 10, 0}, weights[] = {1, sqrt(0.5), 1};
    const double knots[] = {0, 0, 0, 1, 1, 1};
    dsm_curve *leg = NULL, *bend = NULL;
    STRUCT(dsm_curve_data, data);
    data.kind = DSM_CURVE_NURBS, data.degree = 1, data.point_count = 2, data.points = points;
    data.knot_count = 4, data.knots = knots + 1;
    OK(dsm_curve_create(context, &data, &leg, NULL));
    data.degree = 2, data.point_count = 3, data.points = points + 3, data.weights = weights;
    data.knot_count = 6, data.knots = knots;
    OK(dsm_curve_create(context, &data, &bend, NULL));

    const dsm_curve *path[] = {leg, bend}, *broken[] = {bend, leg};
    dsm_body *pipe = NULL, *none = NULL;
    OK(dsm_body_pipe_along(context, path, 2, 2, &pipe, NULL));
    CHECK(dsm_body_face_count(pipe) == 4);
    NEAR(volume_of(context, pipe), 4 * PI * (10 + 5 * PI), 1);
    REFUSED(dsm_body_pipe_along(context, path, 2, 11, &none, &report), DSM_ERROR_DATA, "too tightly");
    REFUSED(dsm_body_pipe_along(context, broken, 2, 0.5, &none, &report), DSM_ERROR_DATA, "at (");
    OK(dsm_body_release(pipe));
    OK(dsm_curve_release(leg));
    OK(dsm_curve_release(bend));
}

static void torn_meshes(const dsm_context *context) {
    dsm_mesh *cube = torn_cube(context, 6), *cup = torn_cube(context, 5), *level = sheet(context, 3, 4, 0), *same = NULL;
    const dsm_mesh *twice[] = {cube, cube};
    dsm_report *outcome = NULL;
    OK(dsm_mesh_boolean(context, DSM_BOOLEAN_UNION, twice, 2, NULL, &same, &outcome));
    NEAR(figure(outcome, "area"), 600, 0.5);
    CHECK(figure(outcome, "gap") > 0.001 && figure(outcome, "sources.0.face") == 11);

    dsm_body *body = NULL, *open = NULL, *plane = NULL, *back = NULL, *front = NULL;
    OK(dsm_body_from_mesh(context, cube, &body, NULL));
    OK(dsm_body_from_mesh(context, cup, &open, NULL));
    OK(dsm_body_from_mesh(context, level, &plane, NULL));
    const double points[] = {5, 5, 5, -1, 10.0005, 10.0005};
    uint8_t inside[2];
    OK(dsm_body_contains(context, body, points, 2, NULL, inside, NULL));
    CHECK(inside[0] == 1 && inside[1] == 0);
    OK(dsm_body_split(context, body, plane, NULL, &back, &front, NULL));
    NEAR(volume_of(context, back), 400, 0.5);
    NEAR(volume_of(context, front), 600, 0.5);

    dsm_couples *couples = NULL;
    size_t unmatched = 0;
    STRUCT(dsm_couple, couple);
    OK(dsm_body_find_couples(context, open, NULL, &couples, NULL));
    for (size_t index = 0; index < dsm_couples_count(couples); index++) {
        OK(dsm_couples_get(couples, index, &couple));
        unmatched += couple.right_face_id == -1 && couple.points[2] == 10;
    }
    CHECK(dsm_couples_count(couples) == 12 && unmatched == 4);
    REFUSED(dsm_body_close(context, open, NULL, &back, &report), DSM_ERROR_DATA, "not closed");

    dsm_body *closed = NULL, *ball = NULL;
    OK(dsm_body_close(context, body, NULL, &closed, NULL));
    NEAR(volume_of(context, closed), 1000, 0.7);
    OK(dsm_body_sphere(context, points, 3, &ball, NULL));
    NEAR(volume_of(context, ball), 36 * PI, 0.2);

    dsm_body *bodies[] = {body, open, plane, back, front, closed, ball};
    dsm_mesh *meshes[] = {cube, cup, level, same};
    for (size_t index = 0; index < 7; index++)
        OK(dsm_body_release(bodies[index]));
    for (size_t index = 0; index < 4; index++)
        OK(dsm_mesh_release(meshes[index]));
    OK(dsm_couples_release(couples));
    OK(dsm_report_release(outcome));
}

int main(void) {
    dsm_context *context = context_with(2);
    exact_bodies(context);
    a_pipe_along_curves(context);
    torn_meshes(context);
    OK(dsm_context_release(context));
    return 0;
}
