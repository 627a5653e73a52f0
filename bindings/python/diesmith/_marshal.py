"""Conversions between Python's values and C's, for the fields of structs and the parameters of functions."""

from __future__ import annotations

import ctypes
import enum
import math
import numbers
import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _handle, c
from ._callbacks import Callback as HostCallback
from ._context import Context
from ._errors import ArgumentError
from ._report import Report

PathLike = str | os.PathLike[str]
# Holds the counts: a C struct, or for a function a namespace.
Scope = SimpleNamespace
# A number; the name of a count, which the first array that has it sets; or a formula of the scope.
Extent = int | str | Callable[[Any], int]
# Leaves a field as the library's `_init` function sets it.
DEFAULT: Any = None


@dataclass
class Call:
    given: dict[str, Any]
    scope: Any
    context: Context | None = None
    report: Report | None = None
    kept: list[object] = field(default_factory=list)  # What C's pointers lead into.
    arrays: dict[str, NDArray[Any]] = field(default_factory=dict)
    callbacks: set[HostCallback] = field(default_factory=set)
    # Each scope's id, with a count that it has set.
    counted: set[tuple[int, str]] = field(default_factory=set)


def total(sizes: Any, count: int) -> int:
    return sum(sizes[:count]) if count else 0


def voxels(context: Context, graded: int, options: Any, axis: int) -> int:
    """Options that are wrong give 0 here, and then their error in the job itself."""
    counts = (ctypes.c_size_t * 3)()
    c.dsm_graded_count_voxels(context, graded, options, counts, None)
    layers = max(counts[2] - options.first_layer, 0)
    return int(min(options.layer_count or layers, layers) if axis == 2 else counts[axis])


def expect(name: str, value: object, kind: type | tuple[type, ...], noun: str = "") -> None:
    if not isinstance(value, kind):
        noun = noun or f"a {getattr(kind, '__name__', kind)}"
        raise TypeError(f"{name} must be {noun}, not {type(value).__name__}")


def load(scope: Any, slot: str) -> Any:
    name, _, index = slot.rstrip("]").partition("[")
    return getattr(scope, name)[int(index)] if index else getattr(scope, name)


def store(scope: Any, slot: str, value: Any) -> None:
    name, _, index = slot.rstrip("]").partition("[")
    if index:
        getattr(scope, name)[int(index)] = value
    else:
        setattr(scope, name, value)


class Conversion:
    stage = 0
    absent: Any = None  # What C gets for an optional argument that is left out.

    def __init__(self, name: str = "", *, slot: str = "", optional: bool = False) -> None:
        self.name, self.slot, self.optional = name, slot or name, optional

    def argument(self, call: Call) -> Any:
        value = call.given[self.name]
        converted = self.absent if value is None and self.optional else self.to_c(value, call.scope, call)
        setattr(call.scope, self.slot, converted)
        return converted

    def to_c(self, value: Any, scope: Any, call: Call) -> Any:
        return value

    def to_python(self, value: Any, scope: Any, owner: Any) -> Any:
        return value


class Number(Conversion):
    absent = 0

    def __init__(self, name: str, ctype: Any, **flags: Any) -> None:
        super().__init__(name, **flags)
        self.ctype = ctype

    def to_c(self, value: Any, scope: Any, call: Call) -> Any:
        if np.dtype(self.ctype).kind == "f":
            expect(self.name, value, numbers.Real, "a number")
            return float(value)
        expect(self.name, value, numbers.Integral, "an integer")
        if self.ctype(int(value)).value != value:
            raise ArgumentError(f"{self.name} is out of range: {value}")
        return int(value)


class Flag(Conversion):
    absent = 0

    def to_c(self, value: Any, scope: Any, call: Call) -> int:
        expect(self.name, value, (numbers.Integral, np.bool_), "True or False")
        return int(bool(value))

    def to_python(self, value: Any, scope: Any, owner: Any) -> bool:
        return bool(value)


class Enum(Conversion):
    def __init__(self, name: str, kind: type[enum.IntEnum], **flags: Any) -> None:
        super().__init__(name, **flags)
        self.kind = kind

    def to_c(self, value: Any, scope: Any, call: Call) -> int:
        expect(
            self.name,
            value,
            self.kind,
            "one of " + ", ".join(f"{self.kind.__name__}.{m.name}" for m in self.kind),
        )
        return int(value)

    def to_python(self, value: Any, scope: Any, owner: Any) -> enum.IntEnum:
        return self.kind(value)


