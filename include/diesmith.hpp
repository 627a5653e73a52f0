// diesmith for C++17: handles that release themselves, and errors as exceptions. MIT OR Apache-2.0.
// Generated from include/diesmith.h by bindings/regenerate; do not edit.
//
// Text and paths are UTF-8. Where a comment says null, use an empty string, vector or handle.

#ifndef DIESMITH_HPP
#define DIESMITH_HPP

#include "diesmith_support.hpp"

namespace dsm {

enum class Location : std::int32_t {
    /// A quantity has values for each node.
    node = DSM_LOCATION_NODE,
    /// A quantity has values for each element.
    element = DSM_LOCATION_ELEMENT,
};

enum class Unit : std::int32_t {
    /// A quantity is a plain number.
    none = DSM_UNIT_NONE,
    /// A quantity is in the mesh's unit of length.
    length = DSM_UNIT_LENGTH,
    /// A quantity is an angle in degrees.
    degree = DSM_UNIT_DEGREE,
};

enum class CurveKind : std::int32_t {
    /// A curve is `origin + t x_axis`.
    line = DSM_CURVE_LINE,
    /// A curve is `origin + x_axis cos t + y_axis sin t`: an arc of a circle or an ellipse.
    ellipse = DSM_CURVE_ELLIPSE,
    /// A curve is a NURBS.
    nurbs = DSM_CURVE_NURBS,
};

enum class SurfaceKind : std::int32_t {
    /// A surface is `origin + u x + v y`. Here and below, x is `x_axis`, z is `axis`, and y is z × x.
    plane = DSM_SURFACE_PLANE,
    /// A surface is `origin + radius e + v z`. Here and below, e is `x cos u + y sin u`.
    cylinder = DSM_SURFACE_CYLINDER,
    /// A surface is `origin + (radius + v tan angle) e + v z`, up to its apex.
    cone = DSM_SURFACE_CONE,
    /// A surface is `origin + radius (e cos v + z sin v)`.
    sphere = DSM_SURFACE_SPHERE,
    /// A surface is `origin + (radius + minor_radius cos v) e + minor_radius z sin v`, up to where it meets its
    /// axis. A negative `radius` gives the inner part of a torus that crosses itself.
    torus = DSM_SURFACE_TORUS,
    /// A surface is `profile(v)`, turned by u about `axis` through `origin`.
    revolution = DSM_SURFACE_REVOLUTION,
    /// A surface is `profile(u) + v axis`. The length of `axis` counts.
    extrusion = DSM_SURFACE_EXTRUSION,
    /// A surface is `base`, moved by `distance` along its normal.
    offset = DSM_SURFACE_OFFSET,
    /// A surface is a NURBS.
    nurbs = DSM_SURFACE_NURBS,
    /// A surface is the sum of `coefficients[i][j] u^i v^j`, for u and v from 0 to 1. It comes out as a NURBS that
    /// has its coefficients too.
    polynomial = DSM_SURFACE_POLYNOMIAL,
};

enum class TableKind : std::int32_t {
    /// A table's header says what its second three columns are. Without one, they are vectors.
    auto_ = DSM_TABLE_AUTO,
    /// A table has points and vectors.
    vectors = DSM_TABLE_VECTORS,
    /// A table has nominal and measured points. The vectors lead from the one to the other.
    measured = DSM_TABLE_MEASURED,
};

enum class DecimalMark : std::int32_t {
    /// A table's decimal mark is found from its numbers. If they leave it open, that is an error.
    auto_ = DSM_DECIMAL_AUTO,
    /// A table writes 1,234.5.
    point = DSM_DECIMAL_POINT,
    /// A table writes 1.234,5.
    comma = DSM_DECIMAL_COMMA,
};

enum class Align : std::int32_t {
    /// A scan is moved to its best fit first; a mesh that pairs by id is not.
    auto_ = DSM_ALIGN_AUTO,
    /// The sprung part is taken where it lies.
    off = DSM_ALIGN_OFF,
    /// The sprung part is moved rigidly to its best fit first.
    on = DSM_ALIGN_ON,
};

enum class Operation : std::int32_t {
    /// What is in any of the inputs.
    union_ = DSM_BOOLEAN_UNION,
    /// What is in all of them.
    intersection = DSM_BOOLEAN_INTERSECTION,
    /// What is in the first and in none of the others.
    difference = DSM_BOOLEAN_DIFFERENCE,
    /// For graded objects only: the shape of the first, with the second's material where they overlap.
    partition = DSM_BOOLEAN_PARTITION,
};

enum class MoldStepKind : std::int32_t {
    /// Gives `face_ids` to the cavity.
    cavity = DSM_MOLD_STEP_CAVITY,
    /// Gives `face_ids` to the core.
    core = DSM_MOLD_STEP_CORE,
    /// Puts the edges on the parting line. Every step with edges does that too.
    line = DSM_MOLD_STEP_LINE,
    /// Extrudes the edges along `direction` to the block's walls.
    extrude = DSM_MOLD_STEP_EXTRUDE,
    /// Sweeps the side of the extruded sheet next to the edges along them.
    sweep = DSM_MOLD_STEP_SWEEP,
    /// Lays a plane through coplanar edges, closed by a line if they are open.
    plane = DSM_MOLD_STEP_PLANE,
    /// Covers the holes of the one face with its own surface.
    fill_holes = DSM_MOLD_STEP_FILL_HOLES,
    /// Extends the surface of the one face up to the edges.
    untrim = DSM_MOLD_STEP_UNTRIM,
    /// Uses `surface`. If it spans the block, it is the run-off; otherwise it covers the part's edges that lie on
    /// it.
    register_ = DSM_MOLD_STEP_REGISTER,
};

enum class MoldPart : std::int32_t {
    /// The half that stays.
    core = DSM_MOLD_CORE,
    /// The half that leaves along the pull.
    cavity = DSM_MOLD_CAVITY,
    /// The sheets on which they meet, facing the cavity.
    parting_surface = DSM_MOLD_PARTING_SURFACE,
};

enum class Entity : std::int32_t {
    /// The primitive's own surface. It takes no point.
    surface = DSM_ENTITY_SURFACE,
    /// The primitive's faces that are nearest to the points.
    faces = DSM_ENTITY_FACES,
    /// The primitive's edges that are nearest to the points, or all if there is no point.
    edges = DSM_ENTITY_EDGES,
    /// The primitive's vertices that are nearest to the points, or all if there is no point.
    vertices = DSM_ENTITY_VERTICES,
    /// The points themselves. With one, this is the radius of spherical coordinates.
    points = DSM_ENTITY_POINTS,
    /// The unbounded line through two points: the radius of cylindrical coordinates.
    line = DSM_ENTITY_LINE,
};

enum class ErrorCode : std::int32_t {
    /// An argument or option is null or out of range.
    argument = DSM_ERROR_ARGUMENT,
    /// A handle is null, already released, or of another kind.
    handle = DSM_ERROR_HANDLE,
    /// The geometry or the measurements cannot be used. The report has the places.
    data = DSM_ERROR_DATA,
    /// A file's contents are malformed. The message has the file and the line.
    format = DSM_ERROR_FORMAT,
    /// A file cannot be read or written.
    io = DSM_ERROR_IO,
    /// The job is larger than the context's limits allow.
    limit = DSM_ERROR_LIMIT,
    /// The job was canceled.
    canceled = DSM_ERROR_CANCELED,
    /// A fault in the library. All handles are still usable.
    internal = DSM_ERROR_INTERNAL,
};

class Body;
class Chains;
class Couples;
class Curve;
class Die;
class Field;
class Graded;
class GradedComposition;
class GradedObject;
class GradedParameter;
class GradedShape;
class Mesh;
class Mold;
class Profile;
class Surface;
class Table;
struct MeshArrays;
struct Quantity;
struct FitOptions;
struct RefineOptions;
struct CurveData;
struct SurfaceData;
struct Face;
struct BodyOptions;
struct TessellationOptions;
struct ReadOptions;
struct WriteOptions;
struct TableOptions;
struct FieldOptions;
struct HoldOptions;
struct MorphOptions;
struct OffsetOptions;
struct DeviationOptions;
struct PictureOptions;
struct Chain;
struct FilletOptions;
struct ProfileData;
struct ProfileOptions;
struct ExtrudeOptions;
struct PrismOptions;
struct SolidOptions;
struct Couple;
struct MoldStep;
struct MoldOptions;
struct GradedWeight;
struct GradedMaterial;
struct VoxelOptions;

/// Faces, each a trimmed exact surface or a patch of triangles, that make up solids and sheets: its parts.
class Body : public Object<dsm_body, dsm_body_release> {
public:
    using Object::Object;

    /// Makes a body from the trimmed surfaces. It closes their loops, adds missing seams, joins edges that
    /// coincide, and turns faces to agree. What is then closed becomes a solid that faces outward. A face whose
    /// loops bound nothing is left out, with a warning.
    static Body create(const Context &context, Span<Face> faces, const BodyOptions &options);
    static Body create(const Context &context, Span<Face> faces);

    /// Makes a body from triangles with face tags: each part of the mesh becomes a face, with that id and name.
    static Body from_mesh(const Context &context, const Mesh &mesh);

    /// Makes a body of some parts alone. Each of `parts` is a part's index plus 1 as text, or its name in any case.
    Body select(const Context &context, Span<std::string> parts) const;

    /// How many faces the body has.
    std::size_t face_count() const;

    /// Gives the one at `index`. They can be passed to `Body::create` as they are.
    Face face(std::size_t index) const;

    /// Makes the body's triangles, face by face. Faces that share an edge share its nodes, so a solid gives a
    /// closed mesh. Figure: `chord`.
    Mesh tessellate(const Context &context, const TessellationOptions &options) const;
    Mesh tessellate(const Context &context) const;

    /// Puts the body's size, parts and defects in the report. Area and volume are those of its triangles.
    ///
    /// Figures: `faces`, `edges`, `solids`, `area`, `volume` (of the solids), `bounds.min`, `bounds.max`, `closed`,
    /// `open_edges`, `edge_tolerance` (how far edges lie off their faces), `surfaces` (counts by kind) and `parts`.
    Report describe(const Context &context, const TessellationOptions &options) const;
    Report describe(const Context &context) const;

    /// Reads a STEP or an IGES file, in millimeters, with each instance of an assembly as a part of its own. A mesh
    /// file is read as by `Body::from_mesh`. Whatever is left out or repaired gets a warning.
    static Body read(const Context &context, const std::string &path, const ReadOptions &options);
    static Body read(const Context &context, const std::string &path);

    /// As `Body::read`, from the bytes. `name` is as for `Mesh::read_memory`.
    static Body read_memory(
        const Context &context, Bytes data, const std::string &name, const ReadOptions &options);
    static Body read_memory(const Context &context, Bytes data, const std::string &name);
    static Body read_memory(const Context &context, Bytes data);

    /// Writes STEP or IGES, in millimeters, with exact surfaces, names and colors. The file is written beside
    /// `path` and renamed into place. Faces that have only triangles become planes, with a warning.
    Report write(const Context &context, const std::string &path, const WriteOptions &options) const;
    Report write(const Context &context, const std::string &path) const;

    /// As `Body::write`, to bytes.
    std::vector<unsigned char> write_memory(const Context &context, const WriteOptions &options) const;
    std::vector<unsigned char> write_memory(const Context &context) const;

    /// Moves a body by `scale` times the field. Faces keep their order, ids and neighbors. One that the field
    /// leaves still is untouched, one that it moves rigidly keeps its kind, and the others become NURBS.
    ///
    /// The preview has the result's triangles, with the quantities of `Mesh::morph`.
    ///
    /// Figures: those of `Surface::morph`; `widest_gap` and `widest_gap_before` (between neighbors),
    /// `largest_angle_change` (across tangent edges), `still_faces`, `rigid_faces`, `refitted_faces` and
    /// `flipped_faces`; with a press direction, those of `new_undercuts`.
    Body morph(const Context &context, const Field &field, const MorphOptions &options) const;
    Body morph(const Context &context, const Field &field) const;

    /// Moves a body by `scale` times the field. Faces keep their order, ids and neighbors. One that the field
    /// leaves still is untouched, one that it moves rigidly keeps its kind, and the others become NURBS.
    ///
    /// The preview has the result's triangles, with the quantities of `Mesh::morph`.
    ///
    /// Figures: those of `Surface::morph`; `widest_gap` and `widest_gap_before` (between neighbors),
    /// `largest_angle_change` (across tangent edges), `still_faces`, `rigid_faces`, `refitted_faces` and
    /// `flipped_faces`; with a press direction, those of `new_undercuts`.
    ///
    /// Returns moved, preview.
    std::tuple<Body, Mesh> morph_with_preview(
        const Context &context, const Field &field, const MorphOptions &options) const;
    std::tuple<Body, Mesh> morph_with_preview(const Context &context, const Field &field) const;

    /// As `Body::morph`, by minus `scale` times the field.
    Body compensate(const Context &context, const Field &springback, const MorphOptions &options) const;
    Body compensate(const Context &context, const Field &springback) const;

    /// As `Body::morph`, by minus `scale` times the field.
    ///
    /// Returns compensated, preview.
    std::tuple<Body, Mesh> compensate_with_preview(
        const Context &context, const Field &springback, const MorphOptions &options) const;
    std::tuple<Body, Mesh> compensate_with_preview(const Context &context, const Field &springback) const;

    /// Makes a box from its lowest corner to its highest, each x, y and z. Its faces are -x, +x, -y, +y, -z and +z.
    static Body box(const Context &context, const Vec3 &low, const Vec3 &high);

    /// Makes a cylinder between the centers of its ends. Its faces are the wall, the start and the end.
    static Body cylinder(const Context &context, const Vec3 &start, const Vec3 &end, double radius);

    /// As `Body::cylinder`, with a radius at each end. One may be 0.
    static Body cone(
        const Context &context, const Vec3 &start, const Vec3 &end, double start_radius, double end_radius);

    /// Makes a sphere.
    static Body sphere(const Context &context, const Vec3 &center, double radius);

    /// Extrudes a profile. Its faces are the bottom, the top, and a wall for each curve.
    static Body prism(const Context &context, const Profile &profile, const PrismOptions &options);
    static Body prism(const Context &context, const Profile &profile);

    /// Makes a round pipe along straight legs through the points. Its path turns with the radius `bend`; 0 miters
    /// the corners. Its faces are the start, a wall for each leg and each bend, and the end.
    static Body pipe(const Context &context, Span<Vec3> points, double radius, double bend);
    static Body pipe(const Context &context, Span<Vec3> points, double radius);

    /// Makes a round pipe along the curves. Each starts where the one before ends, tangent to it unless both are
    /// lines.
    static Body pipe_along(const Context &context, Span<Curve> curves, double radius);

    /// Makes a copy that is moved, turned, mirrored or scaled by `matrix`: 3 rows of 4 numbers, the last of each
    /// the shift. If it stretches, round surfaces become NURBS.
    Body transform(const Context &context, const std::array<double, 12> &matrix) const;

    /// Combines the first of the bodies with each of the others in turn.
    ///
    /// The result is closed, and each face tells its source. If all faces of all inputs are exact, so are the
    /// result's; otherwise it has triangles only. An empty result is `ErrorCode::data`.
    ///
    /// Figures: `gap`, `volume` and `area` (of the triangles), `faces`, `sources`, and if it is exact,
    /// `edge_tolerance`.
    static Body boolean(
        const Context &context, Operation operation, Span<Body> bodies, const SolidOptions &options);
    static Body boolean(const Context &context, Operation operation, Span<Body> bodies);

    /// Closes a torn body into a solid, and measures it. No other function needs this first. Figures: as
    /// `Body::boolean`.
    Body close(const Context &context, const SolidOptions &options) const;
    Body close(const Context &context) const;

    /// Splits a solid by a sheet that passes right through it. `front` is on the side that the sheet faces.
    /// Figures: as `Body::boolean`, each after `back.` and after `front.`, except `gap`.
    ///
    /// Returns back, front.
    std::tuple<Body, Body> split(const Context &context, const Body &sheet, const SolidOptions &options) const;
    std::tuple<Body, Body> split(const Context &context, const Body &sheet) const;

    /// Extrudes a sketch through a block. `insert` is what they share, and `pocketed` is the block without that and
    /// without the clearance. Figures: as `Body::boolean`, each after `insert.` and after `pocketed.`, except
    /// `gap`.
    ///
    /// Returns insert, pocketed.
    std::tuple<Body, Body> insert(
        const Context &context, const Profile &sketch, const PrismOptions &prism,
        const SolidOptions &options) const;
    std::tuple<Body, Body> insert(
        const Context &context, const Profile &sketch, const PrismOptions &prism) const;
    std::tuple<Body, Body> insert(const Context &context, const Profile &sketch) const;

    /// For each of the points, puts 1 into `inside` if it is in the body, and else 0. Nothing leaks through a tear.
    /// Within the chord of a face, either answer is possible. Figure: `gap`.
    std::vector<std::uint8_t> contains(
        const Context &context, Span<Vec3> points, const SolidOptions &options) const;
    std::vector<std::uint8_t> contains(const Context &context, Span<Vec3> points) const;

    /// For each of the points, puts 1 into `inside` if it is in the body, and else 0. Nothing leaks through a tear.
    /// Within the chord of a face, either answer is possible. Figure: `gap`.
    ///
    /// Returns inside, report.
    std::tuple<std::vector<std::uint8_t>, Report> contains_with_report(
        const Context &context, Span<Vec3> points, const SolidOptions &options) const;
    std::tuple<std::vector<std::uint8_t>, Report> contains_with_report(
        const Context &context, Span<Vec3> points) const;

    /// Pairs a body's edges, whether or not that closes it. Figures: `gap`, `unmatched_edges` (a count) and
    /// `unmatched`.
    Couples find_couples(const Context &context, const SolidOptions &options) const;
    Couples find_couples(const Context &context) const;

    /// Makes the part's triangles with two element quantities: "draft" in degrees, which is negative toward the
    /// core, and "undercut", which is 1 where neither half can leave. `pull` is x, y and z, or null for the
    /// direction with the least undercut.
    ///
    /// Figures: `pull`, `undercut_fraction` and `undrafted_fraction` (of the area), `projected_area`, and
    /// `undercuts`, each with its `area`, a `point`, its `faces`, and a `direction` that frees it if one does.
    Mesh draft(const Context &context, const std::optional<Vec3> &pull, const SolidOptions &options) const;
    Mesh draft(const Context &context, const std::optional<Vec3> &pull) const;
    Mesh draft(const Context &context) const;

    /// `face` for every index.
    std::vector<Face> faces() const;
};

/// A list of sharp chains, or of fillets.
class Chains : public Object<dsm_chains, dsm_chains_release> {
public:
    using Object::Object;

    /// How many there are.
    std::size_t count() const;

    /// Gives the chain at `index`.
    Chain get(std::size_t index) const;

    /// Makes a fillet's NURBS surface, untrimmed and without its corners. u runs from 0 on the left to 1 on the
    /// right over circular arcs, and v along the fillet. It faces as the mesh does. A sharp chain has none, which
    /// is `ErrorCode::data`.
    Surface surface(const Context &context, std::size_t index) const;

    /// `get` for every index.
    std::vector<Chain> items() const;
};

/// A list of the edges at which a body's faces meet within a gap, and of those that have no partner.
class Couples : public Object<dsm_couples, dsm_couples_release> {
public:
    using Object::Object;

    /// How many there are.
    std::size_t count() const;

    /// Gives the couple at `index`.
    Couple get(std::size_t index) const;

    /// `get` for every index.
    std::vector<Couple> items() const;
};

/// A curve with two ends. One in a surface's parameters has u and v as x and y, and a z of 0.
class Curve : public Object<dsm_curve, dsm_curve_release> {
public:
    using Object::Object;

    /// Makes a curve from a copy of the data.
    static Curve create(const Context &context, const CurveData &data);

    /// Makes a NURBS curve through or near the points, with parameters from 0 to 1. If it passes through them and
    /// the last equals the first, it closes smoothly. Figure: `control_points`.
    static Curve fit(const Context &context, Span<Vec3> points, const FitOptions &options);
    static Curve fit(const Context &context, Span<Vec3> points);

    /// Makes the same shape as a NURBS, with a higher degree or more knots if the options say so. An ellipse's
    /// parameter is then its angle at the knots only.
    Curve refine(const Context &context, const RefineOptions &options) const;
    Curve refine(const Context &context) const;

    /// Gives the curve.
    CurveData data() const;

    /// Evaluates the curve at the parameters. A closed curve wraps around, and an open one goes on past its ends.
    ///
    /// `points` gets 3 numbers for each parameter. `derivatives` gets 6: the first derivative, and the second.
    std::vector<Vec3> evaluate(const Context &context, Span<double> parameters) const;

    /// Evaluates the curve at the parameters. A closed curve wraps around, and an open one goes on past its ends.
    ///
    /// `points` gets 3 numbers for each parameter. `derivatives` gets 6: the first derivative, and the second.
    ///
    /// Returns points, derivatives.
    std::tuple<std::vector<Vec3>, std::vector<std::array<Vec3, 2>>> evaluate_with_derivatives(
        const Context &context, Span<double> parameters) const;

    /// For each of the points, puts the parameter of the curve's nearest point into `parameters`.
    std::vector<double> project(const Context &context, Span<Vec3> points) const;
};

/// An extrusion die along z: its wall, its land, and its mandrels.
class Die : public Object<dsm_die, dsm_die_release> {
public:
    using Object::Object;

    /// Gives the wall as one NURBS surface: u runs counterclockwise around z, and v from 0 at the inlet to 1 at the
    /// outlet. Its normal points into the steel.
    Surface wall(const Context &context) const;

    /// Makes a body of the wall, the land and the mandrels, facing the metal. For an `insert_diameter` above 0, the
    /// die is a closed solid with that outer diameter, and so is each mandrel.
    Body body(const Context &context, double insert_diameter) const;
    Body body(const Context &context) const;

    /// Makes quads along the flow lines and sections, facing the metal, with the quantity "wall_angle". Parts 1 and
    /// 2 are the wall and the land, and the rest mandrels. An `element_size` of -1 gives about 1/45 of the billet's
    /// diameter.
    Mesh mesh(const Context &context, double element_size) const;

    /// As `Mesh::draw`: the wall, colored by its angle to the axis, with its flow lines and sections.
    Report draw(const Context &context, const std::string &path, const PictureOptions &options) const;
    Report draw(const Context &context, const std::string &path) const;

