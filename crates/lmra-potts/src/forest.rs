//! Finds the connected parts of communities.

use rayon::prelude::*;

use crate::kernel::{Level, Mass, Weight, prefetch};

/// Each thread has a forest of its own.
const MOST_THREADS: usize = 8;

/// One tree for each part that attracting arcs connect.
pub(crate) struct Forest<W> {
    /// Each node points to an earlier one, or to itself.
    pub(crate) parents: Vec<u32>,
    /// The weight of each node's arcs to earlier nodes of its community.
    pub(crate) links: Vec<W>,
    /// Whether any arc within a community does not attract.
    pub(crate) any_repels: bool,
}

impl<W: Weight> Forest<W> {
    /// The level's rows must be in rising order.
    pub(crate) fn of<M: Mass>(level: &Level<W, M>, labels: &[u32]) -> Self {
        let count = level.thread_count().min(MOST_THREADS) as u32;
        if count == 1 {
            return Self::among(level, labels, &Vec::from_iter(level.nodes()));
        }
        // No tree reaches beyond its community, so threads can take whole ones.
        let share = |node: u32| labels[node as usize] % count;
        let grow = |own| {
            Self::among(
                level,
                labels,
                &Vec::from_iter(level.nodes().filter(|&it| share(it) == own)),
            )
        };
        let all: Vec<_> = (0..count).into_par_iter().map(grow).collect();
        let of_node = |node: u32| {
            let Self { parents, links, .. } = &all[share(node) as usize];
            (parents[node as usize], links[node as usize])
        };
        let (parents, links) = level.nodes().map(of_node).unzip();
        Self { parents, links, any_repels: all.iter().any(|it| it.any_repels) }
    }

    /// `nodes` are whole communities, in rising order. All others stay alone.
    fn among<M: Mass>(level: &Level<W, M>, labels: &[u32], nodes: &[u32]) -> Self {
        let (mut parents, mut links) =
            (Vec::from_iter(level.nodes()), vec![W::default(); labels.len()]);
        let (mut fellows, mut any_repels) = (Vec::new(), false);
        for (position, &node) in nodes.iter().enumerate() {
            level.look_ahead(nodes, position, |_| {});
            level
                .look_around(nodes.get(position + 3), |it| prefetch(labels, it.min(node as usize)));
            let (mut root, mass, mut link) = (node, level.masses[node as usize], W::default());
            for &(fellow, weight) in earlier_fellows(level, labels, node, &mut fellows) {
                link += weight;
                if level.signed
                    && weight.to_f64() <= level.repulsion(mass, level.masses[fellow as usize])
                {
                    any_repels = true;
                } else if parents[fellow as usize] != root {
                    let other = find_root(&mut parents, fellow);
                    parents[root.max(other) as usize] = root.min(other);
                    root = root.min(other);
                }
            }
            links[node as usize] = link;
        }
        Self { parents, links, any_repels }
    }
}

/// The arcs from `node` to earlier nodes of its community.
#[inline(always)]
fn earlier_fellows<'a, W: Weight, M: Mass>(
    level: &Level<W, M>,
    labels: &[u32],
    node: u32,
    buffer: &'a mut Vec<(u32, W)>,
) -> &'a [(u32, W)] {
    let (start, end) = (level.offsets[node as usize], level.offsets[node as usize + 1]);
    let earlier = level.targets[start..end].partition_point(|&other| other < node);
    if buffer.len() < earlier {
        buffer.resize(earlier, Default::default());
    }
    let (label, arcs, mut count) = (labels[node as usize], &mut buffer[..], 0);
    level.for_each_in(start..start + earlier, |other, weight| {
        arcs[count] = (other as u32, weight);
        count += usize::from(labels[other] == label);
    });
    &buffer[..count]
}

#[inline(always)]
fn find_root(parents: &mut [u32], node: u32) -> u32 {
    let mut root = parents[parents[node as usize] as usize];
    while parents[root as usize] != root {
        let grandparent = parents[parents[root as usize] as usize];
        parents[root as usize] = grandparent;
        root = grandparent;
    }
    parents[node as usize] = root;
    root
}
