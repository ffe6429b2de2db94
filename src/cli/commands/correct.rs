use super::filing::outcome;
use crate::{
    app::record::{self, CorrectEvent, CorrectSubmit, EventChange, TextCorrection},
    cli::session::{Reply, Session, listed},
    error::Result,
    history::Status,
    model::{Date, EventKind, RevisionNumber, SheetNumber, sentences::list},
};

/// Put a slip in the record right, by a new entry with a reason
#[derive(clap::Subcommand)]
#[command(after_help = "Example:\n  tariff correct event TX-7 withdrawn --reason \"It was TX-6 that we withdrew.\"")]
pub enum Correct {
    Event(WrongEvent),
    Submit(MistakenSubmit),
    Text(MisreadText),
}

impl Correct {
    pub fn run(self, session: &Session) -> Result<Reply> {
        match self {
            Self::Event(command) => command.run(session),
            Self::Submit(command) => command.run(session),
            Self::Text(command) => command.run(session),
        }
    }
}

/// Strike out a wrong event, or give what it should have said
#[derive(clap::Args)]
#[command(after_help = "\
With only a reason, the event is struck out.

Examples:
  tariff correct event TX-7 withdrawn --reason \"It was TX-6 that we withdrew.\"
  tariff correct event TX-7 suspended --effective 2027-07-01 --reason \"The order says July.\"")]
pub struct WrongEvent {
    /// The filing's number
    filing: String,
    /// The event as it is recorded
    event: EventKind,
    /// The date that it is recorded with [default: the last event of this kind]
    #[arg(long, value_name = "DATE")]
    of: Option<Date>,
    /// What was wrong. Reviewers see it
    #[arg(long, value_name = "TEXT")]
    reason: String,
    /// What really happened
    #[arg(long = "as", value_name = "EVENT")]
    really: Option<EventKind>,
    /// When it really happened
    #[arg(long, value_name = "DATE")]
    date: Option<Date>,
    /// The effective date that it really set
    #[arg(long, value_name = "DATE")]
    effective: Option<Date>,
    /// It set no effective date
    #[arg(long, conflicts_with = "effective")]
    no_effective: bool,
    /// The right order, resolution or letter
    #[arg(long)]
    reference: Option<String>,
    /// The sheets or ranges that it really touched
    #[arg(long, value_delimiter = ',', num_args = 1.., value_name = "LIST")]
    sheets: Vec<String>,
    /// Correct it even though that changes what is or was in force
    #[arg(long)]
    yes: bool,
}

impl WrongEvent {
    fn run(self, session: &Session) -> Result<Reply> {
        let Self { filing, event, of, reason, really, date, effective, no_effective, reference, sheets, yes } = self;
        let change = EventChange { event: really, date, effective, drops_effective: no_effective, reference };
        let request = CorrectEvent { filing, event, of, change, sheets, reason, is_confirmed: yes };

        let recorded = record::correct_event(&session.bench, &request)?;
        session.reply(format!("Corrected. {}", outcome(&recorded)), &recorded)
    }
}

/// Make a filing that was submitted by mistake a draft again
#[derive(clap::Args)]
#[command(after_help = "\
This is for a filing that the commission did not get. One that it has must be withdrawn.

Example:
  tariff correct submit TX-7 --reason \"The packet has not been sent yet.\"")]
pub struct MistakenSubmit {
    /// The filing's number
    filing: String,
    /// What was wrong. Reviewers see it
    #[arg(long, value_name = "TEXT")]
    reason: String,
    /// Correct it even though that changes what is or was in force
    #[arg(long)]
    yes: bool,
}

impl MistakenSubmit {
    fn run(self, session: &Session) -> Result<Reply> {
        let request = CorrectSubmit { filing: self.filing, reason: self.reason, is_confirmed: self.yes };
        let recorded = record::correct_submit(&session.bench, &request)?;

        let kept = match recorded.filing.status {
            Status::Draft => "Its folder keeps a copy of what was sealed.",
            _ => "A later filing rests on it, so it stays sealed and never governs. Make its changes in a new filing.",
        };
        session.reply(format!("Corrected. {}{kept}\n", outcome(&recorded)), &recorded)
    }
}

/// Correct a figure or a word that the import misread
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  tariff correct text 138 --misread '$4.95' --reads '$49.95' --reason \"The scan lost a digit.\""
)]
pub struct MisreadText {
    /// The sheet's number
    sheet: SheetNumber,
    /// Its revision [default: the last that was imported]
    #[arg(long)]
    revision: Option<u16>,
    /// The words as the import has them. They must stand once on the sheet
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    misread: String,
    /// The words as the page on file has them
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    reads: String,
    /// What was wrong. Reviewers see it
    #[arg(long, value_name = "TEXT")]
    reason: String,
}

impl MisreadText {
    fn run(self, session: &Session) -> Result<Reply> {
        let Self { sheet, revision, misread, reads, reason } = self;
        let request = TextCorrection { sheet, revision: revision.map(RevisionNumber), misread, reads, reason };
        let corrected = record::correct_text(&session.bench, &request)?;

        let mut text = format!("Corrected {}:\n{}", corrected.designation, listed(&corrected.files));
        if !corrected.filed_with_it.is_empty() {
            text += &format!(
                "\"{}\" was filed again on {}. If it is wrong there, only a new filing can change it.\n",
                request.misread,
                list(&corrected.filed_with_it, "and")
            );
        }
        session.reply(text, &corrected)
    }
}
