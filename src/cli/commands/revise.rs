use crate::{
    app::revise::{self, DraftSheet, How},
    cli::session::{Reply, Session},
    error::Result,
    model::{Derived, FilingNumber},
};
use std::path::PathBuf;

/// Draft the next revision of a sheet, or insert an Original one
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tariff revise 138              Copy the sheet, without its old symbols, for editing
  tariff revise 14.1             Insert a sheet that does not exist yet
  tariff revise 138-147 --undo   Take these sheets back out of the draft
  tariff revise 55 --reserve
  tariff revise 138 --to 138.docx      Edit it in Word, and then:
  tariff revise 138 --from 138.docx
  tariff revise 144 --table rates.xlsx
  tariff revise 2 --derived contents")]
#[command(group(clap::ArgGroup::new("content")))]
pub struct Revise {
    /// The sheets' numbers, or a range such as 1-15
    #[arg(required = true, value_name = "SHEET")]
    sheets: Vec<String>,
    /// The draft filing, if there are several
    #[arg(long)]
    filing: Option<String>,
    /// Take the sheet back out of the draft, with its edits
    #[arg(long, group = "content")]
    undo: bool,
    /// Leave the sheet "Reserved for future use"
    #[arg(long, group = "content")]
    reserve: bool,
    /// Take the sheet out of the tariff
    #[arg(long, group = "content")]
    cancel: bool,
    /// Have the tool write this sheet from now on
    #[arg(long, group = "content", value_name = "KIND")]
    derived: Option<Derived>,
    /// Stop the tool writing this sheet
    #[arg(long, group = "content")]
    by_hand: bool,
    /// Also write the draft as a Word file, to edit there
    #[arg(long, group = "content", value_name = "FILE")]
    to: Option<PathBuf>,
    /// Take the draft's text from a Word, PDF, Markdown or text file
    #[arg(long, group = "content", value_name = "FILE")]
    from: Option<PathBuf>,
    /// With --from, discard what the draft has gained since it went to Word
    #[arg(long, requires = "from")]
    replace: bool,
    /// Replace the sheet's table with one from a CSV or Excel file
    #[arg(long, group = "content", value_name = "FILE")]
    table: Option<PathBuf>,
    /// Which table, where the sheet has several
    #[arg(long, requires = "table", value_name = "N")]
    table_number: Option<usize>,
    /// Which tab of the workbook [default: the one that was showing when it was saved]
    #[arg(long, requires = "table", value_name = "NAME")]
    tab: Option<String>,
}

impl Revise {
    pub fn run(self, session: &Session) -> Result<Reply> {
        if self.undo {
            let taken = revise::take_back(&session.bench, &self.sheets, self.filing.as_deref())?;
            let text: String =
                taken.sheets.iter().map(|sheet| format!("Sheet {sheet} is no longer in {}.\n", taken.filing)).collect();
            return session.reply(text, &taken);
        }

        let request = revise::Revise { how: self.how(), filing: self.filing, sheets: self.sheets };
        let revised = revise::revise(&session.bench, &request)?;

        let text: String = revised.sheets.iter().map(|sheet| described(&revised.filing, sheet)).collect();
        let first = match &request.how {
            How::ToWord(path) => format!(
                "edit {0} in Word, run `tariff revise {1} --from {0}`, then ",
                path.display(),
                request.sheets[0]
            ),
            How::Copy | How::ByHand => "edit the text under `body:`, then ".to_owned(),
            _ => String::new(),
        };
        session.reply(format!("{text}Next: {first}run `tariff mark`.\n"), &revised)
    }

    /// The options exclude one another.
    fn how(&self) -> How {
        let flags = [(self.reserve, How::Reserve), (self.cancel, How::Cancel), (self.by_hand, How::ByHand)];
        (flags.into_iter().find_map(|(is_given, how)| is_given.then_some(how)))
            .or(self.derived.map(How::Derive))
            .or(self.to.clone().map(How::ToWord))
            .or(self.from.clone().map(|path| How::FromDocument { path, replace: self.replace }))
            .or(self.table.clone().map(|path| How::FromTable {
                path,
                number: self.table_number,
                tab: self.tab.clone(),
            }))
            .unwrap_or(How::Copy)
    }
}

fn described(filing: &FilingNumber, sheet: &DraftSheet) -> String {
    let same = if sheet.is_same_as_file { "The file changes nothing.\n" } else { "" };
    let has = if sheet.was_held { "already has" } else { "now has" };
    let cancels = match sheet.names.cancels.as_str() {
        "" => "a new sheet".to_owned(),
        cancelled => format!("canceling {cancelled}"),
    };
    format!("{same}{filing} {has} {}, {cancels}.\n  {}\n", sheet.names.designation, sheet.file)
}
