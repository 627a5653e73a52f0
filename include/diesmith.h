/* diesmith: die and mold design kernels. C99. MIT OR Apache-2.0.
 * Generated from src/ffi by cbindgen; do not edit.
 *
 * These rules hold for every function.
 *
 * Arguments   come in this order: context, inputs, options, outputs, report. Outputs are written
 *             only on success. Text and paths are UTF-8. Lengths are in the unit of your model, and
 *             angles in degrees. A point or a vector is three doubles.
 *
 * Handles     (dsm_context, dsm_mesh and so on) are opaque and never change, so threads may share
 *             them. Release each one once, in any order. A null, released or wrong kind of handle
 *             gives DSM_ERROR_HANDLE, and does no harm.
 *
 * Options     may be null, for the defaults. Else call the struct's _init function, then set what
 *             you need. Later versions only add fields, so your program keeps working with them.
 *             A length of -1, or a count or a vector of 0, leaves the choice to the library.
 *
 * Arrays      that you pass in are copied, and may be null if their count is 0. Arrays and text that
 *             you get are views: they last until their handle is released. Never free them.
 *             A count follows its array among arguments, and comes before it in a struct.
 *
 * Reports     are optional: pass null, or the address of a handle. You then get one after success
 *             and failure alike, and must release it. It holds the error or the warnings, the places
 *             concerned, and figures. Every job has seconds.read, seconds.compute and seconds.write.
 *
 * The library never prints or exits, leaves locale and signals alone, and restores your
 * floating-point state. Its results are the same bits for any number of threads.
 *
 *     dsm_offset_options options;
 *     dsm_offset_options_init(&options, sizeof options);
 *     options.distance = 1.2;
 *
 *     dsm_mesh *punch = NULL;
 *     dsm_report *report = NULL;
 *     if (dsm_mesh_offset(context, die, &options, &punch, &report) != DSM_OK)
 *         fprintf(stderr, "%s\n", dsm_report_message(report));
 *     dsm_report_release(report);
 */

#ifndef DIESMITH_H
#define DIESMITH_H

#include <stddef.h>
#include <stdint.h>

/**
 * The version of this header's binary interface, which is also the number in the library's SONAME.
 * Additions do not change it.
 */
#define DSM_ABI_VERSION 1

/**
 * A quantity has values for each node.
 */
#define DSM_LOCATION_NODE 0

/**
 * A quantity has values for each element.
 */
#define DSM_LOCATION_ELEMENT 1

/**
 * A quantity is a plain number.
 */
#define DSM_UNIT_NONE 0

/**
 * A quantity is in the mesh's unit of length.
 */
#define DSM_UNIT_LENGTH 1

/**
 * A quantity is an angle in degrees.
 */
#define DSM_UNIT_DEGREE 2

/**
 * A curve is `origin + t x_axis`.
 */
#define DSM_CURVE_LINE 0

/**
 * A curve is `origin + x_axis cos t + y_axis sin t`: an arc of a circle or an ellipse.
 */
#define DSM_CURVE_ELLIPSE 1

/**
 * A curve is a NURBS.
 */
#define DSM_CURVE_NURBS 2

/**
 * A surface is `origin + u x + v y`. Here and below, x is `x_axis`, z is `axis`, and y is z × x.
 */
#define DSM_SURFACE_PLANE 0

/**
 * A surface is `origin + radius e + v z`. Here and below, e is `x cos u + y sin u`.
 */
#define DSM_SURFACE_CYLINDER 1

/**
 * A surface is `origin + (radius + v tan angle) e + v z`, up to its apex.
 */
#define DSM_SURFACE_CONE 2

/**
 * A surface is `origin + radius (e cos v + z sin v)`.
 */
#define DSM_SURFACE_SPHERE 3

/**
 * A surface is `origin + (radius + minor_radius cos v) e + minor_radius z sin v`, up to where it meets
 * its axis. A negative `radius` gives the inner part of a torus that crosses itself.
 */
#define DSM_SURFACE_TORUS 4

/**
 * A surface is `profile(v)`, turned by u about `axis` through `origin`.
 */
#define DSM_SURFACE_REVOLUTION 5

/**
 * A surface is `profile(u) + v axis`. The length of `axis` counts.
 */
#define DSM_SURFACE_EXTRUSION 6

/**
 * A surface is `base`, moved by `distance` along its normal.
 */
#define DSM_SURFACE_OFFSET 7

/**
 * A surface is a NURBS.
 */
#define DSM_SURFACE_NURBS 8

/**
 * A surface is the sum of `coefficients[i][j] u^i v^j`, for u and v from 0 to 1. It comes out as a NURBS
 * that has its coefficients too.
 */
#define DSM_SURFACE_POLYNOMIAL 9

/**
 * A table's header says what its second three columns are. Without one, they are vectors.
 */
#define DSM_TABLE_AUTO 0

/**
 * A table has points and vectors.
 */
#define DSM_TABLE_VECTORS 1

/**
 * A table has nominal and measured points. The vectors lead from the one to the other.
 */
#define DSM_TABLE_MEASURED 2

/**
 * A table's decimal mark is found from its numbers. If they leave it open, that is an error.
 */
#define DSM_DECIMAL_AUTO 0

/**
 * A table writes 1,234.5.
 */
#define DSM_DECIMAL_POINT 1

/**
 * A table writes 1.234,5.
 */
#define DSM_DECIMAL_COMMA 2

/**
 * A scan is moved to its best fit first; a mesh that pairs by id is not.
 */
#define DSM_ALIGN_AUTO 0

/**
 * The sprung part is taken where it lies.
 */
#define DSM_ALIGN_OFF 1

/**
 * The sprung part is moved rigidly to its best fit first.
 */
#define DSM_ALIGN_ON 2

/**
 * What is in any of the inputs.
 */
#define DSM_BOOLEAN_UNION 0

/**
 * What is in all of them.
 */
#define DSM_BOOLEAN_INTERSECTION 1

/**
 * What is in the first and in none of the others.
 */
#define DSM_BOOLEAN_DIFFERENCE 2

/**
 * Gives `face_ids` to the cavity.
 */
#define DSM_MOLD_STEP_CAVITY 0

/**
 * Gives `face_ids` to the core.
 */
#define DSM_MOLD_STEP_CORE 1

/**
 * Puts the edges on the parting line. Every step with edges does that too.
 */
#define DSM_MOLD_STEP_LINE 2

/**
 * Extrudes the edges along `direction` to the block's walls.
 */
#define DSM_MOLD_STEP_EXTRUDE 3

/**
 * Sweeps the side of the extruded sheet next to the edges along them.
 */
#define DSM_MOLD_STEP_SWEEP 4

/**
 * Lays a plane through coplanar edges, closed by a line if they are open.
 */
#define DSM_MOLD_STEP_PLANE 5

/**
 * Covers the holes of the one face with its own surface.
 */
#define DSM_MOLD_STEP_FILL_HOLES 6

/**
 * Extends the surface of the one face up to the edges.
 */
#define DSM_MOLD_STEP_UNTRIM 7

/**
 * Uses `surface`. If it spans the block, it is the run-off; otherwise it covers the part's edges that lie on it.
 */
#define DSM_MOLD_STEP_REGISTER 8

/**
 * The half that stays.
 */
#define DSM_MOLD_CORE 0

/**
 * The half that leaves along the pull.
 */
#define DSM_MOLD_CAVITY 1

/**
 * The sheets on which they meet, facing the cavity.
 */
#define DSM_MOLD_PARTING_SURFACE 2

/**
 * The primitive's own surface. It takes no point.
 */
#define DSM_ENTITY_SURFACE 0

/**
 * The primitive's faces that are nearest to the points.
 */
#define DSM_ENTITY_FACES 1

/**
 * The primitive's edges that are nearest to the points, or all if there is no point.
 */
#define DSM_ENTITY_EDGES 2

/**
 * The primitive's vertices that are nearest to the points, or all if there is no point.
 */
#define DSM_ENTITY_VERTICES 3

/**
 * The points themselves. With one, this is the radius of spherical coordinates.
 */
#define DSM_ENTITY_POINTS 4

/**
 * The unbounded line through two points: the radius of cylindrical coordinates.
 */
#define DSM_ENTITY_LINE 5

/**
 * For graded objects only: the shape of the first, with the second's material where they overlap.
 */
#define DSM_BOOLEAN_PARTITION 3

/**
 * Faces, each a trimmed exact surface or a patch of triangles, that make up solids and sheets: its parts.
 */
typedef struct dsm_body dsm_body;

/**
 * The bytes of a file in memory.
 */
typedef struct dsm_buffer dsm_buffer;

/**
 * A list of sharp chains, or of fillets.
 */
typedef struct dsm_chains dsm_chains;

/**
 * Owns the threads that jobs run on, their limits, and the progress callback.
 * Any number of threads may run jobs on one context. Handles do not belong to a context.
 */
typedef struct dsm_context dsm_context;

/**
 * A list of the edges at which a body's faces meet within a gap, and of those that have no partner.
 */
typedef struct dsm_couples dsm_couples;

/**
 * A curve with two ends. One in a surface's parameters has u and v as x and y, and a z of 0.
 */
typedef struct dsm_curve dsm_curve;

/**
 * An extrusion die along z: its wall, its land, and its mandrels.
 */
typedef struct dsm_die dsm_die;

/**
 * A displacement at every point of space. It passes through its data, has continuous curvature,
 * reproduces rigid motions, and carries only its broad shape far from the data.
 */
typedef struct dsm_field dsm_field;

/**
 * The address of every function. `diesmith_functions.h` has its fields.
 */
typedef struct dsm_function_table dsm_function_table;

/**
 * An object whose material varies in space, ready for queries. At each point in it, the volume fractions of its
 * primary materials are not negative and sum to 1.
 */
typedef struct dsm_graded dsm_graded;

/**
 * The fractions of materials at every point. A material is named as a primary one, or as an entry of the palette.
 */
typedef struct dsm_graded_composition dsm_graded_composition;

/**
 * A shape with a composition, or a Boolean or a join of such objects, nested up to 200 deep.
 */
typedef struct dsm_graded_object dsm_graded_object;

/**
 * A number at every point: a coordinate, a distance, or a scanned value.
 */
typedef struct dsm_graded_parameter dsm_graded_parameter;

/**
 * The shape of a graded primitive. A graded model is built from the bottom up: shapes and parameters, compositions,
 * objects, and then `dsm_graded_create`, which checks all their values and names.
 */
typedef struct dsm_graded_shape dsm_graded_shape;

/**
 * Nodes with triangles and quads, with node, element and part ids. A mesh without elements is a
 * point cloud. One that was read from a solver deck remembers the deck, and so do its results.
 */
typedef struct dsm_mesh dsm_mesh;

/**
 * A core and a cavity, with their parting line.
 */
typedef struct dsm_mold dsm_mold;

/**
 * A section in the xy plane: one outline and its voids, of exact curves.
 */
typedef struct dsm_profile dsm_profile;

/**
 * What a call has to say: its error or its warnings, the places concerned, and named figures.
 */
typedef struct dsm_report dsm_report;

/**
 * An exact surface, without trim loops.
 */
typedef struct dsm_surface dsm_surface;

/**
 * Points with a vector at each, read from a text table.
 */
typedef struct dsm_table dsm_table;

/**
 * What a call returns: `DSM_OK`, or one of the `DSM_ERROR_` values. Treat any other value as an error too.
 */
typedef int32_t dsm_status;

/**
 * Hears how far a job is. Return 0 to go on, and anything else to cancel that job.
 *
 * `step` is a short English phrase that is valid during the call. `fraction` runs from 0 to 1 within
 * the step; a job has several steps, and may repeat one. The callback is called at most every 10 ms,
 * only on the thread that started the job, and in that thread's own floating-point state.
 * It must not throw or jump out.
 */
typedef int32_t (*dsm_progress_callback)(void *user_data, const char *step, double fraction);

/**
 * Options for `dsm_context_create`.
 */
typedef struct dsm_context_options {
  /**
   * Set by `dsm_context_options_init`.
   */
  size_t size;
  /**
   * How many threads work on a job, the calling one included; at most 1024. With 1, none is started.
   * Default 0: one for each core. Results are the same for any number.
   */
  size_t threads;
  /**
   * The most bytes that one step of a job may plan to allocate, files included. Past it, the job
   * stops with `DSM_ERROR_LIMIT` before it allocates. Default 0: the memory that the process may have.
   */
  uint64_t memory_limit;
  /**
   * Default null: none.
   */
  dsm_progress_callback progress;
  /**
   * Passed to `progress`.
   */
  void *user_data;
} dsm_context_options;

/**
 * A spot in the model for the host to highlight. Initialize it, and `dsm_report_get_place` fills it.
 */
typedef struct dsm_place {
  /**
   * Set by `dsm_place_init`.
   */
  size_t size;
  /**
   * The index of the warning that it belongs to, or -1 for the error.
   */
  int64_t warning;
  /**
   * x, y and z.
   */
  double point[3];
  /**
   * The node there, or 0.
   */
  int64_t node_id;
  /**
   * The element there, or 0.
   */
  int64_t element_id;
  /**
   * The face of a body that it lies on, or 0.
   */
  int64_t face_id;
} dsm_place;

/**
 * A mesh as plain arrays, going in or coming out.
 */
