//! Gathers the rows that are in no table into paragraphs.

use super::{Block, Row, line_box, median, run_on};
use crate::{
    import::{symbols, words::Words},
    model::design::{Alignment, BlockLayout, Points},
};

/// Baselines of one paragraph are at most this many ems apart. Single spacing is about 1.2.
const MAX_LINE_PITCH: f64 = 1.45;
/// A page with wider spacing throughout may have them this much further apart than is usual on it.
const PITCH_TOLERANCE: f64 = 1.12;
const USUAL_PITCH: f64 = 1.17;
/// A larger relative change of type size starts a heading or a footnote.
const SAME_SIZE_TOLERANCE: f64 = 0.08;
/// Two edges within this many points of each other are one margin.
const SAME_EDGE: f64 = 2.5;
/// A line is centred if its middle is within this many points of the page's, or of the text's.
const CENTRE_TOLERANCE: f64 = 7.0;
/// A centred line starts at least this far in from the margin.
const MIN_CENTRED_INDENT: f64 = 14.0;
/// A line starts at a tab stop if it is within this many points of it.
const SAME_STOP: f64 = 1.0;
/// A line that stops short by more than this share of the text's width was ended on purpose.
const MAX_SHORTFALL: f64 = 0.3;
/// The same for a line that is followed by a capital letter, which is weaker evidence.
const MAX_SHORTFALL_BEFORE_CAPITAL: f64 = 0.14;
/// Room beyond a paragraph's longest line, for the small differences between one font and its twin.
const WRAP_ALLOWANCE: f64 = 1.5;
/// A bold paragraph of more lines than this is no heading.
const MAX_HEADING_LINES: usize = 2;

/// What is usual in a page's running text.
pub struct Prose {
    left: f64,
    right: f64,
    paper_width: f64,
    /// From one line to the next, in ems.
    pitch: f64,
    is_justified: bool,
    /// Where the text starts after each paragraph's label.
    stops: Vec<f64>,
}

impl Prose {
    pub fn of(rows: &[Row], paper_width: f64) -> Self {
        let left = rows.iter().map(Row::x).fold(paper_width, f64::min);
        let widest = rows.iter().filter(|row| !row.has_columns()).map(Row::right).fold(0.0, f64::max);
        // A page of short lines says nothing of its right margin, so take it to be like the left.
        let right = if widest < (1.0 - MAX_SHORTFALL) * paper_width { widest.max(paper_width - left) } else { widest };

        let is_full =
            |row: &Row| !row.has_columns() && right - row.right() < MAX_SHORTFALL_BEFORE_CAPITAL * (right - left);
        let wrapped = || rows.windows(2).filter(|pair| is_full(&pair[0]) && starts_small(&pair[1]));
        let flush = wrapped().filter(|pair| (pair[0].right() - widest).abs() < SAME_EDGE).count();
        Self {
            left,
            right,
            paper_width,
            pitch: median(wrapped().map(|pair| (pair[1].y - pair[0].y) / pair[1].size)).unwrap_or(USUAL_PITCH),
            is_justified: flush > 1 && flush * 2 > wrapped().count(),
            stops: rows.iter().filter_map(text_after_label).collect(),
        }
    }

    pub fn paragraphs(&self, rows: &[Row]) -> Vec<Block> {
        let mut blocks = Vec::new();
        for close in rows.chunk_by(|above, row| self.is_next_line(above, row)) {
            let edge = close.iter().map(Row::right).fold(0.0, f64::max);
            let mut start = 0;
            for end in 1..=close.len() {
                if close.get(end).is_none_or(|row| !self.continues(&close[start..end], row, edge)) {
                    blocks.push(self.block(&close[start..end]));
                    start = end;
                }
            }
        }
        blocks
    }

    fn is_next_line(&self, above: &Row, row: &Row) -> bool {
        let near = row.y - above.y < MAX_LINE_PITCH.max(self.pitch * PITCH_TOLERANCE) * row.size.max(above.size);
        let same_size = (row.size / above.size - 1.0).abs() < SAME_SIZE_TOLERANCE;
        near && (same_size || starts_small(row))
    }

