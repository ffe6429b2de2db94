use crate::{
    cli::{
        Format,
        session::{Reply, Session},
        steps,
    },
    documents::terminal::BOLD,
    error::Result,
    files::{Access, Scope, Templates},
    model::profile::Profile,
    rules::{self, Relief, Rule},
};
use serde_json::json;

/// Say why a rule exists, and where its values come from
#[derive(clap::Args)]
#[command(
    after_help = "Formats: text, json, markdown.\n\nExamples:\n  tariff explain\n  tariff explain short-notice --profile fcc"
)]
pub struct Explain {
    /// The rule [default: list them all]
    rule: Option<String>,
    /// Show this profile's values [default: the workspace's, or else every built-in one]
    #[arg(long)]
    profile: Option<String>,
}

fn relief(rule: &Rule) -> &'static str {
    match rule.relief {
        Relief::None => "It cannot be set aside.",
        Relief::Waiver => "The commission's waiver sets it aside.",
        Relief::Suppression => "A suppression with a written reason sets it aside.",
    }
}

impl Explain {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let chosen =
            self.rule.as_deref().map_or_else(|| Ok(rules::all()), |name| rules::named(name).map(|rule| vec![rule]))?;
        if session.format == Format::Markdown {
            let section = |rule: &&Rule| {
                format!(
                    "\n## {}\n\n{} {}\n\nWrong:\n\n```text\n{}\n```\n\nRight:\n\n```text\n{}\n```\n\n{} {}\n",
                    rule.name,
                    rule.what,
                    rule.why,
                    rule.wrong,
                    rule.right,
                    steps::of_rule(rule),
                    relief(rule)
                )
            };
            let opening = "# Rules\n\n`tariff explain --format markdown` writes this page. `tariff explain RULE` adds your profile's values and their sources.\n";
            return Ok(Reply::text(opening.to_owned() + &chosen.iter().map(section).collect::<String>()));
        }
        let profiles = self.profiles(session)?;
        let sources = |rule: &Rule| {
            profiles
                .iter()
                .flat_map(|p| (rule.sources)(p).into_iter().map(move |(value, source)| (&p.id, value, source)))
                .collect::<Vec<_>>()
        };
        let text = match (&self.rule, &chosen[..]) {
            (Some(_), [rule]) => {
                let values: String = sources(rule)
                    .iter()
                    .map(|(id, value, source)| format!("  {id}: {value}\n    {source}\n"))
                    .collect();
                let values = if values.is_empty() { values } else { format!("\nValues and sources:\n{values}") };
                format!(
                    "{}\n{}\n\n{}\n\nTo fix: {} {}\n{values}",
                    session.screen.paint(rule.name, BOLD),
                    rule.what,
                    rule.why,
                    steps::of_rule(rule),
                    relief(rule)
                )
            }
            _ => session.screen.columns(
                &["Rule", "Fault"],
                &chosen.iter().map(|rule| vec![rule.name.to_owned(), rule.what.to_owned()]).collect::<Vec<_>>(),
            ),
        };
        let rule = |rule: &&Rule| {
            let values = sources(rule).into_iter().map(|(id, value, source)| json!({"profile": id, "value": value, "citation": source.citation, "basis": source.basis}));
            json!({"rule": rule.name, "what": rule.what, "why": rule.why, "fix": steps::of_rule(rule), "values": values.collect::<Vec<_>>()})
        };
        session.reply(text, &json!({"rules": chosen.iter().map(rule).collect::<Vec<_>>()}))
    }

    fn profiles(&self, session: &Session) -> Result<Vec<Profile>> {
        let Ok(workspace) = session.workspace(Access::Read) else {
            let templates = Templates::default();
            return self
                .profile
                .clone()
                .map_or_else(|| templates.profiles(), |id| vec![id])
                .iter()
                .map(|id| templates.profile(id))
                .collect();
        };
        match &self.profile {
            Some(id) => Ok(vec![workspace.templates.profile(id)?]),
            None => {
                let loaded = workspace
                    .tariffs(session.tariff.as_ref())?
                    .into_iter()
                    .map(|id| workspace.load(&id, Scope::Sheets(&[])));
                Ok(loaded
                    .collect::<Result<Vec<_>>>()?
                    .into_iter()
                    .filter_map(|loaded| Some(loaded.tariff?.profile))
                    .collect())
            }
        }
    }
}
