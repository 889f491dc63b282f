//! The scene of a visibility drawing. Columns are as wide as the names need, within a limit.

use super::fixed::Fixed;
use super::text::{FONT_SIZE, Label, ems, shortened};
use super::{Frame, INK, LONGEST_SIDE, Scene};
use crate::Drawing;
use crate::geometry::{Point, Rect};
use std::fmt::{self, Write};

const CELL: f64 = 42.0;
const WIDEST_CELL: f64 = 130.0;
/// The share of a square cell that a box leaves free on each side.
const INSET: f64 = 0.22;
/// The room beside a name in its box, both sides together.
const PADDING: f64 = 6.0;
const SMALLEST_FONT: f64 = 9.0;

pub(super) struct Boxes<'a> {
    boxes: &'a [[u32; 4]],
    cell: Point,
    inset: Point,
    frame: Frame,
    labels: Vec<Label>,
}

impl<'a> Boxes<'a> {
    pub(super) fn new(drawing: &Drawing, boxes: &'a [[u32; 4]], names: &[String]) -> Self {
        let grid = [drawing.width(), drawing.height()].map(f64::from);
        let mut cell = grid.map(|cells| CELL.min(LONGEST_SIDE / cells));
        if !names.is_empty() {
            cell = [CELL; 2];
        }
        let inset = cell.map(|side| INSET * side);
        for (&[x0, _, x1, _], name) in boxes.iter().zip(names) {
            let needed = (ems(name) * FONT_SIZE + PADDING + 2.0 * inset[0]) / f64::from(x1 - x0);
            cell[0] = cell[0].max(needed.ceil().min(WIDEST_CELL));
        }
        let all = [inset[0], inset[1] - grid[1] * cell[1], grid[0] * cell[0] - inset[0], -inset[1]];
        let finest = cell[0].min(cell[1]);
        let frame = Frame::around([all].into_iter(), finest, (finest / 4.0).min(1.3));
        let mut scene = Self { boxes, cell, inset, frame, labels: Vec::new() };
        scene.labels =
            names.iter().enumerate().filter_map(|(v, name)| scene.label(v, name)).collect();
        scene
    }

    /// A name that is too long for its box is turned if that helps, then made smaller, then cut.
    fn label(&self, v: usize, name: &str) -> Option<Label> {
        let [left, top, right, bottom] = self.rect(v);
        let (width, height) = (right - left - PADDING, bottom - top - PADDING);
        let upright = ems(name) * FONT_SIZE > width && height > width;
        let room = if upright { height } else { width };
        let text = shortened(name, room / SMALLEST_FONT)?;
        let center = [left.midpoint(right), top.midpoint(bottom)];
        Some(Label { upright, ..Label::new(&text, center, FONT_SIZE.min(room / ems(&text))) })
    }
}

impl Scene for Boxes<'_> {
    fn frame(&self) -> Frame {
        self.frame
    }

    fn segment(&self, ends: [u32; 2]) -> [Point; 2] {
        let [from, to] = ends.map(|v| self.rect(v as usize));
        let (left, right) = (from[0].max(to[0]), from[2].min(to[2]));
        if left < right {
            let ys = if from[1] < to[1] { [from[3], to[1]] } else { [from[1], to[3]] };
            return ys.map(|y| [left.midpoint(right), y]);
        }
        let y = from[3].min(to[3]) + self.inset[1] - self.cell[1] / 2.0;
        if from[0] < to[0] { [from[2], to[0]] } else { [from[0], to[2]] }.map(|x| [x, y])
    }

    fn rect(&self, v: usize) -> Rect {
        let [x0, y0, x1, y1] = self.boxes[v].map(f64::from);
        let ([width, height], [dx, dy]) = (self.cell, self.inset);
        [x0 * width + dx, dy - y1 * height, x1 * width - dx, -dy - y0 * height]
    }

    fn node_style(&self) -> String {
        format!(r##"fill="#eef1f5" stroke="{INK}" stroke-width="{:.3}""##, 0.8 * self.frame.stroke)
    }

    fn start_node(&self, out: &mut impl Write, v: usize) -> Result<&'static str, fmt::Error> {
        let [x, y, right, bottom] = self.rect(v);
        let [x, y, width, height] =
            [x, y, right - x, bottom - y].map(|value| Fixed(value, self.frame.decimals));
        write!(out, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}""#)?;
        Ok("rect")
    }

    fn labels(&self) -> &[Label] {
        &self.labels
    }
}
