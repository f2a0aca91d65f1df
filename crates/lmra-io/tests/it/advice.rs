//! What errors and notices advise.

use lmra_io::{Advice, AdvisedValue, ReadOptions};

use crate::common::*;

#[test]
fn the_library_names_methods_and_gives_them_as_data() {
    let error = ReadOptions::new().read_graph(input("5 4\n0 1\n1 2\n2 3\n3 4\n")).unwrap_err();
    assert!(
        error
            .message()
            .ends_with(".skip_lines(1) skips it, and .header(false) reads it as an edge")
    );
    let advice: Vec<_> = error.advice().iter().map(|it| (it.option(), it.value())).collect();
    let (one, off) = (AdvisedValue::Count(1), AdvisedValue::Switch(false));
    assert_eq!(advice, [("skip_lines", Some(&one)), ("header", Some(&off))]);

    let error = ReadOptions::new().read_graph(input("0 1 2\n2 0 4\n1 2 0\n")).unwrap_err();
    assert!(error.message().contains(".format(Format::EdgeList)"), "{error}");
    let file = read_with(ReadOptions::new(), "from,to,trips\na,b,2\nb,a,3\n");
    assert_noted(
        file.description(),
        ".weight(…) chooses the weights, and .unweighted(true) ignores",
    );
    assert!(file.to_string().contains("; .duplicates(…) sets how"));
}

/// Takes one piece of advice. Where that leaves the value open, the user gives `choice`.
fn follow(options: ReadOptions, advice: &Advice, choice: &str) -> ReadOptions {
    let name = match advice.value() {
        Some(AdvisedValue::Name(name)) => name.as_str(),
        _ => choice,
    };
    let is_on = advice.value() != Some(&AdvisedValue::Switch(false));
    match (advice.option(), advice.value()) {
        ("skip_lines", Some(&AdvisedValue::Count(count))) => options.skip_lines(count),
        ("decimal_comma", _) => options.decimal_comma(is_on),
        ("delimiter", _) => options.delimiter(name.parse().unwrap()),
        ("format", _) => options.format(name.parse().unwrap()),
        ("header", _) => options.header(is_on),
        ("source_column", _) => options.source_column(name),
        ("target_column", _) => options.target_column(name),
        ("unweighted", _) => options.unweighted(is_on),
        ("weight", _) => options.weight(name),
        other => panic!("{other:?}"),
    }
}

