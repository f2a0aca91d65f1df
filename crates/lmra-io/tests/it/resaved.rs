//! Files as spreadsheets and editors save them give what the clean files give.

use std::io::{Read, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use lmra_io::Input;

use crate::common::*;

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

/// Windows-1252, for a text within Latin-1.
fn western(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

/// Every way to store one text.
fn stored_forms(text: &str) -> Vec<Vec<u8>> {
    let texts =
        [text.into(), text.trim_end().into(), text.replace('\n', "\r\n"), text.replace('\n', "\r")];
    let forms = texts.iter().flat_map(|text| {
        let marked = format!("\u{feff}{text}");
        let (head, tail) = text.as_bytes().split_at(text.len() / 2);
        [
            text.clone().into_bytes(),
            utf16(text, u16::to_le_bytes),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            western(text),
            gzip(&utf16(&marked, u16::to_le_bytes)),
            [gzip(head), gzip(tail)].concat(),
            [gzip(head), vec![0; 3], gzip(tail), vec![0; 512]].concat(),
            marked.into_bytes(),
        ]
    });
    forms.collect()
}

/// Every way to lay out and store a table, which is given as plain CSV.
fn table_forms(csv: &str, has_header: bool) -> Vec<Vec<u8>> {
    let each_line =
        |change: &dyn Fn(&str) -> String| csv.lines().map(|line| change(line) + "\n").collect();
    let (header, body) = csv.split_once('\n').unwrap();
    let mut layouts: Vec<String> = vec![
        csv.into(),
        csv.replace(',', "\t"),
        csv.replace(',', ";").replace('.', ","),
        format!("sep=;\n{}", csv.replace(',', ";")),
        each_line(&|line| format!("\"{}\"", line.replace(',', "\",\""))),
        each_line(&|line| format!(" {} ", line.replace(',', " , "))),
        each_line(&|line| format!("{line},,")),
        each_line(&|line| format!("\n{line}\n,,")),
        format!("Survey results\n\n{csv}"),
    ];
    if has_header {
        layouts.push(format!("{}\n{body}", header.to_uppercase()));
        layouts.push(format!("Survey results,,\nExported,today,\n,,\n{csv}"));
        layouts.push(format!("{csv}{header}\n"));
    }
    layouts.iter().flat_map(|layout| stored_forms(layout)).collect()
}

fn assert_all_read_as(
    forms: Vec<Vec<u8>>,
    expected: &str,
    read: impl Fn(Input<'_>) -> Result<String, lmra_io::ReadError>,
) {
    for form in forms {
        let outcome = read(input(&form)).map_err(|error| error.to_string());
        assert_eq!(outcome.as_deref(), Ok(expected), "{:?}", String::from_utf8_lossy(&form));
    }
}

fn assert_graphs(forms: Vec<Vec<u8>>, expected: &str) {
    assert_all_read_as(forms, expected, |input| Ok(edges(&options().read_graph(input)?)));
}

#[test]
fn a_weighted_table() {
    let csv = "source,target,weight\nJosé,Red Hill,1.5\nRed Hill,Zoë,-2\nZoë,José,0.25\n";
    assert_graphs(table_forms(csv, true), "José-Red Hill:1.5 José-Zoë:0.25 Red Hill-Zoë:-2");
}

#[test]
fn names_without_a_header() {
    let csv = "José Paz,Red Hill\nRed Hill,Zoë\nZoë,José Paz\n";
    assert_graphs(table_forms(csv, false), "José Paz-Red Hill José Paz-Zoë Red Hill-Zoë");
}

#[test]
fn a_labelled_matrix() {
    let csv = ",José,Red Hill,Zoë\nJosé,0,1.5,0\nRed Hill,1.5,0,2\nZoë,0,2,0\n";
    assert_graphs(table_forms(csv, false), "José-Red Hill:1.5 Red Hill-Zoë:2");
}

#[test]
fn the_formats_that_are_not_tables() {
    let graphml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml>\n<graph>\n<node id=\"José\"/>\n\
        <node id=\"Zoë\"/>\n<edge source=\"José\"\ntarget=\"Zoë\"/>\n</graph>\n</graphml>\n";
    let gml = "graph [\nnode [ id 1 label \"José\" ]\nnode [ id 2 label \"Zoë\" ]\nedge [ source 1 target 2 ]\n]\n";
    let gexf =
        "<gexf>\n<graph><edges><edge source='José' target='Zoë'/></edges></graph>\n</gexf>\n";
    let json = "{\n\"links\": [{\"source\": \"José\",\n\"target\": \"Zoë\"}]\n}\n";
    for text in [graphml, gml, gexf, json, "*Vertices 2\n1 \"José\"\n2 \"Zoë\"\n*Edges\n1 2\n"] {
        assert_graphs(stored_forms(text), "José-Zoë");
    }
    for text in [
        "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n",
        "3 2\n2\n1 3\n2\n",
    ] {
        assert_graphs(stored_forms(text), "1-2 2-3");
    }
}

#[test]
fn a_partition() {
    let forms = table_forms("node,community\nJosé,7\nRed Hill,3\nZoë,7\n", true);
    assert_all_read_as(forms, r#"["José", "Red Hill", "Zoë"] [0, 1, 0]"#, |input| {
        let file = options().read_partition(input)?;
        Ok(format!("{:?} {:?}", file.names(), file.partition().labels()))
    });
}

#[test]
fn a_table_of_runs() {
    let forms = table_forms("cell,leiden_0.5,leiden_1.5\nJosé,0,0\nRed Hill,0,1\nZoë,1,2\n", true);
    assert_all_read_as(
        forms,
        r#"["José", "Red Hill", "Zoë"] [(0.5, [0, 0, 1]), (1.5, [0, 1, 2])]"#,
        |input| {
            let table = options().read_runs(input)?;
            let runs: Vec<_> =
                table.runs().iter().map(|run| (run.resolution, run.partition.labels())).collect();
            Ok(format!("{:?} {runs:?}", table.names()))
        },
    );
}

#[test]
fn a_log_of_contacts() {
    let forms = table_forms("time,from,to,weight\n0.5,José,Red Hill,2\n20,Zoë,José,1.5\n", true);
    assert_all_read_as(
        forms,
        r#"["José", "Red Hill", "Zoë"] [(0.5, 0, 1, 2.0), (20.0, 2, 0, 1.5)]"#,
        |input| {
            let log = options().read_contacts(input)?;
            let rows: Vec<_> = log
                .contacts()
                .iter()
                .map(|row| (row.time, row.source, row.target, row.weight))
                .collect();
            Ok(format!("{:?} {rows:?}", log.names()))
        },
    );
}

#[test]
fn a_guessed_encoding_is_noted_and_an_unlikely_one_is_asked_for() {
    let file = read(western("Zoë b\n"));
    assert_eq!(file.description().encoding(), "windows-1252");
    assert_noted(file.description(), "<encoding>");
    let cyrillic = b"a b\n\xcc\xee\xf1\xea\xe2\xe0 b\n";
    assert_refused(cyrillic, 2, "<encoding>");
    assert_eq!(
        nodes(&read_with(options().encoding("windows-1251"), cyrillic)),
        ["a", "b", "Москва"]
    );
    assert_error(options().encoding("klingon").read_graph(input("a b")), None, "klingon");
}

#[test]
fn characters_and_line_ends_survive_the_seams_between_chunks() {
    for shift in 0..12 {
        let long = "語".repeat(50_000);
        let text = format!("a{} {long}\r\n{}", "a".repeat(shift), "é語 😀\r\n".repeat(12_000));
        let file = read(&text);
        assert_eq!(nodes(&file)[1..], [&long, "é語", "😀"]);
        assert_refused(text + "x", 12_002, "column 2");
    }
}

#[test]
fn a_stream_may_arrive_a_byte_at_a_time() {
    struct Drip<'a>(&'a [u8]);
    impl Read for Drip<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            Read::take(&mut self.0, 1).read(buffer)
        }
    }
    let packed = gzip(b"a b\n");
    let file = options().read_graph(Input::stream("-", Drip(&packed))).unwrap();
    assert_eq!((edges(&file), file.description().is_gzipped()), ("a-b".into(), true));
}

#[test]
fn damaged_gzip_is_never_read_in_part() {
    let rows: String = (0..30_000).map(|node| format!("{node} {}\n", node + 1)).collect();
    let mut packed = gzip(rows.as_bytes());
    let checksum = packed.len() - 6;
    packed[checksum] ^= 1;
    for length in [20, packed.len() / 2, packed.len()] {
        let error = options().read_graph(input(&packed[..length])).unwrap_err();
        assert!(error.to_string().contains("gzip data is damaged"), "{error}");
    }
}
