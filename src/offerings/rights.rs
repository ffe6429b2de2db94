//! What a customer may do with an offering on a day, and why.

use super::facts::{self, ESTABLISHED, Fact, Facts, TERM, Value};
use crate::{
    error::{Error, Result, Step},
    model::{
        CustomerEvent, Date, Offering, TermEnd,
        sentences::{Window, list},
    },
};

#[derive(Debug, Clone, Default)]
pub struct Customer {
    /// The day of their agreement; none for someone who is not yet a customer.
    pub since: Option<Date>,
    /// The first day after their current term, where it is known outright.
    pub term_ends: Option<Date>,
    pub facts: Facts,
}

pub struct Permission {
    pub allowed: bool,
    pub reason: String,
}

fn reached(date: Option<Date>, on: Date) -> Option<Date> {
    date.filter(|date| *date <= on)
}

impl Offering {
    /// Its terms for one customer: the whole plan's, and those of each part that covers them.
    pub fn for_customer(&self, facts: &Facts) -> Result<Self> {
        let mut terms = Self { parts: Vec::new(), ..self.clone() };
        for part in &self.parts {
            let covers = Facts::read(&part.covers)?;
            if covers.are_met_by(facts) {
                terms = terms.with(part);
                terms.covers.extend(part.covers.clone());
            } else if covers.allow(facts) {
                terms.parts.push(part.clone());
            }
        }
        Ok(terms)
    }

    /// "Saver (term 5 years)"
    pub fn title(&self) -> String {
        let name = if self.name.is_empty() { &self.id } else { &self.name };
        if self.covers.is_empty() { name.clone() } else { format!("{name} ({})", facts::describe(&self.covers)) }
    }

    fn renews_itself(&self, on: Date) -> bool {
        let ever = self.at_term_end == Some(TermEnd::Renew) || self.no_auto_renewal.is_some();
        ever && reached(self.no_auto_renewal, on).or(reached(self.no_renewal, on)).is_none()
    }

    /// Whether the plan is lost, and not only its term prices, when a term ends on `day`.
    pub fn ends_with_term(&self, day: Date) -> bool {
        let closed = reached(self.closed, day).is_some();
        (closed && self.kept_until.contains(&CustomerEvent::EndOfTerm))
            || (self.at_term_end == Some(TermEnd::Successor) && !self.renews_itself(day))
    }

    fn after_term(&self) -> String {
        match (self.at_term_end, &self.successor) {
            (Some(TermEnd::Successor), Some(successor)) => {
                format!(" At the end of the term the customer moves to {successor}.")
            }
            (Some(TermEnd::MonthToMonth), _) => " At the end of the term, month-to-month rates apply.".to_owned(),
            _ => String::new(),
        }
    }
}

impl Customer {
    /// The first day after the term that runs on `on`, or after the last one before it.
    pub fn term_end(&self, terms: &Offering, on: Date) -> Option<Date> {
        let usual = || facts::term(terms.term.as_deref()?);
        let months = match self.facts.get(TERM).map(|fact| &fact.value) {
            Some(Value::Numbers(months)) => Some(months.clone()),
            _ => usual(),
        };
        let months = months.filter(|months| months.start() == months.end()).map(|months| *months.start());
        let first = self.term_ends.or_else(|| self.since?.plus_months(months?))?;
        let mut ends = (0..1200).map_while(|count: u32| first.plus_months(count.checked_mul(months.unwrap_or(0))?));
        ends.find(|end| {
            *end > on || months.unwrap_or(0) == 0 || !terms.renews_itself(*end) || terms.ends_with_term(*end)
        })
    }

    /// The facts that set their price on `on`. Once a term is over, they are month to month.
    pub fn pricing_facts(&self, terms: &Offering, on: Date) -> Facts {
        let mut facts = self.facts.clone();
        if let Some(since) = self.since {
            facts.set(Fact {
                name: ESTABLISHED.to_owned(),
                value: Value::Days(Window::day(since)),
                text: String::new(),
            });
        }
        let over = terms.at_term_end == Some(TermEnd::MonthToMonth) && reached(self.term_end(terms, on), on).is_some();
        let usual = terms.term.as_deref().filter(|_| facts.get(TERM).is_none() && self.since.is_some());
        if let Some(term) = over.then_some("month-to-month").or(usual).and_then(|term| Fact::read(TERM, term).ok()) {
            facts.set(term);
        }
        facts
    }

