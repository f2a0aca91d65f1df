//! One call from a graph to its recommended partition.

use lmra_graph::{Graph, NodeIds};
use lmra_multires::Clustering;
use lmra_potts::Model;

use crate::Error;
use crate::builder::{Builder, OnGraph, Partitions, Solves};
use crate::settings::Settings;

/// From this many edges on, a graph gets the least effort that keeps the answer's accuracy.
const LARGE: usize = 100_000;
/// From this many on, its steps lie as far apart as they can while an octave still spans one.
const VERY_LARGE: usize = 500_000;

/// Starts a clustering of `graph`: one recommended partition among a few nested levels, with a
/// confidence for every node. The model, the null models and the effort are chosen from the graph.
///
/// ```
/// // A ring of eight cliques of five nodes.
/// let cliques = (0..40).flat_map(|a| (a + 1..a / 5 * 5 + 5).map(move |b| (a, b)));
/// let graph = lmra::Graph::from_edges(cliques.chain((0..8).map(|k| (5 * k, (5 * k + 6) % 40))))?;
///
/// let clustering = lmra::cluster(&graph).seed(7).run()?;
/// let level = clustering.recommended().ok_or("nothing is beyond chance")?;
/// assert_eq!(level.community_count(), 8);
/// assert_eq!(level.labels()[..6], [0, 0, 0, 0, 0, 1]);
/// assert!(level.confidence()[2] > level.confidence()[0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn cluster<I: NodeIds>(graph: &Graph<I>) -> ClusterBuilder<'_, I> {
    let room = LARGE as f64 / graph.edge_count().max(1) as f64;
    Builder::new(OnGraph { graph, kind: Nested::default() })
        .auto_model()
        .steps_per_decade(steps_per_decade(graph))
        .replicas(if room > 1.0 { 4 } else { 2 })
        .trials(room.sqrt().clamp(1.0, 8.0) as usize)
}

fn steps_per_decade<I>(graph: &Graph<I>) -> u32 {
    match graph.edge_count() {
        ..LARGE => 10,
        LARGE..VERY_LARGE => 5,
        VERY_LARGE.. => 4,
    }
}

/// The settings of a [`cluster`].
pub type ClusterBuilder<'a, I> = Builder<'a, OnGraph<'a, I, Nested>>;

/// The task of a [`cluster`].
#[derive(Clone, Debug, Default)]
pub struct Nested {
    pub(crate) max_size: Option<usize>,
}

impl Solves for Nested {}

impl Partitions for Nested {}

impl<'a, I: NodeIds> ClusterBuilder<'a, I> {
    /// Adds a finer level, if that is needed for no community of the finest to have more than
    /// `nodes` nodes. It is marked as not significant unless it is.
    pub fn max_size(mut self, nodes: usize) -> Self {
        self.task.kind.max_size = Some(nodes);
        self
    }

    /// Finds the levels in the current rayon pool. That takes 25 to 45 solves for a graph of
    /// 100,000 edges or more, and up to 160 for a smaller one.
    ///
    /// # Errors
    /// If a tracked node is not in the graph, a setting or the solver is invalid or does not fit
    /// the graph, or the work is cancelled.
    pub fn run(&self) -> Result<Clustering<I::Id<'a>>, Error> {
        let (settings, graph) = self.settled();
        let solver = settings.prepare(&graph)?.solver;
        let options =
            settings.scan_options(&graph, &settings.null_models(&graph), solver.is_whole())?;
        let clustering = solver.cluster(&options, self.task.kind.max_size)?;
        Ok(clustering.map_scan(|scan| settings.annotate(&graph, scan).with_ids(|it| self.id(it))))
    }

    /// The settings with the model and its range decided, and the graph to solve.
    pub(crate) fn settled(&self) -> (Settings<'a>, Graph) {
        let graph = self.task.graph.indexed();
        let mut settings = self.settings.for_graph(&graph);
        if settings.model != Model::Modularity {
            return (settings, graph);
        }
        // The high end of a scan only shows how the curves end, and holds no answer.
        // A resolution in proportion to the nodes still resolves communities of a few dozen.
        let decades = libm::log10(graph.node_count() as f64 / 300.0).max(2.0);
        let steps = f64::from(steps_per_decade(&graph).min(5));
        settings.grid.ceiling = Some(libm::pow(10.0, (steps * decades).ceil() / steps));
        // One huge weight would be nearly all of modularity's total.
        (settings, graph.without_outliers())
    }
}
