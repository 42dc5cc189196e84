//! The stepping solver: it interleaves pricing, bounding and breeding in small pieces.

use super::bounds::Bounds;
use super::budget_search::{BudgetSearch, Outcome};
use super::guided::{Guided, list_by_tails};
use super::prices::Prices;
use super::reduction::reduce;
use super::two_level::TwoLevel;
use super::workbench::Workbench;
use super::{Algorithm, Progress, Reason, Settings, Status, default_budget, warm_start};
use crate::decode::{Direction, Shape};
use crate::model::arena::Arena;
use crate::model::{Error, Problem, Schedule};

enum Population<'w> {
    Guided(Guided<'w>),
    TwoLevel(TwoLevel<'w>),
}

/// A search in progress, inside a workspace that the caller owns.
pub struct Solver<'a> {
    bench: Workbench<'a>,
    prices: Prices<'a>,
    budget_search: BudgetSearch<'a>,
    population: Population<'a>,
    bounds: Bounds,
    /// Why no schedule exists, once that is proved.
    impossible: Option<Reason>,
    /// Whether the workbench holds a candidate that the population has yet to take in.
    has_newcomer: bool,
    narrowed: u32,
    pricing: u32,
}

impl<'a> Solver<'a> {
    /// The bytes of workspace that this problem and these settings need, at any alignment.
    pub fn workspace_size(problem: &Problem<'_>, settings: &Settings) -> Result<usize, Error> {
        settings.validate()?;
        let mut arena = Arena::new(&mut []);
        Solver::carve(&mut arena, problem, &Shape::of(problem), settings);
        arena.needed()
    }

    /// Sets up a search. What the workspace holds beforehand does not matter.
    pub fn new(
        problem: &Problem<'a>,
        settings: &Settings,
        workspace: &'a mut [u8],
    ) -> Result<Self, Error> {
        Self::with_shape(problem, &Shape::of(problem), settings, workspace)
    }

    #[inline(always)]
    pub(super) fn with_shape(
        problem: &Problem<'a>,
        shape: &Shape,
        settings: &Settings,
        workspace: &'a mut [u8],
    ) -> Result<Self, Error> {
        settings.validate()?;
        let mut arena = Arena::new(workspace);
        let mut solver = Self::carve(&mut arena, problem, shape, settings);
        arena.finish()?;
        solver.bench.instance.fill(solver.bench.order)?;
        match reduce(&mut solver.bench) {
            Ok(lower) => solver.bounds.lower = lower,
            Err(reason) => solver.impossible = Some(reason),
        }
        solver.pricing = Prices::total_rounds(&solver.bench);
        Ok(solver)
    }

    fn carve(
        arena: &mut Arena<'a>,
        problem: &Problem<'a>,
        shape: &Shape,
        settings: &Settings,
    ) -> Self {
        Self {
            bench: Workbench::carve(arena, problem, shape, settings),
            prices: Prices::carve(arena, shape),
            budget_search: BudgetSearch::carve(arena, shape),
            population: match settings.algorithm {
                Algorithm::Guided => Population::Guided(Guided::carve(arena, shape, settings)),
                Algorithm::TwoLevel => {
                    Population::TwoLevel(TwoLevel::carve(arena, shape, settings))
                }
            },
            bounds: Bounds::new(0),
            impossible: None,
            has_newcomer: false,
            narrowed: u32::MAX,
            pricing: 0,
        }
    }

    /// Offers a schedule to start from, at any time. After a valid one, the best schedule is
    /// never longer. A broken one lends its modes and order; it may hold `NONE`.
    pub fn warm_start(&mut self, schedule: Schedule<'_>) -> Result<(), Error> {
        let bench = &mut self.bench;
        if schedule.modes().len().max(schedule.starts().len()) > bench.order.len() {
            return Err(Error::WrongLength("the warm start"));
        }
        if self.impossible.is_some() {
            return Ok(());
        }
        if let Ok(makespan) = bench.instance.problem.check(schedule) {
            bench
                .incumbent
                .adopt(schedule, makespan, bench.instance.shape.unit);
            bench.budgets_met = true;
        }
        warm_start::load(bench, schedule);
        self.has_newcomer = true;
        Ok(())
    }

    /// Does about as much work as generating this many schedules.
    pub fn step(&mut self, schedules: u32) -> Progress {
        let end = self.bench.effort.work() + u64::from(schedules);
        while !self.is_finished() && self.bench.effort.work() < end {
            self.advance();
        }
        self.progress()
    }

