"""The settings of an optlang model, and the options that they stand for."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from optlang import interface

from ._backend import settings_for
from ._options import Listeners, Options, make_options

_DISPLAY_BY_VERBOSITY = ("off", "off", "final", "iter")


def _check_options(options: Options) -> None:
    make_options(options, Listeners())


def _one_of(*choices: object) -> Callable[[object], None]:
    def check(value: object) -> None:
        if value not in choices:
            raise ValueError(f"{value!r} is not one of {choices}")

    return check


def _checked(name: str, check: Callable[[Any], None]) -> Any:
    """A property that refuses a wrong value when it is set, not at the next solve."""

    def change(configuration: object, value: object) -> None:
        check(value)
        setattr(configuration, f"_{name}", value)

    return property(lambda configuration: getattr(configuration, f"_{name}"), change)


class Configuration(interface.MathematicalProgrammingConfiguration):
    """optlang's settings, and three of ours.

    `presolve`: with "auto", the first solve presolves and the later ones go on from the last basis;
    with True every solve starts afresh; with False none presolves.
    `precision` is linprog's option Precision, and `options` holds any of the others.
    `relax_integrality` lets a model with integer variables be solved as a linear program.
    """

    def __init__(
        self,
        problem: Any = None,
        *,
        presolve: bool | str = "auto",
        verbosity: int = 0,
        timeout: float | None = None,
        tolerances: Mapping[str, float] | None = None,
        precision: str | None = None,
        options: Options | None = None,
        relax_integrality: bool = False,
    ) -> None:
        super().__init__(problem=problem)
        self._tolerances = {"feasibility": 1e-7, "optimality": 1e-7}
        self._tolerances |= {k: v for k, v in (tolerances or {}).items() if k in self._tolerances}
        self.presolve, self.verbosity, self.timeout = presolve, verbosity, timeout
        self.precision, self.options = precision, dict(options or {})
        self.relax_integrality = relax_integrality

    # Cloning copies whatever is a property.
    presolve = _checked("presolve", _one_of(True, False, "auto"))
    verbosity = _checked("verbosity", _one_of(0, 1, 2, 3))
    timeout = _checked("timeout", lambda value: _check_options({"MaxTime": value}))
    precision = _checked(
        "precision", lambda value: _check_options({} if value is None else {"Precision": value})
    )
    options = _checked("options", _check_options)
    relax_integrality = _checked("relax_integrality", _one_of(True, False))

    def _tolerance_functions(self) -> dict[str, Any]:
        def access(name: str, option: str) -> tuple[Callable[[], float], Callable[[float], None]]:
            def change(tolerance: float) -> None:
                _check_options({option: tolerance})
                self._tolerances[name] = tolerance

            return lambda: self._tolerances[name], change

        return {
            "feasibility": access("feasibility", "TolCon"),
            "optimality": access("optimality", "TolFun"),
        }

    def _settings(self) -> dict[str, Any]:
        given: dict[str, Any] = {
            "Display": _DISPLAY_BY_VERBOSITY[self.verbosity],
            "TolCon": self._tolerances["feasibility"],
            "TolFun": self._tolerances["optimality"],
        }
        if not self.presolve:
            given["Presolve"] = "off"
        if self.precision is not None:
            given["Precision"] = self.precision
        return settings_for(given | self.options, log=False, time_limit=self.timeout)

    def __getstate__(self) -> dict[str, Any]:
        names = "presolve", "verbosity", "timeout", "precision", "options", "relax_integrality"
        return {"tolerances": self._tolerances} | {name: getattr(self, name) for name in names}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Configuration.__init__(self, **state)
