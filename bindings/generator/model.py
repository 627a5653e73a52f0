"""The library as classes with methods, which each language then spells in its own way."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from .header import Constant, Declaration, GeneratorError, Header, Signature
from .items import Item, Kind, classify, shown
from .text import pascal


@dataclass(frozen=True)
class Struct:
    c_name: str
    doc: str
    items: list[Item]


@dataclass(frozen=True)
class Method:
    name: str
    c_name: str
    doc: str
    items: list[Item]  # Every parameter of the C function.
    receiver: Item | None  # None for a static method.
    returns: Item | None  # What the C function returns, unless that is a status.
    omitted: tuple[Item, ...] = ()  # Outputs that this form passes as null.
    reports: bool = False  # Whether the report is one of its results.

    @property
    def is_job(self) -> bool:
        return any(item.kind is Kind.CONTEXT for item in self.items)

    def inputs(self, flat: bool = False) -> list[Item]:
        given = [item for item in shown(self.items, flat) if not item.output]
        return [item for item in given if item is not self.receiver and item.kind is not Kind.CONTEXT]

    def outputs(self) -> list[Item]:
        if self.returns:
            return [self.returns]
        written = [item for item in shown(self.items) if item.output and item not in self.omitted]
        return [item for item in written if self.reports or item.kind is not Kind.REPORT]


@dataclass(frozen=True)
class Listing:
    """All that a method gives for each index: up to a count, or else until it gives null."""

    name: str
    getter: Method
    count: Method | None


@dataclass
class Class:
    c_name: str
    doc: str
    methods: list[Method] = field(default_factory=list)

    def listings(self) -> list[Listing]:
        found = []
        for getter in self.methods:
            if not getter.is_job and [item.name for item in getter.inputs()] == ["index"]:
                counter = "count" if getter.name == "get" else f"{getter.name}_count"
                count = next((method for method in self.methods if method.name == counter), None)
                if count or getter.outputs()[0].kind is Kind.TEXT:
                    found.append(
                        Listing("items" if getter.name == "get" else f"{getter.name}s", getter, count)
                    )
        return found


@dataclass
class Model:
    header: Header
    enums: dict[str, dict[str, Constant]]  # By name, and then by the member's name.
    structs: dict[str, Struct]
    classes: dict[str, Class]

    def methods(self) -> list[Method]:
        return [method for owner in self.classes.values() for method in owner.methods]

    def goes_in(self, struct: Struct) -> bool:
        return any(not item.output for item in self._uses(struct))

    def comes_out(self, struct: Struct) -> bool:
        return any(item.output for item in self._uses(struct))

    def _uses(self, struct: Struct) -> list[Item]:
        lists = [method.items for method in self.methods()] + [other.items for other in self.structs.values()]
        return [item for items in lists for item in items if item.base == struct.c_name]

    def prose(self, doc: str, member: Callable[[str, str], str], constant: Callable[[str, str], str]) -> str:
        """A comment of the header with the names of the wrappers, less what it says about C's memory."""

        def name(match: re.Match[str]) -> str:
            word = match[0]
            for owner in self.classes.values():
                for method in owner.methods:
                    if method.c_name == word:
                        return member(pascal(owner.c_name), method.name)
            for enum, members in self.enums.items():
                for key, value in members.items():
                    if value.name == word:
                        return constant(enum, key)
                    if value.name == word + key.upper():
                        return enum
            return pascal(word) if word in self.structs or word in self.classes else word

        doc = " ".join(line if line else "\n\n" for line in doc.split("\n")).replace(" \n\n ", "\n\n")
        for pattern, replacement in C_ONLY:
            doc = re.sub(pattern, replacement, doc)
        doc = re.sub(r"\b(dsm|DSM)_\w+", name, doc).strip()
        return re.sub(r"\b([Aa]) (?=`[AEIO])", r"\1n ", doc)


