//! Takes the filer's change symbols out of a page's rows, so that they never become words or columns.
//!
//! ```text
//! Peak    $0.379 (R)    $0.394 (R)        beside their rates
//! Peak    $0.379        $0.394        R   bare, in the margin
//! Peak    [I] 81.83                       before the rate
//! ```

use super::{Row, Rule, Word, bare_letters::bare_in_margin};
use crate::{
    import::{legend, symbols},
    model::{Symbol, design::Brackets},
};

/// After a rate, these letters are symbols. Others, such as (A), more often point to a note.
pub(super) const RATE_LETTERS: &str = "CDILNRT";
/// A symbol stands at least this many ems from the words before it.
const MIN_GAP: f64 = 0.7;
/// A bare letter stands at least this many ems from its rate, or it is a unit, as in "5.0 M".
const MIN_BARE_GAP: f64 = 0.35;
/// The right margin starts no further left than this share of the paper's width.
pub(super) const MARGIN_START: f64 = 0.75;
/// Past this share of the width, only symbols stand, however wide some line of the page is.
pub(super) const FAR_MARGIN: f64 = 0.9;

/// How one symbol was printed.
#[derive(Debug, Clone, Copy)]
pub struct Sighting {
    pub brackets: Brackets,
    /// Its distance from the paper's right edge; None if it stood beside a rate.
    pub margin: Option<f64>,
}

/// The symbols that a word spells, and how. A bar that joins two symbols spells none.
fn spelt(word: &Word) -> Option<(Vec<Symbol>, Brackets)> {
    let text = word.text.as_str();
    if text.len() > 12 || word.words.0[0].1.raised || word.is_note_mark {
        return None;
    }
    if text.chars().all(|c| "|│┃¦".contains(c)) {
        return Some((Vec::new(), Brackets::None));
    }

    let (brackets, marks) = match text.chars().next()? {
        '(' if text.ends_with(')') => (Brackets::Round, ['(', ')']),
        '[' if text.ends_with(']') => (Brackets::Square, ['[', ']']),
        _ if text == "x" => return Some((vec![Symbol::letter('X')], Brackets::None)),
        _ => (Brackets::None, [' ', ' ']),
    };
    // "ND" is two symbols, where it stands in the far margin.
    if brackets == Brackets::None && (2..=3).contains(&text.len()) && text.chars().all(|c| RATE_LETTERS.contains(c)) {
        return Some((text.chars().map(Symbol::letter).collect(), brackets));
    }
    let letters = text.split(|c: char| marks.contains(&c) || c == ',' || c == '/').filter(|part| !part.is_empty());
    let found: Option<Vec<Symbol>> = letters.map(|letters| symbols::in_margin(letters, brackets)).collect();
    found.filter(|symbols| !symbols.is_empty()).map(|symbols| (symbols, brackets))
}

/// `rows` without their symbols, which become data on the rows and words that they stood beside.
/// `border` is where a rule runs down the page's right side, if one does.
pub fn lift_symbols(
    mut rows: Vec<Row>,
    paper_width: f64,
    down: &[Rule],
    border: Option<f64>,
) -> (Vec<Row>, Vec<Sighting>) {
    tell_note_marks(&mut rows);
    let mut sightings = Vec::new();
    let bare: Vec<Option<Vec<Symbol>>> =
        (0..rows.len()).map(|at| bare_in_margin(&rows, at, paper_width, border)).collect();
    for (row, symbols) in rows.iter_mut().zip(bare) {
        if let Some((symbols, word)) = symbols.and_then(|symbols| Some((symbols, row.pop_word()?))) {
            sightings.push(Sighting { brackets: Brackets::None, margin: Some(paper_width - word.x) });
            row.margin = symbols;
        }
    }

    let text = rows.iter().flat_map(Row::words).filter(|word| spelt(word).is_none());
    let text_right = text.map(|word| word.right).fold(0.0, f64::max);
    let mut lifter = Lifter { paper_width, text_right, sightings };

    let (mut kept, mut adrift): (Vec<Row>, Vec<(f64, Vec<Symbol>)>) = Default::default();
    for row in rows {
        if !row.words().any(|word| spelt(word).is_some()) || is_legend(&row) {
            kept.push(row);
            continue;
        }

        let (words, mut margin) = lifter.lift(row.chunks.into_iter().flat_map(|chunk| chunk.words).collect(), row.size);
        margin.extend(row.margin);
        match Row::of(row.y, words, down) {
            Some(row) => kept.push(Row { margin, ..row }),
            None => adrift.push((row.y, margin)),
        }
    }

    // Symbols are typed in a box of their own, whose lines often miss those of the text.
    for (y, symbols) in adrift {
        if let Some(nearest) = kept.iter_mut().min_by(|a, b| (a.y - y).abs().total_cmp(&(b.y - y).abs())) {
            nearest.margin.extend(symbols);
        }
    }
    (kept, lifter.sightings)
}

