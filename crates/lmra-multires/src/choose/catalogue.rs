//! One ranked list of the stable communities of all resolutions.

use std::sync::Arc;

use rayon::prelude::*;

use super::Rule;
use super::chance::{FALSE_DISCOVERY_RATE, pass_mark};
use super::context::verdicts;
use super::ladder::Ladder;
use super::listing::{Entry, Listing, Meeting};
use super::versions::{Lineage, Version, Versions};
use crate::ScanError;
use crate::error::check_cancel;
use crate::groups::majority;
use crate::result::{Owner, Statistics};

/// The least persistence of a stable community: about one step of the default grid.
const MIN_PERSISTENCE: f64 = 0.08;

/// The stable communities, most persistent first.
pub(super) struct Catalogue(Listing);

impl Catalogue {
    pub(super) fn new(ladder: &Ladder, rule: &Rule<'_>) -> Result<Self, ScanError> {
        let node_count = ladder.rungs.first().map_or(0, |rung| rung.partition.node_count());
        let mut listing = Listing::new(node_count);
        let versions = Versions::new(ladder, rule)?;
        for lineage in versions.lineages(ladder.within_reach(MIN_PERSISTENCE), rule)? {
            check_cancel(rule.cancel)?;
            if let Some(version) = admit(&listing, &versions, &lineage) {
                let typical: Arc<[u32]> = versions.nodes(lineage.versions[0]).into();
                let nodes = versions.nodes(version);
                let nodes = if *nodes == *typical { Arc::clone(&typical) } else { nodes.into() };
                let (home, candidate) = (version.rung, lineage.candidate);
                listing.push(Entry { nodes, home, typical, candidate });
            }
        }
        listing.retain(verdicts(&listing, ladder, rule)?);
        if is_a_fluke(&listing) {
            listing.retain([]);
        }
        Ok(Self(listing))
    }

    pub(super) fn entries(&self) -> &[Entry] {
        &self.0.entries
    }

    /// The positions of the communities that hold `node`, in rising order.
    pub(super) fn positions_of(&self, node: u32) -> &[u32] {
        self.0.positions_of(node)
    }

    pub(super) fn statistics(&self, ladder: &Ladder) -> Vec<Statistics> {
        let statistics = |entry: &Entry| Statistics {
            nodes: entry.nodes.clone(),
            resolution: ladder.rungs[entry.home].resolution,
            range: ladder.range(&entry.holds()),
            persistence: entry.persistence(),
            agreement: entry.candidate.agreement.into(),
            cut_off: ladder.cuts_off(&entry.holds()),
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
    pub(super) fn owners(&self, ladder: &Ladder) -> Vec<Option<Owner>> {
        let all: Vec<_> =
            self.entries().par_iter().map(|entry| confidences(entry, ladder)).collect();
        let mut owners = vec![None; self.0.node_count()];
        for (position, (entry, confidences)) in (0..).zip(self.entries().iter().zip(all)) {
            for (&node, confidence) in entry.nodes.iter().zip(confidences) {
                owners[node as usize].get_or_insert(Owner { position, confidence });
            }
        }
        owners
    }
}

/// The version to list, unless the community is there already. Of versions that the votes can
/// hardly tell apart, one that nests cleanly with the stronger communities is preferred.
fn admit(listing: &Listing, versions: &Versions<'_>, lineage: &Lineage) -> Option<Version> {
    let meet = |&version| (version, listing.meetings(versions.nodes(version), |_| true));
    let mut ranked = lineage.versions.iter().map(meet);
    let best = ranked.next().filter(|(_, met)| !met.iter().any(Meeting::is_duplicate))?;
    let fallback = best.0;
    let is_clean = |met: &[Meeting]| !met.iter().any(|m| m.is_ragged() || m.is_duplicate());
    let clean = [best].into_iter().chain(ranked).find(|(_, met)| is_clean(met));
    Some(clean.map_or(fallback, |(version, _)| version))
}

/// Every resolution is a fresh try for chance. So a catalogue that covers few nodes
/// must, as a whole, pass a test that is stricter in proportion.
fn is_a_fluke(listing: &Listing) -> bool {
    let entries = listing.entries.iter();
    let expected: Vec<_> = entries.map(|entry| entry.candidate.expected.into()).collect();
    pass_mark(&expected, FALSE_DISCOVERY_RATE * listing.coverage()) == 0.0
}

/// For each node of `entry`, how sure its membership is.
fn confidences(entry: &Entry, ladder: &Ladder) -> Vec<f32> {
    let rungs = &ladder.rungs[entry.holds()];
    let mut kept = vec![0; entry.nodes.len()];
    for labels in rungs.iter().map(|rung| rung.partition.labels()) {
        let most = majority(&entry.nodes, labels).label;
        for (&node, kept) in entry.nodes.iter().zip(&mut kept) {
            *kept += u16::from(labels[node as usize] == most);
        }
    }
    let share = |kept| f32::from(kept) / rungs.len() as f32;
    kept.into_iter().map(|kept| entry.candidate.agreement * share(kept)).collect()
}
