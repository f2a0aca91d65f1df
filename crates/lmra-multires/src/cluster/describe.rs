//! What a reader wants to know of the tree and of each level.

use std::cmp::Reverse;
use std::sync::Arc;

use lmra_core::Partition;
use rayon::prelude::*;

use super::confidence::Confidence;
use super::cut::Cut;
use super::ensemble::Ensemble;
use super::evidence::Evidence;
use super::ties::Ties;
use super::tree::Tree;
use crate::choose::Rule;
use crate::choose::catalogue::Catalogue;
use crate::choose::constants::MINOR_SHARE;
use crate::choose::listing::Entry;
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
        mut self,
        cuts: &[Cut],
        best: usize,
        tracked: &[u32],
    ) -> Result<Clustering, ScanError> {
        let entries = self.distinct_stable_entries();
        let facts = self.tree.positions().into_par_iter().map(|it| self.facts(it)).collect();
        self.tree.forget_all_but(cuts.iter().flat_map(|it| it.0.iter().copied()));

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
        let hierarchy = Hierarchy::new(facts, self.evidence.p_values, self.tree.leaves);
        drop((self.tree.branches, self.evidence.courses));
        let catalogue = Catalogue::of(entries, self.rule.node_count);
        let Ensemble { measured, scores, .. } = self.ensemble;
        let scan = measured.into_scan(&catalogue, plateaus, &scores, tracked, self.rule);
        Ok(Clustering::new(scan, hierarchy, levels, best))
    }

    fn facts(&self, position: usize) -> BranchFacts {
        let branch = &self.tree.branches[position];
        let by_node = self.ensemble.measured.steps[branch.home].node_cnmi();
        let sum: i64 = branch.nodes.iter().map(|&node| i64::from(by_node[node as usize])).sum();
        BranchFacts {
            parent: branch.parent.map(|it| it as u32),
            end: branch.end as u32,
            range: self
                .ensemble
                .profile()
                .range(&(branch.finest.min(branch.coarsest)..=branch.coarsest)),
            cnmi: (100.0 * sum as f64 / branch.nodes.len() as f64).round() / 1e4,
            stable: self.evidence.stable[position],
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
        positions.sort_by_cached_key(|&it| (Reverse(tree.size(it)), tree.branches[it].nodes[0]));
        let (mut labels, mut members, mut ends) =
            (vec![u32::MAX; rule.node_count], Vec::with_capacity(rule.node_count), Vec::new());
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

        let profile = ensemble.profile();
        let homes = Vec::from_iter(positions.iter().map(|&it| tree.branches[it].home));
        let judge = Confidence::new(profile, *ties, &labels, ends.len());
        let modularity = judge.modularity;
        let confidence = judge.rank(&mut members, &ends, &homes);
        let partition = Partition::from(labels.clone());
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
            resolutions: homes.iter().map(|&it| profile.steps[it].resolution).collect(),
            positions,
            labels,
            confidence,
            members,
            ends,
        })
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
