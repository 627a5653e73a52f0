/* Bodies: from faces and from triangles, through files and fields, and back. */
#include "check.h"

#define PI 3.14159265358979323846
#define VOLUME (PI * 20 * 20 * 30 / 3)

static dsm_face face_of(const dsm_body *body, size_t index) {
    STRUCT(dsm_face, face);
    OK(dsm_body_get_face(body, index, &face));
    return face;
}

static int32_t kind_of(const dsm_body *body, size_t index) {
    STRUCT(dsm_surface_data, data);
    OK(dsm_surface_get_data(face_of(body, index).surface, &data));
    return data.kind;
}

/* The body must be one closed solid. */
static double volume_of(const dsm_context *context, const dsm_body *body) {
    dsm_report *report = NULL;
    OK(dsm_body_describe(context, body, NULL, &report));
    CHECK(figure(report, "solids") == 1 && figure(report, "closed") && !dsm_report_warning_count(report));
    double volume = figure(report, "volume");
    OK(dsm_report_release(report));
    return volume;
}

/* The side is given by its rim in space alone, and the base by its rim in the plane, facing the wrong way. */
static dsm_body *cone(const dsm_context *context) {
    dsm_curve *rim = NULL;
    STRUCT(dsm_curve_data, circle);
    circle.kind = DSM_CURVE_ELLIPSE, circle.x_axis[0] = circle.y_axis[1] = 20;
    OK(dsm_curve_create(context, &circle, &rim, NULL));

    dsm_surface *surfaces[2] = {NULL, NULL};
    STRUCT(dsm_surface_data, data);
    data.axis[2] = data.x_axis[0] = 1;
    OK(dsm_surface_create(context, &data, &surfaces[0], NULL));
    data.kind = DSM_SURFACE_CONE, data.radius = 20, data.angle = -atan2(20, 30) * 180 / PI;
    OK(dsm_surface_create(context, &data, &surfaces[1], NULL));

    const size_t one = 1;
    const dsm_curve *curves[] = {rim};
    dsm_face faces[2];
    for (int i = 0; i < 2; i++) {
        OK(dsm_face_init(&faces[i], sizeof *faces));
        faces[i].surface = surfaces[i], faces[i].id = 70 + i, faces[i].part_name = "pilot";
        faces[i].loop_count = 1, faces[i].loop_sizes = &one;
    }
    faces[0].trims = curves, faces[0].name = "seat", faces[0].has_color = 1, faces[0].color[2] = 1;
    dsm_body *body = NULL;
    REFUSED(dsm_body_create(context, faces, 2, NULL, &body, &report), DSM_ERROR_ARGUMENT, "faces[1]: a loop has neither");
    faces[1].edges = curves;
    OK(dsm_body_create(context, faces, 2, NULL, &body, NULL));
    OK(dsm_curve_release(rim));
    OK(dsm_surface_release(surfaces[0]));
    OK(dsm_surface_release(surfaces[1]));
    return body;
}

static void faces_come_back_complete_and_make_the_body_again(const dsm_context *context, const dsm_body *body) {
    dsm_face faces[] = {face_of(body, 0), face_of(body, 1)};
    CHECK(dsm_body_face_count(body) == 2 && dsm_body_get_face(body, 2, faces) == DSM_ERROR_ARGUMENT);
    CHECK(faces[0].id == 70 && faces[0].reversed && faces[0].is_solid && !strcmp(faces[1].part_name, "pilot"));
    /* The rim, the seam, the apex, and the seam again. */
    const int64_t *edges = faces[1].edge_indices;
    CHECK(faces[1].loop_count == 1 && faces[1].loop_sizes[0] == 4);
    CHECK(edges[0] == faces[0].edge_indices[0] && edges[1] == edges[3] && edges[2] == -1 && !faces[1].edges[2]);

    dsm_body *copy = NULL;
    STRUCT(dsm_body_options, options);
    options.sew = 1e-6;
    OK(dsm_body_create(context, faces, 2, &options, &copy, NULL));
    NEAR(volume_of(context, copy), VOLUME, 10);
    OK(dsm_body_release(copy));
}

