//! A profile that stores only the moments at which something changes, for any horizon and any
//! quantity. Its size follows the number of activities.

use super::{Direction, Instance, Profile, Shape};
use crate::model::arena::Arena;

pub(super) struct Breakpoints<'w> {
    /// When each segment begins. The last one has no end.
    times: &'w mut [u32],
    /// A row per segment, with what is free of each resource.
    free: &'w mut [u32],
    segments: usize,
    width: usize,
}

impl<'w> Breakpoints<'w> {
    pub(super) fn carve(arena: &mut Arena<'w>, shape: &Shape, in_use: bool) -> Self {
        // A start may add a breakpoint beside the finish's where a lag, a release or the
        // lookback sets it.
        let most = 2 * shape.activities + shape.changes + 1;
        let rows = if in_use { most } else { 0 };
        Self {
            times: arena.take(rows),
            free: arena.take_table(rows, shape.renewables),
            segments: 0,
            width: shape.renewables,
        }
    }

    #[inline]
    fn segment_at(&self, time: u32) -> usize {
        self.times[..self.segments].partition_point(|&begins| begins <= time) - 1
    }

    /// The segment that begins at `time`, cut out of `within` if need be.
    #[inline]
    fn split(&mut self, within: usize, time: u32) -> usize {
        if self.times[within] == time {
            return within;
        }
        let (end, width) = (self.segments, self.width);
        self.times.copy_within(within..end, within + 1);
        self.free
            .copy_within(within * width..end * width, (within + 1) * width);
        self.times[within + 1] = time;
        self.segments += 1;
        within + 1
    }
}

impl Profile for &mut Breakpoints<'_> {
    fn reset(&mut self, instance: &Instance<'_>, direction: Direction) {
        self.segments = 0;
        for (begins, levels) in instance.capacities.steps(direction) {
            self.times[self.segments] = begins;
            self.free[self.segments * self.width..][..self.width].copy_from_slice(levels);
            self.segments += 1;
        }
    }

    #[inline]
    fn first_fit(&self, instance: &Instance<'_>, mode: u32, from: u32) -> Option<u32> {
        let (duration, demands) = (instance.duration(mode), instance.demands(mode));
        let times = &self.times[..self.segments];
        let mut start = from;
        for segment in self.segment_at(from)..times.len() {
            let free = &self.free[segment * self.width..][..self.width];
            let pairs = free.iter().zip(demands.clone());
            let short = pairs.fold(false, |short, (&free, demand)| short | (free < demand));
            let ends = times.get(segment + 1).copied().unwrap_or(u32::MAX);
            start = if short { ends } else { start };
            if ends - start >= duration {
                break;
            }
        }
        (start.checked_add(duration)? <= instance.shape.horizon).then_some(start)
    }

    #[inline]
    fn book(&mut self, instance: &Instance<'_>, mode: u32, start: u32) {
        let finish = start + instance.duration(mode);
        let first = self.split(self.segment_at(start), start);
        let end = self.split(self.segment_at(finish), finish);
        let width = self.width;
        for segment in first..end {
            let free = &mut self.free[segment * width..][..width];
            for (free, demand) in free.iter_mut().zip(instance.demands(mode)) {
                *free -= demand;
            }
        }
    }
}
