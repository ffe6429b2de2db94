//! A rate's full name: the headings above it, its row with its groups, and its column with its tiers.
//!
//! ```text
//! ## ENERGY CHARGE
//! |          | Summer | <<       |
//! |          | Peak   | Off-Peak |
//! |---|---|---|
//! | Primary  |        |          |
//! |   Supply | $0.31  | $0.12    |      ENERGY CHARGE: Primary, Supply, Summer Off-Peak
//! ```

use super::{
    Class, Text, Unit, numbers,
    topic::{Words, is_priced},
};
use crate::model::body::{Paragraph, Passage, Role, Slot};

/// A caption is a few words. More is a sentence that introduces what follows.
const MAX_CAPTION_WORDS: usize = 12;
const MAX_RUN_IN_WORDS: usize = 6;
/// The schedule, a section and a caption are as much as a reader needs.
const MAX_HEADINGS: usize = 4;
/// A rate in a sentence is named by this many tokens to either side.
const SENTENCE_REACH: usize = 30;

/// How much a heading governs. The variants are in order, from most to least.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// The title that opens the sheet.
    Schedule,
    /// 4.4.1, by its number of parts.
    Section(usize),
    /// Set off by its type. Capitals outrank small letters.
    Heading { level: u8, small: bool },
    /// (A) or 1., by its depth.
    Labelled(u8),
    /// A few plain words, such as "Customer Charge:".
    Caption { small: bool },
}

/// The headings and group rows that are open as a body is read from the top.
#[derive(Default)]
pub struct Outline {
    headings: Vec<(usize, Rank)>,
    /// The last unit was a heading.
    after_heading: bool,
    /// A rate has stood under the last heading.
    has_priced: bool,
    groups: Vec<Group>,
}

struct Group {
    unit: usize,
    indent: u8,
    /// The rows under it are set in, so one that is not has left it.
    sets_in: Option<bool>,
}

impl Outline {
    /// Takes the unit at `at`, and returns the heading or group row that it stands under.
    pub fn parent_of(&mut self, unit: &Unit, at: usize) -> Option<usize> {
        let parent = match unit.slot {
            Slot::Paragraph(paragraph) => self.paragraph(paragraph, unit, at),
            Slot::Row(table, row) => self.row(unit, at, row == 0, table.rows[row].indent),
        };
        self.has_priced |= unit.has_rates;
        parent
    }

    fn heading(&self) -> Option<usize> {
        self.headings.last().map(|(unit, _)| *unit)
    }

    fn paragraph(&mut self, paragraph: &Paragraph, unit: &Unit, at: usize) -> Option<usize> {
        let Some(rank) = rank(paragraph, unit, at) else {
            if self.has_priced && !unit.has_rates {
                self.headings.pop_if(|(_, rank)| matches!(rank, Rank::Caption { .. }));
            }
            // (C) stands beside the heading (B), and not under it.
            if paragraph.label_len > 0 && paragraph.role == Role::Plain && paragraph.section_depth() == 0 {
                let is_sibling =
                    |(_, open): &(usize, Rank)| matches!(open, Rank::Labelled(depth) if *depth >= paragraph.depth);
                self.headings.truncate(self.headings.iter().position(is_sibling).unwrap_or(self.headings.len()));
            }
            self.after_heading = false;
            return self.heading();
        };

        // A heading straight under another belongs to it, whatever their type. Numbers say otherwise.
        if !self.after_heading || matches!(rank, Rank::Section(_) | Rank::Labelled(_)) {
            let outer = self.headings.iter().take_while(|(_, open)| *open < rank).count();
            self.headings.truncate(outer);
        }
        let parent = self.heading();
        self.headings.push((at, rank));
        (self.after_heading, self.has_priced) = (true, false);
        parent
    }

