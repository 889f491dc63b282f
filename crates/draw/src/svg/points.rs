//! The scene of a straight-line drawing.
//!
//! Short names go inside discs, if the picture can be made large enough for the discs to stay clear
//! of each other and of passing edges. Otherwise nodes are dots, and each name takes the place
//! around its dot that crosses the fewest edges, among those that cover no dot and no other name.

use super::text::{FONT_SIZE, Label, ems, shortened};
use super::{Frame, INK, LONGEST_SIDE, MOST_LABELS, Point, Rect, Scene};
use crate::{Drawing, Edge};
use std::f64::consts::FRAC_1_SQRT_2 as DIAGONAL;
use std::fmt::{self, Write};

const SHORTEST_SIDE: f64 = 180.0;
const CELL: f64 = 36.0;
const DISC: f64 = 12.0;
const DOT: f64 = 4.0;
/// The least room between a node and an edge that passes it.
const GAP: f64 = 2.0;
const LONGEST_NAME_EMS: f64 = 24.0;

pub(super) struct Points {
    centers: Vec<Point>,
    radius: f64,
    has_discs: bool,
    frame: Frame,
    labels: Vec<Label>,
}

impl Points {
    pub(super) fn new(drawing: &Drawing, points: &[[u32; 2]], names: &[String]) -> Self {
        let n = points.len() as f64;
        let cells = f64::from(drawing.width().max(drawing.height()).max(1));
        let mut centers: Vec<Point> = points.iter().map(|&point| equilateral(point)).collect();
        let clearance =
            if points.len() <= MOST_LABELS { clearance(&centers, drawing.edges()) } else { 0.0 };
        let cell_for = |radius: f64| (radius + GAP) / clearance;
        let widest = names.iter().map(|name| ems(name)).reduce(f64::max);
        let has_discs =
            widest.is_some_and(|ems| ems <= 2.0) && cell_for(DISC) * cells <= LONGEST_SIDE;
        let radius = if has_discs { DISC } else { DOT.min(45.0 / n.sqrt()) };
        let roomy = CELL
            * if has_discs { 1.0 } else { widest.map_or(0.5, |ems| (ems / 4.0).clamp(0.7, 1.5)) };
        let cell = cell_for(radius).max(roomy).clamp(SHORTEST_SIDE / cells, LONGEST_SIDE / cells);
        centers.iter_mut().for_each(|center| *center = center.map(|value| value * cell));

        let labels = match widest.filter(|_| has_discs) {
            Some(ems) => {
                let size = FONT_SIZE.min(1.6 * DISC / ems);
                names.iter().zip(&centers).map(|(name, &at)| Label::new(name, at, size)).collect()
            }
            None => labels_beside(&centers, radius, drawing.edges(), names),
        };
        let rects =
            centers.iter().map(|&at| square(at, radius)).chain(labels.iter().map(Label::rect));
        let frame = Frame::around(rects, cell, (radius / 3.0).min(1.3));
        Self { centers, radius, has_discs, frame, labels }
    }
}

impl Scene for Points {
    fn frame(&self) -> Frame {
        self.frame
    }

    /// The line stops at the rims, so that an arrow shows.
    fn segment(&self, ends: [u32; 2]) -> [Point; 2] {
        let [from, to] = ends.map(|v| self.centers[v as usize]);
        let share = (self.radius / distance(from, to)).min(0.25 + 0.2 * f64::from(self.has_discs));
        [between(from, to, share), between(to, from, share)]
    }

