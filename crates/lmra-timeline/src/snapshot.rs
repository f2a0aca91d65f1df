//! The graph of one window.

use lmra_graph::{Graph, GraphBuilder, GraphError};

use crate::Contact;

/// A graph of only the nodes that have a contact, so that absent ones neither cost nor count.
pub(crate) struct Snapshot {
    pub(crate) graph: Graph,
    /// The caller's number for each node, in rising order.
    pub(crate) nodes: Vec<u32>,
}

impl Snapshot {
    pub(crate) fn of(
        contacts: &[Contact],
        mut builder: GraphBuilder,
        is_weighted: bool,
    ) -> Result<Self, GraphError> {
        let mut nodes: Vec<_> = contacts.iter().flat_map(|it| [it.source, it.target]).collect();
        nodes.sort_unstable();
        nodes.dedup();
        nodes.shrink_to_fit();
        let index = |node| nodes.partition_point(|&other| other < node) as u32;
        for &Contact { source, target, weight, .. } in contacts {
            let added = match is_weighted {
                true => {
                    builder.add_weighted_edge(index(source), index(target), weight.unwrap_or(1.0))
                }
                false => builder.add_edge(index(source), index(target)),
            };
            added.map_err(|error| match error {
                GraphError::RepeatedPair(..) => GraphError::RepeatedPair(source, target),
                other => other,
            })?;
        }
        Ok(Self { graph: builder.build()?, nodes })
    }
}