/// A mark in square brackets that opens a note, and is no usual symbol, is a footnote's all over its page.
fn tell_note_marks(rows: &mut [Row]) {
    let opening = |row: &Row| {
        let first = row.words().next().filter(|first| first.text.starts_with('[') && spelt(first).is_some())?;
        (row.words().count() > 1 && !symbols::is_usual_in_square_brackets(&first.text)).then(|| first.text.clone())
    };
    let marks: Vec<String> = rows.iter().filter_map(opening).collect();
    for word in rows.iter_mut().flat_map(|row| &mut row.chunks).flat_map(|chunk| &mut chunk.words) {
        word.is_note_mark = marks.contains(&word.text);
    }
}

/// "[I] Increase", or several such entries side by side.
fn is_legend(row: &Row) -> bool {
    let words: Vec<&Word> = row.words().collect();
    let text = |entry: &[&Word]| entry.iter().map(|word| word.text.as_str()).collect::<Vec<_>>().join(" ");
    let mut entries = words.chunk_by(|_, next| spelt(next).is_none());
    legend::entry(&row.text()).is_some() || entries.all(|entry| legend::entry(&text(entry)).is_some())
}

struct Lifter {
    paper_width: f64,
    /// Where the page's longest line ends.
    text_right: f64,
    sightings: Vec<Sighting>,
}

impl Lifter {
    /// The words that are left, and the symbols of the margin.
    fn lift(&mut self, mut words: Vec<Word>, size: f64) -> (Vec<Word>, Vec<Symbol>) {
        let mut margin = self.take_margin(&mut words, size);
        let (mut kept, mut waiting): (Vec<Word>, Vec<Symbol>) = Default::default();

        let mut words = words.into_iter().peekable();
        while let Some(mut word) = words.next() {
            match (spelt(&word), kept.last_mut()) {
                (Some((symbols, Brackets::Square)), _) if symbols.len() == 1 => {
                    self.sightings.push(Sighting { brackets: Brackets::Square, margin: None });
                    waiting.extend(symbols);
                    // In a sentence, the room that it leaves must not be taken for a column's gap.
                    if let Some(before) =
                        kept.last_mut().filter(|before| word.x - before.right < MIN_GAP * size && !before.is_figure())
                    {
                        before.right = word.right;
                    }
                }
                (Some((symbols, brackets)), Some(rate))
                    if follows_rate(rate, &word, words.peek(), &symbols, brackets) =>
                {
                    self.sightings.push(Sighting { brackets, margin: None });
                    rate.symbols.extend(symbols);
                }
                _ => {
                    word.symbols.append(&mut waiting);
                    kept.push(word);
                }
            }
        }

        match kept.last_mut() {
            Some(last) => last.symbols.append(&mut waiting),
            None => margin.append(&mut waiting),
        }
        (kept, margin)
    }

    /// Takes the symbols that end the row and stand in its margin.
    fn take_margin(&mut self, words: &mut Vec<Word>, size: f64) -> Vec<Symbol> {
        let trailing = words.iter().rev().take_while(|word| spelt(word).is_some()).count();
        let start = (words.len() - trailing..words.len()).find(|&at| self.opens_margin(words, at, size));

        let mut margin = Vec::new();
        for word in words.drain(start.unwrap_or(words.len())..) {
            if let Some((symbols, brackets)) = spelt(&word).filter(|(symbols, _)| !symbols.is_empty()) {
                self.sightings.push(Sighting { brackets, margin: Some(self.paper_width - word.x) });
                margin.extend(symbols);
            }
        }
        margin
    }

