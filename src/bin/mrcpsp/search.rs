//! Runs a search as the flags ask, showing its progress and heeding Ctrl-C.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow, ensure};
use console::Term;
use mrcpsp::formats::Project;
use mrcpsp::{Algorithm, Builder, Progress, Schedule, Search, Settings, Solution, Solver};

use crate::{args, interrupt};

/// How long the progress line stays unchanged. A run shorter than this shows none.
const REDRAW: Duration = Duration::from_millis(200);

/// The context for a schedule that fails the independent check, which none should.
pub const OWN_FAULT: &str = "a fault in mrcpsp gave an invalid schedule";

pub fn settings(flags: &args::Search) -> Result<Settings> {
    let mut settings = Settings::default();
    settings.algorithm = match flags.algorithm {
        args::Algorithm::Guided => Algorithm::Guided,
        args::Algorithm::TwoLevel => Algorithm::TwoLevel,
    };
    settings.seed = flags.seed;
    settings.schedules = flags.schedules;
    settings.population = flags.population;

    let (given, paper) = (&flags.two_level, &mut settings.two_level);
    ensure!(
        settings.algorithm == Algorithm::TwoLevel || *given == args::TwoLevel::default(),
        "the settings of the two-level search need --algorithm two-level"
    );
    paper.generations = given.generations;
    for (setting, flag) in [
        (&mut paper.elite_share, given.elite_share),
        (
            &mut paper.crossover_probability,
            given.crossover_probability,
        ),
        (&mut paper.mutation_probability, given.mutation_probability),
        (&mut paper.delay_factor, given.delay_factor),
    ] {
        *setting = flag.unwrap_or(*setting);
    }
    // Sizing an empty problem judges the settings before any file is read.
    Solver::workspace_size(&Builder::new().problem(), &settings)?;
    Ok(settings)
}

/// The time limit counts from `began`.
pub fn run(
    project: &Project,
    flags: &args::Search,
    settings: &Settings,
    warm_start: Option<Schedule<'_>>,
    began: Instant,
) -> Result<Solution> {
    let problem = project.problem();
    let mut line = io::stderr().is_terminal().then(|| ProgressLine::new(began));
    let mut search = Search::new(&problem, settings)
        .threads(flags.threads)
        .on_progress(move |progress| {
            if let Some(line) = &mut line {
                line.show(progress);
            }
            match interrupt::requested() {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        });
    if let Some(schedule) = warm_start {
        search = search.warm_start(schedule);
    }
    if let Some(limit) = flags.time_limit {
        search = search.time_limit(limit.saturating_sub(began.elapsed()));
    }
    search
        .run()
        .map_err(|error| anyhow!("{}", error.named(project)))
}

/// One line on standard error that is redrawn in place, and wiped when the search is over.
struct ProgressLine {
    began: Instant,
    drawn: Option<Instant>,
}

impl ProgressLine {
    fn new(began: Instant) -> Self {
        Self { began, drawn: None }
    }

    fn show(&mut self, progress: &Progress) {
        if self.drawn.unwrap_or(self.began).elapsed() < REDRAW {
            return;
        }
        self.drawn = Some(Instant::now());
        let best = match progress.makespan {
            Some(makespan) => format!("makespan {makespan}"),
            None => "no schedule yet".to_owned(),
        };
        let text = format!(
            "{:.1} s  {best}  lower bound {}  {} schedules  (Ctrl-C to stop)",
            self.began.elapsed().as_secs_f64(),
            progress.lower_bound,
            progress.schedules
        );
        let terminal = Term::stderr();
        // A line that wraps cannot be redrawn, and the terminal may add its echo of Ctrl-C.
        let width = usize::from(terminal.size().1).saturating_sub("^C ".len());
        terminal.clear_line().ok();
        terminal.write_str(&format!("{text:.width$}")).ok();
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if self.drawn.is_some() {
            Term::stderr().clear_line().ok();
        }
    }
}
