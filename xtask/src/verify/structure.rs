//! Checks of what a scheme is built on: a rotation, an orderly tree, or the pages of a book.
//! They read it back from the file's answers, and so count leaves and pages without the encoder.

use std::cmp::Reverse;

use anyhow::{Context, Result, ensure};
use planarpack::{Graph, PackedFile, PlaneGraph};
use planarpack_draw::Style;
use planarpack_orderly::check_orderly;
use planarpack_plane::{SpanningForest, is_planar};
use planarpack_scheme_book::BookEmbedding;

const MOST_PAGES: usize = 4;

/// Passes if `stored`, in packed numbers, has the cyclic order of `given` around each node.
pub(super) fn check_rotation(given: &PlaneGraph, stored: &PlaneGraph, order: &[u32]) -> Result<()> {
    for (v, &input) in (0..).zip(order) {
        let expected = given.neighbors(input);
        let mut found: Vec<u32> = stored.neighbors(v).iter().map(|&w| order[w as usize]).collect();
        let start = found.iter().position(|w| Some(w) == expected.first());
        found.rotate_left(start.unwrap_or(0));
        ensure!(found == expected, "the rotation at input node {input} has changed");
    }
    Ok(())
}

/// The leaves of the file's spanning forest, once that is seen to be orderly. Packed numbers are its
/// preorder, and the neighbours of a node start with its parent.
pub(super) fn orderly_leaves(file: &PackedFile) -> Result<usize> {
    let plane = file.to_plane_graph()?;
    let nodes = 0..plane.node_count() as u32;
    let parent = |v: u32| plane.neighbors(v).first().map_or(v, |&first| first.min(v));
    let forest = SpanningForest::new(nodes.clone().collect(), nodes.clone().map(parent).collect());
    check_orderly(&plane, &forest.context("the packed numbers are not a preorder")?)?;
    Ok(nodes.clone().filter(|&v| v + 1 == nodes.end || parent(v + 1) != v).count())
}

/// The pages that a `book` file states, once its edges are seen to fit on them, and they are seen
/// to be at most four, or one for an outerplanar graph. Edge ids go page by page.
pub(super) fn book_pages(file: &PackedFile, graph: &Graph) -> Result<usize> {
    let stated = file.size_report().pages.context("the file states no pages")?;
    let needed = pages_needed(file.edges());
    ensure!(needed <= stated, "the edges cross on {stated} pages: they need {needed}");
    ensure!(stated <= MOST_PAGES, "it has {stated} pages");
    ensure!(stated <= 1 || !is_outerplanar(graph)?, "an outerplanar graph has {stated} pages");
    Ok(stated)
}

/// Passes if `book` has the edges of `plane` on at most four pages, without a crossing.
pub(super) fn check_book(book: &BookEmbedding, plane: &PlaneGraph) -> Result<()> {
    ensure!(book.page_count() <= MOST_PAGES, "it has {} pages", book.page_count());
    let mut places = vec![None; plane.node_count()];
    book.spine().iter().enumerate().for_each(|(place, &v)| places[v as usize] = Some(place));
    let places: Vec<usize> = places.into_iter().collect::<Option<_>>().context("a node is lost")?;
    let arcs = |edges: &mut dyn Iterator<Item = [u32; 2]>| {
        let ends = edges.map(|edge| edge.map(|v| places[v as usize]));
        let mut arcs: Vec<_> = ends.map(|[a, b]| (a.min(b), a.max(b))).collect();
        arcs.sort_unstable_by_key(|&(left, right)| (right, Reverse(left)));
        arcs
    };
    let pages = 0..book.page_count();
    let all = arcs(&mut pages.clone().flat_map(|page| book.page(page)));
    ensure!(all == arcs(&mut plane.edges()), "the pages do not hold the graph's edges");
    for page in pages {
        ensure!(pages_needed(arcs(&mut book.page(page))) <= 1, "edges cross on page {page}");
    }
    Ok(())
}

/// Passes if the drawings of a planar graph fit the grids of Schnyder and of Theorem 4.3.
pub(super) fn check_drawings(graph: &Graph) -> Result<()> {
    let n = graph.node_count().max(3) as u32;
    let grids = [(Style::Straight, [n - 2; 2]), (Style::Visibility, [(2 * n + 1) / 3, n - 1])];
    for (style, grid) in grids {
        let drawing = planarpack_draw::draw(graph, style)?;
        let size = [drawing.width(), drawing.height()];
        let fits = size[0] <= grid[0] && size[1] <= grid[1];
        ensure!(fits, "{style:?} takes {size:?}, and not {grid:?}");
    }
    Ok(())
}

/// The fewest runs that the arcs can be cut into, so that in each no two cross and each comes after
/// those that end earlier or lie under it.
fn pages_needed(arcs: impl IntoIterator<Item = (usize, usize)>) -> usize {
    // The arcs of the current page that no other covers, from left to right.
    let mut uncovered: Vec<(usize, usize)> = Vec::new();
    let mut pages = 0;
    for (left, right) in arcs.into_iter().map(|(a, b)| (a.min(b), a.max(b))) {
        if left == right {
            continue;
        }
        let in_order = uncovered.last().is_some_and(|&(_, end)| end <= right);
        while uncovered.pop_if(|&mut (start, _)| left <= start).is_some() {}
        if !in_order || uncovered.last().is_some_and(|&(_, end)| left < end) {
            pages += 1;
            uncovered.clear();
        }
        uncovered.push((left, right));
    }
    pages
}

/// A graph is outerplanar if it stays planar with one more node joined to all others.
fn is_outerplanar(graph: &Graph) -> Result<bool> {
    let apex = graph.node_count() as u32;
    let edges = graph.edges().iter().copied().chain((0..apex).map(|v| [v, apex]));
    Ok(is_planar(&Graph::new(graph.node_count() + 1, edges.collect())?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arcs_need_a_second_page_exactly_if_two_cross() {
        let arcs: Vec<_> = (0..6).flat_map(|b| (0..b).rev().map(move |a| (a, b))).collect();
        for set in 0..1 << arcs.len() {
            let chosen = || (0..arcs.len()).filter(|i| set >> i & 1 == 1).map(|i| arcs[i]);
            let cross = chosen().any(|(a, b)| chosen().any(|(c, d)| a < c && c < b && b < d));
            assert_eq!(pages_needed(chosen()) > 1, cross, "{:?}", Vec::from_iter(chosen()));
        }
    }

    #[test]
    fn a_mirror_image_is_another_rotation() -> Result<()> {
        let star = PlaneGraph::from_rotations([&[1, 2, 3][..], &[0], &[0], &[0]])?;
        check_rotation(&star, &star, &[0, 2, 3, 1])?;
        assert!(check_rotation(&star, &star.mirrored(), &[0, 1, 2, 3]).is_err());
        Ok(())
    }
}
