//! The parameters of each generator.

use clap::Args;
use lmra::generate::{
    Cloud, Correlations, Lattice, Lfr, RandomGraph, Shape, SmallWorld, Weighting,
};

use crate::flags::{With, values};

const SHAPES: [(&str, Shape); 3] =
    [("gaussian", Shape::Gaussian), ("stretched", Shape::Stretched), ("uniform", Shape::Uniform)];

const WEIGHTINGS: [(&str, Weighting); 3] =
    [("plain", Weighting::Plain), ("umap", Weighting::Umap), ("snn", Weighting::SharedNeighbours)];

#[derive(Args, Debug)]
pub(in crate::commands) struct LfrFlags {
    /// The number of nodes [default: 1000]
    #[arg(long, value_name = "N", value_parser = values::count)]
    nodes: Option<usize>,
    /// The share of each node's edges that leave its community [default: 0.3]
    #[arg(long, value_name = "SHARE", value_parser = values::finite)]
    mixing: Option<f64>,
    /// The mean degree [default: 20]
    #[arg(long, value_name = "K", value_parser = values::finite)]
    mean_degree: Option<f64>,
    /// The largest degree [default: 2.5 times the mean]
    #[arg(long, value_name = "K", value_parser = values::count)]
    max_degree: Option<usize>,
    /// Degree k has a probability proportional to k^-X [default: 2]
    #[arg(long, value_name = "X", value_parser = values::finite)]
    degree_exponent: Option<f64>,
    /// The smallest community [default: from the degrees]
    #[arg(long, value_name = "NODES", value_parser = values::count)]
    min_size: Option<usize>,
    /// The largest community [default: from the degrees]
    #[arg(long, value_name = "NODES", value_parser = values::count)]
    max_size: Option<usize>,
    /// Community size n has a probability proportional to n^-X [default: 1]
    #[arg(long, value_name = "X", value_parser = values::finite)]
    size_exponent: Option<f64>,
}

impl LfrFlags {
    pub(super) fn generator(&self) -> Lfr {
        Lfr::new()
            .with(self.nodes, Lfr::node_count)
            .with(self.mixing, Lfr::mixing)
            .with(self.mean_degree, Lfr::mean_degree)
            .with(self.max_degree, Lfr::max_degree)
            .with(self.degree_exponent, Lfr::degree_exponent)
            .with(self.min_size, Lfr::min_community_size)
            .with(self.max_size, Lfr::max_community_size)
            .with(self.size_exponent, Lfr::size_exponent)
    }
}

#[derive(Args, Debug)]
pub(in crate::commands) struct CloudFlags {
    /// The number of points [default: 1000]
    #[arg(long, value_name = "N", value_parser = values::count)]
    nodes: Option<usize>,
    /// The coordinates of each point [default: 10]
    #[arg(long, value_name = "D", value_parser = values::count)]
    dimensions: Option<usize>,
    /// How the points are spread; stretched has the variance 1/i along axis i
    #[arg(long, default_value = "gaussian", ignore_case = true, value_parser = values::one_of(SHAPES))]
    shape: Shape,
    /// The neighbours of each point; umap and snn count the point itself [default: 15]
    #[arg(long, alias = "neighbors", value_name = "K", value_parser = values::count)]
    neighbours: Option<usize>,
    /// No weights, UMAP's as scanpy makes them, or shared neighbours as Seurat does
    #[arg(long, default_value = "plain", ignore_case = true, value_parser = values::one_of(WEIGHTINGS))]
    weights: Weighting,
    /// Mix this many clouds of equal size [default: 1, which has no communities]
    #[arg(long, value_name = "N", value_parser = values::count)]
    groups: Option<usize>,
    /// The standard deviations between the groups' centres [default: 6]
    #[arg(long, value_name = "SD", requires = "groups", value_parser = values::finite)]
    separation: Option<f64>,
}

