use crate::{
    app::{
        effects,
        filings::{self, DraftedSheets, FilingSummary, NewFiling, Occasion, Relation},
        record::{self, Recorded},
        renumber,
        submit::{self, Submission},
    },
    cli::{
        Format,
        session::{Reply, Session, assignment, listed},
        steps,
    },
    error::Result,
    history::Status,
    model::{Date, EventKind, FilingNumber, Kind, Order, Recurrence, ShortNotice, count, sheets_in_words},
    rules::Finding,
};

/// As much of a commit's id as git itself shows.
pub const SHORT_COMMIT: usize = 7;

/// Start, list, submit and follow filings
#[derive(clap::Subcommand)]
#[command(after_help = "Example:\n  tariff filing new --purpose \"Increase the minimum usage charge.\"")]
pub enum FilingCommand {
    /// Start a draft with the next number and the earliest lawful effective date
    #[command(
        after_help = "Examples:\n  tariff filing new --purpose \"Increase the minimum usage charge.\"\n  tariff filing new --purpose \"Correct sheet 12.\" --substitutes TX-7\n  tariff filing new --purpose \"Carry out the order.\" --complies TX-7 --order \"Order 27-4\" --effective 2027-06-01\n  tariff filing new --like TX-7"
    )]
    New(Box<New>),
    /// List the filings and where each stands
    #[command(after_help = "Example:\n  tariff filing list")]
    List,
    /// Move a draft's dates, keeping its notice lawful
    #[command(after_help = "Examples:\n  tariff filing redate\n  tariff filing redate --issued 2027-02-01 --earliest")]
    Redate {
        /// The draft, if there are several
        filing: Option<String>,
        /// The day it will be filed [default: today; with another date given, a later day that was planned]
        #[arg(long, value_name = "DATE")]
        issued: Option<Date>,
        /// The effective date [default: as it is, or later if it must be]
        #[arg(long, value_name = "DATE")]
        effective: Option<Date>,
        /// Take the earliest date that its changes allow
        #[arg(long, conflicts_with = "effective")]
        earliest: bool,
        /// The day that customers are told. Given alone, it leaves the other dates as they are
        #[arg(long, value_name = "DATE")]
        customers_notified: Option<Date>,
        #[command(flatten)]
        occasion: OccasionOptions,
    },
    /// Check a draft, record it as filed, and seal it
    #[command(after_help = "Example:\n  tariff filing submit TX-7 --commit")]
    Submit(Submit),
    /// Record what became of a filing
    #[command(
        after_help = "Examples:\n  tariff filing record TX-7 suspended --effective 2027-06-01 --reference \"Order U-27-1\"\n  tariff filing record TX-7 approved --sheets 138,139\n  tariff filing record TX-7 rejected"
    )]
    Record {
        /// The filing's number
        filing: String,
        /// What happened
        event: EventKind,
        /// When [default: today]
        #[arg(long, value_name = "DATE")]
        date: Option<Date>,
        /// The new effective date, for a deferral, a suspension that ends, or an approval
        #[arg(long, value_name = "DATE")]
        effective: Option<Date>,
        /// The order, resolution or letter
        #[arg(long, default_value = "", hide_default_value = true)]
        reference: String,
        /// The sheets or ranges that it touches [default: all that have not been decided by themselves]
        #[arg(long, value_delimiter = ',', num_args = 1.., value_name = "LIST")]
        sheets: Vec<String>,
        /// Record it even though it changes what is or was in force
        #[arg(long)]
        yes: bool,
    },
    /// Give a draft another number, or move it past the numbers that another branch took
    #[command(after_help = "\
With no --number, run it when git stops at the conflict. The drafts and their sheets take the next free numbers.

