//! Many edges as one path, and the edges and nodes that stand out.

use super::fixed::Fixed;
use super::scene::{Frame, Scene, TREE_COLORS};
use crate::Edge;
use crate::geometry::{Point, center};
use std::fmt::{self, Write};

/// Okabe and Ito's orange.
const MARK: &str = "#e69f00";

/// Renderers limit the length of an attribute, so a path has at most this many lines.
const MOST_LINES: usize = 20_000;

/// Writes lines as paths. Each step is relative to the last, and rounded so that no error adds up.
pub(super) fn write_path(
    out: &mut impl Write,
    lines: impl Iterator<Item = [Point; 2]>,
    decimals: usize,
    attributes: &str,
) -> fmt::Result {
    let scale = 10f64.powi(decimals as i32);
    let mut lines =
        lines.map(|line| line.map(|end| end.map(|value| (value * scale).round()))).peekable();
    while lines.peek().is_some() {
        write!(
            out,
            r#"<path fill="none" stroke-linecap="round" stroke-linejoin="round"{attributes} d="M0 0"#
        )?;
        let mut pen = [0.0; 2];
        for (index, [from, to]) in lines.by_ref().take(MOST_LINES).enumerate() {
            let [from, to] = if to == pen { [to, from] } else { [from, to] };
            for (command, end) in
                [('m', from), ('l', to)].into_iter().skip(usize::from(index > 0 && from == pen))
            {
                let [x, y] = [0, 1].map(|axis| Fixed((end[axis] - pen[axis]) / scale, decimals));
                write!(out, "{command}{x} {y}")?;
                pen = end;
            }
        }
        writeln!(out, r#""/>"#)?;
    }
    Ok(())
}

pub(super) fn write_left_out(out: &mut impl Write, scene: &Scene, edges: &[Edge]) -> fmt::Result {
    let (Frame { stroke, decimals, .. }, color) = (scene.frame, TREE_COLORS[1]);
    let [width, dash] = [1.3, 4.0].map(|times| times * stroke);
    let attributes = format!(
        r#" class="left-out" stroke="{color}" stroke-width="{width:.2}" stroke-dasharray="{dash:.2}""#
    );
    let lines = edges.iter().filter(|edge| edge.left_out).map(|edge| scene.segment(edge.ends));
    write_path(out, lines, decimals, &attributes)
}

/// The marks lie under all else, as those of a highlighter pen do.
pub(super) fn write_marks(
    out: &mut impl Write,
    scene: &Scene,
    edges: &[[u32; 2]],
    nodes: &[u32],
) -> fmt::Result {
    let middle = |v: u32| center(scene.rect(v as usize));
    let attributes = format!(r#" class="marked" stroke="{MARK}" stroke-width="6""#);
    write_path(out, edges.iter().map(|ends| ends.map(middle)), scene.frame.decimals, &attributes)?;
    for &v in nodes {
        let ([x, y], [_, _, right, _]) = (middle(v), scene.rect(v as usize));
        let (radius, color) = (right - x + 6.0, TREE_COLORS[0]);
        writeln!(
            out,
            r#"<circle class="marked" cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="{color}"/>"#
        )?;
    }
    Ok(())
}
