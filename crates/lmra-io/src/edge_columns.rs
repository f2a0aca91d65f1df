//! Which columns of a table hold the edges' ends and weights.

use crate::advice::{FORMAT, SOURCE_COLUMN, TARGET_COLUMN, UNWEIGHTED, WEIGHT};
use crate::error::{Problem, Result, quote, quote_all};
use crate::node_rows::is_missing;
use crate::number::is_number;
use crate::reading::Reading;
use crate::table::{Likeness, Table, keyword};

/// The names of weights, best first.
pub(crate) const WEIGHT_NAMES: [&str; 2] = ["weight", "value"];

pub(crate) fn weight_hint() -> String {
    format!("{WEIGHT} chooses the weights, and {UNWEIGHTED} ignores them")
}

const ENDS: [(&str, &str); 10] = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "trg"),
    ("src", "tgt"),
    ("source", "destination"),
    ("origin", "destination"),
    ("sender", "receiver"),
    ("sender", "recipient"),
];
/// What stands between the nodes in `a -> b`, and in Cytoscape's `a pp b`.
const RELATIONS: [&str; 8] = ["-", "--", "->", "-->", "<->", "→", "pp", "pd"];
/// Words that name both ends, as in `node1,node2` or `geneA,geneB`.
const STEMS: [&str; 18] = [
    "node",
    "nodeid",
    "id",
    "vertex",
    "v",
    "var",
    "column",
    "name",
    "user",
    "userid",
    "person",
    "actor",
    "author",
    "character",
    "item",
    "word",
    "gene",
    "protein",
];

/// The columns of an edge's ends, if their keywords name them, and how surely.
fn named_ends(keywords: &[String]) -> Option<(usize, usize, Likeness)> {
    let end = |word: &str| {
        keywords.iter().position(|name| {
            let suffix = name.strip_prefix(word);
            suffix
                .is_some_and(|suffix| ["", "id", "node", "nodeid", "nid", "name"].contains(&suffix))
        })
    };
    let worded = ENDS
        .iter()
        .find_map(|(source, target)| Some((end(source)?, end(target)?, Likeness::Certain)));
    worded.or_else(|| {
        let mut pairs = STEMS.iter().flat_map(|stem| [(stem, '1', '2'), (stem, 'a', 'b')]);
        pairs.find_map(|(stem, first, second)| {
            Some((
                end(&format!("{stem}{first}"))?,
                end(&format!("{stem}{second}"))?,
                Likeness::Likely,
            ))
        })
    })
}

/// How much a row looks like the header of a table of edges.
pub(crate) fn edge_vocabulary(keywords: &[String]) -> Likeness {
    let has_weight = keywords.len() > 2
        && keywords.iter().any(|name| WEIGHT_NAMES.contains(&name.as_str()))
        && !keywords.iter().any(|name| name.starts_with(|c: char| c.is_ascii_digit()));
    match named_ends(keywords) {
        _ if has_weight && keywords.iter().skip(2).any(|name| name == "weight") => {
            Likeness::Certain
        }
        Some((.., likeness)) => likeness,
        None if has_weight => Likeness::Likely,
        None => Likeness::None,
    }
}

pub(crate) fn is_time_keyword(name: &str) -> bool {
    ["t", "ts", "year", "month", "day", "hour", "seconds", "when"].contains(&name)
        || ["time", "date", "unix"].iter().any(|word| name.starts_with(word))
        || name.ends_with("timestamp")
}

/// Whether a column holds seconds or milliseconds since 1970, between about 1990 and 2065.
pub(crate) fn holds_timestamps(table: &Table, column: usize) -> bool {
    let is_stamp = |value: f64| (6e8..3e9).contains(&value) || (6e11..3e12).contains(&value);
    table.is_numeric(column) && table.values(column).all(|value| value.parse().is_ok_and(is_stamp))
}

/// Whether a column numbers or dates the edges, and so is not their weight.
fn is_bookkeeping(table: &Table, column: usize) -> bool {
    match table.names().get(column).map(|name| keyword(name)) {
        Some(name) => {
            is_time_keyword(&name)
                || name.ends_with("id")
                || ["key", "index", "unnamed0", "label", "type", "layer", "start", "end"]
                    .contains(&name.as_str())
        }
        None => holds_timestamps(table, column),
    }
}

#[derive(Clone, Copy)]
pub(crate) struct EdgeColumns {
    pub(crate) source: usize,
    pub(crate) target: usize,
    pub(crate) weight: Option<usize>,
}

impl EdgeColumns {
    /// Chooses among the columns other than those of the `time`.
    pub(crate) fn choose(table: &Table, reading: &mut Reading<'_>, time: &[usize]) -> Result<Self> {
        let options = reading.options;
        let weight = match &options.weight {
            _ if options.unweighted => None,
            Some(choice) => Some(table.chosen(choice, WEIGHT)?),
            None => None,
        };
        let named_weight = named_weight(table);
        let relation = relation_column(table).filter(|_| time.is_empty());
        let mut taken: Vec<_> = time.iter().copied().chain(relation).collect();
        let (source, target) =
            ends(table, reading, &[&taken, weight.as_slice(), named_weight.as_slice()].concat())?;
        let mut columns = Self { source, target, weight: weight.or(named_weight) };
        if options.unweighted {
            columns.weight = None;
        } else if columns.weight.is_none() {
            taken.extend([source, target]);
            let spare: Vec<_> =
                table.columns().filter(|&column| !taken.contains(&column)).collect();
            columns.weight = unnamed_weight(table, reading, &spare, !time.is_empty())?;
        }
        if source == target
            || time.iter().chain(&columns.weight).any(|other| [source, target].contains(other))
        {
            return Err(Problem::new("one column was chosen for two purposes")
                .hint(format_args!("check {SOURCE_COLUMN}, {TARGET_COLUMN} and {WEIGHT}")));
        }
        Ok(columns)
    }
}

