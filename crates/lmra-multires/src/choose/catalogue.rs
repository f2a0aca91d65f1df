//! One ranked list of the stable communities of all resolutions.

use rayon::prelude::*;

use super::Rule;
use super::chance::beyond_chance;
use super::constants::OCTAVE;
use super::context::verdicts;
use super::lineage::lineages;
use super::listing::{Entry, Listing, Overlap};
use super::profile::Profile;
use crate::error::check_cancel;
use crate::groups::majority;
use crate::result::{Owner, Statistics};
use crate::{Ending, ScanError};

/// The stable communities.
pub(crate) struct Catalogue(Listing);

impl Catalogue {
    /// Lists them with the most persistent first.
    pub(crate) fn new(
        profile: &Profile,
        rule: &Rule<'_>,
        ending: Ending,
    ) -> Result<Self, ScanError> {
        let mut entries = lineages(profile, rule)?;
        entries.par_sort_by(|a, b| b.persistence().total_cmp(&a.persistence()));
        let mut listing =
            Listing::new(profile.steps.first().map_or(0, |it| it.partition.node_count()));
        for entry in entries {
            check_cancel(rule.cancel)?;
            let overlaps = listing.overlaps(&entry.nodes, |_| true);
            if !overlaps.iter().any(Overlap::is_duplicate) {
                let around = Listing::smallest_around(&overlaps);
                let nested = around.and_then(|it| version_within(it, &entry, &listing, profile));
                listing.push(nested.unwrap_or(entry));
            }
        }
        listing.retain(beyond_chance(&listing, profile, rule)?);
        listing.retain(verdicts(&listing, profile, rule)?);
        if rule.seeks_collapse && ending == Ending::EndOfRange {
            listing = without_open_end(listing, profile);
        }
        Ok(Self(listing))
    }

    /// Lists communities that are known to be stable and distinct.
    pub(crate) fn of(mut entries: Vec<Entry>, node_count: usize) -> Self {
        entries.sort_by(|a, b| b.persistence().total_cmp(&a.persistence()));
        let mut listing = Listing::new(node_count);
        entries.into_iter().for_each(|entry| listing.push(entry));
        Self(listing).ranked_by(|entry| entry.persistence() * entry.nodes.len() as f64)
    }

    /// Puts the most important first. Each node still has its own in order of persistence.
    pub(crate) fn ranked_by(mut self, importance: impl Fn(&Entry) -> f64) -> Self {
        let importances: Vec<_> = self.entries().iter().map(importance).collect();
        let mut order: Vec<_> = (0..importances.len() as u32).collect();
        order.sort_by(|&a, &b| importances[b as usize].total_cmp(&importances[a as usize]));
        self.0.reorder(&order);
        self
    }

    pub(crate) fn entries(&self) -> &[Entry] {
        &self.0.entries
    }

    /// The positions of the communities that hold `node`, most persistent first.
    pub(crate) fn positions_of(&self, node: u32) -> &[u32] {
        self.0.positions_of(node)
    }

    pub(crate) fn statistics(&self, profile: &Profile) -> Vec<Statistics> {
        let statistics = |entry: &Entry| Statistics {
            nodes: entry.nodes.clone(),
            resolution: profile.steps[entry.home].resolution,
            range: profile.range(&entry.course.holds()),
            persistence: entry.persistence(),
            agreement: entry.course.agreement.into(),
            cut_off: profile.cuts_off(&entry.course.holds()),
            parent: self.parent_of(&entry.nodes),
        };
        self.entries().par_iter().map(statistics).collect()
    }

    fn parent_of(&self, nodes: &[u32]) -> Option<usize> {
        let holds_all =
            |other: &u32| nodes.iter().all(|&node| self.positions_of(node).contains(other));
        (self.positions_of(nodes[0]).iter().copied())
            .filter(|other| self.0.nodes(*other).len() > nodes.len() && holds_all(other))
            .min_by_key(|&other| self.0.nodes(other).len())
            .map(|parent| parent as usize)
    }

    /// Each node's most persistent community.
    pub(crate) fn owners(&self, profile: &Profile) -> Vec<Option<Owner>> {
        let if_owner = |(position, entry): (usize, &Entry)| {
            let owns = |&node: &u32| self.positions_of(node)[0] as usize == position;
            if entry.nodes.iter().any(owns) { confidences(entry, profile) } else { Vec::new() }
        };
        let all: Vec<_> = self.entries().par_iter().enumerate().map(if_owner).collect();
        let mut owners = vec![None; self.0.node_count()];
        for (position, (entry, confidences)) in (0..).zip(self.entries().iter().zip(all)) {
            for (&node, confidence) in entry.nodes.iter().zip(confidences) {
                if self.positions_of(node)[0] == position {
                    owners[node as usize] = Some(Owner { position, confidence });
                }
            }
        }
        owners
    }
}

/// If `entry` sticks out of the community `around` it, the nearest finer version that does not.
/// So a stray node does not cost it its parent.
fn version_within(
    around: u32,
    entry: &Entry,
    listing: &Listing,
    profile: &Profile,
) -> Option<Entry> {
    let fits = |nodes: &[u32]| nodes.iter().all(|&it| listing.positions_of(it).contains(&around));
    if fits(&entry.nodes) {
        return None;
    }
    let version = |home: usize| {
        let step = &profile.steps[home];
        let label = Some(step.find(&entry.nodes)).filter(|it| it.similarity >= 0.5)?.label;
        let kept = |&node: &u32| step.partition.labels()[node as usize] == label;
        let nodes: Vec<_> = entry.nodes.iter().copied().filter(kept).collect();
        let is_whole = nodes.len() == step.size(label);
        let is_new = || !listing.overlaps(&nodes, |_| true).iter().any(Overlap::is_duplicate);
        (is_whole && fits(&nodes) && is_new()).then(|| Entry {
            nodes: nodes.into(),
            home,
            ..*entry
        })
    };
    (*entry.course.holds().start()..entry.home).rev().find_map(version)
}

/// A community that never merges, such as a connected component, lasts for as long as the scan
/// happens to go on. It gets the least persistence that stands on its own, and no more.
fn without_open_end(listing: Listing, profile: &Profile) -> Listing {
    let mut capped = Listing::new(listing.node_count());
    let mut entries = listing.entries;
    for Entry { course, .. } in &mut entries {
        if *course.holds().end() == profile.last() {
            course.persistence = course.persistence.min(OCTAVE as f32);
        }
    }
    entries.sort_by(|a, b| b.persistence().total_cmp(&a.persistence()));
    entries.into_iter().for_each(|entry| capped.push(entry));
    capped
}

/// For each node of `entry`, how sure its membership is.
fn confidences(entry: &Entry, profile: &Profile) -> Vec<f32> {
    let steps = &profile.steps[entry.course.holds()];
    let mut kept = vec![0; entry.nodes.len()];
    for labels in steps.iter().map(|step| step.partition.labels()) {
        let most = majority(&entry.nodes, labels).label;
        for (&node, kept) in entry.nodes.iter().zip(&mut kept) {
            *kept += u16::from(labels[node as usize] == most);
        }
    }
    let share = |kept| f32::from(kept) / steps.len() as f32;
    kept.into_iter().map(|kept| entry.course.agreement * share(kept)).collect()
}
