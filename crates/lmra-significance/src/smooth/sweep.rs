//! The cuts further into a cluster and further out, found by moving its boundary node by node.

use std::collections::VecDeque;

use lmra_graph::Graph;

/// The boundary moves by up to this share of the cluster's volume, in either direction.
const REACH: f64 = 0.75;
/// The cuts that are kept on the way.
const CHECKPOINTS: f64 = 24.0;
/// Nodes wait their turn in this many classes, by the share of their edges that cross.
const BUCKETS: usize = 64;

/// What is known of a cluster's boundary.
pub(super) struct Sweep {
    pub(super) cut: f64,
    pub(super) mean_strength: f64,
    pub(super) mean_degree: f64,
    /// The least share of its edges that a member has inside, minus the most that another node has.
    pub(super) margin: f64,
    /// Pairs of the volume moved and the cut, inwards and outwards.
    profiles: [Vec<(f64, f64)>; 2],
}

impl Sweep {
    /// The least cut that would make the profile concave here.
    pub(super) fn concave_cut(&self) -> f64 {
        let [inwards, outwards] = &self.profiles;
        let chords = |&(back, inner): &(f64, f64)| {
            let chord = |&(on, outer): &(f64, f64)| (inner * on + outer * back) / (back + on);
            // A connected component has no outside.
            outwards.iter().map(chord).reduce(f64::max).unwrap_or(inner)
        };
        inwards.iter().map(chords).fold(self.cut, f64::max)
    }
}

/// Scratch space, which is left clean.
pub(super) struct Sweeper {
    is_inside: Vec<bool>,
    /// The weight of each node's edges to the other side.
    crossing: Vec<f32>,
    touched: Vec<u32>,
    queue: [VecDeque<u32>; BUCKETS],
    highest_bucket: usize,
}

/// The graph, with or without its weights.
#[derive(Clone, Copy)]
struct View<'a> {
    graph: &'a Graph,
    strengths: Option<&'a [f32]>,
}

impl View<'_> {
    #[inline]
    fn strength(self, node: u32) -> f32 {
        self.strengths
            .map_or_else(|| self.graph.neighbors(node).len() as f32, |it| it[node as usize])
    }

    #[inline]
    fn for_each_edge(self, node: u32, mut visit: impl FnMut(u32, f32)) {
        let Some((_, heaviest)) = self.strengths.and(self.graph.weight_range()) else {
            return self.graph.neighbors(node).iter().for_each(|&other| visit(other, 1.0));
        };
        let edges = self.graph.outgoing(node).map(|(other, it)| (other, (it / heaviest) as f32));
        edges.filter(|edge| edge.1 > 0.0).for_each(|(other, weight)| visit(other, weight));
    }
}

impl Sweeper {
    pub(super) fn new(node_count: usize) -> Self {
        Self {
            is_inside: vec![false; node_count],
            crossing: vec![0.0; node_count],
            touched: Vec::new(),
            queue: std::array::from_fn(|_| VecDeque::new()),
            highest_bucket: 0,
        }
    }

    /// Sweeps in and out from `nodes`, unless they have no edges.
    pub(super) fn around(
        &mut self,
        nodes: &[u32],
        graph: &Graph,
        strengths: Option<&[f32]>,
    ) -> Option<Sweep> {
        let view = View { graph, strengths };
        let volume: f64 = nodes.iter().map(|&node| f64::from(view.strength(node))).sum();
        let start = nodes.iter().copied().find(|&node| view.strength(node) > 0.0)?;
        nodes.iter().for_each(|&node| self.is_inside[node as usize] = true);
        let mut boundary = Vec::new();
        for &node in nodes {
            view.for_each_edge(node, |other, weight| {
                if !self.is_inside[other as usize] {
                    boundary.push(([node, other], weight));
                }
            });
        }
        let cut: f64 = boundary.iter().map(|&(_, weight)| f64::from(weight)).sum();
        let mut margin = 1.0;
        let profiles = [0, 1].map(|side| {
            boundary.iter().for_each(|&(ends, weight)| self.add_crossing(ends[side], weight));
            if boundary.is_empty() && side == 0 {
                self.touched.push(start);
            }
            let shares =
                self.touched.iter().map(|&it| self.crossing[it as usize] / view.strength(it));
            margin -= f64::from(shares.fold(0.0, f32::max));
            self.advance(view, side == 0, cut, REACH * volume)
        });
        nodes.iter().for_each(|&node| self.is_inside[node as usize] = false);
        let edge_ends: usize = nodes.iter().map(|&node| graph.neighbors(node).len()).sum();
        let [mean_strength, mean_degree] =
            [volume, edge_ends as f64].map(|it| it / nodes.len() as f64);
        Some(Sweep { cut, mean_strength, mean_degree, margin, profiles })
    }