Examples:
  tariff filing renumber
  tariff filing renumber TX-7 --number TX-9-4100")]
    Renumber {
        /// The draft that gets --number, if there are several
        filing: Option<String>,
        /// Its new number
        #[arg(long)]
        number: Option<FilingNumber>,
    },
    /// Delete a draft and its sheets
    #[command(after_help = "Example:\n  tariff filing discard TX-7 --yes")]
    Discard {
        /// The draft's number
        filing: String,
        /// Delete it even though it has sheets
        #[arg(long)]
        yes: bool,
    },
}

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("relation")))]
pub struct New {
    /// Why it is made, in a sentence
    #[arg(long, default_value = "", hide_default_value = true)]
    purpose: String,
    /// The day it will be filed [default: today]
    #[arg(long, value_name = "DATE")]
    issued: Option<Date>,
    /// The effective date [default: the earliest lawful one]
    #[arg(long, value_name = "DATE")]
    effective: Option<Date>,
    /// Its number [default: the next]
    #[arg(long)]
    number: Option<FilingNumber>,
    /// The only kinds of change that it will bring, where they need less notice
    #[arg(long, value_delimiter = ',', value_name = "KIND")]
    changes: Vec<Kind>,
    /// A setting of the profile, such as tier=2
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,
    /// The pending filing that it adds to
    #[arg(long, value_name = "FILING", group = "relation")]
    supplements: Option<String>,
    /// The pending filing whose sheets it replaces
    #[arg(long, value_name = "FILING", group = "relation")]
    substitutes: Option<String>,
    /// The case whose outcome it carries out. It starts from that case's sheets, and has its own fate
    #[arg(long, value_name = "FILING", group = "relation")]
    complies: Option<String>,
    /// The pending case in which it sets interim rates. It starts from those sheets as they are in force
    #[arg(long, value_name = "FILING", group = "relation")]
    interim: Option<String>,
    /// Any filing of a recurring series. It starts from the last one's purpose, settings and sheets
    #[arg(long, value_name = "FILING", group = "relation")]
    like: Option<String>,
    /// Start its sheets from this filing's text, even if that is suspended or still a draft
    #[arg(long, value_name = "FILING", group = "relation")]
    builds_on: Option<String>,
    /// Cancel every sheet of the tariff
    #[arg(long, group = "relation")]
    cancel_tariff: bool,
    #[command(flatten)]
    occasion: OccasionOptions,
}

#[derive(clap::Args)]
pub struct OccasionOptions {
    /// The order that it is made under. --effective is then the date that the order allows, and may be past
    #[arg(long, value_name = "TEXT")]
    order: Option<String>,
    /// The order's docket or case
    #[arg(long, value_name = "TEXT", requires = "order")]
    docket: Option<String>,
    /// The order's own date
    #[arg(long, value_name = "DATE", requires = "order")]
    order_date: Option<Date>,
    /// Ask the commission for this earlier effective date. The sheets keep the lawful one
    #[arg(long, value_name = "DATE", requires = "cause")]
    short_notice: Option<Date>,
    /// Why short notice is asked for
    #[arg(long, value_name = "TEXT", requires = "short_notice")]
    cause: Option<String>,
    /// How often such a filing is made, which puts the next on the calendar
    #[arg(long, value_name = "PERIOD")]
    every: Option<Recurrence>,
}

impl OccasionOptions {
    /// `effective` is the date that was given for the filing, which an order is taken to allow.
    pub(super) fn with_day(self, effective: Option<Date>) -> Occasion {
        let docket = self.docket.unwrap_or_default();
        Occasion {
            order: self.order.map(|name| Order { name, docket, date: self.order_date, effective }),
            short_notice: self.short_notice.zip(self.cause).map(|(effective, cause)| ShortNotice { effective, cause }),
            every: self.every,
        }
    }
}

#[derive(clap::Args)]
pub struct Submit {
    /// The draft, if there are several
    filing: Option<String>,
    /// The day that the commission receives it [default: today]
    #[arg(long, value_name = "DATE")]
    date: Option<Date>,
    /// It was sent after close of business, so it counts from the next business day
    #[arg(long)]
    after_hours: bool,
    /// Commit its files and tag the commit, leaving other changes alone
    #[arg(long)]
    commit: bool,
}

