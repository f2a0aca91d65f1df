//! What a reader wants to know of the tree and of each level.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::cut::Cut;
use super::ensemble::Ensemble;
use super::evidence::Evidence;
use super::outline::Outline;
use super::ties::Ties;
use super::tree::Tree;
use crate::choose::Rule;
use crate::choose::catalogue::Catalogue;
use crate::choose::constants::MINOR_SHARE;
use crate::choose::listing::Entry;
use crate::result::{BranchFacts, Hierarchy};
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
        let homes = Vec::from_iter(homes).into_par_iter().enumerate();
        let outline =
            |(at, home)| self.outline(&cuts[at], &new_in(cuts, at, best), home, at == best);
        let outlines: Vec<_> = homes.map(outline).collect();
        let entries = self.distinct_stable_entries();
        let facts = self.tree.positions().into_par_iter().map(|it| self.facts(it)).collect();

        // The tree's lists of nodes make room for those of the levels.
        let Self { mut ensemble, tree, evidence, ties, rule } = self;
        drop((tree.branches, evidence.courses));
        let hierarchy = Hierarchy {
            facts,
            p_values: evidence.p_values,
            names: Vec::new(),
            members: tree.members.without_lists(),
        };
        let catalogue = Catalogue::of(entries, rule.node_count);
        let scan = ensemble.measured.take_scan(catalogue, &ensemble.scores, tracked, rule);
        let fill = |outline: Outline| outline.fill(&hierarchy, &ensemble, ties, rule);
        let filled = outlines.into_par_iter().with_max_len(1).map(fill);
        let (levels, plateaus): (Vec<_>, Vec<_>) = filled.collect::<Result<_, _>>()?;
        let mut plateaus = Vec::from_iter(plateaus.into_iter().flatten());
        plateaus.sort_by(|a, b| b.score.total_cmp(&a.score));

        Ok(Clustering::new(scan.with_plateaus(plateaus), hierarchy, levels, best))
    }

    fn facts(&self, position: usize) -> BranchFacts {
        let (branch, nodes) = (&self.tree.branches[position], self.tree.nodes(position));
        let by_node = self.ensemble.measured.steps[branch.home].node_cnmi();
        let sum: i64 = nodes.iter().map(|&node| i64::from(by_node[node as usize])).sum();
        BranchFacts {
            end: branch.end as u32,
            range: self
                .ensemble
                .profile()
                .range(&(branch.finest.min(branch.coarsest)..=branch.coarsest)),
            cnmi: (100.0 * sum as f64 / nodes.len() as f64).round() / 1e4,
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
        let entry = |at: usize| Entry {
            nodes: tree.nodes(at).into(),
            home: tree.branches[at].home,
            course: evidence.courses[at],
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

    fn outline(&self, cut: &Cut, new: &[usize], home: usize, is_best: bool) -> Outline {
        let Self { tree, evidence, ensemble, rule, .. } = self;
        let mut positions = cut.0.clone();
        positions.sort_by_cached_key(|&it| (Reverse(tree.size(it)), tree.nodes(it)[0]));
        let profile = ensemble.profile();
        let holds = new.iter().map(|&it| (tree.size(it) as f64, evidence.courses[it].holds()));
        let stable: usize =
            new.iter().filter(|&&it| evidence.stable[it]).map(|&it| tree.size(it)).sum();
        let enough = if is_best { 0.0 } else { MINOR_SHARE * rule.linked_count as f64 };
        Outline {
            home,
            steps: profile.plateau(home, holds),
            significant: stable as f64 > enough,
            homes: positions.iter().map(|&it| tree.branches[it].home).collect(),
            positions,
        }
    }
}

/// The communities of a level that the next level towards the best one lacks.
fn new_in(cuts: &[Cut], at: usize, best: usize) -> Vec<usize> {
    let nearer = (at != best).then(|| &cuts[if at < best { at + 1 } else { at - 1 }]);
    cuts[at].0.iter().copied().filter(|&it| nearer.is_none_or(|cut| !cut.contains(it))).collect()
}
