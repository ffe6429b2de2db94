//! Tells rates from the other numbers of a tariff: days, sections, band edges and plan names.

use super::{
    Class, Token,
    topic::{Topic, Words, is_priced},
};
use crate::model::{
    amount::{Amount, Measure},
    body::Table,
    sentences::pattern,
};
use rust_decimal::Decimal;

/// What the figures of a column are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ColumnUse {
    /// They name the row: $45.00 of monthly usage.
    Bands,
    /// Bare numbers are counts or references.
    Counts,
    /// Bare numbers are rates if they look like cents.
    Unknown,
    /// `titled`: the header calls them charges. `whole`: even a bare whole number is one.
    Rates { titled: bool, whole: bool },
}

/// The value of a token that is a rate.
pub fn value(spelling: &str) -> Option<(Decimal, Measure)> {
    if spelling.starts_with(char::is_alphabetic) {
        // "No charge" is a rate too.
        return Some(
            Amount::at_start(spelling).map_or((Decimal::ZERO, Measure::Bare), |amount| (amount.value, amount.measure)),
        );
    }
    let inner = spelling.strip_prefix('(');
    let amount = Amount::at_start(inner.unwrap_or(spelling).trim_start())?;
    Some((if inner.is_some() { -amount.value } else { amount.value }, amount.measure))
}

pub fn column_uses(table: &Table, titles: &[String]) -> Vec<ColumnUse> {
    let rows = &table.rows[table.header_rows..];
    let figures = |column: usize| {
        let cells = rows.iter().filter_map(move |row| row.cells.get(column));
        let amounts = cells.filter_map(|cell| Amount::at_start(cell.text.trim_start_matches('(')));
        amounts.filter(|amount| amount.measure != Measure::Bare)
    };
    let column_use = |(column, title): (usize, &String)| {
        let topic = Words::of_title(title).main_topic(|_| true);
        let titled = topic.is_some_and(is_priced);
        let discounts = || (1..titles.len()).any(|other| figures(other).any(|a| a.measure == Measure::Percent));
        match figures(column).next() {
            Some(_) if column == 0 && titles.len() > 1 && !titled && (topic.is_some() || discounts()) => {
                ColumnUse::Bands
            }
            Some(first) => ColumnUse::Rates { titled, whole: !first.spelling.contains('.') },
            None if column == 0 && !titled => ColumnUse::Counts,
            None if column > 0
                && rows.iter().any(|row| row.cells.get(column - 1).is_some_and(|cell| cell.text == "$")) =>
            {
                ColumnUse::Rates { titled: true, whole: true }
            }
            None if has_fine_figures(table, column) => ColumnUse::Rates { titled, whole: false },
            None if titled => ColumnUse::Rates { titled, whole: column > 0 },
            None if counts(title, topic) => ColumnUse::Counts,
            None => ColumnUse::Unknown,
        }
    };
    titles.iter().enumerate().map(column_use).collect()
}

/// "Minutes" and "Monthly kWh" title counts. "12 Months", "Per kWh" and "Additional minutes" title rates.
fn counts(title: &str, topic: Option<Topic>) -> bool {
    let names_unit = pattern!(r"(?i)\b(?:kwh?|watts?|lumens|therms|ccf|gallons)\b").is_match(title);
    (topic == Some(Topic::Count) || names_unit)
        && !pattern!(r"(?i)\d|/|\b(?:per|each|additional|first|next|over)\b").is_match(title)
}

/// Nothing but a rate is given to three places or more, whatever its title says.
fn has_fine_figures(table: &Table, column: usize) -> bool {
    const MIN_PLACES: u32 = 3;
    let cells = table.rows[table.header_rows..].iter().filter_map(|row| row.cells.get(column));
    let mut amounts = cells.filter_map(|cell| Amount::at_start(cell.text.trim_start_matches('(')));
    amounts.any(|amount| amount.value.scale() >= MIN_PLACES)
}

/// A table with no titles is often typed with its first row where the titles go.
pub fn is_rate_in_title(title: &str, column: usize, table: &Table) -> bool {
    let amount = |text: &str| {
        Amount::at_start(text.trim_start_matches('(')).map(|amount| (amount.measure, amount.spelling.contains('.')))
    };
    let below = table.rows.get(table.header_rows).and_then(|row| amount(&row.cells.get(column)?.text));
    column > 0
        && amount(title)
            .is_some_and(|own| own.1 && below.is_none_or(|below| below.0 == own.0 || below.0 == Measure::Bare))
}

