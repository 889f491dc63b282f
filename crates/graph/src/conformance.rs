//! Checks of any packed graph against the graph that it was made from.
//!
//! In each, `order[i]` is the input node that got packed number `i`. They take O(m log m) time.

use crate::{Adjacency, Bfs, Dart, EdgeScan, Embedding, Graph, NodeHandle, Queries, Reached};
use std::fmt::{Arguments, Debug};

/// Up to this many nodes, adjacency is checked on every pair.
const ALL_PAIRS: usize = 128;

/// The first wrong answer that a check met.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{query}: expected {expected}, found {found}")]
#[non_exhaustive]
pub struct Mismatch {
    /// What was asked.
    pub query: String,
    /// The right answer.
    pub expected: String,
    /// The answer given.
    pub found: String,
}

fn expect<T: PartialEq + Debug>(query: Arguments, expected: T, found: T) -> Result<(), Mismatch> {
    if expected == found {
        return Ok(());
    }
    let show = |value: T| format!("{value:?}").chars().take(200).collect();
    Err(Mismatch { query: query.to_string(), expected: show(expected), found: show(found) })
}

/// Checks the counts, and that `edges()` gives each input edge once.
pub fn check_edges(packed: &impl EdgeScan, input: &Graph, order: &[u32]) -> Result<(), Mismatch> {
    renumbered(packed, input, order).map(drop)
}

/// Checks all that [`check_edges`] does, and every query at every node and edge. Adjacency is
/// checked on every pair in a small graph, and otherwise on the edges, on pairs at distance two,
/// and on near and scattered numbers.
pub fn check_queries(packed: &impl Queries, input: &Graph, order: &[u32]) -> Result<(), Mismatch> {
    let lists = Adjacency::new(&renumbered(packed, input, order)?);
    let ends: Vec<(usize, usize)> = packed.edges().collect();
    for (edge, &pair) in ends.iter().enumerate() {
        expect(format_args!("endpoints({edge})"), pair, packed.endpoints(edge))?;
    }
    let mut handles: Vec<NodeHandle> = (0..lists.node_count()).map(NodeHandle::new).collect();
    let mut uses = vec![0u8; ends.len()];
    for v in 0..lists.node_count() {
        let expected: Vec<usize> = lists.neighbors(v as u32).iter().map(|&w| w as usize).collect();
        expect(format_args!("degree({v})"), expected.len(), packed.degree(v))?;
        let mut found: Vec<usize> = packed.neighbors(v).collect();
        let (far_ends, ids): (Vec<usize>, Vec<usize>) = packed.incident(v).unzip();
        expect(format_args!("neighbours in incident({v})"), &found, &far_ends)?;
        let mut by_handle = Vec::with_capacity(found.len());
        packed.visit_neighbors(&[handles[v]], |_, neighbor| by_handle.push(neighbor));
        let nodes: Vec<usize> = by_handle.iter().map(|handle| handle.node()).collect();
        expect(format_args!("neighbor_handles({:?})", handles[v]), &found, &nodes)?;
        found.sort_unstable();
        expect(format_args!("sorted neighbors({v})"), &expected, &found)?;
        for (w, edge) in far_ends.into_iter().zip(ids) {
            let pair = ends.get(edge).map(|&(a, b)| (a.min(b), a.max(b)));
            expect(format_args!("edge {edge} of incident({v})"), Some((v.min(w), v.max(w))), pair)?;
            uses[edge] = uses[edge].saturating_add(1);
        }
        for handle in by_handle {
            // Every handle that has a place must have the one that is tried at its node.
            let known = std::mem::replace(&mut handles[handle.node()], handle);
            if let (Some(expected), Some(found)) = (known.place(), handle.place()) {
                expect(format_args!("place of node {} from {v}", handle.node()), expected, found)?;
            }
        }
        check_adjacency(packed, &lists, v)?;
    }
    let mut uses = uses.into_iter().enumerate();
    uses.try_for_each(|(edge, count)| expect(format_args!("uses of edge id {edge}"), 2, count))?;
    check_search(packed)
}

