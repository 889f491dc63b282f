//! Small valid files for the fuzzer to start from.

use anyhow::Result;
use planarpack::{Columns, Error, Graph, NodeNames, PackOptions, Packed, Scheme, Values};
use planarpack_families::{Family, with_repeats};
use planarpack_io::{Format, Writer};

use crate::verify::{Rows, meshes};

/// Files that no writer makes: formats without one, and what people put around the edges.
const SAMPLES: &[(Format, &[u8])] = &[
    (Format::Csv, b"Roads\r\n\r\nFrom;To;km\r\nZ\xfcrich;\"St. \"\"G\"\"\";1,5\r\n# end\r\n"),
    (Format::Tsv, b"\xff\xfea\0\t\0b\0\n\0b\0\t\0c\0\n\0"),
    (Format::Cedge, b"0 0 1 0.25\n1 1 2 1.5\n2 2 0 0.75\n"),
    (Format::Dimacs, b"c roads\np sp 3 3\na 1 2 7\na 2 1 7\na 2 3 1\n"),
    (Format::Metis, b"% weights\n3 2 011 2\n1 1 2 5\n1 1 1 5 3 6\n1 1 2 6\n"),
    (Format::PlantriAscii, b"4 bcd,adc,abd,acb\n3 bc,ca,ab\n"),
    (Format::EdgeAddition, b"N=3\n1: 2 3 0\n2: 1 3 0\n3: 1 2 0\n"),
    (Format::Off, b"OFF\n# square\n4 2 0\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n3 0 1 2\n3 0 2 3\n"),
    (Format::Obj, b"v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nf 1/1/1 2//1 -2\nl 3 4 2\n"),
    (Format::Obj, b"v 0 0 0 1 0 0\nv 1.5 0 0\nv 0 1 2\nvn 0 0 1\nf 1//1 2//1 3//-1\n"),
    (Format::Off, b"STCNOFF\n1 1 0\n0 1 2 0 0 1 9 9 9 0.5 0.5\n3 0 0 0 1 1 1\n"),
    (Format::Csv, b"id,from_stop,to_stop,km\n1,7,8.0,2\n2,8,9.0,3\n"),
    (Format::AdjacencyMatrix, b"0 1 1\n1 0 2.5\n1 2.5 0\n"),
    (Format::AdjacencyMatrix, b"Towns\n,a,b,c\nb,1,,\na,,1,1\nc,1,,\n"),
    (Format::AdjacencyList, b"# lists\n0 1 2 3\n1 2\n2 3\n3\n"),
    (Format::AdjacencyList, b"a: b, \"c d\"\nb: a;\n"),
    (Format::Listg, b"Graph 1, order 3.\n 0 : 1\n 2;\n 1 : 0;\n 2 : 0;\n2\n2 1\n0 1\n2\n01\n10\n"),
    (Format::Pairs, b"e = EdgeView([(0, 'a\\u00fc', {'w': [1]}), (np.int64(1), 2.0, {})])\n"),
    (Format::Pairs, b"[((0, 0), (0, 1), 5), ((0, 1), (1, 1), None)]"),
    (Format::Gwt, b"0 3 map id\na b 0.5\nb a 0.5\nb c 1\n"),
    (
        Format::GraphMl,
        b"<graphml><key id='k' attr.name='label'/><graph><node id='a'><data key='k'>x&amp;y</data>\
          </node></graph></graphml>",
    ),
    (
        Format::GraphMl,
        b"<graphml><key id='w' for='edge' attr.name='km' attr.type='double'><default>1</default>\
          </key><graph edgedefault='directed'><edge source='a' target='b'><data key='w'>2.5</data>\
          </edge><edge id='e' source='b' target='c' directed='false'/><node id='a'/><node id='b'/>\
          <node id='c'/></graph></graphml>",
    ),
    (Format::Csv, b"from,to,km,name\na,b,1e-3,\"x,y\"\nb,a,NA,'=1\na,a,-2.50,007\n"),
    (Format::EdgeList, b"0 1 {'weight': 2.5, 'kind': 'a b'}\n1 2 {}\n"),
    (
        Format::MatrixMarket,
        b"%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 .5\n2 1 3\n",
    ),
    (Format::OsmXml, include_bytes!("../../../crates/cli/examples/town.osm")),
    (Format::OsmPbf, include_bytes!("../../../crates/io/tests/data/town.osm.pbf")),
    (Format::Gal, b"0 3 map id\na 2\nb c\nb 1\na\nc 1\na\n"),
    (
        Format::Gml,
        b"graph [ directed 1 node [ id 1 label \"a &amp; b\" ] node [ id 2 ]\n\
          edge [ source 1 target 2 graphics [ w 1.5 ] ] ]\n",
    ),
    (
        Format::Dot,
        b"/* c */ strict digraph g { node [shape=box]; a:n -> {b \"c\" + \"d\"} -> <<i>e</i>>\n\
          subgraph s { 1.5 -> a [w=2] } }\n",
    ),
    (
        Format::Ply,
        b"ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nelement face 1\n\
          property list uchar int vertex_indices\nend_header\n0\n1\n2\n3 0 1 2\n",
    ),
    (
        Format::Ply,
        b"ply\nformat binary_big_endian 1.0\nelement vertex 3\nproperty uchar x\nelement face 1\n\
          property list uchar short vertex_index\nend_header\n\0\x01\x02\x03\0\0\0\x01\0\x02",
    ),
    (
        Format::Stl,
        b"solid s\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\n\
          endloop\nendfacet\nendsolid s\n",
    ),
];

