use crate::{
    app::form::{self, FillForm, FilledItem},
    cli::session::{Reply, Session, assignment},
    documents::terminal::{BOLD, DIM, Screen},
    error::Result,
};

/// More than this would bury the next item. The JSON has it all.
const MOST_EVIDENCE: usize = 8;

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
        let answers =
            self.answer.iter().map(|(id, answer)| Ok((id.clone(), answer.parse()?))).collect::<Result<_>>()?;
        let form = form::fill(&session.bench, &FillForm { filing: self.filing, answers })?;

        let mut text = format!("{}, {}\n", session.screen.paint(&form.title, BOLD), form.filing);
        text.extend(form.items.iter().map(|item| described(item, session.screen)));
        let passes = form.items.iter().all(|item| item.passes);
        Ok(session.reply(text, &form)?.when(passes || !self.answer.is_empty()))
    }
}

fn described(item: &FilledItem, screen: Screen) -> String {
    let by = if item.by_staff { "answered by staff" } else { "checked against the tariff" };
    let answer = item.answer.map_or("not answered".to_owned(), |answer| format!("{answer}, {by}"));
    let heading = format!("{} {}: {answer}", if item.passes { "ok  " } else { "FAIL" }, item.id);

    let mut text =
        format!("\n{}\n     {} {}\n", screen.paint(&heading, BOLD), item.statement, screen.paint(&item.citation, DIM));
    text.extend(
        item.evidence.iter().take(MOST_EVIDENCE).map(|found| format!("     {}: {}\n", found.designation, found.what)),
    );
    text.extend(item.faults.iter().map(|fault| format!("     {} ({})\n", fault.message, fault.place)));
    text
}
