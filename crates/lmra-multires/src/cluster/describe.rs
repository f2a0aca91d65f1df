//! What a reader wants to know of the tree and of each level.

use std::cmp::Reverse;
use std::sync::Arc;

use lmra_core::Partition;
use lmra_measures::jaccard;
use rayon::prelude::*;

use super::cut::Cut;
use super::ensemble::Ensemble;
use super::evidence::Evidence;
use super::ties::Ties;
use super::tree::Tree;
use crate::choose::Rule;
use crate::choose::catalogue::Catalogue;
use crate::choose::constants::{MINOR_SHARE, OCTAVE};
use crate::choose::listing::Entry;
use crate::groups::OverlapCounter;
use crate::result::{BranchFacts, Division, Hierarchy, Plateau};
use crate::{Clustering, ScanError};

pub(super) struct Describer<'a> {
    pub(super) ensemble: Ensemble,
    pub(super) tree: Tree,
    pub(super) evidence: Evidence,
    pub(super) ties: Option<&'a Ties<'a>>,
    pub(super) rule: &'a Rule<'a>,
}

impl Describer<'_> {
    pub(super) fn clustering(
        self,
        cuts: &[Cut],
        best: usize,
        tracked: &[u32],
    ) -> Result<Clustering, ScanError> {
        // A branch may divide late and at a low resolution, but a finer level never quotes one.
        let homes = (0..cuts.len()).scan(usize::MAX, |home, at| {
            *home = self.median_home(&new_in(cuts, at, best)).min(*home);
            Some(*home)
        });
        let homes = Vec::from_iter(homes).into_par_iter().enumerate().with_max_len(1);
        let level = |(at, home)| self.level(&cuts[at], &new_in(cuts, at, best), home, at == best);
        let levels = homes.map(level).collect::<Result<Vec<_>, _>>()?;

        let mut plateaus: Vec<_> = levels.iter().filter(|it| it.significant).map(plateau).collect();
        plateaus.sort_by(|a, b| b.score.total_cmp(&a.score));
        let catalogue = Catalogue::of(self.distinct_stable_entries(), self.rule.node_count);
        let facts = self.tree.positions().into_par_iter().map(|it| self.facts(it)).collect();
        let (p_values, leaves) = (self.evidence.p_values, self.tree.leaves);
        let Ensemble { measured, scores, .. } = self.ensemble;
        let scan = measured.into_scan(&catalogue, plateaus, &scores, tracked, self.rule);
        Ok(Clustering::new(scan, Hierarchy { facts, p_values, leaves }, levels, best))
    }

    fn facts(&self, position: usize) -> BranchFacts {
        let branch = &self.tree.branches[position];
        let by_node = self.ensemble.measured.steps[branch.home].node_cnmi();
        let sum: i64 = branch.nodes.iter().map(|&node| i64::from(by_node[node as usize])).sum();
        BranchFacts {
            nodes: Arc::clone(&branch.nodes),
            parent: branch.parent,
            end: branch.end,
            range: self
                .ensemble
                .profile()
                .range(&(branch.finest.min(branch.coarsest)..=branch.coarsest)),
            cnmi: (100.0 * sum as f64 / branch.nodes.len() as f64).round() / 1e4,
            stable: self.evidence.stable[position],
            name: None,
        }
    }

    /// The stable communities, without those that are versions of a more persistent one.
    fn distinct_stable_entries(&self) -> Vec<Entry> {
        let Self { tree, evidence, .. } = self;
        let mut is_listed = evidence.stable.clone();
        for at in tree.positions().filter(|&it| evidence.stable[it]) {
            let is_version = |&it: &usize| tree.is_version(at, it);
            for above in tree.ancestors(at).take_while(is_version).filter(|&it| evidence.stable[it])
            {
                let is_weaker = evidence.persistence(at) < evidence.persistence(above);
                is_listed[if is_weaker { at } else { above }] = false;
            }
        }
        let entry = |at: usize| {
            let branch = &tree.branches[at];
            Entry {
                nodes: Arc::clone(&branch.nodes),
                home: branch.home,
                course: evidence.courses[at],
            }
        };
        let listed =
            tree.positions().filter(|&it| is_listed[it] && self.rule.counts(tree.size(it)));
        listed.map(entry).collect()
    }

    /// The step at which the median node's community was found.
    fn median_home(&self, positions: &[usize]) -> usize {
        let home = |&at: &usize| (self.tree.branches[at].home, self.tree.size(at) as i64);
        let mut homes = Vec::from_iter(positions.iter().map(home));
        homes.sort_unstable();
        let mut left = homes.iter().map(|it| it.1).sum::<i64>();
        let is_past_half = |&&(_, size): &&(usize, i64)| {
            left -= 2 * size;
            left <= 0
        };
        homes.iter().find(is_past_half).map_or(0, |it| it.0)
    }

    fn level(
        &self,
        cut: &Cut,
        new: &[usize],
        home: usize,
        is_best: bool,
    ) -> Result<Division, ScanError> {
        let Self { tree, evidence, ensemble, rule, ties } = self;
        let mut positions = cut.0.clone();
        positions.sort_by_key(|&it| (Reverse(tree.size(it)), tree.branches[it].nodes[0]));
        let (mut labels, mut members, mut ends) =
            (vec![u32::MAX; rule.node_count], Vec::new(), Vec::new());
        for (label, &position) in (0..).zip(&positions) {
            let nodes = &tree.branches[position].nodes;
            nodes.iter().for_each(|&node| labels[node as usize] = label);
            members.extend(nodes.iter());
            ends.push(members.len() as u32);
        }
        for (node, label) in (0..).zip(&mut labels).filter(|it| *it.1 == u32::MAX) {
            *label = ends.len() as u32;
            members.push(node);
            ends.push(members.len() as u32);
        }

        let partition = Partition::from(labels.clone());
        let (mut confidence, mut centrality) = (self.steadiness(cut), vec![0.0; labels.len()]);
        let mut shares = vec![1.0; labels.len()];
        let note = |node: u32, [inside, all]: [f64; 2]| {
            shares[node as usize] =
                if all > 0.0 { (inside / all).clamp(0.0, 1.0) as f32 } else { 1.0 };
            centrality[node as usize] = inside as f32;
        };
        let tied = ensemble.tied.iter().copied();
        let modularity = ties.map(|it| it.modularity(&partition, tied, note));
        for ((confidence, centrality), share) in
            confidence.iter_mut().zip(&mut centrality).zip(shares)
        {
            *confidence = (*confidence * share).sqrt();
            *centrality = *confidence * if ties.is_some() { *centrality } else { 1.0 };
        }
        for (&position, &end) in positions.iter().zip(&ends) {
            let own = &mut members[end as usize - tree.size(position)..end as usize];
            // Floats that are not negative order as their bits do.
            let key = |&node: &u32| {
                u64::from(!centrality[node as usize].to_bits()) << 32 | u64::from(node)
            };
            let mut keys = Vec::from_iter(own.iter().map(key));
            keys.sort_unstable();
            own.iter_mut().zip(keys).for_each(|(node, key)| *node = key as u32);
        }

        let profile = ensemble.profile();
        let holds = new.iter().map(|&it| (tree.size(it) as f64, evidence.courses[it].holds()));
        let range = profile.plateau(home, holds);
        let merit = ensemble.explained(&partition, *ties, rule) * ensemble.agreements[home];
        let stable: usize =
            new.iter().filter(|&&it| evidence.stable[it]).map(|&it| tree.size(it)).sum();
        let enough = if is_best { 0.0 } else { MINOR_SHARE * rule.linked_count as f64 };
        Ok(Division {
            resolution: profile.steps[home].resolution,
            range: profile.range(&range),
            cut_off: profile.cuts_off(&range),
            score: ensemble.references.score(&partition, merit)?,
            modularity,
            significant: stable as f64 > enough,
            stable: positions.iter().map(|&it| evidence.stable[it]).collect(),
            ranks: (0..ends.len() as u32).map(Some).collect(),
            names: Vec::new(),
            resolutions: positions
                .iter()
                .map(|&it| profile.steps[tree.branches[it].home].resolution)
                .collect(),
            positions,
            labels,
            confidence,
            members,
            ends,
        })
    }

    /// For each node, the mean Jaccard index of its community with its communities at the steps
    /// from an octave coarser to three finer. It is 1 for a lone node.
    fn steadiness(&self, cut: &Cut) -> Vec<f32> {
        let profile = self.ensemble.profile();
        let branches = || cut.0.iter().map(|&it| &self.tree.branches[it]);
        // A misplaced node is the first to part from its community as that divides.
        let is_near = |home: usize, step: usize| {
            profile.is_within(if step < home { 3.0 * OCTAVE } else { OCTAVE }, home, step)
        };
        let mut means = vec![1.0; self.rule.node_count];
        branches().flat_map(|it| it.nodes.iter()).for_each(|&node| means[node as usize] = 0.0);
        let steps = 0..profile.steps.len();
        let shares =
            steps.clone().map(|home| steps.clone().filter(|&it| is_near(home, it)).count());
        let shares = Vec::from_iter(shares.map(|count| 1.0 / count as f64));
        for (at, step) in profile.steps.iter().enumerate() {
            let mut counter = OverlapCounter::new(&step.partition);
            let mut by_label = vec![0.0; step.sizes.len()];
            for branch in branches().filter(|it| is_near(it.home, at)) {
                for overlap in counter.count(&branch.nodes) {
                    let index = jaccard(
                        branch.nodes.len(),
                        step.size(overlap.label),
                        overlap.shared as usize,
                    );
                    by_label[overlap.label as usize] = (index * shares[branch.home]) as f32;
                }
                for node in branch.nodes.iter().map(|&node| node as usize) {
                    means[node] += by_label[step.partition.labels()[node] as usize];
                }
            }
        }
        means.into_iter().map(|mean| mean.min(1.0)).collect()
    }
}

/// The communities of a level that the next level towards the best one lacks.
fn new_in(cuts: &[Cut], at: usize, best: usize) -> Vec<usize> {
    let nearer = (at != best).then(|| &cuts[if at < best { at + 1 } else { at - 1 }]);
    cuts[at].0.iter().copied().filter(|&it| nearer.is_none_or(|cut| !cut.contains(it))).collect()
}

fn plateau(level: &Division) -> Plateau {
    let Division { resolution, range, score, cut_off, .. } = *level;
    Plateau { resolution, range, score, cut_off, partition: Arc::new(level.labels.clone().into()) }
}
