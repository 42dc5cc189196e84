//! Why each activity of a schedule is where it is, and how far it can slip.

mod analysis;
mod explanation;
mod spare;

pub use analysis::{explain, explain_workspace_size};
pub use explanation::{Explanation, Explanations, Hold};
