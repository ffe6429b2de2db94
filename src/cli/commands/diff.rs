use crate::{
    cli::{
        Format, console,
        session::{Reply, Session},
    },
    documents::review::{
        Cover, Review,
        sides::{self, Side},
    },
    error::{Error, Result},
    files::{Access, Scope, Store, Templates, git::Git, output},
    model::{Date, SheetNumber, profile::Legend},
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
    /// Write to this file instead of printing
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
        let screen = crate::documents::terminal::Screen {
            colour: session.screen.colour && self.out.is_none(),
            ..session.screen
        };
        let mut reply = match session.format {
            Format::Json => Reply::json(&review.json())?,
            Format::Markdown => Reply::text(review.markdown(self.full)),
            Format::Html => Reply::text(review.html(&templates(session))?),
            _ => Reply::text(review.terminal(screen, self.full)),
        };
        if let Some(path) = &self.out {
            output::write_file(path, reply.output.as_bytes(), Some(Review::HTML_SIGNATURE))?;
            reply = Reply::text(format!("{}\nWrote {}.\n", review.summary(), path.display()));
        }
        let changed = review.has_changes();
        // The process is about to end, and freeing a large comparison piece by piece takes a while.
        std::mem::forget(review);
        Ok(reply.when(!(self.exit_code && changed)))
    }

    fn review(&self, session: &Session) -> Result<Review> {
        let what: Vec<&str> = self.what.iter().map(String::as_str).collect();
        let is_path = |text: &str| {
            Path::new(text).exists()
                || Path::new(text).extension().is_some_and(|end| end.to_string_lossy().starts_with(char::is_alphabetic))
        };
        match what[..] {
            [name, old, _, _, new, _, _, ..] if self.git_driver => {
                let [old, new] = [old, new].map(|path| Side::from_file(Path::new(path), name));
                Ok(sides::review(name.to_owned(), vec![(old?, new?)], self.legend(session)?))
            }
            // Git names an unmerged path alone.
            _ if self.git_driver => Ok(sides::review(String::new(), Vec::new(), Legend::common())),
            [old, new] if is_path(old) || is_path(new) => self.paths(session, Path::new(old), Path::new(new)),
            [old, new] if old.parse::<Date>().is_ok() || new.parse::<Date>().is_ok() => {
                dates(session, old.parse()?, new.parse()?)
            }
            [old, new] => git(session, old, Some(new)),
            [] if self.from.is_some() || self.to.is_some() => {
                let day = |text: &Option<String>| text.as_deref().map_or(Ok(session.today), str::parse);
                dates(session, day(&self.from)?, day(&self.to)?)
            }
            [] => match self
                .git
                .as_deref()
                .map(|text| text.split_once("..").map_or((text, None), |(old, new)| (old, Some(new))))
            {
                Some((old, new)) => git(session, old, new),
                None => filing(session, self.filing.as_deref()),
            },
            [one] => match one.parse() {
                Ok(sheet) => self.sheet(session, &sheet).or_else(|error| filing(session, Some(one)).map_err(|_| error)),
                Err(_) => filing(session, Some(one)).or_else(|error| {
                    let (old, new) = one.split_once("..").map_or((one, None), |(old, new)| (old, Some(new)));
                    git(session, old, new).map_err(|_| error)
                }),
            },
            _ => Err(Error::new(
                "There are too many things to compare.",
                "Give one or two; `tariff diff --help` has examples.",
            )),
        }
    }

    fn legend(&self, session: &Session) -> Result<Legend> {
        self.profile.as_deref().map_or_else(|| Ok(Legend::common()), |id| Ok(templates(session).profile(id)?.symbols))
    }

    fn paths(&self, session: &Session, old: &Path, new: &Path) -> Result<Review> {
        let pairs = match (old.is_dir(), new.is_dir()) {
            (true, true) => {
                let [old, new] = [old, new].map(|path| Store::Disk(path.to_owned()));
                sides::pair_by_name(&old, &new, "")?
            }
            (false, false) => {
                vec![(Side::from_file(old, &old.to_string_lossy())?, Side::from_file(new, &new.to_string_lossy())?)]
            }
            _ => return Err(Error::new("One is a folder and the other is not.", "Give two files or two folders.")),
        };
        Ok(sides::review(format!("{} against {}", new.display(), old.display()), pairs, self.legend(session)?))
    }

    fn sheet(&self, session: &Session, sheet: &SheetNumber) -> Result<Review> {
        let (_, tariff) = session.read(Scope::Sheets(std::slice::from_ref(sheet)), None)?;
        let chosen = |text: &Option<String>| {
            text.as_ref().map(|text| tariff.find_revision(sheet, text.trim_start_matches('r').parse()?)).transpose()
        };
        let new = chosen(&self.to)?.or(tariff.find_sheet(sheet)?.last());
        let old = chosen(&self.from)?.or(new.and_then(|new| tariff.predecessor(new)));
        let pair = [old, new].map(|revision| revision.map(|revision| Side::in_tariff(&tariff, revision)));
        Ok(sides::review(tariff.profile.sheet_name(sheet), vec![pair.into()], tariff.profile.symbols.clone()))
    }
}

