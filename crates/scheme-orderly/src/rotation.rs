//! The darts around a node, one at a time and in either direction.
//!
//! They come in *groups*, counterclockwise: to the parent, the low run, to each child, the high run,
//! and the loops. A dart that is not reversed leaves the earlier end of its edge.

use crate::code::TCode;
use crate::tree::Node;
use crate::tree_edges::Bundle;
use planarpack_bits::dispatch;
use planarpack_graph::{Dart, Embedding, assert_edge, assert_node};
use std::ops::Range;

/// The darts of one kind at a node.
#[derive(Clone, Debug)]
pub(crate) enum Group {
    Parent(Bundle),
    Low(Range<usize>),
    Child(Node, Bundle),
    High(Range<usize>),
    Loops(Range<usize>),
}

impl Group {
    pub(crate) fn darts(&self) -> usize {
        match self {
            Self::Parent(bundle) | Self::Child(_, bundle) => bundle.copies(),
            Self::Low(run) | Self::High(run) => run.len(),
            Self::Loops(loops) => 2 * loops.len(),
        }
    }
}

impl TCode<'_> {
    /// The first group of `node`, which may be empty.
    pub(crate) fn first_group(&self, node: Node) -> Group {
        let has_parent = node.depth() > 0;
        Group::Parent(if has_parent {
            self.tree_edges.bundle(&self.tree, node)
        } else {
            Bundle::default()
        })
    }

    /// The group after `group`, which may be empty; `None` after the last.
    pub(crate) fn next_group(&self, node: Node, group: &Group) -> Option<Group> {
        let position = match group {
            Group::Parent(_) => return Some(Group::Low(self.run(node, node.open))),
            Group::Low(_) => node.open + 1,
            Group::Child(child, _) => {
                let skipped = self.tree_edges.skip(child.open).filter(|&close| close > child.open);
                skipped.unwrap_or_else(|| self.tree.close(*child)) + 1
            }
            Group::High(_) => return Some(Group::Loops(self.loops_at(node.number))),
            Group::Loops(_) => return None,
        };
        Some(match self.tree.opens_at(position) {
            true => self.child_group(node.below().level_with(position)),
            false => Group::High(self.run(node, position)),
        })
    }

    /// The group before `group`, which may be empty; `None` before the first.
    fn prev_group(&self, node: Node, group: &Group) -> Option<Group> {
        let position = match group {
            Group::Parent(_) => return None,
            Group::Low(_) => return Some(self.first_group(node)),
            Group::Child(child, _) => child.open,
            Group::High(_) => self.tree.close(node),
            Group::Loops(_) => return Some(Group::High(self.run(node, self.tree.close(node)))),
        };
        if position <= node.open + 1 {
            return Some(Group::Low(self.run(node, node.open)));
        }
        let skipped = self.tree_edges.skip(position - 1).filter(|&open| open < position);
        let open = skipped.unwrap_or_else(|| self.tree.owner(position - 1).open);
        Some(self.child_group(node.below().level_with(open)))
    }

    /// The dart at `index` in a group.
    pub(crate) fn dart(&self, group: &Group, index: usize) -> Dart {
        let bracket =
            |closing: usize| self.first_bracket + self.brackets.edge_of(&self.tree, closing);
        let (edge, reversed) = match group {
            Group::Parent(bundle) => (bundle.id(index), true),
            Group::Low(run) => (bracket(run.start + index), true),
            // Copies that lie side by side are met in opposite orders from their two ends.
            Group::Child(_, bundle) => (bundle.id(bundle.copies() - 1 - index), false),
            Group::High(run) => {
                (bracket(self.brackets.partner::<false>(&self.tree, run.start + index)), false)
            }
            Group::Loops(loops) => (self.first_loop() + loops.start + index / 2, index % 2 == 1),
        };
        Dart::new(edge.min(self.counts.edges.saturating_sub(1)), reversed)
    }

    /// The node that the dart at `index` in a group of `node` enters.
    pub(crate) fn far_end(&self, node: Node, group: &Group, index: usize) -> Node {
        let (brackets, tree) = (&self.brackets, &self.tree);
        match group {
            Group::Parent(_) => tree.parent(node).unwrap_or(node),
            Group::Low(run) => {
                self.bracket_owner(brackets.partner::<true>(tree, run.start + index))
            }
            Group::Child(child, _) => *child,
            Group::High(run) => {
                self.bracket_owner(brackets.partner::<false>(tree, run.start + index))
            }
            Group::Loops(_) => node,
        }
    }

    fn child_group(&self, child: Node) -> Group {
        Group::Child(child, self.tree_edges.bundle(&self.tree, child))
    }

    fn run(&self, node: Node, paren: usize) -> Range<usize> {
        let leaf = !self.tree.opens_at(node.open + 1);
        dispatch!(self.tree.path(), |cpu| self.brackets.run(cpu, paren, leaf).positions)
    }

    /// The tail of `dart`, its group there, and its index in the group.
    #[track_caller]
    fn locate(&self, dart: Dart) -> (Node, Group, usize) {
        let (edge, reversed, tree) = (dart.edge(), dart.is_reversed(), &self.tree);
        assert_edge(edge, self.counts.edges);
        if let Some(number) = edge.checked_sub(self.first_loop()) {
            let v = self.loops.as_ref().and_then(|loops| loops.owner(number)).unwrap_or(0);
            let loops = self.loops_at(v);
            let index = 2 * number.saturating_sub(loops.start) + usize::from(reversed);
            return (tree.node(v), Group::Loops(loops), index);
        }
        if let Some(number) = edge.checked_sub(self.first_bracket) {
            let closing = self.brackets.closing_of(tree, number);
            let position =
                if reversed { closing } else { self.brackets.partner::<true>(tree, closing) };
            let paren = self.brackets.paren_at(position);
            let node = tree.owner(paren);
            let run = self.run(node, paren);
            let index = position.saturating_sub(run.start);
            return (node, if reversed { Group::Low(run) } else { Group::High(run) }, index);
        }
        let child = self.tree_edges.child_of(tree, edge);
        let bundle = self.tree_edges.bundle(tree, child);
        let copy = bundle.copy_of(edge);
        if reversed {
            return (child, Group::Parent(bundle), copy);
        }
        let index = bundle.copies().saturating_sub(copy + 1);
        (tree.parent(child).unwrap_or(child), Group::Child(child, bundle), index)
    }

    /// The first dart in `start` or a later group.
    fn first_dart_from(&self, node: Node, start: Option<Group>) -> Option<Dart> {
        let mut group = start?;
        while group.darts() == 0 {
            group = self.next_group(node, &group)?;
        }
        Some(self.dart(&group, 0))
    }

    /// The last dart in `start` or an earlier group.
    fn last_dart_from(&self, node: Node, start: Option<Group>) -> Option<Dart> {
        let mut group = start?;
        while group.darts() == 0 {
            group = self.prev_group(node, &group)?;
        }
        Some(self.dart(&group, group.darts() - 1))
    }
}

impl Embedding for TCode<'_> {
    #[track_caller]
    fn first_dart(&self, v: usize) -> Option<Dart> {
        assert_node(v, self.counts.nodes);
        let node = self.tree.node(v);
        self.first_dart_from(node, Some(self.first_group(node)))
    }

    #[track_caller]
    fn next_dart(&self, dart: Dart) -> Dart {
        let (node, group, index) = self.locate(dart);
        if index + 1 < group.darts() {
            return self.dart(&group, index + 1);
        }
        self.first_dart_from(node, self.next_group(node, &group))
            .or_else(|| self.first_dart_from(node, Some(self.first_group(node))))
            .unwrap_or(dart)
    }

    #[track_caller]
    fn prev_dart(&self, dart: Dart) -> Dart {
        let (node, group, index) = self.locate(dart);
        if (1..=group.darts()).contains(&index) {
            return self.dart(&group, index - 1);
        }
        self.last_dart_from(node, self.prev_group(node, &group))
            .or_else(|| self.last_dart_from(node, Some(Group::Loops(self.loops_at(node.number)))))
            .unwrap_or(dart)
    }
}