/// A file that is refused; the places in the message of the advice that a user with some meaning
/// in mind would follow; the value that they would choose; and the edges that they mean.
const REFUSALS: &[(&str, &[usize], &str, &str)] = &[
    ("0 1 2\n2 0 4\n1 2 0\n", &[0], "", "1-2:3 1-3:3 2-3:6"),
    ("0 1 2\n2 0 4\n1 2 0\n", &[1], "", "0-1:2 0-2:4"),
    ("4 2 1\n2 5 3\n1 3 6\n", &[0], "", "1-2:2 1-3 2-3:3"),
    ("4 2 1\n2 5 3\n1 3 6\n", &[1], "", "4-2 2-5:3 1-3:6"),
    ("1 2 3 4\n2 3 4 5\n3 1 9 9\n4 1 7 7\n", &[0], "", "1-2:4 1-3:6 1-4:8 2-3:5 2-4:6 3-4:16"),
    ("0 1 2 3\n1 0 1 2\n2 1 0 1\n3 2 1 0\n", &[0], "", "1-2 1-3:2 2-3"),
    ("0 1 2 3\n1 0 1 2\n2 1 0 1\n3 2 1 0\n", &[1], "", "1-2 1-3:2 1-4:3 2-3 2-4:2 3-4"),
    (",A,B,C\nx,0,1,0\ny,1,0,2\nz,0,2,0\n", &[0], "", "x-y y-z:2"),
    (",A,B,C\nx,0,1,0\ny,1,0,2\nz,0,2,0\n", &[1], "", "x-B y-A y-C:2 z-B:2"),
    (",a,b,c\na,0,1,0\nd,1,0,0\n", &[0], "", "row:a-column:b row:d-column:a"),
    ("plant,ant,bee\nrose,1,0\nlily,0,3\n", &[0], "", "rose-ant lily-bee:3"),
    ("plant,ant,bee,fly\nrose,1,2,0\nlily,2,0,0\n", &[0], "", "rose-ant rose-bee:2 lily-ant:2"),
    (
        "1 0 0 0\n0 1 0 0\n1 1 0 1\n",
        &[0],
        "",
        "row:1-column:1 row:2-column:2 row:3-column:1 row:3-column:2 row:3-column:4",
    ),
    ("from,to,km,trips\na,b,3,7\n", &[0], "trips", "a-b:7"),
    ("from,to,km,trips\na,b,3,7\n", &[1], "", "a-b"),
    ("#a\tb\tkm\ttrips\nx\ty\t3\t7\n", &[0], "trips", "x-y:7"),
    ("a likes b\n", &[1], "", "a-b"),
    ("a b friend\nb c foe\n", &[0], "", "a-b b-c"),
    ("a\tlikes\tb\nc\thates\td\n", &[1], "", "a-b c-d"),
    ("a is b\nc has d\ne is f\n", &[2, 3], "", "a-b c-d e-f"),
    ("a\tx\tnote\nc\ty\tmemo\ne\tx\ttext\n", &[0, 1], "", "a-x x-e c-y"),
    ("1 likes 2\n2 likes 3\n", &[2, 3], "", "1-2 2-3"),
    ("e1 a b\ne2 b c\n", &[2, 3], "", "a-b b-c"),
    ("binds a b\nbinds b c\nblocks a c\n", &[2, 3], "", "a-b a-c b-c"),
    ("PMID,Gene,Partner\n901,a,b\n901,b,c\n902,a,c\n", &[2, 3], "", "a-b a-c b-c"),
    ("901 11 12\n902 12 13\n903 13 11\n", &[2, 3], "", "11-12 11-13 12-13"),
    ("a binds to b\nb binds to c\na binds to c\n", &[2, 3], "", "a-b a-c b-c"),
    ("gene,name,partner,alias\n1,a,2,b\n2,b,3,c\n3,c,1,a\n", &[2, 3], "", "1-2 1-3 2-3"),
    ("site,p,q,r\n1,0,3,1\n2,5,0,0\n3,1,1,0\n4,0,0,2\n", &[0], "", "1-q:3 1-r 2-p:5 3-p 3-q 4-r:2"),
    (
        "site,p,q,r\n1,7,3,0\n2,5,0,0\n3,0,0,2\n4,0,1,0\n5,0,0,1\n",
        &[usize::MAX],
        "",
        "1-p:7 1-q:3 2-p:5 3-r:2 4-q 5-r",
    ),
    ("1 2 3\n2 3\n3\n", &[usize::MAX], "", "1-2 1-3 2-3"),
    ("a binds b c\nb binds c\nd\n", &[usize::MAX], "", "a-b a-c b-c"),
    ("5 4\n0 1\n1 2\n2 3\n3 4\n", &[0], "", "0-1 1-2 2-3 3-4"),
    ("5 4\n0 1\n1 2\n2 3\n3 4\n", &[1], "", "5-4 4-3 0-1 1-2 2-3"),
    ("a\tb\t1,250\n", &[0], "", "a-b:1250"),
    ("a\tb\t1,250\n", &[1], "", "a-b:1.25"),
    ("a:b\nb:c\n", &[0], ":", "a-b b-c"),
    ("graph {\n", &[0], "edge-list", "graph-{"),
];

#[test]
fn following_a_refusal_gives_the_graph_that_was_meant() {
    for &(text, places, choice, expected) in REFUSALS {
        let error = options().read_graph(input(text)).map(|file| edges(&file)).expect_err(text);
        let advice =
            places.iter().map(|&place| &error.advice()[place.min(error.advice().len() - 1)]);
        let options = advice.fold(options(), |options, advice| follow(options, advice, choice));
        let outcome = options.read_graph(input(text)).map(|file| edges(&file));
        assert_eq!(
            outcome.map_err(|error| error.to_string()).as_deref(),
            Ok(expected),
            "{text}{error}"
        );
    }
}
