//! The commands that read a document: import, settle and audit.

use super::init::TariffOptions;
use crate::{
    app::import::{self, Imported, Settlement, audit, update::Update},
    cli::{
        Format,
        session::{Reply, Session, listed},
        steps,
    },
    error::Result,
    import::Locator,
    model::{Date, Guesses, RevisionNumber, SheetNumber, count, guesses_in_words},
    rules::Severity,
};
use std::path::{Path, PathBuf};

/// Bring in an existing tariff from PDF, Word, Markdown or text
#[derive(clap::Args)]
#[command(after_help = "\
It starts a workspace if there is none, and never overwrites.

Examples:
  tariff import tariff.pdf --dry-run
  tariff import tariff.docx --profile alaska-ixc --out tariffs
  tariff import --update new-sheets.pdf")]
pub struct Import {
    /// The document
    file: PathBuf,
    /// The workspace [default: the one you are in, or this folder]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Print the report, and write nothing
    #[arg(long)]
    dry_run: bool,
    /// In the proof page of a long PDF, show every original as a picture. This is slower
    #[arg(long, conflicts_with = "dry_run")]
    exact_proof: bool,
    /// Take in sheets that were filed outside the tool, as later revisions of this workspace's
    #[arg(long, conflicts_with = "exact_proof")]
    update: bool,
    /// With --update, the effective date of pages that give none
    #[arg(long, value_name = "DATE", requires = "update")]
    effective: Option<Date>,
    /// With --update, take the sheets in without asking
    #[arg(long, requires = "update")]
    yes: bool,
    #[command(flatten)]
    cover: TariffOptions,
}

impl Import {
    pub fn run(self, session: &Session) -> Result<Reply> {
        if self.update {
            let request = Update { dry_run: self.dry_run, effective: self.effective, is_confirmed: self.yes };
            return super::update::run(session, self.out, &self.file, request);
        }

        let request = import::Import {
            file: self.file,
            out: self.out,
            tariff: self.cover.new_tariff(),
            dry_run: self.dry_run,
            exact_proof: self.exact_proof,
        };
        let imported = import::import(&session.bench, &request)?;
        session.reply(summary(&imported), &imported)
    }
}

/// A line for staff who build or submit without running `check`. It is empty if nothing is a guess.
pub(super) fn reminder(guessed: &Guesses) -> String {
    if guessed.is_empty() {
        return String::new();
    }
    format!("The import took {}. Run `tariff company --confirm` once that is right.\n", guesses_in_words(guessed))
}

fn summary(imported: &Imported) -> String {
    let (revisions, sheets) = (count(imported.sheets.len(), "revision"), count(imported.sheet_count, "sheet"));
    let read = format!("{revisions} in {sheets}, under the profile {}", imported.profile);
    let Some(proof) = &imported.proof else {
        return format!("{}\nThis would import {read}. Nothing was written.\n", imported.report_text);
    };

    let unsettled = imported.sheets.iter().filter(|sheet| !sheet.unknown.is_empty()).count();
    let mut text = format!("Imported {read}, as the tariff \"{}\".\n{}\n", imported.tariff, imported.accounting);
    text += &format!(
        "Revisions with something unknown: {unsettled}. Offerings to confirm: {}.\n",
        imported.offerings.len()
    );
    if !imported.guessed.is_empty() {
        text += &format!("It took {}.\n", guesses_in_words(&imported.guessed));
    }

    text += &format!(
        "\nNext:\n  open {}, which has each page beside ours, doubts first\n",
        imported.root.join(proof).display()
    );
    text += &format!("  read {}\n", imported.root.join(&imported.report).display());
    if imported.guessed.is_empty() {
        text += &format!("  check the company and title in {}\n", imported.details_file);
    } else {
        text += "  tariff company --confirm, with --name, --title or --number for any that is wrong\n";
    }
    text + "  tariff frame\n  tariff check --all\n"
}

/// Correct an imported sheet: its number, revision or date, or text that was misread
#[derive(clap::Args)]
#[command(after_help = "\
To correct text, edit the sheet's file first. This seals it again as it stands.

