//! Work that saves its solves, so that it can be resumed and split into shards.

use std::fmt::Display;
use std::path::Path;
use std::sync::Arc;

use lmra_checkpoint::{Checkpoint, Identity, SavedError};
use lmra_graph::{Graph, NodeIds};
use lmra_multires::{Clustering, Scan, ScanOptions};

use crate::identity::identity;
use crate::settings::Settings;
use crate::solver::AnySolver;
use crate::{ClusterBuilder, Error, ScanBuilder};

/// A scan that is ready to run on its saved work.
struct Opened<'a> {
    solver: Arc<dyn AnySolver + 'a>,
    options: ScanOptions<'a>,
    saved: Checkpoint,
}

impl<'a> Opened<'a> {
    /// `stated` stands in for the identity of the user's own solver.
    fn new(
        mut settings: Settings<'a>,
        graph: &Graph,
        stated: Option<String>,
        open: impl FnOnce(Identity) -> Result<Checkpoint, SavedError>,
    ) -> Result<Self, Error> {
        settings.check_tracked()?;
        let prepared = settings.prepare(graph)?;
        let saved = open(identity(&settings, graph, &prepared, stated)?)?;
        // The ends of a range need not lie on its steps.
        if let [_, between @ .., _] = &saved.inherited_resolutions()[..] {
            settings.grid.anchor = between.first().copied();
        }
        let solver = prepared.solver;
        let options =
            settings.scan_options(graph, &settings.null_models(graph), solver.is_whole())?;
        Ok(Self { solver, options, saved })
    }

    fn into_shard(self, index: usize, count: usize) -> Result<Vec<u8>, Error> {
        self.solver.solve_shard(&self.options, &self.saved, index, count)?;
        Ok(self.saved.into_bytes())
    }
}

