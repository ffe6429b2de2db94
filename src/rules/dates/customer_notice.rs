use crate::{
    error::Step,
    rules::{Context, Relief, Report, Rule},
};

pub static RULE: Rule = Rule {
    name: "customer-notice",
    what: "Customers must be told of a change, and the filing does not show that they are told in time.",
    why: "Some changes need notice to customers as well as to the commission.",
    fix: "Send the customer notice from the packet, and give the day as `customers_notified:`.",
    step: Some(Step::Build),
    wrong: "# Customers need 30 days\neffective: 2027-04-01\ncustomers_notified: 2027-03-20",
    right: "effective: 2027-04-01\ncustomers_notified: 2027-03-01",
    relief: Relief::Waiver,
    sources: |profile| super::periods(&profile.customer_notice),
    check,
};

fn check(context: &Context, report: &mut Report) {
    // A first tariff has no customers yet.
    for open in context.drafts().filter(|open| !context.tariff.is_first(open.filing)) {
        let Some(period) = context.profile.longest(&context.profile.customer_notice, &open.kinds, &open.settings)
        else {
            continue;
        };
        let (filing, last) = (open.filing, open.filing.effective.minus(period.days));
        // The order leaves no time for it. Whether customers are to be told all the same is for the order to say.
        if filing.is_timed_by_order() && last < filing.issued {
            if filing.customers_notified.is_none() {
                let message =
                    format!("The order for {} leaves no time for the usual notice to customers.", filing.number);
                let finding = report.warning(filing.origin.at("customers_notified"), message).in_filing(filing);
                finding.remedy("Tell them as the order directs, and give the day.").then(Step::TellCustomers);
                finding.cite(&period.source);
            }
            continue;
        }

        let message = match filing.customers_notified {
            Some(day) if day <= last => continue,
            Some(day) => format!("Customers are told of {} on {day}, but must be told by {last}.", filing.number),
            None => {
                format!("Customers must be told of {} by {last}, and it does not say when they are.", filing.number)
            }
        };
        report
            .error(filing.origin.at("customers_notified"), message)
            .remedy("Send them the customer notice from the packet.")
            .then(Step::TellCustomers)
            .cite(&period.source)
            .in_filing(filing);
    }
}
