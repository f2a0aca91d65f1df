//! The evidence for a cluster beyond the stronger communities around it and inside it.
//!
//! The edges between the cluster's parts are compared with those from the cluster to the rest of
//! its surroundings. If the cluster is only a by-product, the two kinds are alike.

use lmra_core::support::sample_positions;
use lmra_graph::Graph;
use lmra_multires::{Cluster, Context};

use super::degrees::{binomial_log_ratio, log_factorial};
use super::weights::{RankSum, Ranks};
use super::{arc_count, for_each_edge};

/// The most nodes of the surroundings whose degrees are looked at.
const SAMPLE: usize = 64;

/// The log of a bound on the number of such clusters to expect, from the edges above `above`.
pub(super) fn log_expected_count(
    graph: &Graph,
    above: f64,
    cluster: &Cluster<'_>,
    context: &Context<'_>,
    linked: &[u32],
) -> f64 {
    let (nodes, parts) = (cluster.indices(), context.parts());
    // The edges between parts, and those that leave for the surroundings.
    let (mut found, mut weights) = ([0.0; 2], [Vec::new(), Vec::new()]);
    let (mut part_degrees, mut surrounded) = (vec![0.0; parts.community_count()], 0);
    let is_weighted = graph.is_weighted();
    for (&node, &part) in nodes.iter().zip(parts.labels()) {
        let arcs = arc_count(graph, node);
        part_degrees[part as usize] += arcs;
        surrounded +=
            usize::from(context.surroundings().map_or(arcs > 0.0, |_| context.surrounds(node)));
        for_each_edge(graph, node, above, |other, weight| {
            let leaves = !cluster.contains(other);
            let counts = if leaves {
                context.surrounds(other)
            } else {
                other > node && !context.joins(cluster, [node, other])
            };
            if counts {
                found[usize::from(leaves)] += 1.0;
                weights[usize::from(leaves)].extend(is_weighted.then_some(weight));
            }
        });
    }

    let all = context.surroundings().unwrap_or(linked);
    let rest = (all.len() - surrounded) as f64;
    let sizes: Vec<_> = parts.sizes().into_iter().map(f64::from).collect();
    let pairs = pair_products(&sizes, rest);
    let by_degree = pair_products(&part_degrees, rest * mean_degree_outside(graph, cluster, all));
    // Neither its size nor its nodes' degrees may explain the cluster.
    let share = [pairs, by_degree]
        .map(|[inside, cut]| inside / (inside + cut))
        .into_iter()
        .fold(0.0, f64::max);
    let expected = [share, 1.0 - share].map(|share| share * (found[0] + found[1]));
    let by_place = if found[0] > expected[0] {
        (0..2).map(|kind| binomial_log_ratio(found[kind], expected[kind], pairs[kind])).sum()
    } else {
        0.0
    };
    let by_weight = if is_weighted { weight_log_ratio(&weights[0], &weights[1]) } else { 0.0 };

    // The rest of the surroundings is taken to come in parts of the same size.
    let chosen = sizes.len() as f64;
    let others = chosen * rest / nodes.len() as f64;
    let log_choices =
        log_factorial(chosen + others) - log_factorial(chosen) - log_factorial(others);
    log_choices - by_place - by_weight
}

/// The sums of products over the pairs of different parts, and over those of a part and the rest.
fn pair_products(parts: &[f64], rest: f64) -> [f64; 2] {
    let total: f64 = parts.iter().sum();
    [parts.iter().map(|part| part * (total - part)).sum::<f64>() / 2.0, total * rest]
}

fn mean_degree_outside(graph: &Graph, cluster: &Cluster<'_>, all: &[u32]) -> f64 {
    let sample = sample_positions(all.len(), SAMPLE).map(|at| all[at]);
    let outside = sample.filter(|&node| !cluster.contains(node));
    let (arcs, count) = outside.fold((0.0, 0), |(sum, n), it| (sum + arc_count(graph, it), n + 1));
    arcs / f64::from(count.max(1))
}

fn weight_log_ratio(between: &[f64], leaving: &[f64]) -> f64 {
    Ranks::of(&[between, leaving].concat(), f64::NEG_INFINITY).map_or(0.0, |ranks| {
        let [between, leaving] = [between, leaving].map(|weights| {
            let mut sum = RankSum::default();
            weights.iter().for_each(|&weight| sum += RankSum::one(ranks.rank(weight)));
            sum
        });
        ranks.log_likelihood_ratio(between, leaving)
    })
}
