//! The format as its page in the manual gives it, in plain code that shares nothing with the crate.

use std::fs;
use std::path::Path;

use lmra::graph::Indices;
use lmra::{Graph, ScanBuilder};
use tempfile::tempdir;
use xxhash_rust::xxh64::xxh64;

use super::{contents, groups, quick};

#[derive(Clone)]
pub(super) struct PlainFile {
    lines: Vec<String>,
    pub(super) solves: Vec<PlainSolve>,
}

#[derive(Clone)]
pub(super) struct PlainSolve {
    pub(super) resolution: f64,
    pub(super) seed: u64,
    pub(super) energy: f64,
    pub(super) stop: u8,
    pub(super) packed: Vec<u8>,
}

impl PlainFile {
    fn parse(bytes: &[u8]) -> Self {
        let end = bytes.windows(10).position(|word| word == b"checksum: ").unwrap();
        let lines = str::from_utf8(&bytes[..end]).unwrap().lines().map(String::from).collect();
        let (mut rest, mut solves) = (&bytes[end + 27..], Vec::new());
        while !rest.is_empty() {
            let word = |at: usize| u64::from_le_bytes(rest[at..at + 8].try_into().unwrap());
            let length = 24 + word(16) as usize;
            solves.push(PlainSolve {
                resolution: f64::from_bits(word(0)),
                seed: word(8),
                energy: f64::from_bits(word(24)),
                stop: rest[32],
                packed: rest[33..length - 8].to_vec(),
            });
            rest = &rest[length..];
        }
        let file = Self { lines, solves };
        assert_eq!(file.bytes(), bytes);
        file
    }

    pub(super) fn bytes(&self) -> Vec<u8> {
        let text = self.lines.join("\n") + "\n";
        let salt = xxh64(text.as_bytes(), 0);
        let mut bytes = format!("{text}checksum: {salt:016x}\n").into_bytes();
        for PlainSolve { resolution, seed, energy, stop, packed } in &self.solves {
            let words = [resolution.to_bits(), *seed, packed.len() as u64 + 17, energy.to_bits()];
            let record = [&words.map(u64::to_le_bytes).concat(), &[*stop][..], packed].concat();
            bytes.extend(&record);
            bytes.extend(xxh64(&record, salt).to_le_bytes());
        }
        bytes
    }

    pub(super) fn write(&self, path: impl AsRef<Path>) {
        fs::write(path, self.bytes()).unwrap();
    }

    pub(super) fn with(mut self, name: &str, value: &str) -> Self {
        let line = self.lines.iter_mut().find(|line| line.starts_with(name)).unwrap();
        *line = format!("{name}: {value}");
        self
    }

    /// Empties `folder`, and returns all its solves as one file.
    pub(super) fn take_all(folder: impl AsRef<Path>) -> Self {
        let files = contents(folder).into_iter().map(|(path, bytes)| {
            fs::remove_file(path).unwrap();
            Self::parse(&bytes)
        });
        files.reduce(|a, b| Self { solves: [a.solves, b.solves].concat(), ..a }).unwrap()
    }

    pub(super) fn count_solves(folder: impl AsRef<Path>) -> usize {
        contents(folder).values().map(|bytes| Self::parse(bytes).solves.len()).sum()
    }
}

impl PlainSolve {
    fn labels(&self, node_count: usize) -> Vec<u32> {
        let mut bits = self.packed.iter().flat_map(|byte| (0..8).map(move |bit| byte >> bit & 1));
        let mut next = || u32::from(bits.next().unwrap());
        let (mut labels, mut communities) = (Vec::new(), 0_u32);
        for _ in 0..node_count {
            labels.push(if next() == 1 {
                communities += 1;
                communities - 1
            } else if next() == 1 {
                *labels.last().unwrap()
            } else {
                (0..communities.next_power_of_two().ilog2()).map(|bit| next() << bit).sum()
            });
        }
        labels
    }
}

#[test]
fn a_plain_reader_finds_the_partitions_and_energies() {
    for seed in 0..5 {
        let (graph, folder) = (groups(seed), tempdir().unwrap());
        let scan = quick(&graph).replicas(1).range(0.001, 10.0).run_saved(&folder).unwrap();
        let solves = PlainFile::take_all(&folder).solves;
        assert_eq!(solves.len(), scan.steps().len());
        for step in scan.steps() {
            let solve = solves.iter().find(|solve| solve.resolution == step.resolution()).unwrap();
            assert_eq!(solve.labels(60), step.partition().labels());
            assert_eq!(solve.energy, step.energy().unwrap().mean());
        }
    }
}

/// A ring of eight cliques of five nodes, in which node `n` belongs to clique `n % 8`.
fn ring() -> Graph {
    let cliques = (0..40).flat_map(|a| (a + 8..40).step_by(8).map(move |b| (a, b)));
    Graph::from_edges(cliques.chain((0..8).map(|clique| (clique, 8 + (clique + 1) % 8)))).unwrap()
}

fn sample_scan(ring: &Graph) -> ScanBuilder<'_, Indices> {
    lmra::scan(ring).resolutions([0.0, 0.25, 0.5, 1.0]).replicas(3).seed(7)
}

#[test]
fn the_sample_of_format_1_opens_without_a_single_solve() {
    let (ring, folder) = (ring(), tempdir().unwrap());
    fs::write(folder.path().join("a.solves"), include_bytes!("../../samples/format-1.solves"))
        .unwrap();
    let scan = sample_scan(&ring).run_saved(&folder).unwrap();
    assert_eq!(contents(&folder).len(), 1);

    // Each clique holds ten edges. At γ = 0 the ring is one community, with its eight links too.
    let energies = scan.steps().iter().map(|step| step.energy().unwrap().mean());
    assert!(energies.eq([-80.0, -80.0, -80.0, -88.0]));
    assert!(scan.steps()[0].partition().labels().iter().copied().eq((0..40).map(|node| node % 8)));
    assert_eq!(scan.steps()[3].partition().community_count(), 1);
}

#[test]
fn the_solver_is_known_by_its_search_and_not_by_the_graph_or_the_seed() {
    let solver = |scan: ScanBuilder<'_, Indices>| {
        let folder = tempdir().unwrap();
        scan.resolutions([1.0]).run_saved(&folder).unwrap();
        PlainFile::take_all(&folder).lines.swap_remove(2)
    };
    let (graph, other) = (groups(0), groups(1));
    let greedy = || quick(&graph).algorithm(lmra::Algorithm::Greedy);
    assert_eq!(solver(quick(&graph)), solver(quick(&other).seed(1)));
    assert_ne!(solver(greedy()), solver(quick(&graph)));
    assert_ne!(solver(greedy()), solver(greedy().zero_moves(true)));
    assert_ne!(solver(greedy()), solver(greedy().trials(2)));
}
