//! Small files of every format, with their quirks, and the graph that each holds.

use planarpack_io::Format::{self, *};

const TWO_TRIANGLES: &str = "0-1 0-2 0-3 1-2 2-3";

const TEXTS: &[(Format, &str, &str)] = &[
    (EdgeList, "# roads\n1 2\n\n2 3 0.5\n% more\n7\n", "1-2 2-3 7"),
    (EdgeList, "\"a b\" c\nc \"say \"\"hi\"\"\"\n", "a b-c c-say \"hi\""),
    (EdgeList, "Roads;;\n;;\nFrom;To;km\nBern;\"Chur; GR\";1,5\nZug;;\n", "Bern-Chur; GR Zug"),
    (EdgeList, "% sym\n2 3 3\n1 2\n2 3\n", "1-2 2-3"),
    (EdgeList, "%MatrixMarket matrix coordinate pattern\n0 1\n1 2\n", "0-1 1-2"),
    (
        Cedge,
        "0 0 1 .5\n1 1 2 .5\n2 2 3 .5\n3 3 4 .5\n4 4 5 .5\n5 5 6 .5\n6 6 7 .5\n7 7 0 .5\n",
        "0-1 0-7 1-2 2-3 3-4 4-5 5-6 6-7",
    ),
    (Pace, "c a path\np tw 4 2\n1 2\nc between\n2 3\n", "1-2 2-3 4"),
    (Pace, "p 3 1\n3 1\n", "1-3 2"),
    (Pace, "c no counts are given\n1 3\n", "1-3 2"),
    (Dimacs, "p edge 3 2\nn 1 7\ne 1 2\ne 2 1\n", "1-2 1-2 3"),
    (Dimacs, "p 0 3 5\na 1 2 9\na 2 1 9\na 1 2 4\na 3 2 1\na 3 3 1\n", "1-2 1-2 2-3 3-3"),
    (Dimacs, "a 1 2 9\na 2 1 9\na 4 2 1\n", "1-2 2-4 3"),
    (Metis, "% comment\n4 2\n3\n\n% here too\n1 4\n3\n", "1-3 2 3-4"),
    (Metis, "3 1\n2\n1\n\n", "1-2 3"),
    (Metis, "3 2 111 2\n1 5 5 2 7\n1 5 5 1 7 3 8\n1 5 5 2 8\n", "1-2 2-3"),
    (Metis, "3 2 1\n2 7\n1 7 3 8\n2 8\n", "1-2 2-3"),
    (
        MatrixMarket,
        "%%MatrixMarket matrix coordinate real general\n%\n3 3 3\n1 2 1\n2 1 -1e3\n3 3 1\n",
        "1-2 3-3",
    ),
    (
        MatrixMarket,
        "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n2 1\n",
        "1-2 1-2 3",
    ),
    (MatrixMarket, "%%MatrixMarket\n2 2 1\n1 2\n", "1-2"),
    (PlantriAscii, "4 bcd,adc,abd,acb\n", "a-b a-c a-d b-c b-d c-d"),
    // The examples of nauty's description of its formats.
    (Graph6, ">>graph6<<DQc\n", "0-2 0-4 1-3 3-4"),
    (Graph6, "DQc\n", "0-2 0-4 1-3 3-4"),
    (Sparse6, ":Fa@x^\n", "0-1 0-2 1-2 3 4 5-6"),
    (EdgeAddition, "N=3\n1: 2 0\n2: 1 0\n3: 0\n", "1-2 3"),
    (EdgeAddition, "N=3\n0: 2 -1\n1: -1\n2: 0 -1\n", "0-2 1"),
    (
        Off,
        "# c\nCOFF\n4 2 0\n\n0 0 0 1 1 1\n1 0 0#red\n1 1 0\n0 1 0\n3 0 1 2 9 9 9\n3 0 3 2\n",
        TWO_TRIANGLES,
    ),
    (Off, "OFF4 1 0\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n4 0 1 2 3\n", "0-1 0-3 1-2 2-3"),
    (
        Ply,
        "ply\nformat ascii 1.0\nMade by a scanner\nelement vertex 5\nproperty float x\n\
        element face 2\nproperty uchar flags\nproperty list uchar int vertex_index\nelement edge 2\n\
        property int vertex1\nproperty int vertex2\nend_header\n0\n1\n2.5\n3\n4\n7 3 0 1 2\n7 3 0 2 3\n1 0\n3 4\n",
        "0-1 0-2 0-3 1-2 2-3 3-4",
    ),
    (
        Ply,
        "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nelement tristrips 1\n\
        property list int int vertex_indices\nend_header\n0\n1\n2\n3\n5 1 0 2 3 -1\n",
        TWO_TRIANGLES,
    ),
    (
        Obj,
        "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvn 0 0 1\nf 1/1/1 2//1 \\\n -1\nv 1 1 1\nv 2 2 2\nl 1 2 4\n",
        "1-2 1-3 2-3 2-4 5",
    ),
    (Obj, "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nf 1 1 3 # flat\n", "1-1 1-2 1-3 1-3 2-3"),
    (
        Stl,
        "solid s\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 1 1 0\nendloop\nendfacet\n\
        facet normal 0 0 1\nouter loop\nvertex -0 0 0\nvertex 1.0 1e0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid s\n",
        TWO_TRIANGLES,
    ),
    (Gal, "3\n10 1\n30\n20 0\n\n30 1\n10\n", "10-30 20"),
    (Gal, "0 3 towns NAME\nZug 0\nBern 1\nChur\nChur 1\nBern\n", "Bern-Chur Zug"),
    (
        GraphMl,
        "<?xml version=\"1.0\"?>\n<graphml><key id=\"k\"/><graph edgedefault=\"directed\">\n\
        <edge source=\"a&amp;b\" target=\"c\"/><edge source=\"c\" target=\"a&amp;b\"/>\n\
        <node id=\"a&amp;b\"><data key=\"k\"><node id=\"no\"/></data></node>\n\
        <node id=\"c\"><graph edgedefault=\"undirected\"><node id=\"d\"/><node id=\"e\"/>\n\
        <edge source=\"d\" target=\"c\"/><edge source=\"c\" target=\"d\"/></graph></node></graph></graphml>\n",
        "a&b-c c-d c-d e",
    ),
    (
        Gml,
        "Creator \"x\"\n# note\ngraph [ directed 1\nnode [ id 1 label \"a ] b\" graphics [ id 9 ] ]\n\
        node [ id -2 ] node [id 3]\nedge [ source 1 target -2 ] edge [ target 1 source -2 ] ]\n",
        "-2-1 3",
    ),
    (
        Dot,
        "/* c */ digraph \"G\" {\n rankdir=LR; node [shape=box]\n a:p:n -> b -> \"a\" [label=<<b>x</b>>] // c\n\
        # line\n \"c\" + \"d\" -> {e; subgraph s {f -> g}} -> -1.5\n h }\n",
        "-1.5-e -1.5-f -1.5-g a-b cd-e cd-f cd-g f-g h",
    ),
    (
        OsmXml,
        "<osm>\n<node id='1' lat='1.5' lon='2'/><node id='-2' lat='1' lon='2'/>\n<way id='1'><nd ref='1'/><nd ref='-2'/>\n<tag k='highway' v='a'/><tag k='oneway' v='1'/></way></osm>",
        "-2-1",
    ),
    (Pace, "p tw 3 2\n1 2\n0 1\n", "0-1 1-2"),
    (Pace, "c from zero, no counts\n0 2\n", "0-2 1"),
    (Dimacs, "c no m\np edge 3\nd 2 L2\ne 2 1\ne 1 0\n", "0-1 1-2"),
    (Dimacs, "a 2 1 5\na 1 0 5\n", "0-1 1-2"),
    (EdgeAddition, "N=2\n0: 1 -7\n1: 0 -7\n", "0-1"),
    (
        Stl,
        "solid a b facet normal -1.#IND 0 0 outer loop vertex 0 0 0 vertex 1 0 0\n\
        vertex 0 1 0 endloop endfacet endsolid a b\n",
        "0-1 0-2 1-2",
    ),
    (
        Ply,
        "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nelement edge 1\n\
        property int crease\nproperty int v0\nproperty int v1\nend_header\n0\n1\n2\n1 0 2\n",
        "0-2 1",
    ),
    (
        Ply,
        "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nelement edge 1\n\
        property list uchar int vertex_indices\nend_header\n0\n1\n2\n3 1 0 2\n",
        "0-1 0-2",
    ),
    (
        GraphMl,
        "<graphml><graph><node id='a'/>\n<edge source='a' target='b'/></graph></graphml>",
        "a-b",
    ),
    (Gml, "graph [ edge [ source \"&uuml;&#228;\"\ntarget \"a&amp;b&c\" ] ]", "a&b&c-üä"),
    (
        Dot,
        "graph { subgraph s { a } { subgraph s { b } } subgraph t { subgraph s { c } }\n\
        subgraph t { subgraph s { d } -- e [w=1e-5, font=Times-Roman] } f -- subgraph s { } }",
        "a-f b c-e d-e",
    ),
    (AdjacencyMatrix, "0 1 1 1\n1 0 1 0\n1 1 0 1\n1 0 1 0\n", TWO_TRIANGLES),
    (AdjacencyMatrix, "4\n0111\n0010\n0001\n0000\n", TWO_TRIANGLES),
    (AdjacencyMatrix, "0,2.5,7,1e3\n2.5,0,3,inf\n7,3,0,-1\n1e3,inf,-1,0\n", TWO_TRIANGLES),
    (AdjacencyMatrix, "Towns\n\nkm;a;b;c\nc;;2,5;\na;;;\nb;;;2,5\n", "a b-c"),
    (AdjacencyMatrix, "  a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n", "a-b b-c"),
    (AdjacencyMatrix, "a,b,c\nFalse,True,False\nTrue,False,False\nFalse,False,False\n", "a-b c"),
    (AdjacencyMatrix, "a\t0\t1\t1\nb\t1\t0\t0\nc\t1\t0\t0\n", "a-b a-c"),
    (AdjacencyMatrix, "\"\",\"V1\",\"V2\"\n\"1\",0,1\n\"2\",1,0\n", "1-2"),
    (AdjacencyList, "0 1 2 3\n1 2\n2 3\n3\n", TWO_TRIANGLES),
    (AdjacencyList, "Links,,\n,,\na,b,c\nb,a,c\nc,a,b\n", "a-b a-c b-c"),
    (AdjacencyList, "#save.py\n# GMT Sun Dec 20 2026\n# \n0 1 1\n1\n", "0-1 0-1"),
    (AdjacencyList, "0: 1 2 3\n2: 0 1 3\n", TWO_TRIANGLES),
    (
        AdjacencyList,
        "St Gallen: Chur, Zug\nChur: St Gallen\nSion:\n",
        "Chur-St Gallen Sion St Gallen-Zug",
    ),
    (
        Listg,
        "\nGraph 1, order 4.\n  0 : 1 2\n   3;\n  1 : 0 2;\n  2 : 0 1 3;\n  3 : 0 2;\n",
        TWO_TRIANGLES,
    ),
    (Listg, "3\n  1 : 2;\n  2 : ;\n  3 : ;\n", "1-2 3"),
    (Listg, "Graph 1, order 4.\n4 5\n0 1  0 2  0 3\n1 2  2 3\n", TWO_TRIANGLES),
    (Listg, "Graph 1, order 3.\n010\n100\n000\n", "0-1 2"),
    (Pairs, "[(0, 1), (0, 2), (0, 3),\n (1, 2), (2, 3)]\n", TWO_TRIANGLES),
    (Pairs, "[[\"a\\u00fc\", \"b\\\"\"],\n[\"b\\\"\", \"\\ud83d\\ude00\"]]", "aü-b\" b\"-😀"),
    (Pairs, "[(0, 1, None), (1, 2, None)]\n", "0-1 1-2"),
    (Pairs, "e = EdgeDataView([('a', 'b', {'w': [1, ')']}), ('b', 'c', {})])\n", "a-b b-c"),
    (Pairs, "array([[0., 1.],\n       [1., 2.]], dtype=float32)\n", "0-1 1-2"),
    (Pairs, "[[0 1]\n [1 2]]\n", "0-1 1-2"),
    (Pairs, "(np.int64(0), np.int64(1))\n(1, 2)\n", "0-1 1-2"),
    (Pairs, "{((0, 0), (0, 1)), ((0, 1), (1,1))}\n", "(0, 0)-(0, 1) (0, 1)-(1, 1)"),
    (Gwt, "0 3 map NAME\na b 0.5\nb a 0.5\nb c 1e-3\n", "a-b b-c"),
    (
        Dot,
        "strict graph { a -- b; b -- a; subgraph s { c } subgraph s { d } -- e; x, y -- z }",
        "a-b c-e d-e x-z y-z",
    ),
];