/// Checks a [`Bfs`] against the plain one over `neighbors`, from the middle node and then from all.
fn check_search(packed: &impl Queries) -> Result<(), Mismatch> {
    let n = packed.node_count();
    let roots = (n / 2..n).take(1).chain(0..n);
    let (mut seen, mut queue, mut done) = (vec![false; n], Vec::new(), 0);
    let mut is_new = |&v: &usize| !std::mem::replace(&mut seen[v], true);
    for root in roots.clone() {
        queue.extend(is_new(&root).then_some(Reached { node: root, parent: root, distance: 0 }));
        while let Some(&Reached { node: parent, distance, .. }) = queue.get(done) {
            let reach = |node| Reached { node, parent, distance: distance + 1 };
            queue.extend(packed.neighbors(parent).filter(&mut is_new).map(reach));
            done += 1;
        }
    }
    let (mut expected, mut found) = (queue.into_iter(), Bfs::new(packed, roots));
    (0..=n).try_for_each(|i| {
        expect(format_args!("step {i} of a search"), expected.next(), found.next())
    })
}

/// Checks that the darts around each node follow `incident`, in both directions, and that the
/// faces satisfy Euler's formula, so that the embedding is plane. Run [`check_queries`] first.
pub fn check_embedding(packed: &impl Embedding, input: &Graph) -> Result<(), Mismatch> {
    let mut isolated = 0;
    for v in 0..packed.node_count() {
        let first = packed.first_dart(v);
        expect(format_args!("first_dart({v}) exists"), packed.degree(v) > 0, first.is_some())?;
        let Some(first) = first else {
            isolated += 1;
            continue;
        };
        let mut dart: Dart = first;
        for (w, edge) in packed.incident(v) {
            expect(format_args!("edge of a dart around {v}"), edge, dart.edge())?;
            expect(
                format_args!("ends of {dart:?}"),
                (v, w),
                (packed.tail(dart), packed.head(dart)),
            )?;
            let next = packed.next_dart(dart);
            expect(format_args!("prev_dart({next:?})"), dart, packed.prev_dart(next))?;
            dart = next;
        }
        expect(format_args!("dart after a full turn around {v}"), first, dart)?;
    }
    let faces = input.edge_count() + 2 * input.component_count() - input.node_count() - isolated;
    expect(format_args!("number of faces"), faces, packed.faces().count())
}

/// The input in packed numbers with its edges sorted, once `packed` is seen to have just those.
fn renumbered(packed: &impl EdgeScan, input: &Graph, order: &[u32]) -> Result<Graph, Mismatch> {
    let n = input.node_count();
    expect(format_args!("node_count()"), n, packed.node_count())?;
    expect(format_args!("edge_count()"), input.edge_count(), packed.edge_count())?;
    let mut by_node: Vec<(u32, u32)> = order.iter().copied().zip(0..).collect();
    by_node.sort_unstable();
    let permutes = by_node.iter().map(|&(v, _)| v).eq(0..n as u32);
    expect(format_args!("the order lists each node once"), true, permutes)?;

    let number = |v: u32| by_node[v as usize].1 as usize;
    let sorted = |(u, v): (usize, usize)| (u.min(v), u.max(v));
    let mut expected: Vec<_> =
        input.edges().iter().map(|&[u, v]| sorted((number(u), number(v)))).collect();
    let mut found: Vec<_> = packed.edges().map(sorted).collect();
    expect(format_args!("length of edges()"), expected.len(), found.len())?;
    expected.sort_unstable();
    found.sort_unstable();
    for (i, (expected, found)) in expected.iter().zip(found).enumerate() {
        expect(format_args!("item {i} of sorted edges()"), *expected, found)?;
    }
    let edges = expected.into_iter().map(|(u, v)| [u as u32, v as u32]).collect();
    Ok(Graph::new(n, edges).expect("a permutation keeps every end in range"))
}

fn check_adjacency(packed: &impl Queries, lists: &Adjacency, v: usize) -> Result<(), Mismatch> {
    let n = lists.node_count();
    let around = lists.neighbors(v as u32);
    let check = |w: usize| {
        let expected = around.binary_search(&(w as u32)).is_ok();
        expect(format_args!("adjacent({v}, {w})"), expected, packed.adjacent(v, w))
    };
    if n <= ALL_PAIRS {
        return (0..n).try_for_each(check);
    }
    let scattered = (v as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) as usize >> 8;
    let two_away = |&w: &u32| lists.neighbors(w)[scattered % lists.neighbors(w).len()];
    let near = around.iter().copied().chain(around.iter().map(two_away)).map(|w| w as usize);
    near.chain([v, (v + 1) % n, (v + 2) % n, scattered % n]).try_for_each(check)
}
