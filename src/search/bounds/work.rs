//! The time that a resource needs for all the work that is asked of it.

use crate::decode::{Direction, START};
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
        let mut steps = instance.capacities.steps(Direction::Forward).peekable();
        while let Some((_, levels)) = steps.next().filter(|_| work > 0) {
            let ends = steps.peek().map_or(u32::MAX, |&(next, _)| next).max(time);
            let (level, length) = (u64::from(levels[column]), u64::from(ends - time));
            if level * length >= work {
                bound = bound.max(time + work.div_ceil(level) as u32);
                break;
            }
            (work, time) = (work - level * length, ends);
        }
    }
    bound
}
