//! What about a graph rules out that it samples a smooth space.

use lmra_core::support::scramble;

use super::skeleton::Skeleton;

/// The arcs that are looked at.
const SAMPLE: usize = 2048;
/// A smaller graph has no room for a boundary and for walks on either side of it.
const MIN_NODES: f64 = 50.0;
/// A space has at least this many times the short cycles of a rewired graph.
const CYCLE_EXCESS: f64 = 1.15;
/// Where edges go by distance alone, the correlation between an edge's triangles is below this.
const UNEVENNESS: f64 = 0.08;

pub(super) const TOO_FEW: &str = "the graph has too few nodes to tell";
pub(super) const BLOCKS: &str = "the graph's edges look drawn at random";

/// A count, and what a rewired graph would have.
#[derive(Clone, Copy, Default)]
struct Count {
    found: f64,
    due: f64,
}

impl Count {
    /// By more than three times the noise of counting.
    fn is_in_excess(self) -> bool {
        self.found > CYCLE_EXCESS * self.due + 3.0 * (self.due + 1.0).sqrt()
    }
}

pub(super) struct Texture {
    /// Those that have edges.
    pub(super) node_count: f64,
    pub(super) mean_degree: f64,
    /// The share of the paths of two edges that a third one closes.
    pub(super) transitivity: f64,
    /// The arcs on no triangle, and how many of them near neighbours would have.
    bare: Count,
    /// The standard deviation of the logarithm of a node's degree.
    degree_spread: f64,
    triangles: Count,
    squares: Count,
    /// The correlation between two of an edge's possible triangles being there.
    unevenness: f64,
}

impl Texture {
    pub(super) fn of(skeleton: &Skeleton) -> Self {
        let arcs = Vec::from_iter(skeleton.sample(SAMPLE));
        let others = |node: u32| skeleton.neighbours(node).len() as f64 - 1.0;
        let mean = |of: &dyn Fn([u32; 2]) -> f64| {
            arcs.iter().map(|&arc| of(arc)).sum::<f64>() / arcs.len().max(1) as f64
        };
        // An arc's end is drawn in proportion to its degree, which this undoes.
        let sum_over_nodes = |of: &dyn Fn(f64) -> f64| {
            mean(&|ends| ends.map(|it| others(it) + 1.0).map(|it| of(it) / it / 2.0).iter().sum())
        };
        let [nodes, logs, squared_logs] =
            [0, 1, 2].map(|power| sum_over_nodes(&|it| libm::log(it).powi(power)));
        let arc_count = skeleton.rows().1.len() as f64;
        let chance = mean(&|[a, _]| others(a)) / arc_count;

        let (mut triangles, mut squares) = (Count::default(), Count::default());
        let mut closed = Vec::new();
        for (draw, &[a, b]) in (0..).zip(&arcs) {
            let shared = skeleton.shared_neighbours([a, b]) as f64;
            triangles.found += shared;
            triangles.due += chance * others(a) * others(b);
            closed.push([shared, others(a).min(others(b))]);
            let beside = skeleton.neighbours(a);
            let beside = beside[(scramble(draw) % beside.len() as u64) as usize];
            if beside != b {
                squares.found += skeleton.shared_neighbours([beside, b]) as f64 - 1.0;
                squares.due += chance * others(beside) * others(b);
            }
        }
        // In clouds, the triangles on an edge vary no more than a negative binomial count of shape 2.
        let (count, bare) =
            (arcs.len() as f64, closed.iter().filter(|it| it[0] == 0.0).count() as f64);
        Self {
            node_count: (nodes * arc_count).round(),
            mean_degree: nodes.recip(),
            transitivity: triangles.found / (count * mean(&|[a, _]| others(a))).max(1.0),
            bare: Count { found: bare, due: count / (1.0 + triangles.found / count / 2.0).powi(2) },
            degree_spread: (squared_logs / nodes - (logs / nodes).powi(2)).max(0.0).sqrt(),
            triangles,
            squares,
            unevenness: correlation_within(&closed),
        }
    }

    pub(super) fn has_triangles(&self) -> bool {
        self.triangles.found > 0.0
    }

    /// Whether neighbours share neighbours, as they do in a space.
    pub(super) fn is_transitive(&self) -> bool {
        self.triangles.is_in_excess()
    }

    /// Why the graph is no sample of a smooth space, if it cannot be.
    ///
    /// A number of neighbours keeps the degrees within a factor of two or so. They spread further
    /// only if edges go by distance alone, and then triangles are many, and evenly spread.
    pub(super) fn objection(&self) -> Option<&'static str> {
        let is_by_distance =
            self.unevenness < UNEVENNESS && self.triangles.found > self.triangles.due;
        if self.node_count < MIN_NODES {
            Some(TOO_FEW)
        } else if !(self.triangles.is_in_excess() || self.squares.is_in_excess()) {
            Some("the graph has hardly more short cycles than a rewired one")
        } else if self.degree_spread > std::f64::consts::LN_2 && !is_by_distance {
            Some("the graph's hubs and leaves are unlike those of a neighbour graph")
        } else if self.may_have_blocks() && self.bare.found > 2.0 * self.bare.due {
            // Graphs of all pairs within a radius come close, but not to twice the bare edges.
            Some(BLOCKS)
        } else {
            None
        }
    }

    /// Whether some edges lead far away, as in a small world, or between blocks.
    pub(super) fn has_shortcuts(&self) -> bool {
        self.bare.found > self.bare.due + 2.0 * self.bare.due.sqrt() || self.unevenness > 0.5
    }

    /// Whether it has shortcuts, and its degrees vary at least half as much as if every edge were
    /// drawn at random.
    pub(super) fn may_have_blocks(&self) -> bool {
        self.has_shortcuts() && self.degree_spread.powi(2) * self.mean_degree > 0.5
    }
}

/// The correlation between two trials of one group, from each group's successes and trials:
/// how far the successes vary beyond a binomial count.
fn correlation_within(groups: &[[f64; 2]]) -> f64 {
    let tried = groups.iter().filter(|[_, trials]| *trials > 0.0);
    let rate =
        tried.clone().map(|[hits, trials]| hits / trials).sum::<f64>() / tried.count() as f64;
    let variance = rate * (1.0 - rate);
    let excess =
        groups.iter().map(|[hits, trials]| (hits - rate * trials).powi(2) - variance * trials);
    excess.sum::<f64>() / groups.iter().map(|[_, it]| variance * it * (it - 1.0)).sum::<f64>()
}
