//! The null models of one graph, and handing them to a scan.

use std::fmt;
use std::sync::Arc;

use lmra_graph::{Graph, GraphBuilder};
use lmra_multires::{NullModel, ScanOptions};

use crate::NullChoice;
use crate::affinity::Edges;
use crate::correlation::Correlation;
use crate::rewired::Rewired;
use crate::smooth::Smooth;

/// What a graph would look like without communities. Clones share their data.
///
/// Every graph is tested against a rewired one. It is also tested against a smooth space, and a
/// matrix against the correlations of noise, unless the graph itself rules that out. A cluster
/// must pass each test.
#[derive(Clone)]
pub struct NullModels {
    rewired: Arc<Rewired>,
    smooth: Option<Arc<Smooth>>,
    correlation: Option<Arc<Correlation>>,
    /// The name of each test that was left out, and why.
    waivers: Vec<(&'static str, String)>,
    edges: Option<Arc<Edges>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Any,
    Scan,
    Local,
}

impl NullModels {
    /// The null models that `graph` does not rule out. Takes O(nodes + edges × mean degree) time.
    pub fn of<I>(graph: &Graph<I>) -> Self {
        Self::chosen(graph, NullChoice::Auto, None)
    }

    /// As [`of`](Self::of), with the choice made for it. `samples` is the number of observations
    /// behind a correlation matrix: it says that `graph` is one, and replaces the estimate unless
    /// the matrix shows far fewer.
    pub fn chosen<I>(graph: &Graph<I>, choice: NullChoice, samples: Option<usize>) -> Self {
        Self::new(&graph.indexed(), choice, samples, Purpose::Any)
    }

    /// As [`chosen`](Self::chosen), for a scan. That reports each community by itself, and small
    /// blocks beat a smooth space only together, so it is waived more readily.
    #[doc(hidden)]
    pub fn for_scan(graph: &Graph, choice: NullChoice, samples: Option<usize>) -> Self {
        Self::new(graph, choice, samples, Purpose::Scan)
    }

    /// As [`chosen`](Self::chosen), for a local scan: the degrees are estimated from a few thousand
    /// nodes, and a cluster's boundary is judged in the region around it.
    pub fn of_sample<I>(graph: &Graph<I>, choice: NullChoice, samples: Option<usize>) -> Self {
        Self::new(&graph.indexed(), choice, samples, Purpose::Local)
    }

    fn new(graph: &Graph, choice: NullChoice, samples: Option<usize>, purpose: Purpose) -> Self {
        let is_local = purpose == Purpose::Local;
        let undirected = undirected(graph);
        let is_stated = is_stated(choice, samples);
        let correlation = Correlation::like(graph, samples, is_stated);
        let mut waivers = Vec::new();
        let asked = format!("the null model {choice} was asked for");
        let is_wanted = matches!(choice, NullChoice::Auto | NullChoice::Correlation);
        if correlation.is_some() && !is_wanted {
            waivers.push((Correlation::NAME, asked.clone()));
        }
        let correlation = correlation.filter(|_| is_wanted);

        // Chance correlations are a smooth space of their own, of which that model knows more.
        let is_signed = graph.weight_range().is_some_and(|(lowest, _)| lowest < 0.0);
        let is_covered = correlation.is_some() && (is_stated || is_signed);
        let smooth = (!is_covered).then(|| Smooth::like(&undirected, is_local)).and_then(|smooth| {
            let objection = match choice {
                NullChoice::Smooth => None,
                NullChoice::Rewired => Some(&*asked),
                NullChoice::Auto if purpose == Purpose::Scan => smooth.objection_to_a_scan(),
                _ => smooth.objection(),
            };
            let Some(objection) = objection else { return Some(smooth) };
            let is_exposed = smooth.is_transitive() && correlation.is_none();
            let warning = "; but it has the triangles of a smooth space, and slices of one cloud would \
                           beat a rewired graph too";
            waivers.push((Smooth::NAME, objection.to_owned() + if is_exposed { warning } else { "" }));
            None
        });
        let rewired = if is_local { Rewired::like_sample_of } else { Rewired::like };
        Self {
            rewired: Arc::new(rewired(graph.clone())),
            smooth: smooth.map(Arc::new),
            correlation: correlation.map(Arc::new),
            waivers,
            edges: (!is_local).then(|| Arc::new(Edges::new(&undirected))),
        }
    }

    /// The names under which results list them: `rewired`, and perhaps `smooth` and `correlation`.
    pub fn names(&self) -> Vec<&'static str> {
        let smooth = self.smooth.as_ref().map(|_| Smooth::NAME);
        let correlation = self.correlation.as_ref().map(|_| Correlation::NAME);
        [Some(Rewired::NAME), smooth, correlation].into_iter().flatten().collect()
    }

    /// For a correlation matrix, the number of independent observations that the test allows for.
    pub fn samples(&self) -> Option<usize> {
        self.correlation.as_ref().map(|it| it.samples() as usize)
    }

    /// The [`samples`](Self::samples) of the models that would be [`chosen`](Self::chosen), at less cost.
    #[doc(hidden)]
    pub fn samples_of(graph: &Graph, choice: NullChoice, samples: Option<usize>) -> Option<usize> {
        Correlation::like(graph, samples, is_stated(choice, samples))
            .map(|it| it.samples() as usize)
    }

    /// A warning if the matrix contradicts the number of samples that was given.
    pub fn warning(&self) -> Option<&str> {
        self.correlation.as_ref()?.warning()
    }

    /// Makes `options` leave out the clusters that chance would give, and weigh the others by how
    /// much of the graph they explain. Each test takes time in proportion to the cluster's edges.
    /// These null models replace any others.
    ///
    /// The partitions must be of the graph's nodes, by index. A cluster with any other node fails.
    pub fn apply<'a>(&self, options: ScanOptions<'a>) -> ScanOptions<'a> {
        let Self { rewired, smooth, correlation, waivers, edges } = self.clone();
        let smooth = smooth.map(|it| it as Arc<dyn NullModel>);
        let models = [Some(rewired.clone() as _), smooth, correlation.clone().map(|it| it as _)];
        let options = models.into_iter().flatten().fold(options.untested(), ScanOptions::against);
        let options = waivers.iter().fold(options, |it, (name, reason)| it.waive(name, reason));
        let options = edges.into_iter().fold(options, |options, edges| options.affinity(edges));
        // A smooth space has no part here, since a boundary is always judged in its surroundings.
        options.chance_in_context(move |cluster, context| {
            let count = rewired.expected_count_in_context(cluster, context);
            let correlation = correlation.iter().filter(|_| count.is_finite());
            correlation.map(|it| it.expected_count_in(cluster, Some(context))).fold(count, f64::max)
        })
    }
}

/// Whether the caller says that the graph holds correlations.
fn is_stated(choice: NullChoice, samples: Option<usize>) -> bool {
    choice == NullChoice::Correlation || (choice == NullChoice::Auto && samples.is_some())
}

/// Opposite arcs add.
fn undirected(graph: &Graph) -> Graph {
    if !graph.is_directed() {
        return graph.clone();
    }
    let mut builder = GraphBuilder::new();
    builder.ensure_nodes(graph.node_count());
    // Halves cannot overflow.
    let added = graph
        .edges()
        .try_for_each(|it| builder.add_weighted_edge(it.source, it.target, it.weight / 2.0));
    added.and_then(|()| builder.build()).unwrap_or_else(|_| graph.clone())
}

impl fmt::Debug for NullModels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("NullModels").field(&self.names()).finish()
    }
}