    fn row(&mut self, unit: &Unit, at: usize, opens_table: bool, indent: u8) -> Option<usize> {
        if opens_table {
            self.groups.clear();
        }
        self.after_heading = false;
        if unit.slot.is_header() {
            return self.heading();
        }

        let is_group = !unit.has_rates && unit.slot.cells().iter().filter(|cell| !cell.text.is_empty()).count() == 1;
        if let Some(last) = self.groups.last_mut() {
            last.sets_in.get_or_insert(indent > last.indent);
        }
        let follows_group = self.groups.last().is_some_and(|group| group.unit + 1 == at);
        while self.groups.pop_if(|group| has_left(group, indent, is_group && !follows_group)).is_some() {}

        let parent = self.groups.last().map(|group| group.unit).or(self.heading());
        // "(electric heat)" is the rest of the name above it, which heads nothing more.
        if follows_group
            && !is_group
            && unit.slot.text().starts_with('(')
            && !unit.slot.text().split(' ').next().is_some_and(|label| label.len() <= 4 && label.ends_with(')'))
        {
            self.groups.pop();
        }
        self.groups.extend(is_group.then_some(Group { unit: at, indent, sets_in: None }));
        parent
    }
}

/// Whether a row is outside `group`.
fn has_left(group: &Group, indent: u8, starts_groups: bool) -> bool {
    match group.sets_in {
        Some(true) => indent <= group.indent,
        // With no indentation to go by, a group lasts until the next that does not directly follow it.
        _ => starts_groups,
    }
}

fn rank(paragraph: &Paragraph, unit: &Unit, at: usize) -> Option<Rank> {
    let is_title = paragraph.is_title();
    if !is_title && (unit.has_rates || !is_caption(paragraph)) {
        return None;
    }

    let (label, words) = paragraph.split_label();
    let small = words.split('(').next().is_some_and(|words| words.contains(char::is_lowercase));
    let is_set_off = paragraph
        .passage
        .styled(paragraph.label_len..paragraph.passage.text.len())
        .any(|(_, style)| style.bold || style.underline);
    Some(match paragraph.role {
        _ if paragraph.section_depth() > 0 => Rank::Section(paragraph.section_depth()),
        Role::Heading(1) if at == 0 => Rank::Schedule,
        Role::Heading(level) => Rank::Heading { level, small },
        _ if !label.is_empty() => Rank::Labelled(paragraph.depth),
        _ if at == 0 && !small => Rank::Schedule,
        _ if is_set_off || !small => Rank::Heading { level: if is_set_off { 2 } else { 3 }, small },
        _ => Rank::Caption { small },
    })
}

/// A few words that are no sentence: "Customer Charge:", "MONTHLY RATE".
fn is_caption(paragraph: &Paragraph) -> bool {
    const VERBS: [&str; 9] = ["is", "are", "will", "shall", "may", "must", "apply", "applies", "following"];
    let text = paragraph.split_label().1;
    if text.len() > 10 * MAX_CAPTION_WORDS || paragraph.role != Role::Plain || paragraph.picture.is_some() {
        return false;
    }

    let words = || text.split(' ').map(|word| word.trim_matches(|c: char| !c.is_alphanumeric()));
    let is_capitals = !text.contains(char::is_lowercase);
    words().count() <= MAX_CAPTION_WORDS
        && text.trim_start_matches('*').starts_with(char::is_uppercase)
        && (is_capitals || !text.ends_with(['.', ',', ';']))
        && !words().any(|word| VERBS.contains(&word))
}

fn one_line(passage: &Passage) -> String {
    passage.unraised().trim_end_matches([':', ' ']).to_owned()
}

