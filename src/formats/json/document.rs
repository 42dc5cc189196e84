//! A JSON text whose syntax is checked, with an index of where its lists and objects end.
//!
//! A tree of values would take many times the file's size, and forget where each one stands.

use serde_json::value::RawValue;

use crate::formats::prelude::*;

/// A project needs six levels; the rest is room for keys that others add to a result.
const MOST_NESTING: usize = 64;

pub(in crate::formats) struct Document<'t> {
    pub(super) text: &'t str,
    /// The offsets of each opening bracket and of its partner, in the text's order.
    brackets: Vec<(u32, u32)>,
}

impl<'t> Document<'t> {
    pub(in crate::formats) fn parse(text: &'t str) -> Result<Self> {
        let brackets = pair_brackets(text)?;
        serde_json::from_str::<&RawValue>(text).map_err(|error| syntax_error(text, &error))?;
        Ok(Self { text, brackets })
    }

    /// Where the value or key that comes next begins and ends, unless a bracket closes first.
    pub(super) fn next_value(&self, from: usize) -> Option<(usize, usize)> {
        let bytes = self.text.as_bytes();
        let is_between = |byte: &u8| matches!(byte, b',' | b':' | ..=b' ');
        let start = from + bytes[from..].iter().position(|byte| !is_between(byte))?;
        let end = match bytes[start] {
            b']' | b'}' => return None,
            b'"' => closing_quote(bytes, start) + 1,
            b'[' | b'{' => {
                let pair = self
                    .brackets
                    .partition_point(|&(open, _)| (open as usize) < start);
                self.brackets[pair].1 as usize + 1
            }
            _ => {
                let is_inside = |byte: &&u8| !is_between(byte) && !matches!(byte, b']' | b'}');
                start + bytes[start..].iter().take_while(is_inside).count()
            }
        };
        Some((start, end))
    }
}

fn closing_quote(bytes: &[u8], opening: usize) -> usize {
    let mut at = opening + 1;
    while let Some(&byte) = bytes.get(at).filter(|&&byte| byte != b'"') {
        at += if byte == b'\\' { 2 } else { 1 };
    }
    at
}

fn pair_brackets(text: &str) -> Result<Vec<(u32, u32)>> {
    let (mut brackets, mut open, mut at) = (Vec::new(), Vec::new(), 0);
    while let Some(byte) = text.as_bytes().get(at) {
        match byte {
            b'"' => at = closing_quote(text.as_bytes(), at),
            b'[' | b'{' if open.len() == MOST_NESTING => {
                let cause = format!("the limit of {MOST_NESTING} levels of nesting is exceeded");
                return Err(Place::After(&text[..at]).error(cause));
            }
            b'[' | b'{' => {
                open.push(brackets.len());
                brackets.push((at as u32, 0));
            }
            b']' | b'}' => {
                if let Some(pair) = open.pop() {
                    brackets[pair].1 = at as u32;
                }
            }
            _ => {}
        }
        at += 1;
    }
    Ok(brackets)
}

fn syntax_error(file: &str, error: &serde_json::Error) -> ReadError {
    // The parser calls a cut just behind a minus sign an invalid number.
    if error.is_eof() || file.ends_with('-') {
        return Place::After(file.trim_end()).error("the file ends early: the JSON is not closed");
    }
    // The parser counts bytes within the line, where an editor counts characters.
    let lines_before = file
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1));
    let offset = (lines_before.map(str::len).sum::<usize>() + error.column()).saturating_sub(1);
    let before = (0..=offset).rev().find_map(|end| file.get(..end));
    let before = before.unwrap_or_default();
    let message = error.to_string();
    let closes_after_comma =
        before.trim_end().ends_with(',') && file[before.len()..].starts_with([']', '}']);
    let cause = match message.rsplit_once(" at line ") {
        _ if closes_after_comma => "trailing comma",
        Some((cause, _)) => cause,
        None => &message,
    };
    Place::After(before).error(format!("invalid JSON: {cause}"))
}
