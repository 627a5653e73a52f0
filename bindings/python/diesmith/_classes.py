"""The handles and their data.

Generated from include/diesmith.h by bindings/regenerate; do not edit.
"""

from __future__ import annotations

import ctypes as ct
import dataclasses
import itertools
from collections.abc import Iterator, Sequence
from typing import cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _callbacks, c
from . import _marshal as m
from ._call import Function
from ._context import Context
from ._enums import (
    Align,
    CurveKind,
    DecimalMark,
    Entity,
    Location,
    MoldPart,
    MoldStepKind,
    Operation,
    SurfaceKind,
    TableKind,
    Unit,
)
from ._handle import Handle
from ._report import Report


@dataclasses.dataclass(kw_only=True, eq=False)
class MeshArrays:
    """A mesh as plain arrays, going in or coming out.

    Attributes:
        nodes (node_count, 3): x, y and z of each node.
        node_ids (node_count): A unique id from 1 up for each node. Going in, 0 asks for a free id,
            and None for all free ones.
        elements (element_count, corners_per_element): Indices into `nodes`, from 0,
            counterclockwise around the normal. Of 4 entries, a triangle repeats its third.
        element_ids (element_count): As `node_ids`, for each element.
        part_ids (element_count): The part of each element, from 0 up. Going in, None puts all in
            part 1.
        listed_part_ids (listed_part_count): The id of each listed part.
        listed_part_names: The name of each listed part; empty if it has none.
    """

    nodes: NDArray[np.float64] = m.DEFAULT
    node_ids: NDArray[np.int64] = m.DEFAULT
    elements: NDArray[np.uint32] = m.DEFAULT
    element_ids: NDArray[np.int64] = m.DEFAULT
    part_ids: NDArray[np.int64] = m.DEFAULT
    listed_part_ids: NDArray[np.int64] = m.DEFAULT
    listed_part_names: list[str] = m.DEFAULT


@dataclasses.dataclass(kw_only=True, eq=False)
class Quantity:
    """Named values on a mesh. Kernels attach them to their results; pictures and VTU files show them.

    Attributes:
        name: Vectors on the nodes of a point cloud that are named "normal" give it its sides.
        location: A `Location` value.
        unit: A `Unit` value.
        values (value_count): NaN where the quantity is not defined.
    """

    name: str = m.DEFAULT
    location: Location = m.DEFAULT
    unit: Unit = m.DEFAULT
    values: NDArray[np.float64] = m.DEFAULT


@dataclasses.dataclass(kw_only=True, eq=False)
class CurveData:
    """A curve as numbers, going in or coming out. Each kind uses only its own fields.

    Attributes:
        kind: One of the `CurveKind` values.
        periodic: 1 if the knots are one period of a closed NURBS, whose points are not repeated.
            Coming out it is always 0: a periodic curve is given as a clamped one whose ends meet.
        range: The parameters at the ends, ascending. Going in, both 0 means the whole curve, or 0
            to 1 on a line.
        origin: Of a line or an ellipse.
        x_axis: Of a line or an ellipse. Its length counts.
        y_axis: Of an ellipse. Its length counts.
        degree: From 1 to 31.
        points (point_count, 3): x, y and z of each, not multiplied by its weight.
        weights (point_count): One above zero for each point, or None if the curve is not rational.
        knots (knot_count): Ascending, each as often as it counts. Going in, they need not be
            clamped.
    """

    kind: CurveKind = m.DEFAULT
    periodic: bool = m.DEFAULT
    range: tuple[float, ...] = m.DEFAULT
    origin: tuple[float, ...] = m.DEFAULT
    x_axis: tuple[float, ...] = m.DEFAULT
    y_axis: tuple[float, ...] = m.DEFAULT
    degree: int = m.DEFAULT
    points: NDArray[np.float64] = m.DEFAULT
    weights: NDArray[np.float64] | None = m.DEFAULT
    knots: NDArray[np.float64] = m.DEFAULT


@dataclasses.dataclass(kw_only=True, eq=False)
class SurfaceData:
    """A surface as numbers, going in or coming out. Each kind uses only its own fields, and each pair
    is for u and v. Parameters that are angles are in radians. The normal is the cross product of
    the derivatives by u and v.

    Attributes:
        kind: One of the `SurfaceKind` values.
        domain: Coming out: the least and greatest u, then those of v. They may be infinite.
        closed: Coming out: 1 if the surface meets itself along this parameter, which then wraps
            around.
        periodic: As in `CurveData`.
        origin: See the kinds.
        axis: See the kinds.
        x_axis: Going in, it is made square to `axis`, and zero means any.
        radius: See the kinds.
        minor_radius: Of a torus.
        angle: Between a cone's side and its axis, in degrees.
        distance: Of an offset.
        profile: Of a revolution or an extrusion. Coming out, the surface owns it.
        base: Of an offset. Coming out, the surface owns it.
        degree: From 1 to 31.
        points (point_count[0], point_count[1], 3): x, y and z of each, with v running fastest, and
            not multiplied by its weight.
        weights (point_count[0], point_count[1]): As in `CurveData`.
        knots_u (knot_count[0]): As in `CurveData`.
        knots_v (knot_count[1]): As in `CurveData`.
        coefficients (degree[0] + 1, degree[1] + 1, 3): x, y and z for each power up to the degrees,
            with that of v running fastest. Coming out, it is None unless the NURBS is a single
            polynomial from 0 to 1.
    """

    kind: SurfaceKind = m.DEFAULT
    domain: tuple[float, ...] = m.DEFAULT
    closed: tuple[int, ...] = m.DEFAULT
    periodic: tuple[int, ...] = m.DEFAULT
    origin: tuple[float, ...] = m.DEFAULT
    axis: tuple[float, ...] = m.DEFAULT
    x_axis: tuple[float, ...] = m.DEFAULT
    radius: float = m.DEFAULT
    minor_radius: float = m.DEFAULT
    angle: float = m.DEFAULT
    distance: float = m.DEFAULT
    profile: Curve | None = m.DEFAULT
    base: Surface | None = m.DEFAULT
    degree: tuple[int, ...] = m.DEFAULT
    points: NDArray[np.float64] = m.DEFAULT
    weights: NDArray[np.float64] | None = m.DEFAULT
    knots_u: NDArray[np.float64] = m.DEFAULT
    knots_v: NDArray[np.float64] = m.DEFAULT
    coefficients: NDArray[np.float64] | None = m.DEFAULT


@dataclasses.dataclass(kw_only=True, eq=False)
class Face:
    """One face, going in or coming out.

    Attributes:
        id: Your tag, which results and messages keep. Going in, 0 asks for the face's number from
            1.
        name: Going in, it may be None.
        surface: Coming out, it is None for a face that has only triangles.
        reversed: 1 if the face's front, which points out of a solid, is against the surface's
            normal.
        has_color: 1 if `color` is set.
        color: Red, green and blue, from 0 to 1.
        loop_sizes (loop_count): How many curves each loop has.
        trims: The curves of all loops, in the surface's parameters. Seen from the surface's normal,
            the face is on their left. Going in, their order and direction are corrected, and it may
            be None if `edges` is not.
        edges: The same curves in space; an item is None along a pole. Going in, it may be None if
            `trims` is not, and seams may be left out.
        edge_indices (sum(loop_sizes)): Coming out: for each curve, a number that is the same in the
            faces that share the edge; -1 along a pole.
        part: Going in, only faces with the same number are sewn. Coming out, it is the index of the
            solid or the sheet.
        part_name: Going in, it may be None, and that of a part's first face counts.
        is_solid: Coming out: 1 if the part is a closed solid.
        shell: Coming out: which connected piece of its part the face is in. In a solid, 0 is the
            outside and the rest are voids.
        source_input: Coming out of an operation on solids: which of its inputs the face is a piece
            of, from 1. Otherwise 0.
        source_face_id: The id of that face there; 0 for one that bridges an opening.
    """

    id: int = m.DEFAULT
    name: str = m.DEFAULT
    surface: Surface | None = m.DEFAULT
    reversed: bool = m.DEFAULT
    has_color: bool = m.DEFAULT
    color: tuple[float, ...] = m.DEFAULT
    loop_sizes: NDArray[np.uintp] = m.DEFAULT
    trims: list[Curve | None] = m.DEFAULT
    edges: list[Curve | None] = m.DEFAULT
    edge_indices: NDArray[np.int64] = m.DEFAULT
    part: int = m.DEFAULT
    part_name: str = m.DEFAULT
    is_solid: bool = m.DEFAULT
    shell: int = m.DEFAULT
    source_input: int = m.DEFAULT
    source_face_id: int = m.DEFAULT


@dataclasses.dataclass(kw_only=True, eq=False)
class TessellationOptions:
    """Options for making a body's triangles.

    Attributes:
        chord: The farthest that a triangle may lie from its surface. Default -1: 1/10,000 of the
            body's size.
        angle: About the most that an edge or a normal turns from one node to the next: 0.1 to 90.
            Default 20.
        by_part: 1 gives each element its part's index plus 1 as its part id. Default 0: its face's
            id.
    """

    chord: float | None = None
    angle: float | None = None
    by_part: bool | None = None


@dataclasses.dataclass(kw_only=True, eq=False)
class ReadOptions:
    """Options for reading a mesh or a body.

    Attributes:
        format: The format, as one of its extensions: "k", "bdf", "inp", "stl", "obj", "ply", "vtu",
            "step", "igs", or "csv" for a table of points. Default None: by the file's name.
        encoding: The code page of text that is not Unicode, such as "cp949" or "shift_jis". Default
            None: guessed, with a warning.
        include_folder: A further folder to look for includes in. Default None: none, and then a
            deck in memory reads no file at all.
        sew: Open edges of a CAD file that are at most this far apart are joined. Default -1: by the
            file's precision.
    """

    format: str | None = None
    encoding: str | None = None
    include_folder: m.PathLike | None = None
    sew: float | None = None


@dataclasses.dataclass(kw_only=True, eq=False)
class WriteOptions:
    """Options for writing a mesh or a body.

    Attributes:
        format: As in `ReadOptions`. Writing to memory needs it.
        text: 1 writes STL and PLY as text. Default 0: binary.
        overwrite_includes: 1 lets a changed include replace a file of its new name. Default 0: that
            is `ErrorCode.IO`.
    """

    format: str | None = None
    text: bool | None = None
    overwrite_includes: bool | None = None


@dataclasses.dataclass(kw_only=True, eq=False)
class Chain:
    """A sharp chain or a fillet, as a row of sections. On a sharp chain these are its nodes, with
    radius 0, and the spine and the contacts are the same. A loop repeats its first section at the
    end.

    Attributes:
        spine (section_count, 3): x, y and z of the ball's center at each.
        left (section_count, 3): Of its contact on the left, as seen from where the normals point.
        right (section_count, 3): Of its contact on the right.
        radii (section_count): Its radius at each.
        node_ids (section_count): The ids of a sharp chain's nodes. None for a fillet.
        point: A point halfway along, which picks it.
        length: Along its middle.
        closed: 1 for a loop.
        convex: 1 if it is convex as seen from where the normals point.
    """

    spine: NDArray[np.float64]
    left: NDArray[np.float64]
    right: NDArray[np.float64]
    radii: NDArray[np.float64]
    node_ids: NDArray[np.int64] | None
    point: tuple[float, ...]
    length: float
    closed: bool
    convex: bool


@dataclasses.dataclass(kw_only=True, eq=False)
class Couple:
    """A stretch of edges between the same two faces.

    Attributes:
        left_face_id: The id of the face on its left, as seen from the front.
        right_face_id: That of the face on its right; -1 if it has no partner.
        points (point_count, 3): x, y and z of each.
    """

    left_face_id: int
    right_face_id: int
    points: NDArray[np.float64]


@dataclasses.dataclass(kw_only=True, eq=False)
class MoldStep:
    """One decision that overrides the automatic parting. Later steps override earlier ones.

    Attributes:
        kind: A `MoldStepKind` constant.
        face_ids (face_count): Their ids in the part.
        edge_points (edge_count, 3): x, y and z of a point near each, on the part before it is
            scaled.
        direction: For `MoldStepKind.EXTRUDE`.
        surface: For `MoldStepKind.REGISTER`: sheets, placed at the scaled part.
    """

    kind: MoldStepKind | None = None
    face_ids: ArrayLike | None = None
    edge_points: ArrayLike | None = None
    direction: ArrayLike | None = None
    surface: Body | None = None


@dataclasses.dataclass(kw_only=True, eq=False)
class GradedWeight:
    """How much of its own composition an operand keeps at a distance from the overlap, from 0 to 1.
    Give at most one of stops, a formula and a callback.

    Attributes:
        width: Alone, the weight rises from 0 to 1 over this width. A formula is constant beyond it,
            and a callback is taken as 1 there. Default -1: alone a sharp interface, and else no
            end.
        stops (stop_count, 2): A distance and a weight for each. The weight is linear between them,
            and constant beyond.
        formula: A formula of the distance `d`.
        callback: Its one parameter is the distance, and its one value the weight.
    """

    width: float | None = None
    stops: ArrayLike | None = None
    formula: str | None = None
    callback: _callbacks.GradedCallback | None = None


@dataclasses.dataclass(kw_only=True, eq=False)
class GradedMaterial:
    """A primary material, or an entry of the palette.

    Attributes:
        name: What compositions call it.
        color: Red, green and blue of a primary material, from 0 to 1. Default -1: by its index.
        value_names: For a primary material, the names of properties: "density", "young", "poisson",
            "conductivity", "expansion", "specific_heat", or your own. For an entry of the palette,
            the names of primary materials.
        values (value_count): The properties, or the volume fractions, which must sum to 1.
    """

    name: str | None = None
    color: ArrayLike | None = None
    value_names: Sequence[str | int] | None = None
    values: ArrayLike | None = None


