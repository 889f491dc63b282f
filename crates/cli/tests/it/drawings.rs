//! Even drawings, maps, and embeddings from positions.

use crate::{Folder, rows, sorted};

/// A square with a road that leads into it, and one that leads out.
fn square() -> Folder {
    let folder = Folder::new();
    folder.put("roads.csv", "from,to\na,b\nb,c\nc,d\nd,a\na,in\na,out\n");
    folder.put("at.csv", "node,x,y\na,0,0\nb,4,0\nc,4,4\nd,0,4\nin,1,1\nout,-4,-4\n");
    folder
}

fn point(folder: &Folder, node: &str) -> [u64; 2] {
    let json: serde_json::Value = serde_json::from_str(&folder.text("out.json")).unwrap();
    [0, 1].map(|axis| json["nodes"][node][axis].as_u64().unwrap())
}

#[test]
fn positions_make_a_map_the_default() {
    let folder = square();
    folder.run("encode roads.csv --nodes at.csv -o at.plp").ok();
    folder.run("encode roads.csv -o bare.plp").ok();
    for input in ["roads.csv --nodes at.csv", "at.plp", "bare.plp --nodes at.csv"] {
        folder.run(&format!("draw {input} -o out.svg --json out.json")).ok();
        assert_eq!(point(&folder, "b"), [100_000_000, 50_000_000], "{input}");
    }
    folder.run("draw bare.plp --style map -o out.svg").fails("--nodes");
    folder.run("draw at.plp --style map --color tree -o out.svg").fails("--color");
    folder.put("some.csv", "node,x,y\na,0,0\n");
    folder.run("draw roads.csv --nodes some.csv -o out.svg").fails("node b has no position");

    folder.run("route at.plp in c -o trip.svg").ok();
    assert_eq!(folder.text("trip.svg").matches(r#"class="marked""#).count(), 3);
    folder.run("route at.plp in c -o trip.svg.gz").ok();
    assert_eq!(folder.shell("gzip -dc trip.svg.gz").ok(), folder.text("trip.svg"));
    folder.run("route bare.plp in c -o trip.svg").fails("positions");
}

#[test]
fn outer_chooses_the_face_on_the_left_of_an_edge() {
    let folder = square();
    folder.run("encode roads.csv --nodes at.csv --keep-embedding -o at.plp").ok();
    for (style, input) in
        [("even", "at.plp"), ("straight", "at.plp"), ("even", "roads.csv --nodes at.csv")]
    {
        for (edge, inside) in [("b a", "in"), ("a b", "out")] {
            folder
                .run(&format!(
                    "draw {input} --style {style} --outer {edge} -o out.svg --json out.json"
                ))
                .ok();
            let [x, y] = point(&folder, inside).map(|value| value as f64);
            let corners = ["a", "b", "c", "d", "a"]
                .map(|node| point(&folder, node).map(|value| value as f64));
            let is_passed = |side: &&[[f64; 2]]| {
                let ([ax, ay], [bx, by]) = (side[0], side[1]);
                (ay > y) != (by > y) && x < ax + (y - ay) / (by - ay) * (bx - ax)
            };
            assert_eq!(corners.windows(2).filter(is_passed).count() % 2, 1, "{style} {edge}");
        }
    }
    folder.run("draw roads.csv --style even --outer a c -o out.svg").fails("not joined");
    folder.run("draw roads.csv --style even --outer a z -o out.svg").fails("no node");
}

#[test]
fn positions_give_the_faces_as_they_lie_or_two_edges_that_cross() {
    let folder = square();
    folder.run("encode roads.csv --nodes at.csv --keep-embedding -o at.plp").ok();
    folder.put("arcs.csv", folder.text("roads.csv") + "b,a\n");
    folder.run("encode arcs.csv --directed --nodes at.csv --keep-embedding -o arcs.plp").ok();
    for input in ["at.plp", "arcs.plp", "roads.csv --nodes at.csv"] {
        let faces = folder.run(&format!("faces {input}")).ok();
        let faces = faces.lines().map(|face| sorted(face.split(' ').collect()).join(" "));
        assert_eq!(sorted(faces.collect()), ["a a b c d in", "a a b c d out"], "{input}");
    }
    folder.run("faces at.plp --dual dual.edges").ok();
    assert_eq!(
        rows(&folder.text("dual.edges")).iter().filter(|ends| ends[0] != ends[1]).count(),
        4
    );

    folder.run("encode arcs.csv --nodes at.csv --keep-embedding -o x.plp").fails("repeated");
    folder.put("crossed.csv", "from,to\na,b\nb,c\nc,d\nd,a\na,c\nb,d\n");
    let crossing = "the edges from a to c and from b to d cross";
    folder.run("encode crossed.csv --nodes at.csv --keep-embedding -o x.plp").fails(crossing);
    folder.run("faces crossed.csv --nodes at.csv").fails(crossing);
}

#[test]
fn faces_that_ignore_the_positions_get_a_note() {
    let folder = square();
    folder.run("encode roads.csv --nodes at.csv -o any.plp").ok();
    folder.run("faces any.plp").says("do not follow the positions");
    folder.run("encode roads.csv --nodes at.csv --keep-embedding -o at.plp").ok();
    assert_eq!(folder.run("faces at.plp").stderr, "");
}

#[test]
fn a_route_on_a_large_map_is_drawn_with_its_surroundings() {
    let folder = Folder::new();
    let cells = || (0..100).flat_map(|x| (0..100).map(move |y| (x, y)));
    let roads = cells().filter(|&(x, y)| x < 99 && y < 99);
    let roads = roads.map(|(x, y)| format!("{x}_{y},{}_{y}\n{x}_{y},{x}_{}\n", x + 1, y + 1));
    folder.put("roads.csv", "from,to\n".to_string() + &String::from_iter(roads));
    // The town lies across longitude 180.
    let lon = |x: i32| f64::from((179_950 + x + 180_000) % 360_000 - 180_000) / 1000.0;
    let places = cells().map(|(x, y)| format!("{x}_{y},{},{}\n", lon(x), f64::from(y) / 1000.0));
    folder.put("at.csv", "node,lon,lat\n".to_string() + &String::from_iter(places));
    folder.run("encode roads.csv --nodes at.csv -o at.plp").ok();

    // A short route gets 2,000 nodes, and a longer one a margin of a fifth of its length at each end.
    for (from, to, first, last) in [(48, 52, 28, 72), (28, 72, 20, 80)] {
        folder.run(&format!("route at.plp {from}_50 {to}_50 -o trip.svg")).ok();
        let image = folder.text("trip.svg");
        let shown = (0..100).filter(|x| image.contains(&format!("<title>{x}_50<")));
        assert!(shown.eq(first..=last), "{from}");
    }
}

#[test]
fn the_default_style_offers_the_even_one() {
    let folder = Folder::new();
    folder.run("generate grid --nodes 25 -o grid.edges").ok();
    for (style, is_offered) in [("", true), ("--style straight", false)] {
        let ran = folder.run(&format!("draw grid.edges -o out.svg {style}"));
        assert_eq!(ran.stderr.contains("--style even"), is_offered);
    }
}
