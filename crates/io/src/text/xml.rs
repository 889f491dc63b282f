//! What the readers of XML share.

use crate::error::{Fault, Result, syntax};
use crate::text::encoding::not_in;
use quick_xml::XmlVersion;
use quick_xml::events::BytesStart;
use std::borrow::Cow;
use std::io;

pub(crate) fn malformed(error: impl Into<quick_xml::Error>) -> Fault {
    match error.into() {
        quick_xml::Error::Io(error) => match std::sync::Arc::try_unwrap(error) {
            Ok(error) => error.into(),
            Err(error) => io::Error::new(error.kind(), error).into(),
        },
        quick_xml::Error::Encoding(_) => not_in("UTF-8"),
        error => syntax(
            "well-formed XML",
            error.to_string().escape_debug().take(200).collect::<String>(),
        ),
    }
}

pub(crate) fn attribute<'t>(tag: &'t BytesStart, key: &str) -> Result<Option<Cow<'t, str>>> {
    let attribute = tag.try_get_attribute(key).map_err(malformed)?;
    attribute.map(|a| a.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)).transpose()
}

pub(crate) fn required<'t>(tag: &'t BytesStart, key: &str) -> Result<Cow<'t, str>> {
    attribute(tag, key)?.ok_or_else(|| syntax(format_args!("an attribute `{key}`"), "none"))
}
