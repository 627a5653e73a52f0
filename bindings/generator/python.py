"""The Python classes. Each method has its types and its text, and leaves the conversions to a table."""

import keyword
import re
from dataclasses import replace

from .items import Item, Kind, Spelling, described, is_count, shown
from .model import Class, Method, Model, Struct
from .python_native import ctype, formatted
from .text import NOTICE, indented, pascal, reflowed

EXTENT = Spelling("s.{}".format, "m.total", "c.{}(s.self)", "m.voxels(s.context, s.self, s.{}, {})")
BY_HAND = {
    "_context": ["Context"],
    "_errors": [
        *("ArgumentError", "CanceledError", "DataError", "Error", "FileError", "FormatError"),
        *("HandleError", "InternalError", "LimitError"),
    ],
    "_report": ["JobWarning", "Place", "Report"],
}


def sources(model: Model) -> dict[str, str]:
    writer = Writer(model)
    names = sorted(
        [*model.enums, *map(pascal, model.classes), *(pascal(s.c_name) for s in writer.dataclasses)]
    )
    exported = {
        "_classes": [name for name in names if name not in model.enums],
        "_enums": list(model.enums),
        **BY_HAND,
    }
    everything = sorted([name for group in exported.values() for name in group] + ["c"])
    package = [
        f'"""Die and mold design kernels, on NumPy arrays.\n\n{NOTICE}\n"""',
        "from . import c",
        *(f"from .{module} import {', '.join(group)}" for module, group in exported.items()),
        "__version__: str = c.dsm_version().decode()",
        f"__all__ = {everything}",
    ]
    files = {"__init__.py": package, "_enums.py": writer.enums(), "_classes.py": writer.classes()}
    return {name: formatted("\n".join(lines) + "\n") for name, lines in files.items()}


def safe(name: str) -> str:
    return f"{name}_" if keyword.iskeyword(name) else name


