//! The scene of a straight-line drawing.
//!
//! Short names go inside discs, if the picture can be made large enough for the discs to stay clear
//! of each other and of passing edges. Otherwise nodes are dots, and each name takes the place
//! around its dot that crosses the fewest edges, among those that cover no dot and no other name.
//! The picture grows, up to a limit, until every name has such a place.

use super::scene::{DISC, Frame, LONGEST_SIDE, MOST_DOTS, MOST_LABELS, Nodes, Scene};
use super::text::{FONT_SIZE, Label, Names, ems, shortened};
use crate::geometry::{Point, Rect, clearance, crosses, distance, equilateral, overlap, square};
use crate::{Drawing, Edge};
use std::f64::consts::FRAC_1_SQRT_2 as DIAGONAL;

const SHORTEST_SIDE: f64 = 180.0;
/// The narrowest cell that shows an edge and its arrow between two discs.
const DISC_CELL: f64 = 40.0;
/// The side of a square for each node of an even drawing or a map.
const NODE_ROOM: f64 = 80.0;
const DOT: f64 = 4.0;
/// The least room between a node and an edge that passes it.
const GAP: f64 = 2.0;
const LONGEST_NAME_EMS: f64 = 24.0;

pub(super) fn sheared(drawing: &Drawing, points: &[[u32; 2]], names: &Names) -> Scene {
    let grid: Vec<Point> = points.iter().map(|&point| equilateral(point)).collect();
    let cells = f64::from(drawing.width().max(drawing.height()).max(1));
    let n = points.len() as f64;
    let clearance =
        if points.len() <= MOST_LABELS { clearance(&grid, drawing.edges()) } else { 0.0 };
    let side_for = |radius: f64| cells * (radius + GAP) / clearance;
    // A larger picture would have its names shrunk to nothing on a page.
    let usual_side = (SHORTEST_SIDE * (n / 3.0).sqrt()).clamp(SHORTEST_SIDE, LONGEST_SIDE);

    if fit_discs(names, points.len()) && side_for(DISC).max(DISC_CELL * cells) <= 1.8 * usual_side {
        let cell = (side_for(DISC).max(usual_side) / cells).max(DISC_CELL);
        return with_discs(scaled(&grid, cell), names, cell);
    }
    let dot = DOT.min(45.0 / n.sqrt());
    let side = side_for(dot).clamp(usual_side, LONGEST_SIDE.min(1.4 * usual_side));
    with_dots(drawing.edges(), names, side, |side| {
        let cell = side / cells;
        (scaled(&grid, cell), (clearance * cell - GAP).clamp(0.7 * dot, dot), cell)
    })
}

/// The scene of an even drawing or a map, with the names of some nodes.
pub(super) fn upright(drawing: &Drawing, points: &[[u32; 2]], names: &Names) -> Scene {
    let (n, edges) = (points.len(), drawing.edges());
    let cells = f64::from(drawing.width().max(drawing.height()).max(1));
    // Here the longer side is 1.
    let grid =
        Vec::from_iter(points.iter().map(|&[x, y]| [f64::from(x) / cells, -f64::from(y) / cells]));
    let usual_side = (NODE_ROOM * (n as f64).sqrt()).clamp(SHORTEST_SIDE, LONGEST_SIDE);
    if fit_discs(names, n) {
        let pairs = grid
            .iter()
            .enumerate()
            .flat_map(|(v, &a)| grid[..v].iter().map(move |&b| distance(a, b)));
        let plane = Vec::from_iter(edges.iter().copied().filter(|edge| !edge.left_out));
        let side =
            (3.0 * DISC / pairs.fold(1.0, f64::min)).max((DISC + GAP) / clearance(&grid, &plane));
        if side <= 1.5 * usual_side {
            return with_discs(scaled(&grid, side.max(usual_side)), names, 10.0);
        }
    }
    let radius = if n > MOST_DOTS { 0.0 } else { DOT.min(60.0 / (n as f64).sqrt()) };
    // Two decimals let a reader zoom in on a crowded picture.
    let cell = if n > MOST_LABELS { 1.0 } else { 10.0 };
    let mut scene = with_dots(edges, names, usual_side, |side| (scaled(&grid, side), radius, cell));
    scene.frame.stroke = (100.0 / (n as f64).sqrt()).clamp(0.25, 1.3);
    scene
}

