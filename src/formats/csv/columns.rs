//! What each column of a project sheet means.

use super::rows::{Cell, Row};
use super::sheet::Sheet;
use crate::formats::draft::Draft;
use crate::formats::number;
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
        let mut contents: Vec<_> = columns.is_used.iter().map(|_| Content::default()).collect();
        let mut usual_width = None;
        sheet.for_each_row(|row| {
            let width = *usual_width.get_or_insert(row.cells.len().max(contents.len()));
            if row.cells.len() > width {
                draft.warn(
                    row.place(width),
                    "this row has a cell too many; are its cells shifted?",
                );
            }
            columns.survey(row, &mut contents)
        })?;
        for (column, content) in contents.into_iter().enumerate() {
            let place = sheet.header.place(column);
            if let Some((kind, capacity)) = content.limit()? {
                let id = sheet.header.require(column, "resource's heading")?.text;
                columns.resources[column] = Some(draft.add_resource(place, &id, kind, capacity)?);
                columns.is_used[column] = true;
            }
            match sheet.header.cell(column) {
                _ if columns.is_used[column] => {}
                Some(heading) => draft.warn(place, ignored(&heading.text)),
                None if content.is_filled => {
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

    fn survey<'t>(&self, row: &Row<'t>, contents: &mut [Content<'t>]) -> Result<()> {
        let kind = self.limit_kind(row);
        for (column, content) in contents.iter_mut().enumerate().take(row.cells.len()) {
            match row.cell(column) {
                Some(cell) if !self.is_used[column] => content.add(cell, kind),
                Some(cell)
                    if kind.is_some() && number::parse(&cell.text).is_ok_and(|n: u32| n > 0) =>
                {
                    return Err(cell
                        .place
                        .error("a limit stands in a column that is no resource"));
                }
                _ => {}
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

/// What stands below a heading that may be a resource's.
#[derive(Default)]
struct Content<'t> {
    is_filled: bool,
    has_numbers: bool,
    /// Its cells in `capacity` and `budget` rows; a second one is an error, so two are enough.
    limits: heapless::Vec<(ResourceKind, Cell<'t>), 2>,
}

impl<'t> Content<'t> {
    fn add(&mut self, cell: Cell<'t>, kind: Option<ResourceKind>) {
        self.is_filled = true;
        self.has_numbers |= !cell.text.contains(char::is_alphabetic) && cell.text != "-";
        if let Some(kind) = kind.filter(|_| cell.text != "-") {
            self.limits.push((kind, cell)).ok();
        }
    }

    fn limit(&self) -> Result<Option<(ResourceKind, u32)>> {
        let has_digits = |(_, cell): &(_, Cell<'_>)| cell.text.starts_with(char::is_numeric);
        match &self.limits[..] {
            // A column of notes may have a remark in these rows too.
            limits if !self.has_numbers && !limits.iter().any(has_digits) => Ok(None),
            [] => Ok(None),
            [(kind, cell)] => Ok(Some((*kind, cell.number("the limit")?))),
            [.., (_, second)] => Err(second
                .place
                .error("this column has a capacity or a budget already")),
        }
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
