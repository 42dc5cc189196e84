"""The peer: OR-Tools CP-SAT through PyJobShop, on a benchmark project in the JSON format."""

from typing import Any

from pyjobshop import Model, SolveStatus  # type: ignore[import-untyped]

Json = dict[str, Any]

WORKERS = 8
STATUSES = {
    SolveStatus.OPTIMAL: "optimal",
    SolveStatus.FEASIBLE: "feasible",
    SolveStatus.INFEASIBLE: "infeasible",
}


def solve(project: Json, seconds: float) -> Json:
    """Answers as `mrcpsp solve` does. Building the model does not count towards the seconds."""
    model = Model()
    resources = {
        resource["id"]: model.add_consumable(resource["capacity"])
        if resource.get("kind") == "nonrenewable"
        else model.add_renewable(resource["capacity"])
        for resource in project["resources"]
    }
    tasks = {activity["id"]: model.add_task() for activity in project["activities"]}
    mode_numbers: list[int] = []
    for activity in project["activities"]:
        task = tasks[activity["id"]]
        for number, mode in enumerate(activity.get("modes", [activity]), start=1):
            demands = [mode.get("uses", {}).get(name, 0) for name in resources]
            model.add_mode(task, list(resources.values()), mode["duration"], demands)
            mode_numbers.append(number)
        for predecessor in activity.get("after", []):
            model.add_end_before_start(tasks[predecessor], task)

    result = model.solve("ortools", time_limit=seconds, display=False, num_workers=WORKERS)
    answer: Json = {"status": STATUSES.get(result.status, "unknown")}
    if answer["status"] in ("optimal", "feasible"):
        answer["makespan"] = int(result.objective)
        answer["activities"] = [
            {"id": name, "mode": mode_numbers[task.mode], "start": task.start}
            for name, task in zip(tasks, result.best.tasks, strict=True)
        ]
    return answer
