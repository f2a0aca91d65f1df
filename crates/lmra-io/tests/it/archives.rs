//! Workbooks, and zip archives of one file.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::common::*;

fn zip(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Deflated);
    for (name, contents) in files {
        writer.start_file(name.as_ref(), options).unwrap();
        writer.write_all(contents.as_ref()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// The rows of a sheet, from cells between `|`. A number after `@` is formatted as a date.
fn rows(table: &str) -> String {
    let cell = |text: &str| match (text.parse::<f64>(), text.strip_prefix('@')) {
        (Ok(_), _) => format!("<c><v>{text}</v></c>"),
        (_, Some(serial)) => format!("<c s='1'><v>{serial}</v></c>"),
        _ => format!("<c t='inlineStr'><is><t>{text}</t></is></c>"),
    };
    table
        .lines()
        .map(|row| format!("<row>{}</row>", row.split('|').map(cell).collect::<String>()))
        .collect()
}

fn parts(sheets: &[(&str, String)]) -> Vec<(String, String)> {
    let each = |line: &dyn Fn(usize, &str) -> String| {
        sheets.iter().enumerate().map(|(id, sheet)| line(id, sheet.0)).collect::<String>()
    };
    let types = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let listed = each(&|id, name| format!("<sheet name='{name}' sheetId='{id}' r:id='r{id}'/>"));
    let linked = each(&|id, _| {
        format!("<Relationship Id='r{id}' Type='{types}/worksheet' Target='worksheets/{id}.xml'/>")
    });
    let root =
        format!("<Relationship Id='r' Type='{types}/officeDocument' Target='xl/workbook.xml'/>");
    let styles =
        "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>";
    let mut parts = vec![
        ("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!("<workbook xmlns:r='{types}'><sheets>{listed}</sheets></workbook>"),
        ),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{linked}</Relationships>")),
        ("xl/styles.xml".into(), styles.into()),
    ];
    for (id, (_, rows)) in sheets.iter().enumerate() {
        parts.push((
            format!("xl/worksheets/{id}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    parts
}

fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    zip(&parts(&sheets.iter().map(|(name, table)| (*name, rows(table))).collect::<Vec<_>>()))
}

#[test]
fn a_sheet_is_read_as_any_table_is() {
    let file = read(workbook(&[
        ("Data", "\n|Survey\n|from|to|weight\n|Hill, \"Red\"|#7|1.25\n|#7|1000|2"),
        ("Empty", ""),
    ]));
    assert_eq!(edges(&file), "Hill, \"Red\"-#7:1.25 #7-1000:2");
    assert_eq!((file.description().sheet(), file.description().delimiter()), (Some("Data"), None));
    assert_edges(workbook(&[("M", "|a|b|c\na||1\nb|1||2\nc||2")]), "a-b b-c:2");
    assert_edges(workbook(&[("Pasted", "from,to\na,b")]), "a-b");
    assert_refused(workbook(&[("Data", "from|to|weight\n\na|b|1\nb|c|x")]), 4, "\"x\"");
}

#[test]
fn dates_in_a_sheet_are_dates() {
    let log =
        options().read_contacts(input(&workbook(&[("Log", "@25570.5|a|b\n@25571|b|c")]))).unwrap();
    assert_eq!(
        log.contacts().iter().map(|row| row.time).collect::<Vec<_>>(),
        [129_600.0, 172_800.0]
    );
    assert!(log.has_dates());
}

#[test]
fn the_sheet_is_the_one_that_holds_the_table() {
    let book = workbook(&[
        ("Notes", "Read me"),
        ("Nodes", "node|cluster\na|1\nb|1"),
        ("Links", "source|target\na|b"),
    ]);
    assert_edges(&book, "a-b");
    assert_noted(read(&book).description(), "\"Links\", and not 2 others");
    assert_eq!(
        options().read_partition(input(&book)).unwrap().description().sheet(),
        Some("Nodes")
    );

    let years = workbook(&[("2023", "a|b\nb|c"), ("Year 2", "a|c\nc|d")]);
    assert_refused(&years, None, "<sheet 2023> or <sheet Year 2>");
    for (choice, expected) in [("2023", "a-b b-c"), ("year 2", "a-c c-d"), ("2", "a-c c-d")] {
        assert_eq!(edges(&read_with(options().sheet(choice), &years)), expected);
    }
    assert_error(options().sheet("3").read_graph(input(&years)), None, "the sheets are \"2023\"");
}

#[test]
fn a_workbook_cannot_ask_for_more_than_the_limits() {
    let with_strings = |strings: String, rows: String| {
        let mut parts = parts(&[("S", rows)]);
        parts.push(("xl/sharedStrings.xml".into(), strings));
        zip(&parts)
    };
    assert_refused(
        with_strings("<sst uniqueCount='99999999999999'></sst>".into(), rows("a|b")),
        None,
        "more strings",
    );
    for address in ["A2000000", "A99999999999", "ZZZZ1"] {
        let far = format!("<row><c r='{address}'><v>1</v></c></row>");
        assert_refused(zip(&parts(&[("S", far)])), None, "out of range");
    }
    let wide = "<row><c r='XFD1'><v>1</v></c></row>".to_owned()
        + &"<row><c><v>1</v></c></row>".repeat(70_000);
    assert_refused(zip(&parts(&[("S", wide)])), None, "1 GiB");

    let mut large = zip(&[("a.csv", "a,b\n")]);
    let directory = large.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    large[directory + 27] = 0x7f;
    assert_refused(large, None, "1 GiB");
}

#[test]
fn an_archive_may_hold_one_file_of_any_format() {
    assert_edges(zip(&[("__MACOSX/._a.sif", "x"), ("a.sif", "a binds b c\n")]), "a-b a-c");
    assert_refused(zip(&[("a.csv", "a,b\n"), ("b.csv", "b,c\n")]), None, "\"a.csv\", \"b.csv\"");
    assert_refused(zip(&[("data.npy", "x")]), None, ".npz");
    let whole = workbook(&[("S", "a|b")]);
    assert_refused(&whole[..whole.len() / 2], None, "cut short");
}
