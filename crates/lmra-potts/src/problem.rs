//! A graph and a model, laid out for the move kernel.

use lmra_graph::Graph;

use crate::error::check_gamma;
use crate::kernel::Flow;
use crate::kernel::{Level, Mass, Weight};
use crate::pairs::{Pair, mass_of, pairs_of};
use crate::{Model, PottsError};

/// All that does not depend on the resolution.
#[derive(Debug)]
pub(crate) struct Problem<W, M> {
    rows: Rows,
    /// Each arc's `a` and `b` of [`Pair`]; empty if all are alike.
    a: Vec<W>,
    b: Vec<W>,
    masses: Vec<M>,
    /// The terms of one unit of weight in the kernel.
    unit: Pair,
    /// The repulsion, per unit of γ, of one unit of the product of masses.
    repulsion: f64,
    /// What a node's product with itself adds to that of its community, if the model leaves it out.
    self_product: f64,
    /// The sums of `|a|`, and of `|b|` and all repulsion: they bound every energy.
    magnitude: (f64, f64),
}

#[derive(Debug)]
enum Rows {
    Shared(Graph),
    Owned { offsets: Vec<usize>, targets: Vec<u32> },
}

impl Rows {
    fn parts(&self) -> (&[usize], &[u32]) {
        match self {
            Self::Shared(graph) => (graph.sparse_rows().0, graph.sparse_rows().1),
            Self::Owned { offsets, targets } => (offsets, targets),
        }
    }
}

/// Turns the kernel's totals into an energy.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tariff {
    gamma: f64,
    unit: Pair,
    repulsion: f64,
    self_products: f64,
}

impl Tariff {
    /// The repulsion in the kernel's units, kept finite where links weigh next to nothing.
    pub(crate) fn lambda(self) -> f64 {
        let repulsion = self.gamma * self.repulsion;
        (repulsion / self.unit.weight(self.gamma)).min(repulsion.max(1e200))
    }

    /// `links` is the weight inside communities, and `products` the sum of their squared masses.
    pub(crate) fn energy(self, links: f64, products: f64) -> f64 {
        let repelling =
            self.repulsion * (products - self.self_products) / 2.0 - self.unit.b * links;
        self.gamma * repelling - self.unit.a * links
    }
}

impl Problem<u32, u32> {
    /// The fast case: an undirected graph with one positive weight, whose sums fit 32 bits.
    pub(crate) fn uniform(graph: &Graph, model: Model) -> Option<Self> {
        let (lowest, highest) = graph.weight_range().unwrap_or((1.0, 1.0));
        let edges = graph.edge_count();
        if graph.is_directed()
            || lowest != highest
            || lowest < 0.0
            || u32::try_from(2 * edges).is_err()
        {
            return None;
        }
        let (nodes, edges) = (graph.node_count(), edges.max(1) as f64);
        let (a, b, repulsion, masses) = match model {
            Model::Apm => (lowest, 1.0, 1.0, vec![1; nodes]),
            Model::Cpm => (lowest, 0.0, 1.0, vec![1; nodes]),
            Model::Modularity => {
                let degrees = (0..nodes as u32).map(|node| graph.neighbors(node).len() as u32);
                (1.0 / edges, 0.0, 0.5 / (edges * edges), degrees.collect())
            }
        };
        Some(Self {
            rows: Rows::Shared(graph.clone()),
            a: Vec::new(),
            b: Vec::new(),
            masses,
            unit: Pair { other: 0, a, b },
            repulsion,
            self_product: self_product(model),
            magnitude: (a * edges, nodes as f64 * nodes as f64),
        })
    }
}

impl<M: Mass> Problem<f64, M> {
    /// Any graph.
    pub(crate) fn general(graph: &Graph, model: Model, mass: impl Fn(Flow) -> M) -> Self {
        Self::induced(graph, model, 0..graph.node_count() as u32, Some, mass)
    }

    /// The part of a graph among `nodes`, whose positions `position` gives.
    pub(crate) fn induced(
        graph: &Graph,
        model: Model,
        nodes: impl Iterator<Item = u32>,
        position: impl Fn(u32) -> Option<u32>,
        mass: impl Fn(Flow) -> M,
    ) -> Self {
        let (mut offsets, mut targets) = (vec![0], Vec::new());
        let (mut a, mut b, mut masses) = (Vec::new(), Vec::new(), Vec::new());
        for node in nodes {
            for pair in pairs_of(graph, model, node) {
                let Some(target) = position(pair.other) else { continue };
                targets.push(target);
                a.push(pair.a);
                b.extend((model == Model::Apm).then_some(pair.b));
            }
            offsets.push(targets.len());
            masses.push(mass(mass_of(graph, model, node)));
        }
        let per_pair = |terms: &[f64]| terms.iter().map(|term| term.abs() / 2.0).sum::<f64>();
        Self {
            rows: Rows::Owned { offsets, targets },
            magnitude: (per_pair(&a), per_pair(&b) + (masses.len() as f64).powi(2)),
            a,
            b,
            masses,
            unit: Pair { other: 0, a: 1.0, b: 0.0 },
            repulsion: 1.0,
            self_product: self_product(model),
        }
    }
}

fn self_product(model: Model) -> f64 {
    if model == Model::Modularity { 0.0 } else { 1.0 }
}

impl<W: Weight, M: Mass> Problem<W, M> {
    pub(crate) fn node_count(&self) -> usize {
        self.masses.len()
    }

    /// The resolution at which the whole graph as one community has energy 0, if there is one.
    pub(crate) fn neutral_gamma(&self) -> Option<f64> {
        let total = |terms: &[W]| terms.iter().map(|term| term.to_f64() / 2.0).sum::<f64>();
        let units =
            if self.a.is_empty() { self.rows.parts().1.len() as f64 / 2.0 } else { total(&self.a) };
        let mut mass = M::default();
        self.masses.iter().for_each(|&node| mass += node);
        let products = mass.times(mass) - self.self_product * self.node_count() as f64;
        let repelling = self.repulsion * products / 2.0 - self.unit.b * units - total(&self.b);
        Some((self.unit.a * units / repelling).max(0.0)).filter(|gamma| gamma.is_finite())
    }

    pub(crate) fn tariff(&self, gamma: f64) -> Tariff {
        Tariff {
            gamma,
            unit: self.unit,
            repulsion: self.repulsion,
            self_products: self.self_product * self.node_count() as f64,
        }
    }

    /// The problem at one resolution. Weights that depend on it are written to `buffer`.
    pub(crate) fn at<'a>(
        &'a self,
        gamma: f64,
        pinned: &'a [bool],
        buffer: &'a mut Vec<W>,
    ) -> Result<(Level<'a, W, M>, Tariff), PottsError> {
        check_gamma(gamma)?;
        // The kernel meets every pair from both sides, and adds up to two such sums.
        if !(4.0 * (self.magnitude.0 + gamma * self.magnitude.1)).is_finite() {
            return Err(PottsError::EnergyOverflow(gamma));
        }
        let (offsets, targets) = self.rows.parts();
        buffer.clear();
        buffer.extend(
            self.a.iter().zip(&self.b).map(|(a, b)| W::from_f64(a.to_f64() + gamma * b.to_f64())),
        );
        let weights = if self.b.is_empty() { &self.a } else { &*buffer };
        let tariff = self.tariff(gamma);
        let lambda = tariff.lambda();
        Ok((Level { offsets, targets, weights, masses: &self.masses, pinned, lambda }, tariff))
    }
}
