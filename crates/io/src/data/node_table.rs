//! Columns of nodes that come from a file of their own.

use crate::note::Note;
use planarpack_columns::Columns;
use planarpack_graph::TextNames;
use std::sync::Arc;

/// A table whose first column is the name of a node, or a DIMACS `.co` file, for
/// [`ReadOptions::nodes`](crate::ReadOptions::nodes). Clones share it.
#[derive(Clone, Debug)]
pub struct NodeTable(pub(crate) Arc<Contents>);

#[derive(Debug)]
pub(crate) struct Contents {
    pub(crate) file: String,
    /// The heading of the names, if there is a header.
    pub(crate) heading: Option<String>,
    pub(crate) names: TextNames,
    pub(crate) columns: Columns,
    pub(crate) notes: Vec<Note>,
}