    /// As `Die::draw`, to bytes.
    std::vector<unsigned char> draw_memory(const Context &context, const PictureOptions &options) const;
    std::vector<unsigned char> draw_memory(const Context &context) const;
};

/// A displacement at every point of space. It passes through its data, has continuous curvature, reproduces
/// rigid motions, and carries only its broad shape far from the data.
class Field : public Object<dsm_field, dsm_field_release> {
public:
    using Object::Object;

    /// Makes the field through the points and vectors, each x, y and z: a few handles, section lines or a whole
    /// sheet. Different vectors at one point are `ErrorCode::data`, unless the noise explains them.
    ///
    /// Figures: `residual` and `residual_rms` (how far the field misses the vectors), `field.points`,
    /// `field.largest_vector`.
    static Field from_vectors(
        const Context &context, Span<Vec3> points, Span<Vec3> vectors, const FieldOptions &options);
    static Field from_vectors(const Context &context, Span<Vec3> points, Span<Vec3> vectors);

    /// As `Field::from_vectors`, but messages name the table's lines.
    static Field from_table(const Context &context, const Table &table, const FieldOptions &options);
    static Field from_table(const Context &context, const Table &table);

    /// Makes the springback field from meshes whose nodes pair by id. Ids that do not are `ErrorCode::data`.
    ///
    /// For a first compensation, give `formed` and a null `nominal`: the field is sprung minus formed. For the next
    /// ones, give `nominal`: the field is sprung minus nominal, which is what is still wrong. It acts at the nodes
    /// of `formed`, which lie on the current tool, or at those of `nominal` if `formed` is null.
    ///
    /// Figures: those of `Field::from_vectors`; after aligning, `alignment.angle` (degrees), `alignment.shift` and
    /// `alignment.matrix` (3 rows of 4, applied to `sprung`).
    static Field from_meshes(
        const Context &context, const Mesh &formed, const Mesh &nominal, const Mesh &sprung,
        const FieldOptions &options);
    static Field from_meshes(
        const Context &context, const Mesh &formed, const Mesh &nominal, const Mesh &sprung);

    /// As `Field::from_meshes`, for a sprung part that shares no ids: a scan, a point cloud or another mesh.
    /// Outliers are left out, and a point matches only walls that face its way.
    ///
    /// Further figures: `scan.points`, `scan.used`, `scan.outliers`, `scan.unmatched`, `scan.noise`, and
    /// `scan.coverage` (the share of the part's area that was scanned).
    static Field from_scan(
        const Context &context, const Mesh &formed, const Mesh &nominal, const Mesh &scan,
        const FieldOptions &options);
    static Field from_scan(const Context &context, const Mesh &formed, const Mesh &nominal, const Mesh &scan);

    /// Makes a field that is exactly zero in some regions, and rises smoothly to `field` over the transition. Use
    /// it for every tool of a set, so that their gaps hold.
    Field hold(const Context &context, const HoldOptions &options) const;
    Field hold(const Context &context) const;

    /// Evaluates the field at the points. Many points in one call are much faster than many calls.
    ///
    /// `vectors` gets 3 numbers for each point. `gradients` gets 9: the derivative of component i along axis j is
    /// at 3 i + j.
    std::vector<Vec3> evaluate(const Context &context, Span<Vec3> points) const;

    /// Evaluates the field at the points. Many points in one call are much faster than many calls.
    ///
    /// `vectors` gets 3 numbers for each point. `gradients` gets 9: the derivative of component i along axis j is
    /// at 3 i + j.
    ///
    /// Returns vectors, gradients.
    std::tuple<std::vector<Vec3>, std::vector<std::array<Vec3, 3>>> evaluate_with_gradients(
        const Context &context, Span<Vec3> points) const;
};

/// An object whose material varies in space, ready for queries. At each point in it, the volume fractions of
/// its primary materials are not negative and sum to 1.
class Graded : public Object<dsm_graded, dsm_graded_release> {
public:
    using Object::Object;

    /// Checks an object and prepares it for queries. An error begins with the path to its cause, as the model's
    /// file would have it: "object.union[1].composition". `options` say how bodies, meshes and overlaps become
    /// triangles.
    ///
    /// Figures: `bounds.min`, `bounds.max`, `members` (of a join, after merging), and `gap` if a shape was closed.
    static Graded create(
        const Context &context, const GradedObject &object, Span<GradedMaterial> materials,
        Span<GradedMaterial> palette, const SolidOptions &options);
    static Graded create(
        const Context &context, const GradedObject &object, Span<GradedMaterial> materials,
        Span<GradedMaterial> palette);
    static Graded create(const Context &context, const GradedObject &object, Span<GradedMaterial> materials);

    /// Reads a model file, with the shapes and scans that it names. Figures: as `Graded::create`.
    static Graded read(const Context &context, const std::string &path, const ReadOptions &options);
    static Graded read(const Context &context, const std::string &path);

    /// As `Graded::read`, from the bytes that messages call `name`, which may be null. Other files are read only if
    /// the options give an `include_folder`.
    static Graded read_memory(
        const Context &context, Bytes data, const std::string &name, const ReadOptions &options);
    static Graded read_memory(const Context &context, Bytes data, const std::string &name);
    static Graded read_memory(const Context &context, Bytes data);

    /// Writes the model's file. Shapes and scans that were read with it are named by their way from the new place,
    /// unless `embed` is 1. All others are embedded.
    Report write(const Context &context, const std::string &path, bool embed) const;
    Report write(const Context &context, const std::string &path) const;

    /// As `Graded::write`, to bytes, with everything embedded.
    std::vector<unsigned char> write_memory(const Context &context) const;

    /// How many primary materials there are: the number of fractions at each point.
    std::size_t material_count() const;

    /// The name of a primary material, or null.
    std::string material_name(std::size_t index) const;

    /// Puts the corners of a box around the object into `low` and `high`. After a cut, it may be larger than need
    /// be.
    ///
    /// Returns low, high.
    std::tuple<Vec3, Vec3> bounds() const;

    /// For each of the points in turn, puts the fraction of each primary material into `fractions`. They are all 0
    /// outside the object; its boundary counts as inside. Figures: `points`, `points_inside`.
    std::vector<double> sample(const Context &context, Span<Vec3> points) const;

    /// For each of the points in turn, puts the fraction of each primary material into `fractions`. They are all 0
    /// outside the object; its boundary counts as inside. Figures: `points`, `points_inside`.
    ///
    /// Returns fractions, report.
    std::tuple<std::vector<double>, Report> sample_with_report(const Context &context, Span<Vec3> points) const;

    /// As `Graded::sample`, for the mean over each of the solid elements. Each has `corners_per_element` indices
    /// into the nodes, in the order of Abaqus: 4 for tetrahedra, 5 for pyramids, 6 for wedges, or 8 for bricks.
    /// Only the part of an element in the object counts.
    ///
    /// Figures: `elements`, `elements_outside`, and those of `Graded::measure` but the error.
    std::vector<double> sample_elements(
        const Context &context, Span<Vec3> nodes, Span<std::uint32_t> elements,
        std::size_t corners_per_element) const;

    /// As `Graded::sample`, for the mean over each of the solid elements. Each has `corners_per_element` indices
    /// into the nodes, in the order of Abaqus: 4 for tetrahedra, 5 for pyramids, 6 for wedges, or 8 for bricks.
    /// Only the part of an element in the object counts.
    ///
    /// Figures: `elements`, `elements_outside`, and those of `Graded::measure` but the error.
    ///
    /// Returns fractions, report.
    std::tuple<std::vector<double>, Report> sample_elements_with_report(
        const Context &context, Span<Vec3> nodes, Span<std::uint32_t> elements,
        std::size_t corners_per_element) const;

    /// For each of the sets of fractions, puts a property into `values`, mixed by volume; "specific_heat" is mixed
    /// by mass. It is NaN where all fractions are 0. Every material must have the property.
    std::vector<double> mix(const Context &context, const std::string &property, Span<double> fractions) const;

    /// Integrates the volume of each material by this many samples, or by two million for 0.
    ///
    /// Figures: `volume`, `volume_error` (a cautious estimate, for any one material), `materials` (each with
    /// `name`, `volume` and `mass`), and `mass`. Masses are volumes times densities, if every material has one.
    Report measure(const Context &context, std::size_t samples) const;
    Report measure(const Context &context) const;

    /// Puts the numbers of voxels along x, y and z of the whole grid into `counts`, and evaluates nothing. Figures:
    /// `grid.origin`, `grid.spacing`, `grid.counts`, and `grid.layers`: the first and the last.
    std::array<std::size_t, 3> count_voxels(const Context &context, const VoxelOptions &options) const;
    std::array<std::size_t, 3> count_voxels(const Context &context) const;

    /// Puts the numbers of voxels along x, y and z of the whole grid into `counts`, and evaluates nothing. Figures:
    /// `grid.origin`, `grid.spacing`, `grid.counts`, and `grid.layers`: the first and the last.
    ///
    /// Returns counts, report.
    std::tuple<std::array<std::size_t, 3>, Report> count_voxels_with_report(
        const Context &context, const VoxelOptions &options) const;
    std::tuple<std::array<std::size_t, 3>, Report> count_voxels_with_report(const Context &context) const;

    /// As `Graded::sample`, and much faster, for the voxels of the wanted layers, with x running fastest. Figures:
    /// those of `Graded::count_voxels`, and of `Graded::measure` but the error, for these voxels.
    std::vector<double> voxelize(const Context &context, const VoxelOptions &options) const;
    std::vector<double> voxelize(const Context &context) const;

    /// As `Graded::sample`, and much faster, for the voxels of the wanted layers, with x running fastest. Figures:
    /// those of `Graded::count_voxels`, and of `Graded::measure` but the error, for these voxels.
    ///
    /// Returns fractions, report.
    std::tuple<std::vector<double>, Report> voxelize_with_report(
        const Context &context, const VoxelOptions &options) const;
    std::tuple<std::vector<double>, Report> voxelize_with_report(const Context &context) const;

    /// Writes the wanted layers, by the extension of `path`: ".vti" for voxels, ".3mf" for a closed body for each
    /// band of composition, or ".png" for slices. "job.png" stands for "job_steel_0007.png" and so on, or if
    /// dithered for "job_0007.png". Voxels and slices are streamed, in little memory. Figures: as
    /// `Graded::voxelize`, and `bands`.
    Report write_voxels(const Context &context, const std::string &path, const VoxelOptions &options) const;
    Report write_voxels(const Context &context, const std::string &path) const;

    /// Reads the solid mesh in an Abaqus or VTU file, and writes its elements' fractions and mixed properties to
    /// `path`: ".inp", ".vtu" or ".csv". In its own format the file is kept, and the grading is added. An Abaqus
    /// file gets a material and sections for each band; `bands` are those from one material to another, or 21 for
    /// 0. Figures: as `Graded::sample_elements`, and `bands`.
    Report write_elements(
        const Context &context, const std::string &mesh_path, const std::string &path, std::size_t bands,
        const ReadOptions &reading, const WriteOptions &writing) const;
    Report write_elements(
        const Context &context, const std::string &mesh_path, const std::string &path, std::size_t bands,
        const ReadOptions &reading) const;
    Report write_elements(
        const Context &context, const std::string &mesh_path, const std::string &path, std::size_t bands) const;
    Report write_elements(const Context &context, const std::string &mesh_path, const std::string &path) const;

    /// The boundary of the object at a path in the model, such as "object.union[1]", or of the whole for null. It
    /// is exact if its shapes are. A face's input is the number of its shape, from 1 in the model's order. Figures:
    /// as `Body::boolean`.
    Body boundary(const Context &context, const std::string &at) const;
    Body boundary(const Context &context) const;

    /// Writes a PNG picture of the section through `origin`, seen from the side of `normal`. If both are null, it
    /// is through the middle. Of the options, the size, the title and the unit count.
    Report draw(
        const Context &context, const std::optional<Vec3> &origin, const std::optional<Vec3> &normal,
        const std::string &path, const PictureOptions &options) const;
    Report draw(
        const Context &context, const std::optional<Vec3> &origin, const std::optional<Vec3> &normal,
        const std::string &path) const;

    /// As `Graded::draw`, to bytes.
    std::vector<unsigned char> draw_memory(
        const Context &context, const std::optional<Vec3> &origin, const std::optional<Vec3> &normal,
        const PictureOptions &options) const;
    std::vector<unsigned char> draw_memory(
        const Context &context, const std::optional<Vec3> &origin, const std::optional<Vec3> &normal) const;
    std::vector<unsigned char> draw_memory(const Context &context, const std::optional<Vec3> &origin) const;
    std::vector<unsigned char> draw_memory(const Context &context) const;

    /// `material_name` for every index.
    std::vector<std::string> material_names() const;
};

/// The fractions of materials at every point. A material is named as a primary one, or as an entry of the
/// palette.
class GradedComposition : public Object<dsm_graded_composition, dsm_graded_composition_release> {
public:
    using Object::Object;

    /// One material everywhere.
    static GradedComposition uniform(const Context &context, const std::string &material);

    /// Stops along a parameter, each a value and a material. It is linear between them, and constant beyond. The
    /// values must not fall; two equal ones make a step.
    static GradedComposition stops(
        const Context &context, const GradedParameter &along, Span<double> values, Span<std::string> materials);

    /// An inverse-distance blend of the materials: each is pure where its distance is 0, and is weighted by that
    /// distance to the minus power. Every parameter must be a distance. Null `powers` are all 1.
    static GradedComposition blend(
        const Context &context, Span<GradedParameter> distances, Span<std::string> materials,
        Span<double> powers);
    static GradedComposition blend(
        const Context &context, Span<GradedParameter> distances, Span<std::string> materials);

    /// A formula for each material, of x, y, z and the named parameters: "1 - (r / 8)^2". One of them may be
    /// "rest". Each value is clamped to 0 to 1, and a query fails where they do not sum to 1. With `normalize` 1,
    /// they are instead divided by their sum.
    static GradedComposition formulas(
        const Context &context, Span<GradedParameter> parameters, Span<std::string> names,
        Span<std::string> materials, Span<std::string> formulas, bool normalize);
    static GradedComposition formulas(
        const Context &context, Span<GradedParameter> parameters, Span<std::string> names,
        Span<std::string> materials, Span<std::string> formulas);

    /// As `GradedComposition::formulas`, but a callback gives a value for each material. Such a model cannot be
    /// saved.
    static GradedComposition callback(
        const Context &context, Span<GradedParameter> parameters, Span<std::string> materials, bool normalize,
        const GradedCallback &callback);

    /// Sweeps a section along lines through the points, with arcs of radius `bend` in the corners unless that is 0.
    /// The section sees x and y across the path, and z along it. Its x starts toward `x_axis`, which may be null as
    /// in `GradedParameter::azimuth`, and does not twist.
    GradedComposition sweep(
        const Context &context, Span<Vec3> points, double bend, const std::optional<Vec3> &x_axis) const;
    GradedComposition sweep(const Context &context, Span<Vec3> points, double bend) const;
    GradedComposition sweep(const Context &context, Span<Vec3> points) const;
};

/// A shape with a composition, or a Boolean or a join of such objects, nested up to 200 deep.
class GradedObject : public Object<dsm_graded_object, dsm_graded_object_release> {
public:
    using Object::Object;

    /// A shape that is filled with a composition.
    static GradedObject primitive(
        const Context &context, const GradedShape &shape, const GradedComposition &composition);

    /// A Boolean. The overlap has `alpha` of the first's composition, and the rest of the second's. Outside it,
    /// each operand turns from that at the nearest point of the overlap to its own, by its weight. A null weight is
    /// a sharp interface. Objects that only touch blend across their common face.
    static GradedObject boolean(
        const Context &context, Operation operation, const GradedObject &first, const GradedObject &second,
        double alpha, const GradedWeight &first_weight, const GradedWeight &second_weight);
    static GradedObject boolean(
        const Context &context, Operation operation, const GradedObject &first, const GradedObject &second,
        double alpha, const GradedWeight &first_weight);
    static GradedObject boolean(
        const Context &context, Operation operation, const GradedObject &first, const GradedObject &second,
        double alpha);

    /// Gathers the objects that may touch, but not overlap. Primitives of equal composition become one member. A
    /// Boolean of joins applies to their members pair by pair.
    static GradedObject join(const Context &context, Span<GradedObject> members);
};

/// A number at every point: a coordinate, a distance, or a scanned value.
class GradedParameter : public Object<dsm_graded_parameter, dsm_graded_parameter_release> {
public:
    using Object::Object;

    /// The signed length from `origin` along `direction`.
    static GradedParameter axis(const Context &context, const Vec3 &origin, const Vec3 &direction);

    /// The angle around an axis, from 0 at `x_axis` to 360. A null `x_axis` is x, or y if the axis is x.
    static GradedParameter azimuth(
        const Context &context, const Vec3 &origin, const Vec3 &direction, const std::optional<Vec3> &x_axis);
    static GradedParameter azimuth(const Context &context, const Vec3 &origin, const Vec3 &direction);

    /// The angle from `direction` as seen from `origin`, from 0 to 180.
    static GradedParameter polar(const Context &context, const Vec3 &origin, const Vec3 &direction);

    /// The distance from an entity that the points give.
    static GradedParameter distance(const Context &context, Entity entity, Span<Vec3> points);
    static GradedParameter distance(const Context &context, Entity entity);

    /// The distance from the primitive's faces that have one of the ids or one of the names.
    static GradedParameter face_distance(
        const Context &context, Span<std::int64_t> ids, Span<std::string> names);
    static GradedParameter face_distance(const Context &context, Span<std::int64_t> ids);
    static GradedParameter face_distance(const Context &context);

    /// The distance from lines through the points, with arcs of radius `bend` in the corners unless that is 0.
    static GradedParameter path_distance(const Context &context, Span<Vec3> points, double bend);
    static GradedParameter path_distance(const Context &context, Span<Vec3> points);

    /// The distance from the surface of any shape.
    static GradedParameter shape_distance(const Context &context, const GradedShape &shape);

    /// Scanned data: the values on a grid of `x_count` by `y_count` by as many layers as they fill, with x running
    /// fastest. The first lies at `origin`, and `spacing` is the step along x, y and z. The parameter is trilinear
    /// between them, and constant beyond. They are kept in single precision.
    static GradedParameter voxels(
        const Context &context, Span<double> values, std::size_t x_count, std::size_t y_count,
        const Vec3 &origin, const Vec3 &spacing);

    /// As `GradedParameter::voxels`, from a VTI file. `array` may be null if the file has only one.
    static GradedParameter read_voxels(
        const Context &context, const std::string &path, const std::string &array);
    static GradedParameter read_voxels(const Context &context, const std::string &path);
};

/// The shape of a graded primitive. A graded model is built from the bottom up: shapes and parameters,
/// compositions, objects, and then `Graded::create`, which checks all their values and names.
class GradedShape : public Object<dsm_graded_shape, dsm_graded_shape_release> {
public:
    using Object::Object;

    /// A box along the axes. This shape and the next three are evaluated exactly. Their faces have the ids and
    /// names of the bodies that `Body::box` and its kin make.
    static GradedShape box(const Context &context, const Vec3 &low, const Vec3 &high);

    /// A sphere.
    static GradedShape sphere(const Context &context, const Vec3 &center, double radius);

    /// A cone with flat ends, or a cylinder if the radii are equal. One of them may be 0.
    static GradedShape cone(
        const Context &context, const Vec3 &start, const Vec3 &end, double start_radius, double end_radius);

    /// A round pipe along lines through the points, with arcs of radius `bend` in the corners.
    static GradedShape pipe(const Context &context, Span<Vec3> points, double radius, double bend);
    static GradedShape pipe(const Context &context, Span<Vec3> points, double radius);

    /// Any body, which may be torn. It is evaluated on its triangles.
    static GradedShape from_body(const Context &context, const Body &body);

    /// Any mesh, which may be torn. Its parts are its faces.
    static GradedShape from_mesh(const Context &context, const Mesh &mesh);
};

/// Nodes with triangles and quads, with node, element and part ids. A mesh without elements is a point cloud.
/// One that was read from a solver deck remembers the deck, and so do its results.
class Mesh : public Object<dsm_mesh, dsm_mesh_release> {
public:
    using Object::Object;

    /// Makes a mesh from copies of the arrays. A coordinate that is not finite, an index out of range or a repeated
    /// id is `ErrorCode::data`.
    static Mesh create(const Context &context, const MeshArrays &arrays);

    /// As `Mesh::create`, but the result stays with the deck of `original`. Nodes and elements are matched by id,
    /// so writing it changes only the lines of those that differ. Free ids are also clear of the deck's solids and
    /// beams.
    Mesh edit(const Context &context, const MeshArrays &arrays) const;

    /// Gives the mesh.
    MeshArrays arrays() const;

    /// Makes a mesh of some parts alone, with their ids but without the deck. Each of `parts` is a part's id as
    /// text, or the name of a part or an element set in any case. With none, the result is the whole mesh.
    Mesh select(const Context &context, Span<std::string> parts) const;

    /// Puts the mesh's size, parts and defects in the report. Defects are also warnings, with their places.
    ///
    /// Figures: `nodes`, `triangles`, `quads`, `area`, `bounds.min`, `bounds.max`, `loose_nodes`, `open_edges`,
    /// `non_manifold_edges`, `misoriented_edges`, `degenerate_elements`, `duplicate_elements`, `closed`, `volume`
    /// (if closed), `parts` and `sets`.
    Report describe(const Context &context) const;

    /// The name of the mesh's quantity at `index`, or null if it has no more.
    std::string quantity_name(std::size_t index) const;

    /// Gives the one called `name`. `ErrorCode::argument` if there is none.
    Quantity quantity(const std::string &name) const;

    /// Makes a copy of the mesh that has this quantity first, in place of any with its name.
    Mesh with_quantity(const Context &context, const Quantity &quantity) const;

    /// Reads an LS-DYNA, Nastran or Abaqus deck with its includes; an STL, OBJ, PLY or VTU file; or a table of
    /// points. STL is welded. Whatever is passed over gets a warning.
    static Mesh read(const Context &context, const std::string &path, const ReadOptions &options);
    static Mesh read(const Context &context, const std::string &path);

