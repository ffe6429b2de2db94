use crate::{
    model::amount::{Amount, figure_len},
    rules::{Context, Relief, Report, Rule, Severity, no_sources},
};

pub static RULE: Rule = Rule {
    name: "malformed-amount",
    what: "An amount cannot be read as one number.",
    why: "No one can be billed $.79.79 or $1,20.00, and a change to it cannot be called an increase or a reduction.",
    fix: "Retype the amount.",
    step: None,
    wrong: "The fee is $1,20.00.",
    right: "The fee is $1,200.00.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    context.each_page(report, |book, page, report| {
        for (at, slot) in page.slots.iter().enumerate() {
            for (column, cell) in slot.cells().iter().enumerate().filter(|(_, cell)| cell.text.contains(['$', '%'])) {
                for amount in malformed(&cell.unraised()) {
                    // A converter may cut a column through the middle of a figure.
                    let cut = cell.text.ends_with(amount)
                        && slot
                            .cells()
                            .get(column + 1)
                            .is_some_and(|next| next.text.starts_with(|c: char| c.is_ascii_digit()));
                    let severity =
                        if book.extracted && !cut { Severity::Warning } else { book.unless_damage(Severity::Error) };
                    report.add(severity, page.place(at), format!("{amount} is not an amount."));
                }
            }
        }
    });
}

fn malformed(text: &str) -> Vec<&str> {
    let money = text.match_indices('$').filter_map(|(at, _)| {
        let digits = text[at + 1..].strip_prefix(' ').unwrap_or(&text[at + 1..]);
        let (figure, rest) = digits.split_at(figure_len(digits));
        let word =
            rest.split(|c: char| !c.is_alphanumeric() && !"$¢.".contains(c)).next().unwrap_or("").trim_end_matches('.');
        let doubled =
            |point: &str| word.strip_prefix(point).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
        // A letter O or l among the digits, or two signs of what it counts.
        let mistyped = !word.is_empty()
            && word.chars().all(|c| "Ool.¢".contains(c) || c.is_ascii_digit())
            && word.contains(['O', 'o', 'l', '¢']);
        let faulty = doubled("..")
            || if figure.is_empty() {
                doubled("$") || (mistyped && word.contains(|c: char| c.is_ascii_digit()))
            } else {
                mistyped || Amount::at_start(figure).is_none()
            };
        faulty.then(|| &text[at..text.len() - rest.len() + word.len()])
    });
    let percents = text.match_indices('%').filter_map(|(at, _)| {
        let start = text[..at].trim_end_matches(|c: char| c.is_ascii_digit() || c == '.').len();
        (text[start..at].trim_start_matches('.').matches('.').count() > 1).then(|| &text[start..=at])
    });
    money.chain(percents).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_cannot_be_read_is_malformed() {
        for amount in ["$.79.79", "$1,20.00", "$5.0O", "$1.000,00", "$5..00", "$$5", "$.05¢", "1.5.0%"] {
            assert_eq!(malformed(&format!("It is {amount}, monthly.")), [amount]);
        }
        assert_eq!(malformed("$5. $.10, $1,200.00/mo, $ 3, $/kWh, $(0.5), $2M, $5or, $7... 7.5%, ...5%"), [""; 0]);
    }
}
