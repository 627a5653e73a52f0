/* The rules at the top of the header: handles, sized structs, outputs and reports. */
#include "check.h"

static void handles_are_checked(dsm_context *context) {
    dsm_mesh *mesh = sheet(context, 3, 0, 0), *untouched = (dsm_mesh *)&mesh, *out = untouched;
    REFUSED(dsm_mesh_offset(NULL, mesh, NULL, &out, &report), DSM_ERROR_HANDLE, "context is null");
    REFUSED(dsm_mesh_offset(context, (dsm_mesh *)context, NULL, &out, &report), DSM_ERROR_HANDLE, "mesh is not a dsm_mesh");
    REFUSED(dsm_mesh_offset(context, untouched, NULL, &out, &report), DSM_ERROR_HANDLE, "never was a handle");
    REFUSED(dsm_mesh_offset(context, mesh, NULL, NULL, &report), DSM_ERROR_ARGUMENT, "is null");
    CHECK(dsm_field_release((dsm_field *)mesh) == DSM_ERROR_HANDLE);
    OK(dsm_mesh_release(mesh));

    /* Later meshes take over the slot, and the old handle stays dead. */
    for (int i = 0; i < 20; i++) {
        dsm_mesh *successor = sheet(context, 2, 0, 0);
        CHECK(dsm_mesh_release(mesh) == DSM_ERROR_HANDLE);
        OK(dsm_mesh_release(successor));
    }
    REFUSED(dsm_mesh_offset(context, mesh, NULL, &out, &report), DSM_ERROR_HANDLE, "mesh was released");
    CHECK(out == untouched);
}

static double lift(dsm_context *context, const dsm_mesh *mesh, const dsm_field *field, const void *options) {
    dsm_mesh *moved = NULL;
    OK(dsm_mesh_morph(context, mesh, field, options, &moved, NULL));
    double z = arrays_of(moved).nodes[2];
    OK(dsm_mesh_release(moved));
    return z;
}

static void structs_may_be_older_or_newer(dsm_context *context) {
    const double origin[3] = {0, 0, 0}, up[3] = {0, 0, 1};
    dsm_mesh *mesh = sheet(context, 2, 0, 0), *out = NULL;
    dsm_field *field = NULL;
    OK(dsm_field_from_vectors(context, origin, up, 1, NULL, &field, NULL));

    /* On the heap, so that Valgrind sees any access past the end. */
    struct older { size_t size; double scale; } *older = calloc(1, sizeof *older);
    OK(dsm_morph_options_init((dsm_morph_options *)older, sizeof *older));
    CHECK(older->size == sizeof *older && older->scale == 1);
    older->scale = 3;
    NEAR(lift(context, mesh, field, older), 3, 1e-12);
    older->size = sizeof(size_t);
    NEAR(lift(context, mesh, field, older), 1, 1e-12);
    free(older);

    struct { dsm_morph_options known; double added; } newer;
    memset(&newer, 0xff, sizeof newer);
    REFUSED(dsm_mesh_morph(context, mesh, field, &newer.known, &out, &report), DSM_ERROR_ARGUMENT, "_init");
    OK(dsm_morph_options_init(&newer.known, sizeof newer));
    NEAR(lift(context, mesh, field, &newer), 1, 1e-12);
    newer.added = 1;
    REFUSED(dsm_mesh_morph(context, mesh, field, &newer.known, &out, &report), DSM_ERROR_ARGUMENT, "does not have");

    STRUCT(dsm_field_options, options);
    options.align = 7;
    dsm_field *none = NULL;
    REFUSED(dsm_field_from_meshes(context, mesh, NULL, mesh, &options, &none, &report), DSM_ERROR_ARGUMENT, "align must be");
    OK(dsm_field_release(field));
    OK(dsm_mesh_release(mesh));
}

static void reports_name_their_places(dsm_context *context) {
    const double points[] = {0, 0, 0, 4, 5, 6, 4, 5, 6}, vectors[] = {0, 0, 1, 0, 0, 1, 0, 0, 2};
    dsm_field *field = NULL;
    dsm_report *report = NULL;
    CHECK(dsm_field_from_vectors(context, points, vectors, 3, NULL, &field, &report) == DSM_ERROR_DATA);
    CHECK(strstr(dsm_report_message(report), "point 1 and point 2 are the same point (4, 5, 6)"));
    CHECK(strstr(dsm_report_json(report), "\"places\":[{\"point\":[4.0,5.0,6.0]}"));
    STRUCT(dsm_place, place);
    CHECK(dsm_report_place_count(report) == 2);
    OK(dsm_report_get_place(report, 1, &place));
    CHECK(place.warning == -1 && place.point[2] == 6 && place.node_id == 0);
    CHECK(dsm_report_get_place(report, 2, &place) == DSM_ERROR_ARGUMENT);
    OK(dsm_report_release(report));

    OK(dsm_field_from_vectors(context, points, vectors, 2, NULL, &field, &report));
    OK(dsm_report_status(report));
    double value = 7;
    CHECK(!*dsm_report_message(report) && !dsm_report_warning(report, 0) && figure(report, "seconds.compute") >= 0);
    CHECK(dsm_report_get_number(report, "no.such", &value) == DSM_ERROR_ARGUMENT && value == 7);
    OK(dsm_report_release(report));
    CHECK(dsm_report_status(report) == DSM_ERROR_HANDLE && dsm_report_message(report));
    OK(dsm_field_release(field));
}

int main(void) {
    CHECK(dsm_abi_version() == DSM_ABI_VERSION && strchr(dsm_version(), '.'));
    CHECK(!strcmp(dsm_status_text(DSM_ERROR_CANCELED), "canceled") && dsm_status_text(-5));
    CHECK(dsm_get_function_table(DSM_ABI_VERSION, 8) && !dsm_get_function_table(DSM_ABI_VERSION + 1, 8));
    dsm_context *context = context_with(1);
    /* That holds for no job that starts later. */
    OK(dsm_context_cancel(context));
    handles_are_checked(context);
    structs_may_be_older_or_newer(context);
    reports_name_their_places(context);
    OK(dsm_context_release(context));
    return 0;
}
