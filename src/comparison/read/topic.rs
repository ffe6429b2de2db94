//! What a phrase is about: a charge, a credit, a volume or a count.

use super::{Class, Token};
use std::{borrow::Cow, ops::Range};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    /// The customer pays it.
    Charge,
    /// A "rate" or a "price", which either side may pay.
    Price,
    /// The customer receives it.
    Credit,
    Discount,
    /// "Discount rate": the size of a discount if in percent, a price if in dollars.
    DiscountRate,
    /// "Incentive rate" or "interest", which is as often one as the other.
    Either,
    /// What is billed or spent; an amount of it marks a band.
    Volume,
    /// Something counted or referred to.
    Count,
    /// A sum that is never on a bill, such as a limit of liability.
    Limit,
}

impl Topic {
    pub fn is_benefit(self) -> bool {
        matches!(self, Self::Credit | Self::Discount)
    }
}

pub fn is_priced(topic: Topic) -> bool {
    !matches!(topic, Topic::Volume | Topic::Count | Topic::Limit)
}

fn is_in(word: &str, list: &str) -> bool {
    list.split_ascii_whitespace().any(|known| known == word)
}

/// What a word means alone.
fn plain_topic(word: &str) -> Option<Topic> {
    Some(match word {
        "charge" | "charges" | "charged" | "fee" | "fees" | "cost" | "costs" | "pay" | "pays" | "surcharge"
        | "surcharges" | "deposit" | "penalty" | "tax" | "mrc" | "nrc" | "billed" | "assessed" | "rent" | "rental"
        | "toll" | "tolls" | "fare" | "dues" | "premium" | "retained" | "retainage" | "retention" | "shrinkage"
        | "adder" | "markup" | "owes" | "keeps" | "retains" => Topic::Charge,
        "rate" | "rates" | "price" | "prices" | "priced" | "cents" | "$" | "¢" | "adjustment" => Topic::Price,
        "credit" | "credits" | "credited" | "rebate" | "rebates" | "refund" | "refunds" | "refunded" | "allowance"
        | "bonus" | "incentive" | "incentives" | "deducted" | "subsidy" | "reimburse" | "reimburses" | "reimbursed"
        | "reimbursement" | "compensation" | "compensated" | "buyback" | "payout" | "reward" | "stipend"
        | "surcredit" | "cashback" | "abatement" => Topic::Credit,
        "discount" | "discounts" | "reduction" | "savings" | "save" | "saves" | "deduction" | "subtracted"
        | "subtract" | "concession" => Topic::Discount,
        "interest" | "lifeline" | "export" | "exported" | "exports" | "avoided" | "waiver" | "benefit" | "grant"
        | "offset" | "relief" | "back" => Topic::Either,
        "usage" | "billing" | "billings" | "bills" | "spend" | "spends" | "spending" | "revenue" | "revenues"
        | "commitment" | "volume" | "balance" | "balances" | "purchases" | "tier" | "level" => Topic::Volume,
        "minutes" | "miles" | "mileage" | "lines" | "days" | "months" | "years" | "seconds" | "quantity"
        | "section" | "sheet" | "page" | "paragraph" | "reference" | "speed" | "factor" | "mbps" => Topic::Count,
        "insurance" | "liability" | "liable" | "damages" | "coverage" | "indemnity" => Topic::Limit,
        _ => return None,
    })
}

pub fn is_benefit_word(word: &str) -> bool {
    plain_topic(&small(word)).is_some_and(Topic::is_benefit)
}

fn small(word: &str) -> Cow<'_, str> {
    if word.contains(char::is_uppercase) { word.to_lowercase().into() } else { word.into() }
}

/// A passage's words in small letters, with figures as "0".
pub struct Words<'a>(Vec<Cow<'a, str>>);

/// The keyword that names a rate in its sentence.
pub struct Naming {
    pub topic: Topic,
    /// It stands right by the amount, as in "a credit of $6" or "a $6 credit".
    pub is_direct: bool,
    /// It only follows a preposition, as in "2% comes out of the energy charge".
    pub is_aside: bool,
}

impl<'a> Words<'a> {
    pub fn of(tokens: &[Token], text: &'a str) -> Self {
        let word = |token: &Token| match token.class {
            Class::Figure | Class::Rate => "0".into(),
            _ => small(&text[token.range()]),
        };
        Self(tokens.iter().map(word).collect())
    }

    pub fn of_title(text: &'a str) -> Self {
        let words = text.split_inclusive(|c: char| !c.is_alphanumeric()).flat_map(|piece| {
            let (word, sign) = piece.split_at(piece.trim_end_matches(|c: char| !c.is_alphanumeric()).len());
            [word, if ["$", "¢", "-", "(", ")", ","].contains(&sign) { sign } else { "" }]
        });
        Self(words.filter(|word| !word.is_empty()).map(small).collect())
    }

    pub fn get(&self, at: usize) -> &str {
        self.0.get(at).map_or("", |word| word)
    }

    pub fn all(&self) -> Range<usize> {
        0..self.0.len()
    }

