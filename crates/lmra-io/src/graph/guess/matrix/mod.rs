//! Adjacency matrices and incidence matrices saved as tables.

mod cells;
mod columns;
mod labels;
mod layout;
mod rivals;

use lmra_graph::Names;

pub(super) use rivals::weigh;

use crate::Format;
use crate::advice::{AS_INCIDENCE, AS_MATRIX, DIRECTED, FORMAT, measurements_hint};
use crate::error::{Problem, Result, counted, quote, quote_all};
use crate::graph::entries::{self, Entry};
use crate::graph::sides::Sides;
use crate::graph::sink::{Direction, Sink};
use crate::reading::Reading;
use crate::table::{Sample, Table};
use cells::Cells;
use columns::Picked;
use labels::{are_made_up, counts_up};
use layout::Layout;

/// Reads a table that seems to have the `format`, and returns the one that its names bear out.
pub(super) fn read(reading: &mut Reading<'_>, format: Format, sink: &mut Sink) -> Result<Format> {
    let (options, mut sample) = (reading.options, Sample::take(reading)?);
    let picked = Picked::of(&sample, options.format == Some(Format::Incidence))
        .filter(|_| options.header != Some(false));
    if let Some(picked) = &picked {
        picked.narrow(&mut sample);
        if !picked.skipped.is_empty() {
            reading
                .description
                .note(format_args!("skipped the words in {}", quote_all(&picked.skipped)));
        }
    }
    let mut layout = Layout::of(&sample, options.header)?;
    if layout.has_header && format == Format::Incidence {
        // Sites or people are often numbered, under a name that says nothing of ids.
        let body = sample.rows.iter().skip(layout.title_rows + 1);
        layout.has_row_names |= body.len() > 2 && counts_up(body.map(|row| row.cell(0)));
    }
    let mut table = Table::below_title(reading, sample, layout.title_rows, layout.has_header)?;
    let mut cells = Cells::read(&mut table, reading, layout, picked.as_ref())?;
    reading.description.weight = Some("matrix entries".to_owned());
    let is_two_mode = options.bipartite
        || options.format == Some(Format::Incidence)
        || (format == Format::Incidence && !(layout.has_header && layout.has_row_names));
    match if is_two_mode { None } else { nodes_of_square(&mut cells, reading)? } {
        Some(nodes) => {
            sink.ids = nodes;
            add_square(cells.entries, reading, sink).map(|()| Format::Matrix)
        }
        None => add_two_modes(cells, reading, sink).map(|()| Format::Incidence),
    }
}

fn incidence_hint() -> String {
    format!("if rows and columns are different nodes, give {AS_INCIDENCE}")
}

/// The nodes, by which the entries' rows are then numbered; none if rows and columns differ.
fn nodes_of_square(cells: &mut Cells, reading: &mut Reading<'_>) -> Result<Option<Names>> {
    let (rows, columns) = (&cells.rows, &cells.columns.names);
    let is_square = rows.len() == columns.len();
    if !(cells.layout.has_header && cells.layout.has_row_names) {
        if !is_square {
            let (height, width) = (counted(rows.len(), "row"), counted(columns.len(), "column"));
            return Err(Problem::new(format_args!("the matrix has {height} but {width}"))
                .hint(incidence_hint())
                .hint(measurements_hint()));
        }
        return Ok(Some(if cells.layout.has_row_names { rows } else { columns }.clone()));
    }
    let places: Vec<_> =
        rows.iter().zip(0..).map(|(name, row)| cells.columns.of_row(name, row)).collect();
    let is_complete = is_square && !places.contains(&None);
    if !is_complete
        && (places.iter().all(Option::is_none) || (are_made_up(rows) && are_made_up(columns)))
    {
        return if is_square { nodes_by_position(cells, reading) } else { Ok(None) };
    }
    let mut names = vec![None; columns.len()];
    for ((name, place), line) in rows.iter().zip(&places).zip(&cells.lines) {
        if place.is_none_or(|place| names[place as usize].replace(name).is_some()) {
            let what = format_args!(
                "one row for each of the matrix's {} columns, under the same name",
                columns.len()
            );
            return Err(Problem::expected(what, name).hint(incidence_hint()).at(*line));
        }
    }
    let mut nodes = Names::new();
    for (name, column) in names.into_iter().zip(columns.iter()) {
        let lacking =
            || Problem::new(format_args!("the matrix has no row for its column {}", quote(column)));
        nodes.add(name.ok_or_else(|| lacking().hint(incidence_hint()))?)?;
    }
    if let Some((row, column)) = nodes.iter().zip(columns.iter()).find(|names| names.0 != names.1) {
        let (row, column) = (quote(row), quote(column));
        reading.description.note(format_args!(
            "took the column {column} for the row {row}, and named the nodes by the rows"
        ));
    }
    for entry in &mut cells.entries {
        entry.row = places[entry.row as usize].unwrap_or(entry.row);
    }
    Ok(Some(nodes))
}

