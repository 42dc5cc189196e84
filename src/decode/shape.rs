//! What a problem's data allow: its unit of time, its horizon and its fastest decoder.

use crate::model::{Limit, LinkKind, Problem, ResourceId, ResourceKind};

/// The lanes hold this many periods per activity, and a few more for small problems. A longer
/// horizon takes the breakpoints, so memory never grows with durations past this.
const LANE_PERIODS_PER_ACTIVITY: usize = 64;
const SPARE_LANE_PERIODS: usize = 512;

/// Firmware leaves the lanes out: without vector instructions they cost more memory and flash
/// than they save time.
pub(super) const HAS_LANES: bool = cfg!(not(target_os = "none"));

/// The resource profile and kernel in use. All give the same schedules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Path {
    Breakpoints,
    PortableLanes,
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    VectorLanes,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) activities: usize,
    pub(crate) modes: usize,
    pub(crate) renewables: usize,
    pub(crate) budgets: usize,
    pub(crate) changes: usize,
    /// Every time in the problem is a multiple of this, so some best schedule's times are too.
    /// The decoder and the search count in it.
    pub(crate) unit: u32,
    /// If there is any schedule, a best one ends by then.
    pub(crate) horizon: u32,
    /// Only finish-to-start links without lag, constant capacities and no fixed times: then any
    /// list in link order gives a valid schedule, in either direction, and no pass checks it.
    pub(crate) plain: bool,
    pub(crate) path: Path,
}

impl Shape {
    pub(crate) fn of(problem: &Problem<'_>) -> Self {
        let arrays = &problem.arrays;
        let pins = problem.activities();
        let pins = pins.filter_map(|id| problem.pinned_start(id));
        let moments = arrays.releases.iter().chain(arrays.change_times);
        let moments = moments.copied().chain(pins.clone());

        let mut unit = 0;
        let (mut last_moment, mut serial_length) = (0, 0_u64);
        for moment in moments {
            unit = greatest_common_divisor(moment, unit);
            last_moment = last_moment.max(moment);
        }
        for &lag in arrays.link_lags {
            unit = greatest_common_divisor(lag.unsigned_abs(), unit);
            serial_length += lag.max(0) as u64;
        }
        for activity in problem.activities() {
            let mut longest = 0;
            for &duration in &arrays.durations[problem.mode_rows(activity)] {
                unit = greatest_common_divisor(duration, unit);
                longest = longest.max(duration);
            }
            serial_length += u64::from(longest);
        }
        let unit = unit.max(1);
        let needed = serial_length + u64::from(last_moment);
        let limit = u64::from(Limit::Horizon.most());
        let horizon = needed.min(limit) as u32 / unit;

        let fixes_times = last_moment > 0
            || pins.count() + arrays.change_times.len() > 0
            || problem
                .activities()
                .any(|id| problem.deadline(id).is_some());
        let simple_links = problem
            .links()
            .all(|link| link.kind == LinkKind::FinishStart && link.lag == 0);

        let activities = problem.activities().len();
        let renewables = problem.resources_of(ResourceKind::Renewable);
        let fits_lanes = HAS_LANES
            && horizon as usize <= LANE_PERIODS_PER_ACTIVITY * activities + SPARE_LANE_PERIODS
            // One value is kept back for demands that can never be met.
            && (renewables.clone()).all(|id| peak_capacity(problem, id) < u32::from(u8::MAX));
        Self {
            activities,
            modes: arrays.durations.len(),
            renewables: renewables.count(),
            budgets: problem.resources_of(ResourceKind::Nonrenewable).count(),
            changes: arrays.change_times.len(),
            unit,
            horizon,
            plain: simple_links && !fixes_times && needed <= limit,
            path: if fits_lanes {
                fastest_lanes()
            } else {
                Path::Breakpoints
            },
        }
    }
}

fn fastest_lanes() -> Path {
    #[cfg(target_arch = "x86_64")]
    if super::avx2::Avx2::detect().is_some() {
        return Path::VectorLanes;
    }
    Path::PortableLanes
}

pub(super) fn peak_capacity(problem: &Problem<'_>, resource: ResourceId) -> u32 {
    let changes = problem.capacity_changes(resource);
    changes.fold(problem.capacity(resource), |peak, (_, to)| peak.max(to))
}

fn greatest_common_divisor(mut value: u32, mut divisor: u32) -> u32 {
    while divisor > 1 {
        (value, divisor) = (divisor, value % divisor);
    }
    if divisor == 1 { 1 } else { value }
}
