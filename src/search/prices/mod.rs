//! Prices the modes before the search. This builds no schedule.
//!
//! Each activity holds a fractional mix of its modes. Round by round, the longest path and the
//! busiest resources get dearer, overspent budgets too, and each mix moves towards the modes that
//! are then cheapest. The averaged prices are Lagrange multipliers, so they also give a bound.

mod bound;
mod paths;

use super::choices::{COST_ONE, Softness};
use super::spending::total_range;
use super::workbench::Workbench;
use crate::decode::Shape;
use crate::model::ResourceId;
use crate::model::arena::Arena;
use paths::Paths;

/// Prices stop improving the search after about this many rounds. A short search gets fewer, so
/// that pricing takes no more than about half its time.
const MOST_ROUNDS: u32 = 100;
const FEWEST_ROUNDS: u32 = 10;
const SCHEDULES_PER_ROUND: u32 = 8;
/// Steps shrink as 2 / (round + 3), but not so far that early rounds are never forgotten.
const LEAST_STEP: f32 = 0.04;
/// Paths within this share of a mean duration of the longest count as nearly critical.
const PATH_SOFTNESS: f32 = 0.2;
/// Modes this close in cost stay in the mix together, which keeps the rounds from oscillating.
const MIX_HALF_LIFE: u32 = 64;
/// How fast a budget's price follows its overrun.
const BUDGET_STEP: f32 = 0.45;

/// A price in this round, and its running average over the rounds.
type Price = [f32; 2];
const NOW: usize = 0;
const MEAN: usize = 1;

/// A resource's price per unit, what the mix loads on it, and the factor that makes that load
/// comparable with other resources'.
type Market = [f32; 4];
const LOAD: usize = 2;
const SCALE: usize = 3;

pub(super) struct Prices<'w> {
    paths: Paths<'w>,
    /// Per activity, the price of a period of its duration: how critical it is.
    time: &'w mut [Price],
    renewables: &'w mut [Market],
    budgets: &'w mut [Market],
    /// What the lags and releases on the critical paths add, averaged like the prices.
    offset: f32,
    /// The mean of the activities' durations: the scale of time that the search's constants use.
    pub(super) mean_duration: f32,
    rounds: u32,
    pub(super) is_settled: bool,
}

impl<'w> Prices<'w> {
    pub(super) fn carve(arena: &mut Arena<'w>, shape: &Shape) -> Self {
        Self {
            paths: Paths::carve(arena, shape),
            time: arena.take(shape.activities),
            renewables: arena.take(shape.renewables),
            budgets: arena.take(shape.budgets),
            offset: 0.0,
            mean_duration: 1.0,
            rounds: 0,
            is_settled: false,
        }
    }

    /// Starts from the costs that the modes have before pricing.
    pub(super) fn fill(&mut self, bench: &Workbench<'_>) {
        for (market, peak) in self
            .renewables
            .iter_mut()
            .zip(bench.instance.peak_capacities())
        {
            market[SCALE] = 1.0 / peak.max(1) as f32;
        }
        for (market, resource) in self.budgets.iter_mut().zip(bench.spending.resources()) {
            let [least, most] = total_range(&bench.instance.problem, &bench.choices, resource);
            market[SCALE] = 1.0 / (most - least).max(1) as f32;
        }
        self.move_mix(bench, 1.0, Softness::new(COST_ONE));
    }

    /// One round. It leaves the reduced costs in the workbench's choices.
    pub(super) fn refine(&mut self, bench: &mut Workbench<'_>) {
        bench.effort.work += 4;
        let step = (2.0 / (self.rounds + 3) as f32).max(LEAST_STEP);
        let averaging = if self.rounds == 0 { 1.0 } else { step };
        let length = self.set_prices(bench, averaging);

        self.rounds += 1;
        let expected = bench.effort.expected.unwrap_or(u64::MAX);
        self.is_settled = self.rounds == MOST_ROUNDS
            || self.rounds >= FEWEST_ROUNDS
                && u64::from(self.rounds * SCHEDULES_PER_ROUND) >= expected
            || bench.choices.count() == self.time.len();
        let per_activity = length / self.time.len() as f32;
        self.publish(
            bench,
            if self.is_settled { MEAN } else { NOW },
            per_activity,
        );
        self.move_mix(bench, step, Softness::new(MIX_HALF_LIFE));
        for (market, resource) in self.budgets.iter_mut().zip(bench.spending.resources()) {
            let budget = bench.instance.problem.capacity(ResourceId(resource)) as f32;
            let overrun = (market[LOAD] - budget) * market[SCALE];
            market[NOW] = (market[NOW] + BUDGET_STEP * overrun * length * market[SCALE]).max(0.0);
        }
    }

