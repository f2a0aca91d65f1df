//! The rings of Watts and Strogatz (1998).

use foldhash::HashSet;

use crate::checks::{check, check_memory, check_node_count};
use crate::random::Random;
use crate::{GenerateError, Planted};

/// Generates a Watts-Strogatz ring: each node is joined to its nearest on either side, and then
/// some edges have their far end moved to a random node. It has no communities.
#[derive(Clone, Debug)]
#[must_use]
pub struct SmallWorld {
    node_count: usize,
    neighbours: usize,
    rewiring: f64,
    seed: u64,
}

impl Default for SmallWorld {
    fn default() -> Self {
        Self { node_count: 1000, neighbours: 10, rewiring: 0.1, seed: 0 }
    }
}

impl SmallWorld {
    /// 1,000 nodes with 10 neighbours each, a tenth of the edges rewired, and seed 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of nodes.
    pub fn node_count(self, node_count: usize) -> Self {
        Self { node_count, ..self }
    }

    /// Each node's neighbours on the ring, both sides together: an even number.
    pub fn neighbours(self, neighbours: usize) -> Self {
        Self { neighbours, ..self }
    }

    /// The probability that an edge is moved.
    pub fn rewiring(self, rewiring: f64) -> Self {
        Self { rewiring, ..self }
    }

    /// The seed of the rewiring and the node numbers.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Generates exactly `nodes · neighbours / 2` edges, in time and memory proportional to them.
    ///
    /// # Errors
    /// If a parameter is out of range, or the graph would not fit in memory.
    pub fn generate(&self) -> Result<Planted, GenerateError> {
        self.check()?;
        let (nodes, mut random) = (self.node_count, Random::new(self.seed));
        let around = |step| (0..nodes).map(move |node| [node, (node + step) % nodes]);
        let mut edges: Vec<_> = (1..=self.neighbours / 2).flat_map(around).collect();
        let pair = |[a, b]: [usize; 2]| [a.min(b), a.max(b)];
        let mut taken: HashSet<_> = edges.iter().copied().map(pair).collect();
        for edge in &mut edges {
            if random.unit() < self.rewiring {
                // Its own place is free again, so the search ends.
                taken.remove(&pair(*edge));
                loop {
                    edge[1] = random.below(nodes);
                    if edge[1] != edge[0] && taken.insert(pair(*edge)) {
                        break;
                    }
                }
            }
        }
        Planted::featureless(nodes, edges, &mut random)
    }

    fn check(&self) -> Result<(), GenerateError> {
        let (nodes, found) = (self.node_count as f64, self.neighbours as f64);
        let parameter = "number of neighbours";
        check_node_count(nodes)?;
        check(parameter, found, 2.0..=nodes - 1.0, " (below the node count)")?;
        if self.neighbours % 2 == 1 {
            return Err(GenerateError::OutOfRange { parameter, expected: "even".into(), found });
        }
        check("rewiring probability", self.rewiring, 0.0..=1.0, "")?;
        check_memory(nodes * found / 2.0, 36.0 * nodes * found)
    }
}
