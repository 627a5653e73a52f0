"""The C ABI as it is, for ctypes. diesmith.h documents it.

Generated from include/diesmith.h by bindings/regenerate; do not edit.
"""

import ctypes as ct

from ._library import Library

DSM_ABI_VERSION = 1
DSM_LOCATION_NODE = 0
DSM_LOCATION_ELEMENT = 1
DSM_UNIT_NONE = 0
DSM_UNIT_LENGTH = 1
DSM_UNIT_DEGREE = 2
DSM_CURVE_LINE = 0
DSM_CURVE_ELLIPSE = 1
DSM_CURVE_NURBS = 2
DSM_SURFACE_PLANE = 0
DSM_SURFACE_CYLINDER = 1
DSM_SURFACE_CONE = 2
DSM_SURFACE_SPHERE = 3
DSM_SURFACE_TORUS = 4
DSM_SURFACE_REVOLUTION = 5
DSM_SURFACE_EXTRUSION = 6
DSM_SURFACE_OFFSET = 7
DSM_SURFACE_NURBS = 8
DSM_SURFACE_POLYNOMIAL = 9
DSM_TABLE_AUTO = 0
DSM_TABLE_VECTORS = 1
DSM_TABLE_MEASURED = 2
DSM_DECIMAL_AUTO = 0
DSM_DECIMAL_POINT = 1
DSM_DECIMAL_COMMA = 2
DSM_ALIGN_AUTO = 0
DSM_ALIGN_OFF = 1
DSM_ALIGN_ON = 2
DSM_BOOLEAN_UNION = 0
DSM_BOOLEAN_INTERSECTION = 1
DSM_BOOLEAN_DIFFERENCE = 2
DSM_MOLD_STEP_CAVITY = 0
DSM_MOLD_STEP_CORE = 1
DSM_MOLD_STEP_LINE = 2
DSM_MOLD_STEP_EXTRUDE = 3
DSM_MOLD_STEP_SWEEP = 4
DSM_MOLD_STEP_PLANE = 5
DSM_MOLD_STEP_FILL_HOLES = 6
DSM_MOLD_STEP_UNTRIM = 7
DSM_MOLD_STEP_REGISTER = 8
DSM_MOLD_CORE = 0
DSM_MOLD_CAVITY = 1
DSM_MOLD_PARTING_SURFACE = 2
DSM_ENTITY_SURFACE = 0
DSM_ENTITY_FACES = 1
DSM_ENTITY_EDGES = 2
DSM_ENTITY_VERTICES = 3
DSM_ENTITY_POINTS = 4
DSM_ENTITY_LINE = 5
DSM_BOOLEAN_PARTITION = 3
DSM_OK = 0
DSM_ERROR_ARGUMENT = 1
DSM_ERROR_HANDLE = 2
DSM_ERROR_DATA = 3
DSM_ERROR_FORMAT = 4
DSM_ERROR_IO = 5
DSM_ERROR_LIMIT = 6
DSM_ERROR_CANCELED = 7
DSM_ERROR_INTERNAL = 8

dsm_progress_callback = ct.CFUNCTYPE(ct.c_int32, ct.c_void_p, ct.c_char_p, ct.c_double)
dsm_graded_callback = ct.CFUNCTYPE(
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.POINTER(ct.c_double),
    ct.c_size_t,
)


class dsm_context_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("threads", ct.c_size_t),
        ("memory_limit", ct.c_uint64),
        ("progress", dsm_progress_callback),
        ("user_data", ct.c_void_p),
    )


class dsm_place(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("warning", ct.c_int64),
        ("point", ct.c_double * 3),
        ("node_id", ct.c_int64),
        ("element_id", ct.c_int64),
        ("face_id", ct.c_int64),
    )


class dsm_mesh_arrays(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("node_count", ct.c_size_t),
        ("nodes", ct.POINTER(ct.c_double)),
        ("node_ids", ct.POINTER(ct.c_int64)),
        ("element_count", ct.c_size_t),
        ("corners_per_element", ct.c_size_t),
        ("elements", ct.POINTER(ct.c_uint32)),
        ("element_ids", ct.POINTER(ct.c_int64)),
        ("part_ids", ct.POINTER(ct.c_int64)),
        ("listed_part_count", ct.c_size_t),
        ("listed_part_ids", ct.POINTER(ct.c_int64)),
        ("listed_part_names", ct.POINTER(ct.c_char_p)),
    )


class dsm_quantity(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("name", ct.c_char_p),
        ("location", ct.c_int32),
        ("unit", ct.c_int32),
        ("value_count", ct.c_size_t),
        ("values", ct.POINTER(ct.c_double)),
    )


class dsm_fit_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("degree", ct.c_size_t),
        ("tolerance", ct.c_double),
    )


class dsm_refine_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("degree", ct.c_size_t * 2),
        ("knot_count", ct.c_size_t * 2),
        ("knots", ct.POINTER(ct.c_double) * 2),
    )


class dsm_curve_data(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("kind", ct.c_int32),
        ("periodic", ct.c_int32),
        ("range", ct.c_double * 2),
        ("origin", ct.c_double * 3),
        ("x_axis", ct.c_double * 3),
        ("y_axis", ct.c_double * 3),
        ("degree", ct.c_size_t),
        ("point_count", ct.c_size_t),
        ("points", ct.POINTER(ct.c_double)),
        ("weights", ct.POINTER(ct.c_double)),
        ("knot_count", ct.c_size_t),
        ("knots", ct.POINTER(ct.c_double)),
    )


