use crate::sandbox::{Sandbox, assert_has, assert_near};

fn rows(labels: impl IntoIterator<Item = u32>) -> String {
    labels.into_iter().enumerate().map(|(node, label)| format!("n{node} {label}\n")).collect()
}

#[test]
fn the_measures_match_values_worked_out_elsewhere_in_any_order_of_rows() {
    let b = rows([0, 0, 1, 1, 1, 1, 1, 2, 2, 3]).lines().rev().collect::<Vec<_>>().join("\n");
    let sandbox = Sandbox::new().with("a", rows([0, 0, 0, 1, 1, 1, 2, 2, 2, 2])).with("b", b);
    let measures = sandbox.json("compare a b");
    assert_near(&measures["entropy"][0], 1.570_950_594_455);
    assert_near(&measures["entropy"][1], 1.760_964_047_444);
    assert_near(&measures["mutual_information"], 0.885_475_297_227);
    assert_near(&measures["vi"], 1.560_964_047_444);
    assert_near(&measures["nmi"], 0.531_511_393_535);
    // From scikit-learn's adjusted_mutual_info_score and adjusted_rand_score.
    assert_near(&measures["ami"], 0.274_572_142_919_5);
    assert_near(&measures["ari"], 0.204_545_454_545_5);
    let out = sandbox.run("compare a b").out;
    for words in ["0.531511", "0.274572", "0.204545", "3 communities and 1 lone node"] {
        assert_has(&out, words);
    }
}

#[test]
fn nmi_is_right_for_partitions_without_information() {
    let nmi = |a, b| Sandbox::new().with("a", a).with("b", b).json("compare a b")["nmi"].take();
    assert_near(&nmi(rows([0; 1000]), rows((0..1000).map(|node| node / 999))), 0.0);
    assert_near(&nmi(rows([0, 0]), rows([7, 7])), 1.0);
}

#[test]
fn a_million_singletons_match_themselves() {
    assert_near(&Sandbox::new().with("a", rows(0..1_000_000)).json("compare a a")["nmi"], 1.0);
}

#[test]
fn a_repeated_or_missing_node_is_named() {
    let sandbox = Sandbox::new().with("a", rows([0, 0, 1])).with("short", rows([0, 0]));
    let sandbox = sandbox.with("twice", rows([0, 0, 1]) + "n1 1\n");
    sandbox.fails("compare a short", 1, "\"n2\"");
    sandbox.fails("compare short a", 1, "\"n2\"");
    sandbox.fails("compare a twice", 1, "\"n1\"");
}

#[test]
fn each_file_can_have_its_own_column() {
    let sandbox = Sandbox::new().with("t", "node,x,y\na,0,0\nb,0,1\nc,1,0\nd,1,1\n");
    assert_near(&sandbox.json("compare t t --label-column x")["vi"], 0.0);
    assert_near(&sandbox.json("compare t t --label-column x --label-column y")["vi"], 2.0);
}
