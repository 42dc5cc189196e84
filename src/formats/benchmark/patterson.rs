//! Patterson's format: the counts, the capacities, then each job's one mode and successors.

use super::jobs::{Links, add_job, read_mode, read_resources};
use super::scanner::Scanner;
use crate::formats::draft::Draft;
use crate::formats::prelude::*;
use crate::model::{Limit, ResourceKind};

pub(in crate::formats) fn read_patterson<'t>(text: &'t str, draft: &mut Draft<'t>) -> Result<()> {
    let scanner = &mut Scanner::new(text);
    let jobs = scanner.count("number of jobs", Limit::Activities)?;
    let resources = scanner.count("number of resources", Limit::Resources)?;
    read_resources(scanner, draft, ResourceKind::Renewable, resources)?;
    let mut links = Links::default();
    for _ in 0..jobs {
        let (place, mode) = (scanner.place(), read_mode(scanner, resources)?);
        let job = add_job(draft, place, vec![mode])?;
        links.read_successors(scanner, job, jobs)?;
    }
    scanner.expect_end()?;
    links.add_to(draft)
}
