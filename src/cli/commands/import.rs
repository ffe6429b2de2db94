//! The commands that read a document: import, settle and audit.

use super::init::Cover;
use crate::{
    app::edits::{
        audit::audit,
        import::{import, numbering, settings},
        settle::{Settlement, settle, settle_all},
        start,
    },
    cli::{
        Format, console,
        session::{Reply, Session, listed},
    },
    documents::{imported, proof},
    error::{Error, Result},
    files::{
        self, Access, Scope, Snapshot, Store, Templates, Transaction, Workspace, edit::Yaml, formats, output, text,
        yaml,
    },
    import::{self, Document, Locator},
    model::{Date, RevisionNumber, SheetNumber, Tariff, TariffId, count, design::Design, sentences::squash},
    papers::Writer,
};
use serde_json::json;
use std::path::{Path, PathBuf};

const REPORT: &str = "import-report.md";

fn read(path: &Path) -> Result<(Document, String)> {
    let (bytes, name) = (
        text::read_bytes(path, import::MOST_BYTES)?,
        path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
    );
    Ok((console::with_pages("Reading pages", |progress| import::read(bytes, &path.to_string_lossy(), progress))?, name))
}

/// The profile whose commission the document names most, or whose serial numbers it has.
fn likely_profile(document: &Document, templates: &Templates) -> String {
    let text: String = document
        .sheets
        .iter()
        .flat_map(|sheet| sheet.frame().into_iter().chain([sheet.body.clone()]))
        .chain(document.remarks.iter().flat_map(|remark| remark.text.clone()))
        .map(|text| squash(&text))
        .collect();
    let serials = document.sheets.iter().any(|sheet| sheet.facts.serial.is_some());
    let score = |profile: &crate::model::profile::Profile| {
        (serials && profile.serials.is_some(), text.matches(&squash(&profile.commission.name)).count())
    };
    // A text that has lost its frames shows nothing of being on file anywhere.
    let is_on_file = document.design.is_some()
        && !["guidebook", "pricelist"].iter().any(|word| squash(&document.details.title).contains(word));
    let otherwise = if is_on_file { "general" } else { "guidebook" };
    let profiles = templates.profiles().into_iter().filter_map(|id| templates.profile(&id).ok());
    profiles
        .filter(|profile| !profile.commission.name.is_empty() && score(profile) > (false, 1))
        .max_by_key(score)
        .map_or(otherwise.to_owned(), |profile| profile.id)
}

/// An empty tariff for `document`, and its tariff.yaml: `old` with its blanks filled, or a new one.
fn empty_tariff(
    document: &Document,
    cover: &Cover,
    id: &TariffId,
    old: Option<&str>,
    templates: &Templates,
) -> Result<(Tariff, String)> {
    let (path, given) = (format!("{}/{id}/{}", files::SHEETS, files::TARIFF_FILE), cover.details());
    let load = |text: &str| {
        Store::Memory([(path.clone(), text.as_bytes().to_vec())].into()).load(templates, id, Scope::Book)?.whole()
    };
    let fresh = || {
        templates
            .profile(&cover.profile.clone().unwrap_or_else(|| likely_profile(document, templates)))
            .map(|profile| start::cover(&given, &profile))
    };
    let text = old.map_or_else(fresh, |old| Ok(old.to_owned()))?;
    let (blank, mut file) = (load(&text)?, Yaml::new(&text, &path));
    if let Some(wanted) = cover.profile.as_ref().filter(|wanted| **wanted != blank.profile.id) {
        return Err(Error::new(
            format!("{path} has the profile {}, not {wanted}.", blank.profile.id),
            "Change it there, or give another --tariff.",
        ));
    }
    let all = [&blank.details, &given, &document.details];
    for (key, [held, given, found]) in
        [("title", all.map(|d| &d.title)), ("number", all.map(|d| &d.number)), ("company", all.map(|d| &d.company))]
    {
        if let Some(value) = [given, found].into_iter().find(|value| held.is_empty() && !value.is_empty()) {
            file.set(key, &yaml::scalar(value))?;
        }
    }
    for (name, value) in settings(&blank, document).into_iter().chain(given.settings) {
        file.set_within("settings", &name, &yaml::scalar(&value))?;
    }

    let tariff = load(&file.clone().into_text())?;
    if let Some(pattern) = numbering(&tariff, document).filter(|_| tariff.origin.find("numbering").is_none()) {
        file.set("numbering", &json!(pattern).to_string())?;
    }
    let legend = &tariff.profile.symbols;
    let is_own = document.symbols.iter().any(|(kind, letter)| legend.letter(*kind) != *letter);
    if legend.any && is_own && tariff.origin.find("symbols").is_none() {
        file.set("symbols", &yaml::inline(&json!(legend.completed(&document.symbols))))?;
    }
    let text = file.into_text();
    Ok((load(&text)?, text))
}