Examples:
  tariff settle 137.1 --number 138 --revision 4 --effective 2019-07-18
  tariff settle --all --effective 2019-07-18
  tariff settle 12 13")]
#[command(group(clap::ArgGroup::new("answer").multiple(true)))]
pub struct Settle {
    /// The sheets, by the numbers that they have now
    #[arg(required_unless_present = "all", value_name = "SHEET")]
    sheets: Vec<SheetNumber>,
    /// Give the same answer for every sheet that lacks it
    #[arg(long, conflicts_with_all = ["sheets", "number"], requires = "answer")]
    all: bool,
    /// The numbers that hold the sheets' places are right as they are
    #[arg(long, conflicts_with = "number", group = "answer")]
    keep_numbers: bool,
    /// Its number on file
    #[arg(long)]
    number: Option<SheetNumber>,
    /// It is not in force: it is an earlier revision of this other sheet
    #[arg(long, value_name = "SHEET", conflicts_with_all = ["all", "number", "answer"])]
    replaced_by: Option<SheetNumber>,
    /// Its revision on file; the Original is 0
    #[arg(long, group = "answer")]
    revision: Option<u16>,
    /// The day that it took effect
    #[arg(long, value_name = "DATE", group = "answer")]
    effective: Option<Date>,
}

impl Settle {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let found = Settlement {
            is_replaced: self.replaced_by.is_some(),
            number: self.number.or(self.replaced_by),
            printed: None,
            revision: self.revision.map(RevisionNumber),
            effective: self.effective,
            keep_numbers: self.keep_numbers,
        };
        let sheets = if self.all { Vec::new() } else { self.sheets };
        let settled = import::settle(&session.bench, &import::Settle { sheets, found })?;
        session
            .reply(format!("Settled, in {}:\n{}", count(settled.files.len(), "file"), listed(&settled.files)), &settled)
    }
}

/// Check a document by the same rules as a workspace, without importing it
#[derive(clap::Args)]
#[command(after_help = "\
Formats: text, json, html, github, sarif, junit. In a PDF or Word file, a finding's line is its page.

Examples:
  tariff audit tariff.pdf --profile alaska-ixc
  tariff audit tariff.docx --profile guidebook --out audit.html")]
pub struct Audit {
    /// The document: PDF, Word, Markdown or text
    file: PathBuf,
    #[command(flatten)]
    cover: TariffOptions,
    /// Also write the findings to this file as a web page
    #[arg(long, alias = "html", value_name = "FILE")]
    out: Option<PathBuf>,
    /// List the notes too, which may be only damage from conversion
    #[arg(long)]
    all: bool,
    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
}

impl Audit {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let mut report =
            audit::audit(&session.bench, &audit::Audit { file: self.file, tariff: self.cover.new_tariff() })?;
        report.found.iter_mut().for_each(|own| own.finding = steps::worded(&own.finding));

        let mut found: Vec<_> = report.found.iter().map(|own| own.finding.clone()).collect();
        found.retain(|finding| self.all || session.format != Format::Text || finding.severity != Severity::Note);
        let mut reply = session.report(&found, Path::new(""), self.strict)?;

        let mut after = String::new();
        if found.len() < report.found.len() {
            after +=
                &format!("Left out: {}. Add --all to list them.\n", count(report.found.len() - found.len(), "note"));
        }
        if report.located_by() == Locator::Page && !found.is_empty() {
            after += "The number after the file's name is the page.\n";
        }
        if self.cover.profile.is_none() {
            after += &format!("The profile was taken to be {}; --profile gives another.\n", report.profile);
        }
        if let Some(path) = &self.out {
            report.write_page(path)?;
            after += &format!("Wrote {}.\n", path.display());
        }

        match session.format {
            Format::Html if self.out.is_none() => reply.output = report.page()?,
            Format::Text | Format::Html => reply.output += &after,
            _ => {}
        }
        Ok(reply)
    }
}
