//! Finds the header of a table of numbers, and which columns hold names, numbers or other text.

use foldhash::HashSet;

use crate::advice::{DELIMITER, NO_HEADER, NODE_COLUMN};
use crate::error::{Problem, Result, quote, quote_all};
use crate::headings::keyword;
use crate::node_rows::{is_missing, is_node_keyword};
use crate::number::{is_fraction, is_number, truth};
use crate::reading::Reading;
use crate::table::{Row, Sample, Table};

/// The names of columns that hold a known answer more often than a measurement.
const LABEL_WORDS: [&str; 7] = ["label", "labels", "class", "target", "cluster", "group", "truth"];

pub(super) struct Layout {
    pub(super) table: Table,
    pub(super) names: Option<usize>,
    pub(super) numbers: Vec<usize>,
    /// A name for each column of the table, or none.
    pub(super) header: Vec<String>,
}

impl Layout {
    pub(super) fn find(reading: &mut Reading<'_>) -> Result<Self> {
        let (options, sample) = (reading.options, Sample::take(reading)?);
        let title_rows = if options.header == Some(false) { 0 } else { sample.title_rows() };
        let rows = &sample.rows[title_rows..];
        let has_header = options.header.unwrap_or_else(|| is_header(rows, reading));
        let commented = commented_header(&sample).filter(|_| options.header.is_none());
        let table = Table::below_title(reading, sample, title_rows, has_header)?;
        let header =
            if has_header { table.names().to_vec() } else { commented.unwrap_or_default() };
        let chosen = table.optional(options.node_column.as_ref(), NODE_COLUMN)?;
        let names = chosen.or_else(|| column_of_names(&table));
        let is_used = |&column: &usize| {
            let has_name = table.names().get(column).is_some_and(|name| !name.is_empty());
            Some(column) != names && (has_name || table.values(column).next().is_some())
        };
        let (texts, numbers): (Vec<_>, Vec<_>) =
            (0..table.width).filter(is_used).partition(|&column| holds_text(&table, column));
        let titles = |columns: &[usize]| quote_all(columns.iter().map(|&it| table.title(it)));
        if numbers.is_empty() && !table.sample.is_empty() {
            return Err(Problem::expected("columns of numbers", &table.sample[0].to_text())
                .hint(format_args!("{DELIMITER} sets what separates columns"))
                .at(table.sample[0].line));
        }
        let description = &mut reading.description;
        if let Some(column) = names.filter(|&it| chosen.is_none() && !holds_text(&table, it)) {
            description.note(format_args!(
                "took {} for the rows' names, and not for a measurement; {NODE_COLUMN} chooses",
                titles(&[column])
            ));
        }
        if !texts.is_empty() {
            description.note(format_args!(
                "skipped the text in {}; only numbers count, so encode what should",
                titles(&texts)
            ));
        }
        let is_label = |column: &&usize| LABEL_WORDS.contains(&&*keyword(&table.title(**column)));
        if let Some(&column) = numbers.iter().find(is_label) {
            description.note(format_args!(
                "read {} as a measurement; delete that column if it holds known labels",
                titles(&[column])
            ));
        }
        Ok(Self { table, names, numbers, header })
    }
}

fn is_text(cell: &str) -> bool {
    !is_number(cell) && !is_missing(cell) && truth(cell).is_none()
}

fn holds_text(table: &Table, column: usize) -> bool {
    let values = table.values(column).filter(|cell| !is_missing(cell));
    // A mark such as `?` among numbers is a gap, which must not cost the whole column.
    let distinct: HashSet<_> = values.clone().filter(|cell| is_text(cell)).collect();
    let (texts, count) = (values.clone().filter(|cell| is_text(cell)).count(), values.count());
    texts * 2 > count && (distinct.len() > 1 || texts == count)
}

/// Whether the first of `rows` names the columns. Notes it if those names are numbers.
fn is_header(rows: &[Row], reading: &mut Reading<'_>) -> bool {
    let [top, below @ ..] = rows else { return false };
    let is_numeric =
        |column| below.iter().any(|row| !row.cell(column).is_empty() && !is_text(row.cell(column)));
    let numeric = || (0..top.len()).filter(|&column| is_numeric(column) || below.is_empty());
    let words = numeric().filter(|&column| is_text(top.cell(column))).count();
    let has_corner = top.cell(0).is_empty() && below.iter().all(|row| !row.cell(0).is_empty());
    let lacks_corner = !below.is_empty() && below.iter().all(|row| row.len() == top.len() + 1);
    // Years, wavelengths and the numbers that pandas gives to columns all rise.
    let rising: Option<Vec<i64>> = (numeric().map(|column| top.cell(column)))
        .filter(|cell| !cell.is_empty() && !is_text(cell))
        .map(|cell| cell.parse().ok())
        .collect();
    let rising = rising.filter(|all| all.len() > 1 && all.is_sorted_by(|a, b| a < b));
    let has_fractions = |row: &Row| row.cells().any(is_fraction);
    let are_numbers_names = rising.is_some_and(|all| {
        let counts =
            all.len() > 3 && (0..2).any(|start| all.iter().copied().eq((start..).take(all.len())));
        counts
            || has_corner
            || words > 0
            || is_node_keyword(&keyword(top.cell(0)))
            || below.iter().filter(|row| has_fractions(row)).count() * 2 > below.len()
    });
    if words * 2 > numeric().count() || (lacks_corner && words > 0) {
        return true;
    } else if are_numbers_names || (has_corner && words > 0) {
        reading.description.note(format_args!(
            "took line {} ({}) for a header; {NO_HEADER} reads it as data",
            top.line,
            quote(&top.to_text()),
        ));
        return true;
    }
    false
}

/// The last comment above the data, if it has a word for each column, as `numpy.savetxt` writes.
fn commented_header(sample: &Sample) -> Option<Vec<String>> {
    let (comment, first) = (sample.comments.last()?, sample.rows.first()?);
    let is_name = |cell: &str| is_text(cell) && !cell.ends_with(':');
    let distinct: HashSet<_> = comment.cells().filter(|cell| is_name(cell)).collect();
    (distinct.len() == comment.len() && comment.len() == first.width())
        .then(|| comment.cells().map(str::to_owned).collect())
}

/// A column without repeats that is headed as names are, or else holds text or counts the rows.
fn column_of_names(table: &Table) -> Option<usize> {
    let is_distinct = |&column: &usize| {
        let names: HashSet<_> = table.values(column).collect();
        names.len() == table.sample.len()
            && (holds_text(table, column) || !names.into_iter().any(is_fraction))
    };
    let is_headed = |&column: &usize| {
        table.names().get(column).is_some_and(|name| {
            let is_id =
                name.to_lowercase().ends_with("_id") || name.to_lowercase().ends_with(" id");
            is_node_keyword(&keyword(name)) || (column == 0 && (name.is_empty() || is_id))
        })
    };
    let counts_rows = |&column: &usize| {
        let numbers: Option<Vec<u64>> = table.values(column).map(|it| it.parse().ok()).collect();
        let counts = |all: Vec<u64>| {
            all.len() >= 10 && all.is_sorted_by(|a, b| b.checked_sub(*a) == Some(1))
        };
        table.has_header() && table.width > 2 && numbers.is_some_and(counts)
    };
    let columns = || 0..table.width;
    (columns().filter(is_headed).find(is_distinct))
        .or_else(|| columns().filter(|&column| holds_text(table, column)).find(is_distinct))
        .or_else(|| Some(0).filter(counts_rows))
}
