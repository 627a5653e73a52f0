"""Puts the shared library into the wheel: the one that DIESMITH_LIBRARY names, or else one that cargo builds."""

import json
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

NAMES = {".so": "libdiesmith.so", ".dylib": "libdiesmith.dylib", ".dll": "diesmith.dll"}


def build_library(root: str) -> Path:
    cargo = shutil.which(os.environ.get("CARGO", "cargo"))
    if not cargo:
        raise RuntimeError(
            "diesmith needs cargo to build: install Rust, or set DIESMITH_LIBRARY to a built library"
        )
    command = [cargo, "build", "--release", "--locked", "--lib", "--message-format=json-render-diagnostics"]
    output = subprocess.run(command, cwd=root, stdout=subprocess.PIPE, check=True).stdout
    built = [Path(name) for line in output.splitlines() for name in json.loads(line).get("filenames", [])]
    return next(path for path in built if path.name in NAMES.values())


class LibraryHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        given = os.environ.get("DIESMITH_LIBRARY")
        library = Path(given).absolute() if given else build_library(self.root)
        name = next((NAMES[suffix] for suffix in library.suffixes if suffix in NAMES), None)
        if not name or not library.is_file():
            raise RuntimeError(f"DIESMITH_LIBRARY is {library}, which is no shared library")

        # No Python extension is in it, so one wheel serves every Python on the platform.
        platform = os.environ.get("DIESMITH_PLATFORM") or sysconfig.get_platform()
        build_data.update(pure_python=False, tag=f"py3-none-{platform.replace('-', '_').replace('.', '_')}")
        if version == "editable":
            shutil.copy(library, Path(self.root, "bindings/python/diesmith", name))
        else:
            build_data["force_include"][str(library)] = f"diesmith/{name}"
