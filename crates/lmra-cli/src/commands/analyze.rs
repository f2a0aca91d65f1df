//! `lmra analyze`

use std::path::{Path, PathBuf};

use clap::{Arg, Args};
use lmra::graph::Names;
use lmra::io::{ReadOptions, RunTable, find_node};
use lmra::output::Output;
use lmra::{Graph, Partition, Scan, ScanOptions};

use super::{Context, find_names};
use crate::failure::Outcome;
use crate::flags::{
    ChanceFlags, GraphFlags, GraphTableFlags, TableFlags, TableReading, With, values,
};
use crate::{files, terminal, text};

const EXAMPLES: &str = "\
Examples:
  lmra analyze seurat-metadata.csv --graph neighbours.edges --out results
  lmra analyze runs.tsv --resolutions 0.1,0.3,1,3 --track cell_17
  lmra analyze runs.csv --run coarse=0.2 --run medium=0.5 --run fine=1";

#[derive(Args, Debug)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
#[command(mut_group("ChanceFlags", |flags| flags.requires("graph")))]
#[command(mut_args(needing_graph))]
pub(super) struct Analyze {
    /// A row for each node and a column for each run, named with its resolution as in
    /// leiden_0.5 or RNA_snn_res.0.8; - is standard input
    table: PathBuf,
    /// The graph that was clustered. Without it, nothing is tested against chance
    #[arg(long, value_name = "GRAPH")]
    graph: Option<PathBuf>,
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
    /// Read only the columns whose names start so, such as RNA_snn_res
    #[arg(long, value_name = "PREFIX", conflicts_with = "run")]
    series: Option<String>,
    /// Higher resolutions give larger communities, as with a Markov time or a distance
    #[arg(long)]
    higher_is_coarser: bool,
    #[command(flatten)]
    chance: ChanceFlags,
    #[command(flatten)]
    reading: TableFlags,
    /// The column of nodes, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    node_column: Option<String>,
    #[command(flatten)]
    graph_reading: GraphFlags<GraphTableFlags>,
}

fn needing_graph(flag: Arg) -> Arg {
    match flag.get_help_heading() == Some(GraphTableFlags::HEADING) {
        true => flag.requires("graph"),
        false => flag,
    }
}

impl Analyze {
    pub(super) fn run(&self, context: &Context<'_>) -> Outcome {
        self.chance.check()?;
        let inputs = || [&self.table].into_iter().chain(&self.graph).map(PathBuf::as_path);
        files::check_one_standard_input(inputs())?;
        inputs().try_for_each(|input| files::check_folder(self.out.as_deref(), Some(input)))?;
        let read = || self.read_options().read_runs(files::input(&self.table));
        let table = terminal::while_busy("reading", read)?;
        let (description, runs) = (table.description(), table.runs().len());
        let runs = text::counted(runs, "run");
        files::announce(format_args!("{description}, {runs}"), description);
        let title = files::title(description);

        let graph = self.graph.as_ref().map(|path| self.read_graph(path, &table));
        let (graph, (names, runs)) = (graph.transpose()?, table.into_parts());
        let runs = runs.into_iter().map(|run| (run.resolution, run.partition));
        let scan = terminal::while_busy("analysing", || match &graph {
            Some(graph) => self.tested(graph, runs, context),
            None => self.untested(&names, runs, context),
        })?;

        let output = self
            .chance
            .record(Output::from(&scan))
            .title(title)
            .with(graph.as_ref(), Output::graph);
        context.write_folder(&output, self.out.as_deref())?;
        context.print(&output, || text::scan(&scan))?;
        terminal::note(graph.is_none().then_some(
            "even a random graph has clusters that persist; --graph GRAPH tests against chance",
        ));
        Ok(())
    }

    fn tested<'a>(
        &self,
        graph: &'a Graph<Names>,
        runs: impl Iterator<Item = (f64, Partition)>,
        context: &Context<'_>,
    ) -> Outcome<Scan<&'a str>> {
        let builder = self.chance.apply(context.apply(lmra::analyze(graph, runs)));
        let tracked = find_names(graph.ids(), &self.track)?;
        Ok(builder.track(tracked).higher_is_finer(!self.higher_is_coarser).run()?)
    }

    fn untested<'a>(
        &self,
        names: &'a Names,
        runs: impl Iterator<Item = (f64, Partition)>,
        context: &Context<'_>,
    ) -> Outcome<Scan<&'a str>> {
        let tracked = self.track.iter().map(|name| find_node(names, name));
        let options = ScanOptions::new()
            .track(tracked.collect::<Result<Vec<_>, _>>()?)
            .higher_is_finer(!self.higher_is_coarser)
            .cancel(context.cancel.clone());
        let names: Vec<_> = names.iter().collect();
        Ok(options.analyze(runs)?.with_ids(|index| names[index as usize]))
    }

    /// The graph at `path`, with its nodes in the order of `table`.
    fn read_graph(&self, path: &Path, table: &RunTable) -> Outcome<Graph<Names>> {
        let file = files::read_graph(files::input(path), &self.graph_reading.options())?;
        let graph = table.align_graph(&file)?;
        let extra = graph.node_count().saturating_sub(file.graph().node_count());
        terminal::note((extra > 0).then(|| {
            format!(
                "the graph lacks {} of the table, taken to have no edges",
                text::counted(extra, "node")
            )
        }));
        Ok(graph)
    }

    fn read_options(&self) -> ReadOptions {
        let options = (self.reading.options().resolutions(self.resolutions.iter().copied()))
            .with(self.node_column.as_ref(), ReadOptions::node_column)
            .with(self.series.as_ref(), ReadOptions::series);
        self.run.iter().fold(options, |options, (column, gamma)| options.run_column(column, *gamma))
    }
}
