//! The command that carries out each step of a remedy.

use crate::{
    error::{Error, Step},
    model::sentences::list,
    rules::{Finding, Rule},
};

/// What a command's placeholders stand for, as far as that is known.
struct Subject {
    sheet: String,
    line: String,
}

impl Subject {
    fn unknown() -> Self {
        Self { sheet: "SHEET".to_owned(), line: "LINE".to_owned() }
    }
}

fn advice(step: Step, Subject { sheet, line }: &Subject) -> String {
    let command = match step {
        Step::Give(names) => {
            let options: Vec<String> = names.iter().map(|name| format!("--{name}")).collect();
            return format!("Use {}.", list(&options, "or"));
        }
        Step::StartWorkspace => return "Name one with -C DIR, or run `tariff init DIR`.".to_owned(),
        Step::Rebase => return "Run `tariff rebase`, or `tariff rebase --keep` to keep the draft's text.".to_owned(),
        Step::BuildOn => "rebase --onto FILING".to_owned(),
        Step::ChooseWinner => return "Or run `tariff rebase --take draft`, or `--take other`.".to_owned(),
        Step::Combine => format!("combine {sheet}"),
        Step::AnswerForm => return "Run `tariff form`, and then `tariff form --answer ITEM=yes`.".to_owned(),
        Step::Settle => format!("settle {sheet} --number N --revision N"),
        Step::ConfirmNames => {
            return "Run `tariff company --confirm`, with --name, --title or --number for any that is wrong."
                .to_owned();
        }
        Step::Frame => "frame".to_owned(),
        Step::NewFiling => "filing new --purpose \"…\"".to_owned(),
        Step::Revise => format!("revise {sheet}"),
        Step::Reserve => return "To leave it empty on purpose, run `tariff revise SHEET --reserve`.".to_owned(),
        Step::TakeBack => format!("revise {sheet} --undo"),
        Step::Derive(kind) => format!("revise {sheet} --derived {kind}"),
        Step::Mark => "mark".to_owned(),
        Step::Answer => format!("answer {sheet} ANSWER --line {line}"),
        Step::Split => format!("split {sheet}"),
        Step::TellCustomers => "filing redate --customers-notified DATE".to_owned(),
        Step::Redate => "filing redate".to_owned(),
        Step::Declare => "declare \"NAME\"".to_owned(),
        Step::Grandfather => "grandfather".to_owned(),
        Step::Withdraw => "withdraw".to_owned(),
        Step::CountImpact => "impact --subscribers FILE".to_owned(),
        Step::Check => "check".to_owned(),
        Step::Build => "build".to_owned(),
        Step::Submit => "filing submit".to_owned(),
        Step::Record => "filing record".to_owned(),
        Step::Renumber => "filing renumber".to_owned(),
        Step::CorrectEvent => "correct event FILING EVENT --reason \"…\"".to_owned(),
        Step::CorrectSubmit => "correct submit FILING --reason \"…\"".to_owned(),
        Step::CorrectText => format!("correct text {sheet} --misread OLD --reads NEW --reason \"…\""),
        Step::ListFilings => "filing list".to_owned(),
        Step::ListSheets => "show".to_owned(),
        Step::ListRevisions => format!("log {sheet}"),
        Step::ListOfferings => "offerings".to_owned(),
        Step::ListRules => "explain".to_owned(),
        Step::ListTemplates => "templates".to_owned(),
    };
    format!("Run `tariff {command}`.")
}

fn joined(remedy: &str, step: Option<Step>, subject: &Subject) -> String {
    step.map_or_else(|| remedy.to_owned(), |step| format!("{remedy} {}", advice(step, subject)))
}

pub fn of_error(error: &Error) -> String {
    joined(&error.remedy, error.step, &Subject::unknown())
}

pub fn of_rule(rule: &Rule) -> String {
    joined(rule.fix, rule.step, &Subject::unknown())
}

/// `finding`, with the command in its remedy.
pub fn worded(finding: &Finding) -> Finding {
    let subject = match &finding.sheet {
        Some(sheet) => Subject { sheet: sheet.to_string(), line: finding.place.line.to_string() },
        None => Subject::unknown(),
    };
    Finding { remedy: joined(&finding.remedy, finding.step, &subject), step: None, ..finding.clone() }
}
