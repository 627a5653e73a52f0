/* A host that is not linked to the library. It loads the one that its argument names, resolves one symbol, runs
 * each kernel on a thread of its own, cancels a job, unloads the library, and does it all again.
 * It prints only when a check fails. */
#include <diesmith_functions.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "system.h"

#define CHECK(condition)                                                    \
    do {                                                                    \
        if (!(condition)) {                                                 \
            fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition); \
            exit(1);                                                        \
        }                                                                   \
    } while (0)
#define OK(call) CHECK((call) == DSM_OK)
#define PI 3.14159265358979323846

static const dsm_function_table *dsm;
static const double low[] = {0, 0, 0}, high[] = {40, 30, 20};

static library_t load(const path_char *path) {
    library_t library = open_library(path);
    CHECK(library);
    dsm_get_function_table_function get =
        (dsm_get_function_table_function)find_function(library, "dsm_get_function_table");
    CHECK(get);
    dsm = get(DSM_ABI_VERSION, sizeof *dsm);
    CHECK(dsm && dsm->size == sizeof *dsm && dsm->abi_version() == DSM_ABI_VERSION);

    /* A plugin that is older gets the same table. One that is newer, or is for another ABI, gets none. */
    CHECK(get(DSM_ABI_VERSION, offsetof(dsm_function_table, mold_create)) == dsm);
    CHECK(!get(DSM_ABI_VERSION, sizeof *dsm + sizeof(any_function)) && !get(DSM_ABI_VERSION + 1, sizeof *dsm));
    return library;
}

static void unload(library_t library) {
    dsm = NULL;
    CHECK(close_library(library));
}

static double figure(const dsm_report *report, const char *name) {
    double value = NAN;
    OK(dsm->report_get_number(report, name, &value));
    return value;
}

/* Three handles that move alike move all of space. */
static thread_result THREAD_CALL morph(void *context) {
    const double points[] = {0, 0, 0, 10, 0, 0, 0, 10, 0}, vectors[] = {1, 2, 3, 1, 2, 3, 1, 2, 3};
    double moved[3];
    dsm_field *field = NULL;
    OK(dsm->field_from_vectors(context, points, vectors, 3, NULL, &field, NULL));
    OK(dsm->field_evaluate(context, field, high, 1, moved, NULL, NULL));
    CHECK(fabs(moved[0] - 1) + fabs(moved[1] - 2) + fabs(moved[2] - 3) < 1e-9);
    OK(dsm->field_release(field));
    return 0;
}

/* Rounding one edge of a box takes a square less a quarter circle out of its section. */
static thread_result THREAD_CALL fillet(void *context) {
    const double edge[] = {20, 0, 20};
    dsm_body *box = NULL;
    dsm_mesh *sharp = NULL, *rounded = NULL;
    dsm_report *report = NULL;
    dsm_fillet_options options;
    OK(dsm->fillet_options_init(&options, sizeof options));
    options.radius = 5, options.points = edge, options.point_count = 1, options.chord = 0.002;
    OK(dsm->body_box(context, low, high, &box, NULL));
    OK(dsm->body_tessellate(context, box, NULL, &sharp, NULL));
    OK(dsm->fillet(context, sharp, &options, &rounded, NULL));
    OK(dsm->mesh_describe(context, rounded, &report));
    CHECK(fabs(figure(report, "volume") - 40 * (600 - 25 * (1 - PI / 4))) < 1);
    OK(dsm->report_release(report) | dsm->mesh_release(rounded) | dsm->mesh_release(sharp) | dsm->body_release(box));
    return 0;
}

/* The halves are the block without the part. */
static thread_result THREAD_CALL mold(void *context) {
    dsm_body *box = NULL;
    dsm_mold *halves = NULL;
    dsm_report *report = NULL;
    dsm_mold_options options;
    OK(dsm->mold_options_init(&options, sizeof options));
    options.pull[2] = 1, options.block[0] = options.block[1] = options.block[2] = 60;
    OK(dsm->body_box(context, low, high, &box, NULL));
    OK(dsm->mold_create(context, box, &options, NULL, &halves, &report));
    CHECK(fabs(figure(report, "core.volume") + figure(report, "cavity.volume") - (216000 - 24000)) < 1e-3);
    OK(dsm->report_release(report) | dsm->mold_release(halves) | dsm->body_release(box));
    return 0;
}

/* The extrusion ratio is the billet's area over the profile's. */
static thread_result THREAD_CALL extrude(void *context) {
    const double corners[] = {0, 0, 20, 0, 20, 10, 0, 10};
    const size_t count = 4;
    dsm_profile *bar = NULL;
    dsm_die *die = NULL;
    dsm_report *report = NULL;
    dsm_profile_data data;
    dsm_extrude_options options;
    OK(dsm->profile_data_init(&data, sizeof data) | dsm->extrude_options_init(&options, sizeof options));
    data.loop_count = 1, data.loop_sizes = &count, data.corners = corners;
    options.billet_radius = 30, options.length = 50;
    OK(dsm->profile_create(context, &data, &bar, NULL));
    OK(dsm->extrude(context, bar, &options, &die, &report));
    CHECK(fabs(figure(report, "extrusion_ratio") - PI * 900 / 200) < 1e-3);
    OK(dsm->report_release(report) | dsm->die_release(die) | dsm->profile_release(bar));
    return 0;
}