/// Graphs of these sizes, without and with repeats and loops, each with the next kind of names.
fn graphs(sizes: &[usize]) -> Result<Vec<(Graph, Option<NodeNames>)>> {
    use Family::*;
    let mut all = Vec::new();
    for family in [Sphere, Voronoi, Wheel, Roads, Components, Torus] {
        for &n in sizes {
            let simple = family.generate(n, 1)?;
            for graph in [with_repeats(&simple, 1 + n / 8, 3, 1)?, simple] {
                let texts: Vec<String> = (0..n).map(|v| format!("node {v}")).collect();
                let names = match all.len() % 5 {
                    0 => Some(NodeNames::Dense { first: 1, count: n }),
                    1 => Some(NodeNames::Sparse((0..n as u64).map(|v| v * v * 977).collect())),
                    2 => Some(NodeNames::Text(texts.iter().map(String::as_str).collect())),
                    _ => None,
                };
                all.push((graph, names));
            }
        }
    }
    Ok(all)
}

/// Graphs whose integers and strings are many and orderly enough for the forms that use locality.
fn graphs_with_local_names() -> Result<[(Graph, Option<NodeNames>); 2]> {
    let graph = Family::Nested.generate(1500, 1)?;
    let ids = NodeNames::Sparse((0..1500).map(|v| ((v % 2) << 60) + v).collect());
    let texts = NodeNames::Text((0..1500).map(|v| format!("{v:05}")).collect());
    Ok([(graph.clone(), Some(ids)), (graph, Some(texts))])
}

/// A file in the short layout, with text as tokens and a track of each predictor.
fn with_tracks(nodes: usize) -> Result<Packed, Error> {
    let graph = Graph::from_edges((1..nodes).flat_map(|v| [(v - 1, v), (v / 9 * 8 / 9, v)]))?;
    let streets = (0..graph.edge_count()).map(|edge| format!("Bahnhofstrasse {}", edge / 3));
    let of_edges = Columns::new().with("street", streets);
    let of_nodes = Columns::new()
        .with("x", (0..nodes).map(|v| (v % 17 > 0).then_some((v as f32).sqrt())))
        .with("y", (0..nodes).map(|v| v * v));
    let names =
        NodeNames::Text((0..nodes).map(|v| format!("junction {v:03} of the town")).collect());
    let options =
        PackOptions::new().scheme(Scheme::Pieces).small(true).piece_nodes(40).directed(true);
    planarpack::pack(graph, &options.names(&names).node_data(&of_nodes).edge_data(&of_edges))
}

