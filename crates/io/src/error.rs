//! What can go wrong in reading and writing.

use crate::format::Format;
use std::collections::TryReserveError;
use std::{fmt, io};

/// Why a file could not be read, and where.
///
/// ```
/// use planarpack_io::{ReadOptions, Reader};
///
/// let reader = Reader::new("p tw 2 1\n1 x\n".as_bytes(), "a.gr", &ReadOptions::default())?;
/// let message = "a.gr, line 2: expected a node from 1 to 2, found `x` (read as gr)";
/// assert_eq!(reader.only().unwrap_err().to_string(), message);
/// # Ok::<(), planarpack_io::ReadError>(())
/// ```
#[derive(Debug)]
pub struct ReadError {
    pub(crate) file: String,
    pub(crate) line: Option<u64>,
    pub(crate) graph: Option<u64>,
    pub(crate) format: Option<Format>,
    pub(crate) kind: Fault,
}

impl ReadError {
    pub(crate) fn new(file: &str, kind: Fault) -> Self {
        Self { file: file.to_owned(), line: None, graph: None, format: None, kind }
    }

    /// An error where reading has got to: at this line, or at none if that is 0.
    pub(crate) fn at(file: &str, line: u64, kind: Fault) -> Self {
        // The types of columns are found at the end, so those messages have their own lines.
        let line = Some(line).filter(|&line| line > 0 && !matches!(*kind, ErrorKind::Data(_)));
        Self { line, ..Self::new(file, kind) }
    }

    /// The path or label of the file.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line at fault, from 1, if there is one.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.kind
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        match (self.line, self.graph) {
            (Some(line), _) => write!(f, ", line {line}")?,
            (None, Some(graph)) => write!(f, ", graph {graph}")?,
            (None, None) => {}
        }
        write!(f, ": {}", self.kind)?;
        self.format.map_or(Ok(()), |format| write!(f, " (read as {format})"))
    }
}

impl std::error::Error for ReadError {}

/// The cause of a [`ReadError`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file could not be opened, read or decompressed.
    #[error("{0}")]
    Io(io::Error),
    /// The file breaks the rules of its format.
    #[error("expected {expected}, found {found}")]
    Syntax {
        /// What the format has at this place.
        expected: String,
        /// What the file has.
        found: String,
    },
    /// The file ends before a count that it declares.
    #[error("the file declares {declared} {what}, but ends after {found}")]
    Truncated {
        /// What is counted.
        what: &'static str,
        /// The declared count.
        declared: u64,
        /// How many the file has.
        found: u64,
    },
    /// An edge is listed at one end only, in a format that lists it at both.
    #[error("node {from} lists node {to}, but node {to} does not list node {from}{}",
        if *.repeated { " as often" } else { "" })]
    OneSided {
        /// The name of the node that lists the edge.
        from: String,
        /// The name of the other end.
        to: String,
        /// Whether the other end does list the edge, but fewer times.
        repeated: bool,
    },
    /// The file passes one of the [`limits`](crate::limits).
    #[error("{}more than the limit of {limit} {what}",
        .declared.map_or(String::new(), |count| format!("the file declares {count} {what}, ")))]
    Limit {
        /// What is limited.
        what: &'static str,
        /// The limit.
        limit: u64,
        /// The count, if the file declares it.
        declared: Option<u64>,
    },
    /// The graph does not fit in memory.
    #[error("not enough memory to hold the graph")]
    OutOfMemory,
    /// The file is in a format, or uses a part of one, that is not read.
    #[error("{0}")]
    Unsupported(String),
    /// A column is unknown, or its values are not what was asked for.
    #[error("{0}")]
    Data(String),
    /// [`Reader::only`](crate::Reader::only) met a file of this many graphs.
    #[error("the file holds {0} graphs; choose one with --graph")]
    SeveralGraphs(u64),
    /// The file has fewer graphs than were asked for.
    #[error("there is no graph {wanted}: the file holds {count}")]
    NoSuchGraph {
        /// The number asked for, from 1.
        wanted: u64,
        /// How many graphs the file holds.
        count: u64,
    },
}

