//! GraphML. A node's name is its `id`, unless an attribute is asked for. Nested graphs join the
//! one around them.

use crate::error::{ErrorKind, Fault, Result, ended, over_limit, syntax, unsupported};
use crate::formats::context::Context;
use crate::formats::job::{Job, Written};
use crate::grow::push;
use crate::input::Input;
use crate::input::edges::{Mixed, push_edge};
use crate::input::labels::Labels;
use crate::input::name_table::NameTable;
use crate::limits::MAX_NESTING;
use crate::note::Note;
use crate::text::sample::Sample;
use hashbrown::HashMap;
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

fn required<'t>(tag: &'t BytesStart, key: &str) -> Result<Cow<'t, str>> {
    attribute(tag, key)?.ok_or_else(|| syntax(format_args!("an attribute `{key}`"), "none"))
}

/// What an open element is to the reader.
#[derive(Clone, Copy)]
enum Scope {
    /// The document, outside all graphs.
    Root,
    /// A graph or one of its nodes or edges, and whether edges here are directed by default.
    Graph { directed: bool, node: Option<u32> },
    /// The name of a node.
    Label(u32),
    /// Data, which may hold any XML, and the node that it belongs to.
    Foreign(Option<u32>),
}

struct Builder<'c> {
    table: NameTable,
    labels: Labels<'c>,
    keys: &'c mut HashMap<String, String>,
    declared: Vec<u32>,
    records: Mixed,
    attributes: bool,
    /// The text of the [`Scope::Label`] that is open.
    text: String,
}

impl Builder<'_> {
    fn node(&mut self, tag: &BytesStart, key: &str) -> Result<u32> {
        self.table.node(required(tag, key)?.as_bytes())
    }

    /// Takes in an element that starts inside `outer`.
    fn open(&mut self, tag: &BytesStart, outer: Scope) -> Result<Scope> {
        Ok(match (outer, tag.local_name().as_ref()) {
            // yEd keeps the label among the graphics of a node.
            (Scope::Foreign(Some(v)), "NodeLabel") if self.labels.wants(b"label") => {
                Scope::Label(v)
            }
            (Scope::Foreign(_), _) | (Scope::Root, "graphml") => outer,
            (Scope::Root, "key") => {
                if let [Some(id), Some(name)] =
                    [attribute(tag, "id")?, attribute(tag, "attr.name")?]
                {
                    self.keys.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
                    self.keys.insert(id.into(), name.into());
                }
                Scope::Foreign(None)
            }
            (Scope::Root | Scope::Graph { .. }, "graph") => {
                let default = attribute(tag, "edgedefault")?;
                Scope::Graph { directed: default.is_none_or(|way| way != "undirected"), node: None }
            }
            (Scope::Graph { directed, .. }, "node") => {
                let v = self.node(tag, "id")?;
                push(&mut self.declared, v)?;
                Scope::Graph { directed, node: Some(v) }
            }
            (Scope::Graph { directed, .. }, "edge") => {
                let ends = [self.node(tag, "source")?, self.node(tag, "target")?];
                let own = attribute(tag, "directed")?.map(|value| value == "true" || value == "1");
                push_edge(self.records.list(own.unwrap_or(directed)), ends)?;
                Scope::Graph { directed, node: None }
            }
            (Scope::Root, name @ ("node" | "edge")) => {
                return Err(syntax("`<graph>`", format_args!("`<{name}>` outside it")));
            }
            (_, "hyperedge") => return Err(unsupported("hyperedges are not read")),
            (_, "locator") => return Err(unsupported("a graph in another file is not read")),
            (Scope::Graph { node: Some(v), .. }, "data") => {
                let id = attribute(tag, "key")?.unwrap_or_default();
                let name = self.keys.get(&*id).map_or(&*id, String::as_str);
                let wanted = self.labels.wants(name.as_bytes());
                self.attributes |= !wanted;
                if wanted { Scope::Label(v) } else { Scope::Foreign(Some(v)) }
            }
            (_, name) => {
                self.attributes |= name == "data";
                Scope::Foreign(None)
            }
        })
    }

    fn add_text(&mut self, event: &Event) -> Result<()> {
        let text = match event {
            Event::Text(text) => text.xml10_content(),
            Event::CData(text) => text.xml10_content(),
            Event::GeneralRef(name) => {
                let entity = format!("&{};", name.xml10_content());
                quick_xml::escape::unescape(&entity).map_err(malformed)?.into_owned().into()
            }
            _ => return Ok(()),
        };
        self.text.try_reserve(text.len())?;
        self.text.push_str(&text);
        Ok(())
    }

    /// yEd gives a node empty labels beside its real one.
    fn close_label(&mut self, v: u32) -> Result<()> {
        match std::mem::take(&mut self.text).trim_ascii() {
            "" => Ok(()),
            text => self.labels.set(v, text.into()),
        }
    }

    fn into_input(self) -> Result<Input> {
        let undeclared = self.table.note_undeclared(self.declared)?;
        let left_out =
            [(!self.records.arcs.is_empty(), "directions"), (self.attributes, "attributes")];
        let input = self.labels.into_input(self.table, self.records.into_edges()?)?;
        Ok(input.noting(undeclared).noting(Note::left_out(&left_out)))
    }
}

pub(crate) fn read(context: &mut Context) -> Result<Option<Input>> {
    let mut xml = quick_xml::Reader::from_reader(&mut context.source);
    // Each graph gets a parser of its own, which has not seen `<graphml>` unless it is the first.
    xml.config_mut().allow_unmatched_ends = true;
    xml.config_mut().expand_empty_elements = true;
    let (table, declared, records, attributes, text) = Default::default();
    let (labels, keys) = (Labels::new(context.options.names.as_deref()), &mut context.keys);
    let mut graph = Builder { table, labels, keys, declared, records, attributes, text };
    // Files that were joined have another document after the first.
    let (mut scopes, mut buffer, mut may_end) = (Vec::new(), Vec::new(), false);
    loop {
        buffer.clear();
        xml.get_mut().mark();
        match xml.read_event_into(&mut buffer).map_err(malformed)? {
            Event::Start(_) if scopes.len() == MAX_NESTING => {
                return Err(over_limit("levels of nesting", MAX_NESTING as u64));
            }
            Event::Start(tag) => {
                may_end = false;
                scopes.push(graph.open(&tag, *scopes.last().unwrap_or(&Scope::Root))?)
            }
            Event::End(_) => match (scopes.pop(), scopes.last()) {
                (None | Some(Scope::Root), _) => may_end = true,
                (Some(Scope::Graph { .. }), None | Some(Scope::Root)) => break,
                (Some(Scope::Label(v)), _) => graph.close_label(v)?,
                _ => {}
            },
            Event::Eof if may_end => return Ok(None),
            Event::Eof => return Err(ended("`</graphml>`")),
            event if matches!(scopes.last(), Some(Scope::Label(_))) => graph.add_text(&event)?,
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
