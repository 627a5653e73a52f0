"""The shapes in hints.toml, which all the wrappers share, are those that the library reads and writes."""

from math import pi, sqrt

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx
from shapes import bar, box, sheet

import diesmith as dsm

ORIGIN, X, Z = (0, 0, 0), (1, 0, 0), (0, 0, 1)


def test_curves():
    arc = dsm.Curve.create(kind=dsm.CurveKind.ELLIPSE, x_axis=(2, 0, 0), y_axis=(0, 2, 0), range=(0, pi))
    points, derivatives = arc.evaluate_with_derivatives([0, pi / 2])
    assert_allclose(derivatives, [[(0, 2, 0), (-2, 0, 0)], [(-2, 0, 0), (0, -2, 0)]], atol=1e-12)
    assert_allclose(arc.project(3 * points), [0, pi / 2], atol=1e-9)
    data = dsm.Curve.fit([ORIGIN, (4, 0, 0)]).refine(knots_u=[0.25, 0.5]).data
    assert data.points[:, 0].tolist() == [0, 1, 2, 4] and data.knots.tolist() == [0, 0, 0.25, 0.5, 1, 1]
    assert len(arc.refine().data.weights) == len(arc.refine().data.points)


def test_surfaces():
    grid = [[(x, y, 0) for y in (0, 3)] for x in (0, 1, 2)]
    plane = dsm.Surface.fit(grid, degree=1)
    assert_allclose(plane.project([(1, 3, 5), (2, 0, 5)]), [(0.5, 1), (1, 0)], atol=1e-9)
    assert plane.refine(knots_v=[0.5]).data.points[2, 1] == approx([2, 1.5, 0])


def test_solids():
    mirrored = box().transform([(-1, 0, 0, 1), (0, 2, 0, 0), (0, 0, 1, 3)]).describe()
    assert mirrored["bounds.min"] + mirrored["bounds.max"] == approx([-39, 0, 3, 1, 60, 23])
    line = dsm.Curve.create(kind=dsm.CurveKind.LINE, x_axis=(10, 0, 0))
    for pipe in (dsm.Body.pipe([ORIGIN, (4, 0, 0), (10, 0, 0)], 1), dsm.Body.pipe_along([line], 1)):
        assert pipe.describe(chord=1e-4)["volume"] == approx(10 * pi, rel=1e-3)
    lengths = [
        np.linalg.norm(np.diff(couple.points, axis=0), axis=1).sum() for couple in box().find_couples()
    ]
    assert sum(lengths) == approx(360)
    assert box().draft(pull=X).report["projected_area"] == approx(600, rel=1e-3)
    disk = dsm.Profile.create(loop_sizes=[2], corners=[(-1, 0), (1, 0)], bulges=[1, 1])
    assert dsm.Body.prism(disk, depth=1).describe(chord=1e-4)["volume"] == approx(pi, rel=1e-3)
    assert dsm.Body.prism(bar(), depth=2).select([1]).face_count == 6


def test_a_step_picks_edges_by_points():
    rim = [(20, 0, 20), (40, 15, 20), (20, 30, 20), (0, 15, 20)]
    mold = dsm.Mold.create(box(), pull=Z, steps=[dsm.MoldStep(kind=dsm.MoldStepKind.LINE, edge_points=rim)])
    assert_allclose(mold.loop(0)[:, 2], 20)


