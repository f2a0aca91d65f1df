#![no_main]

use libfuzzer_sys::fuzz_target;
use lmra::io::{Input, ReadOptions, read_graph, write_membership};
use lmra_fuzz::accepted;

fuzz_target!(|data: &[u8]| {
    if let Some(file) = accepted(data, |options, input| options.read_partition(input)) {
        assert_eq!(&file.aligned_with(&file).unwrap(), file.partition());
        let mut csv = Vec::new();
        write_membership(&mut csv, file.names(), file.partition()).unwrap();
        let copy = ReadOptions::new().read_partition(Input::stream("copy", &csv[..])).unwrap();
        assert_eq!((copy.names(), copy.partition()), (file.names(), file.partition()));
    }
    let graph = read_graph(Input::stream("graph", &b"a b\nb c\n"[..])).unwrap();
    if let Some(nodes) = accepted(data, |options, input| options.read_nodes(input, &graph)) {
        assert!(nodes.iter().all(|&node| node < 3));
    }
});
