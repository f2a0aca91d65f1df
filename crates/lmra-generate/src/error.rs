//! Why a graph could not be generated.

use lmra_graph::GraphError;
use lmra_neighbors::TableError;

/// Parameters that no graph can meet. Each message names the conflict and a way out.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// A parameter is outside its own range, or the one that another parameter leaves it.
    #[error("the {parameter} must be {expected}, but is {}", brief(*found))]
    #[non_exhaustive]
    OutOfRange {
        /// The parameter, in words.
        parameter: &'static str,
        /// The values that it may take.
        expected: String,
        /// The value given.
        found: f64,
    },
    /// The largest community cannot hold a node's internal edges.
    #[error(
        "a node of degree {degree} keeps {internal} edges inside its community at mixing {mixing}, \
         but no community can have more than {size} nodes; allow larger communities, \
         lower the degree or raise the mixing"
    )]
    #[non_exhaustive]
    CommunitiesTooSmall {
        /// The largest degree.
        degree: usize,
        /// The internal edges of a node with that degree.
        internal: usize,
        /// The mixing asked for.
        mixing: f64,
        /// The largest possible community.
        size: usize,
    },
    /// Too few nodes lie outside a community for a node's external edges.
    #[error(
        "a node of degree {degree} sends {external} edges out of its community at mixing {mixing}, \
         but only {outside} nodes lie outside the largest community; make the communities smaller, \
         or lower the degree or the mixing"
    )]
    #[non_exhaustive]
    CommunitiesTooLarge {
        /// The largest degree.
        degree: usize,
        /// The external edges of a node with that degree.
        external: usize,
        /// The mixing asked for.
        mixing: f64,
        /// The nodes outside the largest community.
        outside: usize,
    },
    /// Edges must leave their community, yet there is only one.
    #[error(
        "mixing {mixing} needs edges between communities, but {node_count} nodes make only one \
         community of {size} or more; allow smaller communities, add nodes or set the mixing to 0"
    )]
    #[non_exhaustive]
    OneCommunity {
        /// The mixing asked for.
        mixing: f64,
        /// The nodes asked for.
        node_count: usize,
        /// The smallest possible community.
        size: usize,
    },
    /// No community sizes within the bounds add up to the node count.
    #[error(
        "{node_count} nodes cannot be split into communities of {smallest} to {largest}, the sizes \
         that the bounds, degree and mixing leave; widen the bounds or change the node count"
    )]
    #[non_exhaustive]
    SizesDoNotAddUp {
        /// The nodes asked for.
        node_count: usize,
        /// The smallest possible community.
        smallest: usize,
        /// The largest possible community.
        largest: usize,
    },
    /// The degrees drawn do not fit the communities drawn, so the graph is far from the request.
    #[error(
        "the degrees do not fit the communities: the graph came out with mean degree \
         {mean_degree:.2} and mixing {mixing:.3}, far from those asked for; add nodes, \
         allow larger communities or lower the largest degree"
    )]
    #[non_exhaustive]
    Unrealised {
        /// The realised mean degree.
        mean_degree: f64,
        /// The realised mixing.
        mixing: f64,
    },
    /// The machine refused the memory that the graph needs.
    #[error(
        "a graph of {edge_count} edges needs about {:.0} GB, which this machine does not have; \
         lower the node count or the mean degree",
        *bytes as f64 / 1e9
    )]
    #[non_exhaustive]
    TooLarge {
        /// The edges asked for.
        edge_count: u64,
        /// The memory needed.
        bytes: u64,
    },
    /// The neighbours of a cloud's points could not be found.
    #[error(transparent)]
    Neighbours(#[from] TableError),
    /// The edges could not be stored.
    #[error(transparent)]
    Graph(#[from] GraphError),
}

/// `2` and not `2.0`, but `1e300` and not its 301 digits.
fn brief(value: f64) -> String {
    format!("{value:?}").trim_end_matches(".0").to_owned()
}
