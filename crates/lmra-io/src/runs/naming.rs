//! Which columns are runs, going by their names.

use super::resolution::{Named, Notation, resolutions};
use crate::advice::{RESOLUTIONS, RUN_COLUMN, SERIES, set_to};
use crate::error::{Problem, Result, quote, quote_all};
use crate::headings::keyword;
use crate::node_rows::is_node_keyword;
use crate::number::is_number;
use crate::reading::Reading;
use crate::table::Table;

/// A column, and what its name says.
type Run = (usize, Named);

pub(super) fn resolutions_hint() -> String {
    format!("{RESOLUTIONS} or {RUN_COLUMN} gives the resolutions")
}

/// What picks a run's series: its prefix, or `res.*_rna` if the name goes on after the number.
fn pattern(run: &Named) -> String {
    match run.suffix.is_empty() {
        true => run.prefix.clone(),
        false => format!("{}*{}", run.prefix, run.suffix),
    }
}

/// Whether a column's `name` fits a [`pattern`], in any letter case.
pub(super) fn is_in_series(name: &str, pattern: &str) -> bool {
    let (name, pattern) = (name.to_lowercase(), pattern.to_lowercase());
    let (prefix, suffix) = pattern.split_once('*').unwrap_or((&pattern, ""));
    name.strip_prefix(prefix).is_some_and(|rest| rest.contains(suffix))
}

/// The `candidates` that have a resolution in their names, with that resolution.
pub(super) fn named_runs(
    table: &Table,
    reading: &mut Reading<'_>,
    candidates: &[usize],
) -> Result<Vec<(usize, f64)>> {
    let names =
        candidates.iter().map(|&column| table.names().get(column).map_or("", String::as_str));
    let (named, notation) =
        resolutions(&names.collect::<Vec<_>>(), reading.options.series.as_deref());
    let runs = candidates.iter().zip(named).filter_map(|(&column, named)| Some((column, named?)));
    let mut runs: Vec<Run> = runs.collect();
    // A first row of data, such as `cell1 0 0 1`, is all bare whole numbers.
    let is_data = runs
        .iter()
        .all(|(column, run)| is_number(&table.names()[*column]) && run.resolution.fract() == 0.0)
        && reading.options.header.is_none()
        && !table
            .names()
            .first()
            .is_some_and(|corner| corner.is_empty() || is_node_keyword(&keyword(corner)));
    if runs.is_empty() || is_data {
        let what =
            "a header with resolutions in its names, such as \"leiden_0.5\" or \"RNA_snn_res.0.8\"";
        return Err(Problem::expected(what, &table.names().join(" | ")).hint(resolutions_hint()));
    }
    if let Some(choice) = &reading.options.series {
        // `leiden` is a series of its own, although it also starts `leiden_harmony`.
        let is_exact = |run: &Run| keyword(&pattern(&run.1)) == keyword(choice);
        if runs.iter().any(is_exact) {
            runs.retain(is_exact);
        }
    }
    check_one_series(&runs, reading)?;
    if notation != Notation::Plain {
        let readings = runs
            .iter()
            .take(12)
            .map(|(column, run)| format!("{} as {}", quote(&table.title(*column)), run.resolution));
        let readings = readings.collect::<Vec<_>>().join(", ");
        reading.description.note(format_args!("read {readings}; {}", resolutions_hint()));
    }
    Ok(runs.into_iter().map(|(column, run)| (column, run.resolution)).collect())
}

/// Refuses clusterings of different kinds, which would pass for replicas that disagree.
fn check_one_series(runs: &[Run], reading: &mut Reading<'_>) -> Result<()> {
    let mut sorted: Vec<_> = runs.iter().map(|run| &run.1).collect();
    sorted.sort_by_key(|run| &run.series);
    let series: Vec<_> = sorted.chunk_by(|a, b| a.series == b.series).collect();
    if series.len() < 2 {
        return Ok(());
    }
    let mut owners = foldhash::HashMap::default();
    let shares_resolution = sorted
        .iter()
        .any(|run| *owners.entry(run.resolution.to_bits()).or_insert(&run.series) != &run.series);
    let prefixes = series.iter().map(|runs| pattern(runs[0]));
    if shares_resolution || series.iter().filter(|runs| runs.len() > 1).count() > 1 {
        let choices: Vec<_> =
            prefixes.clone().take(12).map(|prefix| set_to(SERIES, prefix)).collect();
        return Err(Problem::new(format_args!(
            "the columns hold {} series of runs: {}",
            series.len(),
            quote_all(prefixes)
        ))
        .hint(format_args!("give {}", choices.join(" or "))));
    }
    reading.description.note(format_args!(
        "read columns of several kinds ({}) as one series; {SERIES} picks one",
        quote_all(prefixes)
    ));
    Ok(())
}
