//! What must hold of any read, whatever the bytes.

use std::panic;
use std::sync::Once;

use libfuzzer_sys::Corpus;
use lmra::graph::Duplicates;
use lmra::io::{Conversion, Format, GraphFile, Input, ReadError, ReadOptions, write_graphml};

/// Reads `data` under the options that its length picks, and returns it if it was accepted.
/// A refusal must be one line of plain text.
pub fn accepted<T>(
    data: &[u8],
    read: impl Fn(ReadOptions, Input<'_>) -> Result<T, ReadError>,
) -> Option<T> {
    allow_panics_of_parquet();
    let plain = ReadOptions::new;
    let options = match data.len() % 5 {
        0 => plain(),
        1 => plain().directed(true).header(true).duplicates(Duplicates::Refuse).ids(true),
        2 => plain()
            .unweighted(true)
            .header(false)
            .comments(false)
            .resolutions([0.5, 1.0])
            .day_first(false),
        3 => plain().weight("3").delimiter(';').decimal_comma(true).skip_lines(1).node_column("2"),
        _ => {
            plain().bipartite(true).convert(Conversion::Inverse).window_seconds(3600.0).series("r")
        }
    };
    let check = |error: &ReadError| {
        assert!(
            error.line() != Some(0) && !error.to_string().contains(char::is_control),
            "{error:?}"
        );
    };
    read(options, Input::stream("fuzz", data)).inspect_err(check).ok()
}

/// The readers turn the `parquet` crate's panics into errors. One that escapes still aborts.
fn allow_panics_of_parquet() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let abort = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            let is_foreign = |file: &str| file.contains("registry") || file.starts_with("/rustc");
            if !panic.location().is_some_and(|at| is_foreign(at.file())) {
                abort(panic);
            }
        }));
    });
}

/// Reads a graph, in the detected format if none is given, and checks it.
pub fn read_graph(data: &[u8], format: Option<Format>) -> Corpus {
    // Millions of isolated nodes are within the limits, and would take all the fuzzer's time.
    let may_declare_nodes =
        matches!(format, None | Some(Format::Pajek | Format::MatrixMarket | Format::Metis));
    let is_large = |digits: &[u8]| {
        (5..=7).contains(&digits.iter().skip_while(|&&digit| digit == b'0').count())
    };
    if may_declare_nodes && data.split(|byte| !byte.is_ascii_digit()).any(is_large) {
        return Corpus::Reject;
    }
    accepted(data, |options, input| {
        format.into_iter().fold(options, ReadOptions::format).read_graph(input)
    })
    .inspect(check_graph);
    Corpus::Keep
}

/// Reads a table of numbers, and checks it.
pub fn read_numbers(data: &[u8]) {
    if let Some(table) = accepted(data, |options, input| options.read_numbers(input)) {
        assert!(!table.values().is_empty() && table.values().iter().all(|it| it.is_finite()));
        assert_eq!(table.values().len(), table.row_names().len() * table.column_names().len());
    }
}

fn check_graph(file: &GraphFile) {
    let graph = file.graph();
    assert!(graph.total_weight().is_finite());
    assert_eq!(file.component_sizes().iter().sum::<usize>(), graph.node_count());
    assert!(graph.nodes().zip(0..).all(|(name, index)| file.find_node(name) == Ok(index)));

    let fits_xml = |name: &str| !name.contains(|c| c < ' ' || matches!(c, '\u{fffe}' | '\u{ffff}'));
    if graph.node_count() < 100 && graph.nodes().all(fits_xml) {
        let mut xml = Vec::new();
        write_graphml(&mut xml, graph, &[]).unwrap();
        let options = ReadOptions::new().directed(graph.is_directed());
        let copy = options.read_graph(Input::stream("copy", &xml[..])).unwrap().into_graph();
        assert_eq!((copy.ids(), copy.sparse_rows()), (graph.ids(), graph.sparse_rows()));
    }
}
