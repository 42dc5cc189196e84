use crate::{read, repository_file};

#[test]
fn the_samples_in_the_manual_work() {
    let manual = repository_file("docs/formats.md");
    let blocks = manual.split("```").skip(1).step_by(2);
    let samples: Vec<_> = blocks
        .map(|block| block.split_once('\n').unwrap().1)
        .collect();
    let [json, sheet, json_result, sheet_result] = samples[..] else {
        panic!("the manual has {} samples", samples.len());
    };
    for (project, result) in [(read(json), json_result), (read(sheet), sheet_result)] {
        let saved = project.read_schedule(result.as_bytes()).unwrap();
        assert_eq!(project.problem().check(saved.schedule()), Ok(8));
        assert_eq!(saved.contradiction(), None);
    }
}
