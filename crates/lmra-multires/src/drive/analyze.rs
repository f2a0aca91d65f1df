//! Analysing partitions that were made elsewhere.

use lmra_core::{Partition, Solution};
use rayon::prelude::*;

use super::sweep::check_solution;
use crate::choose::{Rule, conclude};
use crate::replicas::summarise;
use crate::{Ending, Scan, ScanError, ScanOptions};

impl ScanOptions<'_> {
    /// Finds scales and stable communities among ready-made partitions, each given with its
    /// resolution, in any order. Runs with equal resolutions are replicas; one run per resolution
    /// is enough. The settings for range, replicas, seed and progress play no part.
    ///
    /// Costs what [`scan`](Self::scan) does without its solves.
    ///
    /// # Errors
    /// If there are no runs or too many, a resolution is negative or not finite, the partitions
    /// differ in node count, a tracked node does not exist, or the analysis is cancelled.
    ///
    /// ```
    /// use lmra_core::Partition;
    /// use lmra_multires::ScanOptions;
    ///
    /// let blocks_of = |size: usize| Partition::from_labels((0..24).map(|node| node / size));
    /// let runs = [(0.1, 24), (0.2, 8), (0.4, 8), (0.8, 8), (1.6, 3)];
    /// let scan = ScanOptions::new().analyze(runs.map(|(gamma, size)| (gamma, blocks_of(size))))?;
    /// assert_eq!(scan.scales()[0].range(), (0.2, 0.8));
    /// # Ok::<(), lmra_multires::ScanError>(())
    /// ```
    pub fn analyze(
        &self,
        runs: impl IntoIterator<Item = (f64, Partition)>,
    ) -> Result<Scan, ScanError> {
        let runs: Vec<_> = runs.into_iter().collect();
        let resolutions = self.finest_first(runs.iter().map(|run| run.0).collect())?;
        let node_count = runs.first().map_or(0, |run| run.1.node_count());
        let tracked = self.tracked_nodes(node_count)?;

        let mut replicas = vec![Vec::new(); resolutions.len()];
        for (resolution, partition) in runs {
            let solution = Solution::new(partition);
            check_solution(&solution, resolution, node_count)?;
            let step = resolutions.iter().take_while(|&&other| other != resolution).count();
            replicas[step].push(solution);
            Self::check_replicas(replicas[step].len())?;
        }
        let summaries = (resolutions.into_par_iter().zip(replicas))
            .map(|(resolution, replicas)| summarise(resolution, replicas, &tracked, &self.cancel))
            .collect::<Result<_, _>>()?;
        let rule = Rule { seeks_collapse: false, ..self.rule::<f64>(node_count) };
        conclude(summaries, &tracked, Ending::EndOfRange, &rule)
    }
}
