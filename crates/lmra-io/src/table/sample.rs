//! A table's first rows, as one dialect splits them.

use super::row::{Dialect, Line, Row};
use crate::text::{Preview, Text};

const SAMPLE_ROWS: usize = 1000;
/// The most rows of titles and export details above a table.
pub(crate) const TITLE_ROWS: usize = 20;

/// The first rows of a table, which stay unread.
pub(crate) struct Sample {
    pub(crate) dialect: Dialect,
    pub(crate) rows: Vec<Row>,
    /// The comments above the first row.
    pub(crate) comments: Vec<Row>,
    /// Whether these are all the rows.
    pub(crate) complete: bool,
    /// Whether a row that could not be split ended the sample.
    pub(super) broken: bool,
}

impl Sample {
    pub(super) fn split(preview: Preview<'_>, line: u64, dialect: Dialect) -> Self {
        let mut text = Text::from_str(preview.text, line);
        let (rows, comments) = (Vec::new(), Vec::new());
        let mut sample = Self { dialect, rows, comments, complete: false, broken: false };
        let mut row = Row::default();
        while sample.rows.len() < SAMPLE_ROWS {
            match dialect.read(&mut text, &mut row) {
                Ok(Line::Row) => sample.rows.push(row.clone()),
                Ok(Line::Comment { .. }) if sample.rows.is_empty() => {
                    sample.comments.push(row.clone())
                }
                Ok(Line::Comment { .. } | Line::Blank) => {}
                Ok(Line::End) => return Self { complete: preview.complete, ..sample },
                Err(_) => return Self { broken: true, ..sample },
            }
        }
        sample
    }
}
