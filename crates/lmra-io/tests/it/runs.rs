use lmra_io::{ReadOptions, RunTable};

use crate::common::*;

#[track_caller]
fn table(options: ReadOptions, text: &str) -> RunTable {
    options.read_runs(input(text)).unwrap()
}

fn runs(table: &RunTable) -> Vec<(f64, &[u32])> {
    table.runs().iter().map(|run| (run.resolution, run.partition.labels())).collect()
}

#[test]
fn seurat_metadata_gives_its_clusterings_alone() {
    let seurat = table(
        options(),
        "\"\",\"orig.ident\",\"nCount_RNA\",\"G2M.Score\",\"CD4.1\",\"RNA_snn_res.0.8\",\"RNA_snn_res.1\",\"seurat_clusters\"\n\
         \"AAAC-1\",\"x\",10,0,1,\"3\",\"0\",\"0\"\n\"AAAG-1\",\"x\",11,1,2,\"3\",\"1\",\"1\"\n",
    );
    assert_eq!(seurat.names().iter().collect::<Vec<_>>(), ["AAAC-1", "AAAG-1"]);
    assert_eq!(runs(&seurat), [(0.8, &[0, 0][..]), (1.0, &[0, 1])]);
    assert_noted(seurat.description(), "\"G2M.Score\", \"CD4.1\", \"seurat_clusters\"");
}

#[test]
fn resolutions_are_read_from_names_as_tools_write_them() {
    for (header, expected) in [
        ("leiden_0.5,leiden_2", [0.5, 2.0]),
        ("leiden_res0_25,leiden_res1_5", [0.25, 1.5]),
        ("leiden_res_0.25,leiden_res0_5", [0.25, 0.5]),
        ("leiden_1_1,leiden_1_2", [1.0, 1.0]),
        ("pca30_snn_res.0.1,pca30_snn_res.1e.04", [0.1, 1e-4]),
        ("gamma=0.1#1,gamma=1e-2", [0.1, 0.01]),
        ("0.1,1", [0.1, 1.0]),
        ("leiden_1_0,leiden_1_5", [1.0, 1.5]),
        ("leiden_1_2,leiden_2", [1.2, 2.0]),
        ("leiden_1p5,leiden_2p0", [1.5, 2.0]),
        ("leiden_0-5,leiden_1-5", [0.5, 1.5]),
        ("leiden_1-1,leiden_1-2", [1.0, 1.0]),
        ("leiden_.5,leiden_1", [0.5, 1.0]),
        ("res.0.5_a,res.0.5_b", [0.5, 0.5]),
        ("res.0.5_rna_seed1,res.0.5_rna_seed2", [0.5, 0.5]),
        ("leiden_05,leiden_10", [0.5, 1.0]),
        ("res.025,res.1", [0.25, 1.0]),
        ("leiden_5,leiden_10", [5.0, 10.0]),
        ("leiden_0.5_1,leiden_1_1", [0.5, 1.0]),
        ("seed1_res.0.5,seed_2_res.0.5", [0.5, 0.5]),
        ("r0.5,r2", [0.5, 2.0]),
    ] {
        let table = table(options(), &format!("cell,{header}\na,0,0\nb,0,1\n"));
        assert_eq!(runs(&table), [(expected[0], &[0, 0][..]), (expected[1], &[0, 1])], "{header}");
    }
}

#[test]
fn options_give_the_resolutions_that_names_lack() {
    for text in ["node,first,second\na,0,0\nb,0,1\n", "a 0 0\nb 0 1\n"] {
        assert_error(options().read_runs(input(text)), None, "<resolutions>");
        let listed = table(options().resolutions([0.1, 0.2]), text);
        assert_eq!(runs(&listed), [(0.1, &[0, 0][..]), (0.2, &[0, 1])]);
        assert_eq!(runs(&table(options().run_column("3", 4.0), text)), [(4.0, &[0, 1][..])]);
        assert_error(
            options().resolutions([0.1]).read_runs(input(text)),
            None,
            "1 number for 2 columns",
        );
    }
}

#[test]
fn a_table_of_runs_alone_numbers_its_nodes() {
    let table = table(options(), "leiden_0.5,leiden_1\n0,0\n0,1\n");
    assert_eq!((table.names().iter().collect(), table.runs().len()), (vec!["1", "2"], 2));
    assert_noted(table.description(), "<node_column>");
}

#[test]
fn a_missing_label_is_never_a_community() {
    let subset = table(options(), "cell,res.1,res.2,res.3\na,0,0,NA\nb,0,1,1\n");
    assert_eq!(subset.runs().len(), 2);
    assert_noted(subset.description(), "\"res.3\"");
    assert_error(options().read_runs(input("cell,res.1,res.2\na,0,\nb,,1\n")), 3, "missing");
    assert_error(options().read_runs(input("cell,res.1\na,0\na,1\n")), 3, "\"a\"");
}

