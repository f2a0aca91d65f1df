//! What numeric times count.

use chrono::{NaiveDate, NaiveTime};

use super::Contact;
use crate::advice::{TIME_UNIT, set_to};
use crate::error::{Problem, Result};
use crate::{Description, ReadOptions};

const DAY: f64 = 86_400.0;

/// What the numbers in a column of times count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TimeUnit {
    /// Nanoseconds.
    Nanoseconds,
    /// Microseconds.
    Microseconds,
    /// Milliseconds.
    Milliseconds,
    /// Seconds.
    Seconds,
    /// Minutes.
    Minutes,
    /// Hours.
    Hours,
    /// Days.
    Days,
    /// Days since 30 December 1899, as spreadsheets store dates: `45355` is 4 March 2024.
    Spreadsheet,
    /// Dates in digits alone: `20240130`, perhaps with the hour, the minute and the second.
    Yyyymmdd,
}

impl TimeUnit {
    /// Every unit.
    pub const ALL: &[Self] = &[
        Self::Nanoseconds,
        Self::Microseconds,
        Self::Milliseconds,
        Self::Seconds,
        Self::Minutes,
        Self::Hours,
        Self::Days,
        Self::Spreadsheet,
        Self::Yyyymmdd,
    ];

    /// The variant's name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Nanoseconds => "nanoseconds",
            Self::Microseconds => "microseconds",
            Self::Milliseconds => "milliseconds",
            Self::Seconds => "seconds",
            Self::Minutes => "minutes",
            Self::Hours => "hours",
            Self::Days => "days",
            Self::Spreadsheet => "spreadsheet",
            Self::Yyyymmdd => "yyyymmdd",
        }
    }

    fn seconds(self, time: f64) -> Option<f64> {
        let seconds = match self {
            Self::Nanoseconds => time / 1e9,
            Self::Microseconds => time / 1e6,
            Self::Milliseconds => time / 1e3,
            Self::Seconds => time,
            Self::Minutes => time * 60.0,
            Self::Hours => time * 3600.0,
            Self::Days => time * DAY,
            // 1970 began on day 25,569. Rounding keeps 08:00 from falling just short of the hour.
            Self::Spreadsheet => ((time - 25_569.0) * DAY * 1e3).round() / 1e3,
            Self::Yyyymmdd => from_digits(time)?,
        };
        seconds.is_finite().then_some(seconds)
    }

    /// Whether all times are dates from about 1950 to 2100 in this unit. Counts since 1970 must
    /// also be too large to be seconds.
    fn explains(self, contacts: &[Contact]) -> bool {
        let earliest =
            if matches!(self, Self::Spreadsheet | Self::Yyyymmdd) { -6.3e8 } else { 1e8 };
        let is_date = |seconds| (earliest..4.1e9).contains(&seconds);
        contacts.iter().all(|contact| self.seconds(contact.time).is_some_and(is_date))
    }

    fn advice(self) -> String {
        set_to(TIME_UNIT, self.name())
    }
}

fn from_digits(time: f64) -> Option<f64> {
    let digits = (time.fract() == 0.0 && (1e7..1e14).contains(&time)).then_some(time as u64)?;
    let missing = 13 - digits.ilog10();
    let full = (missing % 2 == 0).then(|| digits * 10_u64.pow(missing))?;
    let [second, minute, hour, day, month] =
        [0, 1, 2, 3, 4].map(|pair| (full / 100_u64.pow(pair) % 100) as u32);
    let date = NaiveDate::from_ymd_opt((full / 10_000_000_000) as i32, month, day)?;
    Some(date.and_time(NaiveTime::from_hms_opt(hour, minute, second)?).and_utc().timestamp() as f64)
}

/// Turns numeric times into seconds, if the options call for that. Returns whether they are dates.
pub(super) fn convert(
    contacts: &mut [Contact],
    options: &ReadOptions,
    description: &mut Description,
) -> Result<bool> {
    use TimeUnit::{Microseconds, Milliseconds, Nanoseconds, Seconds, Spreadsheet, Yyyymmdd};
    let evident = [Yyyymmdd, Milliseconds, Microseconds, Nanoseconds]
        .into_iter()
        .find(|unit| unit.explains(contacts));
    let unit = match (options.time_unit, evident, options.window_seconds) {
        (Some(unit), ..) => unit,
        (None, Some(unit), Some(_)) => {
            let (name, otherwise) = (unit.name(), Seconds.advice());
            description.note(format_args!(
                "the times were read as dates in {name}; {otherwise} reads them as seconds"
            ));
            unit
        }
        (None, Some(unit), None) => {
            let (name, advice) = (unit.name(), unit.advice());
            description.note(format_args!("the times seem to be in {name}, and were left as plain numbers; {advice} makes them dates"));
            return Ok(false);
        }
        (None, None, Some(window)) => {
            return check_span(contacts, window, description).map(|()| false);
        }
        (None, None, None) => return Ok(false),
    };
    for contact in contacts {
        let time = contact.time;
        let malformed =
            || Problem::new(format_args!("{time:?} is no time under {}", unit.advice()));
        contact.time = unit.seconds(time).ok_or_else(malformed)?;
    }
    Ok(matches!(unit, Spreadsheet | Yyyymmdd) || evident == Some(unit))
}

/// Times that fill less than one window as seconds are likely to count something longer.
fn check_span(contacts: &[Contact], window: f64, description: &mut Description) -> Result<()> {
    let times = contacts.iter().map(|contact| contact.time);
    let (first, last) =
        (times.clone().fold(f64::INFINITY, f64::min), times.fold(f64::NEG_INFINITY, f64::max));
    if last - first >= window {
        return Ok(());
    } else if TimeUnit::Spreadsheet.explains(contacts) {
        let [dates, seconds] = [TimeUnit::Spreadsheet, TimeUnit::Seconds].map(TimeUnit::advice);
        return Err(Problem::new(format_args!(
            "times such as {first} may be a spreadsheet's dates, or seconds"
        ))
        .hint(format_args!("give {dates} or {seconds}")));
    }
    description.note(format_args!("the times were read as seconds, and span less than one window; {TIME_UNIT} names another unit"));
    Ok(())
}
