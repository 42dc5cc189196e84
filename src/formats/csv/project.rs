//! Reads a project from a sheet with a row per mode.

use super::activities::{Activities, Activity};
use super::after::read_links;
use super::columns::Columns;
use super::rows::Cell;
use super::sheet::Sheet;
use crate::formats::draft::Draft;
use crate::formats::prelude::*;
use crate::model::ActivityId;

const REQUIRED: [&str; 2] = ["id", "duration"];

pub(in crate::formats) fn has_project_header(text: &str) -> bool {
    Sheet::find(text, REQUIRED).is_ok()
}

pub(in crate::formats) fn read_project<'t>(text: &'t str, draft: &mut Draft<'t>) -> Result<()> {
    let sheet = Sheet::find(text, REQUIRED)?;
    let columns = Columns::read(&sheet, draft)?;
    let mut activities = Activities::default();
    sheet.for_each_row(|row| match columns.is_mode(row) {
        true => activities.add_row(row, &columns, draft),
        false => Ok(()),
    })?;
    if activities.list.is_empty() {
        return Err(sheet
            .header
            .place(columns.id)
            .error("there is no activity below the header"));
    }

    // Links may point ahead, so they wait until every activity is there.
    let added = activities
        .list
        .into_iter()
        .map(|activity| add(activity, draft));
    for (activity, after) in added.collect::<Result<Vec<_>>>()? {
        let Some(after) = after else { continue };
        let linked = read_links(&after, activity, draft);
        linked.map_err(|error| error.within("activity", draft.project.activity_id(activity)))?;
    }
    Ok(())
}

/// Adds the activity, and returns it with its links still to be read.
fn add<'t>(
    activity: Activity<'t>,
    draft: &mut Draft<'t>,
) -> Result<(ActivityId, Option<Cell<'t>>)> {
    let Activity { id, shared, modes } = activity;
    let [name, project, after, release, deadline] = shared;
    let within = |error: ReadError| error.within("activity", &id.text);
    let name = name.map(|cell| cell.text.into_owned());
    let activity = draft.add_activity(id.place, &id.text, name, modes)?;
    if let Some(project) = project {
        draft.set_project(activity, &project.text)?;
    }
    if let Some(cell) = release {
        let release = cell.number("release").map_err(within)?;
        draft.build(cell.place, |builder| builder.set_release(activity, release))?;
    }
    if let Some(cell) = deadline {
        let deadline = cell.number("deadline").map_err(within)?;
        draft.build(cell.place, |builder| {
            builder.set_deadline(activity, deadline)
        })?;
    }
    Ok((activity, after))
}