/// The nodes of a square whose rows and columns share no name, if it is an adjacency matrix.
fn nodes_by_position(cells: &mut Cells, reading: &mut Reading<'_>) -> Result<Option<Names>> {
    let (rows, columns) = (&cells.rows, &cells.columns.names);
    let is_symmetric = entries::are_symmetric(&mut cells.entries);
    let is_hollow = cells.entries.iter().all(|entry| entry.row != entry.column);
    let is_made_up = are_made_up(rows) || are_made_up(columns);
    if reading.options.format == Some(Format::Matrix) || (is_made_up && (is_symmetric || is_hollow))
    {
        let (names, side) = match are_made_up(rows) && !are_made_up(columns) {
            true => (columns, "columns"),
            false => (rows, "rows"),
        };
        reading.description.note(format_args!(
            "took rows and columns for the same nodes, in order, and named them by the {side}; {}",
            incidence_hint()
        ));
        return Ok(Some(names.clone()));
    } else if is_made_up || (rows.len() > 2 && (is_symmetric || is_hollow)) {
        return Err(Problem::new(
            "rows and columns have different names, but may be the same nodes",
        )
        .hint(format_args!("if they are, give {AS_MATRIX}, and otherwise {AS_INCIDENCE}")));
    }
    Ok(None)
}

fn are_weighted(entries: &[Entry], reading: &Reading<'_>) -> bool {
    reading.options.conversion.is_some() || entries.iter().any(|entry| entry.weight != 1.0)
}

/// A symmetric matrix gives each edge once, as does one triangle. Any other is directed.
fn add_square(mut entries: Vec<Entry>, reading: &mut Reading<'_>, sink: &mut Sink) -> Result<()> {
    let symmetric = entries::are_symmetric(&mut entries);
    entries.sort_unstable_by_key(|entry| (entry.row, entry.column));
    let triangular = entries.iter().all(|entry| entry.row <= entry.column)
        || entries.iter().all(|entry| entry.row >= entry.column);
    sink.direction = if triangular { Direction::Unstated } else { Direction::Directed };
    if symmetric && !entries.is_empty() && !reading.options.directed {
        reading.description.note(format_args!(
            "the matrix is symmetric, so each entry and its mirror image are one edge; {DIRECTED} makes them two"
        ));
    }
    entries::add(&entries, symmetric, are_weighted(&entries, reading), sink)
}

fn add_two_modes(cells: Cells, reading: &mut Reading<'_>, sink: &mut Sink) -> Result<()> {
    let Cells { rows, columns, mut entries, gap, .. } = cells;
    gap.map_or(Ok(()), Err)?;
    let sides = Sides::unnamed();
    for (side, names) in [&rows, &columns.names].into_iter().enumerate() {
        names.iter().try_for_each(|name| sides.add(&mut sink.ids, side, name).map(drop))?;
    }
    let (height, width) = (counted(rows.len(), "row"), counted(columns.names.len(), "column"));
    let options = reading.options;
    let may_be_measured =
        options.format.is_none() && !options.bipartite && are_weighted(&entries, reading);
    let rival = if may_be_measured { measurements_hint() + "; " } else { String::new() };
    reading.description.note(format_args!(
        "read an incidence matrix, whose {height} and {width} are all different nodes; {rival}for another kind of file, give {FORMAT}"
    ));
    sides.finish(&mut sink.ids, &mut reading.description)?;
    entries.iter_mut().for_each(|entry| entry.column += rows.len() as u32);
    entries::add(&entries, false, are_weighted(&entries, reading), sink)
}
