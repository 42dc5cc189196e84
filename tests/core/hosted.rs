//! Threads, time limits and observers.

use std::ops::ControlFlow;
use std::time::Duration;

use super::*;
use support::generate::Recipe;

#[test]
fn threads_share_the_budget_and_repeat_their_result() {
    let plan = Recipe::typical(40).plain(5);
    for algorithm in ALGORITHMS {
        let search = |threads| {
            Search::new(&plan.problem(), &settings(algorithm, 4000))
                .threads(threads)
                .run()
        };
        let solution = search(3).unwrap();
        assert_eq!(
            plan.problem().check(solution.schedule().unwrap()).ok(),
            solution.makespan()
        );
        assert!((3900..=4000).contains(&solution.schedules()));
        assert_eq!(search(3).unwrap(), solution);
        assert_ne!(search(1).unwrap(), solution);
        assert!(matches!(search(0), Err(Error::InvalidSetting(_))));
        assert_eq!(search(257), Err(Error::LimitExceeded(Limit::Threads)));
    }
}

#[test]
fn a_time_limit_of_zero_still_gives_a_schedule() {
    let plan = Recipe::typical(40).plain(5);
    let search = Search::new(&plan.problem(), &Settings::default()).time_limit(Duration::ZERO);
    let solution = search.run().unwrap();
    assert_eq!(
        (solution.status(), solution.schedules()),
        (Status::Feasible, 1)
    );
}

#[test]
fn an_observer_stops_the_search_and_hears_the_end() {
    let plan = Recipe::typical(40).plain(5);
    for threads in [1, 2] {
        let mut last = None;
        let solution = Search::new(&plan.problem(), &Settings::default())
            .time_limit(Duration::MAX)
            .threads(threads)
            .on_progress(|progress| {
                last = Some(*progress);
                match progress.schedules {
                    ..500 => ControlFlow::Continue(()),
                    _ => ControlFlow::Break(()),
                }
            })
            .run()
            .unwrap();
        assert!(last.is_some_and(|last| last.finished && last.makespan == solution.makespan()));
        let history = solution.history();
        assert!(history.len() > 1);
        assert!(history.is_sorted_by(|a, b| a.schedules <= b.schedules && a.makespan > b.makespan));
        assert_eq!(
            history.last().map(|last| last.makespan),
            solution.makespan()
        );
    }
}
