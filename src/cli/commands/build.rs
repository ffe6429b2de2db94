//! The commands that write folders of documents: build and publish.

use crate::{
    app::build::{self, Publication},
    cli::{
        console,
        session::{Reply, Session, listed},
    },
    documents::sending,
    error::Result,
    model::count,
};
use std::{path::PathBuf, time::Duration};

/// Soon enough to follow a save, and seldom enough to cost nothing.
const WATCH_INTERVAL: Duration = Duration::from_millis(400);

/// Write a filing's packet: letter, form, notices, check sheet, and clean and marked sheets
#[derive(clap::Args)]
#[command(after_help = "\
Each part is written as PDF, Word, HTML and Markdown, and packet.pdf binds them.
The few that are sent are gathered in the folder send, with a list of what goes to whom.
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

impl Build {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let request = build::Build { filing: self.filing, out: self.out };
        if !self.watch {
            return build_once(session, &request);
        }

        let mut built = None;
        loop {
            let state = Some(build::fingerprint(&session.bench)?);
            if state != built {
                built = state;
                match build_once(session, &request) {
                    Ok(reply) => console::print(&reply.output, false)?,
                    Err(error) => console::fail(&error, false),
                }
                console::aside("Watching for changes. Press Ctrl-C to stop.");
            }
            std::thread::sleep(WATCH_INTERVAL);
        }
    }
}

fn build_once(session: &Session, request: &build::Build) -> Result<Reply> {
    let built = build::build(&session.bench, request)?;

    let made: Vec<&str> = built.files.iter().map(String::as_str).filter(|file| !file.contains('/')).collect();
    let parts = made.chunk_by(|a, b| a.split('.').next() == b.split('.').next());
    let lines: Vec<String> = parts.map(|forms| forms.join("  ")).collect();
    let mut text = format!("Built {} in {}:\n{}", built.filing, built.out.display(), listed(&lines));
    let list = built.out.join(sending::FOLDER).join(sending::LIST);
    text += &format!("The files to send are listed in {}.\n", list.display());
    if built.errors > 0 {
        text += &format!(
            "It is stamped as a draft, because of {}. `tariff check` shows them.\n",
            count(built.errors, "error")
        );
    }
    session.reply(text + &super::import::reminder(&built.guessed), &built)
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
        match build::publish(&session.bench, &self.out)? {
            Publication::Refused { findings, root } => session.report(&findings, &root, false),
            Publication::Written(site) => {
                let (sheets, files) = (count(site.sheets, "sheet"), count(site.files, "file"));
                session.reply(
                    format!(
                        "Published {sheets} in force, in {files}.\nOpen {}\n",
                        site.out.join("index.html").display()
                    ),
                    &site,
                )
            }
        }
    }
}
