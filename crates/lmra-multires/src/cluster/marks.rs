//! Words that some nodes carry, and the names that they give to communities.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::sync::Arc;

use super::Rows;

/// The most values in one name.
const MAX_VALUES: usize = 3;

/// Known labels, or the values of an attribute. Each distinct one is a *kind*.
#[doc(hidden)]
#[derive(Debug)]
pub struct Marks {
    /// By node.
    kinds: Vec<Option<u32>>,
    /// By kind, in alphabetical order, so that the order of the input has no effect.
    values: Vec<Arc<str>>,
}

impl Marks {
    /// `values` go by node.
    pub fn new(values: &[Option<String>]) -> Self {
        let distinct: BTreeSet<&str> = values.iter().flatten().map(String::as_str).collect();
        let distinct = Vec::from_iter(distinct);
        let kind = |value: &String| distinct.partition_point(|it| *it < value.as_str()) as u32;
        let kinds = values.iter().map(|it| it.as_ref().map(kind)).collect();
        Self { kinds, values: distinct.into_iter().map(Arc::from).collect() }
    }

    pub(super) fn of_distinct(&self, rows: &Rows<'_>) -> Self {
        Self { kinds: rows.first(&self.kinds), values: self.values.clone() }
    }

    /// The number of kinds, of which some may have no node.
    pub(super) fn kind_count(&self) -> usize {
        self.values.len()
    }

    /// The number of nodes that have a value.
    pub fn count(&self) -> usize {
        self.all().count()
    }

    /// The nodes that have a value, each with its kind.
    pub(super) fn all(&self) -> impl Iterator<Item = (u32, u32)> {
        (0..).zip(&self.kinds).filter_map(|(node, &kind)| Some((node, kind?)))
    }

    /// How many of `nodes` are of each kind that occurs, commonest first.
    pub(super) fn tally(&self, nodes: &[u32]) -> Vec<(u32, usize)> {
        let mut kinds = Vec::from_iter(nodes.iter().filter_map(|&it| self.kinds[it as usize]));
        kinds.sort_unstable();
        let mut tally = Vec::from_iter(kinds.chunk_by(u32::eq).map(|run| (run[0], run.len())));
        tally.sort_by_key(|it| Reverse(it.1));
        tally
    }

    pub(super) fn name(&self, nodes: &[u32]) -> Option<Arc<str>> {
        let tally = self.tally(nodes);
        let (total, mut covered) = (tally.iter().map(|it| it.1).sum::<usize>(), 0);
        let needed = tally.iter().take(MAX_VALUES).take_while(|(_, count)| {
            covered += count;
            2 * (covered - count) <= total
        });
        let values = Vec::from_iter(needed.map(|it| Arc::clone(&self.values[it.0 as usize])));
        values.into_iter().reduce(|name, more| format!("{name} + {more}").into())
    }

    /// Those of `nodes` whose value is not the one commonest among them, each with its value.
    pub(super) fn dissenters(&self, nodes: &[u32]) -> impl Iterator<Item = (u32, Arc<str>)> {
        let tally = self.tally(nodes);
        let leader = tally.first().filter(|it| tally.get(1).is_none_or(|next| next.1 < it.1));
        let leader = leader.map(|it| it.0);
        nodes.iter().filter_map(move |&node| {
            let kind = self.kinds[node as usize].filter(|&kind| Some(kind) != leader)?;
            Some((node, Arc::clone(&self.values[kind as usize])))
        })
    }
}
