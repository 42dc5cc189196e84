//! The time that a resource needs for all the work that is asked of it.

use crate::decode::{Direction, Instance, START};
use crate::search::workbench::Workbench;

/// Expects each activity's earliest start in the decoder.
pub(super) fn bound(bench: &Workbench<'_>) -> u32 {
    let instance = &bench.instance;
    let mut bound = 0;
    for (column, &resource) in instance.renewables.iter().enumerate() {
        let (mut work, mut time) = (0_u64, u32::MAX);
        for (modes, span) in bench.choices.all().zip(bench.decoder.spans.iter()) {
            let works = modes.iter().map(|&mode| {
                u64::from(instance.duration(mode))
                    * u64::from(instance.problem.demand_in(mode, resource))
            });
            if let Some(least @ 1..) = works.min() {
                work = work.saturating_add(least);
                time = time.min(span[START]);
            }
        }
        if work > 0 {
            bound = bound.max(done_by(instance, column, work, time));
        }
    }
    bound
}

/// When the work is done at the earliest, if the resource is fully used from `time` on.
fn done_by(instance: &Instance<'_>, column: usize, mut work: u64, mut time: u32) -> u32 {
    let mut steps = instance.capacities.steps(Direction::Forward).peekable();
    while let Some((_, levels)) = steps.next() {
        let ends = steps.peek().map_or(u32::MAX, |&(next, _)| next).max(time);
        let (level, length) = (u64::from(levels[column]), u64::from(ends - time));
        if level * length >= work {
            return time + periods_for(work, level);
        }
        (work, time) = (work - level * length, ends);
    }
    time
}

/// `work / level` rounded up, which fits 32 bits. Found bit by bit, since a 64-bit division would
/// cost firmware a kilobyte.
fn periods_for(work: u64, level: u64) -> u32 {
    let too_few = (0..u32::BITS).rev().fold(0, |periods: u32, bit| {
        periods | u32::from(level * u64::from(periods | 1 << bit) < work) << bit
    });
    too_few + 1
}