def encoded(name: str, text: str) -> bytes:
    expect(name, text, str)
    try:
        if "\0" not in text:
            return text.encode()
    except UnicodeEncodeError:
        pass
    raise ArgumentError(f"{name} has a zero, or is not Unicode: {text!r}")


class Text(Conversion):
    def to_c(self, value: Any, scope: Any, call: Call) -> bytes:
        return encoded(self.name, value)

    def to_python(self, value: Any, scope: Any, owner: Any) -> str | None:
        return (
            str(value.decode()) if value is not None else "" if isinstance(scope, ctypes.Structure) else None
        )


class Path(Text):
    def to_c(self, value: Any, scope: Any, call: Call) -> bytes:
        expect(self.name, value, (str, os.PathLike), "a path")
        return encoded(self.name, os.fspath(value))


class Handle(Conversion):
    def __init__(self, name: str, kind: type[_handle.Handle], **flags: Any) -> None:
        super().__init__(name, **flags)
        self.kind = kind

    def to_c(self, value: Any, scope: Any, call: Call) -> Any:
        expect(self.name, value, self.kind)
        call.kept.append(value)
        call.callbacks |= value._callbacks
        return value._as_parameter_

    def to_python(self, value: Any, scope: Any, owner: Any) -> _handle.Handle | None:
        return self.kind._borrow(value, owner) if value else None


class Callback(Conversion):
    def __init__(self, name: str, adapt: Callable[[Any], HostCallback], **flags: Any) -> None:
        super().__init__(name, **flags)
        self.adapt = adapt

    def to_c(self, value: Any, scope: Any, call: Call) -> Any:
        if not callable(value):
            raise TypeError(f"{self.name} must be a function, not {type(value).__name__}")
        callback = self.adapt(value)
        call.callbacks.add(callback)
        return callback.pointer


class Shaped(Conversion):
    """Anything that has a count, which must agree with those of its neighbors."""

    def __init__(self, name: str, *shape: Extent, **flags: Any) -> None:
        super().__init__(name, **flags)
        self.shape = shape

    def extents(self, scope: Any) -> tuple[int, ...]:
        return tuple(
            e if isinstance(e, int) else load(scope, e) if isinstance(e, str) else e(scope)
            for e in self.shape
        )

    def settle(self, found: tuple[int, ...], scope: Any, call: Call) -> None:
        """Sets the counts that no array has set yet, and checks the rest."""
        needed: list[int | str] = []
        for extent in self.shape:
            if isinstance(extent, str):
                needed.append(load(scope, extent) if (id(scope), extent) in call.counted else "n")
            else:
                needed.append(extent if isinstance(extent, int) else extent(scope))
        if len(found) != len(needed) or any(
            want not in ("n", has) for want, has in zip(needed, found, strict=True)
        ):
            shapes = [f"({', '.join(map(str, shape))})" for shape in (needed, found)]
            raise ArgumentError(f"{self.name} must have the shape {shapes[0]}, but has {shapes[1]}")
        for extent, size in zip(self.shape, found, strict=True):
            if isinstance(extent, str):
                store(scope, extent, size)
                call.counted.add((id(scope), extent))

    def omit(self, scope: Any, call: Call) -> None:
        """Keeps a later array from setting counts that belong to this one."""
        call.counted.update((id(scope), extent) for extent in self.shape if isinstance(extent, str))

    def listed(self, value: Any, scope: Any, call: Call) -> list[Any]:
        expect(self.name, value, Iterable, "a sequence")
        items = list(value)
        if items or not isinstance(scope, ctypes.Structure):
            self.settle((len(items),), scope, call)
        return items


class _View:
    """Gives NumPy read-only memory of the library, and keeps the handle that owns it alive."""

    def __init__(
        self, address: int | None, dtype: np.dtype[Any], shape: tuple[int, ...], owner: object
    ) -> None:
        self.__array_interface__ = {
            "version": 3,
            "data": (address, True),
            "typestr": dtype.str,
            "shape": shape,
        }
        self.owner = owner


