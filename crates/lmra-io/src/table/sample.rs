//! A table's first rows, as one dialect splits them.

use super::row::{Dialect, Line, Row};
use crate::error::Problem;
use crate::limits;
use crate::text::{Preview, Text};

const SAMPLE_ROWS: usize = 1000;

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
    /// Present if that row has too many columns.
    pub(super) overflow: Option<Problem>,
}

impl Sample {
    pub(super) fn split(preview: Preview<'_>, line: u64, dialect: Dialect) -> Self {
        let mut text = Text::from_str(preview.text, line);
        let (rows, comments) = (Vec::new(), Vec::new());
        let mut sample =
            Self { dialect, rows, comments, complete: false, broken: false, overflow: None };
        let mut row = Row::default();
        while sample.rows.len() < SAMPLE_ROWS {
            match dialect.read(&mut text, &mut row) {
                Ok(Line::Row) => sample.rows.push(row.clone()),
                Ok(Line::Comment { .. }) if sample.rows.is_empty() => {
                    sample.comments.push(row.clone())
                }
                Ok(Line::Comment { .. } | Line::Blank) => {}
                Ok(Line::End) => return Self { complete: preview.complete, ..sample },
                Err(problem) => {
                    let overflow = (row.len() == limits::COLUMNS).then_some(problem);
                    return Self { broken: true, overflow, ..sample };
                }
            }
        }
        sample
    }
}
