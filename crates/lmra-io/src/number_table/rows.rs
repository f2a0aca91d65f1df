//! The rows of a table of numbers in text.

use lmra_graph::Names;

use super::Grid;
use super::layout::Layout;
use crate::advice::NODE_COLUMN;
use crate::error::{Problem, Result, quote};
use crate::limits;
use crate::node_rows::{NodeRows, is_missing};
use crate::number::{Numbers, truth};
use crate::reading::Reading;
use crate::table::{Row, Table};

pub(super) fn read(reading: &mut Reading<'_>) -> Result<Grid> {
    let Layout { mut table, mut names, numbers: columns, header } = Layout::find(reading)?;
    reading
        .excuse_formulas(|column| columns.binary_search(&column).is_err() && Some(column) != names);
    let column_names =
        (!header.is_empty()).then(|| distinct_names(&header, &columns)).transpose()?;
    let mut numbers = table.numbers(reading, columns.iter().copied());
    let (mut nodes, mut values, mut row) = (NodeRows::default(), Vec::new(), Row::default());
    let mut height = 0;
    while table.next_row(reading, &mut row)? {
        if let Some(column) = names
            && let Err(problem) = nodes.add(&row, column)
        {
            if reading.options.node_column.is_some() {
                return Err(problem);
            }
            reading.description.note(format_args!(
                "the name in {} on line {} is missing or repeated, so the rows are numbered from 0; \
                 {NODE_COLUMN} chooses other names",
                quote(&table.title(column)),
                row.line
            ));
            names = None;
        }
        height += 1;
        limits::check_numbers(height, columns.len())?;
        limits::reserve(&mut values, columns.len())?;
        for &column in &columns {
            values.push(value(&table, &row, column, &mut numbers)?);
        }
    }
    nodes.note_total(&mut reading.description);
    Ok(Grid { values, width: columns.len(), row_names: names.map(|_| nodes.names), column_names })
}

#[inline]
fn value(table: &Table, row: &Row, column: usize, numbers: &mut Numbers) -> Result<f64> {
    let cell = row.cell(column);
    numbers.parse(cell, "number").or_else(|problem| {
        truth(cell).ok_or_else(|| {
            let title = quote(&table.title(column));
            let problem = match is_missing(cell) {
                true => Problem::new(format_args!("the value in {title} is missing"))
                    .hint("fill it in, or drop its row or its column"),
                false => Problem::new(format_args!("in {title}, {problem}")),
            };
            problem.at(row.line)
        })
    })
}

fn distinct_names(header: &[String], columns: &[usize]) -> Result<Names> {
    let mut names = Names::new();
    for (index, &column) in (0..).zip(columns) {
        let name = header.get(column).filter(|name| !name.is_empty());
        let name = name.cloned().unwrap_or_else(|| format!("column {}", column + 1));
        if names.add(&name)? != index {
            return Err(Problem::new(format_args!("two columns are called {}", quote(&name)))
                .hint("rename one"));
        }
    }
    Ok(names)
}
