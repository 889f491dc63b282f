use crate::{Folder, rows, sorted, towns};
use planarpack::Scheme;
use planarpack_io::{Format, split_names};
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

const K33_AND_MORE: &str = "a x\na y\na z\nb x\nb y\nb z\nc x\nc y\nc m\nm z\nz tail\n";

#[test]
fn every_scheme_packs_reports_verifies_and_decodes() {
    let folder = Folder::new();
    folder.run("generate sphere --nodes 200 -o in.edges").ok();
    for scheme in Scheme::ALL {
        let encode = folder.run(&format!("encode in.edges -o g.plp --scheme {scheme}"));
        assert_eq!(encode.says("bits per edge").ok(), "");
        assert_eq!(rows(&folder.run("decode g.plp").ok()), rows(&folder.text("in.edges")));
        assert!(folder.run("verify g.plp").ok().starts_with("ok"));
        assert!(folder.run("info g.plp").ok().contains(scheme.name()));

        let info = folder.info("g.plp");
        assert!(info["scheme"] == scheme.name() && info["nodes"] == 200 && info["edges"] == 594);
        let bits = |key: &str| info["bits"][key].as_u64().unwrap();
        assert_eq!(bits("total"), 8 * folder.bytes("g.plp").len() as u64);
        assert!(bits("total") - bits("payload") - bits("index") - bits("names") < 8 * 2048);
        assert!(info.get("bound").unwrap().as_u64().is_none_or(|bound| bits("payload") <= bound));
        assert_eq!(info["pages"].is_u64(), *scheme == Scheme::Book);
        if matches!(scheme, Scheme::Separable | Scheme::Map) {
            let parts = ["table_indexes", "table", "bookkeeping"]
                .map(|key| info["split"][key].as_u64().unwrap());
            assert_eq!(parts.iter().sum::<u64>(), bits("payload") + bits("index"));
        }
        let query = folder.run("query g.plp adjacent 0 0");
        match scheme.has_queries() {
            true => assert_eq!(query.ok(), "false\n"),
            false => drop(query.fails("takes no queries")),
        }
    }
}

#[test]
fn queries_take_and_give_names() {
    let folder = Folder::new();
    folder.run("encode towns.csv -o t.plp").ok();
    let query = |words: &str| folder.run(&format!("query t.plp {words}"));
    assert_eq!(query("degree Bern").ok(), "5\n");
    assert_eq!(query("adjacent Zürich \"St. Gallen\"").ok(), "true\n");
    assert_eq!(
        rows(&query("neighbors Chur").ok()),
        rows("Brig Lucerne Lugano \"St. Gallen\" Zürich")
    );
    let faces = ["face Chur Lugano", "face Lugano Chur"].map(|words| query(words).ok());
    assert!(faces[0].starts_with("Chur Lugano Brig") && faces[1].starts_with("Lugano Chur"));
    query("degree Paris").fails("no node `Paris`");
    query("degree -7").fails("no node `-7`");
    query("face Bern Chur").fails("no edge joins");
    query("adjacent Bern").fails("takes 2 nodes");

    let bulk =
        "\u{feff}degree Bern\r\n\nadjacent\t\"St. Gallen\" Bern\ndegree St. Gallen\ndegree Bern\n";
    assert_eq!(
        folder.run_on("query t.plp", bulk).fails("line 4").says("quotes").stdout,
        "5\nfalse\n"
    );
    folder.run("encode towns.csv -o b.plp --scheme book").ok();
    folder.run("query b.plp face Bern Thun").fails("no embedding");
}

