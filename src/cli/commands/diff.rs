use crate::{
    app::compare::{self, Compare, compare},
    cli::{
        Format, console,
        session::{Reply, Session},
    },
    documents::{review::Review, terminal::Screen},
    error::{Error, Result},
    model::{Date, RevisionNumber},
};
use std::path::{Path, PathBuf};

/// Compare texts, and show each change with its symbol
#[derive(clap::Args)]
#[command(after_help = "\
Formats: text, json, markdown (for a pull request), html (a review page).

Examples:
  tariff diff                          The draft filing
  tariff diff TX-7 --format html --out review.html
  tariff diff 138                      A sheet's last revision against the one before
  tariff diff 138 --from 2 --to 4
  tariff diff 2024-01-01 2025-01-01    The tariff on two days
  tariff diff old.md new.md            Two files or two folders; needs no workspace
  tariff diff --git main               A git revision against the files; or main..HEAD")]
pub struct Diff {
    /// A filing or sheet; or two files, folders, dates or git revisions
    #[arg(value_name = "WHAT", num_args = 0..=9)]
    what: Vec<String>,
    /// The old revision of the sheet, or with no sheet the old date
    #[arg(long)]
    from: Option<String>,
    /// The new revision or date [default: the last revision, or today]
    #[arg(long)]
    to: Option<String>,
    /// A filing whose number looks like a sheet's
    #[arg(long, conflicts_with_all = ["what", "from", "to"])]
    filing: Option<String>,
    /// Git revisions: OLD against the files, or OLD..NEW
    #[arg(long, value_name = "REVISIONS", conflicts_with_all = ["what", "from", "to", "filing"])]
    git: Option<String>,
    /// Take the arguments that git gives a diff driver
    #[arg(long)]
    git_driver: bool,
    /// For files: whose symbols to use [default: C, D, I, M, N, R and T]
    #[arg(long)]
    profile: Option<String>,
    /// Show unchanged text too
    #[arg(long)]
    full: bool,
    /// Write to this file instead of printing; a name in .xlsx gets a workbook of the rate changes
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Exit with 1 if anything changed
    #[arg(long)]
    exit_code: bool,
}

impl Diff {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let review = self.review(session)?;
        review.warnings.iter().for_each(|warning| console::aside(&format!("warning: {warning}")));

        let screen = Screen { colour: session.screen.colour && self.out.is_none(), ..session.screen };
        let mut reply = match session.format {
            Format::Json => Reply::json(&review.json())?,
            Format::Markdown => Reply::text(review.markdown(self.full)),
            Format::Html => Reply::text(compare::page(&session.bench, &review)?),
            _ => Reply::text(review.terminal(screen, self.full)),
        };
        if let Some(path) = &self.out {
            let is_workbook = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("xlsx"));
            compare::write(path, &if is_workbook { review.workbook()? } else { reply.output.into_bytes() })?;
            reply = Reply::text(format!("{}\nWrote {}.\n", review.summary(), path.display()));
        }

        let has_changes = review.has_changes();
        // Freeing a large comparison piece by piece takes a while, and the output need not wait.
        rayon::spawn(move || drop(review));
        Ok(reply.when(!(self.exit_code && has_changes)))
    }

    /// Tries each thing that the arguments could mean. If none works, the first error is the one to tell.
    fn review(&self, session: &Session) -> Result<Review> {
        let (first, second) = self.meanings(session)?;
        compare(&session.bench, &first).or_else(|error| match second {
            Some(second) => compare(&session.bench, &second).map_err(|_| error),
            None => Err(error),
        })
    }

    fn meanings(&self, session: &Session) -> Result<(Compare, Option<Compare>)> {
        let what: Vec<&str> = self.what.iter().map(String::as_str).collect();
        let (profile, with_cover) = (self.profile.clone(), session.format == Format::Html);

        let only = match what[..] {
            [name, old, _, _, new, _, _, ..] if self.git_driver => {
                Compare::Copies { name: name.to_owned(), old: old.into(), new: new.into(), profile }
            }
            // Git names an unmerged path alone.
            _ if self.git_driver => Compare::Nothing,
            [old, new] if is_path(old) || is_path(new) => Compare::Paths { old: old.into(), new: new.into(), profile },
            [old, new] if old.parse::<Date>().is_ok() || new.parse::<Date>().is_ok() => {
                Compare::Days { old: old.parse()?, new: new.parse()? }
            }
            [old, new] => Compare::Commits { old: old.to_owned(), new: Some(new.to_owned()) },
            [] if self.from.is_some() || self.to.is_some() => {
                let [old, new] =
                    [&self.from, &self.to].map(|text| text.as_deref().map_or(Ok(session.bench.today), str::parse));
                Compare::Days { old: old?, new: new? }
            }
            [] => self.git.as_deref().map_or(Compare::Filing { typed: self.filing.clone(), with_cover }, commits),
            [one] => {
                let filing = Compare::Filing { typed: Some(one.to_owned()), with_cover };
                return Ok(match one.parse() {
                    Ok(sheet) => (
                        Compare::Revisions {
                            sheet,
                            old: revision(self.from.as_deref())?,
                            new: revision(self.to.as_deref())?,
                        },
                        Some(filing),
                    ),
                    Err(_) => (filing, Some(commits(one))),
                });
            }
            _ => {
                return Err(Error::new(
                    "There are too many things to compare.",
                    "Give one or two; `tariff diff --help` has examples.",
                ));
            }
        };
        Ok((only, None))
    }
}

/// It exists, or it ends as a file's name does.
fn is_path(text: &str) -> bool {
    let path = Path::new(text);
    path.exists() || path.extension().is_some_and(|end| end.to_string_lossy().starts_with(char::is_alphabetic))
}

/// "4" or "r4"
fn revision(text: Option<&str>) -> Result<Option<RevisionNumber>> {
    text.map(|text| text.trim_start_matches('r').parse()).transpose()
}

/// "main", "main..HEAD" or "main...HEAD"
fn commits(text: &str) -> Compare {
    let (old, new) =
        text.split_once("..").map_or((text, None), |(old, new)| (old, Some(new.trim_start_matches('.').to_owned())));
    Compare::Commits { old: old.to_owned(), new }
}
