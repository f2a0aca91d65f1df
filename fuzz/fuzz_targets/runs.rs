#![no_main]

use libfuzzer_sys::fuzz_target;

fuzz_target!(|data: &[u8]| {
    if let Some(table) = lmra_fuzz::accepted(data, |options, input| options.read_runs(input)) {
        assert!(!table.runs().is_empty());
        for run in table.runs() {
            assert!(run.resolution.is_finite());
            assert_eq!(run.partition.node_count(), table.names().len());
        }
    }
});
