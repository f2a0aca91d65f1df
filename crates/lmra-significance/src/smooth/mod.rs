//! The null model of a graph that samples a smooth space, such as one cloud of points.
//!
//! Any patch of such a graph beats a rewired one. But a walk that crosses an arbitrary cut lands
//! just beside it, and often comes back, so the share of walks that have left grows only as the
//! root of the time (Ledoux 1994, for any log-concave density). A walk that leaves a real
//! community is lost in the next, and that share grows as the time itself.

mod boundary;
mod skeleton;
mod texture;
mod walk;

use std::collections::HashMap;
use std::sync::{Mutex, OnceLock, PoisonError};

use lmra_core::support::scramble;
use lmra_graph::Graph;
use lmra_multires::{Cluster, NullModel};

use boundary::Boundary;
use skeleton::Skeleton;
use texture::{BLOCKS, TOO_FEW, Texture};
use walk::Walks;

/// What persistence adds to the clarity: this for each decade, and for the first as its square.
const PERSISTENCE: f64 = 0.3;
/// The clarity of the cuts that a solver finds in the clumpiest clouds, and how much it varies
/// between clouds, between the small clusters of one, and between sets of walks.
const CHANCE: f64 = 0.942;
const CLOUD_DEVIATION: f64 = 0.03;
const CLUSTER_DEVIATION: f64 = 0.2;
const WALK_DEVIATION: f64 = 0.8;
/// One cloud in e has a boundary this narrow, and narrower ones fall off as a normal curve does.
const NARROWNESS: f64 = 0.46;

/// The pairs of walks for all clusters side by side, and the bounds for one. These bound the cost.
const PAIRS: f64 = 16_384.0;
const PAIRS_EACH: (usize, usize) = (16, 2048);
/// A local scan of a larger graph looks at about this many edges around each cluster.
const REGION: usize = 100_000;
/// The fewest nodes in a graph whose clusters a scan can tell from slices.
const SCAN_NODES: f64 = 100.0;

pub(crate) struct Smooth {
    /// Undirected.
    graph: Graph,
    texture: Texture,
    /// `None` if each cluster is judged in its own region.
    walks: Option<OnceLock<Walks>>,
    is_local: bool,
    /// By a hash of the cluster's nodes.
    known: Mutex<HashMap<u64, Boundary>>,
}

impl Smooth {
    pub(crate) const NAME: &str = "smooth";

    /// With `is_local`, the cost does not grow with the graph, and chance gets only one node's tries.
    pub(crate) fn like(graph: &Graph, is_local: bool) -> Self {
        let is_regional = is_local && graph.edge_count() > REGION;
        let skeleton =
            if is_regional { Skeleton::Whole(graph.clone()) } else { Skeleton::of(graph) };
        let (texture, walks) = (Texture::of(&skeleton), (!is_regional).then(OnceLock::new));
        Self { graph: graph.clone(), texture, walks, is_local, known: Mutex::default() }
    }

    pub(crate) fn objection(&self) -> Option<&'static str> {
        // Small blocks that are joined at random stand out only together.
        let is_ambiguous = self.is_local && self.texture.has_shortcuts();
        self.texture.objection().or(is_ambiguous
            .then_some("one node's communities cannot tell a space with shortcuts from blocks"))
    }

    /// The same, or why real communities of this graph would fail the test one by one.
    pub(crate) fn objection_to_a_scan(&self) -> Option<&'static str> {
        let texture = &self.texture;
        (self.objection())
            .or(texture.may_have_blocks().then_some(BLOCKS))
            .or((texture.node_count < SCAN_NODES).then_some(TOO_FEW))
    }

    pub(crate) fn is_transitive(&self) -> bool {
        self.texture.is_transitive()
    }

    /// Without triangles, as in a lattice, only the weights can say which ties are strong.
    fn walks_on(&self, graph: &Graph) -> Walks {
        if self.texture.has_triangles() || graph.weight_range().is_none_or(|it| it.0 < 0.0) {
            Walks::new(Skeleton::of(graph), None)
        } else {
            Walks::new(Skeleton::Whole(graph.clone()), Some(graph))
        }
    }

    /// With the cluster's persistence counted in. Beyond a decade, that counts only for one that
    /// is judged `alone`, and is larger than the islands in a cloud's thin outskirts.
    fn boundary(&self, cluster: &Cluster<'_>, alone: bool) -> Boundary {
        let boundary = self.walked(cluster);
        let first = cluster.persistence().min(1.0);
        let all = if alone && boundary.room > 1.0 { cluster.persistence() } else { first };
        let bonus = PERSISTENCE * first * all;
        Boundary { clarity: boundary.clarity + bonus, ..boundary }
    }

    fn walked(&self, cluster: &Cluster<'_>) -> Boundary {
        let nodes = cluster.indices();
        let key = nodes.iter().fold(0, |hash: u64, &node| hash.wrapping_add(scramble(node.into())));
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&boundary) = known().get(&key) {
            return boundary;
        }
        let share = if self.is_local { 1.0 } else { nodes.len() as f64 / self.texture.node_count };
        let pairs = ((PAIRS * share) as usize).clamp(PAIRS_EACH.0, PAIRS_EACH.1);
        let boundary = match self.walks.as_ref().and_then(OnceLock::get) {
            Some(walks) => {
                Boundary::of(nodes, |node| cluster.contains(node), (walks, &self.texture), pairs)
            }
            None => {
                let members = Vec::from_iter(0..nodes.len() as u32);
                let walks = self.walks_on(&region(&self.graph, nodes));
                Boundary::of(
                    &members,
                    |node| (node as usize) < nodes.len(),
                    (&walks, &self.texture),
                    pairs,
                )
            }
        };
        known().insert(key, boundary);
        boundary
    }

    fn has_all(&self, cluster: &Cluster<'_>) -> bool {
        cluster.indices().last().is_some_and(|&last| (last as usize) < self.graph.node_count())
    }
}

