//! A packed file with its queries.

use crate::iter::{Arcs, Edges, Incident, NeighborHandles, Neighbors};
use crate::raw::code::{Code, Content};
use crate::{Column, EdgeColumn, EdgeScan, Error, NodeHandle, PackedEdge, PackedFile};
use crate::{PackedNames, Queries, Scheme, SizeReport};
use planarpack_columns::Item;
use planarpack_graph::Bfs;
use std::{fmt, io, ops::Deref, path::Path};

/// A graph that answers queries on its packed bits.
///
/// Nodes are *packed numbers* `0..n` and edges are *edge ids* `0..m`, both chosen by the scheme.
/// `Packed::order` and [`names`](Self::names) tie the numbers to the input's
/// nodes. A query panics if a number or an id is out of range, as a slice does;
/// [`checked_degree`](Self::checked_degree) and its kin give `None` instead.
///
/// Opening unpacks nothing: the graph borrows or maps the bytes, and holds a few KiB beside them,
/// which clones share, and in the scheme `pieces` a [cache](Self::with_cache_bytes). Any number of threads may query it at once. Each way to open one refuses a
/// `ternary` file with [`Error::NoQueries`]; a [`PackedFile`] opens those.
///
/// A graph dereferences to its [`PackedFile`], so it has all of that type's methods too, such as
/// [`positions`](PackedFile::positions) and [`rows`](PackedFile::rows). Only [`faces`](Self::faces)
/// differs: `file().faces()` lists them all.
///
/// ```
/// use planarpack::{PackOptions, PackedGraph};
///
/// let packed = planarpack::pack_edges([(0, 1), (1, 2), (2, 0), (2, 3)], &PackOptions::new())?;
/// let graph = PackedGraph::from_bytes(&packed.bytes)?;
/// let number = packed.numbers();
/// let (hub, leaf) = (number[2] as usize, number[3] as usize);
/// assert_eq!(graph.degree(hub), 3);
/// assert!(graph.adjacent(hub, leaf));
/// assert!(graph.neighbors(leaf).eq([hub]));
/// # Ok::<(), planarpack::Error>(())
/// ```
#[derive(Clone)]
pub struct PackedGraph<'a> {
    file: PackedFile<'a>,
}

impl<'a> PackedFile<'a> {
    /// The same file with its queries, in constant time, or [`Error::NoQueries`].
    pub fn graph(&self) -> Result<PackedGraph<'a>, Error> {
        match self.views().content {
            Content::Queries(_) => Ok(PackedGraph { file: self.clone() }),
            Content::Ternary(_) => Err(Error::NoQueries(self.scheme())),
        }
    }
}

impl PackedGraph<'static> {
    /// Maps a file and checks its checksums. A pipe is read instead.
    ///
    /// As with any mapping, the file must not be written in place or cut short while it is open.
    /// Renaming another file over it, as the command line does, is safe.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        PackedFile::open(path)?.graph()
    }

    /// As [`open`](Self::open), in constant time. See
    /// [`from_bytes_without_checksums`](Self::from_bytes_without_checksums).
    pub fn open_without_checksums(path: impl AsRef<Path>) -> Result<Self, Error> {
        PackedFile::open_without_checksums(path)?.graph()
    }

    /// Takes the bytes of a file, and checks their checksums.
    pub fn from_vec(bytes: Vec<u8>) -> Result<Self, Error> {
        PackedFile::from_vec(bytes)?.graph()
    }

    /// Reads a file from a stream, to its end, and checks its checksums.
    pub fn from_reader(input: impl io::Read) -> Result<Self, Error> {
        PackedFile::from_reader(input)?.graph()
    }
}

impl<'a> PackedGraph<'a> {
    /// Borrows the bytes of a file, at any alignment, and checks their checksums.
    pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, Error> {
        PackedFile::from_bytes(bytes)?.graph()
    }

    /// As [`from_bytes`](Self::from_bytes), in constant time: it checks only the header and the
    /// lengths of the sections. Damaged bytes may then give wrong answers, but never a panic, a
    /// hang or undefined behaviour.
    pub fn from_bytes_without_checksums(bytes: &'a [u8]) -> Result<Self, Error> {
        PackedFile::from_bytes_without_checksums(bytes)?.graph()
    }

    /// The same graph with a cache of its own, as from [`PackedFile::with_cache_bytes`].
    #[must_use]
    pub fn with_cache_bytes(self, cache_bytes: usize) -> Self {
        Self { file: self.file.with_cache_bytes(cache_bytes) }
    }

