//! Matrices whose names are not in the first column, or that have remarks among their columns.

use foldhash::HashSet;

use super::labels::loose;
use super::layout::{entry, title_rows};
use crate::table::{Row, Sample};

/// The columns of a table that make up its matrix.
pub(super) struct Picked {
    /// The column of names, and then those of entries.
    pub(super) columns: Vec<usize>,
    /// The names of the other columns that hold something.
    pub(super) skipped: Vec<String>,
}

impl Picked {
    /// None if the table is laid out as usual, or no column holds the names in the header. If the
    /// user says that it is a matrix, then `any_names` will do.
    pub(super) fn of(sample: &Sample, any_names: bool) -> Option<Self> {
        let (header, body) = sample.rows[title_rows(&sample.rows)..].split_first()?;
        let cells = |column: usize| body.iter().map(move |row| row.cell(column));
        let filled = |column| cells(column).filter(|cell| !cell.is_empty());
        let holds_words = |&column: &usize| {
            filled(column).filter(|cell| entry(cell).is_none()).count() * 2 > filled(column).count()
        };
        let is_used =
            |&column: &usize| !header.cell(column).is_empty() || filled(column).next().is_some();
        let (words, entries): (Vec<_>, Vec<_>) =
            (0..header.len()).filter(is_used).partition(holds_words);
        let is_usual = words == [0] && entries.last() == Some(&entries.len());
        if is_usual || entries.len() < 2 || body.iter().any(|row| row.width() > header.len()) {
            return None;
        }
        let labels: HashSet<_> = entries.iter().map(|&column| loose(header.cell(column))).collect();
        let names_rows = |&column: &usize| {
            let names: HashSet<_> = cells(column).map(loose).collect();
            names.len() == body.len()
                && names.is_subset(&labels)
                && (names.len() == labels.len() || !sample.complete)
        };
        let names = words
            .iter()
            .copied()
            .find(names_rows)
            .or(words.first().copied().filter(|_| any_names))?;
        let skipped = words
            .iter()
            .filter(|&&column| column != names)
            .map(|&column| header.cell(column).to_owned());
        Some(Self { skipped: skipped.collect(), columns: [vec![names], entries].concat() })
    }

    /// Leaves only these columns in the sample.
    pub(super) fn narrow(&self, sample: &mut Sample) {
        let titles = title_rows(&sample.rows);
        sample.rows[titles..].iter_mut().for_each(|row| *row = self.row(row));
    }

    pub(super) fn row(&self, row: &Row) -> Row {
        row.with_columns(&self.columns)
    }
}
