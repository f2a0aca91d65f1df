//! Parts of the tree while it grows. They are flat lists, since a large tree's many small
//! allocations would leave memory that nothing else can use.

use std::cmp::Reverse;

/// One community.
#[derive(Clone, Copy)]
pub(super) struct Sprout {
    pub(super) size: u32,
    /// Its lowest node.
    first: u32,
    pub(super) descendant_count: u32,
    /// The step at which it was found, and the ends of those through which it lasts.
    pub(super) home: u32,
    pub(super) finest: u32,
    pub(super) coarsest: u32,
}

impl Sprout {
    /// `nodes` are in rising order.
    pub(super) fn new(nodes: &[u32], step: usize) -> Self {
        let (size, step) = (nodes.len() as u32, step as u32);
        Self { size, first: nodes[0], descendant_count: 0, home: step, finest: 0, coarsest: step }
    }
}

/// A community with all that lies below it.
#[derive(Default)]
pub(super) struct Shoot {
    /// Each comes right before its descendants, and before its smaller siblings. Only the first can
    /// be a lone node.
    pub(super) sprouts: Vec<Sprout>,
    /// A community has the nodes of its children first, in their order.
    pub(super) nodes: Vec<u32>,
}

impl Shoot {
    /// What `family` is at the coarser `step`, which may lie beyond the `last`: its one member
    /// still, or their union.
    pub(super) fn above(mut family: Vec<Self>, step: usize, last: usize) -> Self {
        if let [only] = &mut family[..] {
            only.sprouts[0].coarsest = step.min(last) as u32;
            return family.swap_remove(0);
        }
        let first = family.iter().map(|it| it.sprouts[0].first).min().unwrap_or_default();
        let union = Sprout { finest: step as u32, ..Sprout::new(&[first], step.min(last)) };
        let mut shoot = Self { sprouts: vec![union], nodes: Vec::new() }.followed_by(family);
        shoot.sprouts[0].size = shoot.nodes.len() as u32;
        shoot.sprouts[0].descendant_count = shoot.sprouts.len() as u32 - 1;
        shoot
    }

    pub(super) fn followed_by(mut self, mut siblings: Vec<Self>) -> Self {
        siblings.sort_unstable_by_key(|it| (Reverse(it.nodes.len()), it.sprouts[0].first));
        self.sprouts.reserve_exact(siblings.iter().map(|it| it.sprouts.len()).sum());
        self.nodes.reserve_exact(siblings.iter().map(|it| it.nodes.len()).sum());
        for Self { sprouts, nodes } in siblings {
            self.sprouts.extend(sprouts.into_iter().filter(|it| it.size > 1));
            self.nodes.extend(nodes);
        }
        self
    }
}