static void triangles_carry_the_tags_both_ways(const dsm_context *context, const dsm_body *body) {
    dsm_mesh *mesh = NULL;
    dsm_body *faceted = NULL;
    STRUCT(dsm_tessellation_options, options);
    options.chord = 0;
    REFUSED(dsm_body_tessellate(context, body, &options, &mesh, &report), DSM_ERROR_ARGUMENT, "chord");
    options.chord = 0.005;
    OK(dsm_body_tessellate(context, body, &options, &mesh, NULL));
    CHECK(arrays_of(mesh).listed_part_count == 2 && arrays_of(mesh).listed_part_ids[1] == 71);
    OK(dsm_body_from_mesh(context, mesh, &faceted, NULL));
    CHECK(face_of(faceted, 1).id == 71 && !face_of(faceted, 1).surface);
    NEAR(volume_of(context, faceted), VOLUME, 10);
    OK(dsm_body_release(faceted));
    OK(dsm_mesh_release(mesh));
}

static void files_keep_surfaces_names_and_colors(const dsm_context *context, const dsm_body *body) {
    dsm_body *read[3] = {NULL, NULL, NULL};
    dsm_buffer *buffer = NULL;
    dsm_mesh *mesh = NULL;
    const char *part = "PILOT";
    OK(dsm_body_write(context, body, "cone.step", NULL, NULL));
    OK(dsm_body_read(context, "cone.step", NULL, &read[0], NULL));
    STRUCT(dsm_write_options, options);
    options.format = "igs";
    OK(dsm_body_write_memory(context, body, &options, &buffer, NULL));
    OK(dsm_body_read_memory(context, dsm_buffer_data(buffer), dsm_buffer_size(buffer), "cone.igs", NULL, &read[1], NULL));
    OK(dsm_body_select(context, read[1], &part, 1, &read[2], NULL));
    for (int i = 0; i < 3; i++) {
        CHECK(kind_of(read[i], 1) == (i ? DSM_SURFACE_NURBS : DSM_SURFACE_CONE));
        CHECK(!strcmp(face_of(read[i], 0).name, "seat") && face_of(read[i], 0).color[2] == 1);
        NEAR(volume_of(context, read[i]), VOLUME, 10);
        OK(dsm_body_release(read[i]));
    }
    REFUSED(dsm_body_read_memory(context, dsm_buffer_data(buffer), 900, "cut.igs", NULL, read, &report), DSM_ERROR_FORMAT, "truncated");
    REFUSED(dsm_body_write(context, body, "cone.stl", NULL, &report), DSM_ERROR_ARGUMENT, "tessellate");
    REFUSED(dsm_mesh_read(context, "cone.step", NULL, &mesh, &report), DSM_ERROR_ARGUMENT, "read it as a body");
    OK(dsm_buffer_release(buffer));
}

static void a_field_that_leaves_the_base_moves_only_the_side(const dsm_context *context, const dsm_body *body) {
    /* It stretches z by a tenth. */
    const double points[] = {0, 0, 0, 30, 0, 0, 0, 30, 0, 0, 0, 30}, vectors[12] = {[11] = 3};
    dsm_field *field = NULL;
    dsm_body *taller = NULL, *lower = NULL;
    dsm_mesh *preview = NULL;
    dsm_report *report = NULL;
    OK(dsm_field_from_vectors(context, points, vectors, 4, NULL, &field, NULL));
    OK(dsm_body_morph(context, body, field, NULL, &taller, &preview, &report));
    CHECK(figure(report, "still_faces") == 1 && figure(report, "widest_gap") <= figure(report, "tolerance"));
    NEAR(figure(report, "largest_move"), 3, 1e-6);
    CHECK(kind_of(taller, 0) == DSM_SURFACE_PLANE && face_of(taller, 1).id == 71);
    CHECK(!strcmp(dsm_mesh_quantity_name(preview, 0), "displacement"));
    OK(dsm_body_compensate(context, body, field, NULL, &lower, NULL, NULL));
    NEAR(volume_of(context, taller), 1.1 * VOLUME, 10);
    NEAR(volume_of(context, lower), 0.9 * VOLUME, 10);
    OK(dsm_report_release(report));
    OK(dsm_mesh_release(preview));
    OK(dsm_body_release(taller));
    OK(dsm_body_release(lower));
    OK(dsm_field_release(field));
}

int main(void) {
    dsm_context *context = context_with(2);
    dsm_body *body = cone(context);
    NEAR(volume_of(context, body), VOLUME, 10);
    faces_come_back_complete_and_make_the_body_again(context, body);
    triangles_carry_the_tags_both_ways(context, body);
    files_keep_surfaces_names_and_colors(context, body);
    a_field_that_leaves_the_base_moves_only_the_side(context, body);
    OK(dsm_body_release(body));
    OK(dsm_context_release(context));
    return 0;
}
