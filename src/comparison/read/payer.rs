//! Whether the customer pays a rate or receives it, and how sure that is.
//!
//! The rate's own words count first: its sentence, or its row and column. Then comes what it stands
//! under, from the nearest group row or caption outward.

use super::{
    Text, Unit, basis, rates,
    topic::{Topic, Words, is_priced},
};
use crate::model::amount::Measure;

/// Far more tokens than a sentence has, yet it keeps a paragraph of thousands of rates linear.
const REACH: usize = 80;
/// A line of no more tokens than this is an item of a list, and takes its sense from its caption.
const MAX_ITEM_TOKENS: usize = 12;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Payer {
    /// A larger figure makes a larger bill. A negative one is a credit.
    Customer,
    /// A larger figure makes a smaller bill.
    Company,
}

/// From the least sure to the most.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// The words point both ways.
    Mixed,
    /// Nothing says that it is a price at all.
    None,
    /// Enough to call a change an increase, and too little to call it a reduction.
    Weak,
    /// A caption or a unit says so.
    Implied,
    /// Its own words say so.
    Stated,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Sense {
    pub payer: Payer,
    pub evidence: Evidence,
}

/// What a rate's own words say.
struct OwnWords {
    topic: Option<Topic>,
    /// Some other word among them points the other way.
    has_contrary: bool,
}

impl Sense {
    fn new(payer: Payer, evidence: Evidence) -> Self {
        Self { payer, evidence }
    }

    pub fn is_benefit(self) -> bool {
        self.payer == Payer::Company
    }

    /// Of the rate that is token `at` of the unit at `unit`.
    pub fn of(text: &Text, unit: usize, at: usize) -> Self {
        let own = &text.units[unit];
        let (value, measure) =
            rates::value(own.spelling(&own.tokens[at])).unwrap_or((Default::default(), Measure::Bare));
        let is_percent = measure == Measure::Percent;
        let in_sentence = of_sentence(own, at);
        let words = if in_sentence.topic.is_some() { in_sentence } else { of_row_and_column(text, own, at) };
        let stated = if words.has_contrary { Evidence::Weak } else { Evidence::Stated };

        match words.topic {
            Some(Topic::Credit | Topic::Discount) => Self::new(Payer::Company, stated),
            Some(Topic::DiscountRate) if is_percent => Self::new(Payer::Company, stated),
            // Brackets in a sentence may only set an amount off.
            _ if value.is_sign_negative()
                && own.table.is_none()
                && value.scale() <= 2
                && own.spelling(&own.tokens[at]).starts_with('(') =>
            {
                Self::new(Payer::Customer, Evidence::Weak)
            }
            // The sign says who pays.
            _ if value.is_sign_negative() && !value.is_zero() => Self::new(Payer::Customer, Evidence::Stated),
            Some(Topic::DiscountRate) => Self::new(Payer::Customer, Evidence::Weak),
            Some(Topic::Limit) => Self::new(Payer::Customer, Evidence::None),
            Some(Topic::Either) => Self::new(Payer::Customer, Evidence::Mixed),
            Some(Topic::Charge)
                if captions(text, unit, at)
                    .first()
                    .is_some_and(|caption| caption.topic.is_benefit() && caption.introduces) =>
            {
                Self::new(Payer::Customer, Evidence::Mixed)
            }
            Some(Topic::Charge) => Self::new(Payer::Customer, stated),
            // A percentage in a sentence that names no price is more often a standard than a rate.
            None if is_percent && own.table.is_none() && own.words().len() > MAX_ITEM_TOKENS => {
                Self::new(Payer::Customer, Evidence::None)
            }
            _ => Self::from_above(text, unit, at, &words, is_percent),
        }
    }

