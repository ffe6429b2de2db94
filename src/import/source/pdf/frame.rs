//! Where a page's header ends and its footer starts.
//!
//! Each row is weighed, from the edge of the page inward. A row that names a field or that repeats
//! through the book speaks for the frame, and a sentence or a rate speaks against it. The frame
//! ends where the sum is greatest.

use super::{
    Printed,
    boxes::MEET,
    repetition::{Comparison, ENDING_ROWS, Recurrence},
};
use crate::{
    import::{
        fields::{Cue, cue},
        printed::{Chunk, Row, Rule},
    },
    model::{
        design::{Points, Stroke},
        ordinal,
        sentences::{
            framing::{self, dates_and_months},
            pattern,
        },
    },
};
use std::ops::Range;

/// The share of a page's height that a header, or a footer, may take. A title page has its dates
/// and its officers half way down.
const HEADER_REACH: f64 = 0.3;
const FOOTER_REACH: f64 = 0.3;
const FIRST_FOOTER_REACH: f64 = 0.48;

const FIELD: f64 = 3.0;
const REPEATS: f64 = 2.0;
const HINT: f64 = 1.0;
/// A short line that says nothing either way is taken only on the way to something that does.
const NEUTRAL: f64 = -0.4;
const LABELLED: f64 = -2.0;
const SENTENCE: f64 = -3.0;
const RATE: f64 = -8.0;
/// For ending the frame at a long rule.
const AT_RULE: f64 = 2.0;

/// A chunk of more words than this, most in small letters, is a sentence.
const MAX_FRAME_WORDS: usize = 7;
/// Lines within this many ems of each other are one block, which is not parted.
const BLOCK_PITCH: f64 = 1.7;
const MAX_BLOCK_LINES: usize = 4;
/// A frame names its sheet and the one that it cancels, and each perhaps twice.
const MAX_SHEETS_NAMED: usize = 4;
/// A form's header may have two rows of three cells. More of them make a table.
const MIN_TABLE_ROWS: usize = 3;
const MIN_TABLE_COLUMNS: usize = 3;
/// A rule longer than this share of the page's width, or height, may be part of the frame.
const LONG_RULE: f64 = 0.55;
/// A border on the right stands beyond this share of the page's width.
const RIGHT_SIDE: f64 = 0.85;
/// A rule of the frame is within this many ems of its last line.
const RULE_REACH: f64 = 2.4;

/// How many rows the header has, and at which row the footer starts.
pub struct Cut {
    pub header: usize,
    pub footer: usize,
}

pub struct Weigher<'a> {
    pub page: &'a Printed,
    pub others: &'a Comparison<'a>,
    pub is_first: bool,
}

