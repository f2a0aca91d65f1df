//! Holds one graph and answers requests, so that no solve pays for building it.
//!
//! A request is a line: `lmra MODEL GAMMA SEED TRIALS`, `single-clustering DENSITY SEED` or `pass`.
//! The answer is the seconds as an `f64`, then a `u32` label for each node, all little-endian.

use std::cell::LazyCell;
use std::hint::black_box;
use std::io::{self, Write};

use anyhow::{Result, anyhow, bail};
use lmra_core::{Run, Solver};
use lmra_graph::Graph;
use lmra_potts::PottsOptions;
use single_clustering::community_search::leiden::{LeidenConfig, ObjectiveKind, leiden};
use single_clustering::network::CSRNetwork;

use crate::{median_seconds, timed};

type Answer = (f64, Vec<u32>);

pub fn serve(edges: &[(u32, u32)], weights: Option<Vec<f64>>) -> Result<()> {
    let graph = match weights {
        Some(weights) => Graph::from_weighted_edges(
            edges.iter().zip(weights).map(|(&(a, b), weight)| (a, b, weight)),
        )?,
        None => Graph::from_edges(edges.iter().copied())?,
    };
    let network = LazyCell::new(|| {
        let edges: Vec<_> = edges.iter().map(|&(a, b)| (a as usize, b as usize, 1.0)).collect();
        CSRNetwork::from_edges(graph.node_count(), &edges)
    });
    let mut output = io::stdout().lock();
    for request in io::stdin().lines() {
        let request = request?;
        let (seconds, labels) = match request.split(' ').collect::<Vec<_>>()[..] {
            ["lmra", model, gamma, seed, trials] => {
                let options = PottsOptions::new().model(model.parse()?).trials(trials.parse()?);
                solve(&graph, &options, gamma.parse()?, seed.parse()?)?
            }
            ["single-clustering", density, seed] => {
                let network = network.as_ref().map_err(|error| anyhow!("{error}"))?;
                solve_with_peer(network, density.parse()?, seed.parse()?)?
            }
            ["pass"] => pass_over_arcs(&graph),
            _ => bail!("unknown request {request:?}"),
        };
        output.write_all(&seconds.to_le_bytes())?;
        output.write_all(&labels.into_iter().flat_map(u32::to_le_bytes).collect::<Vec<_>>())?;
        output.flush()?;
    }
    Ok(())
}

fn solve(graph: &Graph, options: &PottsOptions, gamma: f64, seed: u64) -> Result<Answer> {
    let (seconds, solution) = timed(|| options.prepare(graph)?.solve(&gamma, &Run::new(seed)));
    Ok((seconds, solution?.into_partition().into_labels()))
}

fn solve_with_peer(network: &CSRNetwork, resolution: f64, seed: u64) -> Result<Answer> {
    let objective = ObjectiveKind::Cpm { resolution };
    let config = LeidenConfig { objective, seed: Some(seed), ..LeidenConfig::default() };
    let (seconds, clustering) = timed(|| leiden(network, &config));
    Ok((seconds, clustering?.labels().iter().map(|&label| label as u32).collect()))
}

/// The least that any solver must do: read each neighbour's label once.
fn pass_over_arcs(graph: &Graph) -> Answer {
    let labels: Vec<_> = (0..graph.node_count() as u32).collect();
    let seconds = median_seconds(|| {
        let (targets, labels) = black_box((graph.sparse_rows().1, labels.as_slice()));
        targets.iter().fold(0, |mixed, &target| mixed ^ labels[target as usize])
    });
    (seconds, labels)
}
