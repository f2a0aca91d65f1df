//! JSON that earlier releases wrote. Never change a sample; add one for a new format version.

use serde_json::Value;

use crate::graphs::ring_edges;
use crate::sandbox::Sandbox;

const GAMMAS: &str = "--gamma 1,0.3,0.1,0.01 --track c2";

/// The first field of `old` that `new` lacks, or holds with another type. Values may differ.
fn break_in(old: &Value, new: &Value) -> Option<String> {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => old.iter().find_map(|(name, old)| {
            let inner = new.get(name).map_or(Some(String::new()), |new| break_in(old, new));
            Some(format!(".{name}{}", inner?))
        }),
        (Value::Array(old), Value::Array(new)) => break_in(old.first()?, new.first()?),
        (Value::Null, _)
        | (Value::Bool(_), Value::Bool(_))
        | (Value::String(_), Value::String(_)) => None,
        (Value::Number(old), Value::Number(new)) if old.is_f64() || !new.is_f64() => None,
        _ => Some(String::new()),
    }
}

#[track_caller]
fn assert_compatible(sample: &str, new: &Value) {
    let old: Value = serde_json::from_str(sample).unwrap();
    assert_eq!(new["format_version"], old["format_version"]);
    assert_eq!(break_in(&old, new), None);
}

#[test]
fn a_scan_keeps_the_fields_of_version_1() {
    let scan = Sandbox::new().json(&format!("scan ring {GAMMAS}"));
    assert!(scan["scales"][0].is_object() && scan["tracked"]["c2"]["best"][0].is_object());
    assert_compatible(include_str!("../samples/scan-v1.json"), &scan);
}

#[test]
fn a_clustering_keeps_the_fields_of_version_1() {
    let found = Sandbox::new().json("cluster ring --track c2");
    assert!(found["levels"][0].is_object() && found["tracked"]["c2"]["best"][0].is_object());
    assert_compatible(include_str!("../samples/cluster-v1.json"), &found);
}

#[test]
fn a_local_scan_keeps_the_fields_of_version_1() {
    let scan = Sandbox::new().json(&format!("local ring {GAMMAS}"));
    assert_compatible(include_str!("../samples/local-v1.json"), &scan);
}

#[test]
fn a_timeline_keeps_the_fields_of_version_1() {
    let log: String = ring_edges().iter().map(|(a, b)| format!("0 {a} {b}\n")).collect();
    let found = Sandbox::new().with("log", log).json(&format!("timeline log --window 1 {GAMMAS}"));
    assert_compatible(include_str!("../samples/timeline-v1.json"), &found);
}

#[test]
fn a_lost_or_retyped_field_is_noticed() {
    let old = serde_json::json!({ "scales": [{ "count": 8 }] });
    let check = |scale: Value| break_in(&old, &serde_json::json!({ "scales": [scale] }));
    assert_eq!(check(serde_json::json!({ "count": 9, "more": 1 })), None);
    for scale in [serde_json::json!({}), serde_json::json!({ "count": "8" })] {
        assert_eq!(check(scale).as_deref(), Some(".scales.count"));
    }
}
