"""Project and schedule files."""

import weakref
from ctypes import c_void_p, sizeof
from enum import Enum

from . import _abi
from ._problem import Problem, Schedule

_TEXT_WARNING, _TEXT_PROJECT_ID, _TEXT_ACTIVITY_NAME, _TEXT_MODE_NAME, _TEXT_NAME = range(5)


class Format(Enum):
    """A kind of project file. Later releases may add to it."""

    DETECT = 0
    JSON = 1
    CSV = 2
    PSPLIB = 3
    PATTERSON = 4
    BOCTOR = 5
    MPLIB = 6


class Project:
    """A project file that has been read. Get one from `Project.read`."""

    def __init__(self, handle: c_void_p) -> None:
        self._handle = handle
        # Copies share the handle. At exit, another thread may still be solving the problem.
        weakref.finalize(handle, _abi.library.mrcpsp_project_free, handle.value).atexit = False

    @classmethod
    def read(
        cls, data: bytes, format: Format = Format.DETECT, encoding: str | None = None
    ) -> "Project":
        """Reads a file's bytes. Without an encoding, it is detected."""
        handle, label = c_void_p(), None if encoding is None else encoding.encode()
        _abi.call("project_read", *_buffer(data), Format(format).value, label, handle)
        return cls(handle)

    def problem(self) -> Problem:
        """The problem, with the file's ids as its names."""
        arrays = _abi.Problem(size=sizeof(_abi.Problem))
        _abi.call("project_problem", self._handle, arrays)
        return Problem(arrays, owner=self)

    def name(self) -> str | None:
        """The title, if the file gives one."""
        return self._text(_TEXT_NAME, 0)

    def activity_name(self, activity: int) -> str | None:
        """The name that an activity may have beside its id."""
        return self._text(_TEXT_ACTIVITY_NAME, _abi.whole("an activity", activity))

    def mode_name(self, activity: int, mode: int) -> str | None:
        """The name that a mode may have."""
        rows = self.problem()._mode_rows(_abi.whole("an activity", activity))
        known = _abi.whole("a mode", mode) < len(rows)
        return self._text(_TEXT_MODE_NAME, rows[mode]) if known else None

    def warnings(self) -> list[str]:
        """What the reader passed over."""
        return self._texts(_TEXT_WARNING)

    def projects(self) -> list[str]:
        """The ids of the projects in the file, by number."""
        return self._texts(_TEXT_PROJECT_ID)

    def read_schedule(self, data: bytes) -> Schedule:
        """Reads a saved result. Activities that it lacks get None."""
        return self.problem()._receive("project_read_schedule", (self._handle, *_buffer(data)))[0]

    def _text(self, kind: int, index: int) -> str | None:
        text = _abi.library.mrcpsp_project_text(self._handle, kind, index)
        return None if text is None else str(text.decode())

    def _texts(self, kind: int) -> list[str]:
        texts: list[str] = []
        while (text := self._text(kind, len(texts))) is not None:
            texts.append(text)
        return texts


def _buffer(data: bytes) -> tuple[bytes, int]:
    """Refuses a str, which ctypes would pass as wide characters."""
    copy = bytes(memoryview(data))
    return copy, len(copy)
