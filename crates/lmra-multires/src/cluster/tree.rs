//! Nested communities, from the connected components down to a few nodes.

use std::ops::Range;

use super::shoot::Shoot;
use crate::Cluster;
use crate::choose::constants::{MINOR_SHARE, SAME};
use crate::result::{Members, OUTSIDE};

/// One community of a [`Tree`].
#[derive(Debug)]
pub(super) struct Branch {
    /// The position after its last descendant.
    pub(super) end: usize,
    /// The step at which it was found, and the ends of those through which it lasts.
    pub(super) home: usize,
    pub(super) finest: usize,
    pub(super) coarsest: usize,
}

/// Each community comes right before its descendants, and before its smaller siblings.
/// A node on its own is no community, so children need not fill their parent.
#[derive(Debug)]
pub(super) struct Tree {
    pub(super) branches: Vec<Branch>,
    pub(super) members: Members,
}

impl Tree {
    /// `roots` have every node.
    pub(super) fn new(roots: Vec<Shoot>) -> Self {
        let Shoot { sprouts, nodes } = Shoot::default().followed_by(roots);
        let (mut leaves, mut parents) = (vec![OUTSIDE; nodes.len()], Vec::new());
        // The communities that have begun, each with where its nodes end.
        let (mut open, mut placed) = (Vec::<(u32, usize)>::new(), 0);
        let last = |position: u32| position + sprouts[position as usize].descendant_count;
        for position in 0..=sprouts.len() as u32 {
            while let Some((done, end)) = open.pop_if(|it| last(it.0) < position) {
                nodes[placed..end].iter().for_each(|&node| leaves[node as usize] = done);
                placed = end;
            }
            if let Some(sprout) = sprouts.get(position as usize) {
                parents.push(open.last().map_or(OUTSIDE, |it| it.0));
                open.push((position, placed + sprout.size as usize));
            }
        }
        let branches = (0..).zip(&sprouts).map(|(position, it)| Branch {
            end: last(position) as usize + 1,
            home: it.home as usize,
            finest: it.finest as usize,
            coarsest: it.coarsest as usize,
        });
        Self { branches: branches.collect(), members: Members::new(leaves, parents) }
    }

    /// For each node, the position of the smallest community that holds it.
    pub(super) fn leaves(&self) -> &[u32] {
        self.members.leaves()
    }

    /// In rising order.
    pub(super) fn nodes(&self, position: usize) -> &[u32] {
        self.members.nodes(position)
    }

    pub(super) fn parent(&self, position: usize) -> Option<usize> {
        self.members.parent(position)
    }

    pub(super) fn positions(&self) -> Range<usize> {
        0..self.branches.len()
    }

    pub(super) fn size(&self, position: usize) -> usize {
        self.members.count(position)
    }

    /// Whether the community at `inner` has so much of the one around it that they are versions of one.
    pub(super) fn is_version(&self, inner: usize, outer: usize) -> bool {
        self.size(inner) as f64 > SAME * self.size(outer) as f64
    }

    pub(super) fn descendants(&self, position: usize) -> Range<usize> {
        position + 1..self.branches[position].end
    }

    /// The children of `parent`, or the roots.
    pub(super) fn children(&self, parent: Option<usize>) -> impl Iterator<Item = usize> + Clone {
        let span = parent.map_or(self.positions(), |parent| self.descendants(parent));
        let within = move |position: usize| Some(position).filter(|&it| it < span.end);
        std::iter::successors(within(span.start), move |&it| within(self.branches[it].end))
    }

    /// Whether it has several children, and not just a core or none.
    pub(super) fn divides(&self, position: usize) -> bool {
        self.children(Some(position)).nth(1).is_some()
    }

    /// Whether it divides, and the children that are `marked` hold nearly all of it.
    pub(super) fn is_filled(&self, position: usize, marked: &[bool]) -> bool {
        let sizes = self.children(Some(position)).filter(|&it| marked[it]).map(|it| self.size(it));
        self.divides(position)
            && sizes.sum::<usize>() as f64 > (1.0 - MINOR_SHARE) * self.size(position) as f64
    }

    pub(super) fn ancestors(&self, position: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.parent(position), |&it| self.parent(it))
    }

    pub(super) fn cluster(&self, position: usize, persistence: f64) -> Cluster<'_> {
        let span = [position, self.branches[position].end - 1].map(|it| it as u32);
        Cluster::new(self.nodes(position), persistence).labelled(self.leaves(), span)
    }
}
