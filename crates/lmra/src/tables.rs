//! One call from a table's rows, or its columns, to their recommended partition.

use lmra_graph::NodeIds;
use lmra_neighbors::{Rows, Variables};
use lmra_significance::NullChoice;

use crate::origin::Origin;
use crate::settings::MIN_SAMPLES;
use crate::{ClusterBuilder, cluster};

/// Starts a [`cluster`] of a table's rows, which are tested against one smooth cloud.
///
/// Repeated rows get one label and count once: in tests, in measures and in limits on size. A
/// solver or a null model of your own sees the [distinct ones](Rows::distinct_graph).
///
/// ```
/// // Two square grids of 100 points, far apart.
/// let grid = |at: u32| [at % 10 + at / 100 * 50, at / 10 % 10].map(f64::from);
/// let table = Vec::from_iter((0..200).flat_map(grid));
///
/// let rows = lmra::neighbors::Connect::new().rows(&table, 2)?;
/// let clustering = lmra::cluster_points(&rows).seed(7).run()?;
/// let labels = clustering.recommended().ok_or("nothing is beyond chance")?.labels();
/// assert_eq!((labels[99], labels[100]), (0, 1));
/// assert_eq!(rows.predict(labels, &[52.5, 3.5], &lmra::Cancel::new())?, [1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn cluster_points<I: NodeIds>(rows: &Rows<I>) -> ClusterBuilder<'_, I> {
    let (points, lists) = (rows.neighbors().points(), rows.neighbors().lists());
    let has_repeats = points.node_count() < points.nodes_of_rows().len();
    let mut record = vec![
        ("metric", rows.metric().to_string()),
        ("neighbors", lists.neighbor_count().to_string()),
    ];
    record.extend(rows.is_standardized().then(|| ("standardize", true.to_string())));
    let mut builder = cluster(rows.graph());
    builder.settings.origin = Origin {
        graph: Some(rows.distinct_graph().clone()),
        nodes_of_rows: has_repeats.then(|| points.nodes_of_rows().into()),
        null_choice: NullChoice::Smooth,
        record,
        advice: rows.advice(),
        ..Origin::default()
    };
    builder
}

/// Starts a [`cluster`] of a table's columns, which are tested against the correlations that
/// chance gives in as many [effective samples](Variables::effective_samples).
///
/// ```
/// // Twelve columns, of which each four follow one wave, and each has a wave of its own too.
/// let wave = |row: u32, number: u32| f64::from(row * row * (number + 1)).sin();
/// let value = |at: u32| wave(at / 12, at % 12 / 4) + 0.5 * wave(at / 12, 3 + at % 12);
/// let table = Vec::from_iter((0..200 * 12).map(value));
///
/// let variables = lmra::neighbors::Correlate::new().samples(&table, 12)?;
/// let clustering = lmra::cluster_variables(&variables).run()?;
/// let level = clustering.recommended().ok_or("nothing is beyond chance")?;
/// assert_eq!(level.labels(), [0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn cluster_variables<I: NodeIds>(variables: &Variables<I>) -> ClusterBuilder<'_, I> {
    let mut builder = cluster(variables.graph());
    builder.settings.origin = Origin::of_variables(variables);
    builder
}

impl Origin {
    pub(crate) fn of_variables<I>(variables: &Variables<I>) -> Self {
        let samples = variables.effective_samples();
        let mut record = vec![("effective_samples", samples.to_string())];
        record.extend(variables.is_absolute().then(|| ("absolute", true.to_string())));
        Self {
            graph: Some(variables.graph().indexed()),
            null_choice: NullChoice::Correlation,
            samples: Some(samples.max(MIN_SAMPLES)),
            record,
            advice: variables.advice(),
            ..Self::default()
        }
    }
}