/// Bring in an existing tariff from PDF, Word, Markdown or text
#[derive(clap::Args)]
#[command(after_help = "\
It starts a workspace if there is none, and never overwrites.

Examples:
  tariff import tariff.pdf --dry-run
  tariff import tariff.docx --profile alaska-ixc --out tariffs")]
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
    #[command(flatten)]
    cover: Cover,
}

impl Import {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let (document, name) = read(&self.file)?;
        let root = self.out.clone().or_else(|| Workspace::root_above(Path::new("."))).unwrap_or_else(|| ".".into());
        let workspace = (!self.dry_run || root.is_dir())
            .then(|| Workspace::at(&root, if self.dry_run { Access::Read } else { Access::Write }))
            .transpose()?;
        let (nothing, built_in) = (Store::Memory(Default::default()), Templates::default());
        let (store, templates) = workspace.as_ref().map_or((&nothing, &built_in), |own| (&own.store, &own.templates));
        let id = destination(session, store, &name)?;
        let cover_path = format!("{}/{id}/{}", files::SHEETS, files::TARIFF_FILE);
        let old = store.tariffs()?.contains(&id).then(|| store.read(&cover_path)).transpose()?;
        let (mut tariff, cover) = empty_tariff(&document, &self.cover, &id, old.as_deref(), templates)?;
        import(&mut tariff, &document, &name, session.today)?;
        let suggestions = import::suggest::offerings(&document);
        let (report, report_path) =
            (imported::report(&document, &name, &suggestions), format!("{}/{id}/{REPORT}", files::FILINGS));
        let proof_path = format!("build/{id}-proof.html");
        if let Some(workspace) = workspace.as_ref().filter(|_| !self.dry_run) {
            let mut transaction = Transaction::new(&root);
            workspace.furnish(&mut transaction, false)?;
            match &old {
                Some(old) => transaction.rewrite(&cover_path, old, Some(&cover))?,
                None => transaction.create(&cover_path, cover)?,
            }
            Snapshot::of(&tariff)
                .0
                .into_iter()
                .chain([(report_path.clone(), report.clone())])
                .try_for_each(|(path, text)| transaction.create(&path, text))?;
            if let Some(design) = &tariff.design {
                transaction.create(&files::tariff_path(&id, Design::FILE), formats::write_design(design))?;
            }
            for (file, picture) in &tariff.pictures {
                transaction.create(&files::picture_path(&id, file), picture.bytes.to_vec())?;
            }

            let proof = || proof::page(&document, &name, Writer { tariff: &tariff, templates }, self.exact_proof);
            let (written, proof) = rayon::join(|| transaction.commit(), proof);
            written?;
            output::write_file(&root.join(&proof_path), proof?.as_bytes(), Some(proof::SIGNATURE))?;
        }
        let unsettled = document.sheets.iter().filter(|sheet| !imported::unknown(sheet).is_empty()).count();
        let read = format!(
            "{} in {}, under the profile {}",
            count(document.sheets.len(), "revision"),
            count(tariff.sheets.len(), "sheet"),
            tariff.profile.id
        );
        let text = match self.dry_run {
            true => format!("{report}\nThis would import {read}. Nothing was written.\n"),
            false => format!(
                "Imported {read}, as the tariff \"{id}\".\n{}\nRevisions with something unknown: {unsettled}. Offerings to confirm: {}.\n\nNext:\n  open {}, which has each page beside ours, doubts first\n  read {}\n  check the company and title in {cover_path}\n  tariff check --all\n",
                imported::accounting(&document),
                suggestions.len(),
                root.join(&proof_path).display(),
                root.join(&report_path).display()
            ),
        };
        let sheet = |sheet: &import::Sheet| {
            let (facts, revision) = (&sheet.facts, tariff.revision(&sheet.number, sheet.revision));
            json!({
                "sheet": sheet.number, "number": sheet.printed_number(), "revision": sheet.revision, "serial": facts.serial, "cancels_serial": facts.cancels_serial,
                "filing": facts.filing, "issued": facts.issued, "effective": facts.effective, "unknown": imported::unknown(sheet), "at": sheet.at, "file": revision.map(|own| &own.origin.file),
            })
        };
        session.reply(text, &json!({
            "tariff": id.to_string(), "profile": tariff.profile.id, "written": !self.dry_run, "report": report_path, "proof": (!self.dry_run).then_some(&proof_path), "located_by": document.locator, "words": document.words,
            "unplaced": document.unplaced, "sheets": document.sheets.iter().map(sheet).collect::<Vec<_>>(), "remarks": document.remarks, "offerings": suggestions,
        }))
    }
}