/// Marks the rates among `tokens[start..]`, which are one paragraph, or one cell of a `column`.
pub fn find(tokens: &mut Vec<Token>, start: usize, text: &str, column: Option<ColumnUse>, row_name: &str) {
    if column == Some(ColumnUse::Bands) {
        return;
    }
    let mut kept = start;
    let mut at = start;
    while at < tokens.len() {
        let token = tokens[at];
        // The tokens before `kept` are settled; those from `at` on are not.
        let around = Around { before: &tokens[start..kept], after: &tokens[at + 1..], token, text, column };
        let (back, ahead) = match token.class {
            Class::Word => around.free_of_charge().map_or((0, None), |more| (0, Some(more))),
            Class::Figure if around.is_band_edge() || around.is_in_name() => (0, None),
            Class::Number if !around.is_bare_rate(row_name) => (0, None),
            Class::Figure | Class::Number if around.is_negative() => (1, Some(1)),
            Class::Figure | Class::Number => (0, Some(0)),
            Class::Sign | Class::Rate => (0, None),
        };
        kept -= back;
        let first = if back > 0 { tokens[kept] } else { token };
        tokens[kept] = ahead.map_or(token, |ahead| first.through(tokens[at + ahead], text));
        (kept, at) = (kept + 1, at + 1 + ahead.unwrap_or(0));
    }
    tokens.truncate(kept);
}

struct Around<'a> {
    before: &'a [Token],
    token: Token,
    after: &'a [Token],
    text: &'a str,
    column: Option<ColumnUse>,
}

