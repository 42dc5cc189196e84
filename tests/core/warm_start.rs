//! Replanning from an earlier schedule.

use super::*;
use support::generate::{Dice, Recipe, tiny};
use support::plan::Plan;

fn solved(plan: &Plan) -> Solution {
    solve_checked(&plan.problem(), &settings(Algorithm::Guided, 4000))
}

fn from(plan: &Plan, schedule: Schedule, settings: &Settings) -> u32 {
    let problem = plan.problem();
    let solution = Search::new(&problem, settings)
        .warm_start(schedule)
        .run()
        .unwrap();
    problem.check(solution.schedule().unwrap()).unwrap()
}

#[test]
fn a_valid_schedule_is_never_made_longer() {
    for seed in 0..6 {
        let plan = Recipe::typical(20).varied(seed);
        let good = solved(&plan);
        for (algorithm, budget) in ALGORITHMS.into_iter().flat_map(|one| [(one, 1), (one, 60)]) {
            let makespan = from(
                &plan,
                good.schedule().unwrap(),
                &settings(algorithm, budget),
            );
            assert!(Some(makespan) <= good.makespan());
        }
    }
}

#[test]
fn a_valid_schedule_off_the_problems_unit_of_time_is_tightened() {
    let plan = Recipe::typical(20).plain(0).stretched(10);
    let good = solved(&plan);
    let schedule = good.schedule().unwrap();
    let late: Vec<u32> = schedule.starts().iter().map(|start| start + 1003).collect();
    for algorithm in ALGORITHMS {
        let makespan = from(
            &plan,
            Schedule::new(schedule.modes(), &late),
            &settings(algorithm, 5),
        );
        assert!(Some(makespan) <= good.makespan());
    }
}

#[test]
fn a_broken_schedule_still_gives_a_head_start() {
    let plan = Recipe::typical(50).plain(1);
    let good = solved(&plan);
    let whole = good.schedule().unwrap();
    let mut delayed = plan.clone();
    delayed.releases[3] = whole.starts()[3] + 2;
    let mut short_handed = plan.clone();
    short_handed.change_resources.extend([0, 0]);
    short_handed.change_times.extend([0, 1]);
    short_handed
        .change_capacities
        .extend([0, plan.capacities[0]]);
    let without_the_last = Schedule::new(&whole.modes()[..49], &whole.starts()[..49]);

    for (changed, schedule) in [
        (&delayed, whole),
        (&short_handed, whole),
        (&plan, without_the_last),
    ] {
        assert!(changed.problem().check(schedule).is_err());
        for algorithm in ALGORITHMS {
            let settings = settings(algorithm, 6);
            let cold = solve_checked(&changed.problem(), &settings).makespan();
            assert!(
                Some(from(changed, schedule, &settings)) < cold,
                "{algorithm:?}"
            );
        }
    }
}

#[test]
fn work_under_way_stays_put_while_the_rest_is_replanned() {
    let mut plan = Recipe::typical(50).plain(2);
    let before = solved(&plan);
    let (schedule, today) = (before.schedule().unwrap(), before.makespan().unwrap() / 2);
    for (activity, &start) in schedule.starts().iter().enumerate() {
        if start < today {
            plan.pinned_starts[activity] = start;
            plan.pinned_modes[activity] = schedule.modes()[activity];
        } else {
            plan.releases[activity] = today + 3;
        }
    }
    let makespan = from(&plan, schedule, &settings(Algorithm::Guided, 500));
    assert!(makespan <= before.makespan().unwrap() + 3);
}

#[test]
fn any_junk_at_any_moment_leaves_the_result_valid() {
    for seed in 0..400 {
        let (recipe, mut dice) = (Recipe::typical(8), Dice::new(seed));
        let plan = match seed % 3 {
            0 => recipe.plain(seed),
            1 => recipe.varied(seed),
            _ => tiny(seed),
        };
        let (problem, settings) = (plan.problem(), settings(ALGORITHMS[seed as usize % 2], 40));
        let mut workspace = workspace_for(&problem, &settings);
        let mut solver = Solver::new(&problem, &settings, &mut workspace).unwrap();
        solver.step(dice.roll(0, 1) * dice.roll(0, 60));
        let mut junk = |most: u32| -> Vec<u32> {
            let entry = |_| {
                if dice.one_in(10) {
                    NONE - dice.roll(0, 1)
                } else {
                    dice.roll(0, most)
                }
            };
            (0..plan.activities()).map(entry).collect()
        };
        solver
            .warm_start(Schedule::new(&junk(3), &junk(30)))
            .unwrap();
        let progress = solver.run();
        assert_eq!(
            solver.best().map(|best| problem.check(best).unwrap()),
            progress.makespan
        );
    }
}
