//! Input past a limit is refused, and input near one is read.

use std::io::{Read, repeat};

use lmra_io::{Format, Input};

use crate::common::*;

#[test]
fn a_header_cannot_claim_far_more_nodes_than_its_file_could_hold() {
    for count in [4_000_000_000_u64, 1_000_000_000] {
        assert_refused(format!("*Vertices {count}\n*Edges\n1 2\n"), 1, "limit");
        let banner = "%%MatrixMarket matrix coordinate pattern general";
        assert_refused(format!("{banner}\n{count} {count} 1\n1 {count}\n"), 2, "limit");
        let metis = format!("{count} 1\n2\n1\n");
        assert_error(options().format(Format::Metis).read_graph(input(&metis)), 1, "limit");
        assert_error(options().read_graph(Input::stream("a.graph", metis.as_bytes())), 1, "limit");
    }
    assert_eq!(read("*Vertices 100000\n").graph().node_count(), 100_000);
}

#[test]
fn an_endless_line_token_or_tag_is_refused() {
    for (format, start) in [
        (Format::Pajek, "*Vertices 2\n"),
        (Format::Gml, "graph [\nlabel \""),
        (Format::GraphMl, "<graphml>\n<graph id='"),
    ] {
        let endless = Input::stream("-", start.as_bytes().chain(repeat(b'x')));
        assert_error(options().format(format).read_graph(endless), 2, "64 MiB");
    }
}

#[test]
fn nesting_is_limited() {
    let gml =
        |depth| format!("graph [ node [ id 1 ] {} {} ]", "a [ ".repeat(depth), "] ".repeat(depth));
    let xml = |depth| {
        format!(
            "<graphml><graph><node id='1'/></graph>{}{}</graphml>",
            "<a>".repeat(depth),
            "</a>".repeat(depth)
        )
    };
    for nested in [gml, xml] {
        assert_eq!(nodes(&read(nested(999))), ["1"]);
        assert_refused(nested(1000), 1, "1000 levels");
    }
}

#[test]
fn columns_and_keys_are_limited() {
    assert_refused(format!("a,b\nb,c\n{}\n", "x,".repeat(1_000_000)), 3, "more columns");
    assert_refused(format!("<graphml><key id='{}'/></graphml>", "k".repeat(1001)), 1, "1000 bytes");
}

#[test]
fn a_message_shows_little_of_a_long_text_and_no_control_characters() {
    let text = format!("a b \x1b[2J{}", "x".repeat(10_000));
    let message = options().read_graph(input(&text)).unwrap_err().to_string();
    assert!(message.len() < 400 && !message.contains('\x1b'), "{message}");
}

#[test]
fn too_many_columns_are_named_whatever_the_delimiter_might_be() {
    assert_refused(("10,".repeat(1_000_001) + "\n").repeat(2), 1, "limit of 1000000");
}

#[test]
fn endless_input_ends_once_it_is_cancelled() {
    struct Endless(lmra_core::Cancel, usize);
    impl std::io::Read for Endless {
        fn read(&mut self, mut buffer: &mut [u8]) -> std::io::Result<usize> {
            self.1 += 1;
            assert!(self.1 < 1_000_000, "the reading went on");
            if self.1 == 100_000 {
                self.0.cancel();
            }
            std::io::Write::write(&mut buffer, b"1 2\n")
        }
    }
    let cancel = lmra_core::Cancel::new();
    let input = lmra_io::Input::stream("test", Endless(cancel.clone(), 0));
    assert!(
        options().cancel(cancel).read_graph(input).unwrap_err().message().contains("cancelled")
    );
}
