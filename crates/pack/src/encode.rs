//! From a simple graph to the sections of a scheme, and the choice that `auto` makes.

use crate::check::EdgeHash;
use crate::faces::Polygons;
use crate::{Cost, PackOptions, Phase, rotation};
use planarpack_bits::{Encoded, Role};
use planarpack_file::raw::frame::file_bytes;
use planarpack_file::{Error, Graph, Inapplicable, Obstacle, PlaneGraph, Scheme};
use planarpack_graph::Repeats;
use planarpack_plane::{
    NotPlanar, NotTriconnected, check_triconnected, embed, embed_renumbered, is_triangulation,
};
use planarpack_scheme_canonical::{general, ternary, triangulated, triconnected};
use planarpack_scheme_near_planar as near_planar;
use planarpack_scheme_pieces::{self as pieces, Rotation};
use planarpack_scheme_separable::{
    PartSizes, encode_map, encode_separable, estimate_separable_bits,
};
use std::borrow::Cow;

/// Below this many edges, headers can outweigh what a scheme saves, so `auto` builds and compares.
const FEW_EDGES: usize = 4096;

/// Up to this, `auto` does not look for a smaller scheme than `near-planar`.
const SMALL_BITS_PER_EDGE: usize = 8;

type Chosen = (Scheme, Encoded);

/// The options, and the repeats and loops that are to be stored beside the simple graph.
pub(crate) struct Job<'a> {
    pub(crate) options: &'a PackOptions<'a>,
    pub(crate) repeats: Repeats,
    /// The faces that are to be stored too. They cost several bits per edge without an embedding.
    pub(crate) faces: Option<&'a Polygons>,
}

impl<'a> Job<'a> {
    pub(crate) fn new(options: &'a PackOptions) -> Self {
        Self { options, repeats: Repeats::default(), faces: None }
    }

    /// Encodes a simple graph, and embeds it first if the scheme needs that.
    pub(crate) fn graph(&self, simple: Graph) -> Result<Chosen, Error> {
        let hash = EdgeHash::of(simple.edges().iter().copied().chain(self.repeats.edges()));
        checked(hash, self.choose_for_graph(simple)?)
    }

    /// Encodes a simple plane graph.
    pub(crate) fn plane(&self, plane: PlaneGraph) -> Result<Chosen, Error> {
        checked(
            EdgeHash::of(plane.edges().chain(self.repeats.edges())),
            self.choose_for_plane(plane)?,
        )
    }

    fn choose_for_graph(&self, simple: Graph) -> Result<Chosen, Error> {
        let scheme = self.options.scheme;
        let not_planar = || self.refusal(Obstacle::NotPlanar, Scheme::NearPlanar);
        if matches!(scheme, Scheme::Book | Scheme::Separable | Scheme::NearPlanar) {
            return Ok((scheme, self.encode_graph(scheme, &simple).map_err(|_| not_planar())?));
        }
        (self.options.progress)(Phase::Embedding);
        if scheme == Scheme::Pieces
            && let Some(rotation) = rotation::given(&simple, self.faces, self.options)
        {
            drop(simple);
            return Ok(self.encode_pieces(rotation));
        }
        match self.embed(&simple) {
            Ok((plane, input_nodes)) => {
                drop(simple);
                let Some(input_nodes) = input_nodes else { return self.choose_for_plane(plane) };
                let job = Job { repeats: self.repeats.renumbered(&input_nodes), ..*self };
                let (scheme, mut encoded) = job.choose_for_plane(plane)?;
                encoded.order.iter_mut().for_each(|v| *v = input_nodes[*v as usize]);
                Ok((scheme, encoded))
            }
            Err(_) if scheme == Scheme::Auto => self.auto_for_graph(&simple),
            Err(_) if scheme == Scheme::Pieces => {
                check_room(Scheme::NearPlanar, &simple)?;
                let rotation = Rotation::of_planar_part(&simple);
                drop(simple);
                Ok(self.encode_pieces(rotation))
            }
            Err(_) => Err(not_planar()),
        }
    }

