//! Picks modes and start times that finish a resource-constrained project soonest.

#![no_std]

#[cfg(any(feature = "std", test))]
extern crate std;

mod decode;
mod explain;
#[cfg(feature = "ffi")]
mod ffi;
#[cfg(feature = "formats")]
pub mod formats;
#[cfg(feature = "std")]
mod hosted;
mod model;
mod search;
#[cfg(all(test, feature = "std"))]
#[path = "../tests/support/mod.rs"]
mod support;

pub use explain::{Explanation, Explanations, Hold, explain, explain_workspace_size};
#[cfg(feature = "std")]
pub use hosted::{Builder, Heap, Improvement, Search, Solution, solve};
pub use model::{
    ActivityId, Arrays, BuilderIn, Cycle, Error, Fixed, FixedBuilder, Limit, Link, LinkKind, Mode,
    ModeId, NONE, Names, Problem, ProjectId, ResourceId, ResourceKind, Schedule, Storage,
    Violation,
};
pub use search::{Algorithm, Progress, Reason, Settings, Solver, Status, TwoLevelSettings};
