//! Fits text of 11 pixels into the room that there is.

use super::text_width;
use crate::text::{LONGEST_NAME, shortened};

/// With room for the wide fonts that some systems put in place of Helvetica.
pub(crate) fn label_width(text: &str) -> f64 {
    1.04 * text_width(text)
}

/// Shortens `text` until it fits.
pub(crate) fn fitted(text: &str, width: f64) -> String {
    let mut text = shortened(text, LONGEST_NAME);
    while label_width(&text) > width && text.chars().count() > 2 {
        text = shortened(&text, text.chars().count() - 1);
    }
    text
}

/// As many of `items` as fit in `line_count` lines.
pub(crate) fn wrapped<'a>(
    items: impl Iterator<Item = &'a str>,
    separator: &str,
    width: f64,
    line_count: usize,
) -> Vec<String> {
    let (mut lines, mark) = (Vec::<String>::new(), separator.trim_end());
    let width = width - label_width(mark);
    for item in items.map(|item| fitted(item, width)) {
        let is_full = lines.len() == line_count;
        match lines.last_mut() {
            Some(line) if label_width(&format!("{line}{separator}{item}")) <= width => {
                *line += &format!("{separator}{item}");
            }
            Some(_) if is_full => break,
            Some(line) => {
                *line += mark;
                lines.push(item);
            }
            None => lines.push(item),
        }
    }
    lines
}