typedef struct dsm_mesh_arrays {
  /**
   * Set by `dsm_mesh_arrays_init`.
   */
  size_t size;
  /**
   * How many nodes there are.
   */
  size_t node_count;
  /**
   * x, y and z of each node.
   */
  const double *nodes;
  /**
   * A unique id from 1 up for each node. Going in, 0 asks for a free id, and null for all free ones.
   */
  const int64_t *node_ids;
  /**
   * How many elements there are.
   */
  size_t element_count;
  /**
   * How many entries of `elements` each element has: 4 (the default, and always so coming out) or 3.
   */
  size_t corners_per_element;
  /**
   * Indices into `nodes`, from 0, counterclockwise around the normal. Of 4 entries, a triangle repeats its third.
   */
  const uint32_t *elements;
  /**
   * As `node_ids`, for each element.
   */
  const int64_t *element_ids;
  /**
   * The part of each element, from 0 up. Going in, null puts all in part 1.
   */
  const int64_t *part_ids;
  /**
   * How many parts the next two arrays list. Coming out: all of them, by ascending id.
   */
  size_t listed_part_count;
  /**
   * The id of each listed part.
   */
  const int64_t *listed_part_ids;
  /**
   * The name of each listed part; empty if it has none.
   */
  const char *const *listed_part_names;
} dsm_mesh_arrays;

/**
 * Named values on a mesh. Kernels attach them to their results; pictures and VTU files show them.
 */
typedef struct dsm_quantity {
  /**
   * Set by `dsm_quantity_init`.
   */
  size_t size;
  /**
   * Vectors on the nodes of a point cloud that are named "normal" give it its sides.
   */
  const char *name;
  /**
   * A `DSM_LOCATION_` value.
   */
  int32_t location;
  /**
   * A `DSM_UNIT_` value.
   */
  int32_t unit;
  /**
   * How many values there are: one for each node or element, or three for vectors.
   */
  size_t value_count;
  /**
   * NaN where the quantity is not defined.
   */
  const double *values;
} dsm_quantity;

/**
 * Options for `dsm_curve_fit` and `dsm_surface_fit`.
 */
typedef struct dsm_fit_options {
  /**
   * Set by `dsm_fit_options_init`.
   */
  size_t size;
  /**
   * Default 3. It is lowered where there are too few points.
   */
  size_t degree;
  /**
   * Default 0: pass through the points. Else pass this near to them, with few control points.
   */
  double tolerance;
} dsm_fit_options;

/**
 * Options for `dsm_curve_refine` and `dsm_surface_refine`. Each pair is for u and v; a curve uses the first.
 */
typedef struct dsm_refine_options {
  /**
   * Set by `dsm_refine_options_init`.
   */
  size_t size;
  /**
   * Raise the degree to at least this. Default 0.
   */
  size_t degree[2];
  /**
   * How many knots to insert after that. Default 0.
   */
  size_t knot_count[2];
  /**
   * Within the domain, in any order. A knot is never repeated more often than the degree.
   */
  const double *knots[2];
} dsm_refine_options;

/**
 * A curve as numbers, going in or coming out. Each kind uses only its own fields.
 */
typedef struct dsm_curve_data {
  /**
   * Set by `dsm_curve_data_init`.
   */
  size_t size;
  /**
   * One of the `DSM_CURVE_` values.
   */
  int32_t kind;
  /**
   * 1 if the knots are one period of a closed NURBS, whose points are not repeated. Coming out it is
   * always 0: a periodic curve is given as a clamped one whose ends meet.
   */
  int32_t periodic;
  /**
   * The parameters at the ends, ascending. Going in, both 0 means the whole curve, or 0 to 1 on a line.
   */
  double range[2];
  /**
   * Of a line or an ellipse.
   */
  double origin[3];
  /**
   * Of a line or an ellipse. Its length counts.
   */
  double x_axis[3];
  /**
   * Of an ellipse. Its length counts.
   */
  double y_axis[3];
  /**
   * From 1 to 31.
   */
  size_t degree;
  /**
   * How many control points there are.
   */
  size_t point_count;
  /**
   * x, y and z of each, not multiplied by its weight.
   */
  const double *points;
  /**
   * One above zero for each point, or null if the curve is not rational.
   */
  const double *weights;
  /**
   * `point_count + degree + 1`, or `point_count + 1` if periodic.
   */
  size_t knot_count;
  /**
   * Ascending, each as often as it counts. Going in, they need not be clamped.
   */
  const double *knots;
} dsm_curve_data;

/**
 * A surface as numbers, going in or coming out. Each kind uses only its own fields, and each pair is for
 * u and v. Parameters that are angles are in radians. The normal is the cross product of the derivatives by u and v.
 */
typedef struct dsm_surface_data {
  /**
   * Set by `dsm_surface_data_init`.
   */
  size_t size;
  /**
   * One of the `DSM_SURFACE_` values.
   */
  int32_t kind;
  /**
   * Leave it 0.
   */
  int32_t reserved;
  /**
   * Coming out: the least and greatest u, then those of v. They may be infinite.
   */
  double domain[4];
  /**
   * Coming out: 1 if the surface meets itself along this parameter, which then wraps around.
   */
  int32_t closed[2];
  /**
   * As in `dsm_curve_data`.
   */
  int32_t periodic[2];
  /**
   * See the kinds.
   */
  double origin[3];
  /**
   * See the kinds.
   */
  double axis[3];
  /**
   * Going in, it is made square to `axis`, and zero means any.
   */
  double x_axis[3];
  /**
   * See the kinds.
   */
  double radius;
  /**
   * Of a torus.
   */
  double minor_radius;
  /**
   * Between a cone's side and its axis, in degrees.
   */
  double angle;
  /**
   * Of an offset.
   */
  double distance;
  /**
   * Of a revolution or an extrusion. Coming out, the surface owns it.
   */
  const struct dsm_curve *profile;
  /**
   * Of an offset. Coming out, the surface owns it.
   */
  const struct dsm_surface *base;
  /**
   * From 1 to 31.
   */
  size_t degree[2];
  /**
   * How many control points there are.
   */
  size_t point_count[2];
  /**
   * x, y and z of each, with v running fastest, and not multiplied by its weight.
   */
  const double *points;
  /**
   * As in `dsm_curve_data`.
   */
  const double *weights;
  /**
   * As in `dsm_curve_data`.
   */
  size_t knot_count[2];
  /**
   * As in `dsm_curve_data`.
   */
  const double *knots[2];
  /**
   * x, y and z for each power up to the degrees, with that of v running fastest. Coming out, it is null
   * unless the NURBS is a single polynomial from 0 to 1.
   */
  const double *coefficients;
} dsm_surface_data;

/**
 * One face, going in or coming out. Coming out, the body owns the handles: do not release them.
 */
typedef struct dsm_face {
  /**
   * Set by `dsm_face_init`.
   */
  size_t size;
  /**
   * Your tag, which results and messages keep. Going in, 0 asks for the face's number from 1.
   */
  int64_t id;
  /**
   * Going in, it may be null.
   */
  const char *name;
  /**
   * Coming out, it is null for a face that has only triangles.
   */
  const struct dsm_surface *surface;
  /**
   * 1 if the face's front, which points out of a solid, is against the surface's normal.
   */
  int32_t reversed;
  /**
   * 1 if `color` is set.
   */
  int32_t has_color;
  /**
   * Red, green and blue, from 0 to 1.
   */
  double color[3];
  /**
   * Going in, 0 means all of a surface that has ends. Coming out, the outer loop is first.
   */
  size_t loop_count;
  /**
   * How many curves each loop has.
   */
  const size_t *loop_sizes;
  /**
   * The curves of all loops, in the surface's parameters. Seen from the surface's normal, the face is on
   * their left. Going in, their order and direction are corrected, and it may be null if `edges` is not.
   */
  const struct dsm_curve *const *trims;
  /**
   * The same curves in space; an item is null along a pole. Going in, it may be null if `trims` is not,
   * and seams may be left out.
   */
  const struct dsm_curve *const *edges;
  /**
   * Coming out: for each curve, a number that is the same in the faces that share the edge; -1 along a pole.
   */
  const int64_t *edge_indices;
  /**
   * Going in, only faces with the same number are sewn. Coming out, it is the index of the solid or the sheet.
   */
  size_t part;
  /**
   * Going in, it may be null, and that of a part's first face counts.
   */
  const char *part_name;
  /**
   * Coming out: 1 if the part is a closed solid.
   */
  int32_t is_solid;
  /**
   * Coming out: which connected piece of its part the face is in. In a solid, 0 is the outside and the rest are voids.
   */
  int32_t shell;
  /**
   * Coming out of an operation on solids: which of its inputs the face is a piece of, from 1. Otherwise 0.
   */
  size_t source_input;
  /**
   * The id of that face there; 0 for one that bridges an opening.
   */
  int64_t source_face_id;
} dsm_face;

/**
 * Options for `dsm_body_create`.
 */
typedef struct dsm_body_options {
  /**
   * Set by `dsm_body_options_init`.
   */
  size_t size;
  /**
   * Edges that are at most this far apart are joined. Default -1: 1/100,000 of the body's size.
   */
  double sew;
} dsm_body_options;

/**
 * Options for making a body's triangles.
 */
typedef struct dsm_tessellation_options {
  /**
   * Set by `dsm_tessellation_options_init`.
   */
  size_t size;
  /**
   * The farthest that a triangle may lie from its surface. Default -1: 1/10,000 of the body's size.
   */
  double chord;
  /**
   * About the most that an edge or a normal turns from one node to the next: 0.1 to 90. Default 20.
   */
  double angle;
  /**
   * 1 gives each element its part's index plus 1 as its part id. Default 0: its face's id.
   */
  int32_t by_part;
  /**
   * Leave it 0.
   */
  int32_t reserved;
} dsm_tessellation_options;

/**
 * Options for reading a mesh or a body.
 */
typedef struct dsm_read_options {
  /**
   * Set by `dsm_read_options_init`.
   */
  size_t size;
  /**
   * The format, as one of its extensions: "k", "bdf", "inp", "stl", "obj", "ply", "vtu", "step", "igs", or "csv"
   * for a table of points. Default null: by the file's name.
   */
  const char *format;
  /**
   * The code page of text that is not Unicode, such as "cp949" or "shift_jis". Default null: guessed, with a warning.
   */
  const char *encoding;
  /**
   * A further folder to look for includes in. Default null: none, and then a deck in memory reads no file at all.
   */
  const char *include_folder;
  /**
   * Open edges of a CAD file that are at most this far apart are joined. Default -1: by the file's precision.
   */
  double sew;
} dsm_read_options;

/**
 * Options for writing a mesh or a body.
 */
typedef struct dsm_write_options {
  /**
   * Set by `dsm_write_options_init`.
   */
  size_t size;
  /**
   * As in `dsm_read_options`. Writing to memory needs it.
   */
  const char *format;
  /**
   * 1 writes STL and PLY as text. Default 0: binary.
   */
  int32_t text;
  /**
   * 1 lets a changed include replace a file of its new name. Default 0: that is `DSM_ERROR_IO`.
   */
  int32_t overwrite_includes;
} dsm_write_options;

/**
 * Options for reading a table.
 */
typedef struct dsm_table_options {
  /**
   * Set by `dsm_table_options_init`.
   */
  size_t size;
  /**
   * How many columns are named: 6, or the default 0, which takes them by the header or else in order.
   */
  size_t column_count;
  /**
   * The columns of x, y, z and the three after them, each by its heading or by its number from 1.
   */
  const char *const *columns;
  /**
   * A `DSM_TABLE_` value. Default `DSM_TABLE_AUTO`.
   */
  int32_t kind;
  /**
   * A `DSM_DECIMAL_` value. Default `DSM_DECIMAL_AUTO`.
   */
  int32_t decimal;
  /**
   * As in `dsm_read_options`.
   */
  const char *encoding;
} dsm_table_options;

/**
 * Options for making a field.
 */
typedef struct dsm_field_options {
  /**
   * Set by `dsm_field_options_init`.
   */
  size_t size;
  /**
   * The standard deviation of the measurement error in each coordinate; the field then smooths.
   * Default 0: it interpolates, except that a scan's noise is estimated.
   */
  double noise;
  /**
   * How many mirror planes there are, from the default 0 to 3.
   */
  size_t symmetry_plane_count;
  /**
   * Six numbers for each mirror plane: a point on it, and its normal. The planes must be at right
   * angles. Data on one side is mirrored, and data on both is averaged.
   */
  const double *symmetry_planes;
  /**
   * For scans: the farthest that a point may lie from its match. Default -1: 5% of the part's diagonal.
   */
  double search_distance;
  /**
   * For scans: how far the scanned skin lies along the normals of the formed or nominal mesh.
   * Half the sheet's thickness if that is a midsurface. Default 0.
   */
  double skin_offset;
  /**
   * For meshes and scans: a `DSM_ALIGN_` value. Default `DSM_ALIGN_AUTO`.
   */
  int32_t align;
  /**
   * Leave it 0.
   */
  int32_t reserved;
} dsm_field_options;

/**
 * The regions for `dsm_field_hold`. Give a mesh, boxes, or both.
 */
typedef struct dsm_hold_options {
  /**
   * Set by `dsm_hold_options_init`.
   */
  size_t size;
  /**
   * The surface to hold, such as a binder from `dsm_mesh_select`, or null.
   */
  const struct dsm_mesh *region;
  /**
   * How many boxes there are. Default 0.
   */
  size_t box_count;
  /**
   * Six numbers for each box to hold: two opposite corners.
   */
  const double *boxes;
  /**
   * The distance from the regions at which the field is whole again. It must be set.
   */
  double transition;
} dsm_hold_options;

/**
 * Options for morphing and compensating meshes, surfaces and bodies.
 */
