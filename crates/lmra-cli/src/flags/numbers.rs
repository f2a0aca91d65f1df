//! The flags that make a graph of a table's rows or columns.

use std::path::Path;

use clap::{ArgGroup, Args};
use lmra::graph::Names;
use lmra::io::{NumberTable, ReadOptions};
use lmra::neighbors::{Connect, Correlate, Metric, Rows, Variables};
use lmra::{Cancel, ClusterBuilder, Graph};

use super::{With, values};
use crate::failure::Outcome;
use crate::text::counted;
use crate::{files, terminal};

/// The flags of graphs that mean nothing for a table of numbers.
const OF_GRAPHS: [&str; 10] = [
    "format",
    "ids",
    "bipartite",
    "directed",
    "weight",
    "unweighted",
    "convert",
    "duplicates",
    "source_column",
    "target_column",
];

#[derive(Args, Debug)]
#[command(next_help_heading = "A table of numbers, in place of a graph")]
#[command(group = ArgGroup::new("numbers").args(["points", "correlate", "absolute"]).multiple(true).conflicts_with_all(OF_GRAPHS))]
#[command(group = ArgGroup::new("of_points").args(["metric", "neighbors", "standardize"]).multiple(true).requires("points").conflicts_with_all(["correlate", "absolute"]))]
pub(crate) struct NumberFlags {
    /// Cluster the rows, by their distances
    #[arg(long, conflicts_with_all = ["correlate", "absolute", "samples"])]
    points: bool,
    /// The distance between rows [default: euclidean]
    #[arg(long, value_name = "M", ignore_case = true)]
    #[arg(value_parser = values::one_of([("euclidean", Metric::Euclidean), ("cosine", Metric::Cosine)]))]
    metric: Option<Metric>,
    /// Join each row to this many others [default: chosen from the table]
    #[arg(long, value_name = "K", value_parser = values::count)]
    neighbors: Option<usize>,
    /// Give each column mean 0 and variance 1 first
    #[arg(long)]
    standardize: bool,
    /// Cluster the columns, by their correlations
    #[arg(long)]
    correlate: bool,
    /// As --correlate, but columns that move in opposite directions belong together too
    #[arg(long)]
    absolute: bool,
    /// The column that names the rows, by name or by number from 1
    #[arg(long, value_name = "COLUMN", requires = "numbers")]
    node_column: Option<String>,
}

/// The graph of a table.
pub(crate) enum Connected {
    Rows(Box<Rows<Names>>),
    Columns(Box<Variables<Names>>),
}

impl Connected {
    pub(crate) fn graph(&self) -> &Graph<Names> {
        match self {
            Self::Rows(rows) => rows.graph(),
            Self::Columns(variables) => variables.graph(),
        }
    }

    pub(crate) fn cluster(&self) -> ClusterBuilder<'_, Names> {
        match self {
            Self::Rows(rows) => lmra::cluster_points(rows),
            Self::Columns(variables) => lmra::cluster_variables(variables),
        }
    }
}

impl NumberFlags {
    /// The table at `path`, if the flags say that it is one.
    pub(crate) fn read(&self, path: &Path, options: ReadOptions) -> Outcome<Option<NumberTable>> {
        if !(self.points || self.correlate || self.absolute) {
            return Ok(None);
        }
        let options = options.with(self.node_column.as_ref(), ReadOptions::node_column);
        let table = terminal::while_busy("reading", || options.read_numbers(files::input(path)))?;
        let rows = counted(table.row_names().len(), "row");
        let columns = counted(table.column_names().len(), "column");
        let file = table.description().file();
        files::announce(format_args!("{file}: {rows} of {columns}"), table.description());
        Ok(Some(table))
    }

    pub(crate) fn connect(
        &self,
        table: NumberTable,
        samples: Option<usize>,
        seed: u64,
        cancel: &Cancel,
    ) -> Outcome<Connected> {
        let (values, rows, columns) = table.into_parts();
        if self.points {
            let connect = (Connect::new().standardize(self.standardize))
                .with(self.metric, Connect::metric)
                .with(self.neighbors, Connect::neighbors)
                .seed(seed)
                .cancel(cancel.clone());
            let find = || connect.rows(&values, columns.len());
            let found = terminal::while_busy("finding neighbours", find)?;
            Ok(Connected::Rows(found.name_columns(columns.iter()).with_names(rows)?.into()))
        } else {
            let correlate = Correlate::new().absolute(self.absolute).cancel(cancel.clone());
            let find = || lmra::variables(&correlate, &values, columns.len(), samples);
            let found = terminal::while_busy("correlating", find)?;
            Ok(Connected::Columns(found.with_names(columns)?.into()))
        }
    }
}
