#![no_main]

use std::panic;

use libfuzzer_sys::fuzz_target;

fuzz_target!(
    init: {
        // The reader turns the `parquet` crate's panics into errors. Any other is a finding.
        let abort = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if panic.location().is_some_and(|at| at.file().contains("lmra") || at.file().contains("fuzz")) {
                abort(panic);
            }
        }));
    },
    |data: &[u8]| {
        let mut file = data.to_vec();
        if !file.starts_with(b"PAR1\x15") {
            file = [b"PAR1\x15", data, b"PAR1"].concat();
        }
        lmra_fuzz::read_graph(&file, Some(lmra::io::Format::EdgeList));
        lmra_fuzz::read_numbers(&file);
    }
);
