//! A graph and a model, laid out for the move kernel.

use std::ops::Range;

use lmra_graph::Graph;

use crate::error::check_gamma;
use crate::kernel::Flow;
use crate::kernel::{Level, Mass, Weight};
use crate::pairs::{Pair, mass_of, pairs_of};
use crate::{Model, PottsError};

/// Weights in this range can be divided by their total without overflow.
const PLAIN: Range<f64> = 1e-100..1e100;

/// All that does not depend on the resolution.
#[derive(Debug)]
pub(crate) struct Problem<W, M> {
    rows: Rows,
    /// Each arc's `a` and `b` of [`Pair`], unless the rows are shared.
    a: Vec<W>,
    b: Vec<W>,
    /// The `b` of every arc, where the shared weights are their `a`.
    common_b: f64,
    /// Whether any pair is adversarial.
    signed: bool,
    masses: Vec<M>,
    /// The terms of one unit of weight in the kernel.
    unit: Pair,
    /// The repulsion, per unit of γ, of one unit of the product of masses.
    repulsion: f64,
    /// What the nodes' products with themselves add up to, if the model leaves them out.
    self_products: f64,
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
pub(crate) struct Coefficients {
    gamma: f64,
    unit: Pair,
    repulsion: f64,
    self_products: f64,
}

impl Coefficients {
    /// The repulsion in the kernel's units, kept finite where links weigh next to nothing.
    pub(crate) fn lambda(self) -> f64 {
        let repulsion = self.gamma * self.repulsion;
        (repulsion / self.unit.weight(self.gamma)).min(repulsion.max(1e200))
    }

    /// By how much this weight lowers the energy, if it comes to lie inside communities.
    pub(crate) fn attraction(self, links: f64) -> f64 {
        self.unit.weight(self.gamma) * links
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
        Self::uniform_on(graph, model, 0..graph.node_count() as u32, || Rows::Shared(graph.clone()))
    }

    /// The part of such a graph among `nodes`, whose positions `position` gives.
    pub(crate) fn uniform_part(
        graph: &Graph,
        model: Model,
        nodes: impl ExactSizeIterator<Item = u32> + Clone,
        position: impl Fn(u32) -> Option<u32>,
    ) -> Option<Self> {
        Self::uniform_on(graph, model, nodes.clone(), || {
            let (mut offsets, mut targets) = (vec![0], Vec::new());
            for node in nodes {
                targets.extend(graph.neighbors(node).iter().filter_map(|&other| position(other)));
                offsets.push(targets.len());
            }
            Rows::Owned { offsets, targets }
        })
    }