typedef struct dsm_morph_options {
  /**
   * Set by `dsm_morph_options_init`.
   */
  size_t size;
  /**
   * The share of the field to apply. Default 1.
   */
  double scale;
  /**
   * How many parts are named. Default 0: every node moves.
   */
  size_t part_count;
  /**
   * The parts to move, named as for `dsm_mesh_select` or `dsm_body_select`. The others stay, and are part of the result.
   */
  const char *const *parts;
  /**
   * The direction of the press stroke, either way, to look for new undercuts. Default zero: no check.
   */
  double press_direction[3];
  /**
   * The farthest that a moved surface may lie from where the field takes it. Default -1: 1/100,000 of the model's size.
   */
  double tolerance;
  /**
   * How much the angle across a body's tangent edge may change. Default 0.1.
   */
  double angle_tolerance;
  /**
   * 1 keeps the degrees, knots and weights of surfaces, and warns if they then miss the tolerance. Default 0.
   */
  int32_t keep_knots;
  /**
   * Leave it 0.
   */
  int32_t reserved;
  /**
   * For a body's preview, on which new undercuts are found. Default null: the defaults.
   */
  const struct dsm_tessellation_options *tessellation;
} dsm_morph_options;

/**
 * Options for `dsm_mesh_offset`.
 */
typedef struct dsm_offset_options {
  /**
   * Set by `dsm_offset_options_init`.
   */
  size_t size;
  /**
   * Along the element normals; negative goes against them. Default 0.
   */
  double distance;
  /**
   * The widest tear to keep closed. Default -1: judged by the size of the elements.
   */
  double gap;
  /**
   * How many parts are named. Default 0: every element is offset.
   */
  size_t part_count;
  /**
   * As in `dsm_morph_options`.
   */
  const char *const *parts;
} dsm_offset_options;

/**
 * Options for `dsm_mesh_deviation`.
 */
typedef struct dsm_deviation_options {
  /**
   * Set by `dsm_deviation_options_init`.
   */
  size_t size;
  /**
   * The distance that counts as within tolerance, to either side. Default 0.5.
   */
  double tolerance;
  /**
   * 1 moves the measured part rigidly to its best fit first. Default 0.
   */
  int32_t align;
  /**
   * Leave it 0.
   */
  int32_t reserved;
} dsm_deviation_options;

/**
 * Options for drawing.
 */
typedef struct dsm_picture_options {
  /**
   * Set by `dsm_picture_options_init`.
   */
  size_t size;
  /**
   * In pixels, from 200 to 8192. Default 1280.
   */
  uint32_t width;
  /**
   * In pixels, from 200 to 8192. Default 800.
   */
  uint32_t height;
  /**
   * The quantity to color by; a vector by its length. Default null: the mesh's first, or its parts if it has none.
   */
  const char *quantity;
  /**
   * The values at the ends of the color scale. Default both 0: those of the quantity.
   */
  double range[2];
  /**
   * The direction from the model to the viewer. Default zero: obliquely onto the model's broad side.
   */
  double view_direction[3];
  /**
   * Default null: none.
   */
  const char *title;
  /**
   * What to label lengths with. Nothing is converted. Default null: "mm".
   */
  const char *length_unit;
} dsm_picture_options;

/**
 * A sharp chain or a fillet, as a row of sections. On a sharp chain these are its nodes, with radius 0, and the
 * spine and the contacts are the same. A loop repeats its first section at the end.
 */
typedef struct dsm_chain {
  /**
   * Set by `dsm_chain_init`.
   */
  size_t size;
  /**
   * How many sections there are.
   */
  size_t section_count;
  /**
   * x, y and z of the ball's center at each.
   */
  const double *spine;
  /**
   * Of its contact on the left, as seen from where the normals point.
   */
  const double *left;
  /**
   * Of its contact on the right.
   */
  const double *right;
  /**
   * Its radius at each.
   */
  const double *radii;
  /**
   * The ids of a sharp chain's nodes. Null for a fillet.
   */
  const int64_t *node_ids;
  /**
   * A point halfway along, which picks it.
   */
  double point[3];
  /**
   * Along its middle.
   */
  double length;
  /**
   * 1 for a loop.
   */
  int32_t closed;
  /**
   * 1 if it is convex as seen from where the normals point.
   */
  int32_t convex;
} dsm_chain;

/**
 * Options for making, changing and listing fillets. The ways to pick may be combined.
 */
typedef struct dsm_fillet_options {
  /**
   * Set by `dsm_fillet_options_init`.
   */
  size_t size;
  /**
   * Of every fillet that has no stations. `dsm_refillet` takes 0 to restore the sharp edge. Default -1: none.
   */
  double radius;
  /**
   * How many points there are.
   */
  size_t point_count;
  /**
   * x, y and z of points. Each picks the nearest sharp chain, or the fillet under it.
   */
  const double *points;
  /**
   * How many nodes there are.
   */
  size_t node_count;
  /**
   * The ids of nodes, which pick as points do.
   */
  const int64_t *node_ids;
  /**
   * How many edges there are.
   */
  size_t edge_count;
  /**
   * Two node ids for each single edge to round, however flat. Not for existing fillets.
   */
  const int64_t *edges;
  /**
   * How many stations there are.
   */
  size_t station_count;
  /**
   * x, y, z and a radius, for the place on the nearest picked chain or fillet. If nothing is picked, these pick.
   * The radius varies smoothly between stations. Beyond them it stays, or in `dsm_refillet` returns to the old one.
   */
  const double *stations;
  /**
   * How many parts there are.
   */
  size_t part_count;
  /**
   * Ids or names of the parts or sets to pick in. Default: all.
   */
  const char *const *parts;
  /**
   * An edge is sharp if the normal turns by more than this. Default 30.
   */
  double angle;
  /**
   * The length over which `dsm_refillet` returns to the old radius. Default -1: six times the change.
   */
  double transition;
  /**
   * The farthest that an element may lie from the true fillet. Default -1: 1/200 of the smallest radius.
   */
  double chord;
  /**
   * The length of the elements along a fillet. Default -1: as the mesh has them.
   */
  double element_size;
  /**
   * How many elements lie across a fillet. Default 0: by the chord.
   */
  size_t across;
  /**
   * How many lie along it. Default 0: by the size and the chord.
   */
  size_t along;
  /**
   * 1 picks every sharp edge. Not for `dsm_refillet`. Default 0.
   */
  int32_t all;
  /**
   * 1 reduces the radius where it does not fit, with a warning. Default 0.
   */
  int32_t clamp;
} dsm_fillet_options;

/**
 * A profile as loops of corners, as loose curves, or as both. Direction and order do not matter.
 */
typedef struct dsm_profile_data {
  /**
   * Set by `dsm_profile_data_init`.
   */
  size_t size;
  /**
   * How many closed loops of corners there are.
   */
  size_t loop_count;
  /**
   * How many corners each has.
   */
  const size_t *loop_sizes;
  /**
   * x and y of each corner, loop after loop.
   */
  const double *corners;
  /**
   * For each corner, the tangent of a quarter of the turn of the side that leaves it: 0 for a line, and 1
   * for half a circle counterclockwise. Null makes all sides straight.
   */
  const double *bulges;
  /**
   * How many loose curves there are.
   */
  size_t curve_count;
  /**
   * They are joined end to end. Copies and strays are left out.
   */
  const struct dsm_curve *const *curves;
  /**
   * The widest gap to close. Default -1: 1/1,000 of the profile's size.
   */
  double gap;
} dsm_profile_data;

/**
 * Options for reading a profile.
 */
typedef struct dsm_profile_options {
  /**
   * Set by `dsm_profile_options_init`.
   */
  size_t size;
  /**
   * How many layers are named. Default 0: all that are shown, without their dashed lines.
   */
  size_t layer_count;
  /**
   * The layers of a drawing to read, in any case.
   */
  const char *const *layers;
  /**
   * The millimeters in one unit of the file. Default -1: what the file says, or else 1.
   */
  double unit;
  /**
   * As in `dsm_profile_data`.
   */
  double gap;
  /**
   * As in `dsm_read_options`.
   */
  const char *encoding;
} dsm_profile_options;

/**
 * Options for `dsm_extrude`. A billet and the length must be set.
 */
typedef struct dsm_extrude_options {
  /**
   * Set by `dsm_extrude_options_init`.
   */
  size_t size;
  /**
   * Of a round billet, or along x of an elliptical one.
   */
  double billet_radius;
  /**
   * Along y. Default 0: the billet is round.
   */
  double billet_radius_y;
  /**
   * A convex outline in place of the radii; its centroid is put on the axis. Default null.
   */
  const struct dsm_profile *billet;
  /**
   * From the inlet at z = 0 to the outlet.
   */
  double length;
  /**
   * The length of the wall's tangent at the inlet. Default -1: `length`.
   */
  double entry_length;
  /**
   * The same at the outlet.
   */
  double exit_length;
  /**
   * The angle of the inlet's tangent to the axis, toward the way that the metal flows. Default 0.
   */
  double entry_tilt;
  /**
   * The same at the outlet.
   */
  double exit_tilt;
  /**
   * Where the profile's centroid lies. Default: on the axis.
   */
  double shift[2];
  /**
   * The length of a straight bearing after the outlet. Default 0.
   */
  double land;
  /**
   * 1 makes a straight die, and ignores the tangents. Default 0.
   */
  int32_t straight;
  /**
   * Leave it 0.
   */
  int32_t reserved;
} dsm_extrude_options;

/**
 * Where a profile is placed, and how it is extruded.
 */
typedef struct dsm_prism_options {
  /**
   * Set by `dsm_prism_options_init`.
   */
  size_t size;
  /**
   * Where the profile's origin lies.
   */
  double origin[3];
  /**
   * The direction to extrude it in. Default z.
   */
  double axis[3];
  /**
   * The direction of the profile's x axis. Default zero: x, or y if `axis` is x.
   */
  double x_axis[3];
  /**
   * How far the solid reaches from the profile along the axis; it may be negative. Default 0, which only
   * `dsm_body_insert` takes: through all, both ways.
   */
  double depth;
  /**
   * The angle by which the solid narrows along the axis, in degrees. Corners stay sharp.
   */
  double draft;
  /**
   * By how much the prism, or an insert's pocket, is wider than the profile on each side.
   */
  double clearance;
} dsm_prism_options;

/**
 * How inputs are taken as solids. Their faces may be torn apart, reversed, or there twice.
 */
typedef struct dsm_solid_options {
  /**
   * Set by `dsm_solid_options_init`.
   */
  size_t size;
  /**
   * Edges this far apart are joined, and faces this far apart are flush. Default -1: estimated for each input.
   */
  double gap;
  /**
   * The widest opening that is bridged, with a warning. A wider one is an error whose places are the unmatched
   * edges. Default -1: 3% of the input's size.
   */
  double bridge;
  /**
   * The farthest that the triangles which decide the topology may lie from their surfaces. Default -1: 1/10,000 of
   * each input's size, or less for an exact result.
   */
  double chord;
  /**
   * As in `dsm_tessellation_options`. Default 20.
   */
  double angle;
} dsm_solid_options;

/**
 * A stretch of edges between the same two faces.
 */
typedef struct dsm_couple {
  /**
   * Set by `dsm_couple_init`.
   */
  size_t size;
  /**
   * The id of the face on its left, as seen from the front.
   */
  int64_t left_face_id;
  /**
   * That of the face on its right; -1 if it has no partner.
   */
  int64_t right_face_id;
  /**
   * How many points it has. A ring repeats its first.
   */
  size_t point_count;
  /**
   * x, y and z of each.
   */
  const double *points;
} dsm_couple;

/**
 * One decision that overrides the automatic parting. Later steps override earlier ones.
 */
typedef struct dsm_mold_step {
  /**
   * Set by `dsm_mold_step_init`.
   */
  size_t size;
  /**
   * A `DSM_MOLD_STEP_` constant.
   */
  int32_t kind;
  /**
   * Leave it 0.
   */
  int32_t reserved;
  /**
   * How many faces the step has.
   */
  size_t face_count;
  /**
   * Their ids in the part.
   */
  const int64_t *face_ids;
  /**
   * How many edges it has.
   */
  size_t edge_count;
  /**
   * x, y and z of a point near each, on the part before it is scaled.
   */
  const double *edge_points;
  /**
   * For `DSM_MOLD_STEP_EXTRUDE`.
   */
  double direction[3];
  /**
   * For `DSM_MOLD_STEP_REGISTER`: sheets, placed at the scaled part.
   */
  const struct dsm_body *surface;
} dsm_mold_step;

/**
 * Options for `dsm_mold_create`.
 */
typedef struct dsm_mold_options {
  /**
   * Set by `dsm_mold_options_init`.
   */
  size_t size;
  /**
   * The direction in which the cavity leaves. Default zero: that with the least undercut.
   */
  double pull[3];
  /**
   * The part is scaled about the origin by 1 more than this, along x, y and z.
   */
  double shrink[3];
  /**
   * The steel on each side of the part, along each of the block's axes. Default zero: 15% of the part's size.
   */
  double margins[3];
  /**
   * Instead, the size of the block, with the part in its middle.
   */
  double block[3];
  /**
   * How many steps there are.
   */
  size_t step_count;
  /**
   * The steps, each initialized.
   */
  const struct dsm_mold_step *steps;
  /**
   * 1 if the steps name all of the parting line. A leak in it is then an error, whose places are a way through.
   */
  int32_t complete;
  /**
   * Leave it 0.
   */
  int32_t reserved;
} dsm_mold_options;

/**
 * Fills in `value_count` values for a point and its parameters. Return 0 to go on, and anything else to cancel the job.
 *
 * It is called from all of a job's threads at once; with a context of one thread, only from the calling one.
 * It must give the same values for the same point, and must not throw or jump out. It and its `user_data` must
 * last as long as any handle that is built from it.
 */
typedef int32_t (*dsm_graded_callback)(void *user_data,
                                       const double *point,
                                       const double *parameters,
                                       size_t parameter_count,
                                       double *values,
                                       size_t value_count);

