/* Profiles, and the dies that extrude them. */
#include "check.h"

#define PI 3.14159265358979323846

static dsm_die *die_for(const dsm_context *context, const dsm_profile *profile, double area) {
    dsm_die *die = NULL;
    dsm_report *report = NULL;
    STRUCT(dsm_extrude_options, options);
    options.billet_radius = 25, options.length = 60, options.land = 3;
    OK(dsm_extrude(context, profile, &options, &die, &report));
    NEAR(figure(report, "outlet_area"), area, 1e-6);
    NEAR(figure(report, "extrusion_ratio"), 625 * PI / area, 1e-6);
    OK(dsm_report_release(report));
    return die;
}

static void a_tee_gives_its_surface_mesh_solid_and_picture(const dsm_context *context) {
    dsm_profile *tee = NULL;
    OK(dsm_profile_tee(context, 30, 20, 8, 8, 0, &tee, NULL));
    dsm_die *die = die_for(context, tee, 400), *none = NULL;

    dsm_surface *wall = NULL;
    STRUCT(dsm_surface_data, data);
    OK(dsm_die_wall(context, die, &wall, NULL));
    OK(dsm_surface_get_data(wall, &data));
    CHECK(data.point_count[0] == 17 && data.point_count[1] == 4 && data.closed[0]);
    NEAR(atan2(data.points[1], data.points[0]) * 180 / PI, 41.648173973, 1e-8);

    dsm_mesh *mesh = NULL;
    OK(dsm_die_mesh(context, die, 4, &mesh, NULL));
    CHECK(!strcmp(arrays_of(mesh).listed_part_names[1], "land") && arrays_of(mesh).elements[2] != arrays_of(mesh).elements[3]);

    dsm_body *insert = NULL;
    STRUCT(dsm_face, face);
    OK(dsm_die_body(context, die, 70, &insert, NULL));
    OK(dsm_body_get_face(insert, 0, &face));
    CHECK(face.is_solid && !strcmp(face.name, "wall") && dsm_body_face_count(insert) == 12);

    dsm_buffer *picture = NULL;
    STRUCT(dsm_picture_options, small);
    small.width = small.height = 200;
    OK(dsm_mesh_draw(context, mesh, "mesh.png", &small, NULL));
    CHECK(is_picture("mesh.png"));
    OK(dsm_die_draw_memory(context, die, &small, &picture, NULL));
    CHECK(!memcmp(dsm_buffer_data(picture), "\x89PNG", 4));
    OK(dsm_die_draw(context, die, "picture.png", &small, NULL));
    CHECK(is_picture("picture.png"));

    STRUCT(dsm_extrude_options, options);
    options.length = 60;
    REFUSED(dsm_extrude(context, tee, &options, &none, &report), DSM_ERROR_ARGUMENT, "the billet's radius");
    options.billet = tee;
    REFUSED(dsm_extrude(context, tee, &options, &none, &report), DSM_ERROR_DATA, "convex");
    OK(dsm_buffer_release(picture));
    OK(dsm_body_release(insert));
    OK(dsm_mesh_release(mesh));
    OK(dsm_surface_release(wall));
    OK(dsm_die_release(die));
    OK(dsm_profile_release(tee));
}

static void arrays_and_a_table_give_the_same_profile(const dsm_context *context) {
    const double corners[] = {0, 0, 10, 0, 10, 10, 0, 10}, bulges[] = {0, 1, 0, 0};
    const char table[] = "x,y,bulge\n0,0,0\n10,0,1\n10,10,0\n0,10,0\n";
    const size_t four = 4;
    dsm_profile *profiles[3] = {NULL};
    STRUCT(dsm_profile_data, data);
    data.loop_count = 1, data.loop_sizes = &four, data.corners = corners, data.bulges = bulges;
    OK(dsm_profile_create(context, &data, &profiles[0], NULL));
    OK(dsm_profile_read_memory(context, table, strlen(table), "tab.csv", NULL, &profiles[1], NULL));
    STRUCT(dsm_profile_options, options);
    options.unit = 10;
    write_text("centimeters.csv", "x,y,bulge\n0,0,0\n1,0,1\n1,1,0\n0,1,0\n");
    OK(dsm_profile_read(context, "centimeters.csv", &options, &profiles[2], NULL));
    for (int i = 0; i < 3; i++) {
        OK(dsm_die_release(die_for(context, profiles[i], 100 + 12.5 * PI)));
        OK(dsm_profile_release(profiles[i]));
    }
    const double crossed[] = {0, 0, 10, 10, 10, 0, 0, 10};
    data.corners = crossed, data.bulges = NULL;
    REFUSED(dsm_profile_create(context, &data, profiles, &report), DSM_ERROR_DATA, "itself at (5, 5, 0)");
}

int main(void) {
    dsm_context *context = context_with(2);
    a_tee_gives_its_surface_mesh_solid_and_picture(context);
    arrays_and_a_table_give_the_same_profile(context);
    OK(dsm_context_release(context));
    return 0;
}
