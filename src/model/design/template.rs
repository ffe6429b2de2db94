//! A line of a header or footer as fixed words and fields, and how it fits a line that is printed.

use crate::model::{
    ordinal,
    sentences::{framing::dates_and_months, page_counts, pattern},
};
use std::{collections::HashSet, ops::Range};

/// How a line spells a brace that is to be printed.
const BRACE: &str = "{{ '{' }}";

/// What a field stands for.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum FieldRole {
    Number,
    /// "Fourth Revised"; and its two halves, for a form that has a blank for the first.
    Revised,
    Nth,
    RevisedWord,
    /// "Four".
    Cardinal,
    Count,
    Serial,
    CancelsRevised,
    CancelsNth,
    CancelsRevisedWord,
    CancelsCount,
    CancelsSerial,
    CancelsEffective,
    CancelsIssued,
    Page,
    Pages,
    Filing,
    Issued,
    Effective,
    Company,
    OfficerName,
    OfficerTitle,
    /// Something that each filing gives anew, such as a docket.
    Setting(String),
    /// The "s" of "Docket Nos.", which prints only if this setting lists several.
    Plural(String),
    /// A number or date of which staff are asked what becomes of it.
    Asked(String),
    /// The words of the page that is cancelled, which staff have said are to stay.
    Same,
    /// The page's place among the pages of several sheets: a schedule's, or the whole imported file's.
    Running,
    /// How many those pages are, in the figures or the words of the page that is cancelled.
    Total,
    /// The numbers of the sheets that it is continued on, and from.
    Next,
    Previous,
    /// The end of a value that starts in an earlier line. It prints nothing.
    Rest,
    /// Anything else that staff have written between braces.
    Other(String),
}

const NAMED: [(&str, FieldRole); 28] = [
    ("sheet.printed", FieldRole::Number),
    ("sheet.revised", FieldRole::Revised),
    ("sheet.nth", FieldRole::Nth),
    ("sheet.revised_word", FieldRole::RevisedWord),
    ("sheet.cardinal", FieldRole::Cardinal),
    ("sheet.count", FieldRole::Count),
    ("sheet.serial", FieldRole::Serial),
    ("sheet.cancels_revised", FieldRole::CancelsRevised),
    ("sheet.cancels_nth", FieldRole::CancelsNth),
    ("sheet.cancels_revised_word", FieldRole::CancelsRevisedWord),
    ("sheet.cancels_count", FieldRole::CancelsCount),
    ("sheet.cancels_serial", FieldRole::CancelsSerial),
    ("sheet.cancels_effective", FieldRole::CancelsEffective),
    ("sheet.cancels_issued", FieldRole::CancelsIssued),
    ("sheet.page", FieldRole::Page),
    ("sheet.pages", FieldRole::Pages),
    ("filing.number", FieldRole::Filing),
    ("filing.issued", FieldRole::Issued),
    ("filing.effective", FieldRole::Effective),
    ("tariff.company", FieldRole::Company),
    ("officer.name", FieldRole::OfficerName),
    ("officer.title", FieldRole::OfficerTitle),
    ("same", FieldRole::Same),
    ("running", FieldRole::Running),
    ("total", FieldRole::Total),
    ("next", FieldRole::Next),
    ("previous", FieldRole::Previous),
    ("rest", FieldRole::Rest),
];

impl FieldRole {
    /// By the variable that `expression` starts with.
    fn of(expression: &str) -> Self {
        let variable = expression.split([' ', '|']).next().unwrap_or_default();
        if let Some((_, role)) = NAMED.iter().find(|(name, _)| *name == variable) {
            return role.clone();
        }
        match variable.split_once('.') {
            Some(("sheet", "cancels_in_full")) => Self::CancelsRevised,
            Some(("settings", name)) => Self::Setting(name.to_owned()),
            Some(("plural", name)) => Self::Plural(name.to_owned()),
            Some(("asked", name)) => Self::Asked(name.to_owned()),
            _ => Self::Other(expression.to_owned()),
        }
    }

    pub fn variable(&self) -> String {
        match self {
            Self::Setting(name) => format!("settings.{name}"),
            Self::Plural(name) => format!("plural.{name}"),
            Self::Asked(name) => format!("asked.{name}"),
            Self::Other(expression) => expression.clone(),
            role => NAMED.iter().find(|(_, named)| named == role).map_or("", |(name, _)| name).to_owned(),
        }
    }

