use crate::{Folder, rows};

fn planar_code(rotations: &[&[u8]]) -> Vec<u8> {
    let lists = rotations.iter().flat_map(|list| list.iter().copied().chain([0]));
    b">>planar_code<<".iter().copied().chain([rotations.len() as u8]).chain(lists).collect()
}

#[test]
fn repeats_are_merged_with_a_note_unless_they_are_kept() {
    let folder = Folder::new();
    folder.run_on("encode - -o g.plp", "1 2\n2 1\n1 2\n").says("merged 2 repeated edges").ok();
    assert_eq!(rows(&folder.run("decode g.plp").ok()), rows("1 2"));
    folder.run_on("encode - -o g.plp --multi", "1 2\n2 1\n1 2\n").ok();
    assert_eq!(rows(&folder.run("decode g.plp").ok()), rows("1 2\n1 2\n1 2"));
    folder.run_on("encode - -o g.plp", "1 2\n3 3\n").says("dropped 1 loop").ok();
    assert_eq!(rows(&folder.run("decode g.plp").ok()), rows("1 2\n3"));
}

#[test]
fn the_isolated_last_node_of_a_metis_file_stays() {
    let folder = Folder::new();
    folder.put("g.graph", "3 1\n2\n1\n\n");
    folder.run("encode g.graph -o g.plp").ok();
    assert_eq!(rows(&folder.run("decode g.plp").ok()), rows("1 2\n3"));
    assert_eq!(folder.run("query g.plp neighbors 3").ok(), "\n");
}

#[test]
fn a_one_sided_rotation_is_an_error_that_names_the_pair() {
    let input = planar_code(&[&[2, 3], &[3, 1], &[1, 2], &[1, 2, 3]]);
    Folder::new().run_on("encode - -o g.plp", input).fails("node 4 lists node 1");
}

#[test]
fn a_rotation_that_is_not_planar_packs_only_if_it_need_not_be_kept() {
    let folder = Folder::new();
    folder.put("k4.pc", planar_code(&[&[2, 3, 4], &[1, 3, 4], &[1, 2, 4], &[1, 2, 3]]));
    folder.run("encode k4.pc -o g.plp --keep-embedding").fails("not planar");
    folder.run("encode k4.pc -o g.plp").ok();
    assert_eq!(folder.info("g.plp")["edges"], 6);
}

#[test]
fn a_spreadsheet_is_the_same_graph_however_it_was_saved() {
    let tabs = "\u{feff}From\tTo\r\nZürich\tBern\r\nBern\tGenève\r\n";
    let files = [
        b"From;To\r\nZ\xfcrich;Bern\r\nBern;Gen\xe8ve\r\n".to_vec(),
        tabs.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        "Rail links\n\nFrom;To;km\nZürich;Bern;125\nBern;Genève;160\n".into(),
    ];
    let folder = Folder::new();
    for file in files {
        folder.put("in.csv", file);
        folder.run("encode in.csv -o g.plp").ok();
        assert_eq!(rows(&folder.run("decode g.plp").ok()), rows("Zürich Bern\nBern Genève"));
    }
    folder.run_on("encode - -o g.plp --header no", "from,to\nto,x\n").ok();
    assert_eq!(folder.info("g.plp")["edges"], 2);
}

#[test]
fn a_file_that_ends_early_is_an_error_with_both_counts() {
    let run = Folder::new().run_on("encode - -o g.plp", "p tw 4 3\n1 2\n");
    run.fails("declares 3 edges").says("after 1");
}

#[test]
fn a_file_of_several_graphs_needs_a_choice() {
    let folder = Folder::new();
    folder.put("many.g6", "Bw\nC~\nBg\n");
    folder.run("encode many.g6 -o g.plp").fails("3 graphs");
    folder.run("encode many.g6 -o g.plp --graph 4").fails("holds 3");
    folder.run("encode many.g6 -o g.plp --graph 2").ok();
    assert_eq!(folder.info("g.plp")["edges"], 6);
}

#[test]
fn a_graph_without_nodes_passes_through_every_command() {
    let folder = Folder::new();
    folder.run_on("encode - -o g.plp", "p tw 0 0\n").ok();
    assert_eq!(folder.run("decode g.plp").ok(), "");
    for command in ["info g.plp", "verify g.plp", "check g.plp", "draw g.plp -o -"] {
        assert!(!folder.run(command).ok().is_empty());
    }
    folder.run("query g.plp degree 0").fails("no node");
}

