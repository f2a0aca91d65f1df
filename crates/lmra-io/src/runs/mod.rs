//! Tables of partitions that another tool made: a row for each node and a column for each run.

mod graph;
mod resolution;

use std::collections::BTreeSet;

use lmra_core::Partition;
use lmra_graph::Names;

use crate::advice::{NODE_COLUMN, RESOLUTIONS, RUN_COLUMN};
use crate::error::{Problem, Result, counted, quote, quote_all};
use crate::node_rows::{Labels, NodeRows, is_missing, is_node_keyword, named_node_column};
use crate::number::{is_fraction, is_number};
use crate::reading::Reading;
use crate::table::{Likeness, Row, Sample, Table, keyword};
use crate::{Description, Input, ReadError, ReadOptions};
use resolution::resolutions;

fn resolutions_hint() -> String {
    format!("{RESOLUTIONS} or {RUN_COLUMN} gives the resolutions")
}

/// One column of a [`RunTable`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RunColumn {
    /// The column's name.
    pub name: String,
    /// The resolution, which is finite. Columns that share one are replicas.
    pub resolution: f64,
    /// The partition of the table's nodes.
    pub partition: Partition,
}

/// Partitions of the same nodes at several resolutions.
#[derive(Clone, Debug)]
pub struct RunTable {
    names: Names,
    runs: Vec<RunColumn>,
    description: Description,
}

impl RunTable {
    /// The nodes, in the order of the rows.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// The runs, in the order of the columns. There is at least one.
    pub fn runs(&self) -> &[RunColumn] {
        &self.runs
    }

    /// Keeps the nodes and the runs alone.
    pub fn into_parts(self) -> (Names, Vec<RunColumn>) {
        (self.names, self.runs)
    }

    /// What was read, and what was assumed.
    pub fn description(&self) -> &Description {
        &self.description
    }
}

impl ReadOptions {
    /// Reads a table with a row for each node and a column of labels for each run.
    ///
    /// A run's resolution is in its column's name, as in `RNA_snn_res.0.8` or `leiden_0.5`, or
    /// comes from [`resolutions`](Self::resolutions) or [`run_column`](Self::run_column). Other
    /// columns are skipped with a notice. Takes O(cells) time, and 4 bytes for each label.
    ///
    /// # Errors
    /// If the input is unreadable or malformed, repeats a node, or has no run.
    pub fn read_runs<'a>(&self, input: impl Into<Input<'a>>) -> Result<RunTable, ReadError> {
        let ((names, runs), description) = self.read(input.into(), read_rows)?;
        Ok(RunTable { names, runs, description })
    }
}

/// A run while it is being read.
struct Column {
    index: usize,
    resolution: f64,
    labels: Labels,
    /// The first line on which it has no label.
    gap: Option<u64>,
}

fn vocabulary(keywords: &[String]) -> Likeness {
    let is_run = |word: &String| {
        ["snnres", "leiden", "louvain", "gamma", "resolution"]
            .iter()
            .any(|part| word.contains(part))
    };
    let is_header = keywords.len() > 1
        && (is_node_keyword(&keywords[0])
            || keywords.iter().filter(|word| is_run(word)).count() > 1);
    if is_header { Likeness::Certain } else { Likeness::None }
}

fn read_rows(reading: &mut Reading<'_>) -> Result<(Names, Vec<RunColumn>)> {
    let options = reading.options;
    let is_given = !options.resolutions.is_empty() || !options.run_columns.is_empty();
    let sample = Sample::take(reading)?;
    let mut table = Table::from_sample(
        reading,
        sample,
        options.header.or((!is_given).then_some(true)),
        vocabulary,
    )?;
    let node_column = node_column(&table, reading)?;
    let mut columns = choose_runs(&table, reading, node_column)?;
    let (mut nodes, mut row) = (NodeRows::default(), Row::default());
    while table.next_row(reading, &mut row)? {
        match node_column {
            Some(column) => nodes.add(&row, column)?,
            None => drop(nodes.names.add(&(nodes.names.len() + 1).to_string())?),
        }
        for column in &mut columns {
            if row.len() <= column.index {
                return Err(row.lacks("a label", column.index));
            }
            let label = row.cell(column.index);
            column.gap = column.gap.or(is_missing(label).then_some(row.line));
            column.labels.push(label)?;
        }
    }
    reading.description.records = nodes.names.len();
    nodes.note_total(&mut reading.description);
    if nodes.names.is_empty() {
        return Err(Problem::new("the table has no rows"));
    }
    let runs = complete_runs(columns, &table, reading, is_given)?;
    Ok((nodes.names, runs))
}

/// The column of names; none if the table has only runs.
fn node_column(table: &Table, reading: &mut Reading<'_>) -> Result<Option<usize>> {
    let options = reading.options;
    if let Some(column) = named_node_column(table, options.node_column.as_ref())? {
        return Ok(Some(column));
    }
    let is_run = resolutions(table.names()).first().is_some_and(Option::is_some)
        || options.resolutions.len() == table.width
        || options
            .run_columns
            .iter()
            .any(|run| table.chosen(&run.0, RUN_COLUMN).is_ok_and(|column| column == 0));
    if is_run {
        reading.description.note(format_args!(
            "no column names the nodes, so they are numbered from 1; {NODE_COLUMN} chooses one"
        ));
    }
    Ok((!is_run).then_some(0))
}

