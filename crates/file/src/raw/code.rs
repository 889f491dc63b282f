//! The dispatch from a packed graph to the view of its scheme: one `match` for each call.

use crate::{Dart, EdgeScan, Embedding, Error, LayoutError, NodeHandle, Queries, Scheme};
use either::Either;
use planarpack_bits::Sections;
use planarpack_graph::assert_node;
use planarpack_graph::raw::{Batch, Ends, Listing, Lists, Pass, Scan, Walk};
use planarpack_scheme_book::{self as book, BookCode};
use planarpack_scheme_canonical::ternary::Ternary;
use planarpack_scheme_near_planar::{self as near_planar, NearPlanar};
use planarpack_scheme_pieces::{self as pieces, Pieces};
use planarpack_scheme_separable::{self as separable, Map, Separable};
use planarpack_tcode::{self as tcode, TCode};
use std::iter::FusedIterator;

/// The graph of a file of any scheme.
#[expect(clippy::large_enum_variant, reason = "a box would put a load on the hot path")]
pub enum Content<'a> {
    Queries(Code<'a>),
    Ternary(Ternary<'a>),
}

impl<'a> Content<'a> {
    pub fn open(scheme: Scheme, sections: &Sections<&'a [u8]>) -> Result<Self, Error> {
        Ok(match scheme {
            Scheme::Ternary => Self::Ternary(Ternary::open(sections)?),
            _ => Self::Queries(Code::open(scheme, sections)?),
        })
    }

    pub fn edges(&self) -> impl FusedIterator<Item = (usize, usize)> + Clone {
        match self {
            Self::Queries(code) => Either::Left(code.edges()),
            Self::Ternary(code) => Either::Right(code.edges()),
        }
    }

    pub(crate) fn with_cache_bytes(self, bytes: Option<usize>) -> Self {
        match (self, bytes) {
            (Self::Queries(Code::Pieces(view)), Some(bytes)) => {
                Self::Queries(Code::Pieces(view.with_cache_bytes(bytes)))
            }
            (other, _) => other,
        }
    }

    pub fn pieces(&self) -> Option<&Pieces<'a>> {
        if let Self::Queries(Code::Pieces(view)) = self { Some(view) } else { None }
    }

    /// The numbers of nodes and edges.
    pub fn counts(&self) -> (usize, usize) {
        match self {
            Self::Queries(code) => (code.node_count(), code.edge_count()),
            Self::Ternary(code) => (code.node_count(), code.edge_count()),
        }
    }
}

