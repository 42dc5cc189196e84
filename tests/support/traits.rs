//! Adds traded budgets, shifts, maximum lags and goals to a generated plan.

use std::vec::Vec;

use super::generate::{Dice, Recipe, tiny};
use super::plan::Plan;
use crate::NONE;

/// [`tiny`] with shifts, maximum lags and goals, each half of the time.
pub fn tiny_with_everything(seed: u64) -> Plan {
    with_some_traits(tiny(seed), seed)
}

/// Six to eight activities with every feature. All must end early, which keeps brute force quick.
pub fn small_with_everything(seed: u64) -> Plan {
    let mut dice = Dice::new(seed ^ 0xface);
    let recipe = Recipe {
        activities: dice.roll(6, 8),
        modes: dice.roll(1, 3),
        renewables: dice.roll(1, 2),
        budgets: dice.roll(0, 2),
        longest: 3,
        demand: if dice.one_in(3) { 1 } else { 4 },
        reach: 5,
    };
    let mut plan = if dice.one_in(3) {
        recipe.plain(seed)
    } else {
        recipe.varied(seed)
    };
    for capacity in &mut plan.capacities[..recipe.renewables as usize] {
        *capacity = dice.roll(recipe.demand, 2 * recipe.demand);
    }
    for activity in 0..plan.activities() {
        plan.deadlines[activity] = if dice.one_in(8) { dice.roll(6, 14) } else { 16 };
        if dice.one_in(20) {
            plan.pinned_starts[activity] = dice.roll(2, 9);
        }
    }
    with_some_traits(plan, seed)
}

fn with_some_traits(mut plan: Plan, seed: u64) -> Plan {
    let mut dice = Dice::new(seed ^ 0xadd);
    for add in [Plan::with_shifts, Plan::with_max_lags, Plan::with_goals] {
        if dice.one_in(2) {
            plan = add(plan, seed);
        }
    }
    plan
}

impl Plan {
    /// Each mode spends only one of the budgets, each of which has a unit of its own. They allow
    /// about what one random choice of modes spends.
    pub fn with_traded_budgets(mut self, seed: u64) -> Self {
        let (mut dice, width) = (Dice::new(seed ^ 0xb0d9), self.capacities.len());
        let first = self.resource_kinds.partition_point(|&kind| kind == 0);
        let end = self.resource_kinds.partition_point(|&kind| kind <= 1);
        if first == end {
            return self;
        }
        let units: Vec<u32> = (0..end).map(|_| dice.roll(1, 3)).collect();
        for row in self.demands.chunks_mut(width) {
            let spent = dice.roll(first as u32, end as u32 - 1) as usize;
            for budget in first..end {
                row[budget] *= units[budget] * u32::from(budget == spent);
            }
        }
        self.capacities[first..end].fill_with(|| dice.roll(0, 1));
        for activity in 0..self.activities() {
            let rows = self.modes(activity);
            let row = dice.roll(rows.start as u32, rows.end as u32 - 1) as usize;
            for budget in first..end {
                self.capacities[budget] += self.demands[row * width + budget];
            }
        }
        self
    }

    /// Up to three shifts, on some modes, resources and links. They share their cycle and work in
    /// its first period, so all work ends at some time.
    pub fn with_shifts(mut self, seed: u64) -> Self {
        let mut dice = Dice::new(seed ^ 0x5417);
        let (count, cycle, renewables) = (dice.roll(1, 3), dice.roll(2, 7), self.renewables());
        let shifts = &mut self.shifts;
        for _ in 0..count {
            let repeats = !dice.one_in(5);
            shifts.cycles.push(if repeats { cycle } else { 0 });
            shifts.first_ranges.push(shifts.ranges.len() as u32);
            if repeats {
                let pause = dice.roll(cycle / 2, cycle - 1);
                shifts.ranges.push([0, pause]);
                if pause + 1 < cycle && dice.one_in(2) {
                    shifts.ranges.push([pause + 1, cycle]);
                }
            }
            // Time off, and then overtime.
            for most in [2, 1] {
                shifts.first_ranges.push(shifts.ranges.len() as u32);
                let mut time = 0;
                for nth in 0..dice.roll(0, most) {
                    let from = time + dice.roll(nth, 8);
                    time = from + dice.roll(1, 3);
                    shifts.ranges.push([from, time]);
                }
            }
        }
        shifts.of_modes = some_shifts(&mut dice, count, self.durations.len());
        shifts.of_links = some_shifts(&mut dice, count, self.link_lags.len());
        shifts.of_resources = some_shifts(&mut dice, count, renewables);
        shifts.of_resources.resize(self.capacities.len(), NONE);
        self
    }

