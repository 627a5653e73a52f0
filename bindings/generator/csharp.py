"""The C# classes: safe handles with methods, and options with properties."""

import re
from collections.abc import Callable

from .csharp_native import NUMBERS, block, file, safe, summary
from .items import Item, Kind, Spelling, counts, described, shown
from .model import Class, Method, Model, Struct
from .text import camel, pascal, wrapped_call

# .NET counts and indexes with signed numbers.
SIGNED = {"size_t": "int", "uint32_t": "int", "uint64_t": "long"}
LISTS = (Kind.ARRAY, Kind.BYTES, Kind.TEXTS, Kind.HANDLES, Kind.STRUCTS)


def number(base: str) -> str:
    return SIGNED.get(base) or NUMBERS[base]


def local(name: str) -> str:
    return safe(camel(name))


def value_type(item: Item) -> str:
    if item.kind in (Kind.ARRAY, Kind.FIXED):
        return f"{'bool' if item.base == 'uint8_t' else number(item.base)}[{',' * (len(item.shape) - 1)}]"
    if item.kind is Kind.NUMBER:
        return number(item.base)
    types = {
        Kind.FLAG: "bool",
        Kind.ENUM: item.base,
        Kind.TEXT: "string",
        Kind.PATH: "string",
        Kind.TEXTS: "string[]",
        Kind.BYTES: "byte[]",
        Kind.BUFFER: "byte[]",
    }
    return types.get(item.kind) or pascal(item.base) + "[]" * (item.kind in LISTS)


def extents(item: Item, in_struct: bool) -> str:
    name: Callable[[str], str] = "c.{}".format if in_struct else local

    def extent(text: str) -> str:
        spelled = Spelling(name, "Call.Total", "Native.{}(this)", "call.Voxels(this, ref {}Native, {})")(text)
        return spelled if text.isdigit() or spelled.lower().startswith("call.") else f"(int){spelled}"

    return ", ".join(map(extent, item.shape))


def counted(items: list[Item], name: Callable[[str], str]) -> list[tuple[str, str]]:
    """Each count that follows from an array, and how."""
    found = []
    for count, array in counts(items).items():
        item = next(item for item in items if item.name == array)
        if not item.output:
            found.append((count, f"Call.Extent({name(array)}, {item.shape.index(count)})"))
    return found


def to_c(item: Item, value: str, in_struct: bool) -> str:
    label = f"nameof({value})"
    listed = f"{value}, {label}, {extents(item, in_struct)}"
    may_be_null = item.optional or in_struct
    if item.kind is Kind.NUMBER:
        return f"({NUMBERS[item.base]})Call.Unsigned({value}, {label})" if item.base in SIGNED else value
    if item.kind is Kind.HANDLE and not in_struct:
        return (
            f"call.Use({value} ?? new {pascal(item.base)}(), {label})"
            if may_be_null
            else f"call.Use({value}, {label})"
        )
    sizes = item.base == "size_t"
    forms = {
        Kind.FLAG: f"{value} ? 1 : 0",
        Kind.ENUM: f"(int){value}",
        Kind.FIXED: f"Call.Sizes(Call.Exactly({listed}), {label})" if sizes else f"Call.Exactly({listed})",
        Kind.TEXT: f"call.Text({value}, {label})",
        Kind.PATH: f"call.Text({value}, {label})",
        Kind.HANDLE: f"call.Address({value})",
        Kind.STRUCT: f"call.Structs({value} == null ? null : new[] {{ {value} }}, {label}, 1, item => item.ToC(call))",
        Kind.CALLBACK: f"call.Keep({value} == null ? null : new {pascal(item.base)}Adapter({value}))",
        Kind.BYTES: f"call.Pin({listed})",
        Kind.ARRAY: f"call.PinSizes({listed})" if sizes else f"call.Pin({listed})",
        Kind.TEXTS: f"call.Texts({listed})",
        Kind.HANDLES: f"call.Handles({listed})",
        Kind.STRUCTS: f"call.Structs({listed}, item => item.ToC(call))",
    }
    return forms[item.kind]


