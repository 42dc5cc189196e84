//! The builders, the raw arrays and what they refuse.

use super::*;

fn build<S: Storage>(builder: &mut BuilderIn<S>) -> Result<(), Error> {
    let crew = builder.add_renewable(2)?;
    let dig = builder.add_activity(&[Mode::new(3, &[(crew, 2)])])?;
    // A resource may come after activities that do not use it.
    let money = builder.add_nonrenewable(5)?;
    let pour = builder.add_activity(&[
        Mode::new(1, &[(crew, 2), (money, 9)]),
        Mode::new(4, &[(crew, 1), (money, 2)]),
    ])?;
    builder.add_link(Link::new(dig, pour).with_lag(2))?;
    builder.add_capacity_change(crew, 20, 1)?;
    builder.set_project(dig, ProjectId(7))
}

#[test]
fn both_builders_give_the_same_problem() {
    let (mut growing, mut fixed) = (Builder::new(), FixedBuilder::<2, 3, 4, 1, 1>::new());
    build(&mut growing).unwrap();
    build(&mut fixed).unwrap();
    for problem in [growing.problem(), fixed.problem()] {
        let solution = solve_checked(&problem, &Settings::default());
        let schedule = solution.schedule().unwrap();
        assert_eq!(schedule, Schedule::new(&[0, 1], &[0, 5]));
        assert_eq!(schedule.project_finish(&problem, ProjectId(7)), Some(3));
        assert_eq!(schedule.project_finish(&problem, ProjectId(0)), None);
        assert_eq!(problem.demand(ActivityId(0), ModeId(0), ResourceId(0)), 2);
        assert_eq!(problem.capacity_at(ResourceId(0), 20), 1);
    }
}

#[test]
fn a_full_builder_says_what_it_lacks_and_stays_whole() {
    let mut builder = FixedBuilder::<2, 2, 2, 1>::new();
    assert_eq!(build(&mut builder), Err(Error::BuilderFull("modes")));
    assert_eq!(builder.problem().activities().len(), 1);
}

#[test]
fn a_builder_names_the_culprit() {
    let mut builder = Builder::new();
    build(&mut builder).unwrap();
    let (pour, stranger, crew, money) =
        (ActivityId(1), ActivityId(9), ResourceId(0), ResourceId(1));
    let refusals = [
        builder.add_activity(&[]).err(),
        builder
            .add_activity(&[Mode::new(1, &[(ResourceId(5), 1)])])
            .err(),
        builder.add_activity(&[Mode::new(1, &[]); 1001]).err(),
        builder.add_link(Link::new(pour, stranger)).err(),
        builder.pin_mode(pour, ModeId(2)).err(),
        builder.add_capacity_change(crew, 20, 3).err(),
        builder.add_capacity_change(money, 1, 3).err(),
    ];
    assert_eq!(
        refusals.map(|error| error.unwrap().to_string()),
        [
            "activity 2 has no modes",
            "there is no resource 5",
            "the limit of 1000 modes per activity is exceeded",
            "there is no activity 9",
            "activity 1 has no mode 2",
            "the changes of resource 0 are not in rising order",
            "resource 1 is non-renewable and cannot change",
        ]
    );
}

#[test]
fn arrays_are_validated() {
    let refusal = |spoil: fn(&mut Arrays)| {
        let mut arrays = Arrays::EMPTY;
        arrays.durations = &[1, 2];
        spoil(&mut arrays);
        Problem::from_arrays(arrays).unwrap_err().to_string()
    };
    assert_eq!(
        refusal(|arrays| arrays.capacities = &[1]),
        "demands has the wrong length"
    );
    assert_eq!(
        refusal(|arrays| arrays.releases = &[1]),
        "releases has the wrong length"
    );
    assert_eq!(
        refusal(|arrays| arrays.first_modes = &[1]),
        "first_modes[0] cannot be 1"
    );
    assert_eq!(
        refusal(|arrays| arrays.first_modes = &[0, 0]),
        "activity 0 has no modes"
    );
    assert_eq!(
        refusal(|arrays| arrays.pinned_modes = &[NONE, 1]),
        "activity 1 has no mode 1"
    );
    assert_eq!(
        refusal(|arrays| (arrays.link_predecessors, arrays.link_successors) = (&[0], &[2])),
        "link_successors[0] cannot be 2"
    );
    assert_eq!(
        refusal(|arrays| arrays.durations = &[0; 200_001]),
        "the limit of 200000 activities is exceeded"
    );
}

fn cycle_among(activities: u32, links: impl IntoIterator<Item = (u32, u32)>) -> String {
    let mut builder = Builder::new();
    for _ in 0..activities {
        builder.add_activity(&[Mode::new(1, &[])]).unwrap();
    }
    for (from, to) in links {
        builder
            .add_link(Link::new(ActivityId(from), ActivityId(to)))
            .unwrap();
    }
    let error = solve(&builder.problem(), &Settings::default()).unwrap_err();
    error.to_string().replace("activity ", "")
}

#[test]
fn a_cycle_lists_its_activities_and_no_others() {
    let links = [(0, 1), (1, 4), (1, 3), (3, 2), (2, 1)];
    assert_eq!(
        cycle_among(5, links),
        "the links form a cycle: 1 -> 3 -> 2 -> 1"
    );
    assert_eq!(cycle_among(2, [(1, 1)]), "the links form a cycle: 1 -> 1");
    let ring = cycle_among(50, (0..50).map(|id| (id, (id + 1) % 50)));
    assert!(ring.ends_with("18 -> 19 -> 30 more -> 0"), "{ring}");
}
