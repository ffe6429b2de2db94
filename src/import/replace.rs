//! Brings text that was edited elsewhere back into a body, disturbing as little as it can.

use crate::model::body::{Body, Edits, PAGE_BREAK, Role, Slot, Style};
use std::collections::{HashMap, VecDeque};

/// What a reader sees of a paragraph or row. Symbols do not count: `mark` writes them afresh.
type Look = (Option<Role>, Vec<Vec<(String, Style)>>);

fn look(slot: &Slot) -> Look {
    let mut cells: Vec<Vec<(String, Style)>> = Vec::new();
    for cell in slot.cells() {
        let runs = cell.styled(0..cell.text.len()).flat_map(|(text, style)| {
            text.split_whitespace()
                .map(move |word| (word.to_owned(), Style { bold: style.bold && !slot.is_header(), ..style }))
        });
        cells.push(runs.collect());
    }
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    (slot.paragraph().map(|paragraph| paragraph.role), cells)
}

/// `new`, with every paragraph and row that it shares with `old` typed as it was there.
pub fn merged(old: &str, new: &str) -> String {
    // A sheet of one page stays one, however many Word spread its text over.
    let unbroken = new.replace(&format!("\n{PAGE_BREAK}\n"), "");
    let new = if old.contains(PAGE_BREAK) { new } else { &unbroken };
    let (before, after) = (Body::parse(old), Body::parse(new));
    // A page sets footnotes last, wherever they are typed.
    let printed = |body: &Body| {
        let mut looks: Vec<Look> = body.slots().iter().filter(|slot| !slot.is_blank()).map(look).collect();
        looks.sort_by_key(|(role, _)| *role == Some(Role::Footnote));
        looks
    };
    if printed(&before) == printed(&after) {
        return old.to_owned();
    }
    let key = |slot: &Slot| {
        format!("{:?}", (look(slot), slot.is_header(), slot.table().map(|table| (table.piped, table.aligns.len()))))
    };
    let mut typed: HashMap<String, VecDeque<&str>> = HashMap::new();
    before
        .slots()
        .iter()
        .filter(|slot| !slot.is_blank())
        .for_each(|slot| typed.entry(key(slot)).or_default().push_back(&old[slot.extent().bytes.clone()]));
    let mut edits = Edits::new(new);
    for slot in after.slots() {
        if let Some(source) = typed.get_mut(&key(&slot)).and_then(VecDeque::pop_front) {
            edits.replace(slot.extent().bytes.clone(), source.to_owned());
        }
    }
    edits.apply()
}
