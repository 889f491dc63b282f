//! Cutting a graph into pieces with few edges between them, in linear time.
//!
//! It is the multilevel method of Karypis and Kumar, from the bottom up. Nodes merge into ever larger
//! clusters until no two fit in a piece. On the way back down, clusters at the borders move to whichever
//! piece shortens the cut. Pieces may differ in size, so they follow the graph's own narrow places.

mod level;

pub(crate) use level::Load;

use level::{Level, Ties};
use planarpack_graph::raw::{Groups, inverse};

/// How often [`refine`] goes over the borders of a level, at most.
const ROUNDS: usize = 6;

/// The nodes of each piece. Pieces that are close in the graph get close numbers.
pub(crate) fn partition(heads: &Groups, most: Load) -> Groups {
    // A tenth stays free, so that the borders can move.
    let merged = Load { nodes: most.nodes - most.nodes / 10, ..most };
    let (mut levels, maps) = coarsen(Level::new(heads), merged);
    let top = levels.pop().expect("there is the graph itself");
    let (mut piece_of, mut loads) = gather(top, most);
    for (level, map) in levels.into_iter().zip(maps).rev() {
        piece_of = map.into_iter().map(|cluster| piece_of[cluster as usize]).collect();
        refine(&level, &mut piece_of, &mut loads, most);
    }
    let mut pieces = Groups::of_numbers(loads.len(), piece_of.len(), |v| piece_of[v as usize]);
    pieces.starts.dedup();
    pieces
}

/// Ever coarser levels, and for each but the last, the node above each of its own.
fn coarsen(level: Level, most: Load) -> (Vec<Level>, Vec<Vec<u32>>) {
    let (mut levels, mut maps) = (vec![level], Vec::new());
    // The sizes of the levels, which together stay in proportion to the first.
    let mut allowance = 8 * levels[0].size();
    while let Some(level) = levels.last()
        && let Some(rest) = allowance.checked_sub(level.size())
        && let (cluster_of, count) = level.clusters(most)
        && count < level.node_count()
    {
        allowance = rest;
        levels.push(level.contract(&cluster_of, count));
        maps.push(cluster_of);
    }
    (levels, maps)
}

/// The piece of each cluster, and the load of each piece. The clusters go in the order of a hierarchy
/// that merges on without limit, and small ones that follow each other share a piece.
fn gather(top: Level, most: Load) -> (Vec<u32>, Vec<Load>) {
    let (levels, maps) = coarsen(top, Load { nodes: u32::MAX, darts: u32::MAX });
    let mut order = Vec::from_iter(0..levels[maps.len()].node_count() as u32);
    for map in maps.iter().rev() {
        let places = inverse(&order);
        order =
            Groups::of_numbers(places.len(), map.len(), |v| places[map[v as usize] as usize]).items;
    }
    let (mut piece_of, mut loads) = (vec![0; order.len()], Vec::<Load>::new());
    let shared = Load { nodes: (most.nodes * 2).div_ceil(3), ..most };
    for v in order {
        let own = levels[0].load(v);
        match loads.last_mut() {
            Some(load) if (*load + own).fits(shared) => *load = *load + own,
            _ => loads.push(own),
        }
        piece_of[v as usize] = loads.len() as u32 - 1;
    }
    (piece_of, loads)
}

/// Moves nodes to pieces that have room, where the cut gets no longer. Moves that gain nothing let a
/// border drift until it finds some that do.
fn refine(level: &Level, piece_of: &mut [u32], loads: &mut [Load], most: Load) {
    let at_border =
        |&v: &u32| level.heads(v).iter().any(|&w| piece_of[w as usize] != piece_of[v as usize]);
    let mut waiting = Vec::from_iter((0..level.node_count() as u32).filter(at_border));
    let (mut is_waiting, mut ties) = (vec![false; level.node_count()], Ties::new(loads.len()));
    waiting.iter().for_each(|&v| is_waiting[v as usize] = true);
    for _ in 0..ROUNDS {
        for v in std::mem::take(&mut waiting) {
            is_waiting[v as usize] = false;
            let (own, load) = (piece_of[v as usize], level.load(v));
            ties.clear();
            level.arcs(v).for_each(|(w, weight)| _ = ties.add(piece_of[w as usize], weight));
            let others = ties
                .iter()
                .filter(|&(piece, _)| piece != own && (loads[piece as usize] + load).fits(most));
            let best =
                others.max_by_key(|&(_, edges)| edges).filter(|&(_, edges)| edges >= ties.to(own));
            let Some((piece, _)) = best else { continue };
            piece_of[v as usize] = piece;
            loads[own as usize] = loads[own as usize] - load;
            loads[piece as usize] = loads[piece as usize] + load;
            let is_new = |&w: &u32| !std::mem::replace(&mut is_waiting[w as usize], true);
            waiting.extend(level.heads(v).iter().copied().filter(is_new));
        }
    }
}
