//! The one source of randomness. It draws 32 bits at a time, so every target sees one stream.

use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg32;

/// A probability, as a share of 2^16.
#[derive(Clone, Copy)]
pub(super) struct Chance(pub(super) u32);

impl Chance {
    pub(super) const fn percent(percent: u32) -> Self {
        Self((percent << 16) / 100)
    }
}

pub(super) struct Random(Pcg32);

impl Random {
    pub(super) fn new(seed: u64) -> Self {
        Self(Pcg32::seed_from_u64(seed))
    }

    #[inline]
    pub(super) fn bits(&mut self) -> u32 {
        self.0.next_u32()
    }

    /// From 0 up to but not including `end`; 0 where that is 0.
    #[inline]
    pub(super) fn below(&mut self, end: u32) -> u32 {
        ((u64::from(self.bits()) * u64::from(end)) >> 32) as u32
    }

    #[inline]
    pub(super) fn index(&mut self, length: usize) -> usize {
        self.below(length as u32) as usize
    }

    #[inline]
    pub(super) fn pick(&mut self, items: &[u32]) -> u32 {
        items[self.index(items.len())]
    }

    #[inline]
    pub(super) fn happens(&mut self, chance: Chance) -> bool {
        self.bits() >> 16 < chance.0
    }

    /// Above 0 and at most 1.
    pub(super) fn fraction(&mut self) -> f32 {
        const STEPS: u32 = 1 << f32::MANTISSA_DIGITS;
        (self.below(STEPS) + 1) as f32 / STEPS as f32
    }
}