def from_c(item: Item, value: str, in_struct: bool) -> str:
    shape, kind = extents(item, in_struct), pascal(item.base)
    if item.kind is Kind.NUMBER:
        return f"({number(item.base)}){value}" if item.base in SIGNED else value
    if item.kind is Kind.ARRAY:
        copy = f"Call.CopySizes({value}, {shape})"
        if item.base != "size_t":
            copy = f"({value_type(item)})Call.Copy<{number(item.base)}>({value}, {shape})"
        return f"{value} == IntPtr.Zero ? null : {copy}" if item.optional else copy
    forms = {
        Kind.FLAG: f"{value} != 0",
        Kind.ENUM: f"({item.base}){value}",
        Kind.FIXED: f"Array.ConvertAll({value}, size => (int)size)" if item.base == "size_t" else value,
        Kind.TEXT: f"Call.CopyText({value})",
        Kind.TEXTS: f"Call.CopyEach({value}, {shape}, Call.CopyText)",
        Kind.HANDLE: f"owner.Lend(new {kind}(), {value})",
        Kind.HANDLES: f"Call.CopyEach({value}, {shape}, item => owner.Lend(new {kind}(), item))",
    }
    return forms[item.kind]


def source(model: Model) -> str:
    writer = Writer(model)
    lines = writer.enums()
    for struct in model.structs.values():
        lines += writer.struct(struct)
    for owner in model.classes.values():
        lines += writer.handle(owner)
    return file(["System", "System.Collections.Generic", "System.Runtime.InteropServices"], lines)


