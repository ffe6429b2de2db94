//! A rate's name for letters and notices, where it stands beside its old and new prices.
//!
//! "A suspension costs $5.00 a month" is "Suspension (a month)".

use super::{Class, Text, Unit, names::run_in_heading};
use crate::model::sentences::pattern;
use std::ops::Range;

/// A name is read from this many tokens to either side of the amount.
const REACH: usize = 24;

impl Text<'_> {
    pub fn plain_name(&self, unit: usize, at: usize) -> String {
        let own = &self.units[unit];
        let in_words = in_words(own, at);
        if own.table.is_none() {
            let passage = own.passage(&own.tokens[at]);
            let heading = run_in_heading(passage, own.tokens[own.label].range().start)
                .filter(|heading| heading.end <= sentence_of(own, at).start)
                .map(|heading| passage.text[heading].trim_end_matches([':', '.', '-', '–', ' ']).to_owned());
            let name = heading.into_iter().chain([in_words]).filter(|part| !part.is_empty()).collect::<Vec<_>>();
            return if name.is_empty() { "Rate".to_owned() } else { name.join(": ") };
        }

        let subject = self.subject_of(unit, at);
        match in_words.is_empty() || subject.is_empty() {
            true => subject + &in_words,
            false => format!("{subject}: {in_words}"),
        }
    }
}

/// The bytes of the sentence around token `at`, within its cell.
fn sentence_of(unit: &Unit, at: usize) -> Range<usize> {
    let goes_on = |other: &usize| {
        unit.tokens[*other].cell() == unit.tokens[at].cell()
            && ![".", ";"].contains(&unit.spelling(&unit.tokens[*other]))
    };
    let first = (unit.label..at).rev().take(REACH).take_while(goes_on).last().unwrap_or(at);
    let last = (at..unit.tokens.len()).take(REACH).take_while(goes_on).last().unwrap_or(at);
    unit.tokens[first].range().start..unit.tokens[last].range().end
}

/// What the words around the amount say that it is for, and for how much of that.
fn in_words(unit: &Unit, at: usize) -> String {
    let (token, sentence) = (&unit.tokens[at], sentence_of(unit, at));
    let in_sentence = |rate: &Range<usize>| sentence.start <= rate.start && rate.end <= sentence.end;
    let rates = unit.tokens.iter().filter(|other| other.class == Class::Rate && other.cell() == token.cell());
    let mut rates: Vec<Range<usize>> = rates.map(|rate| rate.range()).filter(in_sentence).collect();
    if !rates.contains(&token.range()) {
        rates = vec![token.range()];
    }

    // Between two amounts, a comma or "and" parts what follows the first from what leads to the second.
    let passage = unit.passage(token);
    let words = |bytes: Range<usize>| -> String {
        passage.styled(bytes).filter(|(_, style)| !style.raised).map(|(text, _)| text.replace('\n', " ")).collect()
    };
    let mut lead = words(sentence.start..rates[0].start);
    for (index, rate) in rates.iter().enumerate() {
        let next = rates.get(index + 1);
        let between = words(rate.end..next.map_or(sentence.end, |next| next.start));
        let parting = next.and_then(|_| pattern!(r",? (and|or|plus|but) |, ").find_iter(&between).last());
        let (tail, next_lead) =
            parting.map_or((&*between, ""), |word| (&between[..word.start()], &between[word.end()..]));

        if *rate == token.range() {
            return named(&lead, tail);
        }
        if !next_lead.trim().is_empty() {
            lead = next_lead.to_owned();
        }
    }
    String::new()
}

fn named(lead: &str, tail: &str) -> String {
    let opening = pattern!(r"(?i)^\s*((there|it) (is|will be|shall be)\b\s*)?((a|an|the)\b\s*)?");
    let link = pattern!(
        r"(?i)(\s*\b(is|are|will|shall|be|costs?|of|at|for|equals?|to|a|an|charged|billed|priced)\b|[\s:,=(–—.-])*$"
    );
    let idle = pattern!(r"(?i)\s*\b(appl(y|ies)|(will|shall) apply|(is|will be|shall be) (charged|assessed|billed))\b");

    let lead = opening.replace(lead, "");
    let lead = link.replace(&lead, "");
    let tail = idle.replace(tail, "");
    let tail = tail.trim_matches([' ', ',', ')', ':']);
    let name = match (lead.is_empty(), tail.is_empty()) {
        (false, false) => format!("{lead} ({tail})"),
        _ => format!("{lead}{tail}"),
    };

    let mut letters = name.chars();
    letters.next().map(|first| first.to_uppercase().chain(letters).collect()).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{body::Body, profile::Legend};

    fn names(source: &str) -> Vec<String> {
        let body = Body::parse(source);
        let text = Text::read(Some(&body), &Legend::common());
        let of_unit = |(unit, own): (usize, &Unit)| -> Vec<String> {
            let rates = (0..own.tokens.len()).filter(|&at| own.tokens[at].class == Class::Rate);
            rates.map(|at| format!("{}/{}", text.section_of(unit), text.plain_name(unit, at))).collect()
        };
        text.units.iter().enumerate().flat_map(of_unit).collect()
    }

    #[test]
    fn a_name_has_its_unit_and_no_price() {
        assert_eq!(names("A late payment fee of 1% applies."), ["/Late payment fee"]);
        assert_eq!(names("The fee is $5.00 and the toll is $2.00 a call."), ["/Fee", "/Toll (a call)"]);
        assert_eq!(
            names("Calls cost $0.25 for the first minute, and $0.10 for each other."),
            ["/Calls (for the first minute)", "/Calls (for each other)"]
        );
        assert_eq!(names("| Item | Monthly |\n|---|---|\n| Line | $9.00 |"), ["/Line, Monthly"]);
    }

    #[test]
    fn a_lettered_paragraph_is_not_under_the_lettered_heading_before_it() {
        let sheet = "1.1 Home Line\n\n(A) Rates\n\nIt is $9.00.\n\n(B) A suspension costs $5.00 a month.";
        assert_eq!(names(sheet), ["1.1 Home Line, (A) Rates/Rate", "1.1 Home Line/Suspension (a month)"]);
    }
}