impl Weigher<'_> {
    pub fn cut(&self, rows: &[Row]) -> Cut {
        let height = self.page.height;
        let top: Vec<&Row> = rows.iter().take_while(|row| row.y < HEADER_REACH * height).collect();
        let mut header = self.depth(&top, rows.get(top.len()));
        // Many schedules open with "AVAILABILITY", in the same place on their pages.
        if header > 1 && self.opens_text(&rows[header - 2], &rows[header - 1]) {
            header -= 1;
        }
        header = header.max(self.above_border(rows));

        let reach = if self.is_first { FIRST_FOOTER_REACH } else { FOOTER_REACH };
        let bottom: Vec<&Row> = rows[header..].iter().rev().take_while(|row| row.y > (1.0 - reach) * height).collect();
        let beyond = rows.len().checked_sub(bottom.len() + 1).map(|at| &rows[at]);
        let footer = rows.len() - self.depth(&bottom, beyond);
        let footer = self.under_book_rule(rows, rows.len() - bottom.len()..footer).unwrap_or(footer);
        let footer = self.floating_footer(rows, header..footer).unwrap_or(footer);
        if rows[..header].iter().chain(&rows[footer..]).any(gives_effective_date) {
            return Cut { header, footer };
        }

        match self.title_block(rows, header..footer) {
            Some(header) => Cut { header, footer },
            None => Cut { header, footer: self.title_page_dates(rows, header..footer).unwrap_or(footer) },
        }
    }

    /// How many of `rows` stand above the box that the book draws around its text.
    fn above_border(&self, rows: &[Row]) -> usize {
        let tops: Vec<f64> =
            self.page.rules.down.iter().filter(|rule| self.is_border(rule)).map(|rule| rule.from).collect();
        let top = tops
            .iter()
            .copied()
            .reduce(f64::min)
            .filter(|top| tops.len() > 1 && *top < HEADER_REACH * self.page.height);
        top.map_or(0, |top| rows.iter().take_while(|row| row.y < top && !has_rate(row)).count())
    }

    /// A footer may end in rows that are this page's alone, such as a list of its earlier orders. It still
    /// starts under a long rule, with words that other pages have, and has the caption of an order or a date.
    fn under_book_rule(&self, rows: &[Row], low_text: Range<usize>) -> Option<usize> {
        let mut has_caption = false;
        for at in low_text.rev() {
            let (row, above) = (&rows[at], at.checked_sub(1).map(|above| &rows[above]));
            if has_rate(row) || is_footnote(row) || row.is_labelled() {
                return None;
            }

            has_caption |=
                row.chunks.iter().any(|chunk| matches!(cue(&chunk.text()), Some(Cue::Field | Cue::Authority)));
            let is_repeated = row.chunks.iter().all(|chunk| self.others.of_chunk(chunk, row) != Recurrence::Seldom);
            if has_caption && is_repeated && self.rule_after(row, above).is_some() {
                return Some(at);
            }
            if row.chunks.iter().any(is_sentence) {
                return None;
            }
        }
        None
    }

    fn is_of_whole_book(&self, row: &Row) -> bool {
        row.chunks.iter().all(|chunk| self.others.of_chunk(chunk, row) == Recurrence::Throughout)
    }

    /// A table of the text may have a column of revisions or of dates. It stands under the rule that closes
    /// the book's header, and the other pages have no such rows.
    fn is_in_table_of_text(&self, row: &Row) -> bool {
        let is_of_table =
            |other: &Row| other.chunks.len() >= MIN_TABLE_COLUMNS && other.chunks.len() == row.chunks.len();
        let at = self.page.rows.partition_point(|other| other.y < row.y);
        let (above, from_here) = self.page.rows.split_at(at);
        let start = at - above.iter().rev().take_while(|other| is_of_table(other)).count();
        let table = &self.page.rows[start..at + from_here.iter().take_while(|other| is_of_table(other)).count()];

        if row.y >= HEADER_REACH * self.page.height || table.len() < MIN_TABLE_ROWS {
            return false;
        }

        let is_under_header = self.page.rules.across.iter().filter(|rule| rule.at < row.y).any(|rule| {
            let closes_header = above.iter().any(|other| other.y < rule.at && self.is_of_whole_book(other));
            closes_header && self.others.of_rule_across(rule) == Recurrence::Throughout
        });
        is_under_header && !self.is_of_whole_book(&table[0])
    }

    /// Whether `row` is the heading of the first paragraph, and no part of the header that is `above` it.
    fn opens_text(&self, above: &Row, row: &Row) -> bool {
        // One or two plain words. A schedule's name has more, or a code.
        let is_plain = pattern!(r"^\p{L}{4,}(?: \p{L}{4,})?:?$").is_match(&row.text());
        let below = self.page.rows.iter().find(|other| other.y > row.y);
        let is_nearer_text = below.is_some_and(|below| below.y - row.y < row.y - above.y);
        is_plain && is_nearer_text && is_side_heading(row, self.page) && self.rule_after(row, below).is_none()
    }

    /// A footer may follow the text, however short that is. It then repeats at the end of the other
    /// pages, though not in one place.
    fn floating_footer(&self, rows: &[Row], body: Range<usize>) -> Option<usize> {
        let ends_others = |row: &Row| self.others.of_ending(row) >= Recurrence::Nearby;
        let ending = body.rev().take(ENDING_ROWS).take_while(|&at| !has_rate(&rows[at]));
        let is_dated = |at: &usize| gives_date(&rows[*at]) && ends_others(&rows[*at]);
        let dated = ending.clone().filter(is_dated).last()?;

        let is_more =
            |at: &usize| rows[at + 1].y - rows[*at].y < BLOCK_PITCH * rows[*at].size && ends_others(&rows[*at]);
        Some(ending.skip_while(|at| *at >= dated).take_while(is_more).last().unwrap_or(dated))
    }

    /// A book with no header may open a schedule with a few short lines, one of which dates it.
    fn title_block(&self, rows: &[Row], body: Range<usize>) -> Option<usize> {
        let is_short =
            |at: &usize| !has_rate(&rows[*at]) && !rows[*at].chunks.iter().any(is_sentence) && !rows[*at].is_labelled();
        let mut opening = body.clone().take(MAX_BLOCK_LINES).take_while(is_short);
        let dated = opening.find(|&at| gives_effective_date(&rows[at]) && rows[at].chunks.len() == 1)?;
        (body.start == 0 || self.is_first).then_some(dated + 1)
    }

    /// A title page may print its dates in its middle, with only the issuer's address below. Left in
    /// the text, they would be the dates of every later revision too.
    fn title_page_dates(&self, rows: &[Row], body: Range<usize>) -> Option<usize> {
        if !self.is_first {
            return None;
        }
        let has_effective_date = |row: &Row| row.chunks.iter().any(|chunk| states_effective_date(&chunk.text()));

        let is_low = |at: &usize| rows[*at].y > HEADER_REACH * self.page.height;
        let mut unpriced = body.rev().take_while(is_low).take_while(|&at| !rows[at].chunks.iter().any(Chunk::is_money));
        unpriced.find(|&at| has_effective_date(&rows[at]) && rows[at].words().count() <= 2 * MAX_FRAME_WORDS)
    }

    /// How many of `rows`, which run from the page's edge inward to `beyond`, are its frame.
    fn depth(&self, rows: &[&Row], beyond: Option<&Row>) -> usize {
        let weights: Vec<f64> = rows.iter().map(|row| self.weight(row)).collect();
        let next = |depth: usize| rows.get(depth).copied().or(beyond);

        let (mut depth, mut best, mut sum) = (0, 0.0, 0.0);
        for (at, row) in rows.iter().enumerate() {
            sum += weights[at];
            let at_rule = sum > 0.0 && self.rule_after(row, next(at + 1)).is_some();
            let score = sum + if at_rule { AT_RULE } else { 0.0 };
            if score > best {
                (depth, best) = (at + 1, score);
            }
        }
        if depth == 0 {
            return 0;
        }

        // The rest of a block of short lines, such as a title of two lines, goes with its first.
        let is_close = |at: usize| {
            next(at).is_some_and(|row| {
                let is_in_column = row.x() < rows[at - 1].right() && rows[at - 1].x() < row.right();
                (is_in_column || !is_side_heading(row, self.page))
                    && (row.y - rows[at - 1].y).abs() < BLOCK_PITCH * row.size
                    && self.rule_after(rows[at - 1], Some(row)).is_none()
            })
        };
        let more = (depth..=rows.len()).take_while(|&at| is_close(at)).count();
        let is_plain =
            weights.get(depth..depth + more).is_some_and(|more| more.iter().all(|weight| *weight >= NEUTRAL));
        if more <= MAX_BLOCK_LINES && is_plain { depth + more } else { depth }
    }

    /// A long rule of the frame between `row` and the next one inward.
    fn rule_after(&self, row: &Row, next: Option<&Row>) -> Option<&Rule> {
        let middle = self.page.height / 2.0;
        let next_y = next.map_or(middle, |next| next.y);
        let between = row.y.min(next_y)..row.y.max(next_y);
        self.page.rules.across.iter().find(|rule| {
            between.contains(&rule.at)
                && (rule.at - row.y).abs() < RULE_REACH * row.size + row.size
                && rule.length() > LONG_RULE * self.page.width
                && self.others.of_rule_across(rule) != Recurrence::Seldom
                && !self.borders_a_table(rule)
        })
    }

    /// A long rule beside the frame's innermost `row`, and clear of the `text`. It is the frame's even if
    /// the other pages draw theirs in another way, or nearer.
    fn lone_rule_after(&self, row: &Row, text: Option<&Row>) -> Option<&Rule> {
        let text_y = text.map_or(self.page.height / 2.0, |text| text.y);
        self.page.rules.across.iter().find(|rule| {
            (row.y.min(text_y)..row.y.max(text_y)).contains(&rule.at)
                && (rule.at - row.y).abs() < (rule.at - text_y).abs().min(2.0 * RULE_REACH * row.size)
                && (rule.at - text_y).abs() > RULE_REACH * row.size
                && rule.length() > LONG_RULE * self.page.width
                && !self.borders_a_table(rule)
        })
    }

    fn borders_a_table(&self, rule: &Rule) -> bool {
        let is_tall = |upright: &Rule| upright.length() > LONG_RULE * self.page.height;
        let inward = if rule.at < self.page.height / 2.0 { 6.0 } else { -6.0 };
        let uprights =
            self.page.rules.down.iter().filter(|upright| !is_tall(upright) && upright.reaches(rule.at + inward, 0.0));
        uprights.filter(|upright| rule.reaches(upright.at, 1.0)).count() > 1
    }

    fn weight(&self, row: &Row) -> f64 {
        let cues: Vec<Option<Cue>> = row.chunks.iter().map(|chunk| cue(&chunk.text())).collect();
        let mut recurrences: Vec<Recurrence> =
            row.chunks.iter().map(|chunk| self.others.of_chunk(chunk, row)).collect();
        let is_ever_repeated = recurrences.iter().any(|recurrence| *recurrence != Recurrence::Seldom)
            || row.chunks.iter().any(|chunk| self.others.of_shifted_chunk(chunk, row) == Recurrence::Throughout);
        recurrences.sort();
        let recurrence = recurrences[recurrences.len() / 2];

        let fields = cues.iter().filter(|cue| **cue == Some(Cue::Field)).count().min(2) as f64;
        // In a book, a company or an officer that is the frame's would be on the other pages too.
        let has_hint = cues.iter().flatten().any(|cue| *cue != Cue::Hint || is_ever_repeated);
        let is_labelled = row.is_labelled() && !self.may_be_signed(row);
        let is_entry_of_contents = matches!(recurrences[0], Recurrence::Seldom | Recurrence::Nearby)
            && is_of_contents(row)
            && self.is_inset(row);
        let is_listed = is_entry_of_contents || self.is_in_list_of_sheets(row) || self.is_in_table_of_text(row);
        let artifact = if row.words().all(|word| word.artifact) { HINT } else { 0.0 };

        if has_rate(row) && (fields == 0.0 || recurrence != Recurrence::Throughout) {
            RATE
        } else if is_listed || (fields == 0.0 && is_footnote(row)) {
            LABELLED
        } else if fields > 0.0 {
            // In a book, a field that no other page has there is more likely a table's title.
            artifact + fields * if is_ever_repeated { FIELD } else { HINT }
        } else if self.is_in_table(row) && !has_hint {
            if recurrence == Recurrence::Throughout { NEUTRAL } else { LABELLED }
        } else if recurrence == Recurrence::Throughout {
            artifact + REPEATS + if cues.contains(&Some(Cue::Authority)) { HINT } else { 0.0 }
        } else if has_hint && !is_labelled {
            // A sentence of the text may mention a docket too. It is taken only on the way to the frame's own.
            artifact + if !is_ever_repeated && only_mentions_authority(row) { NEUTRAL } else { HINT }
        } else if row.chunks.iter().any(is_sentence) {
            artifact + if recurrence == Recurrence::Nearby { NEUTRAL } else { SENTENCE }
        } else if is_labelled || row.chunks.iter().any(Chunk::is_money) || has_columns_of_figures(row) {
            LABELLED
        } else {
            artifact + NEUTRAL
        }
    }

    /// At the foot of a page, the "J." before a surname is an initial and no paragraph's label.
    fn may_be_signed(&self, row: &Row) -> bool {
        let name = pattern!(r"^\p{Lu}\.(?: \p{Lu}[\p{L}.'’-]*){1,3}(?:,|$)");
        row.y > self.page.height / 2.0 && name.is_match(&row.chunks[0].text())
    }

    /// A page of contents names many sheets. Only the rows that the whole book has there are its own.
    fn is_in_list_of_sheets(&self, row: &Row) -> bool {
        let is_seldom =
            |chunk: &Chunk| matches!(self.others.of_chunk(chunk, row), Recurrence::Seldom | Recurrence::Nearby);
        let is_beside_words =
            row.chunks.iter().any(|chunk| !names_sheet(chunk) && chunk.words.len() > 1 && is_seldom(chunk));
        let is_apart = row.chunks.iter().any(|chunk| names_sheet(chunk) && (is_beside_words || is_seldom(chunk)));
        is_apart
            && self.page.rows.iter().filter(|other| other.chunks.iter().any(names_sheet)).count() > MAX_SHEETS_NAMED
    }

    /// A running title and a page's number are the first or last row of the page.
    fn is_inset(&self, row: &Row) -> bool {
        self.page.rows.iter().any(|other| other.y < row.y) && self.page.rows.iter().any(|other| other.y > row.y)
    }

    /// Between upright rules that are no box around the whole page, or in three columns or more.
    fn is_in_table(&self, row: &Row) -> bool {
        let is_beside = |rule: &&Rule| rule.reaches(row.y, 0.0) && !self.is_border(rule);
        self.page.rules.down.iter().filter(is_beside).count() > 1 || row.chunks.len() > 3
    }

    /// An upright rule that runs down the side of every page.
    fn is_border(&self, rule: &Rule) -> bool {
        let is_at_side = (rule.at / self.page.width - 0.5).abs() > 0.3;
        let has_neighbour_inside = self.page.rules.down.iter().any(|other| {
            (other.at / self.page.width - 0.5).abs() <= 0.3
                && (other.from - rule.from).abs() < 3.0
                && other.to > HEADER_REACH * self.page.height
        });
        rule.length() > LONG_RULE * self.page.height
            && is_at_side
            && !has_neighbour_inside
            && self.others.of_rule_down(rule) != Recurrence::Seldom
    }

    /// Where the rightmost rule that runs down the side of the text stands.
    pub fn right_border(&self) -> Option<f64> {
        let is_at_right =
            |rule: &&Rule| rule.length() > LONG_RULE * self.page.height && rule.at > RIGHT_SIDE * self.page.width;
        self.page.rules.down.iter().filter(is_at_right).map(|rule| rule.at).reduce(f64::max)
    }

    /// The rules of the frame, across and down.
    pub fn rules(&self, rows: &[Row], cut: &Cut) -> (Vec<Rule>, Vec<Rule>) {
        let header = rows[..cut.header].last().map_or(0.0, |last| {
            let below = rows.get(cut.header);
            self.rule_after(last, below)
                .or(self.lone_rule_after(last, below))
                .map_or(last.y + last.size / 2.0, |rule| rule.at + last.size / 2.0)
        });
        let footer = rows.get(cut.footer).map_or(self.page.height, |first| {
            let above = cut.footer.checked_sub(1).map(|at| &rows[at]);
            self.rule_after(first, above)
                .or(self.lone_rule_after(first, above))
                .map_or(first.y - first.size, |rule| rule.at - first.size / 2.0)
        });

        let is_outside = |y: f64| y < header || y > footer;
        let is_of_frame = |rule: &&Rule| self.is_border(rule) || rule.to < header + 2.0 || rule.from > footer - 2.0;
        let down: Vec<Rule> = self.page.rules.down.iter().filter(is_of_frame).copied().collect();
        let closes_border = |rule: &Rule| {
            let ends_at = |upright: &Rule| (upright.from - rule.at).abs().min((upright.to - rule.at).abs()) < MEET;
            rule.length() > LONG_RULE * self.page.width
                && down.iter().any(|upright| self.is_border(upright) && ends_at(upright))
        };
        let is_of_frame = |rule: &&Rule| is_outside(rule.at) || closes_border(rule) || self.closes_corner(rule, &down);
        (self.page.rules.across.iter().filter(is_of_frame).copied().collect(), down)
    }

    /// A form may keep a box for the commission's stamp, between two of its `uprights`.
    fn closes_corner(&self, rule: &Rule, uprights: &[Rule]) -> bool {
        let meets_upright =
            |end: f64| uprights.iter().any(|upright| (upright.at - end).abs() < MEET && upright.reaches(rule.at, MEET));
        rule.length() < LONG_RULE * self.page.width
            && meets_upright(rule.from)
            && meets_upright(rule.to)
            && self.others.of_rule_across(rule) != Recurrence::Seldom
    }
}

