//! `lmra solve`

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use lmra::graph::Names;
use lmra::io::{Column, GraphFile, PartitionFile, ReadOptions, write_csv, write_graphml};
use lmra::multires::MAX_REPLICAS;
use lmra::output::write_file_unless_cancelled;
use lmra::potts::{PottsError, PottsOptions};
use lmra::{Graph, Model, Partition, Run, Solution, Solver};
use rayon::prelude::*;
use serde::Serialize;

use super::{Context, Seconds, timed};
use crate::failure::Outcome;
use crate::flags::{
    GraphFlags, PinTableFlags, SolverFlags, StartTableFlags, TableReading, With, values,
};
use crate::isolated::Linked;
use crate::kept::{Kept, Membership};
use crate::text::{Page, precise, rounded};
use crate::{files, terminal, text};

const EXAMPLES: &str = "\
Examples:
  lmra solve friends.csv --gamma 0.1 --out communities.csv
  lmra solve friends.csv --communities 4 --out communities.graphml
  lmra solve friends.csv --model modularity --gamma 1 --json
  lmra solve votes.edges --model cpm --gamma 0 --solver anneal --effort 5
  lmra solve friends.csv --gamma 0.1 --start known.csv --pin Alice --pin Bob";

#[derive(Args, Debug)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
#[command(group = ArgGroup::new("size").required(true).multiple(true))]
pub(super) struct Solve {
    /// The graph, in any format, gzipped or not; - is standard input
    graph: PathBuf,
    /// The resolution: higher gives smaller communities. `lmra scan` finds good values
    #[arg(long, value_name = "G", group = "size")]
    #[arg(allow_hyphen_values = true, value_parser = values::not_negative)]
    gamma: Option<f64>,
    /// Find exactly this many communities; γ follows from it unless given
    #[arg(long, value_name = "Q", group = "size", value_parser = values::count)]
    communities: Option<usize>,
    /// Leave each node without edges alone, and outside the number of --communities
    #[arg(long, requires = "communities")]
    set_aside_isolated: bool,
    /// Write the membership here: GraphML if the name ends in .graphml, else CSV; repeatable
    #[arg(long, value_name = "FILE", value_parser = values::output_path())]
    out: Vec<PathBuf>,
    #[command(flatten)]
    solver: SolverFlags,
    /// Solve this many times in parallel, and keep the lowest energy
    #[arg(long, value_name = "N", default_value = "1", value_parser = values::whole(1..=MAX_REPLICAS))]
    replicas: usize,
    #[command(flatten)]
    start: StartFlags,
    #[command(flatten)]
    reading: GraphFlags,
}

#[derive(Args, Debug)]
#[command(next_help_heading = "Starting partition")]
struct StartFlags {
    /// Start from these `node label` rows, instead of with every node alone
    #[arg(long, value_name = "FILE")]
    start: Option<PathBuf>,
    /// Let the start leave nodes out; those start alone
    #[arg(long, requires = "start")]
    partial_start: bool,
    /// Give each community the label of the starting one that it continues
    #[arg(long, requires = "start")]
    keep_labels: bool,
    /// The start's column of nodes, by name or by number from 1
    #[arg(long, value_name = "COLUMN", requires = "start")]
    node_column: Option<String>,
    /// The start's column of labels
    #[arg(long, value_name = "COLUMN", requires = "start")]
    label_column: Option<String>,
    /// Hold this node in its starting community; repeatable
    #[arg(long, value_name = "NODE", requires = "start")]
    pin: Vec<String>,
    /// Pin the nodes in this file, one to a line
    #[arg(long, value_name = "FILE", requires = "start")]
    pin_file: Option<PathBuf>,
    #[command(flatten)]
    start_reading: StartTableFlags,
    #[command(flatten)]
    pin_reading: PinTableFlags,
}

struct Start {
    file: PartitionFile,
    partition: Partition,
    pinned: Vec<u32>,
}

