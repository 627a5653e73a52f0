/* Makes the die that extrudes a lipped channel from a round billet. */
#include "example.h"

int main(void) {
    dsm_context *context = NULL;
    TRY(dsm_context_create(NULL, &context, &report));

    /* With a drawing, this is one dsm_profile_read. A bulge of 1 is half a circle, and 0.414 a quarter. */
    const double corners[][2] = {{12, 0},  {15, 3},   {15, 24},  {7, 24},  {7, 21},   {12, 21},  {12, 3},
                                 {-12, 3}, {-12, 21}, {-7, 21}, {-7, 24}, {-15, 24}, {-15, 3}, {-12, 0}};
    const double quarter = sqrt(2) - 1, bulges[] = {quarter, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, quarter, 0};
    const size_t count = sizeof bulges / sizeof *bulges;
    dsm_profile_data data;
    dsm_profile_data_init(&data, sizeof data);
    data.loop_count = 1;
    data.loop_sizes = &count;
    data.corners = corners[0];
    data.bulges = bulges;
    dsm_profile *channel = NULL;
    TRY(dsm_profile_create(context, &data, &channel, &report));

    dsm_extrude_options options;
    dsm_extrude_options_init(&options, sizeof options);
    options.billet_radius = 30;
    options.length = 50;
    options.land = 4;
    dsm_die *die = NULL;
    TRY(dsm_extrude(context, channel, &options, &die, &report));
    printf("die: extrusion ratio %.1f, with walls of up to %.0f degrees\n", figure("extrusion_ratio"),
           figure("steepest_wall_angle"));

    dsm_body *insert = NULL;
    TRY(dsm_die_body(context, die, 90, &insert, &report));
    TRY(dsm_body_write(context, insert, "extrusion-die.step", NULL, &report));

    dsm_picture_options picture;
    dsm_picture_options_init(&picture, sizeof picture);
    picture.title = "Die for a lipped channel";
    picture.view_direction[0] = 0.5, picture.view_direction[1] = 1, picture.view_direction[2] = 0.6;
    TRY(dsm_die_draw(context, die, "extrusion-die.png", &picture, &report));
    puts("wrote extrusion-die.step and extrusion-die.png");

    dsm_body_release(insert);
    dsm_die_release(die);
    dsm_profile_release(channel);
    dsm_report_release(report);
    dsm_context_release(context);
    return 0;
}
