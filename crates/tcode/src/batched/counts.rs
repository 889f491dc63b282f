//! Degree and adjacency, which list nothing.

use super::locate::{self, Located, locate};
use crate::brackets::Run;
use crate::code::TCode;
use crate::places::{Node, Number};
use planarpack_bits::outline;
use planarpack_bits::raw::{BLOCK_BITS, Cpu};

/// [`paper::degree`](crate::paper::degree), where one search counts the children and finds the `)`.
#[inline(always)]
pub(crate) fn degree(cpu: impl Cpu, code: &TCode, v: Number) -> usize {
    let located @ Located { node, low, .. } = locate(cpu, code, v, None);
    let (siblings, close) = located.near_children(cpu);
    let Some(close) = close else {
        return low.len
            + outline!(cpu, {
                let (children, close) =
                    code.tree.far_children(cpu, node, siblings, code.brackets.ahead(cpu));
                locate::run(cpu, code, close, false).len + others(code, node, children)
            });
    };
    let runs = low.len + located.near_high(cpu, code, close).len;
    if !code.is_simple_at(node) {
        return runs + others(code, node, siblings.count_ones() as usize);
    }
    let in_tree = (siblings << 1 | u32::from(node.depth() > 0)) & code.tree_edges.reals(v);
    runs + in_tree.count_ones() as usize
}

/// The ends of tree edges and loops at a node that has so many children.
#[inline(always)]
fn others(code: &TCode, node: Node, children: usize) -> usize {
    let in_tree = children + usize::from(node.depth() > 0);
    if code.tree_edges.all_real() && code.is_simple_at(node) {
        return in_tree;
    }
    code.tree_edges.degree(&code.tree, node, in_tree) + 2 * code.loops.get(node.number.0)
}

/// [`paper::adjacent`](crate::paper::adjacent) for `u` before `v`, with each search put off until it
/// is needed.
#[inline(always)]
pub(crate) fn adjacent(cpu: impl Cpu, code: &TCode, u: Number, v: Number) -> bool {
    let TCode { tree, tree_edges, .. } = code;
    let (u, v) = (locate::select(cpu, code, u), locate::select(cpu, code, v));
    code.brackets.ahead(cpu)(v.open.0 / BLOCK_BITS);
    let mut close = None;
    if v.depth() == u.depth() + 1 {
        // The first node after `u`, and all in a tree that `u` spans, need no search.
        let spans_all = u.number == Number(0) && code.counts.trees == 1;
        if v.open == u.open + 1 || spans_all || *close.insert(tree.close_in(cpu, u)) > v.open {
            return tree_edges.all_real() || tree_edges.bundle(tree, v).copies() > 0;
        }
    }
    let low = locate::run(cpu, code, v.open, tree.is_leaf(v));
    if low.len == 0 {
        return false;
    }
    let close = match close {
        Some(close) => close,
        None => tree.close_in(cpu, u),
    };
    if close > v.open {
        return false;
    }
    let high = locate::run(cpu, code, close, close == u.open + 1);
    high.len > 0 && outline!(cpu, runs_meet(cpu, code, &high, &low))
}

#[inline(always)]
fn runs_meet(cpu: impl Cpu, code: &TCode, high: &Run, low: &Run) -> bool {
    let opening = code.brackets.outermost_match::<true>(cpu, &code.tree, low);
    if opening >= high.start {
        return opening < high.end();
    }
    low.contains(code.brackets.outermost_match::<false>(cpu, &code.tree, high))
}
