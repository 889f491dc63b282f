//! The dispatch from a packed graph to the view of its scheme: one `match` for each call.

use crate::embedding::Rotation;
use crate::{EdgeScan, Error, LayoutError, NodeHandle, Queries, Scheme};
use planarpack_bits::Sections;
use planarpack_scheme_book::BookCode;
use planarpack_scheme_orderly::TCode;
use planarpack_scheme_separable::{Map, NearPlanar, Separable};

macro_rules! views {
    ($($view:ident: $($scheme:ident)|+, $rotation:path;)*) => {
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
            pub(crate) fn degree(&self, v: usize) -> usize {
                match self { $(Self::$view(view) => view.degree(v),)* }
            }

            #[inline]
            pub(crate) fn adjacent(&self, u: usize, v: usize) -> bool {
                match self { $(Self::$view(view) => view.adjacent(u, v),)* }
            }

            #[inline]
            pub(crate) fn endpoints(&self, edge: usize) -> (usize, usize) {
                match self { $(Self::$view(view) => view.endpoints(edge),)* }
            }

            #[inline]
            pub(crate) fn neighbors(&self, v: usize) -> impl Iterator<Item = usize> {
                match self { $(Self::$view(view) => Items::$view(view.neighbors(v)),)* }
            }

            #[inline]
            pub(crate) fn incident(&self, v: usize) -> impl Iterator<Item = (usize, usize)> {
                match self { $(Self::$view(view) => Items::$view(view.incident(v)),)* }
            }

            #[inline]
            pub(crate) fn neighbor_handles(&self, of: NodeHandle) -> impl Iterator<Item = NodeHandle> {
                match self { $(Self::$view(view) => Items::$view(view.neighbor_handles(of)),)* }
            }

            #[inline]
            pub(crate) fn prefetch(&self, handle: NodeHandle) {
                match self { $(Self::$view(view) => view.prefetch(handle),)* }
            }

            #[inline]
            pub(crate) fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
                match self { $(Self::$view(view) => Items::$view(view.edges()),)* }
            }
        }

        /// The iterator of whichever view it is.
        #[repr(u8)]
        enum Items<$($view),*> {
            $($view($view),)*
        }

        impl<T, $($view: Iterator<Item = T>),*> Iterator for Items<$($view),*> {
            type Item = T;

            #[inline]
            fn next(&mut self) -> Option<T> {
                match self { $(Self::$view(items) => items.next(),)* }
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                match self { $(Self::$view(items) => items.size_hint(),)* }
            }

            #[inline]
            fn fold<A, F: FnMut(A, T) -> A>(self, first: A, step: F) -> A {
                match self { $(Self::$view(items) => items.fold(first, step),)* }
            }
        }
    };
}

views! {
    TCode: Orderly | Triconnected | Triangulated | General | GeneralWeak, embedded;
    NearPlanar: NearPlanar, unembedded;
    BookCode: Book, unembedded;
    Separable: Separable, unembedded;
    Map: Map, embedded;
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
