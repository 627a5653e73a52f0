"""The example and the manual's code run as they stand."""

import re
import runpy
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_example_converges(capsys):
    runpy.run_path(str(ROOT / "bindings/python/examples/springback.py"), run_name="__main__")
    nominal, first, second = map(float, re.findall(r"off by ([\d.]+)", capsys.readouterr().out))
    assert second < first / 5 and first < nominal / 5
    assert Path("die-compensated.png").read_bytes().startswith(b"\x89PNG")


def test_the_manual():
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text("utf-8"), re.DOTALL)
    assert sum(block.count("assert") for block in blocks) > 3
    Path("manual.py").write_text("\n".join(blocks), "utf-8")
    runpy.run_path("manual.py")
