//! The ways in which a schedule can be wrong.

use core::fmt::{self, Display, Formatter};

use super::{
    ActivityId, Limit, Link, ModeId, Names, Numbers, ResourceId, activity_name, resource_name,
    written,
};

/// A constraint that a schedule breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Violation {
    /// The schedule has more entries than the problem has activities.
    TooLong,
    /// The activity has no mode or no start.
    Unplaced(ActivityId),
    /// The activity has no such mode.
    UnknownMode(ActivityId, ModeId),
    /// The activity finishes after [`Limit::Horizon`].
    PastHorizon(ActivityId),
    /// The activity starts before its release.
    BeforeRelease(ActivityId),
    /// The activity finishes after its deadline.
    AfterDeadline(ActivityId),
    /// The activity does not have its pinned start or mode.
    OffPin(ActivityId),
    /// The link's successor comes too early.
    BrokenLink(Link),
    /// More of the non-renewable resource is spent than there is.
    OverBudget(ResourceId),
    /// The renewable resource is loaded beyond its capacity in this period.
    Overloaded(ResourceId, u32),
}

impl Violation {
    /// The message, with the caller's names in place of indices.
    pub fn named<'a>(&'a self, names: &'a dyn Names) -> impl Display + 'a {
        let activity = move |id: ActivityId| activity_name(names, id);
        let resource = move |id: ResourceId| resource_name(names, id);
        written(move |f| match *self {
            Self::TooLong => f.write_str("the schedule has more activities than the problem"),
            Self::Unplaced(id) => write!(f, "{} is not scheduled", activity(id)),
            Self::UnknownMode(id, mode) => {
                let number = names.mode_number(mode);
                write!(f, "{} has no mode {number}", activity(id))
            }
            Self::PastHorizon(id) => {
                write!(f, "{} ends past the {}", activity(id), Limit::Horizon)
            }
            Self::BeforeRelease(id) => write!(f, "{} starts before its release", activity(id)),
            Self::AfterDeadline(id) => write!(f, "{} finishes after its deadline", activity(id)),
            Self::OffPin(id) => write!(f, "{} is off its pin", activity(id)),
            Self::BrokenLink(link) => write!(
                f,
                "the {} link from {} to {} is broken",
                link.kind.abbreviation(),
                activity(link.predecessor),
                activity(link.successor)
            ),
            Self::OverBudget(id) => write!(f, "{} is over budget", resource(id)),
            Self::Overloaded(id, time) => {
                write!(f, "{} is overloaded at time {time}", resource(id))
            }
        })
    }
}

impl Display for Violation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.named(&Numbers).fmt(f)
    }
}

impl core::error::Error for Violation {}
