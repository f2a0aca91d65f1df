//! The commands, one to a file, and the flags that all of them take.

mod analyze;
mod cluster;
mod compare;
mod generate;
mod info;
mod local;
mod scan;
mod solve;
mod timeline;

use std::fmt::Display;
use std::path::Path;
use std::time::Instant;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;
use lmra::graph::{Names, NodeIds};
use lmra::io::find_node;
use lmra::output::Output;
use lmra::{Builder, Cancel};
use serde::Serialize;

use crate::failure::Outcome;
use crate::flags::values;
use crate::text::Page;
use crate::{files, terminal, threads};

const EXAMPLES: &str = "\
Examples:
  lmra cluster friends.csv --out results
  lmra scan --example hierarchy
  lmra scan friends.csv --track Alice
  lmra solve friends.csv --gamma 0.1 --out communities.csv
  lmra cluster --help

Exit status: 0 done, 1 bad input or a failed run, 2 a wrong call, 130 interrupted.";

/// Finds a network's real communities and the scales at which they hold, or says that it has none
#[derive(Debug, Parser)]
#[command(name = "lmra", version, after_help = EXAMPLES, max_term_width = 100)]
#[command(next_help_heading = "Every command")]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print JSON instead of a table
    #[arg(long, global = true)]
    json: bool,
    /// Write names in CSV as they are, even those that a spreadsheet would run as formulas
    #[arg(long, global = true)]
    raw_names: bool,
    /// The seed of every random choice
    #[arg(long, global = true, value_name = "N", default_value = "0")]
    #[arg(allow_negative_numbers = true, value_parser = values::whole(0..=u64::MAX))]
    seed: u64,
    /// Threads to use; results do not depend on it [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    #[arg(allow_negative_numbers = true, value_parser = values::whole(1..=1024_usize))]
    threads: Option<usize>,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Find the communities: one recommended partition among nested levels, with confidences
    Cluster(cluster::Cluster),
    /// Find a graph's scales, its stable communities, and the best ones of tracked nodes
    Scan(scan::Scan),
    /// Find one partition
    Solve(solve::Solve),
    /// Find the best communities of a few nodes, without partitioning the graph
    Local(local::Local),
    /// Find scales and stable communities among partitions that another tool made
    Analyze(analyze::Analyze),
    /// Follow communities through time, in a log of contacts
    Timeline(timeline::Timeline),
    /// Measure how alike two partitions are
    Compare(compare::Compare),
    /// Say what is read from a graph file, and what is assumed
    Info(info::Info),
    /// Write a benchmark graph: one with planted communities, or a featureless one
    #[command(
        subcommand,
        after_help = "Examples:\n  lmra generate lfr --nodes 10000 --out big\n  \
                                        lmra generate cloud --weights umap --out nothing"
    )]
    Generate(generate::Generate),
    /// Print a script that completes commands and flags in a shell
    #[command(after_help = "Examples:\n  source <(lmra completions bash)\n  \
                            lmra completions fish > ~/.config/fish/completions/lmra.fish")]
    Completions {
        /// The shell
        shell: Shell,
    },
}

impl Cli {
    pub(crate) fn run(self, cancel: &Cancel) -> Outcome {
        threads::start(self.threads)?;
        let context =
            &Context { json: self.json, raw_names: self.raw_names, seed: self.seed, cancel };
        match self.command {
            Command::Cluster(cluster) => cluster.run(context),
            Command::Scan(scan) => scan.run(context),
            Command::Solve(solve) => solve.run(context),
            Command::Local(local) => local.run(context),
            Command::Analyze(analyze) => analyze.run(context),
            Command::Timeline(timeline) => timeline.run(context),
            Command::Compare(compare) => compare.run(context),
            Command::Info(info) => info.run(context),
            Command::Generate(generate) => generate.run(context),
            Command::Completions { shell } => {
                // The generator panics if its writer fails, so it gets one that cannot.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Self::command(), "lmra", &mut script);
                terminal::print(&script)
            }
        }
    }
}

/// What every command is told.
struct Context<'a> {
    json: bool,
    raw_names: bool,
    seed: u64,
    cancel: &'a Cancel,
}

impl Context<'_> {
    fn apply<'a, T>(&self, builder: Builder<'a, T>) -> Builder<'a, T> {
        builder.seed(self.seed).cancel(self.cancel.clone())
    }

    /// Prints a result in the form asked for, unless Ctrl-C may have cut its work short.
    fn print(&self, json: &impl Serialize, page: impl FnOnce() -> Page) -> Outcome {
        match (self.cancel.is_cancelled(), self.json) {
            (true, _) => Ok(()),
            (false, true) => terminal::print_json(json),
            (false, false) => terminal::print_page(&page()),
        }
    }

    fn write_folder<K: Clone + Display>(
        &self,
        output: &Output<'_, K>,
        folder: Option<&Path>,
    ) -> Outcome {
        let Some(folder) = folder else { return Ok(()) };
        let output = output.clone().raw_names(self.raw_names).cancel(self.cancel.clone());
        terminal::while_busy("writing", || output.write_folder(folder))?;
        files::note_guarded(output.guarded_name().as_deref());
        terminal::say(format_args!(
            "wrote the results; open {}",
            folder.join("report.html").display()
        ));
        Ok(())
    }
}

/// The time spent before and after the graph was built.
#[derive(Serialize)]
struct Seconds {
    read: f64,
    solve: f64,
}

fn timed<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<(T, f64)> {
    let start = Instant::now();
    Ok((work()?, start.elapsed().as_secs_f64()))
}

/// The names of the nodes that the user means, as `names` spells them.
fn find_names<'a>(names: &'a Names, wanted: &[String]) -> Outcome<Vec<&'a str>> {
    let indices =
        wanted.iter().map(|name| find_node(names, name)).collect::<Result<Vec<_>, _>>()?;
    Ok(indices.into_iter().filter_map(|index| names.id(index)).collect())
}
