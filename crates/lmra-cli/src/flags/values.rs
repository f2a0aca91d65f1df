//! Parsers for flags' values. clap puts the flag and the value in front of their messages.

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::str::FromStr;

use chrono::{NaiveDate, NaiveDateTime};
use clap::builder::{OsStringValueParser, PossibleValuesParser, TypedValueParser};

type Parsed<T> = Result<T, String>;

fn number(text: &str, is_valid: impl Fn(f64) -> bool, expected: &str) -> Parsed<f64> {
    let value =
        text.trim().parse().ok().filter(|&value: &f64| value.is_finite() && is_valid(value));
    // Adding 0 turns -0 into 0.
    value.map(|value| value + 0.0).ok_or_else(|| format!("expected {expected}"))
}

pub(crate) fn finite(text: &str) -> Parsed<f64> {
    number(text, |_| true, "a finite number")
}

pub(crate) fn not_negative(text: &str) -> Parsed<f64> {
    number(text, |value| value >= 0.0, "a finite number that is 0 or more, such as 0.1")
}

pub(crate) fn positive(text: &str) -> Parsed<f64> {
    number(text, |value| value > 0.0, "a finite number above 0")
}

/// A length of time.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Duration {
    pub(crate) length: f64,
    /// Whether it came with a unit, and so is in seconds.
    pub(crate) has_unit: bool,
}

/// A positive number, or so many seconds, minutes, hours or days.
pub(crate) fn duration(text: &str) -> Parsed<Duration> {
    const UNITS: [(&str, f64); 5] =
        [("s", 1.0), ("min", 60.0), ("h", 3600.0), ("d", 86400.0), ("", 1.0)];
    let in_unit = |(unit, seconds): (&str, f64)| {
        let length = positive(text.strip_suffix(unit)?).ok()? * seconds;
        length.is_finite().then_some(Duration { length, has_unit: !unit.is_empty() })
    };
    let duration = UNITS.into_iter().find_map(in_unit);
    duration.ok_or_else(|| "expected a number above 0, alone or with s, min, h or d".to_owned())
}

/// A number, or a date in UTC as seconds since 1970.
pub(crate) fn time(text: &str) -> Parsed<f64> {
    let midnight = text.parse::<NaiveDate>().map(NaiveDateTime::from);
    match midnight.or_else(|_| text.replacen(' ', "T", 1).parse()) {
        Ok(date) => Ok(date.and_utc().timestamp() as f64),
        Err(_) => number(text, |_| true, "a number, 2024-05-17 or 2024-05-17T09:30:00"),
    }
}

pub(crate) fn whole<T>(range: RangeInclusive<T>) -> impl Fn(&str) -> Parsed<T> + Clone
where
    T: Clone + FromStr + PartialOrd + std::fmt::Display,
{
    move |text| {
        let value = text.trim().parse().ok().filter(|value| range.contains(value));
        let (low, high) = (range.start(), range.end());
        value.ok_or_else(|| format!("expected a whole number from {low} to {high}"))
    }
}

/// A number of nodes or of communities.
pub(crate) fn count(text: &str) -> Parsed<usize> {
    whole(1..=u32::MAX as usize)(text)
}

/// `2..20`, both ends included.
pub(crate) fn count_range(text: &str) -> Parsed<RangeInclusive<usize>> {
    let ends = ["..=", "..", "-", ":"].into_iter().find_map(|mark| text.split_once(mark));
    let range = ends.and_then(|(low, high)| Some(count(low).ok()?..=count(high).ok()?));
    let expected = "expected two rising numbers from 1 up, such as 2..20";
    range.filter(|range| !range.is_empty()).ok_or_else(|| expected.to_owned())
}

/// `2/3` as the index 1 and the count 3.
pub(crate) fn shard(text: &str) -> Parsed<(usize, usize)> {
    let parts = text.split_once('/').and_then(|(i, n)| Some((count(i).ok()?, count(n).ok()?)));
    let expected = "expected I/N with I from 1 to N, such as 2/3";
    parts.filter(|(i, n)| i <= n).map(|(i, n)| (i - 1, n)).ok_or_else(|| expected.to_owned())
}

/// `COLUMN=GAMMA`.
pub(crate) fn run_column(text: &str) -> Parsed<(String, f64)> {
    let (column, gamma) = text.rsplit_once('=').ok_or("expected COLUMN=GAMMA, such as fine=0.8")?;
    Ok((column.to_owned(), not_negative(gamma)?))
}

pub(crate) fn delimiter(text: &str) -> Parsed<char> {
    let named = match text.to_ascii_lowercase().as_str() {
        "tab" | "\\t" => Some('\t'),
        "space" => Some(' '),
        "comma" => Some(','),
        "semicolon" => Some(';'),
        _ => text.parse().ok().filter(|&c: &char| c.is_ascii() && !"\"\r\n".contains(c)),
    };
    named.ok_or_else(|| "expected tab, space, comma, semicolon or one ASCII character".to_owned())
}

pub(crate) fn output_path() -> impl TypedValueParser<Value = PathBuf> {
    OsStringValueParser::new().try_map(|path| match path.to_str() {
        Some("") => Err("expected a path"),
        Some("-") => Err("expected a path; for standard output, use --json"),
        _ => Ok(path.into()),
    })
}

/// One of the named `choices`, which the help and the shell completions list.
pub(crate) fn one_of<T>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + 'static,
{
    let choices: Vec<_> = choices.into_iter().collect();
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0)).try_map(move |name| {
        let chosen = choices.iter().find(|choice| choice.0.eq_ignore_ascii_case(&name));
        chosen.map(|choice| choice.1).ok_or("no such choice")
    })
}
