use super::filing::facts;
use crate::{
    cli::session::{Reply, Session},
    documents::{findings, terminal::BOLD},
    error::Result,
    files::{Access, Scope},
    model::{Filing, Tariff, count},
    papers::merged,
    rules::{self, Finding, Severity},
};
use serde_json::json;

/// Say where things stand, and what to do next
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tariff status")]
pub struct Status {}

/// The step that clears the first of a draft's faults, in the order that staff meet them.
fn next_step(filing: &Filing, found: &[Finding]) -> String {
    let number = &filing.number;
    let steps: [(&[&str], String); 6] = [
        (&["empty-filing"], format!("revise SHEET --filing {number}")),
        (&["stale-base", "rejected-text"], format!("rebase --filing {number}")),
        (&["undecided-change"], format!("check {number} --only undecided-change")),
        (&["stale-issue-date", "short-notice"], format!("filing redate {number}")),
        (
            &[
                "missing-symbol",
                "wrong-symbol",
                "stray-symbol",
                "symbol-footnote",
                "reissued-matter",
                "stale-derived-sheet",
            ],
            format!("mark --filing {number}"),
        ),
        (&["compliance-form"], format!("form {number}")),
    ];
    let faults: Vec<&Finding> = found.iter().filter(|finding| finding.severity != Severity::Note).collect();
    match steps.into_iter().find(|(rules, _)| faults.iter().any(|finding| rules.contains(&finding.rule))) {
        Some((_, step)) => step,
        None if findings::number(found, Severity::Error) > 0 => format!("check {number}"),
        None => format!("build {number}"),
    }
}

impl Status {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let workspace = session.workspace(Access::Read)?;
        let ids = workspace.tariffs(session.tariff.as_ref())?;
        let several = workspace.store.tariffs()?.len() > 1;
        let (mut text, mut tariffs) = (String::new(), Vec::new());
        for id in &ids {
            let loaded = workspace.load(id, Scope::Book)?;
            let found = rules::check(&loaded, &workspace.templates, session.today);
            let command =
                |step: &str| if several { format!("tariff --tariff {id} {step}") } else { format!("tariff {step}") };
            let title = loaded
                .tariff
                .as_ref()
                .map_or(String::new(), |tariff| format!("{} {}", tariff.details.number, tariff.details.title));
            let in_force = loaded.tariff.as_ref().map_or(0, |tariff| tariff.in_force(session.today).len());
            text += &format!(
                "{}  {}\n  {} in force. {}\n",
                session.screen.paint(&id.to_string(), BOLD),
                title.trim(),
                count(in_force, "sheet"),
                findings::summary(&found)
            );
            let (mut filings, mut next) = (Vec::new(), None);
            for (tariff, filing) in loaded
                .tariff
                .iter()
                .flat_map(|tariff: &Tariff| tariff.filings.iter().map(move |filing| (tariff, filing)))
            {
                let course = tariff.course(filing);
                let status = course.status(session.today);
                if !filing.is_draft() && !status.is_waiting() {
                    continue;
                }
                let own: Vec<Finding> = found.iter().filter(|finding| finding.concerns(filing)).cloned().collect();
                let (sheets, effective) =
                    (count(tariff.sheets_of(filing).len(), "sheet"), course.from.unwrap_or(filing.effective));
                text += &format!(
                    "  {} is {}{}, with {sheets}, effective {effective}: {}\n",
                    filing.number,
                    if filing.is_draft() { "a " } else { "" },
                    status.words(),
                    filing.purpose
                );
                next = next.or(filing.is_draft().then(|| next_step(filing, &own)));
                filings.push(merged(
                    facts(tariff, filing, session.today),
                    json!({"errors": findings::number(&own, Severity::Error)}),
                ));
            }
            let broken =
                !loaded.problems.is_empty() || (next.is_none() && findings::number(&found, Severity::Error) > 0);
            let next = if broken {
                "check".to_owned()
            } else {
                next.unwrap_or_else(|| "filing new --purpose \"…\"".to_owned())
            };
            let then = next.strip_prefix("build ").map_or(String::new(), |number| {
                format!(", and on the day you send it `tariff filing submit {number}`")
            });
            text += &format!("  Next: `{}`{then}\n\n", command(&next));
            tariffs.push(json!({"id": id.to_string(), "sheets_in_force": in_force, "errors": findings::number(&found, Severity::Error), "filings": filings, "next": command(&next)}));
        }
        session.reply(text.trim_end().to_owned() + "\n", &json!({"tariffs": tariffs}))
    }
}
