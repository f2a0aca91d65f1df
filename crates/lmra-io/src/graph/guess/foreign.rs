//! Formats that are not read, but whose lines could pass for edges.

use foldhash::HashSet;

use crate::text::trim;

/// The format that a file's extension names.
pub(super) fn by_extension(extension: &str) -> Option<&'static str> {
    Some(match extension {
        "lgl" => "LGL",
        "tgf" => "TGF",
        "g6" | "s6" | "graph6" | "sparse6" => "graph6 or sparse6",
        "cx" | "cx2" => "Cytoscape's CX",
        "nnf" => "Cytoscape's NNF",
        "gmt" => "GMT",
        "nt" | "ttl" => "RDF",
        "yaml" | "yml" => "YAML",
        "nwk" | "newick" => "Newick",
        _ => return None,
    })
}

/// The XML format that has this root element.
#[cfg(feature = "xml")]
pub(super) fn by_root(name: &str) -> Option<&'static str> {
    Some(match name {
        "graph" => "XGMML",
        "gxl" => "GXL",
        "sbml" => "SBML",
        "rdf" => "RDF or BioPAX",
        "pathway" => "KGML or GPML",
        "entryset" => "PSI-MI XML",
        "workbook" => "an Excel 2003 XML sheet",
        "html" => "a web page",
        "svg" => "an SVG drawing",
        _ => return None,
    })
}

/// The lines that are neither blank nor comments.
pub(super) fn content_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().map(trim).filter(|line| !line.is_empty() && !line.starts_with(['#', '%']))
}

pub(super) fn starts_with(text: &str, word: &str) -> bool {
    text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
}

pub(super) fn by_contents(text: &str) -> Option<&'static str> {
    let mut lines =
        content_lines(text).filter(|line| !line.starts_with("/*") && !line.starts_with("//"));
    let is_dimacs =
        lines.clone().find(|line| !line.starts_with("c ") && *line != "c").is_some_and(|line| {
            let words: Vec<_> = line.split_whitespace().take(5).collect();
            matches!(words[..], ["p", "edge" | "sp" | "col" | "max" | "min", _, _])
        });
    let [first, second] = [(); 2].map(|()| lines.next().unwrap_or(""));
    let opens = |starts: &[&str]| starts.iter().any(|start| starts_with(first, start));
    let is_dot = opens(&["graph", "digraph", "strict"])
        && (first.split_whitespace().take(5).any(|word| word.ends_with('{')) || second == "{");
    let is_mermaid = opens(&["graph ", "flowchart "]) && second.contains("--");
    [
        (is_tuple(first) && is_tuple(second), "a list of tuples"),
        (is_dot, "Graphviz DOT"),
        (is_mermaid, "Mermaid"),
        (opens(&["[{\"numberVerification", "[{\"CXVersion"]), "Cytoscape's CX"),
        (opens(&["nodedef>"]), "GDF"),
        (opens(&["dl n=", "dl n =", "dl nr="]) || first.eq_ignore_ascii_case("dl"), "UCINET DL"),
        (opens(&["*node data", "*tie data"]), "Netdraw's VNA"),
        (opens(&["LEDA.GRAPH"]), "LEDA"),
        (opens(&["(tlp "]), "Tulip's TLP"),
        (opens(&[">>graph6<<", ">>sparse6<<"]), "graph6 or sparse6"),
        (opens(&["@prefix "]) || (opens(&["<http"]) && first.ends_with(" .")), "RDF"),
        (opens(&["version https://git-lfs"]), "a Git LFS pointer, in place of the file itself"),
        (is_dimacs, "DIMACS"),
        (is_multiline_adjacency(text), "networkx's multiline adjacency list"),
        (is_lgl(text), "LGL"),
        (is_tgf(text), "TGF"),
    ]
    .into_iter()
    .find_map(|(matches, kind)| matches.then_some(kind))
}

fn is_tuple(line: &str) -> bool {
    let inside = line
        .strip_prefix(['(', '['])
        .and_then(|line| line.trim_end_matches(',').strip_suffix([')', ']']));
    inside.is_some_and(|inside| inside.contains(',') && !inside.contains(['(', '[', '{']))
}

/// Below `node degree`, each neighbour has a line `neighbour {attributes}`.
fn is_multiline_adjacency(text: &str) -> bool {
    content_lines(text).take(200).any(|line| {
        line.split_once(' ').is_some_and(|(_, rest)| {
            rest == "{}" || (rest.starts_with("{'") && rest.ends_with('}'))
        })
    })
}

/// LGL has `# node` above each node's `neighbour [weight]` rows, so such lines recur throughout.
fn is_lgl(text: &str) -> bool {
    let names_node =
        |line: &str| line.strip_prefix("# ").is_some_and(|name| !trim(name).contains(' '));
    let lines = text.lines().take(200);
    let pairs = lines.clone().zip(lines.clone().skip(1));
    let blocks = pairs.filter(|&(line, next)| names_node(line) && !next.starts_with('#')).count();
    let is_row = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [lone] => !lone.contains([',', ';', '|']),
        [_, weight] => weight.parse::<f64>().is_ok(),
        _ => false,
    };
    let is_edge =
        |line: &str| line.split_whitespace().map(|word| word.parse::<u64>().is_ok()).eq([true; 2]);
    blocks >= 2
        && lines.clone().any(|line| is_row(line) && !is_edge(line))
        && lines.clone().all(|line| names_node(line) || is_row(line))
}

/// TGF has rows of `id [label]`, a line `#`, and then edges among those ids.
fn is_tgf(text: &str) -> bool {
    let Some((nodes, edges)) = text.split_once("\n#\n") else { return false };
    let mut ids = HashSet::default();
    let links_ids = |line: &str, ids: &HashSet<&str>| {
        line.split_whitespace().take(2).filter(|end| ids.contains(end)).count() == 2
    };
    content_lines(nodes).all(|line| ids.insert(line.split_whitespace().next().unwrap_or("")))
        && !content_lines(nodes).any(|line| links_ids(line, &ids) && !is_labelled_by_id(line))
        && content_lines(edges).next().is_some()
        && content_lines(edges).all(|line| links_ids(line, &ids))
}

fn is_labelled_by_id(line: &str) -> bool {
    line.split_once(' ').is_some_and(|(id, label)| id == label)
}
