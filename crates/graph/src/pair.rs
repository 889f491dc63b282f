//! The ways to write the two ends of an edge.

use crate::{Graph, GraphError};

/// Two node numbers: a tuple or an array of any integer type, or a reference to one. It can't be
/// implemented elsewhere.
///
/// ```
/// use planarpack_graph::{Graph, GraphError, Pair};
///
/// fn is_connected(edges: impl IntoIterator<Item = impl Pair>) -> Result<bool, GraphError> {
///     Ok(Graph::from_pairs(edges)?.component_count() == 1)
/// }
/// assert!(is_connected([(0, 1), (1, 2)])? && !is_connected(&vec![[0u16, 2]])?);
/// # Ok::<(), GraphError>(())
/// ```
pub trait Pair: Sealed {
    /// The two numbers, unless one is negative. One that no `usize` holds gives `usize::MAX`.
    #[doc(hidden)]
    fn ends(&self) -> Result<(usize, usize), GraphError> {
        let node = |number: i128| match number {
            ..0 => Err(GraphError::NegativeNode(number.try_into().unwrap_or(i64::MIN))),
            _ => Ok(number.try_into().unwrap_or(usize::MAX)),
        };
        let [u, v] = self.numbers().map(|number| number.unwrap_or(i128::MAX));
        Ok((node(u)?, node(v)?))
    }
}

impl<P: Sealed> Pair for P {}

// It is out of reach, as this module is private.
pub trait Sealed {
    fn numbers(&self) -> [Option<i128>; 2];
}

impl<U: Copy + TryInto<i128>, V: Copy + TryInto<i128>> Sealed for (U, V) {
    fn numbers(&self) -> [Option<i128>; 2] {
        [self.0.try_into().ok(), self.1.try_into().ok()]
    }
}

impl<V: Copy + TryInto<i128>> Sealed for [V; 2] {
    fn numbers(&self) -> [Option<i128>; 2] {
        self.map(|number| number.try_into().ok())
    }
}

impl<P: Sealed> Sealed for &P {
    fn numbers(&self) -> [Option<i128>; 2] {
        P::numbers(self)
    }
}

impl Graph {
    /// The graph with these edges, whose last node is the greatest that they mention. An edge is a
    /// tuple or an array of any integer type, or a reference to one.
    ///
    /// ```
    /// use planarpack_graph::{Graph, GraphError};
    ///
    /// let roads: Vec<(u32, u32)> = vec![(0, 1), (1, 2)];
    /// assert_eq!(Graph::from_pairs(&roads)?, Graph::from_pairs([[0, 1], [1, 2]])?);
    /// assert_eq!(Graph::from_pairs([(0, -1)]), Err(GraphError::NegativeNode(-1)));
    /// # Ok::<(), GraphError>(())
    /// ```
    ///
    /// # Errors
    /// If a number is negative, or the graph is beyond the limits.
    pub fn from_pairs(pairs: impl IntoIterator<Item = impl Pair>) -> Result<Self, GraphError> {
        let mut fault = Ok(());
        let ends = pairs.into_iter().map_while(|pair| pair.ends().map_err(|e| fault = Err(e)).ok());
        let graph = Self::from_edges(ends);
        fault.and(graph)
    }
}
