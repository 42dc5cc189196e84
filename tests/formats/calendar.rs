use mrcpsp::formats::Calendar;

fn weekdays(start: &str, holidays: &[&str]) -> Calendar {
    Calendar::new(start, &Calendar::WEEKDAYS, holidays).unwrap()
}

#[test]
fn three_days_from_friday_end_on_tuesday() {
    let calendar = weekdays("2027-03-05", &[]);
    assert_eq!(calendar.start_date(0).unwrap(), "2027-03-05");
    assert_eq!(calendar.finish_date(0, 3).unwrap(), "2027-03-09");
    assert_eq!(calendar.finish_date(1, 1).unwrap(), "2027-03-08");
}

#[test]
fn dates_agree_with_walking_through_a_month() {
    const DAYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
    // March 2027 begins on a Monday.
    let date = |day: usize| format!("2027-03-{:02}", day + 1);
    let holidays = [16, 2, 4, 5, 7, 8, 8, 9, 28].map(date);
    let holidays: Vec<_> = holidays.iter().map(String::as_str).collect();
    for (week, start) in (1..128).flat_map(|week| (0..9).map(move |start| (week, start))) {
        let works = |day: &usize| week >> (day % 7) & 1 == 1;
        let days: Vec<_> = (0..7).filter(works).map(|day| DAYS[day]).collect();
        let calendar = Calendar::new(&date(start), &days, &holidays).unwrap();
        let worked = (start..31).filter(works).map(date);
        for (period, expected) in (0..).zip(worked.filter(|day| !holidays.contains(&&**day))) {
            assert_eq!(
                calendar.start_date(period),
                Some(expected),
                "{days:?} {start}"
            );
        }
    }
}

#[test]
fn far_periods_have_dates_until_the_year_9999() {
    // Four hundred years are exactly 20,871 weeks.
    let calendar = weekdays("2027-03-01", &[]);
    assert_eq!(calendar.start_date(20_871 * 5 * 19).unwrap(), "9627-03-01");
    assert_eq!(calendar.start_date(50_000_000), None);
    assert_eq!(calendar.finish_date(0, u32::MAX), None);
}

#[test]
fn its_parts_come_back_in_order() {
    let calendar = Calendar::new(
        "2027-03-06",
        &["Sunday", "MON"],
        &["2027-12-25", "2027-01-01"],
    )
    .unwrap();
    assert_eq!(calendar.start(), "2027-03-06");
    assert_eq!(calendar.working_days(), ["mon", "sun"]);
    assert_eq!(calendar.holidays(), ["2027-01-01", "2027-12-25"]);
}

#[test]
fn bad_parts_are_named() {
    let message = |start, days: &[&str]| Calendar::new(start, days, &[]).unwrap_err().to_string();
    for date in ["2027-02-30", "01/02/2027", "2027-03-01T09:00", "20270301"] {
        assert_eq!(
            message(date, &["mon"]),
            format!("{date:?} is not a date (YYYY-MM-DD)")
        );
    }
    assert!(message("2027-03-01", &["mo"]).starts_with("\"mo\" is not a day"));
    assert_eq!(message("2027-03-01", &[]), "a calendar needs a working day");
}
