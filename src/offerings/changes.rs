//! What a filing does to offerings, for its letter and for the rules.

use super::{Catalogue, Listed, catalogue};
use crate::{
    error::Result,
    model::{
        Date, Digest, Filing, Offering, Revision, Tariff,
        sentences::{first_days, list, mentions},
    },
};
use serde_json::{Value, json};

/// The offerings before and after a filing.
pub struct Transition<'a> {
    pub before: Catalogue<'a>,
    pub after: Catalogue<'a>,
    /// The ids of those on the filing's sheets.
    pub touched: Vec<String>,
}

/// An offering or one part of it, before and after.
pub struct OfferingChange {
    pub old: Option<Offering>,
    pub new: Option<Offering>,
}

impl Tariff {
    pub fn transition<'a>(&'a self, filing: &'a Filing) -> Transition<'a> {
        let sheets = self.sheets_of(filing);
        let both = sheets.iter().copied().chain(sheets.iter().filter_map(|new| self.predecessor(new)));
        let touched: Vec<String> = catalogue(both).into_keys().collect();
        let books = if touched.is_empty() { Default::default() } else { super::sides(self, filing) };
        let [mut before, after] = books.map(catalogue);
        for listed in touched.iter().filter_map(|id| after.get(id)) {
            if !before.contains_key(&listed.offering.id) {
                let printed_on = listed.entries.iter().filter_map(|(new, _)| self.predecessor(new)).collect();
                before.extend(listed.as_printed_on(printed_on).map(|old| (listed.offering.id.clone(), old)));
            }
        }
        Transition { before, after, touched }
    }
}

impl<'a> Listed<'a> {
    /// What earlier revisions said of it before any declared it. After an import every offering is
    /// in that state, and it has customers and prices all the same.
    pub(super) fn as_printed_on(&self, printed_on: Vec<&'a Revision>) -> Option<Self> {
        let text: String = printed_on.iter().map(|old| old.body().unraised_text() + "\n").collect();
        let offering = as_printed(&self.offering, &first_days(&text));
        mentions(&text, &offering.name).then(|| Self { offering, revision: printed_on[0], printed_on, ..self.clone() })
    }
}

/// `terms` with only the dates that are `said`. The conditions of a closing go with its date.
fn as_printed(terms: &Offering, said: &[Date]) -> Offering {
    let stated = |day: Option<Date>| day.filter(|day| said.contains(day));
    let closed = stated(terms.closed);
    let conditions = |events: &Vec<_>| if closed.is_some() { events.clone() } else { Vec::new() };
    Offering {
        closed,
        no_renewal: stated(terms.no_renewal),
        no_auto_renewal: stated(terms.no_auto_renewal),
        withdrawn: stated(terms.withdrawn),
        kept_until: conditions(&terms.kept_until),
        in_term_only: conditions(&terms.in_term_only),
        parts: terms.parts.iter().map(|part| as_printed(part, said)).collect(),
        ..terms.clone()
    }
}

impl<'a> Transition<'a> {
    /// Each change, with the offering that it is about.
    pub fn changes(&self) -> Vec<(&Listed<'a>, OfferingChange)> {
        let of = |id: &String| {
            let (old, new) = (self.before.get(id), self.after.get(id));
            let changes = changes_between(old.map(|old| &old.offering), new.map(|new| &new.offering));
            changes.into_iter().filter_map(move |change| Some((new.or(old)?, change)))
        };
        self.touched.iter().flat_map(of).collect()
    }

    /// A short hash of all that an impact study rests on.
    pub fn basis(&self, tariff: &Tariff, filing: &Filing) -> Result<String> {
        let effective = filing.effective;
        let mut text = effective.to_string() + &super::bill::rates_used(tariff, filing);
        for listed in self.touched.iter().flat_map(|id| [self.before.get(id), self.after.get(id)]).flatten() {
            text += &super::standing(&listed.offering, effective);
            for price in listed.prices(tariff)? {
                text += &format!(
                    "|{} {} {}",
                    price.charge,
                    super::facts::describe(&price.facts.typed()),
                    price.value.normalize()
                );
            }
        }
        Ok(Digest::of_text(&text).to_string()[..16].to_owned())
    }
}

