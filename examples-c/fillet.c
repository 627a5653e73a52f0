/* Rounds the edges of a sharp S-rail die, then opens one shoulder where the sheet would split. */
#include "example.h"

/* The rail as it is first laid out: a top 80 wide, drafted walls 40 long, and sharp edges. */
static void sharpen(double along, double across, double point[3]) {
    double wall = fmin(fmax(fabs(across) - 40, 0), 40);
    along_the_s(along, copysign(fabs(across) - wall * (1 - cos(1.45)), across), 40 - wall * sin(1.45), point);
}

int main(void) {
    dsm_context *context = NULL;
    TRY(dsm_context_create(NULL, &context, &report));
    dsm_mesh *sharp = s_rail_mesh(context, 126, 61, 120, sharpen), *rounded = NULL, *opened = NULL;

    dsm_fillet_options options;
    dsm_fillet_options_init(&options, sizeof options);
    options.all = 1;
    options.radius = 7.5;
    TRY(dsm_fillet(context, sharp, &options, &rounded, &report));
    printf("rounded: %.0f fillets, within %.3f mm of the true ones\n", figure("fillets"), figure("chord_reached"));

    /* Each station is a point on or near the shoulder, and the radius there. */
    double stations[2][4] = {{0, 0, 0, 15}, {0, 0, 0, 15}};
    sharpen(0.42, -40, stations[0]);
    sharpen(0.58, -40, stations[1]);
    dsm_fillet_options_init(&options, sizeof options);
    options.stations = &stations[0][0];
    options.station_count = 2;
    TRY(dsm_refillet(context, rounded, &options, &opened, &report));
    printf("opened: from %.2f to %.2f mm, over %.0f mm\n", figure("old_radius"), figure("radius.max"), figure("length"));

    dsm_mesh *colored = NULL;
    dsm_picture_options picture;
    dsm_picture_options_init(&picture, sizeof picture);
    picture.title = "S-rail die, with one shoulder opened";
    TRY(dsm_mesh_curvature(context, opened, 0, &colored, &report));
    TRY(dsm_mesh_draw(context, colored, "die-rounded.png", &picture, &report));
    TRY(dsm_mesh_write(context, opened, "die-rounded.k", NULL, &report));
    puts("wrote die-rounded.k and die-rounded.png");

    dsm_mesh_release(colored);
    dsm_mesh_release(opened);
    dsm_mesh_release(rounded);
    dsm_mesh_release(sharp);
    dsm_report_release(report);
    dsm_context_release(context);
    return 0;
}
