//! The streaming reader.

use crate::compression::decompress;
use crate::detect::{Sample, detect};
use crate::error::{Fault, Result};
use crate::format::Parser;
use crate::limits::MAX_DECOMPRESSED_BYTES;
use crate::source::Source;
use crate::{Encoding, ErrorKind, Format, Input, Note, ReadError, UnknownOption, encoding};
use std::{fmt, fs::File, io, path::Path, str::FromStr};

/// Whether the first row of an edge list is a header. It parses from `auto`, `yes` and `no`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Header {
    /// Tell from the rows, and leave a note.
    #[default]
    Auto,
    /// The first row, after any title, is not an edge.
    Yes,
    /// Every row is an edge or a node.
    No,
}

impl FromStr for Header {
    type Err = UnknownOption;

    fn from_str(word: &str) -> Result<Self, UnknownOption> {
        match word {
            "auto" => Ok(Self::Auto),
            "yes" => Ok(Self::Yes),
            "no" => Ok(Self::No),
            _ => Err(UnknownOption { expected: "auto, yes or no".into(), found: word.into() }),
        }
    }
}

/// How to read a file. The default finds everything out.
///
/// ```
/// let mut options = planarpack_io::ReadOptions::default();
/// options.header = planarpack_io::Header::No;
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, in place of detection.
    pub format: Option<Format>,
    /// Whether an edge list has a header.
    pub header: Header,
    /// The encoding of text that has no byte-order mark.
    pub encoding: Option<Encoding>,
    /// The most bytes that a compressed file may unpack to.
    pub max_decompressed_bytes: u64,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            format: None,
            header: Header::Auto,
            encoding: None,
            max_decompressed_bytes: MAX_DECOMPRESSED_BYTES,
        }
    }
}

/// What a parser works with.
pub(crate) struct Context<'a> {
    pub(crate) source: Source<'a>,
    pub(crate) header: Header,
    /// The format, if the caller chose it.
    pub(crate) chosen: Option<Format>,
    /// The graphs read so far.
    pub(crate) graphs: u64,
    /// The byte order that a header has declared.
    pub(crate) big_endian: Option<bool>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(source: Source<'a>, header: Header) -> Self {
        Self { source, header, chosen: None, graphs: 0, big_endian: None }
    }
}

/// An iterator over the graphs of a file. It holds one graph and one line at a time, and ends after
/// an error.
///
/// ```
/// use planarpack_io::{Format, ReadOptions, Reader};
///
/// let reader = Reader::new("Bw\nC~\n".as_bytes(), "standard input", &ReadOptions::default())?;
/// assert_eq!(reader.format(), Format::Graph6);
/// let edges: Result<Vec<_>, _> = reader.map(|input| input.map(|i| i.graph.edge_count())).collect();
/// assert_eq!(edges?, [3, 6]);
/// # Ok::<(), planarpack_io::ReadError>(())
/// ```
pub struct Reader<'a> {
    context: Context<'a>,
    file: String,
    format: Format,
    /// `None` once the file has ended.
    parser: Option<Parser>,
    /// What detection has to say, for the first graph.
    note: Option<Note>,
}

impl Reader<'static> {
    /// Opens a file and finds its compression, encoding and format. `-` is standard input.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, ReadError> {
        let path = path.as_ref();
        if path == Path::new("-") {
            return Self::new(io::stdin(), "standard input", options);
        }
        let name = path.to_string_lossy();
        let file = File::open(path).map_err(|error| ReadError::new(&name, error.into()))?;
        Self::new(file, &name, options)
    }
}

impl<'a> Reader<'a> {
    /// Reads from `input`, which needs no buffer. Errors call it `name`, whose extension, if any,
    /// settles what the content leaves open.
    pub fn new(
        input: impl io::Read + 'a,
        name: &str,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        Self::start(Source::new(input), name, options).map_err(|fault| ReadError::new(name, fault))
    }

    fn start(source: Source<'a>, name: &str, options: &ReadOptions) -> Result<Self> {
        let hint = Format::from_path(name);
        let mut source = decompress(source, options.max_decompressed_bytes)?;
        if !Sample::take(&mut source, hint)?.is_binary_format(options.format) {
            source = encoding::decode(source, options.encoding)?;
        }
        let (format, note) = match options.format {
            Some(format) => (format, None),
            None => detect(&Sample::take(&mut source, hint)?)?,
        };
        let context = Context { chosen: options.format, ..Context::new(source, options.header) };
        Ok(Self { context, file: name.into(), format, parser: Some(format.spec().parser), note })
    }

    /// The format that the file is read as.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The one graph of the file. If there are several, the error says how many.
    pub fn only(mut self) -> Result<Input, ReadError> {
        let input = self.advance_to(1)?;
        match self.count_all()? {
            1 => Ok(input),
            count => Err(ReadError::new(&self.file, ErrorKind::SeveralGraphs(count).into())),
        }
    }

    /// The graph with this number, from 1. The rest of the file is not read.
    pub fn pick(mut self, number: u64) -> Result<Input, ReadError> {
        self.advance_to(number)
    }

    fn advance_to(&mut self, wanted: u64) -> Result<Input, ReadError> {
        while let Some(input) = self.next().transpose()? {
            if self.context.graphs == wanted {
                return Ok(input);
            }
        }
        let count = self.context.graphs;
        Err(ReadError::new(&self.file, ErrorKind::NoSuchGraph { wanted, count }.into()))
    }

    fn count_all(&mut self) -> Result<u64, ReadError> {
        self.try_for_each(|input| input.map(drop))?;
        Ok(self.context.graphs)
    }

    fn parse(&mut self) -> Result<Option<Input>> {
        let input = match self.parser.take() {
            None => return Ok(None),
            Some(Parser::One(read)) => Some(read(&mut self.context)?),
            Some(Parser::Many(read)) => {
                let input = read(&mut self.context)?;
                self.parser = input.as_ref().and(Some(Parser::Many(read)));
                input
            }
        };
        if self.parser.is_none() {
            // The checksum of compressed data comes at its very end.
            io::copy(&mut self.context.source, &mut io::sink())?;
        }
        Ok(input)
    }

    #[cold]
    fn place(&self, kind: Fault) -> ReadError {
        let line = Some(self.context.source.line_number()).filter(|&line| line > 0);
        let graph = (self.format == Format::PlanarCode).then_some(self.context.graphs + 1);
        ReadError { line, graph, format: Some(self.format), ..ReadError::new(&self.file, kind) }
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Input, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let input = self.parse().map_err(|fault| self.place(fault)).transpose()?;
        self.context.graphs += 1;
        Some(input.map(|input| input.noting(self.note.take())))
    }
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut f = f.debug_struct("Reader");
        f.field("file", &self.file).field("format", &self.format).finish_non_exhaustive()
    }
}
