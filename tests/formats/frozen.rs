//! Files that the first release read. Every later one must make the same of them.

use mrcpsp::LinkKind::{FinishFinish, StartFinish, StartStart};
use mrcpsp::{ActivityId, Builder, Link, Mode, ModeId, ProjectId, ResourceId};

use crate::{arrays, frozen, read};

/// What the JSON and the CSV both say.
fn depot() -> Result<Builder, mrcpsp::Error> {
    let mut builder = Builder::new();
    let (crew, money) = (builder.add_renewable(3)?, builder.add_nonrenewable(900)?);
    let clear = builder.add_activity(&[Mode::new(2, &[(crew, 2)])])?;
    let pave = builder.add_activity(&[
        Mode::new(3, &[(crew, 3), (money, 500)]),
        Mode::new(5, &[(crew, 2), (money, 300)]),
    ])?;
    let shed = builder.add_activity(&[
        Mode::new(2, &[(crew, 5), (money, 600)]),
        Mode::new(4, &[(crew, 3), (money, 400)]),
    ])?;
    let open = builder.add_activity(&[Mode::new(0, &[])])?;
    builder.add_link(Link::new(clear, pave))?;
    builder.add_link(Link::new(pave, shed).with_kind(StartStart).with_lag(2))?;
    builder.add_link(Link::new(shed, open).with_kind(FinishFinish).with_lag(-1))?;
    builder.add_link(Link::new(pave, open).with_kind(StartFinish).with_lag(1))?;
    builder.set_deadline(pave, 20)?;
    builder.set_release(shed, 8)?;
    for (activity, project) in [(clear, 0), (pave, 0), (shed, 1)] {
        builder.set_project(activity, ProjectId(project))?;
    }
    Ok(builder)
}

#[test]
fn projects_open_whole() -> Result<(), mrcpsp::Error> {
    let (sheet, json) = (read(frozen("depot.csv")), read(frozen("depot.json")));
    let mut expected = depot()?;
    assert_eq!(arrays(&sheet), format!("{:?}", expected.problem()));
    expected.add_capacity_change(ResourceId(0), 6, 0)?;
    expected.add_capacity_change(ResourceId(0), 8, 5)?;
    expected.pin_start(ActivityId(0), 0)?;
    expected.pin_mode(ActivityId(2), ModeId(1))?;
    assert_eq!(arrays(&json), format!("{:?}", expected.problem()));

    for project in [&sheet, &json] {
        assert_eq!(project.activity_id(ActivityId(2)), "=shed");
        assert_eq!(
            project.activity_name(ActivityId(0)),
            Some("Clear the café's yard")
        );
        assert_eq!(project.mode_name(ActivityId(1), ModeId(1)), Some("blocks"));
        assert_eq!(project.resource_id(ResourceId(1)), "money");
        assert!(
            project
                .projects()
                .eq([(ProjectId(0), "yard"), (ProjectId(1), "shed")])
        );
        assert!(project.warnings().is_empty());
    }
    assert_eq!(json.name(), Some("Bus depot"));
    assert_eq!(
        json.calendar().unwrap().start_date(3).unwrap(),
        "2028-03-01"
    );
    Ok(())
}

#[test]
fn results_open_whole() {
    let project = read(frozen("depot.json"));
    for name in ["depot.result.json", "depot.result.csv"] {
        let saved = project.read_schedule(frozen(name).as_bytes()).unwrap();
        assert_eq!(saved.schedule().modes(), [0, 0, 1, 0]);
        assert_eq!(saved.schedule().starts(), [0, 2, 8, 11]);
        assert_eq!(project.problem().check(saved.schedule()), Ok(12));
        assert_eq!(saved.contradiction(), None);
    }
}