class Array(Shaped):
    def __init__(self, name: str, ctype: Any, *shape: Extent, any_shape: bool = False, **flags: Any) -> None:
        super().__init__(name, *shape, **flags)
        self.ctype, self.dtype, self.any_shape = ctype, np.dtype(ctype), any_shape

    def array(self, value: Any) -> NDArray[Any]:
        try:
            return np.asarray(value)
        except ValueError as error:
            raise ArgumentError(f"{self.name} is not an array: {error}") from None

    def checked(self, value: Any, scope: Any, call: Call) -> NDArray[Any]:
        array = self.array(value)
        if array.size and array.dtype.kind not in ("biuf" if self.dtype.kind == "f" else "biu"):
            noun = "numbers" if self.dtype.kind == "f" else "integers"
            raise TypeError(f"{self.name} must hold {noun}, not {array.dtype}")
        if array.size and self.dtype.kind != "f":
            limits = np.iinfo(self.dtype)
            for extreme in (int(array.min()), int(array.max())):
                if not limits.min <= extreme <= limits.max:
                    raise ArgumentError(f"{self.name} holds {extreme}, which is out of range")

        if self.any_shape:
            array = array.reshape(-1)
        elif array.shape == (0,) and isinstance(self.shape[0], str):
            array = array.reshape([extent if isinstance(extent, int) else 0 for extent in self.shape])
        elif array.ndim == len(self.shape) - 1 and not isinstance(self.shape[0], int):
            array = array[np.newaxis]  # One point is a list of one.
        self.settle(array.shape, scope, call)
        return np.require(array, self.dtype, ["C_CONTIGUOUS", "ALIGNED"])

    def to_c(self, value: Any, scope: Any, call: Call) -> Any:
        value = self.array(value)
        if value.size == 0 and isinstance(scope, ctypes.Structure):
            self.omit(scope, call)
            return None
        array = self.checked(value, scope, call)
        call.kept.append(array)
        call.arrays[self.name] = array
        return array.ctypes.data_as(ctypes.POINTER(self.ctype))

    def to_python(self, value: Any, scope: Any, owner: Any) -> NDArray[Any] | None:
        shape = self.extents(scope)
        if value and math.prod(shape):
            return np.asarray(_View(ctypes.cast(value, ctypes.c_void_p).value, self.dtype, shape, owner))
        return None if self.optional else np.empty((0, *shape[1:]), self.dtype)


class Fixed(Array):
    def to_c(self, value: Any, scope: Any, call: Call) -> tuple[Any, ...]:
        return tuple(self.checked(value, scope, call).tolist())

    def to_python(self, value: Any, scope: Any, owner: Any) -> Any:
        return tuple(value)


class Bytes(Shaped):
    def to_c(self, value: Any, scope: Any, call: Call) -> bytes:
        expect(self.name, value, (bytes, bytearray, memoryview), "bytes")
        data = bytes(value)
        self.settle((len(data),), scope, call)
        return data


class Texts(Shaped):
    def to_c(self, value: Any, scope: Any, call: Call) -> Any:
        items = self.listed([value] if isinstance(value, str) else value, scope, call)
        texts = [
            encoded(self.name, str(item) if isinstance(item, numbers.Integral) else item) for item in items
        ]
        return (ctypes.c_char_p * len(texts))(*texts) if texts else None

    def to_python(self, value: Any, scope: Any, owner: Any) -> list[str]:
        return [text.decode() for text in value[: self.extents(scope)[0]]] if value else []


class Handles(Shaped):
    def __init__(self, name: str, kind: type[_handle.Handle], *shape: Extent, **flags: Any) -> None:
        super().__init__(name, *shape, **flags)
        self.each = Handle(f"each of {name}", kind)

    def to_c(self, value: Any, scope: Any, call: Call) -> Any:
        items = [
            None if item is None else self.each.to_c(item, scope, call)
            for item in self.listed(value, scope, call)
        ]
        return (ctypes.c_void_p * len(items))(*items) if items else None

    def to_python(self, value: Any, scope: Any, owner: Any) -> list[_handle.Handle | None]:
        return (
            [self.each.to_python(item, scope, owner) for item in value[: self.extents(scope)[0]]]
            if value
            else []
        )


