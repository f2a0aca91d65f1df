//! Reducing the replicas of one resolution to the little that a scan keeps.

use std::cell::LazyCell;
use std::collections::HashMap;
use std::sync::Arc;

use lmra_core::{Cancel, LocalSolution, Partition, Solution, Stop};
use lmra_measures::{ClusterPair, Comparison, MeasureError, jaccard};

use super::pairing::{Pair, Pairing};
use super::pairs::compare_pairs;
use super::representative::{choose, content_order};
use crate::choose::constants::{MIN_SIZE, SAME};
use crate::choose::{Agreement, Representative};
use crate::error::check_cancel;
use crate::groups::{Groups, closest, shared_count};
use crate::result::{Ids, LocalMeasures};
use crate::{LocalStep, ScanError, Spread, Step};

/// How far two communities count as the same: 0 up to a Jaccard index of 0.7, rising to 1 at 1.
pub(crate) fn rescaled_jaccard(size_a: usize, size_b: usize, shared: usize) -> f32 {
    rescale(jaccard(size_a, size_b, shared))
}

fn rescale(jaccard: f64) -> f32 {
    ((jaccard - SAME) / (1.0 - SAME)).max(0.0) as f32
}

/// One resolution of a scan. The comparisons with nearby resolutions are still to come.
pub(crate) struct Summary {
    pub(crate) step: Step,
    pub(crate) representative: Representative,
    /// One for each tracked node.
    pub(crate) local: Vec<LocalStep>,
}

/// One resolution of a local scan.
pub(crate) struct LocalSummary {
    pub(crate) step: LocalStep,
    pub(crate) replica_count: usize,
    pub(crate) agreement: f32,
}

/// There is at least one replica, and all have one node count.
pub(crate) fn summarise(
    resolution: f64,
    mut replicas: Vec<Solution>,
    tracked: &[u32],
    cancel: &Cancel,
) -> Result<Summary, ScanError> {
    replicas.sort_by(content_order);
    let partitions: Vec<_> = replicas.iter().map(Solution::partition).collect();
    let node_count = partitions[0].node_count();
    let pairing = Pairing::of(&partitions);
    let compared = compare_pairs(&partitions, &pairing.pairs, tracked, cancel)?;
    let distances = pairing.totals(compared.comparisons.iter().map(Comparison::vi));
    let mut entropies = vec![0.0; replicas.len()];
    for (pair, comparison) in pairing.pairs.iter().zip(&compared.comparisons) {
        [entropies[pair.first], entropies[pair.second]] = comparison.entropies();
    }
    let chosen = choose(&replicas, &distances);
    let groups = LazyCell::new(|| Groups::of(partitions[chosen]));
    let agreement = agreement(&partitions, chosen, cancel)?;

    let mut shared_nodes = HashMap::new();
    let local = (tracked.iter().zip(tracked_sizes(&partitions, tracked)).zip(compared.local))
        .map(|((&node, sizes), measures)| {
            let label = partitions[chosen].labels()[node as usize];
            let nodes = shared_nodes.entry(label).or_insert_with(|| Arc::from(groups.nodes(label)));
            local_step(resolution, Arc::clone(nodes), &sizes, measures, node_count)
        })
        .collect::<Result<_, _>>()?;

    let energies: Option<Vec<_>> = replicas.iter().map(Solution::energy).collect();
    let step = Step {
        resolution,
        replica_count: replicas.len(),
        exhausted_count: replicas.iter().filter(|r| r.stop() == Stop::BudgetExhausted).count(),
        energy: energies.map(Spread::of),
        community_count: Spread::of(partitions.iter().map(|p| p.community_count() as f64)),
        entropy: Spread::of(pairing.originals().iter().map(|&original| entropies[original])),
        measures: compared.measures,
        nearby_vi: Spread::default(),
        nearby_nmi: Spread::default(),
        score: 0.0,
        partition: Arc::new(replicas.swap_remove(chosen).into_partition()),
    };
    let representative = Representative::new(resolution, Arc::clone(&step.partition), agreement);
    Ok(Summary { step, representative, local })
}

