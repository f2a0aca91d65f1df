//! The default algorithm: move nodes, group them within their communities, move the groups.
//!
//! Local moving, refinement and aggregation are the three phases of the Leiden algorithm (Traag,
//! Waltman and van Eck 2019, *From Louvain to Leiden: guaranteeing well-connected communities*).
//! Moving groups again on the way back down is multilevel refinement (Rotta and Noack 2011,
//! *Multilevel local search algorithms for modularity clustering*).

mod aggregation;
mod lanes;
mod local_moving;
mod margin;
mod order;
mod refine;

use aggregation::Aggregation;
pub(crate) use local_moving::LocalMoving;
pub(crate) use refine::Refinement;

use crate::kernel::{
    Coarse, CommunityLinks, Keep, Level, Mass, Trial, Weight, compact, label_groups,
};

/// The most cycles at effort 1.
const CYCLES: f64 = 2.0;
/// Another cycle gains about half of what the way down has just gained. At effort 1
/// it is left out if that was less than this share of all gains.
const WORTHWHILE: f64 = 0.015;
/// A level is kept for the way down only if the next has at most this share of its arcs.
/// So the kept levels together take little more memory than the first.
const SHRINKAGE: f64 = 0.7;
/// Arcs between communities that make up less of their repulsion are left out of coarse levels.
/// It is no simple fraction, so that rounding never keeps an arc in one direction only.
const PROMISING: f64 = 0.2371;

/// Scratch space, reused from solve to solve.
#[derive(Debug, Default)]
pub(crate) struct Multilevel<W, M> {
    links: CommunityLinks<W, M>,
    moving: LocalMoving<W, M>,
    refinement: Refinement,
    aggregation: Aggregation,
    /// The coarse levels that are kept, finest first, and then spare storage.
    coarse: Vec<Coarse<W, M>>,
    /// The depth of each kept level.
    depths: Vec<usize>,
    group_labels: Vec<u32>,
    table: Vec<u32>,
}

impl<W: Weight, M: Mass> Multilevel<W, M> {
    /// Lowers the energy of `labels`.
    pub(crate) fn search(
        &mut self,
        base: &Level<W, M>,
        labels: &mut Vec<u32>,
        effort: f64,
        trial: &mut Trial,
    ) {
        let mut gained = 0.0;
        // The first moves of lone nodes wake nearly everyone, so it is quicker not to keep track.
        let are_alone = |labels: &[u32]| labels.iter().copied().eq(base.nodes());
        if are_alone(labels) {
            gained += self.moving.sweep(base, labels, &mut self.links, trial);
            if are_alone(labels) {
                return;
            }
        }
        gained += self.moving.converge(base, labels, &mut self.links, trial);
        for _ in 0..(CYCLES * effort).ceil() as usize {
            let upwards = self.coarsen(base, labels, trial);
            let downwards = self.uncoarsen(labels, trial)
                + self.moving.converge(base, labels, &mut self.links, trial);
            gained += upwards + downwards;
            if trial.is_cancelled() || (effort <= 1.0 && downwards <= WORTHWHILE * gained) {
                break;
            }
        }
    }

    /// Moves ever larger groups until every community is one. Returns the gain, and leaves
    /// the top level's labels.
    fn coarsen(&mut self, base: &Level<W, M>, labels: &mut Vec<u32>, trial: &mut Trial) -> f64 {
        let mut gained = 0.0;
        loop {
            let kept = self.depths.len();
            self.coarse.resize_with(self.coarse.len().max(kept + 1), Coarse::default);
            let (finer, spare) = self.coarse.split_at_mut(kept);
            let level = finer.last().map_or(*base, Coarse::level);
            if compact(labels, &mut self.table) == level.node_count() {
                break;
            }
            let groups = self.refinement.refine(&level, labels, &mut self.links, trial);
            if trial.is_cancelled() {
                break;
            }
            let Some((groups, count)) = self.aggregation.push(labels, groups) else { break };
            label_groups(groups, count, labels, &mut self.group_labels);
            std::mem::swap(labels, &mut self.group_labels);
            let keep = Keep::Promising { labels, share: PROMISING };
            spare[0].build(&level, groups, count, keep, &mut self.links);
            let built = spare[0].level();
            gained += self.moving.converge(&built, labels, &mut self.links, trial);
            if kept > 0 && built.arc_count() as f64 > SHRINKAGE * level.arc_count() as f64 {
                self.coarse.swap(kept - 1, kept);
                self.depths.pop();
            }
            self.depths.push(self.aggregation.depth());
        }
        gained
    }

    /// Hands the labels down to the graph itself, and moves the groups of each kept level once
    /// more, now that they can see the final communities. Returns the gain.
    fn uncoarsen(&mut self, labels: &mut Vec<u32>, trial: &mut Trial) -> f64 {
        let mut gained = 0.0;
        self.depths.pop();
        while let Some(depth) = self.depths.pop() {
            self.aggregation.descend_to(depth, labels, &mut self.group_labels);
            let level = self.coarse[self.depths.len()].level();
            gained += self.moving.converge(&level, labels, &mut self.links, trial);
        }
        self.aggregation.descend_to(0, labels, &mut self.group_labels);
        gained
    }
}