class Layout:
    """A C struct, with a conversion for each of its fields, and the dataclass that stands for it, if any."""

    def __init__(self, struct: type[ctypes.Structure], init: Any, kind: Any, *fields: Conversion) -> None:
        self.struct, self.init, self.kind, self.fields = struct, init, kind, fields

    def blank(self) -> Any:
        struct = self.struct()
        self.init(struct, ctypes.sizeof(struct))
        return struct

    def filled(self, values: dict[str, Any], call: Call) -> Any:
        struct = self.blank()
        call.kept.append(struct)
        for conversion in self.fields:
            value = values[conversion.name]
            if value is not None:
                store(struct, conversion.slot, conversion.to_c(value, struct, call))
            elif isinstance(conversion, Shaped):
                conversion.omit(struct, call)
        return struct

    def from_object(self, name: str, value: Any, call: Call) -> Any:
        expect(name, value, self.kind)
        return self.filled(vars(value), call)


class Struct(Conversion):
    def __init__(self, name: str, layout: Layout, **flags: Any) -> None:
        super().__init__(name, **flags)
        self.layout = layout

    def to_c(self, value: Any, scope: Any, call: Call) -> Any:
        return ctypes.pointer(self.layout.from_object(self.name, value, call))


class Structs(Shaped):
    def __init__(self, name: str, layout: Layout, *shape: Extent, **flags: Any) -> None:
        super().__init__(name, *shape, **flags)
        self.layout = layout

    def to_c(self, value: Any, scope: Any, call: Call) -> Any:
        items = self.listed(value, scope, call)
        structs = [self.layout.from_object(f"{self.name}[{i}]", item, call) for i, item in enumerate(items)]
        return (self.layout.struct * len(structs))(*structs)


class Keywords(Struct):
    """A struct whose fields are the method's keyword arguments."""

    def argument(self, call: Call) -> Any:
        struct = self.layout.filled(call.given, call)
        setattr(call.scope, self.name, struct)
        return struct


class Size(Conversion):
    stage = 2

    def argument(self, call: Call) -> int:
        return call.arrays[self.name].size


class Count(Conversion):
    stage = 1

    def argument(self, call: Call) -> Any:
        return getattr(call.scope, self.name, 0)


class CountOut(Conversion):
    def argument(self, call: Call) -> Any:
        count = ctypes.c_size_t()
        setattr(call.scope, self.name, count)
        return count


class Omitted(Conversion):
    def argument(self, call: Call) -> None:
        return None


class JobContext(Conversion):
    def argument(self, call: Call) -> Any:
        call.scope.context = call.context
        return call.context


class JobReport(Conversion):
    def argument(self, call: Call) -> Any:
        return ctypes.c_void_p()


class Output(Conversion):
    """A parameter that the function writes."""

    stage = 1

    def argument(self, call: Call) -> Any:
        return ctypes.c_void_p()

    def result(self, call: Call, made: Any) -> Any:
        return made


class ReportOut(Output):
    def result(self, call: Call, made: Any) -> Report | None:
        return call.report


class HandleOut(Output, Handle):
    def result(self, call: Call, made: Any) -> _handle.Handle:
        return self.kind._adopt(
            made.value, call.report or call.given["self"].report, frozenset(call.callbacks)
        )


class BufferOut(Output):
    def result(self, call: Call, made: Any) -> bytes:
        try:
            return bytes((ctypes.c_char * c.dsm_buffer_size(made)).from_address(c.dsm_buffer_data(made) or 0))
        finally:
            c.dsm_buffer_release(made)


class StructOut(Output, Struct):
    def argument(self, call: Call) -> Any:
        return self.layout.blank()

    def result(self, call: Call, made: Any) -> Any:
        owner, fields = call.given["self"], self.layout.fields
        return self.layout.kind(**{f.name: f.to_python(load(made, f.slot), made, owner) for f in fields})


class ArrayOut(Output, Array):
    """An array that the caller provides. Bytes are truth values."""

    def argument(self, call: Call) -> Any:
        array = np.zeros(self.extents(call.scope), self.dtype)
        call.arrays[self.name] = array.view(np.bool_) if self.dtype == np.uint8 else array
        return array.ctypes.data_as(ctypes.POINTER(self.ctype))

    def result(self, call: Call, made: Any) -> Any:
        return call.arrays[self.name]


class ArrayView(Output, Array):
    def argument(self, call: Call) -> Any:
        return ctypes.POINTER(self.ctype)()

    def result(self, call: Call, made: Any) -> Any:
        counts = Scope(**{name: getattr(value, "value", value) for name, value in vars(call.scope).items()})
        return self.to_python(made, counts, call.given["self"])
