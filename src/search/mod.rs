//! Reduction, bounds, the two genetic algorithms and the stepping solver.

mod progress;
mod settings;
mod solver;

pub use progress::{Progress, Reason, Status};
pub use settings::{Algorithm, Settings, TwoLevelSettings};
pub use solver::Solver;