    pub fn keyword(&self, at: usize) -> Option<Topic> {
        /// A credit card is no credit, and a rate group no rate.
        const NAMED_THINGS: &str = "card cards check limit rating history plan plans package service program group band \
                                    period class code zone center peak net hook premises";
        let topic = self.among_neighbours(at).or_else(|| plain_topic(self.get(at)))?;
        if is_in(self.get(at + 1), NAMED_THINGS) {
            return None;
        }
        Some(if topic.is_benefit() && self.is_yardstick(at) { Topic::Charge } else { topic })
    }

    /// In a title such as "Discount recovery", the last noun says what the rate is.
    pub fn benefit_only_describes(&self) -> bool {
        const SIZES: &str =
            "amount amounts percent percentage level value rate rates price schedule table applied allowed";
        let is_noun = |word: &str| {
            word.starts_with(char::is_alphabetic)
                && !is_preposition(word)
                && !is_link(word)
                && !is_in(word, SIZES)
                && !is_in(word, "by at each")
        };
        let last = self.all().rfind(|&at| self.keyword(at).is_some_and(Topic::is_benefit));
        last.is_some_and(|at| plain_topic(self.get(at)).is_some() && is_noun(self.get(at + 1)))
    }

    /// "Local calls are $0.25" or "a meter is tested for $45": the amount is what the subject costs.
    pub fn states_price(&self, at: usize) -> bool {
        let before = self.get(at.wrapping_sub(1));
        is_in(before, "is are be :")
            || (is_in(before, "for at") && !is_in(self.get(at.wrapping_sub(2)), "eligible qualify qualifies"))
    }

    /// What a word means with those around it, where that differs from what it means alone.
    fn among_neighbours(&self, at: usize) -> Option<Topic> {
        let (before, after) = (self.get(at.wrapping_sub(1)), self.get(at + 1));
        Some(match (self.get(at), before) {
            ("rate" | "rates", "discount") => Topic::DiscountRate,
            ("rate" | "rates" | "price", "credit" | "buyback" | "back" | "export" | "compensation" | "rebate") => {
                Topic::Credit
            }
            ("rate" | "rates" | "price" | "cost", "incentive" | "purchase" | "interest" | "avoided") => Topic::Either,
            ("allowance", "loss") | ("bill" | "bills" | "billing", "minimum") => Topic::Charge,
            ("support" | "assistance", "lifeline" | "federal" | "state" | "income" | "energy" | "bill") => {
                Topic::Credit
            }
            ("off", _) if after != "-" && !is_in(before, "shut cut turned turn - drop") => Topic::Discount,
            ("reduced" | "discounted" | "lowered" | "decreased", _) if after == "by" => Topic::Discount,
            (
                "pay" | "pays" | "buy" | "buys" | "purchase" | "purchases" | "contribute" | "contributes" | "give"
                | "gives",
                _,
            ) if self.is_done_by_company(at) => Topic::Credit,
            ("bill" | "bills", _) if self.is_done_by_company(at) => Topic::Charge,
            ("minus" | "negative" | "less", _) if after == "0" => Topic::Discount,
            // "$2 less than the standard rate", but not "5% less than $10".
            ("less" | "lower", "0") if after != "than" || self.get(at + 2) != "0" => Topic::Discount,
            ("paid" | "payable" | "payment" | "payments" | "purchased", _) if self.goes_to_customer(at) => {
                Topic::Credit
            }
            ("earn" | "earns" | "receive" | "receives", _) if after == "0" || self.get(at + 2) == "interest" => {
                Topic::Credit
            }
            _ => return None,
        })
    }

    /// "The Company will pay"
    fn is_done_by_company(&self, verb: usize) -> bool {
        let mut before = (0..verb).rev().map(|at| self.get(at));
        before.find(|word| !is_in(word, "will shall may must also then to agrees")).is_some_and(is_company)
    }

    /// "paid to the customer", "paid by the Company", "the customer is paid"
    fn goes_to_customer(&self, verb: usize) -> bool {
        let party = self.get(verb + if is_in(self.get(verb + 2), "the a each") { 3 } else { 2 });
        let is_customer = |word: &str| {
            is_in(word.trim_end_matches('s'), "customer subscriber participant member seller producer generator")
        };
        match self.get(verb + 1) {
            "to" | "from" => is_customer(party) && (self.get(verb + 1) == "from") == (self.get(verb) == "purchased"),
            "by" => is_company(party),
            _ => {
                self.get(verb) == "paid"
                    && (0..verb)
                        .rev()
                        .map(|at| self.get(at))
                        .find(|word| !is_in(word, "is are be will shall"))
                        .is_some_and(is_customer)
            }
        }
    }

    /// "Over the allowance" and "without the paperless discount" name a price, by what it is not.
    fn is_yardstick(&self, at: usize) -> bool {
        const RELATIONS: &str =
            "with without before after above over beyond excess exceeding exceed exceeds outside net";
        let is_modifier = |word: &&str| {
            word.starts_with(char::is_alphabetic)
                && !is_in(word, "the a an any day days month months year years")
                && !is_link(word)
                && !is_preposition(word)
                && !is_in(word, RELATIONS)
        };

        let mut before = (0..at).rev().map(|at| self.get(at)).peekable();
        for _ in 0..2 {
            before.next_if(is_modifier);
        }
        before.next_if(|word| is_in(word, "the a an any"));
        before.next_if_eq(&"of");
        before.next().is_some_and(|word| is_in(word, RELATIONS)) && !is_in(self.get(at + 1), "of 0")
    }

