//! Noticing that a model suits a graph badly.

use lmra_graph::Graph;
use lmra_potts::{GraphKind, Model};

/// A warning if `model` suits `graph` badly, with the model to try instead.
///
/// A scan's own [advice](crate::Scan::advice) includes this. It looks only at a sample of the edges.
///
/// ```
/// use lmra::{Graph, Model};
///
/// let similarities = Graph::from_weighted_edges([(0, 1, 0.9), (0, 2, 0.1), (1, 2, 0.2)])?;
/// assert!(lmra::advice(&similarities, Model::Apm).is_some_and(|text| text.contains("cpm")));
/// assert_eq!(lmra::advice(&similarities, Model::Cpm), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn advice<I>(graph: &Graph<I>, model: Model) -> Option<&'static str> {
    GraphKind::of(graph).advice(model)
}
