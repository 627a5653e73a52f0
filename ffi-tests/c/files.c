/* Meshes and tables, on disk and in memory. */
#include "check.h"

static int holds(const dsm_buffer *buffer, const char *text) {
    return dsm_buffer_size(buffer) == strlen(text) && !memcmp(dsm_buffer_data(buffer), text, strlen(text));
}

static void every_format_comes_back(dsm_context *context) {
    const char *const formats[] = {"k", "bdf", "inp", "stl", "obj", "ply", "vtu"};
    dsm_mesh *mesh = sheet(context, 5, 1, 0);
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        char path[32];
        dsm_mesh *copies[2];
        dsm_buffer *buffer = NULL;
        sprintf(path, "\xea\xb8\x88\xed\x98\x95.%s", formats[i]);
        OK(dsm_mesh_write(context, mesh, path, NULL, NULL));
        OK(dsm_mesh_read(context, path, NULL, &copies[0], NULL));
        STRUCT(dsm_write_options, options);
        options.format = formats[i], options.text = 1;
        OK(dsm_mesh_write_memory(context, mesh, &options, &buffer, NULL));
        OK(dsm_mesh_read_memory(context, dsm_buffer_data(buffer), dsm_buffer_size(buffer), path, NULL, &copies[1], NULL));
        for (int j = 0; j < 2; j++) {
            dsm_report *report = NULL;
            OK(dsm_mesh_describe(context, copies[j], &report));
            CHECK(figure(report, "nodes") == 25 && figure(report, "area") == 10000 && figure(report, "bounds.min.2") == 1);
            OK(dsm_report_release(report) | dsm_mesh_release(copies[j]));
        }
        OK(dsm_buffer_release(buffer));
    }
    REFUSED(dsm_mesh_write(context, mesh, "no/such/folder.k", NULL, &report), DSM_ERROR_IO, "folder.k");
    REFUSED(dsm_mesh_write(context, mesh, "mesh.doc", NULL, &report), DSM_ERROR_ARGUMENT, "no known format");
    OK(dsm_mesh_release(mesh));
}

static void a_host_edits_a_deck(dsm_context *context) {
    const char *deck = "$ try-out 3\nGRID,1,,0.,0.,0.\nGRID,2,,1.,0.,0.\nGRID,3,,0.,1.,0.\nCTRIA3,1,5,1,2,3\nCBAR,80,6,1,2\n";
    const double nodes[] = {0, 0, 0, 1, 0, 0.5, 0, 1, 0, 1, 1, 0};
    const uint32_t triangles[] = {0, 1, 2, 1, 3, 2};
    const int64_t node_ids[] = {1, 2, 3, 0}, element_ids[] = {1, 0}, part_ids[] = {5, 5};
    dsm_mesh *mesh = NULL, *edited = NULL;
    dsm_buffer *buffer = NULL;
    dsm_report *report = NULL;
    OK(dsm_mesh_read_memory(context, deck, strlen(deck), "die.bdf", NULL, &mesh, &report));
    CHECK(dsm_report_warning_count(report) == 1 && !strcmp(dsm_report_warning_code(report, 0), "not_shells"));
    CHECK(strstr(dsm_report_warning(report, 0), "CBAR (1)"));

    STRUCT(dsm_mesh_arrays, arrays);
    arrays.node_count = 4, arrays.nodes = nodes, arrays.node_ids = node_ids;
    arrays.element_count = 2, arrays.corners_per_element = 3, arrays.elements = triangles;
    arrays.element_ids = element_ids, arrays.part_ids = part_ids;
    OK(dsm_mesh_edit(context, mesh, &arrays, &edited, NULL));
    STRUCT(dsm_write_options, options);
    options.format = "bdf";
    OK(dsm_mesh_write_memory(context, edited, &options, &buffer, NULL));
    CHECK(holds(buffer, "$ try-out 3\nGRID,1,,0.,0.,0.\nGRID,2,,1.,0.,0.5\nGRID,3,,0.,1.,0.\nCTRIA3,1,5,1,2,3\nCBAR,80,6,1,2\n"
                        "GRID           4       0     1.0     1.0     0.0\nCTRIA3        81       5       2       4       3\n"));
    OK(dsm_buffer_release(buffer) | dsm_report_release(report) | dsm_mesh_release(edited) | dsm_mesh_release(mesh));
}

static void a_deck_in_memory_reads_files_only_when_told_where(dsm_context *context) {
    const char *deck = "*KEYWORD\n*INCLUDE\nsheet.k\n*END\n";
    dsm_mesh *included = sheet(context, 3, 0, 0), *mesh = NULL;
    OK(dsm_mesh_write(context, included, "sheet.k", NULL, NULL));
    STRUCT(dsm_read_options, options);
    options.format = "k";
    REFUSED(dsm_mesh_read_memory(context, deck, strlen(deck), NULL, &options, &mesh, &report), DSM_ERROR_FORMAT, "buffer, line 3");
    options.include_folder = ".";
    OK(dsm_mesh_read_memory(context, deck, strlen(deck), NULL, &options, &mesh, NULL));
    CHECK(arrays_of(mesh).element_count == 4);
    OK(dsm_mesh_release(mesh) | dsm_mesh_release(included));
}

static void tables_become_fields(dsm_context *context) {
    const char *text = "Nr;a;b;c;d;e;f\r\n1;0;0;0;0;0;0,5\r\n2;10;0;0;10;0;0,5\r\n3;10;0;0;10;0;4\r\n";
    const char *const columns[] = {"a", "b", "c", "5", "6", "7"};
    dsm_table *table = NULL;
    dsm_field *field = NULL;
    write_text("table.csv", text);
    STRUCT(dsm_table_options, options);
    options.columns = columns, options.column_count = 6, options.kind = DSM_TABLE_MEASURED;
    OK(dsm_table_read(context, "table.csv", &options, &table, NULL));
    CHECK(dsm_table_count(table) == 3 && dsm_table_points(table)[3] == 10);
    CHECK(dsm_table_vectors(table)[3] == 0 && dsm_table_vectors(table)[5] == 0.5);
    REFUSED(dsm_field_from_table(context, table, NULL, &field, &report), DSM_ERROR_DATA, "table.csv: line 3 and line 4");
    OK(dsm_table_release(table));

    double vector[3];
    OK(dsm_table_read_memory(context, text, (size_t)(strstr(text, "\n3;") - text) + 1, NULL, &options, &table, NULL));
    OK(dsm_field_from_table(context, table, NULL, &field, NULL));
    OK(dsm_field_evaluate(context, field, dsm_table_points(table), 1, vector, NULL, NULL));
    NEAR(vector[2], 0.5, 1e-12);
    OK(dsm_field_release(field) | dsm_table_release(table));
    options.decimal = DSM_DECIMAL_POINT;
    REFUSED(dsm_table_read_memory(context, text, strlen(text), "t", &options, &table, &report), DSM_ERROR_FORMAT, "t, line 2");
}

int main(void) {
    dsm_context *context = context_with(2);
    every_format_comes_back(context);
    a_host_edits_a_deck(context);
    a_deck_in_memory_reads_files_only_when_told_where(context);
    tables_become_fields(context);
    OK(dsm_context_release(context));
    return 0;
}
