//! Text for a terminal, where a name from a file must not act as a command.

use std::fmt::Display;
use std::io::{self, Write};

/// The text on one line, without the characters that move the cursor or reorder what follows.
pub fn inert(text: &str) -> String {
    let harmless = |character: char| match character {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
        '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(harmless).collect()
}

/// Writes a line to standard error.
pub fn tell(message: impl Display) {
    // With standard error gone there is nobody left to tell.
    writeln!(io::stderr(), "{}", inert(&message.to_string())).ok();
}
