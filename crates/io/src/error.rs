//! What can go wrong in reading and writing.

use crate::format::Format;
use crate::limits::{MAX_COLUMNS, MAX_EDGES, MAX_LINE_BYTES, MAX_NESTING, MAX_NODES};
use crate::remedy::{Remedy, Setting, plainly, worded};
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
    pub(crate) fault: Fault,
}

impl ReadError {
    pub(crate) fn new(file: &str, fault: Fault) -> Self {
        Self { file: file.to_owned(), line: None, graph: None, format: None, fault }
    }

    /// An error where reading has got to: at this line, or at none if that is 0.
    pub(crate) fn at(file: &str, line: u64, fault: Fault) -> Self {
        // The types of columns are found at the end, so those messages have their own lines.
        let line = Some(line).filter(|&line| line > 0 && !matches!(fault.kind, ErrorKind::Data(_)));
        Self { line, ..Self::new(file, fault) }
    }

    /// The refusal of a file, which may have no name, for what it holds.
    #[doc(hidden)]
    pub fn of(file: &str, kind: ErrorKind) -> Self {
        Self::new(file, kind.into())
    }

    /// The refusal of an option that does not suit a file.
    #[doc(hidden)]
    pub fn blaming(file: &str, setting: Setting, effect: &str) -> Self {
        Self::new(file, blame(ErrorKind::Unsupported, setting, effect))
    }

    /// The path or label of the file. It is empty for a graph that came from no file.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line at fault, from 1, if there is one.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.fault.kind
    }

    /// The options that are at fault, or that would help.
    pub fn remedies(&self) -> &[Remedy] {
        &self.fault.remedies
    }

    /// The whole message, with each option in the words of `spell`. An offer for which that gives
    /// `None` is left out.
    pub fn worded(&self, spell: impl Fn(&Setting) -> Option<String>) -> String {
        let place = match (self.line, self.graph) {
            (Some(line), _) => format!("{}, line {line}: ", self.file),
            (None, Some(graph)) => format!("{}, graph {graph}: ", self.file),
            (None, None) if self.file.is_empty() => String::new(),
            (None, None) => format!("{}: ", self.file),
        };
        let (cause, offers) = match self.remedies() {
            [own, offers @ ..] if own.is_at_fault => {
                let subject = spell(&own.setting).unwrap_or_else(|| own.setting.to_string());
                (format!("{subject} {}", own.effect), offers)
            }
            offers => (self.kind().to_string(), offers),
        };
        let format = self.format.map_or(String::new(), |format| format!(" (read as {format})"));
        worded(place + &cause + &format, offers, spell)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(plainly))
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
    #[error("the file holds {0} graphs")]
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

/// What went wrong, with no place yet.
#[derive(Debug, thiserror::Error)]
#[error("{kind}")]
pub(crate) struct Cause {
    pub(crate) kind: ErrorKind,
    remedies: Vec<Remedy>,
}

/// It is boxed to keep results small in the inner loops.
pub(crate) type Fault = Box<Cause>;
pub(crate) type Result<T, E = Fault> = std::result::Result<T, E>;

impl Cause {
    pub(crate) fn offering(mut self: Fault, setting: Setting, effect: &str) -> Fault {
        self.remedies.push(Remedy::new(setting, effect));
        self
    }
}

impl From<ErrorKind> for Fault {
    #[cold]
    fn from(kind: ErrorKind) -> Self {
        Box::new(Cause { kind, remedies: Vec::new() })
    }
}

impl From<TryReserveError> for Fault {
    fn from(_: TryReserveError) -> Self {
        ErrorKind::OutOfMemory.into()
    }
}

impl From<io::Error> for Fault {
    /// Recovers a fault that had to travel through `Read`.
    fn from(error: io::Error) -> Self {
        error.downcast().map_or_else(|error| ErrorKind::Io(error).into(), Box::new)
    }
}

/// Wraps a fault to pass it through `Read`.
pub(crate) fn through_io(fault: impl Into<Fault>) -> io::Error {
    io::Error::other(*fault.into())
}

/// The fault of an option. `effect` is the rest of a sentence that starts with it.
pub(crate) fn blame(
    kind: fn(String) -> ErrorKind,
    setting: Setting,
    effect: impl Into<String>,
) -> Fault {
    let own = Remedy { is_at_fault: true, ..Remedy::new(setting, effect) };
    Box::new(Cause { kind: kind(format!("{} {}", own.setting, own.effect)), remedies: vec![own] })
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
    ErrorKind::Syntax { expected: expected.to_string(), found: found.to_string() }.into()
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
    ErrorKind::Truncated { what, declared, found }.into()
}

#[cold]
pub(crate) fn over_limit(what: &'static str, limit: u64) -> Fault {
    ErrorKind::Limit { what, limit, declared: None }.into()
}

/// A limit that several readers have, with what it counts.
#[derive(Clone, Copy)]
pub(crate) struct Limit(&'static str, usize);

impl Limit {
    pub(crate) const NODES: Self = Self("nodes", MAX_NODES);
    pub(crate) const EDGES: Self = Self("edges", MAX_EDGES);
    pub(crate) const COLUMNS: Self = Self("columns", MAX_COLUMNS);
    pub(crate) const NESTING: Self = Self("levels of nesting", MAX_NESTING);
    pub(crate) const LINE: Self = Self("bytes in a line", MAX_LINE_BYTES);
    pub(crate) const RECORD: Self = Self("bytes in a record", MAX_LINE_BYTES);
    pub(crate) const STRING: Self = Self("bytes in a string", MAX_LINE_BYTES);

    /// An error if `count` is more than the limit.
    #[inline]
    pub(crate) fn check(self, count: usize) -> Result<()> {
        if count > self.1 { Err(self.passed()) } else { Ok(()) }
    }

    pub(crate) fn passed(self) -> Fault {
        over_limit(self.0, self.1 as u64)
    }

    /// A count that the file declares, if it is within the limit.
    pub(crate) fn declared(self, count: u64) -> Result<usize> {
        let (what, limit, declared) = (self.0, self.1 as u64, Some(count));
        if count > limit {
            return Err(ErrorKind::Limit { what, limit, declared }.into());
        }
        Ok(count as usize)
    }
}

#[cold]
pub(crate) fn unsupported(message: impl Into<String>) -> Fault {
    ErrorKind::Unsupported(message.into()).into()
}

pub(crate) fn not_built(feature: &str) -> Fault {
    unsupported(format!(
        "this file needs the feature `{feature}`, which planarpack-io was built without"
    ))
}

#[cold]
pub(crate) fn bad_data(message: String) -> Fault {
    ErrorKind::Data(message).into()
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
    /// The graph has loops or repeated edges, whose places no embedding gives.
    #[error("the graph has loops or repeated edges")]
    NotSimple,
    /// The node with this name has no position.
    #[error("node {0} has no position")]
    NoPosition(String),
    /// At the positions, the edges between these nodes cross.
    #[error("the edges from {} to {} and from {} to {} cross", .0[0], .0[1], .0[2], .0[3])]
    Crossing(Box<[String; 4]>),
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
