//! A graph together with what its file said.

use std::fmt::{self, Display};

use lmra_graph::{Graph, Names};

use crate::advice::{DUPLICATES, Wording, worded};
use crate::error::counted;
use crate::lookup::Aliases;
use crate::{Description, Format, UnknownNode};

/// A graph, and what was learnt and assumed in reading it.
///
/// Displays as one line, without the description's notices. Repeats, self-loops and edges of
/// weight 0 are counted in [`Graph::repairs`].
#[derive(Clone, Debug)]
pub struct GraphFile {
    pub(super) graph: Graph<Names>,
    pub(crate) aliases: Aliases,
    pub(super) format: Format,
    pub(super) says_directed: bool,
    pub(super) description: Description,
    pub(super) wording: Option<Wording>,
}

impl GraphFile {
    /// The graph.
    pub fn graph(&self) -> &Graph<Names> {
        &self.graph
    }

    /// Keeps the graph alone.
    pub fn into_graph(self) -> Graph<Names> {
        self.graph
    }

    /// See [`Graph::take_edges`].
    #[doc(hidden)]
    pub fn take_edges(&mut self) -> Graph {
        self.graph.take_edges()
    }

    /// What was read, and what was assumed.
    pub fn description(&self) -> &Description {
        &self.description
    }

    /// The format, as given or detected.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Whether the file calls any of its edges directed, however they were read.
    pub fn says_directed(&self) -> bool {
        self.says_directed
    }

    /// The index of the node that has `name` as its name or, failing that, as its id or label.
    ///
    /// Takes O(log nodes) time if there is such a node, and otherwise O(nodes).
    ///
    /// # Errors
    /// If there is no such node, or several share the label. The error suggests names.
    pub fn find_node(&self, name: &str) -> Result<u32, UnknownNode> {
        self.aliases.find(self.graph.ids(), name)
    }

    /// The number of nodes in each connected component, largest first, ignoring directions.
    ///
    /// Takes O(nodes + edges) time and O(nodes) memory.
    pub fn component_sizes(&self) -> Vec<usize> {
        let graph = &self.graph;
        let mut seen = vec![false; graph.node_count()];
        let mut is_new = |node: u32| !std::mem::replace(&mut seen[node as usize], true);
        let (mut sizes, mut stack) = (Vec::new(), Vec::new());
        for start in 0..graph.node_count() as u32 {
            stack.extend(is_new(start).then_some(start));
            let mut size = 0;
            while let Some(node) = stack.pop() {
                size += 1;
                let incoming =
                    graph.is_directed().then(|| graph.incoming(node)).into_iter().flatten();
                stack.extend(
                    graph
                        .outgoing(node)
                        .chain(incoming)
                        .map(|arc| arc.0)
                        .filter(|&next| is_new(next)),
                );
            }
            sizes.extend((size > 0).then_some(size));
        }
        sizes.sort_unstable_by(|a, b| b.cmp(a));
        sizes
    }
}

impl Display for GraphFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { graph, description, format, .. } = self;
        write!(
            f,
            "{}: {}, {}, {}{} ({format}, {}",
            description.file(),
            counted(graph.node_count(), "node"),
            counted(graph.edge_count(), "edge"),
            if graph.is_directed() { "directed" } else { "undirected" },
            if graph.is_weighted() || description.weight().is_some() { "" } else { ", unweighted" },
            description.details(),
        )?;
        let merged = worded(&format!("merged; {DUPLICATES} sets how"), self.wording);
        let repairs = graph.repairs();
        for (count, noun, fate) in [
            (repairs.self_loops, "self-loop", "dropped"),
            (repairs.zero_weights, "edge", "of weight 0 dropped"),
            (repairs.repeats, "repeat", &merged),
        ] {
            if count > 0 {
                write!(f, ", {} {fate}", counted(count, noun))?;
            }
        }
        f.write_str(")")
    }
}