#[test]
fn a_notation_without_a_decimal_mark_is_stated() {
    let read = |header| table(options(), &format!("cell,{header}\na,0,0,0\nb,0,1,1\n"));
    let joined = read("leiden_1_0,leiden_1_5,leiden_2_0");
    assert_noted(
        joined.description(),
        "\"leiden_1_0\" as 1, \"leiden_1_5\" as 1.5, \"leiden_2_0\" as 2",
    );
    assert_noted(read("leiden_1_1,leiden_1_2,leiden_1_3").description(), "\"leiden_1_3\" as 1;");
    assert!(read("leiden_0.5,leiden_1,leiden_2").description().notices().is_empty());
}

#[test]
fn several_series_are_refused_until_one_is_chosen() {
    for [first, second] in [
        ["RNA_snn_res.", "integrated_snn_res."],
        ["k15_leiden_", "k30_leiden_"],
        ["res", "res_harmony_res"],
    ] {
        let text =
            format!("cell,{first}0.5,{first}1,{second}0.5,{second}2\na,0,0,0,0\nb,0,1,1,1\n");
        for (prefix, expected) in [(first, [0.5, 1.0]), (second, [0.5, 2.0])] {
            assert_error(options().read_runs(input(&text)), None, &format!("<series {prefix}>"));
            let chosen = table(options().series(prefix.to_uppercase()), &text);
            assert_eq!(runs(&chosen).iter().map(|run| run.0).collect::<Vec<_>>(), expected);
        }
        assert_error(
            options().series("SCT").read_runs(input(&text)),
            None,
            "no column's name starts",
        );
    }
}

#[test]
fn rows_without_labels_are_left_out() {
    for gap in ["NA,NA", ",", "NA,1"] {
        let table = table(options(), &format!("cell,res.1,res.2\nc1,0,0\nc3,{gap}\nc2,0,1\n"));
        assert_eq!(table.names().iter().collect::<Vec<_>>(), ["c1", "c2"]);
        assert_eq!(runs(&table), [(1.0, &[0, 0][..]), (2.0, &[0, 1])]);
        assert_noted(table.description(), "missing labels (line 3)");
    }
}

#[test]
fn a_first_column_that_repeats_names_no_nodes() {
    let table = table(options(), "orig.ident,res.1\nx,0\ny,1\nx,1\n");
    assert_eq!(table.names().iter().collect::<Vec<_>>(), ["1", "2", "3"]);
    assert_noted(table.description(), "numbered from 1");
}

#[test]
fn a_row_that_is_left_out_also_leaves_the_graph() {
    let table = table(options(), "cell,res.1\na,0\nb,NA\nc,1\n");
    let graph = table.align_graph(&read("b a\nc a\n")).unwrap();
    assert_eq!((graph.nodes().collect(), graph.edge_count()), (vec!["a", "c"], 1));
}

#[test]
fn series_may_differ_after_the_resolution() {
    for [first, second] in [["_rna", "_adt"], ["_k15", "_k30"], ["", "_harmony"]] {
        let header = format!("res.0.5{first},res.1{first},res.0.5{second},res.2{second}");
        let text = format!("cell,{header}\na,0,0,0,0\nb,0,1,1,1\n");
        for (suffix, expected) in [(first, [0.5, 1.0]), (second, [0.5, 2.0])] {
            let series = if suffix.is_empty() { "res.".into() } else { format!("res.*{suffix}") };
            assert_error(options().read_runs(input(&text)), None, &format!("<series {series}>"));
            let chosen = table(options().series(series), &text);
            assert_eq!(runs(&chosen).iter().map(|run| run.0).collect::<Vec<_>>(), expected);
        }
    }
}

#[test]
fn whole_resolutions_belong_to_their_series() {
    let resolutions = |options: lmra_io::ReadOptions, header: &str| {
        let table =
            options.read_runs(input(&format!("node,{header}\na,0,0,1\nb,0,1,2\n"))).unwrap();
        Vec::from_iter(table.runs().iter().map(|run| run.resolution))
    };
    assert_eq!(resolutions(options().series("real"), "real_0.5,real_1,real_2"), [0.5, 1.0, 2.0]);
    assert_eq!(resolutions(options(), "real_0.5,real_1,real_2"), [0.5, 1.0, 2.0]);
    assert_eq!(resolutions(options().series("k"), "k2,k4,PC_1"), [2.0, 4.0]);
    assert_eq!(resolutions(options(), "real_0.5,real_1,PC_2"), [0.5, 1.0]);
}
