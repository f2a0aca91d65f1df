//! The communities of an earlier bounded level, as blocks that the tree keeps whole.

use lmra_core::Partition;
use rayon::prelude::*;

use super::cut::Cut;
use super::pieces::absorb;
use super::previous::Earlier;
use super::ties::Ties;
use super::tree::Tree;
use crate::choose::profile::Profile;
use crate::groups::{Groups, majority};

/// The block of a node whose community in the trunk is small enough as it is.
const NO_BLOCK: u32 = u32::MAX;

pub(super) struct Layer {
    /// By node.
    blocks: Vec<u32>,
    most: usize,
}

impl Layer {
    /// Divides each community of `trunk` with over `most` nodes as `earlier` did.
    pub(super) fn new(earlier: &Earlier, trunk: &Partition, ties: &Ties<'_>, most: usize) -> Self {
        let (groups, within, survivors) =
            (Groups::of(trunk), ties.within(trunk), earlier.survivors());
        let large = Vec::from_iter(groups.iter().filter(|nodes| nodes.len() > most));
        let divide = |nodes: &&[u32]| {
            let labels = Vec::from_iter(nodes.iter().map(|&it| earlier.labels[it as usize]));
            blocks(&labels, &survivors, &within(nodes), most)
        };
        let mut blocks = vec![NO_BLOCK; trunk.node_count()];
        for (nodes, parts) in large.iter().zip(large.par_iter().map(divide).collect::<Vec<_>>()) {
            // Any of its nodes gives a block a number that no other has.
            for (&node, &part) in nodes.iter().zip(parts.labels()) {
                blocks[node as usize] = nodes[part as usize];
            }
        }
        Self { blocks, most }
    }

    /// Whether `nodes` lie in several blocks.
    pub(super) fn divides(&self, nodes: &[u32]) -> bool {
        nodes.iter().any(|&it| self.blocks[it as usize] != self.blocks[nodes[0] as usize])
    }

    /// The first step below `home` that halves `nodes` if each block follows most of its own, and
    /// the connected parts that it gives. Failing that, the blocks themselves.
    pub(super) fn division(
        &self,
        nodes: &[u32],
        home: usize,
        profile: &Profile,
        ties: &Ties<'_>,
    ) -> (usize, Partition) {
        let blocks = Partition::from_labels(nodes.iter().map(|&it| self.blocks[it as usize]));
        let own = |places: &[u32]| Vec::from_iter(places.iter().map(|&at| nodes[at as usize]));
        let members = Vec::from_iter(Groups::of(&blocks).iter().map(own));
        let between = ties.between(&blocks);
        let at = |step: usize| {
            let labels = profile.steps[step].partition.labels();
            let targets = Vec::from_iter(members.iter().map(|it| majority(it, labels).label));
            let unions = between.connected(&targets);
            let mut sizes = vec![0; unions.community_count()];
            unions
                .labels()
                .iter()
                .zip(&members)
                .for_each(|(&at, it)| sizes[at as usize] += it.len());
            let is_halved = sizes.iter().all(|&size| size <= self.most.max(nodes.len() / 2));
            let parts = blocks.labels().iter().map(|&it| unions.labels()[it as usize]);
            (sizes.len() > 1 && is_halved).then(|| (step, Vec::from_iter(parts).into()))
        };
        (0..home).rev().find_map(at).unwrap_or((0, blocks))
    }

    /// The blocks within `best`, or the parts of those that have outgrown the bound.
    pub(super) fn cut(&self, tree: &Tree, best: &Cut) -> Cut {
        Cut::coarsest(tree, |at| {
            tree.size(at) <= self.most
                && best.around(tree, at).is_some()
                && !self.divides(tree.nodes(at))
        })
    }
}

/// The connected core of each earlier block, with the other nodes that are tied to it most. They
/// go where there is room, or else overfill a block, which the tree will then divide.
fn blocks(labels: &[Option<u32>], survivors: &[usize], ties: &Ties<'_>, most: usize) -> Partition {
    let own = |(label, unused): (&Option<u32>, u32)| label.unwrap_or(unused);
    let pieces =
        ties.connected(&Vec::from_iter(labels.iter().zip(survivors.len() as u32..).map(own)));
    let sizes = pieces.sizes();
    let is_core = |(label, &piece): (&Option<u32>, &u32)| {
        let size = sizes[piece as usize] as usize;
        label.is_some_and(|it| 2 * size > survivors[it as usize] || 4 * size > most)
    };
    let is_core = Vec::from_iter(labels.iter().zip(pieces.labels()).map(is_core));
    let has_core = |places: &[u32]| places.iter().any(|&at| is_core[at as usize]);
    absorb(ties, absorb(ties, pieces, has_core, [0, most]), has_core, [usize::MAX; 2])
}
