"""Finds and loads the shared library."""

import ctypes
import os
import sys
from pathlib import Path
from typing import Any

FILE_NAME = {"win32": "diesmith.dll", "darwin": "libdiesmith.dylib"}.get(sys.platform, "libdiesmith.so")


class Library:
    """The one that `DIESMITH_LIBRARY` names, or else the one in this package."""

    def __init__(self, abi_version: int) -> None:
        self.path = Path(os.environ.get("DIESMITH_LIBRARY") or Path(__file__).with_name(FILE_NAME)).absolute()
        try:
            self._dll = ctypes.CDLL(str(self.path))
        except OSError as error:
            remedy = "install the package with pip, or set DIESMITH_LIBRARY to a built library"
            raise ImportError(f"cannot load {self.path}: {error}; {remedy}") from error
        found = self.function("dsm_abi_version", ctypes.c_uint32)()
        if found != abi_version:
            raise ImportError(f"{self.path} has ABI version {found}, but this package needs {abi_version}")

    def function(self, name: str, returns: Any, *parameters: Any) -> Any:
        try:
            function = self._dll[name]
        except AttributeError:
            raise ImportError(
                f"{self.path} lacks {name}: it is older than this package, or no diesmith"
            ) from None
        function.restype, function.argtypes = returns, parameters
        return function
