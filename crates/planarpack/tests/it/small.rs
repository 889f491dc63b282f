//! Names and columns in the tracks of `pieces`, against what went in.

use crate::data::{assert_holds, columns};
use crate::face_oracle::{assert_faces, assert_queries, spoiled, torus};
use crate::generate;
use planarpack::columns::Decimal;
use planarpack::{
    Columns, Graph, NodeNames, PackOptions, Packed, PackedFile, Scheme, Value, Values, pack,
    pack_mesh,
};
use proptest::prelude::*;

fn small() -> PackOptions<'static> {
    PackOptions::new().scheme(Scheme::Pieces).small(true)
}

pub(crate) fn has_section(file: &PackedFile, name: &str) -> bool {
    file.size_report().sections.iter().any(|section| section.name == name)
}

/// Streets with a hub, one-way streets, loops and repeats, and with a column for each predictor and each
/// form of floats. The golden files hold it, so it must not change.
pub(crate) struct Town {
    arcs: Graph,
    names: NodeNames,
    data: [Columns; 2],
}

impl Town {
    pub(crate) fn new(side: u32) -> Self {
        let count = side * side;
        let across = (0..count).filter(|v| v % side > 0).map(|v| [v - 1, v]);
        let down = (side..count).filter(|v| v % 3 == 0).map(|v| [v - side, v]);
        let spokes = (2..count.min(70)).map(|v| [0, v]);
        let mut arcs = Vec::from_iter(across.chain(down).chain(spokes).chain([[5, 5], [1, 2]]));
        arcs.extend(
            arcs.clone()
                .into_iter()
                .filter(|[u, _]| !(u / side).is_multiple_of(4))
                .map(|[u, v]| [v, u]),
        );

        let at = || (0..count).map(|v| [v % side, v / side, v * v % 7].map(f64::from));
        let odd = [f64::NAN, -0.0, f64::INFINITY, 5e-324];
        let slope =
            at().zip(0..).map(|([x, y, _], v)| *odd.get(v % 50).unwrap_or(&((x + y) / 7.0)));
        let of_nodes = Columns::new()
            .with(
                "x",
                Values::from_iter(at().map(|[x, y, noise]| x * 9.0 + y + noise))
                    .on_grid(0.1, 0.3)
                    .unwrap(),
            )
            .with("y", at().map(|[x, y, noise]| ((y * 800.0 + x * x + noise) / 1000.0) as f32))
            .with(
                "z",
                at().map(|[x, y, noise]| {
                    (x != y).then_some(Decimal::new((x * y + noise) as i64, 2))
                }),
            )
            .with("slope", Values::from_iter(slope))
            .with(
                "digits",
                at().map(|[x, y, _]| {
                    format!("{:.3e}", (x + 0.37) * (x + 0.37) * (y + 0.11)).parse::<f64>().unwrap()
                }),
            )
            .with(
                "district",
                (0..count).map(|v| format!("District {}", v / side / 8 * 5 + v % side / 8)),
            );
        let street = |&[u, v]: &[u32; 2]| {
            (u / side == v / side).then(|| format!("Upper Station Road {}", u.min(v) / 8))
        };
        let speed = |&[u, v]: &[u32; 2]| {
            (!(u / side).is_multiple_of(9) || u < v)
                .then_some(30 + 20 * (u / side % 3) + 10 * u32::from(u < v && u / side % 5 == 1))
        };
        let of_edges = Columns::new()
            .with("street", arcs.iter().map(street))
            .with("speed", arcs.iter().map(speed));
        let name = |v: u32| {
            format!("{v:04} {}", ["by the old market hall", "behind the gas works"][v as usize % 2])
        };
        let names = NodeNames::Text((0..count).map(name).collect());
        Self { arcs: Graph::new(count as usize, arcs).unwrap(), names, data: [of_nodes, of_edges] }
    }

    pub(crate) fn pack(&self, options: PackOptions) -> Vec<u8> {
        let options = options
            .directed(true)
            .names(&self.names)
            .node_data(&self.data[0])
            .edge_data(&self.data[1]);
        pack(self.arcs.clone(), &options).unwrap().bytes
    }

    #[track_caller]
    pub(crate) fn assert_in(&self, file: &PackedFile) {
        let mut order = vec![0; self.names.len()];
        (0..)
            .zip(self.names.iter())
            .for_each(|(node, name)| order[file.names().node(name).unwrap()] = node);
        assert_names(file, &order, &self.names);
        assert_holds(file, &order, &self.arcs, true, self.data.each_ref());
        assert_ways_to_read_agree(file);
    }
}

#[track_caller]
pub(crate) fn assert_names(file: &PackedFile, order: &[u32], names: &NodeNames) {
    let unpacked = file.names().unpack();
    for (v, name) in order.iter().map(|&node| names.get(node as usize)).enumerate() {
        assert_eq!(
            (file.names().get(v).as_name(), unpacked.get(v), file.names().node(name)),
            (name, name, Some(v))
        );
    }
}

