//! The resolutions worth scanning, and the axis along which their widths are measured.

use lmra_graph::Graph;
use rand::{Rng, SeedableRng};

use crate::kernel::Generator;
use crate::suitability::is_full_matrix;
use crate::{Model, PottsError};

/// The most weights that are looked at, so that the cost does not grow with the graph.
const SAMPLE: usize = 4096;
/// Weights further than this factor from the typical one do not widen the range.
const MAX_SPAN: f64 = 1e6;
/// A few weights that exceed all others by more than this factor say nothing of the graph's scale.
const OUTLIER: f64 = 100.0;

/// A model's default range of resolutions for one graph.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GammaRange {
    model: Model,
    unit: f64,
    highest: f64,
    lowest: f64,
    /// The γ, in units, below which the negative weights repel more than γ does.
    repulsion: f64,
}

impl Model {
    /// The resolutions at which this model can tell the nodes of `graph` apart.
    ///
    /// Multiplying all weights by a factor multiplies a Potts model's range by it. A few weights
    /// that are over 100 times all others are left out of account.
    /// Takes O(1) time.
    ///
    /// # Errors
    /// For modularity with negative weights.
    pub fn gamma_range<I>(self, graph: &Graph<I>) -> Result<GammaRange, PottsError> {
        self.check_graph(graph)?;
        let weights = Weights::of(graph);
        let nodes = graph.node_count().max(2) as f64;
        // A connected community has a density of at least 2 / nodes, so even the largest
        // gets more than a decade in which to persist.
        let sparsest = 0.1 / nodes * (weights.light / weights.typical).max(1.0 / MAX_SPAN);
        let (unit, highest, lowest) = match self {
            Self::Apm => (weights.typical, 10.0, sparsest),
            Self::Cpm => {
                (weights.typical, (weights.heaviest / weights.typical).min(MAX_SPAN), sparsest)
            }
            Self::Modularity => (1.0, nodes / 2.0, 0.01),
        };
        let highest = (unit * on_grid(highest, f64::ceil)).min(f64::MAX);
        let lowest = (unit * on_grid(lowest, f64::floor)).max(f64::MIN_POSITIVE).min(highest);
        // In a full matrix, noise that gives negative weights gives as much positive weight.
        let noise = if is_full_matrix(graph) { weights.negative } else { 0.0 };
        let repulsion = 2.0 * (noise / unit).min(MAX_SPAN);
        Ok(GammaRange { model: self, unit, highest, lowest, repulsion })
    }
}

impl GammaRange {
    /// For an energy of which only the γ is known at which the whole graph has energy 0.
    pub(crate) fn around(neutral: f64, node_count: usize) -> Self {
        let pairs = node_count as f64 * node_count as f64;
        Self {
            model: Model::Cpm,
            unit: neutral,
            highest: neutral * pairs,
            lowest: neutral,
            repulsion: 0.0,
        }
    }

    /// The resolution that sets the scale: a typical weight, or 1 for modularity.
    pub fn unit(&self) -> f64 {
        self.unit
    }

    /// Where a scan starts.
    pub fn highest(&self) -> f64 {
        self.highest
    }

    /// Where a scan ends if the graph has not collapsed before.
    pub fn lowest(&self) -> f64 {
        self.lowest
    }

    /// Where `gamma` lies on the axis along which persistence is measured.
    ///
    /// For the APM this is `log10(γ / (γ + unit))`, the log of the density that a community
    /// needs (equation 2 of the paper), which gives the endless high end no width.
    /// Otherwise it is `log10((γ + r) / unit)`, where `r` is 0 but for a full matrix. There it is
    /// twice the negative weight per pair, which gives no width to the low end, where only noise decides.
    pub fn position(&self, gamma: f64) -> f64 {
        let relative = gamma / self.unit;
        match self.model {
            Model::Apm => libm::log10(relative / (relative + 1.0)),
            Model::Cpm | Model::Modularity => libm::log10(relative + self.repulsion),
        }
    }
}

/// Rounds to a tenth of a decade, so that the ends of a range lie on a scan's default steps.
fn on_grid(number: f64, round: fn(f64) -> f64) -> f64 {
    let tenths = (1e6 * 10.0 * libm::log10(number)).round() / 1e6;
    libm::pow(10.0, round(tenths) / 10.0)
}

/// What a sample says of the positive weights, outliers aside.
struct Weights {
    /// Their mean.
    typical: f64,
    /// Nine in ten are at least this heavy.
    light: f64,
    heaviest: f64,
    /// The mean magnitude of all weights, with the positive ones taken as 0.
    negative: f64,
}

impl Weights {
    fn of<I>(graph: &Graph<I>) -> Self {
        let mut sample = sample_of(graph.sparse_rows().2.unwrap_or_default());
        let negative = sample.iter().map(|weight| (-weight).max(0.0) / sample.len() as f64).sum();
        sample.retain(|&weight| weight > 0.0);
        let heaviest = graph.weight_range().map(|range| range.1).filter(|&weight| weight > 0.0);
        let mut heaviest = heaviest.unwrap_or(1.0);
        if sample.is_empty() {
            return Self { typical: heaviest, light: heaviest, heaviest, negative };
        }
        sample.sort_unstable_by(f64::total_cmp);
        // "A few" is the square root of their number, which is too few to form the communities.
        let limit = OUTLIER * sample[(sample.len() - 1).saturating_sub(sample.len().isqrt())];
        if heaviest > limit {
            sample.retain(|&weight| weight <= limit);
            heaviest = sample[sample.len() - 1];
        }
        // Relative to the heaviest, equal weights have exactly their own value as their mean.
        let mean = sample.iter().map(|weight| weight / heaviest).sum::<f64>() / sample.len() as f64;
        let light = sample[sample.len() / 10];
        Self { typical: (mean * heaviest).max(light / 2.0), light, heaviest, negative }
    }
}

/// The places are drawn at random, since a fixed stride could keep step with a regular graph.
fn sample_of(weights: &[f64]) -> Vec<f64> {
    if weights.len() <= SAMPLE {
        return weights.to_vec();
    }
    let mut rng = Generator::seed_from_u64(0);
    (0..SAMPLE).map(|_| weights[rng.random_range(0..weights.len() as u64) as usize]).collect()
}
