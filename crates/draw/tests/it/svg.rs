//! The SVG, as an XML parser reads it.

use crate::layouts::STYLES;
use planarpack_draw::{Coloring, Style, SvgOptions, draw};
use planarpack_families::Family;
use planarpack_graph::Graph;
use planarpack_orderly::orderly_forest;
use planarpack_plane::embed;
use roxmltree::{Document, Node};

fn svg(graph: &Graph, style: Style, name: impl Fn(usize) -> String, options: SvgOptions) -> String {
    let mut svg = String::new();
    draw(graph, style).unwrap().write_svg(&mut svg, name, &options).unwrap();
    svg
}

fn elements<'a>(document: &'a Document, tag: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    document.descendants().filter(move |node| node.has_tag_name(tag))
}

fn texts(document: &Document, tag: &str) -> Vec<String> {
    elements(document, tag).map(|node| node.text().unwrap_or("").to_owned()).collect()
}

#[test]
fn names_stay_text() {
    let names = ["<b>&\"x\"", "]]>", "a\0b\n\x7f", "\u{85}\u{ffff}", "東京", "&amp;", " a  b", ""];
    let shown = ["<b>&\"x\"", "]]>", "a␀b␊␡", "\u{fffd}\u{fffd}", "東京", "&amp;", " a  b", ""];
    let wheel = Family::Wheel.generate(names.len(), 0).unwrap();
    for style in STYLES {
        let svg = svg(&wheel, style, |v| names[v].to_owned(), SvgOptions::default());
        let document = Document::parse(&svg).unwrap();
        assert_eq!(texts(&document, "title"), shown);
        assert_eq!(texts(&document, "text"), shown);
    }
}

#[test]
fn a_long_name_is_cut_but_whole_in_its_tooltip() {
    let (name, point) = ("long ".repeat(100), Graph::new(1, Vec::new()).unwrap());
    for style in STYLES {
        let svg = svg(&point, style, |_| name.clone(), SvgOptions::default());
        let document = Document::parse(&svg).unwrap();
        assert_eq!(texts(&document, "title"), [name.as_str()]);
        assert!(name.starts_with(texts(&document, "text")[0].strip_suffix('…').unwrap()));
    }
}

#[test]
fn only_original_edges_show_and_all_is_inside_the_picture() {
    for n in [0, 1, 2, 3, 12, 100, 1001] {
        let graph = Family::Thinned.generate(n, 1).unwrap();
        for (style, labels) in STYLES.into_iter().flat_map(|style| [(style, true), (style, false)])
        {
            let svg = svg(&graph, style, |v| v.to_string(), SvgOptions::default().labels(labels));
            assert!(!svg.contains("NaN") && !svg.contains("inf"));
            let document = Document::parse(&svg).unwrap();
            assert_eq!(elements(&document, "line").count(), graph.edge_count());
            assert_eq!(elements(&document, "title").count(), n);
            let written = elements(&document, "text").count();
            assert!(if labels && n <= 1000 { 10 * written >= 9 * n } else { written == 0 });

            let view = document.root_element().attribute("viewBox").unwrap().split(' ');
            let view: Vec<f64> = view.map(|number| number.parse().unwrap()).collect();
            for attribute in document.descendants().flat_map(|node| node.attributes()) {
                let axes = [["x", "x1", "x2", "cx"], ["y", "y1", "y2", "cy"]];
                if let Some(axis) = axes.iter().position(|names| names.contains(&attribute.name()))
                {
                    let inside = view[axis]..view[axis] + view[axis + 2];
                    assert!(inside.contains(&attribute.value().parse().unwrap()), "{attribute:?}");
                }
            }
        }
    }
}

#[test]
fn each_colour_has_its_edges() {
    let mesh = Family::Sphere.generate(20, 1).unwrap();
    let forest = orderly_forest(&embed(&mesh).unwrap());
    let cases = [
        (Coloring::Plain, vec![54]),
        (Coloring::Tree, vec![35, 19]),
        (Coloring::Forest(&forest), vec![35, 19]),
        (Coloring::Realizer, vec![3, 17, 17, 17]),
    ];
    for (coloring, expected) in cases {
        for style in STYLES {
            let svg =
                svg(&mesh, style, |v| v.to_string(), SvgOptions::default().coloring(coloring));
            let document = Document::parse(&svg).unwrap();
            let groups = elements(&document, "g").filter(|g| g.attribute("class") == Some("edges"));
            let sizes: Vec<_> =
                groups.map(|g| g.children().filter(Node::is_element).count()).collect();
            assert_eq!(sizes, expected);
        }
    }
}

#[test]
fn edges_left_out_and_marks_have_strokes_of_their_own() {
    let k5 = Family::Complete.generate(5, 0).unwrap();
    let text = svg(
        &k5,
        Style::Even,
        |v| format!("<{v}"),
        SvgOptions::default().marked(&[[0, 1]], &[0, 1]),
    );
    let document = Document::parse(&text).unwrap();
    let of_class = |class| {
        document.descendants().filter(|node| node.attribute("class") == Some(class)).count()
    };
    assert_eq!(
        (elements(&document, "line").count(), of_class("left-out"), of_class("marked")),
        (9, 1, 3)
    );
    assert_eq!(texts(&document, "title")[4], "<4");
}

#[test]
fn a_large_map_has_every_edge_in_a_few_elements_and_few_names() {
    let (side, graph) = (250, Family::Grid.generate(62_500, 0).unwrap());
    let positions = Vec::from_iter((0..side * side).map(|v| [v % side, v / side].map(f64::from)));
    let mut text = String::new();
    let map = planarpack_draw::draw_map(&graph, &positions, planarpack_draw::Space::Plane).unwrap();
    map.write_svg(&mut text, |v| v, &SvgOptions::default()).unwrap();
    let document = Document::parse(&text).unwrap();
    let lines =
        elements(&document, "path").map(|path| path.attribute("d").unwrap().matches('l').count());
    assert_eq!(lines.sum::<usize>(), graph.edge_count());
    assert!(document.descendants().count() < 50 && text.len() < 25 * graph.edge_count());
}

#[test]
fn bytes_are_the_text_and_a_full_writer_is_an_error() {
    let (options, name) = (SvgOptions::default(), |v| format!("ü{v}"));
    // The smaller picture fails only when the buffer is flushed.
    for n in [3, 400] {
        let wheel = Family::Wheel.generate(n, 0).unwrap();
        let (drawing, mut bytes) = (draw(&wheel, Style::Visibility).unwrap(), Vec::new());
        drawing.write_svg_to(&mut bytes, name, &options).unwrap();
        assert_eq!(bytes, svg(&wheel, Style::Visibility, name, options).as_bytes());
        let error = drawing.write_svg_to(&mut [0; 100][..], name, &options).unwrap_err();
        assert_eq!(error.kind(), std::io::ErrorKind::WriteZero);
    }
}
