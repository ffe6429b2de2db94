use crate::{
    app::edits::start,
    cli::session::{Reply, Session, assignment, listed},
    error::{Error, Result},
    files::{Access, SHEETS, TARIFF_FILE, Transaction, Workspace, git::Git, output},
    model::{Details, TariffId},
};
use serde_json::json;
use std::path::PathBuf;

const WORKFLOW: (&str, &str) = (".github/workflows/tariff.yml", include_str!("init/workflow.yml"));
const HOOK: &str = include_str!("init/pre-commit");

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
    /// Copy in a sample tariff to practise on; --tariff local-exchange gives another
    #[arg(long, conflicts_with_all = ["profile", "title", "number", "company", "set"])]
    sample: bool,
    #[command(flatten)]
    cover: Cover,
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
pub struct Cover {
    /// The commission: alaska-ixc, cpuc, fcc, guidebook, washington, general for any other, or one of your own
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

impl Cover {
    pub fn details(&self) -> Details {
        let [title, number, company] =
            [&self.title, &self.number, &self.company].map(|text| text.clone().unwrap_or_default());
        Details { title, number, company, settings: self.set.iter().cloned().collect(), ..Details::default() }
    }
}

impl Init {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let workspace = Workspace::at(&self.dir, Access::Write)?;
        let git = self.hook.then(|| Git::require(&workspace.root)).transpose()?;
        let id: TariffId = session.tariff.clone().map_or_else(|| "main".parse(), Ok)?;
        workspace.store.check_distinct(&id)?;
        let existing = workspace.store.tariffs()?;
        let cover = format!("{SHEETS}/{id}/{TARIFF_FILE}");
        let mut files: Vec<(String, String)> = Vec::new();
        let mut next = String::new();
        if self.sample {
            let name = session.tariff.as_ref().map_or(start::SAMPLE.to_owned(), ToString::to_string);
            files.extend(start::sample(&name).map(|(path, text)| (path, text.to_owned())));
            if files.is_empty() {
                return Err(Error::new(format!("There is no sample tariff \"{name}\"."), "Leave out --tariff."));
            }
            next = "tariff status".to_owned();
        } else if existing.is_empty() || session.tariff.is_some() && !existing.contains(&id) {
            let profile = workspace.templates.profile(self.cover.profile.as_deref().unwrap_or("alaska-ixc"))?;
            files.push((cover.clone(), start::cover(&self.cover.details(), &profile)));
            next = format!(
                "fill in {cover}, which has the profile {}\n  tariff filing new --purpose \"Introduce the tariff.\"\n  tariff revise 1",
                profile.id
            );
        } else if !self.workflow && !self.hook && !self.schemas {
            return Err(Error::new(
                format!("{} is already a workspace.", self.dir.display()),
                "To add a tariff to it, give a new --tariff ID.",
            ));
        }
        files.extend(self.workflow.then(|| (WORKFLOW.0.to_owned(), WORKFLOW.1.to_owned())));
        let mut transaction = Transaction::new(&workspace.root);
        files.iter().try_for_each(|(path, text)| transaction.create(path, text.as_str()))?;
        let mut written: Vec<String> = files.into_iter().map(|(path, _)| path).collect();
        written.extend(workspace.furnish(&mut transaction, self.schemas)?);
        if let Some(git) = git {
            let (path, here) =
                (git.hooks_folder().join("pre-commit"), format!("./{}", git.prefix()).replace('\'', "'\\''"));
            output::write_script(&path, &HOOK.replace("WORKSPACE", &here))?;
            written.push(path.display().to_string());
        }
        transaction.commit()?;
        let what =
            if self.sample { format!("  {} files of a sample tariff\n", written.len()) } else { listed(&written) };
        let steps = if next.is_empty() { next } else { format!("\nNext:\n  cd {}\n  {next}\n", self.dir.display()) };
        session.reply(format!("Wrote, in {}:\n{what}{steps}", self.dir.display()), &json!({"files": written}))
    }
}
