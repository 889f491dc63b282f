//! The SVG plots, each a grid of panels.

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
use results::{EntropyRow, FirstQueryRow, QueryRow, SizeRow, TUTTE_BITS_PER_EDGE, grouped};

type Panel<'a> = DrawingArea<SVGBackend<'a>, Shift>;

const FONT: &str = "sans-serif";
const OURS: RGBColor = RGBColor(0, 114, 178);
const OTHER: RGBColor = RGBColor(213, 94, 0);
const GRID: RGBColor = RGBColor(228, 228, 228);
/// The height of a line of labels, and the width of one of their letters, in pixels.
const LINE: i32 = 13;
const LETTER: i32 = 6;

/// The families of the plot of bounds: a triangulation, which every scheme takes, and a sparse one.
const FAMILIES: [(&str, RGBColor); 2] = [("sphere", OURS), ("roads", OTHER)];
/// Below this, an index's fixed part would set the scale of the plot.
const FEWEST_NODES: usize = 1000;

/// One panel for each distinct `key` of the rows, under `heading`. `None` if there are no rows.
fn panels<'r, R>(
    heading: &str,
    rows: &[&'r R],
    key: impl Fn(&'r R) -> &'r str,
    (columns, width, height): (usize, u32, u32),
    draw: impl Fn(&Panel, &str, &[&R]) -> Result<()>,
) -> Result<Option<String>> {
    let mut keys = Vec::new();
    for key in rows.iter().map(|&row| key(row)) {
        if !keys.contains(&key) {
            keys.push(key);
        }
    }
    if keys.is_empty() {
        return Ok(None);
    }
    let grid = (keys.len().div_ceil(columns), columns.min(keys.len()));
    let mut svg = String::new();
    let size = (grid.1 as u32 * width, grid.0 as u32 * height + 30);
    let root = SVGBackend::with_string(&mut svg, size).into_drawing_area();
    root.fill(&WHITE)?;
    for (panel, name) in root.titled(heading, (FONT, 16))?.split_evenly(grid).iter().zip(keys) {
        let own: Vec<&R> = rows.iter().copied().filter(|&row| key(row) == name).collect();
        draw(panel, name, &own)?;
    }
    root.present()?;
    drop(root);
    Ok(Some(svg))
}

/// A labelled point of a scatter plot, and whether it is a peer's.
type Spot<'s> = ((f64, f64), &'s str, bool);

const BLUE_AND_ORANGE: &str = "Blue: planarpack. Orange: peers. Lower left is better.";

/// Size against time per neighbour, with a panel for each graph.
pub(super) fn size_time(rows: &[QueryRow]) -> Result<Option<String>> {
    let rows: Vec<&QueryRow> = rows.iter().filter(|row| row.ns.contains_key("neighbors")).collect();
    let point = |row: &QueryRow| (row.bits_per_edge.value, row.ns["neighbors"].value);
    let sizes = span(rows.iter().map(|row| point(row).0), 3.0);
    let times = span(rows.iter().map(|row| point(row).1), 2.2);
    let axes =
        [("bits per edge, with the index and without names", sizes), ("ns per neighbour", times)];
    let draw = |panel: &Panel, graph: &str, rows: &[&QueryRow]| {
        let spots = Vec::from_iter(rows.iter().map(|row| (point(row), &*row.structure, row.peer)));
        scatter(panel, graph, axes.clone(), &spots)
    };
    panels(BLUE_AND_ORANGE, &rows, |row| &row.graph, (2, 480, 380), draw)
}

/// Size against the time of a first query, with a panel for each input.
pub(super) fn first_query(rows: &[FirstQueryRow]) -> Result<Option<String>> {
    let point = |row: &FirstQueryRow| (row.bytes as f64 / 1e6, row.microseconds / 1e3);
    let times = span(rows.iter().map(|row| point(row).1), 2.2);
    let draw = |panel: &Panel, input: &str, rows: &[&FirstQueryRow]| {
        let sizes = ("MB, the whole file", span(rows.iter().map(|row| point(row).0), 2.0));
        let spots = Vec::from_iter(rows.iter().map(|row| (point(row), &*row.format, row.peer)));
        scatter(panel, input, [sizes, ("ms from opening to a first answer", times.clone())], &spots)
    };
    panels(BLUE_AND_ORANGE, &Vec::from_iter(rows), |row| &row.input, (2, 480, 380), draw)
}

