//! The files that guide a clustering: known labels, an attribute, and an earlier result.

use std::path::{Path, PathBuf};

use clap::Args;
use lmra::graph::{Names, NodeIds};
use lmra::io::{PartitionFile, ReadError, ReadOptions};
use lmra::{ClusterBuilder, Clustering};

use super::table::{AnnotateTableFlags, KnownTableFlags};
use super::{TableReading, With};
use crate::failure::{Failure, Outcome};
use crate::{files, terminal, text};

#[derive(Args, Debug)]
#[command(next_help_heading = "Guidance")]
pub(crate) struct GuidanceFlags {
    /// Fit the best level to these `node label` rows, which may cover only a few nodes
    #[arg(long, value_name = "FILE")]
    known: Option<PathBuf>,
    /// Name each community by its commonest values in these `node value` rows
    #[arg(long, value_name = "FILE")]
    annotate: Option<PathBuf>,
    /// Keep the communities and labels of this earlier --out folder, or cluster.json
    #[arg(long, value_name = "DIR")]
    previous: Option<PathBuf>,
    /// The column of known labels, by name or by number from 1
    #[arg(long, value_name = "COLUMN", requires = "known")]
    known_label_column: Option<String>,
    /// The column of values to annotate with
    #[arg(long, value_name = "COLUMN", requires = "annotate")]
    annotate_label_column: Option<String>,
    /// The column of known nodes
    #[arg(long, value_name = "COLUMN", requires = "known", hide = true)]
    known_node_column: Option<String>,
    /// The column of nodes to annotate
    #[arg(long, value_name = "COLUMN", requires = "annotate", hide = true)]
    annotate_node_column: Option<String>,
    #[command(flatten)]
    known_reading: KnownTableFlags,
    #[command(flatten)]
    annotate_reading: AnnotateTableFlags,
}

/// Those files, read.
pub(crate) struct Guidance {
    known: Option<PartitionFile>,
    annotation: Option<PartitionFile>,
    previous: Option<Clustering<String>>,
}

impl GuidanceFlags {
    /// The two tables, which results must not replace. They may replace the previous result.
    pub(crate) fn tables(&self) -> impl Iterator<Item = &Path> {
        self.known.iter().chain(&self.annotate).map(PathBuf::as_path)
    }

    pub(crate) fn read(&self) -> Outcome<Guidance> {
        let table = |path: &Path, options: ReadOptions, [node, label]: [&Option<String>; 2]| {
            let file = (options.with(node.as_ref(), ReadOptions::node_column))
                .with(label.as_ref(), ReadOptions::label_column)
                .read_partition(files::input(path))?;
            files::announce(file.description(), file.description());
            Ok::<_, Failure>(file)
        };
        let columns = [&self.known_node_column, &self.known_label_column];
        let known = self.known.as_ref().map(|it| table(it, self.known_reading.options(), columns));
        let columns = [&self.annotate_node_column, &self.annotate_label_column];
        let annotation = |it: &PathBuf| table(it, self.annotate_reading.options(), columns);
        let previous = self.previous.as_ref().map(lmra::output::read_clustering);
        Ok(Guidance {
            known: known.transpose()?,
            annotation: self.annotate.as_ref().map(annotation).transpose()?,
            previous: previous.transpose().map_err(Failure::failed)?,
        })
    }
}

impl Guidance {
    /// `locate` finds a table's nodes among `names`, and may be told to skip those that are not.
    pub(crate) fn apply<'a>(
        self,
        mut builder: ClusterBuilder<'a, Names>,
        names: &Names,
        locate: impl Fn(&PartitionFile, bool) -> Result<Vec<(u32, &str)>, ReadError>,
    ) -> Outcome<ClusterBuilder<'a, Names>> {
        let named = |(index, label): (u32, &str)| Some((names.id(index)?, label.to_owned()));
        if let Some(file) = &self.known {
            builder = builder.known(locate(file, false)?.into_iter().filter_map(named));
        }
        if let Some(file) = &self.annotation {
            let rows = locate(file, true)?;
            let unused = file.names().len() - rows.len();
            terminal::note((unused > 0).then(|| {
                let (rows, file) = (text::counted(unused, "row"), file.description().file());
                format!(
                    "skipped {rows} of {file} with no value, or with a node that the graph lacks"
                )
            }));
            builder = builder.annotate(rows.into_iter().filter_map(named));
        }
        let present = |name: String| names.id(names.index(&name)?);
        Ok(builder.with(self.previous.as_ref(), |it, earlier| it.previous_by(earlier, present)))
    }
}
