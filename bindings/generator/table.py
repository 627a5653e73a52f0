"""The function table. Its order is recorded in the Rust source, and the C struct follows that."""

import re
from pathlib import Path

from .header import GeneratorError, Header, spelled
from .text import NOTICE, wrapped_call

RUST = Path("src/ffi/function_table.rs")
C = Path("include/diesmith_functions.h")
ENTRY = "dsm_get_function_table"
LIST = re.compile(r"^table!\[\n(.*?)^\];", re.DOTALL | re.MULTILINE)


def recorded(rust: str) -> list[str]:
    return re.findall(r"dsm_\w+", LIST.findall(rust)[0])


def rust_source(root: Path) -> str:
    """The table with new functions at its end. It reads no header, which only a crate that compiles can make."""
    paths = {}
    for file in sorted((root / RUST.parent).rglob("*.rs")):
        module = "::".join(
            p for p in file.relative_to(root / RUST.parent).with_suffix("").parts if p != "mod"
        )
        for name in re.findall(
            r'^pub (?:unsafe )?extern "C" fn (dsm_\w+)', file.read_text("utf-8"), re.MULTILINE
        ):
            paths[name] = f"{module}::{name}"
    del paths[ENTRY]

    rust = (root / RUST).read_text("utf-8")
    order = recorded(rust)
    if gone := [name for name in order if name not in paths]:
        raise GeneratorError(
            f"{RUST} lists {', '.join(gone)}, which no longer exists; rename it in its place"
        )
    order += [name for name in paths if name not in order]
    if (root / C).exists():
        check_growth(re.findall(r"(?m)^    \w.*\(\*(\w+)\)\(", (root / C).read_text("utf-8")), order)
    return LIST.sub("table![\n" + "".join(f"    {paths[name]},\n" for name in order) + "];", rust)


def check_growth(fields: list[str], order: list[str]) -> None:
    """Compiled plugins know each function by its place."""
    before = [f"dsm_{field}" for field in fields]
    for place, name in enumerate(before):
        if place >= len(order) or (name in order and order[place] != name):
            raise GeneratorError(f"{RUST} may only grow at its end, but {name} has left place {place}")


def c_header(header: Header, order: list[str]) -> str:
    fields = []
    for name in order:
        if name not in header.functions:
            raise GeneratorError(f"include/diesmith.h lacks {name}; run bindings/regenerate")
        function = header.functions[name]
        start = "    " + spelled(function.returns, f"(*{name.removeprefix('dsm_')})")
        fields.append(
            wrapped_call(start, [spelled(p.type, p.name) for p in function.parameters] or ["void"], ";")
        )
    body = "\n".join(fields)
    return f"""\
/* diesmith's functions as one table, for plugins that load the library at run time. C99. MIT OR Apache-2.0.
 * {NOTICE}
 *
 *     dsm_get_function_table_function get = ...;  // from dlsym or GetProcAddress
 *     const dsm_function_table *dsm = get(DSM_ABI_VERSION, sizeof *dsm);
 *     if (dsm)
 *         dsm->context_create(NULL, &context, NULL);
 */

#ifndef DIESMITH_FUNCTIONS_H
#define DIESMITH_FUNCTIONS_H

#include "diesmith.h"

/* The type of the one symbol to resolve, "{ENTRY}". */
typedef const dsm_function_table *(*{ENTRY}_function)(uint32_t abi_version, size_t size);

/* Each field is the function of diesmith.h that has its name after "dsm_". Fields are only ever appended. */
struct dsm_function_table {{
    /* How many bytes of this struct the loaded library has. */
    size_t size;
{body}
}};

#endif
"""
