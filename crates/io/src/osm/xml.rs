//! OpenStreetMap's XML, as its API, Overpass, osmium and JOSM write it.

use crate::bytes::source::Source;
use crate::data::numbers::scaled;
use crate::error::{Result, ended, shown, unexpected, unsupported};
use crate::grow::push;
use crate::input::Input;
use crate::network::Network;
use crate::options::ReadOptions;
use crate::osm::batch::{Batch, SCALE, history};
use crate::osm::streets::Streets;
use crate::text::xml::{attribute, malformed, required};
use quick_xml::events::{BytesStart, Event};

/// How many nodes and ways are gathered before they are passed on.
const BATCH: usize = 8000;

/// A way whose element is open.
#[derive(Default)]
struct OpenWay {
    id: i64,
    nodes: Vec<i64>,
    tags: Vec<(String, String)>,
}

fn id(tag: &BytesStart, key: &str) -> Result<i64> {
    let text = required(tag, key)?;
    text.trim_ascii().parse().map_err(|_| unexpected("an id", text.as_bytes()))
}

fn position(tag: &BytesStart) -> Result<[i64; 2]> {
    let degrees = |key| {
        let text = required(tag, key)?;
        scaled(text.trim_ascii(), SCALE).ok_or_else(|| unexpected("degrees", text.as_bytes()))
    };
    Ok([degrees("lon")?, degrees("lat")?])
}

/// Whether a node or a way is part of the map. An editor saves those that it is to delete too.
fn is_current(tag: &BytesStart) -> Result<bool> {
    if attribute(tag, "visible")?.as_deref() == Some("false") {
        return Err(history("it has elements that were deleted"));
    }
    Ok(attribute(tag, "action")?.as_deref() != Some("delete"))
}

/// The last node or way, with its id and its version.
type Last = [String; 3];

/// In a history, the versions of an element follow each other.
fn check_version(tag: &BytesStart, last: &mut Last) -> Result<()> {
    let name = tag.local_name();
    let (kind @ ("node" | "way"), Some(version)) = (name.as_ref(), attribute(tag, "version")?)
    else {
        return Ok(());
    };
    let id = required(tag, "id")?;
    if last[0] == kind && last[1] == id && last[2] != version {
        return Err(history(format_args!("{kind} {} has two versions", shown(&*id))));
    }
    last.iter_mut().zip([kind, &id, &version]).for_each(|(old, new)| new.clone_into(old));
    Ok(())
}

fn open(tag: &BytesStart, batch: &mut Batch, way: &mut Option<OpenWay>) -> Result<()> {
    match (tag.local_name().as_ref(), &mut *way) {
        ("osmChange" | "action", _) => {
            return Err(unsupported(
                "the file holds changes to a map; `osmium apply-changes` applies them to an extract",
            ));
        }
        ("node", _) if is_current(tag)? => batch.add_node(id(tag, "id")?, position(tag)?)?,
        ("way", _) if is_current(tag)? => {
            *way = Some(OpenWay { id: id(tag, "id")?, ..OpenWay::default() })
        }
        ("nd", Some(way)) => {
            let node = id(tag, "ref")?;
            push(&mut way.nodes, node)?;
            // Overpass can put the positions here, and leave out the nodes.
            if attribute(tag, "lat")?.is_some() {
                batch.add_node(node, position(tag)?)?;
            }
        }
        ("tag", Some(way)) => {
            push(&mut way.tags, (required(tag, "k")?.into(), required(tag, "v")?.into()))?
        }
        _ => {}
    }
    Ok(())
}

fn close(way: OpenWay, batch: &mut Batch, network: Network) -> Result<()> {
    let tags = Vec::from_iter(way.tags.iter().map(|(key, value)| (&**key, &**value)));
    batch.add_way(network, way.id, way.nodes.into_iter(), &tags).map(drop)
}

pub(crate) fn read(source: &mut Source, options: &mut ReadOptions) -> Result<Input> {
    let (network, mut streets) = (options.network.unwrap_or_default(), Streets::new(options));
    let mut xml = quick_xml::Reader::from_reader(&mut *source);
    xml.config_mut().expand_empty_elements = true;
    let (mut batch, mut way, mut buffer, mut is_whole) =
        (Batch::default(), None, Vec::new(), false);
    let mut last = Last::default();
    loop {
        buffer.clear();
        xml.get_mut().mark();
        match xml.read_event_into(&mut buffer).map_err(malformed)? {
            Event::Start(tag) => {
                is_whole = false;
                check_version(&tag, &mut last)?;
                open(&tag, &mut batch, &mut way)?;
            }
            Event::End(tag) => match tag.local_name().as_ref() {
                "way" => way.take().map_or(Ok(()), |way| close(way, &mut batch, network))?,
                name => is_whole = name == "osm",
            },
            // Overpass ends an answer that it could not finish as it does any other, after a remark.
            Event::Text(text) if text.trim_ascii().starts_with("runtime error") => {
                let remark = shown(text.trim_ascii());
                return Err(unsupported(format!("the file is not whole, as it says {remark}")));
            }
            Event::Eof if is_whole => break,
            Event::Eof => return Err(ended("`</osm>`")),
            _ => {}
        }
        if batch.nodes.len() + batch.ways.len() >= BATCH {
            streets.add(std::mem::take(&mut batch))?;
        }
    }
    source.blame_no_line();
    streets.add(batch)?;
    streets.into_input()
}
