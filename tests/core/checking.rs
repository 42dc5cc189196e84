//! The schedule check finds each kind of fault.

use super::*;

#[test]
fn each_broken_constraint_is_named() -> Result<(), Error> {
    let mut builder = Builder::new();
    let (crew, money) = (builder.add_renewable(2)?, builder.add_nonrenewable(3)?);
    builder.add_capacity_change(crew, 9, 0)?;
    let one = builder.add_activity(&[Mode::new(2, &[(crew, 2)]), Mode::new(2, &[(money, 4)])])?;
    let two = builder.add_activity(&[Mode::new(3, &[(crew, 1)])])?;
    let gate = builder.add_activity(&[Mode::new(0, &[(crew, 5)])])?;
    let link = Link::new(one, two)
        .with_kind(LinkKind::FinishFinish)
        .with_lag(1);
    builder.add_link(link)?;
    builder.set_release(one, 1)?;
    builder.set_deadline(two, 12)?;
    builder.pin_start(gate, 2)?;
    let check =
        |modes: &[u32], starts: &[u32]| builder.problem().check(Schedule::new(modes, starts));

    assert_eq!(check(&[0; 3], &[1, 3, 2]), Ok(6));
    assert_eq!(check(&[0; 4], &[1, 3, 2, 0]), Err(Violation::TooLong));
    assert_eq!(check(&[0; 2], &[1, 3]), Err(Violation::Unplaced(gate)));
    assert_eq!(
        check(&[2, 0, 0], &[1, 3, 2]),
        Err(Violation::UnknownMode(one, ModeId(2)))
    );
    assert_eq!(
        check(&[0; 3], &[NONE - 1, 3, 2]),
        Err(Violation::PastHorizon(one))
    );
    assert_eq!(
        check(&[0; 3], &[0, 3, 2]),
        Err(Violation::BeforeRelease(one))
    );
    assert_eq!(
        check(&[0; 3], &[1, 10, 2]),
        Err(Violation::AfterDeadline(two))
    );
    assert_eq!(check(&[0; 3], &[1, 3, 3]), Err(Violation::OffPin(gate)));
    assert_eq!(check(&[0; 3], &[3, 0, 2]), Err(Violation::BrokenLink(link)));
    assert_eq!(
        check(&[1, 0, 0], &[1, 3, 2]),
        Err(Violation::OverBudget(money))
    );
    assert_eq!(
        check(&[0; 3], &[1, 2, 2]),
        Err(Violation::Overloaded(crew, 2))
    );
    assert_eq!(
        check(&[0; 3], &[1, 7, 2]),
        Err(Violation::Overloaded(crew, 9))
    );
    Ok(())
}

#[test]
fn an_overload_is_found_among_thousands_of_activities() -> Result<(), Error> {
    let mut builder = Builder::new();
    let crane = builder.add_renewable(1)?;
    let mut starts: Vec<u32> = (0..2500).map(|nth| 2 * nth).collect();
    for _ in &starts {
        builder.add_activity(&[Mode::new(2, &[(crane, 1)])])?;
    }
    let check = |starts: &[u32]| builder.problem().check(Schedule::new(&[0; 2500], starts));
    assert_eq!(check(&starts), Ok(5000));
    starts[2499] = 4995;
    assert_eq!(check(&starts), Err(Violation::Overloaded(crane, 4995)));
    Ok(())
}
