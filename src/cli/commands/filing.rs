use crate::{
    app::edits::{
        filing::{self, NewFiling},
        mark, submit,
    },
    cli::session::{Editing, Reply, Session, assignment, listed},
    error::{Error, Result},
    files::{SHEETS, Scope, Snapshot, TARIFF_FILE, git::Git},
    model::{Date, EventKind, Filing, FilingNumber, Kind, Tariff, count},
};
use serde_json::{Value, json};

/// Start, list, submit and follow filings
#[derive(clap::Subcommand)]
#[command(after_help = "Example:\n  tariff filing new --purpose \"Increase the minimum usage charge.\"")]
pub enum FilingCommand {
    /// Start a draft with the next number and the earliest lawful effective date
    #[command(
        after_help = "Examples:\n  tariff filing new --purpose \"Increase the minimum usage charge.\"\n  tariff filing new --purpose \"Correct sheet 12.\" --substitutes TX-7"
    )]
    New(New),
    /// List the filings and where each stands
    #[command(after_help = "Example:\n  tariff filing list")]
    List,
    /// Move a draft's dates, keeping its notice lawful
    #[command(after_help = "Examples:\n  tariff filing redate\n  tariff filing redate --issued 2027-02-01 --earliest")]
    Redate {
        /// The draft, if there are several
        filing: Option<String>,
        /// The day it will be filed [default: today]
        #[arg(long, value_name = "DATE")]
        issued: Option<Date>,
        /// The effective date [default: as it is, or later if it must be]
        #[arg(long, value_name = "DATE")]
        effective: Option<Date>,
        /// Take the earliest date that its changes allow
        #[arg(long, conflicts_with = "effective")]
        earliest: bool,
    },
    /// Check a draft, record it as filed, and seal it
    #[command(after_help = "Example:\n  tariff filing submit TX-7 --commit")]
    Submit(Submit),
    /// Record what became of a filing
    #[command(
        after_help = "Examples:\n  tariff filing record TX-7 suspended --effective 2027-06-01 --reference \"Order U-27-1\"\n  tariff filing record TX-7 rejected"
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
    #[arg(long, value_name = "FILING")]
    supplements: Option<String>,
    /// The pending filing whose sheets it replaces
    #[arg(long, value_name = "FILING", conflicts_with = "supplements")]
    substitutes: Option<String>,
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

pub fn facts(tariff: &Tariff, filing: &Filing, today: Date) -> Value {
    let course = tariff.course(filing);
    json!({
        "number": filing.number, "purpose": filing.purpose, "issued": filing.issued, "effective": course.from.unwrap_or(filing.effective),
        "status": course.status(today), "sealed": filing.sealed().is_some(), "file": filing.origin.file,
    })
}

impl FilingCommand {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let today = session.today;
        match self {
            Self::New(new) => new.run(session),
            Self::Submit(submit) => submit.run(session),
            Self::List => {
                let (_, tariff) = session.read(Scope::Sheets(&[]), None)?;
                let row = |filing: &Filing| {
                    let course = tariff.course(filing);
                    let dates =
                        [filing.filing_date(), course.from.unwrap_or(filing.effective)].map(|date| date.to_string());
                    [[filing.number.to_string(), course.status(today).words().to_owned()], dates]
                        .concat()
                        .into_iter()
                        .chain([filing.purpose.clone()])
                        .collect()
                };
                let text = session.screen.columns(
                    &["Filing", "Status", "Filed", "Effective", "Purpose"],
                    &tariff.filings.iter().map(row).collect::<Vec<_>>(),
                );
                session.reply(
                    text,
                    &json!({"filings": tariff.filings.iter().map(|f| facts(&tariff, f, today)).collect::<Vec<_>>()}),
                )
            }
            Self::Redate { filing, issued, effective, earliest } => {
                let mut editing = session.edit(Scope::Book, filing.as_deref())?;
                let draft = editing.tariff.find_draft(filing.as_deref())?;
                let issued =
                    issued.unwrap_or(if effective.is_some() || earliest { draft.issued.max(today) } else { today });
                let draft = filing::redate(&mut editing.tariff, &draft, issued, effective, earliest)?;
                mark::derive(&mut editing.tariff, &editing.workspace.templates)?;
                editing.save()?;
                session.reply(
                    format!("{} is to be filed on {}, effective {}.\n", draft.number, draft.issued, draft.effective),
                    &facts(&editing.tariff, &draft, today),
                )
            }
            Self::Record { filing, event, date, effective, reference } => {
                let mut editing = session.edit(Scope::Sheets(&[]), Some(&filing))?;
                let filing = editing.tariff.find_filing(&filing)?.clone();
                let filing =
                    filing::record(&mut editing.tariff, &filing, event, date.unwrap_or(today), effective, &reference)?;
                editing.save()?;
                let course = editing.tariff.course(&filing);
                let from = course
                    .from
                    .filter(|_| course.ended.is_none())
                    .map_or(String::new(), |from| format!(", effective {from}"));
                let text = format!(
                    "Recorded. {} is {}{from}.\nNext: `tariff check` shows any other filing that this affects.\n",
                    filing.number,
                    course.status(today).words()
                );
                session.reply(text, &facts(&editing.tariff, &filing, today))
            }
            Self::Discard { filing, yes } => {
                let mut editing = session.edit(Scope::Book, Some(&filing))?;
                let draft = editing.tariff.find_draft(Some(&filing))?;
                let own = editing.tariff.sheets_of(&draft).iter().filter(|revision| revision.derived.is_none()).count();
                if own > 0 && !yes {
                    return Err(Error::new(
                        format!("{} has {}, which would be deleted.", draft.number, count(own, "sheet")),
                        "Add --yes if you mean it.",
                    ));
                }
                filing::discard(&mut editing.tariff, &draft)?;
                mark::derive(&mut editing.tariff, &editing.workspace.templates)?;
                let files = editing.save()?;
                session.reply(
                    format!("Discarded {}. Deleted or changed:\n{}", draft.number, listed(&files)),
                    &json!({"files": files}),
                )
            }
        }
    }
}

