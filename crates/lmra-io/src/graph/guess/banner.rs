//! What the first comments of a KONECT or SNAP file say.

use crate::graph::sink::Direction;
use crate::headings::keyword;

#[derive(Clone, Copy, Default)]
pub(super) struct Banner {
    pub(super) direction: Direction,
    pub(super) konect: bool,
    pub(super) bipartite: bool,
    /// Whether an edge that is listed several times counts so often.
    pub(super) counts_repeats: bool,
}

impl Banner {
    pub(super) fn of(text: &str) -> Self {
        let mut comments =
            text.lines().map(str::trim).take_while(|line| line.starts_with(['#', '%']));
        comments.find_map(Self::of_comment).unwrap_or_default()
    }

    fn of_comment(line: &str) -> Option<Self> {
        let words: Vec<_> = line[1..].split_whitespace().take(3).map(keyword).collect();
        let words: Vec<_> = words.iter().map(String::as_str).collect();
        match (&line[..1], &words[..]) {
            ("%", &[kind @ ("sym" | "asym" | "bip"), ref weights @ ..]) if weights.len() < 2 => {
                Some(Self {
                    direction: if kind == "asym" {
                        Direction::Directed
                    } else {
                        Direction::Undirected
                    },
                    konect: true,
                    bipartite: kind == "bip",
                    counts_repeats: matches!(weights, ["positive"]),
                })
            }
            ("#", ["directed", ..]) => {
                Some(Self { direction: Direction::Directed, ..Self::default() })
            }
            ("#", ["undirected", ..]) => {
                Some(Self { direction: Direction::Undirected, ..Self::default() })
            }
            _ => None,
        }
    }
}