/// For each community of the chosen replica, how well it matches those of the others.
fn agreement(
    replicas: &[&Partition],
    chosen: usize,
    cancel: &Cancel,
) -> Result<Vec<Agreement>, ScanError> {
    let mut totals = vec![Agreement::default(); replicas[chosen].community_count()];
    for (_, other) in replicas.iter().enumerate().filter(|&(replica, _)| replica != chosen) {
        check_cancel(cancel)?;
        let [own, _] = closest(replicas[chosen], other);
        for ((size, jaccard), total) in own.into_iter().zip(&mut totals) {
            if size as usize >= MIN_SIZE {
                total.jaccard += jaccard;
                total.rescaled += rescale(jaccard.into());
            }
        }
    }
    let mean = |total: Agreement| Agreement {
        jaccard: mean_over_others(total.jaccard, replicas.len()),
        rescaled: mean_over_others(total.rescaled, replicas.len()),
    };
    Ok(totals.into_iter().map(mean).collect())
}

/// A lone replica agrees with itself.
fn mean_over_others(total: f32, replica_count: usize) -> f32 {
    if replica_count == 1 { 1.0 } else { total / (replica_count - 1) as f32 }
}

/// For each tracked node, the size of its community in each replica.
fn tracked_sizes(replicas: &[&Partition], tracked: &[u32]) -> Vec<Vec<usize>> {
    let mut found = vec![Vec::new(); tracked.len()];
    for replica in replicas.iter().filter(|_| !tracked.is_empty()) {
        let sizes = replica.sizes();
        for (&node, found) in tracked.iter().zip(&mut found) {
            found.push(sizes[replica.labels()[node as usize] as usize] as usize);
        }
    }
    found
}

/// Lacking energies, the representative is the community most like those it was paired with.
pub(crate) fn summarise_locally(
    resolution: f64,
    replicas: &[LocalSolution],
    node_count: usize,
) -> Result<LocalSummary, ScanError> {
    let mut replicas: Vec<_> = replicas.iter().map(LocalSolution::nodes).collect();
    replicas.sort_unstable();
    let sizes: Vec<_> = replicas.iter().map(|nodes| nodes.len()).collect();
    let shared = |a: usize, b: usize| shared_count(replicas[a], replicas[b]);
    let compare = |&Pair { first: a, second: b, count }| {
        Ok((ClusterPair::new(sizes[a], sizes[b], shared(a, b), node_count)?, count))
    };
    let pairing = Pairing::of(&replicas);
    let pairs: Vec<_> = pairing.pairs.iter().map(compare).collect::<Result<_, MeasureError>>()?;
    let closeness = pairing.totals(
        pairs.iter().map(|(pair, _)| jaccard(pair.sizes()[0], pair.sizes()[1], pair.overlap())),
    );
    let all = 0..replicas.len();
    let chosen = all.clone().fold(0, |a, b| if closeness[b] > closeness[a] { b } else { a });
    let others = all.filter(|&other| other != chosen);
    let total =
        others.map(|other| rescaled_jaccard(sizes[chosen], sizes[other], shared(chosen, other)));
    let (nodes, measures) = (replicas[chosen].into(), LocalMeasures::of(pairs.iter().copied()));
    Ok(LocalSummary {
        step: local_step(resolution, nodes, &sizes, measures, node_count)?,
        replica_count: replicas.len(),
        agreement: mean_over_others(total.sum(), replicas.len()),
    })
}

fn local_step(
    resolution: f64,
    nodes: Arc<[u32]>,
    sizes: &[usize],
    measures: LocalMeasures,
    node_count: usize,
) -> Result<LocalStep, MeasureError> {
    let entropy = |&size| Ok(ClusterPair::new(size, size, size, node_count)?.entropies()[0]);
    let entropies: Vec<_> = sizes.iter().map(entropy).collect::<Result<_, MeasureError>>()?;
    Ok(LocalStep {
        resolution,
        size: Spread::of(sizes.iter().map(|&size| size as f64)),
        entropy: Spread::of(entropies),
        measures,
        nearby: measures,
        nodes,
        ids: Ids::indices(),
    })
}