/// Spots between two logarithmic axes, each with its caption.
fn scatter(
    panel: &Panel,
    title: &str,
    axes: [(&str, std::ops::Range<f64>); 2],
    spots: &[Spot],
) -> Result<()> {
    let [x_axis, y_axis] = axes
        .each_ref()
        .map(|(_, range)| range.clone().log_scale().with_key_points(round_numbers(range)));
    let mut chart = frame(panel, title).build_cartesian_2d(x_axis, y_axis)?;
    (chart.configure_mesh().bold_line_style(GRID).light_line_style(TRANSPARENT))
        .x_desc(axes[0].0)
        .y_desc(axes[1].0)
        .x_label_formatter(&f64::to_string)
        .y_label_formatter(&f64::to_string)
        .label_style((FONT, 14))
        .draw()?;
    let places: Vec<_> = spots.iter().map(|spot| chart.backend_coord(&spot.0)).collect();
    let names: Vec<&str> = spots.iter().map(|spot| spot.1).collect();
    let marks = spots.iter().zip(label_offsets(&places, &names)).map(
        |(&(point, name, is_peer), (dx, dy))| {
            let color = if is_peer { OTHER } else { OURS };
            let style = (FONT, 14).into_font().color(&color);
            EmptyElement::at(point)
                + PathElement::new([(0, 0), (dx - 2, dy)], color.mix(0.4))
                + Circle::new((0, 0), 3, color.filled())
                + Text::new(name.to_owned(), (dx, dy - LINE / 2 + 1), style)
        },
    );
    chart.draw_series(marks)?;
    Ok(())
}

/// Where each label starts, from its spot: to the right, on the nearest line that is free.
fn label_offsets(spots: &[(i32, i32)], labels: &[&str]) -> Vec<(i32, i32)> {
    let mut taken: Vec<_> = spots.iter().map(|&(x, y)| (x - 3..x + 3, y)).collect();
    let place = |(&(x, y), label): (&(i32, i32), &&str)| {
        let across = x + 10..x + 10 + LETTER * label.len() as i32;
        let is_free = |dy: &i32| {
            let mut near = taken.iter().filter(|(_, line)| (line - y - dy).abs() < LINE - 2);
            near.all(|(other, _)| other.end <= across.start || across.end <= other.start)
        };
        let dy = (0..200).flat_map(|step| [-step, step]).find(is_free).unwrap_or(0);
        taken.push((across, y + dy));
        (10, dy)
    };
    spots.iter().zip(labels).map(place).collect()
}

