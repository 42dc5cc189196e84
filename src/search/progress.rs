//! Where a search stands.

use core::fmt::{self, Display, Formatter};

use crate::model::{ActivityId, Names, Numbers, ResourceId, activity_name, resource_name, written};

/// What is known about the problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// There is a schedule, and proof that none is shorter.
    Optimal,
    /// There is a schedule; a shorter one may exist.
    Feasible,
    /// There is proof that no schedule exists.
    Infeasible,
    /// No schedule was found, and nothing is proved.
    Unknown,
}

impl Status {
    /// `optimal`, `feasible`, `infeasible` or `unknown`.
    pub const fn as_str(self) -> &'static str {
        ["optimal", "feasible", "infeasible", "unknown"][self as usize]
    }
}

impl Display for Status {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// What stands in the way of a schedule: proved under [`Status::Infeasible`], and what the
/// nearest miss broke under [`Status::Unknown`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The search has not built a schedule yet.
    NotStarted,
    /// The modes overspend this budget.
    Budget(ResourceId),
    /// No choice of modes keeps all budgets at once; these two are the tightest.
    Budgets(ResourceId, ResourceId),
    /// The activity does not finish by its deadline.
    Deadline(ActivityId),
    /// The activity does not get its pinned start.
    Pin(ActivityId),
    /// The activity does not get enough of the resource for long enough.
    Demand(ActivityId, ResourceId),
    /// The activity does not finish within [`Limit::Horizon`](crate::Limit::Horizon).
    Horizon(ActivityId),
}

impl Reason {
    /// The message, with the caller's names in place of indices.
    pub fn named<'a>(&'a self, names: &'a dyn Names) -> impl Display + 'a {
        let activity = move |id: ActivityId| activity_name(names, id);
        let resource = move |id: ResourceId| resource_name(names, id);
        written(move |f| match *self {
            Self::NotStarted => f.write_str("the search stopped before its first schedule"),
            Self::Budget(id) => write!(f, "the budget of {} is not enough", resource(id)),
            Self::Budgets(one, other) => write!(
                f,
                "no choice of modes keeps all budgets; {} and {} are the tightest",
                resource(one),
                resource(other)
            ),
            Self::Deadline(id) => write!(f, "{} misses its deadline", activity(id)),
            Self::Pin(id) => write!(f, "{} does not get its pinned start", activity(id)),
            Self::Demand(id, of) => write!(
                f,
                "the demand of {} for {} is not met for long enough",
                activity(id),
                resource(of)
            ),
            Self::Horizon(id) => write!(f, "{} ends past the horizon limit", activity(id)),
        })
    }
}

impl Display for Reason {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.named(&Numbers).fmt(f)
    }
}

/// A snapshot of a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is known so far.
    pub status: Status,
    /// The length of the best schedule, if there is one.
    pub makespan: Option<u32>,
    /// No schedule is shorter than this.
    pub lower_bound: u32,
    /// Schedules generated: start times computed, divided by the number of activities.
    pub schedules: u64,
    /// What stands in the way, while there is no schedule.
    pub reason: Option<Reason>,
    /// Whether the search is over: something is proved, or the budget is spent.
    pub finished: bool,
}

impl Progress {
    #[cfg(feature = "std")]
    pub(crate) const NOT_STARTED: Self = Self {
        status: Status::Unknown,
        makespan: None,
        lower_bound: 0,
        schedules: 0,
        reason: Some(Reason::NotStarted),
        finished: false,
    };
}
