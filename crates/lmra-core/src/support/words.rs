//! Phrases that summaries, reports and the command have in common.

/// As in `1,024`.
pub fn grouped(count: usize) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

/// As in `1 node` or `2 communities`.
pub fn counted(count: usize, noun: &str) -> String {
    match (count, noun.strip_suffix('y')) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{} {stem}ies", grouped(count)),
        (_, None) => format!("{} {noun}s", grouped(count)),
    }
}

/// The sentence that says what a result was tested against.
pub fn tested_against(null_models: &[String]) -> String {
    match null_models {
        [] => "Not tested against chance.".to_owned(),
        [name] => format!("Null model: {name}."),
        names => format!("Null models: {}.", names.join(", ")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_are_grouped_and_nouns_agree() {
        assert_eq!(counted(1, "node"), "1 node");
        assert_eq!(counted(0, "node"), "0 nodes");
        assert_eq!(counted(1_002_030, "community"), "1,002,030 communities");
    }
}
