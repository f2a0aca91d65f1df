//! Which columns of a table become nodes and weights.

use lmra_graph::Duplicates;
use lmra_io::Conversion;

use crate::common::*;

#[test]
fn a_relation_between_the_nodes_is_no_node() {
    for text in [
        "GA\tinteracts with\tGB\nGB\tinteracts with\tGC\nGA\tinteracts with\tGC\n",
        "GA activates GB\nGB inhibits GC\nGA binds GC\n",
        "subject,predicate,object\nGA,binds,GB\nGB,binds,GC\nGA,binds,GC\n",
        "head\trelation\ttail\nGA\tx\tGB\nGB\ty\tGC\nGA\tz\tGC\n",
        "gene,interaction,partner\nGA,binds,GB\nGB,binds,GC\nGA,binds,GC\n",
    ] {
        assert_edges(text, "GA-GB GA-GC GB-GC");
        assert_eq!(edges(&read_with(options().unweighted(true), text)), "GA-GB GA-GC GB-GC");
    }
    assert_edges("GA\tinteracts with\tGB\n", "GA-GB");
    assert_edges("TF,mode,target\nGA,up,GB\n", "GA-GB");
    assert_edges("a,binds,b,0.5\nb,binds,c,2\n", "a-b:0.5 b-c:2");
    assert_edges("aspirin,treats,pain\ninsulin,treats,diabetes\n", "aspirin-pain insulin-diabetes");
    assert_edges("1 x 2\n2 y 5\n3 x 4\n", "1-x:2 x-3:4 2-y:5");
}

#[test]
fn a_column_that_numbers_the_edges_is_no_node_and_no_weight() {
    assert_edges("7 a b\n8 b c\n", "a-b b-c");
    assert_edges("7 a b 0.5\n8 b c 2\n", "a-b:0.5 b-c:2");
    assert_edges("interaction_id,x,y\n901,11,12\n902,12,13\n", "11-12 12-13");
    let chosen = options().source_column("2").target_column("3");
    assert_eq!(edges(&read_with(chosen, "901 11 12\n902 12 13\n")), "11-12 12-13");
}

#[test]
fn the_description_names_the_columns() {
    let file = read("w,to,from\n2,b,a\n");
    assert_eq!(
        (file.description().node_columns(), file.description().weight()),
        (Some(["from", "to"]), Some("w"))
    );
    assert_eq!(read("a pp b\n").description().node_columns(), Some(["column 1", "column 3"]));
}

#[test]
fn string_has_a_combined_score_and_lists_each_link_twice() {
    let export =
        "#node1\tnode2\tcoexpression\tcombined_score\nGA\tGB\t0.1\t0.9\nGB\tGC\t0.2\t0.7\n";
    assert_edges(export, "GA-GB:0.9 GB-GC:0.7");
    for options in [options(), options().header(true)] {
        assert_eq!(
            edges(&read_with(options.weight("coexpression"), export)),
            "GA-GB:0.1 GB-GC:0.2"
        );
    }
    let links =
        "protein1 protein2 fusion combined_score\n9606.A 9606.B 0 173\n9606.B 9606.A 0 173\n";
    assert_edges(links, "9606.A-9606.B:173");
    assert_noted(read(links).description(), "<duplicates sum>");
    assert_eq!(
        edges(&read_with(options().duplicates(Duplicates::Sum), links)),
        "9606.A-9606.B:346"
    );
    assert_edges(
        "stringId_A\tstringId_B\tpreferredName_A\tpreferredName_B\tncbiTaxonId\tscore\tnscore\n9606.A\t9606.B\tGA\tGB\t9606\t0.9\t0\n",
        "GA-GB:0.9",
    );
}

#[test]
fn biogrid_has_interactors_and_no_weights() {
    let start = "#BioGRID Interaction ID\tEntrez Gene Interactor A\tEntrez Gene Interactor B";
    assert_edges(format!("{start}\n901\t11\t12\n902\t12\t13\n"), "11-12 12-13");
    let full = format!(
        "{start}\tOfficial Symbol Interactor A\tOfficial Symbol Interactor B\tSynonyms Interactor A\tOrganism Interactor A\tScore\n\
         901\t11\t12\tGA\tGB\tx|y\t9606\t-\n902\t12\t-\tGB\tGC\t-\t9606\t2.5\n903\t11\t14\tGA\tGD\tx|y\t9606\t-\n"
    );
    assert_edges(&full, "GA-GB GA-GD GB-GC");
    assert_eq!(edges(&read_with(options().weight("score"), &full)), "GA-GB GA-GD GB-GC:2.5");
    let by_id = read_with(options().source_column("2").target_column("3"), &full);
    assert_eq!(edges(&by_id), "11-12 11-14");
    assert_noted(by_id.description(), "for an interactor (line 3)");
    assert_edges(
        "#ID(s) interactor A\tID(s) interactor B\tAlt. ID(s) interactor A\nuniprotkb:P1\tuniprotkb:P2\t-\n",
        "uniprotkb:P1-uniprotkb:P2",
    );
}

