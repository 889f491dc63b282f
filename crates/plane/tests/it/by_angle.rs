//! Embeddings from positions, against integer arithmetic.

use planarpack_plane::{DrawingError, Graph, embed_by_angle};

type Point = [i64; 2];

/// Whether two segments have a point in common that is not just a shared end.
fn meet([a, b]: [Point; 2], [c, d]: [Point; 2], share_an_end: bool) -> bool {
    let turn = |a: Point, b: Point, c: Point| {
        ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).signum()
    };
    let is_on =
        |a: Point, b: Point, c: Point| turn(a, b, c) == 0 && (a.min(b)..=a.max(b)).contains(&c);
    let touches = [is_on(a, b, c), is_on(a, b, d), is_on(c, d, a), is_on(c, d, b)];
    touches.iter().filter(|&&touch| touch).count() > 2 * usize::from(share_an_end)
        || turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0
}

#[test]
fn on_a_small_grid_it_gives_the_angles_or_two_edges_that_meet() {
    let (mut rng, mut outcomes) = (fastrand::Rng::with_seed(1), [0; 2]);
    for _ in 0..20_000 {
        let points = Vec::from_iter((0..7).map(|_| [rng.i64(0..9), rng.i64(0..9)]));
        let edges = (0..rng.usize(..14)).map(|_| [rng.u32(..7), rng.u32(..7)]).collect();
        let (graph, _) = Graph::new(7, edges).unwrap().into_simple();
        let at = |edge: [u32; 2]| edge.map(|v| points[v as usize]);
        match embed_by_angle(&graph, &Vec::from_iter(points.iter().map(|at| at.map(|x| x as f64))))
        {
            Ok(plane) => {
                let angle = |[a, b]: [Point; 2]| {
                    ((b[1] - a[1]) as f64)
                        .atan2((b[0] - a[0]) as f64)
                        .rem_euclid(std::f64::consts::TAU)
                };
                assert!((0..7).all(|v| plane.neighbors(v).is_sorted_by(|&a, &b| angle(at([
                    v, a
                ])) < angle(at(
                    [v, b]
                )))));
                assert_eq!(plane.edge_count(), graph.edge_count());
                outcomes[0] += 1;
            }
            Err(DrawingError::Crossing(a, b)) => {
                assert!(
                    meet(at(a), at(b), a.iter().any(|v| b.contains(v))),
                    "{points:?} {a:?} {b:?}"
                );
                outcomes[1] += 1;
            }
            Err(DrawingError::NoLength(edge)) => assert_eq!(at(edge)[0], at(edge)[1]),
            Err(other) => panic!("{other}"),
        }
    }
    assert!(outcomes.iter().all(|&count| count > 2000), "{outcomes:?}");
}

#[test]
fn angles_that_floating_point_cannot_tell_apart_are_in_order() {
    let far = (1u64 << 52) as f64;
    let star = Graph::from_edges([(0, 1), (0, 2), (0, 3)]).unwrap();
    let positions = [[0.0, 0.0], [far, far - 1.0], [far + 1.0, far], [far - 1.0, far - 2.0]];
    assert_eq!(embed_by_angle(&star, &positions).unwrap().neighbors(0), [3, 1, 2]);
    assert_eq!(embed_by_angle(&star, &positions[..3]), Err(DrawingError::NoPosition(3)));
}