    /// As `Mesh::read`, from the bytes. Messages call them `name`, whose extension gives the format unless the
    /// options do. `name` may be null.
    static Mesh read_memory(
        const Context &context, Bytes data, const std::string &name, const ReadOptions &options);
    static Mesh read_memory(const Context &context, Bytes data, const std::string &name);
    static Mesh read_memory(const Context &context, Bytes data);

    /// Writes a mesh beside `path` and renames it into place, so that a failure leaves the old file whole.
    ///
    /// A mesh that came from a deck of this format is written as that deck, changed only in the lines of the nodes
    /// and elements that changed. An include that changes becomes a new file beside `path`: "mesh.k" of "out.k"
    /// becomes "out_mesh.k".
    Report write(const Context &context, const std::string &path, const WriteOptions &options) const;
    Report write(const Context &context, const std::string &path) const;

    /// As `Mesh::write`, to bytes. A deck whose includes change is `ErrorCode::argument`.
    std::vector<unsigned char> write_memory(const Context &context, const WriteOptions &options) const;
    std::vector<unsigned char> write_memory(const Context &context) const;

    /// Moves the nodes by `scale` times the field. Ids, elements and order stay.
    ///
    /// Figures: `largest_move`, `moved_nodes`, `flipped_elements`, `largest_sag`; with a press direction,
    /// `new_undercuts.elements`, `.area` and `.angle`. Flipped, sagging and undercut elements are also warnings.
    /// Quantities: "displacement"; with a press direction, "draft" and "new_undercut".
    Mesh morph(const Context &context, const Field &field, const MorphOptions &options) const;
    Mesh morph(const Context &context, const Field &field) const;

    /// As `Mesh::morph`, but moves the tool against the springback: by minus `scale` times the field.
    Mesh compensate(const Context &context, const Field &springback, const MorphOptions &options) const;
    Mesh compensate(const Context &context, const Field &springback) const;

    /// Offsets a mesh along its normals. Sharp edges are mitered, and elements that touch without sharing nodes
    /// stay together. An offset that is too large for a radius or a channel gets a warning.
    ///
    /// Figures: `largest_move`, `moved_nodes`, `flipped_elements`, `residual` (the largest error of the distance)
    /// and `tear_growth`. Quantity: "displacement".
    Mesh offset(const Context &context, const OffsetOptions &options) const;
    Mesh offset(const Context &context) const;

    /// Makes a copy of `measured` with the quantity "deviation": each node's distance from `nominal`, positive on
    /// the side of its normals, and NaN past its outline.
    ///
    /// Figures, each after `deviation.`: `points`, `min`, `max`, `mean`, `rms`, `standard_deviation`,
    /// `percentile_95`, `tolerance`, `within_tolerance` (a share of the points) and `beyond_outline`. After
    /// aligning, also those of `alignment`.
    Mesh deviation(const Context &context, const Mesh &nominal, const DeviationOptions &options) const;
    Mesh deviation(const Context &context, const Mesh &nominal) const;

    /// Writes a shaded PNG picture of the mesh, with a legend. New undercuts are magenta. It needs no display or
    /// GPU.
    Report draw(const Context &context, const std::string &path, const PictureOptions &options) const;
    Report draw(const Context &context, const std::string &path) const;

    /// As `Mesh::draw`, to bytes.
    std::vector<unsigned char> draw_memory(const Context &context, const PictureOptions &options) const;
    std::vector<unsigned char> draw_memory(const Context &context) const;

    /// Rounds the picked sharp edges with a rolling ball, and blends the corners between them. The rest of the mesh
    /// keeps its nodes, ids, quads and parts, and a deck stays a deck. A radius that does not fit is
    /// `ErrorCode::data`, with the places, and the figure `largest_radius` if a smaller one fits.
    ///
    /// Figures: `fillets`, `corners`, `length`, `radius.min` and `.max`, `chord_reached`, `removed_elements` and
    /// `added_elements`. Quantity: "radius", on the fillets' elements.
    Mesh fillet(const Context &context, const FilletOptions &options) const;
    Mesh fillet(const Context &context) const;

    /// As `Mesh::fillet`, but recognizes the picked fillets and gives them a new radius. With stations, only the
    /// stretch between them changes.
    ///
    /// Further figures: `old_radius` (at the first pick), `old_radii` (of each fillet) and `noise`.
    Mesh refillet(const Context &context, const FilletOptions &options) const;
    Mesh refillet(const Context &context) const;

    /// Gives the fillets that `Mesh::fillet` would make, with the same errors and warnings, but no mesh.
    Chains fillet_preview(const Context &context, const FilletOptions &options) const;
    Chains fillet_preview(const Context &context) const;

    /// The same for `Mesh::refillet`.
    Chains refillet_preview(const Context &context, const FilletOptions &options) const;
    Chains refillet_preview(const Context &context) const;

    /// Lists the picked sharp chains, or all if none is picked, the longest first. Figure: `chains`.
    Chains find_chains(const Context &context, const FilletOptions &options) const;
    Chains find_chains(const Context &context) const;

    /// Lists the picked fillets that the mesh has, or all if none is picked. Figure: `chains`.
    Chains find_fillets(const Context &context, const FilletOptions &options) const;
    Chains find_fillets(const Context &context) const;

    /// Makes a copy of the mesh with three node quantities: "curvature", the principal curvature of the larger
    /// size, which is positive where the mesh is convex; "cross_curvature", the other; and the vector
    /// "curvature_direction", of the first. Each is fitted to a node's neighbors and all nodes within `reach`,
    /// which may be 0.
    Mesh curvature(const Context &context, double reach) const;
    Mesh curvature(const Context &context) const;

    /// As `Body::boolean`, for meshes, whose parts are their faces. The figure `sources` lists for each part of the
    /// result its `id`, its `input` from 1, and the `face` that it has there.
    static Mesh boolean(
        const Context &context, Operation operation, Span<Mesh> meshes, const SolidOptions &options);
    static Mesh boolean(const Context &context, Operation operation, Span<Mesh> meshes);

    /// `quantity_name` for every index.
    std::vector<std::string> quantity_names() const;
};

/// A core and a cavity, with their parting line.
class Mold : public Object<dsm_mold, dsm_mold_release> {
public:
    using Object::Object;

    /// Splits a block around a part, which may be torn, into a core and a cavity. They are exact if the part is.
    /// The source of a face is input 1 for the part, 2 for the parting surface and 3 for the block.
    ///
    /// Figures: those of `Body::draft`; those of `Body::boolean` after `core.` and `cavity.`; `block.min`,
    /// `block.max` and `block.axes`; `parting_line.length`, `parting_line.loops`, `parting_faces`, `shut_offs` and
    /// `locked_area`.
    static Mold create(
        const Context &context, const Body &part, const MoldOptions &options,
        const SolidOptions &solid_options);
    static Mold create(const Context &context, const Body &part, const MoldOptions &options);
    static Mold create(const Context &context, const Body &part);

    /// As `Mold::create`, with the options and steps of a job file.
    static Mold from_job(
        const Context &context, const Body &part, const std::string &path, const SolidOptions &solid_options);
    static Mold from_job(const Context &context, const Body &part, const std::string &path);

    /// Gives one of the mold's bodies.
    Body body(const Context &context, MoldPart which) const;

    /// How many loops the parting line has.
    std::size_t loop_count() const;

    /// Gives a view of x, y and z of a loop's points, of which the last is the first again. The longest loop is
    /// first.
    std::vector<Vec3> loop(std::size_t index) const;

    /// As `Mesh::draw`: the mold opened like a book, with the part between its halves and the parting line in red.
    Report draw(const Context &context, const std::string &path, const PictureOptions &options) const;
    Report draw(const Context &context, const std::string &path) const;

    /// As `Mold::draw`, to bytes.
    std::vector<unsigned char> draw_memory(const Context &context, const PictureOptions &options) const;
    std::vector<unsigned char> draw_memory(const Context &context) const;

    /// `loop` for every index.
    std::vector<std::vector<Vec3>> loops() const;
};

/// A section in the xy plane: one outline and its voids, of exact curves.
class Profile : public Object<dsm_profile, dsm_profile_release> {
public:
    using Object::Object;

    /// Makes a profile. An outline that is open, crosses itself or is not the only one is `ErrorCode::data`, with
    /// the place.
    static Profile create(const Context &context, const ProfileData &data);

    /// Makes a T: a flange along y at the +x end of a web, with `corner_radius` (or 0) on all eight corners. From a
    /// round billet, it gets the light control net of the fan mapping wherever that does not fold.
    static Profile tee(
        const Context &context, double flange_length, double web_length, double flange_thickness,
        double web_thickness, double corner_radius);
    static Profile tee(
        const Context &context, double flange_length, double web_length, double flange_thickness,
        double web_thickness);

    /// Reads a profile in millimeters: from a drawing if `path` ends in ".dxf", and else from a table of corners.
    static Profile read(const Context &context, const std::string &path, const ProfileOptions &options);
    static Profile read(const Context &context, const std::string &path);

    /// As `Profile::read`, from the bytes that are called `name`.
    static Profile read_memory(
        const Context &context, Bytes data, const std::string &name, const ProfileOptions &options);
    static Profile read_memory(const Context &context, Bytes data, const std::string &name);

    /// Makes the die from a billet to the profile. Every section of it is a simple curve, and smaller than the one
    /// before. A profile that does not fit, or tangents that fold the wall, are `ErrorCode::data`, with the place.
    ///
    /// Figures: `outlet_area` (net of voids), `billet_area`, `extrusion_ratio`, `circumscribing_circle.diameter`
    /// and `.center`, `flow_center`, `profile_shift`, `sections.z` and `.area` (17 each), `steepest_wall_angle` and
    /// `_point`, `undercut_angle`, `mapping.method`, `.area_error` and `.stretch`, `control_points` and `mandrels`.
    Die extrude(const Context &context, const ExtrudeOptions &options) const;
    Die extrude(const Context &context) const;
};

/// An exact surface, without trim loops.
class Surface : public Object<dsm_surface, dsm_surface_release> {
public:
    using Object::Object;

    /// Makes a surface from a copy of the data.
    static Surface create(const Context &context, const SurfaceData &data);

    /// As `Curve::fit`, for a grid of `rows` along u by `columns` along v, with v running fastest.
    static Surface fit(
        const Context &context, Span<Vec3> points, std::size_t columns, const FitOptions &options);
    static Surface fit(const Context &context, Span<Vec3> points, std::size_t columns);

    /// As `Curve::refine`. A surface without ends, and an offset, have no exact NURBS form.
    Surface refine(const Context &context, const RefineOptions &options) const;
    Surface refine(const Context &context) const;

    /// Gives the surface.
    SurfaceData data() const;

    /// Evaluates the surface at the pairs of u and v.
    ///
    /// `points` and `normals` get 3 numbers for each pair; normals have length 1, also at a pole. `derivatives`
    /// gets 15: by u, v, u twice, u and v, and v twice.
    std::vector<Vec3> evaluate(const Context &context, Span<Vec2> parameters) const;

    /// Evaluates the surface at the pairs of u and v.
    ///
    /// `points` and `normals` get 3 numbers for each pair; normals have length 1, also at a pole. `derivatives`
    /// gets 15: by u, v, u twice, u and v, and v twice.
    ///
    /// Returns points, normals, derivatives.
    std::tuple<std::vector<Vec3>, std::vector<Vec3>, std::vector<std::array<Vec3, 5>>> evaluate_with_derivatives(
        const Context &context, Span<Vec2> parameters) const;

    /// For each of the points, puts u and v of the surface's nearest point into `parameters`.
    std::vector<Vec2> project(const Context &context, Span<Vec3> points) const;

    /// Moves a surface that has ends by `scale` times the field. With `keep_knots`, a NURBS keeps its degrees,
    /// knots and weights, and a polynomial stays one. Its parameters keep their meaning, so your trim curves stay
    /// valid.
    ///
    /// Figures: `largest_move`, `tolerance`, `largest_deviation` (from where the field takes it) and
    /// `control_points`.
    Surface morph(const Context &context, const Field &field, const MorphOptions &options) const;
    Surface morph(const Context &context, const Field &field) const;

    /// As `Surface::morph`, by minus `scale` times the field.
    Surface compensate(const Context &context, const Field &springback, const MorphOptions &options) const;
    Surface compensate(const Context &context, const Field &springback) const;
};

/// Points with a vector at each, read from a text table.
class Table : public Object<dsm_table, dsm_table_release> {
public:
    using Object::Object;

    /// Reads rows of x, y, z, dx, dy, dz with any usual separator, decimal mark, header and encoding. What is
    /// damaged or ambiguous is `ErrorCode::format`, with its line.
    static Table read(const Context &context, const std::string &path, const TableOptions &options);
    static Table read(const Context &context, const std::string &path);

    /// As `Table::read`, from the bytes. Messages call them `name`, which may be null.
    static Table read_memory(
        const Context &context, Bytes data, const std::string &name, const TableOptions &options);
    static Table read_memory(const Context &context, Bytes data, const std::string &name);
    static Table read_memory(const Context &context, Bytes data);

    /// How many rows the table has.
    std::size_t count() const;

    /// x, y and z of each row's point.
    std::vector<Vec3> points() const;

