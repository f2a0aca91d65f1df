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

/// Counts communities by their sizes, as in `5 communities and 1,500 lone nodes`.
pub fn communities_and_lone_nodes(sizes: impl IntoIterator<Item = usize>) -> String {
    let mut counts = [0, 0];
    sizes.into_iter().for_each(|size| counts[usize::from(size == 1)] += 1);
    match counts {
        [communities, 0] => counted(communities, "community"),
        [0, lone] => counted(lone, "lone node"),
        [communities, lone] => {
            format!("{} and {}", counted(communities, "community"), counted(lone, "lone node"))
        }
    }
}

/// What the strictest of the null models gives, to follow "no clearer than".
pub fn chance_in_words(null_models: &[String]) -> Option<&'static str> {
    null_models.last().map(|name| match name.as_str() {
        "rewired" => "those of a random graph with the same degrees",
        "smooth" => "slices of one smooth cloud without a bottleneck",
        "correlation" => "the chance correlations of unrelated variables",
        "surrogate" => "those of surrogate data, which have no groups",
        _ => "those that chance would give",
    })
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
