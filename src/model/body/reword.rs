//! Changes some words of a paragraph or cell, and leaves its markup and line breaks where they are.
//!
//! In `**Saver** Plan`, "Saver Plan" becomes "Value Plan" as `**Value** Plan`.

use super::{Body, Edits, Passage, escape, inline};
use crate::model::sentences::pattern;
use std::ops::Range;

#[derive(Debug, Clone)]
pub struct Rewording {
    pub slot: usize,
    pub cell: usize,
    /// Bytes of the passage's plain text. An empty range inserts.
    pub range: Range<usize>,
    pub text: String,
}

/// `source` with the rewordings, which must not overlap, and the places among them of any that
/// could not be made. The result is read back, so one that would disturb other words is left out.
pub fn reword(source: &str, rewordings: &[Rewording]) -> (String, Vec<usize>) {
    let body = Body::parse(source);
    if let Some(all) = attempt(source, &body, &rewordings.iter().collect::<Vec<_>>()) {
        return (all, Vec::new());
    }

    let (possible, failed): (Vec<usize>, Vec<usize>) =
        (0..rewordings.len()).partition(|&at| attempt(source, &body, &[&rewordings[at]]).is_some());
    match attempt(source, &body, &possible.iter().map(|&at| &rewordings[at]).collect::<Vec<_>>()) {
        Some(some) => (some, failed),
        None => (source.to_owned(), (0..rewordings.len()).collect()),
    }
}

fn attempt(source: &str, body: &Body, rewordings: &[&Rewording]) -> Option<String> {
    let slots = body.slots();
    let mut expected: Vec<Vec<String>> =
        slots.iter().map(|slot| slot.cells().iter().map(|cell| cell.text.clone()).collect()).collect();
    let mut ordered = rewordings.to_vec();
    ordered.sort_by_key(|own| (own.slot, own.cell, std::cmp::Reverse(own.range.start)));

    let mut edits = Edits::new(source);
    for of_cell in ordered.chunk_by(|a, b| (a.slot, a.cell) == (b.slot, b.cell)) {
        let passage = slots.get(of_cell[0].slot)?.cells().get(of_cell[0].cell)?;
        edits.replace(passage.start..passage.end, reworded(source, passage, of_cell)?);
        of_cell.iter().for_each(|own| expected[own.slot][own.cell].replace_range(own.range.clone(), &own.text));
    }

    let result = edits.apply();
    let (after, words) =
        (Body::parse(&result), |text: &str| text.split_whitespace().map(str::to_owned).collect::<Vec<_>>());
    let found = after.slots().into_iter().flat_map(|slot| slot.cells()).map(|cell| words(&cell.text));
    found.eq(expected.iter().flatten().map(|text| words(text))).then_some(result)
}

/// The source of `passage`, after rewordings that are given from its end to its start.
fn reworded(source: &str, passage: &Passage, rewordings: &[&Rewording]) -> Option<String> {
    let own = source.get(passage.start..passage.end)?;
    let places = Some(inline::places(own, 0)).filter(|places| places.len() == passage.text.len())?;
    let place_of = |word: &Range<usize>| places[word.start].start..places[word.end - 1].end;

    let mut edits = Edits::new(own);
    for rewording in rewordings {
        let start = rewording.range.start;
        let old = pattern!(r"\S+").find_iter(passage.text.get(rewording.range.clone())?);
        let old: Vec<Range<usize>> = old.map(|word| start + word.start()..start + word.end()).collect();
        if old.is_empty() {
            let at = start
                .checked_sub(1)
                .map_or(places.first().map_or(own.len(), |first| first.start), |last| places[last].end);
            edits.replace(at..at, in_line(&rewording.text));
            continue;
        }

        // Word takes the place of word, and the last takes any that are over.
        let mut new = rewording.text.splitn(old.len(), ' ').filter(|word| !word.is_empty());
        for word in &old {
            let place = place_of(word);
            match new.next() {
                Some(same) if same == &passage.text[word.clone()] => {}
                Some(other) => edits.replace(place, in_line(other)),
                None => edits.replace(with_space_before(own, place), String::new()),
            }
        }
    }

    let (result, emptied) = (edits.apply(), pattern!(r"\s?(\*\*\*\*|<b></b>|<i></i>|<u></u>)"));
    Some(if emptied.is_match(own) { result } else { emptied.replace_all(&result, "").into_owned() })
}

fn with_space_before(source: &str, word: Range<usize>) -> Range<usize> {
    // The space stays before a word that has lost only its opening sign.
    let goes_on = source[word.end..].starts_with(char::is_alphanumeric);
    if goes_on { word } else { source[..word.start].trim_end().len()..word.end }
}

/// Source for words that do not open a line, where a dash is only a dash.
fn in_line(words: &str) -> String {
    escape(&format!("x{words}"))[1..].to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn replaced(source: &str, old: &str, new: &str) -> Option<String> {
        let text = Body::parse(source).slots()[0].cells()[0].text.replace('\n', " ");
        let start = text.find(old).unwrap();
        let (result, failed) =
            reword(source, &[Rewording { slot: 0, cell: 0, range: start..start + old.len(), text: new.to_owned() }]);
        failed.is_empty().then_some(result)
    }

    #[test]
    fn markup_symbols_and_line_breaks_stay() {
        assert_eq!(
            replaced("The **Saver**\nPlan é. {T}", "Saver Plan", "Value Pack").unwrap(),
            "The **Value**\nPack é. {T}"
        );
        assert_eq!(replaced("A Saver **Plan** here", "Saver Plan", "Basic").unwrap(), "A Basic here");
        assert_eq!(replaced("It is \\$5.00<sup>1</sup>.", "$5.00", "$6.00").unwrap(), "It is $6.00<sup>1</sup>.");
        assert_eq!(replaced("| a b | c |", "b", "x | *y*").unwrap(), "| a x \\| \\*y\\* | c |");
    }

    #[test]
    fn a_change_that_would_unbalance_markup_is_left_out() {
        assert_eq!(replaced("Sa**ver plan** x", "Saver", "Value"), None);
    }
}
