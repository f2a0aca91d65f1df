//! What the names in a header say about a table of edges. All names here are keywords.

use crate::headings::{Likeness, is_from_string, lists_interactors};

/// The names of weights, best first. The last is STRING's.
pub(super) const WEIGHT_NAMES: [&str; 3] = ["weight", "value", "combinedscore"];

/// What stands between the nodes in `a -> b`, and in Cytoscape's `a pp b`.
pub(crate) const RELATIONS: [&str; 9] =
    ["-", "--", "->", "-->", "<->", "→", "pp", "pd", "interacts with"];

const ENDS: [(&str, &str); 17] = [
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
    ("caller", "callee"),
    ("subject", "object"),
    ("head", "tail"),
    ("bait", "prey"),
    ("tf", "target"),
    ("regulator", "target"),
    ("ligand", "receptor"),
];
/// What may follow the word for an end, as in `source_id` or `Bait Symbol`.
const END_SUFFIXES: [&str; 7] = ["", "id", "node", "nodeid", "nid", "name", "symbol"];
/// Words that name both ends, as in `node1,node2` or `geneA,geneB`.
const STEMS: &str = "node nodeid id vertex v var column name user userid person actor author \
    character entity item word gene protein";
/// Parts of the longer names that databases give both ends, as in `Official Symbol Interactor A`.
/// Those that people can read come first.
const DATABASE_STEMS: [&str; 8] = [
    "officialsymbol",
    "preferredname",
    "interactor",
    "participant",
    "stringid",
    "gene",
    "protein",
    "node",
];
/// The marks that tell the ends apart, and the one that a third column would have.
const MARKS: [[char; 3]; 2] = [['1', '2', '3'], ['a', 'b', 'c']];

/// The columns of an edge's ends, if their keywords name them, and how surely.
pub(super) fn named_ends(keywords: &[String]) -> Option<(usize, usize, Likeness)> {
    let end = |word: &str| {
        keywords.iter().position(|name| {
            let suffix = name.strip_prefix(word);
            suffix.is_some_and(|suffix| END_SUFFIXES.contains(&suffix))
        })
    };
    let pair = |stem: &str| {
        MARKS.iter().find_map(|marks| match marks.map(|mark| end(&format!("{stem}{mark}"))) {
            [Some(source), Some(target), None] => Some((source, target)),
            _ => None,
        })
    };
    let database_pair = |part: &&str| {
        let mut names = keywords.iter().take(100).filter(|name| name.contains(part));
        names.find_map(|name| pair(name.strip_suffix(['1', 'a'])?))
    };
    let worded = neo4j_ends(keywords)
        .or_else(|| ENDS.iter().find_map(|(source, target)| Some((end(source)?, end(target)?))));
    // Further to the right, these are times.
    let leading = || keywords.get(..2).filter(|first| *first == ["start", "end"]).map(|_| (0, 1));
    let likeness = match worded.is_some() || lists_interactors(keywords) {
        true => Likeness::Certain,
        false => Likeness::Likely,
    };
    let (source, target) = worded
        .or_else(|| STEMS.split(' ').find_map(pair))
        .or_else(|| DATABASE_STEMS.iter().find_map(database_pair))
        .or_else(leading)?;
    Some((source, target, likeness))
}

/// Neo4j's `:START_ID` and `:END_ID`, which may have a name before and a space of ids behind.
fn neo4j_ends(keywords: &[String]) -> Option<(usize, usize)> {
    let column = |word: &str| {
        let starts = keywords.iter().position(|name| name.starts_with(word));
        starts.or_else(|| keywords.iter().rposition(|name| name.contains(word)))
    };
    let by_id = column("startid").zip(column("endid"));
    by_id.or_else(|| column("startnode").zip(column("endnode"))).filter(|ends| ends.0 != ends.1)
}

/// Whether a column says how the nodes on either side of it are related.
pub(crate) fn is_relation_keyword(name: &str) -> bool {
    ["relation", "interaction", "predicate", "edgetype"].iter().any(|word| name.starts_with(word))
        && !name.ends_with("id")
}

/// How much a row looks like the header of a table of edges.
pub(crate) fn edge_vocabulary(keywords: &[String]) -> Likeness {
    let has = |word: &str| keywords.iter().any(|name| name == word);
    let is_wordy = keywords.len() > 2
        && !keywords.iter().any(|name| name.starts_with(|c: char| c.is_ascii_digit()));
    let ends_in_weight = keywords.iter().skip(2).any(|name| name == "weight");
    let is_from_cytoscape = has("sharedname") || (has("interaction") && has("suid"));
    if is_from_cytoscape || (is_wordy && (ends_in_weight || is_from_string(keywords))) {
        return Likeness::Certain;
    }
    match named_ends(keywords) {
        Some((.., likeness)) => likeness,
        None if is_wordy
            && (WEIGHT_NAMES.into_iter().any(has)
                || keywords[..2].iter().any(|name| is_relation_keyword(name))) =>
        {
            Likeness::Likely
        }
        None => Likeness::None,
    }
}

pub(crate) fn is_time_keyword(name: &str) -> bool {
    ["t", "ts", "year", "month", "day", "hour", "seconds", "when"].contains(&name)
        || ["time", "date", "unix"].iter().any(|word| name.starts_with(word))
        || name.ends_with("timestamp")
}

/// Whether a column numbers or dates the edges, and so is not their weight.
pub(crate) fn is_bookkeeping_keyword(name: &str) -> bool {
    is_time_keyword(name)
        || name.ends_with("id")
        || ["key", "index", "unnamed0", "label", "type", "layer", "start", "end"].contains(&name)
}
