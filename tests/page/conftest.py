"""The command under test, and projects to give it."""

import json
import os
import random

import pytest


@pytest.fixture
def solve_command(tmp_path):
    """Saves a project and gives the command that solves it."""

    def command(project, *flags, schedules=50):
        path = tmp_path / "project.json"
        path.write_text(json.dumps(project))
        return [os.environ["MRCPSP"], "solve", str(path), "--schedules", str(schedules), *flags]

    return command


@pytest.fixture
def large():
    """A thousand activities with two modes each, too many to prove anything about."""
    draw = random.Random(0)
    resources = ["crew", "crane", "trucks"]

    def activity(index):
        earlier = range(max(0, index - 60), index)
        return {
            "id": f"a{index}",
            "name": f"Work package {index}",
            "after": [f"a{other}" for other in draw.sample(earlier, min(2, index))],
            "modes": [
                {"duration": draw.randint(1, 9), "uses": {name: draw.randint(0, 6) for name in resources}}
                for _ in range(2)
            ],
        }

    return {
        "resources": [{"id": name, "capacity": 12} for name in resources],
        "activities": [activity(index) for index in range(1000)],
    }
