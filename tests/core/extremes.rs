//! Degenerate problems, values near 2^32 and extreme settings. Debug builds catch any overflow.

use super::*;
use support::generate::{self, Dice, Recipe};

fn outcome(durations: &[u32], chained: bool) -> [(Status, Option<u32>); 2] {
    let mut builder = Builder::new();
    for &duration in durations {
        let id = builder.add_activity(&[Mode::new(duration, &[])]).unwrap();
        if chained && id.0 > 0 {
            builder
                .add_link(Link::new(ActivityId(id.0 - 1), id))
                .unwrap();
        }
    }
    ALGORITHMS.map(|algorithm| {
        let solution = solve_checked(&builder.problem(), &settings(algorithm, 100));
        (solution.status(), solution.makespan())
    })
}

#[test]
fn degenerate_projects_are_solved() {
    let optimal = |makespan: u32| [(Status::Optimal, Some(makespan)); 2];
    assert_eq!(outcome(&[], false), optimal(0));
    assert_eq!(outcome(&[7], false), optimal(7));
    assert_eq!(outcome(&[0, 0, 0], true), optimal(0));
    assert_eq!(outcome(&[NONE - 1, NONE - 2, 5], false), optimal(NONE - 1));
    assert_eq!(outcome(&[NONE - 3, 2], true), optimal(NONE - 1));
}

#[test]
fn a_project_longer_than_the_horizon_is_refused_by_name() {
    for durations in [[NONE, 0], [NONE - 2, 2]] {
        let mut arrays = Arrays::EMPTY;
        arrays.durations = &durations;
        (arrays.link_predecessors, arrays.link_successors) = (&[0], &[1]);
        let error = solve(&Problem::from_arrays(arrays).unwrap(), &Settings::default());
        assert_eq!(error, Err(Error::LimitExceeded(Limit::Horizon)));
    }
}

#[test]
fn huge_values_anywhere_cause_no_panic_and_no_invalid_schedule() {
    let mut scheduled = 0;
    for seed in 0..1500 {
        let (mut plan, mut dice) = (generate::tiny(seed), Dice::new(seed));
        let odds = dice.roll(2, 20);
        let columns = [
            &mut plan.durations,
            &mut plan.demands,
            &mut plan.capacities,
            &mut plan.change_capacities,
            &mut plan.releases,
            &mut plan.deadlines,
            &mut plan.pinned_starts,
        ];
        for value in columns
            .into_iter()
            .flatten()
            .chain(plan.change_times.last_mut())
        {
            if dice.one_in(odds) {
                *value = (NONE - dice.roll(0, 3)) >> dice.roll(0, 2);
            }
        }
        for lag in plan.link_lags.iter_mut().filter(|_| seed % 5 == 0) {
            *lag = [i32::MIN, i32::MAX, 0][dice.roll(0, 2) as usize];
        }
        let (problem, settings) = (plan.problem(), settings(ALGORITHMS[seed as usize % 2], 60));
        match solve(&problem, &settings) {
            Ok(_) => {
                scheduled += u32::from(solve_checked(&problem, &settings).makespan().is_some())
            }
            Err(error) => assert_eq!(error, Error::LimitExceeded(Limit::Horizon)),
        }
    }
    assert!(scheduled > 200, "only {scheduled} cases reach the search");
}

#[test]
fn extreme_settings_work_or_are_refused() {
    let plan = Recipe::typical(8).varied(3);
    let problem = plan.problem();
    for algorithm in ALGORITHMS {
        for (schedules, share) in [(1, 0.0), (2, 1.0), (3, 1.0), (200, 0.0), (200, 1.0)] {
            let mut settings = settings(algorithm, schedules);
            settings.population = Some(2);
            let paper = &mut settings.two_level;
            (paper.elite_share, paper.mutation_probability) = (share, share);
            (paper.crossover_probability, paper.delay_factor) = (share, 1000.0 * share);
            assert!(solve_checked(&problem, &settings).makespan().is_some());
        }
        let refusal = |spoil: fn(&mut Settings)| {
            let mut settings = settings(algorithm, 10);
            spoil(&mut settings);
            solve(&problem, &settings).unwrap_err().to_string()
        };
        assert!(refusal(|settings| settings.schedules = Some(0)).contains("schedules"));
        assert!(refusal(|settings| settings.population = Some(1)).contains("population"));
        assert!(refusal(|settings| settings.two_level.elite_share = f32::NAN).contains("elite"));
        assert!(refusal(|settings| settings.population = Some(NONE)).contains("workspace"));

        let endless = settings(algorithm, u64::MAX);
        let mut workspace = workspace_for(&problem, &endless);
        let mut solver = Solver::new(&problem, &endless, &mut workspace).unwrap();
        assert!(solver.step(2000).makespan.is_some());
    }
}

#[test]
fn a_debug_build_runs_on_a_64_kib_stack() {
    let solve_both = || {
        let plan = Recipe::typical(30).varied(4);
        ALGORITHMS
            .map(|algorithm| solve_checked(&plan.problem(), &settings(algorithm, 300)).makespan())
    };
    let small = std::thread::Builder::new().stack_size(64 << 10);
    assert_eq!(
        small.spawn(solve_both).unwrap().join().unwrap(),
        solve_both()
    );
}
