//! The neighbour graph of a cloud of points.

mod neighbours;
mod weighting;

use lmra_core::Partition;

use crate::checks::{check, check_memory, check_node_count};
use crate::random::Random;
use crate::{GenerateError, Planted};
pub use weighting::Weighting;

/// How the points of a [`Cloud`] are spread. The widest axis has a standard deviation of 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// Normal, and alike in every direction.
    #[default]
    Gaussian,
    /// Normal, with a variance of `1 / i` along axis `i`, as principal components have.
    Stretched,
    /// Even within a cube.
    Uniform,
}

impl Shape {
    fn draw(self, axis: usize, random: &mut Random) -> f64 {
        match self {
            Self::Gaussian => random.normal(),
            Self::Stretched => random.normal() / libm::sqrt(axis as f64 + 1.0),
            Self::Uniform => (random.unit() - 0.5) * libm::sqrt(12.0),
        }
    }
}

/// Generates the nearest-neighbour graph of a cloud of points. One cloud has no communities;
/// a mixture of several [`groups`](Self::groups) has those.
///
/// ```
/// use lmra_generate::{Cloud, Weighting};
///
/// let cells = Cloud::new().node_count(300).groups(3).weighting(Weighting::Umap).generate()?;
/// assert_eq!(cells.partition().sizes(), [100; 3]);
/// assert!(cells.mixing() < 0.05);
/// # Ok::<(), lmra_generate::GenerateError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Cloud {
    node_count: usize,
    dimensions: usize,
    shape: Shape,
    neighbours: usize,
    weighting: Weighting,
    groups: usize,
    separation: f64,
    seed: u64,
}

impl Default for Cloud {
    fn default() -> Self {
        Self {
            node_count: 1000,
            dimensions: 10,
            shape: Shape::default(),
            neighbours: 15,
            weighting: Weighting::default(),
            groups: 1,
            separation: 6.0,
            seed: 0,
        }
    }
}

impl Cloud {
    /// 1,000 points of one Gaussian in 10 dimensions, each joined to 15 neighbours, with seed 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of points.
    pub fn node_count(self, node_count: usize) -> Self {
        Self { node_count, ..self }
    }

    /// The number of coordinates of each point.
    pub fn dimensions(self, dimensions: usize) -> Self {
        Self { dimensions, ..self }
    }

    /// How each group's points are spread.
    pub fn shape(self, shape: Shape) -> Self {
        Self { shape, ..self }
    }

    /// The neighbours of each point, by Euclidean distance. As in scanpy and Seurat, their
    /// weightings count the point itself as one.
    pub fn neighbours(self, neighbours: usize) -> Self {
        Self { neighbours, ..self }
    }

    /// How neighbours become edges.
    pub fn weighting(self, weighting: Weighting) -> Self {
        Self { weighting, ..self }
    }

    /// Mixes so many clouds of equal size; the default is 1.
    pub fn groups(self, groups: usize) -> Self {
        Self { groups, ..self }
    }

    /// The distance between any two groups' centres, in standard deviations; the default is 6.
    /// With more groups than dimensions, the centres lie on a cubic grid of this spacing.
    pub fn separation(self, separation: f64) -> Self {
        Self { separation, ..self }
    }

    /// The seed of the points.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Finds the exact neighbours, in the current rayon pool. That takes O(points² · dimensions)
    /// time at most, and memory for the points and the edges.
    ///
    /// # Errors
    /// If a parameter is out of range, or the graph would not fit in memory.
    pub fn generate(&self) -> Result<Planted, GenerateError> {
        self.check()?;
        let mut random = Random::new(self.seed);
        let labels = random.even_labels(self.node_count, self.groups);
        let mut values = vec![0.0; self.node_count * self.dimensions];
        for axis in 0..self.dimensions {
            for (point, &group) in values.chunks_mut(self.dimensions).zip(&labels) {
                point[axis] = self.centre(group, axis) + self.shape.draw(axis, &mut random);
            }
        }
        let others = self.weighting.others(self.neighbours);
        let nearest = neighbours::nearest(&values, self.dimensions, others)?;
        Ok(Planted::new(
            self.weighting.graph(&nearest)?,
            Vec::new(),
            Partition::from_labels(labels),
        ))
    }

    fn centre(&self, group: usize, axis: usize) -> f64 {
        if self.groups <= self.dimensions {
            return if axis == group { self.separation / std::f64::consts::SQRT_2 } else { 0.0 };
        }
        let holds_all = |side: &usize| side.saturating_pow(self.dimensions as u32) >= self.groups;
        let side = (2..self.groups).find(holds_all).unwrap_or(self.groups);
        self.separation * (group / side.saturating_pow(axis as u32) % side) as f64
    }

    fn check(&self) -> Result<(), GenerateError> {
        let [nodes, dimensions, neighbours] =
            [self.node_count, self.dimensions, self.neighbours].map(|count| count as f64);
        check_node_count(nodes)?;
        check("number of dimensions", dimensions, 1.0..=100_000.0, "")?;
        let why = " (below the node count)";
        check("number of neighbours", neighbours, 2.0..=nodes - 1.0, why)?;
        check("number of groups", self.groups as f64, 1.0..=nodes, " (the node count)")?;
        check("separation", self.separation, 0.0..=1e6, "")?;
        let edges = nodes * neighbours;
        check_memory(edges, 56.0 * edges + 16.0 * nodes * dimensions)
    }
}
