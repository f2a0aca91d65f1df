//! Tables of numbers.

use lmra_io::NumberTable;

use crate::common::*;

#[track_caller]
fn numbers(bytes: impl AsRef<[u8]>) -> NumberTable {
    options().read_numbers(input(&bytes)).unwrap()
}

/// The rows' names, the columns' names and the values.
pub(crate) fn shown(table: &NumberTable) -> String {
    let [rows, columns] =
        [table.row_names(), table.column_names()].map(|it| Vec::from_iter(it.iter()).join(" "));
    format!("{rows} / {columns} / {:?}", table.values())
}

#[track_caller]
fn assert_unread(bytes: impl AsRef<[u8]>, line: impl Into<Option<u64>>, words: &str) {
    assert_error(options().read_numbers(input(&bytes)), line, words);
}

#[test]
fn a_header_and_names_are_each_optional() {
    for (text, names) in [
        ("1.5,2\n3,4.5\n", "0 1 / 0 1"),
        ("x y\n1.5 2\n3 4.5\n", "0 1 / x y"),
        ("# x y\n1.5 2\n3 4.5\n", "0 1 / x y"),
        ("a,1.5,2\nb,3,4.5\n", "a b / 0 1"),
        ("Survey\n\ntown;x;y\na;1,5;2\nb;3;4,5\n", "a b / x y"),
        ("x,y,town\n1.5,2,a\n3,4.5,b\n", "a b / x y"),
        ("x\ty\na\t1.5\t2\nb\t3\t4.5\n", "a b / x y"),
        (",0,1\n7,1.5,2\n9,3,4.5\n", "7 9 / 0 1"),
        ("0,1\n1.5,2\n3,4.5\n", "0 1 / 0 1"),
        ("town,2001,2002\na,1.5,2\nb,3,4.5\n", "a b / 2001 2002"),
        ("x,id,y\n1.5,17,2\n3,12,4.5\n", "17 12 / x y"),
        ("%%MatrixMarket matrix array real general\n2 2\n1.5\n3\n2\n4.5\n", "0 1 / 0 1"),
    ] {
        assert_eq!(shown(&numbers(text)), format!("{names} / [1.5, 2.0, 3.0, 4.5]"), "{text}");
    }
}

#[test]
fn whole_numbers_that_rise_are_data_above_other_whole_numbers() {
    assert_eq!(numbers("1,2,5\n3,1,1\n2,2,2\n").row_names().len(), 3);
    let forced = options().header(false).read_numbers(input("0,1\n1.5,2\n")).unwrap();
    assert_eq!(forced.values(), [0.0, 1.0, 1.5, 2.0]);
}

#[test]
fn columns_that_are_no_measurements_get_a_notice() {
    let table = numbers("x,kind,ok,label\n1,rose,true,0\n2,rose,FALSE,1\n");
    assert_eq!(shown(&table), "0 1 / x ok label / [1.0, 1.0, 0.0, 2.0, 0.0, 1.0]");
    assert_noted(table.description(), "skipped the text in \"kind\"");
    assert_noted(table.description(), "read \"label\" as a measurement");

    let counted = numbers(
        "step,x,y\n".to_owned()
            + &grid(10, 3, ",", |row, column| (5 + row * (1 + column)).to_string()),
    );
    assert!(counted.column_names().iter().eq(["x", "y"]));
    assert_noted(counted.description(), "took \"step\" for the rows' names");
}

#[test]
fn names_that_repeat_late_give_way_to_numbers_unless_they_were_chosen() {
    let text =
        grid(
            1500,
            2,
            ",",
            |row, column| if column == 0 { format!("n{}", row % 1400) } else { "0.5".into() },
        );
    let table = numbers(&text);
    assert_eq!(table.row_names().iter().last(), Some("1499"));
    assert_noted(table.description(), "line 1401");
    assert_error(options().node_column("1").read_numbers(input(&text)), 1401, "already on line 1");
}

#[test]
fn faults_name_their_line_and_column() {
    for gap in ["", "NA", "nan"] {
        assert_unread(format!("x,y\n1,2\n3,{gap}\n"), 3, "the value in \"y\" is missing");
    }
    assert_unread("1.5,2\n3\n4,5\n", 2, "\"column 2\" is missing");
    assert_unread(",2\n3,4\n5,6\n", 1, "\"column 1\" is missing");
    assert_unread(
        "x,y\n1,2\n3,?\n4,?\n5,?\n",
        3,
        "in \"y\", expected a finite number, found \"?\"",
    );
    assert_unread("x,y\n1,inf\n", 2, "finite");
    assert_unread("x,x\n1,2\n", None, "two columns are called \"x\"");
    assert_unread("a,b\nb,c\n", 1, "expected columns of numbers");
    assert_unread("x,y\n", None, "no numbers");
    assert_unread(
        "%%MatrixMarket matrix coordinate real general\n30000 30000 1\n1 2 3\n",
        None,
        "1 in 100",
    );
}

fn npy(kind: &str, order: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{kind}', 'fortran_order': {order}, 'shape': {shape}, }}\n");
    [b"\x93NUMPY\x01\0", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data].concat()
}

#[test]
fn arrays_of_any_real_type_and_order() {
    for (kind, data) in [
        ("<f8", [-2.0, 3.0].map(f64::to_le_bytes).concat()),
        (">f4", [-2.0, 3.0].map(f32::to_be_bytes).concat()),
        ("<f2", [0xc000, 0x4200].map(u16::to_le_bytes).concat()),
        (">i2", [-2, 3].map(i16::to_be_bytes).concat()),
        ("<i8", [-2, 3].map(i64::to_le_bytes).concat()),
    ] {
        assert_eq!(shown(&numbers(npy(kind, "False", "(2,)", &data))), "0 1 / 0 / [-2.0, 3.0]");
    }
    let by_column = numbers(npy("|u1", "True", "(2, 3)", &[1, 4, 2, 5, 3, 200]));
    assert_eq!(shown(&by_column), "0 1 / 0 1 2 / [1.0, 2.0, 3.0, 4.0, 5.0, 200.0]");
}

#[test]
fn faults_of_arrays() {
    let gap = [1.0, f64::NAN, 2.0, 3.0].map(f64::to_le_bytes).concat();
    assert_unread(npy("<f8", "True", "(2, 2)", &gap), None, "[1, 0] is missing");
    assert_unread(npy("<f8", "False", "(100000, 10000)", &[0; 12]), None, "cut short");
    assert_unread(npy("<f8", "False", "(99999999999, 99)", &[]), None, "limit of 1000000000");
    assert_unread(npy("<f8", "False", "(2, 2, 2)", &[]), None, "two dimensions");
    assert_unread(npy("|O", "False", "(2, 2)", &[]), None, "real numbers");
    assert_unread(npy("<f8", "False", "(4, 0)", &[]), None, "no numbers");
}
