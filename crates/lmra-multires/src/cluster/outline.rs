//! From the communities of a level to all that it says of each node.

use std::ops::RangeInclusive;
use std::sync::Arc;

use lmra_core::Partition;

use super::confidence::Confidence;
use super::ensemble::Ensemble;
use super::ties::Ties;
use crate::ScanError;
use crate::choose::Rule;
use crate::groups::Groups;
use crate::result::{Division, Hierarchy, Plateau};

/// A level without its nodes.
pub(super) struct Outline {
    /// The step that stands for it, and those at which it holds.
    pub(super) home: usize,
    pub(super) steps: RangeInclusive<usize>,
    pub(super) significant: bool,
    /// Its communities, largest first, and the steps at which they were found.
    pub(super) positions: Vec<usize>,
    pub(super) homes: Vec<usize>,
}

impl Outline {
    /// The level, and the scale that it is if it is significant.
    pub(super) fn fill(
        self,
        tree: &Hierarchy,
        ensemble: &Ensemble,
        ties: Option<&Ties<'_>>,
        rule: &Rule<'_>,
    ) -> Result<(Division, Option<Plateau>), ScanError> {
        let (labels, sizes) = self.labels(tree);
        let (profile, Self { home, steps, significant, positions, homes }) =
            (ensemble.profile(), self);
        let judge = Confidence::new(profile, ties, &labels, sizes.len());
        let (mut members, ends) = Groups::with_sizes(&labels, sizes).into_nodes_and_ends();
        let (modularity, confidence) = (judge.modularity, judge.rank(&mut members, &ends, &homes));

        let partition = Partition::from(labels.clone());
        let merit = ensemble.explained(&partition, ties, rule) * ensemble.agreements[home];
        let score = ensemble.references.score(&partition, merit)?;
        let (resolution, range, cut_off) =
            (profile.steps[home].resolution, profile.range(&steps), profile.cuts_off(&steps));
        let plateau = Plateau { resolution, range, score, cut_off, partition: Arc::new(partition) };
        let level = Division {
            resolution,
            range,
            cut_off,
            score,
            modularity,
            significant,
            stable: positions.iter().map(|&it| tree.facts[it].stable).collect(),
            ranks: (0..ends.len() as u32).map(Some).collect(),
            names: Vec::new(),
            resolutions: homes.iter().map(|&it| profile.steps[it].resolution).collect(),
            positions,
            labels,
            confidence,
            members,
            ends,
        };
        Ok((level, significant.then_some(plateau)))
    }

    /// Each node's label, and each label's number of nodes. Lone nodes come last.
    fn labels(&self, tree: &Hierarchy) -> (Vec<u32>, Vec<u32>) {
        let mut by_position = vec![None; tree.facts.len()];
        for (label, &at) in (0..).zip(&self.positions) {
            by_position[at..tree.facts[at].end as usize].fill(Some(label));
        }
        let mut sizes =
            Vec::from_iter(self.positions.iter().map(|&it| tree.members.count(it) as u32));
        let label = |&leaf: &u32| {
            by_position.get(leaf as usize).copied().flatten().unwrap_or_else(|| {
                sizes.push(1);
                sizes.len() as u32 - 1
            })
        };
        (tree.members.leaves().iter().map(label).collect(), sizes)
    }
}
