//! The conformance checks pass a naive implementation, and catch each fault that is put into it.

use planarpack_graph::conformance::{Mismatch, check_edges, check_embedding, check_queries};
use planarpack_graph::{Dart, EdgeScan, Embedding, Graph, Queries};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    None,
    NodeCount,
    EdgeCount,
    MissingEdge,
    WrongEdge,
    Endpoints,
    Degree,
    IncidentOrder,
    WrongNeighbor,
    WrongEdgeId,
    EdgeIdOfACopy,
    MissedAdjacency,
    FalseAdjacency,
    FirstDart,
    NextDart,
    PrevDart,
    ReversedDart,
    Twisted,
}

/// A wheel with hub 0, a second copy of one spoke, a loop and an isolated node.
struct Naive {
    ends: Vec<(usize, usize)>,
    rotations: Vec<Vec<Dart>>,
    fault: Fault,
}

impl Naive {
    fn new(rim: usize, fault: Fault) -> Self {
        let (spokes, cycle) = ((1..=rim).map(|v| (0, v)), (1..=rim).map(|v| (v, v % rim + 1)));
        let ends = spokes.chain(cycle).chain([(0, rim), (1, 1)]).collect();
        let (out, back) = (|edge| Dart::new(edge, false), |edge| Dart::new(edge, true));
        let mut rotations = vec![Vec::from_iter((0..rim).chain([2 * rim]).map(out))];
        let on_rim = |i| vec![out(rim + i), back(i), back(rim + (i + rim - 1) % rim)];
        rotations.extend((0..rim).map(on_rim).chain([Vec::new()]));
        rotations[rim].insert(1, back(2 * rim));
        rotations[1].extend([out(2 * rim + 1), back(2 * rim + 1)]);
        if fault == Fault::Twisted {
            rotations[2].reverse();
        }
        Self { ends, rotations, fault }
    }

    /// 1 if this is the fault that it has.
    fn has(&self, fault: Fault) -> usize {
        usize::from(self.fault == fault)
    }

    fn turn(&self, dart: Dart, steps: isize) -> Dart {
        let around = &self.rotations[self.tail(dart)];
        let at = around.iter().position(|&d| d == dart).unwrap() as isize;
        around[(at + steps).rem_euclid(around.len() as isize) as usize]
    }

    /// Runs all checks against an input whose nodes are numbered in reverse.
    fn check(&self) -> Result<(), Mismatch> {
        let last = self.rotations.len() as u32 - 1;
        let edges = self.ends.iter().map(|&(u, v)| [last - v as u32, last - u as u32]);
        let input = Graph::new(self.rotations.len(), edges.rev().collect()).unwrap();
        let order = Vec::from_iter((0..=last).rev());
        check_edges(self, &input, &order)?;
        check_queries(self, &input, &order)?;
        check_embedding(self, &input)
    }
}

impl EdgeScan for Naive {
    fn node_count(&self) -> usize {
        self.rotations.len() + self.has(Fault::NodeCount)
    }

    fn edge_count(&self) -> usize {
        self.ends.len() + self.has(Fault::EdgeCount)
    }

    fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        let ends = self.ends.iter().skip(self.has(Fault::MissingEdge));
        ends.map(|&(u, v)| (u, v + self.has(Fault::WrongEdge) * usize::from(u == v)))
    }
}

impl Queries for Naive {
    fn degree(&self, v: usize) -> usize {
        self.rotations[v].len() - self.has(Fault::Degree) * usize::from(v == 1)
    }

    fn neighbors(&self, v: usize) -> impl Iterator<Item = usize> {
        self.rotations[v].iter().map(|&dart| self.head(dart) + self.has(Fault::WrongNeighbor))
    }

    fn adjacent(&self, u: usize, v: usize) -> bool {
        match (self.fault, u, v) {
            (Fault::MissedAdjacency, 3, 2) => false,
            (Fault::FalseAdjacency, 1, 3) => true,
            _ => self.neighbors(u).any(|w| w == v),
        }
    }