impl StartFlags {
    fn read(&self, graph: &GraphFile) -> Outcome<Option<Start>> {
        let Some(path) = &self.start else { return Ok(None) };
        let file = (self.start_reading.options())
            .with(self.node_column.as_ref(), ReadOptions::node_column)
            .with(self.label_column.as_ref(), ReadOptions::label_column)
            .read_partition(files::input(path))?;
        files::announce(file.description(), file.description());
        let start =
            if self.partial_start { file.partial_for_graph(graph) } else { file.for_graph(graph) }?;
        let mut pinned =
            self.pin.iter().map(|name| graph.find_node(name)).collect::<Result<Vec<_>, _>>()?;
        if let Some(path) = &self.pin_file {
            pinned.extend(self.pin_reading.options().read_nodes(files::input(path), graph)?);
        }
        Ok(Some(Start { file, partition: start, pinned }))
    }
}

struct Solved {
    solution: Solution,
    /// The partition of all nodes, if the solution leaves some out.
    whole: Option<Partition>,
    gamma: f64,
    trials: usize,
}

#[derive(Serialize)]
struct Json<'a> {
    gamma: f64,
    energy: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    modularity: Option<f64>,
    community_count: usize,
    model: String,
    solver: String,
    trials: usize,
    stop: String,
    advice: Option<&'a str>,
    seconds: Seconds,
    membership: Membership<'a>,
}

impl Solve {
    pub(super) fn run(&self, context: &Context<'_>) -> Outcome {
        self.check()?;
        let options = self.reading.options();
        let (file, read) = timed(|| files::read_graph(files::input(&self.graph), &options))?;
        self.solver.model.announce(file.graph());
        let start = self.start.read(&file)?;
        let (Solved { solution, whole, gamma, trials }, solve) =
            timed(|| self.solve(&file, start.as_ref(), context))?;

        let (graph, partition) = (file.graph(), whole.as_ref().unwrap_or(solution.partition()));
        let model = self.solver.model.for_graph(graph);
        let kept = match start.filter(|_| self.start.keep_labels) {
            Some(it) => Kept::of(&it.file.labels_for_graph(&file, false)?, partition, &it.pinned),
            None => Kept::nothing(partition),
        };
        self.out
            .iter()
            .try_for_each(|path| write_as_named(path, graph, kept.column(partition), context))?;
        let json = Json {
            gamma,
            energy: solution.energy(),
            modularity: solution.energy().filter(|_| model == Model::Modularity).map(|h| 0.0 - h),
            community_count: partition.community_count(),
            model: model.to_string(),
            solver: self.solver.solver.to_string(),
            trials,
            stop: solution.stop().to_string(),
            advice: lmra::advice(graph, model),
            seconds: Seconds { read, solve },
            membership: Membership { names: graph.ids(), partition, kept: &kept },
        };
        context.print(&json, || json.page())?;
        terminal::note(json.advice);
        Ok(())
    }

    fn check(&self) -> Outcome {
        self.solver.check()?;
        let inputs = [Some(&self.graph), self.start.start.as_ref(), self.start.pin_file.as_ref()];
        files::check_one_standard_input(inputs.into_iter().flatten().map(PathBuf::as_path))?;
        self.out.iter().try_for_each(|path| files::check_file(path, Some(&self.graph)))
    }

    fn solve(
        &self,
        file: &GraphFile,
        start: Option<&Start>,
        context: &Context<'_>,
    ) -> Outcome<Solved> {
        let options = self.solver.options(file.graph());
        let start = start.map(|it| (it.partition.clone(), it.pinned.clone()));
        let linked = Linked::of(file.graph());
        let isolated = text::counted(linked.isolated_count(), "isolated node");
        if !self.set_aside_isolated {
            terminal::note((self.communities.is_some() && linked.isolated_count() > 0).then(|| format!(
                "the number of communities includes those of {isolated}; --set-aside-isolated leaves such nodes out of it"
            )));
            return self.solve_graph(options, &file.graph().indexed(), start, context);
        }
        terminal::note([format!("set aside {isolated}, each as a further community of its own")]);
        let narrow = |(start, pinned): (_, Vec<_>)| {
            (
                linked.narrow(&start),
                pinned.into_iter().filter_map(|node| linked.index(node)).collect(),
            )
        };
        let solved =
            self.solve_graph(options, &linked.subgraph(file.graph())?, start.map(narrow), context)?;
        Ok(Solved { whole: Some(linked.widen(solved.solution.partition())), ..solved })
    }