    fn opens_margin(&self, words: &[Word], at: usize, size: f64) -> bool {
        let word = &words[at];
        let Some((symbols, brackets)) = spelt(word) else { return false };
        let gap = at.checked_sub(1).map_or(f64::INFINITY, |before| (word.x - words[before].right) / size);
        let is_outside = word.x > self.text_right.min(FAR_MARGIN * self.paper_width);
        // In a row with symbols beside several rates, the last is no more in the margin than the others.
        let is_one_of_several =
            at > 0 && words[..at - 1].iter().any(|other| spelt(other).is_some()) && words[at - 1].is_money();

        match brackets {
            _ if gap < MIN_GAP && !is_outside => false,
            _ if symbols.is_empty() => word.x > MARGIN_START * self.paper_width,
            Brackets::None if symbols.len() > 1 && !word.text.contains(['/', ',']) => {
                word.x > FAR_MARGIN * self.paper_width && gap >= MIN_GAP
            }
            Brackets::None => is_outside && word.x > MARGIN_START * self.paper_width && gap >= MIN_GAP,
            _ if is_one_of_several && gap < 3.0 * MIN_GAP => false,
            _ => word.x > MARGIN_START * self.paper_width && (is_outside || symbols::alone(&word.text).is_some()),
        }
    }
}

fn follows_rate(rate: &Word, word: &Word, next: Option<&Word>, symbols: &[Symbol], brackets: Brackets) -> bool {
    let gap = |left: &Word, right: &Word| (right.x - left.right) / rate.size;
    let is_known = |symbol: &Symbol| RATE_LETTERS.contains(&symbol.with_number(None).to_string());
    let ends_cell = next.is_none_or(|next| next.is_figure() || next.text.starts_with('$') || gap(word, next) > MIN_GAP);
    let is_rate = rate.is_money() || matches!(rate.text.as_str(), "N/A" | "-" | "–");

    !symbols.is_empty()
        && symbols.iter().all(is_known)
        && match brackets {
            Brackets::None => symbols.len() == 1 && rate.is_money() && ends_cell && gap(rate, word) >= MIN_BARE_GAP,
            _ => is_rate || (ends_cell && gap(rate, word) > MIN_GAP && !rate.text.ends_with(['.', ')'])),
        }
}

#[cfg(test)]
mod tests {
    use super::{super::row::tests::rows, *};

    fn lifted(drawing: &str) -> Vec<String> {
        let (rows, _) = lift_symbols(rows(drawing), 400.0, &[], None);
        rows.iter()
            .map(|row| format!("{} {}", row.text(), symbols::braced(&row.symbols().collect::<Vec<_>>())))
            .collect()
    }

    #[test]
    fn symbols_are_lifted_bare_or_in_brackets() {
        let page = "Peak     $0.37 (R)    $0.39 (I)\n\
                    Off       0.12  R      0.14\n\
                    Barrel   [I] 81.83\n\
                    Bills are due when they are sent.                  T";
        assert_eq!(
            lifted(page),
            [
                "Peak $0.37 $0.39 {R} {I}",
                "Off 0.12 0.14 {R}",
                "Barrel 81.83 {I}",
                "Bills are due when they are sent. {T}"
            ]
        );
    }

    #[test]
    fn a_letter_that_is_tabbed_to_the_edge_of_the_text_is_a_symbol_unless_it_is_in_a_column() {
        let line = "Each bill is due within twenty days of the day it is sent";
        let tabbed = format!("{:56}T\n{line}", "Payment");
        assert_eq!(lifted(&tabbed)[0], "Payment {T}");

        let close = format!("{:56}T\n{line}", &line[..53]);
        assert!(lifted(&close)[0].ends_with(" {T}"), "{:?}", lifted(&close));

        let listed = format!("{:56}Y\n{:56}N\n{line}", "Deposit", "Meter");
        assert_eq!(lifted(&listed)[1], "Meter N ");
    }

    #[test]
    fn letters_just_outside_the_border_are_symbols() {
        let (rows, _) = lift_symbols(rows("A deposit may be IM"), 400.0, &[], Some(154.0));
        assert_eq!((rows[0].text().as_str(), rows[0].margin.len()), ("A deposit may be", 2));
    }

    #[test]
    fn labels_notes_and_the_legend_stay() {
        let page = "(C) Deposits\nZone C      $4.00 (A)\n[I] Increase";
        assert_eq!(lifted(page), ["(C) Deposits ", "Zone C $4.00 (A) ", "[I] Increase "]);
    }
}
