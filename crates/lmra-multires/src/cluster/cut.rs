//! Partitions that are made of a tree's communities.

use super::tree::Tree;

/// Communities that do not overlap, by their rising positions. A node in none of them is alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Cut(pub(super) Vec<usize>);

/// What a community is worth to a [`Cut`].
#[derive(Clone, Copy)]
pub(super) enum Worth {
    /// It is divided, even into lone nodes.
    Barred,
    /// It is taken, unless its descendants are worth more together.
    Open(f64),
    /// The same, but it is never divided.
    Final(f64),
}

impl Cut {
    /// The cut of the highest total worth, and that total. Takes O(communities) time.
    pub(super) fn best(tree: &Tree, worth: impl Fn(usize) -> Worth) -> (Self, f64) {
        let mut below = vec![0.0; tree.branches.len()];
        let (mut is_taken, mut total) = (vec![false; below.len()], 0.0);
        for position in tree.positions().rev() {
            let own = match worth(position) {
                Worth::Final(own) => Some(own),
                Worth::Open(own) => {
                    (own >= below[position] || tree.descendants(position).is_empty()).then_some(own)
                }
                Worth::Barred => None,
            };
            is_taken[position] = own.is_some();
            let value = own.unwrap_or(below[position]);
            *tree.branches[position].parent.map_or(&mut total, |it| &mut below[it]) += value;
        }
        let (mut taken, mut position) = (Vec::new(), 0);
        while position < is_taken.len() {
            taken.extend(is_taken[position].then_some(position));
            position = if is_taken[position] { tree.branches[position].end } else { position + 1 };
        }
        (Self(taken), total)
    }

    /// The largest communities that are `wanted`.
    pub(super) fn coarsest(tree: &Tree, wanted: impl Fn(usize) -> bool) -> Self {
        Self::best(tree, |it| if wanted(it) { Worth::Final(0.0) } else { Worth::Barred }).0
    }

    /// The communities that last through `step`.
    pub(super) fn at_step(tree: &Tree, step: usize) -> Self {
        Self::coarsest(tree, |position| tree.branches[position].finest <= step)
    }

    pub(super) fn contains(&self, position: usize) -> bool {
        self.0.binary_search(&position).is_ok()
    }

    /// Its communities that lie within the one at `position`, or are that one.
    pub(super) fn within(&self, tree: &Tree, position: usize) -> &[usize] {
        let from = |position: usize| self.0.partition_point(|&it| it < position);
        &self.0[from(position)..from(tree.branches[position].end)]
    }

    /// Its community that holds the one at `position`, or is that one.
    pub(super) fn around(&self, tree: &Tree, position: usize) -> Option<usize> {
        let before = self.0[..self.0.partition_point(|&it| it <= position)].last().copied();
        before.filter(|&it| position < tree.branches[it].end)
    }
}
