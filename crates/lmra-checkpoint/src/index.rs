//! Which saved solve answers which request.
//!
//! All replicas of one resolution come from one version of the solver, or their agreement would
//! measure the difference between the versions.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use lmra_core::Solution;

use crate::error::unreadable;
use crate::record::{self, Key};
use crate::source::{Place, Source};
use crate::{Identity, SavedError};

/// Resolutions this close, in units of the last place, differ only by a platform's rounding.
const ROUNDING: u64 = 64;

/// By the bits of the resolution, which rise with it, and then by seed. A solve that was damaged
/// and made again has several places.
type Places = BTreeMap<u64, BTreeMap<u64, Vec<Place>>>;

#[derive(Debug)]
pub(crate) struct Index {
    own: Places,
    inherited: BTreeMap<u64, Inherited>,
}

/// All the replicas of one resolution, from another version of the solver.
#[derive(Debug)]
struct Inherited {
    release: String,
    replicas: Vec<Place>,
    /// The seeds asked for so far, which get the replicas in turn. That version may have derived
    /// other seeds, and no result depends on the order of replicas.
    seeds: Mutex<Vec<u64>>,
}

pub(crate) struct IndexBuilder<'a> {
    identity: &'a Identity,
    own: Places,
    /// The intact solves of each other version, with its release.
    others: BTreeMap<String, (String, Places)>,
}

impl<'a> IndexBuilder<'a> {
    pub(crate) fn new(identity: &'a Identity) -> Self {
        Self { identity, own: Places::new(), others: BTreeMap::new() }
    }

    /// Returns whether `source` has an intact header. Errors call it `name`, in `folder`.
    pub(crate) fn add(
        &mut self,
        source: Source,
        name: &Path,
        folder: &Path,
    ) -> Result<bool, SavedError> {
        let Some(mut file) = source.open_for(&self.identity.header, name, folder)? else {
            return Ok(false);
        };
        let mut found = file.places().map_err(unreadable(name))?;
        let places = if file.header.solver == self.identity.header.solver {
            &mut self.own
        } else {
            // These cannot be made again one by one, so damage must be known in advance.
            found.retain(|place| place.read().is_some());
            let version = self.others.entry(file.header.solver);
            &mut version.or_insert((file.header.release, Places::new())).1
        };
        for place in found {
            let by_seed = places.entry(place.key.resolution_bits).or_default();
            by_seed.entry(place.key.seed).or_default().push(place);
        }
        Ok(true)
    }

    pub(crate) fn finish(self) -> Index {
        let count = self.identity.replicas;
        let mut inherited = BTreeMap::new();
        for (release, places) in self.others.into_values() {
            for (bits, by_seed) in places {
                let is_redone = near(&self.own, bits).any(|own| own.len() >= count);
                if by_seed.len() >= count && !is_redone {
                    let replicas = by_seed.into_values().filter_map(|mut copies| copies.pop());
                    let (release, replicas) = (release.clone(), replicas.take(count).collect());
                    inherited
                        .insert(bits, Inherited { release, replicas, seeds: Mutex::default() });
                }
            }
        }
        Index { own: self.own, inherited }
    }
}

impl Index {
    /// The saved solution, if there is an intact one.
    pub(crate) fn load(&self, key: Key, node_count: usize) -> Option<Solution> {
        let load = |place: &Place| record::decode(&place.read()?, node_count);
        if let Some(inherited) = near(&self.inherited, key.resolution_bits).next() {
            return load(inherited.replica_for(key.seed)?);
        }
        let by_seed = near(&self.own, key.resolution_bits);
        by_seed.filter_map(|by_seed| by_seed.get(&key.seed)).flatten().find_map(load)
    }

    pub(crate) fn inherited_resolutions(&self) -> impl Iterator<Item = f64> {
        self.inherited.keys().map(|&bits| f64::from_bits(bits))
    }

    pub(crate) fn inherited_release(&self, resolution: f64) -> Option<&str> {
        Some(&near(&self.inherited, resolution.to_bits()).next()?.release)
    }
}

impl Inherited {
    fn replica_for(&self, seed: u64) -> Option<&Place> {
        let mut seeds = self.seeds.lock().unwrap_or_else(PoisonError::into_inner);
        if !seeds.contains(&seed) {
            seeds.push(seed);
        }
        self.replicas.get(seeds.iter().position(|&other| other == seed)?)
    }
}

/// The entries for the resolution with these bits, the exact one first.
fn near<T>(by_resolution: &BTreeMap<u64, T>, bits: u64) -> impl Iterator<Item = &T> {
    let around = by_resolution.range(bits.saturating_sub(ROUNDING)..=bits.saturating_add(ROUNDING));
    let rounded = around.filter(move |entry| *entry.0 != bits).map(|entry| entry.1);
    by_resolution.get(&bits).into_iter().chain(rounded)
}
