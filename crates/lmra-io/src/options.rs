//! The choices that settle what a file leaves open.

use lmra_core::Cancel;
use lmra_graph::Duplicates;

#[cfg(feature = "dates")]
use crate::TimeUnit;
use crate::advice::{Advice, Wording};
use crate::{Conversion, Format};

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
    pub(crate) conversion: Option<Conversion>,
    pub(crate) bipartite: bool,
    pub(crate) ids: bool,
    pub(crate) allow_no_nodes: bool,
    #[cfg_attr(not(feature = "workbooks"), expect(dead_code))]
    pub(crate) sheet: Option<String>,
    pub(crate) encoding: Option<String>,
    pub(crate) skip_lines: u64,
    pub(crate) header: Option<bool>,
    pub(crate) comments: Option<bool>,
    pub(crate) delimiter: Option<char>,
    pub(crate) decimal_comma: Option<bool>,
    pub(crate) source_column: Option<String>,
    pub(crate) target_column: Option<String>,
    #[cfg(feature = "dates")]
    pub(crate) time_column: Option<String>,
    #[cfg(feature = "dates")]
    pub(crate) time_unit: Option<TimeUnit>,
    #[cfg(feature = "dates")]
    pub(crate) window_seconds: Option<f64>,
    #[cfg(feature = "dates")]
    pub(crate) day_first: Option<bool>,
    pub(crate) node_column: Option<String>,
    pub(crate) label_column: Option<String>,
    pub(crate) resolutions: Vec<f64>,
    pub(crate) run_columns: Vec<(String, f64)>,
    pub(crate) series: Option<String>,
    pub(crate) wording: Option<Wording>,
    pub(crate) cancel: Cancel,
    /// Whether a Parquet column of lists of numbers becomes a column for each place in the lists.
    #[cfg_attr(not(feature = "parquet"), expect(dead_code))]
    pub(crate) spreads_lists: bool,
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

    /// Ends the reading with an error soon after `cancel` is raised.
    pub fn cancel(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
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

    /// Turns distances or p-values into weights, before repeats are merged.
    pub fn convert(self, conversion: Conversion) -> Self {
        Self { conversion: Some(conversion), ..self }
    }

    /// Whether a table's two columns of nodes, or a matrix's rows and columns, are different kinds
    /// of nodes. If a name is on both sides, all get a prefix, as in `user:1` and `movie:1`.
    pub fn bipartite(self, bipartite: bool) -> Self {
        Self { bipartite, ..self }
    }

    /// The sheet of a workbook, by its name or by its number counted from 1.
    pub fn sheet(self, sheet: impl Into<String>) -> Self {
        Self { sheet: Some(sheet.into()), ..self }
    }

    /// Whether to name nodes by their ids even where their labels would serve.
    pub fn ids(self, ids: bool) -> Self {
        Self { ids, ..self }
    }

    /// Whether a graph file without any node is read as an empty graph, instead of being refused.
    /// A file without any content is always refused.
    pub fn allow_no_nodes(self, allow_no_nodes: bool) -> Self {
        Self { allow_no_nodes, ..self }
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
    #[cfg(feature = "dates")]
    pub fn time_column(self, column: impl Into<String>) -> Self {
        Self { time_column: Some(column.into()), ..self }
    }

    /// What the contacts' times count, if they are numbers. They are then turned into seconds.
    #[cfg(feature = "dates")]
    pub fn time_unit(self, unit: TimeUnit) -> Self {
        Self { time_unit: Some(unit), ..self }
    }

    /// Says that the contacts will be cut into windows of so many seconds. Without a
    /// [`time_unit`](Self::time_unit), times that are clearly in another unit are then turned into
    /// seconds, and doubtful ones are refused. Otherwise numbers stay as they are.
    #[cfg(feature = "dates")]
    pub fn window_seconds(self, seconds: f64) -> Self {
        Self { window_seconds: Some(seconds), ..self }
    }

    /// Whether `01/02/2024` is the first of February, or else the second of January.
    #[cfg(feature = "dates")]
    pub fn day_first(self, day_first: bool) -> Self {
        Self { day_first: Some(day_first), ..self }
    }

    /// The column of names in a partition, a list of nodes, or a table of runs or of numbers.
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

    /// Reads only the runs whose columns' names start with `prefix`, in any letter case. A `*`
    /// stands for the resolution, if the series differ after it, as in `res.*_rna`.
    pub fn series(self, prefix: impl Into<String>) -> Self {
        Self { series: Some(prefix.into()), ..self }
    }

    /// Adds a column to read from a table of runs, with its resolution.
    /// Only the columns added are then read.
    pub fn run_column(mut self, column: impl Into<String>, resolution: f64) -> Self {
        self.run_columns.push((column.into(), resolution));
        self
    }
}