    /// Whether `row` carries on `paragraph`. `edge` is where the longest line near them ends.
    fn continues(&self, paragraph: &[Row], row: &Row, edge: f64) -> bool {
        let (first, above) = (&paragraph[0], &paragraph[paragraph.len() - 1]);
        let has_ended = above.words().next_back().is_some_and(|last| last.text.ends_with(['.', ':', ';']));
        let is_level_with_label = first.is_labelled() && (row.x() - first.x()).abs() < SAME_EDGE;
        let is_note = row.first_word().words.0[0].1.raised || row.first_word().text.starts_with(['•', '*']);
        if row.hangs() || (row.is_labelled() && (has_ended || is_level_with_label || is_note)) {
            return false;
        }
        if paragraph.len() > 1 && (row.x() - above.x()).abs() > SAME_EDGE && !self.is_centred(row) {
            return false;
        }

        let width = self.right - self.left;
        let shortfall = (self.right - above.right()) / width;
        let next_word = row.first_word().right - row.first_word().x;
        let would_have_fitted = edge - above.right() > next_word + row.size / 2.0;
        if starts_small(row) && !has_ended {
            return shortfall < MAX_SHORTFALL || !would_have_fitted;
        }

        let reaches_margin = shortfall - next_word / width < MAX_SHORTFALL_BEFORE_CAPITAL;
        let is_indented_anew = has_ended && row.x() > first.x() + SAME_EDGE && !first.is_labelled();
        !would_have_fitted && reaches_margin && !is_indented_anew && (is_bold(first) == is_bold(row) || !has_ended)
    }

    fn is_centred(&self, row: &Row) -> bool {
        let middle = (row.x() + row.right()) / 2.0;
        let is_near = |centre: f64| (middle - centre).abs() < CENTRE_TOLERANCE;
        row.x() > self.left + MIN_CENTRED_INDENT
            && row.right() < self.right - MIN_CENTRED_INDENT
            && !row.hangs()
            && (is_near(self.paper_width / 2.0) || is_near((self.left + self.right) / 2.0))
    }

    /// A plain line under "(2) Delivery:" may be near the middle by chance. Centred, it would move with every edit.
    fn is_indented_to_stop(&self, rows: &[Row]) -> bool {
        matches!(rows, [row] if !is_bold(row) && self.stops.iter().any(|stop| (row.x() - stop).abs() < SAME_STOP))
    }

    fn block(&self, rows: &[Row]) -> Block {
        let (first, last) = (&rows[0], &rows[rows.len() - 1]);
        let size = median(rows.iter().flat_map(Row::words).map(|word| word.size)).unwrap_or(first.size);
        let pitch = match rows.len() {
            1 => self.pitch.min(USUAL_PITCH) * size,
            count => (last.y - first.y) / (count - 1) as f64,
        };

        let look = BlockLayout { size: Some(Points::of(size)), pitch: Some(Points::of(pitch)), ..self.placing(rows) };
        let (top, bottom) = line_box(first.y, last.y, size, pitch);
        Block { lines: vec![source(rows, look.align)], look, top, bottom }
    }