    /// Shares a weight of 1 among the longest path and the resources, by the eighth powers of
    /// the time each needs. Returns the longest of those times.
    fn set_prices(&mut self, bench: &Workbench<'_>, averaging: f32) -> f32 {
        let softness = PATH_SOFTNESS * self.mean_duration;
        let critical_path = self.paths.measure(&bench.instance, softness);
        let loads = self.renewables.iter().map(|market| market[LOAD]);
        let length = loads
            .clone()
            .fold(critical_path, f32::max)
            .max(f32::EPSILON);
        let power = |time: f32| (0..3).fold(time / length + f32::EPSILON, |ratio, _| ratio * ratio);
        let total = loads.map(power).sum::<f32>() + power(critical_path) + f32::MIN_POSITIVE;
        let path_weight = power(critical_path) / total;

        let average = |price: &mut [f32]| price[MEAN] += averaging * (price[NOW] - price[MEAN]);
        let offset = self.paths.route(&bench.instance, softness);
        self.offset += averaging * (path_weight * offset - self.offset);
        for (price, criticality) in self.time.iter_mut().zip(self.paths.criticalities()) {
            price[NOW] = path_weight * criticality;
            average(price);
        }
        for market in self.renewables.iter_mut() {
            market[NOW] = power(market[LOAD]) / total * market[SCALE];
            average(market);
        }
        for market in self.budgets.iter_mut() {
            average(market);
        }
        length
    }

    fn publish(&self, bench: &mut Workbench<'_>, when: usize, per_activity: f32) {
        let scale = COST_ONE as f32 / per_activity;
        for activity in 0..self.time.len() {
            let least = self.least_cost(bench, activity, when);
            for nth in 0..bench.choices.of(activity).len() {
                let mode = bench.choices.of(activity)[nth];
                let cost = self.cost(bench, activity, mode, when);
                bench.choices.costs[mode as usize] = ((cost - least) * scale) as u16;
            }
        }
    }

    /// Moves each mix by `step` towards the cheap modes. Budgets see those modes alone, so that
    /// their prices react at once.
    fn move_mix(&mut self, bench: &Workbench<'_>, step: f32, softness: Softness) {
        let (instance, problem) = (&bench.instance, &bench.instance.problem);
        self.renewables
            .iter_mut()
            .for_each(|market| market[LOAD] *= 1.0 - step);
        self.budgets
            .iter_mut()
            .for_each(|market| market[LOAD] = 0.0);
        let mut all_durations = 0.0;
        for (mixed, modes) in self.paths.durations().zip(bench.choices.all()) {
            let weight = |mode: u32| softness.weight(bench.choices.cost(mode));
            let per_weight = 1.0 / modes.iter().map(|&mode| weight(mode)).sum::<u32>() as f32;
            *mixed *= 1.0 - step;
            for &mode in modes {
                let share = weight(mode) as f32 * per_weight;
                let duration = step * share * instance.duration(mode) as f32;
                *mixed += duration;
                for (market, demand) in self.renewables.iter_mut().zip(instance.demands(mode)) {
                    market[LOAD] += duration * demand as f32 * market[SCALE];
                }
                for (market, resource) in self.budgets.iter_mut().zip(bench.spending.resources()) {
                    market[LOAD] += share * problem.demand_in(mode, resource) as f32;
                }
            }
            all_durations += *mixed;
        }
        self.mean_duration = (all_durations / self.time.len() as f32).max(1.0);
    }

    /// What the mode adds to the makespan at these prices, in periods.
    #[inline]
    fn cost(&self, bench: &Workbench<'_>, activity: usize, mode: u32, when: usize) -> f32 {
        let instance = &bench.instance;
        let held = self.renewables.iter().zip(instance.demands(mode));
        let per_period = held.fold(self.time[activity][when], |sum, (market, demand)| {
            sum + market[when] * demand as f32
        });
        let spent = self.budgets.iter().zip(bench.spending.resources());
        spent.fold(
            per_period * instance.duration(mode) as f32,
            |sum, (market, resource)| {
                sum + market[when] * instance.problem.demand_in(mode, resource) as f32
            },
        )
    }

    fn least_cost(&self, bench: &Workbench<'_>, activity: usize, when: usize) -> f32 {
        let modes = bench.choices.of(activity).iter();
        let costs = modes.map(|&mode| self.cost(bench, activity, mode, when));
        costs.fold(f32::INFINITY, f32::min)
    }

    /// How critical the activity is, from 0 to 1.
    pub(super) fn criticality(&self, activity: usize) -> f32 {
        self.time[activity][MEAN].abs()
    }
}