/// A cause that has no place yet. It is boxed to keep results small in the inner loops.
pub(crate) type Fault = Box<ErrorKind>;
pub(crate) type Result<T, E = Fault> = std::result::Result<T, E>;

impl From<TryReserveError> for Fault {
    fn from(_: TryReserveError) -> Self {
        Box::new(ErrorKind::OutOfMemory)
    }
}

impl From<io::Error> for Fault {
    /// Recovers a fault that had to travel through `Read`.
    fn from(error: io::Error) -> Self {
        Box::new(error.downcast().unwrap_or_else(ErrorKind::Io))
    }
}

/// Wraps a fault to pass it through `Read`.
pub(crate) fn through_io(fault: impl Into<Fault>) -> io::Error {
    io::Error::other(*fault.into())
}

/// A piece of a file, made short and harmless for a message.
pub(crate) fn shown(text: impl AsRef<[u8]>) -> String {
    let text = text.as_ref();
    let mut out = String::from("`");
    for c in String::from_utf8_lossy(&text[..text.len().min(60)]).chars() {
        if c.is_control() { out.extend(c.escape_default()) } else { out.push(c) }
    }
    out + if text.len() > 60 { "…`" } else { "`" }
}

/// Several pieces of a file, as [`shown`] gives them.
pub(crate) fn listed(texts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    let mut texts = texts.into_iter();
    let first = Vec::from_iter(texts.by_ref().take(24).map(shown)).join(", ");
    first + if texts.next().is_some() { ", …" } else { "" }
}

#[cold]
pub(crate) fn syntax(expected: impl fmt::Display, found: impl fmt::Display) -> Fault {
    Box::new(ErrorKind::Syntax { expected: expected.to_string(), found: found.to_string() })
}

/// A syntax error at a word, where the empty word is the end of the line.
#[cold]
pub(crate) fn unexpected(expected: impl fmt::Display, word: &[u8]) -> Fault {
    syntax(expected, if word.is_empty() { "the end of the line".into() } else { shown(word) })
}

#[cold]
pub(crate) fn ended(expected: impl fmt::Display) -> Fault {
    syntax(expected, "the end of the file")
}

#[cold]
pub(crate) fn truncated(what: &'static str, declared: u64, found: u64) -> Fault {
    Box::new(ErrorKind::Truncated { what, declared, found })
}

#[cold]
pub(crate) fn over_limit(what: &'static str, limit: u64) -> Fault {
    Box::new(ErrorKind::Limit { what, limit, declared: None })
}

#[cold]
pub(crate) fn unsupported(message: impl Into<String>) -> Fault {
    Box::new(ErrorKind::Unsupported(message.into()))
}

#[cold]
pub(crate) fn bad_data(message: String) -> Fault {
    Box::new(ErrorKind::Data(message))
}

/// Why an [`Input`](crate::Input) gives no plane graph.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PlaneGraphError {
    /// The format has neither rotations nor faces.
    #[error(
        "the input gives no embedding: only planar_code, plantri ASCII and meshes do, and positions that are kept"
    )]
    NotGiven,
    /// The rotations or faces are no embedding in the plane. The text says why, in the file's names.
    #[error("{0}")]
    Invalid(String),
}

/// Why a graph could not be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The output failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The format has no writer, or is for meshes and there are no faces.
    #[error("{0} can be read, but not written{unless}", unless = if .0.holds_faces() { " without faces" } else { "" })]
    ReadOnly(Format),
    /// The format can't hold the graph. Nothing has been written.
    #[error("{format} can't hold {what}")]
    CannotHold {
        /// The format asked for.
        format: Format,
        /// What it can't hold.
        what: String,
    },
    /// The edges or the rotation don't fit the number of nodes, or each other.
    #[error("{0}")]
    InvalidGraph(String),
}
