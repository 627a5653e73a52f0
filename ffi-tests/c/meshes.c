/* Meshes from arrays and back, their parts, quantities and pictures. */
#include "check.h"

static const double NODES[] = {0, 0, 0, 2, 0, 0, 2, 1, 0, 0, 1, 0, 3, 0, 0};
static const uint32_t ELEMENTS[] = {0, 1, 2, 3, 1, 4, 2, 2};
static const int64_t NODE_IDS[] = {50, 40, 0, 20, 10}, ELEMENT_IDS[] = {7, 9}, PART_IDS[] = {12, 3}, LISTED[] = {12};
static const char *const NAMES[] = {"Ziehstempel \xc3\x84"};

static dsm_mesh_arrays input(void) {
    STRUCT(dsm_mesh_arrays, arrays);
    arrays.node_count = 5, arrays.nodes = NODES, arrays.node_ids = NODE_IDS;
    arrays.element_count = 2, arrays.elements = ELEMENTS, arrays.element_ids = ELEMENT_IDS, arrays.part_ids = PART_IDS;
    arrays.listed_part_count = 1, arrays.listed_part_ids = LISTED, arrays.listed_part_names = NAMES;
    return arrays;
}

static void arrays_come_back(const dsm_mesh *mesh) {
    dsm_mesh_arrays out = arrays_of(mesh);
    CHECK(out.node_count == 5 && out.nodes != NODES && !memcmp(out.nodes, NODES, sizeof NODES));
    CHECK(out.element_count == 2 && out.corners_per_element == 4 && !memcmp(out.elements, ELEMENTS, sizeof ELEMENTS));
    CHECK(out.node_ids[1] == 40 && out.node_ids[2] == 51 && out.element_ids[1] == 9 && out.part_ids[0] == 12);
    CHECK(out.listed_part_count == 2 && out.listed_part_ids[0] == 3 && !*out.listed_part_names[0]);
    CHECK(out.listed_part_ids[1] == 12 && !strcmp(out.listed_part_names[1], NAMES[0]));
}

static void bad_arrays_are_refused(dsm_context *context) {
    const double nan_nodes[15] = {0, 0, 0, 0, NAN};
    dsm_mesh *mesh = NULL;
    dsm_mesh_arrays arrays = input();
    arrays.nodes = nan_nodes;
    REFUSED(dsm_mesh_create(context, &arrays, &mesh, &report), DSM_ERROR_DATA, "node 40 has a coordinate");
    arrays = input(), arrays.node_count = 4;
    REFUSED(dsm_mesh_create(context, &arrays, &mesh, &report), DSM_ERROR_DATA, "element 9 uses node index 4");
    arrays = input(), arrays.elements = NULL;
    REFUSED(dsm_mesh_create(context, &arrays, &mesh, &report), DSM_ERROR_ARGUMENT, "elements is null");
    arrays = input(), arrays.corners_per_element = 5;
    REFUSED(dsm_mesh_create(context, &arrays, &mesh, &report), DSM_ERROR_ARGUMENT, "3 or 4");
}

static void parts_are_selected_and_described(dsm_context *context, const dsm_mesh *mesh) {
    const char *const parts[] = {"ziehstempel \xc3\xa4", "99"};
    dsm_mesh *punch = NULL;
    dsm_report *report = NULL;
    OK(dsm_mesh_select(context, mesh, parts, 1, &punch, NULL));
    OK(dsm_mesh_describe(context, punch, &report));
    CHECK(figure(report, "quads") == 1 && figure(report, "triangles") == 0 && figure(report, "area") == 2);
    CHECK(figure(report, "bounds.max.0") == 2 && figure(report, "parts.0.id") == 12 && figure(report, "closed") == 0);
    OK(dsm_report_release(report) | dsm_mesh_release(punch));
    REFUSED(dsm_mesh_select(context, mesh, parts, 2, &punch, &report), DSM_ERROR_ARGUMENT, "\"99\"");
}

static void a_host_draws_its_own_quantity(dsm_context *context, const dsm_mesh *mesh) {
    const double thinning[] = {0.14, 0.23};
    dsm_mesh *colored = NULL;
    dsm_buffer *png = NULL;
    STRUCT(dsm_quantity, quantity);
    quantity.name = "thinning", quantity.value_count = 2, quantity.values = thinning;
    REFUSED(dsm_mesh_with_quantity(context, mesh, &quantity, &colored, &report), DSM_ERROR_ARGUMENT, "needs 5 values");
    quantity.location = DSM_LOCATION_ELEMENT;
    OK(dsm_mesh_with_quantity(context, mesh, &quantity, &colored, NULL));
    CHECK(!strcmp(dsm_mesh_quantity_name(colored, 0), "thinning") && !dsm_mesh_quantity_name(colored, 1));
    STRUCT(dsm_quantity, view);
    OK(dsm_mesh_get_quantity(colored, "thinning", &view));
    CHECK(view.location == DSM_LOCATION_ELEMENT && view.value_count == 2 && view.values[1] == 0.23);

    STRUCT(dsm_picture_options, options);
    options.width = 256, options.height = 200, options.title = "Thinning";
    OK(dsm_mesh_draw_memory(context, colored, &options, &png, NULL));
    CHECK(dsm_buffer_size(png) > 1000 && !memcmp(dsm_buffer_data(png), "\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1\0\0\0\0\xc8", 24));
    options.quantity = "stress";
    REFUSED(dsm_mesh_draw(context, colored, "stress.png", &options, &report), DSM_ERROR_ARGUMENT, "the mesh has: thinning");
    OK(dsm_buffer_release(png) | dsm_mesh_release(colored));
}

int main(void) {
    dsm_context *context = context_with(1);
    dsm_mesh *mesh = NULL;
    dsm_mesh_arrays arrays = input();
    OK(dsm_mesh_create(context, &arrays, &mesh, NULL));
    arrays_come_back(mesh);
    bad_arrays_are_refused(context);
    parts_are_selected_and_described(context, mesh);
    a_host_draws_its_own_quantity(context, mesh);
    OK(dsm_mesh_release(mesh) | dsm_context_release(context));
    return 0;
}
