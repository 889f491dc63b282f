//! The scene of a visibility drawing. Columns are as wide as the names need, within a limit.

use super::scene::{Frame, LONGEST_SIDE, Nodes, Scene};
use super::text::{FONT_SIZE, Label, Names, ems, shortened};
use crate::Drawing;
use crate::geometry::{Rect, center};

const CELL: f64 = 42.0;
const WIDEST_CELL: f64 = 130.0;
/// The share of a square cell that a box leaves free on each side.
const INSET: f64 = 0.22;
/// The room beside a name in its box, both sides together.
const PADDING: f64 = 6.0;
const SMALLEST_FONT: f64 = 9.0;

pub(super) fn scene(drawing: &Drawing, boxes: &[[u32; 4]], names: &Names) -> Scene {
    let grid = [drawing.width(), drawing.height()].map(f64::from);
    let mut cell = grid.map(|cells| CELL.min(LONGEST_SIDE / cells));
    if !names.is_empty() {
        cell = [CELL; 2];
    }
    let inset = cell.map(|side| INSET * side);
    for (&[x0, _, x1, _], (_, name)) in boxes.iter().zip(names) {
        let needed = (ems(name) * FONT_SIZE + PADDING + 2.0 * inset[0]) / f64::from(x1 - x0);
        cell[0] = cell[0].max(needed.ceil().min(WIDEST_CELL));
    }
    let all = [inset[0], inset[1] - grid[1] * cell[1], grid[0] * cell[0] - inset[0], -inset[1]];
    let finest = cell[0].min(cell[1]);
    let frame = Frame::around([all].into_iter(), finest, (finest / 4.0).min(1.3));
    let ([width, height], [dx, dy]) = (cell, inset);
    let rect = |[x0, y0, x1, y1]: Rect| {
        [x0 * width + dx, dy - y1 * height, x1 * width - dx, -dy - y0 * height]
    };
    let rects = Vec::from_iter(boxes.iter().map(|corners| rect(corners.map(f64::from))));
    let labels = names.iter().filter_map(|(v, name)| label(rects[*v], name)).collect();
    Scene { nodes: Nodes::Boxes { rects, row: height, inset: dy }, frame, labels }
}

/// A name that is too long for its box is turned if that helps, then made smaller, then cut.
fn label(rect @ [left, top, right, bottom]: Rect, name: &str) -> Option<Label> {
    let (width, height) = (right - left - PADDING, bottom - top - PADDING);
    let upright = ems(name) * FONT_SIZE > width && height > width;
    let room = if upright { height } else { width };
    let text = shortened(name, room / SMALLEST_FONT)?;
    Some(Label { upright, ..Label::new(&text, center(rect), FONT_SIZE.min(room / ems(&text))) })
}
