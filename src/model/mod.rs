//! What a problem and a schedule are, and whether they are valid.

pub(crate) mod arena;
mod arrays;
mod builder;
mod check;
mod error;
mod ids;
mod limit;
mod link;
mod message;
pub(crate) mod network;
mod problem;
mod schedule;
pub(crate) mod storage;
mod violation;

pub use arrays::{Arrays, NONE};
pub use builder::{BuilderIn, FixedBuilder, Mode};
pub use error::{Cycle, Error};
pub use ids::{ActivityId, ModeId, ProjectId, ResourceId};
pub use limit::Limit;
pub use link::{Link, LinkKind};
pub use message::Names;
pub(crate) use message::{Message, Word};
pub use problem::{Problem, ResourceKind};
pub use schedule::Schedule;
pub use storage::{Fixed, Storage};
pub use violation::Violation;
