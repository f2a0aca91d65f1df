//! The flags that settle how a graph is read.

use clap::Args;
use lmra::graph::Duplicates;
use lmra::io::{Conversion, Format, ReadOptions};

use super::table::{TableFlags, TableReading};
use super::{With, values};

const DUPLICATES: [(&str, Duplicates); 8] = [
    ("auto", Duplicates::Auto),
    ("sum", Duplicates::Sum),
    ("mean", Duplicates::Mean),
    ("min", Duplicates::Min),
    ("max", Duplicates::Max),
    ("first", Duplicates::First),
    ("last", Duplicates::Last),
    ("refuse", Duplicates::Refuse),
];

/// For any list of edges.
#[derive(Args, Debug)]
#[command(next_help_heading = T::HEADING)]
pub(crate) struct EdgeFlags<T: TableReading = TableFlags> {
    /// Keep the edges' directions, and use the directed energy
    #[arg(long)]
    pub(crate) directed: bool,
    /// The column or attribute that holds the weights
    #[arg(long, value_name = "NAME", conflicts_with = "unweighted")]
    weight: Option<String>,
    /// Ignore all weights
    #[arg(long)]
    unweighted: bool,
    /// Turn distances (inverse: 1/x) or p-values (neg-log: -log10 x) into weights
    #[arg(long, value_name = "RULE", ignore_case = true, conflicts_with = "unweighted")]
    #[arg(value_parser = values::one_of([("inverse", Conversion::Inverse), ("neg-log", Conversion::NegLog)]))]
    convert: Option<Conversion>,
    /// What becomes of a pair that is listed more than once
    #[arg(long, value_name = "RULE", ignore_case = true, value_parser = values::one_of(DUPLICATES))]
    pub(crate) duplicates: Option<Duplicates>,
    /// The column where edges start, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    source_column: Option<String>,
    /// The column where edges end
    #[arg(long, value_name = "COLUMN")]
    target_column: Option<String>,
    #[command(flatten)]
    table: T,
}

impl<T: TableReading> EdgeFlags<T> {
    pub(crate) fn options(&self) -> ReadOptions {
        (self.table.options().directed(self.directed).unweighted(self.unweighted))
            .with(self.weight.as_ref(), ReadOptions::weight)
            .with(self.convert, ReadOptions::convert)
            .with(self.duplicates, ReadOptions::duplicates)
            .with(self.source_column.as_ref(), ReadOptions::source_column)
            .with(self.target_column.as_ref(), ReadOptions::target_column)
    }
}

/// For a graph in any format.
#[derive(Args, Debug)]
#[command(next_help_heading = T::HEADING)]
pub(crate) struct GraphFlags<T: TableReading = TableFlags> {
    /// The graph's format
    #[arg(long, ignore_case = true)]
    #[arg(value_parser = values::one_of(Format::ALL.iter().map(|&format| (format.name(), format))))]
    format: Option<Format>,
    /// Name nodes by their ids, even if they have labels
    #[arg(long)]
    ids: bool,
    /// The two columns of nodes, or a matrix's rows and columns, are different kinds of nodes
    #[arg(long)]
    bipartite: bool,
    #[command(flatten)]
    edges: EdgeFlags<T>,
}

impl<T: TableReading> GraphFlags<T> {
    pub(crate) fn options(&self) -> ReadOptions {
        self.edges
            .options()
            .ids(self.ids)
            .bipartite(self.bipartite)
            .with(self.format, ReadOptions::format)
    }
}