    fn placing(&self, rows: &[Row]) -> BlockLayout {
        let first = &rows[0];
        let longest = rows.iter().map(Row::right).fold(0.0, f64::max) + WRAP_ALLOWANCE;
        let at = |x: f64| Some(Points::whole(x));

        let is_level = rows.len() > 1 && rows.iter().all(|row| (row.x() - first.x()).abs() < SAME_EDGE);
        if rows.iter().all(|row| self.is_centred(row)) && !is_level && !self.is_indented_to_stop(rows) {
            let middle = (first.x() + first.right()) / 2.0;
            let reach = if rows.len() > 1 { longest - middle } else { (middle - self.left).min(self.right - middle) };
            let align = Alignment::Center;
            return BlockLayout {
                left: at(middle - reach),
                right: at(middle + reach),
                align,
                ..BlockLayout::default()
            };
        }

        let text_after_label = text_after_label(first);
        let left = rows.get(1).map_or(text_after_label.unwrap_or(first.x()), Row::x);
        let full = &rows[..rows.len() - 1];
        let is_flush = full.iter().all(|row| longest - WRAP_ALLOWANCE - row.right() < SAME_EDGE);
        let is_justified = is_flush && (full.len() > 1 || (full.len() == 1 && self.is_justified));
        let is_narrow =
            rows.len() > 1 && self.right - longest > if is_justified { SAME_EDGE } else { 4.0 * first.size };

        BlockLayout {
            left: at(left),
            first: at(first.x()).filter(|first| Some(*first) != at(left)),
            tab: text_after_label.and_then(at),
            right: at(if is_narrow { longest } else { longest.max(self.right + WRAP_ALLOWANCE) }),
            align: if is_justified { Alignment::Justify } else { Alignment::Left },
            ..BlockLayout::default()
        }
    }
}

fn text_after_label(row: &Row) -> Option<f64> {
    row.words().nth(1).filter(|_| row.is_labelled() || row.hangs()).map(|word| word.x)
}

fn starts_small(row: &Row) -> bool {
    row.first_word().text.starts_with(char::is_lowercase) && !row.is_labelled()
}

fn is_bold(row: &Row) -> bool {
    row.words().flat_map(|word| &word.words.0).all(|(_, style)| style.bold || style.raised)
}

fn source(rows: &[Row], align: Alignment) -> String {
    let mut words = Words::default();
    rows.iter().for_each(|row| run_on(&mut words, &row.styled()));
    words.part_opening_note();

    let is_heading =
        rows.len() <= MAX_HEADING_LINES && rows.iter().all(is_bold) && words.0.iter().all(|(_, style)| style.bold);
    let text = match words.source() {
        _ if is_heading => {
            format!("{} {}", if align == Alignment::Center { "#" } else { "##" }, words.unbolded().source())
        }
        text => text.strip_prefix("• ").map_or(text.clone(), |item| format!("- {item}")),
    };

    let symbols: Vec<_> = rows.iter().flat_map(Row::symbols).collect();
    format!("{text} {}", symbols::braced(&symbols)).trim_end().to_owned()
}

#[cfg(test)]
mod tests {
    use super::{super::row::tests::rows, *};

    fn paragraphs(drawing: &str) -> Vec<String> {
        let rows = rows(drawing);
        Prose::of(&rows, 340.0).paragraphs(&rows).into_iter().flat_map(|block| block.lines).collect()
    }

    #[test]
    fn a_full_line_runs_on_and_a_short_one_ends_its_paragraph() {
        let page = "Terms\nThe Company reads each meter once in every\nmonth and sends a bill to the non-\nresident.\nNo deposit is asked.";
        assert_eq!(
            paragraphs(page),
            [
                "Terms",
                "The Company reads each meter once in every month and sends a bill to the non-resident.",
                "No deposit is asked."
            ]
        );
    }

    #[test]
    fn a_line_under_a_labelled_one_is_not_centred_by_chance() {
        let alignment_under = |above: &str| {
            let rows = rows(&format!("Rates\n{above}\n        All power at $5 per kW."));
            Prose::of(&rows, 340.0).paragraphs(&rows).pop().unwrap().look.align
        };
        assert_eq!(alignment_under("    (a) Delivery:"), Alignment::Left);
        assert_eq!(alignment_under("Delivery:"), Alignment::Center);
    }

    #[test]
    fn a_number_that_wrapping_put_first_is_no_label() {
        let page = "(a) Service continues for not less than six\n    (6) months after notice has been given.\n(b) It then ends.";
        assert_eq!(paragraphs(page).len(), 2);
    }
}
