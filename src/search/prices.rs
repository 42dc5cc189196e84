//! Prices the modes before the search, by relaxing the problem to a mix of modes per activity
//! that balances the longest path against each resource's work, within the budgets.
//!
//! The prices are Lagrange multipliers, so they also bound the makespan from below.

use libm::{expf, logf};

use super::choices::COST_ONE;
use super::spending::total_range;
use super::workbench::Workbench;
use crate::decode::{FINISH, Instance, START, Shape};
use crate::model::ResourceId;
use crate::model::arena::Arena;

/// Columns of the per-activity table.
const DURATION: usize = 0;
const ARRIVAL: usize = 1;
const FLOW: usize = 2;
const TIME: usize = 4;
/// Columns of the per-resource tables.
const SCALE: usize = 0;
const NOW: usize = 1;
const MEAN: usize = 2;
const LOAD: usize = 3;

pub(super) struct Prices<'w> {
    activities: &'w mut [[f32; 5]],
    renewables: &'w mut [[f32; 5]],
    budgets: &'w mut [[f32; 4]],
    constant: f32,
    pub(super) length: f32,
    pub(super) mean_duration: f32,
    pub(super) rounds: u32,
}

fn soft(x: f32) -> f32 {
    if x < -12.0 { 0.0 } else { expf(x) }
}

impl<'w> Prices<'w> {
    pub(super) fn carve(arena: &mut Arena<'w>, shape: &Shape) -> Self {
        Self {
            activities: arena.take(shape.activities),
            renewables: arena.take(shape.renewables),
            budgets: arena.take(shape.budgets),
            constant: 0.0,
            length: 1.0,
            mean_duration: 1.0,
            rounds: 0,
        }
    }

    pub(super) fn total_rounds(bench: &Workbench<'_>) -> u32 {
        if bench.choices.count() == bench.modes.len() {
            1
        } else {
            100_u32
        }
    }

    fn begin(&mut self, bench: &Workbench<'_>) {
        let (instance, problem) = (&bench.instance, &bench.instance.problem);
        let n = self.activities.len() as f32;
        for (row, peak) in self.renewables.iter_mut().zip(instance.peak_capacities()) {
            row[SCALE] = 1.0 / peak.max(1) as f32;
        }
        for (row, resource) in self.budgets.iter_mut().zip(bench.spending.resources()) {
            let [least, most] = total_range(problem, &bench.choices, resource);
            row[SCALE] = n / (most - least).max(1) as f32;
        }
        for (row, modes) in self.activities.iter_mut().zip(bench.choices.all()) {
            for &mode in modes {
                let duration = instance.duration(mode) as f32 / modes.len() as f32;
                row[DURATION] += duration;
                for (resource, demand) in self.renewables.iter_mut().zip(instance.demands(mode)) {
                    resource[LOAD] += duration * demand as f32 * resource[SCALE];
                }
            }
        }
    }

