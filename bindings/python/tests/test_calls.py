"""Arguments, lifetimes, errors and warnings."""

import copy
import gc
import pickle
import re
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from shapes import box, sheet

import diesmith as dsm

TRIANGLE = [(0, 0, 0), (1, 0, 0), (0, 1, 0)]


def test_every_function_of_the_header_is_declared():
    header = (Path(__file__).parents[3] / "include/diesmith.h").read_text("utf-8")
    declared = set(re.findall(r"(?m)^\w[\w *]*\b(dsm_\w+)\((?!\*)", header))
    assert len(declared) > 150 and declared <= set(vars(dsm.c))
    assert dsm.c.dsm_body_face_count(box()) == 6


def test_arrays_of_any_layout_go_in():
    nodes = np.asfortranarray(np.array(TRIANGLE, dtype=">f4"))[::-1]
    arrays = dsm.Mesh.create(
        nodes=nodes, elements=np.array([2, 1, 0], np.int8), listed_part_ids=[1], listed_part_names=["금형"]
    ).arrays
    assert_array_equal(arrays.nodes, nodes)
    assert arrays.elements.tolist() == [[2, 1, 0, 0]] and arrays.listed_part_names == ["금형"]
    cloud = dsm.Mesh.create(nodes=TRIANGLE, elements=[])
    assert cloud.arrays.elements.shape == (0, 4)
    assert cloud.with_quantity(name="normal", values=np.eye(3)).quantity("normal").values.sum() == 3


def test_a_data_frame_goes_in():
    class Frame:
        def __array__(self, dtype=None, copy=None):
            return np.array(TRIANGLE)

        def __eq__(self, other):
            raise ValueError("compares cell by cell")

    assert_array_equal(dsm.Mesh.create(nodes=Frame()).arrays.nodes, TRIANGLE)


def test_a_view_is_read_only_and_keeps_its_handle():
    mesh = sheet(3)
    handle, column = mesh._as_parameter_, mesh.arrays.nodes[:, 0]
    with pytest.raises(ValueError, match="read-only"):
        column[0] = 1
    del mesh
    gc.collect()
    assert dsm.c.dsm_mesh_get_arrays(handle, None) != dsm.c.DSM_ERROR_HANDLE and column.sum() == 450
    del column
    gc.collect()
    assert dsm.c.dsm_mesh_release(handle) == dsm.c.DSM_ERROR_HANDLE


def test_faces_keep_their_body_and_go_back_in():
    faces = box().faces
    gc.collect()
    assert dsm.Body.create(faces).describe()["volume"] == pytest.approx(24000)
    lid = dsm.Face(id=7, surface=faces[5].surface, loop_sizes=[4], edges=faces[5].edges)
    assert dsm.Body.create([lid]).face(0).id == 7


def test_files_and_bytes(tmp_path):
    path = tmp_path / "금형 ü.step"
    box().write(path)
    assert dsm.Body.read(path).face_count == 6
    data = sheet(4).write_memory(format="bdf")
    assert dsm.Mesh.read_memory(bytearray(data), format="bdf").describe()["area"] == pytest.approx(10000)
    assert dsm.Table.read_memory(b"0 0 0 1 2 3\n5 0 0 4 5 6\n").vectors.tolist() == [[1, 2, 3], [4, 5, 6]]
    assert sheet(4).draw_memory(width=200, height=200).startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (
            lambda: dsm.Mesh.create(nodes=[(0, 0)]),
            dsm.ArgumentError,
            "nodes must have the shape (n, 3), but has (1, 2)",
        ),
        (lambda: dsm.Mesh.create(nodes=[(0, 0, 0), (1,)]), dsm.ArgumentError, "nodes is not an array"),
        (
            lambda: dsm.Mesh.create(nodes=TRIANGLE, node_ids=[1, 2]),
            dsm.ArgumentError,
            "node_ids must have the shape (3)",
        ),
        (lambda: dsm.Mesh.create(node_ids=[1, 2]), dsm.ArgumentError, "node_ids must have the shape (0)"),
        (
            lambda: dsm.Mesh.create(nodes=TRIANGLE, elements=[(0, 1, -1)]),
            dsm.ArgumentError,
            "elements holds -1",
        ),
        (
            lambda: dsm.Mesh.create(nodes=TRIANGLE, elements=[(0, 1, 1.5)]),
            TypeError,
            "elements must hold integers",
        ),
        (lambda: dsm.Mesh.create(nodes=TRIANGLE, elements=[(0, 1, 3)]), dsm.DataError, "3"),
        (
            lambda: dsm.Field.from_vectors(TRIANGLE, TRIANGLE[:2]),
            dsm.ArgumentError,
            "vectors must have the shape (3, 3)",
        ),
        (lambda: dsm.Body.sphere((0, 0), 1), dsm.ArgumentError, "center must have the shape (3)"),
        (lambda: dsm.Body.sphere((0, 0, 0), "1"), TypeError, "radius must be a number, not str"),
        (lambda: dsm.Body.boolean(2, [box()]), TypeError, "Operation.DIFFERENCE"),
        (
            lambda: dsm.Body.boolean(dsm.Operation.UNION, [box(), sheet(2)]),
            TypeError,
            "each of bodies must be a Body",
        ),
        (lambda: dsm.Mold.create(box(), steps=[{}]), TypeError, "steps[0] must be a MoldStep"),
        (lambda: box().face(-1), dsm.ArgumentError, "index is out of range: -1"),
        (lambda: box().face(6), dsm.ArgumentError, "index=6"),
        (lambda: box().describe()["bounds.mass"], KeyError, "bounds.mass"),
        (lambda: box().describe(context=1), TypeError, "context must be a Context"),
        (lambda: sheet(2).write("a\0.k"), dsm.ArgumentError, "path has a zero"),
        (lambda: sheet(2).select("binder"), dsm.ArgumentError, "binder"),
        (lambda: dsm.Mesh.read("absent.k"), OSError, "absent.k"),
        (lambda: dsm.Mesh.read_memory(b"v 1 x 3\n", name="a.obj"), dsm.FormatError, "a.obj, line 1"),
        (lambda: dsm.Mesh(nodes=TRIANGLE), TypeError, "no constructor"),
        (lambda: pickle.dumps(box()), TypeError, "this process only"),
    ],
)
def test_bad_input_names_its_cause(call, kind, words):
    with pytest.raises(kind, match=re.escape(words)):
        call()


def test_an_error_has_places_and_crosses_processes():
    with pytest.raises(dsm.DataError) as caught:
        dsm.Field.from_vectors([(1, 2, 3), (1, 2, 3)], [(0, 0, 1), (0, 0, 9)])
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert error.code is dsm.ErrorCode.DATA and error.places[0].point == (1, 2, 3)


def test_a_warning_points_at_its_caller():
    twice = dsm.Mesh.create(nodes=TRIANGLE, elements=[(0, 1, 2), (0, 1, 2)])
    with pytest.warns(dsm.JobWarning) as caught:
        report = twice.describe()
    assert {entry.filename for entry in caught} == {__file__}
    assert next(w for w in report.warnings if w.code == "duplicate_elements").places[0].element_id == 2


def test_a_copy_does_not_release_twice():
    body = box()
    copy.copy(body), copy.deepcopy([body]), copy.copy(body.report)
    gc.collect()
    assert body.face_count == 6 and dsm.c.dsm_report_status(body.report._value) == dsm.c.DSM_OK
