//! The dispatch from a packed graph to the view of its scheme: one `match` for each call.

use crate::embedding::Rotation;
use crate::{EdgeScan, Error, LayoutError, NodeHandle, Queries, Scheme};
use planarpack_bits::Sections;
use planarpack_graph::raw::Listing;
use planarpack_scheme_book::{self as book, BookCode};
use planarpack_scheme_near_planar::{self as near_planar, NearPlanar};
use planarpack_scheme_separable::{self as separable, Map, Separable};
use planarpack_tcode::{self as tcode, TCode};

macro_rules! views {
    ($($home:ident::$view:ident: $($scheme:ident)|+, $rotation:path;)*) => {
        /// The view of any scheme that has queries.
        // It lives behind an `Arc`, and the tag is a byte of its own so that a match is one compare.
        #[allow(clippy::large_enum_variant, clippy::enum_variant_names)]
        #[repr(u8)]
        pub(crate) enum Code<'a> {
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
            #[track_caller]
            pub(crate) fn walk<L: Listing>(&self, v: usize, place: Option<usize>) -> Walk<'_, L> {
                match self { $(Self::$view(view) => Walk::$view(view.walk(v, place)),)* }
            }

            #[inline]
            pub(crate) fn prefetch(&self, handle: NodeHandle) {
                match self { $(Self::$view(view) => view.prefetch(handle),)* }
            }

            #[inline]
            pub(crate) fn edges(&self) -> Scan<'_> {
                match self { $(Self::$view(view) => Scan::$view(view.scan()),)* }
            }
        }

        /// The neighbours of a node in whichever view it is.
        #[derive(Clone, Debug)]
        #[repr(u8)]
        pub(crate) enum Walk<'g, L> {
            $($view($home::raw::Walk<'g, L>),)*
        }

        /// The same for all edges.
        #[derive(Clone, Debug)]
        #[repr(u8)]
        pub(crate) enum Scan<'g> {
            $($view($home::raw::Edges<'g>),)*
        }

        views!(@iterator [L: Listing] Walk<'_, L>, L::Item: $($view)*);
        views!(@iterator [] Scan<'_>, (usize, usize): $($view)*);
    };
    (@iterator [$($generics:tt)*] $type:ty, $item:ty: $($view:ident)*) => {
        impl<$($generics)*> Iterator for $type {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                match self { $(Self::$view(items) => items.next(),)* }
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                match self { $(Self::$view(items) => items.size_hint(),)* }
            }

            #[inline]
            fn fold<A, F: FnMut(A, $item) -> A>(self, first: A, step: F) -> A {
                match self { $(Self::$view(items) => items.fold(first, step),)* }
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
}

impl Code<'_> {
    /// The embedding of as many edges as have one, which take the first ids, and their number.
    pub(crate) fn plane_part(&self) -> Option<(&dyn Rotation, usize)> {
        match self {
            Self::NearPlanar(view) => Some((view.planar_part(), view.planar_part().edge_count())),
            _ => Some((self.rotation()?, self.edge_count())),
        }
    }
}

fn embedded(view: &impl Rotation) -> Option<&dyn Rotation> {
    Some(view)
}

fn unembedded<V>(_: &V) -> Option<&dyn Rotation> {
    None
}
