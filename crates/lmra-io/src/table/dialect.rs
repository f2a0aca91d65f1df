//! Finds a table's dialect: its delimiter, and what counts as a comment.

use super::delimiter::{announced_delimiter, checked_delimiter, detect};
use super::row::{COMMENT_MARKS, Dialect, Row};
use super::sample::Sample;
use crate::error::Result;
use crate::headings::{TITLE_ROWS, is_from_string, keyword, lists_interactors};
use crate::reading::Reading;

impl Sample {
    /// The first rows, in the dialect that explains them best.
    pub(crate) fn take(reading: &mut Reading<'_>) -> Result<Self> {
        let Reading { text, options, description, announced_delimiter: announced, .. } = reading;
        let of_sheet = description.has_own_columns().then_some(b'\t');
        *announced = announced_delimiter(text)?.or(*announced);
        text.complete_line()?;
        let chosen = options.delimiter.map(checked_delimiter).transpose()?;
        let line = text.line();
        let preview = text.preview()?;
        let is_unquoted = is_download(preview.text);
        let split = |delimiter, tight_comments| {
            let comments = options.comments != Some(false);
            let lone_quotes = is_unquoted && delimiter == b'\t';
            Self::split(preview, line, Dialect { delimiter, comments, tight_comments, lone_quotes })
        };
        let sample = match of_sheet.or(chosen).or(*announced) {
            Some(delimiter) => split(delimiter, true),
            None => detect(|delimiter| split(delimiter, true)),
        };
        if let Some(overflow) = sample.overflow {
            return Err(overflow);
        } else if options.comments.is_some() {
            return Ok(sample);
        }
        // In a network of hashtags, `#rust #go` is an edge.
        let as_data = match (sample.rows.is_empty(), of_sheet.or(chosen)) {
            (true, None) => detect(|delimiter| split(delimiter, false)),
            _ => split(sample.dialect.delimiter, false),
        };
        Ok(if as_data.has_marked_names() { as_data } else { sample })
    }

    fn has_marked_names(&self) -> bool {
        let is_marked = |cell: &str| {
            cell.strip_prefix(COMMENT_MARKS)
                .is_some_and(|name| name.starts_with(char::is_alphanumeric))
        };
        let width = self.rows.last().map_or(0, Row::width);
        self.rows
            .iter()
            .any(|row| row.width() == width && !row.is_quoted(1) && is_marked(row.cell(1)))
    }
}

/// Whether the header is that of a database which never quotes a cell.
fn is_download(text: &str) -> bool {
    text.lines().take(2 * TITLE_ROWS).any(|line| {
        let keywords: Vec<_> = line.split('\t').take(100).map(keyword).collect();
        keywords.len() > 1 && (lists_interactors(&keywords) || is_from_string(&keywords))
    })
}
