//! Numbers and names as readers see them. Escaping is left to `maud`.

use std::fmt::Display;

pub(crate) use lmra_core::support::{counted, grouped};

/// The most characters of a name in running text.
pub(crate) const LONGEST_NAME: usize = 60;

/// Replaces the characters that XML forbids, or that would reverse the text around them.
pub(crate) fn clean(text: impl Display) -> String {
    let safe = |letter| match letter {
        '\t' | '\n' | '\r' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => '\u{fffd}',
        _ if char::is_control(letter) => '\u{fffd}',
        _ => letter,
    };
    text.to_string().chars().map(safe).collect()
}

/// At most `limit` characters of `text`, ending in an ellipsis if some are missing.
pub(crate) fn shortened(text: &str, limit: usize) -> String {
    match text.chars().nth(limit) {
        Some(_) => text.chars().take(limit - 1).chain(['…']).collect(),
        None => text.into(),
    }
}

/// A node's name for a heading or a sentence, where a bare number would puzzle: `Node 7`.
pub(crate) fn called(name: &str, limit: usize) -> String {
    let prefix = if name.chars().any(char::is_alphabetic) { "" } else { "Node " };
    format!("{prefix}{}", shortened(name, limit))
}

/// A resolution's name, such as `γ`, fit for tables.
pub(crate) fn resolution_name(name: &str) -> String {
    shortened(&clean(name), 30)
}

/// What goes between `names`, which may hold commas themselves.
pub(crate) fn separator<'a>(mut names: impl Iterator<Item = &'a str>) -> &'static str {
    if names.any(|name| name.contains(',')) { "; " } else { ", " }
}

/// As in `Ann, Bo and 3 more`.
pub(crate) fn listed<'a>(names: impl ExactSizeIterator<Item = &'a str>, limit: usize) -> String {
    let rest = names.len().saturating_sub(limit);
    let shown: Vec<_> = names.take(limit).map(|name| shortened(name, LONGEST_NAME)).collect();
    let shown = shown.join(separator(shown.iter().map(String::as_str)));
    if rest == 0 { shown } else { format!("{shown} and {} more", grouped(rest)) }
}

/// Three significant digits, or all those before the point; a power of ten if that gets long.
pub(crate) fn number(value: f64) -> String {
    let scientific = format!("{value:.2e}");
    let Some((digits, power)) = scientific.split_once('e') else { return scientific };
    let tidy = |digits: &str| digits.parse().map_or(String::new(), |value: f64| value.to_string());
    match value.abs() {
        0.0 | 0.001..100.0 => tidy(&scientific),
        100.0..1e6 => format!("{value:.0}"),
        _ if digits == "1.00" => format!("10{}", raised(power)),
        _ => format!("{}×10{}", tidy(digits), raised(power)),
    }
}

pub(crate) fn raised(power: &str) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    power.chars().map(|sign| sign.to_digit(10).map_or('⁻', |at| DIGITS[at as usize])).collect()
}

/// Twelve significant digits, which keep time stamps whole and hide rounding errors.
pub(crate) fn precise(value: f64) -> String {
    let rounded = format!("{value:.11e}").parse().unwrap_or(value);
    if (1e-4..1e15).contains(&value.abs()) { rounded.to_string() } else { number(value) }
}

/// As in `0.1 to 0.5`.
pub(crate) fn range((low, high): (f64, f64)) -> String {
    if low == high { number(low) } else { format!("{} to {}", number(low), number(high)) }
}

/// As in `97%`.
pub(crate) fn percent(share: f64) -> String {
    format!("{:.0}%", 100.0 * share)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_three_digits() {
        let values = [0.0, 0.125_893, 99.96, 1234.6, 1e-5, 2.512e-12, 3e8, f64::INFINITY];
        let shown = ["0", "0.126", "100", "1235", "10⁻⁵", "2.51×10⁻¹²", "3×10⁸", "inf"];
        assert_eq!(values.map(number), shown);
    }

    #[test]
    fn times_keep_their_digits() {
        assert_eq!([1_254_386_420.0, 0.1 + 0.2].map(precise), ["1254386420", "0.3"]);
    }
}
