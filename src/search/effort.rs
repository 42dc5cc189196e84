//! Counts schedules as published results do: start times computed, over the number of activities.

use super::Algorithm;

/// The schedules for a one-call solve that was given no limit: well under a second's worth on a
/// desktop core. The two-level algorithm has its generations instead.
pub(crate) fn default_budget(algorithm: Algorithm, activities: usize) -> Option<u64> {
    const PLACEMENTS: usize = 10_000_000;
    const FEWEST: usize = 100;
    const MOST: usize = 100_000;
    let schedules = (PLACEMENTS / activities.max(1)).clamp(FEWEST, MOST);
    (algorithm == Algorithm::Guided).then_some(schedules as u64)
}

pub(crate) struct Effort {
    /// Start times in one schedule.
    per_schedule: u64,
    placements: u64,
    /// The hard limit, in start times.
    limit: u64,
    /// Pricing, bounding and the like, in start times that take about as long. They build no
    /// schedule, but a step must stay short all the same.
    overhead: u64,
    /// How many schedules the search should plan for, if anyone knows.
    pub(super) expected: Option<u64>,
}

impl Effort {
    pub(super) fn new(activities: usize, budget: Option<u64>) -> Self {
        let mut effort = Self {
            per_schedule: activities.max(1) as u64,
            placements: 0,
            limit: u64::MAX,
            overhead: 0,
            expected: None,
        };
        if let Some(schedules) = budget {
            effort.limit_to(schedules);
        }
        effort
    }

    pub(super) fn limit_to(&mut self, schedules: u64) {
        self.limit = schedules.saturating_mul(self.per_schedule);
        self.expected = Some(schedules);
    }

    /// Plans for this many more schedules, if the budget allows them.
    #[cfg(feature = "std")]
    pub(crate) fn expect_more(&mut self, schedules: u64) {
        let budget = self.limit / self.per_schedule;
        self.expected = Some(self.schedules().saturating_add(schedules).clamp(1, budget));
    }

    #[cfg(feature = "std")]
    pub(crate) fn is_unplanned(&self) -> bool {
        self.expected.is_none()
    }

    pub(super) fn count_placements(&mut self, placements: usize) {
        self.placements += placements as u64;
    }

    pub(super) fn count_overhead(&mut self, schedules: u32) {
        self.overhead += u64::from(schedules) * self.per_schedule;
    }

    /// Whether this many more passes, and `extra` start times beside them, stay within the limit.
    pub(super) fn affords(&self, passes: u32, extra: usize) -> bool {
        self.placements + u64::from(passes) * self.per_schedule + extra as u64 <= self.limit
    }

    pub(super) fn schedules(&self) -> u64 {
        self.placements / self.per_schedule
    }

    /// All work so far, in schedules.
    pub(crate) fn work(&self) -> u64 {
        (self.placements + self.overhead) / self.per_schedule
    }
}
