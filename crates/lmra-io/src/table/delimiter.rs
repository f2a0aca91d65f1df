//! Finds what separates a table's columns.

use super::row::Row;
use super::sample::Sample;
use crate::advice::DELIMITER;
use crate::error::{Problem, Result};
use crate::headings::TITLE_ROWS;
use crate::number::is_number;
use crate::text::Text;

/// Reads the line `sep=;`, by which a file tells Excel its delimiter.
pub(super) fn announced_delimiter(text: &mut Text<'_>) -> Result<Option<u8>> {
    let first = text.preview()?.text.lines().next().unwrap_or("").trim_matches('"');
    let Some((key, &[delimiter, ref padding @ ..])) = first.as_bytes().split_at_checked(4) else {
        return Ok(None);
    };
    let is_announced = key.eq_ignore_ascii_case(b"sep=")
        && b",;\t|:".contains(&delimiter)
        && padding.iter().all(|&byte| byte == delimiter || byte == b' ');
    if is_announced {
        text.next_line()?;
    }
    Ok(is_announced.then_some(delimiter))
}

pub(super) fn checked_delimiter(delimiter: char) -> Result<u8> {
    if !delimiter.is_ascii() || matches!(delimiter, '"' | '\n' | '\r') {
        let what = &format!("an ASCII character other than a quote or a line end for {DELIMITER}");
        return Err(Problem::expected(what, &delimiter.to_string()));
    }
    Ok(delimiter as u8)
}

/// Chooses the delimiter. Rarer characters come first: names hold spaces and commas more
/// often than tabs and semicolons.
pub(super) fn detect(split: impl Fn(u8) -> Sample) -> Sample {
    let blanks = split(b' ');
    let mut others: Vec<_> = [b'\t', b';', b',', b'|'].map(&split).into();
    if let Some(too_wide) = others.iter().position(|other| other.overflow.is_some()) {
        return others.swap_remove(too_wide);
    }
    let is_best =
        |sample: &Sample| sample.fits() && !others.iter().any(|other| other.outranks(sample));
    let best = others.iter().position(is_best).or_else(|| {
        let most = others.iter().map(Sample::coverage).max()?;
        let beats_blanks = most > 0 && most >= blanks.coverage();
        others.iter().position(|other| beats_blanks && other.coverage() == most)
    });
    match best.map(|best| others.swap_remove(best)) {
        Some(other) if !blanks_explain(&blanks, &other) => other,
        _ => blanks,
    }
}

/// Whether blanks separate the columns, although the `other` delimiter is in most rows.
fn blanks_explain(blanks: &Sample, other: &Sample) -> bool {
    let all =
        |test: &dyn Fn(&Row) -> bool| !blanks.rows.is_empty() && blanks.body().iter().all(test);
    let is_spaced = |row: &Row| row.len() > 1 && row.cells().any(|cell| cell.contains(' '));
    let all_numbers = all(&|row| row.len() > 1 && row.cells().all(is_number));
    if blanks.broken && !other.broken {
        return false;
    }
    if other.dialect.delimiter == b'\t' {
        // Lists of numbers mix tabs and spaces freely.
        let has_row_without_tabs = other.body().iter().any(|row| row.len() == 1);
        let is_mixed = has_row_without_tabs && !other.body().iter().any(is_spaced);
        return is_mixed || (all_numbers && other.body().iter().any(is_spaced));
    }
    // The header `node,community` shows that the row `Block A 1,0` has no weight of 1,0.
    if other.is_even() && blanks.coverage() < blanks.rows.len() {
        return false;
    }
    let delimiter = char::from(other.dialect.delimiter);
    let has_weight = |row: &Row| {
        let weight = row.cell(2);
        let is_plain = |column| !row.cell(column).contains(delimiter);
        let is_dictionary =
            weight.starts_with('{') && weight.ends_with('}') && !row.cell(1).ends_with(delimiter);
        row.len() == 3 && (is_dictionary || (is_number(weight) && is_plain(0) && is_plain(1)))
    };
    // In `a|1 b|2`, only blanks give names that come again at the other end of an edge.
    let has_compound_names = all(&|row| matches!(row.len(), 2 | 3))
        && blanks.shared_names().any(|name| name.contains(delimiter))
        && other.shared_names().next().is_none();
    all_numbers || all(&has_weight) || has_compound_names
}

impl Sample {
    /// The number of rows that the delimiter splits.
    fn coverage(&self) -> usize {
        self.rows.iter().filter(|row| row.len() > 1).count()
    }

    fn is_even(&self) -> bool {
        self.rows.iter().all(|row| row.len() == self.rows[0].len())
    }

    /// Whether the delimiter splits nearly all rows, or all below a title.
    fn fits(&self) -> bool {
        let Some(first) = self.rows.iter().position(|row| row.len() > 1) else { return false };
        let (covered, below) = (self.coverage(), self.rows.len() - first);
        let is_spaced = self.rows[first].cells().any(|cell| cell.contains([' ', '\t']));
        let has_title = covered == below && first <= TITLE_ROWS && (below > first || !is_spaced);
        has_title || covered * 5 >= self.rows.len() * 4
    }

    /// Whether the delimiter of `rival` is better read as a part of this sample's cells.
    fn outranks(&self, rival: &Self) -> bool {
        if self.dialect.delimiter == rival.dialect.delimiter || self.broken || !self.fits() {
            return false;
        }
        let quoted: Vec<_> =
            self.cells_with(rival).map(|(row, column)| row.is_quoted(column)).collect();
        let quotes_it = !quoted.is_empty() && !quoted.contains(&false);
        let splits_numbers = rival.cells_with(self).any(|(row, column)| {
            let cell = row.cell(column);
            is_number(cell) && !cell.starts_with(',')
        });
        let splits_more = rival.coverage() < rival.rows.len() && !splits_numbers;
        let links_more =
            self.shared_names().next().is_some() && rival.shared_names().next().is_none();
        quotes_it || (self.is_even() && (splits_more || links_more))
    }

    /// The rows and columns of the cells that hold the delimiter of `other`.
    fn cells_with(&self, other: &Self) -> impl Iterator<Item = (&Row, usize)> {
        let delimiter = char::from(other.dialect.delimiter);
        let cells =
            self.rows.iter().flat_map(|row| (0..row.len()).map(move |column| (row, column)));
        cells.filter(move |(row, column)| row.cell(*column).contains(delimiter))
    }

    /// The names in the second column that are also in the first, as in most lists of edges.
    fn shared_names(&self) -> impl Iterator<Item = &str> {
        let sources: foldhash::HashSet<_> = self.rows.iter().map(|row| row.cell(0)).collect();
        self.rows
            .iter()
            .map(|row| row.cell(1))
            .filter(move |name| !name.is_empty() && sources.contains(name))
    }

    /// The rows that cannot be a title or a header.
    fn body(&self) -> &[Row] {
        &self.rows[(self.rows.len() / 2).min(TITLE_ROWS)..]
    }
}
