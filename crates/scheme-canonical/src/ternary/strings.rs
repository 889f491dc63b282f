//! From a graph and its canonical tree to S1 and S2, and back.
//!
//! The edges outside the tree nest as brackets do, so the contour is a stack. When the preorder
//! leaves a node, its internal edge and then its external ones go on the stack. A node that ends a
//! chain takes edges off it, up to and including the first external one.

use super::codebook::LaterEdges;
use planarpack_bits::LayoutError;
use planarpack_plane::{PlaneGraph, SpanningForest};
use std::ops::Range;

/// The section that holds both strings.
pub(super) const TRITS: &str = "ternary.trits";

/// The trits of S1, for the paper's types a1, a2 and b.
const LEAF: u8 = 0;
const ENDS_CHAIN: u8 = 1;
const INSIDE_CHAIN: u8 = 2;

/// The darts of `v` in the order that the decoder gives them: counterclockwise from the parent, or
/// at the root from the first child.
pub(super) fn darts_from_parent(
    graph: &PlaneGraph,
    tree: &SpanningForest,
    v: u32,
) -> impl Iterator<Item = u32> + use<> {
    let (darts, first_neighbor) = (graph.darts(v), tree.parent(v).unwrap_or(tree.preorder()[1]));
    let first = graph.dart_between(v, first_neighbor).expect("the tree's edges are in the graph");
    (first..darts.end).chain(darts.start..first)
}

/// S1 followed by S2.
pub(super) fn write(graph: &PlaneGraph, tree: &SpanningForest) -> Vec<u8> {
    let numbers = tree.preorder_numbers();
    let mut later = vec![LaterEdges::default(); graph.node_count()];
    let mut s1 = vec![INSIDE_CHAIN; graph.node_count()];
    s1[..2].fill(ENDS_CHAIN);
    for (v, &number) in (0..).zip(&numbers) {
        let mut heads = darts_from_parent(graph, tree, v).map(|dart| graph.head(dart));
        if let Some(parent) = tree.parent(v) {
            later[numbers[parent as usize] as usize].tree += 1;
            heads.next();
        }
        let mut earlier = heads.map(|w| numbers[w as usize]).take_while(|&w| w < number).peekable();
        while let Some(w) = earlier.next() {
            if earlier.peek().is_some() {
                later[w as usize].internal = true;
            } else {
                later[w as usize].external += 1;
                s1[number as usize] = ENDS_CHAIN;
            }
        }
    }
    let mut trits = s1;
    trits.reserve(graph.edge_count());
    for (number, edges) in later.into_iter().enumerate() {
        if edges.tree == 0 {
            trits[number] = LEAF;
        }
        edges.write(&mut trits);
    }
    trits
}

/// The plane graph of four or more nodes that the strings describe, or what is wrong with them.
pub(super) fn read(s1: &[u8], mut s2: &[u8]) -> Result<PlaneGraph, LayoutError> {
    LayoutError::same(TRITS, [ENDS_CHAIN, LEAF], [s1[0], s1[1]])?;
    LayoutError::check(TRITS, "the type of the last node", LEAF, s1[s1.len() - 1])?;
    let mut builder = Builder { heads: Vec::with_capacity(2 * s2.len()), ..Builder::default() };
    let mut starts = Vec::with_capacity(s1.len() + 1);
    for (v, &kind) in (0..).zip(s1) {
        starts.push(builder.heads.len());
        if v > 0 {
            builder.join_parent(v)?;
        }
        if v > 1 && kind != INSIDE_CHAIN {
            builder.rest_on_contour(v)?;
        }
        if starts.len() < s1.len() {
            let later = LaterEdges::read(&mut s2, kind == LEAF);
            builder.open(v, later.ok_or_else(|| lacking("a word of S2", v))?);
        }
    }
    builder.close_finished();
    let loose = s2.len() + builder.path.len() + builder.contour.len();
    LayoutError::check(TRITS, "the trits, nodes and edges left over", 0, loose)?;
    starts.push(builder.heads.len());
    let rotations = starts.windows(2).map(|ends| &builder.heads[ends[0]..ends[1]]);
    let fault = |why| LayoutError::expecting(TRITS, "a plane graph", format!("that {why}"));
    PlaneGraph::from_rotations(rotations).map_err(fault)
}

fn lacking(what: &str, v: u32) -> LayoutError {
    LayoutError::expecting(TRITS, format_args!("{what} for node {v}"), "none")
}

/// A node on the path from the root, with its darts that have no head yet.
struct OpenNode {
    node: u32,
    tree_darts: Range<u32>,
    internal: bool,
    end_of_darts: u32,
}

/// An internal or external dart that has no head yet.
struct OpenDart {
    tail: u32,
    dart: u32,
    internal: bool,
}

#[derive(Default)]
struct Builder {
    heads: Vec<u32>,
    path: Vec<OpenNode>,
    contour: Vec<OpenDart>,
}

impl Builder {
    /// Ends a dart of `tail` at the newest node, `v`, and gives `v` the twin.
    fn join(&mut self, tail: u32, dart: u32, v: u32) {
        self.heads[dart as usize] = v;
        self.heads.push(tail);
    }

    fn close_finished(&mut self) {
        while let Some(open) = self.path.pop_if(|open| open.tree_darts.is_empty()) {
            let first = open.tree_darts.end;
            self.contour.extend((first..open.end_of_darts).map(|dart| OpenDart {
                tail: open.node,
                dart,
                internal: open.internal && dart == first,
            }));
        }
    }

    fn join_parent(&mut self, v: u32) -> Result<(), LayoutError> {
        self.close_finished();
        let parent = self.path.last_mut().ok_or_else(|| lacking("a parent", v))?;
        let (tail, dart) = (parent.node, parent.tree_darts.start);
        parent.tree_darts.start += 1;
        self.join(tail, dart, v);
        Ok(())
    }

    fn rest_on_contour(&mut self, v: u32) -> Result<(), LayoutError> {
        loop {
            let open = self.contour.pop().ok_or_else(|| lacking("an external edge", v))?;
            self.join(open.tail, open.dart, v);
            if !open.internal {
                return Ok(());
            }
        }
    }

    fn open(&mut self, node: u32, later: LaterEdges) {
        let LaterEdges { tree, internal, external } = later;
        let start = self.heads.len() as u32;
        let end_of_darts = start + tree + u32::from(internal) + external;
        self.heads.resize(end_of_darts as usize, 0);
        self.path.push(OpenNode { node, tree_darts: start..start + tree, internal, end_of_darts });
    }
}
