"""The generated files are current, and follow changes to the C interface."""

import shutil

import pytest

from generator import table
from generator.__main__ import ROOT, main

NEW_IN_C = """/**
 * Weighs a body at `count` densities.
 */
dsm_status dsm_body_weigh(const struct dsm_context *context, const struct dsm_body *body,
                          const double *densities, size_t count, double *masses, struct dsm_report **report);

"""


@pytest.fixture
def project(tmp_path):
    for folder in ("include", "src/ffi", "bindings"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    return tmp_path


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), "utf-8")


def order(project):
    return table.recorded((project / table.RUST).read_text("utf-8"))


def test_the_generated_files_are_current():
    assert main(["--check"]) == 0, "run bindings/regenerate"


def test_a_new_function_needs_its_shapes_and_goes_to_the_end(project, capsys):
    before = order(project)
    opening = "#endif // __cplusplus\n\n"
    edit(project / "include/diesmith.h", opening + "/**", opening + NEW_IN_C + "/**")
    (project / "src/ffi/added.rs").write_text('pub unsafe extern "C" fn dsm_body_weigh() {}\n')
    assert main([], project) == 1 and "shape of dsm_body_weigh.densities" in capsys.readouterr().err

    hints = 'dsm_body_weigh = { densities = "count", masses = "count" }\n'
    edit(project / "bindings/generator/hints.toml", "[items]\n", "[items]\n" + hints)
    assert main(["--check"], project) == 1 and "include/diesmith.hpp is stale" in capsys.readouterr().err
    assert main([], project) == 0 and order(project) == [*before, "dsm_body_weigh"]
    for path, declaration in [
        (
            "include/diesmith.hpp",
            "std::vector<double> weigh(const Context &context, Span<double> densities) const;",
        ),
        ("bindings/python/diesmith/_classes.py", "def weigh(self, densities: ArrayLike, *, context"),
        (
            "bindings/csharp/Diesmith/Classes.g.cs",
            "public double[] Weigh(Context context, double[] densities)",
        ),
    ]:
        assert declaration in (project / path).read_text("utf-8")


def test_a_renamed_function_keeps_its_place(project, capsys):
    place = order(project).index("dsm_body_close")
    for path in [project / "include/diesmith.h", *(project / "src/ffi").rglob("*.rs")]:
        if path != project / table.RUST:
            path.write_text(path.read_text("utf-8").replace("dsm_body_close", "dsm_body_mend"), "utf-8")
    assert main([], project) == 1 and "rename it in its place" in capsys.readouterr().err
    edit(project / table.RUST, "dsm_body_close", "dsm_body_mend")
    assert main([], project) == 0 and order(project)[place] == "dsm_body_mend"


def test_the_table_cannot_be_reordered(project, capsys):
    edit(project / table.RUST, "    status::dsm_version,\n", "")
    assert main(["--table"], project) == 1 and "may only grow at its end" in capsys.readouterr().err
