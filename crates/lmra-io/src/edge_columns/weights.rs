//! Which column holds the edges' weights.

use foldhash::HashSet;

use super::vocabulary::{WEIGHT_NAMES, is_bookkeeping_keyword, named_ends};
use crate::advice::{AS_INCIDENCE, FORMAT, WEIGHT, measurements_hint, weight_hint};
use crate::error::{Problem, Result, quote_all};
use crate::headings::{is_from_string, keyword};
use crate::node_rows::is_missing;
use crate::number::is_number;
use crate::reading::Reading;
use crate::table::Table;

/// Whether a number may be seconds or milliseconds since 1970, between about 1990 and 2065.
pub(crate) fn is_timestamp(value: f64) -> bool {
    (6e8..3e9).contains(&value) || (6e11..3e12).contains(&value)
}

pub(crate) fn holds_timestamps(table: &Table, column: usize) -> bool {
    table.is_numeric(column)
        && table.values(column).all(|value| value.parse().is_ok_and(is_timestamp))
}

pub(super) fn named(table: &Table) -> Option<usize> {
    // STRING's web service calls the combined score `score`.
    let score = is_from_string(&table.keywords()).then_some("score");
    WEIGHT_NAMES.into_iter().chain(score).find_map(|word| {
        let exact = table.names().iter().position(|name| name == word);
        // Neo4j adds a type, as in `weight:float`.
        let is_typed = |name: &String| name.split_once(':').is_some_and(|it| keyword(it.0) == word);
        let typed = || table.names().iter().position(is_typed);
        exact.or_else(|| table.find(|name| name == word)).or_else(typed)
    })
}

/// Whether a column numbers or dates the edges, and so is not their weight.
fn is_bookkeeping(table: &Table, column: usize, ends: [usize; 2]) -> bool {
    let mut seen = HashSet::default();
    // Ids differ from row to row, and times only grow.
    let wholes: Option<Vec<u64>> = table.values(column).map(|cell| cell.parse().ok()).collect();
    let is_key = ends.iter().all(|&end| column < end)
        && wholes.is_some_and(|all| all.is_sorted() || all.iter().all(|&it| seen.insert(it)));
    match table.names().get(column) {
        Some(name) => is_bookkeeping_keyword(&keyword(name)),
        None => is_key || holds_timestamps(table, column),
    }
}

/// Whether a column holds remarks: words that are neither nodes nor damaged weights. Under
/// spaces and commas, such words are more often the halves of names.
fn holds_remarks(table: &Table, column: usize, ends: [usize; 2]) -> bool {
    let nodes: HashSet<_> = ends.iter().flat_map(|&end| table.values(end)).collect();
    let is_remark = |cell: &str| {
        cell.starts_with(char::is_alphabetic)
            && !is_number(cell)
            && !is_missing(cell)
            && !nodes.contains(cell)
    };
    let mut cells = table.values(column).peekable();
    !b" ,".contains(&table.delimiter())
        && table.sample.len() > 2
        && cells.peek().is_some()
        && cells.all(is_remark)
}

/// The advice for a table that may hold no edges at all.
fn other_kind(table: &Table) -> String {
    let mut seen = HashSet::default();
    let is_grid = table.sample.len() > 2
        && table.values(0).all(|name| seen.insert(name))
        && table.columns().skip(1).all(|column| table.is_numeric(column));
    let other = match is_grid {
        true => format!("if each row and each column is a node, give {AS_INCIDENCE}"),
        false => format!("for another kind of file, give {FORMAT}"),
    };
    let may_be_measured = named_ends(&table.keywords()).is_none();
    if may_be_measured { format!("{other}; {}", measurements_hint()) } else { other }
}

/// The weights' column among those beside the `ends` and the `time`, none of which is [`named`].
pub(super) fn unnamed(
    table: &Table,
    reading: &mut Reading<'_>,
    ends: [usize; 2],
    time: &[usize],
) -> Result<Option<usize>> {
    let is_between = |column| ends[0] < column && column < ends[1] && !table.is_numeric(column);
    let is_spare =
        |column: &usize| !ends.contains(column) && !time.contains(column) && !is_between(*column);
    let spare: Vec<_> = table.columns().filter(is_spare).collect();
    let titles = |columns: &[usize]| quote_all(columns.iter().map(|&column| table.title(column)));
    let (bookkeeping, numeric): (Vec<_>, Vec<_>) = spare
        .iter()
        .filter(|&&column| table.is_numeric(column))
        .partition(|&&column| is_bookkeeping(table, column, ends));
    let weight = match numeric[..] {
        [_, _, ..] => {
            let [source, target] = ends.map(|end| titles(&[end]));
            let problem = Problem::new(format_args!(
                "any of {} may be the weights of edges from {source} to {target}",
                titles(&numeric)
            ));
            let problem = problem.hint(weight_hint());
            let problem = if time.is_empty() { problem.hint(other_kind(table)) } else { problem };
            return Err(table.sample.first().map_or(problem.clone(), |row| problem.at(row.line)));
        }
        _ if table.has_header() => numeric.first().copied(),
        // Contact logs list each person's class after the pair.
        _ if !time.is_empty() && spare.len() > 1 => {
            numeric.first().copied().filter(|first| *first == spare[0])
        }
        _ if spare.first().is_some_and(|&first| first < ends[0]) => numeric.first().copied(),
        // Other words in place of weights are read, and so refused.
        _ => spare
            .first()
            .copied()
            .filter(|first| !bookkeeping.contains(first) && !holds_remarks(table, *first, ends)),
    };
    let unused: Vec<_> = match table.has_header() {
        true => bookkeeping.into_iter().filter(|_| weight.is_none()).collect(),
        false => spare.iter().copied().filter(|&column| Some(column) != weight).collect(),
    };
    let description = &mut reading.description;
    if let Some(weight) = weight.filter(|_| table.has_header()) {
        description.note(format_args!(
            "took {} for the weights; {}",
            titles(&[weight]),
            weight_hint()
        ));
    }
    if !unused.is_empty() {
        description
            .note(format_args!("did not use {}; {WEIGHT} chooses the weights", titles(&unused)));
    }
    Ok(weight)
}
