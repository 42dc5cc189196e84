"""Prints the tables of docs/benchmarks.md, and draws its plot."""

import argparse
import os
from pathlib import Path
from statistics import fmean

import matplotlib.pyplot as plt

import peer
from runs import Run, Solver, cases, command, gap, gap_text, mrcpsp, proved, run

MULTI_MODE = ["j10", "j20", "j30", "mmlib50", "mmlib100", "mmlibplus", "boctor"]
SINGLE_MODE = ["sm30", "sm60", "sm120", "rg300"]
# Every nth file of each, which keeps CP-SAT's share of a race to minutes.
SAMPLES = {"mmlib100": 11, "mmlibplus": 25, "sm120": 11}
LIMITS: dict[str, list[float]] = {
    "guided": [0.003, 0.01, 0.03, 0.1, 1, 10],
    "two-level": [0.03, 1],
    "CP-SAT": [1, 10],
}
PLOT = Path(__file__).parents[1] / "docs/gap-against-time.svg"


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(*cells: str) -> None:
    row(*cells)
    print("|---|" + "---:|" * (len(cells) - 1))


def quality(data: Path) -> None:
    header(
        *["Set", "Files", "`two-level`", "`guided`, 5,000", "`guided`, 50,000"],
        *["Mean makespan", "Proved by the first bound", "Proved"],
    )
    for name in MULTI_MODE + SINGLE_MODE:
        files = cases(data, name)
        solvers = [mrcpsp("--schedules", budget) for budget in (1, 5000, 50000)]
        solvers.append(mrcpsp("--algorithm", "two-level"))
        first, short, long, paper = (run([each], files, os.cpu_count() or 1) for each in solvers)
        by_first_bound = fmean(
            one.answer["status"] == "infeasible"
            or one.answer.get("lower_bound") == last.answer.get("makespan", -1)
            for one, last in zip(first, long, strict=True)
        )
        makespan = fmean(one.answer["makespan"] for one in long if "makespan" in one.answer)
        gaps = map(gap_text, [paper, short, long])
        row(name, len(files), *gaps, f"{makespan:.2f}", f"{by_first_bound:.0%}", proved(long))


def racers(solver: str, seconds: float) -> list[Solver]:
    if solver == "CP-SAT":
        return [lambda path: peer.solve(command("convert", path), seconds)]
    seeds = range(5 if seconds < 1 else 1)
    return [mrcpsp("--algorithm", solver, "--time-limit", seconds, "--seed", s) for s in seeds]


def race(data: Path) -> None:
    header("Solver", "Seconds", *SAMPLES, "Proved")
    gaps: dict[tuple[str, str], list[float]] = {}
    for solver, limits in LIMITS.items():
        for seconds in limits:
            sets = [run(racers(solver, seconds), cases(data, *each)) for each in SAMPLES.items()]
            row(solver, seconds, *map(gap_text, sets), " / ".join(map(proved, sets)))
            for name, runs in zip(SAMPLES, sets, strict=True):
                gaps.setdefault((name, solver), []).append(gap(runs))
    draw(gaps)


def draw(gaps: dict[tuple[str, str], list[float]]) -> None:
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "mrcpsp"})
    figure, panels = plt.subplots(1, len(SAMPLES), figsize=(10, 3.4), sharey=True)
    for panel, name in zip(panels, SAMPLES, strict=True):
        for solver, limits in LIMITS.items():
            panel.plot(limits, gaps[name, solver], marker="o", label=solver)
        panel.set(title=name, xscale="log", xlabel="time limit, seconds")
        panel.set_yscale("symlog", linthresh=1)
        panel.grid(alpha=0.3)
    ticks = [-1, 0, 1, 3, 10, 30, 100]
    panels[0].set_yticks(ticks, labels=map(str, ticks))
    panels[0].set_ylabel("gap to the best known, %")
    panels[0].legend()
    figure.savefig(PLOT, bbox_inches="tight", metadata={"Date": None, "Creator": None})


def pace(runs: list[Run]) -> float:
    unproved = [one for one in runs if one.answer["status"] == "feasible"]
    schedules: int = sum(one.answer["schedules"] for one in unproved)
    return schedules / sum(one.seconds for one in unproved)


def throughput(data: Path) -> None:
    header("Set", "1 thread", "2 threads", "Ratio")
    for sample in SAMPLES.items():
        # Taking turns on each file keeps a drift in the machine's speed out of the ratio.
        solvers = [mrcpsp("--time-limit", 0.5, "--threads", threads) for threads in (1, 2)]
        pairs = [run(solvers, [case]) for case in cases(data, *sample)]
        one, two = (pace([pair[column] for pair in pairs]) for column in (0, 1))
        row(sample[0], f"{round(one, -3):,.0f}", f"{round(two, -3):,.0f}", f"{two / one:.2f}")


if __name__ == "__main__":
    tables = {"quality": quality, "race": race, "throughput": throughput}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=tables)
    parser.add_argument("data", type=Path, help="a folder per set, and reference.csv")
    arguments = parser.parse_args()
    tables[arguments.table](arguments.data)
