use crate::{
    app::check::{self, Checked},
    cli::{
        Format,
        session::{Reply, Session},
    },
    error::Result,
    model::count,
};

/// Report everything that is wrong, with its line, source and remedy
#[derive(clap::Args)]
#[command(after_help = "\
Formats: text, json, github, sarif, junit.

Examples:
  tariff check
  tariff check TX-7
  tariff check --base origin/main --format github --strict")]
pub struct Check {
    /// Only what concerns this filing
    filing: Option<String>,
    /// Also prove that nothing filed at this git revision was edited, deleted or resealed
    #[arg(long, value_name = "REF")]
    base: Option<String>,
    /// Check what is staged in git, and not the files on disk
    #[arg(long)]
    staged: bool,
    /// Fail on warnings too
    #[arg(long, alias = "deny-warnings")]
    strict: bool,
    /// Also list the old faults that are already on file
    #[arg(long)]
    all: bool,
    /// Report only this rule
    #[arg(long, value_name = "RULE")]
    only: Vec<String>,
}

impl Check {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let repository_paths = matches!(session.format, Format::Github | Format::Sarif);
        let request = check::Check {
            filing: self.filing,
            base: self.base,
            staged: self.staged,
            rules: self.only,
            repository_paths,
        };
        let Checked { mut findings, root } = check::check(&session.bench, &request)?;

        // Old faults would bury what staff can act on, and annotate every pull request.
        let all = findings.len();
        findings.retain(|finding| !finding.baseline || self.all || session.format == Format::Json);
        let mut reply = session.report(&findings, &root, self.strict)?;
        if findings.len() < all && session.format == Format::Text {
            let old = count(all - findings.len(), "old fault");
            reply.output += &format!("Already on file, and left out: {old}. `tariff check --all` lists them.\n");
        }
        Ok(reply)
    }
}
