"""Each kernel through the classes, against a closed form."""

from math import pi

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx
from shapes import bar, box, sheet

import diesmith as dsm


def test_compensating_mirrors_the_springback():
    formed = sheet(20)
    springback = dsm.Field.from_meshes(sheet(20, sag=3), formed=formed)
    tool = formed.compensate(springback, scale=0.5)
    x, _, z = tool.arrays.nodes.T
    assert_allclose(z, -1.5e-4 * x * x, atol=1e-6)
    assert tool.report["largest_move"] == approx(1.5)
    assert tool.quantity_names == ["displacement"]
    assert_allclose(tool.quantity("displacement").values.reshape(-1, 3)[:, 2], z)

    vectors, gradients = springback.evaluate_with_gradients([(50, 50, 0), (25, 50, 0)])
    assert vectors[0, 2] == approx(0.75, abs=1e-3) and gradients[1, 2, 0] == approx(0.015, abs=1e-3)


def test_a_body_follows_a_translation():
    points = np.array([(x, y, z) for x in (0, 20, 40) for y in (0, 15, 30) for z in (0, 10, 20)])
    shift = dsm.Field.from_vectors(points, np.broadcast_to([1, 2, 3], points.shape))
    moved, preview = box().morph_with_preview(shift, tessellation=dsm.TessellationOptions(by_part=True))
    assert moved.describe()["bounds.max"] == approx([41, 32, 23])
    assert set(preview.arrays.part_ids) == {1}


def test_a_fillet_takes_its_share_of_a_box():
    sharp = box().tessellate()
    assert sorted(round(chain.length) for chain in sharp.find_chains()) == [20] * 4 + [30] * 4 + [40] * 4
    rounded = sharp.fillet(radius=5, points=(20, 0, 20), chord=0.002)
    assert rounded.describe()["volume"] == approx(40 * (600 - 25 * (1 - pi / 4)), abs=1)
    fillet = sharp.fillet_preview(radius=5, points=(20, 0, 20))[-1]
    assert fillet.convex and fillet.node_ids is None
    assert_allclose(fillet.spine[:, 1:], np.broadcast_to([5, 15], (len(fillet.spine), 2)), atol=1e-6)


def test_a_mold_is_its_block_without_the_part():
    part = dsm.Body.cone((0, 0, 0), (0, 0, 10), 20, 15)
    steps = [dsm.MoldStep(kind=dsm.MoldStepKind.CORE, face_ids=[2])]
    mold = dsm.Mold.create(part, pull=(0, 0, 1), block=(60, 60, 40), steps=steps, chord=0.001)
    steel = sum(mold.body(half).describe()["volume"] for half in (dsm.MoldPart.CORE, dsm.MoldPart.CAVITY))
    assert steel == approx(144000 - pi * 10 * (400 + 300 + 225) / 3, abs=10)
    (line,) = mold.loops
    assert_allclose(np.hypot(line[:, 0], line[:, 1]), 20, atol=0.01)


def test_booleans_and_inserts_add_up():
    hole = dsm.Body.cylinder((20, 15, -1), (20, 15, 21), 5)
    drilled = dsm.Body.boolean(dsm.Operation.DIFFERENCE, [box(), hole], chord=0.001)
    assert drilled.report["volume"] == approx(24000 - 500 * pi, abs=1)
    assert drilled.contains([(20, 15, 10), (5, 5, 5)]).tolist() == [False, True]
    insert, pocketed = box().insert(bar(), origin=(5, 5, 0))
    assert [insert.describe()["volume"], pocketed.describe()["volume"]] == approx([4000, 20000])


def test_a_die_runs_from_the_billet_to_the_profile():
    die = bar().extrude(billet_radius=30, length=50)
    assert die.report["extrusion_ratio"] == approx(pi * 900 / 200, abs=1e-3)
    wall = die.wall()
    around = np.linspace(*wall.data.domain[:2], 50)
    inlet, outlet = (wall.evaluate(np.column_stack([around, np.full(50, v)])) for v in (0, 1))
    assert_allclose(np.hypot(inlet[:, 0], inlet[:, 1]), 30, atol=0.01)
    assert_allclose(np.abs(outlet[:, :2] / (10, 5)).max(axis=1), 1, atol=1e-6)


@pytest.mark.parametrize("kind", ["nurbs", "polynomial", "extrusion"])
def test_surfaces_go_in_as_they_come_out(kind):
    """Each is z = u^2 over the unit square."""
    u, v = np.meshgrid(np.linspace(0, 1, 3), np.linspace(0, 1, 2), indexing="ij")
    net = np.stack([u, v, np.floor(u)], axis=-1)
    knots = [0, 0, 0, 1, 1, 1]
    if kind == "nurbs":
        fields = {"degree": (2, 1), "points": net, "knots_u": knots, "knots_v": [0, 0, 1, 1]}
    elif kind == "polynomial":
        fields = {"degree": (2, 1), "coefficients": np.zeros((3, 2, 3))}
        fields["coefficients"][[1, 0, 2], [0, 1, 0], [0, 1, 2]] = 1
    else:
        profile = dsm.Curve.create(kind=dsm.CurveKind.NURBS, degree=2, points=net[:, 0], knots=knots)
        fields = {"profile": profile, "axis": (0, 1, 0)}
    surface = dsm.Surface.create(kind=dsm.SurfaceKind[kind.upper()], **fields)
    copy = dsm.Surface.create(**vars(surface.data))
    points, normals, derivatives = copy.evaluate_with_derivatives((0.5, 0.25))
    assert_allclose(points, [(0.5, 0.25, 0.25)])
    assert_allclose(normals, [np.array([-1, 0, 1]) / np.sqrt(2)], atol=1e-12)
    assert_allclose(derivatives[0, 2], (0, 0, 2), atol=1e-12)
