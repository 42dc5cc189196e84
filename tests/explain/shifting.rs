//! Random valid schedules. Each problem is fitted closely around its schedule, so that every kind
//! of constraint is often tight.

use mrcpsp::{
    ActivityId, Arrays, Explanation, Hold, NONE, Problem, Schedule, Violation, explain,
    explain_workspace_size,
};
use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg32;

const RESOURCES: usize = 2;
const HORIZON: u32 = 16;

#[derive(Debug, Default)]
struct Case {
    starts: Vec<u32>,
    durations: Vec<u32>,
    demands: Vec<u32>,
    capacities: Vec<u32>,
    windows: [Vec<u32>; 3],
    links: [Vec<u32>; 3],
    lags: Vec<i32>,
    changes: [Vec<u32>; 3],
}

fn push_row(columns: &mut [Vec<u32>; 3], row: [u32; 3]) {
    for (column, value) in columns.iter_mut().zip(row) {
        column.push(value);
    }
}

impl Case {
    fn random(seed: u64) -> Self {
        let mut random = Pcg32::seed_from_u64(seed);
        let mut below = move |end: u32| random.next_u32() % end;
        let mut case = Self::default();
        for activity in 0..below(12) {
            case.add_activity(&mut below);
            for _ in 0..below(3).min(activity) {
                case.add_link(below(activity), activity, below(4), below(4));
            }
        }
        for resource in 0..RESOURCES {
            case.add_resource(resource, &mut below);
        }
        case
    }

    fn add_activity(&mut self, below: &mut impl FnMut(u32) -> u32) {
        let (start, duration) = (below(HORIZON - 4), below(5));
        self.starts.push(start);
        self.durations.push(duration);
        self.demands.extend([(); RESOURCES].map(|()| below(4)));
        let release = start.saturating_sub(below(8));
        let deadline = [start + duration + below(3), NONE, NONE][below(3) as usize];
        let pin = if below(10) == 0 { start } else { NONE };
        push_row(&mut self.windows, [release, deadline, pin]);
    }

    fn add_link(&mut self, from: u32, to: u32, kind: u32, slack: u32) {
        let end = |id: u32, finish: bool| {
            (self.starts[id as usize] + u32::from(finish) * self.durations[id as usize]) as i32
        };
        let distance = end(to, kind >= 2) - end(from, kind.is_multiple_of(2));
        self.lags.push(distance - slack as i32);
        push_row(&mut self.links, [from, to, kind]);
    }

    fn add_resource(&mut self, resource: usize, below: &mut impl FnMut(u32) -> u32) {
        let load = |time: u32| -> u32 {
            let running = |&id: &usize| (self.starts[id]..self.finish(id)).contains(&time);
            let demand = |id: usize| self.demands[id * RESOURCES + resource];
            (0..self.starts.len()).filter(running).map(demand).sum()
        };
        let loads: Vec<u32> = (0..HORIZON).map(load).collect();
        let mut from = 0;
        for stretch in loads.chunks(1 + below(HORIZON) as usize) {
            let capacity = stretch.iter().max().unwrap() + below(2);
            match from {
                0 => self.capacities.push(capacity),
                _ => push_row(&mut self.changes, [resource as u32, from, capacity]),
            }
            from += stretch.len() as u32;
        }
    }

    fn finish(&self, activity: usize) -> u32 {
        self.starts[activity] + self.durations[activity]
    }

