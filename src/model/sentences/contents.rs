//! A table of contents that was typed, read back as entries.

use super::{pattern, squash};
use crate::model::{SheetNumber, body::Slot};

pub struct Entry {
    /// A section's number, or nothing for such entries as "Title Sheet".
    pub label: String,
    pub title: String,
    pub sheet: SheetNumber,
    pub line: usize,
}

/// Nothing, unless the page is titled as a table of contents.
pub fn contents(slots: &[Slot]) -> Vec<Entry> {
    let is_title = |slot: &Slot| {
        let text = slot.paragraph().map_or("", |paragraph| paragraph.split_label().1);
        text.len() < 50
            && ["tableofcontents", "contents", "index"].iter().any(|title| {
                squash(text).strip_prefix(title).is_some_and(|rest| rest.is_empty() || rest.starts_with("cont"))
            })
    };
    let Some(start) = slots.iter().take(4).position(is_title) else { return Vec::new() };
    let entry = |slot: &Slot| {
        let text = slot.text();
        let parts = pattern!(r"^(?:(\d+(?:\.\d+)+)\.? )?(.*?\pL.*?)[ .…]*[ …](\d[\d.]*[A-Z]?)$").captures(&text)?;
        Some(Entry {
            label: parts.get(1).map_or("", |label| label.as_str()).to_owned(),
            title: parts[2].to_owned(),
            sheet: parts[3].parse().ok()?,
            line: slot.extent().line,
        })
    };
    slots[start + 1..].iter().filter(|slot| !slot.is_header()).filter_map(entry).collect()
}

/// For each entry, whether it is among the most that run in order of sheet.
pub fn in_order(entries: &[&Entry]) -> Vec<bool> {
    let (mut ends, mut before): (Vec<usize>, Vec<Option<usize>>) = Default::default();
    for (at, entry) in entries.iter().enumerate() {
        let length = ends.partition_point(|&end| entries[end].sheet <= entry.sheet);
        before.push(length.checked_sub(1).map(|shorter| ends[shorter]));
        ends.splice(length..ends.len().min(length + 1), [at]);
    }
    let mut kept = vec![false; entries.len()];
    std::iter::successors(ends.last().copied(), |&at| before[at]).for_each(|at| kept[at] = true);
    kept
}
