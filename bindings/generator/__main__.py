"""Writes the generated files, or checks that they are current."""

import argparse
import sys
import tomllib
from pathlib import Path

from . import cpp, csharp, csharp_native, header, model, python, python_native, table

ROOT = Path(__file__).resolve().parents[2]


def generate(root: Path) -> dict[Path, str]:
    declarations = header.parse((root / "include/diesmith.h").read_text("utf-8"))
    library = model.build(
        declarations, tomllib.loads((root / "bindings/generator/hints.toml").read_text("utf-8"))
    )
    rust = table.rust_source(root)
    package = Path("bindings/python/diesmith")
    return {
        table.RUST: rust,
        table.C: table.c_header(declarations, table.recorded(rust)),
        Path("include/diesmith.hpp"): cpp.source(library),
        package / "c.py": python_native.source(declarations),
        **{package / name: text for name, text in python.sources(library).items()},
        Path("bindings/csharp/Diesmith/Native.g.cs"): csharp_native.source(library),
        Path("bindings/csharp/Diesmith/Classes.g.cs"): csharp.source(library),
    }


def main(arguments: list[str], root: Path = ROOT) -> int:
    parser = argparse.ArgumentParser(prog="generator", description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a file is stale")
    parser.add_argument("--table", action="store_true", help="only the Rust table, which needs no header")
    options = parser.parse_args(arguments)
    try:
        files = {table.RUST: table.rust_source(root)} if options.table else generate(root)
    except header.GeneratorError as error:
        print(f"error: {error}", file=sys.stderr)
        return 1

    def is_current(path: Path) -> bool:
        return (root / path).exists() and (root / path).read_text("utf-8") == files[path]

    stale = [path for path in files if not is_current(path)]
    for path in stale:
        if options.check:
            print(f"error: {path} is stale; run bindings/regenerate", file=sys.stderr)
        else:
            (root / path).write_text(files[path], "utf-8", newline="\n")
            print(f"wrote {path}")
    return int(options.check and bool(stale))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
