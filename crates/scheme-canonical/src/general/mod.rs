//! Any plane graph, with its embedding (Theorem 3.12).
//!
//! Not every embedding has an orderly spanning tree, but a triangulation of it does. The code
//! takes, of the three trees of a realizer, the one with the most *real* edges: those of the graph
//! itself. Brackets stand for the other real edges, and a string R says which tree edges are real.
//! The *weak* code stops there, and finds a degree by listing the real children. The other adds a
//! string D with that count for each node that has more than k children.
//!
//! ```
//! use planarpack_graph::{Queries, Repeats};
//! use planarpack_plane::{Graph, embed};
//! use planarpack_scheme_canonical::general;
//!
//! let bowtie = embed(&Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)])?)?;
//! let encoded = general::encode(&bowtie, &Repeats::default(), general::DEFAULT_K);
//!
//! let code = general::open(&encoded.sections.view())?;
//! let knot = encoded.order.iter().position(|&v| v == 2).unwrap();
//! assert_eq!(code.degree(knot), 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod partly_real;

use partly_real::PartlyReal;
use planarpack_bits::{Encoded, LayoutError, Sections};
use planarpack_graph::{MAX_NODES, Repeats};
use planarpack_orderly::densest_forest;
use planarpack_plane::PlaneGraph;
use planarpack_scheme_orderly::TCode;
use planarpack_scheme_orderly::raw::{Draft, Implied};

/// A k at which D is a few percent of a bit per node, and a degree reads at most 16 children.
pub const DEFAULT_K: usize = 16;

/// A code of either kind, borrowed from its sections. It has the methods and traits of [`TCode`].
pub type General<'a> = TCode<'a, PartlyReal<'a>>;

/// The code of a simple plane graph with these extra copies and loops, in linear time. A degree
/// takes O(`k`) time, and the code n/`k` bits for it; 0 counts as 1.
///
/// # Panics
/// If `plane` itself has a loop or a repeated edge.
pub fn encode(plane: &PlaneGraph, repeats: &Repeats, k: usize) -> Encoded {
    encode_with(plane, repeats, Some(k.clamp(1, MAX_NODES)))
}

/// As [`encode`], but smaller, and a degree takes time in proportion to itself.
pub fn encode_weak(plane: &PlaneGraph, repeats: &Repeats) -> Encoded {
    encode_with(plane, repeats, None)
}

/// Borrows a code of either kind, as [`TCode::open`] does for the others.
pub fn open<'a>(sections: &Sections<&'a [u8]>) -> Result<General<'a>, LayoutError> {
    General::open_with(sections)
}

fn encode_with(plane: &PlaneGraph, repeats: &Repeats, k: Option<usize>) -> Encoded {
    let mut draft = Draft::new(plane, repeats, densest_forest(plane), Implied::Nowhere);
    partly_real::write(&mut draft, k);
    draft.encoded
}

#[cfg(test)]
mod tests {
    use super::*;
    use planarpack_graph::conformance::{check_embedding, check_queries};
    use planarpack_plane::{Graph, SpanningForest, embed};

    /// A fan with few of its spokes, under the tree of all of them.
    #[test]
    fn long_rows_of_unreal_children_are_passed_in_one_step() {
        let spokes = [40, 41, 50, 82, 115, 300].map(|v| (0, v));
        let graph = Graph::from_edges((1..399).map(|v| (v, v + 1)).chain(spokes)).unwrap();
        for k in [None, Some(3), Some(1000)] {
            let star = SpanningForest::new((0..400).collect(), vec![0; 400]).unwrap();
            let mut draft =
                Draft::new(&embed(&graph).unwrap(), &Repeats::default(), star, Implied::Nowhere);
            partly_real::write(&mut draft, k);
            let Encoded { sections, order } = draft.encoded;
            // Four rows have 32 or more, and each is two entries after the directory.
            assert_eq!(sections.get("unreal-rows").unwrap().bits, 3 * 48 + 8 * 64);
            let code = open(&sections.view()).unwrap();
            code.validate().unwrap();
            check_queries(&code, &graph, &order).unwrap();
            check_embedding(&code, &graph).unwrap();
        }
    }
}
