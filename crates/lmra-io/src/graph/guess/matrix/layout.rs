//! Where a matrix starts in its table, and whether its rows and columns have names.

use foldhash::HashSet;

use super::labels::{counts_up, loose};
use crate::advice::{HEADER, NO_HEADER};
use crate::error::{Problem, Result};
use crate::headings::{TITLE_ROWS, keyword};
use crate::node_rows::{is_missing, is_node_keyword};
use crate::number::{is_fraction, is_number, number, truth};
use crate::table::{Row, Sample};

#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) title_rows: usize,
    pub(super) has_header: bool,
    pub(super) has_row_names: bool,
    /// Whether the header names the rows below it.
    pub(super) is_labelled: bool,
}

/// The value of a cell that can be a matrix's entry. A gap is NaN.
pub(super) fn entry(cell: &str) -> Option<f64> {
    let gap = || (is_missing(cell) || cell == "-").then_some(f64::NAN);
    number(cell).or_else(|| truth(cell)).or_else(gap)
}

/// 1 for the cross that people put in a table of who attended what.
pub(super) fn cross(cell: &str) -> Option<f64> {
    ["x", "X", "✓"].contains(&cell).then_some(1.0)
}

pub(super) fn has_crosses(row: &Row) -> bool {
    row.cells().skip(1).all(|cell| cell.is_empty() || cross(cell).is_some())
}

pub(super) fn has_entries(row: &Row) -> bool {
    row.cells().skip(1).all(|cell| entry(cell).is_some())
}

/// Whether each of several rows has one more entry than the last, as in a lower triangle.
pub(super) fn is_triangle(rows: &[Row]) -> bool {
    rows.len() > 2
        && rows[0].len() <= 2
        && rows.iter().all(has_entries)
        && rows.windows(2).all(|pair| pair[1].len() == pair[0].len() + 1)
}

impl Layout {
    /// The layout that the table has if it is a matrix. `header` is the user's choice.
    pub(super) fn of(sample: &Sample, header: Option<bool>) -> Result<Self> {
        let title_rows = if header == Some(false) || is_triangle(&sample.rows) {
            0
        } else {
            title_rows(&sample.rows)
        };
        let bare = Self { title_rows, has_header: false, has_row_names: false, is_labelled: false };
        let rows = &sample.rows[title_rows..];
        let [top, below @ ..] = rows else { return Ok(bare) };
        let shape = Shape { top, below, complete: sample.complete };
        let is_labelled = header != Some(false) && shape.is_labelled();
        let has_header = header.map_or_else(|| shape.has_header(is_labelled), Ok)?;
        let is_labelled = is_labelled && has_header;
        let body = if has_header { below } else { rows };
        let left = || body.iter().map(|row| row.cell(0));
        let mut seen = HashSet::default();
        let has_spare_column = sample.complete && top.width() == body.len() + 1;
        let has_row_names = match has_header {
            _ if left().all(|cell| entry(cell).is_none()) => true,
            false => {
                counts_up(left())
                    && !top.cell(0).contains('e')
                    && (has_spare_column || (!sample.complete && top.width() > body.len()))
            }
            true => {
                let corner = keyword(top.cell(0));
                let is_key = has_spare_column || is_node_keyword(&corner) || corner.ends_with("id");
                is_labelled
                    || top.cell(0).is_empty()
                    || shape.lacks_corner()
                    || (is_key && left().all(|cell| seen.insert(cell)))
            }
        };
        Ok(Self { title_rows, has_header, has_row_names, is_labelled })
    }
}

/// Whether the first row is `n` or `n n`, above rows of `n` entries, as in PHYLIP's matrices.
fn starts_with_size(rows: &[Row]) -> bool {
    let [top, below @ ..] = rows else { return false };
    top.cell(0).parse().is_ok_and(|size: usize| {
        (1..=size).contains(&below.len())
            && size > 3
            && (top.width() == 1 || (top.width() == 2 && top.cell(1) == top.cell(0)))
            && below.iter().all(|row| row.width() == below[0].width())
            && below[0].width().checked_sub(size).is_some_and(|names| names < 2)
    })
}

/// The rows of one or two cells above the first that is much wider.
pub(super) fn title_rows(rows: &[Row]) -> usize {
    if starts_with_size(rows) {
        return 1;
    }
    let lone = rows.iter().take_while(|row| row.width() == 1 && !is_number(row.cell(0))).count();
    let narrow =
        rows.iter().take_while(|row| row.width() <= 2 && entry(row.cell(0)).is_none()).count();
    let is_wide = narrow <= TITLE_ROWS && rows.get(narrow).is_some_and(|row| row.width() >= 4);
    if is_wide { narrow } else { lone }
}

