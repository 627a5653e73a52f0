"""The C++ header: classes, then the structs that hold them, then the calls."""

import math
import re

from .items import Item, Kind, Spelling, counts, shown
from .model import Class, Method, Model, Struct
from .text import NOTICE, indented, pascal, reflowed, wrapped_call

KEYWORDS = {
    "auto",
    "union",
    "default",
    "delete",
    "new",
    "register",
    "template",
    "class",
    "float",
    "double",
    "int",
}
LISTS = (Kind.ARRAY, Kind.BYTES, Kind.TEXTS, Kind.HANDLES, Kind.STRUCTS)


def safe(name: str) -> str:
    return f"{name}_" if name in KEYWORDS else name


def scalar(base: str) -> str:
    return f"std::{base}" if base.endswith("_t") else base


def array_of(element: str, length: int) -> str:
    return f"Vec{length}" if element == "double" and length in (2, 3) else f"std::array<{element}, {length}>"


def is_fixed(item: Item) -> bool:
    return item.kind in (Kind.FIXED, Kind.ARRAY) and all(extent.isdigit() for extent in item.shape)


def element(item: Item) -> str:
    """The type of one item of a list. Extents that are plain numbers belong to it."""
    if item.kind is Kind.TEXTS:
        return "std::string"
    if item.kind is not Kind.ARRAY:
        return pascal(item.base)
    text = scalar(item.base)
    for extent in reversed(item.shape):
        text = array_of(text, int(extent)) if extent.isdigit() else text
    return text


def value_type(item: Item) -> str:
    if is_fixed(item):
        whole = array_of(scalar(item.base), math.prod(map(int, item.shape)))
        return f"std::optional<{whole}>" if item.optional else whole
    if item.kind in LISTS:
        return f"std::vector<{element(item)}>"
    types = {
        Kind.NUMBER: scalar(item.base),
        Kind.FLAG: "bool",
        Kind.ENUM: item.base,
        Kind.TEXT: "std::string",
        Kind.PATH: "std::string",
        Kind.BUFFER: "std::vector<unsigned char>",
    }
    return types.get(item.kind) or pascal(item.base)


def parameter(item: Item) -> str:
    if item.kind in (Kind.NUMBER, Kind.FLAG, Kind.ENUM):
        return f"{value_type(item)} {safe(item.name)}"
    if item.kind in LISTS and not is_fixed(item):
        return f"{'Bytes' if item.kind is Kind.BYTES else f'Span<{element(item)}>'} {safe(item.name)}"
    return f"const {value_type(item)} &{safe(item.name)}"


def length(extents: tuple[str, ...], prefix: str) -> str:
    """How many elements the extents make, with names looked up behind `prefix`."""
    voxels = "detail::voxels(context, handle(), c_{}, {})"
    spelled = Spelling(f"{prefix}{{}}".format, "detail::total", "{}(handle())", voxels)
    factors = [spelled(extent) for extent in extents if not extent.isdigit()]
    return " * ".join(f"({factor})" if "+" in factor and len(factors) > 1 else factor for factor in factors)


def counted(items: list[Item], source: str, prefix: str) -> list[tuple[str, str]]:
    """Each count that follows from the length of an array, and how."""
    found = []
    for count, name in counts(items, flat=True).items():
        item = next(item for item in items if item.name == name)
        if not item.output:
            size, row = f"{source}{safe(name)}.size()", length(item.shape[1:], prefix)
            found.append((count, f"detail::rows({size}, {row})" if row else size))
    return found


