//! Fits the population, and how fast it converges, to the schedules there are to spend.

use crate::search::effort::Effort;

/// The population grows with the root of the budget: its square is this share of the schedules.
const SQUARE_PERCENT: u32 = 46;
const FEWEST_INDIVIDUALS: u32 = 4;
/// Larger budgets, counted in schedules or in start times, get no larger population. That caps
/// the workspace and the time it takes to compare a child with every member.
const MOST_PLANNED_SCHEDULES: u32 = 4_000_000;
const MOST_PLANNED_PLACEMENTS: u32 = 400_000_000;
/// Without a budget the search runs in rounds, each this many times as long as all before it.
const FIRST_ROUND: u64 = 2_000;
const ROUND_GROWTH: u64 = 3;

/// The population that makes the most of this many schedules.
pub(crate) fn population_for(schedules: u64, activities: usize) -> u32 {
    let most = MOST_PLANNED_SCHEDULES.min(MOST_PLANNED_PLACEMENTS / activities.max(1) as u32);
    let square = schedules.min(most.into()) as u32 * SQUARE_PERCENT / 100;
    // Counting up is quick enough, and `isqrt` would add a table to firmware.
    let mut individuals = FEWEST_INDIVIDUALS;
    while individuals * individuals < square {
        individuals += 1;
    }
    individuals
}

/// The current round, as schedule counts. A search that knows its budget has just one.
#[derive(Default)]
pub(super) struct Pace {
    began: u64,
    ends: u64,
    /// How many individuals suit the round.
    pub(super) population: usize,
}

impl Pace {
    /// Follows the effort's expectation. True where a new round begins.
    pub(super) fn update(&mut self, effort: &Effort, activities: usize) -> bool {
        let is_new = effort.expected.is_none() && effort.schedules >= self.ends;
        let mut ends = effort.expected.unwrap_or(self.ends);
        if is_new {
            self.began = ends;
            ends += (ROUND_GROWTH * ends).clamp(FIRST_ROUND, MOST_PLANNED_SCHEDULES.into());
        }
        if core::mem::replace(&mut self.ends, ends) != ends {
            self.population = population_for(ends - self.began, activities) as usize;
        }
        is_new
    }

    /// The share of the round that is left.
    pub(super) fn remaining(&self, effort: &Effort) -> f32 {
        self.ends.saturating_sub(effort.schedules) as f32 / (self.ends - self.began) as f32
    }
}