impl New {
    fn run(self, session: &Session) -> Result<Reply> {
        let parent = self
            .supplements
            .map(|number| ("supplements", number))
            .or(self.substitutes.map(|number| ("substitutes", number)));
        let mut editing = session.edit(Scope::Sheets(&[]), parent.as_ref().map(|(_, number)| number.as_str()))?;
        let tariff = &mut editing.tariff;
        let parent =
            parent.map(|(key, number)| tariff.find_filing(&number).map(|parent| (key, parent.clone()))).transpose()?;
        let issued = self.issued.unwrap_or_else(|| tariff.profile.received(session.today));
        let new = NewFiling {
            number: self.number,
            purpose: self.purpose,
            issued,
            effective: self.effective,
            kinds: self.changes.clone(),
            settings: self.set.into_iter().collect(),
            parent,
        };
        let filing = filing::start(tariff, new)?;
        let period = tariff.profile.notice_for(&self.changes, &tariff.settings_for(&filing));
        let notice =
            period.map_or(String::new(), |period| format!("Notice: {}. {}.\n", period.describe(), period.source));
        editing.save()?;
        let purpose = if filing.purpose.is_empty() { "write its purpose in that file, and " } else { "" };
        let text = format!(
            "Started {}, to be filed on {}, effective {}.\n{notice}  {}\nNext: {purpose}run `tariff revise SHEET` for each sheet that changes.\n",
            filing.number, filing.issued, filing.effective, filing.origin.file
        );
        session.reply(text, &facts(&editing.tariff, &filing, session.today))
    }
}

impl Submit {
    fn run(self, session: &Session) -> Result<Reply> {
        let mut editing = session.edit(Scope::Book, self.filing.as_deref())?;
        let Editing { workspace, tariff, .. } = &mut editing;
        let filing = tariff.find_filing_or_draft(self.filing.as_deref())?;
        let tag = format!("{}/{}", tariff.id, filing.number).replace(' ', "-");
        let git = self.commit.then(|| Git::require(&workspace.root)).transpose()?;
        // A sealed filing with no tag is a commit that was interrupted, or not asked for at first.
        if filing.sealed().is_some() && git.as_ref().is_none_or(|git| git.has_tag(&tag)) {
            return Err(Error::new(
                format!("{} is already filed and sealed.", filing.number),
                "`tariff filing record` adds what became of it.",
            ));
        }
        git.iter().try_for_each(|git| git.can_commit(&tag))?;
        let sent = self.date.unwrap_or(session.today);
        let date = if self.after_hours { tariff.profile.roll(sent.plus(1)) } else { tariff.profile.received(sent) };
        let obstacles = submit::submit(tariff, &workspace.templates, &filing, date)?;
        if !obstacles.is_empty() {
            let mut reply = session.report(&obstacles, &workspace.root, false)?;
            reply.output.extend(
                (session.format != crate::cli::Format::Json).then(|| format!("{} was not filed.\n", filing.number)),
            );
            return Ok(reply);
        }
        let mut files = editing.save()?;
        let (tariff, number) = (&editing.tariff, &filing.number);
        let filed = tariff.filing(number).unwrap_or(&filing);
        let folder = crate::files::filing_path(&tariff.id, &filed.folder, "");
        files.extend(Snapshot::of(tariff).0.into_keys().filter(|path| path.starts_with(&folder)));
        files.extend(
            tariff
                .sheets_of(filed)
                .iter()
                .map(|revision| revision.origin.file.clone())
                .chain([format!("{SHEETS}/{}/{TARIFF_FILE}", tariff.id)]),
        );
        let commit = git
            .map(|git| git.commit_and_tag(&files, &format!("File {number}\n\n{}\n", filed.purpose), &tag))
            .transpose()?;
        let committed =
            commit.as_ref().map_or(String::new(), |id| format!("Committed as {}, with the tag {tag}.\n", &id[..7]));
        let sheets = count(tariff.sheets_of(filed).len(), "sheet");
        let text = format!(
            "{number} is filed on {} and sealed, with {sheets}.\n{committed}Next: `tariff calendar` shows what is due.\n",
            filed.filing_date()
        );
        session.reply(text, &crate::papers::merged(facts(tariff, filed, session.today), json!({"commit": commit})))
    }
}
