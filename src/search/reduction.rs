//! Drops, before the search, the modes and budgets that cannot matter.

use super::Reason;
use super::bounds::narrow;
use super::workbench::Workbench;
use crate::model::{ActivityId, ResourceId};

/// Comparing each pair of an activity's modes is quadratic, so it stops at this many.
const MOST_MODES_COMPARED: usize = 32;

/// Returns a first lower bound, or fails with the proof's culprit where no schedule exists.
pub(super) fn reduce(bench: &mut Workbench<'_>) -> Result<u32, Reason> {
    bench.choices.fill(&bench.instance);
    bench.spending.fill(&bench.instance.problem);
    drop_modes_over_capacity(bench)?;
    let lower_bound = narrow(bench, None)?;
    let problem = &bench.instance.problem;
    bench.spending.keep_binding(problem, &bench.choices);
    // Where a link holds a finish, a longer mode can start sooner, so none is worse outright.
    if !problem.links().any(|link| link.kind.holds_finish()) {
        drop_dominated_modes(bench);
    }
    Ok(lower_bound)
}

/// Narrowing would find these too, but only by searching the whole horizon for each.
fn drop_modes_over_capacity(bench: &mut Workbench<'_>) -> Result<(), Reason> {
    let instance = &bench.instance;
    for (&resource, peak) in instance.renewables.iter().zip(instance.peak_capacities()) {
        let fits = &mut |mode: u32, _: &[u32]| {
            instance.duration(mode) == 0 || instance.problem.demand_in(mode, resource) <= peak
        };
        for activity in 0..instance.shape.activities {
            if !bench.choices.retain(activity, fits) {
                return Err(Reason::Demand(
                    ActivityId(activity as u32),
                    ResourceId(resource),
                ));
            }
        }
    }
    Ok(())
}

/// A mode is dominated by one that is no longer and needs no more of anything that can bind.
fn drop_dominated_modes(bench: &mut Workbench<'_>) {
    let (instance, problem) = (&bench.instance, &bench.instance.problem);
    let resources = instance.renewables.iter().copied();
    let resources = resources.chain(bench.spending.resources());
    let dominates = |better: u32, worse: u32| {
        better != worse
            && instance.duration(better) <= instance.duration(worse)
            && (resources.clone())
                .all(|id| problem.demand_in(better, id) <= problem.demand_in(worse, id))
    };
    for activity in 0..instance.shape.activities {
        if bench.choices.of(activity).len() <= MOST_MODES_COMPARED {
            bench.choices.retain(activity, &mut |mode, others| {
                !others.iter().any(|&other| dominates(other, mode))
            });
        }
    }
}
