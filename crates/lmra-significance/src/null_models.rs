//! The null models of one graph, and handing them to a scan.

use std::fmt;
use std::sync::Arc;

use lmra_graph::Graph;
use lmra_multires::ScanOptions;

use crate::rewired::Rewired;

/// What a graph would look like without communities. Clones share their data.
#[derive(Clone)]
pub struct NullModels {
    rewired: Arc<Rewired>,
}

impl NullModels {
    /// The null models that suit `graph`. Takes O(nodes + edges) time.
    pub fn of<I>(graph: &Graph<I>) -> Self {
        Self { rewired: Arc::new(Rewired::like(graph.indexed())) }
    }

    /// As [`of`](Self::of), but estimated from a few thousand nodes, for a local scan.
    pub fn of_sample<I>(graph: &Graph<I>) -> Self {
        Self { rewired: Arc::new(Rewired::like_sample_of(graph.indexed())) }
    }

    /// Makes `options` leave out the clusters that chance would give. Each test takes time in
    /// proportion to the edges of the cluster tested.
    ///
    /// The partitions must be of the graph's nodes, by index. A cluster with any other node fails.
    pub fn apply<'a>(&self, options: ScanOptions<'a>) -> ScanOptions<'a> {
        let (alone, in_context) = (Arc::clone(&self.rewired), Arc::clone(&self.rewired));
        options
            .chance_against([Rewired::NAME], move |cluster| alone.expected_count(cluster))
            .chance_in_context(move |cluster, context| {
                in_context.expected_count_in_context(cluster, context)
            })
    }
}

impl fmt::Debug for NullModels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("NullModels").field(&Rewired::NAME).finish()
    }
}
