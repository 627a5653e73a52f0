"""The groups of constants.

Generated from include/diesmith.h by bindings/regenerate; do not edit.
"""

import enum


class Location(enum.IntEnum):
    NODE = 0
    """A quantity has values for each node."""
    ELEMENT = 1
    """A quantity has values for each element."""


class Unit(enum.IntEnum):
    NONE = 0
    """A quantity is a plain number."""
    LENGTH = 1
    """A quantity is in the mesh's unit of length."""
    DEGREE = 2
    """A quantity is an angle in degrees."""


class CurveKind(enum.IntEnum):
    LINE = 0
    """A curve is `origin + t x_axis`."""
    ELLIPSE = 1
    """A curve is `origin + x_axis cos t + y_axis sin t`: an arc of a circle or an ellipse."""
    NURBS = 2
    """A curve is a NURBS."""


class SurfaceKind(enum.IntEnum):
    PLANE = 0
    """A surface is `origin + u x + v y`. Here and below, x is `x_axis`, z is `axis`, and y is z × x."""
    CYLINDER = 1
    """A surface is `origin + radius e + v z`. Here and below, e is `x cos u + y sin u`."""
    CONE = 2
    """A surface is `origin + (radius + v tan angle) e + v z`, up to its apex."""
    SPHERE = 3
    """A surface is `origin + radius (e cos v + z sin v)`."""
    TORUS = 4
    """A surface is `origin + (radius + minor_radius cos v) e + minor_radius z sin v`, up to where it
    meets its axis. A negative `radius` gives the inner part of a torus that crosses itself.
    """
    REVOLUTION = 5
    """A surface is `profile(v)`, turned by u about `axis` through `origin`."""
    EXTRUSION = 6
    """A surface is `profile(u) + v axis`. The length of `axis` counts."""
    OFFSET = 7
    """A surface is `base`, moved by `distance` along its normal."""
    NURBS = 8
    """A surface is a NURBS."""
    POLYNOMIAL = 9
    """A surface is the sum of `coefficients[i][j] u^i v^j`, for u and v from 0 to 1. It comes out as a
    NURBS that has its coefficients too.
    """


class TableKind(enum.IntEnum):
    AUTO = 0
    """A table's header says what its second three columns are. Without one, they are vectors."""
    VECTORS = 1
    """A table has points and vectors."""
    MEASURED = 2
    """A table has nominal and measured points. The vectors lead from the one to the other."""


class DecimalMark(enum.IntEnum):
    AUTO = 0
    """A table's decimal mark is found from its numbers. If they leave it open, that is an error."""
    POINT = 1
    """A table writes 1,234.5."""
    COMMA = 2
    """A table writes 1.234,5."""


class Align(enum.IntEnum):
    AUTO = 0
    """A scan is moved to its best fit first; a mesh that pairs by id is not."""
    OFF = 1
    """The sprung part is taken where it lies."""
    ON = 2
    """The sprung part is moved rigidly to its best fit first."""


class Operation(enum.IntEnum):
    UNION = 0
    """What is in any of the inputs."""
    INTERSECTION = 1
    """What is in all of them."""
    DIFFERENCE = 2
    """What is in the first and in none of the others."""
    PARTITION = 3
    """For graded objects only: the shape of the first, with the second's material where they overlap."""


class MoldStepKind(enum.IntEnum):
    CAVITY = 0
    """Gives `face_ids` to the cavity."""
    CORE = 1
    """Gives `face_ids` to the core."""
    LINE = 2
    """Puts the edges on the parting line. Every step with edges does that too."""
    EXTRUDE = 3
    """Extrudes the edges along `direction` to the block's walls."""
    SWEEP = 4
    """Sweeps the side of the extruded sheet next to the edges along them."""
    PLANE = 5
    """Lays a plane through coplanar edges, closed by a line if they are open."""
    FILL_HOLES = 6
    """Covers the holes of the one face with its own surface."""
    UNTRIM = 7
    """Extends the surface of the one face up to the edges."""
    REGISTER = 8
    """Uses `surface`. If it spans the block, it is the run-off; otherwise it covers the part's edges
    that lie on it.
    """


class MoldPart(enum.IntEnum):
    CORE = 0
    """The half that stays."""
    CAVITY = 1
    """The half that leaves along the pull."""
    PARTING_SURFACE = 2
    """The sheets on which they meet, facing the cavity."""


class Entity(enum.IntEnum):
    SURFACE = 0
    """The primitive's own surface. It takes no point."""
    FACES = 1
    """The primitive's faces that are nearest to the points."""
    EDGES = 2
    """The primitive's edges that are nearest to the points, or all if there is no point."""
    VERTICES = 3
    """The primitive's vertices that are nearest to the points, or all if there is no point."""
    POINTS = 4
    """The points themselves. With one, this is the radius of spherical coordinates."""
    LINE = 5
    """The unbounded line through two points: the radius of cylindrical coordinates."""


class ErrorCode(enum.IntEnum):
    ARGUMENT = 1
    """An argument or option is None or out of range."""
    HANDLE = 2
    """A handle is None, already released, or of another kind."""
    DATA = 3
    """The geometry or the measurements cannot be used. The report has the places."""
    FORMAT = 4
    """A file's contents are malformed. The message has the file and the line."""
    IO = 5
    """A file cannot be read or written."""
    LIMIT = 6
    """The job is larger than the context's limits allow."""
    CANCELED = 7
    """The job was canceled."""
    INTERNAL = 8
    """A fault in the library. All handles are still usable."""
