//! How far a forward pass's schedule is from keeping its deadlines, pins and links.

use super::Reason;
use crate::decode::{Decoder, FINISH, Instance, START};
use crate::model::{ActivityId, NONE, ResourceId};

#[derive(Clone, Copy)]
pub(super) struct Lateness {
    /// The periods by which constraints are missed, all together.
    pub(super) periods: u64,
    /// One that is missed. A link is no cause in itself, since its successor could wait.
    pub(super) reason: Option<Reason>,
}

impl Lateness {
    pub(super) fn of(instance: &Instance<'_>, decoder: &Decoder<'_>, modes: &[u32]) -> Self {
        let (stranded, periods) = decoder.stranded;
        let reason = (stranded != NONE)
            .then(|| no_room(instance, stranded as usize, modes[stranded as usize]));
        let mut lateness = Self { periods, reason };
        if instance.shape.plain {
            return lateness;
        }
        for (activity, span) in decoder.spans.iter().enumerate() {
            let id = ActivityId(activity as u32);
            let pin = instance.pinned_start(activity);
            let off_pin = pin.map(|_| Reason::Pin(id));
            let late = span[FINISH].saturating_sub(instance.deadline(activity));
            lateness.add(late.into(), Some(Reason::Deadline(id)));
            lateness.add(
                pin.map_or(0, |pin| pin.abs_diff(span[START])).into(),
                off_pin,
            );
            for (other, link) in instance.arcs(activity, true) {
                let least = i64::from(decoder.spans[other][link.other_end]) + i64::from(link.lag);
                lateness.add(least - i64::from(span[link.own_end]), off_pin);
            }
        }
        lateness
    }

    fn add(&mut self, periods: i64, reason: Option<Reason>) {
        if periods > 0 {
            self.periods += periods as u64;
            self.reason = self.reason.or(reason);
        }
    }
}

/// Why a mode fits nowhere: a resource that is too scarce for good, else one that is at times.
/// Failing those, it is the horizon.
pub(super) fn no_room(instance: &Instance<'_>, activity: usize, mode: u32) -> Reason {
    let (problem, id) = (&instance.problem, ActivityId(activity as u32));
    let mut culprit = (0, Reason::Horizon(id));
    for (&resource, demand) in instance.renewables.iter().zip(instance.demands(mode)) {
        let resource = ResourceId(resource);
        let changes = problem.capacity_changes(resource).map(|(_, level)| level);
        let blame = u32::from(problem.capacity_at(resource, NONE) < demand)
            + u32::from(
                changes
                    .chain([problem.capacity(resource)])
                    .any(|level| level < demand),
            );
        if blame > culprit.0 && instance.duration(mode) > 0 {
            culprit = (blame, Reason::Demand(id, resource));
        }
    }
    culprit.1
}
