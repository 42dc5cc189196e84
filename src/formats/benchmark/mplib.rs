//! MPLIB's format: shared capacities, then projects, each with a release date and its jobs.

use super::jobs::{Links, read_mode, read_resources};
use super::scanner::Scanner;
use crate::formats::draft::Draft;
use crate::formats::prelude::*;
use crate::model::{Limit, Link, ResourceKind};

pub(in crate::formats) fn read_mplib<'t>(text: &'t str, draft: &mut Draft<'t>) -> Result<()> {
    let scanner = &mut Scanner::new(text);
    let projects = scanner.count("number of projects", Limit::Activities)?;
    let resources = scanner.count("number of resources", Limit::Resources)?;
    read_resources(scanner, draft, ResourceKind::Renewable, resources)?;

    // A successor is written `project:job`, and may belong to a later project.
    let mut successors = Vec::new();
    for project in (1..=projects).map(|number| number.to_string()) {
        let jobs = scanner.count("number of jobs", Limit::Activities)?;
        let release = scanner.number("release date")?;
        for _ in 0..resources {
            // The demands say the same.
            scanner.number("mark for a resource in use")?;
        }
        for number in 1..=jobs {
            let (place, mode) = (scanner.place(), read_mode(scanner, resources)?);
            let job =
                draft.add_activity(place, &format!("{project}:{number}"), None, vec![mode])?;
            draft.set_project(job, &project)?;
            draft.build(place, |builder| builder.set_release(job, release))?;
            for _ in 0..scanner.count("number of successors", Limit::Links)? {
                successors.push((job, scanner.place(), scanner.word("successor")?));
                place.admit(Limit::Links, successors.len())?;
            }
        }
    }
    scanner.expect_end()?;

    let mut links = Links::default();
    for (job, place, successor) in successors {
        links.push(place, Link::new(job, draft.activity(place, successor)?))?;
    }
    links.add_to(draft)
}
