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
    /// The cut of the highest total worth, and that total. It takes time in proportion to the
    /// communities that no final one holds.
    pub(super) fn best(tree: &Tree, worth: impl Fn(usize) -> Worth) -> (Self, f64) {
        let mut taken = Vec::new();
        let total = tree.children(None).map(|it| best_below(it, tree, &worth, &mut taken)).sum();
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

/// Adds the best cut through one community to `taken`, and returns its worth.
fn best_below(
    at: usize,
    tree: &Tree,
    worth: &impl Fn(usize) -> Worth,
    taken: &mut Vec<usize>,
) -> f64 {
    let before = taken.len();
    let mut below = || tree.children(Some(at)).map(|it| best_below(it, tree, worth, taken)).sum();
    let own = match worth(at) {
        Worth::Barred => return below(),
        Worth::Open(own) if !tree.descendants(at).is_empty() => match below() {
            below if below > own => return below,
            _ => own,
        },
        Worth::Open(own) | Worth::Final(own) => own,
    };
    taken.truncate(before);
    taken.push(at);
    own
}
