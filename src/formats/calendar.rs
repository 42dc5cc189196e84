//! Turns periods into the dates of working days.

use jiff::Span;
use jiff::civil::Date;

use super::prelude::*;

const DAY_NAMES: [&str; 7] = [
    "monday",
    "tuesday",
    "wednesday",
    "thursday",
    "friday",
    "saturday",
    "sunday",
];

/// Working days from a start date on. Period 0 is the first of them.
///
/// ```
/// use mrcpsp::formats::Calendar;
///
/// let from_friday = Calendar::new("2027-03-05", &Calendar::WEEKDAYS, &[])?;
/// assert_eq!(from_friday.finish_date(0, 3).as_deref(), Some("2027-03-09"));
/// # Ok::<(), mrcpsp::formats::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Calendar {
    start: Date,
    start_text: String,
    /// By day of the week, from Monday.
    works: [bool; 7],
    holidays: Vec<String>,
    /// The working days of a week that begins at `start`, as days after it.
    week: Vec<i64>,
    /// For each holiday that costs a working day, the first period after it; rising.
    periods_after_holidays: Vec<i64>,
}

impl Calendar {
    /// Monday to Friday: the working days of a file that names none.
    pub const WEEKDAYS: [&'static str; 5] = ["mon", "tue", "wed", "thu", "fri"];

    /// Dates are `YYYY-MM-DD`. Days are English names, whole or of three letters, in any case.
    pub fn new(
        start: &str,
        working_days: &[&str],
        holidays: &[&str],
    ) -> core::result::Result<Self, ReadError> {
        let mut works = [false; 7];
        for day in working_days {
            works[parse_day(day)?] = true;
        }
        let holidays = holidays.iter().map(|holiday| parse_date(holiday));
        Self::from_parts(parse_date(start)?, works, holidays.collect::<Result<_>>()?)
    }

    pub(super) fn from_parts(
        start: Date,
        works: [bool; 7],
        mut holidays: Vec<Date>,
    ) -> Result<Self> {
        let first_day = i64::from(start.weekday().to_monday_zero_offset());
        let week = (0..7).filter(|day| works[((first_day + day) % 7) as usize]);
        let week: Vec<_> = week.collect();
        if week.is_empty() {
            return Err(ReadError::new("a calendar needs a working day"));
        }
        holidays.sort_unstable();
        holidays.dedup();
        let working_days_before = |holiday: &Date| {
            let days = i64::from((*holiday - start).get_days());
            let within_week = week.binary_search(&(days % 7)).ok()?;
            Some(days / 7 * week.len() as i64 + within_week as i64)
        };
        let ahead = holidays.iter().filter(|&&holiday| holiday >= start);
        let lost = ahead.filter_map(working_days_before).zip(0..);
        Ok(Self {
            start,
            start_text: start.to_string(),
            works,
            periods_after_holidays: lost.map(|(days, earlier)| days - earlier).collect(),
            holidays: holidays.iter().map(Date::to_string).collect(),
            week,
        })
    }

    /// The start date, which need not be a working day.
    pub fn start(&self) -> &str {
        &self.start_text
    }

    /// The working days, from `mon` to `sun`.
    pub fn working_days(&self) -> Vec<&str> {
        let worked = DAY_NAMES.iter().zip(self.works).filter(|&(_, works)| works);
        worked.map(|(name, _)| &name[..3]).collect()
    }

    /// The holidays, in rising order.
    pub fn holidays(&self) -> Vec<&str> {
        self.holidays.iter().map(String::as_str).collect()
    }

    /// The date of a period, or `None` past the year 9999.
    pub fn start_date(&self, start: u32) -> Option<String> {
        let (period, per_week) = (i64::from(start), self.week.len() as i64);
        let holidays = &self.periods_after_holidays;
        let counted = period + holidays.partition_point(|&after| after <= period) as i64;
        let days = counted / per_week * 7 + self.week[(counted % per_week) as usize];
        let date = self.start.checked_add(Span::new().try_days(days).ok()?);
        Some(date.ok()?.to_string())
    }

    /// The last day of work on an activity, or the day it starts on if it takes no time.
    pub fn finish_date(&self, start: u32, finish: u32) -> Option<String> {
        self.start_date(finish.saturating_sub(1).max(start))
    }
}

pub(super) fn parse_date(text: &str) -> Result<Date> {
    // The parser takes other ISO 8601 forms too, and would drop a time of day unseen.
    let is_plain = text.len() == "YYYY-MM-DD".len() && text.split('-').count() == 3;
    let date = text.parse().ok().filter(|_| is_plain);
    date.ok_or_else(|| ReadError::new(format!("{} is not a date (YYYY-MM-DD)", quoted(text))))
}

/// The day of the week, from 0 for Monday.
pub(super) fn parse_day(text: &str) -> Result<usize> {
    let is_named = |name: &str| text.eq_ignore_ascii_case(name);
    let day = (DAY_NAMES.iter()).position(|name| is_named(name) || is_named(&name[..3]));
    day.ok_or_else(|| {
        let days = DAY_NAMES.map(|name| &name[..3]).join(", ");
        ReadError::new(format!(
            "{} is not a day of the week ({days})",
            quoted(text)
        ))
    })
}
