use crate::{
    comparison::Change,
    error::Step,
    model::{Kind, profile::Legend, sentences::list},
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "undecided-change",
    what: "A change may raise a bill, and the sheet does not show whether it does.",
    why: "An increase that is filed as anything else gets too little notice. Until you answer, the change has no \
          symbol, and the filing needs the notice of an increase.",
    fix: "Type the right symbol beside the change, or answer the question. The answer stays with the sheet.",
    step: Some(Step::Answer),
    wrong: "# It was $9.25\nLifeline: $5.25",
    right: "Lifeline: $5.25 {I}",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for sheet in context.compared() {
        for change in &sheet.diff.changes {
            if let Some(question) = change.question_text() {
                let remedy = remedy(change, &context.profile.symbols);
                report.error(sheet.new.place(change.line), question).remedy(remedy).then(Step::Answer).on(sheet.new);
            }
        }
    }
}

fn remedy(change: &Change, legend: &Legend) -> String {
    let choices: Vec<String> =
        change.choices().iter().map(|choice| format!("`{choice}` ({})", change.reply_of(*choice))).collect();
    format!(
        "Answer {}. If some bill rises, you may instead type {{{}}} beside the change.",
        list(&choices, "or"),
        legend.letter(Kind::Increase),
    )
}
