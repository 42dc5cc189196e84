//! The result as one self-contained HTML page. The scripts beside this file draw it.

use std::path::Path;

use anyhow::Result;
use mrcpsp::formats::Project;
use mrcpsp::{ActivityId, Problem, ResourceId, ResourceKind, Schedule, Solution};
use serde_json::{Value, json};

use crate::report::{self, Report};

const SCRIPT: &str = concat!(
    include_str!("common.js"),
    include_str!("summary.js"),
    include_str!("timescale.js"),
    include_str!("gantt.js"),
    include_str!("links.js"),
    include_str!("details.js"),
    include_str!("loads.js"),
    include_str!("history.js"),
    include_str!("main.js"),
);

/// More dates than the axis could show at its widest zoom.
const MOST_AXIS_DATES: u32 = 2000;

pub fn render(
    project: &Project,
    file: &Path,
    solution: &Solution,
    report: &Report<'_>,
) -> Result<String> {
    let problem = project.problem();
    let file_name = file
        .file_name()
        .filter(|&name| name != "-")
        .map(|name| name.to_string_lossy());
    let title = project
        .name()
        .or(file_name.as_deref())
        .unwrap_or("Schedule");
    let links = problem.links().map(|link| {
        json!([
            link.predecessor.0,
            link.successor.0,
            link.kind.abbreviation()
        ])
    });
    let history = solution
        .history()
        .iter()
        .map(|step| json!([step.schedules, step.makespan]));
    let details = solution.schedule().map(|schedule| {
        Value::from_iter(
            problem
                .activities()
                .map(|id| details(&problem, schedule, id)),
        )
    });
    let data = json!({
        "result": report,
        "details": details,
        "links": Value::from_iter(links),
        "resources": Value::from_iter(problem.resources().map(|id| resource(project, id))),
        "history": Value::from_iter(history),
        "axis": axis(project, solution.makespan().unwrap_or(0)),
    });
    Ok(format!(
        include_str!("page.html"),
        title = escape(title),
        style = concat!(include_str!("page.css"), include_str!("charts.css")),
        table = escape(&report::table(report, false)),
        // Without a `<` no name can close the script element or open a comment in it.
        data = data.to_string().replace('<', "\\u003c"),
        script = SCRIPT,
    ))
}

/// What the page shows of an activity beyond the result.
fn details(problem: &Problem<'_>, schedule: Schedule<'_>, id: ActivityId) -> Value {
    let demands = problem
        .resources()
        .map(|of| (of.0, problem.demand(id, schedule.mode(id), of)));
    json!({
        "modes": problem.modes(id).len(),
        "uses": Vec::from_iter(demands.filter(|&(_, amount)| amount > 0)),
        "release": problem.release(id),
        "deadline": problem.deadline(id),
    })
}

fn resource(project: &Project, id: ResourceId) -> Value {
    let problem = project.problem();
    let capacities = [(0, problem.capacity(id))]
        .into_iter()
        .chain(problem.capacity_changes(id));
    json!({
        "id": project.resource_id(id),
        "renewable": problem.resource_kind(id) == ResourceKind::Renewable,
        "capacities": Vec::from_iter(capacities),
    })
}

/// The date of every `step`th period, so that the page needs no calendar of its own.
fn axis(project: &Project, makespan: u32) -> Value {
    let mut step = 1;
    while makespan / step > MOST_AXIS_DATES {
        step *= 10;
    }
    let dates = project.calendar().and_then(|calendar| {
        let periods = (0..=makespan).step_by(step as usize);
        periods
            .map(|period| calendar.start_date(period))
            .collect::<Option<Vec<_>>>()
    });
    json!({ "step": step, "dates": dates })
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}
