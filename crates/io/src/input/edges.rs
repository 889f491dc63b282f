//! Lists of edges, and the folding of arcs into edges.

use crate::error::{ErrorKind, Fault, Limit, Result};
use crate::grow::{extend, push};
use crate::note::Note;
use crate::options::ReadOptions;
use crate::remedy::Setting;
use planarpack_graph::{Name, NodeNames};

pub(crate) type Edges = Vec<[u32; 2]>;

/// Appends an edge or an arc. There is room for two arcs per edge of the largest graph.
#[inline]
pub(crate) fn push_edge(edges: &mut Edges, edge: [u32; 2]) -> Result<()> {
    Limit::EDGES.check(edges.len() / 2 + 1)?;
    push(edges, edge)
}

/// Appends an edge if that needs no memory, for fast paths that leave growing to [`push_edge`].
#[inline]
pub(crate) fn push_within(edges: &mut Edges, edge: [u32; 2]) -> bool {
    let fits = edges.len() < edges.capacity();
    if fits {
        edges.push(edge);
    }
    fits
}

/// The same for both directions of an edge, and ordered by the lower end.
#[inline]
pub(crate) fn undirected(&[u, v]: &[u32; 2]) -> u64 {
    u64::from(u.min(v)) << 32 | u64::from(u.max(v))
}

/// Sorts `arcs` and replaces those between each pair `[low, high]` by as many edges as `copies`
/// makes of the numbers of arcs up and down, which is at most their sum. Loops count as up.
///
/// Sorting in place needs no array by node, whose length would be a declared count.
pub(crate) fn fold(
    arcs: &mut Edges,
    mut copies: impl FnMut([u32; 2], usize, usize) -> Result<usize>,
) -> Result<()> {
    arcs.sort_unstable_by_key(undirected);
    let (mut read, mut kept) = (0, 0);
    while let Some(&[u, v]) = arcs.get(read) {
        let pair = [u.min(v), u.max(v)];
        let run = arcs[read..].iter().take_while(|&&arc| arc == [u, v] || arc == [v, u]);
        let (all, up) =
            run.fold((0, 0), |(all, up), &arc| (all + 1, up + usize::from(arc == pair)));
        let count = copies(pair, up, all - up)?;
        arcs[kept..kept + count].fill(if up > 0 { pair } else { [u, v] });
        (read, kept) = (read + all, kept + count);
    }
    arcs.truncate(kept);
    Ok(())
}

/// Pairs each arc with a reverse arc where there is one, and returns whether some have none.
pub(crate) fn fold_arcs(arcs: &mut Edges) -> Result<bool> {
    let mut one_way = false;
    fold(arcs, |[u, v], up, down| {
        one_way |= u != v && up != down;
        Ok(up.max(down))
    })?;
    Ok(one_way)
}

/// Folds the arcs of lists of neighbours, unless they have directions that the caller wants. It
/// returns whether they are still arcs, and the note on directions that are lost.
pub(crate) fn fold_lists(arcs: &mut Edges, options: &ReadOptions) -> Result<(bool, Option<Note>)> {
    let mut listed = Vec::new();
    extend(&mut listed, if options.keeps_arcs() { arcs } else { &[] })?;
    let count = arcs.len();
    // Lists that have no arc's reverse name each edge once.
    let has_directions = fold_arcs(arcs)? && arcs.len() < count;
    if options.directed || has_directions && options.keeps_arcs() {
        *arcs = listed;
        return Ok((true, None));
    }
    let note = Note::left_out(&[(has_directions, "directions")]);
    Ok((false, note.map(|note| note.offering(Setting::Directed, "keeps them"))))
}

/// Pairs the two ends of each edge. A loop is listed `loop_ends` times.
pub(crate) fn fold_ends(ends: &mut Edges, names: &NodeNames, loop_ends: usize) -> Result<()> {
    let name = |v: u32| names.get(v as usize);
    fold(ends, |[u, v], up, down| match up.cmp(&down) {
        _ if u == v => Ok(up.div_ceil(loop_ends)),
        std::cmp::Ordering::Equal => Ok(up),
        std::cmp::Ordering::Greater => Err(one_sided(name(u), name(v), down > 0)),
        std::cmp::Ordering::Less => Err(one_sided(name(v), name(u), up > 0)),
    })
}

#[cold]
fn one_sided(from: Name, to: Name, repeated: bool) -> Fault {
    ErrorKind::OneSided { from: from.to_string(), to: to.to_string(), repeated }.into()
}
