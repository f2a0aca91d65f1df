//! `lmra generate`

mod flags;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use lmra::Partition;
use lmra::generate::{GenerateError, Hierarchy, Planted};
use lmra::io::{write_edge_list, write_partition};
use lmra::output::write_file_unless_cancelled;
use serde::Serialize;

use self::flags::{
    CloudFlags, CorrelationFlags, LatticeFlags, LfrFlags, RandomFlags, SmallWorldFlags,
};
use super::Context;
use crate::failure::{Failure, Outcome};
use crate::flags::values;
use crate::text::{Page, precise};
use crate::{files, terminal};

#[derive(Debug, Subcommand)]
pub(super) enum Generate {
    /// An LFR graph, with power-law degrees and community sizes: PREFIX.edges and PREFIX.truth
    #[command(after_help = "Examples:\n  lmra generate lfr --out small\n  \
                            lmra generate lfr --nodes 100000 --mixing 0.5 --seed 7 --out big")]
    Lfr(Flags<LfrFlags>),
    /// The paper's branched hierarchy: PREFIX.edges, and PREFIX.level2.truth to level4.truth
    #[command(after_help = "Examples:\n  lmra generate hierarchy --seed 7 --out tree")]
    Hierarchy(Prefix),
    /// The neighbour graph of one cloud of points, or of a mixture: PREFIX.edges and PREFIX.truth
    #[command(after_help = "Examples:\n  lmra generate cloud --dimensions 2 --out nothing\n  \
                            lmra generate cloud --groups 5 --separation 4 --weights umap --out cells")]
    Cloud(Flags<CloudFlags>),
    /// The correlations of noise, or of planted blocks: PREFIX.edges and PREFIX.truth
    #[command(after_help = "Examples:\n  lmra generate correlations --samples 30 --out noise\n  \
                            lmra generate correlations --blocks 4 --correlation 0.3 --out blocks")]
    Correlations(Flags<CorrelationFlags>),
    /// A grid, which has no communities: PREFIX.edges
    #[command(
        after_help = "Examples:\n  lmra generate lattice --side 10 --dimensions 3 --out cube"
    )]
    Lattice(Flags<LatticeFlags>),
    /// A Watts-Strogatz ring, which has no communities: PREFIX.edges
    #[command(after_help = "Examples:\n  lmra generate small-world --rewiring 0.05 --out circle")]
    SmallWorld(Flags<SmallWorldFlags>),
    /// A random graph, which has no communities: PREFIX.edges
    #[command(after_help = "Examples:\n  lmra generate random --degree-exponent 2.5 --out hubs")]
    Random(Flags<RandomFlags>),
}

#[derive(Args, Debug)]
#[command(allow_negative_numbers = true)]
pub(super) struct Flags<T: Args> {
    #[command(flatten)]
    prefix: Prefix,
    #[command(flatten)]
    graph: T,
}

#[derive(Args, Debug)]
pub(super) struct Prefix {
    /// The start of the files' names
    #[arg(long, value_name = "PREFIX", value_parser = values::output_path())]
    out: PathBuf,
}

impl Prefix {
    fn path(&self, ending: &str) -> PathBuf {
        let mut path = self.out.clone().into_os_string();
        path.push(ending);
        path.into()
    }

    fn check(&self) -> Outcome {
        if self.out.to_string_lossy().ends_with(std::path::is_separator) {
            let example = self.out.join("graph");
            let message =
                format!("--out is the start of a file's name, as in {}", example.display());
            return Err(Failure::WrongCall(message));
        }
        files::check_file(&self.path(".edges"), None)
    }
}

#[derive(Serialize)]
struct Json {
    nodes: usize,
    edges: usize,
    mean_degree: f64,
    max_degree: usize,
    mixing: f64,
    community_counts: Vec<usize>,
    files: Vec<String>,
}

impl Generate {
    pub(super) fn run(&self, context: &Context<'_>) -> Outcome {
        let (prefix, truths): (_, &[_]) = match self {
            Self::Lfr(Flags { prefix, .. })
            | Self::Cloud(Flags { prefix, .. })
            | Self::Correlations(Flags { prefix, .. }) => (prefix, &[".truth"]),
            Self::Lattice(Flags { prefix, .. })
            | Self::SmallWorld(Flags { prefix, .. })
            | Self::Random(Flags { prefix, .. }) => (prefix, &[]),
            Self::Hierarchy(prefix) => {
                (prefix, &[".level2.truth", ".level3.truth", ".level4.truth"])
            }
        };
        prefix.check()?;
        let planted = terminal::while_busy("generating", || self.generate(context.seed))?;

        let edges = prefix.path(".edges");
        let mut files = vec![write(&edges, context, |out| write_edge_list(out, planted.graph()))?];
        for (ending, level) in truths.iter().zip(planted.levels()) {
            files.push(write(&prefix.path(ending), context, |out| write_partition(out, level))?);
        }
        let json = Json::of(&planted, files);
        context.print(&json, || json.page())
    }

    fn generate(&self, seed: u64) -> Result<Planted, GenerateError> {
        match self {
            Self::Lfr(flags) => flags.graph.generator().seed(seed).generate(),
            Self::Hierarchy(_) => Hierarchy::new().seed(seed).generate(),
            Self::Cloud(flags) => flags.graph.generator().seed(seed).generate(),
            Self::Correlations(flags) => flags.graph.generator().seed(seed).generate(),
            Self::Lattice(flags) => flags.graph.generator().seed(seed).generate(),
            Self::Random(flags) => flags.graph.generator().seed(seed).generate(),
            Self::SmallWorld(flags) => flags.graph.generator().seed(seed).generate(),
        }
    }
}

/// Returns the file's name.
fn write(
    path: &Path,
    context: &Context<'_>,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Outcome<String> {
    terminal::while_busy("writing", || write_file_unless_cancelled(path, context.cancel, fill))?;
    Ok(path.display().to_string())
}

impl Json {
    fn of(planted: &Planted, files: Vec<String>) -> Self {
        Self {
            nodes: planted.graph().node_count(),
            edges: planted.graph().edge_count(),
            mean_degree: planted.mean_degree(),
            max_degree: planted.max_degree(),
            mixing: planted.mixing(),
            community_counts: planted.levels().iter().map(Partition::community_count).collect(),
            files,
        }
    }

    fn page(&self) -> Page {
        let counts: Vec<_> = self.community_counts.iter().map(usize::to_string).collect();
        let mut page = Page::default();
        page.facts([
            ("nodes", self.nodes.to_string()),
            ("edges", self.edges.to_string()),
            ("communities", counts.join(", ")),
            ("realised mixing", precise(self.mixing)),
            ("mean degree", precise(self.mean_degree)),
            ("largest degree", self.max_degree.to_string()),
            ("files", self.files.join(", ")),
        ]);
        page
    }
}
