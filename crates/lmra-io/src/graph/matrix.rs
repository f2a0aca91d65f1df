//! Adjacency matrices saved as tables.

use lmra_graph::NodeIds;

use super::sink::{Direction, Sink};
use crate::ReadOptions;
use crate::advice::{AS_EDGE_LIST, AS_MATRIX, DIRECTED};
use crate::edge_columns::edge_vocabulary;
use crate::error::{Problem, Result, quote};
use crate::node_rows::is_missing;
use crate::number::is_number;
use crate::reading::Reading;
use crate::table::{Likeness, Row, Sample, Table, keyword};

/// The rows from the first that has more than a title.
fn below_title(sample: &Sample) -> &[Row] {
    let titles = sample.rows.iter().take_while(|row| row.width() == 1).count();
    &sample.rows[titles..]
}

fn has_entries(row: &Row) -> bool {
    row.cells().skip(1).all(|cell| is_number(cell) || is_missing(cell) || cell == "-")
}

/// Whether a table is a matrix. A small square of numbers may be either, and is an error.
pub(super) fn is_likely(sample: &Sample, options: &ReadOptions) -> Result<bool> {
    let [header, rows @ ..] = below_title(sample) else { return Ok(false) };
    let keywords: Vec<_> = header.cells().map(keyword).collect();
    if rows.is_empty() || options.source_column.is_some() {
        return Ok(false);
    }
    if options.header != Some(false) && is_labelled(header, rows, sample.complete) {
        return Ok(true);
    }
    if edge_vocabulary(&keywords) == Likeness::Certain || !rows.iter().all(has_entries) {
        return Ok(false);
    }
    let body = if header.cells().all(is_number) { below_title(sample) } else { rows };
    let is_indexed = rows.iter().all(|row| is_number(row.cell(0)));
    let is_bare_square = is_square(body, 0, sample.complete);
    if is_bare_square && body.len() > 4 {
        return Ok(true);
    } else if is_bare_square || (body.len() == rows.len() && is_square(body, 1, sample.complete)) {
        return Err(Problem::new("this may be an adjacency matrix or a list of edges")
            .hint(format_args!("give {AS_MATRIX} or {AS_EDGE_LIST}"))
            .at(header.line));
    }
    // Rows and columns with different names: the reader says which does not match.
    Ok(header.cell(0).is_empty() && !is_indexed && !rows[0].cell(0).is_empty())
}

/// Whether the header names the rows below it.
fn is_labelled(header: &Row, rows: &[Row], complete: bool) -> bool {
    let has_corner = rows[0].len() != header.len() + 1 || header.cell(0).is_empty();
    let mut labels: foldhash::HashSet<_> =
        header.cells().skip(usize::from(has_corner)).filter(|cell| !cell.is_empty()).collect();
    // The weighted triangle `1 2 3 / 2 3 1 / 3 1 2` is not a matrix.
    let may_be_edge = is_number(header.cell(0)) && header.len() <= if has_corner { 3 } else { 2 };
    !may_be_edge
        && (labels.len() > 1 || header.cell(0).is_empty())
        && rows.iter().all(|row| labels.remove(row.cell(0)) && row.len() > 2.min(header.len() - 1))
        && rows.iter().filter(|row| has_entries(row)).count() * 2 >= rows.len()
        && (!complete || labels.is_empty() || header.cell(0).is_empty())
}

/// Whether the columns from `first` on make a square that is symmetric or has an empty diagonal;
/// or the top of one, unless the rows are `complete`.
fn is_square(rows: &[Row], first: usize, complete: bool) -> bool {
    let (size, width) = (rows.len(), rows[0].width());
    let entry = |row: usize, column: usize| rows[row].cell(first + column);
    let is_hollow = || (0..size).all(|node| entry(node, node).parse() == Ok(0.0));
    let is_symmetric =
        || (0..size).all(|row| (0..row).all(|column| entry(row, column) == entry(column, row)));
    let has_zero = || rows.iter().any(|row| row.cells().any(|cell| cell.parse() == Ok(0.0)));
    size >= 3
        && (width == first + size || (!complete && width > first + size))
        && rows.iter().all(|row| row.width() == width && is_number(row.cell(first)))
        && (is_hollow()
            || (is_symmetric() && (size > 3 || has_zero() || entry(0, 0) == entry(1, 1))))
}

struct Entry {
    row: u32,
    column: u32,
    weight: f64,
    line: u64,
}

pub(super) fn read(reading: &mut Reading<'_>, sample: Sample, sink: &mut Sink) -> Result<()> {
    let has_header = reading.options.header.unwrap_or_else(|| match below_title(&sample) {
        [first, rows @ ..] => {
            !has_entries(first)
                || first.cell(0).is_empty()
                || (!rows.is_empty() && is_labelled(first, rows, sample.complete))
        }
        [] => false,
    });
    let mut table = Table::from_sample(reading, sample, Some(has_header), |_| Likeness::None)?;
    let has_row_names = name_columns(&table, sink)?;
    let entries = read_entries(&mut table, reading, sink, has_row_names)?;
    add_entries(entries, reading, sink)
}

