//! One function for each command.

mod bench;
mod check;
mod convert;
mod reference;
mod solve;

pub use bench::bench;
pub use check::check;
pub use convert::convert;
pub use solve::solve;

/// Whether a command that ran to its end has a valid schedule to show for it.
pub enum Verdict {
    Yes,
    No,
}
