/* Splits the mold for a torn housing, and cuts an insert from its core. */
#include "example.h"

static dsm_context *context;

/* A rectangle with round corners about the origin. */
static dsm_profile *rounded(double x, double y, double r) {
    const double corners[][2] = {{x, r - y}, {x, y - r},  {x - r, y},  {r - x, y},
                                 {-x, y - r}, {-x, r - y}, {r - x, -y}, {x - r, -y}};
    const double quarter = sqrt(2) - 1, bulges[] = {0, quarter, 0, quarter, 0, quarter, 0, quarter};
    const size_t count = 8;
    dsm_profile_data data;
    dsm_profile_data_init(&data, sizeof data);
    data.loop_count = 1, data.loop_sizes = &count, data.corners = corners[0], data.bulges = bulges;
    dsm_profile *profile = NULL;
    TRY(dsm_profile_create(context, &data, &profile, &report));
    return profile;
}

/* Such a rectangle, moved along x and extruded upward with draft. */
static dsm_body *drafted(dsm_profile *profile, double x, double height) {
    dsm_prism_options options;
    dsm_prism_options_init(&options, sizeof options);
    options.origin[0] = x, options.depth = height, options.draft = 2;
    dsm_body *body = NULL;
    TRY(dsm_body_prism(context, profile, &options, &body, &report));
    dsm_profile_release(profile);
    return body;
}

/* A hollow box with a window, and a notch in its rim for a cable. */
static dsm_body *housing(void) {
    const double from[] = {30, 0, 0}, to[] = {50, 0, 0};
    dsm_body *pieces[] = {drafted(rounded(40, 25, 8), 0, 20), drafted(rounded(38, 23, 6), 0, 18),
                          drafted(rounded(12, 9, 3), -14, 30), NULL};
    dsm_body *whole = NULL;
    TRY(dsm_body_cylinder(context, from, to, 6, &pieces[3], &report));
    TRY(dsm_body_boolean(context, DSM_BOOLEAN_DIFFERENCE, (const dsm_body *const *)pieces, 4, NULL, &whole, &report));
    for (int i = 0; i < 4; i++)
        dsm_body_release(pieces[i]);
    return whole;
}

/* As a bad export leaves it: each face on its own, a few microns off, and some reversed. */
static dsm_body *torn(dsm_body *whole) {
    size_t count = dsm_body_face_count(whole);
    dsm_body **copies = calloc(count, sizeof *copies), *loose = NULL;
    dsm_face *faces = calloc(count, sizeof *faces);
    if (!copies || !faces)
        exit(1);
    for (size_t i = 0; i < count; i++) {
        const double shift[] = {1, 0, 0, 0.004 * sin(i), 0, 1, 0, 0.004 * sin(2.3 * i), 0, 0, 1, 0.004 * cos(4.1 * i)};
        TRY(dsm_body_transform(context, whole, shift, &copies[i], &report));
        dsm_face_init(&faces[i], sizeof *faces);
        dsm_body_get_face(copies[i], i, &faces[i]);
        faces[i].reversed ^= i % 5 == 0;
    }
    TRY(dsm_body_create(context, faces, count, NULL, &loose, &report));
    for (size_t i = 0; i < count; i++)
        dsm_body_release(copies[i]);
    free(copies);
    free(faces);
    dsm_body_release(whole);
    return loose;
}

int main(void) {
    TRY(dsm_context_create(NULL, &context, &report));
    dsm_body *part = torn(housing()); /* With a file, this is one dsm_body_read. */

    dsm_mold_options options;
    dsm_mold_options_init(&options, sizeof options);
    options.pull[2] = 1;
    options.shrink[0] = options.shrink[1] = options.shrink[2] = 0.006;
    dsm_mold *mold = NULL;
    TRY(dsm_mold_create(context, part, &options, NULL, &mold, &report));
    printf("mold: gaps of up to %.3f mm closed, %.0f shut-off, a projected area of %.0f mm2\n", figure("gap"),
           figure("shut_offs"), figure("projected_area"));
    dsm_picture_options picture;
    dsm_picture_options_init(&picture, sizeof picture);
    picture.title = "Mold for a torn housing";
    TRY(dsm_mold_draw(context, mold, "mold.png", &picture, &report));

    dsm_body *core = NULL, *cavity = NULL, *insert = NULL, *pocketed = NULL;
    TRY(dsm_mold_body(context, mold, DSM_MOLD_CORE, &core, &report));
    TRY(dsm_mold_body(context, mold, DSM_MOLD_CAVITY, &cavity, &report));

    /* The window's shut-off wears first, so it becomes an insert. */
    dsm_profile *sketch = rounded(15, 12, 4);
    dsm_prism_options place;
    dsm_prism_options_init(&place, sizeof place);
    place.origin[0] = -14, place.clearance = 0.01;
    TRY(dsm_body_insert(context, core, sketch, &place, NULL, &insert, &pocketed, &report));
    printf("insert: %.0f mm3\n", figure("insert.volume"));

    TRY(dsm_body_write(context, cavity, "cavity.step", NULL, &report));
    TRY(dsm_body_write(context, pocketed, "core.step", NULL, &report));
    TRY(dsm_body_write(context, insert, "insert.step", NULL, &report));
    puts("wrote cavity.step, core.step, insert.step and mold.png");

    dsm_body *bodies[] = {part, core, cavity, insert, pocketed};
    for (int i = 0; i < 5; i++)
        dsm_body_release(bodies[i]);
    dsm_profile_release(sketch);
    dsm_mold_release(mold);
    dsm_report_release(report);
    dsm_context_release(context);
    return 0;
}