#[test]
fn what_is_left_of_a_packed_file_is_not_read_as_text() {
    let folder = Folder::new();
    folder.run("encode towns.csv -o t.plp").ok();
    let mut flipped = folder.bytes("t.plp");
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    std::io::Write::write_all(&mut gzip, &flipped).unwrap();
    flipped[2] ^= 4;
    let cases = [
        ("cut", planarpack::MAGIC[..1].to_vec(), "truncated"),
        ("cut", planarpack::MAGIC[..7].to_vec(), "truncated"),
        ("empty.plp", Vec::new(), "it is empty"),
        ("zeros.plp", vec![0; 3], "not a packed graph"),
        ("flipped", flipped, "damaged"),
        ("t.plp.gz", gzip.finish().unwrap(), "decompress it"),
    ];
    for (name, bytes, cause) in cases {
        folder.put(name, bytes);
        for command in ["check", "draw -o out", "encode -o out", "info"] {
            folder.run(&format!("{command} {name}")).fails(cause);
        }
    }
}

#[test]
fn options_that_would_surprise_get_a_note() {
    let folder = Folder::new();
    folder.run("encode towns.csv -o bare.plp --renumber map").ok();
    folder.run("encode bare.plp -o named.plp").says("--renumber").ok();
    assert!(!folder.run("encode named.plp -o again.plp").stderr.contains("note"));
    folder.run("generate tree -n 1 --repeats 2").says("no edge to repeat").ok();
}

#[test]
fn queries_may_have_any_line_ending_and_a_byte_order_mark() {
    let folder = Folder::new();
    folder.run_on("encode - -o g.plp", "1 2\n2 3\n").ok();
    for ending in ["\n", "\r\n", "\r"] {
        let queries = ["\u{feff}degree 1", "degree 2", "", "degree 9"].join(ending);
        assert_eq!(folder.run_on("query g.plp", queries).fails("line 4").stdout, "1\n2\n");
    }
}

#[test]
fn options_choose_the_ends_and_the_names() {
    let folder = Folder::new();
    let gml = "graph [ node [ id 0 label \"Zug\" ] node [ id 1 label \"Sion\" ] edge [ source 0 target 1 ] ]";
    for (text, option, graph) in [
        ("line,here,there\nIC,Zug,Sion\n", "--ends here,3", "Zug Sion"),
        (gml, "--names label", "Zug Sion"),
        ("1.0 2.0\n", "", "1 2"),
    ] {
        folder.run_on(&format!("encode - -o g.plp {option}"), text).ok();
        assert_eq!(rows(&folder.run("decode g.plp").ok()), rows(graph));
    }
    folder.run_on("encode - -o g.plp --exact-names", "1.0 2.0\n").ok();
    assert_eq!(folder.run("query g.plp neighbors 1.0").ok(), "2.0\n");
    folder.run("check g.plp --ends 1,2").fails("don't apply to a packed graph");
}

#[test]
fn check_and_draw_print_the_notes_that_could_change_their_answer() {
    let folder = Folder::new();
    for command in ["check -", "check - --graph 1", "draw - -o out.svg"] {
        folder.run_on(command, "a x y z\nb x y z\nc x y z\n").says("--format adjlist").ok();
    }
    let run = folder.run_on("check -", "graph [ ] graph [ edge [ source 1 target 2 ] ]");
    assert_eq!(run.says("graph 2: edges end at nodes").ok(), "planar\nplanar\n");
    let k4 = planar_code(&[&[2, 3, 4], &[1, 3, 4], &[1, 2, 4], &[1, 2, 3]]);
    folder.run_on("draw - -o out.svg", k4).says("own embedding is not drawn").ok();
    let k5 = "0 1 1 1 1\n1 0 1 1 1\n1 1 0 1 1\n1 1 1 0 1\n1 1 1 1 0\n";
    assert_eq!(folder.run_on("check -", k5).says("adjacency matrix").stdout, "not planar\n");
}

#[test]
fn an_unknown_name_gets_the_closest_ones() {
    let folder = Folder::new();
    folder.run("encode towns.csv -o t.plp").ok();
    for (typed, name) in [("bern", "Bern"), ("Bren", "Bern"), ("Gallen", "St. Gallen")] {
        folder
            .run(&format!("query t.plp degree {typed}"))
            .fails("closest")
            .says(&format!(" `{name}`"));
    }
    assert!(!folder.run("query t.plp degree Timbuktu").fails("no node").stderr.contains("closest"));
    folder.run_on("encode - -o g.plp", "10 20\n20 30\n30 900\n").ok();
    folder.run("query g.plp degree 20.0").fails("closest names are `20`, `10`, `30`");
}