    fn problem(&self) -> Problem<'_> {
        fn slices(columns: &[Vec<u32>; 3]) -> [&[u32]; 3] {
            columns.each_ref().map(Vec::as_slice)
        }
        let mut all = Arrays::EMPTY;
        (all.durations, all.demands) = (&self.durations, &self.demands);
        (all.capacities, all.link_lags) = (&self.capacities, &self.lags);
        [all.releases, all.deadlines, all.pinned_starts] = slices(&self.windows);
        [all.link_predecessors, all.link_successors, all.link_kinds] = slices(&self.links);
        [
            all.change_resources,
            all.change_times,
            all.change_capacities,
        ] = slices(&self.changes);
        Problem::from_arrays(all).unwrap()
    }

    fn check_moved(&self, activity: usize, start: u32) -> Result<u32, Violation> {
        let mut starts = self.starts.clone();
        starts[activity] = start;
        self.problem()
            .check(Schedule::new(&vec![0; starts.len()], &starts))
    }

    fn explanations(&self) -> Vec<Explanation> {
        let (problem, modes) = (self.problem(), vec![0; self.starts.len()]);
        let mut workspace = vec![0xA5; explain_workspace_size(&problem).unwrap()];
        let found = explain(
            &problem,
            Schedule::new(&modes, &self.starts),
            &mut workspace,
        );
        found.unwrap().iter().collect()
    }

    /// With only the named constraint left, the move must still fail.
    fn assert_holds(&self, id: usize, hold: Hold) {
        let (problem, activity, start) = (self.problem(), ActivityId(id as u32), self.starts[id]);
        let mut alone = Self {
            starts: self.starts.clone(),
            durations: self.durations.clone(),
            ..Self::default()
        };
        match hold {
            Hold::Pin => assert_eq!(problem.pinned_start(activity), Some(start)),
            Hold::Release => assert!(start > 0 && problem.release(activity) == start),
            Hold::ProjectStart => assert_eq!(start, 0),
            Hold::Nothing => assert!(self.check_moved(id, start - 1).is_ok()),
            Hold::Link(link) => {
                assert!(problem.links().any(|known| known == link));
                let row = [link.predecessor.0, link.successor.0, link.kind as u32];
                push_row(&mut alone.links, row);
                alone.lags.push(link.lag);
                alone.starts.iter_mut().for_each(|start| *start += 1);
                assert_eq!(
                    alone.check_moved(id, start),
                    Err(Violation::BrokenLink(link))
                );
            }
            Hold::Resource { resource, freed_by } => {
                let ours = |cell: usize| u32::from(cell % RESOURCES == resource.index());
                let demands = self.demands.iter().enumerate();
                alone.demands = demands.map(|(cell, demand)| demand * ours(cell)).collect();
                (alone.capacities, alone.changes) = (self.capacities.clone(), self.changes.clone());
                let overload = Violation::Overloaded(resource, start - 1);
                assert_eq!(alone.check_moved(id, start - 1), Err(overload));
                let frees = |other: usize| {
                    let demand = self.demands[other * RESOURCES + resource.index()];
                    self.finish(other) == start && self.durations[other] * demand > 0
                };
                match freed_by {
                    Some(other) => assert!(frees(other.index())),
                    None => assert!(!(0..self.starts.len()).any(frees)),
                }
            }
            other => panic!("untested hold {other:?}"),
        }
    }
}

fn cases() -> impl Iterator<Item = Case> {
    (0..3000).map(Case::random)
}

#[test]
fn float_is_how_far_an_activity_slides_before_something_breaks() {
    for case in cases() {
        for (id, explanation) in case.explanations().iter().enumerate() {
            let unmoved = case.check_moved(id, case.starts[id]);
            let later = case.starts[id] + 1..;
            let steps = later.take_while(|&start| case.check_moved(id, start) == unmoved);
            assert_eq!(
                explanation.float as usize,
                steps.count(),
                "{id} in {case:?}"
            );
        }
    }
}

#[test]
fn the_named_hold_alone_stops_an_earlier_start() {
    let mut kinds = std::collections::HashSet::new();
    for case in cases() {
        for (id, Explanation { hold, .. }) in case.explanations().into_iter().enumerate() {
            case.assert_holds(id, hold);
            kinds.insert((std::mem::discriminant(&hold), hold.activity().is_some()));
        }
    }
    assert_eq!(
        kinds.len(),
        7,
        "six holds, a resource with and without a freer"
    );
}

#[test]
fn critical_is_what_the_holds_reach_from_the_last_finishes() {
    for case in cases() {
        let (found, count) = (case.explanations(), case.starts.len());
        let makespan = (0..count).map(|id| case.finish(id)).max();
        let mut reached = vec![false; count];
        for last in (0..count).filter(|&id| Some(case.finish(id)) == makespan) {
            let held_by = |&id: &usize| found[id].hold.activity().map(ActivityId::index);
            for id in std::iter::successors(Some(last), held_by).take(count) {
                reached[id] = true;
            }
        }
        assert!(found.iter().map(|one| one.critical).eq(reached), "{case:?}");
    }
}
