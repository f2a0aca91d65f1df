//! A generated graph and its answers.

use lmra_core::Partition;
use lmra_graph::{Graph, GraphBuilder};

use crate::GenerateError;
use crate::random::Random;

/// An undirected graph, with the communities that were planted in it. A featureless graph has
/// one community, of all its nodes.
#[derive(Clone, Debug, PartialEq)]
pub struct Planted {
    graph: Graph,
    /// Never empty.
    levels: Vec<Partition>,
    mixing: f64,
}

impl Planted {
    pub(crate) fn new(graph: Graph, mut coarser: Vec<Partition>, finest: Partition) -> Self {
        let label = |node: u32| finest.labels()[node as usize];
        let external = graph.edges().filter(|edge| label(edge.source) != label(edge.target));
        let mixing = external.count() as f64 / graph.edge_count().max(1) as f64;
        coarser.push(finest);
        Self { graph, levels: coarser, mixing }
    }

    /// Shuffles the node numbers.
    pub(crate) fn featureless(
        node_count: usize,
        edges: impl IntoIterator<Item = [usize; 2]>,
        random: &mut Random,
    ) -> Result<Self, GenerateError> {
        let mut numbers: Vec<_> = (0..node_count as u32).collect();
        random.shuffle(&mut numbers);
        let mut builder = GraphBuilder::new();
        builder.ensure_nodes(node_count);
        edges.into_iter().try_for_each(|[a, b]| builder.add_edge(numbers[a], numbers[b]))?;
        Ok(Self::new(builder.build()?, Vec::new(), vec![0; node_count].into()))
    }

    /// The graph.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// Keeps the graph and lets go of the answers.
    pub fn into_graph(self) -> Graph {
        self.graph
    }

    /// The planted partitions, coarsest first. Each divides the communities of the one before.
    pub fn levels(&self) -> &[Partition] {
        &self.levels
    }

    /// The finest planted partition, and the only one of any graph but the hierarchy.
    pub fn partition(&self) -> &Partition {
        &self.levels[self.levels.len() - 1]
    }

    /// The realised mixing: the share of edges that join two communities of
    /// [`partition`](Self::partition).
    pub fn mixing(&self) -> f64 {
        self.mixing
    }

    /// The realised mean degree, `2 · edges / nodes`.
    pub fn mean_degree(&self) -> f64 {
        2.0 * self.graph.edge_count() as f64 / self.graph.node_count() as f64
    }

    /// The realised largest degree. Takes O(nodes) time.
    pub fn max_degree(&self) -> usize {
        let nodes = 0..self.graph.node_count() as u32;
        nodes.map(|node| self.graph.neighbors(node).len()).max().unwrap_or(0)
    }
}
