use crate::{
    cli::session::{Reply, Session, assignment},
    documents::terminal::{BOLD, DIM},
    error::{Error, Result},
    files::{Scope, edit},
    model::FormAnswer,
    papers::compliance_form::{Assessed, Assessment, Evidence},
    rules,
};
use serde_json::json;

/// Show a draft's compliance form with its evidence, or answer items
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  tariff form\n  tariff form --answer averaged-rates=yes --answer statewide-service=yes"
)]
pub struct Form {
    /// The draft, if there are several
    filing: Option<String>,
    /// Record your answer to an item: yes, no or waiver
    #[arg(long, value_name = "ITEM=ANSWER", value_parser = assignment)]
    answer: Vec<(String, String)>,
}

impl Form {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let mut editing = session.edit(Scope::Book, self.filing.as_deref())?;
        let mut filing = editing.tariff.find_draft(self.filing.as_deref())?;
        let no_form = || Error::new("This commission has no compliance form.", "There is nothing to answer.");
        let form = editing.tariff.profile.form.as_ref().ok_or_else(no_form)?;
        for (id, answer) in &self.answer {
            if form.items.iter().all(|item| item.id != *id) {
                let ids: Vec<&str> = form.items.iter().map(|item| item.id.as_str()).collect();
                return Err(Error::new(
                    format!("The form has no item `{id}`."),
                    format!("Use one of: {}.", ids.join(", ")),
                ));
            }
            let answer: FormAnswer = answer.parse()?;
            filing = edit::with_change(&filing, |yaml| yaml.set_within("form", id, answer.word()))?;
        }
        editing.tariff.put_filing(filing.clone());
        editing.save()?;
        let tariff = &editing.tariff;
        let assessment = Assessment::of(tariff, &filing)?.ok_or_else(no_form)?;
        let mut text = format!("{}, {}\n", session.screen.paint(&assessment.form.title, BOLD), filing.number);
        let mut items = Vec::new();
        for assessed in &assessment.items {
            let faults = rules::form_item_faults(tariff, &filing, assessed);
            let Assessed { item, evidence, .. } = assessed;
            let by = if assessed.response.is_some() { "answered by staff" } else { "checked against the tariff" };
            let answer = assessed.answer().map_or("not answered".to_owned(), |answer| format!("{answer}, {by}"));
            let heading = format!("{} {}: {answer}", if faults.is_empty() { "ok  " } else { "FAIL" }, item.id);
            text += &format!(
                "\n{}\n     {} {}\n",
                session.screen.paint(&heading, BOLD),
                item.statement,
                session.screen.paint(&item.source.citation, DIM)
            );
            text.extend(
                evidence
                    .iter()
                    .take(8)
                    .map(|found| format!("     {}: {}\n", tariff.designation(found.revision), found.what)),
            );
            text.extend(
                faults
                    .iter()
                    .filter(|_| {
                        assessed.answer().is_some() || !assessed.breaches.is_empty() || !assessed.missing.is_empty()
                    })
                    .map(|f| format!("     {} ({})\n", f.message, f.place)),
            );
            let found = |found: &Evidence| json!({"sheet": found.revision.sheet, "revision": found.revision.number, "file": found.place.file, "line": found.place.line, "what": found.what});
            items.push(json!({
                "id": item.id, "statement": item.statement, "citation": item.source.citation, "answer": assessed.answer(),
                "by_staff": assessed.response.is_some(), "passes": faults.is_empty(), "evidence": evidence.iter().map(found).collect::<Vec<_>>(),
            }));
        }
        let passes = items.iter().all(|item| item["passes"] == true);
        Ok(session
            .reply(text, &json!({"filing": filing.number, "items": items}))?
            .when(passes || !self.answer.is_empty()))
    }
}
