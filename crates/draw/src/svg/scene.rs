//! A drawing in pixels, with y going down.

use super::fixed::Fixed;
use super::text::{INK, Label};
use crate::geometry::{Point, Rect, between, distance, square};
use std::fmt::{self, Write};

/// Above this many nodes, names would not be legible, and are tooltips only.
pub(super) const MOST_LABELS: usize = 1000;
/// Above this many, an even drawing or a map has just its edges, as one path, which a browser opens quickly.
pub(super) const MOST_DOTS: usize = 5000;
/// The longest side in pixels that a drawing is stretched to.
pub(super) const LONGEST_SIDE: f64 = 1400.0;
/// Okabe and Ito's vermilion, blue and green, which colour-blind readers can tell apart.
pub(super) const TREE_COLORS: [&str; 3] = ["#d55e00", "#0072b2", "#009e73"];
const MARGIN: f64 = 12.0;
/// The radius of a node that has its name inside.
pub(super) const DISC: f64 = 12.0;

pub(super) struct Scene {
    pub(super) nodes: Nodes,
    pub(super) frame: Frame,
    pub(super) labels: Vec<Label>,
}

pub(super) enum Nodes {
    Points {
        centers: Vec<Point>,
        radius: f64,
    },
    /// Each is `inset` above the bottom of its lowest row, which is `row` high.
    Boxes {
        rects: Vec<Rect>,
        row: f64,
        inset: f64,
    },
}

impl Scene {
    /// The line that shows an edge, from the first end to the second. It stops at the rims, so that an
    /// arrow shows.
    pub(super) fn segment(&self, ends: [u32; 2]) -> [Point; 2] {
        match &self.nodes {
            Nodes::Points { centers, radius } => {
                let [from, to] = ends.map(|v| centers[v as usize]);
                let share = (radius / distance(from, to).max(f64::MIN_POSITIVE)).min(0.5);
                [between(from, to, share), between(to, from, share)]
            }
            Nodes::Boxes { rects, row, inset } => {
                let [from, to] = ends.map(|v| rects[v as usize]);
                let (left, right) = (from[0].max(to[0]), from[2].min(to[2]));
                if left < right {
                    let ys = if from[1] < to[1] { [from[3], to[1]] } else { [from[1], to[3]] };
                    return ys.map(|y| [left.midpoint(right), y]);
                }
                let y = from[3].min(to[3]) + inset - row / 2.0;
                if from[0] < to[0] { [from[2], to[0]] } else { [from[0], to[2]] }.map(|x| [x, y])
            }
        }
    }

    /// The room that a node takes.
    pub(super) fn rect(&self, v: usize) -> Rect {
        match &self.nodes {
            Nodes::Points { centers, radius } => square(centers[v], *radius),
            Nodes::Boxes { rects, .. } => rects[v],
        }
    }

    /// The attributes that all nodes share.
    pub(super) fn node_style(&self) -> String {
        let (fill, stroke) = match self.nodes {
            Nodes::Points { radius: DISC, .. } => ("#fff", self.frame.stroke.to_string()),
            Nodes::Points { .. } => return format!(r#"fill="{INK}""#),
            Nodes::Boxes { .. } => ("#eef1f5", format!("{:.3}", 0.8 * self.frame.stroke)),
        };
        format!(r#"fill="{fill}" stroke="{INK}" stroke-width="{stroke}""#)
    }

    /// Writes a node's start tag up to its `>`, and gives the name of the element.
    pub(super) fn start_node(&self, out: &mut impl Write, v: usize) -> Result<&str, fmt::Error> {
        let fixed = |value| Fixed(value, self.frame.decimals);
        if let Nodes::Points { centers, radius } = &self.nodes {
            let ([x, y], radius) = (centers[v].map(fixed), fixed(*radius));
            return write!(out, r#"<circle cx="{x}" cy="{y}" r="{radius}""#).map(|()| "circle");
        }
        let [x, y, right, bottom] = self.rect(v);
        let [x, y, width, height] = [x, y, right - x, bottom - y].map(fixed);
        write!(out, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}""#).map(|()| "rect")
    }
}

#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// What holds all that is drawn.
    bounds: Rect,
    /// The width of a plain edge.
    pub(super) stroke: f64,
    /// How many decimals keep the cells of the grid apart.
    pub(super) decimals: usize,
}

impl Frame {
    /// The frame around some rectangles, on a grid whose cells are `cell` pixels.
    pub(super) fn around(rects: impl Iterator<Item = Rect>, cell: f64, stroke: f64) -> Self {
        let union =
            |a: Rect, b: Rect| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])];
        let decimals = (2.0 - cell.log10()).ceil().max(1.0) as usize;
        Self { bounds: rects.reduce(union).unwrap_or_default(), stroke, decimals }
    }

    pub(super) fn view_box(self) -> [i64; 4] {
        let [left, top, right, bottom] = self.bounds;
        let [x, y] = [left, top].map(|low| (low - MARGIN).floor() as i64);
        [x, y, (right + MARGIN).ceil() as i64 - x, (bottom + MARGIN).ceil() as i64 - y]
    }
}
