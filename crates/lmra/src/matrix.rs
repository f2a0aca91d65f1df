//! Correlation matrices that were computed elsewhere.

use lmra_graph::Graph;
use lmra_neighbors::{Correlate, TableError, Variables};
use lmra_potts::GraphKind;
use lmra_significance::{NullChoice, NullModels};

use crate::Error;
use crate::origin::Origin;
use crate::settings::Settings;

/// The variables in the columns of a table, for [`cluster_variables`](crate::cluster_variables).
///
/// The rows are samples, unless the table is a correlation matrix itself. `samples` is then the
/// number behind it, which is otherwise estimated. The cost is that of [`Correlate::samples`].
///
/// # Errors
/// As [`Correlate::samples`].
pub fn variables<T: Copy + Into<f64>>(
    correlate: &Correlate,
    values: &[T],
    columns: usize,
    samples: Option<usize>,
) -> Result<Variables, TableError> {
    if !Correlate::is_matrix(values, columns) {
        return correlate.samples(values, columns);
    }
    let samples = match samples {
        Some(samples) => samples,
        None => {
            let pairs = (0..columns).flat_map(|a| (0..a).map(move |b| (a, b)));
            let edges = pairs.map(|(a, b)| (a as u32, b as u32, values[a * columns + b].into()));
            let graph = Graph::from_weighted_edges(edges.filter(|it| it.2.abs() > 0.0))?;
            NullModels::samples_of(&graph, NullChoice::Correlation, None).unwrap_or(0)
        }
    };
    correlate.matrix(values, columns, samples)
}

impl Settings<'_> {
    /// If `graph` is a correlation matrix, the advice on its signs. If it has a common factor, also
    /// the graph without that, unless the caller has said how to solve this one.
    pub(crate) fn origin_of_matrix(&self, graph: &Graph) -> Result<Option<Origin>, Error> {
        let is_open = self.origin.graph.is_none()
            && self.chooses_model
            && self.own_solver.is_none()
            && self.grid.list.is_none()
            && self.grid.lowest.or(self.grid.highest).is_none()
            && matches!(self.null_choice, NullChoice::Auto | NullChoice::Correlation);
        if !is_open || !is_dense(graph) {
            return Ok(None);
        }
        let Some(samples) = NullModels::samples_of(graph, self.null_choice, self.samples) else {
            return Ok(None);
        };
        let size = graph.node_count();
        let mut values = vec![f32::NAN; size * size];
        for (row, node) in values.chunks_mut(size).zip(0..) {
            graph.outgoing(node).for_each(|(other, r)| row[other as usize] = r as f32);
        }
        let variables = match Correlate::new().matrix(&values, size, samples) {
            Ok(variables) => variables,
            // Covariances are tested as correlations are, but cannot be read as such.
            Err(TableError::NotCorrelation { .. }) => return Ok(None),
            Err(error) => return Err(error.into()),
        };
        // Positive weights may as well be a kernel's, whose slices would beat chance correlations.
        let is_certain = self.null_choice == NullChoice::Correlation
            || self.samples.is_some()
            || graph.weight_range().is_some_and(|(lowest, _)| lowest < 0.0);
        let hint = "If these weights are correlations, give the number of samples, and the factor \
                    that all variables share will be removed.";
        Ok(Some(match variables.common_factor() {
            Some(_) if is_certain => Origin::of_variables(&variables),
            Some(_) => Origin { advice: Some(hint.to_owned()), ..Origin::default() },
            None => Origin { advice: variables.advice(), ..Origin::default() },
        }))
    }
}

/// Whether half of all pairs have an edge, so that a matrix takes no more room than the graph.
fn is_dense(graph: &Graph) -> bool {
    let size = graph.node_count();
    !graph.is_directed()
        && 4 * graph.edge_count() >= size.saturating_mul(size.saturating_sub(1))
        && matches!(GraphKind::of(graph), GraphKind::FullMatrix | GraphKind::Signed)
}