class dsm_surface_data(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("kind", ct.c_int32),
        ("reserved", ct.c_int32),
        ("domain", ct.c_double * 4),
        ("closed", ct.c_int32 * 2),
        ("periodic", ct.c_int32 * 2),
        ("origin", ct.c_double * 3),
        ("axis", ct.c_double * 3),
        ("x_axis", ct.c_double * 3),
        ("radius", ct.c_double),
        ("minor_radius", ct.c_double),
        ("angle", ct.c_double),
        ("distance", ct.c_double),
        ("profile", ct.c_void_p),
        ("base", ct.c_void_p),
        ("degree", ct.c_size_t * 2),
        ("point_count", ct.c_size_t * 2),
        ("points", ct.POINTER(ct.c_double)),
        ("weights", ct.POINTER(ct.c_double)),
        ("knot_count", ct.c_size_t * 2),
        ("knots", ct.POINTER(ct.c_double) * 2),
        ("coefficients", ct.POINTER(ct.c_double)),
    )


class dsm_face(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("id", ct.c_int64),
        ("name", ct.c_char_p),
        ("surface", ct.c_void_p),
        ("reversed", ct.c_int32),
        ("has_color", ct.c_int32),
        ("color", ct.c_double * 3),
        ("loop_count", ct.c_size_t),
        ("loop_sizes", ct.POINTER(ct.c_size_t)),
        ("trims", ct.POINTER(ct.c_void_p)),
        ("edges", ct.POINTER(ct.c_void_p)),
        ("edge_indices", ct.POINTER(ct.c_int64)),
        ("part", ct.c_size_t),
        ("part_name", ct.c_char_p),
        ("is_solid", ct.c_int32),
        ("shell", ct.c_int32),
        ("source_input", ct.c_size_t),
        ("source_face_id", ct.c_int64),
    )


class dsm_body_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("sew", ct.c_double),
    )


class dsm_tessellation_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("chord", ct.c_double),
        ("angle", ct.c_double),
        ("by_part", ct.c_int32),
        ("reserved", ct.c_int32),
    )


class dsm_read_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("format", ct.c_char_p),
        ("encoding", ct.c_char_p),
        ("include_folder", ct.c_char_p),
        ("sew", ct.c_double),
    )


class dsm_write_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("format", ct.c_char_p),
        ("text", ct.c_int32),
        ("overwrite_includes", ct.c_int32),
    )


class dsm_table_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("column_count", ct.c_size_t),
        ("columns", ct.POINTER(ct.c_char_p)),
        ("kind", ct.c_int32),
        ("decimal", ct.c_int32),
        ("encoding", ct.c_char_p),
    )


class dsm_field_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("noise", ct.c_double),
        ("symmetry_plane_count", ct.c_size_t),
        ("symmetry_planes", ct.POINTER(ct.c_double)),
        ("search_distance", ct.c_double),
        ("skin_offset", ct.c_double),
        ("align", ct.c_int32),
        ("reserved", ct.c_int32),
    )


class dsm_hold_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("region", ct.c_void_p),
        ("box_count", ct.c_size_t),
        ("boxes", ct.POINTER(ct.c_double)),
        ("transition", ct.c_double),
    )


class dsm_morph_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("scale", ct.c_double),
        ("part_count", ct.c_size_t),
        ("parts", ct.POINTER(ct.c_char_p)),
        ("press_direction", ct.c_double * 3),
        ("tolerance", ct.c_double),
        ("angle_tolerance", ct.c_double),
        ("keep_knots", ct.c_int32),
        ("reserved", ct.c_int32),
        ("tessellation", ct.POINTER(dsm_tessellation_options)),
    )


class dsm_offset_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("distance", ct.c_double),
        ("gap", ct.c_double),
        ("part_count", ct.c_size_t),
        ("parts", ct.POINTER(ct.c_char_p)),
    )


class dsm_deviation_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("tolerance", ct.c_double),
        ("align", ct.c_int32),
        ("reserved", ct.c_int32),
    )


class dsm_picture_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("width", ct.c_uint32),
        ("height", ct.c_uint32),
        ("quantity", ct.c_char_p),
        ("range", ct.c_double * 2),
        ("view_direction", ct.c_double * 3),
        ("title", ct.c_char_p),
        ("length_unit", ct.c_char_p),
    )


class dsm_chain(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("section_count", ct.c_size_t),
        ("spine", ct.POINTER(ct.c_double)),
        ("left", ct.POINTER(ct.c_double)),
        ("right", ct.POINTER(ct.c_double)),
        ("radii", ct.POINTER(ct.c_double)),
        ("node_ids", ct.POINTER(ct.c_int64)),
        ("point", ct.c_double * 3),
        ("length", ct.c_double),
        ("closed", ct.c_int32),
        ("convex", ct.c_int32),
    )


