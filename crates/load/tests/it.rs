//! From a file to a packed graph and back, through the public API.

use planarpack_load::io::{Fact, PlaneGraphError, Setting, WriteError};
use planarpack_load::{EmbeddingFrom, Error, Export, Format, Keep, Kept, PackOptions, Plan};
use planarpack_load::{ReadOptions, Scheme, Source, pack_file, read_nodes};
use std::path::PathBuf;

const SQUARE: &str = "from,to,km\na,b,1\nb,c,2\nc,d,3\nd,a,4\na,c,5\n";
const CORNERS: &str = "id,x,y\na,0,0\nb,3,0\nc,3,4\nd,0,4\n";
const MESH: &str = "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n";

struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn put(&self, name: &str, content: &str) -> PathBuf {
        std::fs::write(self.0.path().join(name), content).unwrap();
        self.0.path().join(name)
    }

    fn options(&self, keep: Keep, nodes: Option<&str>) -> ReadOptions {
        let mut read = ReadOptions::default();
        read.keep = keep;
        read.nodes = nodes.map(|table| read_nodes(self.put("nodes.csv", table), &read).unwrap());
        read
    }

    fn plan<'a>(&self, text: &str, read: &ReadOptions, options: &PackOptions<'a>) -> Plan<'a> {
        self.try_plan(text, read, options).unwrap()
    }

    fn try_plan<'a>(
        &self,
        text: &str,
        read: &ReadOptions,
        options: &PackOptions<'a>,
    ) -> Result<Plan<'a>, Error> {
        let bytes = std::io::Cursor::new(text.to_owned());
        Plan::new(Source::from_reader(bytes, "in", read)?.one_graph(None)?, options)
    }
}

#[test]
fn a_plan_says_what_is_kept_and_where_the_embedding_comes_from() {
    use {EmbeddingFrom::*, Kept::*};
    let (folder, plain) = (Folder::new(), PackOptions::new());
    let (multi, keeping) = (plain.multi(true), plain.keep_embedding(true));
    for (text, keep, nodes, options, wanted) in [
        (SQUARE, Keep::Nothing, None, plain, (SimpleGraph, PlanarityTest)),
        (SQUARE, Keep::Nothing, None, multi, (Multigraph, PlanarityTest)),
        (SQUARE, Keep::All, Some(CORNERS), plain, (Rows, PlanarityTest)),
        (SQUARE, Keep::All, Some(CORNERS), keeping, (Rows, Positions)),
        (MESH, Keep::Nothing, None, plain, (SimpleGraph, Input)),
        (MESH, Keep::All, None, keeping, (Mesh, Faces)),
    ] {
        let plan = folder.plan(text, &folder.options(keep, nodes), &options);
        assert_eq!((plan.kept(), plan.embedding()), wanted);
        let graph = plan.pack().unwrap().packed.into_graph().unwrap();
        assert_eq!(graph.mesh_face_count().is_some(), wanted.0 == Mesh);
        assert_eq!(graph.edge_column::<i64>("km").is_ok(), wanted.0 == Rows);
    }
}

#[test]
fn pack_file_keeps_lengths_or_says_why_not() {
    let (folder, options) = (Folder::new(), PackOptions::new().lengths(true));
    let path = folder.put("square.csv", SQUARE);
    let (packed, _) =
        pack_file(&path, &folder.options(Keep::Nothing, Some(CORNERS)), &options).unwrap();
    let graph = packed.graph().unwrap();
    assert_eq!(graph.edge_column::<f64>("length").unwrap().iter().flatten().sum::<f64>(), 19.0);
    assert!(matches!(pack_file(&path, &ReadOptions::default(), &options), Err(Error::NoPositions)));

    let (_, notes) =
        pack_file(&path, &ReadOptions::default(), &PackOptions::new().directed(true)).unwrap();
    assert!(notes.iter().any(|note| note.contains("replace those given")), "{notes:?}");
    assert!(notes.iter().all(|note| note.contains("square.csv") && !note.contains("--")));
}

