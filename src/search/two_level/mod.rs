//! Magalhães-Mendes's two-level genetic algorithm, RKV-AS-MM. Sections and equations are the
//! paper's.

mod active_schedule;
mod chromosome;
mod evolution;
mod queue;
#[cfg(all(test, feature = "std"))]
mod tests;

use super::workbench::{Score, Workbench};
use super::{Settings, TwoLevelSettings};
use crate::decode::{Direction, Shape};
use crate::model::arena::Arena;
use active_schedule::ParameterizedActive;
use chromosome::Gene;

/// Section VII.A.
const INDIVIDUALS_PER_ACTIVITY: usize = 5;
const GENERATIONS: u32 = 50;
/// The paper's population grows with the square of the problem, so the default stops here.
const MOST_DEFAULT_GENES: usize = 16 << 20;

pub(super) struct TwoLevel<'w> {
    settings: TwoLevelSettings,
    /// A chromosome per individual: a gene per mode, then the delay gene.
    population: &'w mut [Gene],
    offspring: &'w mut [Gene],
    /// Per individual, its penalized makespan.
    makespans: &'w mut [u32],
    /// Per individual, its sector of the roulette wheel.
    wheel: &'w mut [f32],
    priorities: &'w mut [u32],
    waiting_for: &'w mut [u32],
    queues: &'w mut [u64],
    genes: usize,
    evaluated: usize,
    generation: u32,
}

impl<'w> TwoLevel<'w> {
    pub(super) fn carve(arena: &mut Arena<'w>, shape: &Shape, settings: &Settings) -> Self {
        let genes = shape.modes + 1;
        let default = (INDIVIDUALS_PER_ACTIVITY * shape.activities).min(MOST_DEFAULT_GENES / genes);
        let size = settings
            .population
            .map_or(default.max(2), |size| size as usize);
        Self {
            settings: settings.two_level,
            population: arena.take_table(size, genes),
            offspring: arena.take_table(size, genes),
            makespans: arena.take(size),
            wheel: arena.take(size),
            priorities: arena.take(shape.activities),
            waiting_for: arena.take(shape.activities),
            queues: arena.take_table(active_schedule::QUEUES, shape.activities),
            genes,
            evaluated: 0,
            generation: 0,
        }
    }

    /// Figure 3, an individual at a time: evaluates the next one, breeding first if none is left.
    pub(super) fn advance(&mut self, bench: &mut Workbench<'_>) {
        if self.evaluated == self.makespans.len() {
            self.evaluated = self.breed(&mut bench.random);
            self.generation += 1;
        }
        if self.generation == 0 {
            self.population[self.evaluated * self.genes..][..self.genes]
                .fill_with(|| chromosome::random_gene(&mut bench.random));
        }
        self.evaluate_next(bench);
    }

    /// Makes the workbench's candidate the next individual.
    pub(super) fn adopt(&mut self, bench: &mut Workbench<'_>) {
        self.evaluated = self.evaluated.min(self.makespans.len() - 1);
        let genes = &mut self.population[self.evaluated * self.genes..][..self.genes];
        chromosome::encode(genes, bench, self.priorities);
        // The keys only come near the candidate, so it is decoded as it is.
        let constructed = bench.decode();
        self.improve_and_rank(bench, constructed);
    }

    pub(super) fn is_done(&self, is_budgeted: bool) -> bool {
        let default = (!is_budgeted).then_some(GENERATIONS);
        let last = self.settings.generations.or(default);
        self.evaluated == self.makespans.len() && last.is_some_and(|last| self.generation >= last)
    }

    fn evaluate_next(&mut self, bench: &mut Workbench<'_>) {
        let genes = &self.population[self.evaluated * self.genes..][..self.genes];
        chromosome::select_modes(genes, bench);
        bench.repair_budgets();
        chromosome::decode_priorities(genes, &bench.instance, bench.modes, self.priorities);
        let scheme = ParameterizedActive {
            modes: bench.modes,
            priorities: self.priorities,
            delay: chromosome::delay_time(
                genes,
                &bench.instance,
                bench.modes,
                self.settings.delay_factor,
            ),
            order: bench.order,
            waiting_for: self.waiting_for,
            queues: self.queues,
        };
        let makespan = bench
            .decoder
            .run(&bench.instance, Direction::Forward, scheme);
        bench.effort.count_pass(0);
        let constructed = bench.judge(makespan);
        self.improve_and_rank(bench, constructed);
    }

    fn improve_and_rank(&mut self, bench: &mut Workbench<'_>, constructed: Score) {
        let score = backward_forward_improvement(bench, constructed);
        self.makespans[self.evaluated] = penalized(score, &bench.instance.shape);
        self.evaluated += 1;
    }
}

/// Section VI: a backward pass, then a forward one. The better schedule counts.
fn backward_forward_improvement(bench: &mut Workbench<'_>, constructed: Score) -> Score {
    if !bench.effort.affords(2) {
        return constructed;
    }
    let backward = bench.turn_back(constructed.makespan);
    let makespan = bench.pass(backward);
    bench.turn_forward(makespan, constructed.makespan);
    constructed.min(bench.decode())
}

/// The paper has no constraint that a schedule could miss. One that does ranks behind all others.
fn penalized(score: Score, shape: &Shape) -> u32 {
    match u32::try_from(score.miss).unwrap_or(u32::MAX) {
        0 => score.makespan,
        miss => shape.horizon.saturating_add(miss),
    }
}
