//! Lines of blank-separated words, as Pajek, Matrix Market and METIS have them.

use crate::error::{Problem, Result};
use crate::number::finite;
use crate::text::{Text, trim};

/// Calls `read` with each line that is not a `%` comment, and its number, while it returns true.
pub(super) fn each_line(
    text: &mut Text<'_>,
    mut read: impl FnMut(&str, u64) -> Result<bool>,
) -> Result<()> {
    loop {
        let number = text.line() + 1;
        let Some(line) = text.next_line()?.map(trim) else { return Ok(()) };
        if !line.starts_with('%') && !read(line, number).map_err(|problem| problem.at(number))? {
            return Ok(());
        }
    }
}

/// The next line that is neither blank nor a comment; `what` it should be goes into the error.
pub(super) fn header_line(text: &mut Text<'_>, what: &str) -> Result<String> {
    let mut header = String::new();
    each_line(text, |line, _| {
        line.clone_into(&mut header);
        Ok(line.is_empty())
    })?;
    if header.is_empty() {
        return Err(Problem::new(format_args!("the file ends before {what}")).at(text.line()));
    }
    Ok(header)
}

pub(super) fn weight(word: Option<&str>) -> Result<f64> {
    finite(word.unwrap_or(""), "weight")
}