/**
 * How much of its own composition an operand keeps at a distance from the overlap, from 0 to 1.
 * Give at most one of stops, a formula and a callback.
 */
typedef struct dsm_graded_weight {
  /**
   * Set by `dsm_graded_weight_init`.
   */
  size_t size;
  /**
   * Alone, the weight rises from 0 to 1 over this width. A formula is constant beyond it, and a callback is taken
   * as 1 there. Default -1: alone a sharp interface, and else no end.
   */
  double width;
  /**
   * How many stops there are.
   */
  size_t stop_count;
  /**
   * A distance and a weight for each. The weight is linear between them, and constant beyond.
   */
  const double *stops;
  /**
   * A formula of the distance `d`.
   */
  const char *formula;
  /**
   * Its one parameter is the distance, and its one value the weight.
   */
  dsm_graded_callback callback;
  /**
   * Passed to `callback`.
   */
  void *user_data;
} dsm_graded_weight;

/**
 * A primary material, or an entry of the palette.
 */
typedef struct dsm_graded_material {
  /**
   * Set by `dsm_graded_material_init`.
   */
  size_t size;
  /**
   * What compositions call it.
   */
  const char *name;
  /**
   * Red, green and blue of a primary material, from 0 to 1. Default -1: by its index.
   */
  double color[3];
  /**
   * How many named values it has.
   */
  size_t value_count;
  /**
   * For a primary material, the names of properties: "density", "young", "poisson", "conductivity", "expansion",
   * "specific_heat", or your own. For an entry of the palette, the names of primary materials.
   */
  const char *const *value_names;
  /**
   * The properties, or the volume fractions, which must sum to 1.
   */
  const double *values;
} dsm_graded_material;

/**
 * A grid of voxels, each of which has the composition at its center. Its layers lie along z.
 */
typedef struct dsm_voxel_options {
  /**
   * Set by `dsm_voxel_options_init`.
   */
  size_t size;
  /**
   * The size of a voxel along x, y and z. It must be set.
   */
  double spacing[3];
  /**
   * The low corner of the grid. Default, with `high` zero as well: that of the object.
   */
  double low[3];
  /**
   * The corner that the grid must reach.
   */
  double high[3];
  /**
   * The first layer that is wanted, from 0. A layer is the same in any range, so a job can be split.
   */
  size_t first_layer;
  /**
   * How many layers are wanted. Default 0: all from the first on.
   */
  size_t layer_count;
  /**
   * For 3MF, the bands from one material to another. Default 0: five.
   */
  size_t bands;
  /**
   * For PNG, 1 gives each pixel one material. Default 0: a gray picture for each material.
   */
  int32_t dither;
  /**
   * Leave it 0.
   */
  int32_t reserved;
} dsm_voxel_options;



/**
 * The call succeeded. Its report may still hold warnings.
 */
#define DSM_OK 0

/**
 * An argument or option is null or out of range.
 */
#define DSM_ERROR_ARGUMENT 1

/**
 * A handle is null, already released, or of another kind.
 */
#define DSM_ERROR_HANDLE 2

/**
 * The geometry or the measurements cannot be used. The report has the places.
 */
#define DSM_ERROR_DATA 3

/**
 * A file's contents are malformed. The message has the file and the line.
 */
#define DSM_ERROR_FORMAT 4

/**
 * A file cannot be read or written.
 */
#define DSM_ERROR_IO 5

/**
 * The job is larger than the context's limits allow.
 */
#define DSM_ERROR_LIMIT 6

/**
 * The job was canceled.
 */
#define DSM_ERROR_CANCELED 7

/**
 * A fault in the library. All handles are still usable.
 */
#define DSM_ERROR_INTERNAL 8

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The loaded library's `DSM_ABI_VERSION`. Use the library only if it equals the header's.
 */
uint32_t dsm_abi_version(void);

/**
 * The loaded library's release, such as "1.2.0". The text is static.
 */
const char *dsm_version(void);

/**
 * A few words for a status, for calls that have no report. The text is static, and never null.
 */
const char *dsm_status_text(dsm_status status);

/**
 * Gives the table of all functions, to a plugin that loads the library at run time and resolves only this symbol.
 * Pass `DSM_ABI_VERSION` and `sizeof(dsm_function_table)`. It is null if the library has another ABI version, or is
 * too old to have `size` bytes of the table. The table is static, and later versions only append to it.
 */
const struct dsm_function_table *dsm_get_function_table(uint32_t abi_version,
                                                        size_t size);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_context_options_init(struct dsm_context_options *options, size_t size);

/**
 * Makes a context and starts its threads.
 */
dsm_status dsm_context_create(const struct dsm_context_options *options,
                              struct dsm_context **context,
                              struct dsm_report **report);

/**
 * Makes the jobs that are running on the context stop soon with `DSM_ERROR_CANCELED`.
 * Call it from any thread, but not from a signal handler. Jobs that start later are not affected.
 */
dsm_status dsm_context_cancel(const struct dsm_context *context);

/**
 * Releases the context and joins its threads. If jobs are running on it, the last one does so as it ends.
 */
dsm_status dsm_context_release(struct dsm_context *context);

/**
 * The status that the call returned, or `DSM_ERROR_HANDLE` if `report` is no report.
 */
dsm_status dsm_report_status(const struct dsm_report *report);

/**
 * The error, with its cause and its place; empty after a success. Never null.
 */
const char *dsm_report_message(const struct dsm_report *report);

/**
 * How many warnings there are. Show them: a doubtful result is returned with a warning.
 */
size_t dsm_report_warning_count(const struct dsm_report *report);

/**
 * A warning's text, or null if there is none at `index`.
 */
const char *dsm_report_warning(const struct dsm_report *report, size_t index);

/**
 * A warning's stable name, such as "flipped_elements", or null if there is none at `index`.
 */
const char *dsm_report_warning_code(const struct dsm_report *report, size_t index);

/**
 * Stores a figure in `value`. Dots in `name` lead into groups and arrays: "seconds.compute",
 * "bounds.min.2". True and false are 1 and 0. `DSM_ERROR_ARGUMENT` if there is no such number.
 */
dsm_status dsm_report_get_number(const struct dsm_report *report, const char *name, double *value);

/**
 * The whole report as one JSON object, as the command's `--json` prints it. Never null.
 */
const char *dsm_report_json(const struct dsm_report *report);

/**
 * How many places the error and the warnings have together.
 */
size_t dsm_report_place_count(const struct dsm_report *report);

/**
 * Prepares a place to be filled. `size` is `sizeof *place`.
 */
dsm_status dsm_place_init(struct dsm_place *place, size_t size);

/**
 * Fills `place` with the one at `index`.
 */
dsm_status dsm_report_get_place(const struct dsm_report *report, size_t index, struct dsm_place *place);

/**
 * Releases the report and its texts.
 */
dsm_status dsm_report_release(struct dsm_report *report);

/**
 * Sets the defaults. `size` is `sizeof *arrays`.
 */
dsm_status dsm_mesh_arrays_init(struct dsm_mesh_arrays *arrays, size_t size);

/**
 * Makes a mesh from copies of the arrays. A coordinate that is not finite, an index out of range or
 * a repeated id is `DSM_ERROR_DATA`.
 */
dsm_status dsm_mesh_create(const struct dsm_context *context,
                           const struct dsm_mesh_arrays *arrays,
                           struct dsm_mesh **mesh,
                           struct dsm_report **report);

/**
 * As `dsm_mesh_create`, but the result stays with the deck of `original`. Nodes and elements are
 * matched by id, so writing it changes only the lines of those that differ. Free ids are also
 * clear of the deck's solids and beams.
 */
dsm_status dsm_mesh_edit(const struct dsm_context *context,
                         const struct dsm_mesh *original,
                         const struct dsm_mesh_arrays *arrays,
                         struct dsm_mesh **edited,
                         struct dsm_report **report);

/**
 * Fills an initialized `arrays` with views of the mesh, which last until it is released.
 */
dsm_status dsm_mesh_get_arrays(const struct dsm_mesh *mesh, struct dsm_mesh_arrays *arrays);

/**
 * Makes a mesh of some parts alone, with their ids but without the deck. Each of `parts` is a part's
 * id as text, or the name of a part or an element set in any case. With none, the result is the whole mesh.
 */
dsm_status dsm_mesh_select(const struct dsm_context *context,
                           const struct dsm_mesh *mesh,
                           const char *const *parts,
                           size_t part_count,
                           struct dsm_mesh **selected,
                           struct dsm_report **report);

/**
 * Puts the mesh's size, parts and defects in the report. Defects are also warnings, with their places.
 *
 * Figures: `nodes`, `triangles`, `quads`, `area`, `bounds.min`, `bounds.max`, `loose_nodes`, `open_edges`,
 * `non_manifold_edges`, `misoriented_edges`, `degenerate_elements`, `duplicate_elements`, `closed`,
 * `volume` (if closed), `parts` and `sets`.
 */
dsm_status dsm_mesh_describe(const struct dsm_context *context,
                             const struct dsm_mesh *mesh,
                             struct dsm_report **report);

/**
 * Releases the mesh and its views.
 */
dsm_status dsm_mesh_release(struct dsm_mesh *mesh);

/**
 * Sets the defaults. `size` is `sizeof *quantity`.
 */
dsm_status dsm_quantity_init(struct dsm_quantity *quantity, size_t size);

/**
 * The name of the mesh's quantity at `index`, or null if it has no more.
 */
const char *dsm_mesh_quantity_name(const struct dsm_mesh *mesh, size_t index);

/**
 * Fills an initialized `quantity` with a view of the one called `name`, which lasts until the mesh is
 * released. `DSM_ERROR_ARGUMENT` if there is none.
 */
dsm_status dsm_mesh_get_quantity(const struct dsm_mesh *mesh,
                                 const char *name,
                                 struct dsm_quantity *quantity);

/**
 * Makes a copy of the mesh that has this quantity first, in place of any with its name.
 */
dsm_status dsm_mesh_with_quantity(const struct dsm_context *context,
                                  const struct dsm_mesh *mesh,
                                  const struct dsm_quantity *quantity,
                                  struct dsm_mesh **result,
                                  struct dsm_report **report);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_fit_options_init(struct dsm_fit_options *options, size_t size);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_refine_options_init(struct dsm_refine_options *options, size_t size);

/**
 * Sets the defaults. `size` is `sizeof *data`.
 */
dsm_status dsm_curve_data_init(struct dsm_curve_data *data, size_t size);

/**
 * Makes a curve from a copy of the data.
 */
dsm_status dsm_curve_create(const struct dsm_context *context,
                            const struct dsm_curve_data *data,
                            struct dsm_curve **curve,
                            struct dsm_report **report);

/**
 * Makes a NURBS curve through or near `count` points, with parameters from 0 to 1. If it passes through
 * them and the last equals the first, it closes smoothly. Figure: `control_points`.
 */
dsm_status dsm_curve_fit(const struct dsm_context *context,
                         const double *points,
                         size_t count,
                         const struct dsm_fit_options *options,
                         struct dsm_curve **curve,
                         struct dsm_report **report);

/**
 * Makes the same shape as a NURBS, with a higher degree or more knots if the options say so.
 * An ellipse's parameter is then its angle at the knots only.
 */
dsm_status dsm_curve_refine(const struct dsm_context *context,
                            const struct dsm_curve *curve,
                            const struct dsm_refine_options *options,
                            struct dsm_curve **refined,
                            struct dsm_report **report);

/**
 * Fills an initialized `data` with views of the curve, which last until it is released.
 */
dsm_status dsm_curve_get_data(const struct dsm_curve *curve, struct dsm_curve_data *data);

/**
 * Evaluates the curve at `count` parameters. A closed curve wraps around, and an open one goes on past its ends.
 *
 * The caller provides the outputs, and either may be null. `points` gets 3 numbers for each parameter.
 * `derivatives` gets 6: the first derivative, and the second.
 */
dsm_status dsm_curve_evaluate(const struct dsm_context *context,
                              const struct dsm_curve *curve,
                              const double *parameters,
                              size_t count,
                              double *points,
                              double *derivatives,
                              struct dsm_report **report);

/**
 * For each of `count` points, puts the parameter of the curve's nearest point into `parameters`.
 */
dsm_status dsm_curve_project(const struct dsm_context *context,
                             const struct dsm_curve *curve,
                             const double *points,
                             size_t count,
                             double *parameters,
                             struct dsm_report **report);

/**
 * Releases the curve and its views.
 */
dsm_status dsm_curve_release(struct dsm_curve *curve);

/**
 * Sets the defaults. `size` is `sizeof *data`.
 */
dsm_status dsm_surface_data_init(struct dsm_surface_data *data, size_t size);

/**
 * Makes a surface from a copy of the data.
 */
dsm_status dsm_surface_create(const struct dsm_context *context,
                              const struct dsm_surface_data *data,
                              struct dsm_surface **surface,
                              struct dsm_report **report);

/**
 * As `dsm_curve_fit`, for a grid of `rows` along u by `columns` along v, with v running fastest.
 */
dsm_status dsm_surface_fit(const struct dsm_context *context,
                           const double *points,
                           size_t rows,
                           size_t columns,
                           const struct dsm_fit_options *options,
                           struct dsm_surface **surface,
                           struct dsm_report **report);

/**
 * As `dsm_curve_refine`. A surface without ends, and an offset, have no exact NURBS form.
 */
dsm_status dsm_surface_refine(const struct dsm_context *context,
                              const struct dsm_surface *surface,
                              const struct dsm_refine_options *options,
                              struct dsm_surface **refined,
                              struct dsm_report **report);

/**
 * Fills an initialized `data` with views of the surface, which last until it is released.
 */
dsm_status dsm_surface_get_data(const struct dsm_surface *surface, struct dsm_surface_data *data);

