//! Files of `node label` rows.

mod list;
mod target;

use lmra_core::Partition;
use lmra_graph::{Names, NodeIds};

use crate::advice::{DELIMITER, LABEL_COLUMN};
use crate::description::Tally;
use crate::error::{Problem, Result, quote, quote_all};
use crate::guard::unguarded;
use crate::headings::Likeness;
use crate::lookup::{Aliases, note_lookalikes};
use crate::node_rows::{Labels, NodeRows, is_missing, is_node_keyword, named_node_column};
use crate::number::is_number;
use crate::reading::Reading;
use crate::table::{Row, Table};
use crate::{Description, GraphFile, Input, ReadError, ReadOptions};
use target::Target;

/// The names of a column of labels, best first. Gephi's `Label` is a node's name, so it is last.
const LABEL_WORDS: [&str; 17] = [
    "community",
    "communityid",
    "cluster",
    "clusterid",
    "membership",
    "partition",
    "module",
    "modularityclass",
    "leiden",
    "louvain",
    "seuratclusters",
    "block",
    "group",
    "class",
    "comm",
    "truth",
    "label",
];

/// A partition of named nodes.
///
/// ```
/// use lmra_io::{Input, ReadOptions};
///
/// let read = |text: &'static str| ReadOptions::new().read_partition(Input::stream("-", text.as_bytes()));
/// let (a, b) = (read("x 1\ny 1\nz 2")?, read("node,cluster\nz,red\nx,blue\ny,blue")?);
/// assert_eq!(&b.aligned_with(&a)?, a.partition());
/// # Ok::<(), lmra_io::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct PartitionFile {
    nodes: NodeRows,
    labels: Labels,
    partition: Partition,
    description: Description,
}

impl PartitionFile {
    /// The nodes, in the order of the file.
    pub fn names(&self) -> &Names {
        &self.nodes.names
    }

    /// The partition of the nodes, in the order of the file.
    pub fn partition(&self) -> &Partition {
        &self.partition
    }

    /// What was read, and what was assumed.
    pub fn description(&self) -> &Description {
        &self.description
    }

    /// This partition, with its nodes in the order of `other`'s. Takes O(nodes) time.
    ///
    /// # Errors
    /// If either file has a node that the other lacks. The error names the node.
    pub fn aligned_with(&self, other: &Self) -> Result<Partition, ReadError> {
        self.align(
            Target {
                names: other.names(),
                aliases: &Aliases::default(),
                file: other.description.file(),
            },
            true,
        )
    }

    /// This partition, with its nodes in the order of the graph's. The file may call them all by
    /// their ids or all by their labels. Takes O(nodes) time.
    ///
    /// # Errors
    /// If either has a node that the other lacks. The error names the node.
    pub fn for_graph(&self, graph: &GraphFile) -> Result<Partition, ReadError> {
        self.align(graph.into(), true)
    }

    /// As [`for_graph`](Self::for_graph), but the graph's nodes that the file leaves out are alone.
    ///
    /// # Errors
    /// If the file has a node that the graph lacks.
    pub fn partial_for_graph(&self, graph: &GraphFile) -> Result<Partition, ReadError> {
        self.align(graph.into(), false)
    }

    /// The index in `graph` and the label of each node that has one. Takes O(nodes) time.
    ///
    /// # Errors
    /// If the file has a node that the graph lacks, unless such rows are to be skipped.
    pub fn labels_for_graph(
        &self,
        graph: &GraphFile,
        skip: bool,
    ) -> Result<Vec<(u32, &str)>, ReadError> {
        self.labels_for(graph.into(), skip)
    }

    /// As [`labels_for_graph`](Self::labels_for_graph), for the nodes `names` of the table `file`.
    ///
    /// # Errors
    /// As that.
    pub fn labels_for_names(
        &self,
        names: &Names,
        file: &str,
        skip: bool,
    ) -> Result<Vec<(u32, &str)>, ReadError> {
        self.labels_for(Target { names, aliases: &Aliases::default(), file }, skip)
    }

    fn labels_for(&self, target: Target<'_>, skip: bool) -> Result<Vec<(u32, &str)>, ReadError> {
        let nodes = match target.locate(&self.nodes) {
            Ok(nodes) => Vec::from_iter(nodes.into_iter().map(Some)),
            Err(_) if skip => {
                let by_alias = self.names().iter().map(|name| target.aliases.node(name));
                let by_name = self.names().iter().map(|name| target.names.index(name));
                let both = [by_alias.collect(), by_name.collect()].into_iter();
                both.max_by_key(|it: &Vec<_>| it.iter().flatten().count()).unwrap_or_default()
            }
            Err(problem) => return Err(problem.in_file(self.description.file(), None)),
        };
        let rows = nodes.into_iter().enumerate();
        Ok(rows
            .filter_map(|(row, node)| Some((node?, unguarded(self.labels.text(row)?))))
            .collect())
    }

