/* Draft analysis and parting, automatic and by steps, against closed forms. */
#include "check.h"

static const double PI = 3.14159265358979323846;

int main(void) {
    dsm_context *context = context_with(2);
    const double low[] = {0, 0, 0}, high[] = {20, 10, 4}, start[] = {5, 5, 0}, end[] = {5, 5, 4}, up[] = {0, 0, 1};
    dsm_body *plate = NULL, *pin = NULL, *part = NULL, *core = NULL, *surface = NULL;
    OK(dsm_body_box(context, low, high, &plate, NULL));
    OK(dsm_body_cone(context, start, end, 2, 3, &pin, NULL));
    const dsm_body *both[] = {plate, pin};
    STRUCT(dsm_solid_options, coarse);
    coarse.chord = 0.005;
    OK(dsm_body_boolean(context, DSM_BOOLEAN_DIFFERENCE, both, 2, &coarse, &part, NULL));

    dsm_report *outcome = NULL;
    dsm_mesh *colored = NULL;
    STRUCT(dsm_quantity, draft);
    OK(dsm_body_draft(context, part, up, &coarse, &colored, &outcome));
    NEAR(figure(outcome, "projected_area"), 200 - 4 * PI, 0.3);
    OK(dsm_mesh_get_quantity(colored, "draft", &draft));
    NEAR(draft.values[draft.value_count - 1], atan(0.25) * 180 / PI, 1e-6);
    OK(dsm_report_release(outcome));

    /* The four walls go to the core, so the line runs around the top. */
    const int64_t walls[] = {1, 2, 3, 4};
    const double edge[] = {10, 0, 4};
    dsm_mold *mold = NULL, *none = NULL;
    STRUCT(dsm_mold_step, step);
    step.kind = DSM_MOLD_STEP_CORE, step.face_count = 4, step.face_ids = walls;
    STRUCT(dsm_mold_options, options);
    options.pull[2] = 1, options.step_count = 1, options.steps = &step;
    options.block[0] = 40, options.block[1] = 30, options.block[2] = 20;
    options.shrink[0] = options.shrink[1] = options.shrink[2] = 0.5;
    OK(dsm_mold_create(context, part, &options, &coarse, &mold, &outcome));
    NEAR(figure(outcome, "core.volume"), 1200 * 13 - 2700, 1e-6);
    CHECK(figure(outcome, "shut_offs") == 1 && dsm_report_warning_count(outcome) == 1);
    CHECK(!strcmp(dsm_report_warning_code(outcome, 0), "large_shrinkage"));

    const double *points = NULL;
    size_t count = 0;
    OK(dsm_mold_get_loop(mold, 0, &points, &count));
    CHECK(dsm_mold_loop_count(mold) == 2 && count == 5 && points[2] == 6);
    CHECK(dsm_mold_get_loop(mold, 2, &points, &count) == DSM_ERROR_ARGUMENT);
    OK(dsm_mold_body(context, mold, DSM_MOLD_CORE, &core, NULL));
    OK(dsm_mold_body(context, mold, DSM_MOLD_PARTING_SURFACE, &surface, NULL));
    CHECK(dsm_body_face_count(core) == 12 && dsm_body_face_count(surface) == 2);
    STRUCT(dsm_face, face);
    OK(dsm_body_get_face(core, 0, &face));
    CHECK(face.source_input == 1 && face.source_face_id == 1 && face.is_solid);

    dsm_buffer *picture = NULL;
    STRUCT(dsm_picture_options, small);
    small.width = small.height = 240;
    OK(dsm_mold_draw_memory(context, mold, &small, &picture, NULL));
    CHECK(!memcmp(dsm_buffer_data(picture), "\x89PNG", 4));
    OK(dsm_mold_draw(context, mold, "picture.png", &small, NULL));
    CHECK(is_picture("picture.png"));

    step.kind = DSM_MOLD_STEP_LINE, step.edge_count = 1, step.edge_points = edge, options.complete = 1;
    REFUSED(dsm_mold_create(context, part, &options, &coarse, &none, &report), DSM_ERROR_DATA, "does not separate");
    step.kind = 99;
    REFUSED(dsm_mold_create(context, part, &options, NULL, &none, &report), DSM_ERROR_ARGUMENT, "steps[0]");
    REFUSED(dsm_mold_from_job(context, part, "missing.json", NULL, &none, &report), DSM_ERROR_IO, "missing.json");

    /* The same steps from a file, with a margin and no shrinkage. */
    write_text("job.json", "{\"diesmith_mold\": 1, \"pull\": [0, 0, 1], \"margin\": 5, \"steps\": [{\"core\": [1, 2, 3, 4]}]}");
    dsm_mold *stated = NULL;
    OK(dsm_report_release(outcome));
    OK(dsm_mold_from_job(context, part, "job.json", &coarse, &stated, &outcome));
    NEAR(figure(outcome, "core.volume"), 600 * 9 - 800, 1e-6);
    CHECK(dsm_mold_loop_count(stated) == 2);
    OK(dsm_mold_release(stated));

    dsm_body *bodies[] = {plate, pin, part, core, surface};
    for (size_t index = 0; index < 5; index++)
        OK(dsm_body_release(bodies[index]));
    OK(dsm_buffer_release(picture));
    OK(dsm_mesh_release(colored));
    OK(dsm_mold_release(mold));
    OK(dsm_report_release(outcome));
    OK(dsm_context_release(context));
    return 0;
}