    fn from_above(text: &Text, unit: usize, at: usize, words: &OwnWords, is_percent: bool) -> Self {
        let captions = captions(text, unit, at);
        let own = &text.units[unit];
        let (near, place) = words_near(own, at);
        // What a sentence does with an amount depends on its verb, and few verbs are known.
        let is_sentence = own.table.is_none() && own.slot.text().ends_with('.') && words.topic.is_none();
        let is_unread = is_sentence && !near.states_price(place);
        let implied = if words.has_contrary || is_unread || is_followed_by_benefit(text, unit) {
            Evidence::Weak
        } else {
            Evidence::Implied
        };

        match captions.iter().find(|caption| caption.topic != Topic::Price) {
            Some(Caption { topic: Topic::Charge, .. }) => Self::new(Payer::Customer, implied),
            Some(Caption { topic: Topic::Either, .. }) => Self::new(Payer::Customer, Evidence::Weak),
            // A table of dollar prices under "Volume discounts" still holds prices.
            Some(Caption { topic, introduces }) => {
                match *topic == Topic::Credit || is_percent || (*introduces && words.topic.is_none()) {
                    true if *introduces || is_percent => Self::new(Payer::Company, Evidence::Implied),
                    true => Self::new(Payer::Company, Evidence::Mixed),
                    false => Self::new(Payer::Customer, Evidence::Weak),
                }
            }
            None if words.topic.is_some() || (!is_percent && !captions.is_empty()) => {
                Self::new(Payer::Customer, implied)
            }
            None if is_percent => Self::new(Payer::Customer, Evidence::None),
            None if (is_sentence && near.get(place.wrapping_sub(1)) == "for")
                || !basis::of_rate(text, unit, at).is_empty() =>
            {
                Self::new(Payer::Customer, implied)
            }
            None => Self::new(Payer::Customer, Evidence::Weak),
        }
    }
}

/// The words of the rate's cell or paragraph that are near it, and its place among them.
fn words_near<'a>(unit: &Unit<'a>, at: usize) -> (Words<'a>, usize) {
    let token = &unit.tokens[at];
    let is_near = |other: &usize| unit.tokens[*other].cell() == token.cell() && other.abs_diff(at) <= REACH;
    let start = (unit.label..at).rev().take_while(is_near).last().unwrap_or(at);
    let end = (at..unit.tokens.len()).take_while(is_near).last().unwrap_or(at) + 1;
    (Words::of(&unit.tokens[start..end], &unit.passage(token).text), at - start)
}

fn of_sentence(unit: &Unit, at: usize) -> OwnWords {
    let (words, at) = words_near(unit, at);
    let sentence = words.sentence_around(at);
    let Some(naming) = words.naming(at).filter(|naming| unit.table.is_none() || naming.topic != Topic::Price) else {
        let is_limit = sentence.into_iter().any(|at| words.keyword(at) == Some(Topic::Limit));
        return OwnWords { topic: is_limit.then_some(Topic::Limit), has_contrary: false };
    };

    let others = || sentence.clone().filter_map(|at| words.keyword(at));
    match naming.topic {
        // "at the rate of 4%, credited to the customer"
        Topic::Price | Topic::Either if others().any(Topic::is_benefit) => {
            OwnWords { topic: Some(Topic::Credit), has_contrary: true }
        }
        Topic::Either
            if others().any(|topic| topic == Topic::Charge)
                && words.all().any(|at| matches!(words.get(at), "late" | "unpaid" | "overdue" | "delinquent")) =>
        {
            OwnWords { topic: Some(Topic::Charge), has_contrary: false }
        }
        Topic::Price if others().any(|topic| topic == Topic::Either) => {
            OwnWords { topic: Some(Topic::Either), has_contrary: true }
        }
        Topic::Credit | Topic::Discount => {
            let has_charge =
                !naming.is_direct && words.topic(sentence.start..at, |topic| topic == Topic::Charge).is_some();
            OwnWords { topic: Some(naming.topic), has_contrary: has_charge && words.get(at.wrapping_sub(1)) != "by" }
        }
        topic => OwnWords {
            topic: Some(topic),
            has_contrary: (naming.is_aside && !words.states_price(at))
                || (!naming.is_direct && words.hints_at_benefit(sentence)),
        },
    }
}