/**
 * Evaluates the surface at `count` pairs of u and v.
 *
 * The caller provides the outputs, and any may be null. `points` and `normals` get 3 numbers for each pair;
 * normals have length 1, also at a pole. `derivatives` gets 15: by u, v, u twice, u and v, and v twice.
 */
dsm_status dsm_surface_evaluate(const struct dsm_context *context,
                                const struct dsm_surface *surface,
                                const double *parameters,
                                size_t count,
                                double *points,
                                double *normals,
                                double *derivatives,
                                struct dsm_report **report);

/**
 * For each of `count` points, puts u and v of the surface's nearest point into `parameters`.
 */
dsm_status dsm_surface_project(const struct dsm_context *context,
                               const struct dsm_surface *surface,
                               const double *points,
                               size_t count,
                               double *parameters,
                               struct dsm_report **report);

/**
 * Releases the surface, its views, and the profile or base that its data names.
 */
dsm_status dsm_surface_release(struct dsm_surface *surface);

/**
 * Sets the defaults. `size` is `sizeof *face`.
 */
dsm_status dsm_face_init(struct dsm_face *face, size_t size);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_body_options_init(struct dsm_body_options *options, size_t size);

/**
 * Makes a body from `face_count` trimmed surfaces. It closes their loops, adds missing seams, joins edges
 * that coincide, and turns faces to agree. What is then closed becomes a solid that faces outward.
 * A face whose loops bound nothing is left out, with a warning.
 */
dsm_status dsm_body_create(const struct dsm_context *context,
                           const struct dsm_face *faces,
                           size_t face_count,
                           const struct dsm_body_options *options,
                           struct dsm_body **body,
                           struct dsm_report **report);

/**
 * Makes a body from triangles with face tags: each part of the mesh becomes a face, with that id and name.
 */
dsm_status dsm_body_from_mesh(const struct dsm_context *context,
                              const struct dsm_mesh *mesh,
                              struct dsm_body **body,
                              struct dsm_report **report);

/**
 * Makes a body of some parts alone. Each of `parts` is a part's index plus 1 as text, or its name in any case.
 */
dsm_status dsm_body_select(const struct dsm_context *context,
                           const struct dsm_body *body,
                           const char *const *parts,
                           size_t part_count,
                           struct dsm_body **selected,
                           struct dsm_report **report);

/**
 * How many faces the body has; 0 if `body` is no body.
 */
size_t dsm_body_face_count(const struct dsm_body *body);

/**
 * Fills an initialized `face` with views of the one at `index`, which last until the body is released.
 * They can be passed to `dsm_body_create` as they are.
 */
dsm_status dsm_body_get_face(const struct dsm_body *body, size_t index, struct dsm_face *face);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_tessellation_options_init(struct dsm_tessellation_options *options, size_t size);

/**
 * Makes the body's triangles, face by face. Faces that share an edge share its nodes, so a solid gives a
 * closed mesh. Figure: `chord`.
 */
dsm_status dsm_body_tessellate(const struct dsm_context *context,
                               const struct dsm_body *body,
                               const struct dsm_tessellation_options *options,
                               struct dsm_mesh **mesh,
                               struct dsm_report **report);

/**
 * Puts the body's size, parts and defects in the report. Area and volume are those of its triangles.
 *
 * Figures: `faces`, `edges`, `solids`, `area`, `volume` (of the solids), `bounds.min`, `bounds.max`, `closed`,
 * `open_edges`, `edge_tolerance` (how far edges lie off their faces), `surfaces` (counts by kind) and `parts`.
 */
dsm_status dsm_body_describe(const struct dsm_context *context,
                             const struct dsm_body *body,
                             const struct dsm_tessellation_options *options,
                             struct dsm_report **report);

/**
 * Releases the body, and the views and handles of its faces.
 */
dsm_status dsm_body_release(struct dsm_body *body);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_read_options_init(struct dsm_read_options *options, size_t size);

/**
 * Reads an LS-DYNA, Nastran or Abaqus deck with its includes; an STL, OBJ, PLY or VTU file; or a
 * table of points. STL is welded. Whatever is passed over gets a warning.
 */
dsm_status dsm_mesh_read(const struct dsm_context *context,
                         const char *path,
                         const struct dsm_read_options *options,
                         struct dsm_mesh **mesh,
                         struct dsm_report **report);

/**
 * As `dsm_mesh_read`, from `size` bytes. Messages call them `name`, whose extension gives the format
 * unless the options do. `name` may be null.
 */
dsm_status dsm_mesh_read_memory(const struct dsm_context *context,
                                const void *data,
                                size_t size,
                                const char *name,
                                const struct dsm_read_options *options,
                                struct dsm_mesh **mesh,
                                struct dsm_report **report);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_write_options_init(struct dsm_write_options *options, size_t size);

/**
 * Writes a mesh beside `path` and renames it into place, so that a failure leaves the old file whole.
 *
 * A mesh that came from a deck of this format is written as that deck, changed only in the lines of
 * the nodes and elements that changed. An include that changes becomes a new file beside `path`:
 * "mesh.k" of "out.k" becomes "out_mesh.k".
 */
dsm_status dsm_mesh_write(const struct dsm_context *context,
                          const struct dsm_mesh *mesh,
                          const char *path,
                          const struct dsm_write_options *options,
                          struct dsm_report **report);

/**
 * As `dsm_mesh_write`, to a buffer. A deck whose includes change is `DSM_ERROR_ARGUMENT`.
 */
dsm_status dsm_mesh_write_memory(const struct dsm_context *context,
                                 const struct dsm_mesh *mesh,
                                 const struct dsm_write_options *options,
                                 struct dsm_buffer **buffer,
                                 struct dsm_report **report);

/**
 * The buffer's bytes, which last until it is released and do not end in a zero. Null if `buffer` is no buffer.
 */
const void *dsm_buffer_data(const struct dsm_buffer *buffer);

/**
 * How many bytes the buffer has.
 */
size_t dsm_buffer_size(const struct dsm_buffer *buffer);

/**
 * Releases the buffer and its bytes.
 */
dsm_status dsm_buffer_release(struct dsm_buffer *buffer);

/**
 * Reads a STEP or an IGES file, in millimeters, with each instance of an assembly as a part of its own.
 * A mesh file is read as by `dsm_body_from_mesh`. Whatever is left out or repaired gets a warning.
 */
dsm_status dsm_body_read(const struct dsm_context *context,
                         const char *path,
                         const struct dsm_read_options *options,
                         struct dsm_body **body,
                         struct dsm_report **report);

/**
 * As `dsm_body_read`, from `size` bytes. `name` is as for `dsm_mesh_read_memory`.
 */
dsm_status dsm_body_read_memory(const struct dsm_context *context,
                                const void *data,
                                size_t size,
                                const char *name,
                                const struct dsm_read_options *options,
                                struct dsm_body **body,
                                struct dsm_report **report);

/**
 * Writes STEP or IGES, in millimeters, with exact surfaces, names and colors. The file is written beside
 * `path` and renamed into place. Faces that have only triangles become planes, with a warning.
 */
dsm_status dsm_body_write(const struct dsm_context *context,
                          const struct dsm_body *body,
                          const char *path,
                          const struct dsm_write_options *options,
                          struct dsm_report **report);

/**
 * As `dsm_body_write`, to a buffer.
 */
dsm_status dsm_body_write_memory(const struct dsm_context *context,
                                 const struct dsm_body *body,
                                 const struct dsm_write_options *options,
                                 struct dsm_buffer **buffer,
                                 struct dsm_report **report);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_table_options_init(struct dsm_table_options *options, size_t size);

/**
 * Reads rows of x, y, z, dx, dy, dz with any usual separator, decimal mark, header and encoding.
 * What is damaged or ambiguous is `DSM_ERROR_FORMAT`, with its line.
 */
dsm_status dsm_table_read(const struct dsm_context *context,
                          const char *path,
                          const struct dsm_table_options *options,
                          struct dsm_table **table,
                          struct dsm_report **report);

/**
 * As `dsm_table_read`, from `size` bytes. Messages call them `name`, which may be null.
 */
dsm_status dsm_table_read_memory(const struct dsm_context *context,
                                 const void *data,
                                 size_t size,
                                 const char *name,
                                 const struct dsm_table_options *options,
                                 struct dsm_table **table,
                                 struct dsm_report **report);

/**
 * How many rows the table has.
 */
size_t dsm_table_count(const struct dsm_table *table);

/**
 * x, y and z of each row's point, until the table is released. Null if `table` is no table.
 */
const double *dsm_table_points(const struct dsm_table *table);

/**
 * As `dsm_table_points`, for the vectors.
 */
const double *dsm_table_vectors(const struct dsm_table *table);

/**
 * Releases the table and its views.
 */
dsm_status dsm_table_release(struct dsm_table *table);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_field_options_init(struct dsm_field_options *options, size_t size);

/**
 * Makes the field through `count` points and vectors, each x, y and z: a few handles, section lines
 * or a whole sheet. Different vectors at one point are `DSM_ERROR_DATA`, unless the noise explains them.
 *
 * Figures: `residual` and `residual_rms` (how far the field misses the vectors), `field.points`, `field.largest_vector`.
 */
dsm_status dsm_field_from_vectors(const struct dsm_context *context,
                                  const double *points,
                                  const double *vectors,
                                  size_t count,
                                  const struct dsm_field_options *options,
                                  struct dsm_field **field,
                                  struct dsm_report **report);

/**
 * As `dsm_field_from_vectors`, but messages name the table's lines.
 */
dsm_status dsm_field_from_table(const struct dsm_context *context,
                                const struct dsm_table *table,
                                const struct dsm_field_options *options,
                                struct dsm_field **field,
                                struct dsm_report **report);

/**
 * Makes the springback field from meshes whose nodes pair by id. Ids that do not are `DSM_ERROR_DATA`.
 *
 * For a first compensation, give `formed` and a null `nominal`: the field is sprung minus formed.
 * For the next ones, give `nominal`: the field is sprung minus nominal, which is what is still wrong.
 * It acts at the nodes of `formed`, which lie on the current tool, or at those of `nominal` if `formed` is null.
 *
 * Figures: those of `dsm_field_from_vectors`; after aligning, `alignment.angle` (degrees),
 * `alignment.shift` and `alignment.matrix` (3 rows of 4, applied to `sprung`).
 */
dsm_status dsm_field_from_meshes(const struct dsm_context *context,
                                 const struct dsm_mesh *formed,
                                 const struct dsm_mesh *nominal,
                                 const struct dsm_mesh *sprung,
                                 const struct dsm_field_options *options,
                                 struct dsm_field **field,
                                 struct dsm_report **report);

/**
 * As `dsm_field_from_meshes`, for a sprung part that shares no ids: a scan, a point cloud or another
 * mesh. Outliers are left out, and a point matches only walls that face its way.
 *
 * Further figures: `scan.points`, `scan.used`, `scan.outliers`, `scan.unmatched`, `scan.noise`, and
 * `scan.coverage` (the share of the part's area that was scanned).
 */
dsm_status dsm_field_from_scan(const struct dsm_context *context,
                               const struct dsm_mesh *formed,
                               const struct dsm_mesh *nominal,
                               const struct dsm_mesh *scan,
                               const struct dsm_field_options *options,
                               struct dsm_field **field,
                               struct dsm_report **report);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_hold_options_init(struct dsm_hold_options *options, size_t size);

/**
 * Makes a field that is exactly zero in some regions, and rises smoothly to `field` over the
 * transition. Use it for every tool of a set, so that their gaps hold.
 */
dsm_status dsm_field_hold(const struct dsm_context *context,
                          const struct dsm_field *field,
                          const struct dsm_hold_options *options,
                          struct dsm_field **held,
                          struct dsm_report **report);

/**
 * Evaluates the field at `count` points. Many points in one call are much faster than many calls.
 *
 * The caller provides the outputs, and either may be null. `vectors` gets 3 numbers for each point.
 * `gradients` gets 9: the derivative of component i along axis j is at 3 i + j.
 */
dsm_status dsm_field_evaluate(const struct dsm_context *context,
                              const struct dsm_field *field,
                              const double *points,
                              size_t count,
                              double *vectors,
                              double *gradients,
                              struct dsm_report **report);

/**
 * Releases the field.
 */
dsm_status dsm_field_release(struct dsm_field *field);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_morph_options_init(struct dsm_morph_options *options, size_t size);

/**
 * Moves the nodes by `scale` times the field. Ids, elements and order stay.
 *
 * Figures: `largest_move`, `moved_nodes`, `flipped_elements`, `largest_sag`; with a press direction,
 * `new_undercuts.elements`, `.area` and `.angle`. Flipped, sagging and undercut elements are also warnings.
 * Quantities: "displacement"; with a press direction, "draft" and "new_undercut".
 */
dsm_status dsm_mesh_morph(const struct dsm_context *context,
                          const struct dsm_mesh *mesh,
                          const struct dsm_field *field,
                          const struct dsm_morph_options *options,
                          struct dsm_mesh **moved,
                          struct dsm_report **report);

/**
 * As `dsm_mesh_morph`, but moves the tool against the springback: by minus `scale` times the field.
 */
dsm_status dsm_mesh_compensate(const struct dsm_context *context,
                               const struct dsm_mesh *tool,
                               const struct dsm_field *springback,
                               const struct dsm_morph_options *options,
                               struct dsm_mesh **compensated,
                               struct dsm_report **report);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_offset_options_init(struct dsm_offset_options *options, size_t size);

/**
 * Offsets a mesh along its normals. Sharp edges are mitered, and elements that touch without
 * sharing nodes stay together. An offset that is too large for a radius or a channel gets a warning.
 *
 * Figures: `largest_move`, `moved_nodes`, `flipped_elements`, `residual` (the largest error of the
 * distance) and `tear_growth`. Quantity: "displacement".
 */
