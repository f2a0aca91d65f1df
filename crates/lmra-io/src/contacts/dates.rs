//! Dates, with or without a time of day.

use chrono::{DateTime, Datelike, NaiveDate, NaiveDateTime, NaiveTime};

/// The ways to write a day that leave no doubt.
const LAYOUTS: [&str; 6] =
    ["%Y-%m-%d", "%Y/%m/%d", "%d %B %Y", "%d-%B-%Y", "%B %d, %Y", "%B %d %Y"];
/// The ways with the day first, each beside the one with the month first.
const ORDERED: [[&str; 2]; 2] = [["%d/%m/%Y", "%m/%d/%Y"], ["%d-%m-%Y", "%m-%d-%Y"]];
/// As [`ORDERED`], but read only in the order that the user gives.
const UNUSUAL: [[&str; 2]; 4] = [
    [DOTTED, "%m.%d.%Y"],
    ["%d/%m/%y", "%m/%d/%y"],
    ["%d.%m.%y", "%m.%d.%y"],
    ["%d-%m-%y", "%m-%d-%y"],
];
/// Where dates have dots, the day comes first.
const DOTTED: &str = "%d.%m.%Y";
const CLOCKS: [&str; 4] = ["%I:%M:%S %p", "%I:%M %p", "%H:%M:%S%.f", "%H:%M"];

/// The layouts to try, given the user's choice of order.
pub(super) fn layouts(day_first: Option<bool>) -> Vec<&'static str> {
    let ordered: Vec<_> = match day_first {
        Some(day_first) => {
            ORDERED.iter().chain(&UNUSUAL).map(|pair| pair[usize::from(!day_first)]).collect()
        }
        None => [&[DOTTED], ORDERED.as_flattened()].concat(),
    };
    [&LAYOUTS[..], &ordered].concat()
}

/// Seconds since 1970, if `text` starts with a day in `layout`.
pub(super) fn seconds(text: &str, layout: &str) -> Option<f64> {
    let (day, rest) = NaiveDate::parse_and_remainder(text.trim_end_matches(" UTC"), layout).ok()?;
    // `01/02/03` could be any of three days.
    if day.year() < 1000 {
        return None;
    }
    let moment = match rest.strip_prefix(['T', 't', ' ']) {
        None => rest.is_empty().then(|| day.and_time(NaiveTime::MIN))?,
        Some(rest) => {
            let (time, zone) = clock(rest)?;
            in_utc(day.and_time(time), zone.trim())?
        }
    };
    Some(moment.and_utc().timestamp_micros() as f64 / 1e6)
}

/// The time of day that `text` starts with, and the rest.
pub(super) fn clock(text: &str) -> Option<(NaiveTime, &str)> {
    CLOCKS.iter().find_map(|layout| NaiveTime::parse_and_remainder(text, layout).ok())
}

fn in_utc(local: NaiveDateTime, zone: &str) -> Option<NaiveDateTime> {
    if zone.is_empty() {
        return Some(local);
    }
    let with_zone = DateTime::parse_from_str(&format!("1970-01-01 00:00 {zone}"), "%F %R %#z");
    local.checked_sub_offset(*with_zone.ok()?.offset())
}