/// Bits per edge against the number of nodes, with a panel for each scheme.
pub(super) fn bounds(rows: &[SizeRow]) -> Result<Option<String>> {
    let shown = |row: &&SizeRow| {
        let plotted = FAMILIES.iter().any(|&(family, _)| family == row.graph);
        plotted && row.variant == "simple" && row.nodes >= FEWEST_NODES
    };
    let rows: Vec<&SizeRow> = rows.iter().filter(shown).collect();
    let nodes = span(rows.iter().map(|row| row.nodes as f64), 1.5);
    let heading = "Blue: sphere. Orange: roads. \
        Thick: payload and index. Dots: payload. Dashed: the paper's bound on the payload.";
    let draw = |panel: &Panel, scheme: &str, rows: &[&SizeRow]| {
        let highest = |row: &&SizeRow| {
            row.bits_per_edge().max(row.bound.unwrap_or(0) as f64 / row.edges as f64)
        };
        let top = 1.1 * rows.iter().map(highest).fold(0.0, f64::max);
        let powers = (3..9).map(|power| 10f64.powi(power)).filter(|n| nodes.contains(n)).collect();
        let x_axis = nodes.clone().log_scale().with_key_points(powers);
        let mut chart = frame(panel, scheme).build_cartesian_2d(x_axis, 0.0..top)?;
        (chart.configure_mesh().bold_line_style(GRID).light_line_style(TRANSPARENT))
            .x_desc("nodes")
            .y_desc("bits per edge")
            .x_label_formatter(&|&nodes| grouped(nodes.round() as usize))
            .y_label_formatter(&|bits| format!("{bits}"))
            .y_labels(7)
            .label_style((FONT, 14))
            .draw()?;
        for (family, color) in FAMILIES {
            let curve = |bits: fn(&SizeRow) -> Option<usize>| -> Vec<(f64, f64)> {
                let own = rows.iter().filter(|row| row.graph == family);
                own.filter_map(|r| Some((r.nodes as f64, bits(r)? as f64 / r.edges as f64)))
                    .collect()
            };
            let whole = curve(|row| Some(row.payload + row.index));
            chart.draw_series(LineSeries::new(whole, color.stroke_width(2)))?;
            chart.draw_series(DashedLineSeries::new(curve(|row| row.bound), 6, 4, color.into()))?;
            let payloads = curve(|row| Some(row.payload)).into_iter();
            chart.draw_series(payloads.map(|point| Circle::new(point, 3, color.filled())))?;
        }
        Ok(())
    };
    panels(heading, &rows, |row| &row.scheme, (3, 320, 250), draw)
}

/// Bits per edge against the size of a piece, beside Tutte's limit.
pub(super) fn entropy(rows: &[EntropyRow]) -> Result<Option<String>> {
    let heading =
        "Blue: pieces, with every index and without names. Orange: Tutte's limit of 1.08.";
    let draw = |panel: &Panel, title: &str, rows: &[&EntropyRow]| {
        let points = Vec::from_iter(
            rows.iter().map(|row| (row.piece_nodes as f64, row.payload + row.index)),
        );
        let (sizes, top) = (points.iter().map(|point| point.0), points.iter().map(|point| point.1));
        let (range, top) = (span(sizes.clone(), 1.4), 1.1 * top.fold(0.0, f64::max));
        let x_axis = range.clone().log_scale().with_key_points(sizes.collect());
        let mut chart = frame(panel, title).build_cartesian_2d(x_axis, 0.0..top)?;
        (chart.configure_mesh().bold_line_style(GRID).light_line_style(TRANSPARENT))
            .x_desc("nodes in a piece")
            .y_desc("bits per edge")
            .x_label_formatter(&|&nodes| grouped(nodes.round() as usize))
            .label_style((FONT, 14))
            .draw()?;
        let limit = [range.start, range.end].map(|nodes| (nodes, TUTTE_BITS_PER_EDGE));
        chart.draw_series(LineSeries::new(limit, OTHER.stroke_width(2)))?;
        chart.draw_series(LineSeries::new(points, OURS.filled().stroke_width(2)).point_size(3))?;
        Ok(())
    };
    let title = |_| "A uniformly random triangulation";
    panels(heading, &Vec::from_iter(rows), title, (1, 640, 360), draw)
}

fn frame<'a, 'b>(panel: &'a Panel<'b>, title: &str) -> ChartBuilder<'a, 'static, SVGBackend<'b>> {
    let mut builder = ChartBuilder::on(panel);
    builder.caption(title, (FONT, 17)).margin(12).x_label_area_size(38).y_label_area_size(48);
    builder
}

/// A range of a logarithmic axis that holds all the values, and `room` times the greatest.
fn span(values: impl Iterator<Item = f64> + Clone, room: f64) -> std::ops::Range<f64> {
    values.clone().fold(f64::MAX, f64::min) / 1.4..values.fold(0.0, f64::max) * room
}

/// The numbers 0.5, 1, 2, 5, 10, 20 and so on within a range.
fn round_numbers(range: &std::ops::Range<f64>) -> Vec<f64> {
    let all =
        (0..10).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10f64.powi(power) / 1e3));
    all.filter(|number| range.contains(number)).collect()
}
