//! A depth-first search for modes that keep all budgets at once. It runs, a little per step,
//! only while the genetic algorithm has found none, and so finds them or proves there are none.

use super::Reason;
use super::spending::{saving, total_range, use_range};
use super::workbench::Workbench;
use crate::decode::Shape;
use crate::model::arena::Arena;
use crate::model::{NONE, ResourceId};

/// Rounds of adjusting the weights of the blended budget. They raise none more than 25-fold.
const BLENDING_ROUNDS: u32 = 48;
/// Only after this many do the weights tell which budgets are to blame.
const NAMING_ROUNDS: u32 = 8;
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
    /// Whether some blend has run out even on the thriftiest modes.
    is_refuted: bool,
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
            is_refuted: false,
            depth: 0,
            rounds: 0,
        }
    }

    pub(super) fn advance(&mut self, bench: &mut Workbench<'_>) -> Outcome {
        bench.effort.work += 4;
        if self.rounds < BLENDING_ROUNDS {
            self.reweigh(bench);
            return match self.is_refuted && self.rounds >= NAMING_ROUNDS {
                true => Outcome::Impossible(self.tightest(bench)),
                false => Outcome::Open,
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
        for (nth, resource) in bench.spending.resources().enumerate() {
            let budget = i64::from(problem.capacity(ResourceId(resource)));
            let [least, most] = total_range(problem, choices, resource);
            self.emphasis[nth] = match self.spare[nth] {
                _ if self.rounds == 0 => 1.0,
                ..0 => self.emphasis[nth] * (1.0 + change),
                _ => self.emphasis[nth] * (1.0 - change),
            };
            // Clamping keeps the blend in range, and rules out nothing.
            self.spare[nth] = (budget - least as i64).clamp(-1, (most - least) as i64);
            self.weights[nth] =
                (self.emphasis[nth] * BLEND_SCALE / (most - least + 1) as f32) as i64;
        }
        self.rounds += 1;
        self.spend_thriftiest(bench, false);
        self.blend_spare = 0;
        for nth in 0..bench.spending.resources().len() {
            self.blend_spare += self.weights[nth] * self.spare[nth];
        }
        self.is_refuted |= self.blend_spare < 0;
        if self.rounds == BLENDING_ROUNDS {
            self.spend_thriftiest(bench, true);
            self.modes.fill(NONE);
        }
    }

    fn spend_thriftiest(&mut self, bench: &Workbench<'_>, undo: bool) {
        for modes in bench.choices.all() {
            self.spend(bench, modes, self.next_mode(bench, modes, NONE), undo);
        }
    }

    /// How much more of the blend one mode uses than another of the same activity.
    fn blend(&self, bench: &Workbench<'_>, mode: u32, other: u32) -> i64 {
        let mut blend = 0;
        for (nth, resource) in bench.spending.resources().enumerate() {
            blend += self.weights[nth] * saving(&bench.instance.problem, resource, mode, other);
        }
        blend
    }

    /// Among `modes` in rising order of the blend, the one after `tried`, if any.
    fn next_mode(&self, bench: &Workbench<'_>, modes: &[u32], tried: u32) -> u32 {
        // An activity's modes differ in their low ten bits.
        let rank = |mode: u32| self.blend(bench, mode, modes[0]) << 10 | i64::from(mode % 1024);
        let after = if tried == NONE { i64::MIN } else { rank(tried) };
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
        let problem = &bench.instance.problem;
        let signed = |amount: i64| if undo { amount } else { -amount };
        let thriftiest = self.next_mode(bench, modes, NONE);
        self.blend_spare += signed(self.blend(bench, mode, thriftiest));
        let mut enough = self.blend_spare >= 0;
        for (nth, resource) in bench.spending.resources().enumerate() {
            let [least, _] = use_range(problem, modes, resource);
            self.spare[nth] += signed((problem.demand_in(mode, resource) - least).into());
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
