//! The core stays inside its workspace and allocates nothing.

use super::*;
use support::generate::Recipe;

#[test]
fn exactly_the_stated_size_works_at_any_alignment_and_nothing_beyond_is_written() {
    const GUARD: u8 = 0x5a;
    for seed in 0..18 {
        let recipe = Recipe {
            longest: [10, 5000][seed % 2],
            ..Recipe::typical(12)
        };
        let plan = recipe.varied(seed as u64);
        let (problem, settings) = (plan.problem(), settings(ALGORITHMS[seed / 9], 200));
        let size = Solver::workspace_size(&problem, &settings).unwrap();
        let mut bytes = vec![GUARD; size + 64];
        let (before, rest) = bytes.split_at_mut(16 + seed);
        let (workspace, after) = rest.split_at_mut(size);

        let short = Solver::new(&problem, &settings, &mut workspace[1..])
            .err()
            .unwrap();
        assert!(matches!(short, Error::WorkspaceTooSmall { needed, .. } if needed == size));
        let mut solver = Solver::new(&problem, &settings, workspace).unwrap();
        solver.run();
        assert_eq!(solver.best(), solve_checked(&problem, &settings).schedule());
        assert!(before.iter().chain(&*after).all(|&byte| byte == GUARD));
    }
}

#[test]
fn a_solve_allocates_nothing() {
    let plan = Recipe::typical(20).varied(1);
    for algorithm in ALGORITHMS {
        let (problem, settings) = (plan.problem(), settings(algorithm, 500));
        let mut workspace = Vec::new();
        let counted =
            allocation_counter::measure(|| workspace = workspace_for(&problem, &settings));
        assert_eq!(counted.count_total, 1, "the counter works");
        let counted = allocation_counter::measure(|| {
            let mut solver = Solver::new(&problem, &settings, &mut workspace).unwrap();
            solver.warm_start(Schedule::new(&[1, 0], &[4, 2])).unwrap();
            solver.run();
            problem.check(solver.best().unwrap()).unwrap();
        });
        assert_eq!(counted.count_total, 0);
    }
}

#[test]
fn long_durations_do_not_multiply_the_workspace() {
    let size = |longest: u32| {
        let plan = Recipe {
            longest,
            ..Recipe::typical(100)
        }
        .plain(0);
        Solver::workspace_size(&plan.problem(), &settings(Algorithm::Guided, 5000)).unwrap()
    };
    assert!(size(100_000) < size(10) * 5 / 4);
    assert!(size(10_000_000) < size(10) * 5 / 4);
}

#[test]
fn ten_thousand_activities_take_under_100_mib_and_under_12_times_a_thousand() {
    let size = |activities: u32| {
        let plan = Recipe::typical(activities).plain(0);
        Solver::workspace_size(&plan.problem(), &Settings::default()).unwrap()
    };
    assert!(size(10_000) < (100 << 20).min(12 * size(1000)));
}
