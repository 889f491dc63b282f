//! OpenStreetMap's files, which are told from others even where the feature `osm` is off.

use crate::error::Result;
use crate::formats::context::Context;
use crate::input::Input;
use crate::text::sample::Sample;
use quick_xml::events::Event;

pub(crate) fn sniff_pbf(sample: &Sample) -> bool {
    matches!(sample.bytes, [0, 0, _, _, rest @ ..] if rest.starts_with(b"\n\tOSMHeader"))
}

pub(crate) fn sniff_xml(sample: &Sample) -> bool {
    let mut xml = quick_xml::Reader::from_reader(sample.bytes.trim_ascii_start());
    while let Ok(event) = xml.read_event() {
        match event {
            Event::Start(tag) | Event::Empty(tag) => {
                return matches!(tag.local_name().as_ref(), "osm" | "osmChange");
            }
            Event::Text(text) if text.trim_ascii().is_empty() => {}
            Event::Decl(_) | Event::Comment(_) | Event::DocType(_) | Event::PI(_) => {}
            _ => break,
        }
    }
    false
}

std::cfg_select! {
    feature = "osm" => {
        pub(crate) fn read_pbf(context: &mut Context) -> Result<Input> {
            crate::osm::pbf::read(&mut context.source, &mut context.options)
        }

        pub(crate) fn read_xml(context: &mut Context) -> Result<Input> {
            crate::osm::xml::read(&mut context.source, &mut context.options)
        }
    }
    _ => {
        pub(crate) use read_pbf as read_xml;

        pub(crate) fn read_pbf(_: &mut Context) -> Result<Input> {
            Err(crate::error::not_built("osm"))
        }
    }
}
