//! Runs that lack labels for some nodes.

use lmra_core::Partition;
use lmra_graph::Names;

use super::RunColumn;
use crate::Description;
use crate::advice::RUN_COLUMN;
use crate::description::Tally;
use crate::error::{Problem, Result, quote, quote_all};
use crate::node_rows::NodeRows;

/// A run, and the rows in which it has no label, in order.
pub(super) struct PartialRun {
    pub(super) run: RunColumn,
    pub(super) gaps: Vec<usize>,
}

/// The nodes that every run labels, and the others.
pub(super) struct Rows {
    pub(super) names: Names,
    pub(super) unlabelled: Names,
    pub(super) runs: Vec<RunColumn>,
}

/// Leaves out the nodes that no run labels. Then, unless the runs `are_chosen`, it leaves out a
/// few that were made on a subset of the nodes; or else the nodes that any run lacks.
pub(super) fn complete(
    nodes: NodeRows,
    mut runs: Vec<PartialRun>,
    are_chosen: bool,
    description: &mut Description,
) -> Result<Rows> {
    let gap_counts = |runs: &[PartialRun]| {
        let mut counts = vec![0; nodes.lines.len()];
        runs.iter().flat_map(|run| &run.gaps).for_each(|&row| counts[row] += 1);
        counts
    };
    let (counts, run_count) = (gap_counts(&runs), runs.len());
    let own_gap = |run: &PartialRun| run.gaps.iter().copied().find(|&row| counts[row] < run_count);
    let partial: Vec<_> = runs
        .iter()
        .filter_map(|run| Some((run.run.name.clone(), nodes.lines[own_gap(run)?])))
        .collect();
    if let Some((_, line)) =
        partial.first().filter(|_| !are_chosen && partial.len() * 2 < run_count)
    {
        let titles = quote_all(partial.iter().map(|run| &run.0));
        description
            .note(format_args!("skipped runs with missing labels, as on line {line}: {titles}"));
        runs.retain(|run| own_gap(run).is_none());
    }
    let (remaining, mut left_out) = (gap_counts(&runs), Tally::default());
    let rows: Vec<_> = (0..remaining.len()).filter(|&row| remaining[row] == 0).collect();
    if rows.len() == remaining.len() {
        let runs = runs.into_iter().map(|run| run.run).collect();
        return Ok(Rows { names: nodes.names, unlabelled: Names::new(), runs });
    } else if rows.is_empty()
        || rows.len() * 2 < counts.iter().filter(|&&count| count < run_count).count()
    {
        let (name, line) =
            partial.first().map_or((&runs[0].run.name, nodes.lines[0]), |run| (&run.0, run.1));
        return Err(Problem::new(format_args!(
            "the label in {} is missing, and most rows lack one",
            quote(name)
        ))
        .hint(format_args!("fill them in, or pick other columns with {RUN_COLUMN}"))
        .at(line));
    }
    let (mut names, mut unlabelled) = (Names::new(), Names::new());
    for ((name, &line), gaps) in nodes.names.iter().zip(&nodes.lines).zip(remaining) {
        if gaps == 0 {
            names.add(name)?;
        } else {
            unlabelled.add(name)?;
            left_out.add(line);
        }
    }
    left_out.report(description, "left out a node with missing labels", "");
    let narrowed = |PartialRun { run, .. }| RunColumn {
        partition: Partition::from_labels(rows.iter().map(|&row| run.partition.labels()[row])),
        ..run
    };
    Ok(Rows { names, unlabelled, runs: runs.into_iter().map(narrowed).collect() })
}