#[test]
fn cytoscape_names_both_ends_in_one_cell() {
    let header = "\"SUID\",\"interaction\",\"name\"\n";
    let table = format!("{header}\"101\",\"pp\",\"GA (pp) GB\"\n\"102\",\"pp\",\"GB (pp) GC\"\n");
    assert_edges(&table, "GA-GB GB-GC");
    assert_edges(format!("{header}1,binds to,Al (b. 1970) (binds to) Bo\n"), "Al (b. 1970)-Bo");
    assert_edges("shared name,weight\na (pp) b,2\n", "a-b:2");
    assert_refused(table + "103,pp,GD\n", 4, "a (pp) b");
}

#[test]
fn two_kinds_of_numbered_nodes_are_noted_and_can_be_kept_apart() {
    let ratings = "userId,movieId,rating\n1,1,4\n1,2,5\n2,1,3\n2,3,4\n3,3,5\n";
    assert_noted(read(ratings).description(), "<bipartite>");
    let bipartite = |text| read_with(options().bipartite(true), text);
    assert_eq!(size(&bipartite(ratings)), (6, 5));
    assert_eq!(nodes(&bipartite(ratings))[..2], ["userId:1", "movieId:1"]);
    assert_eq!(edges(&bipartite("1 1\n1 2\n")), "row:1-column:1 row:1-column:2");
    assert_eq!(edges(&bipartite("ann club\nbo club\n")), "ann-club club-bo");
    assert!(read("from,to\n1,2\n2,3\n").description().notices().is_empty());
}

#[test]
fn distances_and_p_values_get_a_warning_and_can_be_converted() {
    let table = |name| format!("from,to,{name}\na,b,0.01\nb,c,0.001\n");
    for name in ["distance", "Dist", "length_km", "euclidean.distance"] {
        assert_noted(read(table(name)).description(), "<convert inverse>");
    }
    for name in ["pvalue", "adj.P.Val", "padj", "FDR"] {
        assert_noted(read(table(name)).description(), "<convert neg-log>");
    }
    for name in ["weight", "district_trips", "neg_log10_pvalue"] {
        assert!(!read(table(name)).description().notices().concat().contains("closer"), "{name}");
    }
    let converted = |conversion, text: &str| options().convert(conversion).read_graph(input(text));
    assert_eq!(edges(&converted(Conversion::Inverse, &table("dist")).unwrap()), "a-b:100 b-c:1000");
    assert_eq!(edges(&converted(Conversion::NegLog, &table("p")).unwrap()), "a-b:2 b-c:3");
    assert_eq!(
        converted(Conversion::NegLog, "a b 0\nb c 1\n").unwrap().graph().total_weight().round(),
        323.0
    );
    assert_eq!(edges(&converted(Conversion::Inverse, ",a,b\na,0,4\nb,4,0\n").unwrap()), "a-b:0.25");
    assert_error(converted(Conversion::Inverse, "a a 0\na b 0\n"), 2, "above 0");
    assert_error(converted(Conversion::NegLog, "a b 2\n"), 1, "from 0 to 1");
    assert_error(converted(Conversion::Inverse, "a b\n"), None, "no weights");
}

#[test]
fn weights_that_mirrors_double_are_noted() {
    for text in
        ["1 2 2\n2 3 1\n3 2 1\n2 1 2\n3 3 5\n", "*Vertices 3\n*Matrix\n0 2 0\n2 0 1\n0 1 0\n"]
    {
        assert_edges(text, "1-2:4 2-3:2");
        assert_noted(read(text).description(), "<duplicates mean>");
        assert_eq!(edges(&read_with(options().duplicates(Duplicates::Mean), text)), "1-2:2 2-3");
    }
    for text in ["a b 2\nb a 3\n", "a b 2\nb a 2\nb c 2\n", "a b\nb a\n", "a b 2\na b 2\n"] {
        assert!(read(text).description().notices().is_empty(), "{text}");
    }
}

#[test]
fn konect_counts_repeats_where_it_says_positive() {
    let text = |kind| format!("% sym {kind}\n1 2\n1 2\n1 2\n2 3\n");
    assert_edges(text("positive"), "1-2:3 2-3");
    assert_edges(text("unweighted"), "1-2 2-3");
    assert_eq!(edges(&read_with(options().unweighted(true), text("positive"))), "1-2 2-3");
}

#[test]
fn nodes_that_look_like_gaps_or_measurements_are_noted() {
    assert_noted(read("from,to\na,NA\nb,NA\n").description(), "\"NA\" as a node");
    assert_noted(read("0.5 0.25 1\n0.1 0.7 2\n").description(), "fractions");
}