/// Makes a node for each column; returns whether a column of row names comes before them.
fn name_columns(table: &Table, sink: &mut Sink) -> Result<bool> {
    let names = table.names();
    let is_name = |cell: &str| {
        !is_number(cell)
            || (names.len() > 1 && !names[0].is_empty() && table.sample.len() + 1 == names.len())
    };
    let has_row_names = names.first().is_some_and(String::is_empty) || table.values(0).all(is_name);
    let first = usize::from(has_row_names);
    if table.has_header() {
        let end = names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
        for (index, name) in (0..).zip(names.iter().take(end).skip(first)) {
            if name.is_empty() || sink.ids.add(name)? != index {
                return Err(Problem::expected(
                    "each column of the matrix to have a name of its own",
                    name,
                ));
            }
        }
    } else if !has_row_names {
        for number in 1..=table.width {
            sink.ids.add(&number.to_string())?;
        }
    }
    Ok(has_row_names)
}

fn read_entries(
    table: &mut Table,
    reading: &mut Reading<'_>,
    sink: &mut Sink,
    has_row_names: bool,
) -> Result<Vec<Entry>> {
    let first = usize::from(has_row_names);
    let names_come_with_rows = has_row_names && !table.has_header();
    let size = if names_come_with_rows { table.width.saturating_sub(1) } else { sink.ids.len() };
    let mut numbers = table.numbers(reading, first..table.width);
    table.width = first + size;
    let (mut entries, mut seen, mut row) = (Vec::new(), vec![false; size], Row::default());
    let mut count = 0;
    while table.next_row(reading, &mut row)? {
        let node = match has_row_names {
            true if names_come_with_rows => Some(sink.ids.add(row.name(0)?)?),
            true => sink.ids.index(row.name(0)?),
            false => Some(count),
        };
        let Some(node) = node.filter(|&node| seen.get(node as usize) == Some(&false)) else {
            let what = format_args!(
                "one row for each of the matrix's {size} columns, under the same name"
            );
            return Err(Problem::expected(what, row.cell(0))
                .hint(format_args!("for a list of edges, give {AS_EDGE_LIST}"))
                .at(row.line));
        };
        // A row may stop at the diagonal, if only the lower triangle is given.
        if row.len() < first + size
            && ![0, 1].contains(&(row.len() as i64 - first as i64 - i64::from(node)))
        {
            return Err(row.lacks("an entry", row.len()));
        }
        (seen[node as usize], count) = (true, count + 1);
        for (column, cell) in (0..).zip(row.cells().skip(first)) {
            let is_blank = cell.is_empty() || (column == node && !is_number(cell));
            let weight = if is_blank {
                0.0
            } else {
                numbers.parse(cell, "weight").map_err(|problem| problem.at(row.line))?
            };
            entries.extend((weight != 0.0).then_some(Entry {
                row: node,
                column,
                weight,
                line: row.line,
            }));
        }
    }
    match seen.iter().position(|seen| !seen) {
        Some(node) => {
            let name = sink.ids.id(node as u32).map_or_else(|| (node + 1).to_string(), quote);
            Err(Problem::new(format_args!("the matrix has no row for its column {name}")))
        }
        None => Ok(entries),
    }
}

/// A symmetric matrix gives each edge once, as does one triangle. Any other is directed.
fn add_entries(mut entries: Vec<Entry>, reading: &mut Reading<'_>, sink: &mut Sink) -> Result<()> {
    entries.sort_unstable_by_key(|entry| (entry.row, entry.column));
    let is_mirrored = |entry: &Entry| {
        let mirror = entries
            .binary_search_by_key(&(entry.column, entry.row), |other| (other.row, other.column));
        // Correlations can differ from their mirror images in the last digits.
        mirror.is_ok_and(|mirror| {
            (entries[mirror].weight - entry.weight).abs() <= 1e-12 * entry.weight.abs()
        })
    };
    let symmetric = entries.iter().all(is_mirrored);
    let triangular = entries.iter().all(|entry| entry.row <= entry.column)
        || entries.iter().all(|entry| entry.row >= entry.column);
    let weighted = entries.iter().any(|entry| entry.weight != 1.0);
    sink.direction = match (symmetric, triangular) {
        (true, _) => Direction::Undirected,
        (false, true) => Direction::Unstated,
        (false, false) => Direction::Directed,
    };
    reading.description.weight = Some("matrix entries".to_owned());
    if symmetric && !entries.is_empty() && !reading.options.directed {
        reading.description.note(format_args!("the matrix is symmetric, so each entry and its mirror image are one edge; {DIRECTED} makes them two"));
    }
    entries.retain(|entry| !symmetric || entry.row <= entry.column);
    entries.iter().try_for_each(|entry| {
        sink.add(entry.line, entry.row, entry.column, weighted.then_some(entry.weight))
    })
}