/// The sheets that a filing was started with, and what to do about any conflict on them.
pub(super) fn drafted_sheets(drafted: &DraftedSheets, filing: &FilingNumber) -> String {
    let mut text = String::new();
    if !drafted.sheets.is_empty() {
        text += &format!("It has {}.\n", sheets_in_words(&drafted.sheets));
    }
    if !drafted.conflicts.is_empty() {
        text += &format!(
            "Both filings changed the same words on {}, and `tariff diff {filing}` shows where.\n\
             Next: edit those lines, or run `tariff rebase --filing {filing} --take draft`, or `--take other`.\n",
            sheets_in_words(&drafted.conflicts)
        );
    }
    text
}

/// "TX-7 is suspended", or where its sheets have parted ways, how each stands.
pub(super) fn standing(filing: &FilingSummary) -> String {
    if filing.parts.is_empty() {
        let article = if filing.status == Status::Draft { "a " } else { "" };
        return format!("{} is {article}{}", filing.number, filing.status.words());
    }
    let parts =
        filing.parts.iter().map(|part| format!("{} for {}", part.status.words(), sheets_in_words(&part.sheets)));
    format!("{} is {}", filing.number, parts.collect::<Vec<_>>().join("; "))
}

/// Where a filing stands after an entry in its record, and what that does to its sheets.
pub(super) fn outcome(Recorded { filing, effects, warnings }: &Recorded) -> String {
    let has_one_day = filing.takes_effect && filing.parts.is_empty();
    let from = if has_one_day { format!(", effective {}", filing.effective) } else { String::new() };
    format!("{}{from}.\n{}{}", standing(filing), listed(&effects::in_words(effects)), warned(warnings))
}

/// A line for each finding, with its remedy.
pub(super) fn warned(findings: &[Finding]) -> String {
    let worded = findings.iter().map(steps::worded);
    worded.map(|finding| format!("{}: {} {}\n", finding.severity.word(), finding.message, finding.remedy)).collect()
}

fn row(filing: &FilingSummary) -> Vec<String> {
    let status = filing.status.words().to_owned() + if filing.parts.is_empty() { "" } else { " in part" };
    vec![
        filing.number.to_string(),
        status,
        filing.filed.to_string(),
        filing.effective.to_string(),
        filing.purpose.clone(),
    ]
}

impl FilingCommand {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let bench = &session.bench;
        match self {
            Self::New(new) => new.run(session),
            Self::Submit(submit) => submit.run(session),
            Self::List => {
                let list = filings::list(bench)?;
                let rows: Vec<_> = list.filings.iter().map(row).collect();
                session
                    .reply(session.screen.columns(&["Filing", "Status", "Filed", "Effective", "Purpose"], &rows), &list)
            }
            Self::Redate { filing, issued, effective, earliest, customers_notified, occasion } => {
                let occasion = occasion.with_day(effective);
                let draft = filings::redate(
                    bench,
                    &filings::Redate { filing, issued, effective, earliest, customers_notified, occasion },
                )?;
                session.reply(
                    format!("{} is to be filed on {}, effective {}.\n", draft.number, draft.issued, draft.effective),
                    &draft,
                )
            }
            Self::Record { filing, event, date, effective, reference, sheets, yes } => {
                let request = record::Record { filing, event, date, effective, reference, sheets, is_confirmed: yes };
                let recorded = record::record(bench, &request)?;
                session.reply(format!("Recorded. {}", outcome(&recorded)), &recorded)
            }
            Self::Renumber { filing, number } => {
                let next = if number.is_some() {
                    ""
                } else {
                    "Next: run `tariff check`, then `git add -A`, and finish the merge.\n"
                };
                let done = renumber::renumber(bench, &renumber::Renumber { filing, number })?;
                let numbers: String = done
                    .filings
                    .iter()
                    .map(|filing| format!("The draft {} is now {}.\n", filing.old, filing.new))
                    .collect();
                let files: Vec<String> = done.files.iter().cloned().collect();
                session.reply(format!("{numbers}Changed:\n{}{next}", listed(&files)), &done)
            }
            Self::Discard { filing, yes } => {
                let gone = filings::discard(bench, &filings::Discard { filing, is_confirmed: yes })?;
                session.reply(format!("Discarded {}. Deleted or changed:\n{}", gone.number, listed(&gone.files)), &gone)
            }
        }
    }
}

