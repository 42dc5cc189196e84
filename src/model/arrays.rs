//! A problem as parallel arrays: the layout that C shares and flash can hold.

use super::{ActivityId, Error, Limit, LinkKind, ModeId, ResourceId, ResourceKind};

/// In an array: no deadline, no pin, no project, or no place in a warm start.
pub const NONE: u32 = u32::MAX;

/// The raw form of a [`Problem`](super::Problem), for data that is already in tables or is
/// constant. Start from [`Arrays::EMPTY`]; an array marked optional may stay empty.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Arrays<'a> {
    /// Per activity, optional: where its modes begin in `durations`. Without it each
    /// activity has one mode.
    pub first_modes: &'a [u32],
    /// Per mode, the modes of activity 0 first.
    pub durations: &'a [u32],
    /// A row per mode with an entry per resource.
    pub demands: &'a [u32],
    /// Per resource: units per period, or the whole budget.
    pub capacities: &'a [u32],
    /// Per resource, optional: a [`ResourceKind`] as a number. Without it all are renewable.
    pub resource_kinds: &'a [u32],
    /// Per link.
    pub link_predecessors: &'a [u32],
    /// Per link.
    pub link_successors: &'a [u32],
    /// Per link, optional: a [`LinkKind`] as a number.
    pub link_kinds: &'a [u32],
    /// Per link, optional.
    pub link_lags: &'a [i32],
    /// Per capacity change, sorted by resource and then by time.
    pub change_resources: &'a [u32],
    /// Per capacity change: when it takes effect.
    pub change_times: &'a [u32],
    /// Per capacity change: the capacity until the resource's next change.
    pub change_capacities: &'a [u32],
    /// Per activity, optional: the earliest start.
    pub releases: &'a [u32],
    /// Per activity, optional: the latest finish, or [`NONE`].
    pub deadlines: &'a [u32],
    /// Per activity, optional: the fixed start, or [`NONE`].
    pub pinned_starts: &'a [u32],
    /// Per activity, optional: the fixed mode, or [`NONE`].
    pub pinned_modes: &'a [u32],
    /// Per activity, optional: its project, or [`NONE`].
    pub projects: &'a [u32],
}

impl Arrays<'_> {
    /// A problem with nothing in it.
    pub const EMPTY: Self = Self {
        first_modes: &[],
        durations: &[],
        demands: &[],
        capacities: &[],
        resource_kinds: &[],
        link_predecessors: &[],
        link_successors: &[],
        link_kinds: &[],
        link_lags: &[],
        change_resources: &[],
        change_times: &[],
        change_capacities: &[],
        releases: &[],
        deadlines: &[],
        pinned_starts: &[],
        pinned_modes: &[],
        projects: &[],
    };

    pub(super) fn activity_count(&self) -> usize {
        match self.first_modes.len() {
            0 => self.durations.len(),
            count => count,
        }
    }

    /// Where the activity's modes begin; one past the last activity, where all modes end.
    pub(super) fn first_mode(&self, activity: usize) -> usize {
        match self.first_modes.get(activity) {
            Some(&first) => first as usize,
            None if self.first_modes.is_empty() => activity,
            None => self.durations.len(),
        }
    }

    /// Everything but cycles, which take memory to find.
    pub(super) fn validate(&self) -> Result<(), Error> {
        self.validate_sizes()?;
        self.validate_lengths()?;
        self.validate_indices()?;
        self.validate_modes()?;
        self.validate_changes()
    }

    fn validate_sizes(&self) -> Result<(), Error> {
        let (modes, changes) = (self.durations.len(), self.change_times.len());
        for (limit, count) in [
            (Limit::Activities, self.activity_count()),
            (Limit::Modes, modes),
            (Limit::Resources, self.capacities.len()),
            (Limit::Links, self.link_predecessors.len()),
            (Limit::CapacityChanges, changes),
        ] {
            limit.admit(count as u64)?;
        }
        Limit::Demands.admit(((modes + changes) * self.capacities.len()) as u64)
    }

    fn validate_lengths(&self) -> Result<(), Error> {
        let required = |name: &'static str, length: usize, expected: usize| match length {
            _ if length == expected => Ok(()),
            _ => Err(Error::WrongLength(name)),
        };
        let optional = |name: &'static str, length: usize, expected: usize| match length {
            0 => Ok(()),
            _ => required(name, length, expected),
        };
        let (activities, resources) = (self.activity_count(), self.capacities.len());
        let (links, changes) = (self.link_predecessors.len(), self.change_times.len());
        let demands = self.durations.len() * resources;
        required("demands", self.demands.len(), demands)?;
        required("link_successors", self.link_successors.len(), links)?;
        required("change_resources", self.change_resources.len(), changes)?;
        required("change_capacities", self.change_capacities.len(), changes)?;
        optional("resource_kinds", self.resource_kinds.len(), resources)?;
        optional("link_kinds", self.link_kinds.len(), links)?;
        optional("link_lags", self.link_lags.len(), links)?;
        optional("releases", self.releases.len(), activities)?;
        optional("deadlines", self.deadlines.len(), activities)?;
        optional("pinned_starts", self.pinned_starts.len(), activities)?;
        optional("pinned_modes", self.pinned_modes.len(), activities)?;
        optional("projects", self.projects.len(), activities)
    }

    fn validate_indices(&self) -> Result<(), Error> {
        let (activities, resources) = (self.activity_count(), self.capacities.len());
        let first_of_all = self.first_modes.get(..1).unwrap_or_default();
        all_below("first_modes", first_of_all, 1)?;
        all_below("first_modes", self.first_modes, self.durations.len() + 1)?;
        all_below("resource_kinds", self.resource_kinds, 2)?;
        all_below("link_predecessors", self.link_predecessors, activities)?;
        all_below("link_successors", self.link_successors, activities)?;
        all_below("link_kinds", self.link_kinds, LinkKind::ALL.len())?;
        all_below("change_resources", self.change_resources, resources)
    }

    fn validate_modes(&self) -> Result<(), Error> {
        for index in 0..self.activity_count() {
            let activity = ActivityId(index as u32);
            let modes = (self.first_mode(index)..self.first_mode(index + 1)).len();
            if modes == 0 {
                return Err(Error::NoModes(activity));
            }
            Limit::ModesPerActivity.admit(modes as u64)?;
            if let Some(pinned) = entry(self.pinned_modes, activity)
                && pinned as usize >= modes
            {
                return Err(Error::UnknownMode(activity, ModeId(pinned)));
            }
        }
        Ok(())
    }

    fn validate_changes(&self) -> Result<(), Error> {
        let mut previous = None;
        for (&resource, &time) in self.change_resources.iter().zip(self.change_times) {
            let kind = self.resource_kinds.get(resource as usize);
            if kind == Some(&(ResourceKind::Nonrenewable as u32)) {
                return Err(Error::BudgetChanges(ResourceId(resource)));
            }
            if previous.replace((resource, time)) >= Some((resource, time)) {
                return Err(Error::ChangesOutOfOrder(ResourceId(resource)));
            }
        }
        Ok(())
    }
}

/// An activity's entry in an optional array.
pub(super) fn entry(array: &[u32], activity: ActivityId) -> Option<u32> {
    let value = array.get(activity.index());
    value.copied().filter(|&value| value != NONE)
}

fn all_below(array: &'static str, values: &[u32], end: usize) -> Result<(), Error> {
    match (0..).zip(values).find(|&(_, &value)| value as usize >= end) {
        Some((index, &value)) => Err(Error::InvalidEntry {
            array,
            index,
            value,
        }),
        None => Ok(()),
    }
}
