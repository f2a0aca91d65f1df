//! How much clearer a cluster's boundary is than an arbitrary cut through a smooth space.
//!
//! The weights here were fitted to simulated clouds; `docs/method.md` says how well they hold.

use super::texture::Texture;
use super::walk::{Survey, Walks};

/// Walks that forget at once show too low an exponent. This times the first step makes up for it.
const HASTE: f64 = 0.35;
/// In units of the graph's transitivity, `1 / √degree` makes it this much clumpier.
const GRAIN: f64 = 1.5;
/// A less clumpy graph has fewer chance gaps. This times its looseness adds to the clarity.
const LOOSENESS: f64 = 0.15;
/// An arbitrary cut severs edges that lie this many deviations below the mean in triangles, for
/// each unit of transitivity and of `1 / √degree`, less [`TIES_OFFSET`].
const TIES_SLOPE: f64 = 1.4;
const TIES_OFFSET: f64 = 0.3;
/// What a deviation beyond that adds to the clarity, and the most that it can. Stray edges are
/// weak ties too, so these can never be evidence enough.
const TIES_WEIGHT: f64 = 0.5;
const TIES_LIMIT: f64 = 0.08;
/// The cut, in neighbourhoods, that chance can take away from a boundary altogether.
const GAP: f64 = 0.1;

#[derive(Clone, Copy)]
pub(super) struct Boundary {
    /// The exponent of the leak, and a little for weak ties.
    pub(super) clarity: f64,
    /// The cut around one neighbourhood, over the cluster's. A smooth space has a concave
    /// isoperimetric profile (Bobkov 1996), so a larger patch of it has no smaller cut.
    pub(super) narrowness: f64,
    /// How many neighbourhoods the cluster has room for.
    pub(super) room: f64,
    /// The pairs of walks that the clarity rests on.
    pub(super) pairs: f64,
}

impl Boundary {
    pub(super) fn of(
        nodes: &[u32],
        contains: impl Fn(u32) -> bool + Copy,
        (walks, texture): (&Walks, &Texture),
        pairs: usize,
    ) -> Self {
        let survey = walks.survey(nodes, contains);
        let size = nodes.len() as f64;
        let room = size / (1.0 + texture.mean_degree.max(survey.arcs / size));
        let leaving = survey.leaving.len() as f64 / survey.arcs.max(1.0);
        let cut = leaving * room / (1.0 - size / texture.node_count).max(f64::EPSILON);
        // The share of its edges that leave one neighbourhood, less what a search can gain.
        let looseness = (1.0 - texture.transitivity - GRAIN / texture.mean_degree.sqrt()).max(0.0);
        let narrowness = if room > 1.0 { looseness / (cut + GAP) } else { 0.0 };
        if survey.leaving.is_empty() {
            return Self {
                clarity: 1.0 + TIES_LIMIT + LOOSENESS * looseness,
                narrowness,
                room,
                pairs: f64::INFINITY,
            };
        }
        let forgetting = walks.forgetting(&survey, contains, pairs);
        let ties = (TIES_WEIGHT * weakness(&survey, size)).clamp(-TIES_LIMIT, TIES_LIMIT);
        let clarity = leak_exponent(&forgetting)
            + HASTE * forgetting.first().map_or(0.5, |it| it.min(0.5))
            + ties
            + LOOSENESS * looseness;
        Self { clarity, narrowness, room, pairs: pairs as f64 }
    }
}

/// The α for which the autocorrelation falls as `exp(-c t^α)`, over the last factor of four in t.
/// It is ½ for diffusion across a flat boundary, and 1 for jumps between well-mixed communities.
fn leak_exponent(forgetting: &[f64]) -> f64 {
    let late = forgetting.len();
    let early = ((late + 2) / 4).max(1);
    if late <= early {
        return 0.5;
    }
    let decay = |steps: usize| -libm::log1p(-forgetting[steps - 1]);
    let exponent = libm::log(decay(late) / decay(early)) / libm::log(late as f64 / early as f64);
    if exponent.is_nan() { 0.0 } else { exponent.clamp(0.0, 1.0) }
}

/// How many fewer triangles the edges that leave lie on than an arbitrary cut's would, in
/// standard deviations of all the cluster's edges (Granovetter's weak ties).
fn weakness(survey: &Survey, size: f64) -> f64 {
    let mean = survey.triangles / survey.arcs;
    let deviation = (survey.squared_triangles / survey.arcs - mean * mean).max(f64::EPSILON).sqrt();
    let shortfall = (mean - survey.leaving_triangles / survey.leaving.len() as f64) / deviation;
    let transitivity = survey.triangles / survey.wedges.max(1.0);
    shortfall - TIES_SLOPE * (transitivity + (size / survey.arcs).sqrt()) + TIES_OFFSET
}
