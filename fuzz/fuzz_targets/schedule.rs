#![no_main]

use std::sync::LazyLock;

use mrcpsp::formats::{Project, ReadOptions};

static PROJECT: LazyLock<Project> = LazyLock::new(|| {
    let file = include_bytes!("../../tests/frozen/files/depot.json");
    Project::read(file, &ReadOptions::default()).unwrap()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(saved) = PROJECT.read_schedule(bytes) {
        let (problem, schedule) = (PROJECT.problem(), saved.schedule());
        assert_eq!(schedule.starts().len(), problem.activities().len());
        _ = problem.check(schedule);
    }
});
