//! Edge lists as people save them.

use crate::{has_note, read, read_with, rows, says, spelled, utf16};
use planarpack_io::{Format, Header, NodeNames, NoteKind, ReadOptions};

#[test]
fn both_directions_are_repeats() {
    let input = read("1 2\n2 1\n1 2\n");
    assert_eq!(input.graph.edge_count(), 3);
    let (simple, repeats) = input.graph.into_simple();
    assert_eq!((simple.edge_count(), repeats.copy_count()), (1, 2));
}

#[test]
fn a_table_of_towns_is_one_graph_however_it_was_saved() {
    let files = [
        b"From;To\r\nZ\xfcrich;Bern\r\nBern;Gen\xe8ve\r\n".to_vec(),
        utf16("\u{feff}From\tTo\r\nZürich\tBern\r\nBern\tGenève\r\n", u16::to_le_bytes),
        "Swiss railways, 2024\n\nFrom;To;km\nZürich;Bern;125,5\nBern;Genève;160".into(),
        "sep=;\n\"From\";\"To\";\n Zürich ; \"Bern\" ;\n;;\nBern;Genève;\nFrom;To\n".into(),
        "km,To,From\n125,Bern,Zürich\n160,Genève,Bern\n".into(),
        "Ort A;Ort B;km\nZürich;Bern;125\nBern;Genève;160\n".into(),
        "\"from\" \"to\"\n\"1\" \"Zürich\" \"Bern\"\n\"2\" \"Bern\" \"Genève\"\n".into(),
    ];
    for (index, file) in files.iter().enumerate() {
        let input = read(file);
        assert_eq!(spelled(&input), "Bern-Genève Bern-Zürich", "file {index}");
        assert!(has_note(&input, NoteKind::Header));
        assert_eq!(has_note(&input, NoteKind::Encoding), index == 0);
    }
}

#[test]
fn separators_and_headers_over_numbers_are_found() {
    for text in [
        "1 2\n2 3",
        "  1 \t 2  \n2\t3\t\n",
        "1 2\t7\n2 3\t7\n",
        "1 2 0,5\n2 3 0,5\n",
        "1, 2\n2, 3\n",
        "1|2\n2|3\n",
        "1 -> 2\n2 -> 3\n",
        "1 2 # first\n2 3\n",
        "1 2 {'w': 1, 'c': \"x\"}\n2 3 {\"w\": 1, \"c\": 2}\n",
        "```\n1 2\n2 3\n```\n",
        "source,target\n-,-\n1,2\n2,3\n",
        "left right\n1 2\n2 3\n",
        "A small path\n\n1 2\n2 3\n",
        "From node\tTo node\n1\t2\n2\t3\n",
        ",source,target\n0,1,2\n1,2,3\n",
        "id,node_1,node_2\n7,1,2\n8,2,3\n",
    ] {
        assert_eq!(spelled(&read(text)), "1-2 2-3", "{text:?}");
    }
}

#[test]
fn a_first_edge_is_kept_unless_it_is_plainly_a_header() {
    for (text, graph) in [
        ("a b\nb c\n", "a-b b-c"),
        ("u v\nx y\n", "u-v x-y"),
        ("source target\nsource a\n", "a-source source-target"),
        ("node1,node2\nnode3,node4\n", "node1-node2 node3-node4"),
        ("s t\n1 2\n2 t\n", "1-2 2-t s-t"),
        ("source,target\na,b\n1,2\n", "1-2 a-b"),
        ("a b\nfrom to\n", "a-b from-to"),
        ("Zug\nBern;Chur\n", "Bern-Chur Zug"),
        ("1 2 2\n2 3 5\n", "1-2 2-3"),
    ] {
        assert_eq!(spelled(&read(text)), graph);
    }
}

#[test]
fn a_doubtful_first_row_gets_a_note_and_obeys_the_option() {
    let with = |text, header| {
        let mut options = ReadOptions::default();
        options.header = header;
        spelled(&read_with(text, "in", &options).unwrap())
    };
    for (text, rest) in
        [("Hier;Dort\nZug;Bern\n", "Bern-Zug"), ("4 3\n1 2\n2 3\n3 4\n", "1-2 2-3 3-4")]
    {
        assert!(read(text).notes[0].worded(crate::flag).contains("--header yes"));
        assert_eq!(with(text, Header::Yes), rest);
    }
    assert_eq!(read("a b\nb c\n").notes, []);
    assert_eq!(with("from,to\n1,2\n", Header::No), "1-2 from-to");
}

#[test]
fn names_take_the_smallest_form_that_keeps_them() {
    assert_eq!(read("12 10\n11 12\n13\n").names, NodeNames::Dense { first: 10, count: 4 });
    let top = "18446744073709551615 18446744073709551614\n";
    assert_eq!(read(top).names, NodeNames::Dense { first: u64::MAX - 1, count: 2 });
    assert_eq!(read("9 2\n2 5\n").names, NodeNames::Sparse(vec![2, 5, 9]));
    assert_eq!(read("9000000000 2\n").names, NodeNames::Sparse(vec![2, 9_000_000_000]));
    assert_eq!(spelled(&read("7 8\n007 8\n-7 7.0\n")), "-7-7.0 007-8 7-8");
}

