//! What is said about each activity, and how it is kept in the workspace.

use crate::model::{ActivityId, Link, NONE, Problem, ResourceId};

/// Why an activity cannot start one period earlier, with all others left where they are.
///
/// Where several causes apply, the one that is listed first here is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hold {
    /// Its start is pinned.
    Pin,
    /// This link to it is tight.
    Link(Link),
    /// It starts at its release, which is after time 0.
    Release,
    /// It starts at time 0.
    ProjectStart,
    /// Too little of a resource is free in the period before it.
    Resource {
        /// The resource that is short.
        resource: ResourceId,
        /// An activity that gives some of it back at that moment; none if only the capacity rises.
        freed_by: Option<ActivityId>,
    },
    /// It could start earlier.
    Nothing,
}

impl Hold {
    /// The activity that is waited for, if it is one.
    pub const fn activity(self) -> Option<ActivityId> {
        match self {
            Self::Link(link) => Some(link.predecessor),
            Self::Resource { freed_by, .. } => freed_by,
            _ => None,
        }
    }
}

/// An activity's place in one schedule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// How many periods it alone can slide later, with the schedule valid at every step on the
    /// way and no longer than before.
    pub float: u32,
    /// Why it starts no earlier.
    pub hold: Hold,
    /// Whether it finishes last, or is on a chain of holds that leads to an activity that does.
    pub critical: bool,
}

/// An [`Explanation`] for each activity, inside the workspace given to [`explain`](super::explain).
#[derive(Debug)]
pub struct Explanations<'a> {
    pub(super) problem: Problem<'a>,
    pub(super) floats: &'a mut [u32],
    pub(super) critical: &'a mut [u8],
    /// Per activity: the first tight link to it, or `NONE`.
    pub(super) tight_links: &'a mut [u32],
    /// Per activity: a resource that is short just before it and who frees it, each or `NONE`.
    pub(super) shortages: &'a mut [[u32; 2]],
    pub(super) starts: &'a mut [u32],
}

impl Explanations<'_> {
    /// The explanation of an activity, if the problem has it.
    pub fn get(&self, activity: ActivityId) -> Option<Explanation> {
        (activity.index() < self.floats.len()).then(|| self.of(activity))
    }

    /// Every activity's explanation, in the problem's order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Explanation> + Clone {
        self.problem.activities().map(|activity| self.of(activity))
    }

    fn of(&self, activity: ActivityId) -> Explanation {
        Explanation {
            float: self.floats[activity.index()],
            hold: self.hold(activity),
            critical: self.critical[activity.index()] != 0,
        }
    }

    pub(super) fn hold(&self, activity: ActivityId) -> Hold {
        let index = activity.index();
        let (start, [resource, freed_by]) = (self.starts[index], self.shortages[index]);
        if self.problem.pinned_start(activity).is_some() {
            Hold::Pin
        } else if self.tight_links[index] != NONE {
            Hold::Link(self.problem.link(self.tight_links[index] as usize))
        } else if start == 0 {
            Hold::ProjectStart
        } else if start == self.problem.release(activity) {
            Hold::Release
        } else if resource != NONE {
            Hold::Resource {
                resource: ResourceId(resource),
                freed_by: (freed_by != NONE).then_some(ActivityId(freed_by)),
            }
        } else {
            Hold::Nothing
        }
    }
}
