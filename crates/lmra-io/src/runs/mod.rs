//! Tables of partitions that another tool made: a row for each node and a column for each run.

mod column;
mod gaps;
mod graph;
mod naming;
mod resolution;

use std::collections::BTreeSet;

use lmra_graph::Names;

use crate::advice::{NODE_COLUMN, RESOLUTIONS, RUN_COLUMN, SERIES};
use crate::error::{Problem, Result, counted, quote, quote_all};
use crate::headings::Likeness;
use crate::node_rows::{Labels, NodeRows, is_missing, is_node_keyword, named_node_column};
use crate::number::is_fraction;
use crate::reading::Reading;
use crate::table::{Row, Sample, Table};
use crate::{Description, Input, ReadError, ReadOptions};
pub use column::RunColumn;
use gaps::{PartialRun, Rows};
use naming::{is_in_series, named_runs, resolutions_hint};
use resolution::resolutions;

/// Partitions of the same nodes at several resolutions.
#[derive(Clone, Debug)]
pub struct RunTable {
    names: Names,
    /// The nodes whose rows were left out.
    unlabelled: Names,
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
    /// columns are skipped with a notice, as are rows that lack labels.
    /// Takes O(cells) time, and 4 bytes for each label.
    ///
    /// # Errors
    /// If the input is unreadable or malformed, repeats a node, or has no run or several
    /// [`series`](Self::series) of them.
    pub fn read_runs<'a>(&self, input: impl Into<Input<'a>>) -> Result<RunTable, ReadError> {
        let (Rows { names, unlabelled, runs }, description) =
            self.read(input.into(), vocabulary, read_rows)?;
        Ok(RunTable { names, unlabelled, runs, description })
    }
}

/// A run while it is being read.
struct Column {
    index: usize,
    resolution: f64,
    labels: Labels,
    /// The rows in which it has no label.
    gaps: Vec<usize>,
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

fn read_rows(reading: &mut Reading<'_>) -> Result<Rows> {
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
    let mut columns = choose_runs(&table, reading, node_column.map(|column| column.index))?;
    let used: BTreeSet<_> =
        columns.iter().map(|it| it.index).chain(node_column.map(|it| it.index)).collect();
    reading.excuse_formulas(|column| !used.contains(&column));
    let (mut nodes, mut row) = (NodeRows::default(), Row::default());
    let mut names_nodes = node_column;
    while table.next_row(reading, &mut row)? {
        if let Some(NodeColumn { index, is_guess }) = names_nodes {
            match nodes.add(&row, index) {
                Err(_) if is_guess => names_nodes = None,
                outcome => outcome?,
            }
        }
        if names_nodes.is_none() {
            nodes.lines.push(row.line);
        }
        for column in &mut columns {
            if row.len() <= column.index {
                return Err(row.lacks("a label", column.index));
            }
            let label = row.cell(column.index);
            column.gaps.extend(is_missing(label).then_some(nodes.lines.len() - 1));
            column.labels.push(label)?;
        }
    }
    let description = &mut reading.description;
    description.records = nodes.lines.len();
    if nodes.lines.is_empty() {
        return Err(Problem::new("the table has no rows"));
    } else if names_nodes.is_none() {
        description.note(format_args!(
            "no column names each node once, so they are numbered from 1; {NODE_COLUMN} chooses one"
        ));
        nodes.names = Names::new();
        (1..=nodes.lines.len())
            .try_for_each(|number| nodes.names.add(&number.to_string()).map(drop))?;
    }
    nodes.note_total(description);
    let partial = |Column { index, resolution, labels, gaps }| PartialRun {
        run: RunColumn { name: table.title(index), resolution, partition: labels.into_partition() },
        gaps,
    };
    gaps::complete(nodes, columns.into_iter().map(partial).collect(), is_given, description)
}

#[derive(Clone, Copy)]
struct NodeColumn {
    index: usize,
    /// Whether only its place suggests it, so that a repeat shows it to be something else.
    is_guess: bool,
}

/// The column of names; none if the table has only runs.
fn node_column(table: &Table, reading: &Reading<'_>) -> Result<Option<NodeColumn>> {
    let options = reading.options;
    if let Some(index) = named_node_column(table, options.node_column.as_ref())? {
        return Ok(Some(NodeColumn { index, is_guess: false }));
    }
    let names: Vec<_> = table.names().iter().map(String::as_str).collect();
    let is_run =
        resolutions(&names, options.series.as_deref()).0.first().is_some_and(Option::is_some)
            || options.resolutions.len() == table.width
            || options
                .run_columns
                .iter()
                .any(|run| table.chosen(&run.0, RUN_COLUMN).is_ok_and(|column| column == 0));
    Ok((!is_run).then_some(NodeColumn { index: 0, is_guess: true }))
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
    let prefix = options.series.as_deref().unwrap_or("");
    let in_series = |column: &usize| is_in_series(&table.title(*column), prefix);
    if options.series.is_some() && !others.clone().any(|column| in_series(&column)) {
        return Err(Problem::new(format_args!(
            "no column's name starts with {} for {SERIES}",
            quote(prefix)
        ))
        .hint(format_args!("the columns are {}", quote_all(table.names()))));
    }
    let others = others.filter(in_series);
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
            gaps: Vec::new(),
        })
        .collect())
}