#[track_caller]
pub(crate) fn assert_ways_to_read_agree(file: &PackedFile) {
    let (count, texts) = (file.node_count(), |values: &mut dyn Iterator<Item = Option<Value>>| {
        format!("{:?}", Vec::from_iter(values))
    });
    for (name, values) in file.unpack_node_data().unwrap().iter() {
        let (column, all) = (file.node_column::<Value>(name).unwrap(), texts(&mut values.iter()));
        assert_eq!(texts(&mut (0..count).map(|v| column.get(v))), all, "{name}");
        assert_eq!(texts(&mut column.iter()), all, "{name}");
        assert_eq!(
            texts(&mut column.range(0..count / 3).chain(column.range(count / 3..count))),
            all,
            "{name}"
        );
        assert_eq!(column.gap_count(), values.iter().filter(Option::is_none).count());
    }
}

#[test]
fn a_town_comes_back_with_pieces_and_caches_of_any_size() {
    for (side, piece_nodes, cache_bytes) in
        [(40, 512, 1 << 26), (20, 30, 0), (30, 100, 20_000), (9, 1, 5000)]
    {
        let town = Town::new(side);
        for options in [small(), small().small(false)] {
            let bytes = town.pack(options.piece_nodes(piece_nodes));
            let file = PackedFile::from_bytes(&bytes).unwrap().with_cache_bytes(cache_bytes);
            assert!(has_section(&file, "tracks") || side < 30);
            town.assert_in(&file);
        }
    }
}

#[test]
fn threads_share_the_tracks() {
    let town = Town::new(30);
    let file =
        PackedFile::from_vec(town.pack(small().piece_nodes(50))).unwrap().with_cache_bytes(30_000);
    std::thread::scope(|scope| (0..3).for_each(|_| drop(scope.spawn(|| town.assert_in(&file)))));
}

#[test]
fn no_column_grows_and_the_report_adds_up() {
    let town = Town::new(40);
    let [usual, small] = [PackOptions::new(), small()]
        .map(|it| PackedFile::from_vec(town.pack(it)).unwrap().size_report());
    // The first three are coded together.
    for columns in [0..3, 3..4, 4..5, 5..6, 6..7, 7..8] {
        let [usual, small] = [&usual, &small]
            .map(|it| it.columns[columns.clone()].iter().map(|it| it.bits).sum::<u64>());
        assert!(small < usual, "{columns:?} take {small} bits, and otherwise {usual}");
    }
    assert!(small.bits.names < usual.bits.names);
    let columns: u64 = small.columns.iter().map(|column| column.bits).sum();
    assert!((columns..columns + 8 * 900).contains(&small.bits.data));
}

#[test]
fn noise_keeps_its_own_form() {
    let mut rng = fastrand::Rng::with_seed(1);
    let noise = Columns::new().with("noise", (0..5000).map(|_| rng.u8(..)));
    let packed = pack(generate("roads", 5000), &small().piece_nodes(32).node_data(&noise)).unwrap();
    assert!(!has_section(&packed.graph().unwrap(), "tracks"));
}

/// A torus of quads or of triangles, with its positions, normals and colours.
fn doughnut(side: u32, is_cut: bool, keep: impl Fn(Values) -> Values) -> (Packed, Columns) {
    let mut rng = fastrand::Rng::with_seed(1);
    let at = |x: u32, y: u32| x % side + y % side * side;
    let quad = |v: u32| {
        [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(x, y)| at(v % side + x, v / side + y)).into()
    };
    let mut cut = |quad: Vec<u32>| {
        let first = rng.usize(..2);
        let half = |corners: [usize; 3]| corners.map(|corner| quad[(first + corner) % 4]).into();
        if is_cut { vec![half([0, 1, 2]), half([0, 2, 3])] } else { vec![quad] }
    };
    let faces: Vec<Vec<u32>> = (0..side * side).map(quad).flat_map(&mut cut).collect();
    let angles = || {
        (0..side * side).map(|v| {
            [v % side, v / side]
                .map(|step| f64::from(step) * std::f64::consts::TAU / f64::from(side))
        })
    };
    let point = |[a, b]: [f64; 2], radius: f64| {
        [(radius + b.cos()) * a.cos(), (radius + b.cos()) * a.sin(), b.sin()]
    };
    let mut columns = Columns::new();
    for (axis, [position, normal, colour]) in
        [["x", "nx", "red"], ["y", "ny", "green"], ["z", "nz", "blue"]].into_iter().enumerate()
    {
        columns.insert(position, keep(angles().map(|at| point(at, 2.0)[axis] as f32).collect()));
        columns.insert(normal, keep(angles().map(|at| point(at, 0.0)[axis] as f32).collect()));
        columns.insert(colour, angles().map(|at| (128.0 + 40.0 * point(at, 2.0)[axis]) as u8));
    }
    let vertices = Graph::new((side * side) as usize, vec![]).unwrap();
    let packed = pack_mesh(vertices, &faces, &small().node_data(&columns)).unwrap();
    assert_faces(&packed.graph().unwrap(), &packed.order, &faces);
    (packed, columns)
}

