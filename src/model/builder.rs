//! Builds a problem piece by piece, with or without an allocator.

use super::storage::{Column, DemandTable};
use super::{
    ActivityId, Arrays, Error, Fixed, Limit, Link, ModeId, NONE, Problem, ProjectId, ResourceId,
    ResourceKind, Storage,
};

/// One way to do an activity.
#[derive(Clone, Copy, Debug)]
pub struct Mode<'a> {
    duration: u32,
    demands: &'a [(ResourceId, u32)],
}

impl<'a> Mode<'a> {
    /// A mode that takes `duration` periods and needs these amounts of these resources.
    /// Amounts of a resource that is listed twice add up.
    pub const fn new(duration: u32, demands: &'a [(ResourceId, u32)]) -> Self {
        Self { duration, demands }
    }
}

/// A builder that needs no allocator. Its `new` is `const`, so a large one can be a `static`.
pub type FixedBuilder<
    const ACTIVITIES: usize,
    const MODES: usize,
    const RESOURCES: usize,
    const LINKS: usize,
    const CHANGES: usize = 0,
> = BuilderIn<Fixed<ACTIVITIES, MODES, RESOURCES, LINKS, CHANGES>>;

/// A problem under construction; use it as `Builder` or [`FixedBuilder`].
///
/// A call that fails changes nothing.
pub struct BuilderIn<S: Storage> {
    first_modes: S::PerActivity,
    releases: S::PerActivity,
    deadlines: S::PerActivity,
    pinned_starts: S::PerActivity,
    pinned_modes: S::PerActivity,
    projects: S::PerActivity,
    durations: S::PerMode,
    demands: S::Demands,
    capacities: S::PerResource,
    resource_kinds: S::PerResource,
    link_predecessors: S::PerLink<u32>,
    link_successors: S::PerLink<u32>,
    link_kinds: S::PerLink<u32>,
    link_lags: S::PerLink<i32>,
    change_resources: S::PerChange,
    change_times: S::PerChange,
    change_capacities: S::PerChange,
}

impl<S: Storage> BuilderIn<S> {
    /// A builder with nothing in it.
    pub const fn new() -> Self {
        Self {
            first_modes: Column::EMPTY,
            releases: Column::EMPTY,
            deadlines: Column::EMPTY,
            pinned_starts: Column::EMPTY,
            pinned_modes: Column::EMPTY,
            projects: Column::EMPTY,
            durations: Column::EMPTY,
            demands: DemandTable::EMPTY,
            capacities: Column::EMPTY,
            resource_kinds: Column::EMPTY,
            link_predecessors: Column::EMPTY,
            link_successors: Column::EMPTY,
            link_kinds: Column::EMPTY,
            link_lags: Column::EMPTY,
            change_resources: Column::EMPTY,
            change_times: Column::EMPTY,
            change_capacities: Column::EMPTY,
        }
    }

    /// Adds a resource of which `capacity` units are there in every period.
    pub fn add_renewable(&mut self, capacity: u32) -> Result<ResourceId, Error> {
        self.add_resource(ResourceKind::Renewable, capacity)
    }

    /// Adds a resource of which the whole problem may spend `budget` units.
    pub fn add_nonrenewable(&mut self, budget: u32) -> Result<ResourceId, Error> {
        self.add_resource(ResourceKind::Nonrenewable, budget)
    }

    /// Gives a renewable resource another capacity from a time on. Each resource's changes
    /// must come in rising order of time.
    pub fn add_capacity_change(
        &mut self,
        resource: ResourceId,
        from: u32,
        capacity: u32,
    ) -> Result<(), Error> {
        let kind = self.resource_kinds.get(resource.index());
        if *kind.ok_or(Error::UnknownResource(resource))? != ResourceKind::Renewable as u32 {
            return Err(Error::BudgetChanges(resource));
        }
        let owners = &self.change_resources;
        let at = owners.partition_point(|&owner| owner <= resource.0);
        if at > 0 && owners[at - 1] == resource.0 && self.change_times[at - 1] >= from {
            return Err(Error::ChangesOutOfOrder(resource));
        }
        make_room(owners, 1, Limit::CapacityChanges, "capacity changes")?;
        self.admit_demands(1, 0)?;
        self.change_resources.insert_at(at, resource.0);
        self.change_times.insert_at(at, from);
        self.change_capacities.insert_at(at, capacity);
        Ok(())
    }

