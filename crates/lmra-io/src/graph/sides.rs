//! The names of the two kinds of nodes in a bipartite graph.

use lmra_graph::Names;

use crate::Description;
use crate::error::Result;

/// The prefixes that keep the two sides apart where nothing else names them.
pub(super) const SIDES: [&str; 2] = ["row:", "column:"];

/// Keeps the two sides' names apart, by a prefix for each.
pub(super) struct Sides([String; 2]);

impl Sides {
    pub(super) fn unnamed() -> Self {
        Self(SIDES.map(str::to_owned))
    }

    pub(super) fn named(titles: [String; 2]) -> Self {
        match titles[0] == titles[1] || titles.iter().any(|title| title.contains(':')) {
            true => Self::unnamed(),
            false => Self(titles.map(|title| title + ":")),
        }
    }

    pub(super) fn add(&self, ids: &mut Names, side: usize, name: &str) -> Result<u32> {
        Ok(ids.add(&[&self.0[side], name].concat())?)
    }

    /// Takes the prefixes off again, unless a name is on both sides.
    pub(super) fn finish(&self, ids: &mut Names, description: &mut Description) -> Result<()> {
        let mut plain = Names::new();
        for name in ids.iter() {
            plain.add(name.split_once(':').map_or(name, |parts| parts.1))?;
        }
        match plain.len() == ids.len() {
            true => *ids = plain,
            false => self.note(description),
        }
        Ok(())
    }

    pub(super) fn note(&self, description: &mut Description) {
        let [left, right] = self.0.each_ref().map(|prefix| prefix.escape_debug());
        description.note(format_args!(
            "the two sides of a bipartite graph name their nodes apart, so these are called {left}1 and {right}1"
        ));
    }
}
