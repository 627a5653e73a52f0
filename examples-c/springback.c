/* Compensates an S-rail die for the springback of its sheet. */
#include "example.h"

/* Stands in for a forming simulation: the walls open, the flanges lift, and the rail twists. */
static void spring_back(double along, double across, double point[3]) {
    double opening = tanh(across / 60) * (40 - point[2]) / 20, twist = 0.04 * (along - 0.5);
    point[1] += opening;
    point[2] += twist * across + 2.5e-4 * across * across;
}

int main(void) {
    dsm_context *context = NULL;
    TRY(dsm_context_create(NULL, &context, &report));

    /* With files from a solver, each of these is one dsm_mesh_read. */
    dsm_mesh *formed = s_rail_mesh(context, 200, 100, 115, NULL);
    dsm_mesh *sprung = s_rail_mesh(context, 200, 100, 115, spring_back);
    dsm_mesh *die = s_rail_mesh(context, 120, 131, 140, NULL);

    dsm_field *springback = NULL;
    TRY(dsm_field_from_meshes(context, formed, NULL, sprung, NULL, &springback, &report));
    printf("springback: up to %.2f mm at %.0f nodes\n", figure("field.largest_vector"), figure("field.points"));

    dsm_morph_options options;
    dsm_morph_options_init(&options, sizeof options);
    options.press_direction[2] = 1;
    dsm_mesh *compensated = NULL;
    TRY(dsm_mesh_compensate(context, die, springback, &options, &compensated, &report));
    printf("die: moved by up to %.2f mm, with %.0f flipped and %.0f undercut elements\n", figure("largest_move"),
           figure("flipped_elements"), figure("new_undercuts.elements"));

    dsm_picture_options picture;
    dsm_picture_options_init(&picture, sizeof picture);
    picture.title = "S-rail die, compensated";
    TRY(dsm_mesh_write(context, compensated, "die-compensated.k", NULL, &report));
    TRY(dsm_mesh_draw(context, compensated, "die-compensated.png", &picture, &report));
    puts("wrote die-compensated.k and die-compensated.png");

    dsm_mesh_release(compensated);
    dsm_field_release(springback);
    dsm_mesh_release(die);
    dsm_mesh_release(sprung);
    dsm_mesh_release(formed);
    dsm_report_release(report);
    dsm_context_release(context);
    return 0;
}
