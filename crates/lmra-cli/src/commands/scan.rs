//! `lmra scan`

use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use lmra::ScanBuilder;
use lmra::generate::Hierarchy;
use lmra::graph::Names;
use lmra::io::{GraphFile, Input, write_edge_list};
use lmra::output::Output;
use serde::Serialize;

use super::Context;
use crate::failure::{Failure, Outcome};
use crate::flags::{ChanceFlags, GraphFlags, SolverFlags, SweepFlags, With, values};
use crate::terminal::{self, Activity};
use crate::text::Page;
use crate::{files, interrupt, text};

/// The folder for saved work, inside the one for results.
const SAVED: &str = "saved";

const EXAMPLES: &str = "\
Examples:
  lmra scan --example hierarchy
  lmra scan friends.csv --track Alice --track Bob --out results
  lmra scan mail.edges.gz --model modularity --json > scan.json
  lmra scan friends.csv --gamma-min 0.01 --gamma-max 1 --steps-per-decade 20
  lmra scan friends.csv --communities 2..20
  parallel lmra scan big.edges --out results --shard {}/3 ::: 1 2 3
  lmra scan big.edges --out results";

#[derive(Args, Debug)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(super) struct Scan {
    /// The graph, in any format, gzipped or not; - is standard input
    #[arg(required_unless_present = "example", conflicts_with = "example")]
    graph: Option<PathBuf>,
    /// Scan the paper's branched hierarchy, with nodes 0 to 1023, instead of a file
    #[arg(long, value_name = "NAME", ignore_case = true)]
    example: Option<Example>,
    /// Profile this node and rank its communities; by name, id or label; repeatable
    #[arg(long, value_name = "NODE")]
    track: Vec<String>,
    /// Write the report, JSON, tables and plots here. Work is saved as it is done, and the same
    /// command resumes it
    #[arg(long, value_name = "DIR", value_parser = values::output_path())]
    out: Option<PathBuf>,
    /// Only do part I of N, counted from 1. A last call without this flag merges the parts
    #[arg(long, value_name = "I/N", requires = "out", allow_hyphen_values = true)]
    #[arg(value_parser = values::shard)]
    shard: Option<(usize, usize)>,
    #[command(flatten)]
    sweep: SweepFlags,
    /// Scan over the number of communities instead of γ, as in 2..20
    #[arg(long, value_name = "LOW..HIGH", allow_hyphen_values = true)]
    #[arg(value_parser = values::count_range, conflicts_with_all = ["gamma", "gamma_min", "gamma_max"])]
    communities: Option<RangeInclusive<usize>>,
    #[command(flatten)]
    solver: SolverFlags,
    #[command(flatten)]
    chance: ChanceFlags,
    #[command(flatten)]
    reading: GraphFlags,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Example {
    Hierarchy,
}

impl Scan {
    pub(super) fn run(&self, context: &Context<'_>) -> Outcome {
        self.sweep.check()?;
        self.solver.check()?;
        self.chance.check()?;
        files::check_folder(self.out.as_deref(), self.graph.as_deref())?;
        let file = self.read()?;
        let tracked = files::find_nodes(&file, &self.track)?;
        self.solver.model.announce(file.graph());

        let activity = Activity::bar("solving");
        let builder = (self.builder(&file, context).track(tracked))
            .progress(|progress| activity.show_solves(progress));
        let saved = self.out.as_ref().map(|folder| folder.join(SAVED));
        if saved.is_some() {
            interrupt::on_exit_say("interrupted; the same command resumes from what was saved");
        }
        let scan = match (&saved, self.shard) {
            (Some(saved), Some((index, count))) => {
                builder.run_shard(saved, index, count)?;
                activity.finish();
                let shard = Shard { shard: index + 1, shard_count: count };
                return context.print(&shard, || shard.page());
            }
            (Some(saved), None) => builder.run_saved(saved)?,
            (None, _) => builder.run()?,
        };
        activity.finish();

        let output =
            Output::from(&scan).graph(file.graph()).title(files::title(file.description()));
        let output = self.solver.record(output, self.solver.model.for_graph(file.graph()));
        let output = self.chance.record(output);
        let output = output.setting("replicas", self.sweep.replicas).setting("seed", context.seed);
        context.write_folder(&output, self.out.as_deref())?;
        context.print(&output, || text::scan(&scan))?;
        terminal::note(scan.advice());
        Ok(())
    }

    fn read(&self) -> Outcome<GraphFile> {
        let options = self.reading.options();
        if let Some(path) = &self.graph {
            return files::read_graph(files::input(path), &options);
        }
        // Read as text, the example is exactly the file that `generate` writes.
        let mut edges = Vec::new();
        write_edge_list(&mut edges, Hierarchy::new().generate()?.graph())
            .map_err(Failure::failed)?;
        files::read_graph(Input::stream("hierarchy", edges.as_slice()), &options)
    }

    fn builder<'a>(&self, file: &'a GraphFile, context: &Context<'_>) -> ScanBuilder<'a, Names> {
        let builder = self.sweep.apply(context.apply(lmra::scan(file.graph())));
        let builder = self.chance.apply(self.solver.apply(builder));
        builder.with(self.communities.clone(), ScanBuilder::community_counts)
    }
}

#[derive(Serialize)]
struct Shard {
    shard: usize,
    shard_count: usize,
}

impl Shard {
    fn page(&self) -> Page {
        let Self { shard, shard_count } = self;
        let mut page = Page::default();
        page.line(format_args!(
            "Saved shard {shard} of {shard_count}. To merge them all, leave out --shard."
        ));
        page
    }
}