impl CloudFlags {
    pub(super) fn generator(&self) -> Cloud {
        (Cloud::new().shape(self.shape).weighting(self.weights))
            .with(self.nodes, Cloud::node_count)
            .with(self.dimensions, Cloud::dimensions)
            .with(self.neighbours, Cloud::neighbours)
            .with(self.groups, Cloud::groups)
            .with(self.separation, Cloud::separation)
    }
}

#[derive(Args, Debug)]
pub(in crate::commands) struct CorrelationFlags {
    /// The number of variables [default: 60]
    #[arg(long, value_name = "N", value_parser = values::count)]
    nodes: Option<usize>,
    /// The observations of each variable [default: 80]
    #[arg(long, value_name = "N", value_parser = values::count)]
    samples: Option<usize>,
    /// Plant this many blocks of equal size [default: none]
    #[arg(long, value_name = "N", value_parser = values::count)]
    blocks: Option<usize>,
    /// The true correlation within a block [default: 0.5]
    #[arg(long, value_name = "R", requires = "blocks", value_parser = values::finite)]
    correlation: Option<f64>,
}

impl CorrelationFlags {
    pub(super) fn generator(&self) -> Correlations {
        Correlations::new()
            .with(self.nodes, Correlations::node_count)
            .with(self.samples, Correlations::samples)
            .with(self.blocks, Correlations::blocks)
            .with(self.correlation, Correlations::correlation)
    }
}

#[derive(Args, Debug)]
pub(in crate::commands) struct LatticeFlags {
    /// The nodes along each axis [default: 30]
    #[arg(long, value_name = "N", value_parser = values::count)]
    side: Option<usize>,
    /// The number of axes [default: 2]
    #[arg(long, value_name = "D", value_parser = values::count)]
    dimensions: Option<usize>,
    /// Join opposite faces, as in a torus
    #[arg(long)]
    periodic: bool,
}

impl LatticeFlags {
    pub(super) fn generator(&self) -> Lattice {
        (Lattice::new().periodic(self.periodic))
            .with(self.side, Lattice::side)
            .with(self.dimensions, Lattice::dimensions)
    }
}

#[derive(Args, Debug)]
pub(in crate::commands) struct SmallWorldFlags {
    /// The number of nodes [default: 1000]
    #[arg(long, value_name = "N", value_parser = values::count)]
    nodes: Option<usize>,
    /// Each node's neighbours on the ring, an even number [default: 10]
    #[arg(long, alias = "neighbors", value_name = "K", value_parser = values::count)]
    neighbours: Option<usize>,
    /// The probability that an edge is moved [default: 0.1]
    #[arg(long, value_name = "P", value_parser = values::finite)]
    rewiring: Option<f64>,
}

impl SmallWorldFlags {
    pub(super) fn generator(&self) -> SmallWorld {
        SmallWorld::new()
            .with(self.nodes, SmallWorld::node_count)
            .with(self.neighbours, SmallWorld::neighbours)
            .with(self.rewiring, SmallWorld::rewiring)
    }
}

#[derive(Args, Debug)]
pub(in crate::commands) struct RandomFlags {
    /// The number of nodes [default: 1000]
    #[arg(long, value_name = "N", value_parser = values::count)]
    nodes: Option<usize>,
    /// The mean degree [default: 10]
    #[arg(long, value_name = "K", value_parser = values::finite)]
    mean_degree: Option<f64>,
    /// Make hubs: the degrees get a tail like k^-X [default: all pairs are equally likely]
    #[arg(long, value_name = "X", value_parser = values::finite)]
    degree_exponent: Option<f64>,
}

impl RandomFlags {
    pub(super) fn generator(&self) -> RandomGraph {
        RandomGraph::new()
            .with(self.nodes, RandomGraph::node_count)
            .with(self.mean_degree, RandomGraph::mean_degree)
            .with(self.degree_exponent, RandomGraph::degree_exponent)
    }
}
