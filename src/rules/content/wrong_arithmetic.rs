use crate::{
    model::sentences::wrong_sums,
    rules::{Context, Relief, Report, Rule, Severity, no_sources},
};

pub static RULE: Rule = Rule {
    name: "wrong-arithmetic",
    what: "A worked example does not add up.",
    why: "When a rate changes, the example that uses it is often only half brought up to date.",
    fix: "Work the example again.",
    step: None,
    wrong: "$55.00 x 40% = $24.00",
    right: "$55.00 x 40% = $22.00",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    context.each_page(report, |book, page, report| {
        if !page.revision.text.contains('=') {
            return;
        }

        for (at, slot) in page.slots.iter().enumerate() {
            let text = slot.cells().iter().map(|cell| cell.unraised()).collect::<Vec<_>>().join(" ");
            let label = slot.paragraph().map_or("", |paragraph| paragraph.split_label().0);
            for slip in wrong_sums(text.strip_prefix(label).unwrap_or(&text)) {
                let severity = if book.extracted { Severity::Warning } else { Severity::Error };
                report.add(
                    severity,
                    page.place(at),
                    format!("The example gives {}, but its figures come to {}.", slip.stated, slip.worked),
                );
            }
        }
    });
}
