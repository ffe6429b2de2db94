//! The parts of a Word file, read within limits.

use roxmltree::{Document, Node};
use std::{
    collections::HashMap,
    io::{Cursor, Read},
};

const MOST_UNPACKED: u64 = 128 << 20;
const DEEPEST: usize = 100;

/// What is in the archive, by path.
#[derive(Default)]
pub struct Parts {
    pub xml: HashMap<String, String>,
    /// PNG and JPEG pictures, and embedded web pages and text.
    pub files: HashMap<String, Vec<u8>>,
}

pub fn unpack(bytes: &[u8]) -> Result<Parts, String> {
    let mut archive =
        zip::ZipArchive::new(Cursor::new(bytes)).map_err(|cause| format!("its archive is damaged ({cause})"))?;
    let (mut parts, mut room) = (Parts::default(), MOST_UNPACKED);
    for at in 0..archive.len() {
        let part = archive.by_index(at).map_err(|cause| format!("its archive is damaged ({cause})"))?;
        let name = part.name().replace('\\', "/").trim_start_matches('/').to_owned();
        let is_file = [".png", ".jpg", ".jpeg", ".html", ".htm", ".xhtml", ".txt"]
            .iter()
            .any(|end| name.to_lowercase().ends_with(end));
        if !name.ends_with(".xml") && !name.ends_with(".rels") && !is_file {
            continue;
        }
        let (stated, mut xml) = (part.size(), Vec::new());
        if stated <= room {
            part.take(room + 1).read_to_end(&mut xml).map_err(|cause| format!("{name} in it is damaged ({cause})"))?;
        }
        room = room
            .checked_sub(stated.max(xml.len() as u64))
            .ok_or(format!("it unpacks to more than the limit of {} MB", MOST_UNPACKED >> 20))?;
        if is_file {
            parts.files.insert(name, xml);
        } else {
            parts.xml.insert(name, encoding_rs::UTF_8.decode(&xml).0.into_owned());
        }
    }
    Ok(parts)
}

pub fn parse(xml: &str) -> Result<Document<'_>, String> {
    // The parser recurses, so depth is measured before it starts.
    let mut depth = 0_usize;
    for tag in xml.split('<').skip(1) {
        let empty =
            tag.split('>').next().is_some_and(|inside| inside.ends_with('/') && inside.matches('"').count() % 2 == 0);
        depth = if tag.starts_with('/') {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(!empty && !tag.starts_with(['?', '!']))
        };
        if depth > DEEPEST {
            return Err(format!("its XML is nested deeper than the limit of {DEEPEST}"));
        }
    }
    Document::parse(xml).map_err(|cause| format!("its XML is damaged ({cause})"))
}

/// Names are matched without their namespace, which differs between Word's two dialects.
pub trait Element<'a, 'i>: Sized {
    fn is(self, name: &str) -> bool;
    fn child(self, name: &str) -> Option<Node<'a, 'i>>;
    fn get(self, name: &str) -> Option<&'a str>;
    /// The `val` of the child of this name.
    fn value(self, name: &str) -> Option<&'a str>;
    /// An attribute that is in twentieths of a point, in points.
    fn points(self, name: &str) -> Option<f64>;
    /// Whether the property of this name is on, if it is given.
    fn switch(self, name: &str) -> Option<bool>;
}

impl<'a, 'i> Element<'a, 'i> for Node<'a, 'i> {
    fn is(self, name: &str) -> bool {
        self.tag_name().name() == name
    }

    fn child(self, name: &str) -> Option<Self> {
        self.children().find(|child| child.is(name))
    }

    fn get(self, name: &str) -> Option<&'a str> {
        self.attributes().find(|attribute| attribute.name() == name).map(|attribute| attribute.value())
    }

    fn value(self, name: &str) -> Option<&'a str> {
        self.child(name)?.get("val")
    }

    fn points(self, name: &str) -> Option<f64> {
        self.get(name)?.parse::<i32>().ok().map(|twips| f64::from(twips) / 20.0)
    }

    fn switch(self, name: &str) -> Option<bool> {
        self.child(name).map(|flag| !["0", "false", "off", "none"].contains(&flag.get("val").unwrap_or("")))
    }
}

/// Whether this element is deleted, moved away, or only a stand-in for an older Word.
pub fn is_gone(node: Node) -> bool {
    let is_deleted_row = node.is("tr") && node.child("trPr").is_some_and(|own| own.switch("del") == Some(true));
    is_deleted_row || ["del", "moveFrom", "Fallback"].iter().any(|name| node.is(name))
}

/// The children of these names, looking through content controls and such wrappers.
pub fn within<'a, 'i>(nodes: impl Iterator<Item = Node<'a, 'i>>, names: &[&str]) -> Vec<Node<'a, 'i>> {
    let find = |node: Node<'a, 'i>| {
        if names.contains(&node.tag_name().name()) { vec![node] } else { within(node.children(), names) }
    };
    nodes.filter(|node| !is_gone(*node)).flat_map(find).collect()
}
