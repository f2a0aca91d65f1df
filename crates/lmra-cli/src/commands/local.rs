//! `lmra local`

use std::path::PathBuf;

use clap::Args;
use lmra::output::Output;
use lmra::{Algorithm, LocalBuilder, LocalScan, io::GraphFile};
use serde::Serialize;

use super::{Context, Seconds, timed};
use crate::failure::{Failure, Outcome};
use crate::flags::{ChanceFlags, GraphFlags, SolverFlags, SweepFlags, With, values};
use crate::terminal::{self, Activity};
use crate::{files, text};

const EXAMPLES: &str = "\
Examples:
  lmra local big.edges.gz --track 4711
  lmra local friends.csv --track Alice --track Bob --budget 200 --out results";

#[derive(Args, Debug)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
#[command(mut_args = hide_if_unused)]
pub(super) struct Local {
    /// The graph, in any format, gzipped or not; - is standard input
    graph: PathBuf,
    /// Profile this node and rank its communities; by name, id or label; repeatable
    #[arg(long, value_name = "NODE", required = true)]
    track: Vec<String>,
    /// Stop once a node's community has more nodes than this; it bounds the work [default: 2000]
    #[arg(long, value_name = "NODES", value_parser = values::count)]
    budget: Option<usize>,
    /// Write the report, JSON, tables and plots here
    #[arg(long, value_name = "DIR", value_parser = values::output_path())]
    out: Option<PathBuf>,
    #[command(flatten)]
    sweep: SweepFlags,
    #[command(flatten)]
    solver: SolverFlags,
    #[command(flatten)]
    chance: ChanceFlags,
    #[command(flatten)]
    reading: GraphFlags,
}

/// The local solver has one way to search. These flags are parsed only to be explained.
fn hide_if_unused(flag: clap::Arg) -> clap::Arg {
    let is_unused = ["solver", "trials", "effort", "zero_moves"].contains(&flag.get_id().as_str());
    flag.hide(is_unused)
}

#[derive(Serialize)]
struct Json<'a> {
    #[serde(flatten)]
    output: Output<'a, &'a str>,
    seconds: Seconds,
}

impl Local {
    pub(super) fn run(&self, context: &Context<'_>) -> Outcome {
        self.check()?;
        let options = self.reading.options();
        let (file, read) = timed(|| files::read_graph(files::input(&self.graph), &options))?;
        self.solver.model.announce(file.graph());
        let model = self.solver.model.for_graph(file.graph());
        let (scan, solve) = timed(|| self.scan(&file, context))?;

        let output = self
            .chance
            .record(Output::from(&scan))
            .title(files::title(file.description()))
            .setting("model", model)
            .with(self.budget, |output, budget| output.setting("budget", budget))
            .setting("replicas", self.sweep.replicas)
            .setting("seed", context.seed);
        context.write_folder(&output, self.out.as_deref())?;
        context.print(&Json { output, seconds: Seconds { read, solve } }, || text::local(&scan))?;
        terminal::note(lmra::advice(file.graph(), model));
        Ok(())
    }

    fn check(&self) -> Outcome {
        let SolverFlags { solver, trials, effort, zero_moves, .. } = self.solver;
        if solver != Algorithm::Multilevel || effort.is_some() || zero_moves {
            return Err(Failure::wrong_call(
                "local has a solver of its own, so --solver, --effort and --zero-moves do not \
                 apply; they do in scan --track",
            ));
        }
        terminal::note(trials.map(|_| "local makes one trial in each solve, whatever --trials is"));
        self.sweep.check()?;
        self.chance.check()?;
        files::check_folder(self.out.as_deref(), Some(&self.graph))
    }

    fn scan<'a>(&self, file: &'a GraphFile, context: &Context<'_>) -> Outcome<LocalScan<&'a str>> {
        let tracked = files::find_nodes(file, &self.track)?;
        let activity = Activity::bar("solving");
        let builder = self.sweep.apply(context.apply(lmra::local(file.graph())));
        Ok(self
            .chance
            .apply(self.solver.model.apply(builder))
            .track(tracked)
            .with(self.budget, LocalBuilder::budget)
            .progress(move |progress| activity.show_solves(progress))
            .run()?)
    }
}
