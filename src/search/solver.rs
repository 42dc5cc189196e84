//! The stepping solver. So far only its interface: it builds no schedule and says so.

use super::{Progress, Reason, Settings, Status};
use crate::model::arena::Arena;
use crate::model::network::Network;
use crate::model::{Error, Problem, Schedule};

/// A search in progress, inside a workspace that the caller owns.
pub struct Solver<'a> {
    problem: Problem<'a>,
}

impl<'a> Solver<'a> {
    /// The bytes of workspace that this problem and these settings need, at any alignment.
    pub fn workspace_size(problem: &Problem<'_>, settings: &Settings) -> Result<usize, Error> {
        settings.validate()?;
        let mut arena = Arena::new(&mut []);
        Network::carve(&mut arena, problem, false);
        arena.take::<u32>(problem.activities().len());
        arena.needed()
    }

    /// Sets up a search. What the workspace holds beforehand does not matter.
    pub fn new(
        problem: &Problem<'a>,
        settings: &Settings,
        workspace: &'a mut [u8],
    ) -> Result<Self, Error> {
        settings.validate()?;
        let mut arena = Arena::new(workspace);
        let mut network = Network::carve(&mut arena, problem, false);
        let waiting = arena.take(problem.activities().len());
        arena.finish()?;
        network.fill(problem, waiting)?;
        Ok(Self { problem: *problem })
    }

    /// Offers a schedule to start from, at any time. After a valid one, the best schedule is
    /// never longer. A broken one lends its modes and order; it may hold `NONE`.
    pub fn warm_start(&mut self, schedule: Schedule<'_>) -> Result<(), Error> {
        match schedule.starts().len() > self.problem.activities().len() {
            true => Err(Error::WrongLength("the warm start")),
            false => Ok(()),
        }
    }

    /// Does about as much work as generating this many schedules.
    pub fn step(&mut self, _schedules: u32) -> Progress {
        self.progress()
    }

    /// Steps to the end. Without a budget in the settings, it picks one from the problem's size.
    pub fn run(&mut self) -> Progress {
        self.progress()
    }

    /// Where the search stands.
    pub fn progress(&self) -> Progress {
        Progress {
            status: Status::Unknown,
            makespan: None,
            lower_bound: 0,
            schedules: 0,
            reason: Some(Reason::NotStarted),
            finished: true,
        }
    }

    /// The best schedule so far. It is always valid.
    pub fn best(&self) -> Option<Schedule<'_>> {
        None
    }
}
