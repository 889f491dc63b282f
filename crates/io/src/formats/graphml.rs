//! GraphML. A node's name is its `id`, and nested graphs join the one around them.

use crate::error::{Fault, Result, ended, over_limit, syntax, unsupported};
use crate::formats::context::Context;
use crate::formats::job::{Job, Written};
use crate::grow::push;
use crate::input::Input;
use crate::input::edges::{Mixed, push_edge};
use crate::input::name_table::NameTable;
use crate::limits::MAX_NESTING;
use crate::note::Note;
use crate::text::sample::Sample;
use planarpack_graph::Name;
use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};
use std::borrow::Cow;
use std::io::{self, Write};

pub(crate) fn sniff(sample: &Sample) -> bool {
    sample.bytes.trim_ascii_start().starts_with(b"<")
        && (sample.contains("<graphml") || sample.contains(":graphml "))
}

fn malformed(error: impl Into<quick_xml::Error>) -> Fault {
    match error.into() {
        quick_xml::Error::Io(error) => match std::sync::Arc::try_unwrap(error) {
            Ok(error) => error.into(),
            Err(error) => io::Error::new(error.kind(), error).into(),
        },
        quick_xml::Error::Encoding(_) => syntax("UTF-8", "other bytes; see --encoding"),
        error => syntax(
            "well-formed XML",
            error.to_string().escape_debug().take(200).collect::<String>(),
        ),
    }
}

fn attribute<'t>(tag: &'t BytesStart, key: &str) -> Result<Option<Cow<'t, str>>> {
    let attribute = tag.try_get_attribute(key).map_err(malformed)?;
    attribute.map(|a| a.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)).transpose()
}

/// What an open element is to the reader.
#[derive(Clone, Copy)]
enum Scope {
    /// The document, outside all graphs.
    Root,
    /// A graph or one of its nodes or edges, and whether edges here are directed by default.
    Graph { directed: bool },
    /// Data, which may hold any XML.
    Foreign,
}

#[derive(Default)]
struct Builder {
    table: NameTable,
    declared: Vec<u32>,
    records: Mixed,
    attributes: bool,
}

impl Builder {
    fn node(&mut self, tag: &BytesStart, key: &str) -> Result<u32> {
        let name = attribute(tag, key)?
            .ok_or_else(|| syntax(format_args!("an attribute `{key}`"), "none"))?;
        self.table.node(name.as_bytes())
    }

    /// Takes in an element that starts inside `outer`.
    fn open(&mut self, tag: &BytesStart, outer: Scope) -> Result<Scope> {
        let directed = match (outer, tag.local_name().as_ref()) {
            (Scope::Foreign, _) | (Scope::Root, "graphml") => return Ok(outer),
            (_, "graph") => {
                attribute(tag, "edgedefault")?.is_none_or(|value| value != "undirected")
            }
            (Scope::Graph { directed }, "node") => {
                let v = self.node(tag, "id")?;
                push(&mut self.declared, v)?;
                directed
            }
            (Scope::Graph { directed }, "edge") => {
                let ends = [self.node(tag, "source")?, self.node(tag, "target")?];
                let own = attribute(tag, "directed")?.map(|value| value == "true" || value == "1");
                push_edge(self.records.list(own.unwrap_or(directed)), ends)?;
                directed
            }
            (_, "hyperedge") => return Err(unsupported("hyperedges are not read")),
            (_, name) => {
                self.attributes |= name == "data";
                return Ok(Scope::Foreign);
            }
        };
        Ok(Scope::Graph { directed })
    }

    fn into_input(self) -> Result<Input> {
        self.table.check_declared(self.declared)?;
        let left_out =
            [(!self.records.arcs.is_empty(), "directions"), (self.attributes, "attributes")];
        Ok(self.table.into_input(self.records.into_edges()?)?.noting(Note::left_out(&left_out)))
    }
}

pub(crate) fn read(context: &mut Context) -> Result<Option<Input>> {
    let mut xml = quick_xml::Reader::from_reader(&mut context.source);
    // Each graph gets a parser of its own, which has not seen `<graphml>` unless it is the first.
    xml.config_mut().allow_unmatched_ends = true;
    xml.config_mut().expand_empty_elements = true;
    let (mut graph, mut scopes, mut buffer) = (Builder::default(), Vec::new(), Vec::new());
    loop {
        buffer.clear();
        xml.get_mut().mark();
        match xml.read_event_into(&mut buffer).map_err(malformed)? {
            Event::Start(_) if scopes.len() == MAX_NESTING => {
                return Err(over_limit("levels of nesting", MAX_NESTING as u64));
            }
            Event::Start(tag) => {
                scopes.push(graph.open(&tag, *scopes.last().unwrap_or(&Scope::Root))?)
            }
            Event::End(_) => match (scopes.pop(), scopes.last()) {
                (None | Some(Scope::Root), _) => return Ok(None),
                (Some(Scope::Graph { .. }), None | Some(Scope::Root)) => break,
                _ => {}
            },
            Event::Eof => return Err(ended("`</graphml>`")),
            _ => {}
        }
    }
    graph.into_input().map(Some).inspect_err(|_| context.source.blame_no_line())
}

pub(crate) fn write(job: &mut Job) -> Written {
    let is_forbidden = |c| matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}');
    job.refuse_names("as XML forbids one of its characters", |name| name.contains(is_forbidden))?;
    let edges = job.collect_edges()?;
    writeln!(job.out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(job.out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    writeln!(job.out, r#"  <graph edgedefault="undirected">"#)?;
    for v in 0..job.node_count as u32 {
        let id = Escaped(job.name(v));
        writeln!(job.out, r#"    <node id="{id}"/>"#)?;
    }
    for edge in edges {
        let [u, v] = edge.map(|v| Escaped(job.name(v)));
        writeln!(job.out, r#"    <edge source="{u}" target="{v}"/>"#)?;
    }
    Ok(writeln!(job.out, "  </graph>\n</graphml>")?)
}

/// A name as the value of an attribute, where a parser would turn a raw tab or break into a space.
struct Escaped<'a>(Name<'a>);

impl std::fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Name::Text(text) = self.0 else { return self.0.fmt(f) };
        text.chars().try_for_each(|c| match c {
            '&' | '<' | '>' | '"' | '\t' | '\n' | '\r' => write!(f, "&#{};", u32::from(c)),
            _ => write!(f, "{c}"),
        })
    }
}