/// Whether `row` stands alone at the left, straight above a sentence that starts where it does.
fn is_side_heading(row: &Row, page: &Printed) -> bool {
    let below = page.rows.iter().find(|other| other.y > row.y);
    row.chunks.len() == 1
        && row.y < page.height / 2.0
        && below.is_some_and(|below| (below.x() - row.x()).abs() < row.size && below.chunks.iter().any(is_sentence))
}

/// A footnote belongs to the text that refers to it, however many pages have the same one.
fn is_footnote(row: &Row) -> bool {
    let text = row.text();
    let is_marked = pattern!(r"^(?:\*|\(\d\) |\d/ )").is_match(&text);
    is_marked && text.ends_with('.') && framing::signs_of_change(&text).next().is_none()
}

fn has_rate(row: &Row) -> bool {
    row.chunks.iter().any(|chunk| chunk.text().contains(['$', '¢'])) || row.words().any(|word| word.after_leader)
}

fn only_mentions_authority(row: &Row) -> bool {
    let cites = pattern!(r"(?i)^(?:filed|issued|docket|case|order|decision|authori|pursuant|approved|transmittal)");
    row.chunks.iter().any(is_sentence) && !row.chunks.iter().any(|chunk| cites.is_match(&chunk.text()))
}

/// Such as the hours of two seasons, side by side.
fn has_columns_of_figures(row: &Row) -> bool {
    let has_figures = |chunk: &&Chunk| {
        chunk.words.iter().filter(|word| word.text.starts_with(|c: char| c.is_ascii_digit())).count() > 1
    };
    row.chunks.iter().filter(has_figures).count() > 1
}