/// The workspace's templates if there is one, for a command that needs none.
pub fn templates(session: &Session) -> Templates {
    session.workspace(Access::Read).map(|workspace| workspace.templates).unwrap_or_default()
}

fn filing(session: &Session, typed: Option<&str>) -> Result<Review> {
    let (workspace, tariff) = session.read(Scope::Book, typed)?;
    let filing = tariff.find_filing_or_draft(typed)?;
    let mut review = sides::review_filing(&tariff, &filing);

    // Only the page shows errors, and finding them takes a check of the whole book.
    if session.format == Format::Html {
        let findings = crate::rules::check_tariff(&tariff, &[], &workspace.templates, session.today);
        review.cover = Some(Cover::of(&tariff, &filing, crate::rules::obstacles(findings, &filing)));
    }
    Ok(review)
}

fn dates(session: &Session, old: Date, new: Date) -> Result<Review> {
    let (_, tariff) = session.read(Scope::Book, None)?;
    let pair = |sheet| {
        let revisions = [old, new].map(|day| tariff.governing(sheet, day));
        let sides = revisions.map(|revision| revision.map(|revision| Side::in_tariff(&tariff, revision)));
        (revisions[0].map(|r| r.number) != revisions[1].map(|r| r.number)).then(|| sides.into())
    };
    Ok(sides::review(
        format!("The tariff on {new} against {old}"),
        tariff.sheets.keys().filter_map(pair).collect(),
        tariff.profile.symbols.clone(),
    ))
}

fn git(session: &Session, old: &str, new: Option<&str>) -> Result<Review> {
    let workspace = session.workspace(Access::Read)?;
    let git = Git::require(&workspace.root)?;
    let (then, later) =
        (git.store_at(old)?, new.map(|new| git.store_at(if new.is_empty() { "HEAD" } else { new })).transpose()?);
    let now = later.as_ref().unwrap_or(&workspace.store);
    let ids: std::collections::BTreeSet<String> =
        then.tariffs()?.iter().chain(&now.tariffs()?).map(ToString::to_string).collect();
    let (mut pairs, mut legends) = (Vec::new(), Vec::new());
    for id in ids.iter().filter(|id| session.tariff.as_ref().is_none_or(|wanted| wanted.to_string() == **id)) {
        let found = sides::pair_by_name(&then, now, &format!("{}/{id}", crate::files::SHEETS))?;
        let profile = workspace.load(&id.parse()?, Scope::Sheets(&[]))?.tariff.map(|tariff| tariff.profile);
        legends.extend(profile.filter(|_| !found.is_empty()));
        pairs.extend(found);
    }
    legends.dedup_by(|a, b| a.id == b.id);
    let legend = if legends.len() == 1 { legends.swap_remove(0).symbols } else { Legend::common() };
    Ok(sides::review(format!("{} against {old}", new.unwrap_or("The working files")), pairs, legend))
}
