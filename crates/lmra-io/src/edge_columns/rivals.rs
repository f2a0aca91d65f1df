//! Weighs which two of a table's first columns are the edges' ends, where no header says so.
//!
//! The evidence is that the two ends of edges share names, and that relations are few.

use foldhash::HashSet;

use super::vocabulary::{RELATIONS, is_relation_keyword, is_time_keyword};
use super::weights::holds_timestamps;
use crate::Description;
use crate::advice::{HEADER, SOURCE_COLUMN, TARGET_COLUMN, set_to};
use crate::error::{Problem, Result, quote};
use crate::node_rows::is_missing;
use crate::table::Table;

/// What to make of another pair of columns than the first two.
enum Rival {
    Wins([usize; 2]),
    Ties([usize; 2]),
    /// Less likely, but worth a notice.
    Trails([usize; 2]),
}

/// The distinct values in a column of the sample.
struct Values<'a> {
    column: usize,
    distinct: HashSet<&'a str>,
    are_words: bool,
}

impl<'a> Values<'a> {
    fn of(table: &'a Table, column: usize) -> Self {
        let distinct = table.values(column).filter(|cell| !is_missing(cell)).collect();
        Self { column, distinct, are_words: !table.is_numeric(column) }
    }

    fn count(&self) -> usize {
        self.distinct.len()
    }

    fn shared(&self, other: &Self) -> usize {
        self.distinct.intersection(&other.distinct).count()
    }

    /// Whether a third of the fewer names are in both columns.
    fn links(&self, other: &Self) -> bool {
        let shared = self.shared(other);
        shared > 0 && shared * 3 >= self.count().min(other.count())
    }

    /// Whether half of each column's values are in the other. Weights or ratings meet a column of
    /// numbered nodes by chance, but seldom this much.
    fn mirrors(&self, other: &Self) -> bool {
        let shared = self.shared(other);
        shared > 2 && shared * 2 >= self.count().max(other.count())
    }
}

/// The ends among three `columns` and a `fourth`. It is an error if two pairs stay plausible.
pub(super) fn weigh(
    table: &Table,
    columns: [usize; 3],
    fourth: Option<usize>,
    description: &mut Description,
) -> Result<[usize; 2]> {
    let [a, b, c] = columns;
    let [first, second, third] = &columns.map(|column| Values::of(table, column));
    let is_named_relation = table.keywords().get(b).is_some_and(|name| is_relation_keyword(name));
    let rival = if third.count() == 0 {
        None
    } else if is_named_relation || table.values(b).all(|cell| RELATIONS.contains(&cell)) {
        Some(Rival::Wins([a, c]))
    } else if first.shared(second) > 0 || table.values(c).count() < table.sample.len() {
        None
    } else if second.shared(third) > 0 {
        after_a_key(table, [first, second, third])
    } else {
        let fourth = fourth.map(|column| Values::of(table, column));
        let wide =
            fourth.and_then(|fourth| in_four_columns(table, [first, second, third, &fourth]));
        wide.or_else(|| around_a_relation(table, [first, second, third]))
    };
    match rival {
        None => Ok([a, b]),
        Some(Rival::Wins(ends)) => Ok(ends),
        Some(Rival::Ties(ends)) => Err(doubt(table, [[a, b], ends])),
        Some(Rival::Trails(ends)) => {
            let (titles, flags) = (titles(table, ends), choosing(ends));
            description.note(format_args!(
                "{titles} share many values; if they hold the nodes, give {flags}"
            ));
            Ok([a, b])
        }
    }
}

/// `key node node`, where the key is an edge's number, time, kind or source.
fn after_a_key(table: &Table, [first, second, third]: [&Values<'_>; 3]) -> Option<Rival> {
    let (ends, keywords) = ([second.column, third.column], table.keywords());
    let is_unique = first.count() == table.sample.len();
    let is_known = holds_timestamps(table, first.column)
        || keywords
            .get(first.column)
            .is_some_and(|it| is_time_keyword(it) || is_relation_keyword(it));
    if first.shared(third) > 0 || second.are_words != third.are_words {
        None
    } else if is_known && second.links(third) && (second.are_words || second.mirrors(third)) {
        Some(Rival::Wins(ends))
    } else if !second.are_words {
        // `user item rating` looks much the same, but some item's number equals its rating.
        let has_loop = table.sample.iter().any(|row| row.cell(ends[0]) == row.cell(ends[1]));
        let keys: Option<Vec<u64>> = table.values(first.column).map(|it| it.parse().ok()).collect();
        let rival = if is_unique { Rival::Ties(ends) } else { Rival::Trails(ends) };
        (keys.is_some_and(|keys| keys.is_sorted()) && !has_loop && second.mirrors(third))
            .then_some(rival)
    } else if is_unique && !first.are_words && !table.has_header() {
        Some(Rival::Wins(ends))
    } else {
        (is_unique || second.links(third)).then_some(Rival::Ties(ends))
    }
}

/// `id name id name`, and `node two words node`.
fn in_four_columns(
    table: &Table,
    [first, second, third, fourth]: [&Values<'_>; 4],
) -> Option<Rival> {
    // Under blanks, the same pattern is that of two names in two words each.
    if table.delimiter() != b' ' && first.links(third) && second.links(fourth) {
        Some(Rival::Ties([first.column, third.column]))
    } else {
        let is_phrase = second.are_words && third.are_words && first.shared(third) == 0;
        let ends = [first.column, fourth.column];
        (is_phrase && fourth.are_words && first.links(fourth)).then_some(Rival::Ties(ends))
    }
}

/// `node relation node`, and `node weight node`.
fn around_a_relation(table: &Table, [first, second, third]: [&Values<'_>; 3]) -> Option<Rival> {
    let (ends, rows) = ([first.column, third.column], table.sample.len());
    let is_constant = second.count() == 1 && rows > 1;
    let has_few_kinds = is_constant || second.count() * 3 <= third.count();
    let is_unique = first.count() == rows && third.count() == rows;
    match third.are_words {
        true if first.links(third) => Some(Rival::Wins(ends)),
        _ if !second.are_words => None,
        true if table.has_header() => has_few_kinds.then_some(Rival::Ties(ends)),
        true if is_constant || (has_few_kinds && !is_unique) => Some(Rival::Wins(ends)),
        true => (second.count() < third.count()).then_some(Rival::Ties(ends)),
        false => (first.links(third) && has_few_kinds && !table.has_header())
            .then_some(Rival::Ties(ends)),
    }
}

fn titles(table: &Table, ends: [usize; 2]) -> String {
    ends.map(|end| quote(&table.title(end))).join(" and ")
}

fn choosing([source, target]: [usize; 2]) -> String {
    format!("{} {}", set_to(SOURCE_COLUMN, source + 1), set_to(TARGET_COLUMN, target + 1))
}

fn doubt(table: &Table, pairs: [[usize; 2]; 2]) -> Problem {
    let columns = pairs.map(|ends| titles(table, ends)).join(", or in ");
    // Words that come only once may be a header that nothing else gave away.
    let is_once =
        |word: &str| !table.sample[1..].iter().any(|row| row.cells().any(|it| it == word));
    let may_be_header = !table.has_header() && table.sample[0].filled().all(is_once);
    let header = if may_be_header {
        format!("; if this row names the columns, add {HEADER}")
    } else {
        String::new()
    };
    Problem::new(format_args!("the nodes may be in {columns}"))
        .hint(format_args!("give {}{header}", pairs.map(choosing).join(", or ")))
        .at(table.sample[0].line)
}
