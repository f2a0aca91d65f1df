//! Numbers and names as a person reads them.

use std::fmt::Display;

/// The characters in a list of names, beyond which it says how many more there are.
const LIST_WIDTH: usize = 48;
const NAME_WIDTH: usize = 40;

/// `text` with an escape in place of each character that would steer a terminal.
pub(crate) fn printable(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        let breaks_or_reverses_line =
            matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if character.is_control() || breaks_or_reverses_line {
            safe.extend(character.escape_default());
        } else {
            safe.push(character);
        }
    }
    safe
}

/// Three significant digits, or all those of the whole part.
pub(crate) fn rounded(value: f64) -> String {
    significant(value, 3)
}

/// Six significant digits, or all those of the whole part.
pub(crate) fn precise(value: f64) -> String {
    significant(value, 6)
}

fn significant(value: f64, digits: usize) -> String {
    let short: f64 = format!("{value:.*e}", digits - 1).parse().unwrap_or(value);
    match short.abs() {
        0.0 => "0".to_owned(),
        size if !(1e-4..1e12).contains(&size) => format!("{short:e}"),
        size if size >= 10_f64.powi(digits as i32) => format!("{value:.0}"),
        _ => short.to_string(),
    }
}

/// A measure of the order of 1, with three decimals.
pub(super) fn fixed(value: f64) -> String {
    format!("{value:.3}").replace("-0.000", "0.000")
}

/// A range of resolutions, starred if an end of the scan cuts it off.
pub(super) fn span((low, high): (f64, f64), is_cut_off: bool) -> String {
    format!("{} to {}{}", rounded(low), rounded(high), if is_cut_off { "*" } else { " " })
}

pub(super) fn shortened(name: impl Display) -> String {
    let name = name.to_string();
    match name.char_indices().nth(NAME_WIDTH) {
        Some((cut, _)) => format!("{}…", &name[..cut]),
        None => name,
    }
}

pub(crate) fn chosen_model(model: impl Display, reason: &str) -> String {
    format!("Model: {model}, since {reason}.")
}

/// As many names as fit on part of a line.
pub(super) fn first_few(names: impl Iterator<Item = impl Display>) -> Vec<String> {
    let (mut shown, mut width) = (Vec::new(), 0);
    for name in names.map(shortened) {
        width += name.chars().count() + 2;
        if width > LIST_WIDTH && !shown.is_empty() {
            break;
        }
        shown.push(name);
    }
    shown
}

/// The first few of `count` names, and how many more there are.
pub(crate) fn listed(names: impl Iterator<Item = impl Display>, count: usize) -> String {
    let shown = first_few(names);
    match count - shown.len() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_three_digits_and_every_whole_one() {
        let values = [0.0, -0.0, 0.125_893, 0.1, 9.996, 346.0, 12_345.6, 3.162e-7, -2.5e300];
        let texts = ["0", "0", "0.126", "0.1", "10", "346", "12346", "3.16e-7", "-2.5e300"];
        assert_eq!(values.map(rounded), texts);
    }

    #[test]
    fn a_long_list_counts_what_it_leaves_out() {
        assert_eq!(listed(["a", "b"].iter(), 2), "a, b");
        assert_eq!(
            listed(100..200, 100),
            "100, 101, 102, 103, 104, 105, 106, 107, 108 and 91 more"
        );
    }
}
