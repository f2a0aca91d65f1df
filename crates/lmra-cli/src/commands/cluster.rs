//! `lmra cluster`

use std::path::PathBuf;

use clap::Args;
use lmra::ClusterBuilder;
use lmra::output::Output;

use super::Context;
use crate::failure::Outcome;
use crate::flags::{ChanceFlags, GraphFlags, ModelChoice, With, values};
use crate::terminal::{self, Activity};
use crate::{files, text};

const EXAMPLES: &str = "\
Examples:
  lmra cluster friends.csv
  lmra cluster friends.csv --track Alice --out results
  lmra cluster citations.edges.gz --max-size 500 --json > clusters.json
  lmra cluster correlations.csv --samples 80";

#[derive(Args, Debug)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(super) struct Cluster {
    /// The graph, in any format, gzipped or not; - is standard input
    graph: PathBuf,
    /// Also rank this node's communities; by name, id or label; repeatable
    #[arg(long, value_name = "NODE")]
    track: Vec<String>,
    /// Add a finer level if need be, in which no community has more nodes than this
    #[arg(long, value_name = "N", value_parser = values::count)]
    max_size: Option<usize>,
    /// The energy: auto chooses it from the graph, and says why
    #[arg(long, default_value = "auto", ignore_case = true, value_parser = ModelChoice::parser())]
    model: ModelChoice,
    /// Write the report, the JSON, a table of each node's communities, and GraphML here
    #[arg(long, value_name = "DIR", value_parser = values::output_path())]
    out: Option<PathBuf>,
    #[command(flatten)]
    chance: ChanceFlags,
    #[command(flatten)]
    reading: GraphFlags,
}

impl Cluster {
    pub(super) fn run(&self, context: &Context<'_>) -> Outcome {
        self.chance.check()?;
        files::check_folder(self.out.as_deref(), Some(&self.graph))?;
        let options = self.reading.options().allow_no_nodes(true);
        let file = files::read_graph(files::input(&self.graph), &options)?;
        let tracked = files::find_nodes(&file, &self.track)?;

        let activity = Activity::bar("solving");
        let builder = self.chance.apply(context.apply(lmra::cluster(file.graph())));
        let clustering = (self.model.apply(builder).track(tracked))
            .with(self.max_size, ClusterBuilder::max_size)
            .progress(|progress| activity.show_solves(progress))
            .run()?;
        activity.finish();

        let output = (Output::from(&clustering).graph(file.graph()))
            .title(files::title(file.description()))
            .setting("model", self.model.for_graph(file.graph()))
            .with(self.max_size, |output, size| output.setting("max_size", size));
        let output = self.chance.record(output).setting("seed", context.seed);
        context.write_folder(&output, self.out.as_deref())?;
        context.print(&output, || text::clustering(&clustering))?;
        terminal::note(clustering.scan().advice());
        Ok(())
    }
}
