//! The commands that close an offering: grandfather and withdraw.

use super::{edit::saved, offerings::FactOptions};
use crate::{
    app::closing::{self, Closed, OfferingChoice, Touched},
    cli::session::{Reply, Session},
    error::Result,
    model::{CustomerEvent, Date, SheetNumber, TermEnd, excerpt},
};

#[derive(clap::Args)]
struct OfferingOptions {
    /// The offering's id, or its name as printed
    offering: String,
    /// The sheet that names it, if it has no title or row of its own
    #[arg(long)]
    sheet: Option<SheetNumber>,
    /// The draft filing, if there are several
    #[arg(long)]
    filing: Option<String>,
    /// Only show what it would touch
    #[arg(long)]
    dry_run: bool,
    #[command(flatten, next_help_heading = "Only a part of the offering")]
    part: FactOptions,
}

impl OfferingOptions {
    fn choice(self) -> OfferingChoice {
        OfferingChoice {
            covers: self.part.typed(),
            offering: self.offering,
            sheet: self.sheet,
            filing: self.filing,
            dry_run: self.dry_run,
        }
    }
}

/// Close an offering to new customers, and set what existing ones keep
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tariff grandfather block-250 --kept-until move,add-lines --no-renewal --at-term-end month-to-month
  tariff grandfather business-line --term \"5 years\"
  tariff grandfather \"Saver Plan\" --dry-run")]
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
    target: OfferingOptions,
}

impl Grandfather {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let request = closing::Grandfather {
            choice: self.target.choice(),
            on: self.on,
            stays_open: self.stay_open,
            kept_until: self.kept_until,
            in_term_only: self.in_term_only,
            no_renewal: self.no_renewal,
            no_auto_renewal: self.no_auto_renewal,
            at_term_end: self.at_term_end,
            successor: self.successor,
        };
        let next = "`tariff diff` shows the wording, and `tariff build` writes the customer notice.";
        reply(session, &closing::grandfather(&session.bench, &request)?, next)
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
    target: OfferingOptions,
}

impl Withdraw {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let request = closing::Withdraw { choice: self.target.choice(), on: self.on, keeps_text: self.keep_text };
        let next = "show that no customer is left, with `tariff impact --subscribers FILE`.";
        reply(session, &closing::withdraw(&session.bench, &request)?, next)
    }
}

fn touched(Touched { sheet, removed, .. }: &Touched) -> String {
    match &removed[..] {
        [] => format!("Sheet {sheet} keeps its text, with a footnote.\n"),
        _ => removed.iter().map(|name| format!("Sheet {sheet} loses {}.\n", excerpt(name))).collect(),
    }
}

fn reply(session: &Session, closed: &Closed, next: &str) -> Result<Reply> {
    let mut text: String = closed.touched.iter().map(touched).collect();
    if closed.files.is_empty() {
        return session.reply(text + "Nothing was changed.\n", closed);
    }

    text += &format!("Drafted in {}:\n{}", closed.filing, saved(&closed.files));
    if !closed.also_mentioned.is_empty() {
        text += &format!(
            "It is also mentioned on sheet {}, which you may want to revise.\n",
            closed.also_mentioned.join(", ")
        );
    }
    session.reply(format!("{text}Next: {next}\n"), closed)
}