/// "Sheet No. 86", "First Revised", "First" or "Original", with nothing else.
fn names_sheet(chunk: &Chunk) -> bool {
    // A check sheet stars the revisions of its own filing.
    let first = chunk.words[0].text.trim_end_matches('*');
    let is_ordinal = chunk.words.len() == 1 && !chunk.is_figure() && ordinal::read(first).is_some();
    is_ordinal
        || chunk.words.len() <= MAX_FRAME_WORDS
            && pattern!(r"(?i)^(?:[\w-]+ ){0,4}(?:revised|original)$|^(?:[\w-]+ ){0,2}(?:sheet|leaf)(?: no\.?)? \d\S*$")
                .is_match(&chunk.text())
}

/// A short row with an issue date or an effective date.
fn gives_date(row: &Row) -> bool {
    let text = row.text();
    row.words().count() <= 2 * MAX_FRAME_WORDS
        && pattern!(r"(?i)\b(?:effective|issued?)\b").is_match(&text)
        && !dates_and_months(&text).is_empty()
}

fn gives_effective_date(row: &Row) -> bool {
    row.chunks.iter().any(|chunk| states_effective_date(&chunk.text()))
        || (gives_date(row) && row.text().to_lowercase().contains("effective"))
}

/// A subject and its sheet's number, or the titles above those.
fn is_of_contents(row: &Row) -> bool {
    let [subject, sheet] = &row.chunks[..] else { return false };
    cue(&subject.text()) != Some(Cue::Field)
        && pattern!(r"(?i)^(?:\d{1,4}|sheet|page|(?:sheet|page) nos?\.?)$").is_match(&sheet.text())
}

