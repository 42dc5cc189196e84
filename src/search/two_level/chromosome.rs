//! Sections IV.A and IV.B: from random keys to modes, priorities and a delay.

use crate::decode::Instance;
use crate::search::choices::least_by;
use crate::search::random::Random;
use crate::search::workbench::Workbench;

/// A random key of U(0, 1), in steps of 2^-16.
pub(super) type Gene = u16;
pub(super) type Key = f32;

pub(super) fn random_gene(random: &mut Random) -> Gene {
    (random.bits() >> Gene::BITS) as Gene
}

fn value(gene: Gene) -> Key {
    Key::from(gene) / (1 << Gene::BITS) as Key
}

/// From the first level to the second: each activity takes the mode with its highest key.
pub(super) fn select_modes(genes: &[Gene], bench: &mut Workbench<'_>) {
    for (mode, choices) in bench.modes.iter_mut().zip(bench.choices.all()) {
        *mode = least_by(choices, &|mode| {
            u64::from(!genes[mode as usize]) << u32::BITS | u64::from(mode)
        });
    }
}

/// Equation 1: PRIORITY = LLP / LCP × (1 + gene) / 2.
pub(super) fn decode_priorities(
    genes: &[Gene],
    instance: &Instance<'_>,
    modes: &[u32],
    priorities: &mut [Key],
) {
    let critical_path = longest_paths(instance, modes, priorities);
    for (priority, &mode) in priorities.iter_mut().zip(modes) {
        *priority = *priority / critical_path * (1.0 + value(genes[mode as usize])) / 2.0;
    }
}

/// Equation 2: delay time = gene × 1.5 × MaxDur.
pub(super) fn delay_time(
    genes: &[Gene],
    instance: &Instance<'_>,
    modes: &[u32],
    factor: f32,
) -> u32 {
    let longest = modes.iter().map(|&mode| instance.duration(mode)).max();
    (value(genes[genes.len() - 1]) * factor * longest.unwrap_or(0) as f32) as u32
}

/// Gives each activity its LLP, the longest path from its start to the project's end, and returns
/// LCP, the longest of them. A deadline counts as a path that makes the activity as urgent.
fn longest_paths(instance: &Instance<'_>, modes: &[u32], paths: &mut [Key]) -> Key {
    let duration = |activity: usize| instance.duration(modes[activity]) as Key;
    let mut longest: Key = 1.0;
    for &id in instance.network.order.iter().rev() {
        let activity = id as usize;
        let urgency = instance
            .shape
            .horizon
            .saturating_sub(instance.deadline(activity));
        let through = instance.arcs(activity, false).map(|(other, link)| {
            // In the mirror an activity's start is the finish, which is where its path ends.
            let beyond = paths[other] - duration(other) * (1 - link.other_end) as Key;
            beyond + link.lag as i32 as Key + duration(activity) * (1 - link.own_end) as Key
        });
        paths[activity] = through.fold(urgency as Key + duration(activity), Key::max);
        longest = longest.max(paths[activity]);
    }
    longest
}

/// The keys that come nearest to the workbench's modes and order. `paths` is scratch.
pub(super) fn encode(genes: &mut [Gene], bench: &Workbench<'_>, paths: &mut [Key]) {
    longest_paths(&bench.instance, bench.modes, paths);
    genes.fill(0);
    let mut priority = Key::INFINITY;
    for &id in bench.order.iter() {
        // Just below the last priority, as far as the key's range of a factor of 2 allows.
        let path = paths[id as usize].max(1.0);
        priority = (priority * (1.0 - 4.0 * value(1))).clamp(path / 2.0, path);
        let key = (2.0 * priority / path - 1.0) / value(1);
        genes[bench.modes[id as usize] as usize] = (key as Gene).max(1);
    }
    genes[genes.len() - 1] = Gene::MAX;
}
