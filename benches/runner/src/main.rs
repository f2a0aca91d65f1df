//! The Rust side of the peer benchmark, which `benches/run` builds and drives.
//!
//! It only runs and times. Scoring is left to the caller, which shares no code with any solver.

mod pairs;
mod worker;

use std::fs::File;
use std::hint::black_box;
use std::ops::RangeInclusive;
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, bail, ensure};
use lmra_core::Partition;
use lmra_generate::Lfr;
use lmra_measures::nmi;
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

const USAGE: &str = "expected one of: worker PAIRS [WEIGHTS] | generate EDGE_COUNT PAIRS \
                     | plant SMALLEST LARGEST MIXING PAIRS GROUPS | text FILE PAIRS [WEIGHTS] \
                     | nmi PAIRS | watch OUTPUT PROGRAM [ARGUMENT]...";

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["worker", edges, ref weights @ ..] => {
            worker::serve(&pairs::read(edges)?, pairs::read_weights(weights.first())?)
        }
        ["generate", edge_count, path] => generate(edge_count.parse()?, path),
        ["plant", smallest, largest, mixing, edges, groups] => {
            plant(smallest.parse()?..=largest.parse()?, mixing.parse()?, edges, groups)
        }
        ["text", path, edges, ref weights @ ..] => {
            pairs::write_text(&pairs::read(edges)?, pairs::read_weights(weights.first())?, path)
        }
        ["nmi", labels] => time_nmi(&pairs::read(labels)?),
        ["watch", output, program, ref arguments @ ..] => watch(output, program, arguments),
        _ => bail!(USAGE),
    }
}

/// Returns the seconds that `work` takes, and its result.
fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = black_box(work());
    (start.elapsed().as_secs_f64(), result)
}

fn median_seconds<T>(work: impl Fn() -> T) -> f64 {
    let mut seconds = [(); 5].map(|()| timed(&work).0);
    seconds.sort_by(f64::total_cmp);
    seconds[2]
}

fn generate(edge_count: usize, path: &str) -> Result<()> {
    let lfr = Lfr::new().node_count(edge_count / 10).mean_degree(20.0).max_degree(50);
    let graph = lfr.community_sizes(20..=100).mixing(0.3).seed(1).generate()?.into_graph();
    pairs::write(graph.edges().map(|edge| (edge.source, edge.target)), path)
}

/// Writes an LFR graph of 10,000 nodes, and each node with its planted community.
fn plant(sizes: RangeInclusive<usize>, mixing: f64, edges: &str, groups: &str) -> Result<()> {
    let lfr = Lfr::new().node_count(10_000).mean_degree(25.0).max_degree(50);
    let planted = lfr.community_sizes(sizes).mixing(mixing).seed(2).generate()?;
    pairs::write(planted.graph().edges().map(|edge| (edge.source, edge.target)), edges)?;
    pairs::write((0..).zip(planted.partition().labels().iter().copied()), groups)
}

/// Prints the NMI, then the seconds that it takes on slices and on partitions.
fn time_nmi(labels: &[(u32, u32)]) -> Result<()> {
    let (a, b): (Vec<i64>, Vec<i64>) =
        labels.iter().map(|&(a, b)| (i64::from(a), i64::from(b))).unzip();
    let on_slices = median_seconds(|| nmi(&a, &b));
    let (a, b) = (Partition::from_labels(a), Partition::from_labels(b));
    println!("{} {on_slices} {}", nmi(&a, &b)?, median_seconds(|| nmi(&a, &b)));
    Ok(())
}

/// Runs a program with its output in a file; prints its seconds by the clock and on processors,
/// and its peak resident bytes.
///
/// A child's peak starts from its parent's, so the large Python process cannot measure it.
fn watch(output: &str, program: &str, arguments: &[&str]) -> Result<()> {
    let output = File::create(output)?;
    let (seconds, finished) =
        timed(|| Command::new(program).args(arguments).stdout(output).output());
    let finished = finished?;
    let notices = String::from_utf8_lossy(&finished.stderr);
    ensure!(finished.status.success(), "{program} ended with {}: {notices}", finished.status);
    let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    let busy = (usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6;
    println!("{seconds} {busy} {}", usage.max_rss() * unit);
    Ok(())
}
