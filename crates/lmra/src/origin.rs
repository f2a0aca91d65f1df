//! What a clustering knows of the table that its graph was made from.

use std::sync::Arc;

use lmra_graph::Graph;
use lmra_multires::Clustering;
use lmra_significance::NullChoice;

use crate::Error;
use crate::settings::{Settings, advise};

/// The default is a graph of unknown origin.
#[derive(Clone, Debug, Default)]
pub(crate) struct Origin {
    /// What is solved in place of the caller's graph.
    pub(crate) graph: Option<Graph>,
    /// The node of that graph for each of the caller's, if they differ.
    pub(crate) nodes_of_rows: Option<Arc<[u32]>>,
    /// These two hold unless the caller says otherwise.
    pub(crate) null_choice: NullChoice,
    pub(crate) samples: Option<usize>,
    /// How the graph was made, under the names that results give the settings.
    pub(crate) record: Vec<(&'static str, String)>,
    pub(crate) advice: Option<String>,
    pub(crate) tracked_rows: Vec<u32>,
}

impl Origin {
    /// The nodes to track for the caller's `rows`.
    pub(crate) fn track(&mut self, rows: Vec<u32>) -> Vec<u32> {
        let Some(nodes) = &self.nodes_of_rows else { return rows };
        for &row in &rows {
            if !self.tracked_rows.contains(&row) {
                self.tracked_rows.push(row);
            }
        }
        rows.into_iter().map(|row| nodes[row as usize]).collect()
    }

    /// Turns a clustering of what was solved into one of the caller's nodes.
    pub(crate) fn finish(&self, found: Clustering) -> Clustering {
        let own = self.record.iter().map(|(name, value)| (*name, &**value));
        let record = own.chain(found.settings()).map(|(a, b)| (a.to_owned(), b.to_owned()));
        let record = record.collect();
        let found = found.with_settings(record).map_scan(|it| advise(it, self.advice.as_deref()));
        match &self.nodes_of_rows {
            Some(nodes) => found.with_repeats(nodes, &self.tracked_rows),
            None => found,
        }
    }
}

impl Settings<'_> {
    /// The settings with what follows from the origin of the caller's `graph`, and the graph to solve.
    pub(crate) fn for_origin(&self, graph: Graph) -> Result<(Self, Graph), Error> {
        let mut settings = self.clone();
        #[cfg(feature = "neighbors")]
        if let Some(origin) = self.origin_of_matrix(&graph)? {
            settings.origin = origin;
        }
        if settings.null_choice == NullChoice::Auto {
            settings.null_choice = settings.origin.null_choice;
        }
        if settings.null_choice == NullChoice::Correlation {
            settings.samples = settings.samples.or(settings.origin.samples);
        }
        settings.check()?;
        let graph = settings.origin.graph.clone().unwrap_or(graph);
        if let Some(nodes) = &settings.origin.nodes_of_rows {
            settings.goal = settings.goal.of_distinct(nodes, graph.node_count());
        }
        Ok((settings, graph))
    }
}