    fn uniform_on(
        graph: &Graph,
        model: Model,
        members: impl ExactSizeIterator<Item = u32>,
        rows: impl FnOnce() -> Rows,
    ) -> Option<Self> {
        let (lowest, highest) = graph.weight_range().unwrap_or((1.0, 1.0));
        let edges = graph.edge_count();
        if graph.is_directed()
            || lowest != highest
            || lowest < 0.0
            || u32::try_from(2 * edges).is_err()
        {
            return None;
        }
        let (nodes, edges) = (members.len(), edges.max(1) as f64);
        let (a, b, repulsion, masses) = match model {
            Model::Apm => (lowest, 1.0, 1.0, vec![1; nodes]),
            Model::Cpm => (lowest, 0.0, 1.0, vec![1; nodes]),
            Model::Modularity => {
                let degrees = members.map(|node| graph.neighbors(node).len() as u32);
                (1.0 / edges, 0.0, 0.5 / (edges * edges), degrees.collect())
            }
        };
        Some(Self {
            rows: rows(),
            a: Vec::new(),
            b: Vec::new(),
            common_b: 0.0,
            signed: false,
            masses,
            unit: Pair { other: 0, a, b },
            repulsion,
            self_products: self_products(model, nodes),
            magnitude: (a * edges, nodes as f64 * nodes as f64),
        })
    }
}

impl Problem<f64, f64> {
    /// An undirected graph whose weights the kernel can read where they lie.
    pub(crate) fn weighted(graph: &Graph, model: Model) -> Option<Self> {
        let (lowest, highest) = graph.weight_range()?;
        let (nodes, edges) = (graph.node_count(), graph.edge_count() as f64);
        let heaviest = highest.max(-lowest);
        let is_plain = graph.is_weighted() && !graph.is_directed() && PLAIN.contains(&heaviest);
        if !is_plain || (model == Model::Apm && lowest < 0.0) {
            return None;
        }
        let (a, repulsion, masses) = if model == Model::Modularity {
            let per_total = graph.total_weight().recip();
            let strength = |node| graph.outgoing(node).map(|arc| arc.1).sum::<f64>() * per_total;
            (per_total, 0.5, (0..nodes as u32).map(strength).collect())
        } else {
            (1.0, 1.0, vec![1.0; nodes])
        };
        Some(Self {
            rows: Rows::Shared(graph.clone()),
            a: Vec::new(),
            b: Vec::new(),
            common_b: if model == Model::Apm { 1.0 } else { 0.0 },
            signed: lowest < 0.0,
            masses,
            unit: Pair { other: 0, a, b: 0.0 },
            repulsion,
            self_products: self_products(model, nodes),
            magnitude: (a * heaviest * edges, nodes as f64 * nodes as f64),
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
        let rows = nodes.map(|node| {
            let pairs = pairs_of(graph, model, node)
                .filter_map(|pair| Some(Pair { other: position(pair.other)?, ..pair }));
            (mass(mass_of(graph, model, node)), pairs)
        });
        let problem = Self::listed(rows);
        Self { self_products: self_products(model, problem.node_count()), ..problem }
    }

    /// Takes each node's mass and its pairs, in rising order. Each pair must come from both sides.
    pub(crate) fn listed(rows: impl Iterator<Item = (M, impl Iterator<Item = Pair>)>) -> Self {
        let (mut offsets, mut targets) = (vec![0], Vec::new());
        let (mut a, mut b, mut masses) = (Vec::new(), Vec::new(), Vec::new());
        let (mut total, mut self_products) = (M::default(), 0.0);
        for (mass, pairs) in rows {
            for pair in pairs {
                if pair.b != 0.0 {
                    b.resize(a.len(), 0.0);
                    b.push(pair.b);
                }
                targets.push(pair.other);
                a.push(pair.a);
            }
            offsets.push(targets.len());
            masses.push(mass);
            total += mass;
            self_products += mass.times(mass);
        }
        if !b.is_empty() {
            b.resize(a.len(), 0.0);
        }
        let per_pair = |terms: &[f64]| terms.iter().map(|term| term.abs() / 2.0).sum::<f64>();
        Self {
            rows: Rows::Owned { offsets, targets },
            magnitude: (per_pair(&a), per_pair(&b) + total.times(total)),
            signed: a.iter().any(|&a| a <= 0.0) || b.iter().any(|&b| b < 0.0),
            a,
            b,
            common_b: 0.0,
            masses,
            unit: Pair { other: 0, a: 1.0, b: 0.0 },
            repulsion: 1.0,
            self_products,
        }
    }
}

/// Modularity counts each node as a pair with itself, and the Potts models do not.
fn self_products(model: Model, nodes: usize) -> f64 {
    if model == Model::Modularity { 0.0 } else { nodes as f64 }
}

impl<W: Weight, M: Mass> Problem<W, M> {
    pub(crate) fn node_count(&self) -> usize {
        self.masses.len()
    }

    pub(crate) fn arc_count(&self) -> usize {
        self.rows.parts().1.len()
    }

    pub(crate) fn has_fixed_weights(&self) -> bool {
        self.b.is_empty() && self.common_b == 0.0
    }

    fn stored_weights(&self) -> &[W] {
        match &self.rows {
            Rows::Shared(graph) => W::borrow(graph.sparse_rows().2.unwrap_or_default()),
            Rows::Owned { .. } => &self.a,
        }
    }

    /// The resolution at which the whole graph as one community has energy 0, if there is one.
    pub(crate) fn neutral_gamma(&self) -> Option<f64> {
        let total = |terms: &[W]| terms.iter().map(|term| term.to_f64() / 2.0).sum::<f64>();
        let (weights, pairs) = (self.stored_weights(), self.arc_count() as f64 / 2.0);
        let units = if weights.is_empty() { pairs } else { total(weights) };
        let spared = self.unit.b * units + self.common_b * pairs + total(&self.b);
        let mut mass = M::default();
        self.masses.iter().for_each(|&node| mass += node);
        let products = mass.times(mass) - self.self_products;
        let repelling = self.repulsion * products / 2.0 - spared;
        Some((self.unit.a * units / repelling).max(0.0)).filter(|gamma| gamma.is_finite())
    }

    pub(crate) fn coefficients(&self, gamma: f64) -> Coefficients {
        Coefficients {
            gamma,
            unit: self.unit,
            repulsion: self.repulsion,
            self_products: self.self_products,
        }
    }

    /// The problem at one resolution. Weights that depend on it are written to `buffer`.
    pub(crate) fn at<'a>(
        &'a self,
        gamma: f64,
        pinned: &'a [bool],
        buffer: &'a mut Vec<W>,
    ) -> Result<(Level<'a, W, M>, Coefficients), PottsError> {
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
        let weights = if self.b.is_empty() { self.stored_weights() } else { &*buffer };
        let (shift, signed, masses) =
            (W::from_f64(gamma * self.common_b), self.signed, &self.masses);
        let coefficients = self.coefficients(gamma);
        let lambda = coefficients.lambda();
        Ok((
            Level {
                offsets,
                targets,
                weights,
                shift,
                signed,
                masses,
                pinned,
                lambda,
                original_arc_count: targets.len(),
            },
            coefficients,
        ))
    }
}
