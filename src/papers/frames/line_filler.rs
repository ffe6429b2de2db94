//! Fills in the fields of one line.

use super::{
    Fill, FilledLine,
    filling::is_carried,
    recount::stated_count,
    values::{FieldValues, OldValue, cancelled_day, in_style},
};
use crate::{
    error::Result,
    model::{
        Revision, Tariff,
        design::{Design, FieldRole, FrameAnswer, FrameField, FrameLine, FrameQuestion, LinePart},
        sentences::{
            onward::Onward,
            page_counts::{self, PageCount},
            pattern,
        },
    },
};

/// Fills in the lines of one page.
pub struct LineFiller<'a> {
    pub tariff: &'a Tariff,
    pub revision: &'a Revision,
    pub design: &'a Design,
    pub values: &'a FieldValues,
    pub old_date: Option<String>,
    pub is_new_page: bool,
    /// Its place among the pages of its schedule, and how many those now are.
    pub count: Option<PageCount>,
}

impl LineFiller<'_> {
    /// `sealed` gives the carried words of a sealed sheet, one after another.
    pub fn fill(
        &self,
        line: &mut FilledLine,
        before: &[FrameLine],
        mut sealed: Option<&mut std::slice::Iter<String>>,
    ) -> Result<()> {
        let (mut text, mut mark_to_drop) = (String::new(), None);
        for part in &line.template.0 {
            let field = match part {
                LinePart::Field(field) => field,
                LinePart::Words(words) => {
                    let rest = mark_to_drop.take().and_then(|mark| words.strip_prefix(mark));
                    text += rest.unwrap_or(words);
                    continue;
                }
            };
            let old_line = line.follows.as_ref().map(|pairing| &before[pairing.line]);
            let span = line.follows.as_ref().map(|pairing| pairing.spans[line.fills.len()].range.clone());
            let was = old_line.zip(span).map(|(old, span)| old.text[span].to_owned());
            let old = OldValue {
                words: was.as_deref().unwrap_or_default(),
                line: old_line,
                page: before,
                place: &line.printed,
            };
            let value = match &mut sealed {
                Some(words) if is_carried(&field.role, self.design) => words.next().cloned().unwrap_or_default(),
                _ => self.value(field, &line.printed, &old, &text)?,
            };

            if value.is_empty() && self.question(&field.role).is_some_and(|question| question.with_caption) {
                mark_to_drop = drop_caption(&mut text, line.fills.last().map_or(0, |fill| fill.range.end));
            }
            line.fills.push(Fill { role: field.role.clone(), range: text.len()..text.len() + value.len(), was });
            text += &value;
        }

        // A caption does not outlive a value that is left off.
        let is_left_off = |fill: &Fill| fill.range.is_empty() && self.may_be_left_off(&fill.role);
        let is_gone = !line.fills.is_empty() && line.fills.iter().all(is_left_off);
        line.printed.text = if is_gone { String::new() } else { text };
        Ok(())
    }

    fn may_be_left_off(&self, role: &FieldRole) -> bool {
        let answer = self.question(role).and_then(|question| question.answer);
        answer == Some(FrameAnswer::LeftOff) || matches!(role, FieldRole::Running | FieldRole::Total)
    }

    fn question(&self, role: &FieldRole) -> Option<&FrameQuestion> {
        let FieldRole::Asked(name) = role else { return None };
        self.design.asked.get(name)
    }

    /// `before` is what the line has printed so far.
    fn value(&self, field: &FrameField, line: &FrameLine, old: &OldValue, before: &str) -> Result<String> {
        let dates = line.dates.unwrap_or(self.design.dates);
        Ok(match &field.role {
            FieldRole::Plural(name) if self.values.lists_several(name) => {
                if before.ends_with(char::is_uppercase) { "S" } else { "s" }.to_owned()
            }
            FieldRole::Rest | FieldRole::Plural(_) => String::new(),
            FieldRole::Running | FieldRole::Total => self.counted(&field.role, line, old),
            FieldRole::Next => self.beside(Onward::To, old),
            FieldRole::Previous => self.beside(Onward::From, old),
            FieldRole::Same => old.words.to_owned(),
            FieldRole::Asked(name) => self.values.asked(name, self.design, dates, old, self.is_new_page),
            FieldRole::CancelsEffective if self.design.inherited => match cancelled_day(self.tariff, self.revision) {
                Some(day) => dates.write(day),
                None => self.old_date.clone().unwrap_or_default(),
            },
            FieldRole::Setting(_) if self.design.inherited => in_style(self.values.print(field, line.dates)?, dates),
            _ => self.values.print(field, line.dates)?,
        })
    }

    /// The number of the sheet beside this one. It keeps its spelling while that is the same sheet.
    fn beside(&self, onward: Onward, old: &OldValue) -> String {
        let filing = self.tariff.filing_of(self.revision);
        let sheet = &self.revision.sheet;
        let was = filing.and_then(|filing| self.tariff.sheet_beside_before(filing, sheet, onward));
        let is = filing.and_then(|filing| self.tariff.sheet_beside(filing, sheet, onward));
        match is {
            Some(is) if self.is_new_page || was.is_none_or(|was| was.sheet != is.sheet) => {
                is.printed_number().to_owned()
            }
            _ => old.words.to_owned(),
        }
    }

    /// A schedule's count is kept true. The whole file's stays as it was, and a new page has no place in it.
    fn counted(&self, role: &FieldRole, line: &FrameLine, old: &OldValue) -> String {
        let part = |count: PageCount| if *role == FieldRole::Total { Some(count.total) } else { count.place };
        let (was, is) = (stated_count(old.page).and_then(part), self.count.and_then(part));

        // A page may have the file's count as well as its schedule's.
        let is_that_count = line.if_cancels || old.words.is_empty() || page_counts::number_in(old.words) == was;
        match was.zip(is).filter(|_| is_that_count) {
            Some((was, _)) if line.if_cancels => page_counts::written_like(old.words, was),
            Some((_, is)) => page_counts::written_like(old.words, is),
            None if self.is_new_page => String::new(),
            None => old.words.to_owned(),
        }
    }
}

/// Cuts the caption, such as ", Sub " or " (Supp. ", from the end of `text`, whose last field ends at
/// `fixed_from`. Returns the mark after the value that must go with it.
fn drop_caption(text: &mut String, fixed_from: usize) -> Option<&'static str> {
    // A word or two, and perhaps "No.". More than that may be the line's own words.
    let caption = pattern!(r"(?:^|[,;]| ?\() ?(?:[\p{L}.]+ ?){1,2}(?:No\. ?)?[:#]? ?$").find(&text[fixed_from..])?;
    let (start, is_bracketed) = (fixed_from + caption.start(), caption.as_str().contains('('));
    text.truncate(start);

    if is_bracketed { Some(")") } else { text.is_empty().then_some(", ") }
}
