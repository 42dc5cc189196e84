//! What is still free of the renewable resources, over time.

use super::{Direction, Instance};

/// Callers pass modes of positive duration only: the others hold nothing.
pub(crate) trait Profile {
    /// Set on profiles that serve only plain problems within the lookback, where every mode finds
    /// room. The hot loop is then compiled without the other cases.
    const IS_SIMPLE: bool = false;

    /// Frees everything, with the capacities as a pass in this direction meets them.
    fn reset(&mut self, instance: &Instance<'_>, direction: Direction);

    /// The first start at or after `from` at which the mode fits and ends within the horizon.
    fn first_fit(&self, instance: &Instance<'_>, mode: u32, from: u32) -> Option<u32>;

    /// Takes the mode's demands from `start` on, where it must fit.
    fn book(&mut self, instance: &Instance<'_>, mode: u32, start: u32);
}