impl Around<'_> {
    /// The token `step` places away.
    fn at(&self, step: isize) -> Option<&Token> {
        match step {
            0 => Some(&self.token),
            1.. => self.after.get(step as usize - 1),
            _ => self.before.get(self.before.len().checked_add_signed(step)?),
        }
    }

    fn word(&self, step: isize) -> &str {
        self.at(step).map_or("", |token| &self.text[token.range()])
    }

    fn is(&self, step: isize, words: &[&str]) -> bool {
        let word = self.word(step);
        words.iter().any(|known| known.eq_ignore_ascii_case(word))
    }

    fn is_figure(&self, step: isize) -> bool {
        self.at(step).is_some_and(|token| matches!(token.class, Class::Figure | Class::Rate))
    }

    /// The keyword nearest before, in this clause and since the last rate.
    fn nearest_topic(&self) -> Option<Topic> {
        let stops = |token: &Token| token.class == Class::Rate || [".", ";"].contains(&&self.text[token.range()]);
        let reach = self.before.iter().rev().take(12).take_while(|token| !stops(token)).count();
        let words = Words::of(&self.before[self.before.len() - reach..], self.text);
        (0..reach).rev().find_map(|at| words.keyword(at))
    }

    /// How many more tokens belong to a price of nothing that starts here.
    fn free_of_charge(&self) -> Option<usize> {
        // Asked of every word of the tariff, so the usual answer must be quick.
        let word = &self.text.as_bytes()[self.token.range()];
        if !matches!((word[0].to_ascii_lowercase(), word.len()), (b'n', 1 | 2 | 4) | (b'f', 4) | (b'w', 6) | (b'i', 8))
        {
            return None;
        }
        let whole_cell = matches!(self.column, Some(ColumnUse::Rates { .. })) && self.before.is_empty();
        let ends = |step| self.at(step).is_none_or(|token| token.class == Class::Sign) && !self.is(step, &["-"]);
        if self.is(0, &["no"]) && self.is(1, &["charge", "fee", "cost"]) {
            Some(1)
        } else if (self.is(0, &["free"]) && self.is(1, &["of"]) && self.is(2, &["charge"]))
            || (self.is(0, &["n"]) && self.is(1, &["/"]) && self.is(2, &["c"]))
        {
            Some(2)
        } else if self.is(0, &["free", "waived"]) && self.is(-1, &["is", "are", "be", ":"]) && ends(1) {
            Some(0)
        } else {
            (whole_cell && ends(1) && self.is(0, &["free", "waived", "none", "no", "nc", "included"])).then_some(0)
        }
    }

    fn is_band_edge(&self) -> bool {
        const RANGE: [&str; 5] = ["-", "–", "—", "to", "through"];
        let measure = |step| value(self.word(step)).map(|(_, measure)| measure);
        let like = |step| (self.is_figure(step) && measure(step) == measure(0)) || self.word(step) == "0";
        let plus = self.is(1, &["+"])
            && (self.at(2).is_none() || self.at(1).is_some_and(|plus| plus.range().start == self.token.range().end));
        let ranged = (self.is(1, &RANGE) && like(2))
            || (self.is(-1, &RANGE) && like(-2))
            || (self.is(-1, &["between"]) && self.is(1, &["and"]))
            || (self.is(-3, &["between"]) && self.is(-1, &["and"]))
            || (self.is(1, &["or", "and", "&"])
                && self.is(2, &["more", "less", "over", "above", "up", "greater", "under"]))
            || plus;
        if ranged {
            let second_price = self.is(-1, &RANGE) && self.at(-2).is_some_and(|token| token.class == Class::Rate);
            let titled = matches!(self.column, Some(ColumnUse::Rates { titled: true, .. }));
            return !(second_price || titled || self.nearest_topic().is_some_and(is_priced));
        }
        // "Not over $25" caps a charge, and "71 and over $0.13" is a band with its rate.
        let capped = (-4..0).any(|step| self.is(step, &["not", "no", "never"])) || self.is(-2, &["and", "or", "&"]);
        let threshold = self.is(-1, &["over", "above", "under", "below", "exceeding"])
            || (self.is(-1, &["first", "next"]) && self.is(1, &["of", "in"]))
            || (self.is(-1, &["than", "least", "to", "exceeds", "exceed"])
                && self.nearest_topic() == Some(Topic::Volume));
        threshold && !capped
    }

    /// "the $5 Saver Plan"
    fn is_in_name(&self) -> bool {
        let titled = |step: &isize| self.word(*step).starts_with(|c: char| c.is_uppercase() || c.is_ascii_digit());
        let named = (1..7).take_while(titled).any(|step| self.is(step, &["plan", "offer", "package", "promotion"]));
        named && !self.word(0).contains('.') && (self.before.is_empty() || self.is(-1, &["the", "a"]))
    }

    /// Brackets mean minus in a table, but in "five dollars ($5.00)" they only repeat.
    fn is_negative(&self) -> bool {
        let names_it = self
            .is(-2, &["dollar", "dollars", "cent", "cents", "percent", "charge", "fee", "rate", "price", "deposit"]);
        let names_it = names_it || (self.is(-2, &["of"]) && self.is(-3, &["charge", "fee", "deposit"]));
        let stands_alone = self.at(-2).is_none_or(|token| token.class != Class::Word)
            || self.is(-2, &["is", "of", "be"])
            || self.at(2).is_none();
        // No fee is a fraction of a cent, but many adjustments are.
        let is_fine = self
            .word(0)
            .split_once('.')
            .is_some_and(|(_, fraction)| fraction.bytes().take_while(u8::is_ascii_digit).count() > 2);
        let repeats = self.at(-2).is_some_and(|token| token.class == Class::Rate)
            && self.word(-2).starts_with(char::is_alphabetic);
        self.is(-1, &["("]) && self.is(1, &[")"]) && !repeats && (is_fine || (stands_alone && !names_it))
    }

    /// Whether a number with no dollar sign is a rate all the same.
    fn is_bare_rate(&self, row_name: &str) -> bool {
        let spelling = self.word(0);
        let places = spelling.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let ranged = self.is(1, &["-", "–", "+", "to"])
            || (self.is(-1, &["-", "–", "to"]) && self.at(-2).is_some_and(|t| t.class == Class::Number));
        if (places < 2 && self.column.is_none()) || ranged || value(spelling).is_none() {
            return false;
        }
        let worded = self
            .before
            .iter()
            .chain(self.after)
            .take(40)
            .any(|token| token.class == Class::Word && token.range().len() > 1);
        let counted = || {
            Words::of_title(row_name).main_topic(|_| true) == Some(Topic::Count)
                && !row_name.contains(|c: char| c.is_ascii_digit())
        };
        match self.column {
            Some(ColumnUse::Rates { whole, .. }) if !worded => {
                let note = self.is(-1, &["/", "["]) || (self.is(-1, &["("]) && places == 0 && self.before.len() > 1);
                !note && (places > 0 || (whole && !counted()))
            }
            Some(ColumnUse::Unknown) if !worded => places > 0,
            Some(ColumnUse::Counts) => false,
            _ => places >= 2 && self.reads_as_price(spelling),
        }
    }

    /// As the 6.00 of "Sheet No. D-6.00" does.
    fn ends_lettered_reference(&self) -> bool {
        let before = &self.text[..self.token.range().start];
        before.ends_with('-') && pattern!(r"\b(?i:sheets?|pages?|leaf|rules?|nos?\.) [A-Z]{1,3}-$").is_match(before)
    }

    /// In running text, 0.0664 is a rate and the 2.26 of "see Section 2.26" is not.
    fn reads_as_price(&self, spelling: &str) -> bool {
        const REFERRING: [&str; 24] = [
            "section",
            "sections",
            "sheet",
            "sheets",
            "page",
            "pages",
            "paragraph",
            "paragraphs",
            "part",
            "rule",
            "schedule",
            "see",
            "in",
            "under",
            "§",
            "no",
            "version",
            "aac",
            "cfr",
            "item",
            "table",
            "by",
            "with",
            "per",
        ];
        let listed = |step: &isize| {
            self.is(*step, &[",", "and", "or", "through", "to", "."])
                || self.at(*step).is_some_and(|t| t.class == Class::Number)
        };
        let referred = (-8..0).rev().find(|step| !listed(step)).is_some_and(|step| self.is(step, &REFERRING));
        let referred = referred || self.ends_lettered_reference();
        let next = self.at(1).filter(|token| token.class == Class::Word).map(|_| self.word(1));
        let coded = next.is_some_and(|word| word.len() > 2 && !word.contains(char::is_lowercase));
        let priced = self.is(1, &["per", "a", "each", "for", "monthly", "plus", "and", "or", "times"]);
        let fraction = spelling.starts_with("0.") || spelling.starts_with('.');
        // A list's lines may have run together, with the dollar sign on the first only.
        let is_listed = next.is_some_and(|word| word.starts_with(char::is_uppercase))
            && self.before.iter().rev().take(12).any(|token| token.class == Class::Rate);
        (fraction || !referred) && (next.is_none() || priced || coded || is_listed) && !self.is(1, &["=", "@"])
    }
}