impl Text<'_> {
    /// The group rows and headings that `unit` stands under, from the nearest outward.
    pub(super) fn ancestors(&self, unit: usize) -> impl Iterator<Item = &Unit<'_>> {
        std::iter::successors(self.units[unit].parent, |&above| self.units[above].parent).map(|at| &self.units[at])
    }

    /// The rows that head the groups which the row `unit` is in, from the outermost inward.
    pub fn groups_of(&self, unit: usize) -> Vec<&Unit<'_>> {
        let mut groups: Vec<&Unit> = self.ancestors(unit).filter(|above| above.table.is_some()).collect();
        groups.reverse();
        groups
    }

    /// The last paragraph without rates above `unit`, which may introduce it.
    pub(super) fn lead_in(&self, unit: usize) -> Option<&Unit<'_>> {
        let captions = std::iter::successors(self.units[unit].caption, |&above| self.units[above].caption);
        captions.map(|above| &self.units[above]).find(|above| above.table.is_none())
    }

    /// A name for the number that is token `at` of `unit`, which stays when only figures change.
    pub fn figure_name(&self, unit: usize, at: usize) -> String {
        let own = &self.units[unit];
        let subject = match own.table {
            Some(_)
                if own
                    .tokens
                    .iter()
                    .filter(|token| token.cell() == own.tokens[at].cell())
                    .all(|token| token.class != Class::Word) =>
            {
                self.subject_of(unit, at)
            }
            Some(_) => format!("{}, {}", masked(own, 0), masked(own, at)),
            None => masked(own, at),
        };
        [self.section_of(unit), subject].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(": ")
    }

    /// The headings that `unit` stands under. A numbered section needs none above it.
    pub fn section_of(&self, unit: usize) -> String {
        let mut headings = Vec::new();
        for heading in self.ancestors(unit).filter_map(|above| above.slot.paragraph()).take(MAX_HEADINGS) {
            // A letter that quotes the heading does not have its footnotes.
            let words = heading.passage.styled(0..heading.without_continued().0.len());
            let words: String = words.filter(|(_, style)| !style.raised).map(|(text, _)| text).collect();
            headings.push(words.replace('\n', " ").trim_end_matches([':', ' ']).to_owned());
            if heading.section_depth() > 0 {
                break;
            }
        }

        headings.reverse();
        headings.extend(self.charge_above_names(unit));
        headings.join(", ")
    }

    /// The title of a table's first column, where it names the charge and not just the kind of row.
    fn charge_above_names(&self, unit: usize) -> Option<String> {
        let own = &self.units[unit];
        let title = &self.tables[own.table?].titles[0];
        let names_rows = own.tokens.iter().all(|token| token.class != Class::Rate || token.cell() > 0);
        let names_charge = title.contains(' ') && Words::of_title(title).main_topic(is_priced).is_some();
        (names_rows && names_charge).then(|| title.replace('\n', " "))
    }

    /// What the rate that is token `at` of `unit` is for: its row and column, or its sentence.
    pub fn subject_of(&self, unit: usize, at: usize) -> String {
        let own = &self.units[unit];
        let (Some(table), Slot::Row(printed, row)) = (own.table, own.slot) else { return sentence(own, at) };

        let mut parts: Vec<String> = self.groups_of(unit).iter().map(|group| group.slot.text()).collect();
        parts.extend(row_name(own));
        parts.push(self.tables[table].titles[own.tokens[at].cell()].replace('\n', " "));
        parts.extend(printed.inner_title(row, own.tokens[at].cell()).map(one_line));

        let parts: Vec<&str> = parts.iter().map(|part| part.trim_end_matches([':', ' '])).collect();
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
    }
}

/// The cells before a row's first rate; or, where the rate comes first, the words after it.
fn row_name(unit: &Unit) -> Vec<String> {
    let Slot::Row(table, row) = unit.slot else { return Vec::new() };
    let cells = unit.slot.cells();
    let has_rate = |column: usize| unit.tokens.iter().any(|token| token.class == Class::Rate && token.cell() == column);
    let first_rate = (0..cells.len()).find(|&column| has_rate(column)).unwrap_or(0);

    let own = (unit.lead.len()..first_rate).filter_map(|column| table.shown_at(row, column));
    let mut names: Vec<String> = unit.lead.iter().copied().chain(own).map(one_line).collect();
    names.dedup();
    if names.iter().all(String::is_empty) {
        names.extend(
            (first_rate..cells.len()).filter(|&column| !has_rate(column)).map(|column| one_line(&cells[column])),
        );
    }
    names
}

