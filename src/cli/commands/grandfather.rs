//! The commands that close an offering: grandfather and withdraw.

use super::{edit::saved, offerings::FactOptions};
use crate::{
    app::edits::{
        grandfather::{declare, restrict},
        mark,
    },
    cli::session::{Editing, Reply, Session},
    error::Result,
    files::Scope,
    model::{CustomerEvent, Date, Filing, Offering, SheetNumber, TermEnd, sentences::mentions},
    offerings::{self, facts::Facts},
};
use serde_json::json;

#[derive(clap::Args)]
struct Target {
    /// The offering's id or name
    offering: String,
    /// The sheet that names it, if no sheet declares it under `offerings:` yet
    #[arg(long)]
    sheet: Option<SheetNumber>,
    /// The draft filing, if there are several
    #[arg(long)]
    filing: Option<String>,
    #[command(flatten, next_help_heading = "Only a part of the offering")]
    part: FactOptions,
}

impl Target {
    /// `terms` is given the draft and what is now in force, and says whether the text goes too.
    fn apply(
        self,
        session: &Session,
        next: &str,
        terms: impl FnOnce(&Filing, &Offering) -> (Offering, bool),
    ) -> Result<Reply> {
        let mut editing = session.edit(Scope::Book, self.filing.as_deref())?;
        let Editing { workspace, tariff, .. } = &mut editing;
        let (filing, covers) = (tariff.find_draft(self.filing.as_deref())?, self.part.typed());
        let id = match (tariff.find_offering(&self.offering), &self.sheet) {
            (Ok(id), _) => id,
            (Err(_), Some(sheet)) => declare(tariff, &filing, sheet, &self.offering)?,
            (Err(mut unknown), None) => {
                unknown.remedy += " Or give its name as printed, and its sheet with --sheet.";
                return Err(unknown);
            }
        };
        let whole = offerings::catalogue(tariff.as_filed(&filing))
            .remove(&id)
            .map(|listed| listed.offering)
            .unwrap_or_default();
        let (terms, remove_text) = terms(&filing, &whole.for_customer(&Facts::read(&covers)?)?);
        let successor = terms.successor.as_deref().map(|typed| tariff.find_offering(typed)).transpose()?;
        restrict(
            tariff,
            &workspace.templates,
            &filing,
            &Offering { id: id.clone(), covers, successor, ..terms },
            remove_text,
        )?;
        mark::complete(tariff, &workspace.templates, &filing, None)?;
        let untouched =
            tariff.as_filed(&filing).into_iter().filter(|r| !r.is_in(&filing.number) && r.derived.is_none());
        let others: Vec<String> =
            untouched.filter(|r| mentions(&r.text, &whole.name)).map(|r| r.sheet.to_string()).collect();
        let (lines, files) = saved(&editing)?;
        let also = if others.is_empty() {
            String::new()
        } else {
            format!("It is also mentioned on sheet {}, which you may want to revise.\n", others.join(", "))
        };
        let text = format!("Drafted in {}:\n{lines}{also}Next: {next}\n", filing.number);
        session.reply(text, &json!({"filing": filing.number, "offering": id, "files": files, "also_mentioned": others}))
    }
}

/// Close an offering to new customers, and set what existing ones keep
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tariff grandfather block-250 --kept-until move,add-lines --no-renewal --at-term-end month-to-month
  tariff grandfather business-line --term \"5 years\"
  tariff grandfather \"Saver Plan\" --sheet 14")]
pub struct Grandfather {
    /// The first day of the new terms [default: the filing's effective date]
    #[arg(long, value_name = "DATE")]
    on: Option<Date>,
    /// Go on selling it; only the other options apply
    #[arg(long)]
    stay_open: bool,
    /// What ends an existing customer's right to it
    #[arg(long, value_delimiter = ',', value_name = "EVENT")]
    kept_until: Vec<CustomerEvent>,
    /// What existing customers may do only during their term
    #[arg(long, value_delimiter = ',', value_name = "EVENT")]
    in_term_only: Vec<CustomerEvent>,
    /// Agreements can no longer be renewed
    #[arg(long)]
    no_renewal: bool,
    /// Agreements no longer renew by themselves
    #[arg(long)]
    no_auto_renewal: bool,
    /// What happens when a term ends
    #[arg(long, value_name = "WHAT")]
    at_term_end: Option<TermEnd>,
    /// The offering that customers move to when their term ends
    #[arg(long, value_name = "OFFERING")]
    successor: Option<String>,
    #[command(flatten)]
    target: Target,
}

impl Grandfather {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let next = "`tariff diff` shows the wording, and `tariff build` writes the customer notice.";
        self.target.apply(session, next, |filing, now| {
            let day = self.on.unwrap_or(filing.effective);
            // What is already in force keeps its date.
            let from = |wanted: bool, present: Option<Date>| {
                Some(day).filter(|_| wanted && present.is_none_or(|present| present >= filing.issued))
            };
            let terms = Offering {
                closed: from(!self.stay_open, now.closed),
                no_renewal: from(self.no_renewal, now.no_renewal),
                no_auto_renewal: from(self.no_auto_renewal, now.no_auto_renewal),
                kept_until: self.kept_until,
                in_term_only: self.in_term_only,
                at_term_end: self.at_term_end.or(self.successor.as_ref().map(|_| TermEnd::Successor)),
                successor: self.successor,
                ..Offering::default()
            };
            (terms, false)
        })
    }
}

/// End an offering for all customers, leaving its section reserved
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  tariff withdraw block-250\n  tariff withdraw block-250 --on 2028-01-01")]
pub struct Withdraw {
    /// The first day that it is not provided; if after the effective date, its text stays until a later filing
    #[arg(long, value_name = "DATE")]
    on: Option<Date>,
    /// Keep its text, and only add a footnote
    #[arg(long)]
    keep_text: bool,
    #[command(flatten)]
    target: Target,
}

impl Withdraw {
    pub fn run(self, session: &Session) -> Result<Reply> {
        self.target.apply(
            session,
            "show that no customer is left, with `tariff impact --subscribers FILE`.",
            |filing, now| {
                let day = self.on.or(now.withdrawn.filter(|day| *day < filing.issued)).unwrap_or(filing.effective);
                (Offering { withdrawn: Some(day), ..Offering::default() }, !self.keep_text && day <= filing.effective)
            },
        )
    }
}
