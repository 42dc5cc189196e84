"""mrcpsp.h in ctypes, which releases the GIL during every call."""

import ctypes
import operator
from collections.abc import Iterable
from ctypes import POINTER, c_char_p, c_double, c_float, c_int32, c_uint32, c_uint64, c_void_p
from importlib.util import find_spec
from typing import Any

NONE = 0xFFFF_FFFF
ERROR_INVALID_PROBLEM = 6
ERROR_INVALID_SETTING = 7
ERROR_INVALID_SCHEDULE = 8
_MESSAGE_SIZE = 512
_Numbers = POINTER(c_uint32)


class Error(ValueError):
    """Input that the library refused, with its message. `code` is an MRCPSP_ERROR_* number."""

    def __init__(self, message: str, code: int = ERROR_INVALID_PROBLEM) -> None:
        super().__init__(message)
        self.code = code


def _fields(kind: type, names: str) -> list[tuple[str, Any]]:
    return [(name, kind) for name in names.split()]


class Problem(ctypes.Structure):
    _fields_ = (
        *_fields(c_uint32, "size activity_count mode_count resource_count link_count change_count"),
        *_fields(_Numbers, "first_modes durations demands capacities resource_kinds"),
        *_fields(_Numbers, "link_predecessors link_successors link_kinds"),
        ("link_lags", POINTER(c_int32)),
        *_fields(_Numbers, "change_resources change_times change_capacities"),
        *_fields(_Numbers, "releases deadlines pinned_starts pinned_modes projects"),
        *_fields(POINTER(c_char_p), "activity_names resource_names"),
    )


class Settings(ctypes.Structure):
    _fields_ = (
        *_fields(c_uint32, "size algorithm"),
        *_fields(c_uint64, "seed schedules"),
        *_fields(c_uint32, "population generations"),
        *_fields(c_float, "elite_share crossover_probability mutation_probability delay_factor"),
    )


class Progress(ctypes.Structure):
    _fields_ = (
        *_fields(c_uint32, "size status makespan lower_bound finished"),
        *_fields(c_uint32, "reason activity resource other_resource reserved"),
        ("schedules", c_uint64),
    )


Observer = ctypes.CFUNCTYPE(c_uint32, c_void_p, POINTER(Progress))


class SearchOptions(ctypes.Structure):
    _fields_ = (
        *_fields(c_uint32, "size threads"),
        ("time_limit", c_double),
        ("on_progress", Observer),
        ("context", c_void_p),
        *_fields(_Numbers, "warm_modes warm_starts"),
        *_fields(c_uint32, "warm_count reserved"),
    )


class Explanation(ctypes.Structure):
    _fields_ = (
        *_fields(c_uint32, "size float_periods critical hold activity resource link_kind"),
        ("link_lag", c_int32),
    )


def _load() -> ctypes.CDLL:
    spec = find_spec("mrcpsp._libmrcpsp")
    if spec is None:
        raise ImportError("the mrcpsp library is not built: install this package with pip")
    library = ctypes.CDLL(spec.origin)
    problem, schedule = POINTER(Problem), (_Numbers, _Numbers, c_uint32)
    settings, options, buffer = POINTER(Settings), POINTER(SearchOptions), (c_void_p, c_uint64)
    with_message: dict[str, tuple[Any, ...]] = {
        "check": (problem, *schedule, _Numbers),
        "schedule_finishes": (problem, *schedule, _Numbers),
        "schedule_project_finish": (problem, *schedule, c_uint32, _Numbers),
        "explain_workspace_size": (problem, POINTER(c_uint64)),
        "explain": (*buffer, problem, *schedule, POINTER(Explanation), c_uint32),
        "search": (problem, settings, options, *schedule, POINTER(Progress)),
        "project_read": (*buffer, c_uint32, c_char_p, POINTER(c_void_p)),
        "project_problem": (c_void_p, problem),
        "project_read_schedule": (c_void_p, *buffer, *schedule),
    }
    signatures: dict[str, tuple[Any, ...]] = {
        "version": (c_char_p,),
        "settings_defaults": (c_uint32, settings, c_uint32),
        "project_text": (c_char_p, c_void_p, c_uint32, c_uint32),
        "project_free": (None, c_void_p),
        **{name: (c_uint32, *arguments, c_char_p) for name, arguments in with_message.items()},
    }
    for name, (result, *arguments) in signatures.items():
        function = getattr(library, f"mrcpsp_{name}")
        function.restype, function.argtypes = result, arguments
    return library


library = _load()


def call(name: str, *arguments: object) -> str:
    """Calls a function whose last argument is a message, and raises or returns the text."""
    message = ctypes.create_string_buffer(_MESSAGE_SIZE)
    code = getattr(library, f"mrcpsp_{name}")(*arguments, message)
    if code != 0:
        raise Error(message.value.decode(), code)
    return message.value.decode()


def version() -> str:
    return str(library.mrcpsp_version().decode())


def whole(
    what: str, value: int, least: int = 0, most: int = NONE, code: int = ERROR_INVALID_PROBLEM
) -> int:
    """Refuses what ctypes would silently wrap around."""
    if not least <= operator.index(value) <= most:
        raise Error(f"{what} must be from {least} to {most}, not {value}", code)
    return operator.index(value)


def optional(what: str, value: int | None, code: int = ERROR_INVALID_PROBLEM) -> int:
    return NONE if value is None else whole(what, value, most=NONE - 1, code=code)


def unless_none(value: int) -> int | None:
    return None if value == NONE else value


def array(values: Iterable[object], kind: Any = c_uint32) -> Any:
    listed = list(values)
    return (kind * len(listed))(*listed)
