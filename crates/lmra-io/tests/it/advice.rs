//! What errors and notices advise.

use lmra_io::{AdvisedValue, ReadOptions};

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

    let error = ReadOptions::new().read_graph(input("0 1 2\n3 0 4\n5 6 0\n")).unwrap_err();
    assert!(error.message().contains(".format(Format::EdgeList)"), "{error}");
    let file = read_with(ReadOptions::new(), "from,to,trips\na,b,2\nb,a,3\n");
    assert_noted(
        file.description(),
        ".weight(…) chooses the weights, and .unweighted(true) ignores",
    );
    assert!(file.to_string().contains("; .duplicates(…) sets how"));
}
