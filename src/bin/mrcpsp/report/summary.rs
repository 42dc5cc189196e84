//! The result as a whole, in a few lines.

use super::Report;
use crate::terminal::inert;

pub fn headline(report: &Report<'_>) -> String {
    match (report.makespan, &report.reason) {
        (Some(makespan), _) => format!("{}: makespan {makespan}", report.status),
        (None, reason) => format!(
            "{}: {}",
            report.status,
            reason.as_deref().unwrap_or("no schedule")
        ),
    }
}

pub fn summary(report: &Report<'_>) -> String {
    let mut text = String::new();
    let mut line = |label: &str, value: &str| text += &format!("{label:13}{}\n", inert(value));
    line("Status", report.status);
    if let Some(reason) = &report.reason {
        line("Reason", reason);
    }
    if let (Some(makespan), Some(plan)) = (report.makespan, &report.plan) {
        let dates = plan.start_date.as_ref().zip(plan.finish_date.as_ref());
        let dates = dates.map(|(start, finish)| format!(" ({start} to {finish})"));
        line(
            "Makespan",
            &format!("{makespan}{}", dates.unwrap_or_default()),
        );
    }
    if let Some(bound) = report.lower_bound {
        line("Lower bound", &bound.to_string());
    }
    for project in report.plan.iter().flat_map(|plan| &plan.projects) {
        let date = project
            .finish_date
            .as_ref()
            .map(|date| format!(" ({date})"));
        let (id, finish) = (project.id, project.finish);
        line(
            "Project",
            &format!("{id} finishes at {finish}{}", date.unwrap_or_default()),
        );
    }
    for budget in report.plan.iter().flat_map(|plan| &plan.budgets) {
        line(
            "Budget",
            &format!("{}: {} of {} used", budget.id, budget.used, budget.capacity),
        );
    }
    let ending = if report.interrupted {
        ", interrupted"
    } else {
        ""
    };
    line(
        "Schedules",
        &format!("{} (seed {}{ending})", report.schedules, report.seed),
    );
    text
}
