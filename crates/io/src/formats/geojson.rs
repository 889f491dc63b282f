//! GeoJSON, which is only written: a line from node to node for each row, with its columns.

use crate::error::{Result, unsupported};
use crate::formats::context::Context;
use crate::formats::job::{Job, Written};
use crate::input::Input;
use planarpack_columns::Value;
use planarpack_graph::Space;
use std::fmt;
use std::io::Write;

/// A value as JSON, to print. A gap is `null`, a decimal keeps its digits, and a float that JSON has
/// no number for is the string `NaN`, `inf` or `-inf`.
///
/// ```
/// use planarpack_io::{Value, json};
///
/// assert_eq!(json(Some(Value::Text("say \"hi\""))).to_string(), r#""say \"hi\"""#);
/// ```
pub fn json(value: Option<Value<'_>>) -> impl fmt::Display {
    fmt::from_fn(move |f| match value {
        None => f.write_str("null"),
        Some(Value::Text(text)) => {
            f.write_str("\"")?;
            text.chars().try_for_each(|c| match c {
                '"' | '\\' => write!(f, "\\{c}"),
                '\0'..' ' => write!(f, "\\u{:04x}", u32::from(c)),
                _ => write!(f, "{c}"),
            })?;
            f.write_str("\"")
        }
        Some(number) if finite(number).is_some() => write!(f, "{number}"),
        Some(other) => write!(f, "\"{other}\""),
    })
}

fn finite(value: Value) -> Option<f64> {
    let number = match value {
        Value::Text(text) => text.parse().ok()?,
        number => number.to_f64()?,
    };
    number.is_finite().then_some(number)
}

pub(crate) fn read(_: &mut Context) -> Result<Input> {
    Err(unsupported("GeoJSON is written, but not read"))
}

pub(crate) fn write(job: &mut Job) -> Written {
    let names = Vec::from_iter(job.node_data.iter().map(|(name, _)| name));
    let found =
        Space::of_columns(&names).map(|(_, names)| names.map(|name| job.node_data.get(name)));
    let Some([Some(xs), Some(ys)]) = found else {
        return Err(job.cannot_hold(
            "a graph without positions: its nodes need columns `lon` and `lat`, or `x` and `y`",
        ));
    };
    let position = |v: u32| Some([finite(xs.get(v as usize)?)?, finite(ys.get(v as usize)?)?]);
    let (edges, columns) =
        (job.collect_edges()?, job.headed_columns(job.edge_data, &["source", "target"]));
    write!(job.out, r#"{{"type":"FeatureCollection","features":["#)?;
    let mut unplaced = 0;
    for (row, &[u, v]) in edges.iter().enumerate() {
        let comma = if row == 0 { "" } else { "," };
        write!(job.out, "{comma}\n{{\"type\":\"Feature\",\"geometry\":")?;
        match position(u).zip(position(v)) {
            Some((from, to)) => {
                write!(job.out, r#"{{"type":"LineString","coordinates":[{from:?},{to:?}]}}"#)?
            }
            None => write!(job.out, "null").map(|()| unplaced += 1)?,
        }
        let ends = [u, v].map(|v| job.name(v).to_string());
        let [source, target] = ends.each_ref().map(|name| json(Some(Value::Text(name))));
        write!(job.out, r#","properties":{{"source":{source},"target":{target}"#)?;
        for (name, values) in &columns {
            write!(job.out, ",{}:{}", json(Some(Value::Text(name))), json(values.get(row)))?;
        }
        write!(job.out, "}}}}")?;
    }
    writeln!(job.out, "\n]}}")?;
    if unplaced > 0 {
        let text = "rows with an end that has no position have no line";
        job.note(format!("{text}: there are {unplaced}"));
    }
    let mut positions = (0..job.node_count as u32).filter_map(position);
    if positions.any(|[x, y]| x.abs() > 180.0 || y.abs() > 90.0) {
        job.note("the positions are written as they are, though GeoJSON expects degrees of longitude and latitude");
    }
    Ok(())
}