    fn arrivals<'a>(
        activities: &'a [[f32; 5]],
        instance: &'a Instance<'_>,
        activity: usize,
    ) -> impl Iterator<Item = f32> + Clone + 'a {
        let own = activities[activity][DURATION];
        instance.arcs(activity, true).map(move |(other, link)| {
            let other = &activities[other];
            other[ARRIVAL] + other[DURATION] * link.other_end as f32 - own * link.own_end as f32
                + link.lag as i32 as f32
        })
    }

    pub(super) fn iterate(&mut self, bench: &mut Workbench<'_>) {
        if self.rounds == 0 {
            self.begin(bench);
        }
        bench.effort.count_overhead(4);
        let (instance, problem) = (&bench.instance, &bench.instance.problem);
        let n = self.activities.len() as f32;
        let total = Self::total_rounds(bench);
        let step = (2.0 / (self.rounds + 3) as f32).max(0.04_f32);
        let averaging = if self.rounds == 0 {
            1.0
        } else {
            (2.0_f32 / (self.rounds + 3) as f32).max(0.04_f32)
        };
        self.mean_duration =
            (self.activities.iter().map(|row| row[DURATION]).sum::<f32>() / n).max(0.01);
        let tau = self.mean_duration * 0.3_f32;
        let inv = 1.0 / tau;
        // smooth and hard longest paths
        let mut longest = 0.0_f32;
        let mut top = 0.0_f32;
        for &id in instance.network.order.iter() {
            let activity = id as usize;
            let release = instance
                .pinned_start(activity)
                .unwrap_or(instance.release(activity)) as f32;
            let arrivals = Self::arrivals(self.activities, instance, activity);
            let latest = arrivals.clone().fold(release, f32::max);
            let sum = arrivals.fold(soft((release - latest) * inv), |sum, at| {
                sum + soft((at - latest) * inv)
            });
            let own = self.activities[activity][DURATION];
            let hard = instance
                .arcs(activity, true)
                .map(|(other, link)| {
                    let other = &self.activities[other];
                    other[FLOW] + other[DURATION] * link.other_end as f32
                        - own * link.own_end as f32
                        + link.lag as i32 as f32
                })
                .fold(release, f32::max);
            let row = &mut self.activities[activity];
            row[ARRIVAL] = latest + tau * logf(sum);
            row[FLOW] = hard;
            longest = longest.max(hard + own);
            top = top.max(row[ARRIVAL] + own);
        }
        let slack = 1.0 + 0.0_f32;
        let length = self
            .renewables
            .iter()
            .fold(longest, |most, row| most.max(row[LOAD] * slack))
            .max(0.01);
        self.length = length;
        let power = |x: f32| {
            let mut x = x / length;
            for _ in 0..3_u32 {
                x *= x;
            }
            x
        };
        let sum = self
            .renewables
            .iter()
            .fold(power(longest), |sum, row| sum + power(row[LOAD] * slack))
            .max(1e-9);
        let path_weight = power(longest) / sum;
        for row in self.renewables.iter_mut() {
            row[NOW] = power(row[LOAD] * slack) / sum * row[SCALE];
            row[MEAN] += averaging * (row[NOW] - row[MEAN]);
            row[LOAD] *= 1.0 - step;
        }
        let mut ends = 0.0;
        for row in self.activities.iter_mut() {
            row[FLOW + START] = 0.0;
            row[FLOW + FINISH] = soft((row[ARRIVAL] + row[DURATION] - top) * inv);
            ends += row[FLOW + FINISH];
        }
        for row in self.activities.iter_mut() {
            row[FLOW + FINISH] *= path_weight / ends;
        }
        let mut constant = 0.0;
        for &id in instance.network.order.iter().rev() {
            let activity = id as usize;
            let row = self.activities[activity];
            let flow = row[FLOW + START] + row[FLOW + FINISH];
            let mut rest = flow;
            if flow > 1e-7 {
                for (other, link) in instance.arcs(activity, true) {
                    let before = &mut self.activities[other];
                    let at = before[ARRIVAL] + before[DURATION] * link.other_end as f32
                        - row[DURATION] * link.own_end as f32
                        + link.lag as i32 as f32;
                    let share = (flow * soft((at - row[ARRIVAL]) * inv)).min(rest);
                    rest -= share;
                    before[FLOW + link.other_end] += share;
                    constant += share * link.lag as i32 as f32;
                    self.activities[activity][FLOW + FINISH] -= share * link.own_end as f32;
                }
            }
            constant += rest
                * instance
                    .pinned_start(activity)
                    .unwrap_or(instance.release(activity)) as f32;
        }
        self.constant += averaging * (constant - self.constant);
        let scale = length / n;
        let temperature = 1.0 / (scale * 0.09_f32);
        for row in self.budgets.iter_mut() {
            row[LOAD] = 0.0;
            row[MEAN] += averaging * (row[NOW] - row[MEAN]);
        }
        for (activity, modes) in bench.choices.all().enumerate() {
            let time = self.activities[activity][FLOW + FINISH];
            let mut least = f32::INFINITY;
            let mut costs = [0.0_f32; 16];
            for (i, &mode) in modes.iter().enumerate() {
                let c = self.cost(bench, mode, time, NOW);
                least = least.min(c);
                costs[i % 16] = c;
            }
            let mut sum = 0.0;
            for c in costs.iter_mut().take(modes.len()) {
                *c = soft((least - *c) * temperature);
                sum += *c;
            }
            let row = &mut self.activities[activity];
            row[TIME] += averaging * (time - row[TIME]);
            row[DURATION] *= 1.0 - step;
            for (&mode, weight) in modes.iter().zip(costs) {
                let share = weight / sum;
                let duration = step * share * instance.duration(mode) as f32;
                row[DURATION] += duration;
                for (resource, demand) in self.renewables.iter_mut().zip(instance.demands(mode)) {
                    resource[LOAD] += duration * demand as f32 * resource[SCALE];
                }
                for (budget, resource) in self.budgets.iter_mut().zip(bench.spending.resources()) {
                    budget[LOAD] += share * problem.demand_in(mode, resource) as f32;
                }
            }
        }
        for (budget, resource) in self.budgets.iter_mut().zip(bench.spending.resources()) {
            let over =
                (budget[LOAD] - problem.capacity(ResourceId(resource)) as f32) * budget[SCALE] / n;
            budget[NOW] = (budget[NOW] + 1.0_f32 * over * scale * budget[SCALE]).max(0.0);
        }
        self.rounds += 1;
        if self.rounds == total {
            self.publish(bench);
        }
    }

    fn cost(&self, bench: &Workbench<'_>, mode: u32, time: f32, column: usize) -> f32 {
        let instance = &bench.instance;
        let held = self.renewables.iter().zip(instance.demands(mode));
        let per_period = held.fold(time, |sum, (row, demand)| sum + row[column] * demand as f32);
        let spent = self.budgets.iter().zip(bench.spending.resources());
        spent.fold(
            per_period * instance.duration(mode) as f32,
            |sum, (row, resource)| {
                sum + row[column] * instance.problem.demand_in(mode, resource) as f32
            },
        )
    }

    fn least_cost(&self, bench: &Workbench<'_>, activity: usize) -> f32 {
        let costs = bench
            .choices
            .of(activity)
            .iter()
            .map(|&mode| self.cost(bench, mode, self.activities[activity][TIME], MEAN));
        costs.fold(f32::INFINITY, f32::min)
    }

    fn publish(&self, bench: &mut Workbench<'_>) {
        let scale = COST_ONE as f32 * self.activities.len() as f32 / self.length;
        for activity in 0..self.activities.len() {
            let least = self.least_cost(bench, activity);
            for mode in bench.instance.modes(activity) {
                let cost = self.cost(bench, mode as u32, self.activities[activity][TIME], MEAN);
                bench.choices.costs[mode] = ((cost - least) * scale) as u16;
            }
        }
    }

    pub(super) fn drop_too_dear(&self, bench: &mut Workbench<'_>, target: u32) -> bool {
        let problem = &bench.instance.problem;
        let mut bound = self.constant;
        for activity in 0..self.activities.len() {
            bound += self.least_cost(bench, activity);
        }
        for (row, resource) in self.budgets.iter().zip(bench.spending.resources()) {
            bound -= row[MEAN] * problem.capacity(ResourceId(resource)) as f32;
        }
        let spare = target as f32 * 1.001 - bound;
        if spare < 0.0 {
            return false;
        }
        for activity in 0..self.activities.len() {
            let least = self.least_cost(bench, activity);
            for at in (0..bench.choices.of(activity).len()).rev() {
                let mode = bench.choices.of(activity)[at];
                if self.cost(bench, mode, self.activities[activity][TIME], MEAN) - least > spare {
                    bench
                        .choices
                        .retain(activity, &mut |other, _| other != mode);
                }
            }
        }
        true
    }
}
