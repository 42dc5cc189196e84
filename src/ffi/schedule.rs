//! Schedules as two arrays, and the questions asked about them.

use super::call::{Call, Outcome, mrcpsp_message};
use super::codes::*;
use super::problem::mrcpsp_problem;
use crate::model::{Error, Problem, ProjectId, Schedule, Violation};

/// The caller's two arrays, known to have room for every activity.
pub(super) struct ScheduleSlot {
    modes: *mut u32,
    starts: *mut u32,
}

impl ScheduleSlot {
    pub(super) fn write(&self, schedule: Schedule<'_>) {
        for (index, (&mode, &start)) in schedule.modes().iter().zip(schedule.starts()).enumerate() {
            // SAFETY: both arrays have room for the problem that this schedule belongs to.
            unsafe {
                self.modes.add(index).write(mode);
                self.starts.add(index).write(start);
            }
        }
    }
}

impl Call {
    /// The arrays are null or have `count` entries.
    pub(super) unsafe fn schedule_slot(
        &self,
        (modes, starts, count): (*mut u32, *mut u32, u32),
        activities: usize,
    ) -> Outcome<ScheduleSlot> {
        self.room("modes", modes, count, activities)?;
        self.room("starts", starts, count, activities)?;
        Ok(ScheduleSlot { modes, starts })
    }

    pub(super) unsafe fn schedule<'a>(
        &self,
        (modes, starts, count): (*const u32, *const u32, u32),
        activities: usize,
    ) -> Outcome<Schedule<'a>> {
        let count = count as usize;
        if count > activities {
            return Err(self.refuse(&Error::InvalidSchedule(Violation::TooLong)));
        }
        // SAFETY: by the contract, both arrays have `count` entries.
        unsafe {
            let modes = self.array("modes", modes, count)?;
            Ok(Schedule::new(modes, self.array("starts", starts, count)?))
        }
    }

    /// A finish needs a duration, but no more of the schedule has to be valid.
    fn require_known_modes(&self, problem: &Problem<'_>, schedule: Schedule<'_>) -> Outcome {
        for id in problem.activities() {
            let mode = schedule.mode(id);
            if schedule.start(id) != MRCPSP_NONE && mode.index() >= problem.modes(id).len() {
                return Err(self.refuse(&Error::InvalidSchedule(Violation::UnknownMode(id, mode))));
            }
        }
        Ok(())
    }
}

/// Gives the makespan of a valid schedule; `makespan` may be NULL. For any other, it returns
/// `MRCPSP_ERROR_INVALID_SCHEDULE` and the message names the first broken constraint.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mrcpsp_check(
    problem: *const mrcpsp_problem,
    modes: *const u32,
    starts: *const u32,
    count: u32,
    makespan: *mut u32,
    message: *mut mrcpsp_message,
) -> mrcpsp_code {
    // SAFETY: the header's contract.
    unsafe {
        Call::run(message, |call| {
            let problem = call.problem(problem)?;
            let schedule = call.schedule((modes, starts, count), problem.activities().len())?;
            let length = call.forward(problem.check(schedule).map_err(Error::InvalidSchedule))?;
            if !makespan.is_null() {
                call.require("makespan", makespan)?;
                makespan.write(length);
            }
            Ok(())
        })
    }
}

/// Writes each activity's finish, the first period after it, to the `count` entries of `finishes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mrcpsp_schedule_finishes(
    problem: *const mrcpsp_problem,
    modes: *const u32,
    starts: *const u32,
    count: u32,
    finishes: *mut u32,
    message: *mut mrcpsp_message,
) -> mrcpsp_code {
    // SAFETY: the header's contract.
    unsafe {
        Call::run(message, |call| {
            let problem = call.problem(problem)?;
            let activities = problem.activities();
            let schedule = call.schedule((modes, starts, count), activities.len())?;
            call.require_known_modes(&problem, schedule)?;
            call.room("finishes", finishes, count, activities.len())?;
            for id in activities {
                (finishes.add(id.index())).write(schedule.finish(&problem, id));
            }
            Ok(())
        })
    }
}

/// Gives the latest finish among the activities whose entry in `projects` is `project`, or
/// `MRCPSP_NONE` if there are none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mrcpsp_schedule_project_finish(
    problem: *const mrcpsp_problem,
    modes: *const u32,
    starts: *const u32,
    count: u32,
    project: u32,
    finish: *mut u32,
    message: *mut mrcpsp_message,
) -> mrcpsp_code {
    // SAFETY: the header's contract.
    unsafe {
        Call::run(message, |call| {
            let problem = call.problem(problem)?;
            let schedule = call.schedule((modes, starts, count), problem.activities().len())?;
            call.require_known_modes(&problem, schedule)?;
            call.require("finish", finish)?;
            let latest = schedule.project_finish(&problem, ProjectId(project));
            finish.write(latest.unwrap_or(MRCPSP_NONE));
            Ok(())
        })
    }
}