    /// Maximum lags of every kind, mostly beside links. There may be no schedule afterwards.
    pub fn with_max_lags(mut self, seed: u64) -> Self {
        let (mut dice, activities) = (Dice::new(seed ^ 0x1a95), self.activities() as u32);
        let longest = self.durations.iter().copied().max().unwrap_or(0);
        let (links, max_lags) = (self.link_lags.len() as u32, &mut self.max_lags);
        for _ in 0..dice.roll(1, 1 + activities / 4) {
            let mut ends = [dice.roll(0, activities - 1), dice.roll(0, activities - 1)];
            let mut lag = dice.roll(0, 2 * longest) as i32 - longest as i32 / 2;
            if links > 0 && !dice.one_in(3) {
                let link = dice.roll(0, links - 1) as usize;
                ends = [self.link_predecessors[link], self.link_successors[link]];
                lag = self.link_lags[link] + dice.roll(0, 2 * longest) as i32;
            }
            if ends[0] != ends[1] {
                max_lags.predecessors.push(ends[0]);
                max_lags.successors.push(ends[1]);
                max_lags.kinds.push(dice.roll(0, 3));
                max_lags.lags.push(lag);
            }
        }
        if let count @ 1.. = self.shifts.cycles.len() as u32 {
            max_lags.shifts = some_shifts(&mut dice, count, max_lags.lags.len());
        }
        self
    }

    /// A cost, due dates for some activities and projects, and mostly goals of its own.
    pub fn with_goals(mut self, seed: u64) -> Self {
        let (mut dice, activities) = (Dice::new(seed ^ 0x90a1), self.activities());
        self.add_cost(&mut dice);
        let latest =
            self.durations.iter().copied().max().unwrap_or(0) * (2 + activities as u32 / 8);
        let (first_budget, goals) = (self.renewables() as u32, &mut self.goals);
        for _ in 0..activities {
            self.projects
                .push([0, 3, 4, NONE][dice.roll(0, 3) as usize]);
            goals.dues.push(if dice.one_in(3) {
                dice.roll(0, latest)
            } else {
                NONE
            });
            goals.weights.push(dice.roll(0, 4));
        }
        for project in [0, 3] {
            if dice.one_in(3) {
                goals.due_projects.push(project);
                goals.project_dues.push(dice.roll(0, latest));
                goals.project_weights.push(dice.roll(1, 3));
            }
        }
        for goal in 0..dice.roll(0, 3) {
            for _ in 0..dice.roll(1, 2) {
                goals.term_goals.push(goal);
                goals.term_kinds.push(dice.roll(0, 2));
                goals
                    .term_resources
                    .push(dice.roll(first_budget, self.capacities.len() as u32 - 1));
                goals
                    .term_weights
                    .push(if dice.one_in(2) { 1 } else { dice.roll(0, 9) });
            }
        }
        self
    }

    /// Makes each renewable resource one machine that is always there. A mode needs one or two.
    pub fn one_at_a_time(mut self, seed: u64) -> Self {
        let (mut dice, machines) = (Dice::new(seed ^ 0x1ce), self.renewables());
        for row in self.demands.chunks_mut(self.capacities.len().max(1)) {
            row[..machines].fill(0);
            for _ in 0..(1 + usize::from(dice.one_in(4))).min(machines) {
                row[dice.roll(1, machines as u32) as usize - 1] = 1;
            }
        }
        self.capacities[..machines].fill(1);
        self.change_resources.clear();
        self.change_times.clear();
        self.change_capacities.clear();
        self
    }

    /// Shorter modes tend to cost more.
    fn add_cost(&mut self, dice: &mut Dice) {
        let mut demands = Vec::new();
        for mode in 0..self.durations.len() {
            demands.extend(self.demands(mode));
            demands.push(dice.roll(0, 9) + 24 / (1 + self.durations[mode]));
        }
        self.demands = demands;
        self.capacities.push(NONE);
        self.resource_kinds.push(2);
        if !self.shifts.of_resources.is_empty() {
            self.shifts.of_resources.push(NONE);
        }
    }
}

fn some_shifts(dice: &mut Dice, shifts: u32, count: usize) -> Vec<u32> {
    let draw = |_| {
        if dice.one_in(3) {
            dice.roll(0, shifts - 1)
        } else {
            NONE
        }
    };
    (0..count).map(draw).collect()
}
