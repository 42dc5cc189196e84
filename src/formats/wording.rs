//! Shows a file's own words in messages.

use super::prelude::*;

/// Enough to recognise a value by; a damaged file can hold megabytes in one cell.
const SHOWN_CHARACTERS: usize = 60;

/// The text in quotes, cut short, with control characters escaped.
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(SHOWN_CHARACTERS) {
        Some((cut, _)) => format!("{:?}...", &text[..cut]),
        None => format!("{text:?}"),
    }
}

/// The end of a message that names the nearest known word, if one is near enough to be meant.
pub(super) fn suggestion<'a>(
    unknown: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    if unknown.len() > SHOWN_CHARACTERS {
        return None;
    }
    let unknown = unknown.to_lowercase();
    let slips = 1 + unknown.len() / 4;
    let (_, nearest) = known
        .into_iter()
        .filter(|word| word.len().abs_diff(unknown.len()) <= slips)
        .map(|word| (strsim::osa_distance(&unknown, &word.to_lowercase()), word))
        .filter(|&(distance, _)| distance <= slips && distance < unknown.len())
        .min_by_key(|&(distance, _)| distance)?;
    Some(format!("; did you mean {}?", quoted(nearest)))
}
