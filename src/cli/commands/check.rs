use crate::{
    cli::{
        Format,
        session::{Reply, Session},
    },
    error::{Error, Result},
    files::{
        Access, Scope, Templates, Workspace,
        git::{FETCH_HISTORY, Git},
    },
    rules::{self, Finding},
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
        self.only.iter().try_for_each(|name| rules::named(name).map(drop))?;
        let workspace = session.workspace(Access::Read)?;
        let (mut found, mut tariffs, mut unknown) = (Vec::new(), Vec::new(), Vec::new());
        let ids = workspace.tariffs(session.tariff.as_ref())?;
        for id in &ids {
            let loaded = workspace.load(id, Scope::Book)?;
            let mut findings = rules::check(&loaded, &workspace.templates, session.today);
            match self.filing.as_ref().zip(loaded.tariff.as_ref()).map(|(typed, tariff)| tariff.find_filing(typed)) {
                Some(Ok(filing)) => findings.retain(|finding| finding.concerns(filing)),
                // The filing may be the very file that could not be read.
                Some(Err(error)) if loaded.problems.is_empty() => {
                    findings.clear();
                    unknown.push(error);
                }
                _ => {}
            }
            found.append(&mut findings);
            tariffs.extend(loaded.tariff);
        }
        if unknown.len() == ids.len() {
            return Err(unknown.swap_remove(0));
        }
        if let Some(reference) = &self.base {
            found.extend(since(&workspace, session, reference, &tariffs)?);
        }
        found.retain(|finding| self.only.is_empty() || self.only.iter().any(|name| name == finding.rule));
        if matches!(session.format, Format::Github | Format::Sarif) {
            // A forge knows files by their place in the repository.
            let prefix = Git::find(&workspace.root).ok().flatten().map(|git| git.prefix()).unwrap_or_default();
            let places = found
                .iter_mut()
                .flat_map(|f| f.related.iter_mut().map(|related| &mut related.place).chain([&mut f.place]));
            places.for_each(|place| place.file.insert_str(0, &prefix));
        }
        // The process is about to end, and freeing a large book piece by piece takes a while.
        std::mem::forget(tariffs);
        let old = found.iter().filter(|finding| finding.baseline).count();
        // They would bury what staff can act on, and annotate every pull request.
        let hidden = old > 0 && !self.all && session.format != Format::Json;
        found.retain(|finding| !(hidden && finding.baseline));
        let mut reply = session.report(&found, &workspace.root, self.strict)?;
        if hidden && session.format == Format::Text {
            reply.output += &format!(
                "Already on file, and left out: {}. `tariff check --all` lists them.\n",
                crate::model::count(old, "old fault")
            );
        }
        Ok(reply)
    }
}

fn since(
    workspace: &Workspace,
    session: &Session,
    reference: &str,
    now: &[crate::model::Tariff],
) -> Result<Vec<Finding>> {
    let git = Git::require(&workspace.root)?;
    if git.is_shallow() {
        return Err(Error::new("This is a shallow clone, so its history proves nothing.", FETCH_HISTORY));
    }
    let store = git.store_at(reference)?;
    let templates = Templates::load(&store)?;
    let mut found = Vec::new();
    for id in store.tariffs()?.iter().filter(|id| session.tariff.as_ref().is_none_or(|wanted| wanted == *id)) {
        // A draft that was broken then is no part of the proof, but an unreadable tariff is.
        let loaded = store.load(&templates, id, Scope::Book)?;
        let then = if loaded.tariff.is_some() { loaded.tariff } else { Some(loaded.whole()?) };
        found.extend(
            then.iter().flat_map(|then| rules::changed_since(then, now.iter().find(|now| now.id == *id), reference)),
        );
    }
    Ok(found)
}
