//! `lmra cluster`

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use lmra::graph::{Names, NodeIds};
use lmra::output::Output;
use lmra::{ClusterBuilder, Graph};

use super::{Context, find_names};
use crate::failure::{Failure, Outcome};
use crate::flags::{
    ChanceFlags, GraphFlags, GuidanceFlags, ModelChoice, NumberFlags, With, values,
};
use crate::terminal::{self, Activity};
use crate::{files, text};

const EXAMPLES: &str = "\
Examples:
  lmra cluster friends.csv
  lmra cluster friends.csv --track Alice --out results
  lmra cluster citations.edges.gz --max-size 500 --json > clusters.json
  lmra cluster today.csv --previous yesterday --known labels.csv --out today
  lmra cluster correlations.csv --samples 80
  lmra cluster embeddings.npy --points --metric cosine
  lmra cluster returns.csv --correlate";

#[derive(Args, Debug)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(super) struct Cluster {
    /// The graph or the table, in any format, gzipped or not; - is standard input
    graph: PathBuf,
    /// Also rank this node's communities; by name, id or label; repeatable
    #[arg(long, value_name = "NODE")]
    track: Vec<String>,
    /// End with a level in which no community has more nodes than this
    #[arg(long, value_name = "N", value_parser = values::count)]
    max_size: Option<usize>,
    /// Give each piece of fewer nodes than this to its closest neighbour
    #[arg(long, value_name = "N", value_parser = values::count)]
    min_size: Option<usize>,
    /// Make the best level one of about this many communities
    #[arg(long, value_name = "K", value_parser = values::count)]
    about: Option<usize>,
    /// The energy: auto chooses it from the graph, and says why
    #[arg(long, default_value = "auto", ignore_case = true, value_parser = ModelChoice::parser())]
    model: ModelChoice,
    /// Write the report, the JSON, tables of the nodes and the tree, and GraphML here
    #[arg(long, value_name = "DIR", value_parser = values::output_path())]
    out: Option<PathBuf>,
    #[command(flatten)]
    guidance: GuidanceFlags,
    #[command(flatten)]
    numbers: NumberFlags,
    #[command(flatten)]
    chance: ChanceFlags,
    #[command(flatten)]
    reading: GraphFlags,
}

impl Cluster {
    fn builder<'a, I: NodeIds>(
        &self,
        start: ClusterBuilder<'a, I>,
        context: &Context<'_>,
    ) -> ClusterBuilder<'a, I> {
        (self.model.apply(self.chance.apply(context.apply(start))))
            .with(self.max_size, ClusterBuilder::max_size)
            .with(self.min_size, ClusterBuilder::min_size)
            .with(self.about, ClusterBuilder::about)
    }

    pub(super) fn run(&self, context: &Context<'_>) -> Outcome {
        let nothing = Graph::from_edges([]).map_err(Failure::failed)?;
        self.builder(lmra::cluster(&nothing), context).check().map_err(Failure::wrong_call)?;
        let inputs = || self.guidance.tables().chain([self.graph.as_path()]);
        files::check_one_standard_input(inputs())?;
        let guidance = self.guidance.read()?;
        inputs().try_for_each(|input| files::check_folder(self.out.as_deref(), Some(input)))?;
        if let Some(table) = self.numbers.read(&self.graph, self.reading.options())? {
            let title = files::title(table.description());
            let table =
                self.numbers.connect(table, self.chance.samples, context.seed, context.cancel)?;
            let tracked = find_names(table.graph().ids(), &self.track)?;
            let names = table.graph().ids();
            let start = guidance.apply(table.cluster().track(tracked), names, |rows, skip| {
                rows.labels_for_names(names, &title, skip)
            })?;
            return self.answer(start, table.graph().indexed(), title, context);
        }
        let options = self.reading.options().allow_no_nodes(true);
        let mut file = files::read_graph(files::input(&self.graph), &options)?;
        let edges = file.take_edges();
        let tracked = files::find_nodes(&file, &self.track)?;
        let start = lmra::cluster(file.graph()).track(tracked);
        let start = guidance
            .apply(start, file.graph().ids(), |rows, skip| rows.labels_for_graph(&file, skip))?;
        self.answer(start, edges, files::title(file.description()), context)
    }

    fn answer(
        &self,
        start: ClusterBuilder<'_, Names>,
        edges: Graph,
        title: String,
        context: &Context<'_>,
    ) -> Outcome {
        let activity = Arc::new(Activity::bar("solving"));
        let bar = Arc::clone(&activity);
        // Only a folder needs the edges afterwards.
        let graph = self.out.as_ref().map(|_| edges.clone());
        let clustering =
            self.builder(start, context).progress(move |it| bar.show_solves(it)).run_on(edges)?;
        activity.finish();

        let output = graph.iter().fold(Output::from(&clustering), Output::graph).title(title);
        context.write_folder(&output, self.out.as_deref())?;
        context.print(&output, || text::clustering(&clustering))?;
        terminal::note(clustering.scan().advice());
        Ok(())
    }
}
