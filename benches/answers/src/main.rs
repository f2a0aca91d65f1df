//! Gives lmra's default answer for each line `TASK<tab>SEED<tab>GRAPH<tab>CACHE` of standard input,
//! as a line of JSON. The solves are kept in the file `CACHE`, unless that is `-`, so a changed
//! selection rule costs no solve.

use std::error::Error;
use std::{fs, io};

use lmra::{Level, Scan};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    for line in io::stdin().lines() {
        let line = line?;
        let [task, seed, path, cache] = line.split('\t').collect::<Vec<_>>()[..] else {
            return Err(format!("expected four fields in {line:?}").into());
        };
        let file = lmra::io::read_graph(path)?;
        let graph = file.graph();
        let fields = if task == "scan" {
            let scan = lmra::scan(graph).seed(seed.parse()?);
            let scan = scan.run_from_shards(cached(cache, || scan.shard_bytes(0, 1))?)?;
            let scales = scan.scales().iter().map(|scale| scale.partition().labels());
            format!(r#""scales":{:?},{}"#, scales.collect::<Vec<_>>(), scan_fields(&scan))
        } else {
            let cluster = lmra::cluster(graph).seed(seed.parse()?);
            let found = cluster.run_from_shards(cached(cache, || cluster.shard_bytes(0, 1))?)?;
            let levels: Vec<_> = found.levels().iter().map(level_object).collect();
            format!(
                r#""recommended":{},"levels":[{}],{}"#,
                found.recommended_position().map_or("null".into(), |at| at.to_string()),
                levels.join(","),
                scan_fields(found.scan()),
            )
        };
        let nodes: Vec<_> = (0..graph.node_count() as u32).filter_map(|at| graph.id(at)).collect();
        println!(r#"{{"nodes":{nodes:?},{fields}}}"#);
    }
    Ok(())
}

fn cached(
    path: &str,
    solve: impl FnOnce() -> std::result::Result<Vec<u8>, lmra::Error>,
) -> Result<Option<Vec<u8>>> {
    if path == "-" {
        return Ok(None);
    }
    if !fs::exists(path)? {
        fs::write(path, solve()?)?;
    }
    Ok(Some(fs::read(path)?))
}

fn level_object<K>(level: &Level<K>) -> String {
    format!(
        r#"{{"gamma":{},"significant":{},"labels":{:?},"confidence":{:.4?}}}"#,
        level.resolution(),
        level.is_significant(),
        level.labels(),
        level.confidence(),
    )
}

fn scan_fields<K>(scan: &Scan<K>) -> String {
    let catalogue: Vec<_> = scan.communities().iter().map(|it| it.indices()).collect();
    format!(r#""null_models":{:?},"catalogue":{catalogue:?}"#, scan.null_models())
}
