//! Lists of nodes.

use lmra_graph::NodeIds;

use super::target::Target;
use crate::error::Result;
use crate::headings::{Likeness, keyword};
use crate::node_rows::{NodeRows, is_node_keyword, named_node_column, node_name};
use crate::reading::Reading;
use crate::table::{Row, Table};
use crate::{GraphFile, Input, ReadError, ReadOptions};

impl ReadOptions {
    /// Reads one name to a line, and returns those nodes' indices in `graph`, each once.
    ///
    /// A line is a whole name, unless [`node_column`](Self::node_column) or
    /// [`delimiter`](Self::delimiter) is set. Takes O(lines) time and memory.
    ///
    /// # Errors
    /// If the input is unreadable, or names a node that the graph lacks.
    pub fn read_nodes<'a>(
        &self,
        input: impl Into<Input<'a>>,
        graph: &GraphFile,
    ) -> Result<Vec<u32>, ReadError> {
        let mut options = self.clone();
        if self.node_column.is_none() {
            options.delimiter.get_or_insert('\t');
        }
        let (nodes, _) = options.read(
            input.into(),
            |_| Likeness::None,
            |reading| Target::from(graph).locate(&read_list(reading, graph)?),
        )?;
        Ok(nodes)
    }
}

fn read_list(reading: &mut Reading<'_>, graph: &GraphFile) -> Result<NodeRows> {
    let mut table = Table::open(reading, |_| Likeness::None)?;
    let column = named_node_column(&table, reading.options.node_column.as_ref())?.unwrap_or(0);
    reading.excuse_formulas(|other| other != column);
    let (mut nodes, mut row) = (NodeRows::default(), Row::default());
    while table.next_row(reading, &mut row)? {
        let name = node_name(&row, column)?;
        let is_header = nodes.lines.is_empty()
            && is_node_keyword(&keyword(name))
            && graph.find_node(name).is_err();
        if !is_header && nodes.names.index(name).is_none() {
            nodes.add(&row, column)?;
        }
    }
    Ok(nodes)
}