    fn node_style(&self) -> String {
        match self.has_discs {
            true => format!(r##"fill="#fff" stroke="{INK}" stroke-width="{}""##, self.frame.stroke),
            false => format!(r#"fill="{INK}""#),
        }
    }

    fn start_node(&self, out: &mut impl Write, v: usize) -> Result<&'static str, fmt::Error> {
        let ([x, y], radius, decimals) = (self.centers[v], self.radius, self.frame.decimals);
        write!(out, r#"<circle cx="{x:.decimals$}" cy="{y:.decimals$}" r="{radius:.decimals$}""#)?;
        Ok("circle")
    }

    fn labels(&self) -> &[Label] {
        &self.labels
    }
}

/// Turns the y axis to point left, and the x axis 60° above it.
fn equilateral(point: [u32; 2]) -> Point {
    let [x, y] = point.map(f64::from);
    [-y - x / 2.0, -x * 0.75f64.sqrt()]
}

fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

fn between(a: Point, b: Point, share: f64) -> Point {
    [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]))
}

fn square([x, y]: Point, reach: f64) -> Rect {
    [x - reach, y - reach, x + reach, y + reach]
}

/// The least distance in cells from a node to an edge that passes it, or to the middle between it
/// and another node, which is at least a cell away.
fn clearance(centers: &[Point], edges: &[Edge]) -> f64 {
    let mut least = 0.5f64;
    for edge in edges {
        let [a, b] = edge.ends.map(|v| centers[v as usize]);
        for (_, &c) in (0..).zip(centers).filter(|(v, _)| !edge.ends.contains(v)) {
            let along = (c[0] - a[0]) * (b[0] - a[0]) + (c[1] - a[1]) * (b[1] - a[1]);
            let share = (along / distance(a, b).powi(2)).clamp(0.0, 1.0);
            least = least.min(distance(c, between(a, b, share)));
        }
    }
    least
}

fn labels_beside(centers: &[Point], radius: f64, edges: &[Edge], names: &[String]) -> Vec<Label> {
    const D: f64 = DIAGONAL;
    const DIRECTIONS: [Point; 8] =
        [[1.0, 0.0], [-1.0, 0.0], [0.0, -1.0], [0.0, 1.0], [D, -D], [-D, -D], [D, D], [-D, D]];
    let size = if names.len() <= 60 { FONT_SIZE } else { 0.8 * FONT_SIZE };
    let mut taken: Vec<Rect> =
        centers.iter().take(names.len()).map(|&at| square(at, radius)).collect();
    let mut labels = Vec::new();
    for (name, &dot) in names.iter().zip(centers) {
        let Some(text) = shortened(name, LONGEST_NAME_EMS) else { continue };
        let reach = [ems(&text) * size / 2.0, size / 2.0];
        let place = |direction: Point| {
            let offset = |toward: f64, reach| {
                toward * (radius + GAP) + reach * (toward / D).clamp(-1.0, 1.0)
            };
            let center = [0, 1].map(|axis| dot[axis] + offset(direction[axis], reach[axis]));
            Label { halo: true, ..Label::new(&text, center, size) }
        };
        let is_free = |&(_, rect): &(Label, Rect)| !taken.iter().any(|&other| overlap(rect, other));
        let crossings = |&(_, rect): &(Label, Rect)| {
            edges
                .iter()
                .filter(|edge| crosses(edge.ends.map(|v| centers[v as usize]), rect))
                .count()
        };
        let places = DIRECTIONS.into_iter().map(place).map(|label| {
            let rect = label.rect();
            (label, rect)
        });
        if let Some((label, rect)) = places.filter(is_free).min_by_key(crossings) {
            taken.push(rect);
            labels.push(label);
        }
    }
    labels
}

fn overlap(a: Rect, b: Rect) -> bool {
    a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]
}

/// Whether a segment meets a rectangle: their extents overlap, and it has corners on both sides.
fn crosses([a, b]: [Point; 2], rect: Rect) -> bool {
    let extent = [a[0].min(b[0]), a[1].min(b[1]), a[0].max(b[0]), a[1].max(b[1])];
    let is_left = |[x, y]: Point| (b[0] - a[0]) * (y - a[1]) > (b[1] - a[1]) * (x - a[0]);
    let [left, top, right, bottom] = rect;
    let corners = [[right, top], [left, bottom], [right, bottom]];
    overlap(extent, rect) && corners.into_iter().any(|at| is_left(at) != is_left([left, top]))
}
