use mrcpsp::NONE;
use mrcpsp::formats::SavedSchedule;

use crate::{frozen, read};

fn read_saved(file: &str) -> Result<SavedSchedule, String> {
    let saved = read(frozen("depot.json")).read_schedule(file.as_bytes());
    saved.map_err(|error| error.to_string())
}

#[test]
fn a_changed_project_matches_what_it_can() {
    let saved = read_saved("Start;Mode;ID\n4,0;2;pave\n1;1;gone\n0;;clear").unwrap();
    assert_eq!(saved.schedule().modes(), [0, 1, NONE, NONE]);
    assert_eq!(saved.schedule().starts(), [0, 4, NONE, NONE]);
    assert_eq!(saved.unknown_ids(), ["gone"]);
}

#[test]
fn guards_against_formulas_are_undone() {
    let ids = ["=a", "+b", "-c", "@d", "\\te", "\\rf", "'g", "'=h", " i "];
    let activities = ids.map(|id| format!(r#"{{"id": "{id}", "duration": 1}}"#));
    let project = read(format!(r#"{{"activities": [{}]}}"#, activities.join(",")));
    let file = "id,start\n'=a,0\n'+b,1\n'-c,2\n'@d,3\n'\te,4\n\"'\rf\",5\n''g,6\n''=h,7\n i ,8";
    let saved = project.read_schedule(file.as_bytes()).unwrap();
    assert_eq!(saved.schedule().starts(), [0, 1, 2, 3, 4, 5, 6, 7, 8]);
}

#[test]
fn stated_times_are_compared() {
    let contradiction = |from, to| {
        let file = frozen("depot.result.json").replace(from, to);
        read_saved(&file)
            .unwrap()
            .contradiction()
            .map(str::to_owned)
    };
    assert_eq!(
        contradiction("\"finish\": 5", "\"finish\": 6").unwrap(),
        "activity \"pave\" is said to finish at 6, but finishes at 5"
    );
    assert_eq!(
        contradiction("\"makespan\": 12", "\"makespan\": 9").unwrap(),
        "the makespan is said to be 9, but is 12"
    );
    assert_eq!(contradiction("=shed", "renamed"), None);
}

#[test]
fn faults_give_their_place_and_cause() {
    for (file, expected) in [
        (
            "id,mode,start\npave,0,1",
            "row 2, column A: activity \"pave\": modes count from 1",
        ),
        ("id,start\npave,1", "the mode is missing"),
        (
            "id,start\nclear,1\nclear,2",
            "row 3, column A: duplicate activity id",
        ),
        (
            "id,start\nclear,-1",
            "row 2, column B: start \"-1\" cannot be negative",
        ),
        ("id,start\nclear,4294967295", "periods in the horizon"),
        ("id,finish\nclear,1", "the header has no column \"start\""),
        (
            r#"{"status": "infeasible", "activities": []}"#,
            "holds no schedule",
        ),
        (&frozen("depot.json"), "the key \"start\" is missing"),
    ] {
        let message = read_saved(file).unwrap_err();
        assert!(message.contains(expected), "{message}");
    }
}
