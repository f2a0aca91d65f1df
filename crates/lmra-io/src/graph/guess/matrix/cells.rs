//! A matrix as its table has it, before rows and columns become nodes.

use lmra_graph::{Names, NodeIds};

use super::columns::Picked;
use super::labels::Columns;
use super::layout::{Layout, cross};
use crate::Description;
use crate::advice::AS_EDGE_LIST;
use crate::error::{Problem, Result, quote};
use crate::graph::entries::Entry;
use crate::headings::is_total;
use crate::number::{number, truth};
use crate::reading::Reading;
use crate::table::{Row, Table};

pub(super) struct Cells {
    pub(super) layout: Layout,
    /// The names of the columns and of the rows, or else their numbers from 1.
    pub(super) columns: Columns,
    pub(super) rows: Names,
    pub(super) lines: Vec<u64>,
    pub(super) entries: Vec<Entry>,
    /// The first gap that is harmless only if the matrix is square, such as `nan` on the diagonal.
    pub(super) gap: Option<Problem>,
}

impl Cells {
    pub(super) fn read(
        table: &mut Table,
        reading: &mut Reading<'_>,
        layout: Layout,
        picked: Option<&Picked>,
    ) -> Result<Self> {
        let first = usize::from(layout.has_row_names);
        let columns = Columns::new(column_names(table, first)?);
        let size = columns.names.len();
        (table.width, table.ragged) = (first + size, picked.is_some());
        let mut numbers = table.numbers(reading, first..table.width);
        let (rows, lines, entries) = (Names::new(), Vec::new(), Vec::new());
        let mut cells = Self { layout, columns, rows, lines, entries, gap: None };
        let mut row = Row::default();
        while table.next_row(reading, &mut row)? {
            if let Some(picked) = picked {
                row = picked.row(&row);
            }
            let (index, diagonal) = cells.add_row(&row)?;
            if row.len() < first + size {
                // A row may stop at the diagonal, if only the lower triangle is given.
                let short = || row.lacks("an entry", row.len());
                if !(diagonal..=diagonal + 1).contains(&((row.len() - first) as u32)) {
                    return Err(short());
                }
                cells.gap.get_or_insert_with(short);
            }
            for (column, cell) in
                (0..).zip(row.cells().skip(first)).filter(|cell| !cell.1.is_empty())
            {
                let weight = truth(cell)
                    .or_else(|| cross(cell))
                    .map_or_else(|| numbers.parse(cell, "weight"), Ok);
                match weight.map_err(|problem| problem.at(row.line)) {
                    Ok(0.0) => {}
                    Ok(weight) => {
                        cells.entries.push(Entry { row: index, column, weight, line: row.line })
                    }
                    Err(gap) if column == diagonal && !number(cell).is_some_and(f64::is_finite) => {
                        cells.gap.get_or_insert(gap);
                    }
                    Err(problem) => return Err(problem),
                }
            }
        }
        cells.drop_totals(&mut reading.description)?;
        Ok(cells)
    }

    /// Returns the row's index, and the column in which it would meet the diagonal.
    fn add_row(&mut self, row: &Row) -> Result<(u32, u32)> {
        let index = self.rows.len() as u32;
        let count = (index + 1).to_string();
        let name = if self.layout.has_row_names { row.name(0)? } else { &count };
        if self.rows.add(name)? != index {
            return Err(Problem::expected(
                "each row of the matrix to have a name of its own",
                name,
            )
            .hint(format_args!("for a list of edges, give {AS_EDGE_LIST}"))
            .at(row.line));
        }
        self.lines.push(row.line);
        let are_named = self.layout.has_row_names && self.layout.has_header;
        Ok((index, are_named.then(|| self.columns.of_row(name, index)).flatten().unwrap_or(index)))
    }

    /// Drops a last row and a last column that are called totals, and hold the sums of the others.
    fn drop_totals(&mut self, description: &mut Description) -> Result<()> {
        let by_row = |entry: &Entry| (entry.row, entry.column);
        if let Some(rows) =
            without_total(&self.rows, &mut self.entries, by_row, "row", description)?
        {
            self.rows = rows;
        }
        let by_column = |entry: &Entry| (entry.column, entry.row);
        let names = &self.columns.names;
        if let Some(names) =
            without_total(names, &mut self.entries, by_column, "column", description)?
        {
            self.columns = Columns::new(names);
        }
        Ok(())
    }
}

/// The other `names`, if the last is a total. `place` gives an entry's index along the names,
/// and across them.
fn without_total(
    names: &Names,
    entries: &mut Vec<Entry>,
    place: fn(&Entry) -> (u32, u32),
    kind: &str,
    description: &mut Description,
) -> Result<Option<Names>> {
    let last = names.len().saturating_sub(1) as u32;
    let name = names.id(last).unwrap_or("");
    if last < 2 || !(is_total(name) || name == "All") {
        return Ok(None);
    }
    let mut sums = foldhash::HashMap::<_, [f64; 2]>::default();
    for entry in entries.iter() {
        let (along, across) = place(entry);
        sums.entry(across).or_default()[usize::from(along == last)] += entry.weight;
    }
    let is_blank = sums.values().all(|[_, total]| *total == 0.0);
    if is_blank
        || sums
            .values()
            .any(|[sum, total]| *total != 0.0 && (sum - total).abs() > 1e-3 * total.abs())
    {
        return Ok(None);
    }
    description.note(format_args!("skipped the {kind} {}, which holds sums", quote(name)));
    entries.retain(|entry| place(entry).0 != last);
    let mut others = Names::new();
    names.iter().take(last as usize).try_for_each(|name| others.add(name).map(drop))?;
    Ok(Some(others))
}

fn column_names(table: &Table, first: usize) -> Result<Names> {
    let mut names = Names::new();
    if !table.has_header() {
        // Rows grow in a lower triangle, and end in a gap in an upper one.
        let longest = table.sample.iter().map(Row::len).max().unwrap_or(0).saturating_sub(first);
        let widest = table.sample.iter().map(Row::width).max().unwrap_or(0).saturating_sub(first);
        for number in 1..=widest.max(longest.min(table.sample.len())) {
            names.add(&number.to_string())?;
        }
        return Ok(names);
    }
    let header = table.names();
    let end = header.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
    for (index, name) in (0..).zip(header.iter().take(end).skip(first)) {
        if name.is_empty() || names.add(name)? != index {
            return Err(Problem::expected(
                "each column of the matrix to have a name of its own",
                name,
            ));
        }
    }
    Ok(names)
}
