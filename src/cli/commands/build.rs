//! The commands that write folders of documents: build and publish.

use crate::{
    cli::{
        console,
        session::{Reply, Session, listed},
    },
    documents::{packet::Packet, site::Site},
    error::{Error, Result},
    files::{FILINGS, SHEETS, Scope, TEMPLATES, Workspace, inside, output},
    model::count,
    papers::Writer,
    rules,
};
use serde_json::json;
use std::{
    path::{Path, PathBuf},
    time::Duration,
};

/// Write a filing's packet: letter, form, notices, check sheet, and clean and marked sheets
#[derive(clap::Args)]
#[command(after_help = "\
Each part is written as PDF, Word, HTML and Markdown, and packet.pdf binds them.
A draft with errors is stamped on every page.

Examples:
  tariff build TX-7 --out packet
  tariff build --watch")]
pub struct Build {
    /// The filing [default: the only draft]
    filing: Option<String>,
    /// The folder to write [default: build/FILING in the workspace]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Build again whenever a file changes, until stopped with Ctrl-C
    #[arg(long)]
    watch: bool,
}

/// Output among the sheets would be read back as part of the tariff.
fn check_destination(out: &Path, workspace: &Workspace) -> Result<()> {
    let real = output::resolve(out)?;
    if real == workspace.root
        || [SHEETS, FILINGS, TEMPLATES].iter().any(|folder| real.starts_with(workspace.root.join(folder)))
    {
        return Err(Error::new(
            format!("{} is among the workspace's own files.", out.display()),
            "Give --out a folder of its own.",
        ));
    }
    Ok(())
}

impl Build {
    pub fn run(self, session: &Session) -> Result<Reply> {
        if !self.watch {
            return self.once(session);
        }
        let store = session.workspace(crate::files::Access::Read)?.store;
        let mut built = None;
        loop {
            let state = Some([SHEETS, FILINGS, TEMPLATES].map(|folder| store.last_changes(folder)));
            if state != built {
                built = state;
                match self.once(session) {
                    Ok(reply) => console::print(&reply.output, false)?,
                    Err(error) => console::fail(&error, false),
                }
                console::aside("Watching for changes. Press Ctrl-C to stop.");
            }
            std::thread::sleep(Duration::from_millis(400));
        }
    }

    fn once(&self, session: &Session) -> Result<Reply> {
        let (workspace, tariff) = session.read(Scope::Book, self.filing.as_deref())?;
        let filing = &tariff.find_filing_or_draft(self.filing.as_deref())?;
        let out = self.out.clone().map_or_else(|| inside(&workspace.root, &format!("build/{}", filing.number)), Ok)?;
        check_destination(&out, &workspace)?;
        // What was filed is no draft, whatever its faults, unless it is no longer what was filed.
        let errors = match filing.is_draft() {
            true => rules::obstacles(rules::check_tariff(&tariff, &[], &workspace.templates, session.today), filing),
            false => rules::broken_seals(&tariff, std::slice::from_ref(filing)),
        };
        let packet = Packet::of(Writer { tariff: &tariff, templates: &workspace.templates }, filing, errors.len())?;
        let files = console::with_progress("Setting pages", packet.pages(), |progress| packet.files(progress))?;
        let names: Vec<String> = files.keys().cloned().collect();
        output::write_folder(&out, files)?;
        let parts: Vec<String> =
            names.chunk_by(|a, b| a.split('.').next() == b.split('.').next()).map(|forms| forms.join("  ")).collect();
        let stamped = match errors.len() {
            0 => String::new(),
            errors => {
                format!("It is stamped as a draft, because of {}. `tariff check` shows them.\n", count(errors, "error"))
            }
        };
        let text = format!("Built {} in {}:\n{}{stamped}", filing.number, out.display(), listed(&parts));
        session.reply(text, &json!({"filing": filing.number, "out": out, "files": names, "errors": errors.len()}))
    }
}

/// Write the online tariff as static pages
#[derive(clap::Args)]
#[command(after_help = "Drafts are never published.\n\nExample:\n  tariff publish --out site")]
pub struct Publish {
    /// The folder to write
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

impl Publish {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let (workspace, mut tariff) = session.read(Scope::Book, None)?;
        check_destination(&self.out, &workspace)?;
        let tampered = rules::broken_seals(&tariff, &tariff.filings);
        if !tampered.is_empty() {
            return session.report(&tampered, &workspace.root, false);
        }
        tariff.keep_public(session.today);
        let site = Site::new(Writer { tariff: &tariff, templates: &workspace.templates }, session.today)?;
        let sheets = tariff.in_force(session.today).len();
        let files = console::with_progress("Setting pages", sheets, |progress| site.files(progress))?;
        let written = files.len();
        output::write_folder(&self.out, files)?;
        let text = format!(
            "Published {} in force, in {}.\nOpen {}\n",
            count(sheets, "sheet"),
            count(written, "file"),
            self.out.join("index.html").display()
        );
        session.reply(text, &json!({"out": self.out, "sheets": sheets, "files": written}))
    }
}
