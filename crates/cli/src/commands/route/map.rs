//! The picture of a route.

use crate::commands::draw::suits_labels;
use crate::failure::{About, Result};
use planarpack::load::cost;
use planarpack::{Graph, PackedGraph, Route, Space};
use planarpack_draw::{Drawing, SvgOptions, draw_map};
use std::io::{self, Write};

/// A map has at least so many nodes, if the graph does.
const FEWEST: usize = 2000;
/// The square of a map, as a multiple of the one around the route.
const MARGIN: f64 = 1.4;

/// The part of a map around a route.
pub(super) struct RouteMap<'g> {
    graph: &'g PackedGraph<'g>,
    /// The packed number of each node of the drawing, in ascending order.
    shown: Vec<usize>,
    /// The route, in the drawing's numbers.
    route: Vec<u32>,
    drawing: Drawing,
}

impl<'g> RouteMap<'g> {
    /// `line` has the position of each node of the route, and `name` is the file's.
    pub(super) fn new(
        graph: &'g PackedGraph<'g>,
        route: &Route,
        line: Vec<[f64; 2]>,
        name: &str,
    ) -> Result<Self> {
        cost::DRAWING.check("draw", graph.node_count(), graph.edge_count())?;
        let positions = graph.positions().about(name)?;
        let placed = (0..graph.node_count()).filter_map(|v| Some((v, positions.get(v)?)));
        let (shown, points) = around(line, placed.collect(), positions.space());
        let number = |v| shown.binary_search(&v).ok().map(|index| index as u32);
        let edges = graph.edges().filter_map(|(u, v)| Some([number(u)?, number(v)?]));
        let part = Graph::new(shown.len(), edges.collect()).about(name)?;
        let drawing = draw_map(&part, &points, positions.space()).about(name)?;
        let route = route.nodes.iter().filter_map(|&v| number(v)).collect();
        Ok(Self { graph, shown, route, drawing })
    }

    pub(super) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let steps = Vec::from_iter(self.route.windows(2).map(|step| [step[0], step[1]]));
        let ends = Vec::from_iter(self.route.first().into_iter().chain(self.route.last()).copied());
        let has_labels = suits_labels(&self.drawing, self.graph.has_lengths());
        let options = SvgOptions::default().labels(has_labels).marked(&steps, &ends);
        self.drawing.write_svg_to(out, |v| self.graph.names().get(self.shown[v]), &options)
    }
}

/// The nodes in a square around a line, and their positions.
fn around(
    mut line: Vec<[f64; 2]>,
    placed: Vec<(usize, [f64; 2])>,
    space: Space,
) -> (Vec<usize>, Vec<[f64; 2]>) {
    space.unwrap(&mut line, &[]);
    let middle = [0, 1].map(|axis| {
        let values = line.iter().map(|point| point[axis]);
        values.clone().fold(f64::MAX, f64::min).midpoint(values.fold(f64::MIN, f64::max))
    });
    let reach = |[x, y]: [f64; 2]| {
        space.distance(middle, [x, middle[1]]).max(space.distance(middle, [middle[0], y]))
    };
    let reaches = Vec::from_iter(placed.iter().map(|&(_, point)| reach(point)));
    let enough = match reaches.len() > FEWEST {
        true => *reaches.clone().select_nth_unstable_by(FEWEST, f64::total_cmp).1,
        false => f64::INFINITY,
    };
    let most = line.iter().map(|&point| MARGIN * reach(point)).fold(enough, f64::max);
    placed.into_iter().zip(reaches).filter(|&(_, reach)| reach <= most).map(|near| near.0).unzip()
}