    /// Lets the node with the largest share of crossing edges change sides, again and again.
    fn advance(&mut self, view: View<'_>, side: bool, mut cut: f64, reach: f64) -> Vec<(f64, f64)> {
        (0..self.touched.len()).for_each(|at| self.enqueue(self.touched[at], view));
        let (mut profile, mut moved) = (Vec::<(f64, f64)>::new(), 0.0);
        while let Some(node) = self.dequeue().filter(|_| moved < reach) {
            if self.is_inside[node as usize] != side {
                continue;
            }
            self.is_inside[node as usize] = !side;
            moved += f64::from(view.strength(node));
            cut += f64::from(view.strength(node) - 2.0 * self.crossing[node as usize]);
            if moved >= profile.last().map_or(0.0, |last| last.0) + reach / CHECKPOINTS {
                profile.push((moved, cut));
            }
            view.for_each_edge(node, |other, weight| {
                if self.is_inside[other as usize] == side {
                    self.add_crossing(other, weight);
                    self.enqueue(other, view);
                }
            });
        }
        for node in self.touched.drain(..) {
            (self.is_inside[node as usize], self.crossing[node as usize]) = (side, 0.0);
        }
        self.queue.iter_mut().for_each(VecDeque::clear);
        profile
    }

    #[inline]
    fn add_crossing(&mut self, node: u32, weight: f32) {
        if self.crossing[node as usize] == 0.0 {
            self.touched.push(node);
        }
        self.crossing[node as usize] += weight;
    }

    /// A node's share only rises, so its newest place in the queue comes up first.
    #[inline]
    fn enqueue(&mut self, node: u32, view: View<'_>) {
        let share = self.crossing[node as usize] / view.strength(node);
        let bucket = ((share * BUCKETS as f32) as usize).min(BUCKETS - 1);
        self.queue[bucket].push_back(node);
        self.highest_bucket = self.highest_bucket.max(bucket);
    }

    fn dequeue(&mut self) -> Option<u32> {
        loop {
            match self.queue[self.highest_bucket].pop_front() {
                None if self.highest_bucket > 0 => self.highest_bucket -= 1,
                found => return found,
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Two 6-cliques and the edge 5-6. With j nodes gone from one, its cut is j (6 - j).
    #[test]
    fn the_profile_of_a_clique_is_a_parabola_and_the_scratch_is_left_clean() {
        let cliques = (0..12).flat_map(|a| (a + 1..a / 6 * 6 + 6).map(move |b| (a, b)));
        let graph = Graph::from_edges(cliques.chain([(5, 6)])).unwrap();
        let mut sweeper = Sweeper::new(12);
        for _ in 0..2 {
            let sweep = sweeper.around(&[0, 1, 2, 3, 4, 5], &graph, None).unwrap();
            let expected = [(6.0, 5.0), (11.0, 8.0), (16.0, 9.0), (21.0, 8.0), (26.0, 5.0)];
            assert_eq!(sweep.profiles, [expected; 2]);
            assert_eq!((sweep.cut, sweep.concave_cut()), (1.0, 9.0));
            assert!((sweep.margin - 4.0 / 6.0).abs() < 1e-6);
        }
    }
}
