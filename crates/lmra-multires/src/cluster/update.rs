//! An earlier best level, changed only where the present graph clearly asks for it.

use std::collections::{BTreeSet, VecDeque};

use lmra_core::Partition;

use super::cut::Cut;
use super::ensemble::Ensemble;
use super::pieces::absorb;
use super::previous::{Earlier, Previous};
use super::ties::{Tally, Ties};
use super::tree::Tree;
use crate::choose::Rule;
use crate::choose::constants::{MIN_SIZE, MINOR_SHARE, NEARBY, OCTAVE, SAME};
use crate::choose::persistence::Course;
use crate::choose::profile::Profile;
use crate::groups::{Groups, Overlap, OverlapCounter};
use crate::result::Division;

/// Above the error of a stored share.
const ROUNDING: f32 = 1e-5;

/// A trunk for the tree. The replicas never see it, so they remain independent evidence.
pub(super) struct Update {
    pub(super) trunk: Partition,
    pub(super) step: usize,
    resolution: f64,
}

impl Update {
    /// `None` if the earlier level no longer describes the graph: most nodes are new, or it
    /// explains under half of what a fresh partition does.
    pub(super) fn of(
        previous: &Previous,
        ensemble: &Ensemble,
        ties: &Ties<'_>,
        min_size: usize,
        rule: &Rule<'_>,
    ) -> Option<Self> {
        let (earlier, profile) = (&*previous.best, ensemble.profile());
        if 2 * earlier.labels.iter().flatten().count() < earlier.labels.len() {
            return None;
        }
        let (step, survey) = (step_at(profile, earlier.resolution), Survey::new(earlier, profile));
        let labels = survey.revised(ties, &previous.outside);
        let sizes = Partition::from(labels.clone());
        let (group, sizes) = (sizes.labels(), sizes.sizes());
        let is_proper = |nodes: &[u32]| {
            let (size, whole) = (nodes.len(), sizes[group[nodes[0] as usize] as usize] as usize);
            let label = labels[nodes[0] as usize];
            let before = survey.sizes.get(label as usize).map_or(whole, |&it| it as usize);
            let is_part = size >= MIN_SIZE && size as f64 >= MINOR_SHARE * before as f64;
            Some(label) != survey.newcomers && size >= min_size && (is_part || size == before)
        };
        let pieces = ties.connected(&labels);
        let trunk = absorb(ties, pieces, is_proper, [usize::MAX; 2]);

        let fresh = if earlier.significant { step } else { ensemble.best_step() };
        let explained = |partition| ensemble.explained(partition, Some(ties), rule);
        let holds = 2.0 * explained(&trunk) >= explained(&profile.steps[fresh].partition);
        holds.then_some(Self { trunk, step, resolution: profile.steps[step].resolution })
    }

    /// The tree has one step for its whole trunk, but the next update needs each community's own
    /// resolution: that of its most central old node.
    pub(super) fn keep_resolutions(&self, level: &mut Division, earlier: &Earlier) {
        let kept = level.groups().zip(&level.resolutions).map(|(nodes, &resolution)| {
            let label = nodes.iter().find_map(|&node| earlier.labels[node as usize]);
            let label = label.filter(|_| resolution == self.resolution);
            label.map_or(resolution, |it| earlier.resolutions[it as usize])
        });
        level.resolutions = kept.collect();
    }

    /// The trunk's communities, in the tree that grew from it.
    pub(super) fn cut(&self, tree: &Tree) -> Cut {
        let (labels, sizes) = (self.trunk.labels(), self.trunk.sizes());
        let room = |at: usize| sizes[labels[tree.nodes(at)[0] as usize] as usize];
        Cut::coarsest(tree, |at| tree.size(at) <= room(at) as usize)
    }
}

fn step_at(profile: &Profile, resolution: f64) -> usize {
    let gap = |&step: &usize| (profile.steps[step].resolution - resolution).abs();
    (0..profile.steps.len()).min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(0)
}

/// The earlier communities, each to be compared with the ensemble at its own resolution.
struct Survey<'a> {
    profile: &'a Profile,
    /// The new nodes are one more community.
    before: Partition,
    newcomers: Option<u32>,
    groups: Groups,
    /// These two go by the labels of `before`.
    sizes: Vec<u32>,
    homes: Vec<usize>,
}

impl<'a> Survey<'a> {
    fn new(earlier: &Earlier, profile: &'a Profile) -> Self {
        let unused = earlier.sizes.len() as u32;
        let before = Vec::from_iter(earlier.labels.iter().map(|it| it.unwrap_or(unused)));
        let before = Partition::from(before);
        let newcomers = earlier.labels.iter().position(Option::is_none);
        let groups = Groups::of(&before);
        let home = |nodes: &[u32]| {
            let own = earlier.labels[nodes[0] as usize].map(|it| earlier.resolutions[it as usize]);
            step_at(profile, own.unwrap_or(earlier.resolution))
        };
        Self {
            profile,
            newcomers: newcomers.map(|node| before.labels()[node]),
            sizes: before.sizes(),
            homes: groups.iter().map(home).collect(),
            groups,
            before,
        }
    }

