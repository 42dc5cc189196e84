//! A result in the project's own names, and its forms as text.

mod columns;
mod contents;
mod data;
mod hold;
mod summary;
mod table;

pub use contents::{Activity, Report};
pub use data::{csv, json};
pub use summary::headline;
pub use table::table;