    fn align(&self, target: Target<'_>, whole: bool) -> Result<Partition, ReadError> {
        let file = self.description.file();
        let mut labels = vec![None; target.names.len()];
        let nodes = target.locate(&self.nodes).map_err(|problem| problem.in_file(file, None))?;
        for (node, &label) in nodes.into_iter().zip(self.partition.labels()) {
            labels[node as usize] = Some(label);
        }
        let mut missing = target
            .names
            .iter()
            .zip(&labels)
            .filter(|node| node.1.is_none())
            .map(|node| node.0)
            .peekable();
        if whole && missing.peek().is_some() {
            let message = format!(
                "there is no row for these nodes of {}: {}",
                target.file,
                quote_all(missing)
            );
            return Err(Problem::new(message).in_file(file, None));
        }
        Ok(Partition::from_labels(labels.iter().enumerate().map(|(node, label)| label.ok_or(node))))
    }
}

impl ReadOptions {
    /// Reads rows of `node label`. Labels are any text; a node whose cell is empty is alone.
    ///
    /// Takes O(nodes) time and memory.
    ///
    /// # Errors
    /// If the input is unreadable, malformed or ambiguous, or repeats a node.
    pub fn read_partition<'a>(
        &self,
        input: impl Into<Input<'a>>,
    ) -> Result<PartitionFile, ReadError> {
        let ((nodes, labels, partition), description) =
            self.read(input.into(), vocabulary, read_rows)?;
        Ok(PartitionFile { nodes, labels, partition, description })
    }
}

fn vocabulary(keywords: &[String]) -> Likeness {
    let has_node = keywords.iter().any(|word| is_node_keyword(word));
    let has_label = keywords.iter().any(|word| LABEL_WORDS.contains(&word.as_str()));
    let has_number = keywords.iter().any(|word| is_number(word));
    match (has_node, has_label) {
        (true, true) => Likeness::Certain,
        (true, false) | (false, true) if !has_number && keywords.len() > 1 => Likeness::Likely,
        _ => Likeness::None,
    }
}

fn read_rows(reading: &mut Reading<'_>) -> Result<(NodeRows, Labels, Partition)> {
    let mut table = Table::open(reading, vocabulary)?;
    let (node_column, label_column) = choose_columns(&table, reading)?;
    reading.excuse_formulas(|column| column != node_column && column != label_column);
    let (mut nodes, mut labels, mut row) = (NodeRows::default(), Labels::default(), Row::default());
    let (mut empty, mut missing) = (Tally::default(), Tally::default());
    while table.next_row(reading, &mut row)? {
        nodes.add(&row, node_column)?;
        match row.cell(label_column) {
            _ if row.len() <= label_column => return Err(row.lacks("a label", label_column)),
            "" => empty.add(row.line),
            label if is_missing(label) => missing.add(row.line),
            _ => {}
        }
        labels.push(row.cell(label_column))?;
    }
    if nodes.lines.is_empty() {
        return Err(Problem::new("there are no rows of \"node label\""));
    }
    let description = &mut reading.description;
    description.records = nodes.lines.len();
    nodes.note_total(description);
    empty.report(description, "a node with an empty label is a community of its own", "");
    missing.report(
        description,
        "a label such as NA names a community like any other",
        "leave it empty for a node that is alone",
    );
    note_lookalikes(labels.distinct(), "labels", description);
    let partition = labels.clone().into_partition();
    let sizes = partition.sizes();
    if sizes[0] == 1 && sizes.len() < partition.node_count() {
        table.note_possible_header(reading);
    }
    Ok((nodes, labels, partition))
}

fn choose_columns(table: &Table, reading: &mut Reading<'_>) -> Result<(usize, usize)> {
    let options = reading.options;
    let chosen = table.optional(options.label_column.as_ref(), LABEL_COLUMN)?;
    let node = named_node_column(table, options.node_column.as_ref())?;
    let named = LABEL_WORDS
        .iter()
        .find_map(|&word| table.find(|name| name == word))
        .filter(|&label| Some(label) != node);
    let label = chosen.or(named);
    let has_values =
        |column: &usize| table.values(*column).next().is_some() || table.sample.is_empty();
    let mut others = table
        .columns()
        .filter(has_values)
        .filter(|&column| Some(column) != label && Some(column) != node);
    // With one named column, even row names that count the rows are the nodes.
    let is_alone = others.clone().count() < 2 - usize::from(label.is_some());
    let has_row_names = table.has_header() && table.names()[0].is_empty() && is_alone;
    let node = node.or(has_row_names.then_some(0)).or_else(|| others.next()).unwrap_or(0);
    let others: Vec<_> = others.collect();
    let titles = quote_all(others.iter().map(|&column| table.title(column)));
    match (label, &others[..]) {
        (Some(label), [_, ..]) if chosen.is_none() => {
            let label_title = quote(&table.title(label));
            reading.description.note(format_args!(
                "read the labels from {label_title}, not {titles}; {LABEL_COLUMN} chooses"
            ));
            Ok((node, label))
        }
        (Some(label), _) | (None, &[label]) => Ok((node, label)),
        (None, []) => Ok((node, node + 1)),
        (None, _) => Err(Problem::new(format_args!("any of {titles} may be the labels")).hint(
            format_args!("{LABEL_COLUMN} chooses, and {DELIMITER} sets what separates columns"),
        )),
    }
}