    /// The main keyword. In "the credit against the monthly charge", the charge is only mentioned.
    pub fn topic(&self, range: Range<usize>, wanted: fn(Topic) -> bool) -> Option<Topic> {
        let [main, mentioned] = self.main_and_mentioned(range, wanted);
        main.or(mentioned)
    }

    fn main_and_mentioned(&self, range: Range<usize>, wanted: fn(Topic) -> bool) -> [Option<Topic>; 2] {
        let (mut main, mut mentioned, mut is_aside) = (None, None, false);
        for at in range {
            let held: &mut Option<Topic> = if is_aside { &mut mentioned } else { &mut main };
            if let Some(found) = self.keyword(at).filter(|topic| wanted(*topic)) {
                // A "rate" or a dollar sign adds nothing to a word that has said who pays.
                let says_less = matches!(found, Topic::Price | Topic::Either)
                    && held.is_some_and(|held| is_priced(held) && held != Topic::Price);
                *held = if says_less { *held } else { Some(found) };
            }

            let word = self.get(at);
            is_aside = is_preposition(word)
                || (is_aside && !is_in(word, "is are will shall be receive receives get gets earn , ) and"));
        }
        [main, mentioned]
    }

    pub fn main_topic(&self, wanted: fn(Topic) -> bool) -> Option<Topic> {
        self.topic(self.all(), wanted)
    }

    /// Whether any word in `range` speaks of something that a customer may receive.
    pub fn hints_at_benefit(&self, range: Range<usize>) -> bool {
        range.filter_map(|at| self.keyword(at)).any(|topic| topic.is_benefit() || topic == Topic::Either)
    }

    pub fn sentence_around(&self, at: usize) -> Range<usize> {
        let is_stop = |at: &usize| is_in(self.get(*at), ". ;");
        (0..at).rfind(is_stop).map_or(0, |stop| stop + 1)..(at..self.0.len()).find(is_stop).unwrap_or(self.0.len())
    }

    /// What the words of its own sentence call the rate at `at`.
    pub fn naming(&self, at: usize) -> Option<Naming> {
        if let Some(topic) = self.linked_before(at).or_else(|| self.named_after(at)) {
            return Some(Naming { topic, is_direct: true, is_aside: false });
        }

        // "$5.00 will be credited"
        let sentence = self.sentence_around(at);
        let clause_end = (at..sentence.end).find(|&next| self.get(next) == ",").unwrap_or(sentence.end);
        let [main_before, aside_before] = self.main_and_mentioned(sentence.start..at, is_priced);
        let [main_after, aside_after] = self.main_and_mentioned(at..clause_end, is_priced);
        let topic = main_before.or(aside_before).or(main_after).or(aside_after)?;
        Some(Naming { topic, is_direct: false, is_aside: main_before.or(aside_before).or(main_after).is_none() })
    }

    /// "a credit of up to $6.00"
    fn linked_before(&self, at: usize) -> Option<Topic> {
        if let Some(sign) =
            [at.wrapping_sub(1), at + 1].into_iter().find(|&by| is_in(self.get(by), "minus negative less lower"))
        {
            return self.keyword(sign);
        }
        let noun =
            (0..at).rfind(|&before| !is_in(self.get(before), "of up to equal by")).filter(|before| before + 1 < at)?;
        self.keyword(noun).filter(|topic| is_priced(*topic))
    }

    /// "a $6.00 bill credit", "30% off"
    fn named_after(&self, at: usize) -> Option<Topic> {
        const MAX_WORDS: usize = 3;
        let goes_on = |word: &str| {
            word == "off" || (word.starts_with(char::is_alphabetic) && !is_preposition(word) && !is_link(word))
        };
        let mut named: Vec<usize> = (at + 1..=at + MAX_WORDS).take_while(|&next| goes_on(self.get(next))).collect();
        named.truncate(named.iter().position(|&next| self.get(next) == "off").map_or(MAX_WORDS, |off| off + 1));
        named.iter().rev().find_map(|&next| self.keyword(next).filter(|topic| is_priced(*topic)))
    }
}

fn is_company(word: &str) -> bool {
    is_in(word, "company utility carrier we cooperative district")
}

fn is_preposition(word: &str) -> bool {
    matches!(
        word,
        "against"
            | "on"
            | "off"
            | "to"
            | "for"
            | "of"
            | "from"
            | "with"
            | "without"
            | "after"
            | "before"
            | "in"
            | "toward"
            | "including"
            | "net"
            | "("
    )
}

fn is_link(word: &str) -> bool {
    matches!(word, "per" | "a" | "and" | "or" | "less" | "plus" | "is" | "when" | "if" | "unless" | "but")
}
