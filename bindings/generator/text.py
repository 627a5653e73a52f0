"""Names, comments and line breaks that all the languages share."""

import textwrap
from collections.abc import Iterable

WIDTH = 120
NOTICE = "Generated from include/diesmith.h by bindings/regenerate; do not edit."


def pascal(name: str) -> str:
    return "".join(word.capitalize() for word in name.removeprefix("dsm_").split("_"))


def camel(name: str) -> str:
    return pascal(name)[0].lower() + pascal(name)[1:]


def indented(lines: Iterable[str], depth: int = 1) -> list[str]:
    return ["    " * depth + line if line else "" for item in lines for line in item.split("\n")]


def reflowed(doc: str, prefix: str = "", width: int = 100, hang: str = "") -> list[str]:
    lines: list[str] = []
    for paragraph in doc.split("\n\n"):
        lines += [prefix.rstrip()] * bool(lines)
        lines += textwrap.wrap(
            paragraph, width, initial_indent=prefix, subsequent_indent=prefix + hang, break_on_hyphens=False
        )
    return lines


def wrapped_call(start: str, arguments: list[str], end: str, width: int = WIDTH - 12) -> str:
    """`start(arguments)end`, on as few lines as fit."""
    whole = f"{start}({', '.join(arguments)}){end}"
    if len(whole) <= width or not arguments:
        return whole
    margin = " " * (len(start) - len(start.lstrip()) + 4)
    lines = [start + "("]
    for index, argument in enumerate(arguments):
        word = argument + ("," if index + 1 < len(arguments) else ")" + end)
        if index and len(lines[-1]) + len(word) < width:
            lines[-1] += " " + word
        else:
            lines.append(margin + word)
    return "\n".join(lines)
