//! Letting each branch of the best partition stop at its own resolution.
//!
//! One resolution cuts a graph into pieces of one size, so it slices large clusters and lumps small
//! ones together. Both are undone as far as the null models can tell.

use std::collections::BTreeMap;

use lmra_core::Partition;
use rayon::prelude::*;

use super::cut::Cut;
use super::{Draft, Judged, Material};
use crate::choose::constants::{FALSE_DISCOVERY_RATE, MINOR_SHARE, SAME};
use crate::choose::listing::Entry;
use crate::choose::{Boundary, Cluster, Context, is_giant};

/// What slices may add up to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Whole {
    /// A community of the catalogue.
    Stable { position: u32 },
    /// All that lies outside those. A giant is never listed itself.
    Rest,
}

impl Material<'_> {
    pub(super) fn branch_by_branch(&self, best: &Draft) -> Judged {
        let draft = if self.rule.affinity.is_some_and(|it| it.is_smooth()) {
            self.cut_each(&self.slices_joined(best), |nodes| self.at_bottlenecks(nodes))
        } else {
            self.cut_each(best, |nodes| self.if_a_chance_union(nodes))
        };
        let significant = self.is_significant(draft.groups.iter())
            || self.has_rare_cluster(&draft)
            || self.stands_out_as_a_whole(best);
        Judged { draft, significant }
    }

    /// Whether only weak ties join the communities, and a rewired graph would not have them either.
    fn stands_out_as_a_whole(&self, level: &Draft) -> bool {
        // The test in context leaves out the smooth null model.
        let Some(test) = self.rule.chance_in_context else { return false };
        let passes = |nodes: &&[u32]| {
            let apart = Partition::singletons(nodes.len());
            test(&Cluster::new(nodes, 0.0), &Context::new(None, &apart)) <= FALSE_DISCOVERY_RATE
        };
        let passing = level.groups.iter().filter(|it| self.rule.counts(it.len())).filter(passes);
        // The tests of single communities have had their try too.
        self.chance_of_ties(level, |_| true) <= FALSE_DISCOVERY_RATE / 2.0
            && passing.map(|nodes| self.rule.share(nodes.len())).sum::<f64>() >= MINOR_SHARE
    }

    /// Between those communities of `level` whose label is `chosen`.
    fn chance_of_ties(&self, level: &Draft, chosen: impl Fn(u32) -> bool) -> f64 {
        let labels = (0..level.homes.len() as u32).filter(|&label| chosen(label));
        let nodes: Vec<_> = labels.flat_map(|label| level.groups.nodes(label)).copied().collect();
        let community_of = |node| Some(level.label(node)).filter(|&label| chosen(label));
        self.rule.affinity.map_or(1.0, |it| it.chance_of_ties(&nodes, &community_of))
    }

    /// Stable communities that are tied to each other no more than by chance fall apart.
    fn if_a_chance_union(&self, nodes: &[u32]) -> Cut {
        let Some(test) = self.rule.chance_in_context else { return Cut::None };
        let parts = self.stable_parts(nodes, |_| true);
        let expected = || test(&Cluster::new(nodes, 0.0), &Context::new(None, &parts.partition()));
        if parts.share() >= 1.0 - MINOR_SHARE && expected() > FALSE_DISCOVERY_RATE {
            Cut::Into(parts)
        } else {
            Cut::None
        }
    }

    /// A community loses the distinct stable ones within it.
    fn at_bottlenecks(&self, nodes: &[u32]) -> Cut {
        let parts = self.stable_parts(nodes, |part| self.has_boundary(part, Boundary::Distinct));
        if parts.share() > SAME { Cut::Into(parts) } else { Cut::Off(parts) }
    }

    fn has_boundary(&self, nodes: &[u32], boundary: Boundary) -> bool {
        self.rule.affinity.is_some_and(|it| it.boundary(nodes) == boundary)
    }

    /// Whether a giant surrounds a distinct stable community. That is a finding, however small.
    fn has_rare_cluster(&self, level: &Draft) -> bool {
        let is_distinct =
            |nodes| self.stable_share(nodes) > 0.0 && self.has_boundary(nodes, Boundary::Distinct);
        level.groups.iter().any(|nodes| is_giant(nodes.len(), self.rule.linked_count))
            && level.groups.iter().any(is_distinct)
    }

    /// Where slices make up most of a distinct whole, all its communities that are not stable become
    /// one, unless only weak ties join them.
    fn slices_joined(&self, level: &Draft) -> Draft {
        let labels = (0..level.homes.len() as u32).into_par_iter();
        let pieces = labels.map(|label| level.groups.nodes(label));
        let wholes: Vec<_> = pieces.clone().map(|nodes| self.whole_around(nodes)).collect();
        // Among many slices, some have a boundary that only seems less arbitrary.
        let all_are_slices = !self.is_significant(level.groups.iter());
        let is_slice = |nodes| all_are_slices || self.has_boundary(nodes, Boundary::Arbitrary);
        let slices = pieces
            .zip(&wholes)
            .filter_map(|(nodes, whole)| Some((whole.filter(|_| is_slice(nodes))?, nodes.len())));
        let mut filled = BTreeMap::new();
        for (whole, size) in slices.collect::<Vec<_>>() {
            *filled.entry(whole).or_insert(0) += size;
        }
        filled.retain(|&whole, &mut count| {
            let is_within = |label: u32| wholes[label as usize] == Some(whole);
            self.is_distinct_and_filled(whole, count)
                && self.chance_of_ties(level, is_within) > FALSE_DISCOVERY_RATE
        });

        let whole = |node| wholes[level.label(node) as usize].filter(|it| filled.contains_key(it));
        let labels = (0..self.rule.node_count as u32).map(|it| whole(it).ok_or(level.label(it)));
        Draft::new(Partition::from_labels(labels), |node| match whole(node) {
            Some(Whole::Stable { position }) => self.catalogue.entries()[position as usize].home,
            Some(Whole::Rest) => self.profile.last(),
            None => level.home_of(node),
        })
    }

    /// The smallest whole that `nodes` could be a slice of, unless they are stable themselves.
    fn whole_around(&self, nodes: &[u32]) -> Option<Whole> {
        let mut nesting = self.nesting_with(nodes).into_iter();
        let around = nesting.find(|(_, entry)| entry.nodes.len() > nodes.len());
        let whole = around.map_or(Whole::Rest, |(position, _)| Whole::Stable { position });
        (!self.catalogue.has(nodes)).then_some(whole)
    }

    fn is_distinct_and_filled(&self, whole: Whole, count: usize) -> bool {
        let entries = self.catalogue.entries();
        let is_distinct = |entry: &Entry| self.has_boundary(&entry.nodes, Boundary::Distinct);
        match whole {
            Whole::Stable { position } => {
                let entry = &entries[position as usize];
                count as f64 > SAME * entry.nodes.len() as f64 && is_distinct(entry)
            }
            Whole::Rest => {
                count as f64 > SAME * self.rule.linked_count as f64
                    && entries.iter().any(is_distinct)
            }
        }
    }
}