fn relation_column(table: &Table) -> Option<usize> {
    let is_relation = table.values(1).all(|cell| RELATIONS.contains(&cell));
    (!table.has_header() && table.values(2).next().is_some() && is_relation).then_some(1)
}

/// Whether a column holds remarks: words that are neither nodes nor damaged weights. Under
/// spaces and commas, such words are more often the halves of names.
fn holds_remarks(table: &Table, column: usize) -> bool {
    let nodes: foldhash::HashSet<_> = table.values(0).chain(table.values(1)).collect();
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

fn named_weight(table: &Table) -> Option<usize> {
    WEIGHT_NAMES.iter().find_map(|&word| {
        table
            .names()
            .iter()
            .position(|name| name == word)
            .or_else(|| table.find(|name| name == word))
    })
}

fn ends(table: &Table, reading: &mut Reading<'_>, taken: &[usize]) -> Result<(usize, usize)> {
    let keywords: Vec<_> = table.names().iter().map(|name| keyword(name)).collect();
    let named = named_ends(&keywords);
    let source = table.optional(reading.options.source_column.as_ref(), SOURCE_COLUMN)?;
    let target = table.optional(reading.options.target_column.as_ref(), TARGET_COLUMN)?;
    let (source, target) =
        (source.or(named.map(|ends| ends.0)), target.or(named.map(|ends| ends.1)));
    if let (Some(source), Some(target)) = (source, target) {
        return Ok((source, target));
    }
    let is_free =
        |column: usize| !taken.contains(&column) && ![source, target].contains(&Some(column));
    let free: Vec<_> = table.columns().filter(|&column| is_free(column)).collect();
    let numbers_rows = |column: usize| {
        keywords
            .get(column)
            .is_some_and(|name| ["id", "edgeid", "index", "unnamed0"].contains(&name.as_str()))
            && free.len() > 2
    };
    // Without a header, missing columns are reported with the first row that lacks them.
    let end = table.columns().last().map_or(0, |last| last + 1);
    let beyond = (end..).take_while(|_| !table.has_header()).filter(|&column| is_free(column));
    let mut places = free.iter().copied().filter(|&column| !numbers_rows(column)).chain(beyond);
    let hint = &format!("{SOURCE_COLUMN} and {TARGET_COLUMN} choose the nodes' columns");
    let (Some(source), Some(target)) =
        (source.or_else(|| places.next()), target.or_else(|| places.next()))
    else {
        let what = "two columns of nodes";
        return Err(Problem::expected(what, &table.names().join(" | ")).hint(hint));
    };
    if (table.has_header() && free.len() > 2) || relation_column(table).is_some() {
        let (source, target) = (quote(&table.title(source)), quote(&table.title(target)));
        reading.description.note(format_args!("read edges from {source} to {target}; {hint}"));
    }
    Ok((source, target))
}

/// The weights' column among the `spare` ones, none of which is called `weight` or `value`.
fn unnamed_weight(
    table: &Table,
    reading: &mut Reading<'_>,
    spare: &[usize],
    is_timed: bool,
) -> Result<Option<usize>> {
    let titles = |columns: &[usize]| quote_all(columns.iter().map(|&column| table.title(column)));
    let (bookkeeping, numeric): (Vec<_>, Vec<_>) = spare
        .iter()
        .filter(|&&column| table.is_numeric(column))
        .partition(|&&column| is_bookkeeping(table, column));
    let weight = match numeric[..] {
        [_, _, ..] => {
            let problem =
                Problem::new(format_args!("any of {} may be the weights", titles(&numeric)));
            let problem = problem
                .hint(weight_hint())
                .hint(format_args!("for another kind of file, give {FORMAT}"));
            return Err(table.sample.first().map_or(problem.clone(), |row| problem.at(row.line)));
        }
        _ if table.has_header() => numeric.first().copied(),
        // Contact logs list each person's class after the pair.
        _ if is_timed && spare.len() > 1 => {
            numeric.first().copied().filter(|first| *first == spare[0])
        }
        // Other words in place of weights are read, and so refused.
        _ => spare
            .first()
            .copied()
            .filter(|first| !bookkeeping.contains(first) && !holds_remarks(table, *first)),
    };
    let unused: Vec<_> = match table.has_header() {
        true => bookkeeping.into_iter().filter(|_| weight.is_none()).collect(),
        false => spare.iter().copied().filter(|&column| Some(column) != weight).collect(),
    };
    if let Some(weight) = weight.filter(|_| table.has_header()) {
        reading.description.note(format_args!(
            "took {} for the weights; {}",
            titles(&[weight]),
            weight_hint()
        ));
    }
    if !unused.is_empty() {
        reading
            .description
            .note(format_args!("did not use {}; {WEIGHT} chooses the weights", titles(&unused)));
    }
    Ok(weight)
}
