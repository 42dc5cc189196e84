//! Tiny projects that mix every feature, against their true optimum.

use super::*;
use support::{brute_force, generate};

/// `CASES=20000 cargo test --release brute_force` looks harder.
fn cases() -> u64 {
    std::env::var("CASES").map_or(400, |cases| cases.parse().unwrap())
}

#[test]
fn the_guided_search_finds_the_optimum_and_neither_search_claims_too_much() {
    let (mut solvable, mut refuted, mut longer) = (0, 0, Vec::new());
    for seed in 0..cases() {
        let plan = generate::tiny(seed);
        let optimum = brute_force::optimum(&plan);
        let [guided, two_level] =
            [(Algorithm::Guided, 3000), (Algorithm::TwoLevel, 300)].map(|(algorithm, budget)| {
                solve_checked(&plan.problem(), &settings(algorithm, budget))
            });
        for solution in [&guided, &two_level] {
            if let Some(optimum) = optimum {
                assert_ne!(solution.status(), Status::Infeasible, "seed {seed}");
                assert!(solution.lower_bound() <= optimum, "seed {seed}");
            }
            assert!(
                solution
                    .makespan()
                    .is_none_or(|found| optimum.unwrap() <= found)
            );
        }
        if guided.makespan() != optimum {
            longer.push((seed, guided.makespan(), optimum));
        }
        solvable += u64::from(optimum.is_some());
        refuted += u64::from(guided.status() == Status::Infeasible);
    }
    assert_eq!(longer, []);
    assert!(
        solvable > cases() / 3 && refuted > cases() / 10,
        "the cases test both answers"
    );
}

#[test]
fn nothing_waits_without_a_cause() {
    for seed in 0..cases() / 10 {
        let plan = generate::Recipe::typical(15).varied(seed);
        let problem = plan.problem();
        for algorithm in ALGORITHMS {
            let solution = solve_checked(&problem, &settings(algorithm, 300));
            let schedule = solution.schedule().unwrap();
            for activity in (0..plan.activities()).filter(|&id| schedule.starts()[id] > 0) {
                let mut starts = schedule.starts().to_vec();
                starts[activity] -= 1;
                let earlier = Schedule::new(schedule.modes(), &starts);
                assert!(
                    problem.check(earlier).is_err(),
                    "seed {seed}, activity {activity}"
                );
            }
        }
    }
}
