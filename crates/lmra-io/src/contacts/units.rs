//! What numeric times count.

use chrono::{NaiveDate, NaiveTime};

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

    pub(super) fn seconds(self, time: f64) -> Option<f64> {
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
