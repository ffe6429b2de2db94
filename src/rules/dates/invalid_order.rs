use crate::{
    model::Filing,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "invalid-order",
    what: "A filing's order, or its request for short notice, cannot be as it is given.",
    why: "The letter cites them, and an order lifts the notice period. So a slip in either would be sent as a fact.",
    fix: "Give the order or the request again, with its right dates.",
    step: None,
    wrong: "issued: 2027-03-01\norder: {name: Order 27-4, date: 2027-11-20}",
    right: "issued: 2027-03-01\norder: {name: Order 27-4, date: 2026-11-20}",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for filing in context.open.iter().map(|open| open.filing) {
        if let Some((key, fault)) = fault(filing) {
            report.error(filing.origin.at(key), fault).in_filing(filing);
        }
    }
}

/// The key that is at fault, and why.
pub fn fault(filing: &Filing) -> Option<(&'static str, String)> {
    let (number, filed) = (&filing.number, filing.filing_date());
    if let Some(order) = &filing.order {
        if order.name.trim().is_empty() {
            return Some(("order", format!("The order that {number} is made under has no name.")));
        }
        if let Some(date) = order.date.filter(|date| *date > filed) {
            return Some(("order", format!("{} is dated {date}, after {number} is filed on {filed}.", order.name)));
        }
    }

    let asked = filing.short_notice.as_ref()?;
    let fault = if asked.cause.trim().is_empty() {
        "and gives no cause".to_owned()
    } else if asked.effective < filed {
        format!("which is before it is filed on {filed}")
    } else if asked.effective >= filing.effective {
        format!("which is no sooner than the {} that its sheets bear", filing.effective)
    } else {
        return None;
    };
    Some(("short_notice", format!("{number} asks to take effect on {}, {fault}.", asked.effective)))
}
