//! A cell's text, which may have runs that are raised or struck through.

use super::xml::{Item, Tag};
use crate::model::sentences::pattern;
use std::ops::Range;

#[derive(Clone, Default)]
pub struct RichText {
    pub text: String,
    pub raised: Vec<Range<usize>>,
    /// Something in it was struck through, and has been left out.
    pub had_struck: bool,
}

/// How a run is set, as far as that changes what it says.
#[derive(Clone, Copy, Default)]
pub struct Font {
    pub is_raised: bool,
    pub is_struck: bool,
}

impl Font {
    pub fn take(&mut self, property: &Tag) {
        match property.name() {
            b"strike" => self.is_struck = property.is_on(),
            b"vertAlign" => self.is_raised = property.get("val").as_deref() == Some("superscript"),
            _ => {}
        }
    }
}

/// Gathers one string from the tags inside it.
#[derive(Default)]
pub struct TextReader {
    read: RichText,
    font: Font,
    /// The text of the `t` element that is open.
    piece: Option<String>,
    /// A guide to pronunciation is no part of the text.
    in_phonetics: bool,
}

impl TextReader {
    pub fn take(&mut self, item: &Item) {
        match item {
            Item::Open(tag) if tag.name() == b"t" => self.piece = Some(String::new()),
            Item::Open(tag) if tag.name() == b"rPh" => self.in_phonetics = true,
            Item::Open(tag) => self.font.take(tag),
            Item::Text(text) => self.piece.iter_mut().for_each(|piece| piece.push_str(text)),
            Item::Close(b"t") => self.end_piece(),
            Item::Close(b"r") => self.font = Font::default(),
            Item::Close(b"rPh") => self.in_phonetics = false,
            Item::Close(_) => {}
        }
    }

    fn end_piece(&mut self) {
        let Some(piece) = self.piece.take().filter(|_| !self.in_phonetics) else { return };
        if self.font.is_struck {
            self.read.had_struck = true;
            return;
        }

        let (start, piece) = (self.read.text.len(), unescaped(piece));
        self.read.text += if start == 0 { piece.trim_start() } else { &piece };
        self.read.raised.extend(self.font.is_raised.then_some(start..self.read.text.len()));
    }

    pub fn finish(&mut self) -> RichText {
        let mut read = std::mem::take(self).read;
        read.text.truncate(read.text.trim_end().len());
        read.raised.iter_mut().for_each(|range| range.end = range.end.min(read.text.len()));
        read.raised.retain(|range| !range.is_empty());
        read
    }
}

/// Excel writes a character that XML cannot hold as "_x000D_".
fn unescaped(text: String) -> String {
    if !text.contains("_x") {
        return text.replace('\r', "");
    }
    let letter = |found: &regex::Captures| {
        u32::from_str_radix(&found["code"], 16).ok().and_then(char::from_u32).map(String::from).unwrap_or_default()
    };
    pattern!("_x(?<code>[0-9A-Fa-f]{4})_").replace_all(&text, letter).replace('\r', "")
}
