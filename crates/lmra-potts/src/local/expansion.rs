//! Lists the nodes around one node, so that its community comes early and whole.

use std::collections::BinaryHeap;

use foldhash::HashMap;
use lmra_graph::Graph;

use super::SMALLEST_REGION;
use crate::pairs::for_each_attraction;

/// The link of a node that is already listed.
const LISTED: f64 = f64::NEG_INFINITY;

/// Greedy seed expansion: after the seed's neighbours, always the node that is most strongly
/// linked to those before it, for its degree.
///
/// Once a few members of a community are listed, the others have several links each and follow
/// in a rush. So the list runs through whole communities, the best attached first.
#[derive(Debug)]
pub(super) struct Expansion {
    nodes: Vec<u32>,
    /// How many of `nodes` have added their edges to `links`.
    expanded: usize,
    links: HashMap<u32, f64>,
    /// A node comes again each time its link grows.
    candidates: BinaryHeap<(u64, u32)>,
}

impl Expansion {
    /// Lists `seed` and up to `most` of its neighbours.
    pub(super) fn new(graph: &Graph, seed: u32, most: usize) -> Self {
        let mut neighbors = Vec::new();
        for_each_attraction(graph, seed, |node, link| {
            neighbors.push((priority(graph, node, link), node))
        });
        neighbors.sort_unstable_by(|a, b| b.cmp(a));
        let neighbors = neighbors.iter().take(most).map(|candidate| candidate.1);
        let nodes: Vec<_> = [seed].into_iter().chain(neighbors).collect();
        let links = nodes.iter().map(|&node| (node, LISTED)).collect();
        Self { nodes, expanded: 0, links, candidates: BinaryHeap::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The first `count` nodes, or fewer if the seed reaches no more.
    pub(super) fn first(&mut self, graph: &Graph, count: usize) -> &[u32] {
        while self.nodes.len() < count {
            while self.expanded < self.nodes.len() {
                self.expand_next(graph);
            }
            let Some((_, node)) = self.candidates.pop() else { break };
            if self.links.insert(node, LISTED) != Some(LISTED) {
                self.nodes.push(node);
            }
        }
        &self.nodes[..count.min(self.nodes.len())]
    }

    fn expand_next(&mut self, graph: &Graph) {
        // Later nodes count a little less, or the list would wander off in one direction.
        let discount = ((self.expanded + SMALLEST_REGION) as f64).sqrt().sqrt().recip();
        for_each_attraction(graph, self.nodes[self.expanded], |neighbor, weight| {
            let link = self.links.entry(neighbor).or_default();
            if *link != LISTED {
                *link += discount * weight;
                self.candidates.push((priority(graph, neighbor, *link), neighbor));
            }
        });
        self.expanded += 1;
    }
}

/// The links that chance gives a node vary as the root of its degree. Positive floats order as
/// their bits do.
fn priority(graph: &Graph, node: u32, link: f64) -> u64 {
    let degree = graph.outgoing(node).len().max(graph.incoming(node).len());
    (link / (degree as f64).sqrt()).to_bits()
}
