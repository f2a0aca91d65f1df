#![no_main]

use libfuzzer_sys::fuzz_target;

fuzz_target!(|data: &[u8]| {
    if let Some(log) = lmra_fuzz::accepted(data, |options, input| options.read_contacts(input)) {
        for contact in log.contacts() {
            assert!(contact.time.is_finite() && contact.weight.is_finite());
            assert!((contact.source.max(contact.target) as usize) < log.names().len());
        }
    }
});