impl<'a, I: NodeIds> ScanBuilder<'a, I> {
    /// As `run`, with the same result, but saves finished solves in `folder` and uses those that
    /// are there. So the same call resumes a scan that was cancelled or killed, and merges
    /// [shards](Self::run_shard).
    ///
    /// Only the tracked nodes and the number of threads may differ between calls. Damaged solves
    /// are made again. Of work from an earlier version of the built-in solver, the complete
    /// resolutions are kept, and the result's [advice](Scan::advice) says so.
    ///
    /// ```
    /// let graph = lmra::Graph::from_edges([(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)])?;
    /// let folder = tempfile::tempdir()?;
    /// let scan = lmra::scan(&graph).seed(7);
    /// scan.run_shard(&folder, 0, 2)?;
    /// assert_eq!(scan.run_saved(&folder)?, scan.run()?);
    /// assert!(scan.seed(8).run_saved(&folder).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As `run`, and with a [`SavedError`] if the folder cannot be read or written, holds work from
    /// another graph, solver or settings, or your own solver states no identity.
    pub fn run_saved(&self, folder: impl AsRef<Path>) -> Result<Scan<I::Id<'a>>, Error> {
        self.finish(self.open(|identity| Checkpoint::in_folder(folder, identity))?)
    }

    /// Makes and saves only the solves of shard `index` of `count`, numbered from 0.
    ///
    /// Shards may run at once, on one folder or on folders whose files are then copied together.
    /// [`run_saved`](Self::run_saved) merges them, and makes any solve that is still missing.
    ///
    /// # Errors
    /// As [`run_saved`](Self::run_saved), and if `index` is not below `count`.
    pub fn run_shard(
        &self,
        folder: impl AsRef<Path>,
        index: usize,
        count: usize,
    ) -> Result<(), Error> {
        let Opened { solver, options, saved } =
            self.open(|identity| Checkpoint::in_folder(folder, identity))?;
        solver.solve_shard(&options, &saved, index, count)
    }

    /// As [`run_shard`](Self::run_shard), for workers that share no disk: returns the solves.
    ///
    /// ```
    /// let graph = lmra::Graph::from_edges([(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)])?;
    /// let scan = lmra::scan(&graph).seed(7);
    /// let shards = [scan.shard_bytes(0, 2)?, scan.shard_bytes(1, 2)?];
    /// assert_eq!(scan.run_from_shards(shards)?, scan.run()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As `run`, and if `index` is not below `count` or your own solver states no identity.
    pub fn shard_bytes(&self, index: usize, count: usize) -> Result<Vec<u8>, Error> {
        self.open(|identity| Ok(Checkpoint::in_memory(identity)))?.into_shard(index, count)
    }

    /// As `run`, with the same result, but uses the solves that
    /// [`shard_bytes`](Self::shard_bytes) returned, in any order, and makes only the missing ones.
    ///
    /// # Errors
    /// As `run`, and with a [`SavedError`] if some bytes are not a shard of this scan.
    pub fn run_from_shards(
        &self,
        shards: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Result<Scan<I::Id<'a>>, Error> {
        self.finish(self.open(|identity| Checkpoint::from_shards(identity, shards))?)
    }

    /// Stands in for the [`identity`](crate::Solver::identity) of your own solver, for one that
    /// cannot state it, such as a closure.
    pub fn solver_identity(mut self, identity: impl Display) -> Self {
        self.task.kind.solver_identity = Some(identity.to_string());
        self
    }

    fn open(
        &self,
        open: impl FnOnce(Identity) -> Result<Checkpoint, SavedError>,
    ) -> Result<Opened<'a>, Error> {
        let graph = self.task.graph.indexed();
        let stated = self.task.kind.solver_identity.clone();
        Opened::new(self.settings.for_graph(&graph), &graph, stated, open)
    }

    fn finish(&self, opened: Opened<'_>) -> Result<Scan<I::Id<'a>>, Error> {
        let Opened { solver, options, saved } = opened;
        let scan = solver.scan_saved(&options, &saved)?;
        let graph = self.task.graph.indexed();
        let mut scan = self.settings.for_graph(&graph).annotate(&graph, scan);
        if let Some(notice) = saved.notice(&scan) {
            let advice = Vec::from_iter(scan.advice().into_iter().chain([&*notice])).join(" ");
            scan = scan.with_advice(advice);
        }
        Ok(scan.with_ids(|index| self.id(index)))
    }
}

impl<'a, I: NodeIds> ClusterBuilder<'a, I> {
    /// Makes and returns only the solves of shard `index` of `count`, numbered from 0, so that
    /// several machines can share the work.
    ///
    /// ```
    /// let graph = lmra::Graph::from_edges([(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)])?;
    /// let cluster = lmra::cluster(&graph).seed(7);
    /// let shards = [cluster.shard_bytes(0, 2)?, cluster.shard_bytes(1, 2)?];
    /// assert_eq!(cluster.run_from_shards(&shards)?, cluster.run()?);
    /// assert!(cluster.seed(8).run_from_shards(&shards).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As `run`, and if `index` is not below `count` or your own solver states no identity.
    pub fn shard_bytes(&self, index: usize, count: usize) -> Result<Vec<u8>, Error> {
        let (settings, graph) = self.settled();
        let open = |identity| Ok(Checkpoint::in_memory(identity));
        Opened::new(settings, &graph, None, open)?.into_shard(index, count)
    }

    /// As `run`, with the same result, but makes only the solves that `shards` lack.
    ///
    /// # Errors
    /// As `run`, and with a [`SavedError`] if some bytes are not a shard of this clustering.
    pub fn run_from_shards(
        &self,
        shards: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Result<Clustering<I::Id<'a>>, Error> {
        let (settings, graph) = self.settled();
        let open = |identity| Checkpoint::from_shards(identity, shards);
        let Opened { solver, options, saved } = Opened::new(settings.clone(), &graph, None, open)?;
        let clustering = solver.cluster_saved(&options, self.task.kind.max_size, &saved)?;
        Ok(clustering.map_scan(|scan| settings.annotate(&graph, scan).with_ids(|it| self.id(it))))
    }
}
