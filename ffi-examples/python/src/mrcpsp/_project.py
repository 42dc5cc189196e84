"""Project and schedule files."""

import weakref
from ctypes import c_void_p, sizeof
from enum import Enum

from . import _abi
from ._problem import Problem, Schedule

_TEXT_WARNING, _TEXT_PROJECT_ID = 0, 1


class Format(Enum):
    """A kind of project file."""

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

    def warnings(self) -> list[str]:
        """What the reader passed over."""
        return self._texts(_TEXT_WARNING)

    def projects(self) -> list[str]:
        """The ids of the projects in the file, by number."""
        return self._texts(_TEXT_PROJECT_ID)

    def read_schedule(self, data: bytes) -> Schedule:
        """Reads a saved result. Activities that it lacks get None."""
        return self.problem()._receive("project_read_schedule", (self._handle, *_buffer(data)))[0]

    def _texts(self, kind: int) -> list[str]:
        texts: list[str] = []
        text_at = _abi.library.mrcpsp_project_text
        while (text := text_at(self._handle, kind, len(texts))) is not None:
            texts.append(text.decode())
        return texts


def _buffer(data: bytes) -> tuple[bytes, int]:
    """Refuses a str, which ctypes would pass as wide characters."""
    copy = bytes(memoryview(data))
    return copy, len(copy)