def to_c(item: Item, value: str, prefix: str) -> str:
    listed = f'{value}, {length(item.shape, prefix)}, "{item.name}"'
    may_be_null = item.optional or bool(prefix)
    if is_fixed(item):
        return f"{value} ? {value}->data() : nullptr" if item.optional else f"{value}.data()"
    forms = {
        Kind.NUMBER: value,
        Kind.FLAG: f"{value} ? 1 : 0",
        Kind.ENUM: f"static_cast<std::int32_t>({value})",
        Kind.TEXT: f'call.text{"_or_null" * may_be_null}({value}, "{item.name}")',
        Kind.HANDLE: f"call.handle({value})",
        Kind.STRUCT: f"call.keep(detail::to_c(call, {value}))",
        Kind.CALLBACK: f"{value} ? detail::{pascal(item.base)}Adapter::call : nullptr",
        Kind.BYTES: f"{value}.data()",
        Kind.ARRAY: f"call.array({listed})",
        Kind.TEXTS: f"call.texts({listed})",
        Kind.HANDLES: f"call.handles({listed})",
        Kind.STRUCTS: f"call.each({listed}, [&](const auto &item) {{ return detail::to_c(call, item); }})",
    }
    return forms[Kind.TEXT if item.kind is Kind.PATH else item.kind]


def user_data(items: list[Item], source: str) -> str:
    callback = next(item for item in items if item.kind is Kind.CALLBACK)
    adapter = f"detail::{pascal(callback.base)}Adapter"
    return f"call.keep_callback(std::make_shared<{adapter}>({source}{safe(callback.name)}))"


def from_c(item: Item, value: str, prefix: str) -> str:
    count = length(item.shape, prefix)
    forms = {
        Kind.NUMBER: value,
        Kind.FLAG: f"{value} != 0",
        Kind.ENUM: f"static_cast<{item.base}>({value})",
        Kind.FIXED: f"detail::to_array({value})",
        Kind.TEXT: f"detail::copied_text({value})",
        Kind.TEXTS: f"detail::copied_texts({value}, {count})",
        Kind.ARRAY: f"detail::copied<{element(item)}>({value}, {count})",
        Kind.HANDLE: f"Call::borrow<{pascal(item.base)}>({value}, owner)",
        Kind.HANDLES: f"Call::borrow_all<{pascal(item.base)}>({value}, {count}, owner)",
    }
    return forms[item.kind]


def source(model: Model) -> str:
    writer = Writer(model)
    lines = [
        "// diesmith for C++17: handles that release themselves, and errors as exceptions. MIT OR Apache-2.0.",
        f"// {NOTICE}",
        "//",
        "// Text and paths are UTF-8. Where a comment says null, use an empty string, vector or handle.",
        "",
        "#ifndef DIESMITH_HPP",
        "#define DIESMITH_HPP",
        "",
        '#include "diesmith_support.hpp"',
        "",
        "namespace dsm {",
        "",
        *writer.enums(),
        *(f"class {pascal(name)};" for name in model.classes),
        *(f"struct {pascal(name)};" for name in model.structs),
        "",
    ]
    for owner in model.classes.values():
        lines += writer.declaration(owner)
    for struct in model.structs.values():
        lines += writer.struct(struct)
    lines += ["// The rest is how they call the C interface.", "", "namespace detail {", ""]
    for struct in model.structs.values():
        lines += writer.struct_to_c(struct) if model.goes_in(struct) else []
        lines += writer.struct_from_c(struct) if model.comes_out(struct) else []
    lines += ["} // namespace detail", ""]
    for owner in model.classes.values():
        lines += writer.definitions(owner)
    return "\n".join([*lines, "} // namespace dsm", "", "#endif", ""])


