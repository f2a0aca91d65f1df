//! A builder's settings as saved work states them. Stored scans rely on these names and values.

use std::ops::ControlFlow;

use lmra_checkpoint::{Identity, SavedError, fingerprint};
use lmra_core::{Run, Solver};
use lmra_graph::Graph;
use lmra_multires::{DEFAULT_STEPS_PER_DECADE, DEFAULT_WHOLE_STEPS_PER_DECADE};
use lmra_potts::{Algorithm, Model, PottsError};

use crate::Error;
use crate::grid::Grid;
use crate::settings::{Prepared, Search, Settings};

pub(crate) fn of_scan(
    settings: &Settings<'_>,
    graph: &Graph,
    prepared: &Prepared<'_>,
) -> Result<Identity, Error> {
    identity(settings, graph, prepared, None)
}

/// Stored work must keep its identity. So where the effort was left open, this states that of the
/// format's first version, and the effort of the `actual` settings counts as the solver's version.
pub(crate) fn of_clustering(
    (asked, graph): (&Settings<'_>, &Graph),
    actual: &Settings<'_>,
    prepared: &Prepared<'_>,
) -> Result<Identity, Error> {
    let (mut stated, edges) = (asked.clone(), graph.edge_count());
    let (steps, replicas) = match edges {
        ..100_000 => (10, 4),
        100_000..500_000 => (5, 2),
        500_000.. => (4, 2),
    };
    stated.grid.steps_per_decade.get_or_insert(steps);
    stated.replicas.get_or_insert(replicas);
    stated.search.trials.get_or_insert((1e5 / edges.max(1) as f64).sqrt().clamp(1.0, 8.0) as usize);
    let graph = if stated.model == Model::Modularity { &graph.without_outliers() } else { graph };
    let effort = format!("{}x{}", actual.grid.steps_per_decade.unwrap_or(0), actual.replicas());
    identity(&stated, graph, prepared, Some(&effort))
}

/// Only a clustering has an `effort`. It uses the solver's descent, if there is one.
fn identity(
    settings: &Settings<'_>,
    graph: &Graph,
    prepared: &Prepared<'_>,
    effort: Option<&str>,
) -> Result<Identity, Error> {
    let identity = match prepared.trials {
        Some(trials) => {
            let hash = built_in_version(settings, graph, effort.is_some())?;
            let version =
                format!("{hash}-{trials}{}", effort.map_or(String::new(), |it| format!("-{it}")));
            with_search(Identity::new(version, settings.replicas()), settings.search)
        }
        // As a setting, it keeps the work of any other method out.
        None => {
            let method = (settings.solver_identity.clone())
                .or(prepared.solver.solver.identity())
                .ok_or(SavedError::NoIdentity)?;
            Identity::new("own", settings.replicas()).setting("method", method)
        }
    };
    let identity =
        identity.graph(graph).setting("model", settings.model).setting("seed", settings.seed);
    Ok(with_grid(identity, &settings.grid, prepared.solver.is_whole))
}

fn built_in_version(
    settings: &Settings<'_>,
    graph: &Graph,
    descends: bool,
) -> Result<String, PottsError> {
    // A whole annealing of the probe would take longer than a scan of a small graph.
    let effort = (settings.search.algorithm == Some(Algorithm::Anneal)).then_some(0.01);
    let search = Search { trials: Some(2), effort, ..settings.search };
    fingerprint(graph, |probe| {
        let (potts, run) = (search.options().model(settings.model).prepare(probe)?, Run::new(0));
        if let Some(descent) = potts.descent().filter(|_| descends) {
            let mut found = Vec::new();
            descent.descend(&[&1.0, &0.3, &0.1], &run, &mut |solution| {
                found.push(solution);
                ControlFlow::Continue(())
            })?;
            return Ok(found);
        }
        Ok(match settings.grid.community_counts {
            Some(_) => vec![potts.fixed_count(None)?.solve(&8, &run)?],
            None => vec![potts.solve(&1.0, &run)?, potts.solve(&0.1, &run)?],
        })
    })
}

fn with_search(identity: Identity, search: Search) -> Identity {
    let identity = (identity.setting("algorithm", search.algorithm.unwrap_or_default()))
        .setting("effort", search.effort.unwrap_or(1.0))
        .setting("zero moves", search.zero_moves);
    with_given(identity, "trials", search.trials)
}

/// Spelling out a default makes no other scan.
fn with_grid(identity: Identity, grid: &Grid, is_whole: bool) -> Identity {
    let counts = grid.community_counts.as_ref();
    let counts = counts.map(|counts| format!("{} to {}", counts.start(), counts.end()));
    let identity = with_given(identity, "community counts", counts);
    if let Some(list) = &grid.list {
        let list: Vec<_> = list.iter().map(f64::to_string).collect();
        return identity.setting("resolutions", list.join(", "));
    }
    let default = if is_whole { DEFAULT_WHOLE_STEPS_PER_DECADE } else { DEFAULT_STEPS_PER_DECADE };
    let steps = grid.steps_per_decade.filter(|&steps| steps != default);
    let identity = with_given(identity, "steps per decade", steps);
    with_given(with_given(identity, "lowest gamma", grid.lowest), "highest gamma", grid.highest)
}

fn with_given(identity: Identity, name: &str, value: Option<impl std::fmt::Display>) -> Identity {
    value.into_iter().fold(identity, |identity, value| identity.setting(name, value))
}