/* Copper rises along x from none to all, so its share is x over the box's length. */
static thread_result THREAD_CALL grade(void *context) {
    const char *names[] = {"steel", "copper"};
    const double x[] = {1, 0, 0}, ends[] = {0, 40}, probe[] = {10, 5, 5};
    double fractions[2];
    dsm_graded_shape *box = NULL;
    dsm_graded_parameter *along = NULL;
    dsm_graded_composition *ramp = NULL;
    dsm_graded_object *object = NULL;
    dsm_graded *graded = NULL;
    dsm_graded_material materials[2];
    for (int i = 0; i < 2; i++) {
        OK(dsm->graded_material_init(&materials[i], sizeof *materials));
        materials[i].name = names[i];
    }
    OK(dsm->graded_shape_box(context, low, high, &box, NULL));
    OK(dsm->graded_parameter_axis(context, low, x, &along, NULL));
    OK(dsm->graded_composition_stops(context, along, ends, names, 2, &ramp, NULL));
    OK(dsm->graded_object_primitive(context, box, ramp, &object, NULL));
    OK(dsm->graded_create(context, object, materials, 2, NULL, 0, NULL, &graded, NULL));
    OK(dsm->graded_sample(context, graded, probe, 1, fractions, NULL));
    CHECK(fabs(fractions[0] - 0.75) + fabs(fractions[1] - 0.25) < 1e-12);
    OK(dsm->graded_release(graded) | dsm->graded_object_release(object) | dsm->graded_composition_release(ramp));
    OK(dsm->graded_parameter_release(along) | dsm->graded_shape_release(box));
    return 0;
}

static void work_from_several_threads(dsm_context *context) {
    thread_result(THREAD_CALL *const kernels[])(void *) = {morph, fillet, mold, extrude, grade};
    enum { COUNT = sizeof kernels / sizeof *kernels };
    thread_t threads[COUNT];
    for (int i = 0; i < COUNT; i++)
        CHECK(start_thread(&threads[i], kernels[i], context));
    for (int i = 0; i < COUNT; i++)
        CHECK(join_thread(threads[i]));
}

static thread_result THREAD_CALL press_cancel(void *context) {
    OK(dsm->context_cancel(context));
    return 0;
}

struct dialog {
    dsm_context *context;
    int cancels;
};

/* The job waits here while another thread cancels it, so no clock decides the outcome. */
static int32_t show_progress(void *data, const char *step, double fraction) {
    const struct dialog *dialog = data;
    thread_t user;
    CHECK(*step && fraction >= 0 && fraction <= 1);
    if (dialog->cancels)
        CHECK(start_thread(&user, press_cancel, dialog->context) && join_thread(user));
    return 0;
}

static void cancel_a_job(void) {
    enum { SIDE = 60, COUNT = SIDE * SIDE };
    static double points[COUNT][3], vectors[COUNT][3];
    for (int i = 0; i < COUNT; i++)
        points[i][0] = i / SIDE, points[i][1] = i % SIDE, vectors[i][2] = sin(0.1 * points[i][0]);
    struct dialog dialog = {NULL, 1};
    dsm_field *field = NULL;
    dsm_context_options options;
    OK(dsm->context_options_init(&options, sizeof options));
    options.threads = 2, options.progress = show_progress, options.user_data = &dialog;
    OK(dsm->context_create(&options, &dialog.context, NULL));
    CHECK(dsm->field_from_vectors(dialog.context, points[0], vectors[0], COUNT, NULL, &field, NULL) == DSM_ERROR_CANCELED);
    CHECK(!field);
    dialog.cancels = 0;
    morph(dialog.context);
    OK(dsm->context_release(dialog.context));
}

/* This thread ends after the unload, with whatever the library has left in its thread-local storage. */
static thread_result THREAD_CALL session(void *path) {
    static dsm_context *earlier;
    dsm_context *context = NULL;
    library_t library = load(path);
    OK(dsm->context_create(NULL, &context, NULL));
    CHECK(dsm->context_cancel(earlier) == DSM_ERROR_HANDLE);
    work_from_several_threads(context);
    cancel_a_job();
    OK(dsm->context_release(context));
    earlier = context;
    unload(library);
    return 0;
}

/* The context's threads outlive the unload, and must still find their code. */
static void unload_with_a_context_left(const path_char *path) {
    dsm_context *context = NULL;
    dsm_context_options options;
    library_t library = load(path);
    OK(dsm->context_options_init(&options, sizeof options));
    options.threads = 3;
    OK(dsm->context_create(&options, &context, NULL));
    unload(library);
    library = load(path);
    morph(context);
    OK(dsm->context_release(context));
    unload(library);
}

int MAIN(int count, path_char **arguments) {
    if (count != 2) {
        fputs("usage: host LIBRARY\n", stderr);
        return 2;
    }
    for (int round = 0; round < 2; round++) {
        thread_t thread;
        CHECK(start_thread(&thread, session, arguments[1]) && join_thread(thread));
    }
    unload_with_a_context_left(arguments[1]);
    return 0;
}
