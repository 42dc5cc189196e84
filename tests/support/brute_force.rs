//! The true optimum of a tiny project, by trying every mode at every start.

use std::vec::Vec;

use super::plan::Plan;
use crate::NONE;

/// Past any release, change or pin of a tiny project, plus all its durations and lags in a row.
const PERIODS: u32 = 96;

pub fn optimum(plan: &Plan) -> Option<u32> {
    let mut search = Exhaustive {
        plan,
        incoming: plan.incoming(),
        free: plan.capacity_table(PERIODS as usize),
        left: plan.capacities[plan.renewables()..].to_vec(),
        spans: Vec::new(),
        limit: 0,
    };
    // The last moment at which anything is fixed; waiting on after it gains nothing.
    let fixed = plan
        .releases
        .iter()
        .chain(&plan.change_times)
        .chain(&plan.pinned_starts);
    let mut horizon = fixed
        .copied()
        .filter(|&time| time != NONE)
        .max()
        .unwrap_or(0);
    horizon += plan
        .link_lags
        .iter()
        .map(|&lag| lag.max(0) as u32)
        .sum::<u32>();
    horizon += plan.durations.iter().max().unwrap_or(&0) * plan.activities() as u32;
    assert!(horizon < PERIODS);
    (0..=horizon).find(|&limit| {
        search.limit = limit;
        search.completes()
    })
}

struct Exhaustive<'a> {
    plan: &'a Plan,
    incoming: Vec<Vec<usize>>,
    free: Vec<u32>,
    left: Vec<u32>,
    spans: Vec<[u32; 2]>,
    limit: u32,
}

impl Exhaustive<'_> {
    fn completes(&mut self) -> bool {
        let (plan, activity) = (self.plan, self.spans.len());
        if activity == plan.activities() {
            return true;
        }
        let allows = |pin: u32, value: u32| pin == NONE || pin == value;
        for (nth, mode) in (0..).zip(plan.modes(activity)) {
            let duration = plan.durations[mode];
            let links = self.incoming[activity].iter().map(|&link| {
                plan.least_start(
                    link,
                    self.spans[plan.link_predecessors[link] as usize],
                    duration,
                )
            });
            for start in links.fold(plan.releases[activity], u32::max).. {
                if start + duration > self.limit.min(plan.deadlines[activity]) {
                    break;
                }
                if allows(plan.pinned_modes[activity], nth)
                    && allows(plan.pinned_starts[activity], start)
                    && self.completes_with(mode, [start, start + duration])
                {
                    return true;
                }
            }
        }
        false
    }

    fn completes_with(&mut self, mode: usize, span: [u32; 2]) -> bool {
        let width = self.plan.renewables();
        let (held, spent) = self.plan.demands(mode).split_at(width);
        let cells = span[0] as usize * width..span[1] as usize * width;
        let change = |search: &mut Self, apply: fn(u32, u32) -> u32| {
            let free = search.free[cells.clone()]
                .iter_mut()
                .zip(held.iter().cycle());
            let amounts = free.chain(search.left.iter_mut().zip(spent));
            amounts.fold(true, |enough, (amount, &demand)| {
                *amount = apply(*amount, demand);
                enough && (*amount as i32) >= 0
            })
        };
        self.spans.push(span);
        let done = change(self, u32::wrapping_sub) && self.completes();
        self.spans.pop();
        change(self, u32::wrapping_add);
        done
    }
}
