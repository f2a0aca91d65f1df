//! Parquet tables. The Python tests read those that pandas and polars write.

use std::sync::Arc;

use parquet::basic::Compression;
use parquet::column::writer::ColumnWriter;
use parquet::file::properties::WriterProperties;
use parquet::file::writer::SerializedFileWriter;
use parquet::schema::parser::parse_message_type;

use crate::common::*;
use crate::numbers::shown;

/// A file with a list of values between `|` for each column. In a list, `;` separates the items.
fn parquet(schema: &str, columns: &[&str]) -> Vec<u8> {
    let schema = Arc::new(parse_message_type(&format!("message table {{ {schema} }}")).unwrap());
    let properties = WriterProperties::builder().set_compression(Compression::SNAPPY).build();
    let mut file = SerializedFileWriter::new(Vec::new(), schema, properties.into()).unwrap();
    let mut group = file.next_row_group().unwrap();
    for column in columns {
        let items = || column.split(['|', ';']);
        let starts = column.split('|').flat_map(|list| (0..).zip(list.split(';')));
        let repeats = Vec::from_iter(starts.map(|(place, _)| i16::from(place > 0)));
        let present = Vec::from_iter(items().map(|item| i16::from(!item.is_empty())));
        let values = items().filter(|item| !item.is_empty());
        let (present, repeats) = (Some(&present[..]), Some(&repeats[..]));
        let mut writer = group.next_column().unwrap().unwrap();
        match writer.untyped() {
            ColumnWriter::DoubleColumnWriter(writer) => writer.write_batch(
                &Vec::from_iter(values.map(|it| it.parse().unwrap())),
                present,
                repeats,
            ),
            ColumnWriter::Int64ColumnWriter(writer) => writer.write_batch(
                &Vec::from_iter(values.map(|it| it.parse().unwrap())),
                present,
                repeats,
            ),
            ColumnWriter::ByteArrayColumnWriter(writer) => {
                writer.write_batch(&Vec::from_iter(values.map(Into::into)), present, repeats)
            }
            _ => unreachable!("the tests use no other type"),
        }
        .unwrap();
        writer.close().unwrap();
    }
    group.close().unwrap();
    file.into_inner().unwrap()
}

fn list(name: &str, item: &str) -> String {
    format!("required group {name} (LIST) {{ repeated group list {{ required {item} element; }} }}")
}

fn relationships() -> Vec<u8> {
    let plain = "optional int64 human_readable_id; optional binary source (UTF8); optional binary target (UTF8);
        optional binary description (UTF8); optional double weight; optional int64 combined_degree;";
    let columns =
        ["0|1", "#Al|Bo, \"B\"", "Bo, \"B\"|Cy", "one\n\"line\t|", "1.234|", "3|4", "u;v|w"];
    parquet(&format!("{plain} {}", list("text_unit_ids", "binary")), &columns)
}

#[test]
fn graphrags_relationships_are_edges() {
    let file = read(relationships());
    assert_eq!(edges(&file), "#Al-Bo, \"B\":1.234 Bo, \"B\"-Cy");
    assert!(file.to_string().contains("edge-list, Parquet, header"), "{file}");
}

#[test]
fn the_columns_names_are_never_data() {
    assert_edges(
        parquet("optional binary a (UTF8); optional binary b (UTF8);", &["x|y", "y|z"]),
        "x-y y-z",
    );
}

#[test]
fn timestamps_are_dates() {
    let schema =
        "optional int64 time (TIMESTAMP(NANOS,false)); optional int64 u; optional int64 v;";
    let log =
        options().read_contacts(input(&parquet(schema, &["86400500000000", "1", "2"]))).unwrap();
    assert_eq!((log.has_dates(), log.contacts()[0].time), (true, 86_400.5));
}

#[test]
fn lists_of_numbers_become_columns() {
    let schema = format!("{} optional binary title (UTF8);", list("vector", "double"));
    let read = |vectors| options().read_numbers(input(&parquet(&schema, &[vectors, "a|b"])));
    assert_eq!(
        shown(&read("0.1;2|3;4").unwrap()),
        "a b / vector[0] vector[1] / [0.1, 2.0, 3.0, 4.0]"
    );
    assert_error(read("1;2|3"), 3, "differ in length");
    assert_error(read("1;2|3;NaN"), 3, "\"vector[1]\" is missing");
}

#[test]
fn damage_is_an_error() {
    let whole = relationships();
    assert_refused(&whole[..whole.len() - 9], None, "cut short");
    let refused = (5..whole.len()).filter(|&place| {
        let mut damaged = whole.clone();
        damaged[place] ^= 0x55;
        options().read_graph(input(&damaged)).is_err()
    });
    assert!(refused.count() > whole.len() / 10);
}

#[test]
fn a_dictionary_cannot_claim_more_values_than_it_has_bytes() {
    let mut file = parquet("optional int64 a; optional int64 b;", &["1|2", "2|3"]);
    // The header of the first dictionary, and its count of 2 as a zigzag number.
    let count = file.windows(3).position(|it| it == [0x4c, 0x15, 4]).unwrap() + 2;
    assert!(options().read_graph(input(&file)).is_ok());
    file[count] = 126;
    assert_refused(&file, None, "lacks its values");
}

#[test]
fn damage_in_a_column_that_is_skipped_does_no_harm() {
    let schema = format!("optional int64 a; optional int64 b; {}", list("notes", "int64"));
    let mut file = parquet(&schema, &["1|2", "2|3", "4;5|6"]);
    // The header of the only dictionary with three values.
    let count = file.windows(3).position(|it| it == [0x4c, 0x15, 6]).unwrap() + 2;
    file[count] = 126;
    assert_eq!(edges(&options().read_graph(input(&file)).unwrap()), "1-2 2-3");
}
