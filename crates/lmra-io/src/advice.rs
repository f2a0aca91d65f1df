//! The options that errors and notices advise, which each front end words for itself.

use std::fmt::{self, Display};

/// An option of [`ReadOptions`](crate::ReadOptions) that an error or a notice advises.
///
/// Displays as the call that follows the advice, such as `.header(false)`. A command line or a
/// binding gives its own words through [`wording`](crate::ReadOptions::wording).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Advice {
    option: String,
    value: Option<AdvisedValue>,
}

/// The value that [`Advice`] gives its option.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AdvisedValue {
    /// On or off.
    Switch(bool),
    /// A whole number.
    Count(u64),
    /// The name of a column or a sheet, or of a choice such as the format `edge-list`.
    Name(String),
}

pub(crate) type Wording = fn(&Advice) -> String;

/// Encloses advice in a message until that is worded. No input can hold this character.
const MARK: char = '\0';

impl Advice {
    /// The name of the method, such as `source_column`. A wording also gets `points` and
    /// `correlate`, which advise to cluster the rows or the columns of a table of numbers.
    pub fn option(&self) -> &str {
        &self.option
    }

    /// The value to give, unless the user has to choose it.
    pub fn value(&self) -> Option<&AdvisedValue> {
        self.value.as_ref()
    }

    fn parse(marked: &str) -> Self {
        let (option, value) = marked.split_at(marked.find([':', '=']).unwrap_or(marked.len()));
        let value = match value.split_at_checked(1) {
            Some((":", name)) => Some(AdvisedValue::Name(name.to_owned())),
            Some((_, value)) => Some(
                value.parse().map_or(AdvisedValue::Switch(value == "true"), AdvisedValue::Count),
            ),
            None => None,
        };
        Self { option: option.to_owned(), value }
    }

    /// The function to call instead of reading a graph, if that is the advice.
    fn other_task(&self) -> Option<&'static str> {
        match self.option() {
            "points" => Some("cluster_points"),
            "correlate" => Some("cluster_variables"),
            _ => None,
        }
    }

    /// The enum of which the option takes a variant, if it does.
    fn choice_type(&self) -> Option<&'static str> {
        match self.option() {
            "format" => Some("Format"),
            "duplicates" => Some("Duplicates"),
            "convert" => Some("Conversion"),
            "time_unit" => Some("TimeUnit"),
            _ => None,
        }
    }
}

impl Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(task) = self.other_task() {
            return write!(f, "`{task}`");
        }
        let argument = match (&self.value, self.choice_type()) {
            (None, _) => "…".to_owned(),
            (Some(AdvisedValue::Switch(on)), _) => on.to_string(),
            (Some(AdvisedValue::Count(count)), _) => count.to_string(),
            (Some(AdvisedValue::Name(name)), None) => format!("{name:?}"),
            (Some(AdvisedValue::Name(name)), Some(choice)) => {
                let letters = name.split('-').flat_map(str::char_indices);
                let capitalised =
                    |(at, c): (_, char)| if at == 0 { c.to_ascii_uppercase() } else { c };
                format!("{choice}::{}", letters.map(capitalised).collect::<String>())
            }
        };
        write!(f, ".{}({argument})", self.option)
    }
}

/// The options to set, in a message that is not yet worded.
pub(crate) fn advice_in(message: &str) -> Vec<Advice> {
    let advice = message.split(MARK).skip(1).step_by(2).map(Advice::parse);
    advice.filter(|advice| advice.other_task().is_none()).collect()
}

/// A message as its reader sees it.
pub(crate) fn worded(message: &str, wording: Option<Wording>) -> String {
    let word = wording.unwrap_or(Advice::to_string);
    let part = |(place, part): (usize, &str)| match place % 2 {
        0 => part.to_owned(),
        _ => word(&Advice::parse(part)),
    };
    message.split(MARK).enumerate().map(part).collect()
}

/// Advises `name` for one of the options below.
pub(crate) fn set_to(option: &str, name: impl Display) -> String {
    let name = name.to_string().replace(char::is_control, " ");
    format!("{}:{name}{MARK}", option.trim_end_matches(MARK))
}

/// Advises to skip so many lines.
pub(crate) fn skip_lines(count: u64) -> String {
    format!("{}={count}{MARK}", SKIP_LINES.trim_end_matches(MARK))
}

pub(crate) fn weight_hint() -> String {
    format!("{WEIGHT} chooses the weights, and {UNWEIGHTED} ignores them")
}

/// What to do with a table that may hold measurements, and no graph.
pub(crate) fn measurements_hint() -> String {
    format!("for a table of measurements, {POINTS} clusters its rows, and {CORRELATE} its columns")
}

macro_rules! options {
    ($($(#[$gate:meta])* $constant:ident = $advice:literal,)*) => {
        $($(#[$gate])* pub(crate) const $constant: &str = concat!("\0", $advice, "\0");)*
    };
}

options! {
    AS_ADJACENCY_LIST = "format:adjacency-list",
    AS_EDGE_LIST = "format:edge-list",
    AS_INCIDENCE = "format:incidence",
    AS_MATRIX = "format:matrix",
    BIPARTITE = "bipartite=true",
    CONVERT = "convert",
    CORRELATE = "correlate",
    #[cfg(feature = "dates")]
    DAY_FIRST = "day_first=true",
    DECIMAL = "decimal_comma",
    DECIMAL_COMMA = "decimal_comma=true",
    DECIMAL_POINT = "decimal_comma=false",
    DELIMITER = "delimiter",
    DIRECTED = "directed=true",
    DUPLICATES = "duplicates",
    ENCODING = "encoding",
    FORMAT = "format",
    HEADER = "header=true",
    IDS = "ids=true",
    LABEL_COLUMN = "label_column",
    #[cfg(feature = "dates")]
    MONTH_FIRST = "day_first=false",
    NODE_COLUMN = "node_column",
    NO_COMMENTS = "comments=false",
    NO_HEADER = "header=false",
    POINTS = "points",
    RESOLUTIONS = "resolutions",
    RUN_COLUMN = "run_column",
    SERIES = "series",
    #[cfg(feature = "workbooks")]
    SHEET = "sheet",
    SKIP_LINES = "skip_lines",
    SOURCE_COLUMN = "source_column",
    TARGET_COLUMN = "target_column",
    #[cfg(feature = "dates")]
    TIME_COLUMN = "time_column",
    #[cfg(feature = "dates")]
    TIME_UNIT = "time_unit",
    UNWEIGHTED = "unweighted=true",
    WEIGHT = "weight",
}
