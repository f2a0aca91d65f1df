//! Energies of the user's own.

use std::cell::Cell;

use lmra_graph::Graph;

use crate::PottsError;
use crate::pairs::pairs_with;
use crate::problem::Problem;

/// An energy of your own, which every [`Algorithm`](crate::Algorithm) can lower:
///
/// `H = γ Σ m_i m_j - Σ (a_e + γ b_e)`
///
/// The first sum runs over the unordered pairs of nodes that share a community, and the second
/// over the edges inside communities. So every pair repels with the product of its masses `m`,
/// and an edge adds an attraction `a` and takes `b` off that repulsion. The constant Potts model
/// has `a = w`, `b = 0` and `m = 1`; for positive weights, the absolute one differs by `b = 1`.
///
/// Hand it to [`PottsOptions::prepare_energy`](crate::PottsOptions::prepare_energy). Here an edge
/// counts for more with each triangle that it closes:
///
/// ```
/// use lmra_core::{Run, Solver};
/// use lmra_graph::Graph;
/// use lmra_potts::{PairEnergy, PottsOptions};
///
/// struct Triangles<'a>(&'a Graph);
///
/// impl PairEnergy for Triangles<'_> {
///     fn attraction(&self, source: u32, target: u32, weight: f64) -> f64 {
///         let (ours, theirs) = (self.0.neighbors(source), self.0.neighbors(target));
///         let shared = ours.iter().filter(|node| theirs.binary_search(node).is_ok()).count();
///         weight * (1 + shared) as f64
///     }
/// }
///
/// let bow_tie = Graph::from_edges([(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)])?;
/// let solver = PottsOptions::new().prepare_energy(&bow_tie, &Triangles(&bow_tie))?;
/// let solution = solver.solve(&1.5, &Run::new(7))?;
/// assert_eq!(solution.partition().labels(), [0, 0, 0, 1, 1, 1]);
/// assert_eq!(solution.energy(), Some(6.0 * (1.5 - 2.0)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait PairEnergy {
    /// An edge's `a`, of either sign. An undirected edge comes with `source < target`, and the
    /// two directions of a directed pair add. The same edge must always get the same answer.
    fn attraction(&self, source: u32, target: u32, weight: f64) -> f64;

    /// An edge's `b`, of either sign; by default 0.
    fn relief(&self, source: u32, target: u32, weight: f64) -> f64 {
        let _ = (source, target, weight);
        0.0
    }

    /// A node's `m`, which is 0 or more; by default 1.
    fn mass(&self, node: u32) -> f64 {
        let _ = node;
        1.0
    }
}

pub(crate) fn lay_out(
    graph: &Graph,
    energy: &impl PairEnergy,
) -> Result<Problem<f64, f64>, PottsError> {
    let fault = Cell::new(None);
    let note = |error| fault.set(fault.take().or(Some(error)));
    let terms = |source, target, weight| {
        let terms =
            (energy.attraction(source, target, weight), energy.relief(source, target, weight));
        if !(terms.0.is_finite() && terms.1.is_finite()) {
            note(PottsError::InvalidEdgeTerm(source, target));
        }
        terms
    };
    let problem = Problem::listed((0..graph.node_count() as u32).map(|node| {
        let mass = energy.mass(node);
        if !(mass.is_finite() && mass >= 0.0) {
            note(PottsError::InvalidMass(node, mass));
        }
        (mass, pairs_with(graph, node, terms))
    }));
    fault.take().map_or(Ok(problem), Err)
}