    /// Adds an activity that is done in exactly one of these modes.
    pub fn add_activity(&mut self, modes: &[Mode<'_>]) -> Result<ActivityId, Error> {
        let activity = ActivityId(self.first_modes.len() as u32);
        if modes.is_empty() {
            return Err(Error::NoModes(activity));
        }
        let mut demands = modes.iter().flat_map(|mode| mode.demands);
        if let Some(&(unknown, _)) = demands.find(|(id, _)| id.index() >= self.capacities.len()) {
            return Err(Error::UnknownResource(unknown));
        }
        Limit::ModesPerActivity.admit(modes.len() as u64)?;
        make_room(&self.first_modes, 1, Limit::Activities, "activities")?;
        make_room(&self.durations, modes.len(), Limit::Modes, "modes")?;
        self.admit_demands(modes.len(), 0)?;

        self.first_modes.append_one(self.durations.len() as u32);
        self.releases.append_one(0);
        self.deadlines.append_one(NONE);
        self.pinned_starts.append_one(NONE);
        self.pinned_modes.append_one(NONE);
        self.projects.append_one(NONE);
        for mode in modes {
            self.durations.append_one(mode.duration);
            let row = self.demands.add_row();
            for &(resource, amount) in mode.demands {
                row[resource.index()] = row[resource.index()].saturating_add(amount);
            }
        }
        Ok(activity)
    }

    /// Adds a link between two activities that are already there.
    pub fn add_link(&mut self, link: Link) -> Result<(), Error> {
        self.known(link.predecessor)?;
        self.known(link.successor)?;
        make_room(&self.link_kinds, 1, Limit::Links, "links")?;
        self.link_predecessors.append_one(link.predecessor.0);
        self.link_successors.append_one(link.successor.0);
        self.link_kinds.append_one(link.kind as u32);
        self.link_lags.append_one(link.lag);
        Ok(())
    }

    /// Sets the earliest start.
    pub fn set_release(&mut self, activity: ActivityId, release: u32) -> Result<(), Error> {
        let index = self.known(activity)?;
        self.releases[index] = release;
        Ok(())
    }

    /// Sets the latest finish.
    pub fn set_deadline(&mut self, activity: ActivityId, deadline: u32) -> Result<(), Error> {
        let index = self.known(activity)?;
        self.deadlines[index] = deadline;
        Ok(())
    }

    /// Fixes the start. Links, the release and the deadline still apply.
    pub fn pin_start(&mut self, activity: ActivityId, start: u32) -> Result<(), Error> {
        let index = self.known(activity)?;
        Limit::Horizon.admit(start.into())?;
        self.pinned_starts[index] = start;
        Ok(())
    }

    /// Fixes the mode.
    pub fn pin_mode(&mut self, activity: ActivityId, mode: ModeId) -> Result<(), Error> {
        let index = self.known(activity)?;
        let arrays = self.arrays();
        if mode.index() >= arrays.first_mode(index + 1) - arrays.first_mode(index) {
            return Err(Error::UnknownMode(activity, mode));
        }
        self.pinned_modes[index] = mode.0;
        Ok(())
    }

    /// Puts the activity in a project, whose finish a schedule can then report.
    pub fn set_project(&mut self, activity: ActivityId, project: ProjectId) -> Result<(), Error> {
        let index = self.known(activity)?;
        self.projects[index] = project.0;
        Ok(())
    }

    /// The problem as built so far. Finding a cycle takes memory, so the solver reports that.
    pub fn problem(&self) -> Problem<'_> {
        Problem::already_valid(self.arrays(), self.demands.stride())
    }

    fn arrays(&self) -> Arrays<'_> {
        Arrays {
            first_modes: &self.first_modes,
            durations: &self.durations,
            demands: self.demands.cells(),
            capacities: &self.capacities,
            resource_kinds: &self.resource_kinds,
            link_predecessors: &self.link_predecessors,
            link_successors: &self.link_successors,
            link_kinds: &self.link_kinds,
            link_lags: &self.link_lags,
            change_resources: &self.change_resources,
            change_times: &self.change_times,
            change_capacities: &self.change_capacities,
            releases: &self.releases,
            deadlines: &self.deadlines,
            pinned_starts: &self.pinned_starts,
            pinned_modes: &self.pinned_modes,
            projects: &self.projects,
        }
    }

    fn add_resource(&mut self, kind: ResourceKind, capacity: u32) -> Result<ResourceId, Error> {
        let count = self.capacities.len();
        make_room(&self.capacities, 1, Limit::Resources, "resources")?;
        self.admit_demands(0, 1)?;
        self.capacities.append_one(capacity);
        self.resource_kinds.append_one(kind as u32);
        self.demands.widen_to(count + 1, self.durations.len());
        Ok(ResourceId(count as u32))
    }

    fn admit_demands(&self, more_rows: usize, more_resources: usize) -> Result<(), Error> {
        let rows = self.durations.len() + self.change_times.len() + more_rows;
        Limit::Demands.admit(rows as u64 * (self.capacities.len() + more_resources) as u64)
    }

    fn known(&self, activity: ActivityId) -> Result<usize, Error> {
        let index = Some(activity.index()).filter(|&index| index < self.first_modes.len());
        index.ok_or(Error::UnknownActivity(activity))
    }
}

impl<S: Storage> Default for BuilderIn<S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<S: Storage> core::fmt::Debug for BuilderIn<S> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.arrays().fmt(f)
    }
}

fn make_room(
    column: &impl Column<u32>,
    more: usize,
    limit: Limit,
    what: &'static str,
) -> Result<(), Error> {
    if column.room() < more {
        return Err(Error::BuilderFull(what));
    }
    limit.admit((column.len() + more) as u64)
}