class dsm_fillet_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("radius", ct.c_double),
        ("point_count", ct.c_size_t),
        ("points", ct.POINTER(ct.c_double)),
        ("node_count", ct.c_size_t),
        ("node_ids", ct.POINTER(ct.c_int64)),
        ("edge_count", ct.c_size_t),
        ("edges", ct.POINTER(ct.c_int64)),
        ("station_count", ct.c_size_t),
        ("stations", ct.POINTER(ct.c_double)),
        ("part_count", ct.c_size_t),
        ("parts", ct.POINTER(ct.c_char_p)),
        ("angle", ct.c_double),
        ("transition", ct.c_double),
        ("chord", ct.c_double),
        ("element_size", ct.c_double),
        ("across", ct.c_size_t),
        ("along", ct.c_size_t),
        ("all", ct.c_int32),
        ("clamp", ct.c_int32),
    )


class dsm_profile_data(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("loop_count", ct.c_size_t),
        ("loop_sizes", ct.POINTER(ct.c_size_t)),
        ("corners", ct.POINTER(ct.c_double)),
        ("bulges", ct.POINTER(ct.c_double)),
        ("curve_count", ct.c_size_t),
        ("curves", ct.POINTER(ct.c_void_p)),
        ("gap", ct.c_double),
    )


class dsm_profile_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("layer_count", ct.c_size_t),
        ("layers", ct.POINTER(ct.c_char_p)),
        ("unit", ct.c_double),
        ("gap", ct.c_double),
        ("encoding", ct.c_char_p),
    )


class dsm_extrude_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("billet_radius", ct.c_double),
        ("billet_radius_y", ct.c_double),
        ("billet", ct.c_void_p),
        ("length", ct.c_double),
        ("entry_length", ct.c_double),
        ("exit_length", ct.c_double),
        ("entry_tilt", ct.c_double),
        ("exit_tilt", ct.c_double),
        ("shift", ct.c_double * 2),
        ("land", ct.c_double),
        ("straight", ct.c_int32),
        ("reserved", ct.c_int32),
    )


class dsm_prism_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("origin", ct.c_double * 3),
        ("axis", ct.c_double * 3),
        ("x_axis", ct.c_double * 3),
        ("depth", ct.c_double),
        ("draft", ct.c_double),
        ("clearance", ct.c_double),
    )


class dsm_solid_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("gap", ct.c_double),
        ("bridge", ct.c_double),
        ("chord", ct.c_double),
        ("angle", ct.c_double),
    )


class dsm_couple(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("left_face_id", ct.c_int64),
        ("right_face_id", ct.c_int64),
        ("point_count", ct.c_size_t),
        ("points", ct.POINTER(ct.c_double)),
    )


class dsm_mold_step(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("kind", ct.c_int32),
        ("reserved", ct.c_int32),
        ("face_count", ct.c_size_t),
        ("face_ids", ct.POINTER(ct.c_int64)),
        ("edge_count", ct.c_size_t),
        ("edge_points", ct.POINTER(ct.c_double)),
        ("direction", ct.c_double * 3),
        ("surface", ct.c_void_p),
    )


class dsm_mold_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("pull", ct.c_double * 3),
        ("shrink", ct.c_double * 3),
        ("margins", ct.c_double * 3),
        ("block", ct.c_double * 3),
        ("step_count", ct.c_size_t),
        ("steps", ct.POINTER(dsm_mold_step)),
        ("complete", ct.c_int32),
        ("reserved", ct.c_int32),
    )


class dsm_graded_weight(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("width", ct.c_double),
        ("stop_count", ct.c_size_t),
        ("stops", ct.POINTER(ct.c_double)),
        ("formula", ct.c_char_p),
        ("callback", dsm_graded_callback),
        ("user_data", ct.c_void_p),
    )


class dsm_graded_material(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("name", ct.c_char_p),
        ("color", ct.c_double * 3),
        ("value_count", ct.c_size_t),
        ("value_names", ct.POINTER(ct.c_char_p)),
        ("values", ct.POINTER(ct.c_double)),
    )


class dsm_voxel_options(ct.Structure):
    _fields_ = (
        ("size", ct.c_size_t),
        ("spacing", ct.c_double * 3),
        ("low", ct.c_double * 3),
        ("high", ct.c_double * 3),
        ("first_layer", ct.c_size_t),
        ("layer_count", ct.c_size_t),
        ("bands", ct.c_size_t),
        ("dither", ct.c_int32),
        ("reserved", ct.c_int32),
    )


library = Library(DSM_ABI_VERSION)

