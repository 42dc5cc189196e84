//! A project as plain data, which the reference solvers read without the library's help.

use std::vec::Vec;

use crate::{Arrays, NONE, Problem};

/// Link kinds by number: FS, SS, FF, SF.
const LEAVES_FINISH: [bool; 4] = [true, false, true, false];
const HOLDS_FINISH: [bool; 4] = [false, false, true, true];

/// The same columns as [`Arrays`], all filled in. Renewable resources come first.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub first_modes: Vec<u32>,
    pub durations: Vec<u32>,
    pub demands: Vec<u32>,
    pub capacities: Vec<u32>,
    pub resource_kinds: Vec<u32>,
    pub link_predecessors: Vec<u32>,
    pub link_successors: Vec<u32>,
    pub link_kinds: Vec<u32>,
    pub link_lags: Vec<i32>,
    pub change_resources: Vec<u32>,
    pub change_times: Vec<u32>,
    pub change_capacities: Vec<u32>,
    pub releases: Vec<u32>,
    pub deadlines: Vec<u32>,
    pub pinned_starts: Vec<u32>,
    pub pinned_modes: Vec<u32>,
}

impl Plan {
    pub fn problem(&self) -> Problem<'_> {
        let mut arrays = Arrays::EMPTY;
        macro_rules! borrow {
            ($($column:ident)*) => { $(arrays.$column = &self.$column;)* };
        }
        borrow!(first_modes durations demands capacities resource_kinds link_predecessors);
        borrow!(link_successors link_kinds link_lags change_resources change_times);
        borrow!(change_capacities releases deadlines pinned_starts pinned_modes);
        Problem::from_arrays(arrays).unwrap()
    }

    pub fn activities(&self) -> usize {
        self.first_modes.len()
    }

    pub fn renewables(&self) -> usize {
        self.resource_kinds
            .iter()
            .filter(|&&kind| kind == 0)
            .count()
    }

    pub fn modes(&self, activity: usize) -> core::ops::Range<usize> {
        let end = self.first_modes.get(activity + 1);
        self.first_modes[activity] as usize..end.map_or(self.durations.len(), |&end| end as usize)
    }

    pub fn demands(&self, mode: usize) -> &[u32] {
        &self.demands[mode * self.capacities.len()..][..self.capacities.len()]
    }

    /// A row per period, with each renewable resource's capacity.
    pub fn capacity_table(&self, periods: usize) -> Vec<u32> {
        let width = self.renewables();
        let mut table = self.capacities[..width].repeat(periods);
        for (change, &resource) in self.change_resources.iter().enumerate() {
            for period in self.change_times[change] as usize..periods {
                table[period * width + resource as usize] = self.change_capacities[change];
            }
        }
        table
    }

    /// The least start that a link allows, given its predecessor's start and finish.
    pub fn least_start(&self, link: usize, [start, finish]: [u32; 2], duration: u32) -> u32 {
        let kind = self.link_kinds[link] as usize;
        let from = i64::from(if LEAVES_FINISH[kind] { finish } else { start });
        let own = i64::from(if HOLDS_FINISH[kind] { duration } else { 0 });
        (from + i64::from(self.link_lags[link]) - own).max(0) as u32
    }

    /// Per activity, the links into it.
    pub fn incoming(&self) -> Vec<Vec<usize>> {
        let mut incoming = std::vec![Vec::new(); self.activities()];
        for (link, &successor) in self.link_successors.iter().enumerate() {
            incoming[successor as usize].push(link);
        }
        incoming
    }

    /// Multiplies every time.
    pub fn stretched(mut self, factor: u32) -> Self {
        let times = [
            &mut self.durations,
            &mut self.change_times,
            &mut self.releases,
            &mut self.deadlines,
            &mut self.pinned_starts,
        ];
        for time in times.into_iter().flatten().filter(|time| **time != NONE) {
            *time *= factor;
        }
        for lag in &mut self.link_lags {
            *lag *= factor as i32;
        }
        self
    }
}
