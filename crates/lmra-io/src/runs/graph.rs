//! Matches a graph with the rows of a table of runs.

use lmra_graph::{Graph, GraphBuilder, GraphError, Names, NodeIds};

use super::RunTable;
use crate::error::{Problem, quote_all};
use crate::{GraphFile, ReadError};

impl RunTable {
    /// The graph in `file`, with its nodes in the order of this table's rows, which may call them
    /// all by their ids or all by their labels. A row that the graph lacks is a node without
    /// edges, since an edge list cannot mention one. A node whose row was left out for its missing
    /// labels is left out here too. Takes O(nodes + edges) time.
    ///
    /// # Errors
    /// If a node of the graph has no row. The error names the node.
    pub fn align_graph(&self, file: &GraphFile) -> Result<Graph<Names>, ReadError> {
        let graph = file.graph();
        let by_name = self.rows_of(graph.node_count(), |name| graph.ids().index(name));
        let by_alias = self.rows_of(graph.node_count(), |name| file.aliases.node(name));
        let found = |rows: &[Option<u32>]| rows.iter().flatten().count();
        let rows = if found(&by_alias) > found(&by_name) { by_alias } else { by_name };

        let refuse = |message: String| Problem::new(message).in_file(self.description.file(), None);
        let Some(rows) = rows.iter().copied().collect::<Option<Vec<_>>>() else {
            let missing = graph.ids().iter().zip(&rows).filter(|node| node.1.is_none());
            let (file, missing) = (file.description().file(), quote_all(missing.map(|it| it.0)));
            return Err(refuse(format!("there is no row for these nodes of {file}: {missing}")));
        };
        self.renumbered(graph, &rows).map_err(|error| refuse(error.to_string()))
    }

    /// The row of each of `count` nodes, given the node that a row's name means. The rows that
    /// were left out come last.
    fn rows_of(&self, count: usize, node: impl Fn(&str) -> Option<u32>) -> Vec<Option<u32>> {
        let mut rows = vec![None; count];
        for (row, name) in (0..).zip(self.names.iter().chain(self.unlabelled.iter())) {
            if let Some(node) = node(name) {
                rows[node as usize] = Some(row);
            }
        }
        rows
    }

    fn renumbered(&self, graph: &Graph<Names>, rows: &[u32]) -> Result<Graph<Names>, GraphError> {
        let mut builder = GraphBuilder::new().directed(graph.is_directed());
        builder.ensure_nodes(self.names.len());
        for edge in graph.edges() {
            let (source, target) = (rows[edge.source as usize], rows[edge.target as usize]);
            match graph.is_weighted() {
                _ if source.max(target) as usize >= self.names.len() => {}
                true => builder.add_weighted_edge(source, target, edge.weight)?,
                false => builder.add_edge(source, target)?,
            }
        }
        builder.build()?.with_names(self.names.clone())
    }
}