    fn solve_graph(
        &self,
        options: PottsOptions,
        graph: &Graph,
        start: Option<(Partition, Vec<u32>)>,
        context: &Context<'_>,
    ) -> Outcome<Solved> {
        let options =
            options.with(start, |options, (start, pinned)| options.start(start).pin(pinned));
        let run = Run::new(context.seed).with_cancel(context.cancel.clone());
        terminal::while_busy("solving", || {
            let potts = options.prepare(graph)?;
            let trials = potts.trials();
            let (solution, gamma) = match (self.communities, self.gamma) {
                (None, Some(gamma)) => (self.best_replica(&potts, gamma, &run)?, gamma),
                (count, gamma) => {
                    let count = count.expect("clap requires --gamma or --communities");
                    let fixed = potts.fixed_count(gamma)?;
                    let gamma = fixed.gamma_for(count)?;
                    (self.best_replica(&fixed, count, &run)?, gamma)
                }
            };
            Ok(Solved { solution, whole: None, gamma, trials })
        })
    }

    /// The first replica is the solve that the library gives for the seed, and wins ties.
    fn best_replica<S>(&self, solver: &S, at: S::Resolution, run: &Run) -> Outcome<Solution>
    where
        S: Solver<Resolution: Sync, Error = PottsError>,
    {
        let solve = |replica| match replica {
            0 => solver.solve(&at, run),
            // Counted down from the top, clear of the numbers that a solver derives trials with.
            _ => solver.solve(&at, &run.derive(u64::MAX - replica as u64)),
        };
        let lower = |a: Solution, b: Solution| Ok(if b.energy() < a.energy() { b } else { a });
        let best = (0..self.replicas).into_par_iter().map(solve).try_reduce_with(lower);
        Ok(best.expect("there is at least one replica")?)
    }
}

fn write_as_named(
    path: &Path,
    graph: &Graph<Names>,
    labels: Column,
    context: &Context<'_>,
) -> Outcome {
    let is_csv =
        !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("graphml"));
    let names = is_csv.then(|| Column::text("node", graph.nodes()).raw(context.raw_names));
    let labels = labels.raw(context.raw_names);
    let columns: Vec<_> = names.into_iter().chain([labels]).collect();
    terminal::while_busy("writing", || {
        write_file_unless_cancelled(path, context.cancel, |out| match is_csv {
            true => write_csv(out, &columns),
            false => write_graphml(out, graph, &columns),
        })
    })?;
    files::note_guarded(columns.iter().find_map(Column::first_guarded));
    Ok(())
}

impl Json<'_> {
    fn page(&self) -> Page {
        let Self {
            model,
            solver,
            trials,
            stop,
            membership: Membership { names, partition, kept },
            ..
        } = self;
        let mut page = Page::default();
        let communities = text::communities_and_lone_nodes(partition);
        page.heading(format_args!("Found {communities} at γ = {}.", rounded(self.gamma)));
        page.gap();
        let energies = [("energy", self.energy), ("modularity", self.modularity)];
        let energies =
            energies.into_iter().filter_map(|(name, value)| Some((name, precise(value?))));
        let trials = text::counted(*trials, "trial");
        let search = [("model", model.clone()), ("solver", format!("{solver}, {trials}, {stop}"))];
        page.facts(energies.chain(search));
        text::largest_communities(&mut page, names, partition, kept);
        page
    }
}