    /// Renumbers the nodes for the cache's sake, unless a refusal may refer to them.
    fn embed(&self, simple: &Graph) -> Result<(PlaneGraph, Option<Vec<u32>>), NotPlanar> {
        if matches!(self.options.scheme, Scheme::Auto | Scheme::Orderly | Scheme::Pieces) {
            embed_renumbered(simple).map(|(plane, input_nodes)| (plane, Some(input_nodes)))
        } else {
            embed(simple).map(|plane| (plane, None))
        }
    }

    fn choose_for_plane(&self, plane: PlaneGraph) -> Result<Chosen, Error> {
        let scheme = self.options.scheme;
        let encoded = match scheme {
            Scheme::Auto => return Ok(self.auto_for_plane(&plane)),
            Scheme::Pieces => return Ok(self.encode_pieces(plane.into())),
            _ if self.options.keep_embedding && !scheme.keeps_embedding() => {
                Err(Obstacle::LosesEmbedding)
            }
            _ => self.encode_plane(scheme, &plane),
        };
        Ok((scheme, encoded.map_err(|why| self.refusal(why, self.best_that_applies(&plane)))?))
    }

    fn encode_plane(&self, scheme: Scheme, plane: &PlaneGraph) -> Result<Encoded, Obstacle> {
        (self.options.progress)(Phase::Encoding(scheme));
        let repeats = &self.repeats;
        let (nodes, edges) = (plane.node_count(), plane.edge_count());
        Ok(match scheme {
            Scheme::Orderly => planarpack_scheme_orderly::encode(plane, repeats),
            Scheme::Triconnected => triconnected::encode(plane, repeats)?,
            Scheme::Triangulated => triangulated::encode(plane, repeats)
                .map_err(|_| Obstacle::NotTriangulated { nodes, edges })?,
            Scheme::General => {
                general::encode(plane, repeats, self.options.k.unwrap_or(general::DEFAULT_K))
            }
            Scheme::GeneralWeak => general::encode_weak(plane, repeats),
            Scheme::Ternary if !repeats.is_empty() => Err(NotTriconnected::NotSimple)?,
            Scheme::Ternary => ternary::encode(plane)?,
            Scheme::Map => encode_map(plane, repeats, PartSizes::default())
                .expect("the repeats came out of this graph"),
            _ => self.encode_graph(scheme, &plane.to_graph())?,
        })
    }

    fn encode_pieces(&self, simple: Rotation) -> Chosen {
        (self.options.progress)(Phase::Encoding(Scheme::Pieces));
        (
            Scheme::Pieces,
            pieces::encode(simple.with_repeats(&self.repeats), self.options.piece_nodes),
        )
    }

    /// Encodes in one of the schemes that start from no embedding.
    fn encode_graph(&self, scheme: Scheme, simple: &Graph) -> Result<Encoded, Obstacle> {
        (self.options.progress)(Phase::Encoding(scheme));
        let graph = || self.with_repeats(simple);
        match scheme {
            Scheme::Book => planarpack_scheme_book::encode_with_simple(&graph(), simple)
                .map_err(|_| Obstacle::NotPlanar),
            Scheme::NearPlanar => Ok(near_planar::encode_simple(simple, self.repeats.clone())),
            _ => Ok(encode_separable(&graph(), PartSizes::default())),
        }
    }

    /// `triangulated`, else `triconnected`, else the fallback. Where the first two do not apply,
    /// the count of edges or a scan of the degrees nearly always shows it.
    fn auto_for_plane(&self, plane: &PlaneGraph) -> Chosen {
        let build = |scheme| Some((scheme, self.encode_plane(scheme, plane).ok()?));
        let fallback = || build(self.fallback()).expect("it takes any plane graph");
        match build(Scheme::Triangulated).or_else(|| build(Scheme::Triconnected)) {
            Some(special) if plane.edge_count() < FEW_EDGES => smaller(special, fallback()),
            Some(special) => special,
            None => fallback(),
        }
    }