class Writer:
    def __init__(self, model: Model) -> None:
        self.model = model

    def comment(self, doc: str) -> list[str]:
        def member(owner: str, name: str) -> str:
            return f"{owner}.{pascal(name)}"

        return [
            re.sub(r"`([^`]+)`", r"<c>\1</c>", line)
            for line in summary(self.model.prose(doc, member, member))
        ]

    def enums(self) -> list[str]:
        lines = []
        for name, members in self.model.enums.items():
            body = []
            for key, constant in members.items():
                body += [*self.comment(constant.doc), f"{pascal(key)} = Native.{constant.name},"]
            prefix = next(constant.name[: -len(key)] for key, constant in members.items())
            lines += [*summary(f"The {prefix} constants."), *block(f"public enum {name}", body)]
        return lines

    def struct(self, struct: Struct) -> list[str]:
        name, items, goes_in = pascal(struct.c_name), shown(struct.items), self.model.goes_in(struct)
        lines = []
        for item in items:
            shape = f" Shape: [{described(item)}]." * (item.kind is Kind.ARRAY)
            access = "{ get; set; }" if goes_in else "{ get; }"
            lines += [
                *self.comment(item.doc + shape),
                f"public {value_type(item)} {pascal(item.name)} {access}",
                "",
            ]

        def read(chosen: list[Item]) -> list[str]:
            return [f"{pascal(item.name)} = {from_c(item, f'c.{safe(item.slot)}', True)};" for item in chosen]

        size = f"(UIntPtr)Marshal.SizeOf<{struct.c_name}>()"
        initial = [
            f"var c = new {struct.c_name}();",
            f"Native.{struct.c_name}_init(ref c, {size});",
            "return c;",
        ]
        if goes_in:
            defaults = read(
                [item for item in items if item.kind in (Kind.NUMBER, Kind.FLAG, Kind.ENUM, Kind.FIXED)]
            )
            lines += summary("Starts with the defaults.")
            lines += block(f"public {name}()", ["var c = Initial();", *defaults] if defaults else [])
        if self.model.comes_out(struct):
            lines += block(f"internal {name}({struct.c_name} c, Handle owner)", read(items))
        lines += block(f"internal static {struct.c_name} Initial()", initial)
        if goes_in:
            body = [
                "var c = Initial();",
                *(f"c.{count} = {how};" for count, how in counted(struct.items, pascal)),
            ]
            for item in sorted(items, key=lambda item: item.kind in LISTS):
                body.append(f"c.{safe(item.slot)} = {to_c(item, pascal(item.name), True)};")
            lines += block(f"internal {struct.c_name} ToC(Call call)", [*body, "return c;"])
        return [*self.comment(struct.doc), *block(f"public sealed class {name}", lines)]

    def handle(self, owner: Class) -> list[str]:
        name = pascal(owner.c_name)
        lines = [f"internal {name}() {{ }}", ""]
        lines += [f"internal override int Release(IntPtr value) => Native.{owner.c_name}_release(value);", ""]
        for method in owner.methods:
            lines += [*self.comment(method.doc), *self.method(method)]
        for listing in owner.listings():
            getter, element = self.name(listing.getter), value_type(listing.getter.outputs()[0])
            more = f"index < {self.name(listing.count)}" if listing.count else f"{getter}(index) != null"
            body = [f"var all = new List<{element}>();", f"for (int index = 0; {more}; index++)"]
            body += [f"    all.Add({getter}(index));", "return all.ToArray();"]
            lines += self.comment(f"`{getter}` for every index.")
            array = re.sub(r"^\w+", r"\g<0>[]", element)  # The outer array's brackets come first.
            lines += block(f"public {array} Get{pascal(listing.name)}()", body)
        return [*self.comment(owner.doc), *block(f"public sealed class {name} : Handle", lines)]

    def is_property(self, method: Method) -> bool:
        return bool(method.returns and method.returns.kind is Kind.NUMBER and not method.inputs())

    def name(self, method: Method) -> str:
        """What copies something out begins with Get."""
        is_plain = method.is_job or self.is_property(method) or method.name == "get"
        return pascal(method.name if is_plain else f"get_{method.name}")

    def method(self, method: Method) -> list[str]:
        if method.returns and self.is_property(method):
            value = from_c(method.returns, f"Native.{method.c_name}(this)", False)
            return [f"public {value_type(method.returns)} {self.name(method)} => {value};", ""]
        parameters, is_trailing = [], True
        for item in reversed(method.inputs()):
            is_trailing = is_trailing and (item.optional or item.base.endswith("_options"))
            default = {Kind.NUMBER: " = 0", Kind.FLAG: " = false"}.get(item.kind, " = null")
            parameters.append(f"{value_type(item)} {local(item.name)}{default * is_trailing}")
        parameters = ["Context context"] * method.is_job + parameters[::-1]
        outputs = method.outputs()
        result = value_type(outputs[0]) if outputs else "Report"
        if len(outputs) > 1:
            result = f"({', '.join(f'{value_type(item)} {pascal(item.name)}' for item in outputs)})"
        start = wrapped_call(
            f"public {'static ' * (not method.receiver)}{result} {self.name(method)}", parameters, ""
        )
        scope = f"using (var call = new Call({'context' * method.is_job}))"
        return block(start, block(scope, self.body(method)))

    def body(self, method: Method) -> list[str]:
        lines = [f"var {local(count)} = {how};" for count, how in counted(method.items, local)]
        arguments, results = [], []
        for item in method.items:
            name = local(item.name)
            if item in method.omitted or item.kind in (Kind.USER_DATA, Kind.OMITTED):
                arguments.append("IntPtr.Zero")
            elif item.kind is Kind.SIZE:
                arguments.append(f"(UIntPtr)({local(item.base)}?.LongLength ?? 0)")
            elif item.kind in (Kind.CONTEXT, Kind.REPORT):
                arguments.append("context" if item.kind is Kind.CONTEXT else "out var report")
            elif item is method.receiver:
                arguments.append('call.Use(this, "this")')
            elif item.output:
                declared, argument, result = self.output(item)
                lines += declared
                arguments.append(argument)
                results += [result] * (item in method.outputs())
            elif item.kind is Kind.STRUCT:
                lines.append(
                    f"var {camel(item.name)}Native = ({name} ?? new {pascal(item.base)}()).ToC(call);"
                )
                arguments.append(f"ref {camel(item.name)}Native")
            else:
                arguments.append(to_c(item, name, False) if item in method.inputs() else name)

        called = "var result" if method.returns else "int status"
        lines.append(wrapped_call(f"{called} = Native.{method.c_name}", arguments, ";", 100))
        if method.returns:
            return [*lines, f"return {from_c(method.returns, 'result', False)};"]
        if method.is_job:
            start = "var outcome = " if method.reports else "" if results else "return "
            lines.append(f"{start}call.Finish(status, report);")
            results += ["outcome"] * method.reports
        else:
            keys = [local(item.name) for item in method.inputs()]
            lines.append(wrapped_call("Call.Check", ["status", f'"{method.c_name}"', *keys], ";"))
        if results:
            lines.append(f"return {results[0]};" if len(results) == 1 else f"return ({', '.join(results)});")
        return lines

    def output(self, item: Item) -> tuple[list[str], str, str]:
        """Its local variable, how that is passed, and how it is returned."""
        name = local(item.name)
        if item.kind is Kind.HANDLE:
            return [], f"out {pascal(item.base)} {name}", f"call.Take({name})"
        if item.kind is Kind.BUFFER:
            return [], f"out var {name}", f"{name}.TakeBytes()"
        if item.kind is Kind.STRUCT:
            kind = pascal(item.base)
            return [f"var {name} = {kind}.Initial();"], f"ref {name}", f"new {kind}({name}, this)"
        if item.kind is Kind.NUMBER or item.view:
            return [], f"out var {name}", from_c(item, name, False)
        shape = extents(item, False)
        each = {"uint8_t": "flag => flag != 0", "size_t": "size => (int)size"}.get(item.base)
        result = f"Array.ConvertAll({name}, {each})" if each else name
        return [f"var {name} = new {NUMBERS[item.base]}[{shape}];"], f"call.Pin({name})", result