dsm_status dsm_mesh_offset(const struct dsm_context *context,
                           const struct dsm_mesh *mesh,
                           const struct dsm_offset_options *options,
                           struct dsm_mesh **moved,
                           struct dsm_report **report);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_deviation_options_init(struct dsm_deviation_options *options, size_t size);

/**
 * Makes a copy of `measured` with the quantity "deviation": each node's distance from `nominal`,
 * positive on the side of its normals, and NaN past its outline.
 *
 * Figures, each after `deviation.`: `points`, `min`, `max`, `mean`, `rms`, `standard_deviation`,
 * `percentile_95`, `tolerance`, `within_tolerance` (a share of the points) and `beyond_outline`.
 * After aligning, also those of `alignment`.
 */
dsm_status dsm_mesh_deviation(const struct dsm_context *context,
                              const struct dsm_mesh *measured,
                              const struct dsm_mesh *nominal,
                              const struct dsm_deviation_options *options,
                              struct dsm_mesh **result,
                              struct dsm_report **report);

/**
 * Moves a surface that has ends by `scale` times the field. With `keep_knots`, a NURBS keeps its degrees,
 * knots and weights, and a polynomial stays one. Its parameters keep their meaning, so your trim curves stay valid.
 *
 * Figures: `largest_move`, `tolerance`, `largest_deviation` (from where the field takes it) and `control_points`.
 */
dsm_status dsm_surface_morph(const struct dsm_context *context,
                             const struct dsm_surface *surface,
                             const struct dsm_field *field,
                             const struct dsm_morph_options *options,
                             struct dsm_surface **moved,
                             struct dsm_report **report);

/**
 * As `dsm_surface_morph`, by minus `scale` times the field.
 */
dsm_status dsm_surface_compensate(const struct dsm_context *context,
                                  const struct dsm_surface *tool,
                                  const struct dsm_field *springback,
                                  const struct dsm_morph_options *options,
                                  struct dsm_surface **compensated,
                                  struct dsm_report **report);

/**
 * Moves a body by `scale` times the field. Faces keep their order, ids and neighbors. One that the field
 * leaves still is untouched, one that it moves rigidly keeps its kind, and the others become NURBS.
 *
 * `preview` may be null. It gets the result's triangles, with the quantities of `dsm_mesh_morph`.
 *
 * Figures: those of `dsm_surface_morph`; `widest_gap` and `widest_gap_before` (between neighbors),
 * `largest_angle_change` (across tangent edges), `still_faces`, `rigid_faces`, `refitted_faces` and
 * `flipped_faces`; with a press direction, those of `new_undercuts`.
 */
dsm_status dsm_body_morph(const struct dsm_context *context,
                          const struct dsm_body *body,
                          const struct dsm_field *field,
                          const struct dsm_morph_options *options,
                          struct dsm_body **moved,
                          struct dsm_mesh **preview,
                          struct dsm_report **report);

/**
 * As `dsm_body_morph`, by minus `scale` times the field.
 */
dsm_status dsm_body_compensate(const struct dsm_context *context,
                               const struct dsm_body *tool,
                               const struct dsm_field *springback,
                               const struct dsm_morph_options *options,
                               struct dsm_body **compensated,
                               struct dsm_mesh **preview,
                               struct dsm_report **report);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_picture_options_init(struct dsm_picture_options *options, size_t size);

/**
 * Writes a shaded PNG picture of the mesh, with a legend. New undercuts are magenta. It needs no display or GPU.
 */
dsm_status dsm_mesh_draw(const struct dsm_context *context,
                         const struct dsm_mesh *mesh,
                         const char *path,
                         const struct dsm_picture_options *options,
                         struct dsm_report **report);

/**
 * As `dsm_mesh_draw`, to a buffer.
 */
dsm_status dsm_mesh_draw_memory(const struct dsm_context *context,
                                const struct dsm_mesh *mesh,
                                const struct dsm_picture_options *options,
                                struct dsm_buffer **buffer,
                                struct dsm_report **report);

/**
 * Prepares the struct for `dsm_chains_get`. `size` is `sizeof *chain`.
 */
dsm_status dsm_chain_init(struct dsm_chain *chain, size_t size);

/**
 * How many there are; 0 for a bad handle.
 */
size_t dsm_chains_count(const struct dsm_chains *chains);

/**
 * Fills `chain`. Its arrays live as long as the list.
 */
dsm_status dsm_chains_get(const struct dsm_chains *chains, size_t index, struct dsm_chain *chain);

/**
 * Makes a fillet's NURBS surface, untrimmed and without its corners. u runs from 0 on the left to 1 on the right over
 * circular arcs, and v along the fillet. It faces as the mesh does. A sharp chain has none, which is `DSM_ERROR_DATA`.
 */
dsm_status dsm_chains_surface(const struct dsm_context *context,
                              const struct dsm_chains *chains,
                              size_t index,
                              struct dsm_surface **surface,
                              struct dsm_report **report);

/**
 * Releases the list.
 */
dsm_status dsm_chains_release(struct dsm_chains *chains);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_fillet_options_init(struct dsm_fillet_options *options, size_t size);

/**
 * Rounds the picked sharp edges with a rolling ball, and blends the corners between them. The rest of the mesh keeps
 * its nodes, ids, quads and parts, and a deck stays a deck. A radius that does not fit is `DSM_ERROR_DATA`, with
 * the places, and the figure `largest_radius` if a smaller one fits.
 *
 * Figures: `fillets`, `corners`, `length`, `radius.min` and `.max`, `chord_reached`, `removed_elements` and
 * `added_elements`. Quantity: "radius", on the fillets' elements.
 */
dsm_status dsm_fillet(const struct dsm_context *context,
                      const struct dsm_mesh *mesh,
                      const struct dsm_fillet_options *options,
                      struct dsm_mesh **rounded,
                      struct dsm_report **report);

/**
 * As `dsm_fillet`, but recognizes the picked fillets and gives them a new radius. With stations, only the stretch
 * between them changes.
 *
 * Further figures: `old_radius` (at the first pick), `old_radii` (of each fillet) and `noise`.
 */
dsm_status dsm_refillet(const struct dsm_context *context,
                        const struct dsm_mesh *mesh,
                        const struct dsm_fillet_options *options,
                        struct dsm_mesh **rounded,
                        struct dsm_report **report);

/**
 * Gives the fillets that `dsm_fillet` would make, with the same errors and warnings, but no mesh.
 */
dsm_status dsm_fillet_preview(const struct dsm_context *context,
                              const struct dsm_mesh *mesh,
                              const struct dsm_fillet_options *options,
                              struct dsm_chains **fillets,
                              struct dsm_report **report);

/**
 * The same for `dsm_refillet`.
 */
dsm_status dsm_refillet_preview(const struct dsm_context *context,
                                const struct dsm_mesh *mesh,
                                const struct dsm_fillet_options *options,
                                struct dsm_chains **fillets,
                                struct dsm_report **report);

/**
 * Lists the picked sharp chains, or all if none is picked, the longest first. Figure: `chains`.
 */
dsm_status dsm_mesh_find_chains(const struct dsm_context *context,
                                const struct dsm_mesh *mesh,
                                const struct dsm_fillet_options *options,
                                struct dsm_chains **chains,
                                struct dsm_report **report);

/**
 * Lists the picked fillets that the mesh has, or all if none is picked. Figure: `chains`.
 */
dsm_status dsm_mesh_find_fillets(const struct dsm_context *context,
                                 const struct dsm_mesh *mesh,
                                 const struct dsm_fillet_options *options,
                                 struct dsm_chains **fillets,
                                 struct dsm_report **report);

/**
 * Makes a copy of the mesh with three node quantities: "curvature", the principal curvature of the larger size, which
 * is positive where the mesh is convex; "cross_curvature", the other; and the vector "curvature_direction", of the
 * first. Each is fitted to a node's neighbors and all nodes within `reach`, which may be 0.
 */
dsm_status dsm_mesh_curvature(const struct dsm_context *context,
                              const struct dsm_mesh *mesh,
                              double reach,
                              struct dsm_mesh **result,
                              struct dsm_report **report);

/**
 * Sets the defaults. `size` is `sizeof *data`.
 */
dsm_status dsm_profile_data_init(struct dsm_profile_data *data, size_t size);

/**
 * Makes a profile. An outline that is open, crosses itself or is not the only one is `DSM_ERROR_DATA`, with the place.
 */
dsm_status dsm_profile_create(const struct dsm_context *context,
                              const struct dsm_profile_data *data,
                              struct dsm_profile **profile,
                              struct dsm_report **report);

/**
 * Makes a T: a flange along y at the +x end of a web, with `corner_radius` (or 0) on all eight corners.
 * From a round billet, it gets the light control net of the fan mapping wherever that does not fold.
 */
dsm_status dsm_profile_tee(const struct dsm_context *context,
                           double flange_length,
                           double web_length,
                           double flange_thickness,
                           double web_thickness,
                           double corner_radius,
                           struct dsm_profile **profile,
                           struct dsm_report **report);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_profile_options_init(struct dsm_profile_options *options, size_t size);

/**
 * Reads a profile in millimeters: from a drawing if `path` ends in ".dxf", and else from a table of corners.
 */
dsm_status dsm_profile_read(const struct dsm_context *context,
                            const char *path,
                            const struct dsm_profile_options *options,
                            struct dsm_profile **profile,
                            struct dsm_report **report);

/**
 * As `dsm_profile_read`, from `size` bytes that are called `name`.
 */
dsm_status dsm_profile_read_memory(const struct dsm_context *context,
                                   const void *data,
                                   size_t size,
                                   const char *name,
                                   const struct dsm_profile_options *options,
                                   struct dsm_profile **profile,
                                   struct dsm_report **report);

/**
 * Releases the profile.
 */
dsm_status dsm_profile_release(struct dsm_profile *profile);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_extrude_options_init(struct dsm_extrude_options *options, size_t size);

/**
 * Makes the die from a billet to the profile. Every section of it is a simple curve, and smaller than the one
 * before. A profile that does not fit, or tangents that fold the wall, are `DSM_ERROR_DATA`, with the place.
 *
 * Figures: `outlet_area` (net of voids), `billet_area`, `extrusion_ratio`, `circumscribing_circle.diameter` and
 * `.center`, `flow_center`, `profile_shift`, `sections.z` and `.area` (17 each), `steepest_wall_angle` and `_point`,
 * `undercut_angle`, `mapping.method`, `.area_error` and `.stretch`, `control_points` and `mandrels`.
 */
dsm_status dsm_extrude(const struct dsm_context *context,
                       const struct dsm_profile *profile,
                       const struct dsm_extrude_options *options,
                       struct dsm_die **die,
                       struct dsm_report **report);

/**
 * Gives the wall as one NURBS surface: u runs counterclockwise around z, and v from 0 at the inlet to 1 at the
 * outlet. Its normal points into the steel.
 */
dsm_status dsm_die_wall(const struct dsm_context *context,
                        const struct dsm_die *die,
                        struct dsm_surface **wall,
                        struct dsm_report **report);

/**
 * Makes a body of the wall, the land and the mandrels, facing the metal. For an `insert_diameter` above 0,
 * the die is a closed solid with that outer diameter, and so is each mandrel.
 */
dsm_status dsm_die_body(const struct dsm_context *context,
                        const struct dsm_die *die,
                        double insert_diameter,
                        struct dsm_body **body,
                        struct dsm_report **report);

/**
 * Makes quads along the flow lines and sections, facing the metal, with the quantity "wall_angle". Parts 1 and 2 are
 * the wall and the land, and the rest mandrels. An `element_size` of -1 gives about 1/45 of the billet's diameter.
 */
dsm_status dsm_die_mesh(const struct dsm_context *context,
                        const struct dsm_die *die,
                        double element_size,
                        struct dsm_mesh **mesh,
                        struct dsm_report **report);

/**
 * As `dsm_mesh_draw`: the wall, colored by its angle to the axis, with its flow lines and sections.
 */
dsm_status dsm_die_draw(const struct dsm_context *context,
                        const struct dsm_die *die,
                        const char *path,
                        const struct dsm_picture_options *options,
                        struct dsm_report **report);

/**
 * As `dsm_die_draw`, to a buffer.
 */
dsm_status dsm_die_draw_memory(const struct dsm_context *context,
                               const struct dsm_die *die,
                               const struct dsm_picture_options *options,
                               struct dsm_buffer **buffer,
                               struct dsm_report **report);

/**
 * Releases the die. What was made from it stays.
 */
dsm_status dsm_die_release(struct dsm_die *die);

/**
 * Makes a box from its lowest corner to its highest, each x, y and z. Its faces are -x, +x, -y, +y, -z and +z.
 */
dsm_status dsm_body_box(const struct dsm_context *context,
                        const double *low,
                        const double *high,
                        struct dsm_body **body,
                        struct dsm_report **report);

/**
 * Makes a cylinder between the centers of its ends. Its faces are the wall, the start and the end.
 */
dsm_status dsm_body_cylinder(const struct dsm_context *context,
                             const double *start,
                             const double *end,
                             double radius,
                             struct dsm_body **body,
                             struct dsm_report **report);

/**
 * As `dsm_body_cylinder`, with a radius at each end. One may be 0.
 */
dsm_status dsm_body_cone(const struct dsm_context *context,
                         const double *start,
                         const double *end,
                         double start_radius,
                         double end_radius,
                         struct dsm_body **body,
                         struct dsm_report **report);

/**
 * Makes a sphere.
 */
