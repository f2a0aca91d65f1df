//! Short ways to read a text and to state what came of it.

use std::fmt::Debug;

use lmra_io::{Advice, AdvisedValue, Description, GraphFile, Input, ReadError, ReadOptions};

pub(crate) fn input(bytes: &(impl AsRef<[u8]> + ?Sized)) -> Input<'_> {
    Input::stream("test", bytes.as_ref())
}

pub(crate) fn options() -> ReadOptions {
    ReadOptions::new().wording(briefly)
}

/// Advice as `<weight>` or `<header false>`.
fn briefly(advice: &Advice) -> String {
    match advice.value() {
        Some(AdvisedValue::Name(name)) => format!("<{} {name}>", advice.option()),
        Some(AdvisedValue::Count(count)) => format!("<{} {count}>", advice.option()),
        Some(AdvisedValue::Switch(false)) => format!("<{} false>", advice.option()),
        _ => format!("<{}>", advice.option()),
    }
}

#[track_caller]
pub(crate) fn read(bytes: impl AsRef<[u8]>) -> GraphFile {
    read_with(options(), bytes)
}

#[track_caller]
pub(crate) fn read_with(options: ReadOptions, bytes: impl AsRef<[u8]>) -> GraphFile {
    options.read_graph(input(&bytes)).unwrap()
}

pub(crate) fn nodes(file: &GraphFile) -> Vec<&str> {
    file.graph().nodes().collect()
}

/// The edges as `a-b b-c:2.5`, or `a>b` if directed, in the order of the nodes.
pub(crate) fn edges(file: &GraphFile) -> String {
    let (names, link) = (nodes(file), if file.graph().is_directed() { '>' } else { '-' });
    let edges = file.graph().edges().map(|edge| {
        let weight = if edge.weight == 1.0 { String::new() } else { format!(":{}", edge.weight) };
        format!("{}{link}{}{weight}", names[edge.source as usize], names[edge.target as usize])
    });
    edges.collect::<Vec<_>>().join(" ")
}

#[track_caller]
pub(crate) fn assert_edges(bytes: impl AsRef<[u8]>, expected: &str) {
    assert_eq!(edges(&read(bytes)), expected);
}

/// Asserts that exactly one notice holds `words`.
#[track_caller]
pub(crate) fn assert_noted(description: &Description, words: &str) {
    let notices = description.notices();
    assert_eq!(notices.iter().filter(|notice| notice.contains(words)).count(), 1, "{notices:?}");
}

#[track_caller]
pub(crate) fn assert_error(
    result: Result<impl Debug, ReadError>,
    line: impl Into<Option<u64>>,
    words: &str,
) {
    let error = result.unwrap_err();
    assert!(error.to_string().contains(words), "{error}");
    assert_eq!(error.line(), line.into(), "{error}");
}

#[track_caller]
pub(crate) fn assert_refused(bytes: impl AsRef<[u8]>, line: impl Into<Option<u64>>, words: &str) {
    assert_error(options().read_graph(input(&bytes)), line, words);
}

/// Reads a graph as from a file called `name`.
#[track_caller]
pub(crate) fn read_named(name: &str, text: &str) -> GraphFile {
    options().read_graph(Input::stream(name, text.as_bytes())).unwrap()
}

/// The numbers of nodes and edges.
pub(crate) fn size(file: &GraphFile) -> (usize, usize) {
    (file.graph().node_count(), file.graph().edge_count())
}

/// A table of `height` rows of `width` cells.
pub(crate) fn grid(
    height: usize,
    width: usize,
    delimiter: &str,
    cell: impl Fn(usize, usize) -> String,
) -> String {
    let row = |row| (0..width).map(|column| cell(row, column)).collect::<Vec<_>>().join(delimiter);
    (0..height).map(|index| row(index) + "\n").collect()
}