class Writer:
    def __init__(self, model: Model) -> None:
        self.model = model

    def comment(self, doc: str) -> list[str]:
        text = self.model.prose(doc, "{}::{}".format, lambda enum, key: f"{enum}::{safe(key)}")
        return reflowed(text, "/// ", 112)

    def enums(self) -> list[str]:
        lines = []
        for name, members in self.model.enums.items():
            lines.append(f"enum class {name} : std::int32_t {{")
            for key, constant in members.items():
                lines += indented([*self.comment(constant.doc), f"{safe(key)} = {constant.name},"])
            lines += ["};", ""]
        return lines

    def struct(self, struct: Struct) -> list[str]:
        lines = []
        for item in shown(struct.items, flat=True):
            has_default = item.kind in (Kind.NUMBER, Kind.FLAG, Kind.ENUM, Kind.FIXED) and self.model.goes_in(
                struct
            )
            initial = f"detail::initial({struct.c_name}_init).{item.slot}"
            default = f" = {from_c(item, initial, '')}" if has_default else "{}"
            lines += [*self.comment(item.doc), f"{value_type(item)} {safe(item.name)}{default};"]
        return [*self.comment(struct.doc), f"struct {pascal(struct.c_name)} {{", *indented(lines), "};", ""]

    def struct_to_c(self, struct: Struct) -> list[str]:
        items = shown(struct.items, flat=True)
        lines = [f"auto c = initial({struct.c_name}_init);"]
        for item in items:
            value = f"value.{safe(item.name)}"
            if item.kind is Kind.FIXED:
                lines.append(f"std::copy({value}.begin(), {value}.end(), c.{item.slot});")
            elif item.kind not in LISTS:
                lines.append(f"c.{item.slot} = {to_c(item, value, 'c.')};")
        lines += [
            f"c.{i.slot} = {user_data(items, 'value.')};" for i in struct.items if i.kind is Kind.USER_DATA
        ]
        lines += [f"c.{count} = {how};" for count, how in counted(struct.items, "value.", "c.")]
        lines += [f"c.{i.slot} = {to_c(i, f'value.{safe(i.name)}', 'c.')};" for i in items if i.kind in LISTS]
        call = "call" if any(re.search(r"\bcall\b", line) for line in lines) else ""
        start = f"inline {struct.c_name} to_c(Call &{call}, const {pascal(struct.c_name)} &value) {{"
        return [start, *indented([*lines, "return c;"]), "}", ""]

    def struct_from_c(self, struct: Struct) -> list[str]:
        items, name = shown(struct.items, flat=True), pascal(struct.c_name)
        lines = [f"value.{safe(item.name)} = {from_c(item, f'c.{item.slot}', 'c.')};" for item in items]
        owner = "owner" if any(item.kind in (Kind.HANDLE, Kind.HANDLES) for item in items) else ""
        start = f"{name} from_c(const {struct.c_name} &c, const Owner &{owner}) {{"
        return [
            "template <class Owner>",
            start,
            *indented([f"{name} value;", *lines, "return value;"]),
            "}",
            "",
        ]

    def forms(self, method: Method) -> list[list[Item]]:
        """All of a method's inputs, and then ever fewer. Default arguments would need the structs to come first."""
        forms = [method.inputs(flat=True)]
        while forms[-1] and (forms[-1][-1].optional or forms[-1][-1].base.endswith("_options")):
            forms.append(forms[-1][:-1])
        return forms

    def signature(self, method: Method, inputs: list[Item], start: str, end: str) -> str:
        parameters = ["const Context &context"] * method.is_job + [parameter(item) for item in inputs]
        return wrapped_call(start, parameters, " const" * bool(method.receiver) + end)

    def result(self, method: Method) -> str:
        types = [value_type(item) for item in method.outputs()] or ["Report"]
        return types[0] if len(types) == 1 else f"std::tuple<{', '.join(types)}>"

    def declaration(self, owner: Class) -> list[str]:
        lines = ["using Object::Object;"]
        for method in owner.methods:
            names = [item.name for item in method.outputs()]
            lines += ["", *self.comment(method.doc + f"\n\nReturns {', '.join(names)}." * (len(names) > 1))]
            start = f"{'static ' * (not method.receiver)}{self.result(method)} {safe(method.name)}"
            lines += [self.signature(method, inputs, start, ";") for inputs in self.forms(method)]
        for listing in owner.listings():
            lines += ["", f"/// `{listing.getter.name}` for every index."]
            lines.append(f"std::vector<{self.result(listing.getter)}> {listing.name}() const;")
        start = f"class {pascal(owner.c_name)} : public Object<{owner.c_name}, {owner.c_name}_release> {{"
        return [*self.comment(owner.doc), start, "public:", *indented(lines), "};", ""]

    def definitions(self, owner: Class) -> list[str]:
        lines, scope = [], pascal(owner.c_name)
        for method in owner.methods:
            start, (whole, *shorter) = (
                f"inline {self.result(method)} {scope}::{safe(method.name)}",
                self.forms(method),
            )
            lines += [self.signature(method, whole, start, " {"), *indented(self.body(method)), "}", ""]
            for inputs in shorter:
                arguments = ["context"] * method.is_job + [safe(item.name) for item in inputs]
                arguments += [f"{value_type(item)}{{}}" for item in whole[len(inputs) :]]
                forward = wrapped_call(f"    return {scope}::{safe(method.name)}", arguments, ";")
                lines += [self.signature(method, inputs, start, " {"), forward, "}", ""]
        for listing in owner.listings():
            getter, result = listing.getter, f"std::vector<{self.result(listing.getter)}>"
            more = f"index < {listing.count.name}()" if listing.count else f"{getter.c_name}(handle(), index)"
            loop = [
                f"for (std::size_t index = 0; {more}; index++)",
                f"    all.push_back({getter.name}(index));",
            ]
            lines.append(f"inline {result} {scope}::{listing.name}() const {{")
            lines += [*indented([f"{result} all;", *loop, "return all;"]), "}", ""]
        return lines

    def body(self, method: Method) -> list[str]:
        lines = [f"const std::size_t {count} = {how};" for count, how in counted(method.items, "", "")]
        arguments, results = [], []
        for item in method.items:
            name = safe(item.name)
            if item in method.omitted or item.kind is Kind.OMITTED:
                arguments.append("nullptr")
            elif item.kind is Kind.SIZE:
                arguments.append(f"{item.base}.size()")
            elif item.kind is Kind.STRUCT and not item.output:
                lines.append(f"const auto c_{name} = detail::to_c(call, {name});")
                arguments.append(f"&c_{name}")
            elif item.kind in (Kind.CONTEXT, Kind.REPORT):
                arguments.append("context.handle()" if item.kind is Kind.CONTEXT else "call.report()")
            elif item.kind is Kind.USER_DATA:
                arguments.append(user_data(method.items, ""))
            elif item is method.receiver:
                arguments.append("call.handle(*this)" if method.is_job else "handle()")
            elif not item.output:
                arguments.append(to_c(item, name, ""))
            else:
                local, argument, result = self.output(item)
                lines.append(local)
                arguments.append(argument)
                results += [result] * (item in method.outputs())

        if method.returns:
            value = f"{method.c_name}({', '.join(arguments)})"
            return [f"return {from_c(method.returns, value, '')};"]
        lines.append(wrapped_call(f"const dsm_status status = {method.c_name}", arguments, ";"))
        if method.is_job:
            start = "const Report &report = " if method.reports else "" if results else "return "
            lines.append(f"{start}call.finish(status);")
            results += ["report"] * method.reports
        else:
            keys = [
                safe(i.name) if i.kind is Kind.TEXT else f"std::to_string({i.name})"
                for i in method.inputs()[:1]
            ]
            lines.append(wrapped_call("call.check", ["status", f'"{method.c_name}"', *keys], ";"))
        if results:
            moved = [
                f"std::move({result})" if result.isidentifier() and result != "report" else result
                for result in results
            ]
            lines.append(f"return {results[0]};" if len(results) == 1 else f"return {{{', '.join(moved)}}};")
        return ["detail::Call call(context);" if method.is_job else "detail::Call call;", *lines]

    def output(self, item: Item) -> tuple[str, str, str]:
        """The local variable, how it is passed, and how it is returned."""
        name = safe(item.name)
        if item.kind in (Kind.HANDLE, Kind.BUFFER):
            kind = "detail::Buffer" if item.kind is Kind.BUFFER else pascal(item.base)
            return f"detail::Output<{kind}> {name};", f"&{name}.value", f"call.take({name})"
        if item.kind is Kind.STRUCT:
            return (
                f"auto {name} = detail::initial({item.base}_init);",
                f"&{name}",
                f"detail::from_c({name}, *this)",
            )
        if item.kind is Kind.NUMBER:
            return f"{value_type(item)} {name} = 0;", f"&{name}", name
        if item.view:
            return f"const {scalar(item.base)} *{name} = nullptr;", f"&{name}", from_c(item, name, "")
        size = "{}" if is_fixed(item) else f"({length(item.shape, '')})"
        return f"{value_type(item)} {name}{size};", f"detail::flat({name}.data())", name