    /// The labels of `before`, with a further one for each community that has clearly emerged,
    /// and with each node moved that the ensemble and its own ties both put elsewhere.
    fn revised(&self, ties: &Ties<'_>, outside: &[Option<f32>]) -> Vec<u32> {
        let (mut labels, mut emerged) = (self.before.labels().to_vec(), Vec::new());
        let (mut counter, mut doubts) = (OverlapCounter::new(&self.before), Vec::new());
        for step in BTreeSet::from_iter(self.homes.iter().copied()) {
            let is_at_home = |label: u32| self.homes[label as usize] == step;
            for nodes in Groups::of(&self.profile.steps[step].partition).iter() {
                let mut overlaps = counter.count(nodes).to_vec();
                overlaps.sort_by_key(|it| std::cmp::Reverse(it.shared));
                let main = overlaps[0].label;
                if is_at_home(main) && self.has_emerged(nodes, &overlaps, step) {
                    emerged.push(nodes.to_vec());
                } else if Some(main) == self.newcomers {
                    let is_new = |node: &u32| labels[*node as usize] == main;
                    let born = Vec::from_iter(nodes.iter().copied().filter(is_new));
                    emerged.extend((is_at_home(main) && born.len() >= MIN_SIZE).then_some(born));
                } else {
                    let strays = nodes.iter().map(|&node| (node, labels[node as usize]));
                    let strays = strays.filter(|&(_, own)| own != main && is_at_home(own));
                    doubts.extend(strays.map(|(node, _)| (node, main)));
                }
            }
        }
        self.move_strays(&mut labels, &doubts, ties, outside);
        for (label, nodes) in (self.sizes.len() as u32..).zip(emerged) {
            nodes.iter().for_each(|&node| labels[node as usize] = label);
        }
        labels
    }

    /// Whether a community of the ensemble persists for an octave, and at every step nearby is
    /// there more clearly than the earlier one that it would divide or take in.
    fn has_emerged(&self, nodes: &[u32], overlaps: &[Overlap], step: usize) -> bool {
        let profile = self.profile;
        let size = |it: &Overlap| self.sizes[it.label as usize] as usize;
        let mut old = overlaps.iter().filter(|it| Some(it.label) != self.newcomers);
        let Some(main) = old.next().filter(|_| nodes.len() >= MIN_SIZE) else { return false };
        let is_other =
            lmra_measures::jaccard(nodes.len(), size(main), main.shared as usize) <= SAME;
        let is_inside =
            |it: &&Overlap| size(it) >= MIN_SIZE && it.shared as f64 > SAME * size(it) as f64;
        let Some(rival) = old.find(is_inside).or(is_other.then_some(main)) else { return false };

        let persistence = Course::of(nodes, step, profile, &mut VecDeque::new()).persistence;
        let mut nearby = (0..profile.steps.len()).filter(|&it| profile.is_within(NEARBY, it, step));
        f64::from(persistence) >= profile.within_reach(OCTAVE)
            && nearby.all(|at| {
                let clarity = |nodes| profile.steps[at].find(nodes).similarity;
                clarity(nodes) > clarity(self.groups.nodes(rival.label))
            })
    }

    /// Moves a node if it has more ties to the other community, both in all and for that one's
    /// strength. Then it is misplaced at every resolution of modularity. But an old node
    /// stays unless more of its ties go there than went to its runner-up, its share `outside`.
    fn move_strays(
        &self,
        labels: &mut [u32],
        doubts: &[(u32, u32)],
        ties: &Ties<'_>,
        outside: &[Option<f32>],
    ) {
        let mut strengths = vec![0.0; self.sizes.len()];
        for (node, &label) in (0..).zip(&*labels) {
            let mut sum = 0.0;
            ties.for_each(node, |_, tie| sum += tie.max(0.0));
            strengths[label as usize] += sum;
        }
        let mut tally = Tally::new(self.sizes.len());
        for &(node, other) in doubts {
            let own = labels[node as usize];
            let (mut here, mut there, mut all) = (0.0, 0.0, 0.0);
            tally.add(ties, &[node], |it| labels[it as usize]);
            for (label, tie) in tally.drain() {
                here += if label == own { tie } else { 0.0 };
                there += if label == other { tie } else { 0.0 };
                all += tie;
            }
            let rest = (strengths[own as usize] - all).max(0.0);
            let has_changed = Some(own) == self.newcomers
                || outside[node as usize].is_some_and(|it| (there / all) as f32 > it + ROUNDING);
            if has_changed && there > here && there * rest >= here * strengths[other as usize] {
                labels[node as usize] = other;
            }
        }
    }
}
