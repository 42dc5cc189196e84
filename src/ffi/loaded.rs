//! A project that has been read, with its texts in the form that C needs.

use core::ffi::c_char;
use core::ptr;
use std::ffi::CString;
use std::vec::Vec;

use super::problem::mrcpsp_problem;
use crate::formats::Project;

/// An array of C strings, some of which may be null.
pub(super) struct Texts {
    pointers: Vec<*const c_char>,
    _owners: Vec<Option<CString>>,
}

impl Texts {
    fn new<'a>(texts: impl Iterator<Item = Option<&'a str>>) -> Self {
        let convert = |text: &str| CString::new(text.replace('\0', "\u{FFFD}")).ok();
        let owners: Vec<_> = texts.map(|text| text.and_then(convert)).collect();
        let pointer = |owner: &Option<CString>| owner.as_ref().map_or(ptr::null(), |c| c.as_ptr());
        Self {
            pointers: owners.iter().map(pointer).collect(),
            _owners: owners,
        }
    }

    pub(super) fn get(&self, index: u32) -> *const c_char {
        let pointer = self.pointers.get(index as usize);
        pointer.copied().unwrap_or(ptr::null())
    }
}

#[repr(C)]
pub(super) struct Loaded {
    /// First, as in a solver's workspace.
    pub(super) seal: usize,
    pub(super) project: Project,
    pub(super) warnings: Texts,
    pub(super) project_ids: Texts,
    pub(super) activity_names: Texts,
    pub(super) mode_names: Texts,
    pub(super) name: Texts,
    activity_ids: Texts,
    resource_ids: Texts,
}

impl Loaded {
    pub(super) fn new(project: Project) -> Self {
        let problem = project.problem();
        let (activities, resources) = (problem.activities(), problem.resources());
        let modes =
            (activities.clone()).flat_map(|id| problem.modes(id).map(move |mode| (id, mode)));
        Self {
            seal: 0,
            warnings: Texts::new(project.warnings().iter().map(|text| Some(text.as_str()))),
            project_ids: Texts::new(project.projects().map(|(_, id)| Some(id))),
            activity_names: Texts::new(activities.clone().map(|id| project.activity_name(id))),
            mode_names: Texts::new(modes.map(|(id, mode)| project.mode_name(id, mode))),
            name: Texts::new([project.name()].into_iter()),
            activity_ids: Texts::new(activities.map(|id| Some(project.activity_id(id)))),
            resource_ids: Texts::new(resources.map(|id| Some(project.resource_id(id)))),
            project,
        }
    }

    /// The heap builder keeps its rows of demands without gaps, as C expects them.
    pub(super) fn problem(&self) -> mrcpsp_problem {
        let problem = self.project.problem();
        let arrays = problem.arrays;
        mrcpsp_problem {
            size: 0,
            activity_count: problem.activities().len() as u32,
            mode_count: arrays.durations.len() as u32,
            resource_count: arrays.capacities.len() as u32,
            link_count: arrays.link_predecessors.len() as u32,
            change_count: arrays.change_times.len() as u32,
            first_modes: start_of(arrays.first_modes),
            durations: start_of(arrays.durations),
            demands: start_of(arrays.demands),
            capacities: start_of(arrays.capacities),
            resource_kinds: start_of(arrays.resource_kinds),
            link_predecessors: start_of(arrays.link_predecessors),
            link_successors: start_of(arrays.link_successors),
            link_kinds: start_of(arrays.link_kinds),
            link_lags: start_of(arrays.link_lags),
            change_resources: start_of(arrays.change_resources),
            change_times: start_of(arrays.change_times),
            change_capacities: start_of(arrays.change_capacities),
            releases: start_of(arrays.releases),
            deadlines: start_of(arrays.deadlines),
            pinned_starts: start_of(arrays.pinned_starts),
            pinned_modes: start_of(arrays.pinned_modes),
            projects: start_of(arrays.projects),
            activity_names: start_of(&self.activity_ids.pointers),
            resource_names: start_of(&self.resource_ids.pointers),
        }
    }
}

fn start_of<T>(array: &[T]) -> *const T {
    match array {
        [] => ptr::null(),
        _ => array.as_ptr(),
    }
}