impl New {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let relations = [
            (Relation::Supplements, self.supplements),
            (Relation::Substitutes, self.substitutes),
            (Relation::Complies, self.complies),
            (Relation::InterimIn, self.interim),
            (Relation::Follows, self.like),
            (Relation::BuildsOn, self.builds_on),
        ];
        let parent = relations.into_iter().find_map(|(relation, typed)| Some((relation, typed?)));
        let next = next_step(parent.as_ref().map(|(relation, _)| *relation), self.cancel_tariff);
        let request = NewFiling {
            purpose: self.purpose,
            number: self.number,
            issued: self.issued,
            effective: self.effective,
            kinds: self.changes,
            settings: self.set.into_iter().collect(),
            parent,
            occasion: self.occasion.with_day(self.effective),
            cancels_tariff: self.cancel_tariff,
        };
        let started = filings::start(&session.bench, request)?;

        let FilingSummary { number, issued, effective, file, purpose, .. } = &started.filing;
        let notice = started.notice.as_ref().map_or(String::new(), |notice| format!("Notice: {notice}\n"));
        let first = if purpose.is_empty() { "write its purpose in that file, and " } else { "" };
        let mut text = format!("Started {number}, to be filed on {issued}, effective {effective}.\n{notice}  {file}\n");
        text += &drafted_sheets(&started.drafted, number);
        if started.drafted.conflicts.is_empty() {
            text += &format!("Next: {first}{next}\n");
        }
        session.reply(text, &started)
    }
}

fn next_step(relation: Option<Relation>, cancels_tariff: bool) -> &'static str {
    match relation {
        _ if cancels_tariff => "run `tariff check`.",
        Some(Relation::Complies) => "put the ordered rates in place of the proposed ones, with `tariff reprice`.",
        Some(Relation::InterimIn | Relation::Follows) => {
            "set the new rates with `tariff reprice`, and take out any sheet that does not change."
        }
        _ => "run `tariff revise SHEET` for each sheet that changes.",
    }
}

impl Submit {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let request =
            submit::Submit { filing: self.filing, date: self.date, after_hours: self.after_hours, commit: self.commit };
        let filed = match submit::submit(&session.bench, &request)? {
            Submission::Filed(filed) => filed,
            Submission::Refused { number, obstacles, root } => {
                let mut reply = session.report(&obstacles, &root, false)?;
                reply.output.extend((session.format != Format::Json).then(|| format!("{number} was not filed.\n")));
                return Ok(reply);
            }
        };

        let mut text = format!(
            "{} is filed on {} and sealed, with {}.\n",
            filed.filing.number,
            filed.filing.filed,
            count(filed.sheets, "sheet")
        );
        if let Some(id) = &filed.commit {
            text += &format!("Committed as {}, with the tag {}.\n", &id[..SHORT_COMMIT], filed.tag);
        }
        for draft in &filed.followers {
            text += &format!(
                "The draft {draft} shares a sheet with it, and has changed. Run `tariff check {draft}`, and build its packet again.\n"
            );
        }
        text += &super::import::reminder(&filed.guessed);
        session.reply(text + "Next: `tariff calendar` shows what is due.\n", &filed)
    }
}
