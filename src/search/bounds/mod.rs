//! Lower bounds. Most come from refutation: assume that the makespan is at most some target,
//! drop the modes that this rules out, and see whether anything is left.

mod budgets;
mod windows;
mod work;

use super::Reason;
use super::prices::Prices;
use super::workbench::Workbench;
use crate::decode::Direction;
use windows::Windows;

/// Later rounds of narrowing seldom drop anything more.
const MOST_ROUNDS: u32 = 4;

/// Drops the modes that no schedule can use, or none that ends by `target`. Returns a lower
/// bound for such a schedule, or what rules it out.
///
/// It leaves each activity's earliest start and finish in the decoder.
pub(super) fn narrow(bench: &mut Workbench<'_>, target: Option<u32>) -> Result<u32, Reason> {
    let mut remaining = bench.choices.count();
    let mut rounds = 0;
    loop {
        budgets::drop_unaffordable(bench)?;
        if let Some(target) = target {
            Windows::sweep(bench, Direction::BackFrom(target), None)?;
        }
        let critical_path = Windows::sweep(bench, Direction::Forward, target)?;
        let before = core::mem::replace(&mut remaining, bench.choices.count());
        rounds += 1;
        if remaining == before || rounds == MOST_ROUNDS {
            return Ok(critical_path.max(work::bound(bench)));
        }
    }
}

/// The search for the highest target that can be refuted.
pub(super) struct Bounds {
    /// No schedule is shorter.
    pub(super) lower: u32,
    /// The least target that resisted refutation.
    resisted: u32,
    /// How far above the bound to aim; it doubles while refutations succeed.
    stride: u32,
}

impl Bounds {
    pub(super) fn new(lower: u32) -> Self {
        Self {
            lower,
            resisted: u32::MAX,
            stride: 1,
        }
    }

    /// The next target worth trying, below the makespan to beat.
    pub(super) fn next_target(&self, to_beat: u32) -> Option<u32> {
        let open = self.resisted.min(to_beat).checked_sub(self.lower)?;
        (open > 0).then(|| self.lower + self.stride.min(open.div_ceil(2)) - 1)
    }

    /// Tries to refute the target, and leaves the modes as they were.
    pub(super) fn probe(&mut self, bench: &mut Workbench<'_>, prices: &Prices<'_>, target: u32) {
        bench.choices.save(bench.order);
        if is_refuted(bench, prices, target) {
            self.lower = target + 1;
            self.stride = self.stride.saturating_mul(2);
        } else {
            self.resisted = target;
        }
        bench.choices.restore(bench.order);
    }
}

pub(super) fn is_refuted(bench: &mut Workbench<'_>, prices: &Prices<'_>, target: u32) -> bool {
    for _ in 0..MOST_ROUNDS {
        if !narrow(bench, Some(target)).is_ok_and(|bound| bound <= target) {
            return true;
        }
        let remaining = bench.choices.count();
        if !prices.drop_too_dear(bench, target) {
            return true;
        }
        if bench.choices.count() == remaining {
            break;
        }
    }
    false
}
