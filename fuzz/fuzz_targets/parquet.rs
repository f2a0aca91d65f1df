#![no_main]

use libfuzzer_sys::fuzz_target;

fuzz_target!(|data: &[u8]| {
    let mut file = data.to_vec();
    if !file.starts_with(b"PAR1\x15") {
        file = [b"PAR1\x15", data, b"PAR1"].concat();
    }
    lmra_fuzz::read_graph(&file, Some(lmra::io::Format::EdgeList));
    lmra_fuzz::read_numbers(&file);
});
