//! The list of families.

use std::fmt;
use std::str::FromStr;

use planarpack_graph::raw::Rng;
use planarpack_graph::{Graph, GraphError, MAX_EDGES, MAX_NODES};

use crate::{add_bridges, extras, geometric, grown, regular, uniform};

/// Declares [`Family`] from one row for each variant: its name and its description.
macro_rules! families {
    ($($variant:ident $name:literal $description:literal,)*) => {
        /// A kind of graph that can be generated at any size.
        ///
        /// The descriptions hold from a few nodes up. Below the size that its shape needs, a mesh
        /// is the complete graph.
        ///
        /// ```
        /// use planarpack_families::Family;
        ///
        /// for family in Family::ALL.iter().filter(|family| family.is_planar()) {
        ///     assert!(family.generate(100, 1)?.edge_count() <= 3 * 100 - 6, "{family}");
        /// }
        /// # Ok::<(), planarpack_families::GraphError>(())
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Family {
            $(#[doc = concat!("`", $name, "`: ", $description, ".")] $variant,)*
        }

        impl Family {
            /// Every family.
            pub const ALL: &[Family] = &[$(Self::$variant),*];

            /// The name that [`Display`](fmt::Display) writes and [`FromStr`] reads.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// What the graphs look like, in one line.
            pub fn description(self) -> &'static str {
                match self {
                    $(Self::$variant => $description,)*
                }
            }
        }
    };
}

families! {
    Delaunay "delaunay" "the Delaunay triangulation of random points in a square",
    Sphere "sphere" "the hull of random points on a sphere: every face is a triangle",
    Voronoi "voronoi" "the cubic dual of a sphere mesh; an odd size splits one edge",
    Roads "roads" "connected, about 1.25 edges per node, with dead ends and chains",
    Grid "grid" "a square grid, whose last row may be short",
    Stacked "stacked" "a triangulation grown by putting each node into a random face",
    Nested "nested" "triangles one inside the other, fully triangulated",
    Flipped "flipped" "a triangulation after random edge flips",
    Thinned "thinned" "half of a triangulation's edges: cut nodes and several components",
    Outerplanar "outerplanar" "a randomly triangulated polygon",
    SeriesParallel "series-parallel" "one edge after random series and parallel steps",
    Tree "tree" "a uniformly random tree",
    Path "path" "one path",
    Star "star" "a hub joined to every other node",
    Wheel "wheel" "a hub joined to every node of a cycle",
    K2n "k2n" "two hubs, each joined to all of the other nodes",
    Components "components" "many small components, isolated nodes among them",
    Bridges "bridges" "roads with 1% more edges, between nodes 4 to 8 steps apart",
    Torus "torus" "a triangulated torus",
    Handles "handles" "a triangle mesh with one handle per 100 nodes",
    Grid3d "grid3d" "a cubic grid, whose last layer may be short",
    Random "random" "about two edges per node, between random nodes",
    Complete "complete" "every pair of nodes joined",
    Uniform "uniform" "a triangulation, uniformly random among all of its size",
}

impl Family {
    /// Whether all graphs of the family are planar. Small graphs of the others may be planar too.
    pub fn is_planar(self) -> bool {
        use Family::*;
        !matches!(self, Bridges | Torus | Handles | Grid3d | Random | Complete)
    }

    /// A simple graph with exactly `nodes` nodes, the same for the same seed on every platform.
    ///
    /// Families that start from random points take O(n log n) time, and number their nodes row by
    /// row. The others take time linear in their size. The only error is a graph beyond the limits
    /// of [`Graph`].
    pub fn generate(self, nodes: usize, seed: u64) -> Result<Graph, GraphError> {
        self.check_size(nodes)?;
        let (n, rng) = (nodes as u32, &mut Rng::new(seed));
        let edges = match self {
            Self::Delaunay => geometric::delaunay(n, rng),
            Self::Sphere | Self::Voronoi | Self::Flipped | Self::Handles | Self::Uniform
                if n < 4 =>
            {
                regular::complete(n)
            }
            Self::Sphere => geometric::sphere(n, rng).edges(),
            Self::Voronoi => geometric::voronoi(n, rng),
            Self::Roads => geometric::roads(n, rng),
            Self::Grid => regular::grid(n, 2),
            Self::Stacked => grown::stacked(n, rng),
            Self::Nested => regular::nested(n),
            Self::Flipped => geometric::sphere(n, rng).flipped(rng).edges(),
            Self::Thinned => {
                let mut edges = Self::Flipped.generate(nodes, rng.word())?.into_edges();
                edges.retain(|_| rng.coin());
                edges
            }
            Self::Outerplanar => grown::outerplanar(n, rng),
            Self::SeriesParallel => grown::series_parallel(n, rng),
            Self::Tree => grown::tree(n, rng),
            Self::Path => regular::path(n),
            Self::Star => regular::hubs(n, 1),
            Self::Wheel => regular::wheel(n),
            Self::K2n => regular::hubs(n, 2),
            Self::Components => grown::components(n, rng),
            Self::Bridges => return add_bridges(&Self::Roads.generate(nodes, seed)?, seed),
            Self::Torus => regular::torus(n),
            Self::Handles => extras::with_handles(&geometric::sphere(n, rng), nodes, rng)?,
            Self::Grid3d => regular::grid(n, 3),
            Self::Random => {
                let pairs = (0..2 * n).map(|_| [rng.below(n), rng.below(n)]).collect();
                return Ok(Graph::new(nodes, pairs)?.into_simple().0);
            }
            Self::Complete => regular::complete(n),
            Self::Uniform => uniform::triangulation(n, rng),
        };
        Graph::new(nodes, edges)
    }

    /// Refuses a size before anything is allocated for it.
    fn check_size(self, nodes: usize) -> Result<(), GraphError> {
        let n = nodes as u64;
        if nodes > MAX_NODES {
            return Err(GraphError::TooManyNodes(n));
        }
        let pairs = n * n.saturating_sub(1) / 2;
        if self == Self::Complete && pairs > MAX_EDGES as u64 {
            return Err(GraphError::TooManyEdges(pairs));
        }
        Ok(())
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A name that no [`Family`] has. Its message lists those that exist.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no family {0:?}; the families are {names}", names = all_names())]
pub struct UnknownFamily(String);

fn all_names() -> String {
    Family::ALL.iter().map(|family| family.name()).collect::<Vec<_>>().join(", ")
}

impl FromStr for Family {
    type Err = UnknownFamily;

    fn from_str(name: &str) -> Result<Self, UnknownFamily> {
        let found = Self::ALL.iter().find(|family| family.name() == name);
        found.copied().ok_or_else(|| UnknownFamily(name.to_owned()))
    }
}
