"""Problems, schedules and the questions asked about them."""

from collections.abc import Sequence
from ctypes import c_uint32, c_uint64, sizeof
from dataclasses import dataclass
from enum import Enum
from typing import Any

from . import _abi


class LinkKind(Enum):
    """Which end of the predecessor holds back which end of the successor."""

    FINISH_START = 0
    START_START = 1
    FINISH_FINISH = 2
    START_FINISH = 3


class Hold(Enum):
    """What keeps an activity from starting sooner. Later releases may add to it."""

    NOTHING = 0
    PROJECT_START = 1
    RELEASE = 2
    PIN = 3
    LINK = 4
    RESOURCE = 5


@dataclass(frozen=True)
class Schedule:
    """A mode and a start for each activity. In a warm start, None marks one without a place."""

    modes: Sequence[int | None]
    starts: Sequence[int | None]

    def _arguments(self) -> tuple[Any, Any, int]:
        code = _abi.ERROR_INVALID_SCHEDULE
        if len(self.modes) != len(self.starts):
            raise _abi.Error("a schedule needs as many modes as starts", code)
        modes = _abi.array(_abi.optional("a mode", mode, code) for mode in self.modes)
        starts = _abi.array(_abi.optional("a start", start, code) for start in self.starts)
        return modes, starts, len(modes)


@dataclass(frozen=True, kw_only=True)
class Explanation:
    """Why an activity stands where it does."""

    float: int
    """Its float within this schedule, resources counted."""
    critical: bool
    """Whether it is on the critical chain."""
    hold: Hold
    """Why it starts no earlier."""
    activity: int | None
    """The predecessor that holds it, or the activity that frees its resource."""
    resource: int | None
    """The resource that it waits for."""
    link_kind: LinkKind | None
    """The kind of the link that holds it."""
    link_lag: int
    """The lag of that link."""


class Problem:
    """A problem that never changes. Get one from a Builder or a Project."""

    def __init__(self, arrays: _abi.Problem, owner: object = None) -> None:
        self._arrays = arrays
        self._owner = owner

    @property
    def activity_names(self) -> list[str | None]:
        """The name of each activity; for a file, its id."""
        return _names(self._arrays.activity_names, self._arrays.activity_count)

    @property
    def resource_names(self) -> list[str | None]:
        """The name of each resource; for a file, its id."""
        return _names(self._arrays.resource_names, self._arrays.resource_count)

    def check(self, schedule: Schedule) -> int:
        """The makespan of a valid schedule. For any other, raises the first broken constraint."""
        makespan = c_uint32()
        _abi.call("check", self._arrays, *schedule._arguments(), makespan)
        return makespan.value

    def finishes(self, schedule: Schedule) -> list[int | None]:
        """The first period after each activity."""
        finishes = (c_uint32 * len(schedule.starts))()
        _abi.call("schedule_finishes", self._arrays, *schedule._arguments(), finishes)
        return [_abi.unless_none(finish) for finish in finishes]

    def project_finish(self, schedule: Schedule, project: int) -> int | None:
        """The latest finish within a project, if it has any activity."""
        finish, project = c_uint32(), _abi.whole("a project", project)
        _abi.call("schedule_project_finish", self._arrays, *schedule._arguments(), project, finish)
        return _abi.unless_none(finish.value)

    def explain(self, schedule: Schedule) -> list[Explanation]:
        """Each activity's float, and what holds it where it is."""
        size = c_uint64()
        _abi.call("explain_workspace_size", self._arrays, size)
        workspace = (c_uint64 * (size.value // 8))()
        found, stride = (_abi.Explanation * len(schedule.starts))(), sizeof(_abi.Explanation)
        _abi.call("explain", workspace, size, self._arrays, *schedule._arguments(), found, stride)
        return [
            Explanation(
                float=raw.float_periods,
                critical=bool(raw.critical),
                hold=Hold(raw.hold),
                activity=_abi.unless_none(raw.activity),
                resource=_abi.unless_none(raw.resource),
                link_kind=None if raw.link_kind == _abi.NONE else LinkKind(raw.link_kind),
                link_lag=raw.link_lag,
            )
            for raw in found
        ]

    def _mode_rows(self, activity: int) -> range:
        """Where an activity's modes stand among those of all activities."""
        firsts, last = self._arrays.first_modes, self._arrays.activity_count - 1
        if activity > last:
            return range(0)
        end = self._arrays.mode_count if activity == last else firsts[activity + 1]
        return range(firsts[activity], end)

    def _receive(
        self, function: str, before: Sequence[object], *after: object
    ) -> tuple[Schedule, str]:
        """Calls a function that writes a schedule, and returns that and its message."""
        count = self._arrays.activity_count
        modes, starts = (c_uint32 * count)(), (c_uint32 * count)()
        message = _abi.call(function, *before, modes, starts, count, *after)
        columns = (tuple(map(_abi.unless_none, column)) for column in (modes, starts))
        return Schedule(*columns), message


def _names(names: Any, count: int) -> list[str | None]:
    return [None if name is None else name.decode() for name in names[:count]]