/// The largest size spans several blocks of each index.
pub(super) fn packed(scheme: Scheme) -> Result<Vec<Vec<u8>>> {
    let mut outcomes = Vec::new();
    for (graph, names) in graphs(&[6, 40, 400])?.into_iter().chain(graphs_with_local_names()?) {
        let options = PackOptions::new().scheme(scheme).multi(true).piece_nodes(16);
        let options = names.as_ref().map_or(options, |names| options.names(names));
        outcomes.push(planarpack::pack(graph, &options));
    }
    for (index, (graph, names)) in graphs(&[7, 150])?.into_iter().enumerate() {
        outcomes.push(Rows::made_up(&graph, index % 3 > 0)?.pack(scheme, names.as_ref()));
    }
    for (_, vertices, faces) in meshes::made_up(3)?.into_iter().chain(meshes::made_up(7)?) {
        let xs = Values::from_iter(0..vertices.node_count() as u32).on_grid(0.1, 0.7);
        let columns = Columns::from_iter(xs.map(|xs| ("x", xs)));
        let options = PackOptions::new().scheme(scheme).node_data(&columns);
        outcomes.push(planarpack::pack_mesh(vertices, faces, &options));
    }
    if scheme == Scheme::Pieces {
        outcomes.extend([30, 200].map(with_tracks));
    }
    outcomes.retain(|outcome| !matches!(outcome, Err(Error::Inapplicable(_))));
    outcomes.into_iter().map(|outcome| Ok(outcome?.bytes)).collect()
}

/// Files that the reader of `format` takes, or files of every format.
pub(super) fn readable(format: Option<Format>) -> Result<Vec<Vec<u8>>> {
    let wanted = |of: Format| format.is_none_or(|format| format == super::reader_of(of));
    let samples = SAMPLES.iter().filter(|(of, _)| wanted(*of));
    let mut files: Vec<Vec<u8>> = samples.map(|(_, bytes)| bytes.to_vec()).collect();
    files.extend(wanted(Format::Stl).then(binary_stl));
    for (graph, names) in graphs(&[9])? {
        for format in Format::ALL.iter().copied().filter(|&of| of.can_write() && wanted(of)) {
            let mut writer = Writer::new(format, graph.node_count());
            if let Some(names) = &names {
                writer = writer.names(|v| names.get(v));
            }
            let edges = graph.edges().iter().map(|&[u, v]| (u as usize, v as usize));
            let mut file = Vec::new();
            // A format refuses what it can't hold, and gets its seeds from the other graphs.
            files.extend(writer.write(edges, &mut file).is_ok().then_some(file));
        }
    }
    Ok(files)
}

/// A header, a count of one, a normal, three corners and two bytes of attributes.
fn binary_stl() -> Vec<u8> {
    let numbers = (0..12u8).flat_map(|number| f32::from(number).to_le_bytes());
    [0; 80].into_iter().chain(1u32.to_le_bytes()).chain(numbers).chain([0; 2]).collect()
}

#[cfg(test)]
mod tests {
    use super::super::Run;
    use super::*;
    use planarpack_io::{ReadOptions, Reader};

    #[test]
    fn every_scheme_has_seeds_with_local_names_data_and_faces() -> Result<()> {
        for &scheme in Scheme::ALL {
            let seeds = packed(scheme)?;
            let with_feature =
                |bit: u8| seeds.iter().filter(|seed| seed[12] & 1 << bit > 0).count();
            assert!((0..3).all(|bit| with_feature(bit) >= 2), "{scheme}");
        }
        Ok(())
    }

    #[test]
    fn every_run_has_seeds_and_every_seed_opens() -> Result<()> {
        for run in Run::all() {
            let seeds = run.seeds()?;
            assert!(!seeds.is_empty(), "{run:?}");
            for seed in &seeds {
                let mut options = ReadOptions::default();
                match run {
                    Run::Packed(_) => planarpack::PackedFile::from_bytes(seed)?.verify()?,
                    Run::Reader(format) => {
                        options.format = Some(format);
                        Reader::new(&seed[..], "seed", &options)?.pick(1)?;
                    }
                    Run::Detect => {}
                }
            }
        }
        Ok(())
    }
}
