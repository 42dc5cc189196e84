//! Projects and saved schedules as spreadsheets save them.

mod activities;
mod after;
mod columns;
mod project;
mod rows;
mod schedule;
mod sheet;

pub(super) use project::{has_project_header, read_project};
pub(super) use schedule::read_schedule;
