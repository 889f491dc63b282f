//! Edge ids, and the steps from one dart to the next around a node, in either direction.
//!
//! A dart that is not reversed leaves the earlier end of its edge.

use crate::code::TCode;
use crate::paper::{self, Group};
use crate::places::{Node, Number, Rank};
use planarpack_graph::{Dart, Embedding, assert_edge, assert_node};

/// An edge by its kind. Their ids come in this order.
enum Edge {
    /// The one above this node, or a copy of it.
    Tree(Node),
    Brackets(Rank),
    /// Its number among all loops, and its node.
    Loop(usize, Number),
}

impl Edge {
    #[track_caller]
    fn of(code: &TCode, id: usize) -> Self {
        assert_edge(id, code.counts.edges);
        if let Some(number) = id.checked_sub(code.first_loop()) {
            Self::Loop(number, Number(code.loops.owner(number)))
        } else if let Some(rank) = id.checked_sub(code.first_bracket) {
            Self::Brackets(Rank(rank))
        } else {
            Self::Tree(code.tree_edges.child_of(&code.tree, id))
        }
    }
}

/// The earlier and the later end of an edge.
#[track_caller]
pub(crate) fn endpoints(code: &TCode, id: usize) -> (usize, usize) {
    let TCode { tree, brackets, .. } = code;
    let (u, v) = match Edge::of(code, id) {
        Edge::Tree(child) => (tree.parent(child).unwrap_or(child).number, child.number),
        Edge::Brackets(rank) => {
            let closing = brackets.closing_of(tree, rank);
            let opening = brackets.opening_match(tree, closing);
            (paper::owner(code, opening).number, paper::owner(code, closing).number)
        }
        Edge::Loop(_, v) => (v, v),
    };
    (tree.clamp(u), tree.clamp(v))
}

/// The dart at `index` in a group.
pub(crate) fn dart(code: &TCode, group: &Group, index: usize) -> Dart {
    let TCode { tree, brackets, .. } = code;
    let of_closing = |closing| code.id_of(brackets.rank_of(tree, closing));
    let (edge, reversed) = match group {
        Group::Above(bundle) => (bundle.id(index), true),
        Group::Low(run) => (of_closing(run.start + index), true),
        // Copies that lie side by side are met in opposite orders from their two ends.
        Group::Below(_, bundle) => (bundle.id(bundle.copies() - 1 - index), false),
        Group::High(run) => (of_closing(brackets.closing_match(tree, run.start + index)), false),
        Group::Loops(loops) => (code.first_loop() + loops.start + index / 2, index % 2 == 1),
    };
    Dart::new(edge.min(code.counts.edges.saturating_sub(1)), reversed)
}

/// The tail of `dart`, its group there, and its index in the group.
#[track_caller]
fn locate(code: &TCode, dart: Dart) -> (Node, Group, usize) {
    let (TCode { tree, brackets, .. }, reversed) = (code, dart.is_reversed());
    match Edge::of(code, dart.edge()) {
        Edge::Tree(child) => {
            let bundle = code.tree_edges.bundle(tree, child);
            let copy = bundle.copy_of(dart.edge());
            if reversed {
                return (child, Group::Above(bundle), copy);
            }
            let index = bundle.copies().saturating_sub(copy + 1);
            (tree.parent(child).unwrap_or(child), Group::Below(child, bundle), index)
        }
        Edge::Brackets(rank) => {
            let closing = brackets.closing_of(tree, rank);
            let bracket = if reversed { closing } else { brackets.opening_match(tree, closing) };
            let paren = brackets.paren_at(bracket);
            let node = tree.owner(paren);
            let run = paper::run(code, node, paren);
            (node, if reversed { Group::Low(run) } else { Group::High(run) }, bracket - run.start)
        }
        Edge::Loop(number, v) => {
            let loops = code.loops.range(v.0);
            let index = 2 * number.saturating_sub(loops.start) + usize::from(reversed);
            (tree.node(v), Group::Loops(loops), index)
        }
    }
}

/// The inverse of [`Group::next`].
fn group_before(code: &TCode, node: Node, group: &Group) -> Option<Group> {
    let after = match group {
        Group::Above(_) => return None,
        Group::Low(_) => return Some(Group::first(code, node)),
        Group::Below(child, _) => child.open,
        Group::High(run) => run.paren,
        Group::Loops(_) => return Some(Group::High(paper::high(code, node))),
    };
    if after <= node.open + 1 {
        return Some(Group::Low(paper::low(code, node)));
    }
    let open = code.tree_edges.first_open(&code.tree, after.back());
    Some(Group::below(code, node.below().level_with(open)))
}

/// The first dart in `start` or a later group.
fn first_dart_from(code: &TCode, node: Node, start: Option<Group>) -> Option<Dart> {
    let mut group = start?;
    while group.len() == 0 {
        group = group.next(code, node)?;
    }
    Some(dart(code, &group, 0))
}

/// The last dart in `start` or an earlier group.
fn last_dart_from(code: &TCode, node: Node, start: Option<Group>) -> Option<Dart> {
    let mut group = start?;
    while group.len() == 0 {
        group = group_before(code, node, &group)?;
    }
    Some(dart(code, &group, group.len() - 1))
}

impl Embedding for TCode<'_> {
    fn first_dart(&self, v: usize) -> Option<Dart> {
        assert_node(v, self.counts.nodes);
        let node = self.tree.node(Number(v));
        first_dart_from(self, node, Some(Group::first(self, node)))
    }

    fn next_dart(&self, from: Dart) -> Dart {
        let (node, group, index) = locate(self, from);
        if index + 1 < group.len() {
            return dart(self, &group, index + 1);
        }
        first_dart_from(self, node, group.next(self, node))
            .or_else(|| first_dart_from(self, node, Some(Group::first(self, node))))
            .unwrap_or(from)
    }

    fn prev_dart(&self, from: Dart) -> Dart {
        let (node, group, index) = locate(self, from);
        if (1..=group.len()).contains(&index) {
            return dart(self, &group, index - 1);
        }
        last_dart_from(self, node, group_before(self, node, &group))
            .or_else(|| last_dart_from(self, node, Some(Group::last(self, node))))
            .unwrap_or(from)
    }
}
