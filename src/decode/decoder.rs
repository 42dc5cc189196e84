//! Owns the profile and the times, and runs a pass on the fastest path that the problem allows.

#[cfg(target_arch = "x86_64")]
use super::avx2::Avx2;
use super::breakpoints::Breakpoints;
use super::lanes::{Kernel, LaneProfile, Lanes};
use super::order::Sorter;
#[cfg(target_arch = "x86_64")]
use super::placer::LOOKBACK;
use super::portable::Portable;
use super::shape::HAS_LANES;
use super::{Direction, FINISH, Instance, Path, Placer, Profile, START, Shape, Span};
use crate::model::NONE;
use crate::model::arena::Arena;

/// One sweep over the activities. It is compiled once for each profile, with the profile inlined.
pub(crate) trait Pass {
    type Output;
    /// A rare pass is not worth compiling for the vector kernel.
    #[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
    const IS_RARE: bool = false;
    fn run<P: Profile>(self, placer: &mut Placer<'_, P>) -> Self::Output;
}

pub(crate) struct Decoder<'w> {
    /// Per activity, where the last pass put it, in that pass's direction of time.
    pub(crate) spans: &'w mut [Span],
    /// Of the last pass: the first activity without room, and the periods all such would take.
    pub(crate) stranded: (u32, u64),
    pub(crate) sorter: Sorter<'w>,
    breakpoints: Breakpoints<'w>,
    lanes: Lanes<'w>,
    #[cfg(target_arch = "x86_64")]
    avx2: Option<Avx2>,
}

impl<'w> Decoder<'w> {
    pub(crate) fn carve(arena: &mut Arena<'w>, shape: &Shape) -> Self {
        let on_lanes = shape.path != Path::Breakpoints;
        Self {
            spans: arena.take(shape.activities),
            stranded: (NONE, 0),
            sorter: Sorter::carve(arena, shape),
            breakpoints: Breakpoints::carve(arena, shape, !on_lanes),
            lanes: Lanes::carve(arena, shape, on_lanes),
            #[cfg(target_arch = "x86_64")]
            avx2: (shape.path == Path::VectorLanes)
                .then(Avx2::detect)
                .flatten(),
        }
    }

    pub(crate) fn run<T: Pass>(
        &mut self,
        instance: &Instance<'_>,
        direction: Direction,
        pass: T,
    ) -> T::Output {
        if !HAS_LANES || instance.shape.path == Path::Breakpoints {
            let profile = &mut self.breakpoints;
            let mut placer = Placer::new(instance, self.spans, profile, direction);
            let output = pass.run(&mut placer);
            self.stranded = placer.stranded;
            return output;
        }
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = self.avx2
            && !T::IS_RARE
        {
            macro_rules! with_width {
                ($width:literal) => {
                    avx2.enable(
                        #[inline(always)]
                        || self.run_on_lanes::<_, _, $width>(instance, direction, pass, avx2),
                    )
                };
            }
            let is_simple = instance.shape.plain && instance.shape.activities <= LOOKBACK;
            return match instance.shape.renewables {
                1 if is_simple => with_width!(1),
                2 if is_simple => with_width!(2),
                3 if is_simple => with_width!(3),
                4 if is_simple => with_width!(4),
                _ => with_width!(0),
            };
        }
        self.run_on_lanes::<_, _, 0>(instance, direction, pass, Portable)
    }

    #[inline(always)]
    fn run_on_lanes<T: Pass, K: Kernel, const WIDTH: usize>(
        &mut self,
        instance: &Instance<'_>,
        direction: Direction,
        pass: T,
        kernel: K,
    ) -> T::Output {
        let lanes = &mut self.lanes;
        let profile = LaneProfile::<K, WIDTH> { lanes, kernel };
        let mut placer = Placer::new(instance, self.spans, profile, direction);
        let output = pass.run(&mut placer);
        self.stranded = placer.stranded;
        output
    }

    /// Prepares justification: sorts `order` for a pass in the other direction, last finish
    /// first, and mirrors the times about `end`.
    pub(crate) fn turn(&mut self, order: &mut [u32], makespan: u32, end: u32) {
        // Reversing first keeps an activity of no duration on the right side of its neighbours.
        order.reverse();
        for span in self.spans.iter_mut() {
            *span = [makespan - span[FINISH], makespan - span[START]];
        }
        self.sort_by_start(order, makespan);
        if end != makespan {
            for time in self.spans.as_flattened_mut() {
                *time = end.saturating_sub(makespan - *time);
            }
        }
    }

    /// Sorts `order` by the starts in `spans`, of which none is after `last`.
    pub(crate) fn sort_by_start(&mut self, order: &mut [u32], last: u32) {
        self.sorter.sort(order, self.spans, last);
    }
}