def test_fields():
    lift = dsm.Field.from_vectors([(5, 0, 0)], [(0, 0, 1)])
    held = lift.hold(boxes=[(0, 0, 0, 1, 1, 1), (50, 0, 0, 51, 1, 1)], transition=5)
    assert_allclose(
        held.evaluate([(0.5, 0.5, 0.5), (50.5, 0.5, 0.5), (25, 0, 0)])[:, 2], [0, 0, 1], atol=1e-9
    )
    mirrored = dsm.Field.from_vectors([(5, 0, 0)], [X], symmetry_planes=[ORIGIN + X])
    assert mirrored.evaluate((-5, 0, 0))[0] == approx([-1, 0, 0], abs=1e-6)
    table = dsm.Table.read_memory(b"1 2 3 4 5 6\n7 8 9 1 2 3\n", columns=[4, 5, 6, 1, 2, 3])
    assert table.points.tolist() == [[4, 5, 6], [1, 2, 3]]
    assert sheet(3).offset(distance=2, parts=[1]).arrays.nodes[:, 2] == approx([2] * 9)


def test_fillets_by_nodes_edges_and_stations():
    sharp = box().tessellate()
    chain = sharp.find_chains(points=(20, 0, 20))[0]
    by_edges = np.column_stack([chain.node_ids[:-1], chain.node_ids[1:]])
    assert sharp.fillet_preview(radius=2, edges=by_edges)[0].length == approx(40)
    assert len(sharp.find_chains(node_ids=chain.node_ids[:1])) >= 1
    tapered = sharp.fillet_preview(points=(20, 0, 20), stations=[(0, 0, 20, 2), (40, 0, 20, 4)])[0]
    assert sorted(tapered.radii[[0, -1]]) == approx([2, 4], abs=0.01)
    for contacts in (tapered.left, tapered.right):
        assert_allclose(np.linalg.norm(contacts - tapered.spine, axis=1), tapered.radii, atol=0.01)


def copper_at_probe(composition, shape=None):
    whole = dsm.GradedObject.primitive(shape or dsm.GradedShape.box(ORIGIN, (8, 8, 8)), composition)
    alloy = dsm.GradedMaterial(name="alloy", value_names=["steel", "copper"], values=[0.75, 0.25])
    materials = [dsm.GradedMaterial(name="steel"), dsm.GradedMaterial(name="copper")]
    return dsm.Graded.create(dsm.GradedObject.join([whole]), materials, palette=[alloy]).sample((3, 4, 1))[
        0, 1
    ]


@pytest.mark.parametrize(
    ("parameter", "value"),
    [
        (dsm.GradedParameter.azimuth(ORIGIN, Z, x_axis=(4, -3, 0)), 90),
        (dsm.GradedParameter.polar((3, 0, -3), Z), 45),
        (dsm.GradedParameter.distance(dsm.Entity.SURFACE), 1),
        (dsm.GradedParameter.distance(dsm.Entity.LINE, points=[ORIGIN, Z]), 5),
        (dsm.GradedParameter.face_distance(ids=[6], names=["-y"]), 4),
        (dsm.GradedParameter.path_distance([ORIGIN, (0, 0, 9)]), 5),
        (dsm.GradedParameter.shape_distance(dsm.GradedShape.sphere(ORIGIN, 2)), sqrt(26) - 2),
    ],
)
def test_graded_parameters(parameter, value):
    assert copper_at_probe(dsm.GradedComposition.stops(parameter, [0, 100], ["steel", "copper"])) == approx(
        value / 100
    )


def test_graded_compositions():
    distances = [dsm.GradedParameter.distance(dsm.Entity.POINTS, points=(3, 4, z)) for z in (0, 3)]
    assert copper_at_probe(
        dsm.GradedComposition.blend(distances, ["steel", "copper"], powers=[2, 2])
    ) == approx(0.2)
    section = dsm.GradedComposition.formulas(["steel", "copper"], ["rest", "x / 10"])
    assert copper_at_probe(section.sweep([ORIGIN, (0, 9, 0)], x_axis=Z)) == approx(0.1)
    for shape in (
        dsm.GradedShape.cone(ORIGIN, (0, 0, 2), 9, 8),
        dsm.GradedShape.pipe([ORIGIN, (0, 9, 0)], 4),
    ):
        assert copper_at_probe(dsm.GradedComposition.uniform("alloy"), shape) == approx(0.25)