    /// Steps to the end. Without a budget in the settings, it picks one from the problem's size.
    pub fn run(&mut self) -> Progress {
        let effort = &mut self.bench.effort;
        if effort.expected.is_none()
            && matches!(self.population, Population::Guided(_))
            && let Some(more) = default_budget(Algorithm::Guided, self.bench.order.len())
        {
            effort.limit_to(effort.schedules() + more);
        }
        while !self.is_finished() {
            self.advance();
        }
        self.progress()
    }

    /// Where the search stands.
    pub fn progress(&self) -> Progress {
        let incumbent = &self.bench.incumbent;
        let status = match incumbent.makespan {
            Some(_) if self.is_optimal() => Status::Optimal,
            Some(_) => Status::Feasible,
            None if self.impossible.is_some() => Status::Infeasible,
            None => Status::Unknown,
        };
        Progress {
            status,
            makespan: incumbent.makespan,
            lower_bound: self.lower_bound(),
            schedules: self.bench.effort.schedules(),
            reason: incumbent
                .makespan
                .is_none()
                .then(|| self.impossible.unwrap_or(incumbent.reason)),
            finished: self.is_finished(),
        }
    }

    /// The best schedule so far. It is always valid.
    pub fn best(&self) -> Option<Schedule<'_>> {
        self.bench.incumbent.schedule()
    }

    /// The work done and the schedule budget, by which a caller with a clock can pace the search.
    #[cfg(feature = "std")]
    pub(crate) fn effort(&mut self) -> &mut super::Effort {
        &mut self.bench.effort
    }

    fn lower_bound(&self) -> u32 {
        self.bounds
            .lower
            .saturating_mul(self.bench.instance.shape.unit)
    }

    fn is_optimal(&self) -> bool {
        self.bench
            .incumbent
            .makespan
            .is_some_and(|best| best <= self.lower_bound())
    }

    fn is_finished(&self) -> bool {
        self.impossible.is_some()
            || self.is_optimal()
            || !self.bench.effort.affords(1, 0)
            || matches!(&self.population, Population::TwoLevel(paper) if paper.is_done(&self.bench))
    }

    /// The next small piece of work.
    fn advance(&mut self) {
        let bench = &mut self.bench;
        if core::mem::take(&mut self.has_newcomer) {
            return self.take_in_newcomer();
        }
        if bench.effort.schedules() == 0 {
            for activity in 0..bench.modes.len() {
                bench.modes[activity] = bench.choices.cheapest(activity);
            }
            bench.repair_budgets(usize::MAX);
            list_by_tails(bench, 0);
            bench.prepare_list(true, false);
            let makespan = bench.pass(Direction::Forward);
            bench.judge(makespan);
            if bench.order.is_empty() {
                return;
            }
            return;
        }
        if self.prices.rounds < self.pricing {
            return self.prices.iterate(bench);
        }
        if !bench.budgets_met {
            match self.budget_search.advance(bench) {
                Outcome::Open => {}
                Outcome::Impossible(reason) => return self.impossible = Some(reason),
                Outcome::Found => {
                    bench.budgets_met = true;
                    list_by_tails(bench, 0);
                    return self.take_in_newcomer();
                }
            }
        } else if let Some(target) = self
            .bounds
            .next_target(bench.incumbent.to_beat.min(bench.instance.shape.horizon))
        {
            return self.bounds.probe(bench, &self.prices, target);
        } else if 0_u32 == 1 && bench.incumbent.to_beat < self.narrowed {
            self.narrowed = bench.incumbent.to_beat;
            let target = self.narrowed - 1 + 0_u32;
            if super::bounds::is_refuted(bench, &self.prices, target) {
                self.bounds.lower = target + 1;
            }
            return;
        }
        match &mut self.population {
            Population::Guided(guided) => guided.advance(bench, &self.prices),
            Population::TwoLevel(paper) => paper.advance(bench),
        }
    }

    fn take_in_newcomer(&mut self) {
        self.bench.repair_budgets(usize::MAX);
        match &mut self.population {
            Population::Guided(guided) => guided.evaluate(&mut self.bench, &self.prices, 0),
            Population::TwoLevel(paper) => paper.adopt(&mut self.bench),
        }
    }
}
