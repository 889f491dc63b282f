//! The formats, and the table that ties each to its code.

use crate::detect::Sample;
use crate::error::Result;
use crate::formats::*;
use crate::reader::Context;
use crate::writer::{Job, Written};
use crate::{Compression, Input, UnknownOption};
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
}

#[derive(Clone, Copy)]
pub(crate) enum Parser {
    /// A file is one graph.
    One(fn(&mut Context) -> Result<Input>),
    /// Each call gives the next graph.
    Many(fn(&mut Context) -> Result<Option<Input>>),
}

pub(crate) struct Spec {
    pub(crate) format: Format,
    /// The name, and then others that are accepted.
    names: &'static [&'static str],
    extensions: &'static [&'static str],
    pub(crate) sniff: fn(&Sample) -> bool,
    pub(crate) parser: Parser,
    pub(crate) write: Option<fn(&mut Job) -> Written>,
}

macro_rules! specs {
    ($($format:ident $names:tt $extensions:tt $sniff:expr, $parser:ident($read:path), $write:expr;)*) => {
        pub(crate) const SPECS: &[Spec] = &[$(Spec {
            format: Format::$format,
            names: &$names,
            extensions: &$extensions,
            sniff: $sniff,
            parser: Parser::$parser($read),
            write: $write,
        }),*];

        impl Format {
            /// Every format.
            pub const ALL: &[Format] = &[$(Self::$format),*];
        }
    };
}

/// For a format that another's `sniff` or the fallback finds.
fn never(_: &Sample) -> bool {
    false
}

// Detection tries the formats in this order, so those with the clearest marks come first.
specs! {
    EdgeList ["edgelist", "edges"] ["edges", "edgelist", "el"] never, One(edge_list::read), Some(edge_list::write);
    Csv ["csv"] ["csv"] never, One(edge_list::read), Some(edge_list::write_csv);
    Tsv ["tsv"] ["tsv"] never, One(edge_list::read), Some(edge_list::write_tsv);
    Ply ["ply"] ["ply"] ply::sniff, One(ply::read), None;
    Stl ["stl"] ["stl"] stl::sniff, One(stl::read), None;
    PlanarCode ["planar_code", "pc"] ["pc", "plc", "planar_code"] planar_code::sniff, Many(planar_code::read), Some(planar_code::write);
    MatrixMarket ["mtx", "matrix-market"] ["mtx", "mm"] matrix_market::sniff, One(matrix_market::read), Some(matrix_market::write);
    GraphMl ["graphml"] ["graphml"] graphml::sniff, Many(graphml::read), Some(graphml::write);
    Dot ["dot", "gv"] ["dot", "gv"] dot::sniff, Many(dot::read), Some(dot::write);
    Gml ["gml"] ["gml"] gml::sniff, Many(gml::read), None;
    Off ["off"] ["off", "coff"] off::sniff, One(off::read), None;
    Obj ["obj"] ["obj"] obj::sniff, One(obj::read), None;
    EdgeAddition ["edge-addition", "eaps-adjlist"] [] edge_addition::sniff, One(edge_addition::read), None;
    PlantriAscii ["plantri-ascii"] ["ascii"] plantri_ascii::sniff, Many(plantri_ascii::read), None;
    Graph6 ["graph6", "g6"] ["g6", "graph6"] graph6::sniff, Many(graph6::read), Some(graph6::write);
    Sparse6 ["sparse6", "s6"] ["s6", "sparse6"] graph6::sniff_sparse, Many(graph6::read), Some(graph6::write_sparse);
    Dimacs ["dimacs", "col", "dimacs9-gr"] ["col", "dimacs", "clq"] dimacs::sniff, One(dimacs::read), Some(dimacs::write);
    Pace ["gr", "pace", "pace-gr"] ["gr"] dimacs::sniff_pace, One(dimacs::read), Some(dimacs::write_pace);
    Gal ["gal"] ["gal"] gal::sniff, One(gal::read), None;
    Cedge ["cedge"] ["cedge"] edge_list::sniff_cedge, One(edge_list::read_cedge), None;
    Metis ["metis"] ["graph", "metis", "mgraph"] metis::sniff, One(metis::read), Some(metis::write);
}

impl Format {
    /// The name that `--format` takes.
    pub fn name(self) -> &'static str {
        self.spec().names[0]
    }

    /// The extensions of its files, without the dot.
    pub fn extensions(self) -> &'static [&'static str] {
        self.spec().extensions
    }

    /// The format that the extension of `path` names, in any case and before any of a
    /// [`Compression`]. `.txt` names none.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let mut path = path.as_ref();
        if Compression::from_path(path).is_some() {
            path = Path::new(path.file_stem()?);
        }
        let extension = path.extension()?;
        Self::ALL
            .iter()
            .copied()
            .find(|f| f.extensions().iter().any(|e| extension.eq_ignore_ascii_case(e)))
    }

    /// Whether a [`Writer`](crate::Writer) takes it.
    pub fn can_write(self) -> bool {
        self.spec().write.is_some()
    }

    pub(crate) fn spec(self) -> &'static Spec {
        SPECS.iter().find(|spec| spec.format == self).expect("the table has every format")
    }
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
        spec.map(|spec| spec.format).ok_or_else(|| UnknownOption {
            expected: format!(
                "one of {}",
                Vec::from_iter(Self::ALL.iter().copied().map(Self::name)).join(", ")
            ),
            found: name.into(),
        })
    }
}
