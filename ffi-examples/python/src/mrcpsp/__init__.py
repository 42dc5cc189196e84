"""Picks the modes and start times that finish a resource-constrained project soonest.

Activities, resources and each activity's modes count from 0.
"""

from ._abi import Error
from ._abi import version as _version
from ._builder import Builder, Mode
from ._problem import Explanation, Hold, LinkKind, Problem, Schedule
from ._project import Format, Project
from ._search import Algorithm, Progress, Settings, Solution, Status, solve

__version__ = _version()

__all__ = [
    "Algorithm",
    "Builder",
    "Error",
    "Explanation",
    "Format",
    "Hold",
    "LinkKind",
    "Mode",
    "Problem",
    "Progress",
    "Project",
    "Schedule",
    "Settings",
    "Solution",
    "Status",
    "solve",
]