#[test]
fn errors_keep_their_types() {
    let (folder, read, plain) = (Folder::new(), ReadOptions::default(), PackOptions::new());
    let hub = "ü".repeat(40);
    for (name, shown) in [("hub", "hub".into()), (&*hub, "ü".repeat(7) + "…" + &"ü".repeat(10))]
    {
        let bowtie = "a b\nb X\nX a\nX c\nc d\nd X\n".replace('X', name);
        let refusal = folder.plan(&bowtie, &read, &plain.scheme(Scheme::Triconnected)).pack();
        let Err(Error::Inapplicable(why)) = refusal else { panic!("{refusal:?}") };
        assert_eq!(why.alternative, Scheme::Orderly);
        assert!(why.to_string().contains(&format!(" {shown} disconnects")), "{why}");
    }

    let crossed = folder.options(Keep::Nothing, Some("id,x,y\na,0,0\nb,1,1\nc,1,0\nd,0,1\n"));
    let refusal = folder.try_plan(SQUARE, &crossed, &plain.keep_embedding(true));
    assert!(matches!(refusal, Err(Error::Embedding(PlaneGraphError::Crossing(_)))));

    let miles = folder.options(Keep::Named(vec!["miles".into()]), None);
    assert_eq!(
        folder.try_plan(SQUARE, &miles, &plain).unwrap_err().remedies()[0].setting,
        Setting::Keep
    );
}

#[test]
fn an_outcome_has_its_notes_its_map_and_its_edge_ids() {
    let (folder, read) = (Folder::new(), ReadOptions::default());
    let plan = folder.plan("a b\nb a\nb b\nb c\n", &read, &PackOptions::new().edge_ids(true));
    let outcome = plan.renumber(true).pack().unwrap();
    let note = outcome.notes.last().unwrap();
    assert_eq!(note.fact(), Some(&Fact::Merged { repeats: 1, loops: 1 }));
    assert!(note.file().unwrap().ends_with("in") && note.remedies()[0].setting == Setting::Multi);

    let (graph, mut map, mut ids) = (outcome.packed.graph().unwrap(), Vec::new(), Vec::new());
    assert!(!graph.names().are_stored() && outcome.write_map(&mut map).unwrap().is_empty());
    outcome.write_edge_ids(&mut ids).unwrap();
    let [map, ids] = [map, ids].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(ids.lines().count(), 2);
    for line in ids.lines() {
        let (u, v) = graph.endpoints(line[4..].parse().unwrap());
        let [u, v] = [u, v].map(|v| map.lines().nth(v).unwrap());
        assert!([format!("{u} {v}"), format!("{v} {u}")].contains(&line[..3].into()), "{line}");
    }
    let unasked = folder.plan("a b\n", &read, &PackOptions::new()).pack().unwrap();
    assert!(unasked.write_edge_ids(Vec::new()).is_err());
}

#[test]
fn an_export_writes_the_rows_and_the_nodes_and_notes_what_it_leaves_out() {
    let folder = Folder::new();
    let read = folder.options(Keep::All, Some(CORNERS));
    let graph = folder
        .plan(SQUARE, &read, &PackOptions::new())
        .pack()
        .unwrap()
        .packed
        .into_graph()
        .unwrap();
    let rows = |text: &[u8]| {
        let mut rows =
            Vec::from_iter(str::from_utf8(text).unwrap().lines().skip(1).map(String::from));
        rows.sort();
        rows
    };
    let (export, mut edges, mut nodes) = (Export::new(&graph).unwrap(), Vec::new(), Vec::new());
    let notes = export.write(Format::Csv, std::io::sink()).unwrap();
    assert_eq!(notes[0].remedies()[0].setting, Setting::Data);
    export.write_nodes(Format::Csv, &mut nodes).unwrap();
    let refusal = export.write(Format::Ply, std::io::sink());
    assert!(matches!(refusal, Err(Error::Write(WriteError::ReadOnly(Format::Ply)))));
    let notes = export.data(true).write(Format::Csv, &mut edges).unwrap();
    assert_eq!(notes[0].remedies()[0].setting, Setting::NodeTable);
    assert_eq!([rows(&edges), rows(&nodes)], [SQUARE, CORNERS].map(|text| rows(text.as_bytes())));
}
