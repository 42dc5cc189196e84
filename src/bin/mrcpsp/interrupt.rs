//! Turns Ctrl-C into a request to stop searching.

use std::process;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

/// Wrappers such as `timeout` deliver one interrupt twice, which must not count as insisting.
const ECHO: Duration = Duration::from_millis(500);
/// What a shell reports for a process that Ctrl-C ended.
const ABANDONED: i32 = 130;

static FIRST: OnceLock<Instant> = OnceLock::new();

/// From here on the first Ctrl-C is only noted, and a later one ends the process.
pub fn catch() {
    let handler = || {
        if FIRST.get_or_init(Instant::now).elapsed() > ECHO {
            process::exit(ABANDONED);
        }
    };
    // Without a handler Ctrl-C still stops the run, which is no reason not to start it.
    ctrlc::set_handler(handler).ok();
}

pub fn requested() -> bool {
    FIRST.get().is_some()
}
