use crate::{
    app::start::{self, NewTariff},
    cli::session::{Reply, Session, assignment, listed},
    error::Result,
    model::Details,
};
use std::path::PathBuf;

/// Start a workspace, or add a tariff to one
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tariff init practice --sample
  tariff init tariffs --profile washington --company \"Example Telephone Company\"
  tariff init . --workflow --hook")]
pub struct Init {
    /// The workspace's folder; it is made if need be
    dir: PathBuf,
    /// Copy in a sample tariff to practise on; --tariff electric or local-exchange gives another
    #[arg(long, conflicts_with_all = ["profile", "title", "number", "company", "set"])]
    sample: bool,
    #[command(flatten)]
    cover: TariffOptions,
    /// Write a GitHub Actions workflow that checks every pull request
    #[arg(long)]
    workflow: bool,
    /// Write a git hook that refuses to commit a change to what is filed
    #[arg(long)]
    hook: bool,
    /// Bring the schemas that editors use up to date with this release
    #[arg(long)]
    schemas: bool,
}

/// What a new tariff.yaml starts with.
#[derive(clap::Args)]
pub struct TariffOptions {
    /// The commission, such as washington or fcc; general serves any other. A wrong name lists them all
    #[arg(long)]
    pub profile: Option<String>,
    /// The tariff's title
    #[arg(long)]
    title: Option<String>,
    /// Its designation, as in "R.C.A. 4100"
    #[arg(long)]
    number: Option<String>,
    /// The company that files it
    #[arg(long)]
    company: Option<String>,
    /// A setting of the profile, such as class=dominant
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,
}

impl TariffOptions {
    pub fn new_tariff(&self) -> NewTariff {
        let [title, number, company] =
            [&self.title, &self.number, &self.company].map(|text| text.clone().unwrap_or_default());
        let details =
            Details { title, number, company, settings: self.set.iter().cloned().collect(), ..Details::default() };
        NewTariff { profile: self.profile.clone(), details }
    }
}

impl Init {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let request = start::Init {
            folder: self.dir,
            sample: self.sample,
            tariff: self.cover.new_tariff(),
            workflow: self.workflow,
            hook: self.hook,
            renew_schemas: self.schemas,
        };
        let written = start::init(&session.bench, &request)?;

        let folder = request.folder.display();
        let mut text = format!("Wrote, in {folder}:\n");
        if self.sample {
            text += &format!(
                "  {} files of a sample tariff\n\nNext:\n  cd {folder}\n  tariff status\n",
                written.files.len()
            );
        } else {
            text += &listed(&written.files);
        }
        if let Some(blank) = &written.blank {
            text +=
                &format!("\nNext:\n  cd {folder}\n  fill in {}, which has the profile {}\n", blank.file, blank.profile);
            text += "  tariff filing new --purpose \"Introduce the tariff.\"\n  tariff revise 1\n";
        }
        session.reply(text, &written)
    }
}
