//! `mrcpsp convert`

use anyhow::Result;

use super::Verdict;
use crate::args::Convert;
use crate::input;
use crate::output::Destination;

pub fn convert(args: &Convert) -> Result<Verdict> {
    let destination = Destination::choose(args.output.as_deref(), [&args.input.file])?;
    let mut project = input::read_project(&args.input)?;
    input::apply_dates(&mut project, &args.dates)?;
    destination.write_data(&project.to_json())?;
    Ok(Verdict::Yes)
}
