use crate::{
    comparison::Change,
    model::{Kind, Revision, profile::Legend, sentences::list},
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "undecided-change",
    what: "A change may raise a bill, and the sheet does not show whether it does.",
    why: "An increase that is filed as anything else gets too little notice. Until you answer, the change has no \
          symbol, and the filing needs the notice of an increase.",
    fix: "Type the right symbol beside the change, or run `tariff answer`. The answer stays with the sheet.",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for sheet in context.compared() {
        for change in &sheet.diff.changes {
            if let Some(question) = change.question_text() {
                let remedy = remedy(change, sheet.new, &context.profile.symbols);
                report.error(sheet.new.place(change.line), question).remedy(remedy).on(sheet.new);
            }
        }
    }
}

fn remedy(change: &Change, revision: &Revision, legend: &Legend) -> String {
    let choices: Vec<String> = change.choices().iter().map(|choice| format!("`{choice}`")).collect();
    format!(
        "Run `tariff answer {} ANSWER --line {}`, where ANSWER is {}. If some bill rises, you may instead type {{{}}} beside the change.",
        revision.sheet,
        revision.position.line(change.line),
        list(&choices, "or"),
        legend.letter(Kind::Increase),
    )
}