struct Shape<'a> {
    top: &'a Row,
    below: &'a [Row],
    complete: bool,
}

impl Shape<'_> {
    /// R writes no cell above its row names.
    fn lacks_corner(&self) -> bool {
        self.below.first().is_some_and(|row| row.len() == self.top.len() + 1)
            && !self.top.cell(0).is_empty()
    }

    fn is_labelled(&self) -> bool {
        let Self { top, below, complete } = *self;
        let has_corner = !self.lacks_corner();
        let labels = top.cells().skip(usize::from(has_corner)).filter(|cell| !cell.is_empty());
        // The weighted triangle `1 2 3 / 2 3 1 / 3 1 2` is not a matrix.
        let may_be_edge = is_number(top.cell(0)) && top.len() <= if has_corner { 3 } else { 2 };
        let matches = |spell: fn(&str) -> String| {
            let mut unseen: HashSet<_> = labels.clone().map(spell).collect();
            below.iter().all(|row| unseen.remove(&spell(row.cell(0))))
                && (!complete || unseen.is_empty() || top.cell(0).is_empty())
        };
        let is_filled = |row: &&Row| row.width() > 1 && has_entries(row);
        !may_be_edge
            && !below.is_empty()
            && (labels.clone().count() > 1 || top.cell(0).is_empty())
            && (is_triangle(below) || below.iter().all(|row| row.len() > 2.min(top.len() - 1)))
            && (matches(str::to_owned) || (!has_entries(top) && matches(loose)))
            && (below.iter().all(has_entries)
                || below.iter().filter(is_filled).count() * 2 >= below.len())
    }

    fn has_header(&self, is_labelled: bool) -> Result<bool> {
        let Self { top, below, complete } = *self;
        let (corner, width) = (top.cell(0), top.width());
        let has_blank_diagonal = (1..).zip(below).all(|(node, row)| row.cell(node).is_empty());
        let is_over_numbers = below.iter().all(|row| is_number(row.cell(0)));
        Ok(if !has_entries(top) || (is_labelled && self.lacks_corner()) {
            true
        } else if !is_labelled && top.len() <= 2 && is_triangle(below) {
            false
        } else if is_labelled
            && entry(corner).is_none_or(|_| corner.is_empty() && !has_blank_diagonal)
            && self.has_fractions_for_names()
        {
            return Err(self.doubt());
        } else if entry(corner).is_none() {
            let is_square = complete && width == below.len() + 2;
            is_labelled
                || is_over_numbers
                || (width > 3 && !is_square && counts_up(top.cells().skip(1)))
        } else if corner.is_empty() && !(has_blank_diagonal && is_over_numbers) {
            true
        } else if is_labelled {
            self.has_numbers_for_names()?
        } else {
            // pandas numbers the columns of a plain array. NumPy's `0.0e+00 1.0e+00` is data.
            let is_one_over = complete && below.len() == width;
            counts_up(top.cells())
                && !corner.contains('e')
                && (is_one_over || (width > 4 && !(complete && below.len() + 1 == width)))
        })
    }

    /// The first row of any symmetric matrix equals its first column. They are names only if they
    /// are whole numbers unlike the entries.
    fn has_numbers_for_names(&self) -> Result<bool> {
        let labels = self.top.cells().take(self.top.width()).skip(1);
        let whole = |label| number(label).filter(|value| value.fract() == 0.0);
        let Some(values) = labels.clone().map(whole).collect::<Option<Vec<_>>>() else {
            return Ok(false);
        };
        let lowest = values.into_iter().fold(f64::INFINITY, f64::min);
        let cells = self.below.iter().flat_map(|row| row.cells().skip(1));
        let entries = || cells.clone().filter_map(number).filter(|value| value.is_finite());
        if entries().any(|value| value.fract() != 0.0)
            || entries().all(|value| value == 0.0 || value == 1.0)
        {
            return Ok(true);
        } else if !counts_up(labels) && entries().any(|value| value >= lowest) {
            return Ok(false);
        } else if self.top.cell(0).is_empty() {
            return Ok(true);
        }
        Err(self.doubt())
    }

    /// Fractions in no order are likelier entries than names, beside a corner that was damaged.
    fn has_fractions_for_names(&self) -> bool {
        let labels = self.top.cells().skip(1);
        labels.clone().any(is_fraction) && !labels.filter_map(number).is_sorted()
    }

    fn doubt(&self) -> Problem {
        Problem::new("the first row and column may name the nodes, or hold entries of the matrix")
            .hint(format_args!("give {HEADER} or {NO_HEADER}"))
            .at(self.top.line)
    }
}
