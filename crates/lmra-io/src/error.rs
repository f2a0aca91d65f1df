//! Why an input could not be read.

use crate::advice::{Advice, Wording, advice_in, worded};
use std::fmt::{self, Display};
use std::io;

pub(crate) use lmra_core::support::counted;

use lmra_core::Cancel;
use lmra_graph::GraphError;

/// Why an input could not be read.
///
/// Displays as `roads.tsv:7: expected a finite weight, found "NaN"`. Where an option settles
/// the matter, the message names it, and [`advice`](Self::advice) has it as data.
#[derive(Debug)]
pub struct ReadError {
    file: String,
    problem: Problem,
    advice: Vec<Advice>,
}

impl ReadError {
    /// The input's path or display name.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line at fault, counted from 1, if there is one.
    pub fn line(&self) -> Option<u64> {
        self.problem.line
    }

    /// What went wrong, without the file and line.
    pub fn message(&self) -> &str {
        &self.problem.message
    }

    /// The options that the message names, in its order.
    pub fn advice(&self) -> &[Advice] {
        &self.advice
    }

    /// The kind of failure, if the bytes themselves could not be had.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.problem.io_kind
    }
}

impl Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line() {
            Some(line) => write!(f, "{}:{line}: {}", self.file, self.message()),
            None => write!(f, "{}: {}", self.file, self.message()),
        }
    }
}

impl std::error::Error for ReadError {}

pub(crate) type Result<T, E = Problem> = std::result::Result<T, E>;

/// A [`ReadError`] that does not yet know its file.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub(crate) struct Problem {
    line: Option<u64>,
    message: String,
    io_kind: Option<io::ErrorKind>,
}

impl Problem {
    #[cold]
    pub(crate) fn new(message: impl Display) -> Self {
        Self { line: None, message: message.to_string(), io_kind: None }
    }

    #[cold]
    pub(crate) fn expected(what: impl Display, found: &str) -> Self {
        Self::new(format_args!("expected {what}, found {}", quote(found)))
    }

    /// A failure that another crate words, which may quote the input at any length.
    #[cfg(any(feature = "parquet", feature = "workbooks", feature = "xml"))]
    #[cold]
    pub(crate) fn with_cause(what: &str, cause: impl Display) -> Self {
        let cause: String =
            cause.to_string().chars().filter(|c| !c.is_control()).take(200).collect();
        Self::new(format_args!("{what}: {cause}"))
    }

    /// Sets the line, unless a more exact one is known.
    pub(crate) fn at(self, line: u64) -> Self {
        Self { line: self.line.or(Some(line)), ..self }
    }

    /// Adds what the user can do about it.
    pub(crate) fn hint(self, hint: impl Display) -> Self {
        Self { message: format!("{}; {hint}", self.message), ..self }
    }

    pub(crate) fn in_file(self, file: &str, wording: Option<Wording>) -> ReadError {
        let (advice, message) = (advice_in(&self.message), worded(&self.message, wording));
        // The input's own text must not reach a terminal as commands.
        let message = message.replace(char::is_control, "\u{fffd}");
        ReadError { file: file.to_owned(), problem: Self { message, ..self }, advice }
    }
}

impl From<io::Error> for Problem {
    fn from(error: io::Error) -> Self {
        // A reader that makes text from another format wraps its own problems so.
        error
            .downcast()
            .unwrap_or_else(|error| Self { io_kind: Some(error.kind()), ..Self::new(error) })
    }
}

impl From<GraphError> for Problem {
    fn from(error: GraphError) -> Self {
        Self::new(error)
    }
}

pub(crate) fn check_cancel(cancel: &Cancel) -> Result<()> {
    if cancel.is_cancelled() { Err(Problem::new("the reading was cancelled")) } else { Ok(()) }
}

pub(crate) fn unsupported(kind: &str) -> Problem {
    Problem::new(format_args!("this looks like {kind}, which is not supported"))
        .hint("save it as GraphML or CSV")
}

/// Refuses what a feature of this crate would read.
#[cfg(not(all(
    feature = "encodings",
    feature = "parquet",
    feature = "workbooks",
    feature = "xml"
)))]
pub(crate) fn needs_feature(kind: &str, feature: &str) -> Problem {
    Problem::new(format_args!("reading {kind} needs the Cargo feature `{feature}`"))
}

/// Users' text as messages show it: quoted, with control characters escaped, and cut if long.
pub(crate) fn quote(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("{:?}…", &text[..cut]),
        None => format!("{text:?}"),
    }
}

/// The first few of `texts`, quoted.
pub(crate) fn quote_all(texts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut texts = texts.into_iter();
    let shown: Vec<_> = texts.by_ref().take(12).map(|text| quote(text.as_ref())).collect();
    match texts.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