#[test]
fn positions_normals_and_colours_of_triangles_and_quads_are_predicted() {
    // The most bits of a position, a normal and a colour.
    let cases = [
        (false, false, [11.5, 11.5, 3.6]),
        (true, false, [23.0, 21.0, 6.5]),
        (false, true, [33.5, 23.0, 3.6]),
    ];
    for (is_cut, is_exact, most) in cases {
        let keep = |values: Values| {
            if is_exact { values } else { values.on_grid(-3.0, 6.0 / 16383.0).unwrap() }
        };
        let (packed, columns) = doughnut(70, is_cut, keep);
        let graph = packed.graph().unwrap();
        let (faces, unpacked): (Vec<_>, _) = graph.unpack_mesh().unwrap();
        assert!(faces.into_iter().eq(graph.file().faces().unwrap()));
        for ((_, given), (_, found)) in columns.iter().zip(unpacked.iter()) {
            assert!(found.iter().eq(packed.order.iter().map(|&v| given.get(v as usize))));
        }
        let sizes = graph.size_report().columns;
        let bits = [0, 1, 2]
            .map(|at| (sizes[at].bits + sizes[at + 3].bits + sizes[at + 6].bits) as f64 / 4900.0);
        assert!(bits.iter().zip(most).all(|(&bits, most)| bits < most), "{bits:?}");
    }
}

#[test]
fn the_fixed_part_is_short() {
    let axis = || Values::from_iter([0.0, 1.0, 0.5]).on_grid(0.0, 0.1).unwrap();
    let columns = Columns::new().with("x", axis()).with("y", axis()).with("z", axis());
    let [usual, small] = [false, true].map(|small| {
        let options = PackOptions::new().small(small).node_data(&columns);
        pack_mesh(Graph::new(3, vec![]).unwrap(), [[0, 1, 2]], &options).unwrap().bytes.len()
    });
    assert!(small < 560 && 5 * small < 2 * usual, "{small} against {usual}");
    assert!(pack(generate("path", 2), &PackOptions::new().small(true)).unwrap().bytes.len() < 180);
}

#[test]
fn names_in_a_track_are_small_and_are_found() {
    let [dense, sparse, texts] = crate::local_names(20_000);
    let around_the_ends = NodeNames::Sparse((0..20_000u64).map(|v| v.wrapping_sub(9000)).collect());
    for (names, most_bits) in [(dense, 5.0), (sparse, 6.0), (texts, 11.0), (around_the_ends, 5.0)] {
        let packed = pack(generate("roads", 20_000), &small().names(&names)).unwrap();
        let graph = packed.graph().unwrap();
        graph.verify().unwrap();
        assert!(has_section(&graph, "names.lane") && graph.size_report().bits.data < 8 * 200);
        assert_names(&graph, &packed.order, &names);
        assert!(
            ["20001", "node", "9223372036854775807"]
                .iter()
                .all(|&name| graph.names().node(name).is_none())
        );
        let bits = graph.size_report().bits.names as f64 / 20_000.0;
        assert!(bits < most_bits, "{bits}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(40))]

    #[test]
    fn any_rows_come_back(rows in prop::collection::vec([0..40u32, 0..40u32], ..300), piece_nodes in 1..60usize, directed: bool, seed: u32) {
        let data = [columns(40, seed.into()), columns(rows.len(), seed.into())];
        let (graph, options) = (Graph::new(40, rows).unwrap(), small().piece_nodes(piece_nodes).directed(directed));
        let packed = pack(graph.clone(), &options.node_data(&data[0]).edge_data(&data[1])).unwrap();
        assert_holds(&packed.graph().unwrap(), &packed.order, &graph, directed, data.each_ref());
    }

    /// All faces at once come from the pieces by another way than those at a vertex do.
    #[test]
    fn any_faces_come_back(rarity in 2..60usize, piece_nodes in 1..60usize, seed: u64) {
        let mut faces = spoiled(&torus(10, 10), 100, rarity, seed);
        faces.extend((1..80).map(|v| vec![0, v, v + 1]).filter(|_| seed % 2 == 0));
        let packed = pack_mesh(Graph::new(100, vec![]).unwrap(), &faces, &small().piece_nodes(piece_nodes)).unwrap();
        assert_faces(&packed.graph().unwrap(), &packed.order, &faces);
        assert_queries(&packed.graph().unwrap());
    }
}