    /// Whether they may order `offering`, or as a customer keep it through `event`.
    pub fn may(&self, offering: &Offering, event: Option<CustomerEvent>, on: Date) -> Result<Permission> {
        let terms = offering.for_customer(&self.facts)?;
        let (allowed, mut reason) = self.decide(&terms, event, on)?;
        // The answer may still turn on a fact that was not given.
        for part in terms.parts.iter().filter(|_| allowed) {
            let narrower = Offering { covers: part.covers.clone(), ..terms.clone().with(part) };
            if let Ok((false, exception)) = self.decide(&narrower, event, on) {
                reason += &format!(" But: {exception}");
            }
        }
        Ok(Permission { allowed, reason })
    }

    fn decide(&self, terms: &Offering, event: Option<CustomerEvent>, on: Date) -> Result<(bool, String)> {
        let (name, closed) = (terms.title(), reached(terms.closed, on));
        if let Some(day) = reached(terms.withdrawn, on) {
            return Ok((false, format!("{name} was withdrawn on {day}.")));
        }
        let Some(since) = self.since else {
            return Ok(closed.map_or((true, format!("{name} is open to new customers.")), |day| {
                (false, format!("{name} closed to new customers on {day}."))
            }));
        };
        if since > on {
            return Err(Error::new(
                format!("The customer's agreement of {since} is after {on}."),
                "Check the two dates.",
            )
            .then(Step::Give(&["since", "on"])));
        }
        if let Some(day) = closed.filter(|day| *day <= since) {
            return Ok((false, format!("{name} closed on {day}, so an agreement of {since} is not grandfathered.")));
        }
        let term_end = self.term_end(terms, on);
        if let Some(end) = reached(term_end, on).filter(|end| terms.ends_with_term(*end)) {
            return Ok((
                false,
                format!("{name} was kept only to the end of the term, on {end}.{}", terms.after_term()),
            ));
        }
        let Some(event) = event else { return Ok((true, format!("An existing customer may keep {name}."))) };
        let verb = event.verb();
        let at_end = matches!(event, CustomerEvent::Renew | CustomerEvent::EndOfTerm);
        Ok(match (closed, reached(terms.no_renewal, on)) {
            (_, Some(day)) if event == CustomerEvent::Renew => {
                (false, format!("{name} cannot be renewed from {day}.{}", terms.after_term()))
            }
            _ if at_end && terms.ends_with_term(on) => {
                (false, format!("{name} ends with the customer's term.{}", terms.after_term()))
            }
            (Some(day), _) if terms.kept_until.contains(&event) => {
                (false, format!("{name} closed on {day}, and customers lose it when they {verb}."))
            }
            (Some(_), _) if terms.in_term_only.contains(&event) => match term_end {
                Some(end) if on < end => {
                    (true, format!("Customers of {name} may {verb} during their term, which ends on {end}."))
                }
                Some(end) => {
                    (false, format!("Customers of {name} may {verb} only during their term, which ended on {end}."))
                }
                None => {
                    return Err(Error::new(
                        format!("Customers of {name} may {verb} only during their term."),
                        "Give its length, or its end.",
                    )
                    .then(Step::Give(&["term", "term-ends"])));
                }
            },
            _ => {
                let manual = reached(terms.no_auto_renewal, on)
                    .filter(|_| at_end)
                    .map(|day| format!(" From {day} it does not renew by itself."));
                let after = if event == CustomerEvent::EndOfTerm { terms.after_term() } else { String::new() };
                (true, format!("Customers keep {name} when they {verb}.{}{after}", manual.unwrap_or_default()))
            }
        })
    }
}

/// An offering's status on a day, in words for the public.
pub fn standing(offering: &Offering, on: Date) -> String {
    let own = |terms: &Offering| {
        if let Some(day) = reached(terms.withdrawn, on) {
            return vec![format!("withdrawn on {}", day.long())];
        }
        let words = ["closed to new customers", "closed to renewal", "not renewed automatically", "to be withdrawn"];
        let dated = words.into_iter().zip(terms.dates()).filter_map(|(words, (_, day))| Some((words, day?)));
        dated
            .map(|(words, day)| format!("{words} {} {}", if day <= on { "since" } else { "from" }, day.long()))
            .collect::<Vec<_>>()
    };
    let mut states = own(offering);
    if reached(offering.closed, on).or(reached(offering.withdrawn, on)).is_none() {
        states.insert(0, "open".to_owned());
    }
    let parts = offering.parts.iter().filter(|_| reached(offering.withdrawn, on).is_none());
    states.extend(parts.map(|part| format!("{} {}", facts::describe(&part.covers), list(&own(part), "and"))));
    let all = states.join("; ");
    all[..1].to_uppercase() + &all[1..]
}