#[test]
fn names_that_look_alike_stay_apart_with_a_note() {
    for text in ["7 8\n007 8\n", "1,2\n2,3\nn/a,3\n", "é a\ne\u{301} a\n"] {
        let input = read(text);
        assert_eq!(input.graph.node_count(), text.lines().count() + 1);
        assert!(has_note(&input, NoteKind::Irregular), "{text}");
    }
    assert_eq!(spelled(&read(b"Z\xc3\xbcrich-Gen\xe8ve\n")), "Zürich-Genève");
}

#[test]
fn long_lists_keep_their_names_when_the_kind_of_name_changes() {
    let mut rng = fastrand::Rng::with_seed(3);
    for case in 0..24 {
        let (separator, ending) =
            ([" ", ",", "\t"][case % 3], ["\n", "\r\n", "\r", " \n"][case % 4]);
        let (gap, count) = (1u64 << [0, 1, 20, 50][case / 6], 12_000);
        let mut name = |row| match rng.u64(..3000) {
            0 if case % 2 == 1 && row > count / 2 => "07".to_owned(),
            v => (v * gap).to_string(),
        };
        let mut expected: Vec<_> = (0..count).map(|row| vec![name(row), name(row)]).collect();
        let text: String = expected.iter().map(|row| row.join(separator) + ending).collect();
        expected.iter_mut().for_each(|row| row.sort());
        expected.sort();
        assert!(rows(&read(text)) == expected, "case {case}");
    }
}

#[test]
fn an_unknown_header_is_doubted_under_any_title() {
    let mut options = ReadOptions::default();
    options.header = Header::Yes;
    for title in ["", "Rail links\n\n", "Rail links\n", "sep=,\n"] {
        for (header, more) in [("Town,Next", ""), ("Station,Station", ""), ("Hier,Dort", ",IC")] {
            for separator in [",", ";", "\t"] {
                let text = format!("{title}{header}{more}\nBern,Chur{more}\nChur,Zug{more}\n");
                let text = text.replace(',', separator);
                assert!(says(&read(&text), "--header yes"), "{text:?}");
                let input = read_with(&text, "in", &options).unwrap();
                assert_eq!(spelled(&input), "Bern-Chur Chur-Zug", "{text:?}");
            }
        }
    }
    for title in ["Links, 2024\n\n", "Links, rail\n\n"] {
        let input = read(format!("{title}Hier,Dort\nBern,Chur\nChur,Zug\n"));
        assert!(says(&input, "line 3 joins `Hier` and `Dort`"), "{title}");
    }
    assert!(!says(&read("Rail links\n\nBern,Chur\nChur,Zug\n"), "joins"));
}

#[test]
fn header_words_are_known_in_any_case_and_several_languages() {
    let headers = [
        "SOURCE,TARGET",
        "Quelle,Ziel",
        "DÉPART,ARRIVÉE",
        "Van,Naar",
        "ОТКУДА,КУДА",
        "Node,Neighbour",
        "from_station,to_station",
    ];
    for header in headers {
        assert_eq!(spelled(&read(format!("{header}\nBern,Chur\n"))), "Bern-Chur", "{header}");
    }
    for title in ["Rail links\n\n", "Rail links\n"] {
        assert_eq!(spelled(&read(format!("{title}City,Neighbour\nBern,Chur\n"))), "Bern-Chur");
    }
    assert_eq!(spelled(&read(b"D\xe9part;Arriv\xe9e\nBern;Chur\n")), "Bern-Chur");
    assert_eq!(read("City A,City B\nCity C,City D\n").graph.edge_count(), 2);
}

#[test]
fn the_ends_are_the_leftmost_named_pair_and_never_row_names() {
    for text in [
        "node1,node2,start,end\nx,y,3,4\n",
        "from,to,source,target\nx,y,p,q\n",
        "id,focal,neighbor\n7,x,y\n",
        "\"\",\"Hier\",\"Dort\"\n\"1\",\"x\",\"y\"\n",
        ",0,1\n0,x,y\n",
        "\tu\tv\n0\tx\ty\n",
    ] {
        assert_eq!(spelled(&read(text)), "x-y", "{text:?}");
    }
}

#[test]
fn a_chosen_format_sets_the_separator() {
    for (format, text, graph) in [
        (Format::Tsv, "12 34\t56 78\n56 78\t9 10\n", "12 34-56 78 56 78-9 10"),
        (Format::Tsv, "a,b\n", "a,b"),
        (Format::Csv, "1 2 x,3 4\n", "1 2 x-3 4"),
        (Format::Csv, "a;b,c\n", "a;b-c"),
        (Format::Csv, "1;2;0,5\n", "1-2"),
        (Format::Csv, "1 2\n", "1 2"),
        (Format::EdgeList, "0,0 0,1\n", "0,0-0,1"),
        (Format::EdgeList, "1, 2\n", "1-2"),
    ] {
        let mut options = ReadOptions::default();
        options.format = Some(format);
        assert_eq!(spelled(&read_with(text, "in", &options).unwrap()), graph, "{format}");
    }
}

#[test]
fn comments_that_look_like_rows_are_counted() {
    let input = read("# a, b\nfrom,to\n#12 Main St,B\n# remark\n\"#1\",B\n%x,B\n");
    assert_eq!(spelled(&input), "#1-B");
    assert!(says(&input, "skipped 2 rows") && says(&input, "`#12 Main St,B` on line 3"));
    assert_eq!(read("1 2\n# two words\n2 3\n").notes, []);
}
