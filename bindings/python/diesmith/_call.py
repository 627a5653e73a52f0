"""One call into the library: its arguments in, its status checked, and its outputs back."""

import warnings
from typing import Any

from . import _marshal as m
from . import c
from ._context import Context, shared_context
from ._errors import error_for
from ._report import Report


class Function:
    """A C function, with a conversion for each of its parameters."""

    def __init__(self, function: Any, *parameters: m.Conversion, returns: m.Conversion | None = None) -> None:
        self.function, self.parameters, self.returns = function, parameters, returns
        self.is_job = any(isinstance(parameter, m.JobContext) for parameter in parameters)

    def __call__(self, given: dict[str, Any]) -> Any:
        call = m.Call(dict(given), m.Scope(self=given.get("self")))
        if self.is_job:
            call.context = shared_context() if given["context"] is None else given["context"]
            m.expect("context", call.context, Context)
        # Arrays tell the counts, and those size the outputs.
        ordered = sorted(self.parameters, key=lambda parameter: parameter.stage)
        made = {parameter: parameter.argument(call) for parameter in ordered}
        arguments = [made[parameter] for parameter in self.parameters]

        if self.returns:
            return self.returns.to_python(self.function(*arguments), call.scope, given.get("self"))
        if call.context is None:
            status = self.function(*arguments)
            if status != c.DSM_OK:
                named = ", ".join(f"{name}={value!r}" for name, value in given.items() if name != "self")
                raise error_for(
                    status, f"{c.dsm_status_text(status).decode()} in {self.function.__name__}({named})"
                )
            results = self.results(call, made)
        else:
            with call.context._job():
                status = self.function(*arguments)
                call.report = Report(arguments[-1].value)
                # The outputs have owners before anything can be raised.
                results = self.results(call, made) if status == c.DSM_OK else []
            self.conclude(call, call.report, status)
        return call.report if not results else results[0] if len(results) == 1 else tuple(results)

    def results(self, call: m.Call, made: dict[m.Conversion, Any]) -> list[Any]:
        return [
            output.result(call, made[output]) for output in self.parameters if isinstance(output, m.Output)
        ]

    @staticmethod
    def conclude(call: m.Call, report: Report, status: int) -> None:
        if status != c.DSM_OK:
            for callback in call.callbacks:
                callback.raise_failure()
            raise error_for(status, report.message, report)
        for warning in report.warnings:
            warnings.warn(warning, stacklevel=4)
