//! A JSON value that is parsed only when asked for, and knows where it stands in the file.
//!
//! No tree is built, so memory does not grow with the file and every error has an exact place.

use core::fmt::{self, Display, Formatter};

use serde::de::{self, Deserializer as _, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::formats::number::{FRACTION, Whole};
use crate::formats::prelude::*;

/// A project needs six levels; the rest is room for keys that others add to a result.
const MOST_NESTING: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Node<'t> {
    file: &'t str,
    raw: &'t str,
    /// What messages call the value.
    what: &'static str,
}

impl<'t> Node<'t> {
    /// Checks the syntax of the whole file.
    pub(super) fn root(file: &'t str) -> Result<Self> {
        refuse_deep_nesting(file)?;
        let root: &RawValue = serde_json::from_str(file).map_err(|e| syntax_error(file, &e))?;
        let (raw, what) = (root.get(), "the file");
        Ok(Self { file, raw, what })
    }

    pub(super) fn called(self, what: &'static str) -> Self {
        Self { what, ..self }
    }

    pub(super) fn place(self) -> Place<'t> {
        Place::After(&self.file[..self.raw.as_ptr().addr() - self.file.as_ptr().addr()])
    }

    pub(super) fn error(self, cause: impl Display) -> ReadError {
        self.place().error(cause)
    }

    pub(super) fn is_object(self) -> bool {
        self.raw.starts_with('{')
    }

    pub(super) fn text(self) -> Result<Cow<'t, str>> {
        match self.raw.strip_prefix('"').and_then(|s| s.strip_suffix('"')) {
            None => Err(self.wrong_type("text in quotes")),
            Some(plain) if !plain.contains('\\') => Ok(Cow::Borrowed(plain)),
            Some(_) => serde_json::from_str(self.raw)
                .map_err(|_| self.error("the text has half of a \\u surrogate pair")),
        }
    }

    /// Text that is not empty.
    pub(super) fn id(self) -> Result<Cow<'t, str>> {
        let id = Some(self.text()?).filter(|id| !id.is_empty());
        id.ok_or_else(|| self.error(format!("{} cannot be empty", self.what)))
    }

    /// A number whose value is whole, as `7.0` and `1e3` are.
    pub(super) fn number<T: Whole>(self) -> Result<T> {
        let number = match self.raw.parse::<i64>() {
            Ok(plain) => T::fit(plain),
            Err(_) => match self.raw.parse::<f64>() {
                Ok(value) if value.trunc() == value => T::fit(value as i64),
                Ok(_) => Err(FRACTION),
                Err(_) => return Err(self.wrong_type("a whole number")),
            },
        };
        number.map_err(|fault| self.place().bad_number(self.what, self.raw, fault))
    }

    pub(super) fn for_each_item(
        self,
        what: &'static str,
        mut visit: impl FnMut(Self) -> Result<()>,
    ) -> Result<()> {
        if !self.raw.starts_with('[') {
            return Err(self.wrong_type("a list in [ ]"));
        }
        self.for_each_child(&mut |_, item| visit(item.called(what)))
    }

    /// Visits each key and its value.
    pub(super) fn for_each_member(
        self,
        mut visit: impl FnMut(Self, Self) -> Result<()>,
    ) -> Result<()> {
        if !self.is_object() {
            return Err(self.wrong_type("an object in { }"));
        }
        self.for_each_child(&mut visit)
    }

    fn for_each_child(self, visit: &mut dyn FnMut(Self, Self) -> Result<()>) -> Result<()> {
        let mut outcome = Ok(());
        let mut keep_going = |key: &'t RawValue, value: &'t RawValue| {
            let [key, value] = [key.get(), value.get()].map(|raw| Self { raw, ..self });
            outcome = visit(key, value);
            outcome.is_ok()
        };
        let mut parser = serde_json::Deserializer::from_str(self.raw);
        let parsed = parser.deserialize_any(Children(&mut keep_going));
        outcome.and_then(|()| parsed.map_err(|error| self.error(error)))
    }

    fn wrong_type(self, expected: &str) -> ReadError {
        let found = match self.raw.as_bytes().first() {
            Some(b'{') => "an object",
            Some(b'[') => "a list",
            Some(b'"') => "text",
            Some(b'n' | b't' | b'f') => self.raw,
            _ => "a number",
        };
        self.error(format!("{} must be {expected}, not {found}", self.what))
    }
}

/// Hands over an object's keys and values, or a list's items as both, until told to stop.
struct Children<'v, 't>(&'v mut dyn FnMut(&'t RawValue, &'t RawValue) -> bool);

impl<'t> Visitor<'t> for Children<'_, 't> {
    type Value = ();

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a list or an object")
    }

    fn visit_seq<A: SeqAccess<'t>>(self, mut list: A) -> core::result::Result<(), A::Error> {
        while let Some(item) = list.next_element()? {
            if !self.0(item, item) {
                return Err(de::Error::custom("stopped"));
            }
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'t>>(self, mut object: A) -> core::result::Result<(), A::Error> {
        while let Some((key, value)) = object.next_entry()? {
            if !self.0(key, value) {
                return Err(de::Error::custom("stopped"));
            }
        }
        Ok(())
    }
}

fn refuse_deep_nesting(file: &str) -> Result<()> {
    let (mut depth, mut in_text) = (0_usize, false);
    let mut bytes = file.bytes().enumerate();
    while let Some((offset, byte)) = bytes.next() {
        match byte {
            b'"' => in_text = !in_text,
            b'\\' => _ = bytes.next(),
            b'[' | b'{' if !in_text => depth += 1,
            b']' | b'}' if !in_text => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MOST_NESTING {
            let cause = format!("the limit of {MOST_NESTING} levels of nesting is exceeded");
            return Err(Place::After(&file[..offset]).error(cause));
        }
    }
    Ok(())
}

fn syntax_error(file: &str, error: &serde_json::Error) -> ReadError {
    if error.is_eof() {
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