    fn incident(&self, v: usize) -> impl Iterator<Item = (usize, usize)> {
        let id = |dart: &Dart| match self.fault {
            Fault::EdgeIdOfACopy => {
                self.ends.iter().position(|&ends| ends == self.ends[dart.edge()]).unwrap()
            }
            _ => dart.edge() + self.has(Fault::WrongEdgeId),
        };
        let mut items = Vec::from_iter(self.neighbors(v).zip(self.rotations[v].iter().map(id)));
        if self.fault == Fault::IncidentOrder {
            items.reverse();
        }
        items.into_iter()
    }

    fn endpoints(&self, edge: usize) -> (usize, usize) {
        self.ends[edge ^ self.has(Fault::Endpoints)]
    }
}

impl Embedding for Naive {
    fn first_dart(&self, v: usize) -> Option<Dart> {
        let first = self.rotations[v].first().filter(|_| self.fault != Fault::FirstDart);
        first.map(|&dart| if self.fault == Fault::ReversedDart { dart.twin() } else { dart })
    }

    fn next_dart(&self, dart: Dart) -> Dart {
        self.turn(dart, 1 + self.has(Fault::NextDart) as isize)
    }

    fn prev_dart(&self, dart: Dart) -> Dart {
        self.turn(dart, self.has(Fault::PrevDart) as isize - 1)
    }
}

/// Sizes on both sides of the limit for checking all pairs.
const RIMS: [usize; 2] = [5, 200];

#[test]
fn a_right_implementation_passes() {
    for rim in RIMS {
        assert_eq!(Naive::new(rim, Fault::None).check(), Ok(()));
    }
}

#[test]
fn each_fault_fails_the_check_that_is_meant_for_it() {
    let cases = [
        (Fault::NodeCount, "node_count()"),
        (Fault::EdgeCount, "edge_count()"),
        (Fault::MissingEdge, "length of edges()"),
        (Fault::WrongEdge, "of sorted edges()"),
        (Fault::Endpoints, "endpoints(0)"),
        (Fault::Degree, "degree(1)"),
        (Fault::IncidentOrder, "neighbours in incident(0)"),
        (Fault::WrongNeighbor, "sorted neighbors(0)"),
        (Fault::WrongEdgeId, "edge 1 of incident(0)"),
        (Fault::EdgeIdOfACopy, "uses of edge id"),
        (Fault::MissedAdjacency, "adjacent(3, 2)"),
        (Fault::FalseAdjacency, "adjacent(1, 3)"),
        (Fault::FirstDart, "first_dart(0)"),
        (Fault::NextDart, "prev_dart("),
        (Fault::PrevDart, "prev_dart("),
        (Fault::ReversedDart, "ends of Dart"),
        (Fault::Twisted, "number of faces"),
    ];
    for (fault, query) in cases {
        for rim in RIMS {
            let mismatch = Naive::new(rim, fault).check().unwrap_err();
            assert!(mismatch.query.contains(query), "{fault:?} gave {mismatch}");
        }
    }
}

#[test]
fn the_order_must_be_the_right_permutation() {
    let packed = Naive::new(3, Fault::None);
    let input = Graph::new(5, packed.edges().map(|(u, v)| [u as u32, v as u32]).collect()).unwrap();
    assert_eq!(check_edges(&packed, &input, &[0, 1, 2, 3, 4]), Ok(()));
    for order in [&[0, 1, 2, 3][..], &[0, 1, 2, 3, 3], &[0, 1, 2, 3, 5], &[0, 2, 1, 3, 4]] {
        assert!(check_edges(&packed, &input, order).is_err(), "{order:?}");
    }
}

#[test]
fn darts_are_found_and_faces_walked() {
    let wheel = Naive::new(5, Fault::None);
    for (u, v) in [(0, 2), (2, 0), (1, 1), (1, 5)] {
        let dart = wheel.find_dart(u, v).unwrap();
        assert_eq!((wheel.tail(dart), wheel.head(dart)), (u, v));
    }
    assert_eq!(wheel.find_dart(1, 3), None);
    let face = wheel.face(wheel.find_dart(0, 2).unwrap());
    assert_eq!(Vec::from_iter(face.map(|dart| wheel.tail(dart))), [0, 2, 3]);
}
