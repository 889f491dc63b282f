//! Draws the picture in architecture.md: a small graph, its orderly tree, and the T-code that the encoder
//! writes for it.
//!
//! ```text
//! cargo run -p planarpack-draw --example t_code -- docs/t-code.svg
//! ```

use planarpack_bits::{BitString, Encoded};
use planarpack_draw::{Coloring, Style, SvgOptions, draw_plane_from};
use planarpack_graph::Repeats;
use planarpack_orderly::orderly_forest;
use planarpack_plane::PlaneGraph;
use std::error::Error;
use std::fmt::Write;

const ROTATIONS: [&[u32]; 8] = [
    &[1, 2, 5, 7],
    &[0, 7, 3, 2],
    &[0, 1, 3, 4, 5],
    &[2, 1, 4],
    &[2, 3, 6],
    &[0, 2, 6, 7],
    &[5, 4, 7],
    &[0, 5, 6, 1],
];

const WIDTH: usize = 640;
/// The room for each symbol of the code.
const PITCH: usize = 18;
const TREE_COLOR: &str = "#d55e00";
const OTHER_COLOR: &str = "#6b717b";

/// A bracket, or a parenthesis with its node.
type Symbol = (char, Option<usize>);

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("give the path of the SVG file to write")?;
    let plane = PlaneGraph::from_rotations(ROTATIONS)?;
    let encoded = planarpack_scheme_orderly::encode(&plane, &Repeats::default());
    let tree = orderly_forest(&plane);
    assert_eq!(tree.preorder(), encoded.order, "the encoder uses this tree");

    let (numbers, mut graph) = (tree.preorder_numbers(), String::new());
    let options = SvgOptions::default().coloring(Coloring::Forest(&tree));
    draw_plane_from(&plane, Style::Straight, 0).write_svg(&mut graph, |v| numbers[v], &options)?;
    Ok(std::fs::write(path, picture(&graph, &symbols(&encoded)?)?)?)
}

/// S2 tells parentheses from brackets, and S1 which parentheses open. A bracket opens if the
/// parenthesis before it closes.
fn symbols(encoded: &Encoded) -> Result<Vec<Symbol>, Box<dyn Error>> {
    let sections = encoded.sections.view();
    let (s1, s2) = (BitString::open(&sections, "s1")?, BitString::open(&sections, "s2")?);
    let (mut parens, mut nodes, mut path) = (s1.iter(), 0.., Vec::new());
    let mut opened = true;
    let symbol = |is_paren: bool| {
        if !is_paren {
            return (if opened { ']' } else { '[' }, None);
        }
        opened = parens.next() == Some(true);
        if opened {
            path.extend(nodes.next());
            ('(', path.last().copied())
        } else {
            (')', path.pop())
        }
    };
    Ok(s2.iter().map(symbol).collect())
}

/// The graph above its code, on a white card that is legible on a dark page too.
fn picture(graph: &str, symbols: &[Symbol]) -> Result<String, Box<dyn Error>> {
    let (_, from_view_box) = graph.split_once("viewBox").ok_or("the drawing has no view box")?;
    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="430" viewBox="0 0 {WIDTH} 430">
<title>A planar graph, its orderly spanning tree and its T-code</title>
<rect x="0.5" y="0.5" width="{}" height="429" rx="10" fill="#fff" stroke="#d0d7de"/>
<svg x="10" y="10" width="{}" height="310" viewBox{from_view_box}<g text-anchor="middle" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#222">
"##,
        WIDTH - 1,
        WIDTH - 20
    );
    let first = (WIDTH + PITCH - PITCH * symbols.len()) / 2;
    for (&(symbol, node), x) in symbols.iter().zip((first..).step_by(PITCH)) {
        let color = if node.is_some() { TREE_COLOR } else { OTHER_COLOR };
        let style = format!(r#"font-size="24" font-weight="bold" fill="{color}""#);
        writeln!(svg, r#"<text x="{x}" y="352" {style}>{symbol}</text>"#)?;
        if let Some(node) = node {
            writeln!(svg, r#"<text x="{x}" y="375">{node}</text>"#)?;
        }
    }
    let key = [
        (3, TREE_COLOR, "( ) enter and leave a node of the tree"),
        (8, OTHER_COLOR, "[ ] are the two ends of any other edge"),
    ];
    for (elevenths, color, text) in key {
        let x = WIDTH * elevenths / 11;
        writeln!(svg, r#"<text x="{x}" y="410" font-size="14" fill="{color}">{text}</text>"#)?;
    }
    Ok(svg + "</g>\n</svg>\n")
}