    #[inline]
    pub(crate) fn code(&self) -> &Code<'_> {
        match &self.file.views().content {
            Content::Queries(code) => code,
            Content::Ternary(_) => unreachable!("a graph is made only of a file with queries"),
        }
    }

    /// The number of nodes.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.code().node_count()
    }

    /// The number of edges, with every copy and loop.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.code().edge_count()
    }

    /// The number of edge ends at `v`. A loop counts 2.
    #[inline]
    #[track_caller]
    pub fn degree(&self, v: usize) -> usize {
        self.code().degree(v)
    }

    /// The far end of each edge at `v`: `degree(v)` items, without allocation. They go
    /// counterclockwise if the scheme holds an [`embedding`](Self::embedding).
    #[inline]
    #[track_caller]
    pub fn neighbors(&self, v: usize) -> Neighbors<'_> {
        Neighbors(self.code().walk(v, NodeHandle::new(v)))
    }

    /// Whether an edge joins `u` and `v`. A node is adjacent to itself if it has a loop.
    #[inline]
    #[track_caller]
    pub fn adjacent(&self, u: usize, v: usize) -> bool {
        self.code().adjacent(u, v)
    }

    /// The ends of each edge, once, in the order of edge ids. It is one sequential pass.
    #[inline]
    pub fn edges(&self) -> Edges<'_> {
        Edges(self.code().edges())
    }

    /// The items of [`neighbors`](Self::neighbors), each as `(neighbor, edge id)`. An edge has the
    /// same id from either end, which finds its data in a column or in an array of your own.
    #[inline]
    #[track_caller]
    pub fn incident(&self, v: usize) -> Incident<'_> {
        Incident(self.code().walk(v, NodeHandle::new(v)))
    }

    /// The arcs that leave `v`, in O(degree) time. If the graph is not directed, these are all edges
    /// at `v`. A loop comes once.
    #[inline]
    #[track_caller]
    pub fn outgoing(&self, v: usize) -> Arcs<'_> {
        Arcs::new(self.incident(v), v, true, Some(&self.file.views().data))
    }

    /// The arcs that reach `v`, as for [`outgoing`](Self::outgoing).
    #[inline]
    #[track_caller]
    pub fn incoming(&self, v: usize) -> Arcs<'_> {
        Arcs::new(self.incident(v), v, false, Some(&self.file.views().data))
    }

    /// The arcs from `u` to `v`, or the edges between them. It looks through the end that has fewer.
    #[track_caller]
    pub fn arcs_between(&self, u: usize, v: usize) -> impl Iterator<Item = PackedEdge> + Clone {
        let arcs =
            if self.degree(u) <= self.degree(v) { self.outgoing(u) } else { self.incoming(v) };
        arcs.filter(move |arc| (arc.tail(), arc.head()) == (u, v))
    }

    /// A column of the nodes, as from [`PackedFile::node_column`].
    pub fn node_column<'s, T: Item<'s>>(&'s self, name: &str) -> Result<Column<'s, T>, Error> {
        self.file.node_column(name)
    }

    /// A column of the edges, as from [`PackedFile::edge_column`].
    pub fn edge_column<'s, T: Item<'s>>(&'s self, name: &str) -> Result<EdgeColumn<'s, T>, Error> {
        self.file.edge_column(name)
    }

    /// The items of [`neighbors`](Self::neighbors) as handles. A traversal that passes them back in
    /// saves finding each node in the code again.
    #[inline]
    #[track_caller]
    pub fn neighbor_handles(&self, handle: NodeHandle) -> NeighborHandles<'_> {
        NeighborHandles(self.code().walk(handle.node(), handle))
    }

    /// Calls `visit(node, neighbor)` for each neighbour of each node of a batch, in order, while it
    /// prefetches the nodes to come. A level of a search of your own is such a batch.
    #[inline]
    #[track_caller]
    pub fn visit_neighbors(&self, batch: &[NodeHandle], visit: impl FnMut(NodeHandle, NodeHandle)) {
        Queries::visit_neighbors(self, batch, visit);
    }

    /// A breadth-first search from each root in turn that it has not reached yet.
    ///
    /// ```
    /// let ring = (0..10).map(|v| (v, (v + 1) % 10));
    /// let graph = planarpack::pack_edges(ring, &planarpack::PackOptions::new())?.into_graph()?;
    /// assert_eq!(graph.bfs([0]).last().unwrap().distance, 5);
    /// let components = graph.bfs(0..10).filter(|reached| reached.distance == 0).count();
    /// assert_eq!(components, 1);
    /// # Ok::<(), planarpack::Error>(())
    /// ```
    pub fn bfs<R: IntoIterator<Item = usize>>(&self, roots: R) -> Bfs<'_, Self, R::IntoIter> {
        Bfs::new(self, roots)
    }

    /// The ends of an edge, as [`edges`](Self::edges) gives them.
    #[inline]
    #[track_caller]
    pub fn endpoints(&self, edge: usize) -> (usize, usize) {
        self.code().endpoints(edge)
    }

    /// [`degree`](Self::degree), or `None` if there is no such node.
    #[inline]
    pub fn checked_degree(&self, v: usize) -> Option<usize> {
        (v < self.node_count()).then(|| self.degree(v))
    }

    /// [`neighbors`](Self::neighbors), or `None` if there is no such node.
    #[inline]
    pub fn checked_neighbors(&self, v: usize) -> Option<Neighbors<'_>> {
        (v < self.node_count()).then(|| self.neighbors(v))
    }

    /// [`incident`](Self::incident), or `None` if there is no such node.
    #[inline]
    pub fn checked_incident(&self, v: usize) -> Option<Incident<'_>> {
        (v < self.node_count()).then(|| self.incident(v))
    }

    /// [`adjacent`](Self::adjacent), or `None` unless both nodes exist.
    #[inline]
    pub fn checked_adjacent(&self, u: usize, v: usize) -> Option<bool> {
        (u.max(v) < self.node_count()).then(|| self.adjacent(u, v))
    }

    /// [`endpoints`](Self::endpoints), or `None` if there is no such edge.
    #[inline]
    pub fn checked_endpoints(&self, edge: usize) -> Option<(usize, usize)> {
        (edge < self.edge_count()).then(|| self.endpoints(edge))
    }

    /// The names of the nodes.
    pub fn names(&self) -> &PackedNames<'_> {
        self.file.names()
    }

    /// The scheme, which is never [`Scheme::Auto`].
    pub fn scheme(&self) -> Scheme {
        self.file.scheme()
    }

    /// Where the bits go.
    pub fn size_report(&self) -> SizeReport {
        self.file.size_report()
    }

    /// Checks the checksums and the whole structure, as [`PackedFile::verify`] does.
    pub fn verify(&self) -> Result<(), Error> {
        self.file.verify()
    }

    /// The bytes of the file, to save.
    pub fn as_bytes(&self) -> &[u8] {
        self.file.as_bytes()
    }

    /// The file that holds the graph.
    pub fn file(&self) -> &PackedFile<'a> {
        &self.file
    }
}

