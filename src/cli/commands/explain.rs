use crate::{
    app::explain::{self, Explained, RuleValue},
    cli::{
        Format,
        session::{Reply, Session},
        steps,
    },
    documents::terminal::{BOLD, Screen},
    error::Result,
    rules::{Relief, Rule},
};
use serde::Serialize;

const MANUAL_OPENING: &str = "# Rules

`tariff check` reports each fault under the name of one of these rules. Each has an example that is \
wrong and the same put right, in which a line that starts with `#` is only background. \
`tariff explain RULE` adds your profile's values and their sources.

Some findings can be set aside, by a [waiver or a suppression](filings.md#waivers-and-suppressions). \
`tariff explain --format markdown` writes this page.
";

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
        let request = explain::Explain { rule: self.rule, profile: self.profile };
        let explained = explain::explain(&session.bench, &request)?;
        if session.format == Format::Markdown {
            return Ok(Reply::text(
                explained.iter().fold(MANUAL_OPENING.to_owned(), |page, own| page + &manual_section(own.rule)),
            ));
        }

        let text = match (&request.rule, &explained[..]) {
            (Some(_), [only]) => in_full(only, session.screen),
            _ => {
                let rows: Vec<_> =
                    explained.iter().map(|own| vec![own.rule.name.to_owned(), own.rule.what.to_owned()]).collect();
                session.screen.columns(&["Rule", "Fault"], &rows)
            }
        };
        session.reply(text, &RuleList { rules: explained.iter().map(RuleEntry::of).collect() })
    }
}

#[derive(Serialize)]
struct RuleList<'a> {
    rules: Vec<RuleEntry<'a>>,
}

#[derive(Serialize)]
struct RuleEntry<'a> {
    rule: &'static str,
    what: &'static str,
    why: &'static str,
    fix: String,
    wrong: &'static str,
    right: &'static str,
    values: &'a [RuleValue],
}

impl<'a> RuleEntry<'a> {
    fn of(Explained { rule, values }: &'a Explained) -> Self {
        let Rule { name, what, why, wrong, right, .. } = **rule;
        Self { rule: name, what, why, fix: steps::of_rule(rule), wrong, right, values }
    }
}

fn manual_section(rule: &Rule) -> String {
    let Rule { name, what, why, wrong, right, .. } = rule;
    let examples = format!("Wrong:\n\n```text\n{wrong}\n```\n\nRight:\n\n```text\n{right}\n```");
    format!("\n## {name}\n\n{what} {why}\n\n{examples}\n\n{} {}\n", steps::of_rule(rule), relief(rule))
}

fn in_full(Explained { rule, values }: &Explained, screen: Screen) -> String {
    let [wrong, right] = [rule.wrong, rule.right].map(|example| example.replace('\n', "\n  "));
    let mut text = format!("{}\n{}\n\n{}\n\n", screen.paint(rule.name, BOLD), rule.what, rule.why);
    text += &format!("Wrong:\n  {wrong}\nRight:\n  {right}\n\nTo fix: {} {}\n", steps::of_rule(rule), relief(rule));

    if !values.is_empty() {
        text += "\nValues and sources:\n";
        text.extend(values.iter().map(|own| format!("  {}: {}\n    {}\n", own.profile, own.value, own.source)));
    }
    text
}