    /// As `Table::points`, for the vectors.
    std::vector<Vec3> vectors() const;
};

/// A mesh as plain arrays, going in or coming out.
struct MeshArrays {
    /// x, y and z of each node.
    std::vector<Vec3> nodes{};
    /// A unique id from 1 up for each node. Going in, 0 asks for a free id, and null for all free ones.
    std::vector<std::int64_t> node_ids{};
    /// How many entries of `elements` each element has: 4 (the default, and always so coming out) or 3.
    std::size_t corners_per_element = detail::initial(dsm_mesh_arrays_init).corners_per_element;
    /// Indices into `nodes`, from 0, counterclockwise around the normal. Of 4 entries, a triangle repeats its
    /// third.
    std::vector<std::uint32_t> elements{};
    /// As `node_ids`, for each element.
    std::vector<std::int64_t> element_ids{};
    /// The part of each element, from 0 up. Going in, null puts all in part 1.
    std::vector<std::int64_t> part_ids{};
    /// The id of each listed part.
    std::vector<std::int64_t> listed_part_ids{};
    /// The name of each listed part; empty if it has none.
    std::vector<std::string> listed_part_names{};
};

/// Named values on a mesh. Kernels attach them to their results; pictures and VTU files show them.
struct Quantity {
    /// Vectors on the nodes of a point cloud that are named "normal" give it its sides.
    std::string name{};
    /// A `Location` value.
    Location location = static_cast<Location>(detail::initial(dsm_quantity_init).location);
    /// A `Unit` value.
    Unit unit = static_cast<Unit>(detail::initial(dsm_quantity_init).unit);
    /// NaN where the quantity is not defined.
    std::vector<double> values{};
};

/// Options for `Curve::fit` and `Surface::fit`.
struct FitOptions {
    /// Default 3. It is lowered where there are too few points.
    std::size_t degree = detail::initial(dsm_fit_options_init).degree;
    /// Default 0: pass through the points. Else pass this near to them, with few control points.
    double tolerance = detail::initial(dsm_fit_options_init).tolerance;
};

/// Options for `Curve::refine` and `Surface::refine`. Each pair is for u and v; a curve uses the first.
struct RefineOptions {
    /// Raise the degree to at least this. Default 0.
    std::array<std::size_t, 2> degree = detail::to_array(detail::initial(dsm_refine_options_init).degree);
    /// Within the domain, in any order. A knot is never repeated more often than the degree.
    std::vector<double> knots_u{};
    /// Within the domain, in any order. A knot is never repeated more often than the degree.
    std::vector<double> knots_v{};
};

/// A curve as numbers, going in or coming out. Each kind uses only its own fields.
struct CurveData {
    /// One of the `CurveKind` values.
    CurveKind kind = static_cast<CurveKind>(detail::initial(dsm_curve_data_init).kind);
    /// 1 if the knots are one period of a closed NURBS, whose points are not repeated. Coming out it is always 0: a
    /// periodic curve is given as a clamped one whose ends meet.
    bool periodic = detail::initial(dsm_curve_data_init).periodic != 0;
    /// The parameters at the ends, ascending. Going in, both 0 means the whole curve, or 0 to 1 on a line.
    Vec2 range = detail::to_array(detail::initial(dsm_curve_data_init).range);
    /// Of a line or an ellipse.
    Vec3 origin = detail::to_array(detail::initial(dsm_curve_data_init).origin);
    /// Of a line or an ellipse. Its length counts.
    Vec3 x_axis = detail::to_array(detail::initial(dsm_curve_data_init).x_axis);
    /// Of an ellipse. Its length counts.
    Vec3 y_axis = detail::to_array(detail::initial(dsm_curve_data_init).y_axis);
    /// From 1 to 31.
    std::size_t degree = detail::initial(dsm_curve_data_init).degree;
    /// x, y and z of each, not multiplied by its weight.
    std::vector<Vec3> points{};
    /// One above zero for each point, or null if the curve is not rational.
    std::vector<double> weights{};
    /// Ascending, each as often as it counts. Going in, they need not be clamped.
    std::vector<double> knots{};
};

/// A surface as numbers, going in or coming out. Each kind uses only its own fields, and each pair is for u and
/// v. Parameters that are angles are in radians. The normal is the cross product of the derivatives by u and v.
struct SurfaceData {
    /// One of the `SurfaceKind` values.
    SurfaceKind kind = static_cast<SurfaceKind>(detail::initial(dsm_surface_data_init).kind);
    /// Coming out: the least and greatest u, then those of v. They may be infinite.
    std::array<double, 4> domain = detail::to_array(detail::initial(dsm_surface_data_init).domain);
    /// Coming out: 1 if the surface meets itself along this parameter, which then wraps around.
    std::array<std::int32_t, 2> closed = detail::to_array(detail::initial(dsm_surface_data_init).closed);
    /// As in `CurveData`.
    std::array<std::int32_t, 2> periodic = detail::to_array(detail::initial(dsm_surface_data_init).periodic);
    /// See the kinds.
    Vec3 origin = detail::to_array(detail::initial(dsm_surface_data_init).origin);
    /// See the kinds.
    Vec3 axis = detail::to_array(detail::initial(dsm_surface_data_init).axis);
    /// Going in, it is made square to `axis`, and zero means any.
    Vec3 x_axis = detail::to_array(detail::initial(dsm_surface_data_init).x_axis);
    /// See the kinds.
    double radius = detail::initial(dsm_surface_data_init).radius;
    /// Of a torus.
    double minor_radius = detail::initial(dsm_surface_data_init).minor_radius;
    /// Between a cone's side and its axis, in degrees.
    double angle = detail::initial(dsm_surface_data_init).angle;
    /// Of an offset.
    double distance = detail::initial(dsm_surface_data_init).distance;
    /// Of a revolution or an extrusion. Coming out, the surface owns it.
    Curve profile{};
    /// Of an offset. Coming out, the surface owns it.
    Surface base{};
    /// From 1 to 31.
    std::array<std::size_t, 2> degree = detail::to_array(detail::initial(dsm_surface_data_init).degree);
    /// How many control points there are.
    std::array<std::size_t, 2> point_count = detail::to_array(detail::initial(dsm_surface_data_init).point_count);
    /// x, y and z of each, with v running fastest, and not multiplied by its weight.
    std::vector<Vec3> points{};
    /// As in `CurveData`.
    std::vector<double> weights{};
    /// As in `CurveData`.
    std::vector<double> knots_u{};
    /// As in `CurveData`.
    std::vector<double> knots_v{};
    /// x, y and z for each power up to the degrees, with that of v running fastest. Coming out, it is null unless
    /// the NURBS is a single polynomial from 0 to 1.
    std::vector<Vec3> coefficients{};
};

/// One face, going in or coming out.
struct Face {
    /// Your tag, which results and messages keep. Going in, 0 asks for the face's number from 1.
    std::int64_t id = detail::initial(dsm_face_init).id;
    /// Going in, it may be null.
    std::string name{};
    /// Coming out, it is null for a face that has only triangles.
    Surface surface{};
    /// 1 if the face's front, which points out of a solid, is against the surface's normal.
    bool reversed = detail::initial(dsm_face_init).reversed != 0;
    /// 1 if `color` is set.
    bool has_color = detail::initial(dsm_face_init).has_color != 0;
    /// Red, green and blue, from 0 to 1.
    Vec3 color = detail::to_array(detail::initial(dsm_face_init).color);
    /// How many curves each loop has.
    std::vector<std::size_t> loop_sizes{};
    /// The curves of all loops, in the surface's parameters. Seen from the surface's normal, the face is on their
    /// left. Going in, their order and direction are corrected, and it may be null if `edges` is not.
    std::vector<Curve> trims{};
    /// The same curves in space; an item is null along a pole. Going in, it may be null if `trims` is not, and
    /// seams may be left out.
    std::vector<Curve> edges{};
    /// Coming out: for each curve, a number that is the same in the faces that share the edge; -1 along a pole.
    std::vector<std::int64_t> edge_indices{};
    /// Going in, only faces with the same number are sewn. Coming out, it is the index of the solid or the sheet.
    std::size_t part = detail::initial(dsm_face_init).part;
    /// Going in, it may be null, and that of a part's first face counts.
    std::string part_name{};
    /// Coming out: 1 if the part is a closed solid.
    bool is_solid = detail::initial(dsm_face_init).is_solid != 0;
    /// Coming out: which connected piece of its part the face is in. In a solid, 0 is the outside and the rest are
    /// voids.
    std::int32_t shell = detail::initial(dsm_face_init).shell;
    /// Coming out of an operation on solids: which of its inputs the face is a piece of, from 1. Otherwise 0.
    std::size_t source_input = detail::initial(dsm_face_init).source_input;
    /// The id of that face there; 0 for one that bridges an opening.
    std::int64_t source_face_id = detail::initial(dsm_face_init).source_face_id;
};

/// Options for `Body::create`.
struct BodyOptions {
    /// Edges that are at most this far apart are joined. Default -1: 1/100,000 of the body's size.
    double sew = detail::initial(dsm_body_options_init).sew;
};

/// Options for making a body's triangles.
struct TessellationOptions {
    /// The farthest that a triangle may lie from its surface. Default -1: 1/10,000 of the body's size.
    double chord = detail::initial(dsm_tessellation_options_init).chord;
    /// About the most that an edge or a normal turns from one node to the next: 0.1 to 90. Default 20.
    double angle = detail::initial(dsm_tessellation_options_init).angle;
    /// 1 gives each element its part's index plus 1 as its part id. Default 0: its face's id.
    bool by_part = detail::initial(dsm_tessellation_options_init).by_part != 0;
};

/// Options for reading a mesh or a body.
struct ReadOptions {
    /// The format, as one of its extensions: "k", "bdf", "inp", "stl", "obj", "ply", "vtu", "step", "igs", or "csv"
    /// for a table of points. Default null: by the file's name.
    std::string format{};
    /// The code page of text that is not Unicode, such as "cp949" or "shift_jis". Default null: guessed, with a
    /// warning.
    std::string encoding{};
    /// A further folder to look for includes in. Default null: none, and then a deck in memory reads no file at
    /// all.
    std::string include_folder{};
    /// Open edges of a CAD file that are at most this far apart are joined. Default -1: by the file's precision.
    double sew = detail::initial(dsm_read_options_init).sew;
};

/// Options for writing a mesh or a body.
struct WriteOptions {
    /// As in `ReadOptions`. Writing to memory needs it.
    std::string format{};
    /// 1 writes STL and PLY as text. Default 0: binary.
    bool text = detail::initial(dsm_write_options_init).text != 0;
    /// 1 lets a changed include replace a file of its new name. Default 0: that is `ErrorCode::io`.
    bool overwrite_includes = detail::initial(dsm_write_options_init).overwrite_includes != 0;
};

/// Options for reading a table.
struct TableOptions {
    /// The columns of x, y, z and the three after them, each by its heading or by its number from 1.
    std::vector<std::string> columns{};
    /// A `TableKind` value. Default `TableKind::auto_`.
    TableKind kind = static_cast<TableKind>(detail::initial(dsm_table_options_init).kind);
    /// A `DecimalMark` value. Default `DecimalMark::auto_`.
    DecimalMark decimal = static_cast<DecimalMark>(detail::initial(dsm_table_options_init).decimal);
    /// As in `ReadOptions`.
    std::string encoding{};
};

/// Options for making a field.
struct FieldOptions {
    /// The standard deviation of the measurement error in each coordinate; the field then smooths. Default 0: it
    /// interpolates, except that a scan's noise is estimated.
    double noise = detail::initial(dsm_field_options_init).noise;
    /// Six numbers for each mirror plane: a point on it, and its normal. The planes must be at right angles. Data
    /// on one side is mirrored, and data on both is averaged.
    std::vector<std::array<double, 6>> symmetry_planes{};
    /// For scans: the farthest that a point may lie from its match. Default -1: 5% of the part's diagonal.
    double search_distance = detail::initial(dsm_field_options_init).search_distance;
    /// For scans: how far the scanned skin lies along the normals of the formed or nominal mesh. Half the sheet's
    /// thickness if that is a midsurface. Default 0.
    double skin_offset = detail::initial(dsm_field_options_init).skin_offset;
    /// For meshes and scans: an `Align` value. Default `Align::auto_`.
    Align align = static_cast<Align>(detail::initial(dsm_field_options_init).align);
};

/// The regions for `Field::hold`. Give a mesh, boxes, or both.
struct HoldOptions {
    /// The surface to hold, such as a binder from `Mesh::select`, or null.
    Mesh region{};
    /// Six numbers for each box to hold: two opposite corners.
    std::vector<std::array<double, 6>> boxes{};
    /// The distance from the regions at which the field is whole again. It must be set.
    double transition = detail::initial(dsm_hold_options_init).transition;
};

/// Options for morphing and compensating meshes, surfaces and bodies.
struct MorphOptions {
    /// The share of the field to apply. Default 1.
    double scale = detail::initial(dsm_morph_options_init).scale;
    /// The parts to move, named as for `Mesh::select` or `Body::select`. The others stay, and are part of the
    /// result.
    std::vector<std::string> parts{};
    /// The direction of the press stroke, either way, to look for new undercuts. Default zero: no check.
    Vec3 press_direction = detail::to_array(detail::initial(dsm_morph_options_init).press_direction);
    /// The farthest that a moved surface may lie from where the field takes it. Default -1: 1/100,000 of the
    /// model's size.
    double tolerance = detail::initial(dsm_morph_options_init).tolerance;
    /// How much the angle across a body's tangent edge may change. Default 0.1.
    double angle_tolerance = detail::initial(dsm_morph_options_init).angle_tolerance;
    /// 1 keeps the degrees, knots and weights of surfaces, and warns if they then miss the tolerance. Default 0.
    bool keep_knots = detail::initial(dsm_morph_options_init).keep_knots != 0;
    /// For a body's preview, on which new undercuts are found. Default null: the defaults.
    TessellationOptions tessellation{};
};

/// Options for `Mesh::offset`.
struct OffsetOptions {
    /// Along the element normals; negative goes against them. Default 0.
    double distance = detail::initial(dsm_offset_options_init).distance;
    /// The widest tear to keep closed. Default -1: judged by the size of the elements.
    double gap = detail::initial(dsm_offset_options_init).gap;
    /// As in `MorphOptions`.
    std::vector<std::string> parts{};
};

/// Options for `Mesh::deviation`.
struct DeviationOptions {
    /// The distance that counts as within tolerance, to either side. Default 0.5.
    double tolerance = detail::initial(dsm_deviation_options_init).tolerance;
    /// 1 moves the measured part rigidly to its best fit first. Default 0.
    bool align = detail::initial(dsm_deviation_options_init).align != 0;
};

/// Options for drawing.
struct PictureOptions {
    /// In pixels, from 200 to 8192. Default 1280.
    std::uint32_t width = detail::initial(dsm_picture_options_init).width;
    /// In pixels, from 200 to 8192. Default 800.
    std::uint32_t height = detail::initial(dsm_picture_options_init).height;
    /// The quantity to color by; a vector by its length. Default null: the mesh's first, or its parts if it has
    /// none.
    std::string quantity{};
    /// The values at the ends of the color scale. Default both 0: those of the quantity.
    Vec2 range = detail::to_array(detail::initial(dsm_picture_options_init).range);
    /// The direction from the model to the viewer. Default zero: obliquely onto the model's broad side.
    Vec3 view_direction = detail::to_array(detail::initial(dsm_picture_options_init).view_direction);
    /// Default null: none.
    std::string title{};
    /// What to label lengths with. Nothing is converted. Default null: "mm".
    std::string length_unit{};
};

/// A sharp chain or a fillet, as a row of sections. On a sharp chain these are its nodes, with radius 0, and
/// the spine and the contacts are the same. A loop repeats its first section at the end.
struct Chain {
    /// x, y and z of the ball's center at each.
    std::vector<Vec3> spine{};
    /// Of its contact on the left, as seen from where the normals point.
    std::vector<Vec3> left{};
    /// Of its contact on the right.
    std::vector<Vec3> right{};
    /// Its radius at each.
    std::vector<double> radii{};
    /// The ids of a sharp chain's nodes. Null for a fillet.
    std::vector<std::int64_t> node_ids{};
    /// A point halfway along, which picks it.
    Vec3 point{};
    /// Along its middle.
    double length{};
    /// 1 for a loop.
    bool closed{};
    /// 1 if it is convex as seen from where the normals point.
    bool convex{};
};

/// Options for making, changing and listing fillets. The ways to pick may be combined.
struct FilletOptions {
    /// Of every fillet that has no stations. `Mesh::refillet` takes 0 to restore the sharp edge. Default -1: none.
    double radius = detail::initial(dsm_fillet_options_init).radius;
    /// x, y and z of points. Each picks the nearest sharp chain, or the fillet under it.
    std::vector<Vec3> points{};
    /// The ids of nodes, which pick as points do.
    std::vector<std::int64_t> node_ids{};
    /// Two node ids for each single edge to round, however flat. Not for existing fillets.
    std::vector<std::array<std::int64_t, 2>> edges{};
    /// x, y, z and a radius, for the place on the nearest picked chain or fillet. If nothing is picked, these pick.
    /// The radius varies smoothly between stations. Beyond them it stays, or in `Mesh::refillet` returns to the old
    /// one.
    std::vector<std::array<double, 4>> stations{};
    /// Ids or names of the parts or sets to pick in. Default: all.
    std::vector<std::string> parts{};
    /// An edge is sharp if the normal turns by more than this. Default 30.
    double angle = detail::initial(dsm_fillet_options_init).angle;
    /// The length over which `Mesh::refillet` returns to the old radius. Default -1: six times the change.
    double transition = detail::initial(dsm_fillet_options_init).transition;
    /// The farthest that an element may lie from the true fillet. Default -1: 1/200 of the smallest radius.
    double chord = detail::initial(dsm_fillet_options_init).chord;
    /// The length of the elements along a fillet. Default -1: as the mesh has them.
    double element_size = detail::initial(dsm_fillet_options_init).element_size;
    /// How many elements lie across a fillet. Default 0: by the chord.
    std::size_t across = detail::initial(dsm_fillet_options_init).across;
    /// How many lie along it. Default 0: by the size and the chord.
    std::size_t along = detail::initial(dsm_fillet_options_init).along;
    /// 1 picks every sharp edge. Not for `Mesh::refillet`. Default 0.
    bool all = detail::initial(dsm_fillet_options_init).all != 0;
    /// 1 reduces the radius where it does not fit, with a warning. Default 0.
    bool clamp = detail::initial(dsm_fillet_options_init).clamp != 0;
};

/// A profile as loops of corners, as loose curves, or as both. Direction and order do not matter.
struct ProfileData {
    /// How many corners each has.
    std::vector<std::size_t> loop_sizes{};
    /// x and y of each corner, loop after loop.
    std::vector<Vec2> corners{};
    /// For each corner, the tangent of a quarter of the turn of the side that leaves it: 0 for a line, and 1 for
    /// half a circle counterclockwise. Null makes all sides straight.
    std::vector<double> bulges{};
    /// They are joined end to end. Copies and strays are left out.
    std::vector<Curve> curves{};
    /// The widest gap to close. Default -1: 1/1,000 of the profile's size.
    double gap = detail::initial(dsm_profile_data_init).gap;
};

/// Options for reading a profile.
struct ProfileOptions {
    /// The layers of a drawing to read, in any case.
    std::vector<std::string> layers{};
    /// The millimeters in one unit of the file. Default -1: what the file says, or else 1.
    double unit = detail::initial(dsm_profile_options_init).unit;
    /// As in `ProfileData`.
    double gap = detail::initial(dsm_profile_options_init).gap;
    /// As in `ReadOptions`.
    std::string encoding{};
};

/// Options for `Profile::extrude`. A billet and the length must be set.
struct ExtrudeOptions {
    /// Of a round billet, or along x of an elliptical one.
    double billet_radius = detail::initial(dsm_extrude_options_init).billet_radius;
    /// Along y. Default 0: the billet is round.
    double billet_radius_y = detail::initial(dsm_extrude_options_init).billet_radius_y;
    /// A convex outline in place of the radii; its centroid is put on the axis. Default null.
    Profile billet{};
    /// From the inlet at z = 0 to the outlet.
    double length = detail::initial(dsm_extrude_options_init).length;
    /// The length of the wall's tangent at the inlet. Default -1: `length`.
    double entry_length = detail::initial(dsm_extrude_options_init).entry_length;
    /// The same at the outlet.
    double exit_length = detail::initial(dsm_extrude_options_init).exit_length;
    /// The angle of the inlet's tangent to the axis, toward the way that the metal flows. Default 0.
    double entry_tilt = detail::initial(dsm_extrude_options_init).entry_tilt;
    /// The same at the outlet.
    double exit_tilt = detail::initial(dsm_extrude_options_init).exit_tilt;
    /// Where the profile's centroid lies. Default: on the axis.
    Vec2 shift = detail::to_array(detail::initial(dsm_extrude_options_init).shift);
    /// The length of a straight bearing after the outlet. Default 0.
    double land = detail::initial(dsm_extrude_options_init).land;
    /// 1 makes a straight die, and ignores the tangents. Default 0.
    bool straight = detail::initial(dsm_extrude_options_init).straight != 0;
};

/// Where a profile is placed, and how it is extruded.
struct PrismOptions {
    /// Where the profile's origin lies.
    Vec3 origin = detail::to_array(detail::initial(dsm_prism_options_init).origin);
    /// The direction to extrude it in. Default z.
    Vec3 axis = detail::to_array(detail::initial(dsm_prism_options_init).axis);
    /// The direction of the profile's x axis. Default zero: x, or y if `axis` is x.
    Vec3 x_axis = detail::to_array(detail::initial(dsm_prism_options_init).x_axis);
    /// How far the solid reaches from the profile along the axis; it may be negative. Default 0, which only
    /// `Body::insert` takes: through all, both ways.
    double depth = detail::initial(dsm_prism_options_init).depth;
    /// The angle by which the solid narrows along the axis, in degrees. Corners stay sharp.
    double draft = detail::initial(dsm_prism_options_init).draft;
    /// By how much the prism, or an insert's pocket, is wider than the profile on each side.
    double clearance = detail::initial(dsm_prism_options_init).clearance;
};

/// How inputs are taken as solids. Their faces may be torn apart, reversed, or there twice.
struct SolidOptions {
    /// Edges this far apart are joined, and faces this far apart are flush. Default -1: estimated for each input.
    double gap = detail::initial(dsm_solid_options_init).gap;
    /// The widest opening that is bridged, with a warning. A wider one is an error whose places are the unmatched
    /// edges. Default -1: 3% of the input's size.
    double bridge = detail::initial(dsm_solid_options_init).bridge;
    /// The farthest that the triangles which decide the topology may lie from their surfaces. Default -1: 1/10,000
    /// of each input's size, or less for an exact result.
    double chord = detail::initial(dsm_solid_options_init).chord;
    /// As in `TessellationOptions`. Default 20.
    double angle = detail::initial(dsm_solid_options_init).angle;
};

/// A stretch of edges between the same two faces.
struct Couple {
    /// The id of the face on its left, as seen from the front.
    std::int64_t left_face_id{};
    /// That of the face on its right; -1 if it has no partner.
    std::int64_t right_face_id{};
    /// x, y and z of each.
    std::vector<Vec3> points{};
};

/// One decision that overrides the automatic parting. Later steps override earlier ones.
struct MoldStep {
    /// A `MoldStepKind` constant.
    MoldStepKind kind = static_cast<MoldStepKind>(detail::initial(dsm_mold_step_init).kind);
    /// Their ids in the part.
    std::vector<std::int64_t> face_ids{};
    /// x, y and z of a point near each, on the part before it is scaled.
    std::vector<Vec3> edge_points{};
    /// For `MoldStepKind::extrude`.
    Vec3 direction = detail::to_array(detail::initial(dsm_mold_step_init).direction);
    /// For `MoldStepKind::register_`: sheets, placed at the scaled part.
    Body surface{};
};

/// Options for `Mold::create`.
struct MoldOptions {
    /// The direction in which the cavity leaves. Default zero: that with the least undercut.
    Vec3 pull = detail::to_array(detail::initial(dsm_mold_options_init).pull);
    /// The part is scaled about the origin by 1 more than this, along x, y and z.
    Vec3 shrink = detail::to_array(detail::initial(dsm_mold_options_init).shrink);
    /// The steel on each side of the part, along each of the block's axes. Default zero: 15% of the part's size.
    Vec3 margins = detail::to_array(detail::initial(dsm_mold_options_init).margins);
    /// Instead, the size of the block, with the part in its middle.
    Vec3 block = detail::to_array(detail::initial(dsm_mold_options_init).block);
    /// The steps, each initialized.
    std::vector<MoldStep> steps{};
    /// 1 if the steps name all of the parting line. A leak in it is then an error, whose places are a way through.
    bool complete = detail::initial(dsm_mold_options_init).complete != 0;
};

/// How much of its own composition an operand keeps at a distance from the overlap, from 0 to 1. Give at most
/// one of stops, a formula and a callback.
struct GradedWeight {
    /// Alone, the weight rises from 0 to 1 over this width. A formula is constant beyond it, and a callback is
    /// taken as 1 there. Default -1: alone a sharp interface, and else no end.
    double width = detail::initial(dsm_graded_weight_init).width;
    /// A distance and a weight for each. The weight is linear between them, and constant beyond.
    std::vector<Vec2> stops{};
    /// A formula of the distance `d`.
    std::string formula{};
    /// Its one parameter is the distance, and its one value the weight.
    GradedCallback callback{};
};

/// A primary material, or an entry of the palette.
struct GradedMaterial {
    /// What compositions call it.
    std::string name{};
    /// Red, green and blue of a primary material, from 0 to 1. Default -1: by its index.
    Vec3 color = detail::to_array(detail::initial(dsm_graded_material_init).color);
    /// For a primary material, the names of properties: "density", "young", "poisson", "conductivity", "expansion",
    /// "specific_heat", or your own. For an entry of the palette, the names of primary materials.
    std::vector<std::string> value_names{};
    /// The properties, or the volume fractions, which must sum to 1.
    std::vector<double> values{};
};

/// A grid of voxels, each of which has the composition at its center. Its layers lie along z.
struct VoxelOptions {
    /// The size of a voxel along x, y and z. It must be set.
    Vec3 spacing = detail::to_array(detail::initial(dsm_voxel_options_init).spacing);
    /// The low corner of the grid. Default, with `high` zero as well: that of the object.
    Vec3 low = detail::to_array(detail::initial(dsm_voxel_options_init).low);
    /// The corner that the grid must reach.
    Vec3 high = detail::to_array(detail::initial(dsm_voxel_options_init).high);
    /// The first layer that is wanted, from 0. A layer is the same in any range, so a job can be split.
    std::size_t first_layer = detail::initial(dsm_voxel_options_init).first_layer;
    /// How many layers are wanted. Default 0: all from the first on.
    std::size_t layer_count = detail::initial(dsm_voxel_options_init).layer_count;
    /// For 3MF, the bands from one material to another. Default 0: five.
    std::size_t bands = detail::initial(dsm_voxel_options_init).bands;
    /// For PNG, 1 gives each pixel one material. Default 0: a gray picture for each material.
    std::int32_t dither = detail::initial(dsm_voxel_options_init).dither;
};

// The rest is how they call the C interface.

namespace detail {

inline dsm_mesh_arrays to_c(Call &call, const MeshArrays &value) {
    auto c = initial(dsm_mesh_arrays_init);
    c.corners_per_element = value.corners_per_element;
    c.node_count = value.nodes.size();
    c.element_count = detail::rows(value.elements.size(), c.corners_per_element);
    c.listed_part_count = value.listed_part_ids.size();
    c.nodes = call.array(value.nodes, c.node_count, "nodes");
    c.node_ids = call.array(value.node_ids, c.node_count, "node_ids");
    c.elements = call.array(value.elements, c.element_count * c.corners_per_element, "elements");
    c.element_ids = call.array(value.element_ids, c.element_count, "element_ids");
    c.part_ids = call.array(value.part_ids, c.element_count, "part_ids");
    c.listed_part_ids = call.array(value.listed_part_ids, c.listed_part_count, "listed_part_ids");
    c.listed_part_names = call.texts(value.listed_part_names, c.listed_part_count, "listed_part_names");
    return c;
}

template <class Owner>
MeshArrays from_c(const dsm_mesh_arrays &c, const Owner &) {
    MeshArrays value;
    value.nodes = detail::copied<Vec3>(c.nodes, c.node_count);
    value.node_ids = detail::copied<std::int64_t>(c.node_ids, c.node_count);
    value.corners_per_element = c.corners_per_element;
    value.elements = detail::copied<std::uint32_t>(c.elements, c.element_count * c.corners_per_element);
    value.element_ids = detail::copied<std::int64_t>(c.element_ids, c.element_count);
    value.part_ids = detail::copied<std::int64_t>(c.part_ids, c.element_count);
    value.listed_part_ids = detail::copied<std::int64_t>(c.listed_part_ids, c.listed_part_count);
    value.listed_part_names = detail::copied_texts(c.listed_part_names, c.listed_part_count);
    return value;
}

inline dsm_quantity to_c(Call &call, const Quantity &value) {
    auto c = initial(dsm_quantity_init);
    c.name = call.text_or_null(value.name, "name");
    c.location = static_cast<std::int32_t>(value.location);
    c.unit = static_cast<std::int32_t>(value.unit);
    c.value_count = value.values.size();
    c.values = call.array(value.values, c.value_count, "values");
    return c;
}

template <class Owner>
Quantity from_c(const dsm_quantity &c, const Owner &) {
    Quantity value;
    value.name = detail::copied_text(c.name);
    value.location = static_cast<Location>(c.location);
    value.unit = static_cast<Unit>(c.unit);
    value.values = detail::copied<double>(c.values, c.value_count);
    return value;
}

inline dsm_fit_options to_c(Call &, const FitOptions &value) {
    auto c = initial(dsm_fit_options_init);
    c.degree = value.degree;
    c.tolerance = value.tolerance;
    return c;
}

inline dsm_refine_options to_c(Call &call, const RefineOptions &value) {
    auto c = initial(dsm_refine_options_init);
    std::copy(value.degree.begin(), value.degree.end(), c.degree);
    c.knot_count[0] = value.knots_u.size();
    c.knot_count[1] = value.knots_v.size();
    c.knots[0] = call.array(value.knots_u, c.knot_count[0], "knots_u");
    c.knots[1] = call.array(value.knots_v, c.knot_count[1], "knots_v");
    return c;
}

inline dsm_curve_data to_c(Call &call, const CurveData &value) {
    auto c = initial(dsm_curve_data_init);
    c.kind = static_cast<std::int32_t>(value.kind);
    c.periodic = value.periodic ? 1 : 0;
    std::copy(value.range.begin(), value.range.end(), c.range);
    std::copy(value.origin.begin(), value.origin.end(), c.origin);
    std::copy(value.x_axis.begin(), value.x_axis.end(), c.x_axis);
    std::copy(value.y_axis.begin(), value.y_axis.end(), c.y_axis);
    c.degree = value.degree;
    c.point_count = value.points.size();
    c.knot_count = value.knots.size();
    c.points = call.array(value.points, c.point_count, "points");
    c.weights = call.array(value.weights, c.point_count, "weights");
    c.knots = call.array(value.knots, c.knot_count, "knots");
    return c;
}

template <class Owner>
CurveData from_c(const dsm_curve_data &c, const Owner &) {
    CurveData value;
    value.kind = static_cast<CurveKind>(c.kind);
    value.periodic = c.periodic != 0;
    value.range = detail::to_array(c.range);
    value.origin = detail::to_array(c.origin);
    value.x_axis = detail::to_array(c.x_axis);
    value.y_axis = detail::to_array(c.y_axis);
    value.degree = c.degree;
    value.points = detail::copied<Vec3>(c.points, c.point_count);
    value.weights = detail::copied<double>(c.weights, c.point_count);
    value.knots = detail::copied<double>(c.knots, c.knot_count);
    return value;
}

inline dsm_surface_data to_c(Call &call, const SurfaceData &value) {
    auto c = initial(dsm_surface_data_init);
    c.kind = static_cast<std::int32_t>(value.kind);
    std::copy(value.domain.begin(), value.domain.end(), c.domain);
    std::copy(value.closed.begin(), value.closed.end(), c.closed);
    std::copy(value.periodic.begin(), value.periodic.end(), c.periodic);
    std::copy(value.origin.begin(), value.origin.end(), c.origin);
    std::copy(value.axis.begin(), value.axis.end(), c.axis);
    std::copy(value.x_axis.begin(), value.x_axis.end(), c.x_axis);
    c.radius = value.radius;
    c.minor_radius = value.minor_radius;
    c.angle = value.angle;
    c.distance = value.distance;
    c.profile = call.handle(value.profile);
    c.base = call.handle(value.base);
    std::copy(value.degree.begin(), value.degree.end(), c.degree);
    std::copy(value.point_count.begin(), value.point_count.end(), c.point_count);
    c.knot_count[0] = value.knots_u.size();
    c.knot_count[1] = value.knots_v.size();
    c.points = call.array(value.points, c.point_count[0] * c.point_count[1], "points");
    c.weights = call.array(value.weights, c.point_count[0] * c.point_count[1], "weights");
    c.knots[0] = call.array(value.knots_u, c.knot_count[0], "knots_u");
    c.knots[1] = call.array(value.knots_v, c.knot_count[1], "knots_v");
    c.coefficients = call.array(value.coefficients, (c.degree[0] + 1) * (c.degree[1] + 1), "coefficients");
    return c;
}

template <class Owner>
SurfaceData from_c(const dsm_surface_data &c, const Owner &owner) {
    SurfaceData value;
    value.kind = static_cast<SurfaceKind>(c.kind);
    value.domain = detail::to_array(c.domain);
    value.closed = detail::to_array(c.closed);
    value.periodic = detail::to_array(c.periodic);
    value.origin = detail::to_array(c.origin);
    value.axis = detail::to_array(c.axis);
    value.x_axis = detail::to_array(c.x_axis);
    value.radius = c.radius;
    value.minor_radius = c.minor_radius;
    value.angle = c.angle;
    value.distance = c.distance;
    value.profile = Call::borrow<Curve>(c.profile, owner);
    value.base = Call::borrow<Surface>(c.base, owner);
    value.degree = detail::to_array(c.degree);
    value.point_count = detail::to_array(c.point_count);
    value.points = detail::copied<Vec3>(c.points, c.point_count[0] * c.point_count[1]);
    value.weights = detail::copied<double>(c.weights, c.point_count[0] * c.point_count[1]);
    value.knots_u = detail::copied<double>(c.knots[0], c.knot_count[0]);
    value.knots_v = detail::copied<double>(c.knots[1], c.knot_count[1]);
    value.coefficients = detail::copied<Vec3>(c.coefficients, (c.degree[0] + 1) * (c.degree[1] + 1));
    return value;
}

inline dsm_face to_c(Call &call, const Face &value) {
    auto c = initial(dsm_face_init);
    c.id = value.id;
    c.name = call.text_or_null(value.name, "name");
    c.surface = call.handle(value.surface);
    c.reversed = value.reversed ? 1 : 0;
    c.has_color = value.has_color ? 1 : 0;
    std::copy(value.color.begin(), value.color.end(), c.color);
    c.part = value.part;
    c.part_name = call.text_or_null(value.part_name, "part_name");
    c.is_solid = value.is_solid ? 1 : 0;
    c.shell = value.shell;
    c.source_input = value.source_input;
    c.source_face_id = value.source_face_id;
    c.loop_count = value.loop_sizes.size();
    c.loop_sizes = call.array(value.loop_sizes, c.loop_count, "loop_sizes");
    c.trims = call.handles(value.trims, detail::total(c.loop_sizes, c.loop_count), "trims");
    c.edges = call.handles(value.edges, detail::total(c.loop_sizes, c.loop_count), "edges");
    c.edge_indices = call.array(value.edge_indices, detail::total(c.loop_sizes, c.loop_count), "edge_indices");
    return c;
}

template <class Owner>
Face from_c(const dsm_face &c, const Owner &owner) {
    Face value;
    value.id = c.id;
    value.name = detail::copied_text(c.name);
    value.surface = Call::borrow<Surface>(c.surface, owner);
    value.reversed = c.reversed != 0;
    value.has_color = c.has_color != 0;
    value.color = detail::to_array(c.color);
    value.loop_sizes = detail::copied<std::size_t>(c.loop_sizes, c.loop_count);
    value.trims = Call::borrow_all<Curve>(c.trims, detail::total(c.loop_sizes, c.loop_count), owner);
    value.edges = Call::borrow_all<Curve>(c.edges, detail::total(c.loop_sizes, c.loop_count), owner);
    value.edge_indices = detail::copied<std::int64_t>(c.edge_indices, detail::total(c.loop_sizes, c.loop_count));
    value.part = c.part;
    value.part_name = detail::copied_text(c.part_name);
    value.is_solid = c.is_solid != 0;
    value.shell = c.shell;
    value.source_input = c.source_input;
    value.source_face_id = c.source_face_id;
    return value;
}

inline dsm_body_options to_c(Call &, const BodyOptions &value) {
    auto c = initial(dsm_body_options_init);
    c.sew = value.sew;
    return c;
}

inline dsm_tessellation_options to_c(Call &, const TessellationOptions &value) {
    auto c = initial(dsm_tessellation_options_init);
    c.chord = value.chord;
    c.angle = value.angle;
    c.by_part = value.by_part ? 1 : 0;
    return c;
}

inline dsm_read_options to_c(Call &call, const ReadOptions &value) {
    auto c = initial(dsm_read_options_init);
    c.format = call.text_or_null(value.format, "format");
    c.encoding = call.text_or_null(value.encoding, "encoding");
    c.include_folder = call.text_or_null(value.include_folder, "include_folder");
    c.sew = value.sew;
    return c;
}

inline dsm_write_options to_c(Call &call, const WriteOptions &value) {
    auto c = initial(dsm_write_options_init);
    c.format = call.text_or_null(value.format, "format");
    c.text = value.text ? 1 : 0;
    c.overwrite_includes = value.overwrite_includes ? 1 : 0;
    return c;
}

inline dsm_table_options to_c(Call &call, const TableOptions &value) {
    auto c = initial(dsm_table_options_init);
    c.kind = static_cast<std::int32_t>(value.kind);
    c.decimal = static_cast<std::int32_t>(value.decimal);
    c.encoding = call.text_or_null(value.encoding, "encoding");
    c.column_count = value.columns.size();
    c.columns = call.texts(value.columns, c.column_count, "columns");
    return c;
}

inline dsm_field_options to_c(Call &call, const FieldOptions &value) {
    auto c = initial(dsm_field_options_init);
    c.noise = value.noise;
    c.search_distance = value.search_distance;
    c.skin_offset = value.skin_offset;
    c.align = static_cast<std::int32_t>(value.align);
    c.symmetry_plane_count = value.symmetry_planes.size();
    c.symmetry_planes = call.array(value.symmetry_planes, c.symmetry_plane_count, "symmetry_planes");
    return c;
}

inline dsm_hold_options to_c(Call &call, const HoldOptions &value) {
    auto c = initial(dsm_hold_options_init);
    c.region = call.handle(value.region);
    c.transition = value.transition;
    c.box_count = value.boxes.size();
    c.boxes = call.array(value.boxes, c.box_count, "boxes");
    return c;
}

inline dsm_morph_options to_c(Call &call, const MorphOptions &value) {
    auto c = initial(dsm_morph_options_init);
    c.scale = value.scale;
    std::copy(value.press_direction.begin(), value.press_direction.end(), c.press_direction);
    c.tolerance = value.tolerance;
    c.angle_tolerance = value.angle_tolerance;
    c.keep_knots = value.keep_knots ? 1 : 0;
    c.tessellation = call.keep(detail::to_c(call, value.tessellation));
    c.part_count = value.parts.size();
    c.parts = call.texts(value.parts, c.part_count, "parts");
    return c;
}

inline dsm_offset_options to_c(Call &call, const OffsetOptions &value) {
    auto c = initial(dsm_offset_options_init);
    c.distance = value.distance;
    c.gap = value.gap;
    c.part_count = value.parts.size();
    c.parts = call.texts(value.parts, c.part_count, "parts");
    return c;
}

inline dsm_deviation_options to_c(Call &, const DeviationOptions &value) {
    auto c = initial(dsm_deviation_options_init);
    c.tolerance = value.tolerance;
    c.align = value.align ? 1 : 0;
    return c;
}

inline dsm_picture_options to_c(Call &call, const PictureOptions &value) {
    auto c = initial(dsm_picture_options_init);
    c.width = value.width;
    c.height = value.height;
    c.quantity = call.text_or_null(value.quantity, "quantity");
    std::copy(value.range.begin(), value.range.end(), c.range);
    std::copy(value.view_direction.begin(), value.view_direction.end(), c.view_direction);
    c.title = call.text_or_null(value.title, "title");
    c.length_unit = call.text_or_null(value.length_unit, "length_unit");
    return c;
}

template <class Owner>
Chain from_c(const dsm_chain &c, const Owner &) {
    Chain value;
    value.spine = detail::copied<Vec3>(c.spine, c.section_count);
    value.left = detail::copied<Vec3>(c.left, c.section_count);
    value.right = detail::copied<Vec3>(c.right, c.section_count);
    value.radii = detail::copied<double>(c.radii, c.section_count);
    value.node_ids = detail::copied<std::int64_t>(c.node_ids, c.section_count);
    value.point = detail::to_array(c.point);
    value.length = c.length;
    value.closed = c.closed != 0;
    value.convex = c.convex != 0;
    return value;
}

inline dsm_fillet_options to_c(Call &call, const FilletOptions &value) {
    auto c = initial(dsm_fillet_options_init);
    c.radius = value.radius;
    c.angle = value.angle;
    c.transition = value.transition;
    c.chord = value.chord;
    c.element_size = value.element_size;
    c.across = value.across;
    c.along = value.along;
    c.all = value.all ? 1 : 0;
    c.clamp = value.clamp ? 1 : 0;
    c.point_count = value.points.size();
    c.node_count = value.node_ids.size();
    c.edge_count = value.edges.size();
    c.station_count = value.stations.size();
    c.part_count = value.parts.size();
    c.points = call.array(value.points, c.point_count, "points");
    c.node_ids = call.array(value.node_ids, c.node_count, "node_ids");
    c.edges = call.array(value.edges, c.edge_count, "edges");
    c.stations = call.array(value.stations, c.station_count, "stations");
    c.parts = call.texts(value.parts, c.part_count, "parts");
    return c;
}

inline dsm_profile_data to_c(Call &call, const ProfileData &value) {
    auto c = initial(dsm_profile_data_init);
    c.gap = value.gap;
    c.loop_count = value.loop_sizes.size();
    c.curve_count = value.curves.size();
    c.loop_sizes = call.array(value.loop_sizes, c.loop_count, "loop_sizes");
    c.corners = call.array(value.corners, detail::total(c.loop_sizes, c.loop_count), "corners");
    c.bulges = call.array(value.bulges, detail::total(c.loop_sizes, c.loop_count), "bulges");
    c.curves = call.handles(value.curves, c.curve_count, "curves");
    return c;
}

inline dsm_profile_options to_c(Call &call, const ProfileOptions &value) {
    auto c = initial(dsm_profile_options_init);
    c.unit = value.unit;
    c.gap = value.gap;
    c.encoding = call.text_or_null(value.encoding, "encoding");
    c.layer_count = value.layers.size();
    c.layers = call.texts(value.layers, c.layer_count, "layers");
    return c;
}

inline dsm_extrude_options to_c(Call &call, const ExtrudeOptions &value) {
    auto c = initial(dsm_extrude_options_init);
    c.billet_radius = value.billet_radius;
    c.billet_radius_y = value.billet_radius_y;
    c.billet = call.handle(value.billet);
    c.length = value.length;
    c.entry_length = value.entry_length;
    c.exit_length = value.exit_length;
    c.entry_tilt = value.entry_tilt;
    c.exit_tilt = value.exit_tilt;
    std::copy(value.shift.begin(), value.shift.end(), c.shift);
    c.land = value.land;
    c.straight = value.straight ? 1 : 0;
    return c;
}

inline dsm_prism_options to_c(Call &, const PrismOptions &value) {
    auto c = initial(dsm_prism_options_init);
    std::copy(value.origin.begin(), value.origin.end(), c.origin);
    std::copy(value.axis.begin(), value.axis.end(), c.axis);
    std::copy(value.x_axis.begin(), value.x_axis.end(), c.x_axis);
    c.depth = value.depth;
    c.draft = value.draft;
    c.clearance = value.clearance;
    return c;
}

inline dsm_solid_options to_c(Call &, const SolidOptions &value) {
    auto c = initial(dsm_solid_options_init);
    c.gap = value.gap;
    c.bridge = value.bridge;
    c.chord = value.chord;
    c.angle = value.angle;
    return c;
}

template <class Owner>
Couple from_c(const dsm_couple &c, const Owner &) {
    Couple value;
    value.left_face_id = c.left_face_id;
    value.right_face_id = c.right_face_id;
    value.points = detail::copied<Vec3>(c.points, c.point_count);
    return value;
}

inline dsm_mold_step to_c(Call &call, const MoldStep &value) {
    auto c = initial(dsm_mold_step_init);
    c.kind = static_cast<std::int32_t>(value.kind);
    std::copy(value.direction.begin(), value.direction.end(), c.direction);
    c.surface = call.handle(value.surface);
    c.face_count = value.face_ids.size();
    c.edge_count = value.edge_points.size();
    c.face_ids = call.array(value.face_ids, c.face_count, "face_ids");
    c.edge_points = call.array(value.edge_points, c.edge_count, "edge_points");
    return c;
}

inline dsm_mold_options to_c(Call &call, const MoldOptions &value) {
    auto c = initial(dsm_mold_options_init);
    std::copy(value.pull.begin(), value.pull.end(), c.pull);
    std::copy(value.shrink.begin(), value.shrink.end(), c.shrink);
    std::copy(value.margins.begin(), value.margins.end(), c.margins);
    std::copy(value.block.begin(), value.block.end(), c.block);
    c.complete = value.complete ? 1 : 0;
    c.step_count = value.steps.size();
    c.steps = call.each(value.steps, c.step_count, "steps", [&](const auto &item) { return detail::to_c(call, item); });
    return c;
}

inline dsm_graded_weight to_c(Call &call, const GradedWeight &value) {
    auto c = initial(dsm_graded_weight_init);
    c.width = value.width;
    c.formula = call.text_or_null(value.formula, "formula");
    c.callback = value.callback ? detail::GradedCallbackAdapter::call : nullptr;
    c.user_data = call.keep_callback(std::make_shared<detail::GradedCallbackAdapter>(value.callback));
    c.stop_count = value.stops.size();
    c.stops = call.array(value.stops, c.stop_count, "stops");
    return c;
}

inline dsm_graded_material to_c(Call &call, const GradedMaterial &value) {
    auto c = initial(dsm_graded_material_init);
    c.name = call.text_or_null(value.name, "name");
    std::copy(value.color.begin(), value.color.end(), c.color);
    c.value_count = value.value_names.size();
    c.value_names = call.texts(value.value_names, c.value_count, "value_names");
    c.values = call.array(value.values, c.value_count, "values");
    return c;
}

inline dsm_voxel_options to_c(Call &, const VoxelOptions &value) {
    auto c = initial(dsm_voxel_options_init);
    std::copy(value.spacing.begin(), value.spacing.end(), c.spacing);
    std::copy(value.low.begin(), value.low.end(), c.low);
    std::copy(value.high.begin(), value.high.end(), c.high);
    c.first_layer = value.first_layer;
    c.layer_count = value.layer_count;
    c.bands = value.bands;
    c.dither = value.dither;
    return c;
}

} // namespace detail

inline Body Body::create(const Context &context, Span<Face> faces, const BodyOptions &options) {
    detail::Call call(context);
    const std::size_t face_count = faces.size();
    const auto c_options = detail::to_c(call, options);
    detail::Output<Body> body;
    const dsm_status status = dsm_body_create(
        context.handle(),
        call.each(faces, face_count, "faces", [&](const auto &item) { return detail::to_c(call, item); }),
        face_count, &c_options, &body.value, call.report());
    call.finish(status);
    return call.take(body);
}

inline Body Body::create(const Context &context, Span<Face> faces) {
    return Body::create(context, faces, BodyOptions{});
}

inline Body Body::from_mesh(const Context &context, const Mesh &mesh) {
    detail::Call call(context);
    detail::Output<Body> body;
    const dsm_status status = dsm_body_from_mesh(
        context.handle(), call.handle(mesh), &body.value, call.report());
    call.finish(status);
    return call.take(body);
}

inline Body Body::select(const Context &context, Span<std::string> parts) const {
    detail::Call call(context);
    const std::size_t part_count = parts.size();
    detail::Output<Body> selected;
    const dsm_status status = dsm_body_select(
        context.handle(), call.handle(*this), call.texts(parts, part_count, "parts"), part_count,
        &selected.value, call.report());
    call.finish(status);
    return call.take(selected);
}

inline std::size_t Body::face_count() const {
    return dsm_body_face_count(handle());
}

inline Face Body::face(std::size_t index) const {
    detail::Call call;
    auto face = detail::initial(dsm_face_init);
    const dsm_status status = dsm_body_get_face(handle(), index, &face);
    call.check(status, "dsm_body_get_face", std::to_string(index));
    return detail::from_c(face, *this);
}

inline Mesh Body::tessellate(const Context &context, const TessellationOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Mesh> mesh;
    const dsm_status status = dsm_body_tessellate(
        context.handle(), call.handle(*this), &c_options, &mesh.value, call.report());
    call.finish(status);
    return call.take(mesh);
}

inline Mesh Body::tessellate(const Context &context) const {
    return Body::tessellate(context, TessellationOptions{});
}

inline Report Body::describe(const Context &context, const TessellationOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    const dsm_status status = dsm_body_describe(
        context.handle(), call.handle(*this), &c_options, call.report());
    return call.finish(status);
}

inline Report Body::describe(const Context &context) const {
    return Body::describe(context, TessellationOptions{});
}

inline Body Body::read(const Context &context, const std::string &path, const ReadOptions &options) {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Body> body;
    const dsm_status status = dsm_body_read(
        context.handle(), call.text(path, "path"), &c_options, &body.value, call.report());
    call.finish(status);
    return call.take(body);
}

inline Body Body::read(const Context &context, const std::string &path) {
    return Body::read(context, path, ReadOptions{});
}

inline Body Body::read_memory(
    const Context &context, Bytes data, const std::string &name, const ReadOptions &options) {
    detail::Call call(context);
    const std::size_t size = data.size();
    const auto c_options = detail::to_c(call, options);
    detail::Output<Body> body;
    const dsm_status status = dsm_body_read_memory(
        context.handle(), data.data(), size, call.text_or_null(name, "name"), &c_options, &body.value,
        call.report());
    call.finish(status);
    return call.take(body);
}

inline Body Body::read_memory(const Context &context, Bytes data, const std::string &name) {
    return Body::read_memory(context, data, name, ReadOptions{});
}

inline Body Body::read_memory(const Context &context, Bytes data) {
    return Body::read_memory(context, data, std::string{}, ReadOptions{});
}

inline Report Body::write(
    const Context &context, const std::string &path, const WriteOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    const dsm_status status = dsm_body_write(
        context.handle(), call.handle(*this), call.text(path, "path"), &c_options, call.report());
    return call.finish(status);
}

inline Report Body::write(const Context &context, const std::string &path) const {
    return Body::write(context, path, WriteOptions{});
}

inline std::vector<unsigned char> Body::write_memory(
    const Context &context, const WriteOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<detail::Buffer> buffer;
    const dsm_status status = dsm_body_write_memory(
        context.handle(), call.handle(*this), &c_options, &buffer.value, call.report());
    call.finish(status);
    return call.take(buffer);
}

inline std::vector<unsigned char> Body::write_memory(const Context &context) const {
    return Body::write_memory(context, WriteOptions{});
}

inline Body Body::morph(const Context &context, const Field &field, const MorphOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Body> moved;
    const dsm_status status = dsm_body_morph(
        context.handle(), call.handle(*this), call.handle(field), &c_options, &moved.value, nullptr,
        call.report());
    call.finish(status);
    return call.take(moved);
}

inline Body Body::morph(const Context &context, const Field &field) const {
    return Body::morph(context, field, MorphOptions{});
}

inline std::tuple<Body, Mesh> Body::morph_with_preview(
    const Context &context, const Field &field, const MorphOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Body> moved;
    detail::Output<Mesh> preview;
    const dsm_status status = dsm_body_morph(
        context.handle(), call.handle(*this), call.handle(field), &c_options, &moved.value, &preview.value,
        call.report());
    call.finish(status);
    return {call.take(moved), call.take(preview)};
}

inline std::tuple<Body, Mesh> Body::morph_with_preview(const Context &context, const Field &field) const {
    return Body::morph_with_preview(context, field, MorphOptions{});
}

inline Body Body::compensate(
    const Context &context, const Field &springback, const MorphOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Body> compensated;
    const dsm_status status = dsm_body_compensate(
        context.handle(), call.handle(*this), call.handle(springback), &c_options, &compensated.value, nullptr,
        call.report());
    call.finish(status);
    return call.take(compensated);
}

inline Body Body::compensate(const Context &context, const Field &springback) const {
    return Body::compensate(context, springback, MorphOptions{});
}

inline std::tuple<Body, Mesh> Body::compensate_with_preview(
    const Context &context, const Field &springback, const MorphOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Body> compensated;
    detail::Output<Mesh> preview;
    const dsm_status status = dsm_body_compensate(
        context.handle(), call.handle(*this), call.handle(springback), &c_options, &compensated.value,
        &preview.value, call.report());
    call.finish(status);
    return {call.take(compensated), call.take(preview)};
}

inline std::tuple<Body, Mesh> Body::compensate_with_preview(
    const Context &context, const Field &springback) const {
    return Body::compensate_with_preview(context, springback, MorphOptions{});
}

inline Body Body::box(const Context &context, const Vec3 &low, const Vec3 &high) {
    detail::Call call(context);
    detail::Output<Body> body;
    const dsm_status status = dsm_body_box(
        context.handle(), low.data(), high.data(), &body.value, call.report());
    call.finish(status);
    return call.take(body);
}

inline Body Body::cylinder(const Context &context, const Vec3 &start, const Vec3 &end, double radius) {
    detail::Call call(context);
    detail::Output<Body> body;
    const dsm_status status = dsm_body_cylinder(
        context.handle(), start.data(), end.data(), radius, &body.value, call.report());
    call.finish(status);
    return call.take(body);
}

inline Body Body::cone(
    const Context &context, const Vec3 &start, const Vec3 &end, double start_radius, double end_radius) {
    detail::Call call(context);
    detail::Output<Body> body;
    const dsm_status status = dsm_body_cone(
        context.handle(), start.data(), end.data(), start_radius, end_radius, &body.value, call.report());
    call.finish(status);
    return call.take(body);
}

inline Body Body::sphere(const Context &context, const Vec3 &center, double radius) {
    detail::Call call(context);
    detail::Output<Body> body;
    const dsm_status status = dsm_body_sphere(
        context.handle(), center.data(), radius, &body.value, call.report());
    call.finish(status);
    return call.take(body);
}

inline Body Body::prism(const Context &context, const Profile &profile, const PrismOptions &options) {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Body> body;
    const dsm_status status = dsm_body_prism(
        context.handle(), call.handle(profile), &c_options, &body.value, call.report());
    call.finish(status);
    return call.take(body);
}

inline Body Body::prism(const Context &context, const Profile &profile) {
    return Body::prism(context, profile, PrismOptions{});
}

inline Body Body::pipe(const Context &context, Span<Vec3> points, double radius, double bend) {
    detail::Call call(context);
    const std::size_t count = points.size();
    detail::Output<Body> body;
    const dsm_status status = dsm_body_pipe(
        context.handle(), call.array(points, count, "points"), count, radius, bend, &body.value, call.report());
    call.finish(status);
    return call.take(body);
}

inline Body Body::pipe(const Context &context, Span<Vec3> points, double radius) {
    return Body::pipe(context, points, radius, double{});
}

inline Body Body::pipe_along(const Context &context, Span<Curve> curves, double radius) {
    detail::Call call(context);
    const std::size_t count = curves.size();
    detail::Output<Body> body;
    const dsm_status status = dsm_body_pipe_along(
        context.handle(), call.handles(curves, count, "curves"), count, radius, &body.value, call.report());
    call.finish(status);
    return call.take(body);
}

inline Body Body::transform(const Context &context, const std::array<double, 12> &matrix) const {
    detail::Call call(context);
    detail::Output<Body> result;
    const dsm_status status = dsm_body_transform(
        context.handle(), call.handle(*this), matrix.data(), &result.value, call.report());
    call.finish(status);
    return call.take(result);
}

inline Body Body::boolean(
    const Context &context, Operation operation, Span<Body> bodies, const SolidOptions &options) {
    detail::Call call(context);
    const std::size_t count = bodies.size();
    const auto c_options = detail::to_c(call, options);
    detail::Output<Body> result;
    const dsm_status status = dsm_body_boolean(
        context.handle(), static_cast<std::int32_t>(operation), call.handles(bodies, count, "bodies"), count,
        &c_options, &result.value, call.report());
    call.finish(status);
    return call.take(result);
}

inline Body Body::boolean(const Context &context, Operation operation, Span<Body> bodies) {
    return Body::boolean(context, operation, bodies, SolidOptions{});
}

inline Body Body::close(const Context &context, const SolidOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Body> result;
    const dsm_status status = dsm_body_close(
        context.handle(), call.handle(*this), &c_options, &result.value, call.report());
    call.finish(status);
    return call.take(result);
}

inline Body Body::close(const Context &context) const {
    return Body::close(context, SolidOptions{});
}

inline std::tuple<Body, Body> Body::split(
    const Context &context, const Body &sheet, const SolidOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Body> back;
    detail::Output<Body> front;
    const dsm_status status = dsm_body_split(
        context.handle(), call.handle(*this), call.handle(sheet), &c_options, &back.value, &front.value,
        call.report());
    call.finish(status);
    return {call.take(back), call.take(front)};
}

inline std::tuple<Body, Body> Body::split(const Context &context, const Body &sheet) const {
    return Body::split(context, sheet, SolidOptions{});
}

inline std::tuple<Body, Body> Body::insert(
    const Context &context, const Profile &sketch, const PrismOptions &prism,
    const SolidOptions &options) const {
    detail::Call call(context);
    const auto c_prism = detail::to_c(call, prism);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Body> insert;
    detail::Output<Body> pocketed;
    const dsm_status status = dsm_body_insert(
        context.handle(), call.handle(*this), call.handle(sketch), &c_prism, &c_options, &insert.value,
        &pocketed.value, call.report());
    call.finish(status);
    return {call.take(insert), call.take(pocketed)};
}

inline std::tuple<Body, Body> Body::insert(
    const Context &context, const Profile &sketch, const PrismOptions &prism) const {
    return Body::insert(context, sketch, prism, SolidOptions{});
}

inline std::tuple<Body, Body> Body::insert(const Context &context, const Profile &sketch) const {
    return Body::insert(context, sketch, PrismOptions{}, SolidOptions{});
}

inline std::vector<std::uint8_t> Body::contains(
    const Context &context, Span<Vec3> points, const SolidOptions &options) const {
    detail::Call call(context);
    const std::size_t count = points.size();
    const auto c_options = detail::to_c(call, options);
    std::vector<std::uint8_t> inside(count);
    const dsm_status status = dsm_body_contains(
        context.handle(), call.handle(*this), call.array(points, count, "points"), count, &c_options,
        detail::flat(inside.data()), call.report());
    call.finish(status);
    return inside;
}

inline std::vector<std::uint8_t> Body::contains(const Context &context, Span<Vec3> points) const {
    return Body::contains(context, points, SolidOptions{});
}

inline std::tuple<std::vector<std::uint8_t>, Report> Body::contains_with_report(
    const Context &context, Span<Vec3> points, const SolidOptions &options) const {
    detail::Call call(context);
    const std::size_t count = points.size();
    const auto c_options = detail::to_c(call, options);
    std::vector<std::uint8_t> inside(count);
    const dsm_status status = dsm_body_contains(
        context.handle(), call.handle(*this), call.array(points, count, "points"), count, &c_options,
        detail::flat(inside.data()), call.report());
    const Report &report = call.finish(status);
    return {std::move(inside), report};
}

inline std::tuple<std::vector<std::uint8_t>, Report> Body::contains_with_report(
    const Context &context, Span<Vec3> points) const {
    return Body::contains_with_report(context, points, SolidOptions{});
}

inline Couples Body::find_couples(const Context &context, const SolidOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Couples> couples;
    const dsm_status status = dsm_body_find_couples(
        context.handle(), call.handle(*this), &c_options, &couples.value, call.report());
    call.finish(status);
    return call.take(couples);
}

inline Couples Body::find_couples(const Context &context) const {
    return Body::find_couples(context, SolidOptions{});
}

inline Mesh Body::draft(
    const Context &context, const std::optional<Vec3> &pull, const SolidOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Mesh> mesh;
    const dsm_status status = dsm_body_draft(
        context.handle(), call.handle(*this), pull ? pull->data() : nullptr, &c_options, &mesh.value,
        call.report());
    call.finish(status);
    return call.take(mesh);
}

inline Mesh Body::draft(const Context &context, const std::optional<Vec3> &pull) const {
    return Body::draft(context, pull, SolidOptions{});
}

inline Mesh Body::draft(const Context &context) const {
    return Body::draft(context, std::optional<Vec3>{}, SolidOptions{});
}

inline std::vector<Face> Body::faces() const {
    std::vector<Face> all;
    for (std::size_t index = 0; index < face_count(); index++)
        all.push_back(face(index));
    return all;
}

inline std::size_t Chains::count() const {
    return dsm_chains_count(handle());
}

inline Chain Chains::get(std::size_t index) const {
    detail::Call call;
    auto chain = detail::initial(dsm_chain_init);
    const dsm_status status = dsm_chains_get(handle(), index, &chain);
    call.check(status, "dsm_chains_get", std::to_string(index));
    return detail::from_c(chain, *this);
}

inline Surface Chains::surface(const Context &context, std::size_t index) const {
    detail::Call call(context);
    detail::Output<Surface> surface;
    const dsm_status status = dsm_chains_surface(
        context.handle(), call.handle(*this), index, &surface.value, call.report());
    call.finish(status);
    return call.take(surface);
}

inline std::vector<Chain> Chains::items() const {
    std::vector<Chain> all;
    for (std::size_t index = 0; index < count(); index++)
        all.push_back(get(index));
    return all;
}

inline std::size_t Couples::count() const {
    return dsm_couples_count(handle());
}

inline Couple Couples::get(std::size_t index) const {
    detail::Call call;
    auto couple = detail::initial(dsm_couple_init);
    const dsm_status status = dsm_couples_get(handle(), index, &couple);
    call.check(status, "dsm_couples_get", std::to_string(index));
    return detail::from_c(couple, *this);
}

inline std::vector<Couple> Couples::items() const {
    std::vector<Couple> all;
    for (std::size_t index = 0; index < count(); index++)
        all.push_back(get(index));
    return all;
}

inline Curve Curve::create(const Context &context, const CurveData &data) {
    detail::Call call(context);
    const auto c_data = detail::to_c(call, data);
    detail::Output<Curve> curve;
    const dsm_status status = dsm_curve_create(context.handle(), &c_data, &curve.value, call.report());
    call.finish(status);
    return call.take(curve);
}

inline Curve Curve::fit(const Context &context, Span<Vec3> points, const FitOptions &options) {
    detail::Call call(context);
    const std::size_t count = points.size();
    const auto c_options = detail::to_c(call, options);
    detail::Output<Curve> curve;
    const dsm_status status = dsm_curve_fit(
        context.handle(), call.array(points, count, "points"), count, &c_options, &curve.value, call.report());
    call.finish(status);
    return call.take(curve);
}

inline Curve Curve::fit(const Context &context, Span<Vec3> points) {
    return Curve::fit(context, points, FitOptions{});
}

inline Curve Curve::refine(const Context &context, const RefineOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Curve> refined;
    const dsm_status status = dsm_curve_refine(
        context.handle(), call.handle(*this), &c_options, &refined.value, call.report());
    call.finish(status);
    return call.take(refined);
}

inline Curve Curve::refine(const Context &context) const {
    return Curve::refine(context, RefineOptions{});
}

inline CurveData Curve::data() const {
    detail::Call call;
    auto data = detail::initial(dsm_curve_data_init);
    const dsm_status status = dsm_curve_get_data(handle(), &data);
    call.check(status, "dsm_curve_get_data");
    return detail::from_c(data, *this);
}

inline std::vector<Vec3> Curve::evaluate(const Context &context, Span<double> parameters) const {
    detail::Call call(context);
    const std::size_t count = parameters.size();
    std::vector<Vec3> points(count);
    const dsm_status status = dsm_curve_evaluate(
        context.handle(), call.handle(*this), call.array(parameters, count, "parameters"), count,
        detail::flat(points.data()), nullptr, call.report());
    call.finish(status);
    return points;
}

inline std::tuple<std::vector<Vec3>, std::vector<std::array<Vec3, 2>>> Curve::evaluate_with_derivatives(
    const Context &context, Span<double> parameters) const {
    detail::Call call(context);
    const std::size_t count = parameters.size();
    std::vector<Vec3> points(count);
    std::vector<std::array<Vec3, 2>> derivatives(count);
    const dsm_status status = dsm_curve_evaluate(
        context.handle(), call.handle(*this), call.array(parameters, count, "parameters"), count,
        detail::flat(points.data()), detail::flat(derivatives.data()), call.report());
    call.finish(status);
    return {std::move(points), std::move(derivatives)};
}

inline std::vector<double> Curve::project(const Context &context, Span<Vec3> points) const {
    detail::Call call(context);
    const std::size_t count = points.size();
    std::vector<double> parameters(count);
    const dsm_status status = dsm_curve_project(
        context.handle(), call.handle(*this), call.array(points, count, "points"), count,
        detail::flat(parameters.data()), call.report());
    call.finish(status);
    return parameters;
}

inline Surface Die::wall(const Context &context) const {
    detail::Call call(context);
    detail::Output<Surface> wall;
    const dsm_status status = dsm_die_wall(context.handle(), call.handle(*this), &wall.value, call.report());
    call.finish(status);
    return call.take(wall);
}

inline Body Die::body(const Context &context, double insert_diameter) const {
    detail::Call call(context);
    detail::Output<Body> body;
    const dsm_status status = dsm_die_body(
        context.handle(), call.handle(*this), insert_diameter, &body.value, call.report());
    call.finish(status);
    return call.take(body);
}

inline Body Die::body(const Context &context) const {
    return Die::body(context, double{});
}

inline Mesh Die::mesh(const Context &context, double element_size) const {
    detail::Call call(context);
    detail::Output<Mesh> mesh;
    const dsm_status status = dsm_die_mesh(
        context.handle(), call.handle(*this), element_size, &mesh.value, call.report());
    call.finish(status);
    return call.take(mesh);
}

inline Report Die::draw(
    const Context &context, const std::string &path, const PictureOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    const dsm_status status = dsm_die_draw(
        context.handle(), call.handle(*this), call.text(path, "path"), &c_options, call.report());
    return call.finish(status);
}

inline Report Die::draw(const Context &context, const std::string &path) const {
    return Die::draw(context, path, PictureOptions{});
}

inline std::vector<unsigned char> Die::draw_memory(
    const Context &context, const PictureOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<detail::Buffer> buffer;
    const dsm_status status = dsm_die_draw_memory(
        context.handle(), call.handle(*this), &c_options, &buffer.value, call.report());
    call.finish(status);
    return call.take(buffer);
}

inline std::vector<unsigned char> Die::draw_memory(const Context &context) const {
    return Die::draw_memory(context, PictureOptions{});
}

inline Field Field::from_vectors(
    const Context &context, Span<Vec3> points, Span<Vec3> vectors, const FieldOptions &options) {
    detail::Call call(context);
    const std::size_t count = points.size();
    const auto c_options = detail::to_c(call, options);
    detail::Output<Field> field;
    const dsm_status status = dsm_field_from_vectors(
        context.handle(), call.array(points, count, "points"), call.array(vectors, count, "vectors"), count,
        &c_options, &field.value, call.report());
    call.finish(status);
    return call.take(field);
}

inline Field Field::from_vectors(const Context &context, Span<Vec3> points, Span<Vec3> vectors) {
    return Field::from_vectors(context, points, vectors, FieldOptions{});
}

inline Field Field::from_table(const Context &context, const Table &table, const FieldOptions &options) {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Field> field;
    const dsm_status status = dsm_field_from_table(
        context.handle(), call.handle(table), &c_options, &field.value, call.report());
    call.finish(status);
    return call.take(field);
}

inline Field Field::from_table(const Context &context, const Table &table) {
    return Field::from_table(context, table, FieldOptions{});
}

inline Field Field::from_meshes(
    const Context &context, const Mesh &formed, const Mesh &nominal, const Mesh &sprung,
    const FieldOptions &options) {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Field> field;
    const dsm_status status = dsm_field_from_meshes(
        context.handle(), call.handle(formed), call.handle(nominal), call.handle(sprung), &c_options,
        &field.value, call.report());
    call.finish(status);
    return call.take(field);
}

inline Field Field::from_meshes(
    const Context &context, const Mesh &formed, const Mesh &nominal, const Mesh &sprung) {
    return Field::from_meshes(context, formed, nominal, sprung, FieldOptions{});
}

inline Field Field::from_scan(
    const Context &context, const Mesh &formed, const Mesh &nominal, const Mesh &scan,
    const FieldOptions &options) {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Field> field;
    const dsm_status status = dsm_field_from_scan(
        context.handle(), call.handle(formed), call.handle(nominal), call.handle(scan), &c_options,
        &field.value, call.report());
    call.finish(status);
    return call.take(field);
}

inline Field Field::from_scan(
    const Context &context, const Mesh &formed, const Mesh &nominal, const Mesh &scan) {
    return Field::from_scan(context, formed, nominal, scan, FieldOptions{});
}

inline Field Field::hold(const Context &context, const HoldOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Field> held;
    const dsm_status status = dsm_field_hold(
        context.handle(), call.handle(*this), &c_options, &held.value, call.report());
    call.finish(status);
    return call.take(held);
}

inline Field Field::hold(const Context &context) const {
    return Field::hold(context, HoldOptions{});
}

inline std::vector<Vec3> Field::evaluate(const Context &context, Span<Vec3> points) const {
    detail::Call call(context);
    const std::size_t count = points.size();
    std::vector<Vec3> vectors(count);
    const dsm_status status = dsm_field_evaluate(
        context.handle(), call.handle(*this), call.array(points, count, "points"), count,
        detail::flat(vectors.data()), nullptr, call.report());
    call.finish(status);
    return vectors;
}

inline std::tuple<std::vector<Vec3>, std::vector<std::array<Vec3, 3>>> Field::evaluate_with_gradients(
    const Context &context, Span<Vec3> points) const {
    detail::Call call(context);
    const std::size_t count = points.size();
    std::vector<Vec3> vectors(count);
    std::vector<std::array<Vec3, 3>> gradients(count);
    const dsm_status status = dsm_field_evaluate(
        context.handle(), call.handle(*this), call.array(points, count, "points"), count,
        detail::flat(vectors.data()), detail::flat(gradients.data()), call.report());
    call.finish(status);
    return {std::move(vectors), std::move(gradients)};
}

inline Graded Graded::create(
    const Context &context, const GradedObject &object, Span<GradedMaterial> materials,
    Span<GradedMaterial> palette, const SolidOptions &options) {
    detail::Call call(context);
    const std::size_t material_count = materials.size();
    const std::size_t palette_count = palette.size();
    const auto c_options = detail::to_c(call, options);
    detail::Output<Graded> graded;
    const dsm_status status = dsm_graded_create(
        context.handle(), call.handle(object),
        call.each(materials, material_count, "materials", [&](const auto &item) { return detail::to_c(call, item); }),
        material_count,
        call.each(palette, palette_count, "palette", [&](const auto &item) { return detail::to_c(call, item); }),
        palette_count, &c_options, &graded.value, call.report());
    call.finish(status);
    return call.take(graded);
}

inline Graded Graded::create(
    const Context &context, const GradedObject &object, Span<GradedMaterial> materials,
    Span<GradedMaterial> palette) {
    return Graded::create(context, object, materials, palette, SolidOptions{});
}

inline Graded Graded::create(
    const Context &context, const GradedObject &object, Span<GradedMaterial> materials) {
    return Graded::create(context, object, materials, std::vector<GradedMaterial>{}, SolidOptions{});
}

inline Graded Graded::read(const Context &context, const std::string &path, const ReadOptions &options) {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Graded> graded;
    const dsm_status status = dsm_graded_read(
        context.handle(), call.text(path, "path"), &c_options, &graded.value, call.report());
    call.finish(status);
    return call.take(graded);
}

inline Graded Graded::read(const Context &context, const std::string &path) {
    return Graded::read(context, path, ReadOptions{});
}

inline Graded Graded::read_memory(
    const Context &context, Bytes data, const std::string &name, const ReadOptions &options) {
    detail::Call call(context);
    const std::size_t size = data.size();
    const auto c_options = detail::to_c(call, options);
    detail::Output<Graded> graded;
    const dsm_status status = dsm_graded_read_memory(
        context.handle(), data.data(), size, call.text_or_null(name, "name"), &c_options, &graded.value,
        call.report());
    call.finish(status);
    return call.take(graded);
}

inline Graded Graded::read_memory(const Context &context, Bytes data, const std::string &name) {
    return Graded::read_memory(context, data, name, ReadOptions{});
}

inline Graded Graded::read_memory(const Context &context, Bytes data) {
    return Graded::read_memory(context, data, std::string{}, ReadOptions{});
}

inline Report Graded::write(const Context &context, const std::string &path, bool embed) const {
    detail::Call call(context);
    const dsm_status status = dsm_graded_write(
        context.handle(), call.handle(*this), call.text(path, "path"), embed ? 1 : 0, call.report());
    return call.finish(status);
}

inline Report Graded::write(const Context &context, const std::string &path) const {
    return Graded::write(context, path, bool{});
}

inline std::vector<unsigned char> Graded::write_memory(const Context &context) const {
    detail::Call call(context);
    detail::Output<detail::Buffer> buffer;
    const dsm_status status = dsm_graded_write_memory(
        context.handle(), call.handle(*this), &buffer.value, call.report());
    call.finish(status);
    return call.take(buffer);
}

inline std::size_t Graded::material_count() const {
    return dsm_graded_material_count(handle());
}

inline std::string Graded::material_name(std::size_t index) const {
    return detail::copied_text(dsm_graded_material_name(handle(), index));
}

inline std::tuple<Vec3, Vec3> Graded::bounds() const {
    detail::Call call;
    Vec3 low{};
    Vec3 high{};
    const dsm_status status = dsm_graded_get_bounds(
        handle(), detail::flat(low.data()), detail::flat(high.data()));
    call.check(status, "dsm_graded_get_bounds");
    return {std::move(low), std::move(high)};
}

inline std::vector<double> Graded::sample(const Context &context, Span<Vec3> points) const {
    detail::Call call(context);
    const std::size_t count = points.size();
    std::vector<double> fractions(count * dsm_graded_material_count(handle()));
    const dsm_status status = dsm_graded_sample(
        context.handle(), call.handle(*this), call.array(points, count, "points"), count,
        detail::flat(fractions.data()), call.report());
    call.finish(status);
    return fractions;
}

inline std::tuple<std::vector<double>, Report> Graded::sample_with_report(
    const Context &context, Span<Vec3> points) const {
    detail::Call call(context);
    const std::size_t count = points.size();
    std::vector<double> fractions(count * dsm_graded_material_count(handle()));
    const dsm_status status = dsm_graded_sample(
        context.handle(), call.handle(*this), call.array(points, count, "points"), count,
        detail::flat(fractions.data()), call.report());
    const Report &report = call.finish(status);
    return {std::move(fractions), report};
}

inline std::vector<double> Graded::sample_elements(
    const Context &context, Span<Vec3> nodes, Span<std::uint32_t> elements,
    std::size_t corners_per_element) const {
    detail::Call call(context);
    const std::size_t node_count = nodes.size();
    const std::size_t element_count = detail::rows(elements.size(), corners_per_element);
    std::vector<double> fractions(element_count * dsm_graded_material_count(handle()));
    const dsm_status status = dsm_graded_sample_elements(
        context.handle(), call.handle(*this), call.array(nodes, node_count, "nodes"), node_count,
        call.array(elements, element_count * corners_per_element, "elements"), element_count,
        corners_per_element, detail::flat(fractions.data()), call.report());
    call.finish(status);
    return fractions;
}

inline std::tuple<std::vector<double>, Report> Graded::sample_elements_with_report(
    const Context &context, Span<Vec3> nodes, Span<std::uint32_t> elements,
    std::size_t corners_per_element) const {
    detail::Call call(context);
    const std::size_t node_count = nodes.size();
    const std::size_t element_count = detail::rows(elements.size(), corners_per_element);
    std::vector<double> fractions(element_count * dsm_graded_material_count(handle()));
    const dsm_status status = dsm_graded_sample_elements(
        context.handle(), call.handle(*this), call.array(nodes, node_count, "nodes"), node_count,
        call.array(elements, element_count * corners_per_element, "elements"), element_count,
        corners_per_element, detail::flat(fractions.data()), call.report());
    const Report &report = call.finish(status);
    return {std::move(fractions), report};
}

inline std::vector<double> Graded::mix(
    const Context &context, const std::string &property, Span<double> fractions) const {
    detail::Call call(context);
    const std::size_t count = detail::rows(fractions.size(), dsm_graded_material_count(handle()));
    std::vector<double> values(count);
    const dsm_status status = dsm_graded_mix(
        context.handle(), call.handle(*this), call.text(property, "property"),
        call.array(fractions, count * dsm_graded_material_count(handle()), "fractions"), count,
        detail::flat(values.data()), call.report());
    call.finish(status);
    return values;
}

inline Report Graded::measure(const Context &context, std::size_t samples) const {
    detail::Call call(context);
    const dsm_status status = dsm_graded_measure(
        context.handle(), call.handle(*this), samples, nullptr, call.report());
    return call.finish(status);
}

inline Report Graded::measure(const Context &context) const {
    return Graded::measure(context, std::size_t{});
}

inline std::array<std::size_t, 3> Graded::count_voxels(
    const Context &context, const VoxelOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    std::array<std::size_t, 3> counts{};
    const dsm_status status = dsm_graded_count_voxels(
        context.handle(), call.handle(*this), &c_options, detail::flat(counts.data()), call.report());
    call.finish(status);
    return counts;
}

inline std::array<std::size_t, 3> Graded::count_voxels(const Context &context) const {
    return Graded::count_voxels(context, VoxelOptions{});
}

inline std::tuple<std::array<std::size_t, 3>, Report> Graded::count_voxels_with_report(
    const Context &context, const VoxelOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    std::array<std::size_t, 3> counts{};
    const dsm_status status = dsm_graded_count_voxels(
        context.handle(), call.handle(*this), &c_options, detail::flat(counts.data()), call.report());
    const Report &report = call.finish(status);
    return {std::move(counts), report};
}

inline std::tuple<std::array<std::size_t, 3>, Report> Graded::count_voxels_with_report(
    const Context &context) const {
    return Graded::count_voxels_with_report(context, VoxelOptions{});
}

inline std::vector<double> Graded::voxelize(const Context &context, const VoxelOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    std::vector<double> fractions(detail::voxels(context, handle(), c_options, 2) * detail::voxels(context, handle(), c_options, 1) * detail::voxels(context, handle(), c_options, 0) * dsm_graded_material_count(handle()));
    const dsm_status status = dsm_graded_voxelize(
        context.handle(), call.handle(*this), &c_options, detail::flat(fractions.data()), fractions.size(),
        call.report());
    call.finish(status);
    return fractions;
}

inline std::vector<double> Graded::voxelize(const Context &context) const {
    return Graded::voxelize(context, VoxelOptions{});
}

inline std::tuple<std::vector<double>, Report> Graded::voxelize_with_report(
    const Context &context, const VoxelOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    std::vector<double> fractions(detail::voxels(context, handle(), c_options, 2) * detail::voxels(context, handle(), c_options, 1) * detail::voxels(context, handle(), c_options, 0) * dsm_graded_material_count(handle()));
    const dsm_status status = dsm_graded_voxelize(
        context.handle(), call.handle(*this), &c_options, detail::flat(fractions.data()), fractions.size(),
        call.report());
    const Report &report = call.finish(status);
    return {std::move(fractions), report};
}

inline std::tuple<std::vector<double>, Report> Graded::voxelize_with_report(const Context &context) const {
    return Graded::voxelize_with_report(context, VoxelOptions{});
}

inline Report Graded::write_voxels(
    const Context &context, const std::string &path, const VoxelOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    const dsm_status status = dsm_graded_write_voxels(
        context.handle(), call.handle(*this), call.text(path, "path"), &c_options, call.report());
    return call.finish(status);
}

inline Report Graded::write_voxels(const Context &context, const std::string &path) const {
    return Graded::write_voxels(context, path, VoxelOptions{});
}

inline Report Graded::write_elements(
    const Context &context, const std::string &mesh_path, const std::string &path, std::size_t bands,
    const ReadOptions &reading, const WriteOptions &writing) const {
    detail::Call call(context);
    const auto c_reading = detail::to_c(call, reading);
    const auto c_writing = detail::to_c(call, writing);
    const dsm_status status = dsm_graded_write_elements(
        context.handle(), call.handle(*this), call.text(mesh_path, "mesh_path"), call.text(path, "path"), bands,
        &c_reading, &c_writing, call.report());
    return call.finish(status);
}

inline Report Graded::write_elements(
    const Context &context, const std::string &mesh_path, const std::string &path, std::size_t bands,
    const ReadOptions &reading) const {
    return Graded::write_elements(context, mesh_path, path, bands, reading, WriteOptions{});
}

inline Report Graded::write_elements(
    const Context &context, const std::string &mesh_path, const std::string &path,
    std::size_t bands) const {
    return Graded::write_elements(context, mesh_path, path, bands, ReadOptions{}, WriteOptions{});
}

inline Report Graded::write_elements(
    const Context &context, const std::string &mesh_path, const std::string &path) const {
    return Graded::write_elements(context, mesh_path, path, std::size_t{}, ReadOptions{}, WriteOptions{});
}

inline Body Graded::boundary(const Context &context, const std::string &at) const {
    detail::Call call(context);
    detail::Output<Body> body;
    const dsm_status status = dsm_graded_boundary(
        context.handle(), call.handle(*this), call.text_or_null(at, "at"), &body.value, call.report());
    call.finish(status);
    return call.take(body);
}

inline Body Graded::boundary(const Context &context) const {
    return Graded::boundary(context, std::string{});
}

inline Report Graded::draw(
    const Context &context, const std::optional<Vec3> &origin, const std::optional<Vec3> &normal,
    const std::string &path, const PictureOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    const dsm_status status = dsm_graded_draw(
        context.handle(), call.handle(*this), origin ? origin->data() : nullptr,
        normal ? normal->data() : nullptr, call.text(path, "path"), &c_options, call.report());
    return call.finish(status);
}

inline Report Graded::draw(
    const Context &context, const std::optional<Vec3> &origin, const std::optional<Vec3> &normal,
    const std::string &path) const {
    return Graded::draw(context, origin, normal, path, PictureOptions{});
}

inline std::vector<unsigned char> Graded::draw_memory(
    const Context &context, const std::optional<Vec3> &origin, const std::optional<Vec3> &normal,
    const PictureOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<detail::Buffer> buffer;
    const dsm_status status = dsm_graded_draw_memory(
        context.handle(), call.handle(*this), origin ? origin->data() : nullptr,
        normal ? normal->data() : nullptr, &c_options, &buffer.value, call.report());
    call.finish(status);
    return call.take(buffer);
}

inline std::vector<unsigned char> Graded::draw_memory(
    const Context &context, const std::optional<Vec3> &origin, const std::optional<Vec3> &normal) const {
    return Graded::draw_memory(context, origin, normal, PictureOptions{});
}

inline std::vector<unsigned char> Graded::draw_memory(
    const Context &context, const std::optional<Vec3> &origin) const {
    return Graded::draw_memory(context, origin, std::optional<Vec3>{}, PictureOptions{});
}

inline std::vector<unsigned char> Graded::draw_memory(const Context &context) const {
    return Graded::draw_memory(context, std::optional<Vec3>{}, std::optional<Vec3>{}, PictureOptions{});
}

inline std::vector<std::string> Graded::material_names() const {
    std::vector<std::string> all;
    for (std::size_t index = 0; dsm_graded_material_name(handle(), index); index++)
        all.push_back(material_name(index));
    return all;
}

inline GradedComposition GradedComposition::uniform(const Context &context, const std::string &material) {
    detail::Call call(context);
    detail::Output<GradedComposition> composition;
    const dsm_status status = dsm_graded_composition_uniform(
        context.handle(), call.text(material, "material"), &composition.value, call.report());
    call.finish(status);
    return call.take(composition);
}

inline GradedComposition GradedComposition::stops(
    const Context &context, const GradedParameter &along, Span<double> values,
    Span<std::string> materials) {
    detail::Call call(context);
    const std::size_t count = values.size();
    detail::Output<GradedComposition> composition;
    const dsm_status status = dsm_graded_composition_stops(
        context.handle(), call.handle(along), call.array(values, count, "values"),
        call.texts(materials, count, "materials"), count, &composition.value, call.report());
    call.finish(status);
    return call.take(composition);
}

inline GradedComposition GradedComposition::blend(
    const Context &context, Span<GradedParameter> distances, Span<std::string> materials,
    Span<double> powers) {
    detail::Call call(context);
    const std::size_t count = distances.size();
    detail::Output<GradedComposition> composition;
    const dsm_status status = dsm_graded_composition_blend(
        context.handle(), call.handles(distances, count, "distances"),
        call.texts(materials, count, "materials"), call.array(powers, count, "powers"), count,
        &composition.value, call.report());
    call.finish(status);
    return call.take(composition);
}

inline GradedComposition GradedComposition::blend(
    const Context &context, Span<GradedParameter> distances, Span<std::string> materials) {
    return GradedComposition::blend(context, distances, materials, std::vector<double>{});
}

inline GradedComposition GradedComposition::formulas(
    const Context &context, Span<GradedParameter> parameters, Span<std::string> names,
    Span<std::string> materials, Span<std::string> formulas, bool normalize) {
    detail::Call call(context);
    const std::size_t parameter_count = parameters.size();
    const std::size_t material_count = materials.size();
    detail::Output<GradedComposition> composition;
    const dsm_status status = dsm_graded_composition_formulas(
        context.handle(), call.handles(parameters, parameter_count, "parameters"),
        call.texts(names, parameter_count, "names"), parameter_count,
        call.texts(materials, material_count, "materials"), call.texts(formulas, material_count, "formulas"),
        material_count, normalize ? 1 : 0, &composition.value, call.report());
    call.finish(status);
    return call.take(composition);
}

inline GradedComposition GradedComposition::formulas(
    const Context &context, Span<GradedParameter> parameters, Span<std::string> names,
    Span<std::string> materials, Span<std::string> formulas) {
    return GradedComposition::formulas(context, parameters, names, materials, formulas, bool{});
}

inline GradedComposition GradedComposition::callback(
    const Context &context, Span<GradedParameter> parameters, Span<std::string> materials, bool normalize,
    const GradedCallback &callback) {
    detail::Call call(context);
    const std::size_t parameter_count = parameters.size();
    const std::size_t material_count = materials.size();
    detail::Output<GradedComposition> composition;
    const dsm_status status = dsm_graded_composition_callback(
        context.handle(), call.handles(parameters, parameter_count, "parameters"), parameter_count,
        call.texts(materials, material_count, "materials"), material_count, normalize ? 1 : 0,
        callback ? detail::GradedCallbackAdapter::call : nullptr,
        call.keep_callback(std::make_shared<detail::GradedCallbackAdapter>(callback)), &composition.value,
        call.report());
    call.finish(status);
    return call.take(composition);
}

inline GradedComposition GradedComposition::sweep(
    const Context &context, Span<Vec3> points, double bend, const std::optional<Vec3> &x_axis) const {
    detail::Call call(context);
    const std::size_t count = points.size();
    detail::Output<GradedComposition> composition;
    const dsm_status status = dsm_graded_composition_sweep(
        context.handle(), call.handle(*this), call.array(points, count, "points"), count, bend,
        x_axis ? x_axis->data() : nullptr, &composition.value, call.report());
    call.finish(status);
    return call.take(composition);
}

inline GradedComposition GradedComposition::sweep(
    const Context &context, Span<Vec3> points, double bend) const {
    return GradedComposition::sweep(context, points, bend, std::optional<Vec3>{});
}

inline GradedComposition GradedComposition::sweep(const Context &context, Span<Vec3> points) const {
    return GradedComposition::sweep(context, points, double{}, std::optional<Vec3>{});
}

inline GradedObject GradedObject::primitive(
    const Context &context, const GradedShape &shape, const GradedComposition &composition) {
    detail::Call call(context);
    detail::Output<GradedObject> object;
    const dsm_status status = dsm_graded_object_primitive(
        context.handle(), call.handle(shape), call.handle(composition), &object.value, call.report());
    call.finish(status);
    return call.take(object);
}

inline GradedObject GradedObject::boolean(
    const Context &context, Operation operation, const GradedObject &first, const GradedObject &second,
    double alpha, const GradedWeight &first_weight, const GradedWeight &second_weight) {
    detail::Call call(context);
    const auto c_first_weight = detail::to_c(call, first_weight);
    const auto c_second_weight = detail::to_c(call, second_weight);
    detail::Output<GradedObject> object;
    const dsm_status status = dsm_graded_object_boolean(
        context.handle(), static_cast<std::int32_t>(operation), call.handle(first), call.handle(second), alpha,
        &c_first_weight, &c_second_weight, &object.value, call.report());
    call.finish(status);
    return call.take(object);
}

inline GradedObject GradedObject::boolean(
    const Context &context, Operation operation, const GradedObject &first, const GradedObject &second,
    double alpha, const GradedWeight &first_weight) {
    return GradedObject::boolean(context, operation, first, second, alpha, first_weight, GradedWeight{});
}

inline GradedObject GradedObject::boolean(
    const Context &context, Operation operation, const GradedObject &first, const GradedObject &second,
    double alpha) {
    return GradedObject::boolean(context, operation, first, second, alpha, GradedWeight{}, GradedWeight{});
}

inline GradedObject GradedObject::join(const Context &context, Span<GradedObject> members) {
    detail::Call call(context);
    const std::size_t count = members.size();
    detail::Output<GradedObject> object;
    const dsm_status status = dsm_graded_object_join(
        context.handle(), call.handles(members, count, "members"), count, &object.value, call.report());
    call.finish(status);
    return call.take(object);
}

inline GradedParameter GradedParameter::axis(
    const Context &context, const Vec3 &origin, const Vec3 &direction) {
    detail::Call call(context);
    detail::Output<GradedParameter> parameter;
    const dsm_status status = dsm_graded_parameter_axis(
        context.handle(), origin.data(), direction.data(), &parameter.value, call.report());
    call.finish(status);
    return call.take(parameter);
}

inline GradedParameter GradedParameter::azimuth(
    const Context &context, const Vec3 &origin, const Vec3 &direction, const std::optional<Vec3> &x_axis) {
    detail::Call call(context);
    detail::Output<GradedParameter> parameter;
    const dsm_status status = dsm_graded_parameter_azimuth(
        context.handle(), origin.data(), direction.data(), x_axis ? x_axis->data() : nullptr, &parameter.value,
        call.report());
    call.finish(status);
    return call.take(parameter);
}

inline GradedParameter GradedParameter::azimuth(
    const Context &context, const Vec3 &origin, const Vec3 &direction) {
    return GradedParameter::azimuth(context, origin, direction, std::optional<Vec3>{});
}

inline GradedParameter GradedParameter::polar(
    const Context &context, const Vec3 &origin, const Vec3 &direction) {
    detail::Call call(context);
    detail::Output<GradedParameter> parameter;
    const dsm_status status = dsm_graded_parameter_polar(
        context.handle(), origin.data(), direction.data(), &parameter.value, call.report());
    call.finish(status);
    return call.take(parameter);
}

inline GradedParameter GradedParameter::distance(const Context &context, Entity entity, Span<Vec3> points) {
    detail::Call call(context);
    const std::size_t count = points.size();
    detail::Output<GradedParameter> parameter;
    const dsm_status status = dsm_graded_parameter_distance(
        context.handle(), static_cast<std::int32_t>(entity), call.array(points, count, "points"), count,
        &parameter.value, call.report());
    call.finish(status);
    return call.take(parameter);
}

inline GradedParameter GradedParameter::distance(const Context &context, Entity entity) {
    return GradedParameter::distance(context, entity, std::vector<Vec3>{});
}

inline GradedParameter GradedParameter::face_distance(
    const Context &context, Span<std::int64_t> ids, Span<std::string> names) {
    detail::Call call(context);
    const std::size_t id_count = ids.size();
    const std::size_t name_count = names.size();
    detail::Output<GradedParameter> parameter;
    const dsm_status status = dsm_graded_parameter_face_distance(
        context.handle(), call.array(ids, id_count, "ids"), id_count, call.texts(names, name_count, "names"),
        name_count, &parameter.value, call.report());
    call.finish(status);
    return call.take(parameter);
}

inline GradedParameter GradedParameter::face_distance(const Context &context, Span<std::int64_t> ids) {
    return GradedParameter::face_distance(context, ids, std::vector<std::string>{});
}

inline GradedParameter GradedParameter::face_distance(const Context &context) {
    return GradedParameter::face_distance(context, std::vector<std::int64_t>{}, std::vector<std::string>{});
}

inline GradedParameter GradedParameter::path_distance(
    const Context &context, Span<Vec3> points, double bend) {
    detail::Call call(context);
    const std::size_t count = points.size();
    detail::Output<GradedParameter> parameter;
    const dsm_status status = dsm_graded_parameter_path_distance(
        context.handle(), call.array(points, count, "points"), count, bend, &parameter.value, call.report());
    call.finish(status);
    return call.take(parameter);
}

inline GradedParameter GradedParameter::path_distance(const Context &context, Span<Vec3> points) {
    return GradedParameter::path_distance(context, points, double{});
}

inline GradedParameter GradedParameter::shape_distance(const Context &context, const GradedShape &shape) {
    detail::Call call(context);
    detail::Output<GradedParameter> parameter;
    const dsm_status status = dsm_graded_parameter_shape_distance(
        context.handle(), call.handle(shape), &parameter.value, call.report());
    call.finish(status);
    return call.take(parameter);
}

inline GradedParameter GradedParameter::voxels(
    const Context &context, Span<double> values, std::size_t x_count, std::size_t y_count,
    const Vec3 &origin, const Vec3 &spacing) {
    detail::Call call(context);
    const std::size_t z_count = detail::rows(values.size(), y_count * x_count);
    detail::Output<GradedParameter> parameter;
    const dsm_status status = dsm_graded_parameter_voxels(
        context.handle(), call.array(values, z_count * y_count * x_count, "values"), values.size(), x_count,
        y_count, origin.data(), spacing.data(), &parameter.value, call.report());
    call.finish(status);
    return call.take(parameter);
}

inline GradedParameter GradedParameter::read_voxels(
    const Context &context, const std::string &path, const std::string &array) {
    detail::Call call(context);
    detail::Output<GradedParameter> parameter;
    const dsm_status status = dsm_graded_parameter_read_voxels(
        context.handle(), call.text(path, "path"), call.text_or_null(array, "array"), &parameter.value,
        call.report());
    call.finish(status);
    return call.take(parameter);
}

inline GradedParameter GradedParameter::read_voxels(const Context &context, const std::string &path) {
    return GradedParameter::read_voxels(context, path, std::string{});
}

inline GradedShape GradedShape::box(const Context &context, const Vec3 &low, const Vec3 &high) {
    detail::Call call(context);
    detail::Output<GradedShape> shape;
    const dsm_status status = dsm_graded_shape_box(
        context.handle(), low.data(), high.data(), &shape.value, call.report());
    call.finish(status);
    return call.take(shape);
}

inline GradedShape GradedShape::sphere(const Context &context, const Vec3 &center, double radius) {
    detail::Call call(context);
    detail::Output<GradedShape> shape;
    const dsm_status status = dsm_graded_shape_sphere(
        context.handle(), center.data(), radius, &shape.value, call.report());
    call.finish(status);
    return call.take(shape);
}

inline GradedShape GradedShape::cone(
    const Context &context, const Vec3 &start, const Vec3 &end, double start_radius, double end_radius) {
    detail::Call call(context);
    detail::Output<GradedShape> shape;
    const dsm_status status = dsm_graded_shape_cone(
        context.handle(), start.data(), end.data(), start_radius, end_radius, &shape.value, call.report());
    call.finish(status);
    return call.take(shape);
}

inline GradedShape GradedShape::pipe(
    const Context &context, Span<Vec3> points, double radius, double bend) {
    detail::Call call(context);
    const std::size_t count = points.size();
    detail::Output<GradedShape> shape;
    const dsm_status status = dsm_graded_shape_pipe(
        context.handle(), call.array(points, count, "points"), count, radius, bend, &shape.value,
        call.report());
    call.finish(status);
    return call.take(shape);
}

inline GradedShape GradedShape::pipe(const Context &context, Span<Vec3> points, double radius) {
    return GradedShape::pipe(context, points, radius, double{});
}

inline GradedShape GradedShape::from_body(const Context &context, const Body &body) {
    detail::Call call(context);
    detail::Output<GradedShape> shape;
    const dsm_status status = dsm_graded_shape_from_body(
        context.handle(), call.handle(body), &shape.value, call.report());
    call.finish(status);
    return call.take(shape);
}

inline GradedShape GradedShape::from_mesh(const Context &context, const Mesh &mesh) {
    detail::Call call(context);
    detail::Output<GradedShape> shape;
    const dsm_status status = dsm_graded_shape_from_mesh(
        context.handle(), call.handle(mesh), &shape.value, call.report());
    call.finish(status);
    return call.take(shape);
}

inline Mesh Mesh::create(const Context &context, const MeshArrays &arrays) {
    detail::Call call(context);
    const auto c_arrays = detail::to_c(call, arrays);
    detail::Output<Mesh> mesh;
    const dsm_status status = dsm_mesh_create(context.handle(), &c_arrays, &mesh.value, call.report());
    call.finish(status);
    return call.take(mesh);
}

inline Mesh Mesh::edit(const Context &context, const MeshArrays &arrays) const {
    detail::Call call(context);
    const auto c_arrays = detail::to_c(call, arrays);
    detail::Output<Mesh> edited;
    const dsm_status status = dsm_mesh_edit(
        context.handle(), call.handle(*this), &c_arrays, &edited.value, call.report());
    call.finish(status);
    return call.take(edited);
}

inline MeshArrays Mesh::arrays() const {
    detail::Call call;
    auto arrays = detail::initial(dsm_mesh_arrays_init);
    const dsm_status status = dsm_mesh_get_arrays(handle(), &arrays);
    call.check(status, "dsm_mesh_get_arrays");
    return detail::from_c(arrays, *this);
}

inline Mesh Mesh::select(const Context &context, Span<std::string> parts) const {
    detail::Call call(context);
    const std::size_t part_count = parts.size();
    detail::Output<Mesh> selected;
    const dsm_status status = dsm_mesh_select(
        context.handle(), call.handle(*this), call.texts(parts, part_count, "parts"), part_count,
        &selected.value, call.report());
    call.finish(status);
    return call.take(selected);
}

inline Report Mesh::describe(const Context &context) const {
    detail::Call call(context);
    const dsm_status status = dsm_mesh_describe(context.handle(), call.handle(*this), call.report());
    return call.finish(status);
}

inline std::string Mesh::quantity_name(std::size_t index) const {
    return detail::copied_text(dsm_mesh_quantity_name(handle(), index));
}

inline Quantity Mesh::quantity(const std::string &name) const {
    detail::Call call;
    auto quantity = detail::initial(dsm_quantity_init);
    const dsm_status status = dsm_mesh_get_quantity(handle(), call.text(name, "name"), &quantity);
    call.check(status, "dsm_mesh_get_quantity", name);
    return detail::from_c(quantity, *this);
}

inline Mesh Mesh::with_quantity(const Context &context, const Quantity &quantity) const {
    detail::Call call(context);
    const auto c_quantity = detail::to_c(call, quantity);
    detail::Output<Mesh> result;
    const dsm_status status = dsm_mesh_with_quantity(
        context.handle(), call.handle(*this), &c_quantity, &result.value, call.report());
    call.finish(status);
    return call.take(result);
}

inline Mesh Mesh::read(const Context &context, const std::string &path, const ReadOptions &options) {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Mesh> mesh;
    const dsm_status status = dsm_mesh_read(
        context.handle(), call.text(path, "path"), &c_options, &mesh.value, call.report());
    call.finish(status);
    return call.take(mesh);
}

inline Mesh Mesh::read(const Context &context, const std::string &path) {
    return Mesh::read(context, path, ReadOptions{});
}

inline Mesh Mesh::read_memory(
    const Context &context, Bytes data, const std::string &name, const ReadOptions &options) {
    detail::Call call(context);
    const std::size_t size = data.size();
    const auto c_options = detail::to_c(call, options);
    detail::Output<Mesh> mesh;
    const dsm_status status = dsm_mesh_read_memory(
        context.handle(), data.data(), size, call.text_or_null(name, "name"), &c_options, &mesh.value,
        call.report());
    call.finish(status);
    return call.take(mesh);
}

inline Mesh Mesh::read_memory(const Context &context, Bytes data, const std::string &name) {
    return Mesh::read_memory(context, data, name, ReadOptions{});
}

inline Mesh Mesh::read_memory(const Context &context, Bytes data) {
    return Mesh::read_memory(context, data, std::string{}, ReadOptions{});
}

inline Report Mesh::write(
    const Context &context, const std::string &path, const WriteOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    const dsm_status status = dsm_mesh_write(
        context.handle(), call.handle(*this), call.text(path, "path"), &c_options, call.report());
    return call.finish(status);
}

inline Report Mesh::write(const Context &context, const std::string &path) const {
    return Mesh::write(context, path, WriteOptions{});
}

inline std::vector<unsigned char> Mesh::write_memory(
    const Context &context, const WriteOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<detail::Buffer> buffer;
    const dsm_status status = dsm_mesh_write_memory(
        context.handle(), call.handle(*this), &c_options, &buffer.value, call.report());
    call.finish(status);
    return call.take(buffer);
}

inline std::vector<unsigned char> Mesh::write_memory(const Context &context) const {
    return Mesh::write_memory(context, WriteOptions{});
}

inline Mesh Mesh::morph(const Context &context, const Field &field, const MorphOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Mesh> moved;
    const dsm_status status = dsm_mesh_morph(
        context.handle(), call.handle(*this), call.handle(field), &c_options, &moved.value, call.report());
    call.finish(status);
    return call.take(moved);
}

inline Mesh Mesh::morph(const Context &context, const Field &field) const {
    return Mesh::morph(context, field, MorphOptions{});
}

inline Mesh Mesh::compensate(
    const Context &context, const Field &springback, const MorphOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Mesh> compensated;
    const dsm_status status = dsm_mesh_compensate(
        context.handle(), call.handle(*this), call.handle(springback), &c_options, &compensated.value,
        call.report());
    call.finish(status);
    return call.take(compensated);
}

inline Mesh Mesh::compensate(const Context &context, const Field &springback) const {
    return Mesh::compensate(context, springback, MorphOptions{});
}

inline Mesh Mesh::offset(const Context &context, const OffsetOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Mesh> moved;
    const dsm_status status = dsm_mesh_offset(
        context.handle(), call.handle(*this), &c_options, &moved.value, call.report());
    call.finish(status);
    return call.take(moved);
}

inline Mesh Mesh::offset(const Context &context) const {
    return Mesh::offset(context, OffsetOptions{});
}

inline Mesh Mesh::deviation(
    const Context &context, const Mesh &nominal, const DeviationOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Mesh> result;
    const dsm_status status = dsm_mesh_deviation(
        context.handle(), call.handle(*this), call.handle(nominal), &c_options, &result.value, call.report());
    call.finish(status);
    return call.take(result);
}

inline Mesh Mesh::deviation(const Context &context, const Mesh &nominal) const {
    return Mesh::deviation(context, nominal, DeviationOptions{});
}

inline Report Mesh::draw(
    const Context &context, const std::string &path, const PictureOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    const dsm_status status = dsm_mesh_draw(
        context.handle(), call.handle(*this), call.text(path, "path"), &c_options, call.report());
    return call.finish(status);
}

inline Report Mesh::draw(const Context &context, const std::string &path) const {
    return Mesh::draw(context, path, PictureOptions{});
}

inline std::vector<unsigned char> Mesh::draw_memory(
    const Context &context, const PictureOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<detail::Buffer> buffer;
    const dsm_status status = dsm_mesh_draw_memory(
        context.handle(), call.handle(*this), &c_options, &buffer.value, call.report());
    call.finish(status);
    return call.take(buffer);
}

inline std::vector<unsigned char> Mesh::draw_memory(const Context &context) const {
    return Mesh::draw_memory(context, PictureOptions{});
}

inline Mesh Mesh::fillet(const Context &context, const FilletOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Mesh> rounded;
    const dsm_status status = dsm_fillet(
        context.handle(), call.handle(*this), &c_options, &rounded.value, call.report());
    call.finish(status);
    return call.take(rounded);
}

inline Mesh Mesh::fillet(const Context &context) const {
    return Mesh::fillet(context, FilletOptions{});
}

inline Mesh Mesh::refillet(const Context &context, const FilletOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Mesh> rounded;
    const dsm_status status = dsm_refillet(
        context.handle(), call.handle(*this), &c_options, &rounded.value, call.report());
    call.finish(status);
    return call.take(rounded);
}

inline Mesh Mesh::refillet(const Context &context) const {
    return Mesh::refillet(context, FilletOptions{});
}

inline Chains Mesh::fillet_preview(const Context &context, const FilletOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Chains> fillets;
    const dsm_status status = dsm_fillet_preview(
        context.handle(), call.handle(*this), &c_options, &fillets.value, call.report());
    call.finish(status);
    return call.take(fillets);
}

inline Chains Mesh::fillet_preview(const Context &context) const {
    return Mesh::fillet_preview(context, FilletOptions{});
}

inline Chains Mesh::refillet_preview(const Context &context, const FilletOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Chains> fillets;
    const dsm_status status = dsm_refillet_preview(
        context.handle(), call.handle(*this), &c_options, &fillets.value, call.report());
    call.finish(status);
    return call.take(fillets);
}

inline Chains Mesh::refillet_preview(const Context &context) const {
    return Mesh::refillet_preview(context, FilletOptions{});
}

inline Chains Mesh::find_chains(const Context &context, const FilletOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Chains> chains;
    const dsm_status status = dsm_mesh_find_chains(
        context.handle(), call.handle(*this), &c_options, &chains.value, call.report());
    call.finish(status);
    return call.take(chains);
}

inline Chains Mesh::find_chains(const Context &context) const {
    return Mesh::find_chains(context, FilletOptions{});
}

inline Chains Mesh::find_fillets(const Context &context, const FilletOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Chains> fillets;
    const dsm_status status = dsm_mesh_find_fillets(
        context.handle(), call.handle(*this), &c_options, &fillets.value, call.report());
    call.finish(status);
    return call.take(fillets);
}

inline Chains Mesh::find_fillets(const Context &context) const {
    return Mesh::find_fillets(context, FilletOptions{});
}

inline Mesh Mesh::curvature(const Context &context, double reach) const {
    detail::Call call(context);
    detail::Output<Mesh> result;
    const dsm_status status = dsm_mesh_curvature(
        context.handle(), call.handle(*this), reach, &result.value, call.report());
    call.finish(status);
    return call.take(result);
}

inline Mesh Mesh::curvature(const Context &context) const {
    return Mesh::curvature(context, double{});
}

inline Mesh Mesh::boolean(
    const Context &context, Operation operation, Span<Mesh> meshes, const SolidOptions &options) {
    detail::Call call(context);
    const std::size_t count = meshes.size();
    const auto c_options = detail::to_c(call, options);
    detail::Output<Mesh> result;
    const dsm_status status = dsm_mesh_boolean(
        context.handle(), static_cast<std::int32_t>(operation), call.handles(meshes, count, "meshes"), count,
        &c_options, &result.value, call.report());
    call.finish(status);
    return call.take(result);
}

inline Mesh Mesh::boolean(const Context &context, Operation operation, Span<Mesh> meshes) {
    return Mesh::boolean(context, operation, meshes, SolidOptions{});
}

inline std::vector<std::string> Mesh::quantity_names() const {
    std::vector<std::string> all;
    for (std::size_t index = 0; dsm_mesh_quantity_name(handle(), index); index++)
        all.push_back(quantity_name(index));
    return all;
}

inline Mold Mold::create(
    const Context &context, const Body &part, const MoldOptions &options,
    const SolidOptions &solid_options) {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    const auto c_solid_options = detail::to_c(call, solid_options);
    detail::Output<Mold> mold;
    const dsm_status status = dsm_mold_create(
        context.handle(), call.handle(part), &c_options, &c_solid_options, &mold.value, call.report());
    call.finish(status);
    return call.take(mold);
}

inline Mold Mold::create(const Context &context, const Body &part, const MoldOptions &options) {
    return Mold::create(context, part, options, SolidOptions{});
}

inline Mold Mold::create(const Context &context, const Body &part) {
    return Mold::create(context, part, MoldOptions{}, SolidOptions{});
}

inline Mold Mold::from_job(
    const Context &context, const Body &part, const std::string &path, const SolidOptions &solid_options) {
    detail::Call call(context);
    const auto c_solid_options = detail::to_c(call, solid_options);
    detail::Output<Mold> mold;
    const dsm_status status = dsm_mold_from_job(
        context.handle(), call.handle(part), call.text(path, "path"), &c_solid_options, &mold.value,
        call.report());
    call.finish(status);
    return call.take(mold);
}

inline Mold Mold::from_job(const Context &context, const Body &part, const std::string &path) {
    return Mold::from_job(context, part, path, SolidOptions{});
}

inline Body Mold::body(const Context &context, MoldPart which) const {
    detail::Call call(context);
    detail::Output<Body> body;
    const dsm_status status = dsm_mold_body(
        context.handle(), call.handle(*this), static_cast<std::int32_t>(which), &body.value, call.report());
    call.finish(status);
    return call.take(body);
}

inline std::size_t Mold::loop_count() const {
    return dsm_mold_loop_count(handle());
}

inline std::vector<Vec3> Mold::loop(std::size_t index) const {
    detail::Call call;
    const double *points = nullptr;
    std::size_t count = 0;
    const dsm_status status = dsm_mold_get_loop(handle(), index, &points, &count);
    call.check(status, "dsm_mold_get_loop", std::to_string(index));
    return detail::copied<Vec3>(points, count);
}

inline Report Mold::draw(
    const Context &context, const std::string &path, const PictureOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    const dsm_status status = dsm_mold_draw(
        context.handle(), call.handle(*this), call.text(path, "path"), &c_options, call.report());
    return call.finish(status);
}

inline Report Mold::draw(const Context &context, const std::string &path) const {
    return Mold::draw(context, path, PictureOptions{});
}

inline std::vector<unsigned char> Mold::draw_memory(
    const Context &context, const PictureOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<detail::Buffer> buffer;
    const dsm_status status = dsm_mold_draw_memory(
        context.handle(), call.handle(*this), &c_options, &buffer.value, call.report());
    call.finish(status);
    return call.take(buffer);
}

inline std::vector<unsigned char> Mold::draw_memory(const Context &context) const {
    return Mold::draw_memory(context, PictureOptions{});
}

inline std::vector<std::vector<Vec3>> Mold::loops() const {
    std::vector<std::vector<Vec3>> all;
    for (std::size_t index = 0; index < loop_count(); index++)
        all.push_back(loop(index));
    return all;
}

inline Profile Profile::create(const Context &context, const ProfileData &data) {
    detail::Call call(context);
    const auto c_data = detail::to_c(call, data);
    detail::Output<Profile> profile;
    const dsm_status status = dsm_profile_create(context.handle(), &c_data, &profile.value, call.report());
    call.finish(status);
    return call.take(profile);
}

inline Profile Profile::tee(
    const Context &context, double flange_length, double web_length, double flange_thickness,
    double web_thickness, double corner_radius) {
    detail::Call call(context);
    detail::Output<Profile> profile;
    const dsm_status status = dsm_profile_tee(
        context.handle(), flange_length, web_length, flange_thickness, web_thickness, corner_radius,
        &profile.value, call.report());
    call.finish(status);
    return call.take(profile);
}

inline Profile Profile::tee(
    const Context &context, double flange_length, double web_length, double flange_thickness,
    double web_thickness) {
    return Profile::tee(context, flange_length, web_length, flange_thickness, web_thickness, double{});
}

inline Profile Profile::read(
    const Context &context, const std::string &path, const ProfileOptions &options) {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Profile> profile;
    const dsm_status status = dsm_profile_read(
        context.handle(), call.text(path, "path"), &c_options, &profile.value, call.report());
    call.finish(status);
    return call.take(profile);
}

inline Profile Profile::read(const Context &context, const std::string &path) {
    return Profile::read(context, path, ProfileOptions{});
}

inline Profile Profile::read_memory(
    const Context &context, Bytes data, const std::string &name, const ProfileOptions &options) {
    detail::Call call(context);
    const std::size_t size = data.size();
    const auto c_options = detail::to_c(call, options);
    detail::Output<Profile> profile;
    const dsm_status status = dsm_profile_read_memory(
        context.handle(), data.data(), size, call.text(name, "name"), &c_options, &profile.value,
        call.report());
    call.finish(status);
    return call.take(profile);
}

inline Profile Profile::read_memory(const Context &context, Bytes data, const std::string &name) {
    return Profile::read_memory(context, data, name, ProfileOptions{});
}

inline Die Profile::extrude(const Context &context, const ExtrudeOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Die> die;
    const dsm_status status = dsm_extrude(
        context.handle(), call.handle(*this), &c_options, &die.value, call.report());
    call.finish(status);
    return call.take(die);
}

inline Die Profile::extrude(const Context &context) const {
    return Profile::extrude(context, ExtrudeOptions{});
}

inline Surface Surface::create(const Context &context, const SurfaceData &data) {
    detail::Call call(context);
    const auto c_data = detail::to_c(call, data);
    detail::Output<Surface> surface;
    const dsm_status status = dsm_surface_create(context.handle(), &c_data, &surface.value, call.report());
    call.finish(status);
    return call.take(surface);
}

inline Surface Surface::fit(
    const Context &context, Span<Vec3> points, std::size_t columns, const FitOptions &options) {
    detail::Call call(context);
    const std::size_t rows = detail::rows(points.size(), columns);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Surface> surface;
    const dsm_status status = dsm_surface_fit(
        context.handle(), call.array(points, rows * columns, "points"), rows, columns, &c_options,
        &surface.value, call.report());
    call.finish(status);
    return call.take(surface);
}

inline Surface Surface::fit(const Context &context, Span<Vec3> points, std::size_t columns) {
    return Surface::fit(context, points, columns, FitOptions{});
}

inline Surface Surface::refine(const Context &context, const RefineOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Surface> refined;
    const dsm_status status = dsm_surface_refine(
        context.handle(), call.handle(*this), &c_options, &refined.value, call.report());
    call.finish(status);
    return call.take(refined);
}

inline Surface Surface::refine(const Context &context) const {
    return Surface::refine(context, RefineOptions{});
}

inline SurfaceData Surface::data() const {
    detail::Call call;
    auto data = detail::initial(dsm_surface_data_init);
    const dsm_status status = dsm_surface_get_data(handle(), &data);
    call.check(status, "dsm_surface_get_data");
    return detail::from_c(data, *this);
}

inline std::vector<Vec3> Surface::evaluate(const Context &context, Span<Vec2> parameters) const {
    detail::Call call(context);
    const std::size_t count = parameters.size();
    std::vector<Vec3> points(count);
    const dsm_status status = dsm_surface_evaluate(
        context.handle(), call.handle(*this), call.array(parameters, count, "parameters"), count,
        detail::flat(points.data()), nullptr, nullptr, call.report());
    call.finish(status);
    return points;
}

inline std::tuple<std::vector<Vec3>, std::vector<Vec3>, std::vector<std::array<Vec3, 5>>> Surface::evaluate_with_derivatives(
    const Context &context, Span<Vec2> parameters) const {
    detail::Call call(context);
    const std::size_t count = parameters.size();
    std::vector<Vec3> points(count);
    std::vector<Vec3> normals(count);
    std::vector<std::array<Vec3, 5>> derivatives(count);
    const dsm_status status = dsm_surface_evaluate(
        context.handle(), call.handle(*this), call.array(parameters, count, "parameters"), count,
        detail::flat(points.data()), detail::flat(normals.data()), detail::flat(derivatives.data()),
        call.report());
    call.finish(status);
    return {std::move(points), std::move(normals), std::move(derivatives)};
}

inline std::vector<Vec2> Surface::project(const Context &context, Span<Vec3> points) const {
    detail::Call call(context);
    const std::size_t count = points.size();
    std::vector<Vec2> parameters(count);
    const dsm_status status = dsm_surface_project(
        context.handle(), call.handle(*this), call.array(points, count, "points"), count,
        detail::flat(parameters.data()), call.report());
    call.finish(status);
    return parameters;
}

inline Surface Surface::morph(
    const Context &context, const Field &field, const MorphOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Surface> moved;
    const dsm_status status = dsm_surface_morph(
        context.handle(), call.handle(*this), call.handle(field), &c_options, &moved.value, call.report());
    call.finish(status);
    return call.take(moved);
}

inline Surface Surface::morph(const Context &context, const Field &field) const {
    return Surface::morph(context, field, MorphOptions{});
}

inline Surface Surface::compensate(
    const Context &context, const Field &springback, const MorphOptions &options) const {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Surface> compensated;
    const dsm_status status = dsm_surface_compensate(
        context.handle(), call.handle(*this), call.handle(springback), &c_options, &compensated.value,
        call.report());
    call.finish(status);
    return call.take(compensated);
}

inline Surface Surface::compensate(const Context &context, const Field &springback) const {
    return Surface::compensate(context, springback, MorphOptions{});
}

inline Table Table::read(const Context &context, const std::string &path, const TableOptions &options) {
    detail::Call call(context);
    const auto c_options = detail::to_c(call, options);
    detail::Output<Table> table;
    const dsm_status status = dsm_table_read(
        context.handle(), call.text(path, "path"), &c_options, &table.value, call.report());
    call.finish(status);
    return call.take(table);
}

inline Table Table::read(const Context &context, const std::string &path) {
    return Table::read(context, path, TableOptions{});
}

inline Table Table::read_memory(
    const Context &context, Bytes data, const std::string &name, const TableOptions &options) {
    detail::Call call(context);
    const std::size_t size = data.size();
    const auto c_options = detail::to_c(call, options);
    detail::Output<Table> table;
    const dsm_status status = dsm_table_read_memory(
        context.handle(), data.data(), size, call.text_or_null(name, "name"), &c_options, &table.value,
        call.report());
    call.finish(status);
    return call.take(table);
}

inline Table Table::read_memory(const Context &context, Bytes data, const std::string &name) {
    return Table::read_memory(context, data, name, TableOptions{});
}

inline Table Table::read_memory(const Context &context, Bytes data) {
    return Table::read_memory(context, data, std::string{}, TableOptions{});
}

inline std::size_t Table::count() const {
    return dsm_table_count(handle());
}

inline std::vector<Vec3> Table::points() const {
    return detail::copied<Vec3>(dsm_table_points(handle()), dsm_table_count(handle()));
}

inline std::vector<Vec3> Table::vectors() const {
    return detail::copied<Vec3>(dsm_table_vectors(handle()), dsm_table_count(handle()));
}

} // namespace dsm

#endif
