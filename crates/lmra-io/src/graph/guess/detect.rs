//! How each format is recognised.

use super::banner::Banner;
use super::foreign::{self, content_lines, starts_with};
use super::{matrix, metis, neighbor_lists};
use crate::advice::FORMAT;
use crate::edge_columns::{RELATIONS, edge_vocabulary, is_relation_keyword};
use crate::error::{Result, unsupported};
use crate::headings::{Likeness, TITLE_ROWS, keyword};
use crate::table::Sample;
use crate::text::{Preview, trim};
use crate::{Format, ReadOptions};

/// The format that a file's start and its extension show; none if it is a table.
pub(super) fn by_start(preview: Preview<'_>, extension: &str) -> Result<Option<Format>> {
    let text = trim(preview.text);
    let first = content_lines(text).next().unwrap_or("");
    if starts_with(text.trim_start_matches('%'), "MatrixMarket") && text.starts_with('%') {
        return Ok(Some(Format::MatrixMarket));
    } else if is_xml(first) {
        return xml_format(text).map(Some);
    } else if is_pajek(text) {
        return Ok(Some(Format::Pajek));
    } else if is_gml(text) && !is_json(text) {
        return Ok(Some(Format::Gml));
    } else if let Some(kind) =
        foreign::by_extension(extension).or_else(|| foreign::by_contents(text))
    {
        return Err(unsupported(kind).hint(format_args!("if it is something else, give {FORMAT}")));
    }
    // `node1 pp node2` is an edge, although those words would head a table.
    let has_header = || {
        let words: Vec<_> = first.split_whitespace().map(keyword).collect();
        edge_vocabulary(&words) == Likeness::Certain
            || (edge_vocabulary(&words) == Likeness::Likely
                && words.iter().any(|word| is_relation_keyword(word)))
    };
    Ok(if is_json(text) {
        Some(Format::Json)
    } else if (extension == "sif" || is_sif_with_lone_quote(text)) && !has_header() {
        Some(Format::Sif)
    } else if extension == "adjlist"
        || has_networkx_stamp(text)
        || neighbor_lists::list_mark(text).is_some()
    {
        Some(Format::AdjacencyList)
    } else {
        metis::is_likely(preview, matches!(extension, "graph" | "metis")).then_some(Format::Metis)
    })
}

/// The format of a table. It is an error if two stay plausible.
pub(super) fn of_table(sample: &Sample, banner: Banner, options: &ReadOptions) -> Result<Format> {
    if banner.konect || options.source_column.is_some() || options.target_column.is_some() {
        return Ok(Format::EdgeList);
    }
    let weighed = matrix::weigh(sample, options);
    let is_open = options.weight.is_none()
        && options.header != Some(true)
        && !matches!(weighed, Ok(Format::Matrix));
    is_open.then(|| neighbor_lists::detect(sample)).flatten().map_or(weighed, Ok)
}

/// A name in an edge list may start with `<` too.
fn is_xml(first: &str) -> bool {
    let tag = first.strip_prefix('<').and_then(|tag| tag.split([' ', '\t', '>', '/']).next());
    ["<?xml", "<!--", "<!DOCTYPE"].iter().any(|start| starts_with(first, start))
        || (tag.is_some() && first.contains(" xmlns"))
        || tag.is_some_and(|tag| {
            ["graphml", "gexf", "html"].contains(&tag.rsplit(':').next().unwrap_or(tag))
        })
}

/// The format that the root element names. GraphML's reader reports whatever else is wrong.
#[cfg(feature = "xml")]
fn xml_format(text: &str) -> Result<Format> {
    use quick_xml::events::Event;
    let mut reader = quick_xml::Reader::from_str(text);
    let root = loop {
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => {
                break tag.local_name().as_ref().to_lowercase();
            }
            Ok(Event::Eof) | Err(_) => return Ok(Format::GraphMl),
            Ok(_) => {}
        }
    };
    let format = if root == "gexf" { Format::Gexf } else { Format::GraphMl };
    foreign::by_root(&root).map_or(Ok(format), |kind| Err(unsupported(kind)))
}

#[cfg(not(feature = "xml"))]
fn xml_format(_: &str) -> Result<Format> {
    Err(crate::error::needs_feature("XML", "xml"))
}

fn is_json(text: &str) -> bool {
    let mut lines =
        text.lines().skip_while(|line| line.starts_with("//") || line.starts_with("```"));
    let mut marks = lines.clone().flat_map(str::chars).filter(|c| !c.is_whitespace());
    let is_alone = lines.next().is_some_and(|line| line.trim().len() == 1);
    match (marks.next(), marks.next()) {
        (Some('{'), Some('"' | '\'' | '}')) | (Some('['), Some('{' | '[' | ']' | '"')) => true,
        (Some('{' | '['), _) => is_alone,
        _ => false,
    }
}

/// networkx starts an adjacency list with the program's name and then the time.
fn has_networkx_stamp(text: &str) -> bool {
    text.starts_with('#')
        && text
            .lines()
            .take_while(|line| line.starts_with('#'))
            .any(|line| line.starts_with("# GMT "))
}

/// As a table, this would end at a quote that is never closed.
fn is_sif_with_lone_quote(text: &str) -> bool {
    let mut lines = content_lines(text).take(1000);
    let has_relation = |line: &str| {
        let mut cells = line.split(if line.contains('\t') { '\t' } else { ' ' });
        cells.nth(1).is_some_and(|cell| RELATIONS.contains(&cell))
    };
    lines.clone().all(has_relation) && lines.any(|line| line.matches('"').count() % 2 == 1)
}

fn is_pajek(text: &str) -> bool {
    content_lines(text).take(TITLE_ROWS + 1).any(|line| {
        let section = line.strip_prefix('*').and_then(|line| line.split_whitespace().next());
        section.is_some_and(|word| {
            ["vertices", "network"].iter().any(|name| word.eq_ignore_ascii_case(name))
        })
    })
}

/// GML starts with `graph [`, or has that and nodes after a few pairs such as `Creator "igraph"`.
fn is_gml(text: &str) -> bool {
    let lines = text.lines().filter(|line| !line.trim_start().starts_with('#'));
    let words = lines.flat_map(str::split_whitespace);
    let opens = |key: &str| {
        words.clone().zip(words.clone().skip(1).chain([""])).position(|(word, next)| {
            let is_spaced = word.eq_ignore_ascii_case(key) && next.starts_with('[');
            let is_index = next.len() > 2 && next.ends_with(']');
            (is_spaced && !is_index)
                || (starts_with(word, key) && word[key.len()..].starts_with('['))
        })
    };
    opens("graph").is_some_and(|place| {
        place == 0 || (place < 200 && (text.contains("node[") || opens("node").is_some()))
    })
}
