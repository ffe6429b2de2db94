//! Which numbers are shown to be no part of any bill: dates, times, references and addresses.
//!
//! Any other number that changes may raise a bill, however it was read.

use super::{Class, Text, Token, Unit, folded_words};
use crate::model::{
    numerals,
    sentences::{dates_in_form, pattern},
};

/// So many bytes to either side of a number say what it is.
const REACH: usize = 48;

/// Whether a token is a number, in digits or in words.
pub fn is_number(unit: &Unit, token: &Token) -> bool {
    let spelling = unit.spelling(token);
    match token.class {
        Class::Number | Class::Figure | Class::Rate => true,
        Class::Sign => false,
        // "10MB", but not "3rd".
        Class::Word if spelling.starts_with(|c: char| c.is_ascii_digit()) => {
            !pattern!(r"(?i)^\d+(?:st|nd|rd|th)$").is_match(spelling)
        }
        Class::Word => {
            numerals::may_open(spelling)
                || pattern!(r"(?i)^(?:thousand|hundred|half|twice|double|triple|zero)$").is_match(spelling)
        }
    }
}

/// Whether the number that is token `at` of the unit at `unit` can set no one's bill.
pub fn is_harmless(text: &Text, unit: usize, at: usize) -> bool {
    let own = &text.units[unit];
    let token = &own.tokens[at];
    if at < own.label || own.passage(token).styled(token.range()).all(|(_, style)| style.raised) {
        return true;
    }
    if matches!(token.class, Class::Rate | Class::Figure) {
        return false;
    }

    let around = Around::of(&own.passage(token).text, token);
    around.is_date()
        || around.is_time()
        || around.is_reference()
        || around.is_address()
        || (around.is_period() && !shares_sentence_with_rate(own, at))
        || around.is_pronoun()
        || (!own.has_rates && own.table.is_none() && around.is_specification(&own.passage(token).text))
        || is_in_index(text, own, token)
}

struct Around<'a> {
    before: &'a str,
    number: &'a str,
    after: &'a str,
    /// The three together.
    whole: &'a str,
}

impl<'a> Around<'a> {
    fn of(text: &'a str, token: &Token) -> Self {
        let range = token.range();
        let start = text.floor_char_boundary(range.start.saturating_sub(REACH));
        let end = text.floor_char_boundary(range.end + REACH);
        Self {
            before: &text[start..range.start],
            number: &text[range.clone()],
            after: &text[range.end..end],
            whole: &text[start..end],
        }
    }

    fn is_within(&self, found: std::ops::Range<usize>) -> bool {
        found.contains(&self.before.len())
    }

    /// "July 1, 2019", "7/1/19", "June 30" or "in 2027".
    fn is_date(&self) -> bool {
        let month = pattern!(r"\b(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*\.?,? (?:of )?\d{1,4}\b");
        let is_year = pattern!(r"^(?:19|20)\d\d$").is_match(self.number)
            && pattern!(r"(?i)(?:\b(?:in|year|since|until|through|before|after|during)|\d\d[-–]) ?$")
                .is_match(self.before)
            && !pattern!(r"(?i)^ (?:kw|gal|min|therm|cubic|line|call|mile|[cm]cf)").is_match(self.after);
        is_year
            || month.find_iter(self.whole).any(|found| self.is_within(found.range()))
            || dates_in_form(self.whole).into_iter().any(|(range, _)| self.is_within(range))
    }

    /// "4:00", "9 p.m." or "8 to 5 p.m."
    fn is_time(&self) -> bool {
        let time = pattern!(
            r"(?i)\b\d{1,2}:\d\d\b|\b(?:\d{1,2} ?(?:to|-|–|and) ?)?\w+ ?(?:[ap]\.m\b|[ap]m\b|o['’]clock|noon|midnight)"
        );
        time.find_iter(self.whole).any(|found| self.is_within(found.range()))
    }

