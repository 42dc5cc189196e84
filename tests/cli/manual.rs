//! The manual page tells the truth: its commands run, and it lists every flag.

use std::fs;

use crate::desk::Desk;

const MANUAL: &str = include_str!("../../docs/command-line.md");

#[test]
fn its_commands_run_in_order() {
    let desk = Desk::with(&[]);
    for file in ["examples/clinic.json", "examples/clinic.csv"] {
        desk.write(
            file,
            fs::read(format!("{}/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap(),
        );
    }
    let commands = Vec::from_iter(
        MANUAL
            .lines()
            .filter_map(|line| line.strip_prefix("mrcpsp ")),
    );
    assert!(commands.len() >= 5);
    for command in commands {
        desk.output(command);
    }
}

#[test]
fn it_lists_every_flag() {
    let help = Desk::with(&[]).output("help solve") + &Desk::with(&[]).output("help bench");
    let flags = help
        .split([' ', '\n', ','])
        .filter(|word| word.starts_with("--") && *word != "--help");
    let missing = Vec::from_iter(flags.filter(|flag| !MANUAL.contains(&format!("`{flag}"))));
    assert!(help.contains("--seed") && missing.is_empty(), "{missing:?}");
}
