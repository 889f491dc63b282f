//! Writing the k-page code.

use planarpack_bits::raw::Tallies;
use planarpack_bits::{BitString, BitWriter, Encoded, Sections};
use planarpack_graph::Graph;
use planarpack_parens::Parens;

use crate::code::{COUNTS, LOOPS, PAGES};
use crate::{BookEmbedding, BookError};

/// Packs a planar graph, with any repeated edges and loops, in linear time. It uses
/// [`BookEmbedding::from_planar`], so the payload is at most 2m + 8n bits, or 2m + 9n with loops.
///
/// ```
/// use planarpack_scheme_book::{Graph, Role};
///
/// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
/// let encoded = planarpack_scheme_book::encode(&triangle)?;
/// assert_eq!(encoded.sections.bits(Role::Payload), 2 * 3 + 2 * 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn encode(graph: &Graph) -> Result<Encoded, BookError> {
    Ok(encode_embedding(&BookEmbedding::from_planar(graph)?))
}

#[doc(hidden)]
pub fn encode_with_simple(graph: &Graph, simple: &Graph) -> Result<Encoded, BookError> {
    Ok(encode_embedding(&BookEmbedding::with_simple(graph, simple)?))
}

/// Packs a book embedding of any graph, planar or not, in O(m + kn) time for k pages. A node's
/// packed number is its place on the spine.
pub fn encode_embedding(book: &BookEmbedding) -> Encoded {
    let (n, k) = (book.spine().len(), book.page_count());
    let arcs = (0..k).map(|page| book.arcs(page).len()).sum();
    let mut sections = Sections::new();
    sections.push_counts(COUNTS, [n, k, arcs, book.loops().len()]);
    Parens::new(page_strings(book)).write(&mut sections, PAGES);
    let mut places = book.loop_places().iter().peekable();
    let count = |place| std::iter::from_fn(|| places.next_if_eq(&&place)).count();
    Tallies::write(&mut sections, LOOPS, book.loops().len(), (0..n as u32).map(count));
    Encoded::new(sections, book.spine().to_vec())
}

fn page_strings(book: &BookEmbedding) -> BitString {
    let mut writer = BitWriter::new();
    let mut ending_at = vec![0u32; book.spine().len()];
    for page in 0..book.page_count() {
        let mut arcs = book.arcs(page).iter().peekable();
        for place in 0..ending_at.len() {
            writer.push(true);
            writer.push_zeros(1 + std::mem::take(&mut ending_at[place]) as usize);
            while let Some(arc) = arcs.next_if(|arc| arc.left as usize == place) {
                writer.push(true);
                ending_at[arc.right as usize] += 1;
            }
        }
    }
    writer.finish()
}
