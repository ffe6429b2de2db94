//! The commands that set the tool up: templates, completions and man.

use crate::{
    app::start::{self, CopyTemplates},
    cli::{
        Cli,
        session::{Reply, Session, listed},
    },
    error::{Error, Result},
    files::output,
};
use clap::CommandFactory;
use std::path::PathBuf;

/// List the built-in templates, or copy some into the workspace to change them
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  tariff templates\n  tariff templates letter.md profile.yaml\n  tariff templates --all"
)]
pub struct Templates {
    /// The templates to copy into templates/PROFILE
    names: Vec<String>,
    /// Copy every one that the profile uses
    #[arg(long, conflicts_with = "names")]
    all: bool,
    /// The profile [default: the tariff's]
    #[arg(long)]
    profile: Option<String>,
}

impl Templates {
    pub fn run(self, session: &Session) -> Result<Reply> {
        if self.names.is_empty() && !self.all {
            let list = start::list_templates(&session.bench, self.profile.as_deref())?;
            let in_use = |name: &String| if list.overridden.contains(name) { "the workspace's" } else { "built in" };
            let rows: Vec<_> = list.templates.iter().map(|name| vec![name.clone(), in_use(name).to_owned()]).collect();
            return session.reply(session.screen.columns(&["Template", "In use"], &rows), &list);
        }

        let written =
            start::copy_templates(&session.bench, &CopyTemplates { profile: self.profile, names: self.names })?;
        session.reply(
            format!("Wrote these, which now take the place of the built-in ones:\n{}", listed(&written.files)),
            &written,
        )
    }
}

/// Print a script that completes commands in your shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tariff completions bash > ~/.local/share/bash-completion/completions/tariff")]
pub struct Completions {
    /// Your shell
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(self) -> Result<Reply> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "tariff", &mut script);
        Ok(Reply::text(String::from_utf8_lossy(&script)))
    }
}

/// Write a manual page for each command
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tariff man --out ~/.local/share/man/man1")]
pub struct Man {
    /// The folder to write them in
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

impl Man {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let mut root = Cli::command().disable_help_subcommand(true);
        root.build();
        let (mut waiting, mut names) = (vec![root], Vec::new());
        while let Some(command) = waiting.pop() {
            waiting.extend(command.get_subcommands().cloned());
            let page = clap_mangen::Man::new(command);
            let (path, mut text) = (self.out.join(page.get_filename()), SIGNATURE.as_bytes().to_vec());
            page.render(&mut text).map_err(|cause| Error::io("write", &path, &cause))?;
            output::write_file(&path, &text, Some(SIGNATURE))?;
            names.push(page.get_filename());
        }
        session.reply(
            format!("Wrote {} pages in {}.\n", names.len(), self.out.display()),
            &start::Written { files: names, blank: None },
        )
    }
}

const SIGNATURE: &str = ".\\\" Tariff Workbench\n";