#[test]
fn a_kind_a_time_or_a_weight_before_the_second_node_is_no_node() {
    for text in [
        "relation,gene,partner\nbinds,a,b\nbinds,b,c\nblocks,a,c\n",
        "date,caller,callee\n2024-01-01,a,b\n2024-01-01,b,c\n2024-01-02,a,c\n",
        "time,i,j\n20,a,b\n20,b,c\n40,a,c\n",
        "ComplexID,Bait Symbol,Prey Symbol\n1,a,b\n1,b,c\n2,a,c\n",
        "entity1,rel,entity2\na,knows,b\nb,likes,c\na,knows,c\n",
    ] {
        assert_edges(text, "a-b a-c b-c");
    }
    assert_refused("Ann Lee Bo Ek\nBo Ek Cy Wu\nCy Wu Ann Lee\n", 1, "put quotes around");
    assert_edges("a 0.5 b\nb 2 c\n", "a-b:0.5 b-c:2");
    assert_edges("user,item,rating\n10,1,2\n10,2,3\n20,3,1\n", "10-1:2 10-2:3 20-3");
}

#[test]
fn pairs_that_pandas_stacked_have_no_names() {
    assert_edges(",,0\na,b,0.5\na,c,2\nb,c,3\n", "a-b:0.5 a-c:2 b-c:3");
}

#[test]
fn a_table_of_nodes_is_refused() {
    assert_refused("Id,Label,modularity_class\n0,Ann,1\n1,Bo,1\n2,Cy,2\n", None, "table of nodes");
    assert_refused("SUID,name,shared name\n1,GA,GA\n2,GB,GB\n", None, "table of nodes");
    assert_edges("Id,Label,Source,Target\n0,x,a,b\n1,y,b,c\n", "a-b b-c");
}

#[test]
fn free_text_between_tabs_may_start_with_a_quote() {
    let table = "from\tto\tremark\na\tb\t\"hit\" and \"miss\"\nb\t\"c \"\"d\"\"\"\t\"hit\" at the 5\" end\n";
    assert_edges(table, "a-b b-c \"d\"");
}

#[test]
fn numbers_that_may_be_times_before_the_nodes_are_noted() {
    let log = "20 1 2\n20 2 3\n40 3 1\n";
    assert_edges(log, "20-1:2 20-2:3 40-3");
    assert_noted(read(log).description(), "<source_column 2> <target_column 3>");
    let chosen = options().source_column("2").target_column("3");
    assert_eq!(edges(&read_with(chosen, log)), "1-2 1-3 2-3");
    assert_edges("1709510400 1 2\n1709510400 2 3\n1709510420 3 1\n", "1-2 1-3 2-3");
    let ratings = "101 1 2\n102 2 3\n103 3 1\n104 2 2\n";
    assert!(read(ratings).description().notices().is_empty());
}

#[test]
fn neo4j_names_the_ends_and_their_kinds() {
    for header in [
        ":START_ID,:END_ID,:TYPE",
        "start_id,end_id,type",
        "_start,_end,_type",
        "userId:START_ID(P),friendId:END_ID(P),:TYPE",
    ] {
        assert_edges(format!("{header}\na,b,KNOWS\nb,c,LIKES\n"), "a-b b-c");
    }
    assert_edges(":TYPE,:END_ID,since:int,weight:float,:START_ID\nKNOWS,b,1999,2.5,a\n", "a-b:2.5");
    assert_edges(":START_ID(User),:END_ID(Film)\n1,1\n", "User:1-Film:1");
    assert_edges("i,j,start,end\n1,2,5,6\n2,3,6,7\n", "1-2 2-3");
}

#[test]
fn advice_on_columns_allows_for_a_header_that_was_not_known() {
    assert_refused("who,whom,how\nann,bo,likes\nbo,cy,likes\n", 1, "also give <header>");
    assert_refused("how one other\nbinds a b\nbinds b c\nblocks a c\n", 1, "add <header>");
}

const BIOGRID: &str = "#BioGRID Interaction ID\tOfficial Symbol Interactor A\tOfficial Symbol Interactor B\t\
    Organism ID Interactor A\tOrganism ID Interactor B\tQualifications\n";

#[test]
fn a_symbol_that_two_species_share_gets_a_notice() {
    let file =
        read(format!("{BIOGRID}1\tCDC42\tPAK1\t9606\t9606\t-\n2\tSTE20\tCDC42\t4932\t4932\t-\n"));
    assert_noted(file.description(), "\"CDC42\" of \"9606\" and \"4932\" on line 3");
    let apart =
        read(format!("{BIOGRID}1\tCDC42\ttat\t9606\t11676\t-\n2\ttat\tPAK1\t11676\t9606\t-\n"));
    assert!(apart.description().notices().is_empty(), "{:?}", apart.description());
}

#[test]
fn a_lone_quote_is_text_where_the_format_has_no_quoting() {
    assert_edges(
        format!("{BIOGRID}1\tA\tB\t1\t1\t\"open\n2\t\"B\"\t\"C\t1\t1\tshut\"\n"),
        "A-B B-\"C",
    );
    assert_edges("\"a pp b\nb pp c\n", "\"a-b b-c");
    assert_eq!(edges(&read_named("g.sif", "\"a\tbinds\t\"b c\"\n")), "\"a-b c");
    assert_eq!(edges(&read_named("g.sif", "\"a b\" binds \"c\n")), "a b-\"c");
}
