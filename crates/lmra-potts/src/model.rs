//! The energies, in their plain form. The solvers have their own bookkeeping.

use std::fmt;
use std::str::FromStr;

use lmra_core::Partition;
use lmra_graph::Graph;

use crate::PottsError;
use crate::error::{check_gamma, check_node_count};

/// What makes a partition good: an energy `H` with a resolution `γ`. Lower is better,
/// and a higher `γ` gives smaller communities.
///
/// Below, sums run over the unordered pairs of nodes that share a community, and `w` is a
/// pair's weight. In a directed graph, a Potts model gives each pair the mean of its two directions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Model {
    /// The absolute Potts model: `H = -Σ J`, where `J` is `w` for an edge of positive weight,
    /// `γ w` for an adversarial pair (`w < 0`) and `-γ` for a pair without an edge.
    ///
    /// This is equation 1 of Ronhovde and Nussinov, *Local multiresolution order in community
    /// detection*. Edges never repel, so a complete graph of positive weights is always one community.
    #[default]
    Apm,
    /// The constant Potts model: `H = -Σ (w - γ)`, with `w = 0` for a pair without an edge.
    ///
    /// It is from Traag, Van Dooren and Nesterov 2011, *Narrow scope for resolution-limit-free
    /// community detection*, and suits similarity matrices. With signed weights and `γ = 0` it is clique partitioning.
    Cpm,
    /// Modularity, negated: `H = -Q = -Σ_c [w_c / m - γ (k_c / 2m)²]`.
    ///
    /// Community `c` holds edges of total weight `w_c`, its nodes' strengths add up to `k_c`,
    /// and all edges weigh `m`. In a directed graph the last term is `γ k_c^out k_c^in / m²`.
    /// It is Newman and Girvan's, with the resolution of Reichardt and Bornholdt 2006.
    /// It corrects for degree, so it suits graphs with strong hubs. Weights must be positive.
    Modularity,
}

impl Model {
    /// Returns the energy of `partition` at the resolution `gamma`.
    ///
    /// Takes O(nodes + edges) time and O(communities) memory.
    ///
    /// # Errors
    /// If `partition` and `graph` differ in node count, if `gamma` is negative or not finite,
    /// if the energy overflows, or for modularity with negative weights.
    ///
    /// ```
    /// use lmra_core::Partition;
    /// use lmra_graph::Graph;
    /// use lmra_potts::Model;
    ///
    /// // Two edges attract, and the one missing edge repels.
    /// let path = Graph::from_edges([(0, 1), (1, 2)])?;
    /// assert_eq!(Model::Apm.energy(&path, &Partition::from(vec![0, 0, 0]), 0.5)?, -1.5);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn energy<I>(
        self,
        graph: &Graph<I>,
        partition: &Partition,
        gamma: f64,
    ) -> Result<f64, PottsError> {
        check_gamma(gamma)?;
        check_node_count(graph.node_count(), partition.node_count())?;
        self.check_graph(graph)?;
        let graph = graph.indexed();
        let energy = match self {
            Self::Modularity => 0.0 - modularity(&graph, partition, gamma),
            Self::Apm | Self::Cpm => self.potts_energy(&graph, partition, gamma),
        };
        if energy.is_finite() { Ok(energy) } else { Err(PottsError::EnergyOverflow(gamma)) }
    }

    pub(crate) fn check_graph<I>(self, graph: &Graph<I>) -> Result<(), PottsError> {
        let signed = graph.weight_range().is_some_and(|(lowest, _)| lowest < 0.0);
        if self == Self::Modularity && signed { Err(PottsError::SignedModularity) } else { Ok(()) }
    }

    fn potts_energy(self, graph: &Graph, partition: &Partition, gamma: f64) -> f64 {
        let labels = partition.labels();
        let share = if graph.is_directed() { 0.5 } else { 1.0 };
        let mut repelling: f64 =
            partition.sizes().iter().map(|&n| f64::from(n) * f64::from(n - 1) / 2.0).sum();
        let mut attraction = 0.0;
        for edge in graph
            .edges()
            .filter(|edge| labels[edge.source as usize] == labels[edge.target as usize])
        {
            match self {
                Self::Apm if edge.weight < 0.0 => repelling -= share * (1.0 + edge.weight),
                Self::Apm => {
                    repelling -= share;
                    attraction += share * edge.weight;
                }
                _ => attraction += share * edge.weight,
            }
        }
        gamma * repelling - attraction
    }
}

fn modularity(graph: &Graph, partition: &Partition, gamma: f64) -> f64 {
    let mut strengths = vec![[0.0; 2]; partition.community_count()];
    let mut inside = 0.0;
    for edge in graph.edges() {
        let share = edge.weight / graph.total_weight();
        let [from, to] =
            [edge.source, edge.target].map(|node| partition.labels()[node as usize] as usize);
        strengths[from][0] += share;
        strengths[to][1] += share;
        inside += if from == to { share } else { 0.0 };
    }
    let expected = |&[outgoing, incoming]: &[f64; 2]| {
        if graph.is_directed() {
            outgoing * incoming
        } else {
            ((outgoing + incoming) / 2.0).powi(2)
        }
    };
    inside - gamma * strengths.iter().map(expected).sum::<f64>()
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Apm => "apm",
            Self::Cpm => "cpm",
            Self::Modularity => "modularity",
        })
    }
}

impl FromStr for Model {
    type Err = PottsError;

    fn from_str(name: &str) -> Result<Self, PottsError> {
        [Self::Apm, Self::Cpm, Self::Modularity]
            .into_iter()
            .find(|model| model.to_string().eq_ignore_ascii_case(name))
            .ok_or_else(|| PottsError::UnknownModel(name.to_owned()))
    }
}
