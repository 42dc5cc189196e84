//! Works out floats, holds and the critical chain.

use super::Explanations;
use super::spare::{Spare, uses};
use crate::model::arena::Arena;
use crate::model::{Error, NONE, Problem, ResourceId, ResourceKind, Schedule};

/// The bytes of workspace that [`explain`] needs for this problem, at any alignment.
pub fn explain_workspace_size(problem: &Problem<'_>) -> Result<usize, Error> {
    let mut arena = Arena::new(&mut []);
    Analysis::carve(&mut arena, problem, Schedule::new(&[], &[]));
    arena.needed()
}

/// Says of each activity in a valid schedule what holds it there and how far it can slip.
///
/// An invalid schedule is [`Error::InvalidSchedule`]. What the workspace holds beforehand does
/// not matter.
pub fn explain<'a>(
    problem: &Problem<'a>,
    schedule: Schedule<'_>,
    workspace: &'a mut [u8],
) -> Result<Explanations<'a>, Error> {
    let mut arena = Arena::new(workspace);
    let mut analysis = Analysis::carve(&mut arena, problem, schedule);
    arena.finish()?;
    let makespan = problem.check(schedule).map_err(Error::InvalidSchedule)?;
    let renewable =
        |&resource: &ResourceId| problem.resource_kind(resource) == ResourceKind::Renewable;

    analysis.apply_windows(makespan);
    analysis.apply_links();
    for resource in problem.resources().filter(renewable) {
        analysis.limit_floats(resource);
    }
    // A second round, because the floats decide who is named for a shortage.
    for resource in problem.resources().filter(renewable) {
        analysis.find_shortages(resource);
    }
    analysis.mark_critical_chain(makespan);
    Ok(analysis.found)
}

struct Analysis<'a, 's> {
    problem: Problem<'a>,
    schedule: Schedule<'s>,
    found: Explanations<'a>,
    spare: Spare<'a>,
    /// Per step of `spare`: an activity that gives the resource back as it begins, or `NONE`.
    freers: &'a mut [u32],
}

impl<'a, 's> Analysis<'a, 's> {
    fn carve(arena: &mut Arena<'a>, problem: &Problem<'a>, schedule: Schedule<'s>) -> Self {
        let activities = problem.activities().len();
        Self {
            problem: *problem,
            schedule,
            found: Explanations {
                problem: *problem,
                floats: arena.take(activities),
                critical: arena.take(activities),
                tight_links: arena.take(activities),
                shortages: arena.take(activities),
                starts: arena.take(activities),
            },
            spare: Spare::carve(arena, problem),
            freers: arena.take(Spare::most_steps(problem)),
        }
    }

    fn apply_windows(&mut self, makespan: u32) {
        self.found.starts.copy_from_slice(self.schedule.starts());
        self.found.tight_links.fill(NONE);
        self.found.shortages.fill([NONE; 2]);
        for (activity, float) in self.problem.activities().zip(&mut *self.found.floats) {
            if self.problem.pinned_start(activity).is_none() {
                let latest = makespan.min(self.problem.deadline(activity).unwrap_or(NONE));
                *float = latest - self.schedule.finish(&self.problem, activity);
            }
        }
    }

    fn apply_links(&mut self) {
        for (index, link) in (0..).zip(self.problem.links()) {
            let slack = self.problem.slack(self.schedule, link);
            let float = &mut self.found.floats[link.predecessor.index()];
            *float = slack.min(i64::from(*float)) as u32;
            if slack == 0 {
                let first = &mut self.found.tight_links[link.successor.index()];
                *first = index.min(*first);
            }
        }
    }

    /// Each step of a slide takes one more period after the finish, where the activity has no
    /// load of its own to discount.
    fn limit_floats(&mut self, resource: ResourceId) {
        self.spare.fill(&self.problem, self.schedule, resource);
        for used in uses(&self.problem, self.schedule, resource) {
            if let Some(blocked) = self.spare.first_below(used.demand, used.finish) {
                let float = &mut self.found.floats[used.activity.index()];
                *float = (blocked - used.finish).min(*float);
            }
        }
    }

    fn find_shortages(&mut self, resource: ResourceId) {
        self.spare.fill(&self.problem, self.schedule, resource);
        // Of those that could be named, the one that can slip least is the likeliest cause.
        let floats = &*self.found.floats;
        let rank = |freer: u32| floats.get(freer as usize).copied().unwrap_or(NONE);
        self.freers.fill(NONE);
        for used in uses(&self.problem, self.schedule, resource) {
            let freer = &mut self.freers[self.spare.step_at(used.finish)];
            if rank(used.activity.0) < rank(*freer) {
                *freer = used.activity.0;
            }
        }
        for used in uses(&self.problem, self.schedule, resource) {
            if used.start > 0 && self.spare.at(used.start - 1) < used.demand {
                let freer = self.freers[self.spare.step_at(used.start)];
                let shortage = &mut self.found.shortages[used.activity.index()];
                if shortage[0] == NONE || rank(freer) < rank(shortage[1]) {
                    *shortage = [resource.0, freer];
                }
            }
        }
    }

    fn mark_critical_chain(&mut self, makespan: u32) {
        for last in self.problem.activities() {
            let mut next = (self.schedule.finish(&self.problem, last) == makespan).then_some(last);
            // Under negative lags holds can run in a ring; a marked activity ends that too.
            while let Some(activity) = next.filter(|id| self.found.critical[id.index()] == 0) {
                self.found.critical[activity.index()] = 1;
                next = self.found.hold(activity).activity();
            }
        }
    }
}