/// The whole offering and each of its parts, where its terms differ.
pub fn changes_between(old: Option<&Offering>, new: Option<&Offering>) -> Vec<OfferingChange> {
    let pieces = |whole: Option<&Offering>| -> Vec<Offering> {
        let named = |whole: &Offering, piece: &Offering| Offering {
            id: whole.id.clone(),
            name: whole.name.clone(),
            ..piece.terms_only()
        };
        whole
            .into_iter()
            .flat_map(|whole| [whole].into_iter().chain(&whole.parts).map(move |piece| named(whole, piece)))
            .collect()
    };
    let (mut olds, mut changes) = (pieces(old), Vec::new());
    for new in pieces(new) {
        let old = olds.iter().position(|old| old.covers == new.covers).map(|at| olds.remove(at));
        changes.push(OfferingChange { old, new: Some(new) });
    }
    changes.extend(
        olds.into_iter()
            .take(if new.is_some() { usize::MAX } else { 1 })
            .map(|old| OfferingChange { old: Some(old), new: None }),
    );
    changes.retain(|change| change.old != change.new);
    changes
}

impl OfferingChange {
    pub fn title(&self) -> String {
        self.new.as_ref().or(self.old.as_ref()).map(Offering::title).unwrap_or_default()
    }

    fn date_pairs(&self) -> impl Iterator<Item = (&'static str, Option<Date>, Option<Date>)> {
        let dates = |terms: &Option<Offering>| terms.clone().unwrap_or_default().dates();
        dates(&self.old).into_iter().zip(dates(&self.new)).map(|((key, old), (_, new))| (key, old, new))
    }

    /// The dates that it sets or brings forward, by key.
    pub fn imposed(&self) -> Vec<(&'static str, Date)> {
        self.date_pairs()
            .filter_map(|(key, old, new)| Some((key, new.filter(|new| old.is_none_or(|old| *new < old))?)))
            .collect()
    }

    /// The dates that it removes or puts off, as they were.
    pub fn lifted(&self) -> Vec<(&'static str, Date)> {
        self.date_pairs()
            .filter_map(|(key, old, new)| Some((key, old.filter(|old| new.is_none_or(|new| new > *old))?)))
            .collect()
    }

    /// What existing customers could do, and now cannot.
    pub fn tightened(&self) -> Vec<String> {
        let (old, Some(new)) = (self.old.clone().unwrap_or_default(), &self.new) else { return Vec::new() };
        let lost = new
            .kept_until
            .iter()
            .filter(|event| !old.kept_until.contains(event))
            .map(|e| format!("lose it when they {}", e.verb()));
        let limited = new
            .in_term_only
            .iter()
            .filter(|event| !old.in_term_only.contains(event) && !old.kept_until.contains(event));
        let dated = self.imposed().into_iter().filter_map(|(key, _)| match key {
            "no_renewal" => Some("cannot renew".to_owned()),
            "no_auto_renewal" => Some("are not renewed automatically".to_owned()),
            _ => None,
        });
        lost.chain(limited.map(|event| format!("may {} only during their term", event.verb()))).chain(dated).collect()
    }

    /// What happens, in words that follow the offering's name.
    pub fn summary(&self) -> String {
        let Some(new) = &self.new else { return "is no longer listed".to_owned() };
        let words = |key| match key {
            "closed" => "closed to new customers",
            "no_renewal" => "closed to renewal",
            "no_auto_renewal" => "no longer renewed automatically",
            _ => "withdrawn",
        };
        let mut parts: Vec<String> =
            self.imposed().into_iter().map(|(key, day)| format!("{} from {}", words(key), day.long())).collect();
        let put_off = |key| new.dates().into_iter().find(|(own, _)| *own == key).and_then(|(_, day)| day);
        parts.extend(self.lifted().into_iter().map(|(key, _)| match put_off(key) {
            Some(day) => format!("{} only from {}", words(key), day.long()),
            None => format!("reopened, and not {}", words(key)),
        }));
        match self.old {
            None if new.covers.is_empty() && parts.is_empty() => "is added".to_owned(),
            _ if parts.is_empty() => "has its conditions changed".to_owned(),
            _ => format!("is {}", list(&parts, "and")),
        }
    }

    /// For templates.
    pub fn facts(&self, catalogue: &Catalogue) -> Value {
        let terms = self.new.clone().unwrap_or_default();
        let verbs = |events: &[crate::model::CustomerEvent]| {
            list(&events.iter().map(|event| event.verb()).collect::<Vec<_>>(), "or")
        };
        let successor =
            terms.successor.as_ref().map(|id| catalogue.get(id).map_or(id.clone(), |listed| listed.offering.title()));
        let mut facts = json!({
            "name": self.title(), "summary": self.summary(), "restricts": !self.imposed().is_empty() || !self.tightened().is_empty(),
            "kept_until": verbs(&terms.kept_until), "in_term_only": verbs(&terms.in_term_only),
            "at_term_end": terms.at_term_end.map_or(json!(""), |end| json!(end)), "successor": successor.unwrap_or_default(),
        });
        terms.dates().into_iter().for_each(|(key, day)| facts[key] = json!(day.map(Date::long).unwrap_or_default()));
        facts
    }
}