fn choose_runs(
    table: &Table,
    reading: &mut Reading<'_>,
    node_column: Option<usize>,
) -> Result<Vec<Column>> {
    let options = reading.options;
    let others = table.columns().filter(|&column| Some(column) != node_column);
    let holds_labels = |column: &usize| {
        table.values(*column).filter(|value| is_fraction(value)).count() * 2
            <= table.values(*column).count()
    };
    let candidates: Vec<_> = others.clone().filter(holds_labels).collect();
    let runs: Vec<_> = if !options.run_columns.is_empty() {
        let chosen = options
            .run_columns
            .iter()
            .map(|(name, resolution)| Ok((table.chosen(name, RUN_COLUMN)?, *resolution)));
        chosen.collect::<Result<_>>()?
    } else if options.resolutions.is_empty() {
        named_runs(table, reading, &candidates)?
    } else if options.resolutions.len() == candidates.len() {
        candidates.into_iter().zip(options.resolutions.iter().copied()).collect()
    } else {
        return Err(Problem::new(format_args!(
            "{RESOLUTIONS} gives {} for {} of labels ({}); {RUN_COLUMN} picks columns",
            counted(options.resolutions.len(), "number"),
            counted(candidates.len(), "column"),
            quote_all(candidates.iter().map(|&column| table.title(column))),
        )));
    };
    if let Some((_, resolution)) = runs.iter().find(|run| !run.1.is_finite()) {
        return Err(Problem::expected("a finite resolution", &resolution.to_string()));
    }
    let used: BTreeSet<_> = runs.iter().map(|run| run.0).collect();
    let skipped: Vec<_> =
        others.filter(|column| !used.contains(column)).map(|column| table.title(column)).collect();
    if !skipped.is_empty() && options.run_columns.is_empty() {
        reading.description.note(format_args!(
            "skipped columns that are not labels at a resolution: {}; {}",
            quote_all(skipped),
            resolutions_hint()
        ));
    }
    Ok(runs
        .into_iter()
        .map(|(index, resolution)| Column {
            index,
            resolution,
            labels: Labels::default(),
            gap: None,
        })
        .collect())
}

/// The `candidates` that have a resolution in their names.
fn named_runs(
    table: &Table,
    reading: &mut Reading<'_>,
    candidates: &[usize],
) -> Result<Vec<(usize, f64)>> {
    let named = resolutions(table.names());
    let runs: Vec<_> = candidates
        .iter()
        .filter_map(|&column| Some((column, named.get(column)?.as_ref()?)))
        .collect();
    // A first row of data, such as `cell1 0 0 1`, is all bare whole numbers.
    let is_data = runs
        .iter()
        .all(|(column, run)| is_number(&table.names()[*column]) && run.resolution.fract() == 0.0)
        && reading.options.header.is_none()
        && !table
            .names()
            .first()
            .is_some_and(|corner| corner.is_empty() || is_node_keyword(&keyword(corner)));
    if runs.is_empty() || is_data {
        let what =
            "a header with resolutions in its names, such as \"leiden_0.5\" or \"RNA_snn_res.0.8\"";
        return Err(Problem::expected(what, &table.names().join(" | ")).hint(resolutions_hint()));
    }
    let families: BTreeSet<_> = runs.iter().map(|run| &run.1.family).collect();
    if families.len() > 1 {
        reading.description.note(format_args!(
            "read columns of several kinds ({}) as one series; {RUN_COLUMN} picks columns",
            quote_all(families)
        ));
    }
    Ok(runs.into_iter().map(|(column, run)| (column, run.resolution)).collect())
}

/// Leaves out the runs that lack labels, as those made on a subset of the nodes do.
fn complete_runs(
    columns: Vec<Column>,
    table: &Table,
    reading: &mut Reading<'_>,
    is_given: bool,
) -> Result<Vec<RunColumn>> {
    let (whole, partial): (Vec<_>, Vec<_>) =
        columns.into_iter().partition(|column| column.gap.is_none());
    if let Some(&Column { index, gap: Some(line), .. }) = partial.first() {
        if is_given || whole.len() <= partial.len() {
            return Err(Problem::new(format_args!(
                "the label in {} is missing",
                quote(&table.title(index))
            ))
            .hint(format_args!("fill it in, or pick other columns with {RUN_COLUMN}"))
            .at(line));
        }
        let titles = quote_all(partial.iter().map(|column| table.title(column.index)));
        reading
            .description
            .note(format_args!("skipped runs with missing labels, as on line {line}: {titles}"));
    }
    let run = |column: Column| RunColumn {
        name: table.title(column.index),
        resolution: column.resolution,
        partition: column.labels.into_partition(),
    };
    Ok(whole.into_iter().map(run).collect())
}