/// The probability that chance gives so high a clarity, or so high a mean of several.
fn tail(Boundary { clarity, room, pairs, .. }: Boundary) -> f64 {
    let variance =
        CLOUD_DEVIATION.powi(2) + CLUSTER_DEVIATION.powi(2) / room + WALK_DEVIATION.powi(2) / pairs;
    libm::erfc((clarity - CHANCE) / (2.0 * variance).sqrt()) / 2.0
}

impl NullModel for Smooth {
    fn name(&self) -> &str {
        Self::NAME
    }

    /// It works on the threads of the current pool, so it must not hold a lock meanwhile.
    fn prepare(&self) {
        if let Some(walks) = self.walks.as_ref().filter(|it| it.get().is_none()) {
            _ = walks.set(self.walks_on(&self.graph));
        }
    }

    fn expected_count(&self, cluster: &Cluster<'_>) -> f64 {
        if !self.has_all(cluster) {
            return f64::INFINITY;
        }
        let places = self.texture.node_count / cluster.indices().len() as f64;
        let boundary = self.boundary(cluster, true);
        let by_clarity = if self.is_local { 1.0 } else { places } * tail(boundary);
        let by_narrowness = libm::exp(-(boundary.narrowness / NARROWNESS).powi(2));
        // A narrowness of 0 says nothing, however many clusters are tried.
        if by_narrowness < 0.5 { by_clarity.min(by_narrowness) } else { by_clarity }
    }

    fn p_values_together(&self, clusters: &[Cluster<'_>]) -> Option<Vec<f64>> {
        if !clusters.iter().all(|it| self.has_all(it)) {
            return Some(vec![1.0; clusters.len()]);
        }
        // A few that last for decades must not carry slices along with them.
        let each = Vec::from_iter(clusters.iter().map(|it| self.boundary(it, false)));
        let sizes = || clusters.iter().map(|it| it.indices().len() as f64);
        let total: f64 = sizes().sum();
        let sum = |of: &dyn Fn(&Boundary, f64) -> f64| -> f64 {
            each.iter().zip(sizes()).map(|(it, size)| of(it, size / total)).sum()
        };
        let p = tail(Boundary {
            clarity: sum(&|it, share| share * it.clarity),
            narrowness: 0.0,
            room: sum(&|it, share| share * share / it.room).recip(),
            pairs: sum(&|it, share| share * share / it.pairs).recip(),
        });
        let bar = each.iter().map(|it| it.clarity).fold(0.0, f64::max).min(CHANCE);
        Some(each.iter().map(|it| if it.clarity >= bar { p } else { 1.0 }).collect())
    }
}

/// The graph of `nodes`, which come first in it, and of those that a search from them meets next.
fn region(graph: &Graph, nodes: &[u32]) -> Graph {
    let mut met = nodes.to_vec();
    let mut places: HashMap<u32, u32> = nodes.iter().copied().zip(0..).collect();
    let (mut edges, mut done) = (Vec::new(), 0);
    while done < met.len() && (done < nodes.len() || edges.len() < REGION) {
        for (other, weight) in graph.outgoing(met[done]) {
            let place = *places.entry(other).or_insert_with(|| {
                met.push(other);
                met.len() as u32 - 1
            });
            edges.extend((place as usize > done).then_some((done as u32, place, weight)));
        }
        done += 1;
    }
    let mut builder = lmra_graph::GraphBuilder::new();
    builder.ensure_nodes(met.len());
    let built =
        edges.into_iter().try_for_each(|(a, b, weight)| builder.add_weighted_edge(a, b, weight));
    built.and_then(|()| builder.build()).unwrap_or_else(|_| graph.clone())
}
