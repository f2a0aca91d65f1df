//! Where to draw each node.
//!
//! Minimises stress, `Σ (|x_i - x_j| - d_ij)² / d_ij²`, by stochastic gradient descent
//! (Zheng, Pawar and Goodman 2019). The wanted distance `d_ij` is the number of hops between two
//! nodes, plus a gap that grows with the smallest community that they share, without which
//! a dense graph is a blot.

use std::collections::VecDeque;

use lmra_core::Partition;
use lmra_graph::Graph;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const ROUNDS: usize = 24;
const COOLING: f64 = 0.7;

pub(super) struct Pair {
    pub(super) nodes: [u16; 2],
    pub(super) distance: f32,
}

/// Positions for some `nodes` of a small graph, with the long side of the drawing horizontal.
/// `scales` holds the partitions to be shown.
pub(super) fn layout(graph: &Graph, nodes: &[u32], scales: &[&Partition]) -> Vec<(f64, f64)> {
    least_stress(nodes.len(), wanted_distances(graph, nodes, scales))
}

/// Positions for `count` points that keep the distances of `pairs` as well as they can.
pub(super) fn least_stress(count: usize, mut pairs: Vec<Pair>) -> Vec<(f64, f64)> {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    pairs.shuffle(&mut random);
    let mut points: Vec<(f64, f64)> = (0..count).map(|_| random.random()).collect();
    let mut rate = f64::from(pairs.iter().map(|pair| pair.distance).fold(1.0, f32::max)).powi(2);
    for _ in 0..ROUNDS {
        for pair in &pairs {
            let ([a, b], wanted) = (pair.nodes.map(usize::from), f64::from(pair.distance));
            let (dx, dy) = (points[a].0 - points[b].0, points[a].1 - points[b].1);
            let length = (dx * dx + dy * dy).sqrt().max(1e-9);
            let pull = (rate / (wanted * wanted)).min(1.0) * (length - wanted) / (2.0 * length);
            points[a] = (points[a].0 - pull * dx, points[a].1 - pull * dy);
            points[b] = (points[b].0 + pull * dx, points[b].1 + pull * dy);
        }
        rate *= COOLING;
    }
    laid_flat(&points)
}

fn wanted_distances(graph: &Graph, nodes: &[u32], scales: &[&Partition]) -> Vec<Pair> {
    let node_count = nodes.len();
    let mean_degree = 2.0 * graph.edge_count() as f32 / node_count as f32;
    let widest_gap =
        if scales.is_empty() { 0.0 } else { (mean_degree.powi(2) / 20.0).clamp(1.0, 60.0) };
    let scales: Vec<_> = scales.iter().map(|scale| (scale.labels(), scale.sizes())).collect();
    let hops: Vec<_> = nodes.iter().map(|&node| hops_from(graph, node)).collect();
    let unconnected = hops.iter().flatten().flatten().max().map_or(0, |most| most * 2 / 3) + 2;
    let pair = |first: usize, second: usize| {
        let [a, b] = [first, second].map(|at| nodes[at] as usize);
        let shared = scales.iter().filter(|(labels, _)| labels[a] == labels[b]);
        let smallest = shared.map(|(labels, sizes)| sizes[labels[a] as usize]).min();
        // A power of 0.5 would have communities just fill the plane; more leaves room between.
        let gap = smallest.map_or(1.0, |size| 0.7 * (size as f32 / node_count as f32).powf(0.8));
        let distance = f32::from(hops[first][b].unwrap_or(unconnected)) + widest_gap * gap;
        Pair { nodes: [first as u16, second as u16], distance }
    };
    (0..node_count).flat_map(|a| (0..a).map(move |b| pair(a, b))).collect()
}

/// Follows cooperative edges, in either direction.
fn hops_from(graph: &Graph, start: u32) -> Vec<Option<u16>> {
    let mut hops = vec![None; graph.node_count()];
    hops[start as usize] = Some(0);
    let (mut queue, mut reached) = (VecDeque::from([(start, 0)]), 1);
    while let Some((node, count)) = queue.pop_front().filter(|_| reached < hops.len()) {
        for (next, weight) in graph.outgoing(node).chain(graph.incoming(node)) {
            if weight > 0.0 && hops[next as usize].is_none() {
                hops[next as usize] = Some(count + 1);
                queue.push_back((next, count + 1));
                reached += 1;
            }
        }
    }
    hops
}

/// Centres `points`, and turns their direction of greatest variance to the horizontal.
fn laid_flat(points: &[(f64, f64)]) -> Vec<(f64, f64)> {
    let mean = |value: &dyn Fn(f64, f64) -> f64| {
        points.iter().map(|&(x, y)| value(x, y)).sum::<f64>() / points.len() as f64
    };
    let (cx, cy) = (mean(&|x, _| x), mean(&|_, y| y));
    let covariance = mean(&|x, y| (x - cx) * (y - cy));
    let excess = mean(&|x, y| (x - cx).powi(2) - (y - cy).powi(2));
    let (sin, cos) = ((2.0 * covariance).atan2(excess) / 2.0).sin_cos();
    let turn =
        |&(x, y): &(f64, f64)| ((x - cx) * cos + (y - cy) * sin, (y - cy) * cos - (x - cx) * sin);
    points.iter().map(turn).collect()
}
