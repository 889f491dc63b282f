//! Degree and adjacency, which list nothing.

use crate::brackets::Run;
use crate::code::TCode;
use crate::places::Number;
use planarpack_bits::outline;
use planarpack_bits::raw::Cpu;

/// [`paper::degree`](crate::paper::degree), where one search counts the children and finds the `)`.
#[inline(always)]
pub(crate) fn degree(cpu: impl Cpu, code: &TCode, v: Number) -> usize {
    let TCode { tree, brackets, .. } = code;
    let ahead = brackets.ahead(cpu);
    let node = tree.node_in(cpu, v, ahead);
    let low = brackets.run_in(cpu, node.open, tree.is_leaf(node));
    let (children, close) = tree.children_in(cpu, node, ahead);
    let high = brackets.run_after(cpu, &low, close, children == 0);
    let mut others = children + usize::from(node.depth() > 0);
    if !code.plain {
        others = code.tree_edges.degree(tree, node, others) + 2 * code.loops.get(v.0);
    }
    low.len + high.len + others
}

/// [`paper::adjacent`](crate::paper::adjacent) for `u` before `v`, with each search put off until it
/// is needed.
#[inline(always)]
pub(crate) fn adjacent(cpu: impl Cpu, code: &TCode, u: Number, v: Number) -> bool {
    let TCode { tree, brackets, tree_edges, .. } = code;
    let (u, v) = (tree.node_in(cpu, u, |_| ()), tree.node_in(cpu, v, brackets.ahead(cpu)));
    let mut close = None;
    if v.depth() == u.depth() + 1 {
        // The first node after `u`, and all in a tree that `u` spans, need no search.
        let spans_all = u.number == Number(0) && code.counts.trees == 1;
        if v.open == u.open + 1 || spans_all || *close.insert(tree.close_in(cpu, u)) > v.open {
            return tree_edges.all_real() || tree_edges.bundle(tree, v).copies() > 0;
        }
    }
    let low = brackets.run_in(cpu, v.open, tree.is_leaf(v));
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
    let high = brackets.run_in(cpu, close, close == u.open + 1);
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
