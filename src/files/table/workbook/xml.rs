//! A part of a workbook as a stream of tags and text. A tab may be far larger than the memory.

use quick_xml::{
    Reader,
    escape::resolve_predefined_entity,
    events::{BytesStart, Event},
};
use std::io::{BufReader, Read};

/// Why a workbook cannot be read, to follow "cannot be read as a table:".
pub type Damage = String;

pub enum Item<'e> {
    Open(Tag<'e>),
    /// An empty element opens and closes too.
    Close(&'e [u8]),
    Text(&'e str),
}

pub struct Tag<'e>(&'e BytesStart<'e>);

impl Tag<'_> {
    /// Without its namespace, which differs between the programs that write workbooks.
    pub fn name(&self) -> &[u8] {
        self.0.local_name().into_inner()
    }

    pub fn get(&self, name: &str) -> Option<String> {
        let found = self
            .0
            .attributes()
            .with_checks(false)
            .flatten()
            .find(|own| own.key.local_name().as_ref() == name.as_bytes())?;
        let text = String::from_utf8_lossy(&found.value);
        Some(quick_xml::escape::unescape(&text).map_or_else(|_| text.to_string(), |plain| plain.into_owned()))
    }

    pub fn number<T: std::str::FromStr>(&self, name: &str) -> Option<T> {
        self.get(name)?.parse().ok()
    }

    pub fn is_set(&self, name: &str) -> bool {
        matches!(self.get(name).as_deref(), Some("1" | "true"))
    }

    /// An element such as `<strike/>` is on unless it says that it is not.
    pub fn is_on(&self) -> bool {
        !matches!(self.get("val").as_deref(), Some("0" | "false"))
    }
}

pub fn walk<E>(
    part: impl Read,
    damaged: impl Fn(Damage) -> E,
    mut each: impl FnMut(Item) -> Result<(), E>,
) -> Result<(), E> {
    let (mut reader, mut buffer) = (Reader::from_reader(BufReader::with_capacity(1 << 16, part)), Vec::new());
    reader.config_mut().expand_empty_elements = true;
    let mut depth = 0_usize;
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(|cause| damaged(format!("its XML is damaged ({cause})")))? {
            Event::Start(tag) => {
                depth += 1;
                each(Item::Open(Tag(&tag)))?;
            }
            Event::End(tag) => {
                depth = depth.saturating_sub(1);
                each(Item::Close(tag.local_name().into_inner()))?;
            }
            Event::Text(text) => each(Item::Text(&String::from_utf8_lossy(&text)))?,
            Event::CData(text) => each(Item::Text(&String::from_utf8_lossy(&text)))?,
            Event::GeneralRef(entity) => {
                let letter = entity.resolve_char_ref().ok().flatten().map(String::from);
                let named = || resolve_predefined_entity(&String::from_utf8_lossy(&entity)).map(str::to_owned);
                each(Item::Text(
                    &letter.or_else(named).ok_or_else(|| damaged("its XML has an unknown entity".to_owned()))?,
                ))?;
            }
            Event::Eof if depth > 0 => return Err(damaged("it is cut short".to_owned())),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
