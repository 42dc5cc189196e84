"""Settings, results and the search itself."""

import math
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from ctypes import sizeof
from dataclasses import dataclass
from enum import Enum
from functools import partial
from threading import Event
from typing import Any

from . import _abi
from ._problem import Problem, Schedule

_MOST_64 = 2**64 - 1
_setting = partial(_abi.whole, code=_abi.ERROR_INVALID_SETTING)


class Algorithm(Enum):
    """Which search to run. Later releases may add to it."""

    GUIDED = 0
    TWO_LEVEL = 1


class Status(Enum):
    """What is known about a problem."""

    UNKNOWN = 0
    FEASIBLE = 1
    OPTIMAL = 2
    INFEASIBLE = 3


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The fields of `mrcpsp_settings`. None leaves the choice to the library."""

    algorithm: Algorithm = Algorithm.GUIDED
    seed: int = 0
    schedules: int | None = None
    population: int | None = None
    generations: int | None = None
    elite_share: float | None = None
    crossover_probability: float | None = None
    mutation_probability: float | None = None
    delay_factor: float | None = None

    def _raw(self) -> _abi.Settings:
        raw = _abi.Settings()
        _abi.library.mrcpsp_settings_defaults(raw, sizeof(raw))
        raw.algorithm = Algorithm(self.algorithm).value
        raw.seed = _setting("seed", self.seed, most=_MOST_64)
        raw.generations = _abi.optional("generations", self.generations, _abi.ERROR_INVALID_SETTING)
        if self.schedules is not None:
            raw.schedules = _setting("schedules", self.schedules, 1, _MOST_64)
        if self.population is not None:
            raw.population = _setting("population", self.population, 2)
        for name in "elite_share", "crossover_probability", "mutation_probability", "delay_factor":
            if getattr(self, name) is not None:
                setattr(raw, name, getattr(self, name))
        return raw


@dataclass(frozen=True, kw_only=True)
class Progress:
    """Where a search stands."""

    status: Status
    """What is known so far."""
    makespan: int | None
    """The length of the best schedule, if there is one."""
    lower_bound: int
    """No schedule is shorter than this."""
    schedules: int
    """Schedules generated so far."""
    finished: bool
    """Whether something is proved, or the budget is spent."""


@dataclass(frozen=True, kw_only=True)
class Solution(Progress):
    """What a search found and proved: a schedule, or the reason why there is none."""

    schedule: Schedule | None
    reason: str | None


def solve(
    problem: Problem,
    settings: Settings | None = None,
    *,
    time_limit: float | None = None,
    threads: int = 1,
    warm_start: Schedule | None = None,
    on_progress: Callable[[Progress], bool | None] | None = None,
) -> Solution:
    """Searches with the GIL released. Ctrl-C interrupts it.

    `time_limit` is in seconds. After a valid `warm_start`, the result is never longer.
    `on_progress` runs on the search's own thread every few milliseconds. If it returns False,
    the search stops with its best schedule; what it raises, `solve` raises.
    """
    stop, raised = Event(), list[BaseException]()

    def observe(_context: int, raw: Any) -> bool:
        try:
            if on_progress and not stop.is_set():
                answer = on_progress(_progress(raw.contents))
                if answer is not None and not answer:
                    stop.set()
        except BaseException as error:  # noqa: BLE001 - it must not cross the C frames
            raised.append(error)
            stop.set()
        return stop.is_set()

    options = _abi.SearchOptions(
        size=sizeof(_abi.SearchOptions),
        threads=_setting("threads", threads, 1),
        time_limit=math.inf if time_limit is None else time_limit,
        on_progress=_abi.Observer(observe),
    )
    if warm_start is not None:
        options.warm_modes, options.warm_starts, options.warm_count = warm_start._arguments()
    inputs = (problem._arrays, (settings or Settings())._raw(), options)
    end = _abi.Progress(size=sizeof(_abi.Progress))

    # Signals reach only a main thread that is not inside a C call, so this one merely waits.
    with ThreadPoolExecutor(1) as pool:
        try:
            schedule, reason = pool.submit(problem._receive, "search", inputs, end).result()
        finally:
            stop.set()
    if raised:
        raise raised[0]
    found = None if end.makespan == _abi.NONE else schedule
    return Solution(**vars(_progress(end)), schedule=found, reason=reason or None)


def _progress(raw: _abi.Progress) -> Progress:
    return Progress(
        status=Status(raw.status),
        makespan=_abi.unless_none(raw.makespan),
        lower_bound=raw.lower_bound,
        schedules=raw.schedules,
        finished=bool(raw.finished),
    )
