//! The null models of one graph, and handing them to a scan.

use std::fmt;
use std::sync::Arc;

use lmra_graph::Graph;
use lmra_multires::{Cluster, Context, ScanOptions};

use crate::NullChoice;
use crate::affinity::Edges;
use crate::correlation::Correlation;
use crate::rewired::Rewired;
use crate::smooth::Smooth;

/// What a graph would look like without communities. Clones share their data.
///
/// Every graph is tested against a rewired one. A neighbour graph, a lattice or a small world is
/// also tested against a smooth space, and a correlation matrix against noise. A cluster must pass
/// each test.
#[derive(Clone)]
pub struct NullModels {
    rewired: Arc<Rewired>,
    smooth: Option<Arc<Smooth>>,
    correlation: Option<Arc<Correlation>>,
    edges: Option<Arc<Edges>>,
}

impl NullModels {
    /// The null models that suit `graph`. Takes O(nodes + edges) time.
    pub fn of<I>(graph: &Graph<I>) -> Self {
        Self::chosen(graph, NullChoice::Auto, None)
    }

    /// As [`of`](Self::of), with the choice made for it. `samples` is the number of observations
    /// behind a correlation matrix: it says that `graph` is one, and replaces the estimate.
    pub fn chosen<I>(graph: &Graph<I>, choice: NullChoice, samples: Option<usize>) -> Self {
        let graph = graph.indexed();
        let models = Self::around(Rewired::like(graph.clone()), &graph, choice, samples);
        Self { edges: Some(Arc::new(Edges::new(&graph, models.smooth.clone()))), ..models }
    }

    /// As [`chosen`](Self::chosen), but estimated from a few thousand nodes, for a local scan.
    /// One node's communities are too few to tell a smooth space from regular blocks, so that null
    /// model is used only if it is asked for.
    pub fn of_sample<I>(graph: &Graph<I>, choice: NullChoice, samples: Option<usize>) -> Self {
        let graph = graph.indexed();
        let models = Self::around(Rewired::like_sample_of(graph.clone()), &graph, choice, samples);
        Self { smooth: models.smooth.filter(|_| choice == NullChoice::Smooth), ..models }
    }

    fn around(rewired: Rewired, graph: &Graph, choice: NullChoice, samples: Option<usize>) -> Self {
        let (smooth, correlation) = match choice {
            NullChoice::Auto => match Correlation::like(graph, samples, samples.is_some()) {
                None => (Smooth::like(graph, false), None),
                correlation => (None, correlation),
            },
            NullChoice::Rewired => (None, None),
            NullChoice::Smooth => (Smooth::like(graph, true), None),
            NullChoice::Correlation => (None, Correlation::like(graph, samples, true)),
        };
        let (smooth, correlation) = (smooth.map(Arc::new), correlation.map(Arc::new));
        Self { rewired: Arc::new(rewired), smooth, correlation, edges: None }
    }

    /// The names under which results list them: `rewired`, and perhaps `smooth` or `correlation`.
    pub fn names(&self) -> Vec<&'static str> {
        let smooth = self.smooth.as_ref().map(|_| Smooth::NAME);
        let correlation = self.correlation.as_ref().map(|_| Correlation::NAME);
        [Some(Rewired::NAME), smooth, correlation].into_iter().flatten().collect()
    }

    /// For a correlation matrix, the number of observations behind it, as given or as estimated.
    pub fn samples(&self) -> Option<usize> {
        self.correlation.as_ref().map(|it| it.samples() as usize)
    }

    /// Makes `options` leave out the clusters that chance would give, and weigh the others by how
    /// much of the graph they explain. Each test takes time in proportion to the cluster's edges.
    ///
    /// The partitions must be of the graph's nodes, by index. A cluster with any other node fails.
    pub fn apply<'a>(&self, options: ScanOptions<'a>) -> ScanOptions<'a> {
        let (alone, in_context) = (self.clone(), self.clone());
        (self.edges.iter().fold(options, |options, edges| options.affinity(Arc::clone(edges) as _)))
            .chance_against(self.names(), move |cluster| alone.expected_count(cluster, None))
            .chance_in_context(move |cluster, context| {
                in_context.expected_count(cluster, Some(context))
            })
    }

    /// The highest count that any of the null models expects.
    fn expected_count(&self, cluster: &Cluster<'_>, context: Option<&Context<'_>>) -> f64 {
        let rewired = match context {
            Some(context) => self.rewired.expected_count_in_context(cluster, context),
            None => self.rewired.expected_count(cluster),
        };
        if !rewired.is_finite() {
            return rewired;
        }
        // A bottleneck is always judged in its surroundings.
        let smooth = self.smooth.as_ref().filter(|_| context.is_none());
        let smooth = smooth.map(|it| it.expected_count(cluster.indices()));
        let correlation = self.correlation.as_ref().map(|it| it.expected_count(cluster, context));
        smooth.into_iter().chain(correlation).fold(rewired, f64::max)
    }
}

impl fmt::Debug for NullModels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("NullModels").field(&self.names()).finish()
    }
}
