//! From pointers to parentheses.
//!
//! A binary tree is a forest in which the left link leads to the first child and the right link to
//! the next sibling. So one walk writes the string of either kind of tree.

use super::{Side, TreeError};
use planarpack_bits::BitWriter;

const NONE: usize = usize::MAX;

/// Writes each node as `(`, its left subtree, `)`, its right subtree. Nodes are visited in preorder.
pub(super) fn write_walk<T>(
    writer: &mut BitWriter,
    root: Option<T>,
    mut links: impl FnMut(T) -> [Option<T>; 2],
) {
    let (mut next, mut rights) = (root, Vec::new());
    while next.is_some() || !rights.is_empty() {
        writer.push(next.is_some());
        next = match next.map(&mut links) {
            Some([left, right]) => {
                rights.push(right);
                left
            }
            None => rights.pop().flatten(),
        };
    }
}

/// The left and right links of nodes `0..n`, gathered from a parent array.
pub(super) struct Links {
    root: Option<usize>,
    links: Vec<[usize; 2]>,
}

impl Links {
    /// Siblings keep the order of their numbers.
    pub(super) fn of_ordered(parents: &[Option<usize>]) -> Result<Self, TreeError> {
        let mut tree = Self::unlinked(parents.iter().copied())?;
        for (node, parent) in parents.iter().enumerate().rev() {
            if let Some(parent) = *parent {
                tree.links[node][1] = std::mem::replace(&mut tree.links[parent][0], node);
            }
        }
        Ok(tree)
    }

    pub(super) fn of_binary(parents: &[Option<(usize, Side)>]) -> Result<Self, TreeError> {
        let mut tree = Self::unlinked(parents.iter().map(|link| link.map(|(parent, _)| parent)))?;
        for (node, link) in parents.iter().enumerate() {
            let Some((parent, side)) = *link else { continue };
            match std::mem::replace(&mut tree.links[parent][side as usize], node) {
                NONE => {}
                earlier => return Err(TreeError::SameChild(earlier, node)),
            }
        }
        Ok(tree)
    }

    /// Checks that the parents exist, and that there is one root unless there is no node.
    fn unlinked(parents: impl ExactSizeIterator<Item = Option<usize>>) -> Result<Self, TreeError> {
        let (count, mut root, mut roots) = (parents.len(), None, 0);
        for (node, parent) in parents.enumerate() {
            match parent {
                None => (root, roots) = (Some(node), roots + 1),
                Some(parent) if parent < count => {}
                Some(parent) => return Err(TreeError::NoSuchParent { node, parent }),
            }
        }
        if roots != count.min(1) {
            return Err(TreeError::RootCount(roots));
        }
        Ok(Self { root, links: vec![[NONE; 2]; count] })
    }

    /// Writes the tree, and returns its nodes in preorder.
    pub(super) fn write(&self, writer: &mut BitWriter) -> Result<Vec<usize>, TreeError> {
        let mut order = Vec::with_capacity(self.links.len());
        let mut reached = vec![false; self.links.len()];
        write_walk(writer, self.root, |node| {
            order.push(node);
            reached[node] = true;
            self.links[node].map(|link| (link != NONE).then_some(link))
        });
        reached.iter().position(|&reached| !reached).map_or(Ok(order), |v| Err(TreeError::Cycle(v)))
    }
}
