"""Reads the declarations of the C header, with their comments."""

import re
from dataclasses import dataclass, field
from typing import Any

from pycparser import c_ast, c_parser

NUMBERS = ("double", "float", "size_t", "int32_t", "int64_t", "uint8_t", "uint16_t", "uint32_t", "uint64_t")


class GeneratorError(Exception):
    """The sources say something that cannot be turned into wrappers."""


@dataclass(frozen=True)
class Type:
    base: str
    pointers: int = 0
    const: bool = False  # Whether what the pointers lead to is constant.
    length: int = 0  # Of an array that lies in a struct.


@dataclass(frozen=True)
class Declaration:
    """A field or a parameter."""

    name: str
    type: Type
    doc: str = ""


@dataclass(frozen=True)
class Signature:
    """A function or a callback type."""

    name: str
    doc: str
    returns: Type
    parameters: list[Declaration]


@dataclass(frozen=True)
class Layout:
    name: str
    doc: str
    fields: list[Declaration]


@dataclass(frozen=True)
class Constant:
    name: str
    doc: str
    value: int


@dataclass
class Header:
    constants: dict[str, Constant] = field(default_factory=dict)
    handles: dict[str, str] = field(default_factory=dict)  # Each name, with its comment.
    structs: dict[str, Layout] = field(default_factory=dict)
    callbacks: dict[str, Signature] = field(default_factory=dict)
    functions: dict[str, Signature] = field(default_factory=dict)


def parse(text: str) -> Header:
    docs = {}  # By the number of the line that follows the comment.
    for comment in re.finditer(r"/\*\*\n(.*?)\n *\*/\n", text, re.DOTALL):
        docs[text.count("\n", 0, comment.end()) + 1] = re.sub(r"(?m)^ *\* ?", "", comment[1])

    header = Header()
    for number, line in enumerate(text.splitlines(), 1):
        if define := re.fullmatch(r"#define (DSM_\w+) (-?\d+)", line):
            header.constants[define[1]] = Constant(define[1], docs.get(number, ""), int(define[2]))

    # What a preprocessor would remove is blanked, so that lines keep their numbers.
    unparsed = r"/\*.*?\*/|^#ifdef __cplusplus.*?^#endif[^\n]*|^#[^\n]*"
    code = re.sub(unparsed, lambda match: "\n" * match[0].count("\n"), text, flags=re.DOTALL | re.MULTILINE)
    typedefs = "".join(f"typedef int {name};" for name in NUMBERS if name.endswith("_t"))
    opaque = {}
    for node in c_parser.CParser().parse(typedefs + code).ext:
        if not node.name.startswith("dsm_"):
            continue
        inner = node.type.type
        if isinstance(node.type, c_ast.FuncDecl):
            header.functions[node.name] = _signature(node.name, docs[node.coord.line], node.type)
        elif isinstance(inner, c_ast.FuncDecl):
            header.callbacks[node.name] = _signature(node.name, docs[node.coord.line], inner)
        elif isinstance(inner, c_ast.Struct) and inner.decls is None:
            opaque[node.name] = docs[inner.coord.line]
        elif isinstance(inner, c_ast.Struct):
            fields = [Declaration(f.name, _type(f.type), docs.get(f.coord.line, "")) for f in inner.decls]
            header.structs[node.name] = Layout(node.name, docs[inner.coord.line], fields)
    header.handles = {name: doc for name, doc in opaque.items() if f"{name}_release" in header.functions}
    return header


def _signature(name: str, doc: str, node: Any) -> Signature:
    parameters = [Declaration(p.name, _type(p.type)) for p in node.args.params if p.name]
    return Signature(name, doc, _type(node.type), parameters)


def _type(node: Any) -> Type:
    length = pointers = 0
    if isinstance(node, c_ast.ArrayDecl):
        length, node = int(node.dim.value), node.type
    while isinstance(node, c_ast.PtrDecl):
        pointers, node = pointers + 1, node.type
    base = node.type.name if isinstance(node.type, c_ast.Struct) else " ".join(node.type.names)
    return Type(base, pointers, "const" in node.quals, length)


def spelled(type: Type, name: str = "") -> str:
    """The declaration in C. Only a list of constant handles or texts has a constant pointer in the middle."""
    listed = type.pointers == 2 and type.const and type.base not in NUMBERS
    return f"{'const ' * type.const}{type.base} {'*const *' if listed else '*' * type.pointers}{name}"