    /// "Sections 2.10 and 2.11", "47 CFR 61.58", "4.4.1", "/1/" or the 21 of "A-21".
    fn is_reference(&self) -> bool {
        let cited = pattern!(
            r"(?xi) (?: \b (?: sections? | sheets? | pages? | leaf | paragraphs? | parts? | rules? | schedules? | riders? | items? | tables?
                            | articles? | chapters? | appendix | exhibit | notes? | forms? | dockets? | case | order | decision | nos? \. | number
                            | version | options? | conditions? | tariff | cfr | aac | wac | rcw | u\.s\.c\. | c\.f\.r\. ) | § )
              [\s\#]* (?: [A-Z]{0,4} -? \d [\w.()/-]* (?: ,\s* | ,? \s (?: and | or | through | to ) \s | - ) )* (?: [\w.]* [-(] )? $"
        );
        let is_counted = pattern!(r"(?i)^ (?:per|times|kwh?|gallons|minutes|therms)\b").is_match(self.after);
        let is_note = self.before.ends_with(['/', '[']) && self.after.starts_with(['/', ']']);
        (cited.is_match(self.before) && !is_counted)
            || pattern!(r"^ (?:CFR|AAC|U\.S\.C|C\.F\.R|NYCRR)\b").is_match(self.after)
            || pattern!(r"\b[A-Z]{1,4}-$").is_match(self.before)
            || self.number.matches('.').count() > 1
            || is_note
    }

    /// A telephone number, a street, a box or a ZIP code.
    fn is_address(&self) -> bool {
        let address = pattern!(
            r"(?x) (?: \b 1- )? \(? \b \d{3} (?: \)\s? | [-.] ) \d{3} [-.] \d{4} \b | \b \d{3} - \d{4} \b
              | \b \d+ \s (?: [A-Z\d][\w.]* \s ){1,3} (?: Street | St | Avenue | Ave | Road | Rd | Way | Drive | Boulevard | Blvd | Lane | Plaza | Parkway | Highway | Court | Place | Circle ) \b
              | \b (?: Box | Suite | Room | Floor ) \s \d+ | , \s [A-Z][A-Za-z]+ \s \d{5} (?: -\d{4} )? \b"
        );
        address.find_iter(self.whole).any(|found| self.is_within(found.range()))
    }

    /// "thirty (30) business days", unless that time is itself billed, as in "two months of charges".
    fn is_period(&self) -> bool {
        let period = pattern!(
            r"(?xi) ^ (?: [\s-] (?: one | two | three | four | five | six | seven | eight | nine | hundred | twenty | eighty ) )* (?: \s? \( \d+ )? \)?
              [\s-] (?: (?: business | calendar | working | consecutive | full | billing ) \s )? (?: hour | day | week | month | year ) s? \b (?<rest> .* )"
        );
        let is_billed = |rest: &str| {
            pattern!(r"(?i)^['’]?s?(?: of)?(?: \w+){0,2} (?:charges?|bills?|billings?|fees?|rent|free|usage)\b")
                .is_match(rest)
        };
        let is_given = pattern!(r"(?i)\b(?:free|waived?|credit\w*|discount\w*|includ\w+|minimum|prorat\w+)\b")
            .is_match(self.whole);
        period.captures(self.after).is_some_and(|found| !is_billed(&found["rest"]) && !is_given)
    }

    /// The voltage of a service, or the load that it is open to, where nothing is said of a bill.
    fn is_specification(&self, paragraph: &str) -> bool {
        let is_technical =
            pattern!(r"(?i)^[ -](?:volts?|kv|hertz|cycles|amp\w*|psig?|phase|wire)\b").is_match(self.after);
        let is_load = pattern!(r"(?i)^ (?:kw|mw|kva|kilowatts|horsepower|hp)\b").is_match(self.after)
            && pattern!(r"(?i)\b(?:available|open|applicable|applies|eligible|qualif\w+)\b").is_match(paragraph);
        (is_technical || is_load)
            && !pattern!(r"(?i)\b(?:bill\w*|charge\w*|fees?|pay\w*|free|credit\w*|discount\w*)\b").is_match(paragraph)
    }

    /// "one of them", "any one", "one-time"
    fn is_pronoun(&self) -> bool {
        self.number.eq_ignore_ascii_case("one")
            && (pattern!(r"^(?: of | or more| another|-time|[.,;]|$)").is_match(self.after)
                || pattern!(r"(?i)\b(?:any|no|the|each) $").is_match(self.before))
    }
}

pub fn shares_sentence_with_rate(unit: &Unit, at: usize) -> bool {
    let goes_on = |token: &&Token| unit.table.is_some() || unit.spelling(token) != ".";
    let before = unit.tokens[..at].iter().rev().take(REACH).take_while(goes_on);
    unit.has_rates
        && before
            .chain(unit.tokens[at..].iter().take(REACH).take_while(goes_on))
            .any(|token| token.class == Class::Rate)
}

/// It is in a column of sheets, or on a page of contents.
fn is_in_index(text: &Text, unit: &Unit, token: &Token) -> bool {
    let has_any =
        |title: &str, wanted: &str| folded_words(title).any(|word| folded_words(wanted).any(|other| other == word));
    let title = unit.table.map_or("", |table| &text.tables[table].titles[token.cell()]);
    let is_contents = |opening: &Unit| opening.words().len() < 8 && has_any(&opening.slot.text(), "contents index");
    !unit.has_rates && (has_any(title, "sheet page section revision") || text.units.iter().take(3).any(is_contents))
}
