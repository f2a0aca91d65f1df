//! Work that saves its solves, so that it can be resumed and split into shards.

use std::path::Path;

use lmra_checkpoint::{Checkpoint, Identity, SavedError};
use lmra_graph::NodeIds;
use lmra_multires::{Clustering, Scan, ScanOptions};
use lmra_significance::NullModels;

use crate::identity::of_scan;
use crate::settings::advise;
use crate::solver::AnySolver;
use crate::{ClusterBuilder, Error, ScanBuilder};

/// A scan that is ready to run on its saved work.
struct Opened<'a> {
    solver: AnySolver<'a>,
    options: ScanOptions<'a>,
    null_models: NullModels,
    saved: Checkpoint,
}

impl Opened<'_> {
    fn solve_shard(self, index: usize, count: usize) -> Result<Checkpoint, Error> {
        let Self { solver, options, saved, .. } = self;
        saved.run(&*solver.solver, |saving| options.solve_shard(saving, index, count))??;
        Ok(saved)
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
        let opened = self.open(|identity| Checkpoint::in_folder(folder, identity))?;
        opened.solve_shard(index, count).map(drop)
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
        let opened = self.open(|identity| Ok(Checkpoint::in_memory(identity)))?;
        Ok(opened.solve_shard(index, count)?.into_bytes())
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

    fn open(
        &self,
        open: impl FnOnce(Identity) -> Result<Checkpoint, SavedError>,
    ) -> Result<Opened<'a>, Error> {
        let graph = self.task.graph.indexed();
        let mut settings = self.settings.for_graph(&graph);
        settings.check()?;
        let prepared = settings.prepare(&graph)?;
        let saved = open(of_scan(&settings, &graph, &prepared)?)?;
        // The ends of a range need not lie on its steps.
        if let [_, between @ .., _] = &saved.inherited_resolutions()[..] {
            settings.grid.anchor = between.first().copied();
        }
        let (solver, null_models) = (prepared.solver, settings.scan_null_models(&graph));
        let options = settings.scan_options(&graph, &null_models, solver.is_whole)?;
        Ok(Opened { solver, options, null_models, saved })
    }

    fn finish(&self, opened: Opened<'_>) -> Result<Scan<I::Id<'a>>, Error> {
        let Opened { solver, options, null_models, saved } = opened;
        let scan = saved.run(&*solver.solver, |saving| options.scan(saving))??;
        let graph = self.task.graph.indexed();
        let scan = self.settings.for_graph(&graph).annotate(&graph, &null_models, scan);
        let notice = saved.notice(&scan);
        Ok(advise(scan, notice.as_deref()).with_ids(|index| self.id(index)))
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
        let graph = self.task.graph.indexed();
        let job = self.job(graph.clone())?;
        let saved = Checkpoint::in_memory(job.identity(&graph)?);
        saved.run(&job.solver_to_save(), |saving| {
            job.options.cluster_shard(&job.renumbered(saving), index, count)
        })??;
        Ok(saved.into_bytes())
    }

    /// As `run`, with the same result, but makes only the solves that `shards` lack.
    ///
    /// # Errors
    /// As `run`, and with a [`SavedError`] if some bytes are not a shard of this clustering.
    pub fn run_from_shards(
        &self,
        shards: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Result<Clustering<I::Id<'a>>, Error> {
        let graph = self.task.graph.indexed();
        let job = self.job(graph.clone())?;
        let saved = Checkpoint::from_shards(job.identity(&graph)?, shards)?;
        let goal = job.goal();
        let found = saved.run(&job.solver_to_save(), |saving| {
            job.options.cluster_for(&job.renumbered(saving), goal)
        })??;
        let notice = saved.notice(found.scan());
        Ok(self.finish_job(job, found.map_scan(|scan| advise(scan, notice.as_deref()))))
    }
}