C_ONLY: list[tuple[str, str | Callable[[re.Match[str]], str]]] = [
    (r"The caller provides the outputs[^.]*\. ?", ""),
    (r"Fills an initialized `\w+` with (a view|views) of", "Gives"),
    (r"Fills `(\w+)`\. Its \w+ live as long as the list\.", r"Gives the \1 at `index`."),
    (r",? (which lasts? )?until (it|you|the \w+) (is )?released?( it)?", ""),
    (r"; 0 (for a bad handle|if `\w+` is no \w+)|\. Null if `\w+` is no \w+", ""),
    (r"`\w+` may be null\. It gets", "The preview has"),
    (r" Coming out, the body owns the handles: do not release them\.", ""),
    (r" ?`\w+` (has room for `capacity` numbers|may be null(?=\.\n))\.|\. 0 for a bad handle(?=\.)", ""),
    (r"^`count` (\w)", lambda match: match[1].upper()),
    (r"(?<='s )`count` ", ""),
    (r"`(size|count|face_count|element_count)` (?=[a-z]+)", "the "),
    (r"\. `\w+` is a `DSM_\w+` constant(?=\.)", ""),
    (r", to a buffer", ", to bytes"),
]


def build(header: Header, hints: dict[str, Any]) -> Model:
    declared = {*header.structs, *header.functions, *header.handles, *header.callbacks}
    if unknown := {*hints["by_hand"], *hints["extras"], *hints["items"]} - declared:
        raise GeneratorError(f"hints.toml describes {min(unknown)}, which the header does not have")

    def generated(name: str) -> bool:
        return not any(f"{name}_".startswith(f"{prefix}_") for prefix in hints["by_hand"])

    def items(owner: str, declarations: list[Declaration]) -> list[Item]:
        return classify(header, hints["enums"], owner, declarations, hints["items"].get(owner, {}))

    structs = {}
    for name, layout in header.structs.items():
        if generated(name):
            fields = [field for field in layout.fields[1:] if not field.name.startswith("reserved")]
            structs[name] = Struct(name, layout.doc, items(name, fields))
    classes = {name: Class(name, doc) for name, doc in header.handles.items() if generated(name)}
    plumbing = {f"{name}_init" for name in structs} | {f"{name}_release" for name in classes}
    for name, function in header.functions.items():
        if generated(name) and name not in plumbing:
            returned = (
                [] if function.returns.base == "dsm_status" else [Declaration("return", function.returns)]
            )
            _add_method(
                classes, function, items(name, function.parameters + returned), hints["extras"].get(name)
            )
    return Model(header, _enums(header, hints["enums"]), structs, classes)


def _add_method(
    classes: dict[str, Class], function: Signature, items: list[Item], extras: str | None
) -> None:
    """A function belongs to the handle that its name begins with, or else to the first that it takes or makes."""
    returns = items.pop() if items[-1].name == "return" else None
    handles = [item for item in items if item.kind is Kind.HANDLE]
    prefix = max((name for name in classes if function.name.startswith(f"{name}_")), key=len, default=None)
    if not prefix and not handles:
        raise GeneratorError(f"{function.name} belongs to no handle; list it under by_hand in hints.toml")
    owner = classes[prefix or handles[0].base]
    first = next(item for item in items if item.kind is not Kind.CONTEXT)
    is_receiver = first.kind is Kind.HANDLE and first.base == owner.c_name and not first.output
    name = function.name.removeprefix(f"{prefix or 'dsm'}_").removeprefix("get_")
    method = Method(name, function.name, function.doc, items, first if is_receiver else None, returns)
    if extras:
        owner.methods.append(replace(method, omitted=tuple(method.outputs()[1:])))
        method = replace(method, name=f"{name}_with_{extras}")
    owner.methods.append(method)
    # A handle carries its report, but an array cannot.
    if {item.kind for item in method.outputs()} == {Kind.ARRAY} and re.search(r"\bFigures?:", method.doc):
        owner.methods.append(replace(method, name=f"{method.name}_with_report", reports=True))


def _enums(header: Header, names: dict[str, str]) -> dict[str, dict[str, Constant]]:
    groups = {**names, "DSM_ERROR_": "ErrorCode"}
    enums: dict[str, dict[str, Constant]] = {name: {} for name in groups.values()}
    for name, constant in header.constants.items():
        if prefix := max((prefix for prefix in groups if name.startswith(prefix)), key=len, default=None):
            enums[groups[prefix]][name.removeprefix(prefix).lower()] = constant
        elif name not in ("DSM_ABI_VERSION", "DSM_OK"):
            raise GeneratorError(f"hints.toml must name the group of {name}")
    if empty := [prefix for prefix, name in groups.items() if not enums[name]]:
        raise GeneratorError(f"hints.toml names the group {empty[0]}, which the header does not have")
    return enums
