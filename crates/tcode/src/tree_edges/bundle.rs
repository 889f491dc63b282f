//! What both kinds of tree edges give.

use std::ops::Range;

/// The ends of some edges.
pub(crate) type EdgeList<'s> = Box<dyn Ends<'s> + 's>;

/// An iterator that can be cloned behind a pointer.
pub(crate) trait Ends<'s>: Iterator<Item = (usize, usize)> + Send {
    fn boxed_clone(&self) -> EdgeList<'s>;
}

impl<'s, I: Iterator<Item = (usize, usize)> + Clone + Send + 's> Ends<'s> for I {
    fn boxed_clone(&self) -> EdgeList<'s> {
        Box::new(self.clone())
    }
}

impl Clone for EdgeList<'_> {
    fn clone(&self) -> Self {
        (**self).boxed_clone()
    }
}

/// The ids of the copies of one tree edge: none if the graph lacks the edge.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bundle {
    /// The id of the first copy, if it is numbered apart from the others.
    pub(crate) first: Option<usize>,
    /// The ids of the others.
    pub(crate) rest: Range<usize>,
}

impl Bundle {
    /// The number of copies.
    pub(crate) fn copies(&self) -> usize {
        usize::from(self.first.is_some()) + self.rest.len()
    }

    pub(crate) fn id(&self, copy: usize) -> usize {
        match self.first {
            Some(id) if copy == 0 => id,
            first => self.rest.start + copy - usize::from(first.is_some()),
        }
    }

    pub(crate) fn copy_of(&self, id: usize) -> usize {
        match self.first {
            Some(first) if first == id => 0,
            first => id.saturating_sub(self.rest.start) + usize::from(first.is_some()),
        }
    }
}
