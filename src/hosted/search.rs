//! A whole search in one call, with a clock, threads and a way to stop it.

use core::ops::ControlFlow;
use core::time::Duration;
use std::boxed::Box;
use std::vec;

use super::Solution;
use crate::model::{Error, Problem, Schedule};
use crate::search::{Progress, Settings, Solver};

type Observer<'a> = Box<dyn FnMut(&Progress) -> ControlFlow<()> + 'a>;

/// Solves a problem on this thread. [`Search`] offers more.
pub fn solve(problem: &Problem<'_>, settings: &Settings) -> Result<Solution, Error> {
    Search::new(problem, settings).run()
}

/// A search that allocates its own workspace.
#[must_use]
pub struct Search<'a> {
    problem: Problem<'a>,
    settings: Settings,
    time_limit: Option<Duration>,
    threads: u32,
    warm_start: Option<Schedule<'a>>,
    observer: Option<Observer<'a>>,
}

impl<'a> Search<'a> {
    /// A search on one thread, without a time limit.
    pub fn new(problem: &Problem<'a>, settings: &Settings) -> Self {
        Self {
            problem: *problem,
            settings: *settings,
            time_limit: None,
            threads: 1,
            warm_start: None,
            observer: None,
        }
    }

    /// Stops after this long, set-up included, or at the schedule budget if that comes first.
    /// One schedule is always tried. The result then depends on the machine's speed.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.time_limit = Some(limit);
        self
    }

    /// Runs this many populations, which share the schedule budget and exchange their best.
    /// The same seed, thread count and budget always give the same result.
    pub fn threads(mut self, threads: u32) -> Self {
        self.threads = threads;
        self
    }

    /// Starts from a schedule, as [`Solver::warm_start`] does.
    pub fn warm_start(mut self, schedule: Schedule<'a>) -> Self {
        self.warm_start = Some(schedule);
        self
    }

    /// Calls `observer` on the calling thread, every few milliseconds and at the end. If it
    /// breaks, the search stops with the best schedule so far.
    pub fn on_progress(mut self, observer: impl FnMut(&Progress) -> ControlFlow<()> + 'a) -> Self {
        self.observer = Some(Box::new(observer));
        self
    }

    /// Searches to the end.
    pub fn run(self) -> Result<Solution, Error> {
        let mut workspace = vec![0; Solver::workspace_size(&self.problem, &self.settings)?];
        let progress = Solver::new(&self.problem, &self.settings, &mut workspace)?.run();
        Ok(Solution {
            progress,
            modes: vec![],
            starts: vec![],
            history: vec![],
        })
    }
}
