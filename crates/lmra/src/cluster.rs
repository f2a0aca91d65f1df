//! One call from a graph to its recommended partition.

use lmra_core::Solver;
use lmra_graph::{Graph, NodeIds};
use lmra_multires::{Clustering, Goal, Relayed, ScanOptions};
use lmra_potts::Model;
use lmra_significance::NullModels;

use crate::Error;
use crate::builder::{Builder, OnGraph, Partitions, Solves};
use crate::locality::Renumbering;
use crate::placed::with_lone_nodes;
use crate::settings::{Prepared, Settings};

/// Starts a clustering of `graph`: a tree of communities, and one recommended partition among a
/// few nested levels, with a confidence for every node. The model,
/// the null models and the effort are chosen from the graph.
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
    Builder::new(OnGraph { graph, kind: Nested::default() }).auto_model()
}

/// The settings of a [`cluster`].
pub type ClusterBuilder<'a, I> = Builder<'a, OnGraph<'a, I, Nested>>;

/// The task of a [`cluster`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Nested {}

impl Solves for Nested {}

impl Partitions for Nested {}

/// A clustering with everything decided that depends on the graph.
pub(crate) struct Job<'a> {
    settings: Settings<'a>,
    /// The graph that is solved.
    graph: Graph,
    renumbering: Option<Renumbering>,
    record: Vec<(String, String)>,
    /// The settings before any effort was filled in.
    #[cfg(feature = "io")]
    asked: Settings<'a>,
    prepared: Prepared<'a>,
    null_models: NullModels,
    pub(crate) options: ScanOptions<'a>,
}

impl<'a> Job<'a> {
    pub(crate) fn goal(&self) -> &Goal {
        &self.settings.goal
    }

    pub(crate) fn solver(&self) -> &(dyn Solver<Resolution = f64, Error = Relayed> + Send + 'a) {
        &*self.prepared.solver.solver
    }
}

impl<'a, I: NodeIds> ClusterBuilder<'a, I> {
    /// Makes the last level one whose communities have at most `nodes` nodes: the best level, with
    /// each larger community divided into even parts. It is not significant unless they are.
    pub fn max_size(mut self, nodes: usize) -> Self {
        self.settings.goal.max_size = Some(nodes);
        self
    }

    /// Gives each piece of fewer than `nodes` nodes to the neighbour that it is tied to most, at
    /// every level. A smaller component stays as it is, and [`max_size`](Self::max_size) comes first.
    pub fn min_size(mut self, nodes: usize) -> Self {
        self.settings.goal.min_size = Some(nodes);
        self
    }

    /// Makes the best level the cut through the tree that has about `count` communities.
    /// Those with under a tenth of the mean size, such as tiny components, do not count.
    pub fn about(mut self, count: usize) -> Self {
        self.settings.goal.about = Some(count);
        self
    }

    /// Grows the tree and finds the levels, in the current rayon pool.
    ///
    /// # Errors
    /// If a tracked node is not in the graph, a setting or the solver is invalid or does not fit
    /// the graph, or the work is cancelled.
    pub fn run(&self) -> Result<Clustering<I::Id<'a>>, Error> {
        self.run_on(self.task.graph.indexed())
    }

    /// As [`run`](Self::run), with the edges that were [taken](Graph::take_edges) from the graph.
    /// They are freed if the work goes on with a renumbered copy.
    #[doc(hidden)]
    pub fn run_on(&self, edges: Graph) -> Result<Clustering<I::Id<'a>>, Error> {
        self.check_node_count(edges.node_count())?;
        let job = self.job(edges)?;
        let found = job.options.cluster_for(job.solver(), job.goal())?;
        Ok(self.finish_job(job, found))
    }

    pub(crate) fn job(&self, graph: Graph) -> Result<Job<'a>, Error> {
        self.check()?;
        let (mut settings, given) = self.settings.for_origin(graph)?;
        let (whole, renumbering) = settings.renumber(given);
        let linked =
            self.settings.own_solver.is_none().then(|| whole.without_lone_nodes()).flatten();
        let (graph, nodes) = linked.map_or((whole.clone(), None), |it| (it.0, Some(it.1)));
        let mut settings = settings.for_graph(&graph);
        // One huge weight would be nearly all of modularity's total.
        let graph =
            if settings.model == Model::Modularity { graph.without_outliers() } else { graph };
        #[cfg(feature = "io")]
        let asked = settings.clone();
        let record = self.settings.record(settings.model);
        settings.goal.previous = settings.goal.previous.map(|it| it.under(&record));
        settings.fit_effort_to(&graph);
        let mut prepared = settings.prepare(&graph)?;
        if let Some(nodes) = nodes {
            prepared.solver = with_lone_nodes(prepared.solver, nodes, &whole);
        }
        let null_models = NullModels::chosen(&whole, settings.null_choice, settings.samples);
        let options = settings.scan_options(&graph, &null_models, prepared.solver.is_whole)?;
        Ok(Job {
            settings,
            graph,
            renumbering,
            record,
            #[cfg(feature = "io")]
            asked,
            prepared,
            null_models,
            options,
        })
    }

    pub(crate) fn finish_job(&self, job: Job<'_>, found: Clustering) -> Clustering<I::Id<'a>> {
        let found = found.map_scan(|it| job.settings.annotate(&job.graph, &job.null_models, it));
        // This block drops the rest, so that a renumbered graph is freed first.
        let Job { settings, renumbering, record, .. } = { job };
        let restore =
            |found: Clustering, it: Renumbering| found.with_repeats(&it.places, &it.tracked);
        let found = renumbering.into_iter().fold(found, restore).with_settings(record);
        let found = settings.origin.finish(found);
        found.guided(&self.settings.goal).with_ids(|index| self.id(index))
    }
}

#[cfg(feature = "io")]
impl Job<'_> {
    /// `graph` is the caller's.
    pub(crate) fn identity(&self, graph: &Graph) -> Result<lmra_checkpoint::Identity, Error> {
        let graph = self.asked.origin.graph.as_ref().unwrap_or(graph);
        crate::identity::of_clustering((&self.asked, graph), &self.settings, &self.prepared)
    }

    /// The solver with the nodes as they were given, which is how saved work must have them.
    pub(crate) fn solver_to_save(&self) -> impl Solver<Resolution = f64> {
        let nodes = |it: &Renumbering| {
            let mut nodes = vec![0; it.places.len()];
            (0..).zip(&it.places).for_each(|(node, &place)| nodes[place as usize] = node);
            nodes
        };
        crate::placed::Placed::reordered(self.solver(), self.renumbering.as_ref().map(nodes))
    }

    /// The inverse of that.
    pub(crate) fn renumbered<S: Solver>(
        &self,
        saving: S,
    ) -> impl Solver<Resolution = S::Resolution> {
        crate::placed::Placed::reordered(
            saving,
            self.renumbering.as_ref().map(|it| it.places.clone()),
        )
    }
}
