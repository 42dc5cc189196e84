//! Turns a list of activities and their modes into start times.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod breakpoints;
mod capacities;
mod decoder;
mod instance;
mod lanes;
mod order;
mod placer;
mod portable;
mod profile;
mod serial;
mod shape;
#[cfg(all(test, feature = "std"))]
mod tests;

pub(crate) use decoder::{Decoder, Pass};
pub(crate) use instance::{Arc, Instance};
pub(crate) use placer::{Direction, FINISH, Placer, Ready, START, Span};
pub(crate) use profile::Profile;
pub(crate) use serial::{ModePolicy, Placement, Serial};
pub(crate) use shape::{Path, Shape};