    /// `near-planar`, unless it is large and `separable` is much smaller, as that is several times
    /// slower to query. Neither is built if it can't win.
    fn auto_for_graph(&self, simple: &Graph) -> Result<Chosen, Error> {
        let build = |scheme| {
            check_room(scheme, simple)?;
            Ok::<_, Error>((scheme, self.encode_graph(scheme, simple).expect("it takes any graph")))
        };
        let edges = simple.edge_count() + self.repeats.copy_count() + self.repeats.loop_count();
        let is_large = |bits: usize| self.faces.is_none() && bits / SMALL_BITS_PER_EDGE > edges;
        let is_much_less = |bits: usize, other: usize| bits <= other - other / 5;
        let least = near_planar::least_bits_of_simple(simple);
        let separable = is_large(least).then(|| build(Scheme::Separable)).transpose()?;
        let separable = match separable {
            Some(chosen) if edges >= FEW_EDGES && is_much_less(code_bits(&chosen.1), least) => {
                return Ok(chosen);
            }
            built => built,
        };
        let near = build(Scheme::NearPlanar)?;
        let bits = code_bits(&near.1);
        let may_win = || is_large(bits) && is_much_less(estimate_separable_bits(simple), bits);
        let separable = separable.map(Ok).or_else(|| may_win().then(|| build(Scheme::Separable)));
        Ok(match separable.transpose()? {
            Some(other) if is_much_less(code_bits(&other.1), bits) => smaller(near, other),
            _ => near,
        })
    }

    /// The scheme for any plane graph, under the options.
    fn fallback(&self) -> Scheme {
        if self.options.keep_embedding { Scheme::General } else { Scheme::Orderly }
    }

    fn best_that_applies(&self, plane: &PlaneGraph) -> Scheme {
        match () {
            () if is_triangulation(plane) => Scheme::Triangulated,
            () if check_triconnected(plane).is_ok() => Scheme::Triconnected,
            () => self.fallback(),
        }
    }

    fn refusal(&self, obstacle: Obstacle, alternative: Scheme) -> Error {
        Inapplicable::new(self.options.scheme, obstacle, alternative).into()
    }

    /// The graph with its repeats and loops put back, after its own edges.
    fn with_repeats<'g>(&self, simple: &'g Graph) -> Cow<'g, Graph> {
        if self.repeats.is_empty() {
            return Cow::Borrowed(simple);
        }
        let copies = |&[u, v]: &[u32; 2]| (0..self.repeats.extra_copies(u, v)).map(move |_| [u, v]);
        let loops = |v| (0..self.repeats.loops_at(v)).map(move |_| [v, v]);
        let mut edges = simple.edges().to_vec();
        edges.extend(simple.edges().iter().flat_map(copies));
        edges.extend((0..simple.node_count() as u32).flat_map(loops));
        Cow::Owned(Graph::new(simple.node_count(), edges).expect("the input had these edges"))
    }
}

/// Fails if a scheme that only now turns out to be needed would not fit the memory.
fn check_room(scheme: Scheme, simple: &Graph) -> Result<(), Error> {
    Cost::of_scheme(scheme).check("pack", simple.node_count(), simple.edge_count())
}

fn checked(hash: EdgeHash, chosen: Chosen) -> Result<Chosen, Error> {
    hash.check(chosen.0, &chosen.1).map(|()| chosen)
}

fn code_bits(encoded: &Encoded) -> usize {
    encoded.sections.bits(Role::Payload) + encoded.sections.bits(Role::Index)
}

/// The one that makes the shorter file, and the first if neither does.
fn smaller(first: Chosen, second: Chosen) -> Chosen {
    std::cmp::min_by_key(first, second, |(_, encoded)| {
        (file_bytes(&encoded.sections), code_bits(encoded))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The encoders pass over the copy of an edge that the graph lacks, and the check does not.
    #[test]
    fn a_code_that_lacks_an_edge_is_not_given_out() {
        let (options, path) = (PackOptions::new(), Graph::from_edges([(0, 1), (1, 2)]).unwrap());
        let (_, repeats) = Graph::from_edges([(0, 2), (0, 2)]).unwrap().into_simple();
        let job = Job { repeats, ..Job::new(&options) };
        for packed in [job.plane(embed(&path).unwrap()), job.graph(path)] {
            assert!(matches!(packed, Err(Error::Miscoded(Scheme::Orderly))));
        }
    }
}