dsm_status dsm_body_sphere(const struct dsm_context *context,
                           const double *center,
                           double radius,
                           struct dsm_body **body,
                           struct dsm_report **report);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_prism_options_init(struct dsm_prism_options *options, size_t size);

/**
 * Extrudes a profile. Its faces are the bottom, the top, and a wall for each curve.
 */
dsm_status dsm_body_prism(const struct dsm_context *context,
                          const struct dsm_profile *profile,
                          const struct dsm_prism_options *options,
                          struct dsm_body **body,
                          struct dsm_report **report);

/**
 * Makes a round pipe along straight legs through `count` points. Its path turns with the radius `bend`; 0 miters the
 * corners. Its faces are the start, a wall for each leg and each bend, and the end.
 */
dsm_status dsm_body_pipe(const struct dsm_context *context,
                         const double *points,
                         size_t count,
                         double radius,
                         double bend,
                         struct dsm_body **body,
                         struct dsm_report **report);

/**
 * Makes a round pipe along `count` curves. Each starts where the one before ends, tangent to it unless both are lines.
 */
dsm_status dsm_body_pipe_along(const struct dsm_context *context,
                               const struct dsm_curve *const *curves,
                               size_t count,
                               double radius,
                               struct dsm_body **body,
                               struct dsm_report **report);

/**
 * Makes a copy that is moved, turned, mirrored or scaled by `matrix`: 3 rows of 4 numbers, the last of each the shift.
 * If it stretches, round surfaces become NURBS.
 */
dsm_status dsm_body_transform(const struct dsm_context *context,
                              const struct dsm_body *body,
                              const double *matrix,
                              struct dsm_body **result,
                              struct dsm_report **report);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_solid_options_init(struct dsm_solid_options *options, size_t size);

/**
 * Combines the first of `count` bodies with each of the others in turn. `operation` is a `DSM_BOOLEAN_` constant.
 *
 * The result is closed, and each face tells its source. If all faces of all inputs are exact, so are the result's;
 * otherwise it has triangles only. An empty result is `DSM_ERROR_DATA`.
 *
 * Figures: `gap`, `volume` and `area` (of the triangles), `faces`, `sources`, and if it is exact, `edge_tolerance`.
 */
dsm_status dsm_body_boolean(const struct dsm_context *context,
                            int32_t operation,
                            const struct dsm_body *const *bodies,
                            size_t count,
                            const struct dsm_solid_options *options,
                            struct dsm_body **result,
                            struct dsm_report **report);

/**
 * As `dsm_body_boolean`, for meshes, whose parts are their faces. The figure `sources` lists for each part of the result
 * its `id`, its `input` from 1, and the `face` that it has there.
 */
dsm_status dsm_mesh_boolean(const struct dsm_context *context,
                            int32_t operation,
                            const struct dsm_mesh *const *meshes,
                            size_t count,
                            const struct dsm_solid_options *options,
                            struct dsm_mesh **result,
                            struct dsm_report **report);

/**
 * Closes a torn body into a solid, and measures it. No other function needs this first. Figures: as `dsm_body_boolean`.
 */
dsm_status dsm_body_close(const struct dsm_context *context,
                          const struct dsm_body *body,
                          const struct dsm_solid_options *options,
                          struct dsm_body **result,
                          struct dsm_report **report);

/**
 * Splits a solid by a sheet that passes right through it. `front` is on the side that the sheet faces.
 * Figures: as `dsm_body_boolean`, each after `back.` and after `front.`, except `gap`.
 */
dsm_status dsm_body_split(const struct dsm_context *context,
                          const struct dsm_body *body,
                          const struct dsm_body *sheet,
                          const struct dsm_solid_options *options,
                          struct dsm_body **back,
                          struct dsm_body **front,
                          struct dsm_report **report);

/**
 * Extrudes a sketch through a block. `insert` is what they share, and `pocketed` is the block without that and
 * without the clearance. Figures: as `dsm_body_boolean`, each after `insert.` and after `pocketed.`, except `gap`.
 */
dsm_status dsm_body_insert(const struct dsm_context *context,
                           const struct dsm_body *block,
                           const struct dsm_profile *sketch,
                           const struct dsm_prism_options *prism,
                           const struct dsm_solid_options *options,
                           struct dsm_body **insert,
                           struct dsm_body **pocketed,
                           struct dsm_report **report);

/**
 * For each of `count` points, puts 1 into `inside` if it is in the body, and else 0. Nothing leaks through a tear.
 * Within the chord of a face, either answer is possible. Figure: `gap`.
 */
dsm_status dsm_body_contains(const struct dsm_context *context,
                             const struct dsm_body *body,
                             const double *points,
                             size_t count,
                             const struct dsm_solid_options *options,
                             uint8_t *inside,
                             struct dsm_report **report);

/**
 * Prepares the struct for `dsm_couples_get`. `size` is `sizeof *couple`.
 */
dsm_status dsm_couple_init(struct dsm_couple *couple, size_t size);

/**
 * Pairs a body's edges, whether or not that closes it. Figures: `gap`, `unmatched_edges` (a count) and `unmatched`.
 */
dsm_status dsm_body_find_couples(const struct dsm_context *context,
                                 const struct dsm_body *body,
                                 const struct dsm_solid_options *options,
                                 struct dsm_couples **couples,
                                 struct dsm_report **report);

/**
 * How many there are; 0 for a bad handle.
 */
size_t dsm_couples_count(const struct dsm_couples *couples);

/**
 * Fills `couple`. Its points live as long as the list.
 */
dsm_status dsm_couples_get(const struct dsm_couples *couples, size_t index, struct dsm_couple *couple);

/**
 * Releases the list.
 */
dsm_status dsm_couples_release(struct dsm_couples *couples);

/**
 * Sets the defaults. `size` is `sizeof *step`.
 */
dsm_status dsm_mold_step_init(struct dsm_mold_step *step, size_t size);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_mold_options_init(struct dsm_mold_options *options, size_t size);

/**
 * Makes the part's triangles with two element quantities: "draft" in degrees, which is negative toward the core, and
 * "undercut", which is 1 where neither half can leave. `pull` is x, y and z, or null for the direction with the least undercut.
 *
 * Figures: `pull`, `undercut_fraction` and `undrafted_fraction` (of the area), `projected_area`, and `undercuts`, each with
 * its `area`, a `point`, its `faces`, and a `direction` that frees it if one does.
 */
dsm_status dsm_body_draft(const struct dsm_context *context,
                          const struct dsm_body *part,
                          const double *pull,
                          const struct dsm_solid_options *options,
                          struct dsm_mesh **mesh,
                          struct dsm_report **report);

/**
 * Splits a block around a part, which may be torn, into a core and a cavity. They are exact if the part is. The source
 * of a face is input 1 for the part, 2 for the parting surface and 3 for the block.
 *
 * Figures: those of `dsm_body_draft`; those of `dsm_body_boolean` after `core.` and `cavity.`; `block.min`, `block.max` and
 * `block.axes`; `parting_line.length`, `parting_line.loops`, `parting_faces`, `shut_offs` and `locked_area`.
 */
dsm_status dsm_mold_create(const struct dsm_context *context,
                           const struct dsm_body *part,
                           const struct dsm_mold_options *options,
                           const struct dsm_solid_options *solid_options,
                           struct dsm_mold **mold,
                           struct dsm_report **report);

/**
 * As `dsm_mold_create`, with the options and steps of a job file.
 */
dsm_status dsm_mold_from_job(const struct dsm_context *context,
                             const struct dsm_body *part,
                             const char *path,
                             const struct dsm_solid_options *solid_options,
                             struct dsm_mold **mold,
                             struct dsm_report **report);

/**
 * Gives one of the mold's bodies, which lasts until you release it. `which` is a `DSM_MOLD_` constant.
 */
dsm_status dsm_mold_body(const struct dsm_context *context,
                         const struct dsm_mold *mold,
                         int32_t which,
                         struct dsm_body **body,
                         struct dsm_report **report);

/**
 * How many loops the parting line has; 0 for a bad handle.
 */
size_t dsm_mold_loop_count(const struct dsm_mold *mold);

/**
 * Gives a view of x, y and z of a loop's `count` points, of which the last is the first again. The longest loop is first.
 */
dsm_status dsm_mold_get_loop(const struct dsm_mold *mold,
                             size_t index,
                             const double **points,
                             size_t *count);

/**
 * As `dsm_mesh_draw`: the mold opened like a book, with the part between its halves and the parting line in red.
 */
dsm_status dsm_mold_draw(const struct dsm_context *context,
                         const struct dsm_mold *mold,
                         const char *path,
                         const struct dsm_picture_options *options,
                         struct dsm_report **report);

/**
 * As `dsm_mold_draw`, to a buffer.
 */
dsm_status dsm_mold_draw_memory(const struct dsm_context *context,
                                const struct dsm_mold *mold,
                                const struct dsm_picture_options *options,
                                struct dsm_buffer **buffer,
                                struct dsm_report **report);

/**
 * Releases the mold and its loops. Its bodies stay.
 */
dsm_status dsm_mold_release(struct dsm_mold *mold);

/**
 * A box along the axes. This shape and the next three are evaluated exactly. Their faces have the ids and names
 * of the bodies that `dsm_body_box` and its kin make.
 */
dsm_status dsm_graded_shape_box(const struct dsm_context *context,
                                const double *low,
                                const double *high,
                                struct dsm_graded_shape **shape,
                                struct dsm_report **report);

/**
 * A sphere.
 */
dsm_status dsm_graded_shape_sphere(const struct dsm_context *context,
                                   const double *center,
                                   double radius,
                                   struct dsm_graded_shape **shape,
                                   struct dsm_report **report);

/**
 * A cone with flat ends, or a cylinder if the radii are equal. One of them may be 0.
 */
dsm_status dsm_graded_shape_cone(const struct dsm_context *context,
                                 const double *start,
                                 const double *end,
                                 double start_radius,
                                 double end_radius,
                                 struct dsm_graded_shape **shape,
                                 struct dsm_report **report);

/**
 * A round pipe along lines through `count` points, with arcs of radius `bend` in the corners.
 */
dsm_status dsm_graded_shape_pipe(const struct dsm_context *context,
                                 const double *points,
                                 size_t count,
                                 double radius,
                                 double bend,
                                 struct dsm_graded_shape **shape,
                                 struct dsm_report **report);

/**
 * Any body, which may be torn. It is evaluated on its triangles.
 */
dsm_status dsm_graded_shape_from_body(const struct dsm_context *context,
                                      const struct dsm_body *body,
                                      struct dsm_graded_shape **shape,
                                      struct dsm_report **report);

/**
 * Any mesh, which may be torn. Its parts are its faces.
 */
dsm_status dsm_graded_shape_from_mesh(const struct dsm_context *context,
                                      const struct dsm_mesh *mesh,
                                      struct dsm_graded_shape **shape,
                                      struct dsm_report **report);

/**
 * Releases the handle. What was built from it is not affected.
 */
dsm_status dsm_graded_shape_release(struct dsm_graded_shape *shape);

/**
 * The signed length from `origin` along `direction`.
 */
dsm_status dsm_graded_parameter_axis(const struct dsm_context *context,
                                     const double *origin,
                                     const double *direction,
                                     struct dsm_graded_parameter **parameter,
                                     struct dsm_report **report);

/**
 * The angle around an axis, from 0 at `x_axis` to 360. A null `x_axis` is x, or y if the axis is x.
 */
dsm_status dsm_graded_parameter_azimuth(const struct dsm_context *context,
                                        const double *origin,
                                        const double *direction,
                                        const double *x_axis,
                                        struct dsm_graded_parameter **parameter,
                                        struct dsm_report **report);

/**
 * The angle from `direction` as seen from `origin`, from 0 to 180.
 */
dsm_status dsm_graded_parameter_polar(const struct dsm_context *context,
                                      const double *origin,
                                      const double *direction,
                                      struct dsm_graded_parameter **parameter,
                                      struct dsm_report **report);

/**
 * The distance from an entity that `count` points give. `entity` is a `DSM_ENTITY_` constant.
 */
dsm_status dsm_graded_parameter_distance(const struct dsm_context *context,
                                         int32_t entity,
                                         const double *points,
                                         size_t count,
                                         struct dsm_graded_parameter **parameter,
                                         struct dsm_report **report);

/**
 * The distance from the primitive's faces that have one of the ids or one of the names.
 */
dsm_status dsm_graded_parameter_face_distance(const struct dsm_context *context,
                                              const int64_t *ids,
                                              size_t id_count,
                                              const char *const *names,
                                              size_t name_count,
                                              struct dsm_graded_parameter **parameter,
                                              struct dsm_report **report);

/**
 * The distance from lines through `count` points, with arcs of radius `bend` in the corners unless that is 0.
 */
dsm_status dsm_graded_parameter_path_distance(const struct dsm_context *context,
                                              const double *points,
                                              size_t count,
                                              double bend,
                                              struct dsm_graded_parameter **parameter,
                                              struct dsm_report **report);

/**
 * The distance from the surface of any shape.
 */
dsm_status dsm_graded_parameter_shape_distance(const struct dsm_context *context,
                                               const struct dsm_graded_shape *shape,
                                               struct dsm_graded_parameter **parameter,
                                               struct dsm_report **report);

/**
 * Scanned data: `count` values on a grid of `x_count` by `y_count` by as many layers as they fill, with x running
 * fastest. The first lies at `origin`, and `spacing` is the step along x, y and z. The parameter is trilinear between
 * them, and constant beyond. They are kept in single precision.
 */
dsm_status dsm_graded_parameter_voxels(const struct dsm_context *context,
                                       const double *values,
                                       size_t count,
                                       size_t x_count,
                                       size_t y_count,
                                       const double *origin,
                                       const double *spacing,
                                       struct dsm_graded_parameter **parameter,
                                       struct dsm_report **report);

