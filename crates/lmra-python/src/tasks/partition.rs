//! `cluster` and `scan`, in one go or in shards.

use lmra::graph::Indices;
use lmra::multires::DEFAULT_REPLICAS;
use lmra::task::{OnGraph, Partitions};
use lmra::{Builder, ClusterBuilder, Graph, Model, ScanBuilder};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyDict;

use crate::answer::{Answer, Found};
use crate::caller::{Caller, Line};
use crate::error::invalid;
use crate::graph::Edges;
use crate::guidance::Guidance;
use crate::keywords::{Given, Keywords};
use crate::settings::{Judging, Notes, Search, Sweep};
use crate::solver::Function;
use crate::table::Connected;

struct Job {
    graph: Graph,
    /// The table that the graph was made from.
    table: Option<Connected>,
    is_cluster: bool,
    judging: Judging,
    sweep: Sweep,
    /// `None` if a Python function solves.
    search: Option<Search>,
    communities: Option<(u32, u32)>,
    max_size: Option<usize>,
    min_size: Option<usize>,
    about: Option<usize>,
    guidance: Guidance,
}

impl Job {
    fn parse<'py>(
        task: &str,
        edges: &Edges,
        options: &Bound<'py, PyDict>,
    ) -> PyResult<(Self, Caller<'py>)> {
        let is_cluster = task == "cluster";
        let has_function = options.contains("function")?;
        let user = if has_function { format!("{task} with a function") } else { task.to_owned() };
        let (job, caller) = Keywords::parse(options, &user, |keywords| {
            let mut caller = Caller::take(keywords)?;
            caller.function = keywords.take("function")?;
            let takes_counts = has_function || !is_cluster;
            let of_cluster = |name| if is_cluster { keywords.take(name) } else { Ok(None) };
            let job = Self {
                graph: edges.0.clone(),
                table: if is_cluster { keywords.take("table")? } else { None },
                is_cluster,
                judging: Judging::take(keywords)?,
                sweep: Sweep::take(keywords, (!is_cluster).then(Model::default))?,
                search: (!has_function).then(|| Search::take(keywords)).transpose()?,
                communities: if takes_counts { keywords.take("communities")? } else { None },
                max_size: of_cluster("max_size")?,
                min_size: of_cluster("min_size")?,
                about: of_cluster("about")?,
                guidance: if is_cluster { Guidance::take(keywords)? } else { Guidance::default() },
            };
            Ok((job, caller))
        })?;
        if job.communities.is_some() && job.sweep.states_gamma() {
            return Err(PyValueError::new_err("give communities= or values of gamma, not both"));
        }
        Ok((job, caller))
    }

    fn apply<'a, T: Partitions>(
        &self,
        builder: Builder<'a, OnGraph<'a, Indices, T>>,
        line: &'a Line,
    ) -> Builder<'a, OnGraph<'a, Indices, T>> {
        let builder = (self.sweep.apply(self.judging.apply(builder, line)))
            .track(self.judging.track.iter().copied())
            .progress(|progress| line.report(progress.done(), progress.planned()));
        let node_count = self.graph.node_count();
        match (self.search, self.communities) {
            (Some(search), _) => search.apply(builder),
            (None, None) => builder.solver(Function::<f64>::new(line, node_count)),
            (None, Some((low, high))) => builder
                .solver(Function::<u32>::new(line, node_count))
                .range(low.into(), high.into()),
        }
    }

    fn cluster<'a>(&'a self, line: &'a Line) -> ClusterBuilder<'a, Indices> {
        let start = self.table.as_ref().map_or(lmra::cluster(&self.graph), Connected::cluster);
        self.apply(self.guidance.apply(start), line)
            .given(self.max_size, ClusterBuilder::max_size)
            .given(self.min_size, ClusterBuilder::min_size)
            .given(self.about, ClusterBuilder::about)
    }

    fn scan<'a>(&'a self, line: &'a Line) -> ScanBuilder<'a, Indices> {
        let counts = self.communities.map(|(low, high)| low as usize..=high as usize);
        self.apply(lmra::scan(&self.graph), line).given(counts, ScanBuilder::community_counts)
    }

    /// A clustering brings its own.
    fn notes(&self) -> Notes {
        let notes = match self.search {
            None => Notes::default().and("solver", Some("a Python function")),
            Some(_) if self.is_cluster => Notes::default(),
            Some(search) => {
                let model = self.sweep.model.for_graph(&self.graph);
                search.spelt_out().note(Notes::default().and("model", Some(model)))
            }
        };
        if self.is_cluster {
            return notes;
        }
        (self.judging.note(notes))
            .and("replicas", self.sweep.replicas.or(Some(DEFAULT_REPLICAS)))
            .and("seed", Some(self.judging.seed))
    }
}

/// Runs the `task`, which is `cluster` or `scan`, making only the solves that `shards` lack.
#[pyfunction]
pub(crate) fn partition(
    task: &str,
    edges: &Edges,
    options: &Bound<'_, PyDict>,
    shards: Vec<PyBackedBytes>,
) -> PyResult<Answer> {
    let (job, caller) = Job::parse(task, edges, options)?;
    let shards = Vec::from_iter(shards.iter().map(|shard| shard.to_vec()));
    caller.run(options.py(), move |line| {
        let found = match (job.is_cluster, shards.is_empty()) {
            (true, true) => job.cluster(line).run().map(Found::Clustering),
            (true, false) => job.cluster(line).run_from_shards(shards).map(Found::Clustering),
            (false, true) => job.scan(line).run().map(Found::Scan),
            (false, false) => job.scan(line).run_from_shards(shards).map(Found::Scan),
        };
        Ok(Answer::new(found.map_err(invalid)?, Some(job.graph.clone()), job.notes()))
    })
}

#[pyfunction]
pub(crate) fn shard(
    task: &str,
    edges: &Edges,
    options: &Bound<'_, PyDict>,
    index: usize,
    count: usize,
) -> PyResult<Vec<u8>> {
    let (job, caller) = Job::parse(task, edges, options)?;
    caller.run(options.py(), move |line| match job.is_cluster {
        true => job.cluster(line).shard_bytes(index, count).map_err(invalid),
        false => job.scan(line).shard_bytes(index, count).map_err(invalid),
    })
}