class Writer:
    def __init__(self, model: Model) -> None:
        self.model = model
        listed = {item.base for method in model.methods() for item in self.arguments(method)}
        nested = {item.base for struct in model.structs.values() for item in struct.items}
        self.dataclasses = [
            s for s in model.structs.values() if model.comes_out(s) or s.c_name in listed | nested
        ]

    def arguments(self, method: Method) -> list[Item]:
        """A struct's fields become keyword arguments, unless their names would clash."""
        spread = []
        for item in method.inputs():
            if item.kind is Kind.STRUCT:
                spread += [
                    replace(field, optional=True) for field in shown(self.model.structs[item.base].items)
                ]
            else:
                spread.append(item)
        if len({item.name for item in spread}) == len(spread):
            return spread
        return [
            replace(item, optional=True) if item.kind is Kind.STRUCT else item for item in method.inputs()
        ]

    def prose(self, doc: str) -> str:
        text = self.model.prose(doc, "{}.{}".format, lambda enum, key: f"{enum}.{key.upper()}")
        return re.sub(r"\b[Nn]ull\b", "None", text).replace("\\", "\\\\")

    def docstring(self, doc: str, notes: list[str] | None = None) -> list[str]:
        lines = reflowed(self.prose(doc), width=96) + ([""] + notes if notes else [])
        one_line = len(lines) == 1 and not lines[0].endswith('"')
        return [f'"""{lines[0]}"""'] if one_line else [f'"""{lines[0]}', *lines[1:], '"""']

    def notes(self, title: str, items: list[Item]) -> list[str]:
        lines = []
        for item in items:
            shape = f" ({described(item)})" if item.kind is Kind.ARRAY else ""
            if shape or item.doc:
                text = f"{safe(item.name)}{shape}{': ' * bool(item.doc)}{self.prose(item.doc)}"
                lines += reflowed(text, "    ", 96, "    ")
        return [f"{title}:", *lines] if lines else []

    def enums(self) -> list[str]:
        lines = [f'"""The groups of constants.\n\n{NOTICE}\n"""', "import enum"]
        for name, members in self.model.enums.items():
            lines.append(f"class {name}(enum.IntEnum):")
            for key, constant in members.items():
                lines += indented([f"{key.upper()} = {constant.value}", *self.docstring(constant.doc)])
        return lines

    def classes(self) -> list[str]:
        lines = [
            f'"""The handles and their data.\n\n{NOTICE}\n"""',
            "from __future__ import annotations",
            "import ctypes as ct, dataclasses, itertools",
            "from collections.abc import Callable, Iterator, Sequence",
            "from typing import Any, cast",
            "import numpy as np",
            "from numpy.typing import ArrayLike, NDArray",
            "from . import c, _callbacks, _marshal as m",
            "from ._call import Function",
            "from ._context import Context",
            f"from ._enums import {', '.join(self.model.enums)}",
            "from ._handle import Handle",
            "from ._report import Report",
        ]
        for struct in self.dataclasses:
            lines += self.dataclass(struct)
        for owner in self.model.classes.values():
            lines += self.handle(owner)
        lines.append("# How each struct and each function is converted.")
        for struct in self.model.structs.values():
            kind = pascal(struct.c_name) if struct in self.dataclasses else "None"
            fields = ", ".join(self.conversion(item) for item in shown(struct.items))
            lines.append(
                f"_{struct.c_name} = m.Layout(c.{struct.c_name}, c.{struct.c_name}_init, {kind}, {fields})"
            )
        for owner in self.model.classes.values():
            lines += [self.function(owner, method) for method in owner.methods]
        return lines

    def dataclass(self, struct: Struct) -> list[str]:
        goes_in, comes_out, items = (
            self.model.goes_in(struct),
            self.model.comes_out(struct),
            shown(struct.items),
        )
        lines = self.docstring(struct.doc, self.notes("Attributes", items)) + [""]
        for item in items:
            if comes_out:
                lines.append(f"{safe(item.name)}: {self.output_type(item, True)}{' = m.DEFAULT' * goes_in}")
            else:
                lines.append(f"{safe(item.name)}: {self.input_type(item)} | None = None")
        return [
            "@dataclasses.dataclass(kw_only=True, eq=False)",
            f"class {pascal(struct.c_name)}:",
            *indented(lines),
        ]

    def handle(self, owner: Class) -> list[str]:
        lines = [*self.docstring(owner.doc), "", f"_release = c.{owner.c_name}_release"]
        for method in owner.methods:
            lines += self.method(owner, method)
        for listing in owner.listings():
            element, getter = self.output_type(listing.getter.outputs()[0]), f"self.{listing.getter.name}"
            if not listing.count:
                element = element.removesuffix(" | None")
                body = f"list(iter(map({getter}, itertools.count()).__next__, None))"
            else:
                body = f"[{getter}(index) for index in range(self.{listing.count.name})]"
            if listing.name == "items":
                lines += [
                    "def __len__(self) -> int: return self.count",
                    f"def __getitem__(self, index: int) -> {element}: return self.get(range(self.count)[index])",
                    f"def __iter__(self) -> Iterator[{element}]: return map(self.get, range(self.count))",
                ]
            else:
                lines += ["@property", f"def {listing.name}(self) -> list[{element}]:"]
                lines += indented([f'"""`{listing.getter.name}` for every index."""', f"return {body}"])
        return [f"class {pascal(owner.c_name)}(Handle):", *indented(lines)]

    def method(self, owner: Class, method: Method) -> list[str]:
        required = [item for item in self.arguments(method) if not item.optional]
        keywords = [item for item in self.arguments(method) if item.optional]
        named = [f"{safe(item.name)}: {self.input_type(item)} | None = None" for item in keywords]
        named += ["context: Context | None = None"] * method.is_job
        parameters = ["self"] * bool(method.receiver) + [
            f"{safe(i.name)}: {self.input_type(i)}" for i in required
        ]
        parameters += ["*", *named] if named else []
        outputs = [self.output_type(item) for item in method.outputs()] or ["Report"]
        result = outputs[0] if len(outputs) == 1 else f"tuple[{', '.join(outputs)}]"
        notes = self.notes("Args", required + keywords)
        if len(outputs) > 1 or any(item.shape for item in method.outputs()):
            shapes = (item.name + f" ({described(item)})" * bool(item.shape) for item in method.outputs())
            notes += ["", "Returns:", "    " + ", ".join(shapes).removeprefix("return ")][not notes :]
        return [
            *(["@staticmethod"] if not method.receiver else ["@property"] if parameters == ["self"] else []),
            f"def {safe(method.name)}({', '.join(parameters)}) -> {result}:",
            *indented(self.docstring(method.doc, notes)),
            f'    return cast("{result}", _call_{owner.c_name[4:]}_{method.name}(locals()))',
        ]

    def function(self, owner: Class, method: Method) -> str:
        conversions = []
        for item in method.items:
            if item in method.omitted or item.kind in (Kind.USER_DATA, Kind.OMITTED):
                conversions.append("m.Omitted()")
            elif item.kind is Kind.SIZE:
                conversions.append(f'm.Size("{item.base}")')
            elif item not in shown(method.items):
                conversions.append(f'm.{"CountOut" if item.output else "Count"}("{item.name}")')
            elif item is method.receiver:
                conversions.append(f'm.Handle("self", {pascal(item.base)})')
            elif item.kind is Kind.STRUCT and not item.output:
                whole = replace(item, optional=True)
                spread = f'm.Keywords("{item.name}", _{item.base})'
                conversions.append(self.conversion(whole) if whole in self.arguments(method) else spread)
            elif item.kind is Kind.CONTEXT:
                conversions.append("m.JobContext()")
            elif item.kind is Kind.REPORT:
                conversions.append("m.ReportOut()" if method.reports else "m.JobReport()")
            else:
                conversions.append(self.conversion(item))
        if method.returns:
            conversions.append(f"returns={self.conversion(method.returns)}")
        return (
            f"_call_{owner.c_name[4:]}_{method.name} = Function(c.{method.c_name}, {', '.join(conversions)})"
        )

    def conversion(self, item: Item) -> str:
        def extent(text: str) -> str:
            if text.isdigit():
                return text
            if is_count(text):
                return f'"{text}"'
            return f"lambda s: {EXTENT(text)}"

        kind = {Kind.STRUCT: "Struct", Kind.STRUCTS: "Structs"}.get(item.kind, item.kind.name.capitalize())
        arguments = [f'"{safe(item.name)}"']
        if item.kind in (Kind.NUMBER, Kind.FIXED, Kind.ARRAY):
            arguments.append(f"ct.{ctype(item.base)}")
        elif item.kind in (Kind.HANDLE, Kind.HANDLES, Kind.ENUM):
            arguments.append(item.base if item.kind is Kind.ENUM else pascal(item.base))
        elif item.kind in (Kind.STRUCT, Kind.STRUCTS):
            arguments.append(f"_{item.base}")
        elif item.kind is Kind.CALLBACK:
            arguments.append(f"_callbacks.{item.base.removeprefix('dsm_')}")
        arguments += map(extent, item.shape)
        arguments += [f'slot="{item.slot}"'] * (item.slot != safe(item.name))
        arguments += ["optional=True"] * item.optional + ["any_shape=True"] * item.any_shape
        suffix = "View" if item.view else "Out" if item.output else ""
        return f"m.{kind}{suffix}({', '.join(arguments)})"

    def input_type(self, item: Item) -> str:
        types = {
            Kind.FIXED: "ArrayLike",
            Kind.ARRAY: "ArrayLike",
            Kind.PATH: "m.PathLike",
            Kind.BYTES: "bytes | bytearray | memoryview",
            Kind.TEXTS: "Sequence[str | int]",
            Kind.HANDLES: f"Sequence[{pascal(item.base)} | None]",
            Kind.STRUCTS: f"Sequence[{pascal(item.base)}]",
            Kind.CALLBACK: f"_callbacks.{pascal(item.base)}",
        }
        return types.get(item.kind) or self.output_type(item).removesuffix(" | None")

    def output_type(self, item: Item, in_struct: bool = False) -> str:
        number = "float" if item.base in ("double", "float") else "int"
        dtypes = {"double": "float64", "float": "float32", "size_t": "uintp", "uint8_t": "bool_"}
        types = {
            Kind.NUMBER: number,
            Kind.FLAG: "bool",
            Kind.ENUM: item.base,
            Kind.FIXED: f"tuple[{number}, ...]",
            Kind.TEXT: "str" if in_struct else "str | None",
            Kind.TEXTS: "list[str]",
            Kind.BUFFER: "bytes",
            Kind.REPORT: "Report",
            Kind.HANDLE: pascal(item.base) + " | None" * in_struct,
            Kind.HANDLES: f"list[{pascal(item.base)} | None]",
            Kind.STRUCT: pascal(item.base),
            Kind.ARRAY: f"NDArray[np.{dtypes.get(item.base, item.base.removesuffix('_t'))}]"
            + " | None" * item.optional,
        }
        return types[item.kind]
