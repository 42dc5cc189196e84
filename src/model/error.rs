//! Why a problem, a setting or a workspace was refused.

use core::fmt::{self, Display, Formatter};

use super::{
    ActivityId, Limit, ModeId, Names, Numbers, ResourceId, Violation, activity_name, resource_name,
    written,
};

/// Keeps an error small enough to return by value on a microcontroller.
const LISTED_IN_A_CYCLE: usize = 20;

/// Activities that wait for one another in a ring.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cycle {
    listed: heapless::Vec<ActivityId, LISTED_IN_A_CYCLE>,
    unlisted: u32,
}

impl Cycle {
    /// The activities, each a predecessor of the next. A long cycle lists only its first ones.
    pub fn activities(&self) -> &[ActivityId] {
        &self.listed
    }

    pub(crate) fn push(&mut self, activity: ActivityId) {
        self.unlisted += u32::from(self.listed.push(activity).is_err());
    }

    fn write(&self, f: &mut Formatter<'_>, names: &dyn Names) -> fmt::Result {
        f.write_str("the links form a cycle: ")?;
        for &activity in &self.listed {
            write!(f, "{} -> ", activity_name(names, activity))?;
        }
        if self.unlisted > 0 {
            write!(f, "{} more -> ", self.unlisted)?;
        }
        let first = self.listed.first();
        first.map_or(Ok(()), |&first| activity_name(names, first).fmt(f))
    }
}

/// Input that cannot be worked on. A problem that merely has no schedule is not an error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The problem is larger than the library allows.
    LimitExceeded(Limit),
    /// A fixed-capacity builder has no room for more of what is named.
    BuilderFull(&'static str),
    /// The named array is not as long as the others imply.
    WrongLength(&'static str),
    /// An entry of an array is no valid code or index.
    #[non_exhaustive]
    InvalidEntry {
        /// The array's name.
        array: &'static str,
        /// The entry's position.
        index: u32,
        /// What it holds.
        value: u32,
    },
    /// There is no such activity.
    UnknownActivity(ActivityId),
    /// There is no such resource.
    UnknownResource(ResourceId),
    /// The activity has no such mode.
    UnknownMode(ActivityId, ModeId),
    /// The activity has no mode at all.
    NoModes(ActivityId),
    /// The resource's capacity changes are not in rising order of time.
    ChangesOutOfOrder(ResourceId),
    /// The resource is non-renewable, so its capacity cannot change over time.
    BudgetChanges(ResourceId),
    /// The links form a cycle.
    Cycle(Cycle),
    /// The schedule breaks a constraint.
    InvalidSchedule(Violation),
    /// A setting is out of range; the text names it and its range.
    InvalidSetting(&'static str),
    /// The workspace is too short.
    #[non_exhaustive]
    WorkspaceTooSmall {
        /// Bytes that are needed.
        needed: usize,
        /// Bytes that were given.
        given: usize,
    },
    /// The system refused the memory or the threads that a hosted search needs.
    OutOfMemory,
}

impl Error {
    /// The message, with the caller's names in place of indices.
    pub fn named<'a>(&'a self, names: &'a dyn Names) -> impl Display + 'a {
        let activity = move |id: &ActivityId| activity_name(names, *id);
        let resource = move |id: &ResourceId| resource_name(names, *id);
        written(move |f| match self {
            Self::LimitExceeded(limit) => write!(f, "the limit of {limit} is exceeded"),
            Self::BuilderFull(what) => write!(f, "the builder has no room for more {what}"),
            Self::WrongLength(array) => write!(f, "{array} has the wrong length"),
            Self::InvalidEntry {
                array,
                index,
                value,
            } => write!(f, "{array}[{index}] cannot be {value}"),
            Self::UnknownActivity(id) => write!(f, "there is no {}", activity(id)),
            Self::UnknownResource(id) => write!(f, "there is no {}", resource(id)),
            Self::UnknownMode(id, mode) => {
                let number = names.mode_number(*mode);
                write!(f, "{} has no mode {number}", activity(id))
            }
            Self::NoModes(id) => write!(f, "{} has no modes", activity(id)),
            Self::ChangesOutOfOrder(id) => {
                write!(f, "the changes of {} are not in rising order", resource(id))
            }
            Self::BudgetChanges(id) => {
                write!(f, "{} is non-renewable and cannot change", resource(id))
            }
            Self::Cycle(cycle) => cycle.write(f, names),
            Self::InvalidSchedule(violation) => violation.named(names).fmt(f),
            Self::InvalidSetting(rule) => f.write_str(rule),
            Self::WorkspaceTooSmall { needed, given } => {
                write!(f, "the workspace has {given} bytes and needs {needed}")
            }
            Self::OutOfMemory => f.write_str("the system is out of memory or threads"),
        })
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.named(&Numbers).fmt(f)
    }
}

impl core::error::Error for Error {}
