//! The longest remaining path: the priority rule that both algorithms start from.

use super::workbench::Workbench;
use crate::decode::{FINISH, Instance, START};

/// Gives each activity the longest path from its start to the project's end, and returns the
/// longest of all. `stretch` turns a duration into extra length. A deadline or a pin counts as a
/// path that makes the activity as urgent.
pub(super) fn longest_paths(
    instance: &Instance<'_>,
    modes: &[u32],
    paths: &mut [u32],
    stretch: &mut dyn FnMut(u32) -> u32,
) -> u32 {
    let duration = |activity: usize| instance.duration(modes[activity]);
    let horizon = instance.shape.horizon;
    let mut longest = 0;
    for activity in instance.network.order.iter().rev().map(|&id| id as usize) {
        let own = duration(activity);
        let until_deadline = horizon.saturating_sub(instance.deadline(activity));
        let until_pin = instance
            .pinned_start(activity)
            .map_or(0, |pin| horizon.saturating_sub(pin));
        let mut path = until_deadline.saturating_add(own).max(until_pin);
        for (other, link) in instance.arcs(activity, false) {
            // In the mirror an activity's path ends at its finish.
            let short = if link.other_end == START {
                duration(other)
            } else {
                0
            };
            let beyond = (paths[other] - short).saturating_add_signed(link.lag);
            path = path.max(beyond.saturating_add(if link.own_end == FINISH { 0 } else { own }));
        }
        paths[activity] = path.saturating_add(stretch(own));
        longest = longest.max(paths[activity]);
    }
    longest
}

/// Lists the candidate's activities by longest path, with each duration stretched at random by
/// up to `noise` times itself.
pub(super) fn list_by_longest_path(bench: &mut Workbench<'_>, noise: u32) {
    let random = &mut bench.random;
    let stretch = &mut |duration: u32| random.below(duration.saturating_mul(noise));
    let paths = &mut *bench.decoder.sorter.spare;
    let longest = longest_paths(&bench.instance, bench.modes, paths, stretch);
    for (span, path) in bench.decoder.spans.iter_mut().zip(paths) {
        span[START] = longest - *path;
    }
    bench.order.copy_from_slice(bench.instance.network.order);
    bench.decoder.sort_by_start(bench.order, longest);
    bench.prepare_list(true, true);
}
