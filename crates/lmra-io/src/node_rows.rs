//! What tables with one row for each node share.

use lmra_core::Partition;
use lmra_graph::{Names, NodeIds};

use crate::Description;
use crate::advice::NODE_COLUMN;
use crate::error::{Problem, Result, quote};
use crate::guard::unguarded;
use crate::headings::is_total;
use crate::lookup::without_zero_fraction;
use crate::table::{Row, Table};
use crate::text::trim;

/// The names of a column of nodes, best first.
const NODE_WORDS: [&str; 14] = [
    "node",
    "nodeid",
    "nodename",
    "vertex",
    "barcode",
    "cellbarcode",
    "cellid",
    "cell",
    "id",
    "name",
    "nodes",
    "obsnames",
    "index",
    "unnamed0",
];

pub(crate) fn is_node_keyword(word: &str) -> bool {
    NODE_WORDS.contains(&word)
}

/// The column that the user chose for the nodes, or that the header names so.
pub(crate) fn named_node_column(table: &Table, choice: Option<&String>) -> Result<Option<usize>> {
    let named = || NODE_WORDS.iter().find_map(|&word| table.find(|name| name == word));
    // Row names are the nodes, unless they only count the rows.
    let has_row_names = table.names().first().is_some_and(String::is_empty)
        && table.values(0).any(|name| name.parse::<u64>().is_err());
    Ok(table.optional(choice, NODE_COLUMN)?.or(has_row_names.then_some(0)).or_else(named))
}

/// The nodes of a table, each with its line.
#[derive(Clone, Debug, Default)]
pub(crate) struct NodeRows {
    pub(crate) names: Names,
    pub(crate) lines: Vec<u64>,
}

impl NodeRows {
    /// Adds the node that `row` names in `column`, which must be new.
    pub(crate) fn add(&mut self, row: &Row, column: usize) -> Result<()> {
        let name = node_name(row, column)?;
        if let Some(first) = self.lines.get(self.names.add(name)? as usize) {
            return Err(Problem::new(format_args!(
                "the node {} is already on line {first}",
                quote(name)
            ))
            .hint(format_args!("if the nodes are in another column, give {NODE_COLUMN}"))
            .at(row.line));
        }
        self.lines.push(row.line);
        Ok(())
    }

    /// Notes a last row that may be a spreadsheet's sums.
    pub(crate) fn note_total(&self, description: &mut Description) {
        if let (Some(name), Some(line)) = (self.names.iter().last(), self.lines.last())
            && is_total(name)
        {
            description.note(format_args!(
                "read {} on line {line} as a node; delete that row if it holds sums",
                quote(name)
            ));
        }
    }
}

/// The name in a cell, without the apostrophe that kept a spreadsheet from running it.
pub(crate) fn node_name(row: &Row, column: usize) -> Result<&str> {
    row.name(column).map(|name| if row.is_quoted(column) { unguarded(name) } else { name })
}

/// One column's labels, numbered as they come.
#[derive(Clone, Debug, Default)]
pub(crate) struct Labels {
    seen: Names,
    numbers: Vec<u32>,
}

impl Labels {
    const ALONE: u32 = u32::MAX;

    /// Adds the next node's label. An empty one leaves the node alone.
    pub(crate) fn push(&mut self, label: &str) -> Result<()> {
        self.numbers.push(match without_zero_fraction(trim(label)) {
            "" => Self::ALONE,
            label => self.seen.add(label)?,
        });
        Ok(())
    }

    pub(crate) fn distinct(&self) -> &Names {
        &self.seen
    }

    /// The label of the node in `row`, unless it is empty.
    pub(crate) fn text(&self, row: usize) -> Option<&str> {
        self.seen.id(*self.numbers.get(row)?)
    }

    pub(crate) fn into_partition(mut self) -> Partition {
        let alone = self.numbers.iter_mut().filter(|number| **number == Self::ALONE);
        alone.zip(self.seen.len() as u32..).for_each(|(number, unused)| *number = unused);
        self.numbers.into()
    }
}

/// Whether a cell is one of the ways in which programs write a missing value.
pub(crate) fn is_missing(cell: &str) -> bool {
    ["", "NA", "NaN", "nan", "<NA>", "N/A", "n/a", "#N/A", "NULL", "null"].contains(&trim(cell))
}
