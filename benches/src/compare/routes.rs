//! Routes against the same search on a CSR, and the nearest node against a scan.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use planarpack::{Column, PackOptions, PackedGraph, Positions, Router};
use planarpack_graph::chord;
use planarpack_io::{ReadOptions, Reader};
use results::{Relative, RouteRow};

use crate::Options;
use crate::packed::label_of;
use crate::timing::timed;

/// The routes in a turn, and the points.
const PAIRS: usize = 100;
const POINTS: usize = 1000;
const SCANS: usize = 10;

/// The arcs in packed numbers with their lengths, and the state of A* on them.
struct Csr {
    starts: Vec<u32>,
    arcs: Vec<(u32, f64)>,
    points: Vec<[f64; 3]>,
    /// The cost, the parent, and whether they are final.
    labels: Vec<(f64, u32, bool)>,
    reached: Vec<u32>,
    queue: BinaryHeap<Reverse<(u64, u32)>>,
}

const UNREACHED: (f64, u32, bool) = (f64::INFINITY, 0, false);

impl Csr {
    fn new(graph: &PackedGraph, positions: &Positions) -> Option<Self> {
        let (mut starts, mut arcs, mut points) = (vec![0], Vec::new(), Vec::new());
        for v in 0..graph.node_count() {
            for arc in graph.outgoing(v) {
                arcs.push((arc.head() as u32, positions.distance(v, arc.head())?));
            }
            starts.push(arcs.len() as u32);
            points.push(positions.space().point(positions.get(v)?));
        }
        let (labels, (reached, queue)) = (vec![UNREACHED; points.len()], Default::default());
        Some(Self { starts, arcs, points, labels, reached, queue })
    }

    fn route(&mut self, [from, to]: [usize; 2]) -> Option<(f64, Vec<usize>)> {
        let Self { starts, arcs, points, labels, reached, queue } = self;
        reached.drain(..).for_each(|v| labels[v as usize] = UNREACHED);
        queue.clear();
        labels[from].0 = 0.0;
        reached.push(from as u32);
        queue.push(Reverse((0, from as u32)));
        while let Some(Reverse((_, v))) = queue.pop() {
            let (v, (cost, ..)) = (v as usize, labels[v as usize]);
            if std::mem::replace(&mut labels[v].2, true) {
                continue;
            } else if v == to {
                let back = |&v: &usize| (v != from).then(|| labels[v].1 as usize);
                return Some((cost, std::iter::successors(Some(to), back).collect()));
            }
            for &(head, length) in &arcs[starts[v] as usize..starts[v + 1] as usize] {
                let (label, cost) = (&mut labels[head as usize], cost + length);
                if cost < label.0 && !label.2 {
                    *label = (cost, v as u32, false);
                    reached.push(head);
                    let estimate = cost + chord(points[head as usize], points[to]);
                    queue.push(Reverse((estimate.to_bits(), head)));
                }
            }
        }
        None
    }
}

/// The nearest node by one pass over all packed positions, on a flat map around the point. That is
/// cheaper than the exact distance.
fn scan([lons, lats]: &[Column<f64>; 2], [x, y]: [f64; 2]) -> usize {
    let (squeeze, mut best) = (y.to_radians().cos(), (f64::INFINITY, 0));
    for (v, (lon, lat)) in lons.iter().zip(lats.iter()).enumerate() {
        let gap = |(lon, lat): (f64, f64)| ((lon - x) * squeeze).powi(2) + (lat - y).powi(2);
        let gap = lon.zip(lat).map_or(f64::INFINITY, gap);
        best = if gap < best.0 { (gap, v) } else { best };
    }
    best.1
}

pub(crate) fn race(path: &Path, options: &Options) -> Result<Vec<RouteRow>> {
    let input = Reader::open(path, &ReadOptions::default())?.only()?;
    ensure!(input.has_lengths, "{} is no extract of OpenStreetMap", path.display());
    let packing = PackOptions::new().directed(true).node_data(&input.node_data).lengths(true);
    let graph = planarpack::pack(input.graph, &packing)?.into_graph()?;
    let (positions, n, rng) =
        (graph.file().positions()?, graph.node_count(), &mut Rng::with_seed(1));
    let mut csr = Csr::new(&graph, &positions).context("a node has no position")?;
    let mut router = Router::new(&graph, None)?;

    let pairs = Vec::from_iter((0..PAIRS).map(|_| [rng.usize(..n), rng.usize(..n)]));
    let cost = |router: &mut Router, [from, to]: [usize; 2]| {
        router.route(from, to).ok()?.map(|route| route.cost)
    };
    for &pair in &pairs {
        let costs = [csr.route(pair).map(|route| route.0), cost(&mut router, pair)];
        ensure!(costs[0] == costs[1], "the routes of {pair:?} cost {costs:?}");
    }
    let effort = options.effort.for_long_turns();
    let routes = effort.race(&[0, 1, 2], |contestant| {
        // It starts each turn with nothing decoded, and meets no pair twice.
        let mut router = Router::new(&graph, None).ok();
        let mut route = |&pair| match contestant {
            0 => csr.route(pair).map(|route| route.0),
            1 => cost(router.as_mut()?, pair),
            _ => cost(&mut Router::new(&graph, None).ok()?, pair),
        };
        timed(|| pairs.iter().filter_map(&mut route).sum::<f64>()).1 / PAIRS as f64
    });

    let columns = [graph.node_column("lon")?, graph.node_column("lat")?];
    // Each point lies up to about 500 m from a node.
    let near = |_| Some(positions.get(rng.usize(..n))?.map(|at| at + (rng.f64() - 0.5) / 100.0));
    let points = Vec::from_iter((0..POINTS).filter_map(near));
    for &point in &points[..SCANS] {
        let metres = |v| Some(positions.space().distance(point, positions.get(v?)?));
        let found = [positions.nearest(point), Some(scan(&columns, point))].map(metres);
        ensure!(found[0].is_some() && found[0] <= found[1], "{point:?} is {found:?} from a node");
    }
    let nearest = options.effort.race(&[SCANS, POINTS], |&count| {
        let find = |&point| match count {
            SCANS => Some(scan(&columns, point)),
            _ => positions.nearest(point),
        };
        timed(|| points[..count].iter().filter_map(find).sum::<usize>()).1 / count as f64
    });

    let rows = [
        ("route", "CSR with plain arrays", routes[0], routes[0]),
        ("route", "one new `Router` for 100 routes", routes[0], routes[1]),
        ("route", "a new `Router` for each", routes[0], routes[2]),
        ("nearest node", "a scan of all positions", nearest[0], nearest[0]),
        ("nearest node", "`Positions::nearest`", nearest[0], nearest[1]),
    ];
    let row = |(query, method, baseline, ns): (&str, &str, f64, f64)| RouteRow {
        graph: label_of(path),
        query: query.into(),
        method: method.into(),
        time: Relative::to(baseline / 1000.0, ns / 1000.0),
    };
    Ok(rows.map(row).into())
}