fn fit_discs(names: &Names, node_count: usize) -> bool {
    names.len() == node_count.max(1) && names.iter().all(|(_, name)| ems(name) <= 2.0)
}

fn with_discs(centers: Vec<Point>, names: &Names, cell: f64) -> Scene {
    let size = names.iter().map(|(_, name)| 1.6 * DISC / ems(name)).fold(FONT_SIZE, f64::min);
    let labels = names.iter().map(|(v, name)| Label::new(name, centers[*v], size)).collect();
    framed(labels, centers, DISC, cell)
}

/// It grows from `side` until all names have a place. `at` gives the centers, the radius and the cell.
fn with_dots(
    edges: &[Edge],
    names: &Names,
    mut side: f64,
    at: impl Fn(f64) -> (Vec<Point>, f64, f64),
) -> Scene {
    loop {
        let (centers, radius, cell) = at(side);
        let labels = labels_beside(&centers, radius, edges, names);
        if labels.len() == names.len() || side >= LONGEST_SIDE {
            return framed(labels, centers, radius, cell);
        }
        side = LONGEST_SIDE.min(1.25 * side);
    }
}

fn framed(labels: Vec<Label>, centers: Vec<Point>, radius: f64, cell: f64) -> Scene {
    let rects = centers.iter().map(|&at| square(at, radius)).chain(labels.iter().map(Label::rect));
    let frame = Frame::around(rects, cell, (radius / 2.5).min(1.3));
    Scene { nodes: Nodes::Points { centers, radius }, frame, labels }
}

fn scaled(grid: &[Point], cell: f64) -> Vec<Point> {
    grid.iter().map(|point| point.map(|value| value * cell)).collect()
}

fn labels_beside(centers: &[Point], radius: f64, edges: &[Edge], names: &Names) -> Vec<Label> {
    const D: f64 = DIAGONAL;
    const DIRECTIONS: [Point; 8] =
        [[1.0, 0.0], [-1.0, 0.0], [0.0, -1.0], [0.0, 1.0], [D, -D], [-D, -D], [D, D], [-D, D]];
    let size = if centers.len() <= 60 { FONT_SIZE } else { 0.8 * FONT_SIZE };
    let dots = if names.is_empty() || radius == 0.0 { &[] } else { centers };
    let mut taken = Vec::from_iter(dots.iter().map(|&at| square(at, radius)));
    let mut labels = Vec::new();
    for (dot, name) in names.iter().map(|(v, name)| (centers[*v], name)) {
        let Some(text) = shortened(name, LONGEST_NAME_EMS) else { continue };
        let reach = [ems(&text) * size / 2.0, size / 2.0];
        let place = |direction: Point| {
            let offset = |toward: f64, reach| {
                toward * (radius + GAP) + reach * (toward / D).clamp(-1.0, 1.0)
            };
            let center = [0, 1].map(|axis| dot[axis] + offset(direction[axis], reach[axis]));
            let label = Label { halo: true, ..Label::new(&text, center, size) };
            (label.rect(), label)
        };
        let is_free = |&(rect, _): &(Rect, Label)| !taken.iter().any(|&other| overlap(rect, other));
        let lines = || edges.iter().map(|edge| edge.ends.map(|v| centers[v as usize]));
        let crossings = |&(rect, _): &(Rect, Label)| lines().filter(|&l| crosses(l, rect)).count();
        let places = DIRECTIONS.into_iter().map(place);
        if let Some((rect, label)) = places.filter(is_free).min_by_key(crossings) {
            taken.push([rect[0] - 2.0 * GAP, rect[1], rect[2] + 2.0 * GAP, rect[3]]);
            labels.push(label);
        }
    }
    labels
}