/// A credit in either title wins: "Senior discount" under "Charge", or "Meter charge" under "Discount".
fn of_row_and_column(text: &Text, unit: &Unit, at: usize) -> OwnWords {
    let Some(table) = unit.table else { return OwnWords { topic: None, has_contrary: false } };
    let cell = unit.tokens[at].cell();
    let names = unit.lead.iter().copied().chain(&unit.slot.cells()[..cell]).map(|cell| cell.text.as_str());
    let titles: Vec<Words> = names.chain([text.tables[table].titles[cell].as_str()]).map(Words::of_title).collect();

    let topics: Vec<Topic> = titles.iter().filter_map(title_topic).collect();
    let ranking = [Topic::Credit, Topic::Discount, Topic::DiscountRate, Topic::Charge, Topic::Either, Topic::Price];
    let topic = ranking.into_iter().find(|topic| topics.contains(topic));

    let is_beside_benefit =
        |title: &Words| title.main_topic(is_priced) != Some(Topic::Charge) && title.hints_at_benefit(title.all());
    OwnWords {
        topic,
        has_contrary: matches!(topic, Some(Topic::Charge | Topic::Price)) && titles.iter().any(is_beside_benefit),
    }
}

fn title_topic(title: &Words) -> Option<Topic> {
    title
        .main_topic(is_priced)
        .map(|topic| if topic.is_benefit() && title.benefit_only_describes() { Topic::Either } else { topic })
}

/// Something that a rate stands under, and that speaks of money.
struct Caption {
    topic: Topic,
    /// It is a group's row, a title, or a line that ends in a colon, and so is about this very rate.
    introduces: bool,
}

/// From the nearest outward.
fn captions(text: &Text, unit: usize, at: usize) -> Vec<Caption> {
    let own = &text.units[unit];
    let caption = |words: Words, introduces: bool| Some(Caption { topic: words.main_topic(is_priced)?, introduces });
    let of_unit =
        |above: &Unit, introduces: bool| caption(Words::of_title(last_sentence(&above.slot.text())), introduces);

    let (words, at) = words_near(own, at);
    let earlier_sentences = words.topic(0..words.sentence_around(at).start, is_priced);
    let mut captions = Vec::from_iter(earlier_sentences.map(|topic| Caption { topic, introduces: false }));

    let (groups, headings): (Vec<&Unit>, Vec<&Unit>) = text.ancestors(unit).partition(|above| above.table.is_some());
    captions.extend(groups.into_iter().filter_map(|group| of_unit(group, true)));
    captions.extend(own.table.and_then(|table| caption(Words::of_title(&text.tables[table].titles[0]), true)));

    let lead_in = text.lead_in(unit).filter(|above| own.table.is_some() || above.slot.text().ends_with(':'));
    captions.extend(
        lead_in.and_then(|above| {
            of_unit(above, above.slot.text().ends_with(':') || above.words().len() <= MAX_ITEM_TOKENS)
        }),
    );
    captions.extend(headings.into_iter().filter_map(|heading| of_unit(heading, false)));
    captions
}

fn last_sentence(text: &str) -> &str {
    text.rsplit(". ").next().unwrap_or(text)
}

/// "These amounts are taken off the bill", straight after a table.
fn is_followed_by_benefit(text: &Text, unit: usize) -> bool {
    let table = text.units[unit].table;
    let note = text.units[unit..]
        .iter()
        .take(REACH)
        .find(|below| below.table != table)
        .filter(|below| table.is_some() && !below.has_rates);
    note.is_some_and(|note| {
        let words = note.slot.text();
        let words = Words::of_title(&words);
        matches!(words.get(0), "these" | "this" | "each" | "amounts" | "all")
            && words.main_topic(is_priced).is_some_and(Topic::is_benefit)
    })
}