/// The sentence around token `at`, with `_` in its place and `#` for any other number.
fn masked(unit: &Unit, at: usize) -> String {
    let goes_on = |other: &usize| {
        unit.tokens[*other].cell() == unit.tokens[at].cell() && unit.spelling(&unit.tokens[*other]) != "."
    };
    let start = (unit.label..at).rev().take(SENTENCE_REACH).take_while(goes_on).last().unwrap_or(at);
    let end = (at..unit.tokens.len()).take(SENTENCE_REACH).take_while(goes_on).last().unwrap_or(at);

    let words =
        (start..=end).filter(|&other| unit.tokens[other].class != Class::Sign).map(|other| match &unit.tokens[other] {
            token if !numbers::is_number(unit, token) => unit.spelling(token),
            _ if other == at => "_",
            token if unit.table.is_some() && token.class != Class::Rate => unit.spelling(token),
            _ => "#",
        });
    words.collect::<Vec<_>>().join(" ")
}

/// The sentence around a rate, after any heading that is run into its paragraph.
fn sentence(unit: &Unit, at: usize) -> String {
    let goes_on = |at: &usize| ![".", ";"].contains(&unit.spelling(&unit.tokens[*at]));
    let start = (unit.label..at).rev().take(SENTENCE_REACH).take_while(goes_on).last().unwrap_or(at);
    let end = (at..unit.tokens.len()).take(SENTENCE_REACH).take_while(goes_on).last().unwrap_or(at);

    let passage = unit.passage(&unit.tokens[at]);
    let from = unit.tokens[start].range().start;
    let sentence = passage.text[from..unit.tokens[end].range().end].replace('\n', " ");
    match run_in_heading(passage, unit.tokens[unit.label].range().start).filter(|heading| heading.end <= from) {
        Some(heading) => format!("{}: {sentence}", passage.text[heading].trim_end_matches([':', '.', '-', '–', ' '])),
        None => sentence,
    }
}

/// The "Access Fee" of "Access Fee: In addition to…", set off by a colon or by its type.
pub(super) fn run_in_heading(passage: &Passage, start: usize) -> Option<std::ops::Range<usize>> {
    let (first, style) = passage.styled(start..passage.text.len()).next()?;
    let len = if style.bold || style.underline { first.len() } else { first.find(": ")? };
    (first[..len].split(' ').count() <= MAX_RUN_IN_WORDS).then_some(start..start + len)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{body::Body, profile::Legend};

    /// The name of each rate, as "section: subject".
    fn names(source: &str) -> Vec<String> {
        let body = Body::parse(source);
        let text = Text::read(Some(&body), &Legend::common());
        let mut names = Vec::new();
        for (at, unit) in text.units.iter().enumerate() {
            let rates = (0..unit.tokens.len()).filter(|&token| unit.tokens[token].class == Class::Rate);
            names.extend(rates.map(|token| format!("{}: {}", text.section_of(at), text.subject_of(at, token))));
        }
        names
    }

    #[test]
    fn a_cell_is_named_by_its_groups_and_its_tiers() {
        let table = "## ENERGY\n\n| | Summer | << |\n| | Peak | Off |\n|---|---|---|\n\
                     | Primary: | | |\n|   Supply | $0.31 | |\n| Wires | | $0.02 |";
        assert_eq!(names(table), ["ENERGY: Primary, Supply, Summer Peak", "ENERGY: Wires, Summer Off"]);
    }

    #[test]
    fn a_group_with_no_indentation_lasts_until_the_next() {
        let table = "| Demand | |\n| Summer | |\n| Primary | $9.00 |\n| Winter | |\n| Primary | $4.00 |";
        assert_eq!(names(table), [": Demand, Summer, Primary", ": Winter, Primary"]);
    }

    #[test]
    fn a_caption_governs_until_the_next_of_its_rank() {
        let sheet =
            "# RATE 7\n\nMONTHLY RATE\n\nCustomer Charge:\n\n$9.00 a meter\n\nDemand Charge:\n\n| $2.00 | per kW |";
        assert_eq!(
            names(sheet),
            ["RATE 7, MONTHLY RATE, Customer Charge: $9.00 a meter", "RATE 7, MONTHLY RATE, Demand Charge: per kW"]
        );
    }

    #[test]
    fn a_heading_that_is_run_in_names_every_sentence_of_its_paragraph() {
        assert_eq!(
            names("4.1 Fees\n\n<u>Access Fee</u>: All pay it. It is $5.00."),
            ["4.1 Fees: Access Fee: It is $5.00"]
        );
    }
}