/**
 * As `dsm_graded_parameter_voxels`, from a VTI file. `array` may be null if the file has only one.
 */
dsm_status dsm_graded_parameter_read_voxels(const struct dsm_context *context,
                                            const char *path,
                                            const char *array,
                                            struct dsm_graded_parameter **parameter,
                                            struct dsm_report **report);

/**
 * Releases the handle. What was built from it is not affected.
 */
dsm_status dsm_graded_parameter_release(struct dsm_graded_parameter *parameter);

/**
 * One material everywhere.
 */
dsm_status dsm_graded_composition_uniform(const struct dsm_context *context,
                                          const char *material,
                                          struct dsm_graded_composition **composition,
                                          struct dsm_report **report);

/**
 * `count` stops along a parameter, each a value and a material. It is linear between them, and constant beyond.
 * The values must not fall; two equal ones make a step.
 */
dsm_status dsm_graded_composition_stops(const struct dsm_context *context,
                                        const struct dsm_graded_parameter *along,
                                        const double *values,
                                        const char *const *materials,
                                        size_t count,
                                        struct dsm_graded_composition **composition,
                                        struct dsm_report **report);

/**
 * An inverse-distance blend of `count` materials: each is pure where its distance is 0, and is weighted by that
 * distance to the minus power. Every parameter must be a distance. Null `powers` are all 1.
 */
dsm_status dsm_graded_composition_blend(const struct dsm_context *context,
                                        const struct dsm_graded_parameter *const *distances,
                                        const char *const *materials,
                                        const double *powers,
                                        size_t count,
                                        struct dsm_graded_composition **composition,
                                        struct dsm_report **report);

/**
 * A formula for each material, of x, y, z and the named parameters: "1 - (r / 8)^2". One of them may be "rest".
 * Each value is clamped to 0 to 1, and a query fails where they do not sum to 1. With `normalize` 1, they are
 * instead divided by their sum.
 */
dsm_status dsm_graded_composition_formulas(const struct dsm_context *context,
                                           const struct dsm_graded_parameter *const *parameters,
                                           const char *const *names,
                                           size_t parameter_count,
                                           const char *const *materials,
                                           const char *const *formulas,
                                           size_t material_count,
                                           int32_t normalize,
                                           struct dsm_graded_composition **composition,
                                           struct dsm_report **report);

/**
 * As `dsm_graded_composition_formulas`, but a callback gives a value for each material. Such a model cannot be saved.
 */
dsm_status dsm_graded_composition_callback(const struct dsm_context *context,
                                           const struct dsm_graded_parameter *const *parameters,
                                           size_t parameter_count,
                                           const char *const *materials,
                                           size_t material_count,
                                           int32_t normalize,
                                           dsm_graded_callback callback,
                                           void *user_data,
                                           struct dsm_graded_composition **composition,
                                           struct dsm_report **report);

/**
 * Sweeps a section along lines through `count` points, with arcs of radius `bend` in the corners unless that is 0.
 * The section sees x and y across the path, and z along it. Its x starts toward `x_axis`, which may be null as in
 * `dsm_graded_parameter_azimuth`, and does not twist.
 */
dsm_status dsm_graded_composition_sweep(const struct dsm_context *context,
                                        const struct dsm_graded_composition *section,
                                        const double *points,
                                        size_t count,
                                        double bend,
                                        const double *x_axis,
                                        struct dsm_graded_composition **composition,
                                        struct dsm_report **report);

/**
 * Releases the handle. What was built from it is not affected.
 */
dsm_status dsm_graded_composition_release(struct dsm_graded_composition *composition);

/**
 * Sets the defaults. `size` is `sizeof *weight`.
 */
dsm_status dsm_graded_weight_init(struct dsm_graded_weight *weight, size_t size);

/**
 * A shape that is filled with a composition.
 */
dsm_status dsm_graded_object_primitive(const struct dsm_context *context,
                                       const struct dsm_graded_shape *shape,
                                       const struct dsm_graded_composition *composition,
                                       struct dsm_graded_object **object,
                                       struct dsm_report **report);

/**
 * A Boolean. `operation` is a `DSM_BOOLEAN_` constant. The overlap has `alpha` of the first's composition, and the rest
 * of the second's. Outside it, each operand turns from that at the nearest point of the overlap to its own, by its
 * weight. A null weight is a sharp interface. Objects that only touch blend across their common face.
 */
dsm_status dsm_graded_object_boolean(const struct dsm_context *context,
                                     int32_t operation,
                                     const struct dsm_graded_object *first,
                                     const struct dsm_graded_object *second,
                                     double alpha,
                                     const struct dsm_graded_weight *first_weight,
                                     const struct dsm_graded_weight *second_weight,
                                     struct dsm_graded_object **object,
                                     struct dsm_report **report);

/**
 * Gathers `count` objects that may touch, but not overlap. Primitives of equal composition become one member.
 * A Boolean of joins applies to their members pair by pair.
 */
dsm_status dsm_graded_object_join(const struct dsm_context *context,
                                  const struct dsm_graded_object *const *members,
                                  size_t count,
                                  struct dsm_graded_object **object,
                                  struct dsm_report **report);

/**
 * Releases the handle. What was built from it is not affected.
 */
dsm_status dsm_graded_object_release(struct dsm_graded_object *object);

/**
 * Sets the defaults. `size` is `sizeof *material`.
 */
dsm_status dsm_graded_material_init(struct dsm_graded_material *material, size_t size);

/**
 * Checks an object and prepares it for queries. An error begins with the path to its cause, as the model's file would
 * have it: "object.union[1].composition". `options` say how bodies, meshes and overlaps become triangles.
 *
 * Figures: `bounds.min`, `bounds.max`, `members` (of a join, after merging), and `gap` if a shape was closed.
 */
dsm_status dsm_graded_create(const struct dsm_context *context,
                             const struct dsm_graded_object *object,
                             const struct dsm_graded_material *materials,
                             size_t material_count,
                             const struct dsm_graded_material *palette,
                             size_t palette_count,
                             const struct dsm_solid_options *options,
                             struct dsm_graded **graded,
                             struct dsm_report **report);

/**
 * Reads a model file, with the shapes and scans that it names. Figures: as `dsm_graded_create`.
 */
dsm_status dsm_graded_read(const struct dsm_context *context,
                           const char *path,
                           const struct dsm_read_options *options,
                           struct dsm_graded **graded,
                           struct dsm_report **report);

/**
 * As `dsm_graded_read`, from `size` bytes that messages call `name`, which may be null. Other files are read only if
 * the options give an `include_folder`.
 */
dsm_status dsm_graded_read_memory(const struct dsm_context *context,
                                  const void *data,
                                  size_t size,
                                  const char *name,
                                  const struct dsm_read_options *options,
                                  struct dsm_graded **graded,
                                  struct dsm_report **report);

/**
 * Writes the model's file. Shapes and scans that were read with it are named by their way from the new place, unless
 * `embed` is 1. All others are embedded.
 */
dsm_status dsm_graded_write(const struct dsm_context *context,
                            const struct dsm_graded *graded,
                            const char *path,
                            int32_t embed,
                            struct dsm_report **report);

/**
 * As `dsm_graded_write`, to a buffer, with everything embedded.
 */
dsm_status dsm_graded_write_memory(const struct dsm_context *context,
                                   const struct dsm_graded *graded,
                                   struct dsm_buffer **buffer,
                                   struct dsm_report **report);

/**
 * How many primary materials there are: the number of fractions at each point. 0 for a bad handle.
 */
size_t dsm_graded_material_count(const struct dsm_graded *graded);

/**
 * The name of a primary material, or null.
 */
const char *dsm_graded_material_name(const struct dsm_graded *graded, size_t index);

/**
 * Puts the corners of a box around the object into `low` and `high`. After a cut, it may be larger than need be.
 */
dsm_status dsm_graded_get_bounds(const struct dsm_graded *graded,
                                 double *low,
                                 double *high);

/**
 * Releases the model.
 */
dsm_status dsm_graded_release(struct dsm_graded *graded);

/**
 * For each of `count` points in turn, puts the fraction of each primary material into `fractions`. They are all 0
 * outside the object; its boundary counts as inside. Figures: `points`, `points_inside`.
 */
dsm_status dsm_graded_sample(const struct dsm_context *context,
                             const struct dsm_graded *graded,
                             const double *points,
                             size_t count,
                             double *fractions,
                             struct dsm_report **report);

/**
 * As `dsm_graded_sample`, for the mean over each of `element_count` solid elements. Each has `corners_per_element` indices
 * into the nodes, in the order of Abaqus: 4 for tetrahedra, 5 for pyramids, 6 for wedges, or 8 for bricks. Only
 * the part of an element in the object counts.
 *
 * Figures: `elements`, `elements_outside`, and those of `dsm_graded_measure` but the error.
 */
dsm_status dsm_graded_sample_elements(const struct dsm_context *context,
                                      const struct dsm_graded *graded,
                                      const double *nodes,
                                      size_t node_count,
                                      const uint32_t *elements,
                                      size_t element_count,
                                      size_t corners_per_element,
                                      double *fractions,
                                      struct dsm_report **report);

/**
 * For each of `count` sets of fractions, puts a property into `values`, mixed by volume; "specific_heat" is mixed by
 * mass. It is NaN where all fractions are 0. Every material must have the property.
 */
dsm_status dsm_graded_mix(const struct dsm_context *context,
                          const struct dsm_graded *graded,
                          const char *property,
                          const double *fractions,
                          size_t count,
                          double *values,
                          struct dsm_report **report);

/**
 * Integrates the volume of each material by this many samples, or by two million for 0. `volumes` may be null.
 *
 * Figures: `volume`, `volume_error` (a cautious estimate, for any one material), `materials` (each with `name`,
 * `volume` and `mass`), and `mass`. Masses are volumes times densities, if every material has one.
 */
dsm_status dsm_graded_measure(const struct dsm_context *context,
                              const struct dsm_graded *graded,
                              size_t samples,
                              double *volumes,
                              struct dsm_report **report);

/**
 * Sets the defaults. `size` is `sizeof *options`.
 */
dsm_status dsm_voxel_options_init(struct dsm_voxel_options *options, size_t size);

/**
 * Puts the numbers of voxels along x, y and z of the whole grid into `counts`, and evaluates nothing.
 * Figures: `grid.origin`, `grid.spacing`, `grid.counts`, and `grid.layers`: the first and the last.
 */
dsm_status dsm_graded_count_voxels(const struct dsm_context *context,
                                   const struct dsm_graded *graded,
                                   const struct dsm_voxel_options *options,
                                   size_t *counts,
                                   struct dsm_report **report);

/**
 * As `dsm_graded_sample`, and much faster, for the voxels of the wanted layers, with x running fastest. `fractions`
 * has room for `capacity` numbers. Figures: those of `dsm_graded_count_voxels`, and of `dsm_graded_measure` but the
 * error, for these voxels.
 */
dsm_status dsm_graded_voxelize(const struct dsm_context *context,
                               const struct dsm_graded *graded,
                               const struct dsm_voxel_options *options,
                               double *fractions,
                               size_t capacity,
                               struct dsm_report **report);

/**
 * Writes the wanted layers, by the extension of `path`: ".vti" for voxels, ".3mf" for a closed body for each band of
 * composition, or ".png" for slices. "job.png" stands for "job_steel_0007.png" and so on, or if dithered for
 * "job_0007.png". Voxels and slices are streamed, in little memory. Figures: as `dsm_graded_voxelize`, and `bands`.
 */
dsm_status dsm_graded_write_voxels(const struct dsm_context *context,
                                   const struct dsm_graded *graded,
                                   const char *path,
                                   const struct dsm_voxel_options *options,
                                   struct dsm_report **report);

/**
 * Reads the solid mesh in an Abaqus or VTU file, and writes its elements' fractions and mixed properties to `path`:
 * ".inp", ".vtu" or ".csv". In its own format the file is kept, and the grading is added. An Abaqus file gets a
 * material and sections for each band; `bands` are those from one material to another, or 21 for 0.
 * Figures: as `dsm_graded_sample_elements`, and `bands`.
 */
dsm_status dsm_graded_write_elements(const struct dsm_context *context,
                                     const struct dsm_graded *graded,
                                     const char *mesh_path,
                                     const char *path,
                                     size_t bands,
                                     const struct dsm_read_options *reading,
                                     const struct dsm_write_options *writing,
                                     struct dsm_report **report);

/**
 * The boundary of the object at a path in the model, such as "object.union[1]", or of the whole for null. It is exact if
 * its shapes are. A face's input is the number of its shape, from 1 in the model's order. Figures: as `dsm_body_boolean`.
 */
dsm_status dsm_graded_boundary(const struct dsm_context *context,
                               const struct dsm_graded *graded,
                               const char *at,
                               struct dsm_body **body,
                               struct dsm_report **report);

/**
 * Writes a PNG picture of the section through `origin`, seen from the side of `normal`. If both are null, it is through
 * the middle. Of the options, the size, the title and the unit count.
 */
dsm_status dsm_graded_draw(const struct dsm_context *context,
                           const struct dsm_graded *graded,
                           const double *origin,
                           const double *normal,
                           const char *path,
                           const struct dsm_picture_options *options,
                           struct dsm_report **report);

/**
 * As `dsm_graded_draw`, to a buffer.
 */
dsm_status dsm_graded_draw_memory(const struct dsm_context *context,
                                  const struct dsm_graded *graded,
                                  const double *origin,
                                  const double *normal,
                                  const struct dsm_picture_options *options,
                                  struct dsm_buffer **buffer,
                                  struct dsm_report **report);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* DIESMITH_H */