pub(crate) fn texts() -> impl Iterator<Item = (Format, &'static str, &'static str)> {
    TEXTS.iter().copied()
}

fn ply(order: &str, word: fn(u32) -> [u8; 4]) -> Vec<u8> {
    let mut bytes = format!(
        "ply\r\nformat binary_{order}_endian 1.0\r\nelement vertex 4\r\nproperty float x\r\n\
         element face 2\r\nproperty list uchar int vertex_indices\r\nend_header\r\n"
    )
    .into_bytes();
    bytes.extend([0x0a0a_0a0a; 4].into_iter().flat_map(word));
    for face in [[0, 1, 2], [0, 2, 3]] {
        bytes.extend([3].into_iter().chain(face.into_iter().flat_map(word)));
    }
    bytes
}

fn stl() -> Vec<u8> {
    let mut bytes = format!("{:80}\x02\0\0\0", "solid, but binary").into_bytes();
    for corners in [[0, 0, 0, 1, 0, 0, 1, 1, 0], [0, 0, 0, 1, 1, 0, 0, 1, 0u8]] {
        let numbers = [0; 3].into_iter().chain(corners).flat_map(|x| f32::from(x).to_le_bytes());
        bytes.extend(numbers.chain([0; 2]));
    }
    bytes
}

pub(crate) fn binaries() -> Vec<(Format, Vec<u8>, &'static str)> {
    let path = [3, 2, 0, 1, 3, 0, 2, 0];
    let code = |header: &str, entries: &[u8]| {
        (PlanarCode, [header.as_bytes(), entries].concat(), "1-2 2-3")
    };
    let wide = |entry: fn(u16) -> [u8; 2]| {
        Vec::from_iter([0].into_iter().chain(path.into_iter().flat_map(|e| entry(e.into()))))
    };
    vec![
        code(">>planar_code<<", &path),
        code("", &path),
        code(">>planar_code le<<", &path),
        code(">>planar_code le<<", &wide(u16::to_le_bytes)),
        code(">>planar_code be<<", &wide(u16::to_be_bytes)),
        code(">>planar_code<<", &wide(u16::to_le_bytes)),
        code(">>planar_code<<", &wide(u16::to_be_bytes)),
        code("", &wide(u16::to_be_bytes)),
        (Ply, ply("little", u32::to_le_bytes), TWO_TRIANGLES),
        (Ply, ply("big", u32::to_be_bytes), TWO_TRIANGLES),
        (Stl, stl(), TWO_TRIANGLES),
    ]
}

pub(crate) fn all() -> impl Iterator<Item = (Format, Vec<u8>, &'static str)> {
    // The example town of the command line, as osmium writes it without compression.
    let town = include_bytes!("../data/town.osm.pbf").to_vec();
    let arcs =
        "1-2 1-2 1-4 1-4 10-11 10-9 11-9 2-3 2-3 3-6 3-6 4-5 4-7 4-7 5-6 6-9 6-9 7-8 7-8 8-9 8-9";
    texts()
        .map(|(format, text, graph)| (format, text.into(), graph))
        .chain(binaries())
        .chain([(OsmPbf, town, arcs)])
}

pub(crate) const COMPRESSED: [&[u8]; 4] = [
    include_bytes!("../data/path.gr.gz"),
    include_bytes!("../data/path.gr.xz"),
    include_bytes!("../data/path.gr.zst"),
    include_bytes!("../data/path.gr.bz2"),
];
