//! Gives lmra's default answer for each line `TASK<tab>SEED<tab>GRAPH` of standard input, as a line
//! of JSON.

use std::error::Error;
use std::io;

use lmra::{Clustering, Level, Scan};

fn main() -> Result<(), Box<dyn Error>> {
    for line in io::stdin().lines() {
        let line = line?;
        let [task, seed, path] = line.split('\t').collect::<Vec<_>>()[..] else {
            return Err(format!("expected three fields in {line:?}").into());
        };
        let file = lmra::io::read_graph(path)?;
        let graph = file.graph();
        let fields = if task == "scan" {
            scan_fields(&lmra::scan(graph).seed(seed.parse()?).run()?)
        } else {
            clustering_fields(&lmra::cluster(graph).seed(seed.parse()?).run()?)
        };
        let nodes: Vec<_> = (0..graph.node_count() as u32).filter_map(|at| graph.id(at)).collect();
        println!(r#"{{"nodes":{nodes:?},{fields}}}"#);
    }
    Ok(())
}

fn clustering_fields<K>(found: &Clustering<K>) -> String {
    let levels: Vec<_> = found.levels().iter().map(level_object).collect();
    let tree: Vec<_> = found.tree().map(|it| it.indices()).collect();
    let lowest = |model| {
        found.tree().filter_map(|it| it.p_values().nth(model)).fold(1.0, |p, it| it.1.min(p))
    };
    let p_values: Vec<f64> = (0..found.scan().null_models().len()).map(lowest).collect();
    format!(
        r#""recommended":{},"levels":[{}],"tree":{tree:?},"p_values":{p_values:?},{}"#,
        found.recommended_position().map_or("null".into(), |at| at.to_string()),
        levels.join(","),
        scan_fields(found.scan()),
    )
}

fn level_object<K>(level: &Level<K>) -> String {
    format!(r#"{{"labels":{:?},"confidence":{:.4?}}}"#, level.labels(), level.confidence())
}

fn scan_fields<K>(scan: &Scan<K>) -> String {
    let catalogue: Vec<_> = scan.communities().iter().map(|it| it.indices()).collect();
    format!(r#""null_models":{:?},"catalogue":{catalogue:?}"#, scan.null_models())
}