class Body(Handle):
    """Faces, each a trimmed exact surface or a patch of triangles, that make up solids and sheets: its
    parts.
    """

    _release = c.dsm_body_release

    @staticmethod
    def create(faces: Sequence[Face], *, sew: float | None = None, context: Context | None = None) -> Body:
        """Makes a body from the trimmed surfaces. It closes their loops, adds missing seams, joins edges
        that coincide, and turns faces to agree. What is then closed becomes a solid that faces outward.
        A face whose loops bound nothing is left out, with a warning.

        Args:
            sew: Edges that are at most this far apart are joined. Default -1: 1/100,000 of the body's
                size.
        """
        return cast("Body", _call_body_create(locals()))

    @staticmethod
    def from_mesh(mesh: Mesh, *, context: Context | None = None) -> Body:
        """Makes a body from triangles with face tags: each part of the mesh becomes a face, with that id
        and name.
        """
        return cast("Body", _call_body_from_mesh(locals()))

    def select(self, parts: Sequence[str | int], *, context: Context | None = None) -> Body:
        """Makes a body of some parts alone. Each of `parts` is a part's index plus 1 as text, or its name
        in any case.
        """
        return cast("Body", _call_body_select(locals()))

    @property
    def face_count(self) -> int:
        """How many faces the body has."""
        return cast("int", _call_body_face_count(locals()))

    def face(self, index: int) -> Face:
        """Gives the one at `index`. They can be passed to `Body.create` as they are."""
        return cast("Face", _call_body_face(locals()))

    def tessellate(
        self,
        *,
        chord: float | None = None,
        angle: float | None = None,
        by_part: bool | None = None,
        context: Context | None = None,
    ) -> Mesh:
        """Makes the body's triangles, face by face. Faces that share an edge share its nodes, so a solid
        gives a closed mesh. Figure: `chord`.

        Args:
            chord: The farthest that a triangle may lie from its surface. Default -1: 1/10,000 of the
                body's size.
            angle: About the most that an edge or a normal turns from one node to the next: 0.1 to 90.
                Default 20.
            by_part: 1 gives each element its part's index plus 1 as its part id. Default 0: its face's
                id.
        """
        return cast("Mesh", _call_body_tessellate(locals()))

    def describe(
        self,
        *,
        chord: float | None = None,
        angle: float | None = None,
        by_part: bool | None = None,
        context: Context | None = None,
    ) -> Report:
        """Puts the body's size, parts and defects in the report. Area and volume are those of its
        triangles.

        Figures: `faces`, `edges`, `solids`, `area`, `volume` (of the solids), `bounds.min`,
        `bounds.max`, `closed`, `open_edges`, `edge_tolerance` (how far edges lie off their faces),
        `surfaces` (counts by kind) and `parts`.

        Args:
            chord: The farthest that a triangle may lie from its surface. Default -1: 1/10,000 of the
                body's size.
            angle: About the most that an edge or a normal turns from one node to the next: 0.1 to 90.
                Default 20.
            by_part: 1 gives each element its part's index plus 1 as its part id. Default 0: its face's
                id.
        """
        return cast("Report", _call_body_describe(locals()))

    @staticmethod
    def read(
        path: m.PathLike,
        *,
        format: str | None = None,
        encoding: str | None = None,
        include_folder: m.PathLike | None = None,
        sew: float | None = None,
        context: Context | None = None,
    ) -> Body:
        """Reads a STEP or an IGES file, in millimeters, with each instance of an assembly as a part of its
        own. A mesh file is read as by `Body.from_mesh`. Whatever is left out or repaired gets a
        warning.

        Args:
            format: The format, as one of its extensions: "k", "bdf", "inp", "stl", "obj", "ply", "vtu",
                "step", "igs", or "csv" for a table of points. Default None: by the file's name.
            encoding: The code page of text that is not Unicode, such as "cp949" or "shift_jis". Default
                None: guessed, with a warning.
            include_folder: A further folder to look for includes in. Default None: none, and then a
                deck in memory reads no file at all.
            sew: Open edges of a CAD file that are at most this far apart are joined. Default -1: by the
                file's precision.
        """
        return cast("Body", _call_body_read(locals()))

    @staticmethod
    def read_memory(
        data: bytes | bytearray | memoryview,
        *,
        name: str | None = None,
        format: str | None = None,
        encoding: str | None = None,
        include_folder: m.PathLike | None = None,
        sew: float | None = None,
        context: Context | None = None,
    ) -> Body:
        """As `Body.read`, from the bytes. `name` is as for `Mesh.read_memory`.

        Args:
            format: The format, as one of its extensions: "k", "bdf", "inp", "stl", "obj", "ply", "vtu",
                "step", "igs", or "csv" for a table of points. Default None: by the file's name.
            encoding: The code page of text that is not Unicode, such as "cp949" or "shift_jis". Default
                None: guessed, with a warning.
            include_folder: A further folder to look for includes in. Default None: none, and then a
                deck in memory reads no file at all.
            sew: Open edges of a CAD file that are at most this far apart are joined. Default -1: by the
                file's precision.
        """
        return cast("Body", _call_body_read_memory(locals()))

    def write(
        self,
        path: m.PathLike,
        *,
        format: str | None = None,
        text: bool | None = None,
        overwrite_includes: bool | None = None,
        context: Context | None = None,
    ) -> Report:
        """Writes STEP or IGES, in millimeters, with exact surfaces, names and colors. The file is written
        beside `path` and renamed into place. Faces that have only triangles become planes, with a
        warning.

        Args:
            format: As in `ReadOptions`. Writing to memory needs it.
            text: 1 writes STL and PLY as text. Default 0: binary.
            overwrite_includes: 1 lets a changed include replace a file of its new name. Default 0: that
                is `ErrorCode.IO`.
        """
        return cast("Report", _call_body_write(locals()))

    def write_memory(
        self,
        *,
        format: str | None = None,
        text: bool | None = None,
        overwrite_includes: bool | None = None,
        context: Context | None = None,
    ) -> bytes:
        """As `Body.write`, to bytes.

        Args:
            format: As in `ReadOptions`. Writing to memory needs it.
            text: 1 writes STL and PLY as text. Default 0: binary.
            overwrite_includes: 1 lets a changed include replace a file of its new name. Default 0: that
                is `ErrorCode.IO`.
        """
        return cast("bytes", _call_body_write_memory(locals()))

    def morph(
        self,
        field: Field,
        *,
        scale: float | None = None,
        parts: Sequence[str | int] | None = None,
        press_direction: ArrayLike | None = None,
        tolerance: float | None = None,
        angle_tolerance: float | None = None,
        keep_knots: bool | None = None,
        tessellation: TessellationOptions | None = None,
        context: Context | None = None,
    ) -> Body:
        """Moves a body by `scale` times the field. Faces keep their order, ids and neighbors. One that the
        field leaves still is untouched, one that it moves rigidly keeps its kind, and the others become
        NURBS.

        The preview has the result's triangles, with the quantities of `Mesh.morph`.

        Figures: those of `Surface.morph`; `widest_gap` and `widest_gap_before` (between neighbors),
        `largest_angle_change` (across tangent edges), `still_faces`, `rigid_faces`, `refitted_faces`
        and `flipped_faces`; with a press direction, those of `new_undercuts`.

        Args:
            scale: The share of the field to apply. Default 1.
            parts: The parts to move, named as for `Mesh.select` or `Body.select`. The others stay, and
                are part of the result.
            press_direction: The direction of the press stroke, either way, to look for new undercuts.
                Default zero: no check.
            tolerance: The farthest that a moved surface may lie from where the field takes it. Default
                -1: 1/100,000 of the model's size.
            angle_tolerance: How much the angle across a body's tangent edge may change. Default 0.1.
            keep_knots: 1 keeps the degrees, knots and weights of surfaces, and warns if they then miss
                the tolerance. Default 0.
            tessellation: For a body's preview, on which new undercuts are found. Default None: the
                defaults.
        """
        return cast("Body", _call_body_morph(locals()))

    def morph_with_preview(
        self,
        field: Field,
        *,
        scale: float | None = None,
        parts: Sequence[str | int] | None = None,
        press_direction: ArrayLike | None = None,
        tolerance: float | None = None,
        angle_tolerance: float | None = None,
        keep_knots: bool | None = None,
        tessellation: TessellationOptions | None = None,
        context: Context | None = None,
    ) -> tuple[Body, Mesh]:
        """Moves a body by `scale` times the field. Faces keep their order, ids and neighbors. One that the
        field leaves still is untouched, one that it moves rigidly keeps its kind, and the others become
        NURBS.

        The preview has the result's triangles, with the quantities of `Mesh.morph`.

        Figures: those of `Surface.morph`; `widest_gap` and `widest_gap_before` (between neighbors),
        `largest_angle_change` (across tangent edges), `still_faces`, `rigid_faces`, `refitted_faces`
        and `flipped_faces`; with a press direction, those of `new_undercuts`.

        Args:
            scale: The share of the field to apply. Default 1.
            parts: The parts to move, named as for `Mesh.select` or `Body.select`. The others stay, and
                are part of the result.
            press_direction: The direction of the press stroke, either way, to look for new undercuts.
                Default zero: no check.
            tolerance: The farthest that a moved surface may lie from where the field takes it. Default
                -1: 1/100,000 of the model's size.
            angle_tolerance: How much the angle across a body's tangent edge may change. Default 0.1.
            keep_knots: 1 keeps the degrees, knots and weights of surfaces, and warns if they then miss
                the tolerance. Default 0.
            tessellation: For a body's preview, on which new undercuts are found. Default None: the
                defaults.

        Returns:
            moved, preview
        """
        return cast("tuple[Body, Mesh]", _call_body_morph_with_preview(locals()))

    def compensate(
        self,
        springback: Field,
        *,
        scale: float | None = None,
        parts: Sequence[str | int] | None = None,
        press_direction: ArrayLike | None = None,
        tolerance: float | None = None,
        angle_tolerance: float | None = None,
        keep_knots: bool | None = None,
        tessellation: TessellationOptions | None = None,
        context: Context | None = None,
    ) -> Body:
        """As `Body.morph`, by minus `scale` times the field.

        Args:
            scale: The share of the field to apply. Default 1.
            parts: The parts to move, named as for `Mesh.select` or `Body.select`. The others stay, and
                are part of the result.
            press_direction: The direction of the press stroke, either way, to look for new undercuts.
                Default zero: no check.
            tolerance: The farthest that a moved surface may lie from where the field takes it. Default
                -1: 1/100,000 of the model's size.
            angle_tolerance: How much the angle across a body's tangent edge may change. Default 0.1.
            keep_knots: 1 keeps the degrees, knots and weights of surfaces, and warns if they then miss
                the tolerance. Default 0.
            tessellation: For a body's preview, on which new undercuts are found. Default None: the
                defaults.
        """
        return cast("Body", _call_body_compensate(locals()))

    def compensate_with_preview(
        self,
        springback: Field,
        *,
        scale: float | None = None,
        parts: Sequence[str | int] | None = None,
        press_direction: ArrayLike | None = None,
        tolerance: float | None = None,
        angle_tolerance: float | None = None,
        keep_knots: bool | None = None,
        tessellation: TessellationOptions | None = None,
        context: Context | None = None,
    ) -> tuple[Body, Mesh]:
        """As `Body.morph`, by minus `scale` times the field.

        Args:
            scale: The share of the field to apply. Default 1.
            parts: The parts to move, named as for `Mesh.select` or `Body.select`. The others stay, and
                are part of the result.
            press_direction: The direction of the press stroke, either way, to look for new undercuts.
                Default zero: no check.
            tolerance: The farthest that a moved surface may lie from where the field takes it. Default
                -1: 1/100,000 of the model's size.
            angle_tolerance: How much the angle across a body's tangent edge may change. Default 0.1.
            keep_knots: 1 keeps the degrees, knots and weights of surfaces, and warns if they then miss
                the tolerance. Default 0.
            tessellation: For a body's preview, on which new undercuts are found. Default None: the
                defaults.

        Returns:
            compensated, preview
        """
        return cast("tuple[Body, Mesh]", _call_body_compensate_with_preview(locals()))

    @staticmethod
    def box(low: ArrayLike, high: ArrayLike, *, context: Context | None = None) -> Body:
        """Makes a box from its lowest corner to its highest, each x, y and z. Its faces are -x, +x, -y,
        +y, -z and +z.

        Args:
            low (3)
            high (3)
        """
        return cast("Body", _call_body_box(locals()))

    @staticmethod
    def cylinder(start: ArrayLike, end: ArrayLike, radius: float, *, context: Context | None = None) -> Body:
        """Makes a cylinder between the centers of its ends. Its faces are the wall, the start and the end.

        Args:
            start (3)
            end (3)
        """
        return cast("Body", _call_body_cylinder(locals()))

    @staticmethod
    def cone(
        start: ArrayLike,
        end: ArrayLike,
        start_radius: float,
        end_radius: float,
        *,
        context: Context | None = None,
    ) -> Body:
        """As `Body.cylinder`, with a radius at each end. One may be 0.

        Args:
            start (3)
            end (3)
        """
        return cast("Body", _call_body_cone(locals()))

    @staticmethod
    def sphere(center: ArrayLike, radius: float, *, context: Context | None = None) -> Body:
        """Makes a sphere.

        Args:
            center (3)
        """
        return cast("Body", _call_body_sphere(locals()))

    @staticmethod
    def prism(
        profile: Profile,
        *,
        origin: ArrayLike | None = None,
        axis: ArrayLike | None = None,
        x_axis: ArrayLike | None = None,
        depth: float | None = None,
        draft: float | None = None,
        clearance: float | None = None,
        context: Context | None = None,
    ) -> Body:
        """Extrudes a profile. Its faces are the bottom, the top, and a wall for each curve.

        Args:
            origin: Where the profile's origin lies.
            axis: The direction to extrude it in. Default z.
            x_axis: The direction of the profile's x axis. Default zero: x, or y if `axis` is x.
            depth: How far the solid reaches from the profile along the axis; it may be negative.
                Default 0, which only `Body.insert` takes: through all, both ways.
            draft: The angle by which the solid narrows along the axis, in degrees. Corners stay sharp.
            clearance: By how much the prism, or an insert's pocket, is wider than the profile on each
                side.
        """
        return cast("Body", _call_body_prism(locals()))

    @staticmethod
    def pipe(
        points: ArrayLike, radius: float, *, bend: float | None = None, context: Context | None = None
    ) -> Body:
        """Makes a round pipe along straight legs through the points. Its path turns with the radius
        `bend`; 0 miters the corners. Its faces are the start, a wall for each leg and each bend, and
        the end.

        Args:
            points (count, 3)
        """
        return cast("Body", _call_body_pipe(locals()))

    @staticmethod
    def pipe_along(curves: Sequence[Curve | None], radius: float, *, context: Context | None = None) -> Body:
        """Makes a round pipe along the curves. Each starts where the one before ends, tangent to it unless
        both are lines.
        """
        return cast("Body", _call_body_pipe_along(locals()))

    def transform(self, matrix: ArrayLike, *, context: Context | None = None) -> Body:
        """Makes a copy that is moved, turned, mirrored or scaled by `matrix`: 3 rows of 4 numbers, the
        last of each the shift. If it stretches, round surfaces become NURBS.

        Args:
            matrix (3, 4)
        """
        return cast("Body", _call_body_transform(locals()))

    @staticmethod
    def boolean(
        operation: Operation,
        bodies: Sequence[Body | None],
        *,
        gap: float | None = None,
        bridge: float | None = None,
        chord: float | None = None,
        angle: float | None = None,
        context: Context | None = None,
    ) -> Body:
        """Combines the first of the bodies with each of the others in turn.

        The result is closed, and each face tells its source. If all faces of all inputs are exact, so
        are the result's; otherwise it has triangles only. An empty result is `ErrorCode.DATA`.

        Figures: `gap`, `volume` and `area` (of the triangles), `faces`, `sources`, and if it is exact,
        `edge_tolerance`.

        Args:
            gap: Edges this far apart are joined, and faces this far apart are flush. Default -1:
                estimated for each input.
            bridge: The widest opening that is bridged, with a warning. A wider one is an error whose
                places are the unmatched edges. Default -1: 3% of the input's size.
            chord: The farthest that the triangles which decide the topology may lie from their
                surfaces. Default -1: 1/10,000 of each input's size, or less for an exact result.
            angle: As in `TessellationOptions`. Default 20.
        """
        return cast("Body", _call_body_boolean(locals()))

    def close(
        self,
        *,
        gap: float | None = None,
        bridge: float | None = None,
        chord: float | None = None,
        angle: float | None = None,
        context: Context | None = None,
    ) -> Body:
        """Closes a torn body into a solid, and measures it. No other function needs this first. Figures:
        as `Body.boolean`.

        Args:
            gap: Edges this far apart are joined, and faces this far apart are flush. Default -1:
                estimated for each input.
            bridge: The widest opening that is bridged, with a warning. A wider one is an error whose
                places are the unmatched edges. Default -1: 3% of the input's size.
            chord: The farthest that the triangles which decide the topology may lie from their
                surfaces. Default -1: 1/10,000 of each input's size, or less for an exact result.
            angle: As in `TessellationOptions`. Default 20.
        """
        return cast("Body", _call_body_close(locals()))

    def split(
        self,
        sheet: Body,
        *,
        gap: float | None = None,
        bridge: float | None = None,
        chord: float | None = None,
        angle: float | None = None,
        context: Context | None = None,
    ) -> tuple[Body, Body]:
        """Splits a solid by a sheet that passes right through it. `front` is on the side that the sheet
        faces. Figures: as `Body.boolean`, each after `back.` and after `front.`, except `gap`.

        Args:
            gap: Edges this far apart are joined, and faces this far apart are flush. Default -1:
                estimated for each input.
            bridge: The widest opening that is bridged, with a warning. A wider one is an error whose
                places are the unmatched edges. Default -1: 3% of the input's size.
            chord: The farthest that the triangles which decide the topology may lie from their
                surfaces. Default -1: 1/10,000 of each input's size, or less for an exact result.
            angle: As in `TessellationOptions`. Default 20.

        Returns:
            back, front
        """
        return cast("tuple[Body, Body]", _call_body_split(locals()))

    def insert(
        self,
        sketch: Profile,
        *,
        origin: ArrayLike | None = None,
        axis: ArrayLike | None = None,
        x_axis: ArrayLike | None = None,
        depth: float | None = None,
        draft: float | None = None,
        clearance: float | None = None,
        gap: float | None = None,
        bridge: float | None = None,
        chord: float | None = None,
        angle: float | None = None,
        context: Context | None = None,
    ) -> tuple[Body, Body]:
        """Extrudes a sketch through a block. `insert` is what they share, and `pocketed` is the block
        without that and without the clearance. Figures: as `Body.boolean`, each after `insert.` and
        after `pocketed.`, except `gap`.

        Args:
            origin: Where the profile's origin lies.
            axis: The direction to extrude it in. Default z.
            x_axis: The direction of the profile's x axis. Default zero: x, or y if `axis` is x.
            depth: How far the solid reaches from the profile along the axis; it may be negative.
                Default 0, which only `Body.insert` takes: through all, both ways.
            draft: The angle by which the solid narrows along the axis, in degrees. Corners stay sharp.
            clearance: By how much the prism, or an insert's pocket, is wider than the profile on each
                side.
            gap: Edges this far apart are joined, and faces this far apart are flush. Default -1:
                estimated for each input.
            bridge: The widest opening that is bridged, with a warning. A wider one is an error whose
                places are the unmatched edges. Default -1: 3% of the input's size.
            chord: The farthest that the triangles which decide the topology may lie from their
                surfaces. Default -1: 1/10,000 of each input's size, or less for an exact result.
            angle: As in `TessellationOptions`. Default 20.

        Returns:
            insert, pocketed
        """
        return cast("tuple[Body, Body]", _call_body_insert(locals()))

    def contains(
        self,
        points: ArrayLike,
        *,
        gap: float | None = None,
        bridge: float | None = None,
        chord: float | None = None,
        angle: float | None = None,
        context: Context | None = None,
    ) -> NDArray[np.bool_]:
        """For each of the points, puts 1 into `inside` if it is in the body, and else 0. Nothing leaks
        through a tear. Within the chord of a face, either answer is possible. Figure: `gap`.

        Args:
            points (count, 3)
            gap: Edges this far apart are joined, and faces this far apart are flush. Default -1:
                estimated for each input.
            bridge: The widest opening that is bridged, with a warning. A wider one is an error whose
                places are the unmatched edges. Default -1: 3% of the input's size.
            chord: The farthest that the triangles which decide the topology may lie from their
                surfaces. Default -1: 1/10,000 of each input's size, or less for an exact result.
            angle: As in `TessellationOptions`. Default 20.

        Returns:
            inside (count)
        """
        return cast("NDArray[np.bool_]", _call_body_contains(locals()))

    def contains_with_report(
        self,
        points: ArrayLike,
        *,
        gap: float | None = None,
        bridge: float | None = None,
        chord: float | None = None,
        angle: float | None = None,
        context: Context | None = None,
    ) -> tuple[NDArray[np.bool_], Report]:
        """For each of the points, puts 1 into `inside` if it is in the body, and else 0. Nothing leaks
        through a tear. Within the chord of a face, either answer is possible. Figure: `gap`.

        Args:
            points (count, 3)
            gap: Edges this far apart are joined, and faces this far apart are flush. Default -1:
                estimated for each input.
            bridge: The widest opening that is bridged, with a warning. A wider one is an error whose
                places are the unmatched edges. Default -1: 3% of the input's size.
            chord: The farthest that the triangles which decide the topology may lie from their
                surfaces. Default -1: 1/10,000 of each input's size, or less for an exact result.
            angle: As in `TessellationOptions`. Default 20.

        Returns:
            inside (count), report
        """
        return cast("tuple[NDArray[np.bool_], Report]", _call_body_contains_with_report(locals()))

    def find_couples(
        self,
        *,
        gap: float | None = None,
        bridge: float | None = None,
        chord: float | None = None,
        angle: float | None = None,
        context: Context | None = None,
    ) -> Couples:
        """Pairs a body's edges, whether or not that closes it. Figures: `gap`, `unmatched_edges` (a count)
        and `unmatched`.

        Args:
            gap: Edges this far apart are joined, and faces this far apart are flush. Default -1:
                estimated for each input.
            bridge: The widest opening that is bridged, with a warning. A wider one is an error whose
                places are the unmatched edges. Default -1: 3% of the input's size.
            chord: The farthest that the triangles which decide the topology may lie from their
                surfaces. Default -1: 1/10,000 of each input's size, or less for an exact result.
            angle: As in `TessellationOptions`. Default 20.
        """
        return cast("Couples", _call_body_find_couples(locals()))

    def draft(
        self,
        *,
        pull: ArrayLike | None = None,
        gap: float | None = None,
        bridge: float | None = None,
        chord: float | None = None,
        angle: float | None = None,
        context: Context | None = None,
    ) -> Mesh:
        """Makes the part's triangles with two element quantities: "draft" in degrees, which is negative
        toward the core, and "undercut", which is 1 where neither half can leave. `pull` is x, y and z,
        or None for the direction with the least undercut.

        Figures: `pull`, `undercut_fraction` and `undrafted_fraction` (of the area), `projected_area`,
        and `undercuts`, each with its `area`, a `point`, its `faces`, and a `direction` that frees it
        if one does.

        Args:
            pull (3)
            gap: Edges this far apart are joined, and faces this far apart are flush. Default -1:
                estimated for each input.
            bridge: The widest opening that is bridged, with a warning. A wider one is an error whose
                places are the unmatched edges. Default -1: 3% of the input's size.
            chord: The farthest that the triangles which decide the topology may lie from their
                surfaces. Default -1: 1/10,000 of each input's size, or less for an exact result.
            angle: As in `TessellationOptions`. Default 20.
        """
        return cast("Mesh", _call_body_draft(locals()))

    @property
    def faces(self) -> list[Face]:
        """`face` for every index."""
        return [self.face(index) for index in range(self.face_count)]


class Chains(Handle):
    """A list of sharp chains, or of fillets."""

    _release = c.dsm_chains_release

    @property
    def count(self) -> int:
        """How many there are."""
        return cast("int", _call_chains_count(locals()))

    def get(self, index: int) -> Chain:
        """Gives the chain at `index`."""
        return cast("Chain", _call_chains_get(locals()))

    def surface(self, index: int, *, context: Context | None = None) -> Surface:
        """Makes a fillet's NURBS surface, untrimmed and without its corners. u runs from 0 on the left to
        1 on the right over circular arcs, and v along the fillet. It faces as the mesh does. A sharp
        chain has none, which is `ErrorCode.DATA`.
        """
        return cast("Surface", _call_chains_surface(locals()))

    def __len__(self) -> int:
        return self.count

    def __getitem__(self, index: int) -> Chain:
        return self.get(range(self.count)[index])

    def __iter__(self) -> Iterator[Chain]:
        return map(self.get, range(self.count))


class Couples(Handle):
    """A list of the edges at which a body's faces meet within a gap, and of those that have no
    partner.
    """

    _release = c.dsm_couples_release

    @property
    def count(self) -> int:
        """How many there are."""
        return cast("int", _call_couples_count(locals()))

    def get(self, index: int) -> Couple:
        """Gives the couple at `index`."""
        return cast("Couple", _call_couples_get(locals()))

    def __len__(self) -> int:
        return self.count

    def __getitem__(self, index: int) -> Couple:
        return self.get(range(self.count)[index])

    def __iter__(self) -> Iterator[Couple]:
        return map(self.get, range(self.count))


