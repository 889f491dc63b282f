//! The formats, with their names and extensions.

use crate::compression::Compression;
use std::path::Path;
use std::{fmt, str::FromStr};

/// A file format. It prints as, and parses from, its [`name`](Self::name).
///
/// ```
/// use planarpack_io::Format;
///
/// assert_eq!("gr".parse(), Ok(Format::Pace));
/// assert_eq!(Format::from_path("FLA.gr.xz"), Some(Format::Pace));
/// assert!(Format::Pace.can_write());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Two names per row. It is written with a space. Any separator is detected, but to choose this
    /// format means white space wherever that splits the rows.
    EdgeList,
    /// An edge list that is written with commas and a header. To choose it means commas, or
    /// semicolons where commas don't split the rows.
    Csv,
    /// An edge list that is written with tabs and a header. To choose it means tabs.
    Tsv,
    /// Rows of `id u v length`.
    Cedge,
    /// PACE `.gr`. It is read as [`Dimacs`](Self::Dimacs) is, and written with `p tw` and bare lines.
    Pace,
    /// DIMACS `.col` and `.gr`. It is written with `p edge` and `e` lines.
    Dimacs,
    /// METIS neighbour lists.
    Metis,
    /// Matrix Market, in coordinate form.
    MatrixMarket,
    /// The binary rotations of plantri and nauty.
    PlanarCode,
    /// The rotations of `plantri -a`.
    PlantriAscii,
    /// nauty's graph6. Its lines may be mixed with those of sparse6.
    Graph6,
    /// nauty's sparse6.
    Sparse6,
    /// The neighbour lists of the Edge Addition Planarity Suite.
    EdgeAddition,
    /// Object File Format meshes.
    Off,
    /// PLY meshes, text or binary.
    Ply,
    /// Wavefront OBJ meshes.
    Obj,
    /// STL meshes, text or binary.
    Stl,
    /// The spatial neighbour lists of GeoDa and PySAL.
    Gal,
    /// GraphML.
    GraphMl,
    /// The Graph Modelling Language.
    Gml,
    /// The DOT language of Graphviz.
    Dot,
    /// An adjacency matrix, bare or labelled, of 0 and 1 or of weights.
    AdjacencyMatrix,
    /// A node and its neighbours on each line, as networkx writes them, or with a colon between.
    AdjacencyList,
    /// What nauty's `listg` and `showg` print.
    Listg,
    /// A list of pairs, as Python, JSON, numpy and Sage print it.
    Pairs,
    /// The spatial weights of GeoDa and PySAL.
    Gwt,
    /// GeoJSON, which is written if the nodes have positions, and is not read.
    GeoJson,
    /// The streets of an OpenStreetMap extract in PBF.
    OsmPbf,
    /// The same in XML.
    OsmXml,
}

struct Spec {
    format: Format,
    /// The name, and then others that are accepted.
    names: &'static [&'static str],
    extensions: &'static [&'static str],
}

const GEOJSON: Spec =
    Spec { format: Format::GeoJson, names: &["geojson"], extensions: &["geojson"] };

macro_rules! specs {
    ($($format:ident $names:tt $extensions:tt;)*) => {
        const SPECS: &[Spec] =
            &[$(Spec { format: Format::$format, names: &$names, extensions: &$extensions },)* GEOJSON];

        impl Format {
            /// Every format that is read, which is all but [`GeoJson`](Self::GeoJson).
            pub const ALL: &[Format] = &[$(Self::$format),*];
        }
    };
}

specs! {
    EdgeList ["edgelist", "edges"] ["edges", "edgelist", "el"];
    Csv ["csv"] ["csv"];
    Tsv ["tsv"] ["tsv"];
    Ply ["ply"] ["ply"];
    Stl ["stl"] ["stl"];
    PlanarCode ["planar_code", "pc"] ["pc", "plc", "planar_code"];
    MatrixMarket ["mtx", "matrix-market"] ["mtx", "mm"];
    GraphMl ["graphml"] ["graphml"];
    Dot ["dot", "gv"] ["dot", "gv"];
    Gml ["gml"] ["gml"];
    Off ["off"] ["off", "coff"];
    Obj ["obj"] ["obj"];
    EdgeAddition ["edge-addition", "eaps-adjlist"] [];
    PlantriAscii ["plantri-ascii"] ["ascii"];
    Graph6 ["graph6", "g6"] ["g6", "graph6"];
    Sparse6 ["sparse6", "s6"] ["s6", "sparse6"];
    Dimacs ["dimacs", "col", "dimacs9-gr"] ["col", "dimacs", "clq"];
    Pace ["gr", "pace", "pace-gr"] ["gr"];
    Gal ["gal"] ["gal"];
    Cedge ["cedge"] ["cedge"];
    Metis ["metis"] ["graph", "metis", "mgraph"];
    AdjacencyMatrix ["matrix", "adjacency-matrix"] ["adjmat"];
    AdjacencyList ["adjlist", "adjacency-list"] ["adjlist"];
    Listg ["listg", "showg"] [];
    Pairs ["pairs"] [];
    Gwt ["gwt"] ["gwt", "kwt"];
    OsmPbf ["pbf", "osm-pbf"] ["pbf"];
    OsmXml ["osm", "osm-xml"] ["osm"];
}

impl Format {
    /// The name that it prints as and parses from.
    pub fn name(self) -> &'static str {
        self.spec().names[0]
    }

    /// The extensions of its files, without the dot.
    pub fn extensions(self) -> &'static [&'static str] {
        self.spec().extensions
    }

    /// Whether it is a format of meshes, which a [`Writer`](crate::Writer) takes with
    /// [`faces`](crate::Writer::faces).
    pub fn holds_faces(self) -> bool {
        matches!(self, Self::Off | Self::Ply | Self::Obj | Self::Stl)
    }

    /// The format that the extension of `path` names, in any case and before any of a
    /// [`Compression`]. `.txt` names none.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        Self::from_extension(&extension_of(path.as_ref()))
    }

    pub(crate) fn from_extension(extension: &str) -> Option<Self> {
        SPECS.iter().find(|spec| spec.extensions.contains(&extension)).map(|spec| spec.format)
    }

    fn spec(self) -> &'static Spec {
        SPECS.iter().find(|spec| spec.format == self).expect("the table has every format")
    }
}

/// The extension before any of a [`Compression`], in lower case. It is empty if there is none.
pub(crate) fn extension_of(path: &Path) -> String {
    let plain = Compression::from_path(path).and(path.file_stem()).map_or(path, Path::new);
    plain.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = UnknownOption;

    /// Ignores case, and takes `-` and `_` alike.
    fn from_str(name: &str) -> Result<Self, UnknownOption> {
        let plain = |name: &str| name.to_ascii_lowercase().replace(['-', '_'], "");
        let spec = SPECS.iter().find(|spec| spec.names.iter().any(|n| plain(n) == plain(name)));
        let all = || Vec::from_iter(SPECS.iter().map(|spec| spec.names[0])).join(", ");
        let unknown = || UnknownOption::new(&format!("one of {}", all()), name);
        spec.map(|spec| spec.format).ok_or_else(unknown)
    }
}

/// A string that names no [`Format`], [`Encoding`](crate::Encoding) or [`Header`](crate::Header),
/// or no [`Ends`](crate::Ends).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected {expected}, found `{found}`")]
pub struct UnknownOption {
    expected: String,
    found: String,
}

impl UnknownOption {
    pub(crate) fn new(expected: &str, found: &str) -> Self {
        Self { expected: expected.into(), found: found.into() }
    }
}
