//! From an extract to a route.

use crate::Folder;
use serde_json::{Value, json};

fn town() -> Folder {
    let folder = Folder::new();
    folder.run_on("encode - -o town.plp --keep name", include_str!("../../examples/town.osm")).ok();
    folder
}

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn a_route_obeys_one_way_streets_also_in_a_file_that_was_packed_again() {
    let folder = town();
    folder.run("encode town.plp -o again.plp --scheme book --keep length").ok();
    for file in ["town.plp", "again.plp"] {
        assert_eq!(folder.run(&format!("route {file} 4 6")).ok(), "321.66 m, 2 edges\n4 5 6\n");
        let back = parsed(&folder.run(&format!("route {file} @46.501,7.5042 4 --json")).ok());
        assert_eq!(back["nodes"], json!(["6", "3", "2", "1", "4"]));
    }
    folder.run("route town.plp @7.5,46.5 4").says("the order is @LAT,LON").ok();
    folder.run_on("route town.plp", "4 @7.5,46.5\n").says("the order is @LAT,LON").ok();
}

#[test]
fn routes_and_streets_are_geojson_with_their_lengths() {
    let folder = town();
    folder.run("route town.plp 11 10 -o trip.geojson").ok();
    let trip = &parsed(&folder.text("trip.geojson"))["features"][0];
    assert_eq!(
        trip["geometry"]["coordinates"],
        json!([[7.50405, 46.50225], [7.504, 46.502], [7.5043, 46.5021]])
    );
    let streets = parsed(&folder.run("decode town.plp --data --format geojson").ok());
    let rows = streets["features"].as_array().unwrap().iter().map(|row| &row["properties"]);
    let market = Vec::from_iter(rows.filter(|row| row["name"] == "Market Street"));
    let metres: f64 = market.iter().map(|row| row["length"].as_f64().unwrap()).sum();
    assert!(market.len() == 2 && (metres - 321.66).abs() < 0.01);
    let edge = parsed(&folder.run("query town.plp edge 4 5").ok());
    assert!(market.iter().any(|row| row["length"] == edge[0]["length"] && row["target"] == "5"));
}

#[test]
fn no_route_is_status_1_unless_the_pairs_come_on_standard_input() {
    let folder = Folder::new();
    folder
        .run_on(
            "encode - -o g.plp --directed --keep all",
            "from,to,km,t\n-1,b c,0.1,x\nb c,@d,0.2,y\n",
        )
        .ok();
    let run = folder.run("route g.plp @d -1 --json");
    assert_eq!((run.status, parsed(&run.stdout)), (Some(1), json!({"cost": null, "nodes": []})));
    assert_eq!(
        folder.run("route g.plp -1 @d --weight km").ok(),
        "km 0.3, 2 edges\n-1 \"b c\" @d\n"
    );
    let lines = folder.run_on("route g.plp", "-1 \"b c\"\r\n\n@d -1\n").ok();
    let expected =
        [json!({"cost": 1.0, "nodes": ["-1", "b c"]}), json!({"cost": null, "nodes": []})];
    assert!(lines.lines().map(parsed).eq(expected));

    folder.run_on("route g.plp", "-1\n").fails("line 1: expected two nodes");
    folder.run("route g.plp -1 @d --weight t").fails("holds text");
    folder.run("route g.plp -1 @d --weight m").fails("the weights are `km`");
    folder.run("route g.plp -1 @d").says("each edge counts 1").ok();
    folder.run("route g.plp -1 @d -o trip.gpx").fails("GeoJSON");
    folder.run("route g.plp -1 @1,2").fails("no positions");
    folder.run("route g.plp -1 @d -o trip.geojson").fails("no positions");
    town().run("route town.plp 1 @91,0").fails("not on the Earth");
}
