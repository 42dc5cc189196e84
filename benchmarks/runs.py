"""Runs a solver over benchmark files, checks each answer and sums them up."""

import csv
import json
import os
import subprocess
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean
from typing import Any

Json = dict[str, Any]
Solver = Callable[[Path], Json]

MRCPSP = os.environ.get("MRCPSP", str(Path(__file__).parents[1] / "target/release/mrcpsp"))


@dataclass(frozen=True)
class Case:
    path: Path
    best_known: int | None


@dataclass(frozen=True)
class Run:
    case: Case
    answer: Json
    seconds: float


def cases(data: Path, name: str, every: int = 1) -> list[Case]:
    with open(data / "reference.csv", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["set"] == name][::every]
    return [
        Case(data / name / row["file"], int(best) if best.isdigit() else None)
        for row in rows
        for best in [row["best_known"]]
    ]


def command(*arguments: object) -> Json:
    words = [MRCPSP, *map(str, arguments)]
    answer: Json = json.loads(subprocess.run(words, stdout=subprocess.PIPE, check=False).stdout)
    return answer


def mrcpsp(*flags: object) -> Solver:
    return lambda path: command("solve", path, "--format", "json", *flags)


def run(solvers: Sequence[Solver], files: list[Case], jobs: int = 1) -> list[Run]:
    """Each solver on each file. Timings need `jobs` to be 1."""

    def one(task: tuple[Solver, Case]) -> Run:
        solver, case = task
        began = time.perf_counter()
        answer = solver(case.path)
        seconds = time.perf_counter() - began
        verify(case, answer)
        return Run(case, answer, seconds)

    with ThreadPoolExecutor(jobs) as pool:
        return list(pool.map(one, [(solver, case) for solver in solvers for case in files]))


def verify(case: Case, answer: Json) -> None:
    if "makespan" in answer:
        words = [MRCPSP, "check", str(case.path), "-"]
        subprocess.run(words, input=json.dumps(answer).encode(), capture_output=True, check=True)
    if case.best_known is not None and (
        answer["status"] == "infeasible" or answer.get("lower_bound", 0) > case.best_known
    ):
        raise ValueError(f"{case.path}: a known schedule contradicts the answer")


def gap(runs: list[Run]) -> float:
    """The mean percentage above the best known makespan, over the runs with a schedule."""
    return fmean(
        100 * (run.answer["makespan"] / run.case.best_known - 1)
        for run in runs
        if "makespan" in run.answer and run.case.best_known
    )


def gap_text(runs: list[Run]) -> str:
    missed = sum("makespan" not in run.answer and bool(run.case.best_known) for run in runs)
    return f"{gap(runs):.2f}" + (f" ({missed} without a schedule)" if missed else "")


def proved(runs: list[Run]) -> str:
    return f"{fmean(run.answer['status'] in ('optimal', 'infeasible') for run in runs):.0%}"
