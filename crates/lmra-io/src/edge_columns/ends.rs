//! Which columns hold the edges' ends.

use foldhash::HashSet;

use super::vocabulary::{is_relation_keyword, named_ends};
use crate::advice::{SOURCE_COLUMN, TARGET_COLUMN, set_to};
use crate::error::{Problem, Result, quote};
use crate::node_rows::is_missing;
use crate::reading::Reading;
use crate::table::Table;

/// What stands between the nodes in `a -> b`, and in Cytoscape's `a pp b`.
pub(crate) const RELATIONS: [&str; 9] =
    ["-", "--", "->", "-->", "<->", "→", "pp", "pd", "interacts with"];

fn ends_hint() -> String {
    format!("{SOURCE_COLUMN} and {TARGET_COLUMN} choose the nodes' columns")
}

/// The ends, among the columns that are not `taken`.
pub(super) fn choose(
    table: &Table,
    reading: &mut Reading<'_>,
    taken: &[usize],
    is_timed: bool,
) -> Result<[usize; 2]> {
    let keywords = table.keywords();
    let named = named_ends(&keywords);
    let source = table.optional(reading.options.source_column.as_ref(), SOURCE_COLUMN)?;
    let target = table.optional(reading.options.target_column.as_ref(), TARGET_COLUMN)?;
    let is_open = source.is_none() && target.is_none();
    let (source, target) =
        (source.or(named.map(|ends| ends.0)), target.or(named.map(|ends| ends.1)));
    if let (Some(source), Some(target)) = (source, target) {
        return Ok([source, target]);
    }
    let is_free =
        |column: usize| !taken.contains(&column) && ![source, target].contains(&Some(column));
    let mut free: Vec<_> = table.columns().filter(|&column| is_free(column)).collect();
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
        [first, second, third, ..] if is_open && !is_timed => weigh(table, [first, second, third])?,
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

fn numbers_edges(keyword: &str) -> bool {
    let counted = ["id", "no", "number"].iter().find_map(|end| keyword.strip_suffix(end));
    ["index", "unnamed0", "suid"].contains(&keyword)
        || counted.is_some_and(|what| {
            ["", "edge", "link", "row"].contains(&what) || what.ends_with("interaction")
        })
}

/// The distinct values in a column of the sample.
struct Values<'a> {
    distinct: HashSet<&'a str>,
    are_words: bool,
}

impl<'a> Values<'a> {
    fn of(table: &'a Table, column: usize) -> Self {
        let distinct = table.values(column).filter(|cell| !is_missing(cell)).collect();
        Self { distinct, are_words: !table.is_numeric(column) }
    }

    fn count(&self) -> usize {
        self.distinct.len()
    }

    fn shared(&self, other: &Self) -> usize {
        self.distinct.intersection(&other.distinct).count()
    }
}

/// Weighs `node node other` against `node relation node` and `key node node`. The evidence is
/// that the two ends of edges share names, and that relations are few.
fn weigh(table: &Table, columns: [usize; 3]) -> Result<[usize; 2]> {
    let [a, b, c] = columns;
    let [first, second, third] = columns.map(|column| Values::of(table, column));
    let rows = table.sample.len();
    let either = |rival: [usize; 2]| {
        let [one, other] = [[a, b], rival].map(|[source, target]| {
            let (source, target) = (source + 1, target + 1);
            format!("{} {}", set_to(SOURCE_COLUMN, source), set_to(TARGET_COLUMN, target))
        });
        let [a, b, c, d] = [a, b, rival[0], rival[1]].map(|end| quote(&table.title(end)));
        let problem =
            Problem::new(format_args!("the nodes may be in {a} and {b}, or in {c} and {d}"));
        Err(problem.hint(format_args!("give {one}, or {other}")).at(table.sample[0].line))
    };
    let is_named_relation = table.keywords().get(b).is_some_and(|name| is_relation_keyword(name));
    if third.count() == 0 {
        return Ok([a, b]);
    } else if is_named_relation || table.values(b).all(|cell| RELATIONS.contains(&cell)) {
        return Ok([a, c]);
    } else if first.shared(&second) > 0 || !second.are_words || table.values(c).count() < rows {
        return Ok([a, b]);
    } else if second.shared(&third) > 0 {
        return match first.count() == rows && third.are_words && first.shared(&third) == 0 {
            true if first.are_words || table.has_header() => either([b, c]),
            true => Ok([b, c]),
            false => Ok([a, b]),
        };
    }
    let shared = first.shared(&third);
    let links_outer = shared > 0 && shared * 3 >= first.count().min(third.count());
    let is_constant = second.count() == 1 && rows > 1;
    let has_few_kinds = is_constant || second.count() * 3 <= third.count();
    let is_unique = first.count() == rows && third.count() == rows;
    match third.are_words {
        true if links_outer => Ok([a, c]),
        true if table.has_header() && has_few_kinds => either([a, c]),
        true if table.has_header() => Ok([a, b]),
        true if is_constant || (has_few_kinds && !is_unique) => Ok([a, c]),
        true if second.count() < third.count() => either([a, c]),
        false if links_outer && has_few_kinds && !table.has_header() => either([a, c]),
        _ => Ok([a, b]),
    }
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
