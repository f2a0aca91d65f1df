//! Matching every community with its closest counterpart in other replicas.

use lmra_core::Partition;
use lmra_measures::ClusterPair;

use super::{by_content, common_node_count};
use crate::groups::{Groups, OverlapCounter};
use crate::{ScanError, Spread};

/// How well the communities of replicas match one another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BestMatches {
    cvi: Spread,
    mutual_share: f64,
}

impl BestMatches {
    /// The CVI between a community and its best match, in bits, over all matches.
    pub fn cvi(&self) -> Spread {
        self.cvi
    }

    /// The mutual-agreement ratio: the share of matches that hold to the chosen depth.
    pub fn mutual_share(&self) -> f64 {
        self.mutual_share
    }
}

/// Matches each community of each replica with the overlapping community of lowest CVI in
/// every other replica; among equals, with the first that it meets. This is the alternative in
/// section VI D of Ronhovde and Nussinov.
///
/// A match of community a in replica A with b in B holds to depth 1 if the match of b in A is a.
/// It holds to depth d if the chain of matches through B and the replicas after it, d in all and
/// skipping A, ends at a community whose match in A is a, as does every shorter chain.
/// Replicas follow one another in order of their labels, whatever order they are given in.
/// A depth above `replicas - 1` counts as that, and every match holds to depth 0.
///
/// Takes O(replicas² × (nodes + depth × communities)) time and O(replicas² × communities) memory.
///
/// # Errors
/// If there are no replicas, or they differ in node count.
///
/// ```
/// use lmra_core::Partition;
///
/// // The second replica splits one community, and only its larger part is matched back.
/// let replicas = [[0, 0, 0, 0, 1, 1], [0, 0, 0, 2, 1, 1]].map(Partition::from_labels);
/// assert_eq!(lmra_multires::best_matches(&replicas, 1)?.mutual_share(), 4.0 / 5.0);
/// # Ok::<(), lmra_multires::ScanError>(())
/// ```
pub fn best_matches(replicas: &[Partition], depth: usize) -> Result<BestMatches, ScanError> {
    common_node_count(replicas)?;
    let (count, replicas) = (replicas.len(), by_content(replicas));
    let mut matches = vec![vec![Vec::new(); count]; count];
    for (from, row) in matches.iter_mut().enumerate() {
        let groups = Groups::of(replicas[from]);
        for to in (0..count).filter(|&to| to != from) {
            row[to] = match_communities(&groups, replicas[to])?;
        }
    }

    let holds = |home: usize, label: usize, first: usize| {
        let chain = (first..first + count).map(|next| next % count).filter(|&next| next != home);
        let (mut replica, mut reached) = (home, label);
        chain.take(depth).all(|next| {
            (replica, reached) = (next, matches[replica][next][reached].0);
            matches[replica][home][reached].0 == label
        })
    };
    let (mut held, mut total) = (0_usize, 0_usize);
    for (home, row) in matches.iter().enumerate() {
        for (first, matched) in row.iter().enumerate() {
            held += (0..matched.len()).filter(|&label| holds(home, label, first)).count();
            total += matched.len();
        }
    }
    Ok(BestMatches {
        cvi: Spread::of(matches.iter().flatten().flatten().map(|found| found.1)),
        mutual_share: if total == 0 { 1.0 } else { held as f64 / total as f64 },
    })
}

/// For each of `groups`, the label of its best match in `other` and their CVI.
fn match_communities(groups: &Groups, other: &Partition) -> Result<Vec<(usize, f64)>, ScanError> {
    let (sizes, mut counter) = (other.sizes(), OverlapCounter::new(other));
    let best_match = |nodes: &[u32]| {
        let mut best = (0, f64::INFINITY);
        for overlap in counter.count(nodes) {
            let (label, shared) = (overlap.label as usize, overlap.shared as usize);
            let size = sizes[label] as usize;
            let cvi = ClusterPair::new(nodes.len(), size, shared, other.node_count())?.cvi();
            best = if cvi < best.1 { (label, cvi) } else { best };
        }
        Ok(best)
    };
    groups.iter().map(best_match).collect()
}
