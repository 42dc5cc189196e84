//! The best schedule so far, in the caller's terms, or else the nearest miss.

use super::Reason;
use crate::decode::{Instance, START, Shape, Span};
use crate::model::Schedule;
use crate::model::arena::Arena;

pub(super) struct Incumbent<'w> {
    modes: &'w mut [u32],
    starts: &'w mut [u32],
    /// In periods, not in the shape's unit.
    pub(super) makespan: Option<u32>,
    /// Only a makespan below this, in the shape's unit, is an improvement.
    pub(super) to_beat: u32,
    nearest_miss: u64,
    pub(super) reason: Reason,
}

impl<'w> Incumbent<'w> {
    pub(super) fn carve(arena: &mut Arena<'w>, shape: &Shape) -> Self {
        Self {
            modes: arena.take(shape.activities),
            starts: arena.take(shape.activities),
            makespan: None,
            to_beat: u32::MAX,
            nearest_miss: u64::MAX,
            reason: Reason::NotStarted,
        }
    }

    pub(super) fn schedule(&self) -> Option<Schedule<'_>> {
        self.makespan
            .map(|_| Schedule::new(self.modes, self.starts))
    }

    /// Takes a valid schedule from a forward pass.
    pub(super) fn record(
        &mut self,
        instance: &Instance<'_>,
        modes: &[u32],
        spans: &[Span],
        makespan: u32,
    ) {
        let unit = instance.shape.unit;
        for (activity, (mode, span)) in modes.iter().zip(spans).enumerate() {
            self.modes[activity] = mode - instance.modes(activity).start as u32;
            self.starts[activity] = span[START] * unit;
        }
        (self.makespan, self.to_beat) = (Some(makespan * unit), makespan);
    }

    /// Takes a valid schedule from the caller, if it is shorter.
    pub(super) fn adopt(&mut self, schedule: Schedule<'_>, makespan: u32, unit: u32) {
        if self.makespan.is_none_or(|best| makespan < best) {
            self.modes.copy_from_slice(schedule.modes());
            self.starts.copy_from_slice(schedule.starts());
            (self.makespan, self.to_beat) = (Some(makespan), makespan.div_ceil(unit));
        }
    }

    pub(super) fn note_miss(&mut self, miss: u64, reason: Option<Reason>) {
        if let Some(reason) = reason
            && miss <= self.nearest_miss
        {
            (self.nearest_miss, self.reason) = (miss, reason);
        }
    }
}