macro_rules! views {
    ($($home:ident::$view:ident: $($scheme:ident)|+, $rotation:path;)*) => {
        /// The view of any scheme that has queries.
        // It lives behind an `Arc`, and the tag is a byte of its own so that a match is one compare.
        #[allow(clippy::large_enum_variant, clippy::enum_variant_names)]
        #[repr(u8)]
        pub enum Code<'a> {
            $($view($view<'a>),)*
        }

        impl<'a> Code<'a> {
            pub(crate) fn open(scheme: Scheme, sections: &Sections<&'a [u8]>) -> Result<Self, Error> {
                match scheme {
                    $($(Scheme::$scheme)|+ => Ok(Self::$view($view::open(sections)?)),)*
                    Scheme::Auto | Scheme::Ternary => Err(Error::NoQueries(scheme)),
                }
            }

            pub(crate) fn validate(&self) -> Result<(), LayoutError> {
                match self { $(Self::$view(view) => view.validate(),)* }
            }

            pub(crate) fn rotation(&self) -> Option<&dyn Rotation> {
                match self { $(Self::$view(view) => $rotation(view),)* }
            }

            #[inline]
            pub(crate) fn node_count(&self) -> usize {
                match self { $(Self::$view(view) => view.node_count(),)* }
            }

            #[inline]
            pub(crate) fn edge_count(&self) -> usize {
                match self { $(Self::$view(view) => view.edge_count(),)* }
            }

            #[inline]
            #[track_caller]
            pub(crate) fn degree(&self, v: usize) -> usize {
                match self { $(Self::$view(view) => view.degree(v),)* }
            }

            #[inline]
            #[track_caller]
            pub(crate) fn adjacent(&self, u: usize, v: usize) -> bool {
                match self { $(Self::$view(view) => view.adjacent(u, v),)* }
            }

            #[inline]
            #[track_caller]
            pub(crate) fn endpoints(&self, edge: usize) -> (usize, usize) {
                match self { $(Self::$view(view) => view.endpoints(edge),)* }
            }

            #[inline]
            pub(crate) fn visit_onward(
                &self,
                handle: NodeHandle,
                met: &mut Vec<u64>,
                visit: impl FnMut(NodeHandle),
            ) {
                match self { $(Self::$view(view) => view.visit_onward(handle, met, visit),)* }
            }

            #[inline]
            pub(crate) fn prefetch(&self, handle: NodeHandle) {
                match self { $(Self::$view(view) => view.prefetch(handle),)* }
            }

            #[inline]
            pub(crate) fn edges(&self) -> Scan<AnyPass<'_>> {
                let pass = match self { $(Self::$view(view) => AnyPass::$view(view.scan()),)* };
                Scan::new(pass, self.edge_count())
            }
        }

        /// What is left of a node's neighbours, in whichever view it is.
        #[derive(Clone)]
        pub enum Rest<'g, L: Listing> {
            $($view(<&'g $view<'g> as Lists<L>>::Rest),)*
        }

        impl<'g, L: Listing> Lists<L> for &'g Code<'g> {
            type Rest = Rest<'g, L>;

            #[inline(always)]
            fn whole(self, handle: NodeHandle, batch: &mut Batch) -> bool {
                match self { $(Code::$view(view) => Lists::<L>::whole(view, handle, batch),)* }
            }

            fn start(self, v: usize) -> Self::Rest {
                match self { $(Code::$view(view) => Rest::$view(Lists::<L>::start(view, v)),)* }
            }

            fn resume(self, rest: &mut Self::Rest, batch: &mut Batch) -> bool {
                match (self, rest) {
                    $((Code::$view(view), Rest::$view(rest)) => Lists::<L>::resume(view, rest, batch),)*
                    _ => false,
                }
            }

            fn list_len(self, v: usize) -> usize {
                self.degree(v)
            }
        }

        /// The same for a pass over all edges.
        #[derive(Clone)]
        pub(crate) enum AnyPass<'g> {
            $($view($home::raw::Edges<'g>),)*
        }

        impl Pass for AnyPass<'_> {
            fn fill(&mut self, batch: &mut Ends) -> usize {
                match self { $(Self::$view(pass) => pass.fill(batch),)* }
            }
        }
    };
}

views! {
    tcode::TCode: Orderly | Triconnected | Triangulated | General | GeneralWeak, embedded;
    near_planar::NearPlanar: NearPlanar, unembedded;
    book::BookCode: Book, unembedded;
    separable::Separable: Separable, unembedded;
    separable::Map: Map, embedded;
    pieces::Pieces: Pieces, embedded_if_plane;
}

impl Code<'_> {
    /// The neighbours of `v`, whose handle may know its place.
    #[inline(always)]
    #[track_caller]
    pub(crate) fn walk<L: Listing>(&self, v: usize, handle: NodeHandle) -> Walk<&Code<'_>, L> {
        assert_node(v, self.node_count());
        Walk::new(self, handle)
    }

    /// The rotation of as many edges as have one, which take the first ids, and their number. That of
    /// `pieces` need not be plane.
    pub(crate) fn plane_part(&self) -> Option<(&dyn Rotation, usize)> {
        match self {
            Self::NearPlanar(view) => Some((view.planar_part(), view.planar_part().edge_count())),
            Self::Pieces(view) => Some((view, view.edge_count())),
            _ => Some((self.rotation()?, self.edge_count())),
        }
    }
}

/// The part of [`Embedding`] that each scheme supplies, in a form that can go behind a pointer.
pub(crate) trait Rotation: Sync {
    #[track_caller]
    fn first(&self, v: usize) -> Option<Dart>;
    #[track_caller]
    fn next(&self, dart: Dart) -> Dart;
    #[track_caller]
    fn prev(&self, dart: Dart) -> Dart;
    #[track_caller]
    fn tail_of(&self, dart: Dart) -> usize;
}

impl<E: Embedding + Sync> Rotation for E {
    fn first(&self, v: usize) -> Option<Dart> {
        self.first_dart(v)
    }

    fn next(&self, dart: Dart) -> Dart {
        self.next_dart(dart)
    }

    fn prev(&self, dart: Dart) -> Dart {
        self.prev_dart(dart)
    }

    fn tail_of(&self, dart: Dart) -> usize {
        self.tail(dart)
    }
}

fn embedded(view: &impl Rotation) -> Option<&dyn Rotation> {
    Some(view)
}

fn embedded_if_plane<'v>(view: &'v Pieces) -> Option<&'v dyn Rotation> {
    view.is_plane().then_some(view)
}

fn unembedded<V>(_: &V) -> Option<&dyn Rotation> {
    None
}
