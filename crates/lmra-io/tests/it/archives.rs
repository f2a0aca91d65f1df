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

/// The rows of a sheet, from cells between `|`. A number after `@` is formatted as a date, and
/// what follows `=` is a formula's saved value, or `''` for an empty text.
fn rows(table: &str) -> String {
    let cell = |text: &str| match (text.parse::<f64>(), text.strip_prefix('@')) {
        (Ok(_), _) => format!("<c><v>{text}</v></c>"),
        (_, Some(serial)) => format!("<c s='1'><v>{serial}</v></c>"),
        _ if text == "=''" => "<c t='str'><f>A1</f><v></v></c>".to_owned(),
        _ if text.starts_with('=') => format!("<c><f>A1</f><v>{}</v></c>", &text[1..]),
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

#[test]
fn a_formula_without_a_value_is_refused_where_it_would_be_read() {
    let book = |table: &str| workbook(&[("S", table)]);
    assert_refused(book("from|to|weight\na|b|=\nb|c|="), 2, "cell C2 has no saved value");
    assert_refused(book("|from|to|strength\n|a|b|=\n|b|c|="), 2, "cell D2");
    assert_refused(book("a|b|=\nb|c|="), 1, "cell C1");
    assert_refused(book("|a|b\na|0|1\nb|=|0"), 3, "cell B3");
    assert_error(options().read_partition(input(&book("node|label\na|1\nb|="))), 3, "cell B3");
    assert_error(options().read_numbers(input(&book("x|y\n1|2\n3|="))), 3, "cell B3");

    assert_edges(book("Made|=\nfrom|to|weight|share\na|b|=2|=\nb|c|=''|=\nTotal||="), "a-b:2 b-c");
    assert_eq!(edges(&read_with(options().unweighted(true), book("from|to|weight\na|b|="))), "a-b");
}

#[test]
fn zeros_that_await_calculation_are_no_values() {
    let mut parts = parts(&[("S", rows("from|to|weight\na|b|=0\nb|c|=0"))]);
    assert_edges(zip(&parts), "");
    parts[1].1 = parts[1].1.replace("</workbook>", "<calcPr fullCalcOnLoad=\"1\"/></workbook>");
    assert_refused(zip(&parts), 2, "cell C2");
}

#[test]
fn cells_are_counted_before_any_is_parsed() {
    let malformed = "<c><v>&</v></c>".to_owned() + &"</c>".repeat(34_000_000);
    assert_refused(zip(&parts(&[("S", malformed)])), None, "limit of 33000000 cells");
}

#[test]
fn an_archive_without_files_is_called_empty() {
    assert_refused(zip(&[("", ""); 0]), None, "empty zip archive");
    assert_refused(zip(&[("__MACOSX/._a", "x")]), None, "archive is empty");
}

#[test]
fn a_sheet_may_hold_a_table_of_numbers() {
    let table = options()
        .read_numbers(input(&workbook(&[("S", "Day|x|y\n@45355|1.5|2\n@45356|3|4")])))
        .unwrap();
    assert_eq!(table.values(), [1.5, 2.0, 3.0, 4.0]);
    assert!(table.row_names().iter().eq(["2024-03-04", "2024-03-05"]));
}
