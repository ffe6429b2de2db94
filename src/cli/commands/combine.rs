use super::filing::drafted_sheets;
use crate::{
    app::combine,
    cli::session::{Reply, Session},
    error::Result,
};

/// Draft the sheets that have the changes of two filings, where one would undo the other
#[derive(clap::Args)]
#[command(after_help = "\
While the filing that would undo the other is pending, this starts a substitute for its sheets.

Examples:
  tariff combine
  tariff combine 138")]
pub struct Combine {
    /// One of the sheets, or one of the two filings [default: the first that `check` reports]
    #[arg(value_name = "SHEET_OR_FILING")]
    which: Option<String>,
}

impl Combine {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let combined = combine::combine(&session.bench, self.which.as_deref())?;
        let filing = &combined.filing;

        let mut text =
            format!("Started {}, effective {}, with both filings' changes.\n", filing.number, filing.effective);
        if let Some(case) = &combined.substitutes {
            text += &format!("Its sheets take the place of those of {case}, and share that filing's fate.\n");
            if combined.is_suspended {
                text += &format!("{case} is suspended, so they wait with it, whatever date they bear.\n");
            }
        }
        if let Some(day) = combined.lost_on {
            text += &format!(
                "The lost changes are out of force from {day} until then. If an order allows that day, run \
                 `tariff filing redate --order \"…\" --effective {day}`.\n"
            );
        }
        text += &drafted_sheets(&combined.drafted, &filing.number);
        if combined.drafted.conflicts.is_empty() {
            text += &format!("Next: `tariff diff {}` shows what it changes.\n", filing.number);
        }
        Ok(session.reply(text, &combined)?.when(combined.drafted.conflicts.is_empty()))
    }
}
