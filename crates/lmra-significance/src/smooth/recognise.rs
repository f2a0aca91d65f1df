//! Telling from its edges alone whether a graph samples a smooth space.

use lmra_core::support::sample_positions;
use lmra_graph::Graph;

const NODES: usize = 4096;
const EDGES: usize = 1024;
/// A smaller graph has no room for patches, nor the degrees to tell it by.
const MIN_NODES: usize = 100;
/// The most neighbours that a shared-neighbour graph is taken to be made from.
const MAX_NEIGHBOURS: u32 = 200;

/// The degrees of some nodes, and the triangles on some edges.
pub(super) struct Sample {
    /// In rising order.
    degrees: Vec<usize>,
    /// For each edge, the neighbours that its ends share, and the most that they could.
    triangles: Vec<[usize; 2]>,
    has_shared_neighbour_weights: bool,
}

impl Sample {
    pub(super) fn of(graph: &Graph) -> Self {
        let nodes = sample_positions(graph.node_count(), NODES);
        let mut degrees: Vec<_> = nodes.map(|node| graph.neighbors(node as u32).len()).collect();
        degrees.sort_unstable();
        let (offsets, targets, _) = graph.sparse_rows();
        let triangles = sample_positions(targets.len(), EDGES).map(|arc| {
            let source = offsets.partition_point(|&start| start <= arc) as u32 - 1;
            [shared_neighbours(graph, [source, targets[arc]]), graph.neighbors(source).len() - 1]
        });
        Self {
            degrees,
            triangles: triangles.collect(),
            has_shared_neighbour_weights: has_shared_neighbour_weights(graph),
        }
    }

    /// The share of the paths of two edges that a third one closes.
    pub(super) fn transitivity(&self) -> f64 {
        let [closed, all] = [0, 1].map(|at| self.triangles.iter().map(|it| it[at]).sum::<usize>());
        closed as f64 / all.max(1) as f64
    }

    /// Whether each node was joined to its nearest neighbours, or to those that share some.
    pub(super) fn is_neighbour_graph(&self, graph: &Graph) -> bool {
        self.degrees.len() >= MIN_NODES
            && (self.has_shared_neighbour_weights
                || self.has_room(graph)
                    && (self.has_degree_floor() || self.has_degree_ceiling())
                    && !self.has_shortcuts())
    }

    /// Whether the degrees vary less than half as much as in a random graph, as they do in
    /// lattices, meshes and small worlds.
    pub(super) fn is_lattice(&self, graph: &Graph) -> bool {
        let mean = self.mean_degree();
        let squares = self.degrees.iter().map(|&degree| (degree as f64 - mean).powi(2));
        self.degrees.len() >= MIN_NODES
            && self.has_room(graph)
            && squares.sum::<f64>() / (self.degrees.len() as f64) < mean / 2.0
    }

    /// The mean degree. Shared neighbours join about twice as many nodes as are near each other.
    pub(super) fn near_degree(&self) -> f64 {
        self.mean_degree() / if self.has_shared_neighbour_weights { 2.0 } else { 1.0 }
    }

    fn mean_degree(&self) -> f64 {
        self.degrees.iter().sum::<usize>() as f64 / self.degrees.len() as f64
    }

    /// A space is much larger than a node's neighbourhood.
    fn has_room(&self, graph: &Graph) -> bool {
        graph.node_count() as f64 >= 8.0 * self.mean_degree()
    }

    /// With k neighbours each, many nodes have about k edges, none has fewer, and the mean is at
    /// most 2k. The lowest hundredth is ignored, in case some nodes were removed later.
    fn has_degree_floor(&self) -> bool {
        let floor = self.degrees[self.degrees.len() / 100];
        let up_to = |degree: usize| self.degrees.partition_point(|&it| it <= degree);
        let below = floor.checked_sub(1).map_or(0, up_to);
        let on_floor = up_to(floor + floor / 10) - below;
        floor >= 4
            && self.mean_degree() <= 2.0 * floor as f64
            && on_floor >= (self.degrees.len() / 20).max(10 * (below + 1))
    }

    /// If only mutual neighbours are joined, no node has more than k edges, and many have k.
    fn has_degree_ceiling(&self) -> bool {
        let count = self.degrees.len();
        self.degrees[count - 1] >= 5 && self.degrees[count - count / 20] == self.degrees[count - 1]
    }

    /// Whether more edges lie on no triangle than near neighbours would, as where communities are
    /// joined at random. In clouds of any dimension, the triangles on an edge vary no more than
    /// a negative binomial count with shape 2.
    fn has_shortcuts(&self) -> bool {
        let count = self.triangles.len() as f64;
        let mean = self.triangles.iter().map(|it| it[0]).sum::<usize>() as f64 / count;
        let bare = self.triangles.iter().filter(|it| it[0] == 0).count() as f64;
        let due = count / (1.0 + mean / 2.0).powi(2);
        bare > due + (due * (1.0 - due / count)).sqrt()
    }
}

/// Searches the longer row, since a merge would read all of a hub's.
pub(super) fn shared_neighbours(graph: &Graph, ends: [u32; 2]) -> usize {
    let [a, b] = ends.map(|node| graph.neighbors(node));
    let (fewer, more) = if a.len() < b.len() { (a, b) } else { (b, a) };
    fewer.iter().filter(|node| more.binary_search(node).is_ok()).count()
}

/// Whether the weights are Jaccard indices `s / (2k - s)` of lists of k neighbours, as Seurat's are.
fn has_shared_neighbour_weights(graph: &Graph) -> bool {
    let weights = graph.sparse_rows().2.unwrap_or_default();
    let mut weights: Vec<_> =
        sample_positions(weights.len(), EDGES).map(|at| weights[at]).collect();
    weights.sort_unstable_by(f64::total_cmp);
    weights.dedup();
    let [lowest, _, third, ..] = weights[..] else { return false };
    (5..=MAX_NEIGHBOURS).any(|neighbours| {
        let shared = |weight: f64| 2.0 * f64::from(neighbours) * weight / (1.0 + weight);
        let fits = |&it: &f64| it <= 1.0 && (shared(it) - shared(it).round()).abs() < 0.02;
        // Any few numbers fit some k, but not with one count after the other.
        (shared(third) - shared(lowest)).round() == 2.0 && weights.iter().all(fits)
    })
}
