//! Which columns hold the edges' ends.

use super::rivals::weigh;
use super::vocabulary::named_ends;
use crate::advice::{SOURCE_COLUMN, TARGET_COLUMN};
use crate::error::{Problem, Result, quote};
use crate::reading::Reading;
use crate::table::Table;

fn ends_hint() -> String {
    format!("{SOURCE_COLUMN} and {TARGET_COLUMN} choose the nodes' columns")
}

/// The columns that the header calls the ends.
pub(super) fn named(table: &Table) -> Option<(usize, usize)> {
    // These name columns, but are too common as nodes to show that a row is a header.
    let letters = || table.find(|name| name == "u").zip(table.find(|name| name == "v"));
    named_ends(&table.keywords()).map(|ends| (ends.0, ends.1)).or_else(letters)
}

/// The ends, among the columns that are not `taken`.
pub(super) fn choose(
    table: &Table,
    reading: &mut Reading<'_>,
    taken: &[usize],
    is_timed: bool,
) -> Result<[usize; 2]> {
    let keywords = table.keywords();
    let named = named(table);
    let source = table.optional(reading.options.source_column.as_ref(), SOURCE_COLUMN)?;
    let target = table.optional(reading.options.target_column.as_ref(), TARGET_COLUMN)?;
    let is_open = source.is_none() && target.is_none();
    let (source, target) =
        (source.or(named.map(|ends| ends.0)), target.or(named.map(|ends| ends.1)));
    if let (Some(source), Some(target)) = (source, target) {
        return Ok([source, target]);
    }
    if is_open && lists_nodes(table, &keywords) {
        return Err(Problem::new("this looks like a table of nodes, which has no edges")
            .hint(format_args!("give the table of edges instead; otherwise {}", ends_hint())));
    }
    let is_free =
        |column: usize| !taken.contains(&column) && ![source, target].contains(&Some(column));
    let mut free: Vec<_> = table.columns().filter(|&column| is_free(column)).collect();
    // pandas gives no names to the two columns of pairs that it stacks from a matrix.
    if free.len() < 2 && is_open && keywords.len() > 2 && keywords[..2] == ["", ""] {
        return Ok([0, 1]);
    }
    let has_choice = free.len() > 2;
    if has_choice {
        free.retain(|&column| !keywords.get(column).is_some_and(|name| numbers_edges(name)));
    }
    // Without a header, missing columns are reported with the first row that lacks them.
    let end = table.columns().last().map_or(0, |last| last + 1);
    let beyond = (end..).take_while(|_| !table.has_header()).filter(|&column| is_free(column));
    let mut places = free.iter().copied().chain(beyond);
    let (Some(source), Some(target)) =
        (source.or_else(|| places.next()), target.or_else(|| places.next()))
    else {
        let what = "two columns of nodes";
        return Err(Problem::expected(what, &table.names().join(" | ")).hint(ends_hint()));
    };
    let ends = match free[..] {
        [a, b, c, ..] if is_open && !is_timed => {
            weigh(table, [a, b, c], free.get(3).copied(), &mut reading.description)?
        }
        _ => [source, target],
    };
    if (table.has_header() && has_choice) || ends != [source, target] {
        let [source, target] = ends.map(|end| quote(&table.title(end)));
        reading
            .description
            .note(format_args!("read edges from {source} to {target}; {}", ends_hint()));
    }
    Ok(ends)
}

/// Whether this is the table that Gephi and Cytoscape export beside that of the edges.
fn lists_nodes(table: &Table, keywords: &[String]) -> bool {
    let has = |word: &str| keywords.iter().any(|name| name == word);
    let is_gephi = keywords.len() > 2 && keywords[..2] == ["id", "label"];
    let mut ids = foldhash::HashSet::default();
    (is_gephi && table.values(0).all(|id| ids.insert(id)))
        || (has("name") && has("sharedname") && !has("interaction"))
}

fn numbers_edges(keyword: &str) -> bool {
    let counted = ["id", "no", "number"].iter().find_map(|end| keyword.strip_suffix(end));
    ["index", "unnamed0", "suid"].contains(&keyword)
        || counted.is_some_and(|what| {
            ["", "edge", "link", "row"].contains(&what) || what.ends_with("interaction")
        })
}

/// The column in which Cytoscape's table of edges names both ends, if no other columns do.
pub(super) fn joined_column(table: &Table, reading: &Reading<'_>) -> Option<usize> {
    let options = reading.options;
    let keywords = table.keywords();
    if options.source_column.is_some() || named_ends(&keywords).is_some() {
        return None;
    }
    ["name", "sharedname"].iter().find_map(|word| {
        let column = keywords.iter().position(|name| name == word)?;
        table.values(column).next().and_then(|name| split_joined(name, "")).map(|_| column)
    })
}

/// The ends in `a (pp) b`. The `relation`, if known, sets names with brackets apart from it.
pub(crate) fn split_joined<'a>(name: &'a str, relation: &str) -> Option<[&'a str; 2]> {
    let (source, target) = name.split_once(&format!(" ({relation}) ")).or_else(|| {
        let (source, rest) = name.split_once(" (")?;
        Some((source, rest.split_once(") ")?.1))
    })?;
    Some([source, target]).filter(|ends| !ends.contains(&""))
}
