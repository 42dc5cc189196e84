//! A depth-first search for modes that keep all budgets at once. It runs, a little per step,
//! only while the genetic algorithm has found none, and so finds them or proves there are none.

use super::Reason;
use super::choices::Choices;
use super::spending::{total_range, use_range};
use super::workbench::Workbench;
use crate::decode::Shape;
use crate::model::arena::Arena;
use crate::model::{NONE, Problem, ResourceId};

/// Rounds of adjusting the weights of the blended budget.
const BLENDING_ROUNDS: u32 = 48;
/// Weights start this much finer than the overrun's, to leave room for small adjustments.
const RESOLUTION: u32 = 64;
const NODES_PER_ACTIVITY_AND_STEP: usize = 16;

pub(super) enum Outcome {
    Open,
    /// The modes are in the workbench.
    Found,
    Impossible(Reason),
}

/// Beside the real budgets it tracks a blend of them, their weighted sum. Modes that keep each
/// budget keep the blend, and the blend runs out much sooner where budgets pull against each other.
pub(super) struct BudgetSearch<'w> {
    /// Per activity above `depth`, its mode.
    modes: &'w mut [u32],
    /// Per budget, its weight in the blend.
    weights: &'w mut [u32],
    /// Per budget, what is left once every open activity has its thriftiest mode.
    spare: &'w mut [i64],
    blend_spare: i128,
    depth: usize,
    rounds: u32,
}

impl<'w> BudgetSearch<'w> {
    pub(super) fn carve(arena: &mut Arena<'w>, shape: &Shape) -> Self {
        let activities = if shape.budgets > 0 {
            shape.activities
        } else {
            0
        };
        Self {
            modes: arena.take(activities),
            weights: arena.take(shape.budgets),
            spare: arena.take(shape.budgets),
            blend_spare: 0,
            depth: 0,
            rounds: 0,
        }
    }

    pub(super) fn advance(&mut self, bench: &mut Workbench<'_>) -> Outcome {
        bench.effort.count_overhead(4);
        if self.rounds <= BLENDING_ROUNDS {
            self.reweigh(bench);
            return match self.blend_spare {
                ..0 => Outcome::Impossible(self.tightest(bench)),
                _ => Outcome::Open,
            };
        }
        for _ in 0..NODES_PER_ACTIVITY_AND_STEP * self.modes.len() {
            let (activity, tried) = (self.depth, self.modes[self.depth]);
            if tried != NONE {
                self.spend(bench, activity, tried, -1);
            }
            let next = self.next_mode(bench, activity, tried);
            self.modes[activity] = next;
            if next == NONE {
                match activity.checked_sub(1) {
                    Some(previous) => self.depth = previous,
                    None => return Outcome::Impossible(self.tightest(bench)),
                }
            } else if self.spend(bench, activity, next, 1) {
                self.depth += 1;
                if self.depth == self.modes.len() {
                    bench.modes.copy_from_slice(self.modes);
                    return Outcome::Found;
                }
            }
        }
        Outcome::Open
    }

    /// Weighs up the budgets that the blend's thriftiest modes overspend, and the others down.
    fn reweigh(&mut self, bench: &Workbench<'_>) {
        let (problem, choices) = (&bench.instance.problem, &bench.choices);
        let budgets = bench.spending.resources();
        for (nth, resource) in budgets.clone().enumerate() {
            let weight = &mut self.weights[nth];
            let change = *weight / (self.rounds + 2) + 1;
            *weight = match self.spare[nth] {
                _ if self.rounds == 0 => bench.spending.weight(nth) * RESOLUTION,
                ..0 => *weight + change,
                _ => weight.saturating_sub(change).max(1),
            };
            self.spare[nth] = problem.capacity(ResourceId(resource)).into();
        }
        for activity in 0..self.modes.len() {
            let mode = self.next_mode(bench, activity, NONE);
            for (spare, resource) in self.spare.iter_mut().zip(budgets.clone()) {
                *spare -= i64::from(problem.demand_in(mode, resource));
            }
        }
        let terms = self.spare.iter().zip(self.weights.iter());
        self.blend_spare = terms
            .map(|(&spare, &weight)| i128::from(spare) * i128::from(weight))
            .sum();
        self.rounds += 1;
        if self.rounds > BLENDING_ROUNDS {
            self.begin(problem, choices, budgets);
        }
    }

    fn begin(
        &mut self,
        problem: &Problem<'_>,
        choices: &Choices<'_>,
        budgets: impl Iterator<Item = u32>,
    ) {
        self.modes.fill(NONE);
        for (spare, resource) in self.spare.iter_mut().zip(budgets) {
            let [least, _] = total_range(problem, choices, resource);
            *spare = i64::from(problem.capacity(ResourceId(resource))) - least as i64;
        }
    }

    fn blend(&self, bench: &Workbench<'_>, mode: u32) -> i128 {
        let terms = bench.spending.resources().zip(self.weights.iter());
        let amount = |resource: u32| u64::from(bench.instance.problem.demand_in(mode, resource));
        terms
            .map(|(resource, &weight)| i128::from(amount(resource) * u64::from(weight)))
            .sum()
    }

    /// The activity's modes in rising order of the blend: the one after `tried`, if any.
    fn next_mode(&self, bench: &Workbench<'_>, activity: usize, tried: u32) -> u32 {
        let rank = |mode: u32| (self.blend(bench, mode), mode);
        let after = (tried != NONE).then(|| rank(tried));
        let ranks = bench.choices.of(activity).iter().map(|&mode| rank(mode));
        let later = ranks.filter(|&rank| Some(rank) > after);
        later.min().map_or(NONE, |(_, mode)| mode)
    }

    /// Takes the mode, or with `times` -1 gives it back. False if something has run out.
    fn spend(&mut self, bench: &Workbench<'_>, activity: usize, mode: u32, times: i64) -> bool {
        let (problem, modes) = (&bench.instance.problem, bench.choices.of(activity));
        let thriftiest = self.next_mode(bench, activity, NONE);
        self.blend_spare -=
            i128::from(times) * (self.blend(bench, mode) - self.blend(bench, thriftiest));
        let mut enough = self.blend_spare >= 0;
        for (spare, resource) in self.spare.iter_mut().zip(bench.spending.resources()) {
            let [least, _] = use_range(problem, modes, resource);
            *spare -= times * i64::from(problem.demand_in(mode, resource) - least);
            enough &= *spare >= 0;
        }
        enough
    }

    /// The two budgets that count most in the blend.
    fn tightest(&self, bench: &Workbench<'_>) -> Reason {
        let mut top = [(0, ResourceId(0)); 2];
        for (nth, resource) in bench.spending.resources().enumerate() {
            let share = self.weights[nth] / bench.spending.weight(nth) + 1;
            if share > top[1].0 {
                top[1] = (share, ResourceId(resource));
            }
            if share > top[0].0 {
                top.swap(0, 1);
            }
        }
        match top {
            [(_, only), (0, _)] => Reason::Budget(only),
            [(_, one), (_, other)] => Reason::Budgets(one.min(other), one.max(other)),
        }
    }
}
