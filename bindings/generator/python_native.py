"""The header's declarations for ctypes."""

import subprocess
import sys

from .header import Header, Signature, Type
from .text import NOTICE


def formatted(source: str) -> str:
    """Drops unused imports, and lays the code out as the rest of the project's."""
    fixes = ["check", "--select", "F401,I", "--fix", "--exit-zero", "--quiet"]
    for command in (fixes, ["format"]):
        arguments = [
            sys.executable,
            "-m",
            "ruff",
            *command,
            "--isolated",
            "--config",
            "line-length = 110",
            "-",
        ]
        source = subprocess.run(
            arguments, input=source, stdout=subprocess.PIPE, encoding="utf-8", check=True
        ).stdout
    return source


def ctype(name: str) -> str:
    return (
        "c_size_t"
        if name == "size_t"
        else "c_int32"
        if name == "dsm_status"
        else f"c_{name.removesuffix('_t')}"
    )


def source(header: Header) -> str:
    def spelled(type: Type) -> str:
        pointers = type.pointers
        if type.base in header.handles or (type.base in ("void", "dsm_function_table") and pointers):
            text, pointers = "ct.c_void_p", pointers - 1
        elif type.base == "char":
            text, pointers = "ct.c_char_p", pointers - 1
        elif type.base in header.structs or type.base in header.callbacks:
            text = type.base
        else:
            text = "None" if type.base == "void" else f"ct.{ctype(type.base)}"
        return "ct.POINTER(" * pointers + text + ")" * pointers + (f" * {type.length}" if type.length else "")

    def types(signature: Signature) -> str:
        return ", ".join(
            spelled(type) for type in [signature.returns, *(p.type for p in signature.parameters)]
        )

    lines = [
        f'"""The C ABI as it is, for ctypes. diesmith.h documents it.\n\n{NOTICE}\n"""',
        "import ctypes as ct",
        "from ._library import Library",
        *(f"{constant.name} = {constant.value}" for constant in header.constants.values()),
        "",
        *(f"{name} = ct.CFUNCTYPE({types(callback)})" for name, callback in header.callbacks.items()),
    ]
    for name, layout in header.structs.items():
        fields = "".join(f'("{field.name}", {spelled(field.type)}),' for field in layout.fields)
        lines += [f"class {name}(ct.Structure):", f"    _fields_ = ({fields})"]
    lines += ["library = Library(DSM_ABI_VERSION)", ""]
    lines += [f'{name} = library.function("{name}", {types(f)})' for name, f in header.functions.items()]
    return formatted("\n".join(lines) + "\n")
