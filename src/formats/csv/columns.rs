//! What each column of a project sheet means.

use super::rows::{Cell, Row};
use super::sheet::Sheet;
use crate::formats::draft::Draft;
use crate::formats::prelude::*;
use crate::model::{ResourceId, ResourceKind};

const HEADINGS: [&str; 8] = [
    "id", "name", "project", "mode", "duration", "after", "release", "deadline",
];

pub(super) struct Columns {
    pub(super) id: usize,
    pub(super) duration: usize,
    pub(super) mode: Option<usize>,
    /// `name`, `project`, `after`, `release` and `deadline`, which all modes of an activity share.
    pub(super) shared: [Option<usize>; 5],
    /// Per column.
    pub(super) resources: Vec<Option<ResourceId>>,
    /// Per column: whether it is read at all.
    is_used: Vec<bool>,
}

impl Columns {
    /// Adds the resources that the `capacity` and `budget` rows name, wherever those stand.
    pub(super) fn read(sheet: &Sheet<'_>, draft: &mut Draft<'_>) -> Result<Self> {
        let mut columns = Self::from_header(sheet)?;
        let width = columns.is_used.len();
        let (mut limits, mut has_values) = (vec![None; width], vec![false; width]);
        sheet.for_each_row(|row| {
            row.filled().for_each(|column| has_values[column] = true);
            columns.read_limits(row, &mut limits)
        })?;
        for (column, limit) in limits.into_iter().enumerate() {
            let place = sheet.header.place(column);
            if let Some((kind, capacity)) = limit {
                let id = sheet.header.require(column, "resource's heading")?.text;
                columns.resources[column] = Some(draft.add_resource(place, &id, kind, capacity)?);
                columns.is_used[column] = true;
            }
            match sheet.header.cell(column) {
                _ if columns.is_used[column] => {}
                Some(heading) => draft.warn(place, ignored(&heading.text)),
                None if has_values[column] => {
                    draft.warn(place, "a column without a heading is ignored")
                }
                None => {}
            }
        }
        Ok(columns)
    }

    fn from_header(sheet: &Sheet<'_>) -> Result<Self> {
        let is_known = |cell: &Cow<'_, str>| {
            HEADINGS
                .iter()
                .any(|known| cell.eq_ignore_ascii_case(known))
        };
        let [name, project, after, release, deadline] =
            ["name", "project", "after", "release", "deadline"]
                .map(|heading| sheet.column(heading));
        Ok(Self {
            id: sheet.known_column("id")?,
            duration: sheet.known_column("duration")?,
            mode: sheet.column("mode")?,
            shared: [name?, project?, after?, release?, deadline?],
            resources: vec![None; sheet.header.cells.len()],
            is_used: sheet.header.cells.iter().map(is_known).collect(),
        })
    }

    fn read_limits(&self, row: &Row<'_>, limits: &mut [Option<(ResourceKind, u32)>]) -> Result<()> {
        let Some(kind) = self.limit_kind(row) else {
            return Ok(());
        };
        for column in row.filled() {
            let cell = row.require(column, "limit")?;
            if self.is_used[column] {
                continue;
            }
            if limits[column]
                .replace((kind, cell.number("the limit")?))
                .is_some()
            {
                return Err(cell
                    .place
                    .error("this column has a capacity or a budget already"));
            }
        }
        Ok(())
    }

    /// The kind of resource whose limits the row gives. With a duration it is an activity,
    /// since a plan may well have one called `budget`.
    fn limit_kind(&self, row: &Row<'_>) -> Option<ResourceKind> {
        let kind = kind_named(&row.cell(self.id)?);
        kind.filter(|_| row.cell(self.duration).is_none())
    }

    pub(super) fn is_mode(&self, row: &Row<'_>) -> bool {
        row.filled().any(|column| self.is_used[column]) && self.limit_kind(row).is_none()
    }
}

pub(super) fn kind_named(id: &Cell<'_>) -> Option<ResourceKind> {
    let kinds = [
        ("capacity", ResourceKind::Renewable),
        ("budget", ResourceKind::Nonrenewable),
    ];
    let named = kinds
        .iter()
        .find(|(word, _)| id.text.eq_ignore_ascii_case(word));
    named.map(|&(_, kind)| kind)
}

fn ignored(heading: &str) -> String {
    let hint = match suggestion(heading, ["predecessors"]) {
        Some(_) => Some("; links go in a column \"after\"".to_owned()),
        None => suggestion(heading, HEADINGS),
    };
    let hint = hint
        .as_deref()
        .unwrap_or(", as it has no capacity or budget");
    format!("column {} is ignored{hint}", quoted(heading))
}
