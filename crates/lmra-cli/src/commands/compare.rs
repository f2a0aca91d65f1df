//! `lmra compare`

use std::path::{Path, PathBuf};

use clap::Args;
use lmra::io::{PartitionFile, ReadOptions};
use serde::Serialize;

use super::Context;
use crate::failure::{Failure, Outcome};
use crate::flags::{TableFlags, TableReading, With};
use crate::text::{Page, communities_and_lone_nodes, precise};
use crate::{files, terminal};

const EXAMPLES: &str = "\
Examples:
  lmra compare found.csv known.truth
  lmra compare results/memberships.csv cells.csv --label-column scale_1 --label-column type";

#[derive(Args, Debug)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(super) struct Compare {
    /// Rows of `node label`; - is standard input
    a: PathBuf,
    /// The same nodes, in any order
    b: PathBuf,
    #[command(flatten)]
    reading: TableFlags,
    /// The column of nodes, by name or by number from 1; give it twice if A and B differ
    #[arg(long, value_name = "COLUMN")]
    node_column: Vec<String>,
    /// The column of labels; give it twice if A and B differ
    #[arg(long, value_name = "COLUMN")]
    label_column: Vec<String>,
}

#[derive(Serialize)]
struct Json {
    entropy: [f64; 2],
    mutual_information: f64,
    vi: f64,
    nmi: f64,
    ami: f64,
    ari: f64,
    nodes: usize,
    community_count: [usize; 2],
    #[serde(skip)]
    counts: [String; 2],
}

impl Compare {
    pub(super) fn run(&self, context: &Context<'_>) -> Outcome {
        files::check_one_standard_input([&*self.a, &*self.b])?;
        if self.node_column.len().max(self.label_column.len()) > 2 {
            return Err(Failure::wrong_call("give a column once for both files, or once for each"));
        }
        let (a, b) = (self.read(&self.a, <[_]>::first)?, self.read(&self.b, <[_]>::last)?);
        let (a, b) = (a.partition(), &b.aligned_with(&a)?);
        let comparison = lmra::measures::compare(a, b)?;
        let json = Json {
            entropy: comparison.entropies(),
            mutual_information: comparison.mutual_information(),
            vi: comparison.vi(),
            nmi: comparison.nmi(),
            ami: lmra::measures::ami(a, b)?,
            ari: lmra::measures::ari(a, b)?,
            nodes: a.node_count(),
            community_count: [a.community_count(), b.community_count()],
            counts: [a, b].map(communities_and_lone_nodes),
        };
        context.print(&json, || json.page())
    }

    fn read(&self, path: &Path, pick: fn(&[String]) -> Option<&String>) -> Outcome<PartitionFile> {
        let options = (self.reading.options())
            .with(pick(&self.node_column), ReadOptions::node_column)
            .with(pick(&self.label_column), ReadOptions::label_column);
        let file = terminal::while_busy("reading", || options.read_partition(files::input(path)))?;
        files::announce(file.description(), file.description());
        Ok(file)
    }
}

impl Json {
    fn page(&self) -> Page {
        let [count_a, count_b] = &self.counts;
        let mut page = Page::default();
        page.facts([
            ("AMI", precise(self.ami)),
            ("ARI", precise(self.ari)),
            ("NMI", precise(self.nmi)),
            ("VI", format!("{} bits", precise(self.vi))),
            ("mutual information", format!("{} bits", precise(self.mutual_information))),
            ("entropy", format!("{} bits", self.entropy.map(precise).join(" and "))),
            ("A", count_a.clone()),
            ("B", count_b.clone()),
            ("nodes", self.nodes.to_string()),
        ]);
        page
    }
}
