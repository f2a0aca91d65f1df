//! The choices that settle what a file leaves open.

use lmra_graph::Duplicates;

use crate::Format;
use crate::advice::{Advice, Wording};

/// How to read a graph or a table. Whatever is not set is detected.
///
/// A column is given by its name in any letter case, or by its number counted from 1. Options that
/// do not apply to an input are ignored.
///
/// ```
/// use lmra_io::{Input, ReadOptions};
///
/// let csv = "from,to,km,trips\nAyr,Oban,190,12\n";
/// let file = ReadOptions::new().weight("trips").read_graph(Input::stream("roads", csv.as_bytes()))?;
/// assert_eq!(file.graph().total_weight(), 12.0);
/// # Ok::<(), lmra_io::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(crate) format: Option<Format>,
    pub(crate) directed: bool,
    pub(crate) weight: Option<String>,
    pub(crate) unweighted: bool,
    pub(crate) duplicates: Duplicates,
    pub(crate) ids: bool,
    pub(crate) encoding: Option<String>,
    pub(crate) skip_lines: u64,
    pub(crate) header: Option<bool>,
    pub(crate) comments: Option<bool>,
    pub(crate) delimiter: Option<char>,
    pub(crate) decimal_comma: Option<bool>,
    pub(crate) source_column: Option<String>,
    pub(crate) target_column: Option<String>,
    pub(crate) time_column: Option<String>,
    pub(crate) node_column: Option<String>,
    pub(crate) label_column: Option<String>,
    pub(crate) resolutions: Vec<f64>,
    pub(crate) run_columns: Vec<(String, f64)>,
    pub(crate) wording: Option<Wording>,
}

impl ReadOptions {
    /// Detects everything, and reads graphs as undirected.
    pub fn new() -> Self {
        Self::default()
    }

    /// How errors and notices name an option. By default they name its method.
    ///
    /// ```
    /// use lmra_io::{Input, ReadOptions};
    ///
    /// let options = ReadOptions::new().wording(|advice| format!("`{}=`", advice.option()));
    /// let csv = "from,to,km,trips\nAyr,Oban,190,12\n";
    /// let error = options.read_graph(Input::stream("roads", csv.as_bytes())).unwrap_err();
    /// assert!(error.message().contains("`weight=` chooses the weights"));
    /// ```
    pub fn wording(self, wording: fn(&Advice) -> String) -> Self {
        Self { wording: Some(wording), ..self }
    }

    /// The format of a graph file.
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Whether to keep the edges' directions. An edge that the file calls
    /// undirected then runs both ways.
    pub fn directed(self, directed: bool) -> Self {
        Self { directed, ..self }
    }

    /// The column or attribute that holds the weights.
    pub fn weight(self, name: impl Into<String>) -> Self {
        Self { weight: Some(name.into()), ..self }
    }

    /// Whether to ignore all weights. This overrides [`weight`](Self::weight).
    pub fn unweighted(self, unweighted: bool) -> Self {
        Self { unweighted, ..self }
    }

    /// What becomes of repeated pairs.
    pub fn duplicates(self, duplicates: Duplicates) -> Self {
        Self { duplicates, ..self }
    }

    /// Whether to name nodes by their ids even where their labels would serve.
    pub fn ids(self, ids: bool) -> Self {
        Self { ids, ..self }
    }

    /// The text encoding, by a label such as `windows-1251` or `shift_jis`.
    /// A byte-order mark overrides it.
    pub fn encoding(self, label: impl Into<String>) -> Self {
        Self { encoding: Some(label.into()), ..self }
    }

    /// How many lines to skip at the start.
    pub fn skip_lines(self, skip_lines: u64) -> Self {
        Self { skip_lines, ..self }
    }

    /// Whether a table's first row names its columns.
    pub fn header(self, header: bool) -> Self {
        Self { header: Some(header), ..self }
    }

    /// Whether a table's lines that start with `#` or `%` are all comments, or all data.
    pub fn comments(self, comments: bool) -> Self {
        Self { comments: Some(comments), ..self }
    }

    /// The ASCII character between a table's columns. A space stands for any
    /// run of spaces and tabs.
    pub fn delimiter(self, delimiter: char) -> Self {
        Self { delimiter: Some(delimiter), ..self }
    }

    /// Whether a table's numbers have a decimal comma or a decimal point. The other mark may then
    /// group thousands.
    pub fn decimal_comma(self, comma: bool) -> Self {
        Self { decimal_comma: Some(comma), ..self }
    }

    /// The column of the nodes where edges start.
    pub fn source_column(self, column: impl Into<String>) -> Self {
        Self { source_column: Some(column.into()), ..self }
    }

    /// The column of the nodes where edges end.
    pub fn target_column(self, column: impl Into<String>) -> Self {
        Self { target_column: Some(column.into()), ..self }
    }

    /// The column of the contacts' times.
    pub fn time_column(self, column: impl Into<String>) -> Self {
        Self { time_column: Some(column.into()), ..self }
    }

    /// The column of names in a partition, a list of nodes or a table of runs.
    pub fn node_column(self, column: impl Into<String>) -> Self {
        Self { node_column: Some(column.into()), ..self }
    }

    /// The column of a partition's labels.
    pub fn label_column(self, column: impl Into<String>) -> Self {
        Self { label_column: Some(column.into()), ..self }
    }

    /// One resolution for each column of labels in a table of runs, from left to right.
    pub fn resolutions(self, resolutions: impl IntoIterator<Item = f64>) -> Self {
        Self { resolutions: resolutions.into_iter().collect(), ..self }
    }

    /// Adds a column to read from a table of runs, with its resolution.
    /// Only the columns added are then read.
    pub fn run_column(mut self, column: impl Into<String>, resolution: f64) -> Self {
        self.run_columns.push((column.into(), resolution));
        self
    }
}