/// The tariff named; or the only one, if it is still empty; or a new one.
fn destination(session: &Session, store: &Store, name: &str) -> Result<TariffId> {
    let is_empty = |id: &TariffId| {
        Ok::<_, Error>(
            store.walk(&format!("{}/{id}", files::SHEETS))?.len() < 2
                && store.walk(&format!("{}/{id}", files::FILINGS))?.is_empty(),
        )
    };
    let id = match (&session.tariff, &store.tariffs()?[..]) {
        (Some(id), _) => id.clone(),
        (None, []) => "main".parse()?,
        (None, [only]) if is_empty(only)? => only.clone(),
        _ => {
            return Err(Error::new(
                "The workspace already has a tariff, and an import never overwrites.",
                format!("To add {name} beside it, give it a name with --tariff."),
            ));
        }
    };
    store.check_distinct(&id)?;
    is_empty(&id)?.then_some(id.clone()).ok_or_else(|| {
        Error::new(
            format!("The tariff \"{id}\" already has sheets or filings, and an import never overwrites."),
            "Give --tariff a new name.",
        )
    })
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
    /// Its revision on file; the Original is 0
    #[arg(long, group = "answer")]
    revision: Option<u16>,
    /// The day that it took effect
    #[arg(long, value_name = "DATE", group = "answer")]
    effective: Option<Date>,
}

impl Settle {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let mut editing = session.edit(Scope::Book, None)?;
        let found = Settlement {
            number: self.number,
            revision: self.revision.map(RevisionNumber),
            effective: self.effective,
            keep_numbers: self.keep_numbers,
        };
        if !self.all {
            settle(&mut editing.tariff, &self.sheets, &found, session.today)?;
        } else if settle_all(&mut editing.tariff, &found, session.today)? == 0 {
            return Err(Error::new(
                "No imported sheet lacks that.",
                "To correct one that has it wrong, name the sheet.",
            ));
        }
        let files = editing.save()?;
        session
            .reply(format!("Settled, in {}:\n{}", count(files.len(), "file"), listed(&files)), &json!({"files": files}))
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
    cover: Cover,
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
        let ((document, name), templates) = (read(&self.file)?, super::diff::templates(session));
        let (tariff, _) = empty_tariff(&document, &self.cover, &"main".parse()?, None, &templates)?;
        let audited = audit(&tariff, &document, &self.file.to_string_lossy(), session.today)?;
        let page = || imported::audit_page(&audited, &document, &name, &templates, &tariff.profile.id);
        let is_text = session.format == Format::Text;
        let shown = audited
            .iter()
            .map(|own| own.finding.clone())
            .filter(|own| self.all || !is_text || own.severity != crate::rules::Severity::Note);
        let found: Vec<_> = shown.collect();
        let mut reply = session.report(&found, Path::new(""), self.strict)?;
        let mut after = Vec::new();
        after.extend(
            (found.len() < audited.len()).then(|| {
                format!("Left out: {}. Add --all to list them.\n", count(audited.len() - found.len(), "note"))
            }),
        );
        after.extend(
            (document.locator == Locator::Page && !found.is_empty())
                .then(|| "The number after the file's name is the page.\n".to_owned()),
        );
        after.extend(
            self.cover
                .profile
                .is_none()
                .then(|| format!("The profile was taken to be {}; --profile gives another.\n", tariff.profile.id)),
        );
        if let Some(path) = &self.out {
            output::write_file(path, page()?.as_bytes(), Some(imported::AUDIT_SIGNATURE))?;
            after.push(format!("Wrote {}.\n", path.display()));
        }
        match session.format {
            Format::Html if self.out.is_none() => reply.output = page()?,
            Format::Text | Format::Html => reply.output += &after.concat(),
            _ => {}
        }
        Ok(reply)
    }
}
