//! Finds the unit of numeric times, and turns them into seconds.

use super::Contact;
use super::units::TimeUnit::{
    self, Days, Hours, Microseconds, Milliseconds, Minutes, Nanoseconds, Seconds, Spreadsheet,
    Yyyymmdd,
};
use crate::advice::{TIME_UNIT, set_to};
use crate::error::{Problem, Result, quote};
use crate::reading::Reading;

/// The words by which a column's name gives its unit.
const UNIT_WORDS: [(TimeUnit, &[&str]); 6] = [
    (Nanoseconds, &["ns", "nanoseconds"]),
    (Microseconds, &["us", "microseconds"]),
    (Milliseconds, &["ms", "millis", "milliseconds"]),
    (Minutes, &["min", "minute", "minutes"]),
    (Hours, &["hour", "hours"]),
    (Days, &["day", "days"]),
];

fn advice(unit: TimeUnit) -> String {
    set_to(TIME_UNIT, unit.name())
}

/// Whether all times are dates from about 1950 to 2100 in this unit. Counts since 1970 must also
/// be too large to be in the next longer unit.
fn are_dates_in(unit: TimeUnit, contacts: &[Contact]) -> bool {
    let earliest = if matches!(unit, Spreadsheet | Yyyymmdd) { -6.3e8 } else { 1e8 };
    let is_date = |seconds| (earliest..4.1e9).contains(&seconds);
    contacts.iter().all(|contact| unit.seconds(contact.time).is_some_and(is_date))
}

/// Turns the times of the column `title` into seconds, if the options call for that. Returns
/// whether they are dates.
pub(super) fn convert(
    contacts: &mut [Contact],
    title: &str,
    reading: &mut Reading<'_>,
) -> Result<bool> {
    let options = reading.options;
    let evident = [Yyyymmdd, Milliseconds, Microseconds, Nanoseconds]
        .into_iter()
        .find(|&unit| are_dates_in(unit, contacts));
    let unit = match (options.time_unit, evident, options.window_seconds) {
        (Some(unit), ..) => unit,
        (None, Some(unit), Some(_)) => {
            let (name, otherwise) = (unit.name(), advice(Seconds));
            reading.description.note(format_args!(
                "the times were read as dates in {name}; {otherwise} reads them as seconds"
            ));
            unit
        }
        (None, Some(unit), None) => {
            let (name, advice) = (unit.name(), advice(unit));
            reading.description.note(format_args!("the times seem to be in {name}, and were left as plain numbers; {advice} makes them dates"));
            return Ok(false);
        }
        (None, None, Some(window)) if !are_dates_in(Seconds, contacts) => {
            let (unit, reason) = guess(contacts, title, window)?;
            reading.description.note(format_args!(
                "the times were read as {}{reason}; {TIME_UNIT} names another unit",
                unit.name()
            ));
            unit
        }
        (None, None, _) => return Ok(false),
    };
    for contact in contacts {
        let time = contact.time;
        let malformed = || Problem::new(format_args!("{time:?} is no time under {}", advice(unit)));
        contact.time = unit.seconds(time).ok_or_else(malformed)?;
    }
    Ok(matches!(unit, Spreadsheet | Yyyymmdd) || evident == Some(unit))
}

/// The unit of times that are no dates by their size alone, and what the user should know of it.
fn guess(contacts: &[Contact], title: &str, window: f64) -> Result<(TimeUnit, String)> {
    let lower = title.to_lowercase();
    let words: Vec<_> = lower.split(|c: char| !c.is_alphanumeric()).collect();
    // The last word, since `time_of_day` and `day_time` are not in days.
    let last = words.iter().rfind(|word| !word.is_empty()).filter(|_| !words.contains(&"of"));
    let named = UNIT_WORDS.iter().find(|(_, names)| last.is_some_and(|word| names.contains(word)));
    let times = contacts.iter().map(|contact| contact.time);
    let (first, last) =
        (times.clone().fold(f64::INFINITY, f64::min), times.fold(f64::NEG_INFINITY, f64::max));
    if let Some(&(unit, _)) = named {
        Ok((unit, format!(", since their column is {}", quote(title))))
    } else if last - first >= window {
        Ok((Seconds, String::new()))
    } else if are_dates_in(Spreadsheet, contacts) {
        let [dates, seconds] = [Spreadsheet, Seconds].map(advice);
        let doubt = format_args!("times such as {first} may be a spreadsheet's dates, or seconds");
        Err(Problem::new(doubt).hint(format_args!("give {dates} or {seconds}")))
    } else {
        Ok((Seconds, ", and span less than one window".to_owned()))
    }
}
