use crate::{
    app::status::{self, NextStep, TariffStatus},
    cli::session::{Reply, Session, listed},
    documents::{
        findings,
        terminal::{BOLD, Screen},
    },
    error::{Result, Step},
    history,
    model::count,
};
use serde::Serialize;

/// Say where things stand, and what to do next
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tariff status")]
pub struct Status {}

#[derive(Serialize)]
struct Statuses {
    tariffs: Vec<WithCommand>,
}

#[derive(Serialize)]
struct WithCommand {
    #[serde(flatten)]
    status: TariffStatus,
    next: String,
}

impl Status {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let overview = status::status(&session.bench)?;
        let mut tariffs = Vec::new();
        for status in overview.tariffs {
            let choice = if overview.has_several { format!("--tariff {} ", status.id) } else { String::new() };
            tariffs.push(WithCommand { next: format!("tariff {choice}{}", command(&status.next)), status });
        }

        let texts: Vec<String> = tariffs.iter().map(|own| described(own, session.screen)).collect();
        session.reply(texts.join("\n"), &Statuses { tariffs })
    }
}

fn command(next: &NextStep) -> String {
    let Some(number) = &next.draft else {
        return match next.step {
            Step::NewFiling => "filing new --purpose \"…\"",
            Step::Combine => "combine",
            _ => "check",
        }
        .to_owned();
    };
    match next.step {
        Step::Revise => format!("revise SHEET --filing {number}"),
        Step::Rebase => format!("rebase --filing {number}"),
        Step::Answer => format!("check {number} --only undecided-change"),
        Step::Redate => format!("filing redate {number}"),
        Step::TellCustomers => format!("filing redate {number} --customers-notified DATE"),
        Step::Mark => format!("mark --filing {number}"),
        Step::AnswerForm => format!("form {number}"),
        Step::Build => format!("build {number}"),
        _ => format!("check {number}"),
    }
}

fn described(WithCommand { status, next }: &WithCommand, screen: Screen) -> String {
    let mut text = format!("{}  {}\n", screen.paint(&status.id, BOLD), status.name);
    text +=
        &format!("  {} in force. {}\n", count(status.sheets_in_force, "sheet"), findings::summary(&status.findings));
    for open in &status.filings {
        let (filing, sheets) = (&open.filing, count(open.sheets, "sheet"));
        let standing = super::filing::standing(filing);
        let caption =
            if filing.takes_effect || filing.status == history::Status::Draft { "effective" } else { "asked for" };
        text += &format!("  {standing}, with {sheets}, {caption} {}: {}\n", filing.effective, filing.purpose);
    }

    text += &listed(&status.crossings);
    if let Some(new) = &status.replaced_by {
        text += &format!("  {} replaced it on {}. Use `--tariff {}`.\n", new.number, new.on, new.tariff);
    }

    if !status.old_name_on.is_empty() {
        let sheets: Vec<String> = status.old_name_on.iter().map(ToString::to_string).collect();
        text += &format!(
            "  These sheets bear an earlier name or address, and `tariff company` drafts them: {}\n",
            sheets.join(", ")
        );
    }

    text += &format!("  Next: `{next}`");
    if let Some(number) = status.next.draft.as_ref().filter(|_| status.next.step == Step::Build) {
        text += &format!(", and on the day you send it `tariff filing submit {number}`");
    }
    text + "\n"
}