class Curve(Handle):
    """A curve with two ends. One in a surface's parameters has u and v as x and y, and a z of 0."""

    _release = c.dsm_curve_release

    @staticmethod
    def create(
        *,
        kind: CurveKind | None = None,
        periodic: bool | None = None,
        range: ArrayLike | None = None,
        origin: ArrayLike | None = None,
        x_axis: ArrayLike | None = None,
        y_axis: ArrayLike | None = None,
        degree: int | None = None,
        points: ArrayLike | None = None,
        weights: ArrayLike | None = None,
        knots: ArrayLike | None = None,
        context: Context | None = None,
    ) -> Curve:
        """Makes a curve from a copy of the data.

        Args:
            kind: One of the `CurveKind` values.
            periodic: 1 if the knots are one period of a closed NURBS, whose points are not repeated.
                Coming out it is always 0: a periodic curve is given as a clamped one whose ends meet.
            range: The parameters at the ends, ascending. Going in, both 0 means the whole curve, or 0
                to 1 on a line.
            origin: Of a line or an ellipse.
            x_axis: Of a line or an ellipse. Its length counts.
            y_axis: Of an ellipse. Its length counts.
            degree: From 1 to 31.
            points (point_count, 3): x, y and z of each, not multiplied by its weight.
            weights (point_count): One above zero for each point, or None if the curve is not rational.
            knots (knot_count): Ascending, each as often as it counts. Going in, they need not be
                clamped.
        """
        return cast("Curve", _call_curve_create(locals()))

    @staticmethod
    def fit(
        points: ArrayLike,
        *,
        degree: int | None = None,
        tolerance: float | None = None,
        context: Context | None = None,
    ) -> Curve:
        """Makes a NURBS curve through or near the points, with parameters from 0 to 1. If it passes
        through them and the last equals the first, it closes smoothly. Figure: `control_points`.

        Args:
            points (count, 3)
            degree: Default 3. It is lowered where there are too few points.
            tolerance: Default 0: pass through the points. Else pass this near to them, with few control
                points.
        """
        return cast("Curve", _call_curve_fit(locals()))

    def refine(
        self,
        *,
        degree: ArrayLike | None = None,
        knots_u: ArrayLike | None = None,
        knots_v: ArrayLike | None = None,
        context: Context | None = None,
    ) -> Curve:
        """Makes the same shape as a NURBS, with a higher degree or more knots if the options say so. An
        ellipse's parameter is then its angle at the knots only.

        Args:
            degree: Raise the degree to at least this. Default 0.
            knots_u (knot_count[0]): Within the domain, in any order. A knot is never repeated more
                often than the degree.
            knots_v (knot_count[1]): Within the domain, in any order. A knot is never repeated more
                often than the degree.
        """
        return cast("Curve", _call_curve_refine(locals()))

    @property
    def data(self) -> CurveData:
        """Gives the curve."""
        return cast("CurveData", _call_curve_data(locals()))

    def evaluate(self, parameters: ArrayLike, *, context: Context | None = None) -> NDArray[np.float64]:
        """Evaluates the curve at the parameters. A closed curve wraps around, and an open one goes on past
        its ends.

        `points` gets 3 numbers for each parameter. `derivatives` gets 6: the first derivative, and the
        second.

        Args:
            parameters (count)

        Returns:
            points (count, 3)
        """
        return cast("NDArray[np.float64]", _call_curve_evaluate(locals()))

    def evaluate_with_derivatives(
        self, parameters: ArrayLike, *, context: Context | None = None
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Evaluates the curve at the parameters. A closed curve wraps around, and an open one goes on past
        its ends.

        `points` gets 3 numbers for each parameter. `derivatives` gets 6: the first derivative, and the
        second.

        Args:
            parameters (count)

        Returns:
            points (count, 3), derivatives (count, 2, 3)
        """
        return cast(
            "tuple[NDArray[np.float64], NDArray[np.float64]]", _call_curve_evaluate_with_derivatives(locals())
        )

    def project(self, points: ArrayLike, *, context: Context | None = None) -> NDArray[np.float64]:
        """For each of the points, puts the parameter of the curve's nearest point into `parameters`.

        Args:
            points (count, 3)

        Returns:
            parameters (count)
        """
        return cast("NDArray[np.float64]", _call_curve_project(locals()))


class Die(Handle):
    """An extrusion die along z: its wall, its land, and its mandrels."""

    _release = c.dsm_die_release

    def wall(self, *, context: Context | None = None) -> Surface:
        """Gives the wall as one NURBS surface: u runs counterclockwise around z, and v from 0 at the inlet
        to 1 at the outlet. Its normal points into the steel.
        """
        return cast("Surface", _call_die_wall(locals()))

    def body(self, *, insert_diameter: float | None = None, context: Context | None = None) -> Body:
        """Makes a body of the wall, the land and the mandrels, facing the metal. For an `insert_diameter`
        above 0, the die is a closed solid with that outer diameter, and so is each mandrel.
        """
        return cast("Body", _call_die_body(locals()))

    def mesh(self, element_size: float, *, context: Context | None = None) -> Mesh:
        """Makes quads along the flow lines and sections, facing the metal, with the quantity "wall_angle".
        Parts 1 and 2 are the wall and the land, and the rest mandrels. An `element_size` of -1 gives
        about 1/45 of the billet's diameter.
        """
        return cast("Mesh", _call_die_mesh(locals()))

    def draw(
        self,
        path: m.PathLike,
        *,
        width: int | None = None,
        height: int | None = None,
        quantity: str | None = None,
        range: ArrayLike | None = None,
        view_direction: ArrayLike | None = None,
        title: str | None = None,
        length_unit: str | None = None,
        context: Context | None = None,
    ) -> Report:
        """As `Mesh.draw`: the wall, colored by its angle to the axis, with its flow lines and sections.

        Args:
            width: In pixels, from 200 to 8192. Default 1280.
            height: In pixels, from 200 to 8192. Default 800.
            quantity: The quantity to color by; a vector by its length. Default None: the mesh's first,
                or its parts if it has none.
            range: The values at the ends of the color scale. Default both 0: those of the quantity.
            view_direction: The direction from the model to the viewer. Default zero: obliquely onto the
                model's broad side.
            title: Default None: none.
            length_unit: What to label lengths with. Nothing is converted. Default None: "mm".
        """
        return cast("Report", _call_die_draw(locals()))

    def draw_memory(
        self,
        *,
        width: int | None = None,
        height: int | None = None,
        quantity: str | None = None,
        range: ArrayLike | None = None,
        view_direction: ArrayLike | None = None,
        title: str | None = None,
        length_unit: str | None = None,
        context: Context | None = None,
    ) -> bytes:
        """As `Die.draw`, to bytes.

        Args:
            width: In pixels, from 200 to 8192. Default 1280.
            height: In pixels, from 200 to 8192. Default 800.
            quantity: The quantity to color by; a vector by its length. Default None: the mesh's first,
                or its parts if it has none.
            range: The values at the ends of the color scale. Default both 0: those of the quantity.
            view_direction: The direction from the model to the viewer. Default zero: obliquely onto the
                model's broad side.
            title: Default None: none.
            length_unit: What to label lengths with. Nothing is converted. Default None: "mm".
        """
        return cast("bytes", _call_die_draw_memory(locals()))


class Field(Handle):
    """A displacement at every point of space. It passes through its data, has continuous curvature,
    reproduces rigid motions, and carries only its broad shape far from the data.
    """

    _release = c.dsm_field_release

    @staticmethod
    def from_vectors(
        points: ArrayLike,
        vectors: ArrayLike,
        *,
        noise: float | None = None,
        symmetry_planes: ArrayLike | None = None,
        search_distance: float | None = None,
        skin_offset: float | None = None,
        align: Align | None = None,
        context: Context | None = None,
    ) -> Field:
        """Makes the field through the points and vectors, each x, y and z: a few handles, section lines or
        a whole sheet. Different vectors at one point are `ErrorCode.DATA`, unless the noise explains
        them.

        Figures: `residual` and `residual_rms` (how far the field misses the vectors), `field.points`,
        `field.largest_vector`.

        Args:
            points (count, 3)
            vectors (count, 3)
            noise: The standard deviation of the measurement error in each coordinate; the field then
                smooths. Default 0: it interpolates, except that a scan's noise is estimated.
            symmetry_planes (symmetry_plane_count, 6): Six numbers for each mirror plane: a point on it,
                and its normal. The planes must be at right angles. Data on one side is mirrored, and
                data on both is averaged.
            search_distance: For scans: the farthest that a point may lie from its match. Default -1: 5%
                of the part's diagonal.
            skin_offset: For scans: how far the scanned skin lies along the normals of the formed or
                nominal mesh. Half the sheet's thickness if that is a midsurface. Default 0.
            align: For meshes and scans: an `Align` value. Default `Align.AUTO`.
        """
        return cast("Field", _call_field_from_vectors(locals()))

    @staticmethod
    def from_table(
        table: Table,
        *,
        noise: float | None = None,
        symmetry_planes: ArrayLike | None = None,
        search_distance: float | None = None,
        skin_offset: float | None = None,
        align: Align | None = None,
        context: Context | None = None,
    ) -> Field:
        """As `Field.from_vectors`, but messages name the table's lines.

        Args:
            noise: The standard deviation of the measurement error in each coordinate; the field then
                smooths. Default 0: it interpolates, except that a scan's noise is estimated.
            symmetry_planes (symmetry_plane_count, 6): Six numbers for each mirror plane: a point on it,
                and its normal. The planes must be at right angles. Data on one side is mirrored, and
                data on both is averaged.
            search_distance: For scans: the farthest that a point may lie from its match. Default -1: 5%
                of the part's diagonal.
            skin_offset: For scans: how far the scanned skin lies along the normals of the formed or
                nominal mesh. Half the sheet's thickness if that is a midsurface. Default 0.
            align: For meshes and scans: an `Align` value. Default `Align.AUTO`.
        """
        return cast("Field", _call_field_from_table(locals()))

    @staticmethod
    def from_meshes(
        sprung: Mesh,
        *,
        formed: Mesh | None = None,
        nominal: Mesh | None = None,
        noise: float | None = None,
        symmetry_planes: ArrayLike | None = None,
        search_distance: float | None = None,
        skin_offset: float | None = None,
        align: Align | None = None,
        context: Context | None = None,
    ) -> Field:
        """Makes the springback field from meshes whose nodes pair by id. Ids that do not are
        `ErrorCode.DATA`.

        For a first compensation, give `formed` and a None `nominal`: the field is sprung minus formed.
        For the next ones, give `nominal`: the field is sprung minus nominal, which is what is still
        wrong. It acts at the nodes of `formed`, which lie on the current tool, or at those of `nominal`
        if `formed` is None.

        Figures: those of `Field.from_vectors`; after aligning, `alignment.angle` (degrees),
        `alignment.shift` and `alignment.matrix` (3 rows of 4, applied to `sprung`).

        Args:
            noise: The standard deviation of the measurement error in each coordinate; the field then
                smooths. Default 0: it interpolates, except that a scan's noise is estimated.
            symmetry_planes (symmetry_plane_count, 6): Six numbers for each mirror plane: a point on it,
                and its normal. The planes must be at right angles. Data on one side is mirrored, and
                data on both is averaged.
            search_distance: For scans: the farthest that a point may lie from its match. Default -1: 5%
                of the part's diagonal.
            skin_offset: For scans: how far the scanned skin lies along the normals of the formed or
                nominal mesh. Half the sheet's thickness if that is a midsurface. Default 0.
            align: For meshes and scans: an `Align` value. Default `Align.AUTO`.
        """
        return cast("Field", _call_field_from_meshes(locals()))

    @staticmethod
    def from_scan(
        scan: Mesh,
        *,
        formed: Mesh | None = None,
        nominal: Mesh | None = None,
        noise: float | None = None,
        symmetry_planes: ArrayLike | None = None,
        search_distance: float | None = None,
        skin_offset: float | None = None,
        align: Align | None = None,
        context: Context | None = None,
    ) -> Field:
        """As `Field.from_meshes`, for a sprung part that shares no ids: a scan, a point cloud or another
        mesh. Outliers are left out, and a point matches only walls that face its way.

        Further figures: `scan.points`, `scan.used`, `scan.outliers`, `scan.unmatched`, `scan.noise`,
        and `scan.coverage` (the share of the part's area that was scanned).

        Args:
            noise: The standard deviation of the measurement error in each coordinate; the field then
                smooths. Default 0: it interpolates, except that a scan's noise is estimated.
            symmetry_planes (symmetry_plane_count, 6): Six numbers for each mirror plane: a point on it,
                and its normal. The planes must be at right angles. Data on one side is mirrored, and
                data on both is averaged.
            search_distance: For scans: the farthest that a point may lie from its match. Default -1: 5%
                of the part's diagonal.
            skin_offset: For scans: how far the scanned skin lies along the normals of the formed or
                nominal mesh. Half the sheet's thickness if that is a midsurface. Default 0.
            align: For meshes and scans: an `Align` value. Default `Align.AUTO`.
        """
        return cast("Field", _call_field_from_scan(locals()))

    def hold(
        self,
        *,
        region: Mesh | None = None,
        boxes: ArrayLike | None = None,
        transition: float | None = None,
        context: Context | None = None,
    ) -> Field:
        """Makes a field that is exactly zero in some regions, and rises smoothly to `field` over the
        transition. Use it for every tool of a set, so that their gaps hold.

        Args:
            region: The surface to hold, such as a binder from `Mesh.select`, or None.
            boxes (box_count, 6): Six numbers for each box to hold: two opposite corners.
            transition: The distance from the regions at which the field is whole again. It must be set.
        """
        return cast("Field", _call_field_hold(locals()))

    def evaluate(self, points: ArrayLike, *, context: Context | None = None) -> NDArray[np.float64]:
        """Evaluates the field at the points. Many points in one call are much faster than many calls.

        `vectors` gets 3 numbers for each point. `gradients` gets 9: the derivative of component i along
        axis j is at 3 i + j.

        Args:
            points (count, 3)

        Returns:
            vectors (count, 3)
        """
        return cast("NDArray[np.float64]", _call_field_evaluate(locals()))

    def evaluate_with_gradients(
        self, points: ArrayLike, *, context: Context | None = None
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Evaluates the field at the points. Many points in one call are much faster than many calls.

        `vectors` gets 3 numbers for each point. `gradients` gets 9: the derivative of component i along
        axis j is at 3 i + j.

        Args:
            points (count, 3)

        Returns:
            vectors (count, 3), gradients (count, 3, 3)
        """
        return cast(
            "tuple[NDArray[np.float64], NDArray[np.float64]]", _call_field_evaluate_with_gradients(locals())
        )


class Graded(Handle):
    """An object whose material varies in space, ready for queries. At each point in it, the volume
    fractions of its primary materials are not negative and sum to 1.
    """

    _release = c.dsm_graded_release

    @staticmethod
    def create(
        object: GradedObject,
        materials: Sequence[GradedMaterial],
        *,
        palette: Sequence[GradedMaterial] | None = None,
        gap: float | None = None,
        bridge: float | None = None,
        chord: float | None = None,
        angle: float | None = None,
        context: Context | None = None,
    ) -> Graded:
        """Checks an object and prepares it for queries. An error begins with the path to its cause, as the
        model's file would have it: "object.union[1].composition". `options` say how bodies, meshes and
        overlaps become triangles.

        Figures: `bounds.min`, `bounds.max`, `members` (of a join, after merging), and `gap` if a shape
        was closed.

        Args:
            gap: Edges this far apart are joined, and faces this far apart are flush. Default -1:
                estimated for each input.
            bridge: The widest opening that is bridged, with a warning. A wider one is an error whose
                places are the unmatched edges. Default -1: 3% of the input's size.
            chord: The farthest that the triangles which decide the topology may lie from their
                surfaces. Default -1: 1/10,000 of each input's size, or less for an exact result.
            angle: As in `TessellationOptions`. Default 20.
        """
        return cast("Graded", _call_graded_create(locals()))

    @staticmethod
    def read(
        path: m.PathLike,
        *,
        format: str | None = None,
        encoding: str | None = None,
        include_folder: m.PathLike | None = None,
        sew: float | None = None,
        context: Context | None = None,
    ) -> Graded:
        """Reads a model file, with the shapes and scans that it names. Figures: as `Graded.create`.

        Args:
            format: The format, as one of its extensions: "k", "bdf", "inp", "stl", "obj", "ply", "vtu",
                "step", "igs", or "csv" for a table of points. Default None: by the file's name.
            encoding: The code page of text that is not Unicode, such as "cp949" or "shift_jis". Default
                None: guessed, with a warning.
            include_folder: A further folder to look for includes in. Default None: none, and then a
                deck in memory reads no file at all.
            sew: Open edges of a CAD file that are at most this far apart are joined. Default -1: by the
                file's precision.
        """
        return cast("Graded", _call_graded_read(locals()))

    @staticmethod
    def read_memory(
        data: bytes | bytearray | memoryview,
        *,
        name: str | None = None,
        format: str | None = None,
        encoding: str | None = None,
        include_folder: m.PathLike | None = None,
        sew: float | None = None,
        context: Context | None = None,
    ) -> Graded:
        """As `Graded.read`, from the bytes that messages call `name`, which may be None. Other files are
        read only if the options give an `include_folder`.

        Args:
            format: The format, as one of its extensions: "k", "bdf", "inp", "stl", "obj", "ply", "vtu",
                "step", "igs", or "csv" for a table of points. Default None: by the file's name.
            encoding: The code page of text that is not Unicode, such as "cp949" or "shift_jis". Default
                None: guessed, with a warning.
            include_folder: A further folder to look for includes in. Default None: none, and then a
                deck in memory reads no file at all.
            sew: Open edges of a CAD file that are at most this far apart are joined. Default -1: by the
                file's precision.
        """
        return cast("Graded", _call_graded_read_memory(locals()))

    def write(self, path: m.PathLike, *, embed: bool | None = None, context: Context | None = None) -> Report:
        """Writes the model's file. Shapes and scans that were read with it are named by their way from the
        new place, unless `embed` is 1. All others are embedded.
        """
        return cast("Report", _call_graded_write(locals()))

    def write_memory(self, *, context: Context | None = None) -> bytes:
        """As `Graded.write`, to bytes, with everything embedded."""
        return cast("bytes", _call_graded_write_memory(locals()))

    @property
    def material_count(self) -> int:
        """How many primary materials there are: the number of fractions at each point."""
        return cast("int", _call_graded_material_count(locals()))

    def material_name(self, index: int) -> str | None:
        """The name of a primary material, or None."""
        return cast("str | None", _call_graded_material_name(locals()))

    @property
    def bounds(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Puts the corners of a box around the object into `low` and `high`. After a cut, it may be larger
        than need be.

        Returns:
            low (3), high (3)
        """
        return cast("tuple[NDArray[np.float64], NDArray[np.float64]]", _call_graded_bounds(locals()))

    def sample(self, points: ArrayLike, *, context: Context | None = None) -> NDArray[np.float64]:
        """For each of the points in turn, puts the fraction of each primary material into `fractions`.
        They are all 0 outside the object; its boundary counts as inside. Figures: `points`,
        `points_inside`.

        Args:
            points (count, 3)

        Returns:
            fractions (count, material_count)
        """
        return cast("NDArray[np.float64]", _call_graded_sample(locals()))

    def sample_with_report(
        self, points: ArrayLike, *, context: Context | None = None
    ) -> tuple[NDArray[np.float64], Report]:
        """For each of the points in turn, puts the fraction of each primary material into `fractions`.
        They are all 0 outside the object; its boundary counts as inside. Figures: `points`,
        `points_inside`.

        Args:
            points (count, 3)

        Returns:
            fractions (count, material_count), report
        """
        return cast("tuple[NDArray[np.float64], Report]", _call_graded_sample_with_report(locals()))

    def sample_elements(
        self, nodes: ArrayLike, elements: ArrayLike, *, context: Context | None = None
    ) -> NDArray[np.float64]:
        """As `Graded.sample`, for the mean over each of the solid elements. Each has `corners_per_element`
        indices into the nodes, in the order of Abaqus: 4 for tetrahedra, 5 for pyramids, 6 for wedges,
        or 8 for bricks. Only the part of an element in the object counts.

        Figures: `elements`, `elements_outside`, and those of `Graded.measure` but the error.

        Args:
            nodes (node_count, 3)
            elements (element_count, corners_per_element)

        Returns:
            fractions (element_count, material_count)
        """
        return cast("NDArray[np.float64]", _call_graded_sample_elements(locals()))

    def sample_elements_with_report(
        self, nodes: ArrayLike, elements: ArrayLike, *, context: Context | None = None
    ) -> tuple[NDArray[np.float64], Report]:
        """As `Graded.sample`, for the mean over each of the solid elements. Each has `corners_per_element`
        indices into the nodes, in the order of Abaqus: 4 for tetrahedra, 5 for pyramids, 6 for wedges,
        or 8 for bricks. Only the part of an element in the object counts.

        Figures: `elements`, `elements_outside`, and those of `Graded.measure` but the error.

        Args:
            nodes (node_count, 3)
            elements (element_count, corners_per_element)

        Returns:
            fractions (element_count, material_count), report
        """
        return cast("tuple[NDArray[np.float64], Report]", _call_graded_sample_elements_with_report(locals()))

    def mix(
        self, property: str, fractions: ArrayLike, *, context: Context | None = None
    ) -> NDArray[np.float64]:
        """For each of the sets of fractions, puts a property into `values`, mixed by volume;
        "specific_heat" is mixed by mass. It is NaN where all fractions are 0. Every material must have
        the property.

        Args:
            fractions (count, material_count)

        Returns:
            values (count)
        """
        return cast("NDArray[np.float64]", _call_graded_mix(locals()))

    def measure(self, *, samples: int | None = None, context: Context | None = None) -> Report:
        """Integrates the volume of each material by this many samples, or by two million for 0.

        Figures: `volume`, `volume_error` (a cautious estimate, for any one material), `materials` (each
        with `name`, `volume` and `mass`), and `mass`. Masses are volumes times densities, if every
        material has one.
        """
        return cast("Report", _call_graded_measure(locals()))

    def count_voxels(
        self,
        *,
        spacing: ArrayLike | None = None,
        low: ArrayLike | None = None,
        high: ArrayLike | None = None,
        first_layer: int | None = None,
        layer_count: int | None = None,
        bands: int | None = None,
        dither: int | None = None,
        context: Context | None = None,
    ) -> NDArray[np.uintp]:
        """Puts the numbers of voxels along x, y and z of the whole grid into `counts`, and evaluates
        nothing. Figures: `grid.origin`, `grid.spacing`, `grid.counts`, and `grid.layers`: the first and
        the last.

        Args:
            spacing: The size of a voxel along x, y and z. It must be set.
            low: The low corner of the grid. Default, with `high` zero as well: that of the object.
            high: The corner that the grid must reach.
            first_layer: The first layer that is wanted, from 0. A layer is the same in any range, so a
                job can be split.
            layer_count: How many layers are wanted. Default 0: all from the first on.
            bands: For 3MF, the bands from one material to another. Default 0: five.
            dither: For PNG, 1 gives each pixel one material. Default 0: a gray picture for each
                material.

        Returns:
            counts (3)
        """
        return cast("NDArray[np.uintp]", _call_graded_count_voxels(locals()))

    def count_voxels_with_report(
        self,
        *,
        spacing: ArrayLike | None = None,
        low: ArrayLike | None = None,
        high: ArrayLike | None = None,
        first_layer: int | None = None,
        layer_count: int | None = None,
        bands: int | None = None,
        dither: int | None = None,
        context: Context | None = None,
    ) -> tuple[NDArray[np.uintp], Report]:
        """Puts the numbers of voxels along x, y and z of the whole grid into `counts`, and evaluates
        nothing. Figures: `grid.origin`, `grid.spacing`, `grid.counts`, and `grid.layers`: the first and
        the last.

        Args:
            spacing: The size of a voxel along x, y and z. It must be set.
            low: The low corner of the grid. Default, with `high` zero as well: that of the object.
            high: The corner that the grid must reach.
            first_layer: The first layer that is wanted, from 0. A layer is the same in any range, so a
                job can be split.
            layer_count: How many layers are wanted. Default 0: all from the first on.
            bands: For 3MF, the bands from one material to another. Default 0: five.
            dither: For PNG, 1 gives each pixel one material. Default 0: a gray picture for each
                material.

        Returns:
            counts (3), report
        """
        return cast("tuple[NDArray[np.uintp], Report]", _call_graded_count_voxels_with_report(locals()))

    def voxelize(
        self,
        *,
        spacing: ArrayLike | None = None,
        low: ArrayLike | None = None,
        high: ArrayLike | None = None,
        first_layer: int | None = None,
        layer_count: int | None = None,
        bands: int | None = None,
        dither: int | None = None,
        context: Context | None = None,
    ) -> NDArray[np.float64]:
        """As `Graded.sample`, and much faster, for the voxels of the wanted layers, with x running
        fastest. Figures: those of `Graded.count_voxels`, and of `Graded.measure` but the error, for
        these voxels.

        Args:
            spacing: The size of a voxel along x, y and z. It must be set.
            low: The low corner of the grid. Default, with `high` zero as well: that of the object.
            high: The corner that the grid must reach.
            first_layer: The first layer that is wanted, from 0. A layer is the same in any range, so a
                job can be split.
            layer_count: How many layers are wanted. Default 0: all from the first on.
            bands: For 3MF, the bands from one material to another. Default 0: five.
            dither: For PNG, 1 gives each pixel one material. Default 0: a gray picture for each
                material.

        Returns:
            fractions (z, y, x, material_count)
        """
        return cast("NDArray[np.float64]", _call_graded_voxelize(locals()))

    def voxelize_with_report(
        self,
        *,
        spacing: ArrayLike | None = None,
        low: ArrayLike | None = None,
        high: ArrayLike | None = None,
        first_layer: int | None = None,
        layer_count: int | None = None,
        bands: int | None = None,
        dither: int | None = None,
        context: Context | None = None,
    ) -> tuple[NDArray[np.float64], Report]:
        """As `Graded.sample`, and much faster, for the voxels of the wanted layers, with x running
        fastest. Figures: those of `Graded.count_voxels`, and of `Graded.measure` but the error, for
        these voxels.

        Args:
            spacing: The size of a voxel along x, y and z. It must be set.
            low: The low corner of the grid. Default, with `high` zero as well: that of the object.
            high: The corner that the grid must reach.
            first_layer: The first layer that is wanted, from 0. A layer is the same in any range, so a
                job can be split.
            layer_count: How many layers are wanted. Default 0: all from the first on.
            bands: For 3MF, the bands from one material to another. Default 0: five.
            dither: For PNG, 1 gives each pixel one material. Default 0: a gray picture for each
                material.

        Returns:
            fractions (z, y, x, material_count), report
        """
        return cast("tuple[NDArray[np.float64], Report]", _call_graded_voxelize_with_report(locals()))

    def write_voxels(
        self,
        path: m.PathLike,
        *,
        spacing: ArrayLike | None = None,
        low: ArrayLike | None = None,
        high: ArrayLike | None = None,
        first_layer: int | None = None,
        layer_count: int | None = None,
        bands: int | None = None,
        dither: int | None = None,
        context: Context | None = None,
    ) -> Report:
        """Writes the wanted layers, by the extension of `path`: ".vti" for voxels, ".3mf" for a closed
        body for each band of composition, or ".png" for slices. "job.png" stands for
        "job_steel_0007.png" and so on, or if dithered for "job_0007.png". Voxels and slices are
        streamed, in little memory. Figures: as `Graded.voxelize`, and `bands`.

        Args:
            spacing: The size of a voxel along x, y and z. It must be set.
            low: The low corner of the grid. Default, with `high` zero as well: that of the object.
            high: The corner that the grid must reach.
            first_layer: The first layer that is wanted, from 0. A layer is the same in any range, so a
                job can be split.
            layer_count: How many layers are wanted. Default 0: all from the first on.
            bands: For 3MF, the bands from one material to another. Default 0: five.
            dither: For PNG, 1 gives each pixel one material. Default 0: a gray picture for each
                material.
        """
        return cast("Report", _call_graded_write_voxels(locals()))

    def write_elements(
        self,
        mesh_path: m.PathLike,
        path: m.PathLike,
        *,
        bands: int | None = None,
        reading: ReadOptions | None = None,
        writing: WriteOptions | None = None,
        context: Context | None = None,
    ) -> Report:
        """Reads the solid mesh in an Abaqus or VTU file, and writes its elements' fractions and mixed
        properties to `path`: ".inp", ".vtu" or ".csv". In its own format the file is kept, and the
        grading is added. An Abaqus file gets a material and sections for each band; `bands` are those
        from one material to another, or 21 for 0. Figures: as `Graded.sample_elements`, and `bands`.
        """
        return cast("Report", _call_graded_write_elements(locals()))

    def boundary(self, *, at: str | None = None, context: Context | None = None) -> Body:
        """The boundary of the object at a path in the model, such as "object.union[1]", or of the whole
        for None. It is exact if its shapes are. A face's input is the number of its shape, from 1 in
        the model's order. Figures: as `Body.boolean`.
        """
        return cast("Body", _call_graded_boundary(locals()))

    def draw(
        self,
        path: m.PathLike,
        *,
        origin: ArrayLike | None = None,
        normal: ArrayLike | None = None,
        width: int | None = None,
        height: int | None = None,
        quantity: str | None = None,
        range: ArrayLike | None = None,
        view_direction: ArrayLike | None = None,
        title: str | None = None,
        length_unit: str | None = None,
        context: Context | None = None,
    ) -> Report:
        """Writes a PNG picture of the section through `origin`, seen from the side of `normal`. If both
        are None, it is through the middle. Of the options, the size, the title and the unit count.

        Args:
            origin (3)
            normal (3)
            width: In pixels, from 200 to 8192. Default 1280.
            height: In pixels, from 200 to 8192. Default 800.
            quantity: The quantity to color by; a vector by its length. Default None: the mesh's first,
                or its parts if it has none.
            range: The values at the ends of the color scale. Default both 0: those of the quantity.
            view_direction: The direction from the model to the viewer. Default zero: obliquely onto the
                model's broad side.
            title: Default None: none.
            length_unit: What to label lengths with. Nothing is converted. Default None: "mm".
        """
        return cast("Report", _call_graded_draw(locals()))

    def draw_memory(
        self,
        *,
        origin: ArrayLike | None = None,
        normal: ArrayLike | None = None,
        width: int | None = None,
        height: int | None = None,
        quantity: str | None = None,
        range: ArrayLike | None = None,
        view_direction: ArrayLike | None = None,
        title: str | None = None,
        length_unit: str | None = None,
        context: Context | None = None,
    ) -> bytes:
        """As `Graded.draw`, to bytes.

        Args:
            origin (3)
            normal (3)
            width: In pixels, from 200 to 8192. Default 1280.
            height: In pixels, from 200 to 8192. Default 800.
            quantity: The quantity to color by; a vector by its length. Default None: the mesh's first,
                or its parts if it has none.
            range: The values at the ends of the color scale. Default both 0: those of the quantity.
            view_direction: The direction from the model to the viewer. Default zero: obliquely onto the
                model's broad side.
            title: Default None: none.
            length_unit: What to label lengths with. Nothing is converted. Default None: "mm".
        """
        return cast("bytes", _call_graded_draw_memory(locals()))

    @property
    def material_names(self) -> list[str]:
        """`material_name` for every index."""
        return list(iter(map(self.material_name, itertools.count()).__next__, None))


class GradedComposition(Handle):
    """The fractions of materials at every point. A material is named as a primary one, or as an entry
    of the palette.
    """

    _release = c.dsm_graded_composition_release

    @staticmethod
    def uniform(material: str, *, context: Context | None = None) -> GradedComposition:
        """One material everywhere."""
        return cast("GradedComposition", _call_graded_composition_uniform(locals()))

    @staticmethod
    def stops(
        along: GradedParameter,
        values: ArrayLike,
        materials: Sequence[str | int],
        *,
        context: Context | None = None,
    ) -> GradedComposition:
        """Stops along a parameter, each a value and a material. It is linear between them, and constant
        beyond. The values must not fall; two equal ones make a step.

        Args:
            values (count)
        """
        return cast("GradedComposition", _call_graded_composition_stops(locals()))

    @staticmethod
    def blend(
        distances: Sequence[GradedParameter | None],
        materials: Sequence[str | int],
        *,
        powers: ArrayLike | None = None,
        context: Context | None = None,
    ) -> GradedComposition:
        """An inverse-distance blend of the materials: each is pure where its distance is 0, and is
        weighted by that distance to the minus power. Every parameter must be a distance. None `powers`
        are all 1.

        Args:
            powers (count)
        """
        return cast("GradedComposition", _call_graded_composition_blend(locals()))

    @staticmethod
    def formulas(
        materials: Sequence[str | int],
        formulas: Sequence[str | int],
        *,
        parameters: Sequence[GradedParameter | None] | None = None,
        names: Sequence[str | int] | None = None,
        normalize: bool | None = None,
        context: Context | None = None,
    ) -> GradedComposition:
        """A formula for each material, of x, y, z and the named parameters: "1 - (r / 8)^2". One of them
        may be "rest". Each value is clamped to 0 to 1, and a query fails where they do not sum to 1.
        With `normalize` 1, they are instead divided by their sum.
        """
        return cast("GradedComposition", _call_graded_composition_formulas(locals()))

    @staticmethod
    def callback(
        materials: Sequence[str | int],
        callback: _callbacks.GradedCallback,
        *,
        parameters: Sequence[GradedParameter | None] | None = None,
        normalize: bool | None = None,
        context: Context | None = None,
    ) -> GradedComposition:
        """As `GradedComposition.formulas`, but a callback gives a value for each material. Such a model
        cannot be saved.
        """
        return cast("GradedComposition", _call_graded_composition_callback(locals()))

    def sweep(
        self,
        points: ArrayLike,
        *,
        bend: float | None = None,
        x_axis: ArrayLike | None = None,
        context: Context | None = None,
    ) -> GradedComposition:
        """Sweeps a section along lines through the points, with arcs of radius `bend` in the corners
        unless that is 0. The section sees x and y across the path, and z along it. Its x starts toward
        `x_axis`, which may be None as in `GradedParameter.azimuth`, and does not twist.

        Args:
            points (count, 3)
            x_axis (3)
        """
        return cast("GradedComposition", _call_graded_composition_sweep(locals()))


class GradedObject(Handle):
    """A shape with a composition, or a Boolean or a join of such objects, nested up to 200 deep."""

    _release = c.dsm_graded_object_release

    @staticmethod
    def primitive(
        shape: GradedShape, composition: GradedComposition, *, context: Context | None = None
    ) -> GradedObject:
        """A shape that is filled with a composition."""
        return cast("GradedObject", _call_graded_object_primitive(locals()))

    @staticmethod
    def boolean(
        operation: Operation,
        first: GradedObject,
        second: GradedObject,
        alpha: float,
        *,
        first_weight: GradedWeight | None = None,
        second_weight: GradedWeight | None = None,
        context: Context | None = None,
    ) -> GradedObject:
        """A Boolean. The overlap has `alpha` of the first's composition, and the rest of the second's.
        Outside it, each operand turns from that at the nearest point of the overlap to its own, by its
        weight. A None weight is a sharp interface. Objects that only touch blend across their common
        face.
        """
        return cast("GradedObject", _call_graded_object_boolean(locals()))

    @staticmethod
    def join(members: Sequence[GradedObject | None], *, context: Context | None = None) -> GradedObject:
        """Gathers the objects that may touch, but not overlap. Primitives of equal composition become one
        member. A Boolean of joins applies to their members pair by pair.
        """
        return cast("GradedObject", _call_graded_object_join(locals()))


class GradedParameter(Handle):
    """A number at every point: a coordinate, a distance, or a scanned value."""

    _release = c.dsm_graded_parameter_release

    @staticmethod
    def axis(origin: ArrayLike, direction: ArrayLike, *, context: Context | None = None) -> GradedParameter:
        """The signed length from `origin` along `direction`.

        Args:
            origin (3)
            direction (3)
        """
        return cast("GradedParameter", _call_graded_parameter_axis(locals()))

    @staticmethod
    def azimuth(
        origin: ArrayLike,
        direction: ArrayLike,
        *,
        x_axis: ArrayLike | None = None,
        context: Context | None = None,
    ) -> GradedParameter:
        """The angle around an axis, from 0 at `x_axis` to 360. A None `x_axis` is x, or y if the axis is
        x.

        Args:
            origin (3)
            direction (3)
            x_axis (3)
        """
        return cast("GradedParameter", _call_graded_parameter_azimuth(locals()))

    @staticmethod
    def polar(origin: ArrayLike, direction: ArrayLike, *, context: Context | None = None) -> GradedParameter:
        """The angle from `direction` as seen from `origin`, from 0 to 180.

        Args:
            origin (3)
            direction (3)
        """
        return cast("GradedParameter", _call_graded_parameter_polar(locals()))

    @staticmethod
    def distance(
        entity: Entity, *, points: ArrayLike | None = None, context: Context | None = None
    ) -> GradedParameter:
        """The distance from an entity that the points give.

        Args:
            points (count, 3)
        """
        return cast("GradedParameter", _call_graded_parameter_distance(locals()))

    @staticmethod
    def face_distance(
        *,
        ids: ArrayLike | None = None,
        names: Sequence[str | int] | None = None,
        context: Context | None = None,
    ) -> GradedParameter:
        """The distance from the primitive's faces that have one of the ids or one of the names.

        Args:
            ids (id_count)
        """
        return cast("GradedParameter", _call_graded_parameter_face_distance(locals()))

    @staticmethod
    def path_distance(
        points: ArrayLike, *, bend: float | None = None, context: Context | None = None
    ) -> GradedParameter:
        """The distance from lines through the points, with arcs of radius `bend` in the corners unless
        that is 0.

        Args:
            points (count, 3)
        """
        return cast("GradedParameter", _call_graded_parameter_path_distance(locals()))

    @staticmethod
    def shape_distance(shape: GradedShape, *, context: Context | None = None) -> GradedParameter:
        """The distance from the surface of any shape."""
        return cast("GradedParameter", _call_graded_parameter_shape_distance(locals()))

    @staticmethod
    def voxels(
        values: ArrayLike, origin: ArrayLike, spacing: ArrayLike, *, context: Context | None = None
    ) -> GradedParameter:
        """Scanned data: the values on a grid of `x_count` by `y_count` by as many layers as they fill,
        with x running fastest. The first lies at `origin`, and `spacing` is the step along x, y and z.
        The parameter is trilinear between them, and constant beyond. They are kept in single precision.

        Args:
            values (z_count, y_count, x_count)
            origin (3)
            spacing (3)
        """
        return cast("GradedParameter", _call_graded_parameter_voxels(locals()))

    @staticmethod
    def read_voxels(
        path: m.PathLike, *, array: str | None = None, context: Context | None = None
    ) -> GradedParameter:
        """As `GradedParameter.voxels`, from a VTI file. `array` may be None if the file has only one."""
        return cast("GradedParameter", _call_graded_parameter_read_voxels(locals()))


class GradedShape(Handle):
    """The shape of a graded primitive. A graded model is built from the bottom up: shapes and
    parameters, compositions, objects, and then `Graded.create`, which checks all their values and
    names.
    """

    _release = c.dsm_graded_shape_release

    @staticmethod
    def box(low: ArrayLike, high: ArrayLike, *, context: Context | None = None) -> GradedShape:
        """A box along the axes. This shape and the next three are evaluated exactly. Their faces have the
        ids and names of the bodies that `Body.box` and its kin make.

        Args:
            low (3)
            high (3)
        """
        return cast("GradedShape", _call_graded_shape_box(locals()))

    @staticmethod
    def sphere(center: ArrayLike, radius: float, *, context: Context | None = None) -> GradedShape:
        """A sphere.

        Args:
            center (3)
        """
        return cast("GradedShape", _call_graded_shape_sphere(locals()))

    @staticmethod
    def cone(
        start: ArrayLike,
        end: ArrayLike,
        start_radius: float,
        end_radius: float,
        *,
        context: Context | None = None,
    ) -> GradedShape:
        """A cone with flat ends, or a cylinder if the radii are equal. One of them may be 0.

        Args:
            start (3)
            end (3)
        """
        return cast("GradedShape", _call_graded_shape_cone(locals()))

    @staticmethod
    def pipe(
        points: ArrayLike, radius: float, *, bend: float | None = None, context: Context | None = None
    ) -> GradedShape:
        """A round pipe along lines through the points, with arcs of radius `bend` in the corners.

        Args:
            points (count, 3)
        """
        return cast("GradedShape", _call_graded_shape_pipe(locals()))

    @staticmethod
    def from_body(body: Body, *, context: Context | None = None) -> GradedShape:
        """Any body, which may be torn. It is evaluated on its triangles."""
        return cast("GradedShape", _call_graded_shape_from_body(locals()))

    @staticmethod
    def from_mesh(mesh: Mesh, *, context: Context | None = None) -> GradedShape:
        """Any mesh, which may be torn. Its parts are its faces."""
        return cast("GradedShape", _call_graded_shape_from_mesh(locals()))


class Mesh(Handle):
    """Nodes with triangles and quads, with node, element and part ids. A mesh without elements is a
    point cloud. One that was read from a solver deck remembers the deck, and so do its results.
    """

    _release = c.dsm_mesh_release

    @staticmethod
    def create(
        *,
        nodes: ArrayLike | None = None,
        node_ids: ArrayLike | None = None,
        elements: ArrayLike | None = None,
        element_ids: ArrayLike | None = None,
        part_ids: ArrayLike | None = None,
        listed_part_ids: ArrayLike | None = None,
        listed_part_names: Sequence[str | int] | None = None,
        context: Context | None = None,
    ) -> Mesh:
        """Makes a mesh from copies of the arrays. A coordinate that is not finite, an index out of range
        or a repeated id is `ErrorCode.DATA`.

        Args:
            nodes (node_count, 3): x, y and z of each node.
            node_ids (node_count): A unique id from 1 up for each node. Going in, 0 asks for a free id,
                and None for all free ones.
            elements (element_count, corners_per_element): Indices into `nodes`, from 0,
                counterclockwise around the normal. Of 4 entries, a triangle repeats its third.
            element_ids (element_count): As `node_ids`, for each element.
            part_ids (element_count): The part of each element, from 0 up. Going in, None puts all in
                part 1.
            listed_part_ids (listed_part_count): The id of each listed part.
            listed_part_names: The name of each listed part; empty if it has none.
        """
        return cast("Mesh", _call_mesh_create(locals()))

    def edit(
        self,
        *,
        nodes: ArrayLike | None = None,
        node_ids: ArrayLike | None = None,
        elements: ArrayLike | None = None,
        element_ids: ArrayLike | None = None,
        part_ids: ArrayLike | None = None,
        listed_part_ids: ArrayLike | None = None,
        listed_part_names: Sequence[str | int] | None = None,
        context: Context | None = None,
    ) -> Mesh:
        """As `Mesh.create`, but the result stays with the deck of `original`. Nodes and elements are
        matched by id, so writing it changes only the lines of those that differ. Free ids are also
        clear of the deck's solids and beams.

        Args:
            nodes (node_count, 3): x, y and z of each node.
            node_ids (node_count): A unique id from 1 up for each node. Going in, 0 asks for a free id,
                and None for all free ones.
            elements (element_count, corners_per_element): Indices into `nodes`, from 0,
                counterclockwise around the normal. Of 4 entries, a triangle repeats its third.
            element_ids (element_count): As `node_ids`, for each element.
            part_ids (element_count): The part of each element, from 0 up. Going in, None puts all in
                part 1.
            listed_part_ids (listed_part_count): The id of each listed part.
            listed_part_names: The name of each listed part; empty if it has none.
        """
        return cast("Mesh", _call_mesh_edit(locals()))

    @property
    def arrays(self) -> MeshArrays:
        """Gives the mesh."""
        return cast("MeshArrays", _call_mesh_arrays(locals()))

    def select(self, parts: Sequence[str | int], *, context: Context | None = None) -> Mesh:
        """Makes a mesh of some parts alone, with their ids but without the deck. Each of `parts` is a
        part's id as text, or the name of a part or an element set in any case. With none, the result is
        the whole mesh.
        """
        return cast("Mesh", _call_mesh_select(locals()))

    def describe(self, *, context: Context | None = None) -> Report:
        """Puts the mesh's size, parts and defects in the report. Defects are also warnings, with their
        places.

        Figures: `nodes`, `triangles`, `quads`, `area`, `bounds.min`, `bounds.max`, `loose_nodes`,
        `open_edges`, `non_manifold_edges`, `misoriented_edges`, `degenerate_elements`,
        `duplicate_elements`, `closed`, `volume` (if closed), `parts` and `sets`.
        """
        return cast("Report", _call_mesh_describe(locals()))

    def quantity_name(self, index: int) -> str | None:
        """The name of the mesh's quantity at `index`, or None if it has no more."""
        return cast("str | None", _call_mesh_quantity_name(locals()))

    def quantity(self, name: str) -> Quantity:
        """Gives the one called `name`. `ErrorCode.ARGUMENT` if there is none."""
        return cast("Quantity", _call_mesh_quantity(locals()))

    def with_quantity(
        self,
        *,
        name: str | None = None,
        location: Location | None = None,
        unit: Unit | None = None,
        values: ArrayLike | None = None,
        context: Context | None = None,
    ) -> Mesh:
        """Makes a copy of the mesh that has this quantity first, in place of any with its name.

        Args:
            name: Vectors on the nodes of a point cloud that are named "normal" give it its sides.
            location: A `Location` value.
            unit: A `Unit` value.
            values (value_count): NaN where the quantity is not defined.
        """
        return cast("Mesh", _call_mesh_with_quantity(locals()))

    @staticmethod
    def read(
        path: m.PathLike,
        *,
        format: str | None = None,
        encoding: str | None = None,
        include_folder: m.PathLike | None = None,
        sew: float | None = None,
        context: Context | None = None,
    ) -> Mesh:
        """Reads an LS-DYNA, Nastran or Abaqus deck with its includes; an STL, OBJ, PLY or VTU file; or a
        table of points. STL is welded. Whatever is passed over gets a warning.

        Args:
            format: The format, as one of its extensions: "k", "bdf", "inp", "stl", "obj", "ply", "vtu",
                "step", "igs", or "csv" for a table of points. Default None: by the file's name.
            encoding: The code page of text that is not Unicode, such as "cp949" or "shift_jis". Default
                None: guessed, with a warning.
            include_folder: A further folder to look for includes in. Default None: none, and then a
                deck in memory reads no file at all.
            sew: Open edges of a CAD file that are at most this far apart are joined. Default -1: by the
                file's precision.
        """
        return cast("Mesh", _call_mesh_read(locals()))

    @staticmethod
    def read_memory(
        data: bytes | bytearray | memoryview,
        *,
        name: str | None = None,
        format: str | None = None,
        encoding: str | None = None,
        include_folder: m.PathLike | None = None,
        sew: float | None = None,
        context: Context | None = None,
    ) -> Mesh:
        """As `Mesh.read`, from the bytes. Messages call them `name`, whose extension gives the format
        unless the options do. `name` may be None.

        Args:
            format: The format, as one of its extensions: "k", "bdf", "inp", "stl", "obj", "ply", "vtu",
                "step", "igs", or "csv" for a table of points. Default None: by the file's name.
            encoding: The code page of text that is not Unicode, such as "cp949" or "shift_jis". Default
                None: guessed, with a warning.
            include_folder: A further folder to look for includes in. Default None: none, and then a
                deck in memory reads no file at all.
            sew: Open edges of a CAD file that are at most this far apart are joined. Default -1: by the
                file's precision.
        """
        return cast("Mesh", _call_mesh_read_memory(locals()))

    def write(
        self,
        path: m.PathLike,
        *,
        format: str | None = None,
        text: bool | None = None,
        overwrite_includes: bool | None = None,
        context: Context | None = None,
    ) -> Report:
        """Writes a mesh beside `path` and renames it into place, so that a failure leaves the old file
        whole.

        A mesh that came from a deck of this format is written as that deck, changed only in the lines
        of the nodes and elements that changed. An include that changes becomes a new file beside
        `path`: "mesh.k" of "out.k" becomes "out_mesh.k".

        Args:
            format: As in `ReadOptions`. Writing to memory needs it.
            text: 1 writes STL and PLY as text. Default 0: binary.
            overwrite_includes: 1 lets a changed include replace a file of its new name. Default 0: that
                is `ErrorCode.IO`.
        """
        return cast("Report", _call_mesh_write(locals()))

    def write_memory(
        self,
        *,
        format: str | None = None,
        text: bool | None = None,
        overwrite_includes: bool | None = None,
        context: Context | None = None,
    ) -> bytes:
        """As `Mesh.write`, to bytes. A deck whose includes change is `ErrorCode.ARGUMENT`.

        Args:
            format: As in `ReadOptions`. Writing to memory needs it.
            text: 1 writes STL and PLY as text. Default 0: binary.
            overwrite_includes: 1 lets a changed include replace a file of its new name. Default 0: that
                is `ErrorCode.IO`.
        """
        return cast("bytes", _call_mesh_write_memory(locals()))

    def morph(
        self,
        field: Field,
        *,
        scale: float | None = None,
        parts: Sequence[str | int] | None = None,
        press_direction: ArrayLike | None = None,
        tolerance: float | None = None,
        angle_tolerance: float | None = None,
        keep_knots: bool | None = None,
        tessellation: TessellationOptions | None = None,
        context: Context | None = None,
    ) -> Mesh:
        """Moves the nodes by `scale` times the field. Ids, elements and order stay.

        Figures: `largest_move`, `moved_nodes`, `flipped_elements`, `largest_sag`; with a press
        direction, `new_undercuts.elements`, `.area` and `.angle`. Flipped, sagging and undercut
        elements are also warnings. Quantities: "displacement"; with a press direction, "draft" and
        "new_undercut".

        Args:
            scale: The share of the field to apply. Default 1.
            parts: The parts to move, named as for `Mesh.select` or `Body.select`. The others stay, and
                are part of the result.
            press_direction: The direction of the press stroke, either way, to look for new undercuts.
                Default zero: no check.
            tolerance: The farthest that a moved surface may lie from where the field takes it. Default
                -1: 1/100,000 of the model's size.
            angle_tolerance: How much the angle across a body's tangent edge may change. Default 0.1.
            keep_knots: 1 keeps the degrees, knots and weights of surfaces, and warns if they then miss
                the tolerance. Default 0.
            tessellation: For a body's preview, on which new undercuts are found. Default None: the
                defaults.
        """
        return cast("Mesh", _call_mesh_morph(locals()))

    def compensate(
        self,
        springback: Field,
        *,
        scale: float | None = None,
        parts: Sequence[str | int] | None = None,
        press_direction: ArrayLike | None = None,
        tolerance: float | None = None,
        angle_tolerance: float | None = None,
        keep_knots: bool | None = None,
        tessellation: TessellationOptions | None = None,
        context: Context | None = None,
    ) -> Mesh:
        """As `Mesh.morph`, but moves the tool against the springback: by minus `scale` times the field.

        Args:
            scale: The share of the field to apply. Default 1.
            parts: The parts to move, named as for `Mesh.select` or `Body.select`. The others stay, and
                are part of the result.
            press_direction: The direction of the press stroke, either way, to look for new undercuts.
                Default zero: no check.
            tolerance: The farthest that a moved surface may lie from where the field takes it. Default
                -1: 1/100,000 of the model's size.
            angle_tolerance: How much the angle across a body's tangent edge may change. Default 0.1.
            keep_knots: 1 keeps the degrees, knots and weights of surfaces, and warns if they then miss
                the tolerance. Default 0.
            tessellation: For a body's preview, on which new undercuts are found. Default None: the
                defaults.
        """
        return cast("Mesh", _call_mesh_compensate(locals()))

    def offset(
        self,
        *,
        distance: float | None = None,
        gap: float | None = None,
        parts: Sequence[str | int] | None = None,
        context: Context | None = None,
    ) -> Mesh:
        """Offsets a mesh along its normals. Sharp edges are mitered, and elements that touch without
        sharing nodes stay together. An offset that is too large for a radius or a channel gets a
        warning.

        Figures: `largest_move`, `moved_nodes`, `flipped_elements`, `residual` (the largest error of the
        distance) and `tear_growth`. Quantity: "displacement".

        Args:
            distance: Along the element normals; negative goes against them. Default 0.
            gap: The widest tear to keep closed. Default -1: judged by the size of the elements.
            parts: As in `MorphOptions`.
        """
        return cast("Mesh", _call_mesh_offset(locals()))

    def deviation(
        self,
        nominal: Mesh,
        *,
        tolerance: float | None = None,
        align: bool | None = None,
        context: Context | None = None,
    ) -> Mesh:
        """Makes a copy of `measured` with the quantity "deviation": each node's distance from `nominal`,
        positive on the side of its normals, and NaN past its outline.

        Figures, each after `deviation.`: `points`, `min`, `max`, `mean`, `rms`, `standard_deviation`,
        `percentile_95`, `tolerance`, `within_tolerance` (a share of the points) and `beyond_outline`.
        After aligning, also those of `alignment`.

        Args:
            tolerance: The distance that counts as within tolerance, to either side. Default 0.5.
            align: 1 moves the measured part rigidly to its best fit first. Default 0.
        """
        return cast("Mesh", _call_mesh_deviation(locals()))

    def draw(
        self,
        path: m.PathLike,
        *,
        width: int | None = None,
        height: int | None = None,
        quantity: str | None = None,
        range: ArrayLike | None = None,
        view_direction: ArrayLike | None = None,
        title: str | None = None,
        length_unit: str | None = None,
        context: Context | None = None,
    ) -> Report:
        """Writes a shaded PNG picture of the mesh, with a legend. New undercuts are magenta. It needs no
        display or GPU.

        Args:
            width: In pixels, from 200 to 8192. Default 1280.
            height: In pixels, from 200 to 8192. Default 800.
            quantity: The quantity to color by; a vector by its length. Default None: the mesh's first,
                or its parts if it has none.
            range: The values at the ends of the color scale. Default both 0: those of the quantity.
            view_direction: The direction from the model to the viewer. Default zero: obliquely onto the
                model's broad side.
            title: Default None: none.
            length_unit: What to label lengths with. Nothing is converted. Default None: "mm".
        """
        return cast("Report", _call_mesh_draw(locals()))

    def draw_memory(
        self,
        *,
        width: int | None = None,
        height: int | None = None,
        quantity: str | None = None,
        range: ArrayLike | None = None,
        view_direction: ArrayLike | None = None,
        title: str | None = None,
        length_unit: str | None = None,
        context: Context | None = None,
    ) -> bytes:
        """As `Mesh.draw`, to bytes.

        Args:
            width: In pixels, from 200 to 8192. Default 1280.
            height: In pixels, from 200 to 8192. Default 800.
            quantity: The quantity to color by; a vector by its length. Default None: the mesh's first,
                or its parts if it has none.
            range: The values at the ends of the color scale. Default both 0: those of the quantity.
            view_direction: The direction from the model to the viewer. Default zero: obliquely onto the
                model's broad side.
            title: Default None: none.
            length_unit: What to label lengths with. Nothing is converted. Default None: "mm".
        """
        return cast("bytes", _call_mesh_draw_memory(locals()))

    def fillet(
        self,
        *,
        radius: float | None = None,
        points: ArrayLike | None = None,
        node_ids: ArrayLike | None = None,
        edges: ArrayLike | None = None,
        stations: ArrayLike | None = None,
        parts: Sequence[str | int] | None = None,
        angle: float | None = None,
        transition: float | None = None,
        chord: float | None = None,
        element_size: float | None = None,
        across: int | None = None,
        along: int | None = None,
        all: bool | None = None,
        clamp: bool | None = None,
        context: Context | None = None,
    ) -> Mesh:
        """Rounds the picked sharp edges with a rolling ball, and blends the corners between them. The rest
        of the mesh keeps its nodes, ids, quads and parts, and a deck stays a deck. A radius that does
        not fit is `ErrorCode.DATA`, with the places, and the figure `largest_radius` if a smaller one
        fits.

        Figures: `fillets`, `corners`, `length`, `radius.min` and `.max`, `chord_reached`,
        `removed_elements` and `added_elements`. Quantity: "radius", on the fillets' elements.

        Args:
            radius: Of every fillet that has no stations. `Mesh.refillet` takes 0 to restore the sharp
                edge. Default -1: none.
            points (point_count, 3): x, y and z of points. Each picks the nearest sharp chain, or the
                fillet under it.
            node_ids (node_count): The ids of nodes, which pick as points do.
            edges (edge_count, 2): Two node ids for each single edge to round, however flat. Not for
                existing fillets.
            stations (station_count, 4): x, y, z and a radius, for the place on the nearest picked chain
                or fillet. If nothing is picked, these pick. The radius varies smoothly between
                stations. Beyond them it stays, or in `Mesh.refillet` returns to the old one.
            parts: Ids or names of the parts or sets to pick in. Default: all.
            angle: An edge is sharp if the normal turns by more than this. Default 30.
            transition: The length over which `Mesh.refillet` returns to the old radius. Default -1: six
                times the change.
            chord: The farthest that an element may lie from the true fillet. Default -1: 1/200 of the
                smallest radius.
            element_size: The length of the elements along a fillet. Default -1: as the mesh has them.
            across: How many elements lie across a fillet. Default 0: by the chord.
            along: How many lie along it. Default 0: by the size and the chord.
            all: 1 picks every sharp edge. Not for `Mesh.refillet`. Default 0.
            clamp: 1 reduces the radius where it does not fit, with a warning. Default 0.
        """
        return cast("Mesh", _call_mesh_fillet(locals()))

    def refillet(
        self,
        *,
        radius: float | None = None,
        points: ArrayLike | None = None,
        node_ids: ArrayLike | None = None,
        edges: ArrayLike | None = None,
        stations: ArrayLike | None = None,
        parts: Sequence[str | int] | None = None,
        angle: float | None = None,
        transition: float | None = None,
        chord: float | None = None,
        element_size: float | None = None,
        across: int | None = None,
        along: int | None = None,
        all: bool | None = None,
        clamp: bool | None = None,
        context: Context | None = None,
    ) -> Mesh:
        """As `Mesh.fillet`, but recognizes the picked fillets and gives them a new radius. With stations,
        only the stretch between them changes.

        Further figures: `old_radius` (at the first pick), `old_radii` (of each fillet) and `noise`.

        Args:
            radius: Of every fillet that has no stations. `Mesh.refillet` takes 0 to restore the sharp
                edge. Default -1: none.
            points (point_count, 3): x, y and z of points. Each picks the nearest sharp chain, or the
                fillet under it.
            node_ids (node_count): The ids of nodes, which pick as points do.
            edges (edge_count, 2): Two node ids for each single edge to round, however flat. Not for
                existing fillets.
            stations (station_count, 4): x, y, z and a radius, for the place on the nearest picked chain
                or fillet. If nothing is picked, these pick. The radius varies smoothly between
                stations. Beyond them it stays, or in `Mesh.refillet` returns to the old one.
            parts: Ids or names of the parts or sets to pick in. Default: all.
            angle: An edge is sharp if the normal turns by more than this. Default 30.
            transition: The length over which `Mesh.refillet` returns to the old radius. Default -1: six
                times the change.
            chord: The farthest that an element may lie from the true fillet. Default -1: 1/200 of the
                smallest radius.
            element_size: The length of the elements along a fillet. Default -1: as the mesh has them.
            across: How many elements lie across a fillet. Default 0: by the chord.
            along: How many lie along it. Default 0: by the size and the chord.
            all: 1 picks every sharp edge. Not for `Mesh.refillet`. Default 0.
            clamp: 1 reduces the radius where it does not fit, with a warning. Default 0.
        """
        return cast("Mesh", _call_mesh_refillet(locals()))

    def fillet_preview(
        self,
        *,
        radius: float | None = None,
        points: ArrayLike | None = None,
        node_ids: ArrayLike | None = None,
        edges: ArrayLike | None = None,
        stations: ArrayLike | None = None,
        parts: Sequence[str | int] | None = None,
        angle: float | None = None,
        transition: float | None = None,
        chord: float | None = None,
        element_size: float | None = None,
        across: int | None = None,
        along: int | None = None,
        all: bool | None = None,
        clamp: bool | None = None,
        context: Context | None = None,
    ) -> Chains:
        """Gives the fillets that `Mesh.fillet` would make, with the same errors and warnings, but no mesh.

        Args:
            radius: Of every fillet that has no stations. `Mesh.refillet` takes 0 to restore the sharp
                edge. Default -1: none.
            points (point_count, 3): x, y and z of points. Each picks the nearest sharp chain, or the
                fillet under it.
            node_ids (node_count): The ids of nodes, which pick as points do.
            edges (edge_count, 2): Two node ids for each single edge to round, however flat. Not for
                existing fillets.
            stations (station_count, 4): x, y, z and a radius, for the place on the nearest picked chain
                or fillet. If nothing is picked, these pick. The radius varies smoothly between
                stations. Beyond them it stays, or in `Mesh.refillet` returns to the old one.
            parts: Ids or names of the parts or sets to pick in. Default: all.
            angle: An edge is sharp if the normal turns by more than this. Default 30.
            transition: The length over which `Mesh.refillet` returns to the old radius. Default -1: six
                times the change.
            chord: The farthest that an element may lie from the true fillet. Default -1: 1/200 of the
                smallest radius.
            element_size: The length of the elements along a fillet. Default -1: as the mesh has them.
            across: How many elements lie across a fillet. Default 0: by the chord.
            along: How many lie along it. Default 0: by the size and the chord.
            all: 1 picks every sharp edge. Not for `Mesh.refillet`. Default 0.
            clamp: 1 reduces the radius where it does not fit, with a warning. Default 0.
        """
        return cast("Chains", _call_mesh_fillet_preview(locals()))

    def refillet_preview(
        self,
        *,
        radius: float | None = None,
        points: ArrayLike | None = None,
        node_ids: ArrayLike | None = None,
        edges: ArrayLike | None = None,
        stations: ArrayLike | None = None,
        parts: Sequence[str | int] | None = None,
        angle: float | None = None,
        transition: float | None = None,
        chord: float | None = None,
        element_size: float | None = None,
        across: int | None = None,
        along: int | None = None,
        all: bool | None = None,
        clamp: bool | None = None,
        context: Context | None = None,
    ) -> Chains:
        """The same for `Mesh.refillet`.

        Args:
            radius: Of every fillet that has no stations. `Mesh.refillet` takes 0 to restore the sharp
                edge. Default -1: none.
            points (point_count, 3): x, y and z of points. Each picks the nearest sharp chain, or the
                fillet under it.
            node_ids (node_count): The ids of nodes, which pick as points do.
            edges (edge_count, 2): Two node ids for each single edge to round, however flat. Not for
                existing fillets.
            stations (station_count, 4): x, y, z and a radius, for the place on the nearest picked chain
                or fillet. If nothing is picked, these pick. The radius varies smoothly between
                stations. Beyond them it stays, or in `Mesh.refillet` returns to the old one.
            parts: Ids or names of the parts or sets to pick in. Default: all.
            angle: An edge is sharp if the normal turns by more than this. Default 30.
            transition: The length over which `Mesh.refillet` returns to the old radius. Default -1: six
                times the change.
            chord: The farthest that an element may lie from the true fillet. Default -1: 1/200 of the
                smallest radius.
            element_size: The length of the elements along a fillet. Default -1: as the mesh has them.
            across: How many elements lie across a fillet. Default 0: by the chord.
            along: How many lie along it. Default 0: by the size and the chord.
            all: 1 picks every sharp edge. Not for `Mesh.refillet`. Default 0.
            clamp: 1 reduces the radius where it does not fit, with a warning. Default 0.
        """
        return cast("Chains", _call_mesh_refillet_preview(locals()))

    def find_chains(
        self,
        *,
        radius: float | None = None,
        points: ArrayLike | None = None,
        node_ids: ArrayLike | None = None,
        edges: ArrayLike | None = None,
        stations: ArrayLike | None = None,
        parts: Sequence[str | int] | None = None,
        angle: float | None = None,
        transition: float | None = None,
        chord: float | None = None,
        element_size: float | None = None,
        across: int | None = None,
        along: int | None = None,
        all: bool | None = None,
        clamp: bool | None = None,
        context: Context | None = None,
    ) -> Chains:
        """Lists the picked sharp chains, or all if none is picked, the longest first. Figure: `chains`.

        Args:
            radius: Of every fillet that has no stations. `Mesh.refillet` takes 0 to restore the sharp
                edge. Default -1: none.
            points (point_count, 3): x, y and z of points. Each picks the nearest sharp chain, or the
                fillet under it.
            node_ids (node_count): The ids of nodes, which pick as points do.
            edges (edge_count, 2): Two node ids for each single edge to round, however flat. Not for
                existing fillets.
            stations (station_count, 4): x, y, z and a radius, for the place on the nearest picked chain
                or fillet. If nothing is picked, these pick. The radius varies smoothly between
                stations. Beyond them it stays, or in `Mesh.refillet` returns to the old one.
            parts: Ids or names of the parts or sets to pick in. Default: all.
            angle: An edge is sharp if the normal turns by more than this. Default 30.
            transition: The length over which `Mesh.refillet` returns to the old radius. Default -1: six
                times the change.
            chord: The farthest that an element may lie from the true fillet. Default -1: 1/200 of the
                smallest radius.
            element_size: The length of the elements along a fillet. Default -1: as the mesh has them.
            across: How many elements lie across a fillet. Default 0: by the chord.
            along: How many lie along it. Default 0: by the size and the chord.
            all: 1 picks every sharp edge. Not for `Mesh.refillet`. Default 0.
            clamp: 1 reduces the radius where it does not fit, with a warning. Default 0.
        """
        return cast("Chains", _call_mesh_find_chains(locals()))

    def find_fillets(
        self,
        *,
        radius: float | None = None,
        points: ArrayLike | None = None,
        node_ids: ArrayLike | None = None,
        edges: ArrayLike | None = None,
        stations: ArrayLike | None = None,
        parts: Sequence[str | int] | None = None,
        angle: float | None = None,
        transition: float | None = None,
        chord: float | None = None,
        element_size: float | None = None,
        across: int | None = None,
        along: int | None = None,
        all: bool | None = None,
        clamp: bool | None = None,
        context: Context | None = None,
    ) -> Chains:
        """Lists the picked fillets that the mesh has, or all if none is picked. Figure: `chains`.

        Args:
            radius: Of every fillet that has no stations. `Mesh.refillet` takes 0 to restore the sharp
                edge. Default -1: none.
            points (point_count, 3): x, y and z of points. Each picks the nearest sharp chain, or the
                fillet under it.
            node_ids (node_count): The ids of nodes, which pick as points do.
            edges (edge_count, 2): Two node ids for each single edge to round, however flat. Not for
                existing fillets.
            stations (station_count, 4): x, y, z and a radius, for the place on the nearest picked chain
                or fillet. If nothing is picked, these pick. The radius varies smoothly between
                stations. Beyond them it stays, or in `Mesh.refillet` returns to the old one.
            parts: Ids or names of the parts or sets to pick in. Default: all.
            angle: An edge is sharp if the normal turns by more than this. Default 30.
            transition: The length over which `Mesh.refillet` returns to the old radius. Default -1: six
                times the change.
            chord: The farthest that an element may lie from the true fillet. Default -1: 1/200 of the
                smallest radius.
            element_size: The length of the elements along a fillet. Default -1: as the mesh has them.
            across: How many elements lie across a fillet. Default 0: by the chord.
            along: How many lie along it. Default 0: by the size and the chord.
            all: 1 picks every sharp edge. Not for `Mesh.refillet`. Default 0.
            clamp: 1 reduces the radius where it does not fit, with a warning. Default 0.
        """
        return cast("Chains", _call_mesh_find_fillets(locals()))

    def curvature(self, *, reach: float | None = None, context: Context | None = None) -> Mesh:
        """Makes a copy of the mesh with three node quantities: "curvature", the principal curvature of the
        larger size, which is positive where the mesh is convex; "cross_curvature", the other; and the
        vector "curvature_direction", of the first. Each is fitted to a node's neighbors and all nodes
        within `reach`, which may be 0.
        """
        return cast("Mesh", _call_mesh_curvature(locals()))

    @staticmethod
    def boolean(
        operation: Operation,
        meshes: Sequence[Mesh | None],
        *,
        gap: float | None = None,
        bridge: float | None = None,
        chord: float | None = None,
        angle: float | None = None,
        context: Context | None = None,
    ) -> Mesh:
        """As `Body.boolean`, for meshes, whose parts are their faces. The figure `sources` lists for each
        part of the result its `id`, its `input` from 1, and the `face` that it has there.

        Args:
            gap: Edges this far apart are joined, and faces this far apart are flush. Default -1:
                estimated for each input.
            bridge: The widest opening that is bridged, with a warning. A wider one is an error whose
                places are the unmatched edges. Default -1: 3% of the input's size.
            chord: The farthest that the triangles which decide the topology may lie from their
                surfaces. Default -1: 1/10,000 of each input's size, or less for an exact result.
            angle: As in `TessellationOptions`. Default 20.
        """
        return cast("Mesh", _call_mesh_boolean(locals()))

    @property
    def quantity_names(self) -> list[str]:
        """`quantity_name` for every index."""
        return list(iter(map(self.quantity_name, itertools.count()).__next__, None))


class Mold(Handle):
    """A core and a cavity, with their parting line."""

    _release = c.dsm_mold_release

    @staticmethod
    def create(
        part: Body,
        *,
        pull: ArrayLike | None = None,
        shrink: ArrayLike | None = None,
        margins: ArrayLike | None = None,
        block: ArrayLike | None = None,
        steps: Sequence[MoldStep] | None = None,
        complete: bool | None = None,
        gap: float | None = None,
        bridge: float | None = None,
        chord: float | None = None,
        angle: float | None = None,
        context: Context | None = None,
    ) -> Mold:
        """Splits a block around a part, which may be torn, into a core and a cavity. They are exact if the
        part is. The source of a face is input 1 for the part, 2 for the parting surface and 3 for the
        block.

        Figures: those of `Body.draft`; those of `Body.boolean` after `core.` and `cavity.`;
        `block.min`, `block.max` and `block.axes`; `parting_line.length`, `parting_line.loops`,
        `parting_faces`, `shut_offs` and `locked_area`.

        Args:
            pull: The direction in which the cavity leaves. Default zero: that with the least undercut.
            shrink: The part is scaled about the origin by 1 more than this, along x, y and z.
            margins: The steel on each side of the part, along each of the block's axes. Default zero:
                15% of the part's size.
            block: Instead, the size of the block, with the part in its middle.
            steps: The steps, each initialized.
            complete: 1 if the steps name all of the parting line. A leak in it is then an error, whose
                places are a way through.
            gap: Edges this far apart are joined, and faces this far apart are flush. Default -1:
                estimated for each input.
            bridge: The widest opening that is bridged, with a warning. A wider one is an error whose
                places are the unmatched edges. Default -1: 3% of the input's size.
            chord: The farthest that the triangles which decide the topology may lie from their
                surfaces. Default -1: 1/10,000 of each input's size, or less for an exact result.
            angle: As in `TessellationOptions`. Default 20.
        """
        return cast("Mold", _call_mold_create(locals()))

    @staticmethod
    def from_job(
        part: Body,
        path: m.PathLike,
        *,
        gap: float | None = None,
        bridge: float | None = None,
        chord: float | None = None,
        angle: float | None = None,
        context: Context | None = None,
    ) -> Mold:
        """As `Mold.create`, with the options and steps of a job file.

        Args:
            gap: Edges this far apart are joined, and faces this far apart are flush. Default -1:
                estimated for each input.
            bridge: The widest opening that is bridged, with a warning. A wider one is an error whose
                places are the unmatched edges. Default -1: 3% of the input's size.
            chord: The farthest that the triangles which decide the topology may lie from their
                surfaces. Default -1: 1/10,000 of each input's size, or less for an exact result.
            angle: As in `TessellationOptions`. Default 20.
        """
        return cast("Mold", _call_mold_from_job(locals()))

    def body(self, which: MoldPart, *, context: Context | None = None) -> Body:
        """Gives one of the mold's bodies."""
        return cast("Body", _call_mold_body(locals()))

    @property
    def loop_count(self) -> int:
        """How many loops the parting line has."""
        return cast("int", _call_mold_loop_count(locals()))

    def loop(self, index: int) -> NDArray[np.float64]:
        """Gives a view of x, y and z of a loop's points, of which the last is the first again. The longest
        loop is first.

        Returns:
            points (count, 3)
        """
        return cast("NDArray[np.float64]", _call_mold_loop(locals()))

    def draw(
        self,
        path: m.PathLike,
        *,
        width: int | None = None,
        height: int | None = None,
        quantity: str | None = None,
        range: ArrayLike | None = None,
        view_direction: ArrayLike | None = None,
        title: str | None = None,
        length_unit: str | None = None,
        context: Context | None = None,
    ) -> Report:
        """As `Mesh.draw`: the mold opened like a book, with the part between its halves and the parting
        line in red.

        Args:
            width: In pixels, from 200 to 8192. Default 1280.
            height: In pixels, from 200 to 8192. Default 800.
            quantity: The quantity to color by; a vector by its length. Default None: the mesh's first,
                or its parts if it has none.
            range: The values at the ends of the color scale. Default both 0: those of the quantity.
            view_direction: The direction from the model to the viewer. Default zero: obliquely onto the
                model's broad side.
            title: Default None: none.
            length_unit: What to label lengths with. Nothing is converted. Default None: "mm".
        """
        return cast("Report", _call_mold_draw(locals()))

    def draw_memory(
        self,
        *,
        width: int | None = None,
        height: int | None = None,
        quantity: str | None = None,
        range: ArrayLike | None = None,
        view_direction: ArrayLike | None = None,
        title: str | None = None,
        length_unit: str | None = None,
        context: Context | None = None,
    ) -> bytes:
        """As `Mold.draw`, to bytes.

        Args:
            width: In pixels, from 200 to 8192. Default 1280.
            height: In pixels, from 200 to 8192. Default 800.
            quantity: The quantity to color by; a vector by its length. Default None: the mesh's first,
                or its parts if it has none.
            range: The values at the ends of the color scale. Default both 0: those of the quantity.
            view_direction: The direction from the model to the viewer. Default zero: obliquely onto the
                model's broad side.
            title: Default None: none.
            length_unit: What to label lengths with. Nothing is converted. Default None: "mm".
        """
        return cast("bytes", _call_mold_draw_memory(locals()))

    @property
    def loops(self) -> list[NDArray[np.float64]]:
        """`loop` for every index."""
        return [self.loop(index) for index in range(self.loop_count)]


class Profile(Handle):
    """A section in the xy plane: one outline and its voids, of exact curves."""

    _release = c.dsm_profile_release

    @staticmethod
    def create(
        *,
        loop_sizes: ArrayLike | None = None,
        corners: ArrayLike | None = None,
        bulges: ArrayLike | None = None,
        curves: Sequence[Curve | None] | None = None,
        gap: float | None = None,
        context: Context | None = None,
    ) -> Profile:
        """Makes a profile. An outline that is open, crosses itself or is not the only one is
        `ErrorCode.DATA`, with the place.

        Args:
            loop_sizes (loop_count): How many corners each has.
            corners (sum(loop_sizes), 2): x and y of each corner, loop after loop.
            bulges (sum(loop_sizes)): For each corner, the tangent of a quarter of the turn of the side
                that leaves it: 0 for a line, and 1 for half a circle counterclockwise. None makes all
                sides straight.
            curves: They are joined end to end. Copies and strays are left out.
            gap: The widest gap to close. Default -1: 1/1,000 of the profile's size.
        """
        return cast("Profile", _call_profile_create(locals()))

    @staticmethod
    def tee(
        flange_length: float,
        web_length: float,
        flange_thickness: float,
        web_thickness: float,
        *,
        corner_radius: float | None = None,
        context: Context | None = None,
    ) -> Profile:
        """Makes a T: a flange along y at the +x end of a web, with `corner_radius` (or 0) on all eight
        corners. From a round billet, it gets the light control net of the fan mapping wherever that
        does not fold.
        """
        return cast("Profile", _call_profile_tee(locals()))

    @staticmethod
    def read(
        path: m.PathLike,
        *,
        layers: Sequence[str | int] | None = None,
        unit: float | None = None,
        gap: float | None = None,
        encoding: str | None = None,
        context: Context | None = None,
    ) -> Profile:
        """Reads a profile in millimeters: from a drawing if `path` ends in ".dxf", and else from a table
        of corners.

        Args:
            layers: The layers of a drawing to read, in any case.
            unit: The millimeters in one unit of the file. Default -1: what the file says, or else 1.
            gap: As in `ProfileData`.
            encoding: As in `ReadOptions`.
        """
        return cast("Profile", _call_profile_read(locals()))

    @staticmethod
    def read_memory(
        data: bytes | bytearray | memoryview,
        name: str,
        *,
        layers: Sequence[str | int] | None = None,
        unit: float | None = None,
        gap: float | None = None,
        encoding: str | None = None,
        context: Context | None = None,
    ) -> Profile:
        """As `Profile.read`, from the bytes that are called `name`.

        Args:
            layers: The layers of a drawing to read, in any case.
            unit: The millimeters in one unit of the file. Default -1: what the file says, or else 1.
            gap: As in `ProfileData`.
            encoding: As in `ReadOptions`.
        """
        return cast("Profile", _call_profile_read_memory(locals()))

    def extrude(
        self,
        *,
        billet_radius: float | None = None,
        billet_radius_y: float | None = None,
        billet: Profile | None = None,
        length: float | None = None,
        entry_length: float | None = None,
        exit_length: float | None = None,
        entry_tilt: float | None = None,
        exit_tilt: float | None = None,
        shift: ArrayLike | None = None,
        land: float | None = None,
        straight: bool | None = None,
        context: Context | None = None,
    ) -> Die:
        """Makes the die from a billet to the profile. Every section of it is a simple curve, and smaller
        than the one before. A profile that does not fit, or tangents that fold the wall, are
        `ErrorCode.DATA`, with the place.

        Figures: `outlet_area` (net of voids), `billet_area`, `extrusion_ratio`,
        `circumscribing_circle.diameter` and `.center`, `flow_center`, `profile_shift`, `sections.z` and
        `.area` (17 each), `steepest_wall_angle` and `_point`, `undercut_angle`, `mapping.method`,
        `.area_error` and `.stretch`, `control_points` and `mandrels`.

        Args:
            billet_radius: Of a round billet, or along x of an elliptical one.
            billet_radius_y: Along y. Default 0: the billet is round.
            billet: A convex outline in place of the radii; its centroid is put on the axis. Default
                None.
            length: From the inlet at z = 0 to the outlet.
            entry_length: The length of the wall's tangent at the inlet. Default -1: `length`.
            exit_length: The same at the outlet.
            entry_tilt: The angle of the inlet's tangent to the axis, toward the way that the metal
                flows. Default 0.
            exit_tilt: The same at the outlet.
            shift: Where the profile's centroid lies. Default: on the axis.
            land: The length of a straight bearing after the outlet. Default 0.
            straight: 1 makes a straight die, and ignores the tangents. Default 0.
        """
        return cast("Die", _call_profile_extrude(locals()))


class Surface(Handle):
    """An exact surface, without trim loops."""

    _release = c.dsm_surface_release

    @staticmethod
    def create(
        *,
        kind: SurfaceKind | None = None,
        domain: ArrayLike | None = None,
        closed: ArrayLike | None = None,
        periodic: ArrayLike | None = None,
        origin: ArrayLike | None = None,
        axis: ArrayLike | None = None,
        x_axis: ArrayLike | None = None,
        radius: float | None = None,
        minor_radius: float | None = None,
        angle: float | None = None,
        distance: float | None = None,
        profile: Curve | None = None,
        base: Surface | None = None,
        degree: ArrayLike | None = None,
        points: ArrayLike | None = None,
        weights: ArrayLike | None = None,
        knots_u: ArrayLike | None = None,
        knots_v: ArrayLike | None = None,
        coefficients: ArrayLike | None = None,
        context: Context | None = None,
    ) -> Surface:
        """Makes a surface from a copy of the data.

        Args:
            kind: One of the `SurfaceKind` values.
            domain: Coming out: the least and greatest u, then those of v. They may be infinite.
            closed: Coming out: 1 if the surface meets itself along this parameter, which then wraps
                around.
            periodic: As in `CurveData`.
            origin: See the kinds.
            axis: See the kinds.
            x_axis: Going in, it is made square to `axis`, and zero means any.
            radius: See the kinds.
            minor_radius: Of a torus.
            angle: Between a cone's side and its axis, in degrees.
            distance: Of an offset.
            profile: Of a revolution or an extrusion. Coming out, the surface owns it.
            base: Of an offset. Coming out, the surface owns it.
            degree: From 1 to 31.
            points (point_count[0], point_count[1], 3): x, y and z of each, with v running fastest, and
                not multiplied by its weight.
            weights (point_count[0], point_count[1]): As in `CurveData`.
            knots_u (knot_count[0]): As in `CurveData`.
            knots_v (knot_count[1]): As in `CurveData`.
            coefficients (degree[0] + 1, degree[1] + 1, 3): x, y and z for each power up to the degrees,
                with that of v running fastest. Coming out, it is None unless the NURBS is a single
                polynomial from 0 to 1.
        """
        return cast("Surface", _call_surface_create(locals()))

    @staticmethod
    def fit(
        points: ArrayLike,
        *,
        degree: int | None = None,
        tolerance: float | None = None,
        context: Context | None = None,
    ) -> Surface:
        """As `Curve.fit`, for a grid of `rows` along u by `columns` along v, with v running fastest.

        Args:
            points (rows, columns, 3)
            degree: Default 3. It is lowered where there are too few points.
            tolerance: Default 0: pass through the points. Else pass this near to them, with few control
                points.
        """
        return cast("Surface", _call_surface_fit(locals()))

    def refine(
        self,
        *,
        degree: ArrayLike | None = None,
        knots_u: ArrayLike | None = None,
        knots_v: ArrayLike | None = None,
        context: Context | None = None,
    ) -> Surface:
        """As `Curve.refine`. A surface without ends, and an offset, have no exact NURBS form.

        Args:
            degree: Raise the degree to at least this. Default 0.
            knots_u (knot_count[0]): Within the domain, in any order. A knot is never repeated more
                often than the degree.
            knots_v (knot_count[1]): Within the domain, in any order. A knot is never repeated more
                often than the degree.
        """
        return cast("Surface", _call_surface_refine(locals()))

    @property
    def data(self) -> SurfaceData:
        """Gives the surface."""
        return cast("SurfaceData", _call_surface_data(locals()))

    def evaluate(self, parameters: ArrayLike, *, context: Context | None = None) -> NDArray[np.float64]:
        """Evaluates the surface at the pairs of u and v.

        `points` and `normals` get 3 numbers for each pair; normals have length 1, also at a pole.
        `derivatives` gets 15: by u, v, u twice, u and v, and v twice.

        Args:
            parameters (count, 2)

        Returns:
            points (count, 3)
        """
        return cast("NDArray[np.float64]", _call_surface_evaluate(locals()))

    def evaluate_with_derivatives(
        self, parameters: ArrayLike, *, context: Context | None = None
    ) -> tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.float64]]:
        """Evaluates the surface at the pairs of u and v.

        `points` and `normals` get 3 numbers for each pair; normals have length 1, also at a pole.
        `derivatives` gets 15: by u, v, u twice, u and v, and v twice.

        Args:
            parameters (count, 2)

        Returns:
            points (count, 3), normals (count, 3), derivatives (count, 5, 3)
        """
        return cast(
            "tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.float64]]",
            _call_surface_evaluate_with_derivatives(locals()),
        )

    def project(self, points: ArrayLike, *, context: Context | None = None) -> NDArray[np.float64]:
        """For each of the points, puts u and v of the surface's nearest point into `parameters`.

        Args:
            points (count, 3)

        Returns:
            parameters (count, 2)
        """
        return cast("NDArray[np.float64]", _call_surface_project(locals()))

    def morph(
        self,
        field: Field,
        *,
        scale: float | None = None,
        parts: Sequence[str | int] | None = None,
        press_direction: ArrayLike | None = None,
        tolerance: float | None = None,
        angle_tolerance: float | None = None,
        keep_knots: bool | None = None,
        tessellation: TessellationOptions | None = None,
        context: Context | None = None,
    ) -> Surface:
        """Moves a surface that has ends by `scale` times the field. With `keep_knots`, a NURBS keeps its
        degrees, knots and weights, and a polynomial stays one. Its parameters keep their meaning, so
        your trim curves stay valid.

        Figures: `largest_move`, `tolerance`, `largest_deviation` (from where the field takes it) and
        `control_points`.

        Args:
            scale: The share of the field to apply. Default 1.
            parts: The parts to move, named as for `Mesh.select` or `Body.select`. The others stay, and
                are part of the result.
            press_direction: The direction of the press stroke, either way, to look for new undercuts.
                Default zero: no check.
            tolerance: The farthest that a moved surface may lie from where the field takes it. Default
                -1: 1/100,000 of the model's size.
            angle_tolerance: How much the angle across a body's tangent edge may change. Default 0.1.
            keep_knots: 1 keeps the degrees, knots and weights of surfaces, and warns if they then miss
                the tolerance. Default 0.
            tessellation: For a body's preview, on which new undercuts are found. Default None: the
                defaults.
        """
        return cast("Surface", _call_surface_morph(locals()))

    def compensate(
        self,
        springback: Field,
        *,
        scale: float | None = None,
        parts: Sequence[str | int] | None = None,
        press_direction: ArrayLike | None = None,
        tolerance: float | None = None,
        angle_tolerance: float | None = None,
        keep_knots: bool | None = None,
        tessellation: TessellationOptions | None = None,
        context: Context | None = None,
    ) -> Surface:
        """As `Surface.morph`, by minus `scale` times the field.

        Args:
            scale: The share of the field to apply. Default 1.
            parts: The parts to move, named as for `Mesh.select` or `Body.select`. The others stay, and
                are part of the result.
            press_direction: The direction of the press stroke, either way, to look for new undercuts.
                Default zero: no check.
            tolerance: The farthest that a moved surface may lie from where the field takes it. Default
                -1: 1/100,000 of the model's size.
            angle_tolerance: How much the angle across a body's tangent edge may change. Default 0.1.
            keep_knots: 1 keeps the degrees, knots and weights of surfaces, and warns if they then miss
                the tolerance. Default 0.
            tessellation: For a body's preview, on which new undercuts are found. Default None: the
                defaults.
        """
        return cast("Surface", _call_surface_compensate(locals()))


class Table(Handle):
    """Points with a vector at each, read from a text table."""

    _release = c.dsm_table_release

    @staticmethod
    def read(
        path: m.PathLike,
        *,
        columns: Sequence[str | int] | None = None,
        kind: TableKind | None = None,
        decimal: DecimalMark | None = None,
        encoding: str | None = None,
        context: Context | None = None,
    ) -> Table:
        """Reads rows of x, y, z, dx, dy, dz with any usual separator, decimal mark, header and encoding.
        What is damaged or ambiguous is `ErrorCode.FORMAT`, with its line.

        Args:
            columns: The columns of x, y, z and the three after them, each by its heading or by its
                number from 1.
            kind: A `TableKind` value. Default `TableKind.AUTO`.
            decimal: A `DecimalMark` value. Default `DecimalMark.AUTO`.
            encoding: As in `ReadOptions`.
        """
        return cast("Table", _call_table_read(locals()))

    @staticmethod
    def read_memory(
        data: bytes | bytearray | memoryview,
        *,
        name: str | None = None,
        columns: Sequence[str | int] | None = None,
        kind: TableKind | None = None,
        decimal: DecimalMark | None = None,
        encoding: str | None = None,
        context: Context | None = None,
    ) -> Table:
        """As `Table.read`, from the bytes. Messages call them `name`, which may be None.

        Args:
            columns: The columns of x, y, z and the three after them, each by its heading or by its
                number from 1.
            kind: A `TableKind` value. Default `TableKind.AUTO`.
            decimal: A `DecimalMark` value. Default `DecimalMark.AUTO`.
            encoding: As in `ReadOptions`.
        """
        return cast("Table", _call_table_read_memory(locals()))

    @property
    def count(self) -> int:
        """How many rows the table has."""
        return cast("int", _call_table_count(locals()))

    @property
    def points(self) -> NDArray[np.float64]:
        """x, y and z of each row's point.

        Returns:
            (count, 3)
        """
        return cast("NDArray[np.float64]", _call_table_points(locals()))

    @property
    def vectors(self) -> NDArray[np.float64]:
        """As `Table.points`, for the vectors.

        Returns:
            (count, 3)
        """
        return cast("NDArray[np.float64]", _call_table_vectors(locals()))


# How each struct and each function is converted.
_dsm_mesh_arrays = m.Layout(
    c.dsm_mesh_arrays,
    c.dsm_mesh_arrays_init,
    MeshArrays,
    m.Array("nodes", ct.c_double, "node_count", 3),
    m.Array("node_ids", ct.c_int64, "node_count"),
    m.Array("elements", ct.c_uint32, "element_count", "corners_per_element"),
    m.Array("element_ids", ct.c_int64, "element_count"),
    m.Array("part_ids", ct.c_int64, "element_count"),
    m.Array("listed_part_ids", ct.c_int64, "listed_part_count"),
    m.Texts("listed_part_names", "listed_part_count"),
)
_dsm_quantity = m.Layout(
    c.dsm_quantity,
    c.dsm_quantity_init,
    Quantity,
    m.Text("name"),
    m.Enum("location", Location),
    m.Enum("unit", Unit),
    m.Array("values", ct.c_double, "value_count", any_shape=True),
)
_dsm_fit_options = m.Layout(
    c.dsm_fit_options,
    c.dsm_fit_options_init,
    None,
    m.Number("degree", ct.c_size_t),
    m.Number("tolerance", ct.c_double),
)
_dsm_refine_options = m.Layout(
    c.dsm_refine_options,
    c.dsm_refine_options_init,
    None,
    m.Fixed("degree", ct.c_size_t, 2),
    m.Array("knots_u", ct.c_double, "knot_count[0]", slot="knots[0]"),
    m.Array("knots_v", ct.c_double, "knot_count[1]", slot="knots[1]"),
)
_dsm_curve_data = m.Layout(
    c.dsm_curve_data,
    c.dsm_curve_data_init,
    CurveData,
    m.Enum("kind", CurveKind),
    m.Flag("periodic"),
    m.Fixed("range", ct.c_double, 2),
    m.Fixed("origin", ct.c_double, 3),
    m.Fixed("x_axis", ct.c_double, 3),
    m.Fixed("y_axis", ct.c_double, 3),
    m.Number("degree", ct.c_size_t),
    m.Array("points", ct.c_double, "point_count", 3),
    m.Array("weights", ct.c_double, "point_count", optional=True),
    m.Array("knots", ct.c_double, "knot_count"),
)
_dsm_surface_data = m.Layout(
    c.dsm_surface_data,
    c.dsm_surface_data_init,
    SurfaceData,
    m.Enum("kind", SurfaceKind),
    m.Fixed("domain", ct.c_double, 4),
    m.Fixed("closed", ct.c_int32, 2),
    m.Fixed("periodic", ct.c_int32, 2),
    m.Fixed("origin", ct.c_double, 3),
    m.Fixed("axis", ct.c_double, 3),
    m.Fixed("x_axis", ct.c_double, 3),
    m.Number("radius", ct.c_double),
    m.Number("minor_radius", ct.c_double),
    m.Number("angle", ct.c_double),
    m.Number("distance", ct.c_double),
    m.Handle("profile", Curve),
    m.Handle("base", Surface),
    m.Fixed("degree", ct.c_size_t, 2),
    m.Array("points", ct.c_double, "point_count[0]", "point_count[1]", 3),
    m.Array("weights", ct.c_double, "point_count[0]", "point_count[1]", optional=True),
    m.Array("knots_u", ct.c_double, "knot_count[0]", slot="knots[0]"),
    m.Array("knots_v", ct.c_double, "knot_count[1]", slot="knots[1]"),
    m.Array(
        "coefficients", ct.c_double, lambda s: s.degree[0] + 1, lambda s: s.degree[1] + 1, 3, optional=True
    ),
)
_dsm_face = m.Layout(
    c.dsm_face,
    c.dsm_face_init,
    Face,
    m.Number("id", ct.c_int64),
    m.Text("name"),
    m.Handle("surface", Surface),
    m.Flag("reversed"),
    m.Flag("has_color"),
    m.Fixed("color", ct.c_double, 3),
    m.Array("loop_sizes", ct.c_size_t, "loop_count"),
    m.Handles("trims", Curve, lambda s: m.total(s.loop_sizes, s.loop_count)),
    m.Handles("edges", Curve, lambda s: m.total(s.loop_sizes, s.loop_count)),
    m.Array("edge_indices", ct.c_int64, lambda s: m.total(s.loop_sizes, s.loop_count)),
    m.Number("part", ct.c_size_t),
    m.Text("part_name"),
    m.Flag("is_solid"),
    m.Number("shell", ct.c_int32),
    m.Number("source_input", ct.c_size_t),
    m.Number("source_face_id", ct.c_int64),
)
_dsm_body_options = m.Layout(c.dsm_body_options, c.dsm_body_options_init, None, m.Number("sew", ct.c_double))
_dsm_tessellation_options = m.Layout(
    c.dsm_tessellation_options,
    c.dsm_tessellation_options_init,
    TessellationOptions,
    m.Number("chord", ct.c_double),
    m.Number("angle", ct.c_double),
    m.Flag("by_part"),
)
_dsm_read_options = m.Layout(
    c.dsm_read_options,
    c.dsm_read_options_init,
    ReadOptions,
    m.Text("format"),
    m.Text("encoding"),
    m.Path("include_folder"),
    m.Number("sew", ct.c_double),
)
_dsm_write_options = m.Layout(
    c.dsm_write_options,
    c.dsm_write_options_init,
    WriteOptions,
    m.Text("format"),
    m.Flag("text"),
    m.Flag("overwrite_includes"),
)
_dsm_table_options = m.Layout(
    c.dsm_table_options,
    c.dsm_table_options_init,
    None,
    m.Texts("columns", "column_count"),
    m.Enum("kind", TableKind),
    m.Enum("decimal", DecimalMark),
    m.Text("encoding"),
)
_dsm_field_options = m.Layout(
    c.dsm_field_options,
    c.dsm_field_options_init,
    None,
    m.Number("noise", ct.c_double),
    m.Array("symmetry_planes", ct.c_double, "symmetry_plane_count", 6),
    m.Number("search_distance", ct.c_double),
    m.Number("skin_offset", ct.c_double),
    m.Enum("align", Align),
)
_dsm_hold_options = m.Layout(
    c.dsm_hold_options,
    c.dsm_hold_options_init,
    None,
    m.Handle("region", Mesh),
    m.Array("boxes", ct.c_double, "box_count", 6),
    m.Number("transition", ct.c_double),
)
_dsm_morph_options = m.Layout(
    c.dsm_morph_options,
    c.dsm_morph_options_init,
    None,
    m.Number("scale", ct.c_double),
    m.Texts("parts", "part_count"),
    m.Fixed("press_direction", ct.c_double, 3),
    m.Number("tolerance", ct.c_double),
    m.Number("angle_tolerance", ct.c_double),
    m.Flag("keep_knots"),
    m.Struct("tessellation", _dsm_tessellation_options),
)
_dsm_offset_options = m.Layout(
    c.dsm_offset_options,
    c.dsm_offset_options_init,
    None,
    m.Number("distance", ct.c_double),
    m.Number("gap", ct.c_double),
    m.Texts("parts", "part_count"),
)
_dsm_deviation_options = m.Layout(
    c.dsm_deviation_options,
    c.dsm_deviation_options_init,
    None,
    m.Number("tolerance", ct.c_double),
    m.Flag("align"),
)
_dsm_picture_options = m.Layout(
    c.dsm_picture_options,
    c.dsm_picture_options_init,
    None,
    m.Number("width", ct.c_uint32),
    m.Number("height", ct.c_uint32),
    m.Text("quantity"),
    m.Fixed("range", ct.c_double, 2),
    m.Fixed("view_direction", ct.c_double, 3),
    m.Text("title"),
    m.Text("length_unit"),
)
_dsm_chain = m.Layout(
    c.dsm_chain,
    c.dsm_chain_init,
    Chain,
    m.Array("spine", ct.c_double, "section_count", 3),
    m.Array("left", ct.c_double, "section_count", 3),
    m.Array("right", ct.c_double, "section_count", 3),
    m.Array("radii", ct.c_double, "section_count"),
    m.Array("node_ids", ct.c_int64, "section_count", optional=True),
    m.Fixed("point", ct.c_double, 3),
    m.Number("length", ct.c_double),
    m.Flag("closed"),
    m.Flag("convex"),
)
_dsm_fillet_options = m.Layout(
    c.dsm_fillet_options,
    c.dsm_fillet_options_init,
    None,
    m.Number("radius", ct.c_double),
    m.Array("points", ct.c_double, "point_count", 3),
    m.Array("node_ids", ct.c_int64, "node_count"),
    m.Array("edges", ct.c_int64, "edge_count", 2),
    m.Array("stations", ct.c_double, "station_count", 4),
    m.Texts("parts", "part_count"),
    m.Number("angle", ct.c_double),
    m.Number("transition", ct.c_double),
    m.Number("chord", ct.c_double),
    m.Number("element_size", ct.c_double),
    m.Number("across", ct.c_size_t),
    m.Number("along", ct.c_size_t),
    m.Flag("all"),
    m.Flag("clamp"),
)
_dsm_profile_data = m.Layout(
    c.dsm_profile_data,
    c.dsm_profile_data_init,
    None,
    m.Array("loop_sizes", ct.c_size_t, "loop_count"),
    m.Array("corners", ct.c_double, lambda s: m.total(s.loop_sizes, s.loop_count), 2),
    m.Array("bulges", ct.c_double, lambda s: m.total(s.loop_sizes, s.loop_count)),
    m.Handles("curves", Curve, "curve_count"),
    m.Number("gap", ct.c_double),
)
_dsm_profile_options = m.Layout(
    c.dsm_profile_options,
    c.dsm_profile_options_init,
    None,
    m.Texts("layers", "layer_count"),
    m.Number("unit", ct.c_double),
    m.Number("gap", ct.c_double),
    m.Text("encoding"),
)
_dsm_extrude_options = m.Layout(
    c.dsm_extrude_options,
    c.dsm_extrude_options_init,
    None,
    m.Number("billet_radius", ct.c_double),
    m.Number("billet_radius_y", ct.c_double),
    m.Handle("billet", Profile),
    m.Number("length", ct.c_double),
    m.Number("entry_length", ct.c_double),
    m.Number("exit_length", ct.c_double),
    m.Number("entry_tilt", ct.c_double),
    m.Number("exit_tilt", ct.c_double),
    m.Fixed("shift", ct.c_double, 2),
    m.Number("land", ct.c_double),
    m.Flag("straight"),
)
_dsm_prism_options = m.Layout(
    c.dsm_prism_options,
    c.dsm_prism_options_init,
    None,
    m.Fixed("origin", ct.c_double, 3),
    m.Fixed("axis", ct.c_double, 3),
    m.Fixed("x_axis", ct.c_double, 3),
    m.Number("depth", ct.c_double),
    m.Number("draft", ct.c_double),
    m.Number("clearance", ct.c_double),
)
_dsm_solid_options = m.Layout(
    c.dsm_solid_options,
    c.dsm_solid_options_init,
    None,
    m.Number("gap", ct.c_double),
    m.Number("bridge", ct.c_double),
    m.Number("chord", ct.c_double),
    m.Number("angle", ct.c_double),
)
_dsm_couple = m.Layout(
    c.dsm_couple,
    c.dsm_couple_init,
    Couple,
    m.Number("left_face_id", ct.c_int64),
    m.Number("right_face_id", ct.c_int64),
    m.Array("points", ct.c_double, "point_count", 3),
)
_dsm_mold_step = m.Layout(
    c.dsm_mold_step,
    c.dsm_mold_step_init,
    MoldStep,
    m.Enum("kind", MoldStepKind),
    m.Array("face_ids", ct.c_int64, "face_count"),
    m.Array("edge_points", ct.c_double, "edge_count", 3),
    m.Fixed("direction", ct.c_double, 3),
    m.Handle("surface", Body),
)
_dsm_mold_options = m.Layout(
    c.dsm_mold_options,
    c.dsm_mold_options_init,
    None,
    m.Fixed("pull", ct.c_double, 3),
    m.Fixed("shrink", ct.c_double, 3),
    m.Fixed("margins", ct.c_double, 3),
    m.Fixed("block", ct.c_double, 3),
    m.Structs("steps", _dsm_mold_step, "step_count"),
    m.Flag("complete"),
)
_dsm_graded_weight = m.Layout(
    c.dsm_graded_weight,
    c.dsm_graded_weight_init,
    GradedWeight,
    m.Number("width", ct.c_double),
    m.Array("stops", ct.c_double, "stop_count", 2),
    m.Text("formula"),
    m.Callback("callback", _callbacks.graded_callback),
)
_dsm_graded_material = m.Layout(
    c.dsm_graded_material,
    c.dsm_graded_material_init,
    GradedMaterial,
    m.Text("name"),
    m.Fixed("color", ct.c_double, 3),
    m.Texts("value_names", "value_count"),
    m.Array("values", ct.c_double, "value_count"),
)
_dsm_voxel_options = m.Layout(
    c.dsm_voxel_options,
    c.dsm_voxel_options_init,
    None,
    m.Fixed("spacing", ct.c_double, 3),
    m.Fixed("low", ct.c_double, 3),
    m.Fixed("high", ct.c_double, 3),
    m.Number("first_layer", ct.c_size_t),
    m.Number("layer_count", ct.c_size_t),
    m.Number("bands", ct.c_size_t),
    m.Number("dither", ct.c_int32),
)
_call_body_create = Function(
    c.dsm_body_create,
    m.JobContext(),
    m.Structs("faces", _dsm_face, "face_count"),
    m.Count("face_count"),
    m.Keywords("options", _dsm_body_options),
    m.HandleOut("body", Body),
    m.JobReport(),
)
_call_body_from_mesh = Function(
    c.dsm_body_from_mesh, m.JobContext(), m.Handle("mesh", Mesh), m.HandleOut("body", Body), m.JobReport()
)
_call_body_select = Function(
    c.dsm_body_select,
    m.JobContext(),
    m.Handle("self", Body),
    m.Texts("parts", "part_count"),
    m.Count("part_count"),
    m.HandleOut("selected", Body),
    m.JobReport(),
)
_call_body_face_count = Function(
    c.dsm_body_face_count, m.Handle("self", Body), returns=m.Number("return_", ct.c_size_t, slot="return")
)
_call_body_face = Function(
    c.dsm_body_get_face,
    m.Handle("self", Body),
    m.Number("index", ct.c_size_t),
    m.StructOut("face", _dsm_face),
)
_call_body_tessellate = Function(
    c.dsm_body_tessellate,
    m.JobContext(),
    m.Handle("self", Body),
    m.Keywords("options", _dsm_tessellation_options),
    m.HandleOut("mesh", Mesh),
    m.JobReport(),
)
_call_body_describe = Function(
    c.dsm_body_describe,
    m.JobContext(),
    m.Handle("self", Body),
    m.Keywords("options", _dsm_tessellation_options),
    m.JobReport(),
)
_call_body_read = Function(
    c.dsm_body_read,
    m.JobContext(),
    m.Path("path"),
    m.Keywords("options", _dsm_read_options),
    m.HandleOut("body", Body),
    m.JobReport(),
)
_call_body_read_memory = Function(
    c.dsm_body_read_memory,
    m.JobContext(),
    m.Bytes("data", "size"),
    m.Count("size"),
    m.Text("name", optional=True),
    m.Keywords("options", _dsm_read_options),
    m.HandleOut("body", Body),
    m.JobReport(),
)
_call_body_write = Function(
    c.dsm_body_write,
    m.JobContext(),
    m.Handle("self", Body),
    m.Path("path"),
    m.Keywords("options", _dsm_write_options),
    m.JobReport(),
)
_call_body_write_memory = Function(
    c.dsm_body_write_memory,
    m.JobContext(),
    m.Handle("self", Body),
    m.Keywords("options", _dsm_write_options),
    m.BufferOut("buffer"),
    m.JobReport(),
)
_call_body_morph = Function(
    c.dsm_body_morph,
    m.JobContext(),
    m.Handle("self", Body),
    m.Handle("field", Field),
    m.Keywords("options", _dsm_morph_options),
    m.HandleOut("moved", Body),
    m.Omitted(),
    m.JobReport(),
)
_call_body_morph_with_preview = Function(
    c.dsm_body_morph,
    m.JobContext(),
    m.Handle("self", Body),
    m.Handle("field", Field),
    m.Keywords("options", _dsm_morph_options),
    m.HandleOut("moved", Body),
    m.HandleOut("preview", Mesh),
    m.JobReport(),
)
_call_body_compensate = Function(
    c.dsm_body_compensate,
    m.JobContext(),
    m.Handle("self", Body),
    m.Handle("springback", Field),
    m.Keywords("options", _dsm_morph_options),
    m.HandleOut("compensated", Body),
    m.Omitted(),
    m.JobReport(),
)
_call_body_compensate_with_preview = Function(
    c.dsm_body_compensate,
    m.JobContext(),
    m.Handle("self", Body),
    m.Handle("springback", Field),
    m.Keywords("options", _dsm_morph_options),
    m.HandleOut("compensated", Body),
    m.HandleOut("preview", Mesh),
    m.JobReport(),
)
_call_body_box = Function(
    c.dsm_body_box,
    m.JobContext(),
    m.Array("low", ct.c_double, 3),
    m.Array("high", ct.c_double, 3),
    m.HandleOut("body", Body),
    m.JobReport(),
)
_call_body_cylinder = Function(
    c.dsm_body_cylinder,
    m.JobContext(),
    m.Array("start", ct.c_double, 3),
    m.Array("end", ct.c_double, 3),
    m.Number("radius", ct.c_double),
    m.HandleOut("body", Body),
    m.JobReport(),
)
_call_body_cone = Function(
    c.dsm_body_cone,
    m.JobContext(),
    m.Array("start", ct.c_double, 3),
    m.Array("end", ct.c_double, 3),
    m.Number("start_radius", ct.c_double),
    m.Number("end_radius", ct.c_double),
    m.HandleOut("body", Body),
    m.JobReport(),
)
_call_body_sphere = Function(
    c.dsm_body_sphere,
    m.JobContext(),
    m.Array("center", ct.c_double, 3),
    m.Number("radius", ct.c_double),
    m.HandleOut("body", Body),
    m.JobReport(),
)
_call_body_prism = Function(
    c.dsm_body_prism,
    m.JobContext(),
    m.Handle("profile", Profile),
    m.Keywords("options", _dsm_prism_options),
    m.HandleOut("body", Body),
    m.JobReport(),
)
_call_body_pipe = Function(
    c.dsm_body_pipe,
    m.JobContext(),
    m.Array("points", ct.c_double, "count", 3),
    m.Count("count"),
    m.Number("radius", ct.c_double),
    m.Number("bend", ct.c_double, optional=True),
    m.HandleOut("body", Body),
    m.JobReport(),
)
_call_body_pipe_along = Function(
    c.dsm_body_pipe_along,
    m.JobContext(),
    m.Handles("curves", Curve, "count"),
    m.Count("count"),
    m.Number("radius", ct.c_double),
    m.HandleOut("body", Body),
    m.JobReport(),
)
_call_body_transform = Function(
    c.dsm_body_transform,
    m.JobContext(),
    m.Handle("self", Body),
    m.Array("matrix", ct.c_double, 3, 4),
    m.HandleOut("result", Body),
    m.JobReport(),
)
_call_body_boolean = Function(
    c.dsm_body_boolean,
    m.JobContext(),
    m.Enum("operation", Operation),
    m.Handles("bodies", Body, "count"),
    m.Count("count"),
    m.Keywords("options", _dsm_solid_options),
    m.HandleOut("result", Body),
    m.JobReport(),
)
_call_body_close = Function(
    c.dsm_body_close,
    m.JobContext(),
    m.Handle("self", Body),
    m.Keywords("options", _dsm_solid_options),
    m.HandleOut("result", Body),
    m.JobReport(),
)
_call_body_split = Function(
    c.dsm_body_split,
    m.JobContext(),
    m.Handle("self", Body),
    m.Handle("sheet", Body),
    m.Keywords("options", _dsm_solid_options),
    m.HandleOut("back", Body),
    m.HandleOut("front", Body),
    m.JobReport(),
)
_call_body_insert = Function(
    c.dsm_body_insert,
    m.JobContext(),
    m.Handle("self", Body),
    m.Handle("sketch", Profile),
    m.Keywords("prism", _dsm_prism_options),
    m.Keywords("options", _dsm_solid_options),
    m.HandleOut("insert", Body),
    m.HandleOut("pocketed", Body),
    m.JobReport(),
)
_call_body_contains = Function(
    c.dsm_body_contains,
    m.JobContext(),
    m.Handle("self", Body),
    m.Array("points", ct.c_double, "count", 3),
    m.Count("count"),
    m.Keywords("options", _dsm_solid_options),
    m.ArrayOut("inside", ct.c_uint8, "count"),
    m.JobReport(),
)
_call_body_contains_with_report = Function(
    c.dsm_body_contains,
    m.JobContext(),
    m.Handle("self", Body),
    m.Array("points", ct.c_double, "count", 3),
    m.Count("count"),
    m.Keywords("options", _dsm_solid_options),
    m.ArrayOut("inside", ct.c_uint8, "count"),
    m.ReportOut(),
)
_call_body_find_couples = Function(
    c.dsm_body_find_couples,
    m.JobContext(),
    m.Handle("self", Body),
    m.Keywords("options", _dsm_solid_options),
    m.HandleOut("couples", Couples),
    m.JobReport(),
)
_call_body_draft = Function(
    c.dsm_body_draft,
    m.JobContext(),
    m.Handle("self", Body),
    m.Array("pull", ct.c_double, 3, optional=True),
    m.Keywords("options", _dsm_solid_options),
    m.HandleOut("mesh", Mesh),
    m.JobReport(),
)
_call_chains_count = Function(
    c.dsm_chains_count, m.Handle("self", Chains), returns=m.Number("return_", ct.c_size_t, slot="return")
)
_call_chains_get = Function(
    c.dsm_chains_get,
    m.Handle("self", Chains),
    m.Number("index", ct.c_size_t),
    m.StructOut("chain", _dsm_chain),
)
_call_chains_surface = Function(
    c.dsm_chains_surface,
    m.JobContext(),
    m.Handle("self", Chains),
    m.Number("index", ct.c_size_t),
    m.HandleOut("surface", Surface),
    m.JobReport(),
)
_call_couples_count = Function(
    c.dsm_couples_count, m.Handle("self", Couples), returns=m.Number("return_", ct.c_size_t, slot="return")
)
_call_couples_get = Function(
    c.dsm_couples_get,
    m.Handle("self", Couples),
    m.Number("index", ct.c_size_t),
    m.StructOut("couple", _dsm_couple),
)
_call_curve_create = Function(
    c.dsm_curve_create,
    m.JobContext(),
    m.Keywords("data", _dsm_curve_data),
    m.HandleOut("curve", Curve),
    m.JobReport(),
)
_call_curve_fit = Function(
    c.dsm_curve_fit,
    m.JobContext(),
    m.Array("points", ct.c_double, "count", 3),
    m.Count("count"),
    m.Keywords("options", _dsm_fit_options),
    m.HandleOut("curve", Curve),
    m.JobReport(),
)
_call_curve_refine = Function(
    c.dsm_curve_refine,
    m.JobContext(),
    m.Handle("self", Curve),
    m.Keywords("options", _dsm_refine_options),
    m.HandleOut("refined", Curve),
    m.JobReport(),
)
_call_curve_data = Function(
    c.dsm_curve_get_data, m.Handle("self", Curve), m.StructOut("data", _dsm_curve_data)
)
_call_curve_evaluate = Function(
    c.dsm_curve_evaluate,
    m.JobContext(),
    m.Handle("self", Curve),
    m.Array("parameters", ct.c_double, "count"),
    m.Count("count"),
    m.ArrayOut("points", ct.c_double, "count", 3),
    m.Omitted(),
    m.JobReport(),
)
_call_curve_evaluate_with_derivatives = Function(
    c.dsm_curve_evaluate,
    m.JobContext(),
    m.Handle("self", Curve),
    m.Array("parameters", ct.c_double, "count"),
    m.Count("count"),
    m.ArrayOut("points", ct.c_double, "count", 3),
    m.ArrayOut("derivatives", ct.c_double, "count", 2, 3),
    m.JobReport(),
)
_call_curve_project = Function(
    c.dsm_curve_project,
    m.JobContext(),
    m.Handle("self", Curve),
    m.Array("points", ct.c_double, "count", 3),
    m.Count("count"),
    m.ArrayOut("parameters", ct.c_double, "count"),
    m.JobReport(),
)
_call_die_wall = Function(
    c.dsm_die_wall, m.JobContext(), m.Handle("self", Die), m.HandleOut("wall", Surface), m.JobReport()
)
_call_die_body = Function(
    c.dsm_die_body,
    m.JobContext(),
    m.Handle("self", Die),
    m.Number("insert_diameter", ct.c_double, optional=True),
    m.HandleOut("body", Body),
    m.JobReport(),
)
_call_die_mesh = Function(
    c.dsm_die_mesh,
    m.JobContext(),
    m.Handle("self", Die),
    m.Number("element_size", ct.c_double),
    m.HandleOut("mesh", Mesh),
    m.JobReport(),
)
_call_die_draw = Function(
    c.dsm_die_draw,
    m.JobContext(),
    m.Handle("self", Die),
    m.Path("path"),
    m.Keywords("options", _dsm_picture_options),
    m.JobReport(),
)
_call_die_draw_memory = Function(
    c.dsm_die_draw_memory,
    m.JobContext(),
    m.Handle("self", Die),
    m.Keywords("options", _dsm_picture_options),
    m.BufferOut("buffer"),
    m.JobReport(),
)
_call_field_from_vectors = Function(
    c.dsm_field_from_vectors,
    m.JobContext(),
    m.Array("points", ct.c_double, "count", 3),
    m.Array("vectors", ct.c_double, "count", 3),
    m.Count("count"),
    m.Keywords("options", _dsm_field_options),
    m.HandleOut("field", Field),
    m.JobReport(),
)
_call_field_from_table = Function(
    c.dsm_field_from_table,
    m.JobContext(),
    m.Handle("table", Table),
    m.Keywords("options", _dsm_field_options),
    m.HandleOut("field", Field),
    m.JobReport(),
)
_call_field_from_meshes = Function(
    c.dsm_field_from_meshes,
    m.JobContext(),
    m.Handle("formed", Mesh, optional=True),
    m.Handle("nominal", Mesh, optional=True),
    m.Handle("sprung", Mesh),
    m.Keywords("options", _dsm_field_options),
    m.HandleOut("field", Field),
    m.JobReport(),
)
_call_field_from_scan = Function(
    c.dsm_field_from_scan,
    m.JobContext(),
    m.Handle("formed", Mesh, optional=True),
    m.Handle("nominal", Mesh, optional=True),
    m.Handle("scan", Mesh),
    m.Keywords("options", _dsm_field_options),
    m.HandleOut("field", Field),
    m.JobReport(),
)
_call_field_hold = Function(
    c.dsm_field_hold,
    m.JobContext(),
    m.Handle("self", Field),
    m.Keywords("options", _dsm_hold_options),
    m.HandleOut("held", Field),
    m.JobReport(),
)
_call_field_evaluate = Function(
    c.dsm_field_evaluate,
    m.JobContext(),
    m.Handle("self", Field),
    m.Array("points", ct.c_double, "count", 3),
    m.Count("count"),
    m.ArrayOut("vectors", ct.c_double, "count", 3),
    m.Omitted(),
    m.JobReport(),
)
_call_field_evaluate_with_gradients = Function(
    c.dsm_field_evaluate,
    m.JobContext(),
    m.Handle("self", Field),
    m.Array("points", ct.c_double, "count", 3),
    m.Count("count"),
    m.ArrayOut("vectors", ct.c_double, "count", 3),
    m.ArrayOut("gradients", ct.c_double, "count", 3, 3),
    m.JobReport(),
)
_call_graded_create = Function(
    c.dsm_graded_create,
    m.JobContext(),
    m.Handle("object", GradedObject),
    m.Structs("materials", _dsm_graded_material, "material_count"),
    m.Count("material_count"),
    m.Structs("palette", _dsm_graded_material, "palette_count", optional=True),
    m.Count("palette_count"),
    m.Keywords("options", _dsm_solid_options),
    m.HandleOut("graded", Graded),
    m.JobReport(),
)
_call_graded_read = Function(
    c.dsm_graded_read,
    m.JobContext(),
    m.Path("path"),
    m.Keywords("options", _dsm_read_options),
    m.HandleOut("graded", Graded),
    m.JobReport(),
)
_call_graded_read_memory = Function(
    c.dsm_graded_read_memory,
    m.JobContext(),
    m.Bytes("data", "size"),
    m.Count("size"),
    m.Text("name", optional=True),
    m.Keywords("options", _dsm_read_options),
    m.HandleOut("graded", Graded),
    m.JobReport(),
)
_call_graded_write = Function(
    c.dsm_graded_write,
    m.JobContext(),
    m.Handle("self", Graded),
    m.Path("path"),
    m.Flag("embed", optional=True),
    m.JobReport(),
)
_call_graded_write_memory = Function(
    c.dsm_graded_write_memory, m.JobContext(), m.Handle("self", Graded), m.BufferOut("buffer"), m.JobReport()
)
_call_graded_material_count = Function(
    c.dsm_graded_material_count,
    m.Handle("self", Graded),
    returns=m.Number("return_", ct.c_size_t, slot="return"),
)
_call_graded_material_name = Function(
    c.dsm_graded_material_name,
    m.Handle("self", Graded),
    m.Number("index", ct.c_size_t),
    returns=m.Text("return_", slot="return"),
)
_call_graded_bounds = Function(
    c.dsm_graded_get_bounds,
    m.Handle("self", Graded),
    m.ArrayOut("low", ct.c_double, 3),
    m.ArrayOut("high", ct.c_double, 3),
)
_call_graded_sample = Function(
    c.dsm_graded_sample,
    m.JobContext(),
    m.Handle("self", Graded),
    m.Array("points", ct.c_double, "count", 3),
    m.Count("count"),
    m.ArrayOut("fractions", ct.c_double, "count", lambda s: c.dsm_graded_material_count(s.self)),
    m.JobReport(),
)
_call_graded_sample_with_report = Function(
    c.dsm_graded_sample,
    m.JobContext(),
    m.Handle("self", Graded),
    m.Array("points", ct.c_double, "count", 3),
    m.Count("count"),
    m.ArrayOut("fractions", ct.c_double, "count", lambda s: c.dsm_graded_material_count(s.self)),
    m.ReportOut(),
)
_call_graded_sample_elements = Function(
    c.dsm_graded_sample_elements,
    m.JobContext(),
    m.Handle("self", Graded),
    m.Array("nodes", ct.c_double, "node_count", 3),
    m.Count("node_count"),
    m.Array("elements", ct.c_uint32, "element_count", "corners_per_element"),
    m.Count("element_count"),
    m.Count("corners_per_element"),
    m.ArrayOut("fractions", ct.c_double, "element_count", lambda s: c.dsm_graded_material_count(s.self)),
    m.JobReport(),
)
_call_graded_sample_elements_with_report = Function(
    c.dsm_graded_sample_elements,
    m.JobContext(),
    m.Handle("self", Graded),
    m.Array("nodes", ct.c_double, "node_count", 3),
    m.Count("node_count"),
    m.Array("elements", ct.c_uint32, "element_count", "corners_per_element"),
    m.Count("element_count"),
    m.Count("corners_per_element"),
    m.ArrayOut("fractions", ct.c_double, "element_count", lambda s: c.dsm_graded_material_count(s.self)),
    m.ReportOut(),
)
_call_graded_mix = Function(
    c.dsm_graded_mix,
    m.JobContext(),
    m.Handle("self", Graded),
    m.Text("property"),
    m.Array("fractions", ct.c_double, "count", lambda s: c.dsm_graded_material_count(s.self)),
    m.Count("count"),
    m.ArrayOut("values", ct.c_double, "count"),
    m.JobReport(),
)
_call_graded_measure = Function(
    c.dsm_graded_measure,
    m.JobContext(),
    m.Handle("self", Graded),
    m.Number("samples", ct.c_size_t, optional=True),
    m.Omitted(),
    m.JobReport(),
)
_call_graded_count_voxels = Function(
    c.dsm_graded_count_voxels,
    m.JobContext(),
    m.Handle("self", Graded),
    m.Keywords("options", _dsm_voxel_options),
    m.ArrayOut("counts", ct.c_size_t, 3),
    m.JobReport(),
)
_call_graded_count_voxels_with_report = Function(
    c.dsm_graded_count_voxels,
    m.JobContext(),
    m.Handle("self", Graded),
    m.Keywords("options", _dsm_voxel_options),
    m.ArrayOut("counts", ct.c_size_t, 3),
    m.ReportOut(),
)
_call_graded_voxelize = Function(
    c.dsm_graded_voxelize,
    m.JobContext(),
    m.Handle("self", Graded),
    m.Keywords("options", _dsm_voxel_options),
    m.ArrayOut(
        "fractions",
        ct.c_double,
        lambda s: m.voxels(s.context, s.self, s.options, 2),
        lambda s: m.voxels(s.context, s.self, s.options, 1),
        lambda s: m.voxels(s.context, s.self, s.options, 0),
        lambda s: c.dsm_graded_material_count(s.self),
    ),
    m.Size("fractions"),
    m.JobReport(),
)
_call_graded_voxelize_with_report = Function(
    c.dsm_graded_voxelize,
    m.JobContext(),
    m.Handle("self", Graded),
    m.Keywords("options", _dsm_voxel_options),
    m.ArrayOut(
        "fractions",
        ct.c_double,
        lambda s: m.voxels(s.context, s.self, s.options, 2),
        lambda s: m.voxels(s.context, s.self, s.options, 1),
        lambda s: m.voxels(s.context, s.self, s.options, 0),
        lambda s: c.dsm_graded_material_count(s.self),
    ),
    m.Size("fractions"),
    m.ReportOut(),
)
_call_graded_write_voxels = Function(
    c.dsm_graded_write_voxels,
    m.JobContext(),
    m.Handle("self", Graded),
    m.Path("path"),
    m.Keywords("options", _dsm_voxel_options),
    m.JobReport(),
)
_call_graded_write_elements = Function(
    c.dsm_graded_write_elements,
    m.JobContext(),
    m.Handle("self", Graded),
    m.Path("mesh_path"),
    m.Path("path"),
    m.Number("bands", ct.c_size_t, optional=True),
    m.Struct("reading", _dsm_read_options, optional=True),
    m.Struct("writing", _dsm_write_options, optional=True),
    m.JobReport(),
)
_call_graded_boundary = Function(
    c.dsm_graded_boundary,
    m.JobContext(),
    m.Handle("self", Graded),
    m.Text("at", optional=True),
    m.HandleOut("body", Body),
    m.JobReport(),
)
_call_graded_draw = Function(
    c.dsm_graded_draw,
    m.JobContext(),
    m.Handle("self", Graded),
    m.Array("origin", ct.c_double, 3, optional=True),
    m.Array("normal", ct.c_double, 3, optional=True),
    m.Path("path"),
    m.Keywords("options", _dsm_picture_options),
    m.JobReport(),
)
_call_graded_draw_memory = Function(
    c.dsm_graded_draw_memory,
    m.JobContext(),
    m.Handle("self", Graded),
    m.Array("origin", ct.c_double, 3, optional=True),
    m.Array("normal", ct.c_double, 3, optional=True),
    m.Keywords("options", _dsm_picture_options),
    m.BufferOut("buffer"),
    m.JobReport(),
)
_call_graded_composition_uniform = Function(
    c.dsm_graded_composition_uniform,
    m.JobContext(),
    m.Text("material"),
    m.HandleOut("composition", GradedComposition),
    m.JobReport(),
)
_call_graded_composition_stops = Function(
    c.dsm_graded_composition_stops,
    m.JobContext(),
    m.Handle("along", GradedParameter),
    m.Array("values", ct.c_double, "count"),
    m.Texts("materials", "count"),
    m.Count("count"),
    m.HandleOut("composition", GradedComposition),
    m.JobReport(),
)
_call_graded_composition_blend = Function(
    c.dsm_graded_composition_blend,
    m.JobContext(),
    m.Handles("distances", GradedParameter, "count"),
    m.Texts("materials", "count"),
    m.Array("powers", ct.c_double, "count", optional=True),
    m.Count("count"),
    m.HandleOut("composition", GradedComposition),
    m.JobReport(),
)
_call_graded_composition_formulas = Function(
    c.dsm_graded_composition_formulas,
    m.JobContext(),
    m.Handles("parameters", GradedParameter, "parameter_count", optional=True),
    m.Texts("names", "parameter_count", optional=True),
    m.Count("parameter_count"),
    m.Texts("materials", "material_count"),
    m.Texts("formulas", "material_count"),
    m.Count("material_count"),
    m.Flag("normalize", optional=True),
    m.HandleOut("composition", GradedComposition),
    m.JobReport(),
)
_call_graded_composition_callback = Function(
    c.dsm_graded_composition_callback,
    m.JobContext(),
    m.Handles("parameters", GradedParameter, "parameter_count", optional=True),
    m.Count("parameter_count"),
    m.Texts("materials", "material_count"),
    m.Count("material_count"),
    m.Flag("normalize", optional=True),
    m.Callback("callback", _callbacks.graded_callback),
    m.Omitted(),
    m.HandleOut("composition", GradedComposition),
    m.JobReport(),
)
_call_graded_composition_sweep = Function(
    c.dsm_graded_composition_sweep,
    m.JobContext(),
    m.Handle("self", GradedComposition),
    m.Array("points", ct.c_double, "count", 3),
    m.Count("count"),
    m.Number("bend", ct.c_double, optional=True),
    m.Array("x_axis", ct.c_double, 3, optional=True),
    m.HandleOut("composition", GradedComposition),
    m.JobReport(),
)
_call_graded_object_primitive = Function(
    c.dsm_graded_object_primitive,
    m.JobContext(),
    m.Handle("shape", GradedShape),
    m.Handle("composition", GradedComposition),
    m.HandleOut("object", GradedObject),
    m.JobReport(),
)
_call_graded_object_boolean = Function(
    c.dsm_graded_object_boolean,
    m.JobContext(),
    m.Enum("operation", Operation),
    m.Handle("first", GradedObject),
    m.Handle("second", GradedObject),
    m.Number("alpha", ct.c_double),
    m.Struct("first_weight", _dsm_graded_weight, optional=True),
    m.Struct("second_weight", _dsm_graded_weight, optional=True),
    m.HandleOut("object", GradedObject),
    m.JobReport(),
)
_call_graded_object_join = Function(
    c.dsm_graded_object_join,
    m.JobContext(),
    m.Handles("members", GradedObject, "count"),
    m.Count("count"),
    m.HandleOut("object", GradedObject),
    m.JobReport(),
)
_call_graded_parameter_axis = Function(
    c.dsm_graded_parameter_axis,
    m.JobContext(),
    m.Array("origin", ct.c_double, 3),
    m.Array("direction", ct.c_double, 3),
    m.HandleOut("parameter", GradedParameter),
    m.JobReport(),
)
_call_graded_parameter_azimuth = Function(
    c.dsm_graded_parameter_azimuth,
    m.JobContext(),
    m.Array("origin", ct.c_double, 3),
    m.Array("direction", ct.c_double, 3),
    m.Array("x_axis", ct.c_double, 3, optional=True),
    m.HandleOut("parameter", GradedParameter),
    m.JobReport(),
)
_call_graded_parameter_polar = Function(
    c.dsm_graded_parameter_polar,
    m.JobContext(),
    m.Array("origin", ct.c_double, 3),
    m.Array("direction", ct.c_double, 3),
    m.HandleOut("parameter", GradedParameter),
    m.JobReport(),
)
_call_graded_parameter_distance = Function(
    c.dsm_graded_parameter_distance,
    m.JobContext(),
    m.Enum("entity", Entity),
    m.Array("points", ct.c_double, "count", 3, optional=True),
    m.Count("count"),
    m.HandleOut("parameter", GradedParameter),
    m.JobReport(),
)
_call_graded_parameter_face_distance = Function(
    c.dsm_graded_parameter_face_distance,
    m.JobContext(),
    m.Array("ids", ct.c_int64, "id_count", optional=True),
    m.Count("id_count"),
    m.Texts("names", "name_count", optional=True),
    m.Count("name_count"),
    m.HandleOut("parameter", GradedParameter),
    m.JobReport(),
)
_call_graded_parameter_path_distance = Function(
    c.dsm_graded_parameter_path_distance,
    m.JobContext(),
    m.Array("points", ct.c_double, "count", 3),
    m.Count("count"),
    m.Number("bend", ct.c_double, optional=True),
    m.HandleOut("parameter", GradedParameter),
    m.JobReport(),
)
_call_graded_parameter_shape_distance = Function(
    c.dsm_graded_parameter_shape_distance,
    m.JobContext(),
    m.Handle("shape", GradedShape),
    m.HandleOut("parameter", GradedParameter),
    m.JobReport(),
)
_call_graded_parameter_voxels = Function(
    c.dsm_graded_parameter_voxels,
    m.JobContext(),
    m.Array("values", ct.c_double, "z_count", "y_count", "x_count"),
    m.Size("values"),
    m.Count("x_count"),
    m.Count("y_count"),
    m.Array("origin", ct.c_double, 3),
    m.Array("spacing", ct.c_double, 3),
    m.HandleOut("parameter", GradedParameter),
    m.JobReport(),
)
_call_graded_parameter_read_voxels = Function(
    c.dsm_graded_parameter_read_voxels,
    m.JobContext(),
    m.Path("path"),
    m.Text("array", optional=True),
    m.HandleOut("parameter", GradedParameter),
    m.JobReport(),
)
_call_graded_shape_box = Function(
    c.dsm_graded_shape_box,
    m.JobContext(),
    m.Array("low", ct.c_double, 3),
    m.Array("high", ct.c_double, 3),
    m.HandleOut("shape", GradedShape),
    m.JobReport(),
)
_call_graded_shape_sphere = Function(
    c.dsm_graded_shape_sphere,
    m.JobContext(),
    m.Array("center", ct.c_double, 3),
    m.Number("radius", ct.c_double),
    m.HandleOut("shape", GradedShape),
    m.JobReport(),
)
_call_graded_shape_cone = Function(
    c.dsm_graded_shape_cone,
    m.JobContext(),
    m.Array("start", ct.c_double, 3),
    m.Array("end", ct.c_double, 3),
    m.Number("start_radius", ct.c_double),
    m.Number("end_radius", ct.c_double),
    m.HandleOut("shape", GradedShape),
    m.JobReport(),
)
_call_graded_shape_pipe = Function(
    c.dsm_graded_shape_pipe,
    m.JobContext(),
    m.Array("points", ct.c_double, "count", 3),
    m.Count("count"),
    m.Number("radius", ct.c_double),
    m.Number("bend", ct.c_double, optional=True),
    m.HandleOut("shape", GradedShape),
    m.JobReport(),
)
_call_graded_shape_from_body = Function(
    c.dsm_graded_shape_from_body,
    m.JobContext(),
    m.Handle("body", Body),
    m.HandleOut("shape", GradedShape),
    m.JobReport(),
)
_call_graded_shape_from_mesh = Function(
    c.dsm_graded_shape_from_mesh,
    m.JobContext(),
    m.Handle("mesh", Mesh),
    m.HandleOut("shape", GradedShape),
    m.JobReport(),
)
_call_mesh_create = Function(
    c.dsm_mesh_create,
    m.JobContext(),
    m.Keywords("arrays", _dsm_mesh_arrays),
    m.HandleOut("mesh", Mesh),
    m.JobReport(),
)
_call_mesh_edit = Function(
    c.dsm_mesh_edit,
    m.JobContext(),
    m.Handle("self", Mesh),
    m.Keywords("arrays", _dsm_mesh_arrays),
    m.HandleOut("edited", Mesh),
    m.JobReport(),
)
_call_mesh_arrays = Function(
    c.dsm_mesh_get_arrays, m.Handle("self", Mesh), m.StructOut("arrays", _dsm_mesh_arrays)
)
_call_mesh_select = Function(
    c.dsm_mesh_select,
    m.JobContext(),
    m.Handle("self", Mesh),
    m.Texts("parts", "part_count"),
    m.Count("part_count"),
    m.HandleOut("selected", Mesh),
    m.JobReport(),
)
_call_mesh_describe = Function(c.dsm_mesh_describe, m.JobContext(), m.Handle("self", Mesh), m.JobReport())
_call_mesh_quantity_name = Function(
    c.dsm_mesh_quantity_name,
    m.Handle("self", Mesh),
    m.Number("index", ct.c_size_t),
    returns=m.Text("return_", slot="return"),
)
_call_mesh_quantity = Function(
    c.dsm_mesh_get_quantity, m.Handle("self", Mesh), m.Text("name"), m.StructOut("quantity", _dsm_quantity)
)
_call_mesh_with_quantity = Function(
    c.dsm_mesh_with_quantity,
    m.JobContext(),
    m.Handle("self", Mesh),
    m.Keywords("quantity", _dsm_quantity),
    m.HandleOut("result", Mesh),
    m.JobReport(),
)
_call_mesh_read = Function(
    c.dsm_mesh_read,
    m.JobContext(),
    m.Path("path"),
    m.Keywords("options", _dsm_read_options),
    m.HandleOut("mesh", Mesh),
    m.JobReport(),
)
_call_mesh_read_memory = Function(
    c.dsm_mesh_read_memory,
    m.JobContext(),
    m.Bytes("data", "size"),
    m.Count("size"),
    m.Text("name", optional=True),
    m.Keywords("options", _dsm_read_options),
    m.HandleOut("mesh", Mesh),
    m.JobReport(),
)
_call_mesh_write = Function(
    c.dsm_mesh_write,
    m.JobContext(),
    m.Handle("self", Mesh),
    m.Path("path"),
    m.Keywords("options", _dsm_write_options),
    m.JobReport(),
)
_call_mesh_write_memory = Function(
    c.dsm_mesh_write_memory,
    m.JobContext(),
    m.Handle("self", Mesh),
    m.Keywords("options", _dsm_write_options),
    m.BufferOut("buffer"),
    m.JobReport(),
)
_call_mesh_morph = Function(
    c.dsm_mesh_morph,
    m.JobContext(),
    m.Handle("self", Mesh),
    m.Handle("field", Field),
    m.Keywords("options", _dsm_morph_options),
    m.HandleOut("moved", Mesh),
    m.JobReport(),
)
_call_mesh_compensate = Function(
    c.dsm_mesh_compensate,
    m.JobContext(),
    m.Handle("self", Mesh),
    m.Handle("springback", Field),
    m.Keywords("options", _dsm_morph_options),
    m.HandleOut("compensated", Mesh),
    m.JobReport(),
)
_call_mesh_offset = Function(
    c.dsm_mesh_offset,
    m.JobContext(),
    m.Handle("self", Mesh),
    m.Keywords("options", _dsm_offset_options),
    m.HandleOut("moved", Mesh),
    m.JobReport(),
)
_call_mesh_deviation = Function(
    c.dsm_mesh_deviation,
    m.JobContext(),
    m.Handle("self", Mesh),
    m.Handle("nominal", Mesh),
    m.Keywords("options", _dsm_deviation_options),
    m.HandleOut("result", Mesh),
    m.JobReport(),
)
_call_mesh_draw = Function(
    c.dsm_mesh_draw,
    m.JobContext(),
    m.Handle("self", Mesh),
    m.Path("path"),
    m.Keywords("options", _dsm_picture_options),
    m.JobReport(),
)
_call_mesh_draw_memory = Function(
    c.dsm_mesh_draw_memory,
    m.JobContext(),
    m.Handle("self", Mesh),
    m.Keywords("options", _dsm_picture_options),
    m.BufferOut("buffer"),
    m.JobReport(),
)
_call_mesh_fillet = Function(
    c.dsm_fillet,
    m.JobContext(),
    m.Handle("self", Mesh),
    m.Keywords("options", _dsm_fillet_options),
    m.HandleOut("rounded", Mesh),
    m.JobReport(),
)
_call_mesh_refillet = Function(
    c.dsm_refillet,
    m.JobContext(),
    m.Handle("self", Mesh),
    m.Keywords("options", _dsm_fillet_options),
    m.HandleOut("rounded", Mesh),
    m.JobReport(),
)
_call_mesh_fillet_preview = Function(
    c.dsm_fillet_preview,
    m.JobContext(),
    m.Handle("self", Mesh),
    m.Keywords("options", _dsm_fillet_options),
    m.HandleOut("fillets", Chains),
    m.JobReport(),
)
_call_mesh_refillet_preview = Function(
    c.dsm_refillet_preview,
    m.JobContext(),
    m.Handle("self", Mesh),
    m.Keywords("options", _dsm_fillet_options),
    m.HandleOut("fillets", Chains),
    m.JobReport(),
)
_call_mesh_find_chains = Function(
    c.dsm_mesh_find_chains,
    m.JobContext(),
    m.Handle("self", Mesh),
    m.Keywords("options", _dsm_fillet_options),
    m.HandleOut("chains", Chains),
    m.JobReport(),
)
_call_mesh_find_fillets = Function(
    c.dsm_mesh_find_fillets,
    m.JobContext(),
    m.Handle("self", Mesh),
    m.Keywords("options", _dsm_fillet_options),
    m.HandleOut("fillets", Chains),
    m.JobReport(),
)
_call_mesh_curvature = Function(
    c.dsm_mesh_curvature,
    m.JobContext(),
    m.Handle("self", Mesh),
    m.Number("reach", ct.c_double, optional=True),
    m.HandleOut("result", Mesh),
    m.JobReport(),
)
_call_mesh_boolean = Function(
    c.dsm_mesh_boolean,
    m.JobContext(),
    m.Enum("operation", Operation),
    m.Handles("meshes", Mesh, "count"),
    m.Count("count"),
    m.Keywords("options", _dsm_solid_options),
    m.HandleOut("result", Mesh),
    m.JobReport(),
)
_call_mold_create = Function(
    c.dsm_mold_create,
    m.JobContext(),
    m.Handle("part", Body),
    m.Keywords("options", _dsm_mold_options),
    m.Keywords("solid_options", _dsm_solid_options),
    m.HandleOut("mold", Mold),
    m.JobReport(),
)
_call_mold_from_job = Function(
    c.dsm_mold_from_job,
    m.JobContext(),
    m.Handle("part", Body),
    m.Path("path"),
    m.Keywords("solid_options", _dsm_solid_options),
    m.HandleOut("mold", Mold),
    m.JobReport(),
)
_call_mold_body = Function(
    c.dsm_mold_body,
    m.JobContext(),
    m.Handle("self", Mold),
    m.Enum("which", MoldPart),
    m.HandleOut("body", Body),
    m.JobReport(),
)
_call_mold_loop_count = Function(
    c.dsm_mold_loop_count, m.Handle("self", Mold), returns=m.Number("return_", ct.c_size_t, slot="return")
)
_call_mold_loop = Function(
    c.dsm_mold_get_loop,
    m.Handle("self", Mold),
    m.Number("index", ct.c_size_t),
    m.ArrayView("points", ct.c_double, "count", 3),
    m.CountOut("count"),
)
_call_mold_draw = Function(
    c.dsm_mold_draw,
    m.JobContext(),
    m.Handle("self", Mold),
    m.Path("path"),
    m.Keywords("options", _dsm_picture_options),
    m.JobReport(),
)
_call_mold_draw_memory = Function(
    c.dsm_mold_draw_memory,
    m.JobContext(),
    m.Handle("self", Mold),
    m.Keywords("options", _dsm_picture_options),
    m.BufferOut("buffer"),
    m.JobReport(),
)
_call_profile_create = Function(
    c.dsm_profile_create,
    m.JobContext(),
    m.Keywords("data", _dsm_profile_data),
    m.HandleOut("profile", Profile),
    m.JobReport(),
)
_call_profile_tee = Function(
    c.dsm_profile_tee,
    m.JobContext(),
    m.Number("flange_length", ct.c_double),
    m.Number("web_length", ct.c_double),
    m.Number("flange_thickness", ct.c_double),
    m.Number("web_thickness", ct.c_double),
    m.Number("corner_radius", ct.c_double, optional=True),
    m.HandleOut("profile", Profile),
    m.JobReport(),
)
_call_profile_read = Function(
    c.dsm_profile_read,
    m.JobContext(),
    m.Path("path"),
    m.Keywords("options", _dsm_profile_options),
    m.HandleOut("profile", Profile),
    m.JobReport(),
)
_call_profile_read_memory = Function(
    c.dsm_profile_read_memory,
    m.JobContext(),
    m.Bytes("data", "size"),
    m.Count("size"),
    m.Text("name"),
    m.Keywords("options", _dsm_profile_options),
    m.HandleOut("profile", Profile),
    m.JobReport(),
)
_call_profile_extrude = Function(
    c.dsm_extrude,
    m.JobContext(),
    m.Handle("self", Profile),
    m.Keywords("options", _dsm_extrude_options),
    m.HandleOut("die", Die),
    m.JobReport(),
)
_call_surface_create = Function(
    c.dsm_surface_create,
    m.JobContext(),
    m.Keywords("data", _dsm_surface_data),
    m.HandleOut("surface", Surface),
    m.JobReport(),
)
_call_surface_fit = Function(
    c.dsm_surface_fit,
    m.JobContext(),
    m.Array("points", ct.c_double, "rows", "columns", 3),
    m.Count("rows"),
    m.Count("columns"),
    m.Keywords("options", _dsm_fit_options),
    m.HandleOut("surface", Surface),
    m.JobReport(),
)
_call_surface_refine = Function(
    c.dsm_surface_refine,
    m.JobContext(),
    m.Handle("self", Surface),
    m.Keywords("options", _dsm_refine_options),
    m.HandleOut("refined", Surface),
    m.JobReport(),
)
_call_surface_data = Function(
    c.dsm_surface_get_data, m.Handle("self", Surface), m.StructOut("data", _dsm_surface_data)
)
_call_surface_evaluate = Function(
    c.dsm_surface_evaluate,
    m.JobContext(),
    m.Handle("self", Surface),
    m.Array("parameters", ct.c_double, "count", 2),
    m.Count("count"),
    m.ArrayOut("points", ct.c_double, "count", 3),
    m.Omitted(),
    m.Omitted(),
    m.JobReport(),
)
_call_surface_evaluate_with_derivatives = Function(
    c.dsm_surface_evaluate,
    m.JobContext(),
    m.Handle("self", Surface),
    m.Array("parameters", ct.c_double, "count", 2),
    m.Count("count"),
    m.ArrayOut("points", ct.c_double, "count", 3),
    m.ArrayOut("normals", ct.c_double, "count", 3),
    m.ArrayOut("derivatives", ct.c_double, "count", 5, 3),
    m.JobReport(),
)
_call_surface_project = Function(
    c.dsm_surface_project,
    m.JobContext(),
    m.Handle("self", Surface),
    m.Array("points", ct.c_double, "count", 3),
    m.Count("count"),
    m.ArrayOut("parameters", ct.c_double, "count", 2),
    m.JobReport(),
)
_call_surface_morph = Function(
    c.dsm_surface_morph,
    m.JobContext(),
    m.Handle("self", Surface),
    m.Handle("field", Field),
    m.Keywords("options", _dsm_morph_options),
    m.HandleOut("moved", Surface),
    m.JobReport(),
)
_call_surface_compensate = Function(
    c.dsm_surface_compensate,
    m.JobContext(),
    m.Handle("self", Surface),
    m.Handle("springback", Field),
    m.Keywords("options", _dsm_morph_options),
    m.HandleOut("compensated", Surface),
    m.JobReport(),
)
_call_table_read = Function(
    c.dsm_table_read,
    m.JobContext(),
    m.Path("path"),
    m.Keywords("options", _dsm_table_options),
    m.HandleOut("table", Table),
    m.JobReport(),
)
_call_table_read_memory = Function(
    c.dsm_table_read_memory,
    m.JobContext(),
    m.Bytes("data", "size"),
    m.Count("size"),
    m.Text("name", optional=True),
    m.Keywords("options", _dsm_table_options),
    m.HandleOut("table", Table),
    m.JobReport(),
)
_call_table_count = Function(
    c.dsm_table_count, m.Handle("self", Table), returns=m.Number("return_", ct.c_size_t, slot="return")
)
_call_table_points = Function(
    c.dsm_table_points,
    m.Handle("self", Table),
    returns=m.Array("return_", ct.c_double, lambda s: c.dsm_table_count(s.self), 3, slot="return"),
)
_call_table_vectors = Function(
    c.dsm_table_vectors,
    m.Handle("self", Table),
    returns=m.Array("return_", ct.c_double, lambda s: c.dsm_table_count(s.self), 3, slot="return"),
)