/// "EFFECTIVE: July 1, 2025", or its caption alone.
fn states_effective_date(text: &str) -> bool {
    cue(text) == Some(Cue::Field) && text.to_lowercase().contains("effective")
}

fn is_sentence(chunk: &Chunk) -> bool {
    let small = chunk.words.iter().filter(|word| word.text.starts_with(char::is_lowercase)).count();
    let is_tail = chunk.words[0].text.starts_with(char::is_lowercase) && chunk.text().ends_with('.');
    is_tail
        || (chunk.words.len() > MAX_FRAME_WORDS && small * 2 > chunk.words.len())
        || chunk.words.len() > 2 * MAX_FRAME_WORDS
}

pub fn strokes(across: &[Rule], down: &[Rule]) -> Vec<Stroke> {
    /// Thinner lines than this, in points, vanish on some printers.
    const MIN_WEIGHT: f64 = 0.4;
    let stroke = |from: [f64; 2], to: [f64; 2], rule: &Rule| Stroke {
        from: from.map(Points::of),
        to: to.map(Points::of),
        weight: Points::of(rule.weight.max(MIN_WEIGHT)),
    };
    let across = across.iter().map(|rule| stroke([rule.from, rule.at], [rule.to, rule.at], rule));
    across.chain(down.iter().map(|rule| stroke([rule.at, rule.from], [rule.at, rule.to], rule))).collect()
}
