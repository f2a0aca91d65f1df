use std::fs;
use std::io::{self, ErrorKind};

use lmra_core::Partition;
use lmra_graph::{GraphBuilder, Names};
use lmra_io::{
    Column, prepare_file, prepare_folder, write_csv, write_edge_list, write_file, write_graphml,
    write_membership, write_partition,
};
use proptest::prelude::*;

use crate::common::*;

fn written(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn formulas_stay_text_in_a_spreadsheet() {
    let names = ["=1+1", "+a", "-a", "@a", " =a", "\t=a", "-3", "<script>x</script>", "a,\"b\""];
    assert_eq!(
        written(|out| write_csv(out, &[Column::text("=name", names)])),
        "\"'=name\"\n\"'=1+1\"\n\"'+a\"\n\"'-a\"\n\"'@a\"\n\"' =a\"\n\"'\t=a\"\n-3\n<script>x</script>\n\"a,\"\"b\"\"\"\n"
    );
}

#[test]
fn plain_numbers_and_raw_columns_get_no_apostrophe() {
    let names = Column::text("n", ["-0.5", "+1e-3", "-inf", "-1-1", "@a", "=a,b"]);
    let csv = |column| written(|out| write_csv(out, &[column]));
    assert_eq!(csv(names.clone()), "n\n-0.5\n+1e-3\n\"'-inf\"\n\"'-1-1\"\n\"'@a\"\n\"'=a,b\"\n");
    assert_eq!(csv(names.raw(true)), "n\n-0.5\n+1e-3\n-inf\n-1-1\n@a\n\"=a,b\"\n");
    let older = options().read_partition(input("node,community\n\"'-0.5\",0\n")).unwrap();
    assert_eq!(older.names().iter().next(), Some("-0.5"));
}

#[test]
fn numbers_are_exact_and_gaps_are_empty() {
    let columns = [
        Column::floats("x", [0.1 + 0.2, f64::NAN]),
        Column::optional_integers("n", [None, Some(-4)]),
    ];
    assert_eq!(written(|out| write_csv(out, &columns)), "x,n\n0.30000000000000004,\n,-4\n");
}

#[test]
fn columns_of_the_wrong_length_are_refused_before_anything_is_written() {
    let (file, mut out) = (read("a b\n"), Vec::new());
    let columns = [Column::integers("x", [1]), Column::integers("y", [1, 2])];
    for result in [
        write_csv(&mut out, &columns),
        write_graphml(&mut out, file.graph(), &columns),
        write_graphml(&mut out, file.graph(), &[columns[1].clone(), columns[1].clone()]),
        write_membership(&mut out, file.graph().ids(), &Partition::singletons(3)),
    ] {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::InvalidInput);
    }
    assert!(out.is_empty());
}

#[test]
fn plain_lists_keep_isolated_nodes() {
    let mut builder = GraphBuilder::new();
    builder.add_weighted_edge(0, 2, 0.5).unwrap();
    assert_eq!(
        written(|out| write_edge_list(out, &builder.build().unwrap())),
        "0 2 0.5\n1 1 1.0\n"
    );
    assert_eq!(
        written(|out| write_partition(out, &Partition::from_labels("aba".chars()))),
        "0 0\n1 1\n2 0\n"
    );
}

#[test]
fn graphml_has_typed_attributes_and_escaped_names() {
    let file = read("<b>&\tc\t2.5\n");
    let attributes = [
        Column::optional_integers("scale 1", [Some(7), None]),
        Column::floats("gamma", [0.5, 1.0]),
    ];
    assert_eq!(
        written(|out| write_graphml(out, file.graph(), &attributes)),
        r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="label" for="node" attr.name="label" attr.type="string"/>
  <key id="name" for="node" attr.name="name" attr.type="string"/>
  <key id="d0" for="node" attr.name="scale 1" attr.type="int"/>
  <key id="d1" for="node" attr.name="gamma" attr.type="double"/>
  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>
  <graph id="G" edgedefault="undirected">
    <node id="&lt;b&gt;&amp;"><data key="label">&lt;b&gt;&amp;</data><data key="name">&lt;b&gt;&amp;</data><data key="d0">7</data><data key="d1">0.5</data></node>
    <node id="c"><data key="label">c</data><data key="name">c</data><data key="d1">1.0</data></node>
    <edge source="&lt;b&gt;&amp;" target="c"><data key="weight">2.5</data></edge>
  </graph>
</graphml>
"#
    );
}

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.csv");
    write_file(&path, |out| out.write_all(b"old")).unwrap();
    let error = write_file(&path, |out| {
        out.write_all(&[b'x'; 100_000])?;
        Err(ErrorKind::StorageFull.into())
    })
    .unwrap_err();
    assert_eq!((error.path(), error.io_kind()), (path.as_path(), ErrorKind::StorageFull));
    assert_eq!(fs::read(&path).unwrap(), b"old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_permissions_and_its_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let (path, link) = (folder.path().join("out.csv"), folder.path().join("link.csv"));
    fs::write(&path, "old").unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&path, &link).unwrap();
    write_file(&link, |out| out.write_all(b"new")).unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"new");
    assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, 0o640);
}

#[cfg(unix)]
#[test]
fn a_dangling_link_is_followed_and_a_circle_refused() {
    use std::os::unix::fs::symlink;

    let folder = tempfile::tempdir().unwrap();
    let [link, target, circle] = ["link", "target", "circle"].map(|name| folder.path().join(name));
    symlink("target", &link).unwrap();
    write_file(&link, |out| out.write_all(b"new")).unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read(target).unwrap(), b"new");
    symlink("circle", &circle).unwrap();
    assert!(write_file(&circle, |_| Ok(())).unwrap_err().to_string().contains("circle"));
}

#[test]
fn a_read_only_file_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.csv");
    fs::write(&path, "old").unwrap();
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    for outcome in [prepare_file(&path), write_file(&path, |out| out.write_all(b"new"))] {
        assert_eq!(outcome.unwrap_err().io_kind(), ErrorKind::PermissionDenied);
    }
    assert_eq!(fs::read(&path).unwrap(), b"old");
}

#[test]
fn a_folder_is_made_and_probed_before_a_run() {
    let root = tempfile::tempdir().unwrap();
    let folder = root.path().join("a/b");
    prepare_folder(&folder).unwrap();
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    let file = folder.join("file");
    fs::write(&file, "").unwrap();
    assert_eq!(prepare_folder(&file).unwrap_err().io_kind(), ErrorKind::NotADirectory);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn a_membership_reads_back_with_its_names(
        rows in prop::collection::btree_map("[-=+@'\"#%/`{ \t\n,;|a1é]{1,4}|// a", 0..3_u32, 1..12),
    ) {
        let mut names = Names::new();
        for name in rows.keys() {
            names.add(name)?;
        }
        let partition = Partition::from_labels(rows.values());
        let csv = written(|out| write_membership(out, &names, &partition));
        let file = options().read_partition(input(&csv))?;
        prop_assert_eq!((file.names(), file.partition()), (&names, &partition));
    }
}
