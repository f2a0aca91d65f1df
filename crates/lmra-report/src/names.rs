//! What the nodes are called.

use std::collections::BTreeMap;
use std::fmt::Display;

use lmra_multires::Tracked;

use crate::text::{clean, listed};

/// Names by node index, already [`clean`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    by_rising_index: Vec<(u32, String)>,
}

impl Names {
    pub(crate) fn of_all(names: impl Iterator<Item = impl Display>) -> Self {
        Self { by_rising_index: (0..).zip(names.map(clean)).collect() }
    }

    /// A local scan knows only the nodes that it met.
    pub(crate) fn of_mentioned<K: Clone, N: Display>(
        tracked: &[Tracked<K>],
        mut name: impl FnMut(K) -> N,
    ) -> Self {
        let mut ids = BTreeMap::new();
        for tracked in tracked {
            ids.insert(tracked.index(), tracked.node());
            for step in tracked.profile() {
                ids.extend(step.indices().iter().copied().zip(step.nodes()));
            }
        }
        Self { by_rising_index: ids.into_iter().map(|(at, id)| (at, clean(name(id)))).collect() }
    }

    pub(crate) fn get(&self, index: u32) -> &str {
        let found = self.by_rising_index.binary_search_by_key(&index, |entry| entry.0);
        found.map_or("", |position| &self.by_rising_index[position].1)
    }

    pub(crate) fn of(&self, nodes: &[u32]) -> Vec<&str> {
        nodes.iter().map(|&node| self.get(node)).collect()
    }

    /// The names of the first `limit` of `nodes`, and the number of the others.
    pub(crate) fn listed(&self, nodes: &[u32], limit: usize) -> String {
        listed(nodes.iter().map(|&node| self.get(node)), limit)
    }
}
