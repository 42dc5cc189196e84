//! A depth-first search for modes that keep all budgets at once. It runs, a little per step,
//! only while the genetic algorithm has found none, and so finds them or proves there are none.

use super::Reason;
use super::spending::{total_range, use_range};
use super::workbench::Workbench;
use crate::decode::Shape;
use crate::model::arena::Arena;
use crate::model::{NONE, ResourceId};

/// Rounds of adjusting the weights of the blended budget. They raise none more than 25-fold.
const BLENDING_ROUNDS: u32 = 48;
/// A budget's first weight is this over the range of what can be spent of it, so the blend of
/// even 2,000 budgets stays within 53 bits.
const BLEND_SCALE: f32 = 1e11;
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
    /// Per activity down to `depth`, its mode.
    modes: &'w mut [u32],
    /// Per budget, how much more it counts in the blend than at first.
    emphasis: &'w mut [f32],
    weights: &'w mut [i64],
    /// Per budget, what is left once every open activity has its thriftiest mode.
    spare: &'w mut [i64],
    blend_spare: i64,
    depth: usize,
    rounds: u32,
}

impl<'w> BudgetSearch<'w> {
    pub(super) fn carve(arena: &mut Arena<'w>, shape: &Shape) -> Self {
        Self {
            modes: arena.take(shape.activities),
            emphasis: arena.take(shape.budgets),
            weights: arena.take(shape.budgets),
            spare: arena.take(shape.budgets),
            blend_spare: 0,
            depth: 0,
            rounds: 0,
        }
    }

    pub(super) fn advance(&mut self, bench: &mut Workbench<'_>) -> Outcome {
        bench.effort.work += 4;
        if self.rounds < BLENDING_ROUNDS {
            self.reweigh(bench);
            return match self.blend_spare {
                ..0 => Outcome::Impossible(self.tightest(bench)),
                _ => Outcome::Open,
            };
        }
        for _ in 0..NODES_PER_ACTIVITY_AND_STEP * self.modes.len() {
            let (activity, tried) = (self.depth, self.modes[self.depth]);
            let choices = bench.choices.of(activity);
            if tried != NONE {
                self.spend(bench, choices, tried, true);
            }
            let next = self.next_mode(bench, choices, tried);
            self.modes[activity] = next;
            if next == NONE {
                match activity.checked_sub(1) {
                    Some(previous) => self.depth = previous,
                    None => return Outcome::Impossible(self.tightest(bench)),
                }
            } else if self.spend(bench, choices, next, false) {
                self.depth += 1;
                if self.depth == self.modes.len() {
                    bench.modes.copy_from_slice(self.modes);
                    return Outcome::Found;
                }
            }
        }
        Outcome::Open
    }

    /// Weighs up the budgets that the blend's thriftiest modes overspent, and the others down.
    fn reweigh(&mut self, bench: &Workbench<'_>) {
        let (problem, choices) = (&bench.instance.problem, &bench.choices);
        let change = 1.0 / (self.rounds + 2) as f32;
        self.blend_spare = 0;
        for (nth, resource) in bench.spending.resources().enumerate() {
            let mut left = i64::from(problem.capacity(ResourceId(resource)));
            let [least, most] = total_range(problem, choices, resource);
            self.emphasis[nth] = match self.spare[nth] {
                _ if self.rounds == 0 => 1.0,
                ..0 => self.emphasis[nth] * (1.0 + change),
                _ => self.emphasis[nth] * (1.0 - change),
            };
            left -= least as i64;
            self.spare[nth] = left;
            self.weights[nth] =
                (self.emphasis[nth] * BLEND_SCALE / (most - least + 1) as f32) as i64;
            self.blend_spare += self.weights[nth] * left.clamp(-1, (most - least) as i64);
        }
        self.rounds += 1;
        for modes in choices.all() {
            let thriftiest = self.next_mode(bench, modes, NONE);
            self.blend_spare -= self.blend(bench, modes, thriftiest);
            // The last round leaves the budgets whole, for the search to begin from.
            if self.rounds < BLENDING_ROUNDS {
                self.spend(bench, modes, thriftiest, false);
            }
        }
        self.modes.fill(NONE);
    }

    /// The mode's weighted use of the budgets, beyond the least of each among `modes`.
    fn blend(&self, bench: &Workbench<'_>, modes: &[u32], mode: u32) -> i64 {
        let mut blend = 0;
        for (nth, resource) in bench.spending.resources().enumerate() {
            blend += self.weights[nth] * excess(bench, modes, mode, resource);
        }
        blend
    }

    /// Among `modes` in rising order of the blend, the one after `tried`, if any.
    fn next_mode(&self, bench: &Workbench<'_>, modes: &[u32], tried: u32) -> u32 {
        // An activity's modes differ in their low ten bits.
        let rank = |mode: u32| self.blend(bench, modes, mode) << 10 | i64::from(mode % 1024);
        let after = if tried == NONE { -1 } else { rank(tried) };
        let mut next = (i64::MAX, NONE);
        for &mode in modes {
            let rank = rank(mode);
            if after < rank && rank < next.0 {
                next = (rank, mode);
            }
        }
        next.1
    }

    /// Takes the mode, or gives it back. False if something has run out.
    fn spend(&mut self, bench: &Workbench<'_>, modes: &[u32], mode: u32, undo: bool) -> bool {
        let signed = |amount: i64| if undo { amount } else { -amount };
        let thriftiest = self.next_mode(bench, modes, NONE);
        self.blend_spare +=
            signed(self.blend(bench, modes, mode) - self.blend(bench, modes, thriftiest));
        let mut enough = self.blend_spare >= 0;
        for (nth, resource) in bench.spending.resources().enumerate() {
            self.spare[nth] += signed(excess(bench, modes, mode, resource));
            enough &= self.spare[nth] >= 0;
        }
        enough
    }

    /// The two budgets that count most in the blend.
    fn tightest(&self, bench: &Workbench<'_>) -> Reason {
        let mut top = [(0.0, ResourceId(NONE)); 2];
        for (nth, resource) in bench.spending.resources().enumerate() {
            let budget = (self.emphasis[nth], ResourceId(resource));
            if budget.0 > top[0].0 {
                top = [budget, top[0]];
            } else if budget.0 > top[1].0 {
                top[1] = budget;
            }
        }
        match top.map(|(_, resource)| resource) {
            [only, ResourceId(NONE)] => Reason::Budget(only),
            [one, other] => Reason::Budgets(one.min(other), one.max(other)),
        }
    }
}

fn excess(bench: &Workbench<'_>, modes: &[u32], mode: u32, resource: u32) -> i64 {
    let problem = &bench.instance.problem;
    i64::from(problem.demand_in(mode, resource) - use_range(problem, modes, resource)[0])
}