dsm_abi_version = library.function("dsm_abi_version", ct.c_uint32)
dsm_version = library.function("dsm_version", ct.c_char_p)
dsm_status_text = library.function("dsm_status_text", ct.c_char_p, ct.c_int32)
dsm_get_function_table = library.function("dsm_get_function_table", ct.c_void_p, ct.c_uint32, ct.c_size_t)
dsm_context_options_init = library.function(
    "dsm_context_options_init", ct.c_int32, ct.POINTER(dsm_context_options), ct.c_size_t
)
dsm_context_create = library.function(
    "dsm_context_create",
    ct.c_int32,
    ct.POINTER(dsm_context_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_context_cancel = library.function("dsm_context_cancel", ct.c_int32, ct.c_void_p)
dsm_context_release = library.function("dsm_context_release", ct.c_int32, ct.c_void_p)
dsm_report_status = library.function("dsm_report_status", ct.c_int32, ct.c_void_p)
dsm_report_message = library.function("dsm_report_message", ct.c_char_p, ct.c_void_p)
dsm_report_warning_count = library.function("dsm_report_warning_count", ct.c_size_t, ct.c_void_p)
dsm_report_warning = library.function("dsm_report_warning", ct.c_char_p, ct.c_void_p, ct.c_size_t)
dsm_report_warning_code = library.function("dsm_report_warning_code", ct.c_char_p, ct.c_void_p, ct.c_size_t)
dsm_report_get_number = library.function(
    "dsm_report_get_number", ct.c_int32, ct.c_void_p, ct.c_char_p, ct.POINTER(ct.c_double)
)
dsm_report_json = library.function("dsm_report_json", ct.c_char_p, ct.c_void_p)
dsm_report_place_count = library.function("dsm_report_place_count", ct.c_size_t, ct.c_void_p)
dsm_place_init = library.function("dsm_place_init", ct.c_int32, ct.POINTER(dsm_place), ct.c_size_t)
dsm_report_get_place = library.function(
    "dsm_report_get_place", ct.c_int32, ct.c_void_p, ct.c_size_t, ct.POINTER(dsm_place)
)
dsm_report_release = library.function("dsm_report_release", ct.c_int32, ct.c_void_p)
dsm_mesh_arrays_init = library.function(
    "dsm_mesh_arrays_init", ct.c_int32, ct.POINTER(dsm_mesh_arrays), ct.c_size_t
)
dsm_mesh_create = library.function(
    "dsm_mesh_create",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(dsm_mesh_arrays),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_mesh_edit = library.function(
    "dsm_mesh_edit",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_mesh_arrays),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_mesh_get_arrays = library.function(
    "dsm_mesh_get_arrays", ct.c_int32, ct.c_void_p, ct.POINTER(dsm_mesh_arrays)
)
dsm_mesh_select = library.function(
    "dsm_mesh_select",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_char_p),
    ct.c_size_t,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_mesh_describe = library.function(
    "dsm_mesh_describe", ct.c_int32, ct.c_void_p, ct.c_void_p, ct.POINTER(ct.c_void_p)
)
dsm_mesh_release = library.function("dsm_mesh_release", ct.c_int32, ct.c_void_p)
dsm_quantity_init = library.function("dsm_quantity_init", ct.c_int32, ct.POINTER(dsm_quantity), ct.c_size_t)
dsm_mesh_quantity_name = library.function("dsm_mesh_quantity_name", ct.c_char_p, ct.c_void_p, ct.c_size_t)
dsm_mesh_get_quantity = library.function(
    "dsm_mesh_get_quantity", ct.c_int32, ct.c_void_p, ct.c_char_p, ct.POINTER(dsm_quantity)
)
dsm_mesh_with_quantity = library.function(
    "dsm_mesh_with_quantity",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_quantity),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_fit_options_init = library.function(
    "dsm_fit_options_init", ct.c_int32, ct.POINTER(dsm_fit_options), ct.c_size_t
)
dsm_refine_options_init = library.function(
    "dsm_refine_options_init", ct.c_int32, ct.POINTER(dsm_refine_options), ct.c_size_t
)
dsm_curve_data_init = library.function(
    "dsm_curve_data_init", ct.c_int32, ct.POINTER(dsm_curve_data), ct.c_size_t
)
dsm_curve_create = library.function(
    "dsm_curve_create",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(dsm_curve_data),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_curve_fit = library.function(
    "dsm_curve_fit",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.POINTER(dsm_fit_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_curve_refine = library.function(
    "dsm_curve_refine",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_refine_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_curve_get_data = library.function(
    "dsm_curve_get_data", ct.c_int32, ct.c_void_p, ct.POINTER(dsm_curve_data)
)
dsm_curve_evaluate = library.function(
    "dsm_curve_evaluate",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_void_p),
)
dsm_curve_project = library.function(
    "dsm_curve_project",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_void_p),
)
dsm_curve_release = library.function("dsm_curve_release", ct.c_int32, ct.c_void_p)
dsm_surface_data_init = library.function(
    "dsm_surface_data_init", ct.c_int32, ct.POINTER(dsm_surface_data), ct.c_size_t
)
dsm_surface_create = library.function(
    "dsm_surface_create",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(dsm_surface_data),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_surface_fit = library.function(
    "dsm_surface_fit",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.c_size_t,
    ct.POINTER(dsm_fit_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_surface_refine = library.function(
    "dsm_surface_refine",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_refine_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_surface_get_data = library.function(
    "dsm_surface_get_data", ct.c_int32, ct.c_void_p, ct.POINTER(dsm_surface_data)
)
dsm_surface_evaluate = library.function(
    "dsm_surface_evaluate",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_void_p),
)
dsm_surface_project = library.function(
    "dsm_surface_project",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_void_p),
)
dsm_surface_release = library.function("dsm_surface_release", ct.c_int32, ct.c_void_p)
dsm_face_init = library.function("dsm_face_init", ct.c_int32, ct.POINTER(dsm_face), ct.c_size_t)
dsm_body_options_init = library.function(
    "dsm_body_options_init", ct.c_int32, ct.POINTER(dsm_body_options), ct.c_size_t
)
dsm_body_create = library.function(
    "dsm_body_create",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(dsm_face),
    ct.c_size_t,
    ct.POINTER(dsm_body_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_body_from_mesh = library.function(
    "dsm_body_from_mesh",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_body_select = library.function(
    "dsm_body_select",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_char_p),
    ct.c_size_t,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_body_face_count = library.function("dsm_body_face_count", ct.c_size_t, ct.c_void_p)
dsm_body_get_face = library.function(
    "dsm_body_get_face", ct.c_int32, ct.c_void_p, ct.c_size_t, ct.POINTER(dsm_face)
)
dsm_tessellation_options_init = library.function(
    "dsm_tessellation_options_init", ct.c_int32, ct.POINTER(dsm_tessellation_options), ct.c_size_t
)
dsm_body_tessellate = library.function(
    "dsm_body_tessellate",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_tessellation_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_body_describe = library.function(
    "dsm_body_describe",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_tessellation_options),
    ct.POINTER(ct.c_void_p),
)
dsm_body_release = library.function("dsm_body_release", ct.c_int32, ct.c_void_p)
dsm_read_options_init = library.function(
    "dsm_read_options_init", ct.c_int32, ct.POINTER(dsm_read_options), ct.c_size_t
)
dsm_mesh_read = library.function(
    "dsm_mesh_read",
    ct.c_int32,
    ct.c_void_p,
    ct.c_char_p,
    ct.POINTER(dsm_read_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_mesh_read_memory = library.function(
    "dsm_mesh_read_memory",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_size_t,
    ct.c_char_p,
    ct.POINTER(dsm_read_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_write_options_init = library.function(
    "dsm_write_options_init", ct.c_int32, ct.POINTER(dsm_write_options), ct.c_size_t
)
dsm_mesh_write = library.function(
    "dsm_mesh_write",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_char_p,
    ct.POINTER(dsm_write_options),
    ct.POINTER(ct.c_void_p),
)
dsm_mesh_write_memory = library.function(
    "dsm_mesh_write_memory",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_write_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_buffer_data = library.function("dsm_buffer_data", ct.c_void_p, ct.c_void_p)
dsm_buffer_size = library.function("dsm_buffer_size", ct.c_size_t, ct.c_void_p)
dsm_buffer_release = library.function("dsm_buffer_release", ct.c_int32, ct.c_void_p)
dsm_body_read = library.function(
    "dsm_body_read",
    ct.c_int32,
    ct.c_void_p,
    ct.c_char_p,
    ct.POINTER(dsm_read_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_body_read_memory = library.function(
    "dsm_body_read_memory",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_size_t,
    ct.c_char_p,
    ct.POINTER(dsm_read_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_body_write = library.function(
    "dsm_body_write",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_char_p,
    ct.POINTER(dsm_write_options),
    ct.POINTER(ct.c_void_p),
)
dsm_body_write_memory = library.function(
    "dsm_body_write_memory",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_write_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_table_options_init = library.function(
    "dsm_table_options_init", ct.c_int32, ct.POINTER(dsm_table_options), ct.c_size_t
)
dsm_table_read = library.function(
    "dsm_table_read",
    ct.c_int32,
    ct.c_void_p,
    ct.c_char_p,
    ct.POINTER(dsm_table_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_table_read_memory = library.function(
    "dsm_table_read_memory",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_size_t,
    ct.c_char_p,
    ct.POINTER(dsm_table_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_table_count = library.function("dsm_table_count", ct.c_size_t, ct.c_void_p)
dsm_table_points = library.function("dsm_table_points", ct.POINTER(ct.c_double), ct.c_void_p)
dsm_table_vectors = library.function("dsm_table_vectors", ct.POINTER(ct.c_double), ct.c_void_p)
dsm_table_release = library.function("dsm_table_release", ct.c_int32, ct.c_void_p)
dsm_field_options_init = library.function(
    "dsm_field_options_init", ct.c_int32, ct.POINTER(dsm_field_options), ct.c_size_t
)
dsm_field_from_vectors = library.function(
    "dsm_field_from_vectors",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.POINTER(dsm_field_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_field_from_table = library.function(
    "dsm_field_from_table",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_field_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_field_from_meshes = library.function(
    "dsm_field_from_meshes",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_field_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_field_from_scan = library.function(
    "dsm_field_from_scan",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_field_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_hold_options_init = library.function(
    "dsm_hold_options_init", ct.c_int32, ct.POINTER(dsm_hold_options), ct.c_size_t
)
dsm_field_hold = library.function(
    "dsm_field_hold",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_hold_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_field_evaluate = library.function(
    "dsm_field_evaluate",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_void_p),
)
dsm_field_release = library.function("dsm_field_release", ct.c_int32, ct.c_void_p)
dsm_morph_options_init = library.function(
    "dsm_morph_options_init", ct.c_int32, ct.POINTER(dsm_morph_options), ct.c_size_t
)
dsm_mesh_morph = library.function(
    "dsm_mesh_morph",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_morph_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_mesh_compensate = library.function(
    "dsm_mesh_compensate",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_morph_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_offset_options_init = library.function(
    "dsm_offset_options_init", ct.c_int32, ct.POINTER(dsm_offset_options), ct.c_size_t
)
dsm_mesh_offset = library.function(
    "dsm_mesh_offset",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_offset_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_deviation_options_init = library.function(
    "dsm_deviation_options_init", ct.c_int32, ct.POINTER(dsm_deviation_options), ct.c_size_t
)
dsm_mesh_deviation = library.function(
    "dsm_mesh_deviation",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_deviation_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_surface_morph = library.function(
    "dsm_surface_morph",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_morph_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_surface_compensate = library.function(
    "dsm_surface_compensate",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_morph_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_body_morph = library.function(
    "dsm_body_morph",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_morph_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_body_compensate = library.function(
    "dsm_body_compensate",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_morph_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_picture_options_init = library.function(
    "dsm_picture_options_init", ct.c_int32, ct.POINTER(dsm_picture_options), ct.c_size_t
)
dsm_mesh_draw = library.function(
    "dsm_mesh_draw",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_char_p,
    ct.POINTER(dsm_picture_options),
    ct.POINTER(ct.c_void_p),
)
dsm_mesh_draw_memory = library.function(
    "dsm_mesh_draw_memory",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_picture_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_chain_init = library.function("dsm_chain_init", ct.c_int32, ct.POINTER(dsm_chain), ct.c_size_t)
dsm_chains_count = library.function("dsm_chains_count", ct.c_size_t, ct.c_void_p)
dsm_chains_get = library.function(
    "dsm_chains_get", ct.c_int32, ct.c_void_p, ct.c_size_t, ct.POINTER(dsm_chain)
)
dsm_chains_surface = library.function(
    "dsm_chains_surface",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_size_t,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_chains_release = library.function("dsm_chains_release", ct.c_int32, ct.c_void_p)
dsm_fillet_options_init = library.function(
    "dsm_fillet_options_init", ct.c_int32, ct.POINTER(dsm_fillet_options), ct.c_size_t
)
dsm_fillet = library.function(
    "dsm_fillet",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_fillet_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_refillet = library.function(
    "dsm_refillet",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_fillet_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_fillet_preview = library.function(
    "dsm_fillet_preview",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_fillet_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_refillet_preview = library.function(
    "dsm_refillet_preview",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_fillet_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_mesh_find_chains = library.function(
    "dsm_mesh_find_chains",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_fillet_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_mesh_find_fillets = library.function(
    "dsm_mesh_find_fillets",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_fillet_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_mesh_curvature = library.function(
    "dsm_mesh_curvature",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_double,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_profile_data_init = library.function(
    "dsm_profile_data_init", ct.c_int32, ct.POINTER(dsm_profile_data), ct.c_size_t
)
dsm_profile_create = library.function(
    "dsm_profile_create",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(dsm_profile_data),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_profile_tee = library.function(
    "dsm_profile_tee",
    ct.c_int32,
    ct.c_void_p,
    ct.c_double,
    ct.c_double,
    ct.c_double,
    ct.c_double,
    ct.c_double,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_profile_options_init = library.function(
    "dsm_profile_options_init", ct.c_int32, ct.POINTER(dsm_profile_options), ct.c_size_t
)
dsm_profile_read = library.function(
    "dsm_profile_read",
    ct.c_int32,
    ct.c_void_p,
    ct.c_char_p,
    ct.POINTER(dsm_profile_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_profile_read_memory = library.function(
    "dsm_profile_read_memory",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_size_t,
    ct.c_char_p,
    ct.POINTER(dsm_profile_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_profile_release = library.function("dsm_profile_release", ct.c_int32, ct.c_void_p)
dsm_extrude_options_init = library.function(
    "dsm_extrude_options_init", ct.c_int32, ct.POINTER(dsm_extrude_options), ct.c_size_t
)
dsm_extrude = library.function(
    "dsm_extrude",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_extrude_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_die_wall = library.function(
    "dsm_die_wall", ct.c_int32, ct.c_void_p, ct.c_void_p, ct.POINTER(ct.c_void_p), ct.POINTER(ct.c_void_p)
)
dsm_die_body = library.function(
    "dsm_die_body",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_double,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_die_mesh = library.function(
    "dsm_die_mesh",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_double,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_die_draw = library.function(
    "dsm_die_draw",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_char_p,
    ct.POINTER(dsm_picture_options),
    ct.POINTER(ct.c_void_p),
)
dsm_die_draw_memory = library.function(
    "dsm_die_draw_memory",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_picture_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_die_release = library.function("dsm_die_release", ct.c_int32, ct.c_void_p)
dsm_body_box = library.function(
    "dsm_body_box",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_body_cylinder = library.function(
    "dsm_body_cylinder",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.c_double,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_body_cone = library.function(
    "dsm_body_cone",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.c_double,
    ct.c_double,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_body_sphere = library.function(
    "dsm_body_sphere",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.c_double,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_prism_options_init = library.function(
    "dsm_prism_options_init", ct.c_int32, ct.POINTER(dsm_prism_options), ct.c_size_t
)
dsm_body_prism = library.function(
    "dsm_body_prism",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_prism_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_body_pipe = library.function(
    "dsm_body_pipe",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.c_double,
    ct.c_double,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_body_pipe_along = library.function(
    "dsm_body_pipe_along",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_void_p),
    ct.c_size_t,
    ct.c_double,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_body_transform = library.function(
    "dsm_body_transform",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_solid_options_init = library.function(
    "dsm_solid_options_init", ct.c_int32, ct.POINTER(dsm_solid_options), ct.c_size_t
)
dsm_body_boolean = library.function(
    "dsm_body_boolean",
    ct.c_int32,
    ct.c_void_p,
    ct.c_int32,
    ct.POINTER(ct.c_void_p),
    ct.c_size_t,
    ct.POINTER(dsm_solid_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_mesh_boolean = library.function(
    "dsm_mesh_boolean",
    ct.c_int32,
    ct.c_void_p,
    ct.c_int32,
    ct.POINTER(ct.c_void_p),
    ct.c_size_t,
    ct.POINTER(dsm_solid_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_body_close = library.function(
    "dsm_body_close",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_solid_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_body_split = library.function(
    "dsm_body_split",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_solid_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_body_insert = library.function(
    "dsm_body_insert",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_prism_options),
    ct.POINTER(dsm_solid_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_body_contains = library.function(
    "dsm_body_contains",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.POINTER(dsm_solid_options),
    ct.POINTER(ct.c_uint8),
    ct.POINTER(ct.c_void_p),
)
dsm_couple_init = library.function("dsm_couple_init", ct.c_int32, ct.POINTER(dsm_couple), ct.c_size_t)
dsm_body_find_couples = library.function(
    "dsm_body_find_couples",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_solid_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_couples_count = library.function("dsm_couples_count", ct.c_size_t, ct.c_void_p)
dsm_couples_get = library.function(
    "dsm_couples_get", ct.c_int32, ct.c_void_p, ct.c_size_t, ct.POINTER(dsm_couple)
)
dsm_couples_release = library.function("dsm_couples_release", ct.c_int32, ct.c_void_p)
dsm_mold_step_init = library.function(
    "dsm_mold_step_init", ct.c_int32, ct.POINTER(dsm_mold_step), ct.c_size_t
)
dsm_mold_options_init = library.function(
    "dsm_mold_options_init", ct.c_int32, ct.POINTER(dsm_mold_options), ct.c_size_t
)
dsm_body_draft = library.function(
    "dsm_body_draft",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.POINTER(dsm_solid_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_mold_create = library.function(
    "dsm_mold_create",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_mold_options),
    ct.POINTER(dsm_solid_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_mold_from_job = library.function(
    "dsm_mold_from_job",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_char_p,
    ct.POINTER(dsm_solid_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_mold_body = library.function(
    "dsm_mold_body",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_int32,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_mold_loop_count = library.function("dsm_mold_loop_count", ct.c_size_t, ct.c_void_p)
dsm_mold_get_loop = library.function(
    "dsm_mold_get_loop",
    ct.c_int32,
    ct.c_void_p,
    ct.c_size_t,
    ct.POINTER(ct.POINTER(ct.c_double)),
    ct.POINTER(ct.c_size_t),
)
dsm_mold_draw = library.function(
    "dsm_mold_draw",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_char_p,
    ct.POINTER(dsm_picture_options),
    ct.POINTER(ct.c_void_p),
)
dsm_mold_draw_memory = library.function(
    "dsm_mold_draw_memory",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_picture_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_mold_release = library.function("dsm_mold_release", ct.c_int32, ct.c_void_p)
dsm_graded_shape_box = library.function(
    "dsm_graded_shape_box",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_shape_sphere = library.function(
    "dsm_graded_shape_sphere",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.c_double,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_shape_cone = library.function(
    "dsm_graded_shape_cone",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.c_double,
    ct.c_double,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_shape_pipe = library.function(
    "dsm_graded_shape_pipe",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.c_double,
    ct.c_double,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_shape_from_body = library.function(
    "dsm_graded_shape_from_body",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_shape_from_mesh = library.function(
    "dsm_graded_shape_from_mesh",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_shape_release = library.function("dsm_graded_shape_release", ct.c_int32, ct.c_void_p)
dsm_graded_parameter_axis = library.function(
    "dsm_graded_parameter_axis",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_parameter_azimuth = library.function(
    "dsm_graded_parameter_azimuth",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_parameter_polar = library.function(
    "dsm_graded_parameter_polar",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_parameter_distance = library.function(
    "dsm_graded_parameter_distance",
    ct.c_int32,
    ct.c_void_p,
    ct.c_int32,
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_parameter_face_distance = library.function(
    "dsm_graded_parameter_face_distance",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_int64),
    ct.c_size_t,
    ct.POINTER(ct.c_char_p),
    ct.c_size_t,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_parameter_path_distance = library.function(
    "dsm_graded_parameter_path_distance",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.c_double,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_parameter_shape_distance = library.function(
    "dsm_graded_parameter_shape_distance",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_parameter_voxels = library.function(
    "dsm_graded_parameter_voxels",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.c_size_t,
    ct.c_size_t,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_parameter_read_voxels = library.function(
    "dsm_graded_parameter_read_voxels",
    ct.c_int32,
    ct.c_void_p,
    ct.c_char_p,
    ct.c_char_p,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_parameter_release = library.function("dsm_graded_parameter_release", ct.c_int32, ct.c_void_p)
dsm_graded_composition_uniform = library.function(
    "dsm_graded_composition_uniform",
    ct.c_int32,
    ct.c_void_p,
    ct.c_char_p,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_composition_stops = library.function(
    "dsm_graded_composition_stops",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_char_p),
    ct.c_size_t,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_composition_blend = library.function(
    "dsm_graded_composition_blend",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_char_p),
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_composition_formulas = library.function(
    "dsm_graded_composition_formulas",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_char_p),
    ct.c_size_t,
    ct.POINTER(ct.c_char_p),
    ct.POINTER(ct.c_char_p),
    ct.c_size_t,
    ct.c_int32,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_composition_callback = library.function(
    "dsm_graded_composition_callback",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_void_p),
    ct.c_size_t,
    ct.POINTER(ct.c_char_p),
    ct.c_size_t,
    ct.c_int32,
    dsm_graded_callback,
    ct.c_void_p,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_composition_sweep = library.function(
    "dsm_graded_composition_sweep",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.c_double,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_composition_release = library.function("dsm_graded_composition_release", ct.c_int32, ct.c_void_p)
dsm_graded_weight_init = library.function(
    "dsm_graded_weight_init", ct.c_int32, ct.POINTER(dsm_graded_weight), ct.c_size_t
)
dsm_graded_object_primitive = library.function(
    "dsm_graded_object_primitive",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_object_boolean = library.function(
    "dsm_graded_object_boolean",
    ct.c_int32,
    ct.c_void_p,
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_double,
    ct.POINTER(dsm_graded_weight),
    ct.POINTER(dsm_graded_weight),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_object_join = library.function(
    "dsm_graded_object_join",
    ct.c_int32,
    ct.c_void_p,
    ct.POINTER(ct.c_void_p),
    ct.c_size_t,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_object_release = library.function("dsm_graded_object_release", ct.c_int32, ct.c_void_p)
dsm_graded_material_init = library.function(
    "dsm_graded_material_init", ct.c_int32, ct.POINTER(dsm_graded_material), ct.c_size_t
)
dsm_graded_create = library.function(
    "dsm_graded_create",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_graded_material),
    ct.c_size_t,
    ct.POINTER(dsm_graded_material),
    ct.c_size_t,
    ct.POINTER(dsm_solid_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_read = library.function(
    "dsm_graded_read",
    ct.c_int32,
    ct.c_void_p,
    ct.c_char_p,
    ct.POINTER(dsm_read_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_read_memory = library.function(
    "dsm_graded_read_memory",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_size_t,
    ct.c_char_p,
    ct.POINTER(dsm_read_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_write = library.function(
    "dsm_graded_write", ct.c_int32, ct.c_void_p, ct.c_void_p, ct.c_char_p, ct.c_int32, ct.POINTER(ct.c_void_p)
)
dsm_graded_write_memory = library.function(
    "dsm_graded_write_memory",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_material_count = library.function("dsm_graded_material_count", ct.c_size_t, ct.c_void_p)
dsm_graded_material_name = library.function("dsm_graded_material_name", ct.c_char_p, ct.c_void_p, ct.c_size_t)
dsm_graded_get_bounds = library.function(
    "dsm_graded_get_bounds", ct.c_int32, ct.c_void_p, ct.POINTER(ct.c_double), ct.POINTER(ct.c_double)
)
dsm_graded_release = library.function("dsm_graded_release", ct.c_int32, ct.c_void_p)
dsm_graded_sample = library.function(
    "dsm_graded_sample",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_sample_elements = library.function(
    "dsm_graded_sample_elements",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.POINTER(ct.c_uint32),
    ct.c_size_t,
    ct.c_size_t,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_mix = library.function(
    "dsm_graded_mix",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_char_p,
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_measure = library.function(
    "dsm_graded_measure",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_size_t,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_void_p),
)
dsm_voxel_options_init = library.function(
    "dsm_voxel_options_init", ct.c_int32, ct.POINTER(dsm_voxel_options), ct.c_size_t
)
dsm_graded_count_voxels = library.function(
    "dsm_graded_count_voxels",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_voxel_options),
    ct.POINTER(ct.c_size_t),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_voxelize = library.function(
    "dsm_graded_voxelize",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(dsm_voxel_options),
    ct.POINTER(ct.c_double),
    ct.c_size_t,
    ct.POINTER(ct.c_void_p),
)
dsm_graded_write_voxels = library.function(
    "dsm_graded_write_voxels",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_char_p,
    ct.POINTER(dsm_voxel_options),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_write_elements = library.function(
    "dsm_graded_write_elements",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_char_p,
    ct.c_char_p,
    ct.c_size_t,
    ct.POINTER(dsm_read_options),
    ct.POINTER(dsm_write_options),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_boundary = library.function(
    "dsm_graded_boundary",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.c_char_p,
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_draw = library.function(
    "dsm_graded_draw",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.c_char_p,
    ct.POINTER(dsm_picture_options),
    ct.POINTER(ct.c_void_p),
)
dsm_graded_draw_memory = library.function(
    "dsm_graded_draw_memory",
    ct.c_int32,
    ct.c_void_p,
    ct.c_void_p,
    ct.POINTER(ct.c_double),
    ct.POINTER(ct.c_double),
    ct.POINTER(dsm_picture_options),
    ct.POINTER(ct.c_void_p),
    ct.POINTER(ct.c_void_p),
)
