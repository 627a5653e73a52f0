"""What each field and parameter means: a flag, an array of some shape, a handle, an output."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum, auto

from .header import NUMBERS, Declaration, GeneratorError, Header


class Kind(Enum):
    NUMBER = auto()
    FLAG = auto()
    ENUM = auto()
    FIXED = auto()  # A few numbers inside a struct.
    TEXT = auto()
    PATH = auto()
    HANDLE = auto()
    STRUCT = auto()
    CALLBACK = auto()
    ARRAY = auto()
    BYTES = auto()
    TEXTS = auto()
    HANDLES = auto()
    STRUCTS = auto()
    CONTEXT = auto()
    REPORT = auto()
    BUFFER = auto()
    USER_DATA = auto()
    OMITTED = auto()
    SIZE = auto()  # Of the array that `base` names.


@dataclass(frozen=True)
class Item:
    name: str
    slot: str  # Where it is in C: its name, with an index if it is one of a pair.
    kind: Kind
    base: str  # The C type of it or of its elements; for an enumeration, its name in the wrappers.
    doc: str = ""
    shape: tuple[str, ...] = ()
    optional: bool = False
    any_shape: bool = False
    output: bool = False  # A parameter that the function writes.
    view: bool = False  # An output array that the library owns.


def is_count(extent: str) -> bool:
    return re.fullmatch(r"[a-z_]+(\[\d\])?", extent) is not None


@dataclass(frozen=True)
class Spelling:
    """How a language writes the parts of an extent."""

    name: Callable[[str], str]
    total: str
    function: str  # Formats with the function's name.
    voxels: str  # Formats with the options and the axis.

    def __call__(self, extent: str) -> str:
        def word(match: re.Match[str]) -> str:
            if match[1] == "sum":
                return f"{self.total}({self.name(match[2])}, {self.name(match[3])})"
            if match[1] == "voxels":
                return self.voxels.format(match[2], match[3])
            return self.function.format(match[4]) if match[4] else self.name(match[0])

        return re.sub(r"(sum|voxels)\((\w+), (\w+)\)|(dsm_\w+)\(\)|[a-z_]+(?:\[\d\])?", word, extent)


def described(item: Item) -> str:
    """An array's shape, for people."""
    shape = re.sub(r"voxels\(\w+, (\d)\)", lambda match: "xyz"[int(match[1])], ", ".join(item.shape))
    return re.sub(r"dsm_\w*?_(\w+_)?(?=count\(\))|\(\)|, \w+(?=\))", lambda match: match[1] or "", shape)


def counts(items: list[Item], flat: bool = False) -> dict[str, str]:
    """Each count that follows from an array, with the name of the first such array.

    A `flat` array has only a length, which tells one of its extents at most.
    """
    found: dict[str, str] = {}
    for item in items:
        if item.output and not item.view:
            continue
        unknown = [extent for extent in item.shape if is_count(extent)]
        if flat and len(unknown) > 1:
            unknown = [] if "[" in unknown[0] else unknown[:1]
        for extent in unknown:
            found.setdefault(extent, item.name)
    return found


def shown(items: list[Item], flat: bool = False) -> list[Item]:
    """The items that a user of the wrappers deals with."""
    hidden = {count.partition("[")[0] for count in counts(items, flat)}
    plumbing = (Kind.USER_DATA, Kind.OMITTED, Kind.SIZE)
    return [item for item in items if item.name not in hidden and item.kind not in plumbing]


def classify(
    header: Header, enums: dict[str, str], owner: str, declarations: list[Declaration], hints: dict[str, str]
) -> list[Item]:
    if unknown := set(hints) - {declaration.name for declaration in declarations}:
        raise GeneratorError(f"hints.toml describes {owner}.{min(unknown)}, which the header does not have")
    items = []
    for declaration in declarations:
        item = _item(header, enums, owner, declaration, hints.get(declaration.name, ""))
        if declaration.type.length and declaration.type.pointers:
            for index, axis in enumerate("uv"):
                shape = tuple(extent.replace("[]", f"[{index}]") for extent in item.shape)
                items.append(
                    replace(item, name=f"{item.name}_{axis}", slot=f"{item.name}[{index}]", shape=shape)
                )
        else:
            items.append(item)
    known = {"sum", "voxels", *header.functions, *(declaration.name for declaration in declarations)}
    measured = {item.base for item in items if item.kind is Kind.SIZE}
    for item in items:
        # C need not be told the first extent of an array whose size it is told.
        extents = [item.base] if item.kind is Kind.SIZE else item.shape[item.name in measured :]
        if unknown := set(re.findall(r"[a-z_]+", " ".join(extents))) - known:
            raise GeneratorError(
                f"hints.toml sizes {owner}.{item.name} by {min(unknown)}, which does not exist"
            )
    return items


def _item(header: Header, enums: dict[str, str], owner: str, declaration: Declaration, hint: str) -> Item:
    name, type, doc = declaration.name, declaration.type, declaration.doc
    words = hint.rstrip("?* ")
    shape = tuple(words.split(" x ")) if words and words not in ("path", "flag", *enums) else ()
    output = type.pointers > 0 and not type.const and type.base != "void"
    item = Item(
        name, name, Kind.NUMBER, type.base, doc, shape, "?" in hint[len(words) :], hint.endswith("*"), output
    )

    if words == "omitted":
        return Item(name, name, Kind.OMITTED, type.base)
    if words.startswith("size of "):
        return Item(name, name, Kind.SIZE, words.removeprefix("size of "))
    if type.base in NUMBERS and not type.pointers:
        if type.length:
            return replace(item, kind=Kind.FIXED, shape=(str(type.length),))
        if type.base == "int32_t":
            if group := next((prefix for prefix in enums if prefix == words or f"`{prefix}`" in doc), None):
                return replace(item, kind=Kind.ENUM, base=enums[group])
            if words == "flag" or re.match(r"(Coming out: )?1 (if|for|\w+s)\b", doc):
                return replace(item, kind=Kind.FLAG)
        return item
    if type.base in NUMBERS and shape:
        return replace(item, kind=Kind.ARRAY, output=output or type.pointers == 2, view=type.pointers == 2)
    if type.base == "size_t" and output and name.endswith("count"):
        return item
    if type.base in header.callbacks:
        return replace(item, kind=Kind.CALLBACK)
    if type.base == "void" and not type.const:
        return replace(item, kind=Kind.USER_DATA)
    if type.base == "void" and shape:
        return replace(item, kind=Kind.BYTES)
    if type.base == "char" and type.pointers == 1:
        return replace(item, kind=Kind.PATH if name.endswith("path") or words == "path" else Kind.TEXT)
    if type.base == "char" and shape:
        return replace(item, kind=Kind.TEXTS)
    if type.base in header.structs:
        return replace(item, kind=Kind.STRUCTS if shape else Kind.STRUCT)
    if type.base in header.handles and (type.pointers == 1 or output):
        special = {"dsm_context": Kind.CONTEXT, "dsm_report": Kind.REPORT, "dsm_buffer": Kind.BUFFER}
        return replace(item, kind=special.get(type.base, Kind.HANDLE))
    if type.base in header.handles and shape:
        return replace(item, kind=Kind.HANDLES)
    raise GeneratorError(f"hints.toml must give the shape of {owner}.{name}")
