//! One partition that sums up many.

use lmra_core::Partition;

use super::{by_content, common_node_count};
use crate::ScanError;
use crate::groups::Groups;

const MAX_SWEEPS: usize = 100;

/// A partition that disagrees with the replicas on few pairs of nodes.
///
/// It is a local minimum of `D = Σ_{i<j} |together_ij - share_ij|`, where `together_ij` is 1 if
/// it joins nodes i and j, and `share_ij` is the share of replicas that do. The search starts
/// from a replica, and moves groups of nodes that are never apart while that lowers `D`.
///
/// No matrix of pairs is formed: memory is O(nodes × replicas). So is the time of a sweep,
/// times the number of consensus communities that one community of a replica meets.
/// There are at most 100 sweeps.
///
/// # Errors
/// If there are no replicas, or they differ in node count.
///
/// ```
/// use lmra_core::Partition;
///
/// // Each replica misplaces a different node.
/// let replicas = [[1, 0, 0, 0, 1, 1, 1, 1], [0, 1, 0, 0, 1, 1, 1, 1], [0, 0, 0, 0, 1, 1, 1, 0]];
/// let consensus = lmra_multires::consensus(&replicas.map(Partition::from_labels))?;
/// assert_eq!(consensus.labels(), [0, 0, 0, 0, 1, 1, 1, 1]);
/// # Ok::<(), lmra_multires::ScanError>(())
/// ```
pub fn consensus(replicas: &[Partition]) -> Result<Partition, ScanError> {
    common_node_count(replicas)?;
    let replicas = &by_content(replicas)[..];
    let blocks = replicas.iter().skip(1).fold(replicas[0].clone(), |blocks, replica| {
        Partition::from_labels(blocks.labels().iter().zip(replica.labels()))
    });
    let groups = Groups::of(&blocks);
    let start = central(replicas);
    let mut search = Search::new(replicas, start.node_count());
    let mut labels: Vec<_> = groups.iter().map(|block| start.labels()[block[0] as usize]).collect();
    search.unused.retain(|&label| label as usize >= start.community_count());
    for (block, &label) in groups.iter().zip(&labels) {
        search.shift(block, label, 1);
    }
    for _ in 0..MAX_SWEEPS {
        let mut moved = false;
        for (block, label) in groups.iter().zip(&mut labels) {
            let best = search.relocate(block, *label);
            moved |= std::mem::replace(label, best) != best;
        }
        if !moved {
            break;
        }
    }
    Ok(blocks.labels().iter().map(|&block| labels[block as usize]).collect::<Vec<_>>().into())
}

/// The replica with the median number of joined pairs, which is neither the finest nor the coarsest.
fn central<'a>(replicas: &[&'a Partition]) -> &'a Partition {
    let mut replicas = replicas.to_vec();
    replicas.sort_by_cached_key(|replica| {
        replica.sizes().into_iter().map(|size| u64::from(size).pow(2)).sum::<u64>()
    });
    replicas[replicas.len() / 2]
}

struct Search<'a> {
    replicas: &'a [&'a Partition],
    /// For each community of each replica, its nodes in each consensus community that it meets.
    overlaps: Vec<Vec<Vec<(u32, i64)>>>,
    sizes: Vec<i64>,
    unused: Vec<u32>,
    votes: Vec<i64>,
}

impl<'a> Search<'a> {
    fn new(replicas: &'a [&'a Partition], node_count: usize) -> Self {
        Self {
            replicas,
            overlaps: replicas.iter().map(|r| vec![Vec::new(); r.community_count()]).collect(),
            sizes: vec![0; node_count],
            unused: (0..node_count as u32).collect(),
            votes: vec![0; node_count],
        }
    }

    /// Adds `block` to the community `label`, or takes it out if `sign` is -1.
    fn shift(&mut self, block: &[u32], label: u32, sign: i64) {
        let change = sign * block.len() as i64;
        self.sizes[label as usize] += change;
        for (replica, overlaps) in self.replicas.iter().zip(&mut self.overlaps) {
            let overlaps = &mut overlaps[replica.labels()[block[0] as usize] as usize];
            match overlaps.iter_mut().find(|overlap| overlap.0 == label) {
                Some(overlap) => overlap.1 += change,
                None => overlaps.push((label, change)),
            }
            overlaps.retain(|overlap| overlap.1 > 0);
        }
    }

    /// Moves `block` to the community that lowers `D` most, and returns that one.
    fn relocate(&mut self, block: &[u32], current: u32) -> u32 {
        self.shift(block, current, -1);
        let mut met = Vec::new();
        for (replica, overlaps) in self.replicas.iter().zip(&self.overlaps) {
            for &(label, count) in &overlaps[replica.labels()[block[0] as usize] as usize] {
                met.push(label);
                self.votes[label as usize] += count;
            }
        }
        let replica_count = self.replicas.len() as i64;
        let gain = |label: u32| {
            2 * self.votes[label as usize] - replica_count * self.sizes[label as usize]
        };
        let mut best = met.iter().fold(current, |a, &b| if gain(b) > gain(a) { b } else { a });
        if gain(best) < 0 {
            best = self.unused.pop().unwrap_or(best);
        }
        met.into_iter().for_each(|label| self.votes[label as usize] = 0);
        self.shift(block, best, 1);
        if self.sizes[current as usize] == 0 {
            self.unused.push(current);
        }
        best
    }
}
