//! Numbers as programs and people write them.

use crate::advice::{DECIMAL, DECIMAL_COMMA, DECIMAL_POINT};
use crate::error::{Problem, Result, quote};
use crate::text::trim;

/// A finite number with a decimal point, as every format but a table requires.
#[inline]
pub(crate) fn finite(text: &str, what: &str) -> Result<f64> {
    checked(text.parse().ok(), text, what)
}

#[inline]
fn checked(value: Option<f64>, text: &str, what: &str) -> Result<f64> {
    let has_size =
        || text.bytes().take_while(|c| !b"eE".contains(c)).any(|c| matches!(c, b'1'..=b'9'));
    match value {
        Some(0.0) if has_size() => {
            Err(Problem::expected(format_args!("a {what} above 5e-324"), text))
        }
        Some(value) if value.is_finite() => Ok(value),
        _ => Err(Problem::expected(format_args!("a finite {what}"), text)),
    }
}

/// Whether `text` is a number under either decimal mark, finite or not.
pub(crate) fn is_number(text: &str) -> bool {
    number(text).is_some()
}

/// The value of `text` under the likelier decimal mark. This serves for guesses only.
pub(crate) fn number(text: &str) -> Option<f64> {
    let text = trim(text);
    let is_decimal_comma = text.contains(',') && !text.contains('.');
    with_mark(text, is_decimal_comma).or_else(|| with_mark(text, !is_decimal_comma))
}

/// 1 for `True` and 0 for `False`, as R and pandas write a matrix of booleans.
pub(crate) fn truth(cell: &str) -> Option<f64> {
    ["false", "true"].iter().position(|word| word.eq_ignore_ascii_case(cell)).map(|it| it as f64)
}

/// Whether `text` is a number that is not whole.
pub(crate) fn is_fraction(text: &str) -> bool {
    with_mark(text, false)
        .or_else(|| with_mark(text, true))
        .is_some_and(|value| value.fract().abs() > 0.0)
}

/// The value of `text` if the decimal mark is a comma, or else a point.
#[inline]
fn with_mark(text: &str, comma: bool) -> Option<f64> {
    if let (false, Ok(value)) = (comma, text.parse()) {
        return Some(value);
    }
    let (mark, grouping) = if comma { (',', '.') } else { ('.', ',') };
    let unsigned = text.strip_prefix(['-', '−']);
    let digits = unsigned.unwrap_or(text);
    let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, ""));
    let is_gap = |c| c == grouping || matches!(c, ' ' | '\'' | '’' | '\u{a0}' | '\u{202f}');
    let is_group = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    if let Some((first, rest)) = whole.split_once(is_gap) {
        let leads = matches!(first.len(), 1..=3) && is_group(first) && !first.starts_with('0');
        if !leads || !rest.split(is_gap).all(|group| group.len() == 3 && is_group(group)) {
            return None;
        }
    }
    let point = if digits.contains(mark) { "." } else { "" };
    let sign = if unsigned.is_some() { "-" } else { "" };
    format!("{sign}{}{point}{fraction}", whole.replace(is_gap, "")).parse().ok()
}

/// Reads a table's numbers, all under one decimal mark.
///
/// `1,234` and `1.234` each have two readings. Another number, such as `0,5`, settles which holds.
pub(crate) struct Numbers {
    comma: Option<bool>,
    delimiter: char,
}

impl Numbers {
    pub(crate) fn new<'a>(
        comma: Option<bool>,
        delimiter: char,
        sample: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let evidence = |text| match (with_mark(text, false), with_mark(text, true)) {
            (Some(_), None) => Some(false),
            (None, Some(_)) => Some(true),
            _ => None,
        };
        Self { comma: comma.or_else(|| sample.into_iter().map(trim).find_map(evidence)), delimiter }
    }

    /// Reads a finite number; `what` it is goes into the error.
    #[inline]
    pub(crate) fn parse(&mut self, text: &str, what: &str) -> Result<f64> {
        let text = trim(text);
        if let Ok(whole) = text.parse::<i32>() {
            return Ok(whole.into());
        }
        if self.comma.is_none() {
            self.comma = self.mark_of(text)?;
        }
        let comma = self.comma == Some(true);
        let value = with_mark(text, comma);
        if value.is_none() && is_number(text) {
            let mark = if comma { "comma" } else { "point" };
            let what = format_args!("a {what} with a decimal {mark} like the others");
            return Err(Problem::expected(what, text).hint(format_args!("{DECIMAL} sets the mark")));
        }
        checked(value, text, what)
    }

    fn mark_of(&self, text: &str) -> Result<Option<bool>> {
        if !text.contains(['.', ',']) {
            return Ok(None);
        }
        // Semicolons separate columns where commas are decimal marks.
        let usual = self.delimiter == ';';
        match (with_mark(text, false), with_mark(text, true)) {
            (Some(_), Some(_)) if text.contains(',') == usual => Ok(Some(usual)),
            (Some(point), Some(comma)) => {
                Err(Problem::new(format_args!("{} may mean {point} or {comma}", quote(text)))
                    .hint(format_args!("give {DECIMAL_POINT} or {DECIMAL_COMMA}")))
            }
            (_, comma) => Ok(Some(comma.is_some())),
        }
    }
}
