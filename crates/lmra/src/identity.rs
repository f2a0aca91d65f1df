//! A builder's settings as saved work states them. Stored scans rely on these names and values.

use std::ops::ControlFlow;

use lmra_checkpoint::{Identity, SavedError, fingerprint};
use lmra_core::{Run, Solver};
use lmra_graph::Graph;
use lmra_multires::{DEFAULT_STEPS_PER_DECADE, DEFAULT_WHOLE_STEPS_PER_DECADE};
use lmra_potts::{Algorithm, PottsError};

use crate::Error;
use crate::grid::Grid;
use crate::settings::{Prepared, Search, Settings};

/// With `descends`, the work is a clustering's, which uses the solver's descent if it has one.
pub(crate) fn identity(
    settings: &Settings<'_>,
    graph: &Graph,
    prepared: &Prepared<'_>,
    descends: bool,
) -> Result<Identity, Error> {
    let identity = match prepared.trials {
        Some(trials) => {
            let version = format!("{}-{trials}", built_in_version(settings, graph, descends)?);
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
