//! What the other planarpack crates share. It is no part of the stable API.

use crate::NodeHandle;

pub use crate::sets::Sets;

/// The place of each number in an order of `0..n`.
pub fn inverse(order: &[u32]) -> Vec<u32> {
    let mut places = vec![0; order.len()];
    order.iter().zip(0..).for_each(|(&number, place)| places[number as usize] = place);
    places
}

/// What a list of neighbours has beside each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extra {
    /// Nothing.
    Nothing,
    /// The id of its edge.
    Edge,
    /// Where it is stored, if the scheme has a use for that.
    Place,
}

/// One of the three ways to list neighbours. A scheme has one iterator for all of them.
pub trait Listing: Copy {
    /// What the iterator gives.
    type Item;

    /// What that takes beside the neighbour.
    const EXTRA: Extra;

    /// The item of a neighbour. Only a place may be missing.
    fn item(neighbor: usize, extra: Option<usize>) -> Self::Item;
}

macro_rules! listings {
    ($($name:ident: $method:literal, $kind:ident, |$v:ident, $extra:pat_param| -> $item:ty $body:block)*) => {$(
        #[doc = concat!("That of `", $method, "`.")]
        #[derive(Clone, Copy, Debug)]
        pub struct $name;

        impl Listing for $name {
            type Item = $item;

            const EXTRA: Extra = Extra::$kind;

            #[inline(always)]
            fn item($v: usize, $extra: Option<usize>) -> $item $body
        }
    )*};
}

listings! {
    Nodes: "neighbors", Nothing, |v, _| -> usize { v }
    WithEdges: "incident", Edge, |v, edge| -> (usize, usize) { (v, edge.unwrap_or(0)) }
    WithPlaces: "neighbor_handles", Place, |v, place| -> NodeHandle {
        place.map_or(NodeHandle::new(v), |place| NodeHandle::placed(v as u32, place as u32))
    }
}

/// The three lists of [`Queries`](crate::Queries), by a method `walk::<L>(node, place)`.
#[doc(hidden)]
#[macro_export]
macro_rules! lists_by_walk {
    () => {
        #[inline]
        #[allow(refining_impl_trait)]
        fn neighbors(&self, v: usize) -> impl std::iter::FusedIterator<Item = usize> + Clone {
            self.walk::<$crate::raw::Nodes>(v, None)
        }

        #[inline]
        #[allow(refining_impl_trait)]
        fn incident(
            &self,
            v: usize,
        ) -> impl std::iter::FusedIterator<Item = (usize, usize)> + Clone {
            self.walk::<$crate::raw::WithEdges>(v, None)
        }

        #[inline]
        #[allow(refining_impl_trait)]
        fn neighbor_handles(
            &self,
            handle: $crate::NodeHandle,
        ) -> impl std::iter::FusedIterator<Item = $crate::NodeHandle> + Clone {
            self.walk::<$crate::raw::WithPlaces>(handle.node(), handle.place())
        }
    };
}

/// [`EdgeScan::edges`](crate::EdgeScan::edges), by a method `scan()`.
#[doc(hidden)]
#[macro_export]
macro_rules! edges_by_scan {
    () => {
        #[inline]
        #[allow(refining_impl_trait)]
        fn edges(&self) -> impl std::iter::FusedIterator<Item = (usize, usize)> + Clone {
            self.scan()
        }
    };
}
