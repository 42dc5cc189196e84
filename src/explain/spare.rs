//! What a valid schedule leaves free of one renewable resource, over time.

use crate::model::arena::Arena;
use crate::model::{ActivityId, Problem, ResourceId, Schedule};

/// An activity's use of a resource over `start..finish`; neither the time nor the amount is zero.
pub(super) struct Use {
    pub(super) activity: ActivityId,
    pub(super) start: u32,
    pub(super) finish: u32,
    pub(super) demand: u32,
}

pub(super) fn uses(
    problem: &Problem<'_>,
    schedule: Schedule<'_>,
    resource: ResourceId,
) -> impl Iterator<Item = Use> {
    let all = problem.activities().map(move |activity| Use {
        activity,
        start: schedule.start(activity),
        finish: schedule.finish(problem, activity),
        demand: problem.demand(activity, schedule.mode(activity), resource),
    });
    all.filter(|used| used.demand > 0 && used.start < used.finish)
}

/// A step function that can find the next dip below an amount in logarithmic time.
pub(super) struct Spare<'w> {
    /// `[from, amount]` in rising order of time, the first from 0.
    steps: &'w mut [[u32; 2]],
    count: usize,
    /// A binary tree over the steps, rooted at 1, of the least amount under each node.
    least: &'w mut [u32],
}

impl<'w> Spare<'w> {
    pub(super) fn most_steps(problem: &Problem<'_>) -> usize {
        1 + 2 * problem.activities().len() + problem.arrays.change_times.len()
    }

    pub(super) fn carve(arena: &mut Arena<'w>, problem: &Problem<'_>) -> Self {
        let steps = Self::most_steps(problem);
        Self {
            steps: arena.take(steps),
            count: 0,
            least: arena.take(2 * steps.next_power_of_two()),
        }
    }

    pub(super) fn fill(&mut self, problem: &Problem<'_>, schedule: Schedule<'_>, of: ResourceId) {
        // Differences wrap. Their sum at each moment is right, as a valid schedule leaves no debt.
        let mut events = 0;
        let mut record = |time: u32, difference: u32| {
            self.steps[events] = [time, difference];
            events += 1;
        };
        let mut capacity = problem.capacity(of);
        record(0, capacity);
        for (from, changed) in problem.capacity_changes(of) {
            record(from, changed.wrapping_sub(capacity));
            capacity = changed;
        }
        for used in uses(problem, schedule, of) {
            record(used.start, used.demand.wrapping_neg());
            record(used.finish, used.demand);
        }
        self.steps[..events].sort_unstable_by_key(|&[time, _]| time);
        self.sum_into_steps(events);
        self.build_tree();
    }

    fn sum_into_steps(&mut self, events: usize) {
        let (mut last, mut amount) = (0, 0_u32);
        for event in 0..events {
            let [time, difference] = self.steps[event];
            last += usize::from(time != self.steps[last][0]);
            amount = amount.wrapping_add(difference);
            self.steps[last] = [time, amount];
        }
        self.count = last + 1;
    }

    fn build_tree(&mut self) {
        let leaves = self.count.next_power_of_two();
        self.least[leaves..2 * leaves].fill(u32::MAX);
        for step in 0..self.count {
            self.least[leaves + step] = self.steps[step][1];
        }
        for node in (1..leaves).rev() {
            self.least[node] = self.least[2 * node].min(self.least[2 * node + 1]);
        }
    }

    /// The number of the step that this period lies in.
    pub(super) fn step_at(&self, time: u32) -> usize {
        self.steps[..self.count].partition_point(|&[from, _]| from <= time) - 1
    }

    pub(super) fn at(&self, time: u32) -> u32 {
        self.steps[self.step_at(time)][1]
    }

    /// The first period from `time` on in which less than `amount` is free.
    pub(super) fn first_below(&self, amount: u32, time: u32) -> Option<u32> {
        let leaves = self.count.next_power_of_two();
        let mut node = leaves + self.step_at(time);
        while self.least[node] >= amount {
            node += 1;
            if node.is_power_of_two() {
                return None;
            }
            // The widest subtree that begins here.
            node >>= node.trailing_zeros();
        }
        while node < leaves {
            node = 2 * node + usize::from(self.least[2 * node] >= amount);
        }
        Some(self.steps[node - leaves][0].max(time))
    }
}
