//! The `after` column, written as in Microsoft Project: `A, B` or `3SS+2; 4FF-1 day`.

use super::rows::Cell;
use crate::formats::draft::Draft;
use crate::formats::number;
use crate::formats::prelude::*;
use crate::model::{ActivityId, Link, LinkKind};

pub(super) fn read_links(
    cell: &Cell<'_>,
    successor: ActivityId,
    draft: &mut Draft<'_>,
) -> Result<()> {
    let Cell { place, text } = cell;
    if let Some(predecessor) = sole_predecessor(text, draft) {
        return draft.build(*place, |builder| {
            builder.add_link(Link::new(predecessor, successor))
        });
    }
    let entries = text.split([',', ';', '\n']).map(str::trim);
    for entry in entries.filter(|entry| !entry.is_empty()) {
        let (id, kind, lag) = split_entry(entry, draft);
        let predecessor = draft.activity(*place, id)?;
        let digits: String = without_days(lag).split_whitespace().collect();
        let lag = number::parse(&digits).map_err(|fault| place.bad_number("lag", lag, fault))?;
        let link = Link::new(predecessor, successor)
            .with_kind(kind)
            .with_lag(lag);
        draft.build(*place, |builder| builder.add_link(link))?;
    }
    Ok(())
}

/// The activity that the whole cell names: an id may hold a comma, and a spreadsheet may have
/// turned `7` into `7,0`.
fn sole_predecessor(text: &str, draft: &Draft<'_>) -> Option<ActivityId> {
    draft.find_activity(text).or_else(|| {
        let (id, zeros) = text.split_once([',', '.'])?;
        let is_padding = matches!(zeros, "0" | "00") && draft.find_activity(zeros).is_none();
        draft.find_activity(id).filter(|_| is_padding)
    })
}

/// The id, the kind and the text of the lag. An entry that is exactly an id is that id.
fn split_entry<'e>(entry: &'e str, draft: &Draft<'_>) -> (&'e str, LinkKind, &'e str) {
    let plain = (entry, LinkKind::FinishStart, "0");
    if draft.find_activity(entry).is_some() {
        return plain;
    }
    let with_lag = entry.rfind(['+', '-', '\u{2212}']).and_then(|sign| {
        let (link, lag) = (entry[..sign].trim_end(), &entry[sign..]);
        // `A-1` is more likely a mistyped id than a link with a lead, so only `+` needs no kind.
        let untyped = lag
            .starts_with('+')
            .then_some((link, LinkKind::FinishStart));
        let (id, kind) = match draft.find_activity(link) {
            Some(_) => untyped.or_else(|| split_kind(link)),
            None => split_kind(link).or(untyped),
        }?;
        Some((id, kind, lag))
    });
    let without_lag = || split_kind(entry).map(|(id, kind)| (id, kind, "0"));
    with_lag.or_else(without_lag).unwrap_or(plain)
}

fn split_kind(link: &str) -> Option<(&str, LinkKind)> {
    let (id, letters) = link.split_at_checked(link.len().checked_sub(2)?)?;
    let kind = (LinkKind::ALL.into_iter())
        .find(|kind| letters.eq_ignore_ascii_case(kind.abbreviation()))?;
    // `wallss` is a slip of the finger, and not a start-to-start link from `wall`.
    let stands_out = letters == kind.abbreviation() || !id.ends_with(char::is_alphabetic);
    (stands_out && !id.is_empty()).then_some((id.trim_end(), kind))
}

/// A length of time without the unit that planning tools add. A period is a day; weeks and
/// hours would need a guess, and are left to be refused.
pub(super) fn without_days(text: &str) -> &str {
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = &text[number.len()..];
    let is_days = ["d", "day", "days"]
        .iter()
        .any(|day| unit.eq_ignore_ascii_case(day));
    if is_days { number.trim_end() } else { text }
}
