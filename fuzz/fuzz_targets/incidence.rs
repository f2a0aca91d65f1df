#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use lmra::io::Format;

fuzz_target!(|data: &[u8]| -> Corpus { lmra_fuzz::read_graph(data, Some(Format::Incidence)) });
