//! Finds the header, and any title above it.

use super::row::Row;
use super::sample::Sample;
use crate::headings::{Likeness, TITLE_ROWS, Vocabulary};
use crate::number::is_number;

/// Where a table starts, among the sample's rows.
pub(super) struct Start {
    pub(super) title_rows: usize,
    pub(super) header: Header,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Header {
    Absent,
    /// The user said so, or the names leave no doubt.
    Known,
    Guessed,
}

impl Sample {
    pub(super) fn start(&self, header: Option<bool>, vocabulary: Vocabulary) -> Start {
        if header == Some(false) {
            return Start { title_rows: 0, header: Header::Absent };
        }
        let titles = self.title_rows();
        let likeness = |row: usize| vocabulary(&self.rows[row].keywords());
        let named = (0..self.rows.len().min(TITLE_ROWS + 1)).find(|&row| match likeness(row) {
            Likeness::None => false,
            Likeness::Certain => {
                row <= titles || (!self.recurs(row) && self.differs_from_above(row))
            }
            Likeness::Likely => row == titles && !self.recurs(row) && row + 1 < self.rows.len(),
        });
        let title_rows = named.unwrap_or(titles);
        let header = match named.map(likeness) {
            _ if title_rows >= self.rows.len() => Header::Absent,
            _ if header == Some(true) => Header::Known,
            Some(Likeness::Certain) if !self.recurs(title_rows) => Header::Known,
            Some(_) => Header::Guessed,
            None if self.stands_over_numbers(title_rows)
                || self.stands_over_codes(title_rows)
                || self.counts_columns(title_rows) =>
            {
                Header::Guessed
            }
            None => Header::Absent,
        };
        Start { title_rows, header }
    }

    /// The last comment above the data, if it names the columns, as `# source target time` does.
    /// Unless it is `only_by_name`, words that the delimiter sets over numbers will do.
    pub(super) fn commented_header(
        &self,
        vocabulary: Vocabulary,
        only_by_name: bool,
    ) -> Option<&Row> {
        let width = self.rows.first()?.width();
        let row = self.comments.last().filter(|row| row.width() == width)?;
        let holds_numbers = |column| self.rows.iter().all(|row| is_number(row.cell(column)));
        let is_over_numbers = self.dialect.delimiter != b' '
            && width > 2
            && !row.cells().any(is_number)
            && (0..width).any(holds_numbers);
        let names_columns = match vocabulary(&row.keywords()) {
            Likeness::Certain => true,
            Likeness::Likely if self.rows.iter().all(|row| row.width() <= width) => true,
            _ => is_over_numbers && !only_by_name,
        };
        Some(row).filter(|_| names_columns && !row.filled().any(|word| word.ends_with(':')))
    }

    pub(crate) fn title_rows(&self) -> usize {
        (0..self.rows.len().min(TITLE_ROWS)).take_while(|&row| self.is_title(row)).count()
    }

    /// A title is a lone text above wider rows, or words of another count above numbers.
    fn is_title(&self, index: usize) -> bool {
        let (row, below) = (&self.rows[index], &self.rows[index + 1..]);
        let Some(last) = below.last().filter(|last| last.filled().count() > 1) else {
            return false;
        };
        let is_lone =
            row.filled().count() == 1 && !row.cell(0).is_empty() && !is_number(row.cell(0));
        let is_prose = self.dialect.delimiter == b' '
            && (row.len() > last.len() || row.len() + 1 < last.len())
            && !is_number(row.cell(0))
            && below.len() > 1
            && below[below.len() / 2..].iter().all(|row| row.cells().all(is_number));
        (is_lone || is_prose) && !self.recurs(index)
    }

    /// Whether the rows above a would-be header are few, or are not shaped like data.
    fn differs_from_above(&self, index: usize) -> bool {
        let count = self.rows[index].filled().count();
        let alike =
            self.rows[..index].iter().enumerate().filter(|row| row.1.filled().count() == count);
        alike.clone().count() <= 2 && !alike.into_iter().any(|(above, _)| self.recurs(above))
    }

    /// Whether any word of a row comes again in a row that is not its copy.
    fn recurs(&self, index: usize) -> bool {
        let row = &self.rows[index];
        let words: foldhash::HashSet<_> = row.filled().filter(|cell| !is_number(cell)).collect();
        self.rows[index + 1..]
            .iter()
            .filter(|other| !other.cells().eq(row.cells()))
            .any(|other| other.filled().any(|cell| words.contains(cell)))
    }

    /// Whether a row is `0,1,2`, as pandas heads unnamed columns, above rows that start with words.
    fn counts_columns(&self, index: usize) -> bool {
        let (row, below) = (&self.rows[index], &self.rows[index + 1..]);
        let numbers = |column| below.iter().filter(|row| is_number(row.cell(column))).count();
        self.dialect.delimiter != b' '
            && row.cells().enumerate().all(|(column, cell)| cell.parse() == Ok(column))
            && below.len() >= 3
            && numbers(0) == 0
            && [0, below.len()].contains(&numbers(1))
    }

    /// Whether a row has no digit, although each cell of many rows below has one: `user,item`
    /// above `u1,m7`.
    fn stands_over_codes(&self, index: usize) -> bool {
        let (row, below) = (&self.rows[index], &self.rows[index + 1..]);
        let is_code = |cell: &str| cell.contains(|it: char| it.is_ascii_digit());
        below.len() >= 10
            && !row.filled().any(is_code)
            && below.iter().all(|other| other.width() == row.width() && other.filled().all(is_code))
    }

    /// Whether a row has only words, one of them above a column of numbers; or starts with
    /// the empty cell that R and pandas put above the row names.
    fn stands_over_numbers(&self, index: usize) -> bool {
        let (row, below) = (&self.rows[index], &self.rows[index + 1..]);
        let has_corner = row.cell(0).is_empty() && below.iter().all(|row| !row.cell(0).is_empty());
        let over_numbers = |column| {
            let numbers = below.iter().filter(|row| is_number(row.cell(column))).count();
            !row.cell(column).is_empty() && numbers >= 2 && numbers * 10 >= below.len() * 9
        };
        (has_corner && !below.is_empty())
            || (!row.cells().any(is_number)
                && (0..row.len()).any(over_numbers)
                && !self.recurs(index))
    }
}
