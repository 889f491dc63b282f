//! Writing GraphML, with a key for each column.

use crate::formats::graphml::EDGE_ID;
use crate::formats::job::{Job, Written};
use planarpack_columns::{Kind, Value, Values};
use planarpack_graph::Name;
use std::io::{self, Write};

pub(crate) fn write(job: &mut Job) -> Written {
    let is_forbidden = |c| matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}');
    job.refuse_names("as XML forbids one of its characters", |name| name.contains(is_forbidden))?;
    job.refuse_values("as XML forbids one of its characters", |text| text.contains(is_forbidden))?;
    let edges = job.collect_edges()?;
    writeln!(job.out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(job.out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    let of_nodes = Vec::from_iter(job.node_data.iter());
    let of_edges = Vec::from_iter(job.edge_data.iter().filter(|(name, _)| *name != EDGE_ID));
    for (element, columns) in [("node", &of_nodes), ("edge", &of_edges)] {
        for (index, (name, values)) in columns.iter().enumerate() {
            let is_boolean =
                |value| matches!(value, Value::Text("true" | "false" | "True" | "False"));
            let kind = match values.kind() {
                Kind::Integer => "long",
                Kind::Text if values.iter().flatten().all(is_boolean) => "boolean",
                Kind::Text => "string",
                _ => "double",
            };
            let name = Escaped(Name::Text(name));
            writeln!(
                job.out,
                r#"  <key id="{element}{index}" for="{element}" attr.name="{name}" attr.type="{kind}"/>"#
            )?;
        }
    }
    let default = if job.directed { "directed" } else { "undirected" };
    writeln!(job.out, r#"  <graph edgedefault="{default}">"#)?;
    for v in 0..job.node_count {
        let id = Escaped(job.name(v as u32));
        write!(job.out, r#"    <node id="{id}""#)?;
        close_element(&mut job.out, "node", &of_nodes, v)?;
    }
    let ids = job.edge_data.get(EDGE_ID);
    for (row, edge) in edges.into_iter().enumerate() {
        let [u, v] = edge.map(|v| Escaped(job.name(v)));
        write!(job.out, r#"    <edge source="{u}" target="{v}""#)?;
        if let Some(id) = ids.and_then(|ids| ids.get(row)) {
            write!(job.out, r#" id="{}""#, Escaped(Name::Text(&id.to_string())))?;
        }
        close_element(&mut job.out, "edge", &of_edges, row)?;
    }
    Ok(writeln!(job.out, "  </graph>\n</graphml>")?)
}

/// Ends the tag of a node or an edge, and writes the values of its row.
fn close_element(
    out: &mut impl Write,
    element: &str,
    columns: &[(&str, &Values)],
    row: usize,
) -> io::Result<()> {
    if columns.is_empty() {
        return writeln!(out, "/>");
    }
    write!(out, ">")?;
    for (index, (_, values)) in columns.iter().enumerate() {
        let Some(value) = values.get(row) else { continue };
        let text = value.to_string();
        let text = if values.kind() == Kind::Text { text } else { text.replace("inf", "INF") };
        write!(out, r#"<data key="{element}{index}">{}</data>"#, Escaped(Name::Text(&text)))?;
    }
    writeln!(out, "</{element}>")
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