    /// What staff would call it.
    pub fn noun(&self) -> String {
        let noun = match self {
            Self::Number => "the sheet's number",
            Self::Revised | Self::Nth | Self::RevisedWord | Self::Cardinal | Self::Count => "its revision",
            Self::Serial => "its serial number",
            Self::CancelsRevised | Self::CancelsNth | Self::CancelsRevisedWord | Self::CancelsCount => {
                "the revision that it cancels"
            }
            Self::CancelsSerial => "the serial number that it cancels",
            Self::CancelsEffective | Self::CancelsIssued => "the date of the revision that it cancels",
            Self::Page | Self::Pages | Self::Total => "the count of its pages",
            Self::Filing => "the filing's number",
            Self::Issued => "the issue date",
            Self::Effective => "the effective date",
            Self::Company => "the company",
            Self::OfficerName => "the officer",
            Self::OfficerTitle => "the officer's title",
            Self::Setting(name) => return format!("the {}, which each filing gives", name.replace('_', " ")),
            Self::Asked(name) => return format!("the question {name}"),
            Self::Plural(name) => return format!("the plural, for more than one {}", name.replace('_', " ")),
            Self::Same => "fixed words",
            Self::Running => "its place in a count of pages",
            Self::Next => "the next sheet",
            Self::Previous => "the sheet before",
            Self::Rest => "the rest of the value before it",
            Self::Other(_) => "a field of your own",
        };
        noun.to_owned()
    }

    /// The setting that it prints, if it is one.
    pub fn setting(&self) -> Option<&str> {
        let Self::Setting(name) = self else { return None };
        Some(name)
    }

    /// Whether it gives the docket of the filing's order, or that order's number or date.
    pub fn cites_order(&self) -> bool {
        self.setting().is_some_and(|name| ["docket", "order", "decision"].iter().any(|kind| name.starts_with(kind)))
    }

    /// Whether it says which revision the page is.
    pub fn names_revision(&self) -> bool {
        matches!(self, Self::Revised | Self::Nth | Self::Cardinal | Self::Count | Self::Serial)
    }

    /// The field that says the same of the revision that is cancelled.
    pub fn of_cancelled(&self) -> Option<Self> {
        Some(match self {
            Self::Revised => Self::CancelsRevised,
            Self::Nth => Self::CancelsNth,
            Self::RevisedWord => Self::CancelsRevisedWord,
            Self::Count => Self::CancelsCount,
            Self::Serial => Self::CancelsSerial,
            _ => return None,
        })
    }

    pub fn names_cancelled(&self) -> bool {
        matches!(self, Self::CancelsRevised | Self::CancelsNth | Self::CancelsCount | Self::CancelsSerial)
    }

    /// The same, or it gives that revision's date in place of its number.
    pub fn tells_of_cancelled(&self) -> bool {
        self.names_cancelled() || matches!(self, Self::CancelsEffective | Self::CancelsIssued)
    }

    /// Whether `words` have the form of such a value. A form's blank may have been left empty.
    pub fn could_be(&self, words: &str) -> bool {
        let has_figure = words.contains(|c: char| c.is_ascii_digit());
        match self {
            Self::OfficerName if words.contains('/') => false,
            Self::Plural(_) => matches!(words, "" | "s" | "S"),
            _ if !words.contains(char::is_alphanumeric) => true,
            Self::Revised | Self::Nth | Self::CancelsRevised | Self::CancelsNth => is_revision(words),
            Self::RevisedWord | Self::CancelsRevisedWord | Self::Cardinal => is_revision(words),
            Self::Count | Self::CancelsCount | Self::Serial | Self::CancelsSerial | Self::Page | Self::Pages => {
                words.chars().all(|c| c.is_ascii_digit())
            }
            Self::Issued | Self::Effective | Self::CancelsEffective | Self::CancelsIssued => pattern!(
                r"(?xi) ^ (?: \d | st | nd | rd | th | day | of | [\s_,./-]
                    | (?: j \ ? (?: an|un|ul ) |feb|mar|apr|may|aug|sep|oct|nov|dec ) [a-z]* )+ $"
            )
            .is_match(words),
            Self::Number => words.split_whitespace().count() <= 3,
            Self::Total => words.parse::<u32>().is_ok() || page_counts::total_alone(&format!("has {words}")).is_some(),
            Self::Filing | Self::Running => has_figure || words.len() <= 6,
            _ => true,
        }
    }
}

