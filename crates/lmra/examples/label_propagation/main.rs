//! A graph method of one's own, with all that the built-in solver gets:
//! `cargo run --release --example label_propagation -- GRAPH FOLDER`.
//!
//! The report and the tables go into the folder. If the scan is killed, the same command resumes it.

mod solver;

use std::path::PathBuf;

use lmra::output::Output;

use solver::LabelPropagation;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let paths: Vec<_> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [graph, folder] = &paths[..] else {
        return Err("give a graph file, and a folder for the results".into());
    };
    let graph = lmra::io::read_graph(graph)?.into_graph();

    let scan = lmra::scan(&graph)
        .solver(LabelPropagation(graph.indexed()))
        .range(0.01, 1.0)
        .axis(f64::log10)
        .resolution_name("δ")
        .run_saved(folder.join("saved"))?;

    println!("{}", scan.summary());
    for scale in scan.scales() {
        let (low, high) = scale.range();
        println!("{} communities for δ from {low:.3} to {high:.3}", scale.community_count());
    }
    Ok(Output::from(&scan).graph(&graph).write_folder(folder)?)
}
