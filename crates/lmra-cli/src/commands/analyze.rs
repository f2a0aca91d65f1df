//! `lmra analyze`

use std::path::PathBuf;

use clap::Args;
use lmra::ScanOptions;
use lmra::io::{ReadOptions, find_node};
use lmra::output::Output;

use super::Context;
use crate::failure::Outcome;
use crate::flags::{TableFlags, With, values};
use crate::{files, terminal, text};

const EXAMPLES: &str = "\
Examples:
  lmra analyze seurat-metadata.csv --out results
  lmra analyze runs.tsv --resolutions 0.1,0.3,1,3 --track cell_17
  lmra analyze runs.csv --run coarse=0.2 --run medium=0.5 --run fine=1";

#[derive(Args, Debug)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(super) struct Analyze {
    /// A row for each node and a column for each run, named with its resolution as in
    /// leiden_0.5 or RNA_snn_res.0.8; - is standard input
    table: PathBuf,
    /// Profile this node and rank its communities; repeatable
    #[arg(long, value_name = "NODE")]
    track: Vec<String>,
    /// Write the report, JSON, tables and plots here
    #[arg(long, value_name = "DIR", value_parser = values::output_path())]
    out: Option<PathBuf>,
    /// The resolution of each column of labels, from left to right
    #[arg(long, value_name = "G,G,...", value_delimiter = ',', allow_hyphen_values = true)]
    #[arg(value_parser = values::not_negative, conflicts_with = "run")]
    resolutions: Vec<f64>,
    /// Read only this column, as a run at this resolution; repeatable
    #[arg(long, value_name = "COLUMN=GAMMA", value_parser = values::run_column)]
    run: Vec<(String, f64)>,
    /// Higher resolutions give larger communities, as with a Markov time or a distance
    #[arg(long)]
    higher_is_coarser: bool,
    #[command(flatten)]
    reading: TableFlags,
    /// The column of nodes, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    node_column: Option<String>,
}

impl Analyze {
    pub(super) fn run(&self, context: &Context<'_>) -> Outcome {
        files::check_folder(self.out.as_deref(), Some(&self.table))?;
        let read = || self.read_options().read_runs(files::input(&self.table));
        let table = terminal::while_busy("reading", read)?;
        let (description, runs) = (table.description(), table.runs().len());
        let runs = text::counted(runs, "run");
        files::announce(format_args!("{description}, {runs}"), description);
        let title = files::title(description);

        let (names, runs) = table.into_parts();
        let tracked = self.track.iter().map(|name| find_node(&names, name));
        let options = ScanOptions::new()
            .track(tracked.collect::<Result<Vec<_>, _>>()?)
            .higher_is_finer(!self.higher_is_coarser)
            .cancel(context.cancel.clone());
        let runs = runs.into_iter().map(|run| (run.resolution, run.partition));
        let names: Vec<_> = names.iter().collect();
        let scan = terminal::while_busy("analysing", || options.analyze(runs))?
            .with_ids(|index| names[index as usize]);

        let output = Output::from(&scan).title(title);
        context.write_folder(&output, self.out.as_deref())?;
        context.print(&output, || text::scan(&scan))
    }

    fn read_options(&self) -> ReadOptions {
        let options = (self.reading.options().resolutions(self.resolutions.iter().copied()))
            .with(self.node_column.as_ref(), ReadOptions::node_column);
        self.run.iter().fold(options, |options, (column, gamma)| options.run_column(column, *gamma))
    }
}
