"""Graded objects against closed forms, and the Python functions that they keep."""

import gc
import weakref

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

import diesmith as dsm

NAMES = ["steel", "copper"]
HEIGHT = dsm.GradedParameter.axis((0, 0, 0), (0, 0, 1))


def filled(composition, start=0):
    return dsm.GradedObject.primitive(dsm.GradedShape.box((start, 0, 0), (8, 4, 6)), composition)


def model(whole):
    densities = zip(NAMES, (8, 9), strict=True)
    return dsm.Graded.create(
        whole,
        [dsm.GradedMaterial(name=name, value_names=["density"], values=[rho]) for name, rho in densities],
    )


@pytest.mark.parametrize(
    "ramp",
    [
        lambda: dsm.GradedComposition.stops(HEIGHT, [0, 6], NAMES),
        lambda: dsm.GradedComposition.formulas(NAMES, ["rest", "z / 6"]),
        lambda: dsm.GradedComposition.formulas(
            NAMES, ["6 - h", "h"], parameters=[HEIGHT], names=["h"], normalize=True
        ),
        lambda: dsm.GradedComposition.callback(NAMES, lambda point, _: (1 - point[2] / 6, point[2] / 6)),
        lambda: dsm.GradedComposition.callback(
            NAMES, lambda _, h: (6 - h, h), parameters=[HEIGHT], normalize=True
        ),
        lambda: dsm.GradedComposition.stops(
            dsm.GradedParameter.voxels(np.arange(7).repeat(6).reshape(7, 3, 2), (0, 0, 0), (8, 2, 1)),
            [0, 6],
            NAMES,
        ),
    ],
)
def test_copper_rises_with_height(ramp):
    box = model(filled(ramp()))
    gc.collect()
    assert box.material_names == NAMES and box.bounds[1].tolist() == [8, 4, 6]
    fractions = box.sample([(1, 1, 1.5), (1, 1, 7)])
    assert_allclose(fractions, [(0.75, 0.25), (0, 0)])
    assert_allclose(box.mix("density", fractions), [8.25, np.nan])
    assert box.measure(samples=5000)["mass"] == approx(8.5 * 8 * 4 * 6, rel=1e-2)

    voxels, report = box.voxelize_with_report(spacing=(2, 2, 2), first_layer=1)
    assert voxels.shape == (2, 2, 4, 2) and report["grid.counts"] == [4, 2, 3]
    assert_allclose(voxels[:, 1, 3, 1], [3 / 6, 5 / 6])
    assert box.voxelize(spacing=(2, 2, 2), layer_count=1).shape == (1, 2, 4, 2)
    assert_allclose(
        box.sample_elements(np.vstack([np.zeros(3), 4 * np.eye(3)]), [0, 1, 2, 3]), [(5 / 6, 1 / 6)]
    )


def test_a_weight_blends_a_partition():
    steel, copper = (
        filled(dsm.GradedComposition.uniform(n), start) for n, start in zip(NAMES, (0, 5), strict=True)
    )
    for weight in (
        dsm.GradedWeight(width=4),
        dsm.GradedWeight(width=4, callback=lambda _, distance: distance / 4),
    ):
        both = dsm.GradedObject.boolean(dsm.Operation.PARTITION, steel, copper, 0, first_weight=weight)
        assert model(both).sample((4, 2, 3))[0, 1] == approx(0.75)


def test_a_callback_that_fails_stops_the_job():
    for function, kind in [(lambda *_: 1 // 0, ZeroDivisionError), (lambda *_: [1], dsm.ArgumentError)]:
        box = model(filled(dsm.GradedComposition.callback(NAMES, function)))
        with pytest.raises(kind):
            box.measure()


def test_a_callback_goes_with_the_last_handle_that_needs_it():
    def halves(point, parameters):
        return 0.5, 0.5

    box, watched = model(filled(dsm.GradedComposition.callback(NAMES, halves))), weakref.ref(halves)
    del halves
    gc.collect()
    assert box.sample((1, 1, 1)).tolist() == [[0.5, 0.5]]
    del box
    gc.collect()
    assert watched() is None


def test_a_grid_without_spacing_is_the_librarys_error():
    with pytest.raises(dsm.ArgumentError, match="spacing|size"):
        model(filled(dsm.GradedComposition.uniform("steel"))).voxelize()
