//! Finds each paragraph's entry in its sheet's layout, although staff have edited the text.

use crate::model::{design::BlockLayout, flow::Item};
use similar::{Algorithm, DiffTag, capture_diff_slices};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Shape {
    Text,
    Table,
    Other,
}

fn shape_of_item(item: &Item) -> Shape {
    match item {
        Item::Text(line) if line.picture.is_none() => Shape::Text,
        Item::Table(_) => Shape::Table,
        _ => Shape::Other,
    }
}

fn shape_of_entry(entry: &BlockLayout) -> Shape {
    match (entry.edges.is_empty(), entry.height) {
        (false, _) => Shape::Table,
        (true, None) => Shape::Text,
        (true, Some(_)) => Shape::Other,
    }
}

/// For each item, its entry. One whose opening was reworded takes the entry left free in its place.
pub fn entries_for<'a>(items: &[&Item], entries: &'a [BlockLayout]) -> Vec<Option<&'a BlockLayout>> {
    let item_keys: Vec<_> = items.iter().map(|item| (shape_of_item(item), item.opening())).collect();
    let entry_keys: Vec<_> = entries.iter().map(|entry| (shape_of_entry(entry), entry.at.clone())).collect();

    let mut found = vec![None; items.len()];
    for op in capture_diff_slices(Algorithm::Myers, &entry_keys, &item_keys) {
        if matches!(op.tag(), DiffTag::Delete | DiffTag::Insert) {
            continue;
        }

        let mut free = op.old_range();
        for item in op.new_range().filter(|&item| !holds_only_symbols(items[item]) || op.tag() == DiffTag::Equal) {
            if let Some(entry) = free.clone().find(|&entry| entry_keys[entry].0 == item_keys[item].0) {
                found[item] = Some(&entries[entry]);
                free.start = entry + 1;
            }
        }
    }
    found
}

fn holds_only_symbols(item: &Item) -> bool {
    matches!(item, Item::Text(line) if line.cells[0].runs.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::flow::Flow;

    fn entries_found(body: &str) -> Vec<Option<String>> {
        let entry = |at: &str| BlockLayout { at: at.to_owned(), ..BlockLayout::default() };
        let entries = ["availability", "the-charge-is", "minimum-bill"].map(entry);
        let flow = Flow::parse(body);
        let found = entries_for(&flow.items.iter().collect::<Vec<_>>(), &entries);
        found.into_iter().map(|entry| Some(entry?.at.clone())).collect()
    }

    #[test]
    fn an_entry_follows_its_paragraph_past_an_insertion() {
        let found = entries_found("Availability\n\nA new rule.\n\nThe charge is $9.00.\n\nMinimum Bill");
        assert_eq!(found[1..3], [None, Some("the-charge-is".to_owned())]);
    }

    #[test]
    fn a_reworded_paragraph_keeps_its_place() {
        let found = entries_found("Availability\n\nCustomers pay $9.00.\n\nMinimum Bill");
        assert_eq!(found[1].as_deref(), Some("the-charge-is"));
    }
}
