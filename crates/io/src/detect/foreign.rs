//! Formats that are not read, and must not be taken for one that is.

use crate::error::{Fault, Result, unsupported};
use crate::format::Format;
use crate::remedy::Setting;
use crate::text::sample::Sample;
use crate::text::scan::{Words, first_words, is_integer, is_number};

/// Formats by the bytes that they start with.
const MAGIC: &[(&[u8], &str)] = &[
    (b"PK\x03\x04", "a zip archive or a workbook"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook"),
    (b"7z\xbc\xaf", "a 7z archive"),
    (b"PAR1\x15", "a Parquet file"),
    (b"ARROW1\0", "an Arrow or Feather file"),
    (b"ORC\n", "an ORC file"),
    (b"<stata_dta>", "a Stata file"),
    (b"$FL2", "an SPSS file"),
    (b"RDX2\n", "R data"),
    (b"RDX3\n", "R data"),
    (b"X\n\0\0\0", "R data"),
    (b"MATLAB 5.0", "a MATLAB file"),
    (b"MATLAB 7.3", "a MATLAB file"),
    (b"\x93NUMPY", "a numpy array"),
    (b"\x80\x04\x95", "a Python pickle"),
    (b"\x80\x05\x95", "a Python pickle"),
    (b"ccopy_reg\n", "a Python pickle"),
    (b"\x89HDF", "an HDF5 file"),
    (b"SQLite format 3\0", "an SQLite database"),
    (b"\0\0\x27\x0a\0\0\0\0", "a shapefile"),
    (b"glTF\x02\0", "a glTF model"),
    (b"%PDF-", "a PDF document"),
    (b">>edge_code", "edge_code"),
    (b">>multi_code", "multi_code"),
    (b"# vtk DataFile", "a VTK mesh"),
];

/// Formats of text by how their first line starts, in any case.
const OPENINGS: &[(&str, &str)] = &[
    ("*vertices", "a Pajek network"),
    ("*network", "a Pajek network"),
    ("leda.graph", "a LEDA graph"),
    ("$meshformat", "a Gmsh mesh"),
    ("meshversionformatted", "a Medit mesh"),
    ("nodedef>", "a GDF graph"),
    ("@nodes", "a LEMON graph"),
    ("(tlp ", "a Tulip graph"),
    ("dl n=", "a UCINET DL network"),
    ("dl n =", "a UCINET DL network"),
    ("33d32945 stp", "a SteinLib graph"),
    ("<compressed sparse", "a printed scipy matrix"),
    ("\\documentclass", "LaTeX"),
    ("\\begin{", "LaTeX"),
    ("county name|", "a census county adjacency file"),
];

/// Formats that have no mark, and look like edge lists.
const EXTENSIONS: &[(&str, &str)] = &[
    ("lgl", "an LGL graph"),
    ("opl", "OpenStreetMap in OPL"),
    ("tgf", "a TGF graph"),
    ("ele", "a mesh of Triangle or TetGen"),
    ("node", "a mesh of Triangle or TetGen"),
    ("poly", "a mesh of Triangle or TetGen"),
];

fn refusal(what: &str) -> Fault {
    unsupported(format!(
        "the file is {what}, which is not supported; convert it to an edge list or CSV"
    ))
}

/// Refuses a format whose mark is clearer than those of the formats that are read.
pub(super) fn refuse_marked(sample: &Sample) -> Result<()> {
    let (bytes, first) = (sample.bytes, sample.first(b"#%"));
    let starts = |mark: &str| {
        first.get(..mark.len()).is_some_and(|s| s.eq_ignore_ascii_case(mark.as_bytes()))
    };
    let magic = MAGIC.iter().find(|(magic, _)| bytes.starts_with(magic)).map(|found| found.1);
    let opening = OPENINGS.iter().find(|(mark, _)| starts(mark)).map(|found| found.1);
    let is_tar = bytes.get(257..263).is_some_and(|s| matches!(s, b"ustar\0" | b"ustar "));
    let other = match (bytes, first_words(sample.first(b"c#%"))) {
        ([104..=115, 1 | 2, 1, 0, ..], _) => Some("a Stata file"),
        (_, [b"p", b"cnf" | b"wcnf", n]) if is_integer(n) => Some("a DIMACS formula"),
        (_, [b"p", b"hs" | b"htd", n]) if is_integer(n) => Some("a PACE hypergraph"),
        (_, [b"IGRAPH", _, n]) if is_integer(n) || sample.contains(" --") => {
            Some("igraph's printed summary")
        }
        (_, [[b'n' | b'w', id @ ..], [b'v', ..], b"dV" | b"dD"]) if is_integer(id) => {
            Some("OpenStreetMap in OPL")
        }
        (_, [b"p", b"aux", b"sp"]) => Some("a DIMACS list of coordinates or queries"),
        (_, [b"s", b"td", n]) if is_integer(n) => Some("a PACE tree decomposition"),
        _ if is_tar && sample.has_zero_byte() => Some("a tar archive"),
        _ => None,
    };
    magic.or(opening).or(other).map_or(Ok(()), |what| Err(refusal(what)))
}

/// Refuses what else is known, once no format with a mark has claimed the file.
pub(super) fn refuse_unclaimed(sample: &Sample) -> Result<()> {
    let text = sample.bytes.trim_ascii_start();
    let starts = |marks: &[&str]| marks.iter().any(|mark| text.starts_with(mark.as_bytes()));
    let has_line = |line: &str| sample.lines().any(|other| other == line.as_bytes());
    let is_json = matches!(text, [b'{' | b'[', rest @ ..]
        if matches!(rest.trim_ascii_start(), [b'"' | b'{' | b'[', ..]));
    let controls = sample.bytes.iter().filter(|byte| matches!(byte, 1..=8 | 14..=25)).count();
    let by_extension = EXTENSIONS.iter().find(|(extension, _)| *extension == sample.extension);
    let is_census =
        || sample.first(b"").split(|&b| b == b'\t').count() == 4 && sample.contains("\n\t\t\"");
    let has_tags = || sample.contains("</") || sample.contains("/>\n<") && sample.contains("=\"");
    let is_xml = starts(&["<?xml", "<!"]) || starts(&["<"]) && has_tags();
    let is_binary = sample.has_zero_byte() || controls > 8 && 32 * controls > sample.bytes.len();
    let is_wide = || sample.content(b"#").any(|line| Words(line).count() > 2);
    Err(refusal(match sample.hint {
        _ if is_json && sample.contains("\"Topology\"") => "TopoJSON",
        _ if is_json => "JSON other than a list of pairs",
        _ if starts(&["{"]) && sample.first(b"").contains(&b':') => "a printed dictionary",
        _ if starts(&["\""]) && is_census() => "a census county adjacency file",
        Some(Format::GraphMl) if is_xml => return Ok(()),
        _ if is_xml && sample.contains("<VTKFile") => "a VTK mesh",
        _ if is_xml => "XML or HTML, but not GraphML or OpenStreetMap",
        Some(Format::PlanarCode | Format::Stl | Format::OsmPbf) if is_binary => return Ok(()),
        _ if is_binary => {
            let unknown = unsupported("the file is binary, but in no known format");
            return Err(unknown.offering(Setting::Format(None), "names one"));
        }
        _ if let Some((_, what)) = by_extension => what,
        _ if sample.extension == "sif" && is_wide() => "a SIF network",
        _ if has_line("EDGE_DATA_SECTION") || has_line("NODE_COORD_SECTION") => "a TSPLIB problem",
        _ if is_multiline(sample) => "a multiline adjacency list of networkx",
        _ if is_lgl(sample) => "an LGL graph",
        _ if is_tgf(sample) => "a TGF graph",
        _ => return Ok(()),
    }))
}

/// A line `node count`, and then one `neighbour {data}` for each.
fn is_multiline(sample: &Sample) -> bool {
    let mut lines =
        sample.content(b"#").map(|line| line.split(|byte| b" \t,".contains(byte)).nth(1));
    let is_count = |second: &Option<&[u8]>| second.is_some_and(is_integer);
    lines.next().is_some_and(|second| is_count(&second))
        && matches!(lines.find(|second| !is_count(second)), Some(Some([b'{', ..])))
}

/// Lines `# node`, each above its neighbours, which may have weights.
fn is_lgl(sample: &Sample) -> bool {
    let (mut heads, mut rows) = (Vec::new(), Vec::new());
    for line in sample.content(b"") {
        match first_words(line) {
            [b"#", head, b""] if !head.is_empty() => heads.push(head),
            _ if heads.is_empty() => return false,
            [name, weight, b""] if weight.is_empty() || is_number(weight) => rows.push(name),
            _ => return false,
        }
    }
    let are_alike = |name| heads.iter().take(8).any(|head| is_number(head) == is_number(name));
    heads.len() > 1 && !rows.is_empty() && rows.into_iter().all(are_alike)
}

/// Lines `id label`, a `#`, and the edges between those ids.
fn is_tgf(sample: &Sample) -> bool {
    let mut lines = sample.content(b"");
    let nodes = lines.by_ref().take_while(|&line| line != b"#");
    let nodes = Vec::from_iter(nodes.map(|line| Words(line).word()));
    let ids: hashbrown::HashSet<&[u8]> = nodes.iter().copied().collect();
    let is_edge = |line| first_words::<2>(line).iter().all(|end| ids.contains(end));
    let mut edges = lines.peekable();
    let has_edges = edges.peek().is_some() && edges.all(is_edge);
    nodes.len() > 1 && ids.len() == nodes.len() && has_edges
}
