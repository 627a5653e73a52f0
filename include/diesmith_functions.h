/* diesmith's functions as one table, for plugins that load the library at run time. C99. MIT OR Apache-2.0.
 * Generated from include/diesmith.h by bindings/regenerate; do not edit.
 *
 *     dsm_get_function_table_function get = ...;  // from dlsym or GetProcAddress
 *     const dsm_function_table *dsm = get(DSM_ABI_VERSION, sizeof *dsm);
 *     if (dsm)
 *         dsm->context_create(NULL, &context, NULL);
 */

#ifndef DIESMITH_FUNCTIONS_H
#define DIESMITH_FUNCTIONS_H

#include "diesmith.h"

/* The type of the one symbol to resolve, "dsm_get_function_table". */
typedef const dsm_function_table *(*dsm_get_function_table_function)(uint32_t abi_version, size_t size);

/* Each field is the function of diesmith.h that has its name after "dsm_". Fields are only ever appended. */
struct dsm_function_table {
    /* How many bytes of this struct the loaded library has. */
    size_t size;
    uint32_t (*abi_version)(void);
    const char *(*version)(void);
    const char *(*status_text)(dsm_status status);
    dsm_status (*context_options_init)(dsm_context_options *options, size_t size);
    dsm_status (*context_create)(
        const dsm_context_options *options, dsm_context **context, dsm_report **report);
    dsm_status (*context_cancel)(const dsm_context *context);
    dsm_status (*context_release)(dsm_context *context);
    dsm_status (*report_status)(const dsm_report *report);
    const char *(*report_message)(const dsm_report *report);
    size_t (*report_warning_count)(const dsm_report *report);
    const char *(*report_warning)(const dsm_report *report, size_t index);
    const char *(*report_warning_code)(const dsm_report *report, size_t index);
    dsm_status (*report_get_number)(const dsm_report *report, const char *name, double *value);
    const char *(*report_json)(const dsm_report *report);
    size_t (*report_place_count)(const dsm_report *report);
    dsm_status (*place_init)(dsm_place *place, size_t size);
    dsm_status (*report_get_place)(const dsm_report *report, size_t index, dsm_place *place);
    dsm_status (*report_release)(dsm_report *report);
    dsm_status (*mesh_arrays_init)(dsm_mesh_arrays *arrays, size_t size);
    dsm_status (*mesh_create)(
        const dsm_context *context, const dsm_mesh_arrays *arrays, dsm_mesh **mesh, dsm_report **report);
    dsm_status (*mesh_edit)(
        const dsm_context *context, const dsm_mesh *original, const dsm_mesh_arrays *arrays,
        dsm_mesh **edited, dsm_report **report);
    dsm_status (*mesh_get_arrays)(const dsm_mesh *mesh, dsm_mesh_arrays *arrays);
    dsm_status (*mesh_select)(
        const dsm_context *context, const dsm_mesh *mesh, const char *const *parts, size_t part_count,
        dsm_mesh **selected, dsm_report **report);
    dsm_status (*mesh_describe)(const dsm_context *context, const dsm_mesh *mesh, dsm_report **report);
    dsm_status (*mesh_release)(dsm_mesh *mesh);
    dsm_status (*quantity_init)(dsm_quantity *quantity, size_t size);
    const char *(*mesh_quantity_name)(const dsm_mesh *mesh, size_t index);
    dsm_status (*mesh_get_quantity)(const dsm_mesh *mesh, const char *name, dsm_quantity *quantity);
    dsm_status (*mesh_with_quantity)(
        const dsm_context *context, const dsm_mesh *mesh, const dsm_quantity *quantity, dsm_mesh **result,
        dsm_report **report);
    dsm_status (*fit_options_init)(dsm_fit_options *options, size_t size);
    dsm_status (*refine_options_init)(dsm_refine_options *options, size_t size);
    dsm_status (*curve_data_init)(dsm_curve_data *data, size_t size);
    dsm_status (*curve_create)(
        const dsm_context *context, const dsm_curve_data *data, dsm_curve **curve, dsm_report **report);
    dsm_status (*curve_fit)(
        const dsm_context *context, const double *points, size_t count, const dsm_fit_options *options,
        dsm_curve **curve, dsm_report **report);
    dsm_status (*curve_refine)(
        const dsm_context *context, const dsm_curve *curve, const dsm_refine_options *options,
        dsm_curve **refined, dsm_report **report);
    dsm_status (*curve_get_data)(const dsm_curve *curve, dsm_curve_data *data);
    dsm_status (*curve_evaluate)(
        const dsm_context *context, const dsm_curve *curve, const double *parameters, size_t count,
        double *points, double *derivatives, dsm_report **report);
    dsm_status (*curve_project)(
        const dsm_context *context, const dsm_curve *curve, const double *points, size_t count,
        double *parameters, dsm_report **report);
    dsm_status (*curve_release)(dsm_curve *curve);
    dsm_status (*surface_data_init)(dsm_surface_data *data, size_t size);
    dsm_status (*surface_create)(
        const dsm_context *context, const dsm_surface_data *data, dsm_surface **surface,
        dsm_report **report);
    dsm_status (*surface_fit)(
        const dsm_context *context, const double *points, size_t rows, size_t columns,
        const dsm_fit_options *options, dsm_surface **surface, dsm_report **report);
    dsm_status (*surface_refine)(
        const dsm_context *context, const dsm_surface *surface, const dsm_refine_options *options,
        dsm_surface **refined, dsm_report **report);
    dsm_status (*surface_get_data)(const dsm_surface *surface, dsm_surface_data *data);
    dsm_status (*surface_evaluate)(
        const dsm_context *context, const dsm_surface *surface, const double *parameters, size_t count,
        double *points, double *normals, double *derivatives, dsm_report **report);
    dsm_status (*surface_project)(
        const dsm_context *context, const dsm_surface *surface, const double *points, size_t count,
        double *parameters, dsm_report **report);
    dsm_status (*surface_release)(dsm_surface *surface);
    dsm_status (*face_init)(dsm_face *face, size_t size);
    dsm_status (*body_options_init)(dsm_body_options *options, size_t size);
    dsm_status (*body_create)(
        const dsm_context *context, const dsm_face *faces, size_t face_count,
        const dsm_body_options *options, dsm_body **body, dsm_report **report);
    dsm_status (*body_from_mesh)(
        const dsm_context *context, const dsm_mesh *mesh, dsm_body **body, dsm_report **report);
    dsm_status (*body_select)(
        const dsm_context *context, const dsm_body *body, const char *const *parts, size_t part_count,
        dsm_body **selected, dsm_report **report);
    size_t (*body_face_count)(const dsm_body *body);
    dsm_status (*body_get_face)(const dsm_body *body, size_t index, dsm_face *face);
    dsm_status (*tessellation_options_init)(dsm_tessellation_options *options, size_t size);
    dsm_status (*body_tessellate)(
        const dsm_context *context, const dsm_body *body, const dsm_tessellation_options *options,
        dsm_mesh **mesh, dsm_report **report);
    dsm_status (*body_describe)(
        const dsm_context *context, const dsm_body *body, const dsm_tessellation_options *options,
        dsm_report **report);
    dsm_status (*body_release)(dsm_body *body);
    dsm_status (*read_options_init)(dsm_read_options *options, size_t size);
    dsm_status (*mesh_read)(
        const dsm_context *context, const char *path, const dsm_read_options *options, dsm_mesh **mesh,
        dsm_report **report);
    dsm_status (*mesh_read_memory)(
        const dsm_context *context, const void *data, size_t size, const char *name,
        const dsm_read_options *options, dsm_mesh **mesh, dsm_report **report);
    dsm_status (*write_options_init)(dsm_write_options *options, size_t size);
    dsm_status (*mesh_write)(
        const dsm_context *context, const dsm_mesh *mesh, const char *path,
        const dsm_write_options *options, dsm_report **report);
    dsm_status (*mesh_write_memory)(
        const dsm_context *context, const dsm_mesh *mesh, const dsm_write_options *options,
        dsm_buffer **buffer, dsm_report **report);
    const void *(*buffer_data)(const dsm_buffer *buffer);
    size_t (*buffer_size)(const dsm_buffer *buffer);
    dsm_status (*buffer_release)(dsm_buffer *buffer);
    dsm_status (*body_read)(
        const dsm_context *context, const char *path, const dsm_read_options *options, dsm_body **body,
        dsm_report **report);
    dsm_status (*body_read_memory)(
        const dsm_context *context, const void *data, size_t size, const char *name,
        const dsm_read_options *options, dsm_body **body, dsm_report **report);
    dsm_status (*body_write)(
        const dsm_context *context, const dsm_body *body, const char *path,
        const dsm_write_options *options, dsm_report **report);
    dsm_status (*body_write_memory)(
        const dsm_context *context, const dsm_body *body, const dsm_write_options *options,
        dsm_buffer **buffer, dsm_report **report);
    dsm_status (*table_options_init)(dsm_table_options *options, size_t size);
    dsm_status (*table_read)(
        const dsm_context *context, const char *path, const dsm_table_options *options, dsm_table **table,
        dsm_report **report);
    dsm_status (*table_read_memory)(
        const dsm_context *context, const void *data, size_t size, const char *name,
        const dsm_table_options *options, dsm_table **table, dsm_report **report);
    size_t (*table_count)(const dsm_table *table);
    const double *(*table_points)(const dsm_table *table);
    const double *(*table_vectors)(const dsm_table *table);
    dsm_status (*table_release)(dsm_table *table);
    dsm_status (*field_options_init)(dsm_field_options *options, size_t size);
    dsm_status (*field_from_vectors)(
        const dsm_context *context, const double *points, const double *vectors, size_t count,
        const dsm_field_options *options, dsm_field **field, dsm_report **report);
    dsm_status (*field_from_table)(
        const dsm_context *context, const dsm_table *table, const dsm_field_options *options,
        dsm_field **field, dsm_report **report);
    dsm_status (*field_from_meshes)(
        const dsm_context *context, const dsm_mesh *formed, const dsm_mesh *nominal, const dsm_mesh *sprung,
        const dsm_field_options *options, dsm_field **field, dsm_report **report);
    dsm_status (*field_from_scan)(
        const dsm_context *context, const dsm_mesh *formed, const dsm_mesh *nominal, const dsm_mesh *scan,
        const dsm_field_options *options, dsm_field **field, dsm_report **report);
    dsm_status (*hold_options_init)(dsm_hold_options *options, size_t size);
    dsm_status (*field_hold)(
        const dsm_context *context, const dsm_field *field, const dsm_hold_options *options,
        dsm_field **held, dsm_report **report);
    dsm_status (*field_evaluate)(
        const dsm_context *context, const dsm_field *field, const double *points, size_t count,
        double *vectors, double *gradients, dsm_report **report);
    dsm_status (*field_release)(dsm_field *field);
    dsm_status (*morph_options_init)(dsm_morph_options *options, size_t size);
    dsm_status (*mesh_morph)(
        const dsm_context *context, const dsm_mesh *mesh, const dsm_field *field,
        const dsm_morph_options *options, dsm_mesh **moved, dsm_report **report);
    dsm_status (*mesh_compensate)(
        const dsm_context *context, const dsm_mesh *tool, const dsm_field *springback,
        const dsm_morph_options *options, dsm_mesh **compensated, dsm_report **report);
    dsm_status (*offset_options_init)(dsm_offset_options *options, size_t size);
    dsm_status (*mesh_offset)(
        const dsm_context *context, const dsm_mesh *mesh, const dsm_offset_options *options,
        dsm_mesh **moved, dsm_report **report);
    dsm_status (*deviation_options_init)(dsm_deviation_options *options, size_t size);
    dsm_status (*mesh_deviation)(
        const dsm_context *context, const dsm_mesh *measured, const dsm_mesh *nominal,
        const dsm_deviation_options *options, dsm_mesh **result, dsm_report **report);
    dsm_status (*surface_morph)(
        const dsm_context *context, const dsm_surface *surface, const dsm_field *field,
        const dsm_morph_options *options, dsm_surface **moved, dsm_report **report);
    dsm_status (*surface_compensate)(
        const dsm_context *context, const dsm_surface *tool, const dsm_field *springback,
        const dsm_morph_options *options, dsm_surface **compensated, dsm_report **report);
    dsm_status (*body_morph)(
        const dsm_context *context, const dsm_body *body, const dsm_field *field,
        const dsm_morph_options *options, dsm_body **moved, dsm_mesh **preview, dsm_report **report);
    dsm_status (*body_compensate)(
        const dsm_context *context, const dsm_body *tool, const dsm_field *springback,
        const dsm_morph_options *options, dsm_body **compensated, dsm_mesh **preview, dsm_report **report);
    dsm_status (*picture_options_init)(dsm_picture_options *options, size_t size);
    dsm_status (*mesh_draw)(
        const dsm_context *context, const dsm_mesh *mesh, const char *path,
        const dsm_picture_options *options, dsm_report **report);
    dsm_status (*mesh_draw_memory)(
        const dsm_context *context, const dsm_mesh *mesh, const dsm_picture_options *options,
        dsm_buffer **buffer, dsm_report **report);
    dsm_status (*chain_init)(dsm_chain *chain, size_t size);
    size_t (*chains_count)(const dsm_chains *chains);
    dsm_status (*chains_get)(const dsm_chains *chains, size_t index, dsm_chain *chain);
    dsm_status (*chains_surface)(
        const dsm_context *context, const dsm_chains *chains, size_t index, dsm_surface **surface,
        dsm_report **report);
    dsm_status (*chains_release)(dsm_chains *chains);
    dsm_status (*fillet_options_init)(dsm_fillet_options *options, size_t size);
    dsm_status (*fillet)(
        const dsm_context *context, const dsm_mesh *mesh, const dsm_fillet_options *options,
        dsm_mesh **rounded, dsm_report **report);
    dsm_status (*refillet)(
        const dsm_context *context, const dsm_mesh *mesh, const dsm_fillet_options *options,
        dsm_mesh **rounded, dsm_report **report);
    dsm_status (*fillet_preview)(
        const dsm_context *context, const dsm_mesh *mesh, const dsm_fillet_options *options,
        dsm_chains **fillets, dsm_report **report);
    dsm_status (*refillet_preview)(
        const dsm_context *context, const dsm_mesh *mesh, const dsm_fillet_options *options,
        dsm_chains **fillets, dsm_report **report);
    dsm_status (*mesh_find_chains)(
        const dsm_context *context, const dsm_mesh *mesh, const dsm_fillet_options *options,
        dsm_chains **chains, dsm_report **report);
    dsm_status (*mesh_find_fillets)(
        const dsm_context *context, const dsm_mesh *mesh, const dsm_fillet_options *options,
        dsm_chains **fillets, dsm_report **report);
    dsm_status (*mesh_curvature)(
        const dsm_context *context, const dsm_mesh *mesh, double reach, dsm_mesh **result,
        dsm_report **report);
    dsm_status (*profile_data_init)(dsm_profile_data *data, size_t size);
    dsm_status (*profile_create)(
        const dsm_context *context, const dsm_profile_data *data, dsm_profile **profile,
        dsm_report **report);
    dsm_status (*profile_tee)(
        const dsm_context *context, double flange_length, double web_length, double flange_thickness,
        double web_thickness, double corner_radius, dsm_profile **profile, dsm_report **report);
    dsm_status (*profile_options_init)(dsm_profile_options *options, size_t size);
    dsm_status (*profile_read)(
        const dsm_context *context, const char *path, const dsm_profile_options *options,
        dsm_profile **profile, dsm_report **report);
    dsm_status (*profile_read_memory)(
        const dsm_context *context, const void *data, size_t size, const char *name,
        const dsm_profile_options *options, dsm_profile **profile, dsm_report **report);
    dsm_status (*profile_release)(dsm_profile *profile);
    dsm_status (*extrude_options_init)(dsm_extrude_options *options, size_t size);
    dsm_status (*extrude)(
        const dsm_context *context, const dsm_profile *profile, const dsm_extrude_options *options,
        dsm_die **die, dsm_report **report);
    dsm_status (*die_wall)(
        const dsm_context *context, const dsm_die *die, dsm_surface **wall, dsm_report **report);
    dsm_status (*die_body)(
        const dsm_context *context, const dsm_die *die, double insert_diameter, dsm_body **body,
        dsm_report **report);
    dsm_status (*die_mesh)(
        const dsm_context *context, const dsm_die *die, double element_size, dsm_mesh **mesh,
        dsm_report **report);
    dsm_status (*die_draw)(
        const dsm_context *context, const dsm_die *die, const char *path,
        const dsm_picture_options *options, dsm_report **report);
    dsm_status (*die_draw_memory)(
        const dsm_context *context, const dsm_die *die, const dsm_picture_options *options,
        dsm_buffer **buffer, dsm_report **report);
    dsm_status (*die_release)(dsm_die *die);
    dsm_status (*body_box)(
        const dsm_context *context, const double *low, const double *high, dsm_body **body,
        dsm_report **report);
    dsm_status (*body_cylinder)(
        const dsm_context *context, const double *start, const double *end, double radius, dsm_body **body,
        dsm_report **report);
    dsm_status (*body_cone)(
        const dsm_context *context, const double *start, const double *end, double start_radius,
        double end_radius, dsm_body **body, dsm_report **report);
    dsm_status (*body_sphere)(
        const dsm_context *context, const double *center, double radius, dsm_body **body,
        dsm_report **report);
    dsm_status (*prism_options_init)(dsm_prism_options *options, size_t size);
    dsm_status (*body_prism)(
        const dsm_context *context, const dsm_profile *profile, const dsm_prism_options *options,
        dsm_body **body, dsm_report **report);
    dsm_status (*body_pipe)(
        const dsm_context *context, const double *points, size_t count, double radius, double bend,
        dsm_body **body, dsm_report **report);
    dsm_status (*body_pipe_along)(
        const dsm_context *context, const dsm_curve *const *curves, size_t count, double radius,
        dsm_body **body, dsm_report **report);
    dsm_status (*body_transform)(
        const dsm_context *context, const dsm_body *body, const double *matrix, dsm_body **result,
        dsm_report **report);
    dsm_status (*solid_options_init)(dsm_solid_options *options, size_t size);
    dsm_status (*body_boolean)(
        const dsm_context *context, int32_t operation, const dsm_body *const *bodies, size_t count,
        const dsm_solid_options *options, dsm_body **result, dsm_report **report);
    dsm_status (*mesh_boolean)(
        const dsm_context *context, int32_t operation, const dsm_mesh *const *meshes, size_t count,
        const dsm_solid_options *options, dsm_mesh **result, dsm_report **report);
    dsm_status (*body_close)(
        const dsm_context *context, const dsm_body *body, const dsm_solid_options *options,
        dsm_body **result, dsm_report **report);
    dsm_status (*body_split)(
        const dsm_context *context, const dsm_body *body, const dsm_body *sheet,
        const dsm_solid_options *options, dsm_body **back, dsm_body **front, dsm_report **report);
    dsm_status (*body_insert)(
        const dsm_context *context, const dsm_body *block, const dsm_profile *sketch,
        const dsm_prism_options *prism, const dsm_solid_options *options, dsm_body **insert,
        dsm_body **pocketed, dsm_report **report);
    dsm_status (*body_contains)(
        const dsm_context *context, const dsm_body *body, const double *points, size_t count,
        const dsm_solid_options *options, uint8_t *inside, dsm_report **report);
    dsm_status (*couple_init)(dsm_couple *couple, size_t size);
    dsm_status (*body_find_couples)(
        const dsm_context *context, const dsm_body *body, const dsm_solid_options *options,
        dsm_couples **couples, dsm_report **report);
    size_t (*couples_count)(const dsm_couples *couples);
    dsm_status (*couples_get)(const dsm_couples *couples, size_t index, dsm_couple *couple);
    dsm_status (*couples_release)(dsm_couples *couples);
    dsm_status (*mold_step_init)(dsm_mold_step *step, size_t size);
    dsm_status (*mold_options_init)(dsm_mold_options *options, size_t size);
    dsm_status (*body_draft)(
        const dsm_context *context, const dsm_body *part, const double *pull,
        const dsm_solid_options *options, dsm_mesh **mesh, dsm_report **report);
    dsm_status (*mold_create)(
        const dsm_context *context, const dsm_body *part, const dsm_mold_options *options,
        const dsm_solid_options *solid_options, dsm_mold **mold, dsm_report **report);
    dsm_status (*mold_from_job)(
        const dsm_context *context, const dsm_body *part, const char *path,
        const dsm_solid_options *solid_options, dsm_mold **mold, dsm_report **report);
    dsm_status (*mold_body)(
        const dsm_context *context, const dsm_mold *mold, int32_t which, dsm_body **body,
        dsm_report **report);
    size_t (*mold_loop_count)(const dsm_mold *mold);
    dsm_status (*mold_get_loop)(const dsm_mold *mold, size_t index, const double **points, size_t *count);
    dsm_status (*mold_draw)(
        const dsm_context *context, const dsm_mold *mold, const char *path,
        const dsm_picture_options *options, dsm_report **report);
    dsm_status (*mold_draw_memory)(
        const dsm_context *context, const dsm_mold *mold, const dsm_picture_options *options,
        dsm_buffer **buffer, dsm_report **report);
    dsm_status (*mold_release)(dsm_mold *mold);
    dsm_status (*graded_material_init)(dsm_graded_material *material, size_t size);
    dsm_status (*graded_create)(
        const dsm_context *context, const dsm_graded_object *object, const dsm_graded_material *materials,
        size_t material_count, const dsm_graded_material *palette, size_t palette_count,
        const dsm_solid_options *options, dsm_graded **graded, dsm_report **report);
    dsm_status (*graded_read)(
        const dsm_context *context, const char *path, const dsm_read_options *options, dsm_graded **graded,
        dsm_report **report);
    dsm_status (*graded_read_memory)(
        const dsm_context *context, const void *data, size_t size, const char *name,
        const dsm_read_options *options, dsm_graded **graded, dsm_report **report);
    dsm_status (*graded_write)(
        const dsm_context *context, const dsm_graded *graded, const char *path, int32_t embed,
        dsm_report **report);
    dsm_status (*graded_write_memory)(
        const dsm_context *context, const dsm_graded *graded, dsm_buffer **buffer, dsm_report **report);
    size_t (*graded_material_count)(const dsm_graded *graded);
    const char *(*graded_material_name)(const dsm_graded *graded, size_t index);
    dsm_status (*graded_get_bounds)(const dsm_graded *graded, double *low, double *high);
    dsm_status (*graded_release)(dsm_graded *graded);
    dsm_status (*graded_composition_uniform)(
        const dsm_context *context, const char *material, dsm_graded_composition **composition,
        dsm_report **report);
    dsm_status (*graded_composition_stops)(
        const dsm_context *context, const dsm_graded_parameter *along, const double *values,
        const char *const *materials, size_t count, dsm_graded_composition **composition,
        dsm_report **report);
    dsm_status (*graded_composition_blend)(
        const dsm_context *context, const dsm_graded_parameter *const *distances,
        const char *const *materials, const double *powers, size_t count,
        dsm_graded_composition **composition, dsm_report **report);
    dsm_status (*graded_composition_formulas)(
        const dsm_context *context, const dsm_graded_parameter *const *parameters, const char *const *names,
        size_t parameter_count, const char *const *materials, const char *const *formulas,
        size_t material_count, int32_t normalize, dsm_graded_composition **composition,
        dsm_report **report);
    dsm_status (*graded_composition_callback)(
        const dsm_context *context, const dsm_graded_parameter *const *parameters, size_t parameter_count,
        const char *const *materials, size_t material_count, int32_t normalize,
        dsm_graded_callback callback, void *user_data, dsm_graded_composition **composition,
        dsm_report **report);
    dsm_status (*graded_composition_sweep)(
        const dsm_context *context, const dsm_graded_composition *section, const double *points,
        size_t count, double bend, const double *x_axis, dsm_graded_composition **composition,
        dsm_report **report);
    dsm_status (*graded_composition_release)(dsm_graded_composition *composition);
    dsm_status (*graded_weight_init)(dsm_graded_weight *weight, size_t size);
    dsm_status (*graded_object_primitive)(
        const dsm_context *context, const dsm_graded_shape *shape,
        const dsm_graded_composition *composition, dsm_graded_object **object, dsm_report **report);
    dsm_status (*graded_object_boolean)(
        const dsm_context *context, int32_t operation, const dsm_graded_object *first,
        const dsm_graded_object *second, double alpha, const dsm_graded_weight *first_weight,
        const dsm_graded_weight *second_weight, dsm_graded_object **object, dsm_report **report);
    dsm_status (*graded_object_join)(
        const dsm_context *context, const dsm_graded_object *const *members, size_t count,
        dsm_graded_object **object, dsm_report **report);
    dsm_status (*graded_object_release)(dsm_graded_object *object);
    dsm_status (*voxel_options_init)(dsm_voxel_options *options, size_t size);
    dsm_status (*graded_sample)(
        const dsm_context *context, const dsm_graded *graded, const double *points, size_t count,
        double *fractions, dsm_report **report);
    dsm_status (*graded_sample_elements)(
        const dsm_context *context, const dsm_graded *graded, const double *nodes, size_t node_count,
        const uint32_t *elements, size_t element_count, size_t corners_per_element, double *fractions,
        dsm_report **report);
    dsm_status (*graded_mix)(
        const dsm_context *context, const dsm_graded *graded, const char *property, const double *fractions,
        size_t count, double *values, dsm_report **report);
    dsm_status (*graded_measure)(
        const dsm_context *context, const dsm_graded *graded, size_t samples, double *volumes,
        dsm_report **report);
    dsm_status (*graded_count_voxels)(
        const dsm_context *context, const dsm_graded *graded, const dsm_voxel_options *options,
        size_t *counts, dsm_report **report);
    dsm_status (*graded_voxelize)(
        const dsm_context *context, const dsm_graded *graded, const dsm_voxel_options *options,
        double *fractions, size_t capacity, dsm_report **report);
    dsm_status (*graded_write_voxels)(
        const dsm_context *context, const dsm_graded *graded, const char *path,
        const dsm_voxel_options *options, dsm_report **report);
    dsm_status (*graded_write_elements)(
        const dsm_context *context, const dsm_graded *graded, const char *mesh_path, const char *path,
        size_t bands, const dsm_read_options *reading, const dsm_write_options *writing,
        dsm_report **report);
    dsm_status (*graded_boundary)(
        const dsm_context *context, const dsm_graded *graded, const char *at, dsm_body **body,
        dsm_report **report);
    dsm_status (*graded_draw)(
        const dsm_context *context, const dsm_graded *graded, const double *origin, const double *normal,
        const char *path, const dsm_picture_options *options, dsm_report **report);
    dsm_status (*graded_draw_memory)(
        const dsm_context *context, const dsm_graded *graded, const double *origin, const double *normal,
        const dsm_picture_options *options, dsm_buffer **buffer, dsm_report **report);
    dsm_status (*graded_parameter_axis)(
        const dsm_context *context, const double *origin, const double *direction,
        dsm_graded_parameter **parameter, dsm_report **report);
    dsm_status (*graded_parameter_azimuth)(
        const dsm_context *context, const double *origin, const double *direction, const double *x_axis,
        dsm_graded_parameter **parameter, dsm_report **report);
    dsm_status (*graded_parameter_polar)(
        const dsm_context *context, const double *origin, const double *direction,
        dsm_graded_parameter **parameter, dsm_report **report);
    dsm_status (*graded_parameter_distance)(
        const dsm_context *context, int32_t entity, const double *points, size_t count,
        dsm_graded_parameter **parameter, dsm_report **report);
    dsm_status (*graded_parameter_face_distance)(
        const dsm_context *context, const int64_t *ids, size_t id_count, const char *const *names,
        size_t name_count, dsm_graded_parameter **parameter, dsm_report **report);
    dsm_status (*graded_parameter_path_distance)(
        const dsm_context *context, const double *points, size_t count, double bend,
        dsm_graded_parameter **parameter, dsm_report **report);
    dsm_status (*graded_parameter_shape_distance)(
        const dsm_context *context, const dsm_graded_shape *shape, dsm_graded_parameter **parameter,
        dsm_report **report);
    dsm_status (*graded_parameter_voxels)(
        const dsm_context *context, const double *values, size_t count, size_t x_count, size_t y_count,
        const double *origin, const double *spacing, dsm_graded_parameter **parameter, dsm_report **report);
    dsm_status (*graded_parameter_read_voxels)(
        const dsm_context *context, const char *path, const char *array, dsm_graded_parameter **parameter,
        dsm_report **report);
    dsm_status (*graded_parameter_release)(dsm_graded_parameter *parameter);
    dsm_status (*graded_shape_box)(
        const dsm_context *context, const double *low, const double *high, dsm_graded_shape **shape,
        dsm_report **report);
    dsm_status (*graded_shape_sphere)(
        const dsm_context *context, const double *center, double radius, dsm_graded_shape **shape,
        dsm_report **report);
    dsm_status (*graded_shape_cone)(
        const dsm_context *context, const double *start, const double *end, double start_radius,
        double end_radius, dsm_graded_shape **shape, dsm_report **report);
    dsm_status (*graded_shape_pipe)(
        const dsm_context *context, const double *points, size_t count, double radius, double bend,
        dsm_graded_shape **shape, dsm_report **report);
    dsm_status (*graded_shape_from_body)(
        const dsm_context *context, const dsm_body *body, dsm_graded_shape **shape, dsm_report **report);
    dsm_status (*graded_shape_from_mesh)(
        const dsm_context *context, const dsm_mesh *mesh, dsm_graded_shape **shape, dsm_report **report);
    dsm_status (*graded_shape_release)(dsm_graded_shape *shape);
};

#endif