/// "Original", "Substitute 4th Revised", "Twenty-First", "Revision of".
fn is_revision(words: &str) -> bool {
    let other = pattern!(r"(?i)^(?:original|revised|revision|rev|of|and|sub|substitute|corrected|st|nd|rd|th)$");
    // In "Original 201" the figures are the sheet's number.
    if pattern!(r"[A-Za-z] \d+$").is_match(words) {
        return false;
    }
    let mut words = words.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.all(|word| ordinal::read(word).is_some() || other.is_match(word))
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct FrameField {
    pub role: FieldRole,
    /// As the line has it, braces and all.
    pub source: String,
}

impl From<FieldRole> for FrameField {
    fn from(role: FieldRole) -> Self {
        Self { source: format!("{{{{ {} }}}}", role.variable()), role }
    }
}

impl FrameField {
    /// The field that prints `expression`, such as `tariff.company | upper`.
    pub fn printing(expression: &str) -> Self {
        Self { role: FieldRole::of(expression), source: format!("{{{{ {expression} }}}}") }
    }
}

/// A stretch of a printed line that a field stands for.
#[derive(Debug, Clone)]
pub struct FieldSpan {
    pub range: Range<usize>,
    pub field: FrameField,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum LinePart {
    Words(String),
    Field(FrameField),
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct LineTemplate(pub Vec<LinePart>);

impl LineTemplate {
    /// The same line with `new` wherever its fixed words have `old`, other than as the start of a longer number.
    pub fn with_words(mut self, old: &str, new: &str) -> Self {
        for part in &mut self.0 {
            let LinePart::Words(words) = part else { continue };
            let starts: Vec<usize> = crate::model::sentences::places_of(words, old).collect();
            for start in starts.into_iter().rev() {
                words.replace_range(start..start + old.len(), new);
            }
        }
        self
    }

    pub fn parse(text: &str) -> Self {
        // A condition or a loop cannot be taken apart, so such a line is one field.
        if ["{%", "{#", "{{-", "-}}"].iter().any(|mark| text.contains(mark)) {
            let whole = FrameField { role: FieldRole::Other(text.to_owned()), source: text.to_owned() };
            return Self(vec![LinePart::Field(whole)]);
        }

        let (mut template, mut rest) = (Self::default(), text);
        while let Some(start) = rest.find("{{") {
            template.push_words(&rest[..start]);
            let end = rest[start..].find("}}").map_or(rest.len(), |len| start + len + 2);
            let source = &rest[start..end];
            if source == BRACE {
                template.push_words("{");
            } else {
                let role = FieldRole::of(source.trim_matches(['{', '}', ' ']));
                template.0.push(LinePart::Field(FrameField { role, source: source.to_owned() }));
            }
            rest = &rest[end..];
        }
        template.push_words(rest);
        template
    }

    /// A line that has no fields, whatever braces it holds.
    pub fn fixed(text: &str) -> Self {
        Self::over(text, &[])
    }

    /// `printed` with a field in place of each span. An empty span is a blank that the page left.
    pub fn over(printed: &str, spans: &[FieldSpan]) -> Self {
        let mut spans: Vec<&FieldSpan> = spans.iter().collect();
        spans.sort_by_key(|span| (span.range.start, span.range.end));

        let (mut template, mut done) = (Self::default(), 0);
        for FieldSpan { range, field } in spans {
            if range.start < done {
                continue;
            }
            let (before, after) = (&printed[..range.start], &printed[range.end..]);
            let was_blank = range.is_empty() || printed[range.clone()].starts_with([' ', '_']);

            template.push_words(&printed[done..range.start]);
            if (was_blank && !before.is_empty() && !before.ends_with([' ', '('])) || before.ends_with(':') {
                template.push_words(" ");
            }
            template.0.push(LinePart::Field(field.clone()));
            if was_blank && after.starts_with(char::is_alphanumeric) {
                template.push_words(" ");
            }
            done = range.end;
        }
        template.push_words(&printed[done..]);
        template
    }

    pub fn push_words(&mut self, words: &str) {
        match self.0.last_mut() {
            Some(LinePart::Words(last)) => *last += words,
            _ if words.is_empty() => {}
            _ => self.0.push(LinePart::Words(words.to_owned())),
        }
    }

    /// As design.yaml holds it.
    pub fn source(&self) -> String {
        let parts = self.0.iter().map(|part| match part {
            LinePart::Words(words) => words.replace('{', BRACE),
            LinePart::Field(field) => field.source.clone(),
        });
        parts.collect()
    }

    pub fn fields(&self) -> impl Iterator<Item = &FrameField> {
        self.0.iter().filter_map(|part| match part {
            LinePart::Field(field) => Some(field),
            LinePart::Words(_) => None,
        })
    }

    pub fn has(&self, is_wanted: impl Fn(&FieldRole) -> bool) -> bool {
        self.fields().any(|field| is_wanted(&field.role))
    }

    /// Its fixed words, with `gap` where each field stands.
    pub fn words(&self, gap: &str) -> String {
        let parts = self.0.iter().map(|part| match part {
            LinePart::Words(words) => words.as_str(),
            LinePart::Field(_) => gap,
        });
        parts.collect()
    }

    /// Its fixed words up to the first field that `is_wanted`, if it has one.
    pub fn words_before(&self, is_wanted: impl Fn(&FieldRole) -> bool) -> Option<String> {
        let at = self.0.iter().position(|part| matches!(part, LinePart::Field(field) if is_wanted(&field.role)))?;
        Some(Self(self.0[..at].to_vec()).words(""))
    }

    /// Where each of its fields stands in `printed`, if that line has the same fixed words. A reading
    /// in which every value has its field's form comes before one in which some do not.
    pub fn spans_in(&self, printed: &str) -> Option<Vec<FieldSpan>> {
        self.well_formed_spans_in(printed).or_else(|| Fitting::new(self, printed, false).spans())
    }

    pub fn well_formed_spans_in(&self, printed: &str) -> Option<Vec<FieldSpan>> {
        Fitting::new(self, printed, true).spans()
    }
}

/// Spaces, and the underscores of a form's blanks, come and go with the values.
fn is_padding(letter: char) -> bool {
    letter.is_whitespace() || letter == '_'
}

/// A search for the way in which a template's parts share out a printed line.
struct Fitting<'a> {
    parts: &'a [LinePart],
    printed: &'a str,
    checks_form: bool,
    /// A date has a comma in it, at which a value could be thought to end.
    dates: Vec<Range<usize>>,
    /// The parts and offsets from which the search has failed already. Without them it is exponential.
    dead_ends: HashSet<(usize, usize)>,
    found: Vec<FieldSpan>,
}

impl<'a> Fitting<'a> {
    fn new(template: &'a LineTemplate, printed: &'a str, checks_form: bool) -> Self {
        let dates = if checks_form && template.fields().count() > 1 { dates_and_months(printed) } else { Vec::new() };
        Self { parts: &template.0, printed, checks_form, dates, dead_ends: HashSet::new(), found: Vec::new() }
    }

    fn spans(mut self) -> Option<Vec<FieldSpan>> {
        self.fits(0, 0).then_some(self.found)
    }

    fn fits(&mut self, part: usize, offset: usize) -> bool {
        let start = self.printed.len() - self.printed[offset..].trim_start_matches(is_padding).len();
        let parts = self.parts;
        match parts.get(part) {
            None => start == self.printed.len(),
            Some(LinePart::Words(words)) => self.end_of(words, offset).is_some_and(|end| self.fits(part + 1, end)),
            Some(LinePart::Field(field)) => self.dead_ends.insert((part, start)) && self.fills(part, field, start),
        }
    }

    fn end_of(&self, words: &str, offset: usize) -> Option<usize> {
        let mut rest = &self.printed[offset..];
        for letter in words.chars().filter(|letter| !is_padding(*letter)) {
            rest = rest.trim_start_matches(is_padding).strip_prefix(letter)?;
        }
        Some(self.printed.len() - rest.len())
    }

    /// Tries the shortest value first, and an empty one last.
    fn fills(&mut self, part: usize, field: &FrameField, start: usize) -> bool {
        let printed = self.printed;
        let ends = (start + 1..=printed.len()).filter(|&end| printed.is_char_boundary(end) && ends_value(printed, end));
        for end in ends.chain([start]) {
            let splits_date = self.dates.iter().any(|date| date.start < end && end < date.end);
            if self.checks_form && (splits_date || !field.role.could_be(&printed[start..end])) {
                continue;
            }
            self.found.push(FieldSpan { range: start..end, field: field.clone() });
            if self.fits(part + 1, end) {
                return true;
            }
            self.found.pop();
        }
        false
    }
}

/// A value ends neither in padding, nor within a word or a number.
fn ends_value(printed: &str, end: usize) -> bool {
    let (before, after) = (&printed[..end], &printed[end..]);
    let splits = |is_kind: fn(char) -> bool| before.ends_with(is_kind) && after.starts_with(is_kind);
    !before.ends_with(is_padding) && !splits(char::is_alphabetic) && !splits(char::is_numeric)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn values(template: &str, printed: &str) -> Option<Vec<String>> {
        let spans = LineTemplate::parse(template).spans_in(printed)?;
        Some(spans.into_iter().map(|span| printed[span.range].to_owned()).collect())
    }

    #[test]
    fn a_printed_line_gives_up_the_values_of_its_fields() {
        let designation = "{{ sheet.revised }} Sheet No. {{ sheet.printed }}";
        assert_eq!(
            values(designation, "Twenty First Revised Sheet  No.14.1").unwrap(),
            ["Twenty First Revised", "14.1"]
        );
        assert_eq!(values(designation, "Sheet No. ___5").unwrap(), ["", "5"]);
        assert_eq!(values(designation, "Original Page No. 5"), None);

        let listed = values("{{ settings.order_date }}, {{ asked.book }}", "May 1, 2019, 179");
        assert_eq!(listed.unwrap(), ["May 1, 2019", "179"]);
    }

    #[test]
    fn a_printed_brace_is_never_a_field() {
        let template = LineTemplate::fixed("Zone {{ 1 }}");
        assert_eq!(LineTemplate::parse(&template.source()), template);
        assert_eq!(template.fields().count(), 0);
    }
}
