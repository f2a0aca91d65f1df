//! Which model suits a graph, and why.

use lmra_core::support::sample_arcs;
use lmra_graph::Graph;

use crate::Model;

/// A graph counts as a full matrix if this share of all pairs has a weight.
const FULL: f64 = 0.9;
/// A graph has hubs if a neighbour is this many times better connected than a node, on average.
const HUBS: f64 = 1.5;
/// The edges whose ends are looked at.
const SAMPLE: usize = 4096;

/// What about a graph decides its model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GraphKind {
    /// Nearly every pair has a weight, as in a similarity or correlation matrix.
    FullMatrix,
    /// Some weights are negative.
    Signed,
    /// Some nodes have far more edges than others.
    Hubs,
    /// None of these.
    Plain,
}

impl GraphKind {
    /// Looks at a sample of the edges, at a cost that hardly grows with the graph.
    ///
    /// ```
    /// use lmra_graph::Graph;
    /// use lmra_potts::{GraphKind, Model};
    ///
    /// let star = Graph::from_edges((1..20).map(|leaf| (0, leaf)))?;
    /// assert_eq!(GraphKind::of(&star), GraphKind::Hubs);
    /// assert_eq!(GraphKind::of(&star).model(), Model::Modularity);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of<I>(graph: &Graph<I>) -> Self {
        if is_full_matrix(graph) {
            Self::FullMatrix
        } else if graph.weight_range().is_some_and(|(lowest, _)| lowest < 0.0) {
            Self::Signed
        } else if degree_spread(graph) >= HUBS {
            Self::Hubs
        } else {
            Self::Plain
        }
    }

    /// The model that finds known groups most often in such graphs.
    pub fn model(self) -> Model {
        match self {
            Self::FullMatrix | Self::Signed => Model::Cpm,
            Self::Hubs | Self::Plain => Model::Modularity,
        }
    }

    /// Why [`model`](Self::model) is the one, in a line.
    pub fn reason(self) -> &'static str {
        match self {
            Self::FullMatrix => "nearly every pair has a weight, so weak pairs must repel",
            Self::Signed => "some weights are negative, and those pairs must repel",
            Self::Hubs => "the graph has hubs, and modularity corrects for degree",
            Self::Plain => "the graph is no full matrix and has no negative weights",
        }
    }

    /// A warning if `model` suits such a graph badly, with the model to try instead.
    pub fn advice(self, model: Model) -> Option<&'static str> {
        match (self, model) {
            (Self::FullMatrix, Model::Apm) => Some(
                "Nearly every pair of nodes has a weight, and a positive one never repels in the \
                 absolute Potts model, however weak it is. Try the model cpm.",
            ),
            (Self::Hubs, Model::Apm | Model::Cpm) => Some(
                "This graph has hubs. This model peels dense cores off the fringes around them, \
                 which hides their communities. Try the model modularity, which corrects for degree.",
            ),
            _ => None,
        }
    }
}

pub(crate) fn is_full_matrix<I>(graph: &Graph<I>) -> bool {
    let nodes = graph.node_count() as f64;
    let pairs = nodes * (nodes - 1.0) / if graph.is_directed() { 1.0 } else { 2.0 };
    let (lowest, highest) = graph.weight_range().unwrap_or((1.0, 1.0));
    lowest < highest && graph.edge_count() as f64 >= FULL * pairs
}

/// `⟨k²⟩ / ⟨k⟩²` over the nodes that have edges, which is `⟨k⟩ ⟨1/k⟩` over the ends of edges.
fn degree_spread<I>(graph: &Graph<I>) -> f64 {
    let (offsets, targets, _) = graph.sparse_rows();
    let ends = sample_arcs(offsets, SAMPLE).flat_map(|(source, arc)| [source, targets[arc]]);
    let (mut count, mut degrees, mut reciprocals) = (0.0, 0.0, 0.0);
    for node in ends {
        let degree = (graph.outgoing(node).len() + graph.incoming(node).len()) as f64;
        (count, degrees, reciprocals) = (count + 1.0, degrees + degree, reciprocals + 1.0 / degree);
    }
    if count > 0.0 { degrees * reciprocals / (count * count) } else { 1.0 }
}
