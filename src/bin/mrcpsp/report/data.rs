//! The result for other programs: JSON and CSV.

use anyhow::Result;

use super::{Activity, Report};

pub fn json(report: &Report<'_>) -> Result<String> {
    Ok(serde_json::to_string_pretty(report)? + "\n")
}

type Cell = fn(&Activity<'_>) -> String;

/// Every column is always there, so that a position keeps its meaning.
const COLUMNS: [(&str, Cell); 12] = [
    ("id", |one| text(one.id)),
    ("name", |one| text(one.name.unwrap_or_default())),
    ("project", |one| text(one.project.unwrap_or_default())),
    ("mode", |one| one.mode.to_string()),
    ("mode_name", |one| text(one.mode_name.unwrap_or_default())),
    ("start", |one| one.start.to_string()),
    ("finish", |one| one.finish.to_string()),
    ("start_date", |one| {
        one.start_date.clone().unwrap_or_default()
    }),
    ("finish_date", |one| {
        one.finish_date.clone().unwrap_or_default()
    }),
    ("float", |one| one.float.to_string()),
    ("critical", |one| one.critical.to_string()),
    ("hold", |one| text(&one.hold.to_string())),
];

pub fn csv(report: &Report<'_>) -> Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(COLUMNS.map(|(header, _)| header))?;
    for activity in report.activities() {
        writer.write_record(COLUMNS.map(|(_, cell)| cell(activity)))?;
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}

/// An apostrophe keeps a spreadsheet from running the cell as a formula. Text that begins with one
/// gets another, so that the reader can always take one off.
fn text(cell: &str) -> String {
    match cell.starts_with(['=', '+', '-', '@', '\t', '\r', '\'']) {
        true => format!("'{cell}"),
        false => cell.to_owned(),
    }
}