/// Implements the query traits by the inherent methods of the [`PackedGraph`] in an expression.
macro_rules! query_traits {
    ($type:ty, |$this:ident| $graph:expr) => {
        impl EdgeScan for $type {
            #[inline]
            fn node_count(&$this) -> usize {
                $graph.node_count()
            }

            #[inline]
            fn edge_count(&$this) -> usize {
                $graph.edge_count()
            }

            #[inline]
            fn edges(&$this) -> impl Iterator<Item = (usize, usize)> {
                $graph.edges()
            }
        }

        impl Queries for $type {
            #[inline]
            fn degree(&$this, v: usize) -> usize {
                $graph.degree(v)
            }

            #[inline]
            fn neighbors(&$this, v: usize) -> impl Iterator<Item = usize> {
                $graph.neighbors(v)
            }

            #[inline]
            fn adjacent(&$this, u: usize, v: usize) -> bool {
                $graph.adjacent(u, v)
            }

            #[inline]
            fn incident(&$this, v: usize) -> impl Iterator<Item = (usize, usize)> {
                $graph.incident(v)
            }

            #[inline]
            fn neighbor_handles(&$this, handle: NodeHandle) -> impl Iterator<Item = NodeHandle> {
                $graph.neighbor_handles(handle)
            }

            #[inline]
            fn visit_onward(
                &$this,
                handle: NodeHandle,
                met: &mut Vec<u64>,
                visit: impl FnMut(NodeHandle),
            ) {
                $graph.code().visit_onward(handle, met, visit);
            }

            #[inline]
            fn prefetch(&$this, handle: NodeHandle) {
                $graph.code().prefetch(handle);
            }

            #[inline]
            fn endpoints(&$this, edge: usize) -> (usize, usize) {
                $graph.endpoints(edge)
            }
        }
    };
}

pub(crate) use query_traits;

query_traits!(PackedGraph<'_>, |self| self);

impl<'a> Deref for PackedGraph<'a> {
    type Target = PackedFile<'a>;

    fn deref(&self) -> &PackedFile<'a> {
        &self.file
    }
}

impl fmt::Debug for PackedGraph<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PackedGraph").field(&self.file).finish()
    }
}