#[test]
fn an_answer_comes_before_the_next_query_is_sent() {
    let folder = Folder::new();
    folder.run("encode towns.csv -o t.plp").ok();
    let mut command = folder.command("query t.plp");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (sent, answer) in [("degree Bern\ndegree Ge", "5"), ("neva\n", "1")] {
        child.stdin.as_ref().unwrap().write_all(sent.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn the_map_and_the_edge_ids_line_up_with_the_file() {
    let folder = Folder::new();
    folder.run("encode towns.csv -o t.plp --renumber map --edge-ids ids").ok();
    assert_eq!(folder.info("t.plp")["bits"]["names"], 0);
    let map = folder.text("map");
    let name = |number: &str| map.lines().nth(number.parse().unwrap()).unwrap().to_owned();
    let decoded = folder.run("decode t.plp").ok();
    let by_id =
        Vec::from_iter(decoded.lines().map(|line| sorted(line.split(' ').map(name).collect())));
    assert_eq!(sorted(by_id.clone()), towns());

    let ids = folder.text("ids");
    assert!(ids.starts_with("Basel Olten ") && ids.lines().count() == by_id.len());
    for mut row in ids.lines().map(|line| split_names(line).unwrap()) {
        let id: usize = row.pop().unwrap().parse().unwrap();
        assert_eq!(by_id[id], sorted(row));
    }
    folder.run("query t.plp degree Bern").fails("0 to 12");
}

#[test]
fn a_scheme_that_does_not_apply_names_the_cause_and_another() {
    let folder = Folder::new();
    let encode = |options: &str| folder.run(&format!("encode {options} -o out.plp"));
    encode("towns.csv --scheme triconnected").fails("Lausanne").says("`orderly`");
    encode("towns.csv --scheme triangulated").fails("not a triangulation");
    encode("towns.csv --keep-embedding").fails("gives no embedding");
    encode("towns.csv --k 3").fails("general");
    folder.put("k33", K33_AND_MORE);
    encode("k33 --scheme book").fails("not planar").says("`near-planar`");
    assert!(!folder.path("out.plp").exists());
    encode("k33 --scheme near-planar").says("1 edge lies outside the planar part").ok();
    encode("k33").ok();
    assert_eq!(rows(&folder.run("decode out.plp").ok()), rows(K33_AND_MORE));
}

#[test]
fn check_gives_a_line_for_each_graph_and_a_witness() {
    let folder = Folder::new();
    assert_eq!(folder.run("check towns.csv --witness none").ok(), "planar\n");
    assert!(!folder.path("none").exists());
    let many = folder.run_on("check -", "C~\nD~{\nBw\n");
    assert_eq!((many.status, many.stdout.as_str()), (Some(1), "planar\nnot planar\nplanar\n"));
    assert_eq!(folder.run_on("check - --graph 3", "C~\nD~{\nBw\n").ok(), "planar\n");

    let run = folder.run_on("check - --witness w", K33_AND_MORE);
    assert!(run.status == Some(1) && run.stdout.starts_with("not planar"));
    let sides = run.stdout.split_once("K3,3 with branch nodes ").unwrap().1.replace('|', "\n");
    assert_eq!(rows(&sides), rows("a b c\nx y z"));
    assert_eq!(rows(&folder.text("w")), rows(&K33_AND_MORE.replace("z tail\n", "")));
}

#[test]
fn draw_takes_plain_and_packed_files_and_keeps_names_as_text() {
    let folder = Folder::new();
    folder.put("in", "\"<b>&\"\"x\"\"\" a\na b\nb c\nc a\n");
    folder.run("encode in -o in.plp").ok();
    for (arguments, numbers) in [("in --color realizer", 2), ("in.plp --style visibility", 4)] {
        folder.run(&format!("draw {arguments} -o out.svg --json out.json")).ok();
        let svg = folder.text("out.svg");
        assert!(svg.contains("<svg") && svg.contains("&lt;b&gt;&amp;") && !svg.contains("<b>"));
        let json: serde_json::Value = serde_json::from_str(&folder.text("out.json")).unwrap();
        assert!(json["width"].as_u64().unwrap() <= 3 && json["height"].as_u64().unwrap() <= 3);
        assert_eq!(json["nodes"].as_object().unwrap().len(), 4);
        assert_eq!(json["nodes"]["<b>&\"x\""].as_array().unwrap().len(), numbers);
    }
    folder.run_on("draw - -o k.svg --style straight", K33_AND_MORE).fails("not planar");
    folder
        .run_on("draw - -o k.svg --kuratowski", K33_AND_MORE)
        .says("1 edge dashed")
        .says("marked a subdivision of K3,3")
        .ok();
}

#[test]
fn each_written_format_reads_back() {
    let folder = Folder::new();
    folder.run("generate roads --nodes 40 --seed 3 -o g.plp").ok();
    let degrees = |file: &str| {
        let graph = planarpack::PackedGraph::open(folder.path(file)).unwrap();
        sorted((0..graph.node_count()).map(|v| graph.degree(v)).collect())
    };
    for format in Format::ALL.iter().copied().filter(|format| format.can_write()) {
        let name = format!("g.{}.gz", format.extensions()[0]);
        folder.run(&format!("decode g.plp -o {name}")).ok();
        folder.run(&format!("encode {name} -o back.plp")).ok();
        assert_eq!(degrees("back.plp"), degrees("g.plp"), "{format}");
    }
    folder.run("decode g.plp -o g.off").fails("not written");
    folder.run("decode g.plp -o g.gr.xz").fails("compress");
    folder.run("generate path --nodes 3 --loops 1 -o p.g6").fails("can't hold");
    assert!(!folder.path("p.g6").exists());
}

#[test]
fn a_packed_file_packs_again_in_another_scheme() {
    let folder = Folder::new();
    folder.run("generate voronoi --nodes 30 -o in.pc").ok();
    folder.run("encode in.pc -o small.plp --scheme ternary --keep-embedding").ok();
    folder.run_on("encode - -o fast.plp --keep-embedding", folder.bytes("small.plp")).ok();
    let rotations = |name: &str| {
        let input = planarpack_io::Reader::open(folder.path(name), &Default::default());
        let lists = input.unwrap().only().unwrap().rotation().unwrap().clone();
        let from_least = |list: &[u32]| list.repeat(2).windows(list.len()).min().unwrap().to_vec();
        Vec::from_iter(lists.iter().map(from_least))
    };
    for file in ["small.plp", "fast.plp"] {
        folder.run(&format!("decode {file} -o out.pc")).ok();
        assert_eq!(rotations("out.pc"), rotations("in.pc"), "{file}");
    }
}

#[test]
fn each_command_has_an_example_and_completes() {
    let folder = Folder::new();
    let script = folder.run("completions bash").ok();
    for command in "encode decode info query verify check draw generate completions".split(' ') {
        let help = folder.run(&format!("{command} --help")).ok();
        assert!(help.split_once("Example").unwrap().1.contains(&format!("planarpack {command}")));
        assert!(script.contains(command));
    }
    assert!(script.contains("near-planar") && script.contains("--keep-embedding"));
    folder.run("encode towns.csv -o t.plp --scheme best").fails("orderly");
    folder.run("info towns.csv").fails("not a packed graph");
    folder.run("check missing.gr").fails("missing.gr");
}

#[test]
fn a_remedy_is_worded_for_the_command_that_prints_it() {
    let folder = Folder::new();
    folder.run("encode towns.csv -o t.plp --directed").ok();
    folder
        .run("decode t.plp --data -o t.csv")
        .says("t.csv: each row is an arc; `encode --directed`");
    folder.run("decode t.plp").says("t.plp: it has data or directions too; --data writes them");
    folder.run("decode t.plp --format ply").fails("t.plp: ply").says("; `encode --keep all` keeps");
    folder.put("two.off", "OFF\n6 2 0\n".to_owned() + &"0 0 0\n".repeat(6) + "3 0 1 2\n3 3 4 5\n");
    folder.run("faces two.off --dual d.txt").says("d.txt: ").says("a file named *.graphml");
}

#[test]
fn small_files_take_every_command() {
    let folder = Folder::new();
    folder.run("generate uniform --nodes 3000 -o in.edges").ok();
    folder.run("encode in.edges -o usual.plp --renumber usual.map").ok();
    folder
        .run("encode in.edges -o g.plp --small --piece-nodes 200 --renumber g.map")
        .says("as pieces")
        .ok();
    assert!(folder.bytes("g.plp").len() < folder.bytes("usual.plp").len());
    assert!((10..30).contains(&folder.info("g.plp")["pieces"].as_u64().unwrap()));
    assert_eq!(folder.run("faces g.plp").ok().lines().count(), 2 * 3000 - 4);
    for command in
        ["route g.plp 0 2999", "query g.plp faces 7", "draw g.plp -o g.svg", "verify g.plp"]
    {
        folder.run(command).ok();
    }
    folder.run("encode towns.csv -o t.plp --small").ok();
    assert!(folder.bytes("t.plp").len() < 400);
    assert!(folder.run("info t.plp").ok().contains("a small size"));
    assert!(folder.run("info usual.plp").ok().contains("`encode --small`"));
    folder.run("generate complete --nodes 150 -o dense.edges").ok();
    folder.run("encode dense.edges -o t.plp --small").ok();
    assert_ne!(folder.info("t.plp")["scheme"], "pieces");
    folder.run("encode towns.csv -o t.plp --small --scheme book").fails("either");
    folder.run("encode towns.csv -o t.plp --piece-nodes 9").fails("--small");
    folder.run("encode towns.csv -o t.plp --scheme pieces --piece-nodes 99999").says("8192").ok();
}
