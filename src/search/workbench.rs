//! What both algorithms work with: one candidate, and the means to decode and judge it.

use super::Settings;
use super::choices::Choices;
use super::effort::Effort;
use super::incumbent::Incumbent;
use super::lateness::Lateness;
use super::random::{Chance, Random};
use super::spending::Spending;
use crate::decode::{Decoder, Direction, Instance, KeepModes, Serial, Shape};
use crate::model::Problem;
use crate::model::arena::Arena;

/// How often a pass takes the list as it is, where links let a successor begin first. Only so
/// can it get a resource before its predecessor, but the link may end up broken.
const FREE_ORDER: Chance = Chance::percent(30);

/// Each forward pass may leave room for an activity that waited on a later one's old place.
const MOST_SETTLING_PASSES: u32 = 8;

/// Lower is better, and any valid schedule is better than any miss.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Score {
    /// Budget overruns and lateness together; 0 for a valid schedule.
    pub(super) miss: u64,
    pub(super) makespan: u32,
}

pub(super) struct Workbench<'w> {
    pub(super) instance: Instance<'w>,
    pub(super) decoder: Decoder<'w>,
    pub(super) choices: Choices<'w>,
    /// Kept in step with `modes`.
    pub(super) spending: Spending<'w>,
    pub(super) incumbent: Incumbent<'w>,
    pub(super) effort: Effort,
    pub(super) random: Random,
    /// The candidate's activity list.
    pub(super) order: &'w mut [u32],
    /// The candidate's mode for each activity.
    pub(super) modes: &'w mut [u32],
    /// Whether any candidate has kept all budgets.
    pub(super) budgets_met: bool,
}

impl<'w> Workbench<'w> {
    pub(super) fn carve(
        arena: &mut Arena<'w>,
        problem: &Problem<'w>,
        shape: &Shape,
        settings: &Settings,
    ) -> Self {
        Self {
            instance: Instance::carve(arena, problem, shape),
            decoder: Decoder::carve(arena, shape),
            choices: Choices::carve(arena, shape),
            spending: Spending::carve(arena, shape),
            incumbent: Incumbent::carve(arena, shape),
            effort: Effort::new(shape.activities, settings.schedules),
            random: Random::new(settings.seed),
            order: arena.take(shape.activities),
            modes: arena.take(shape.activities),
            budgets_met: false,
        }
    }

    /// Sums up the budgets for new modes and mends any overrun, sparing `keep` if it can.
    pub(super) fn repair_budgets(&mut self, keep: usize) {
        let problem = &self.instance.problem;
        self.spending.tally(problem, self.modes);
        self.spending
            .repair(problem, &self.choices, self.modes, keep, &mut self.random);
    }

    /// Makes any list fit for a pass: links respected, or at times not, and pins first.
    pub(super) fn prepare_list(&mut self, forward: bool, may_skip_links: bool) {
        if self.instance.shape.plain {
            return;
        }
        let sorter = &mut self.decoder.sorter;
        if !(may_skip_links && self.random.happens(FREE_ORDER)) {
            sorter.respect_links(self.order, &self.instance.network, forward);
        }
        self.list_pins_first();
    }

    /// Work that is done or under way takes its resources before anything else can.
    pub(super) fn list_pins_first(&mut self) {
        let is_free = |id: u32| self.instance.pinned_start(id as usize).is_none().into();
        self.decoder.sorter.sort(self.order, 1, is_free);
    }

    /// A serial pass that keeps the modes; returns its makespan.
    pub(super) fn pass(&mut self, direction: Direction) -> u32 {
        self.effort.count_placements(self.order.len());
        let pass = Serial {
            order: self.order,
            modes: self.modes,
            policy: &mut KeepModes,
        };
        let makespan = self.decoder.run(&self.instance, direction, pass);
        makespan.unwrap_or(u32::MAX)
    }

    /// Scores the forward pass that just ran, and keeps its schedule if it is the best yet.
    pub(super) fn judge(&mut self, makespan: u32) -> Score {
        let mut score = self.score(makespan);
        if score.miss > 0 || makespan >= self.incumbent.to_beat {
            return score;
        }
        for settled in 0.. {
            self.incumbent.record(
                &self.instance,
                self.modes,
                self.decoder.spans,
                score.makespan,
            );
            if settled == MOST_SETTLING_PASSES
                || !self.effort.affords(1, 0)
                || !self.has_idle_waits()
            {
                break;
            }
            // In order of start, every activity can keep its place, so this breaks nothing.
            self.decoder.sort_by_start(self.order, score.makespan);
            self.list_pins_first();
            let makespan = self.pass(Direction::Forward);
            let again = self.score(makespan);
            if again > score {
                return again;
            }
            score = again;
        }
        score
    }

    /// Whether some activity is listed before a predecessor, and so may wait for no reason.
    fn has_idle_waits(&mut self) -> bool {
        if self.instance.shape.plain {
            return false;
        }
        let listed = &mut *self.decoder.sorter.spare;
        for (position, &id) in self.order.iter().enumerate() {
            listed[id as usize] = position as u32;
        }
        self.instance.problem.links().any(|link| {
            listed[link.successor.index()] < listed[link.predecessor.index()]
                && self.instance.pinned_start(link.successor.index()).is_none()
        })
    }

    fn score(&mut self, makespan: u32) -> Score {
        let overrun = self.spending.overrun();
        self.budgets_met |= overrun == 0;
        let lateness = Lateness::of(&self.instance, &self.decoder, self.modes);
        let miss = overrun.saturating_add(lateness.periods);
        if miss > 0 {
            let reason = self.spending.overspent().or(lateness.reason);
            self.incumbent.note_miss(miss, reason);
        }
        Score { miss, makespan }
    }

    /// After a forward pass, readies the list for a backward one.
    pub(super) fn turn_back(&mut self, makespan: u32) -> Direction {
        self.decoder.turn(self.order, makespan, makespan);
        self.prepare_list(false, true);
        Direction::BackFrom(makespan)
    }

    /// After a backward pass from `end`, readies the list for a forward one.
    pub(super) fn turn_forward(&mut self, makespan: u32, end: u32) {
        self.decoder.turn(self.order, makespan, end);
        self.prepare_list(true, true);
    }
}
