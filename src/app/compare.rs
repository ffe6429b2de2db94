//! Comparing a filing, two revisions, two days, two files or two commits.

use super::Workbench;
use crate::{
    documents::review::{
        Cover, Review,
        sides::{self, Side},
    },
    error::{Error, Result},
    files::{Access, SHEETS, Scope, Store, git::Git, output},
    model::{Date, RevisionNumber, SheetNumber, profile::Legend},
    rules,
};
use std::{
    collections::BTreeSet,
    path::{Path, PathBuf},
};

pub enum Compare {
    /// The filing named, or the only draft. Its cover takes a check of the whole book.
    Filing {
        typed: Option<String>,
        with_cover: bool,
    },
    /// By default, the last revision against the one that it cancels.
    Revisions {
        sheet: SheetNumber,
        old: Option<RevisionNumber>,
        new: Option<RevisionNumber>,
    },
    Days {
        old: Date,
        new: Date,
    },
    /// Two files or two folders, with the symbols of `profile` or the common ones.
    Paths {
        old: PathBuf,
        new: PathBuf,
        profile: Option<String>,
    },
    /// Two copies of the file `name`, which git has put in places of its own.
    Copies {
        name: String,
        old: PathBuf,
        new: PathBuf,
        profile: Option<String>,
    },
    /// A commit against another, or against the working files.
    Commits {
        old: String,
        new: Option<String>,
    },
    Nothing,
}

pub fn compare(bench: &Workbench, request: &Compare) -> Result<Review> {
    match request {
        Compare::Filing { typed, with_cover } => filing(bench, typed.as_deref(), *with_cover),
        Compare::Revisions { sheet, old, new } => revisions(bench, sheet, *old, *new),
        Compare::Days { old, new } => days(bench, *old, *new),
        Compare::Paths { old, new, profile } => paths(old, new, legend(bench, profile.as_deref())?),
        Compare::Copies { name, old, new, profile } => {
            let pair = (Side::from_file(old, name)?, Side::from_file(new, name)?);
            Ok(sides::review(name.clone(), vec![pair], legend(bench, profile.as_deref())?))
        }
        Compare::Commits { old, new } => commits(bench, old, new.as_deref()),
        Compare::Nothing => Ok(sides::review(String::new(), Vec::new(), Legend::common())),
    }
}

/// The review as a web page, from the workspace's template if it has one.
pub fn page(bench: &Workbench, review: &Review) -> Result<String> {
    review.html(&bench.templates())
}

/// Writes a view of a review. It replaces an earlier review page, and no other file.
pub fn write(path: &Path, view: &[u8]) -> Result<()> {
    output::write_file(path, view, Some(Review::HTML_SIGNATURE))
}

fn legend(bench: &Workbench, profile: Option<&str>) -> Result<Legend> {
    profile.map_or_else(|| Ok(Legend::common()), |id| Ok(bench.templates().profile(id)?.symbols))
}

fn filing(bench: &Workbench, typed: Option<&str>, with_cover: bool) -> Result<Review> {
    let (workspace, tariff) = bench.read(Scope::Book, typed)?;
    let filing = tariff.find_filing_or_draft(typed)?;
    let mut review = sides::review_filing(&tariff, &filing);
    if with_cover {
        let findings = rules::check_tariff(&tariff, &[], &workspace.templates, bench.today);
        review.cover = Some(Cover::of(&tariff, &filing, rules::obstacles(findings, &filing)));
    }
    Ok(review)
}

fn revisions(
    bench: &Workbench,
    sheet: &SheetNumber,
    old: Option<RevisionNumber>,
    new: Option<RevisionNumber>,
) -> Result<Review> {
    let (_, tariff) = bench.read(Scope::Sheets(std::slice::from_ref(sheet)), None)?;
    let new = match new {
        Some(number) => Some(tariff.find_revision(sheet, number)?),
        None => tariff.find_sheet(sheet)?.last(),
    };
    let old = match old {
        Some(number) => Some(tariff.find_revision(sheet, number)?),
        None => new.and_then(|new| tariff.predecessor(new)),
    };

    let pair = [old, new].map(|revision| revision.map(|revision| Side::in_tariff(&tariff, revision)));
    Ok(sides::review(tariff.sheet_name(sheet), vec![pair.into()], tariff.profile.symbols.clone()))
}

fn days(bench: &Workbench, old: Date, new: Date) -> Result<Review> {
    let (_, tariff) = bench.read(Scope::Book, None)?;
    let mut pairs = Vec::new();
    for sheet in tariff.sheets.keys() {
        let [was, is] = [old, new].map(|day| tariff.governing(sheet, day));
        if was.map(|revision| revision.number) != is.map(|revision| revision.number) {
            pairs.push([was, is].map(|revision| revision.map(|revision| Side::in_tariff(&tariff, revision))).into());
        }
    }
    Ok(sides::review(format!("The tariff on {new} against {old}"), pairs, tariff.profile.symbols.clone()))
}

fn paths(old: &Path, new: &Path, legend: Legend) -> Result<Review> {
    let pairs = match (old.is_dir(), new.is_dir()) {
        (true, true) => sides::pair_by_name(&Store::Disk(old.to_owned()), &Store::Disk(new.to_owned()), "")?,
        (false, false) => {
            vec![(Side::from_file(old, &old.to_string_lossy())?, Side::from_file(new, &new.to_string_lossy())?)]
        }
        _ => return Err(Error::new("One is a folder and the other is not.", "Give two files or two folders.")),
    };
    Ok(sides::review(format!("{} against {}", new.display(), old.display()), pairs, legend))
}

fn commits(bench: &Workbench, old: &str, new: Option<&str>) -> Result<Review> {
    let workspace = bench.workspace(Access::Read)?;
    let git = Git::require(&workspace.root)?;
    let tip = new.filter(|new| !new.is_empty()).unwrap_or("HEAD");
    // A branch shows only its own changes. Someone who names a commit and then an older one means to look back.
    let base = git.merge_base(old, tip);
    let looks_back = tip != "HEAD" && git.is_same_commit(&base, tip);
    let then = git.store_at(if looks_back { old } else { &base })?;
    let later = new.map(|_| git.store_at(tip)).transpose()?;
    let now = later.as_ref().unwrap_or(&workspace.store);

    let mut ids: BTreeSet<String> = then.tariffs()?.iter().chain(&now.tariffs()?).map(ToString::to_string).collect();
    ids.retain(|id| bench.tariff.as_ref().is_none_or(|wanted| wanted.to_string() == *id));
    let (mut pairs, mut profiles) = (Vec::new(), Vec::new());
    for id in ids {
        let found = sides::pair_by_name(&then, now, &format!("{SHEETS}/{id}"))?;
        let profile = workspace.load(&id.parse()?, Scope::Sheets(&[]))?.tariff.map(|tariff| tariff.profile);
        profiles.extend(profile.filter(|_| !found.is_empty()));
        pairs.extend(found);
    }

    // One review has one legend, so tariffs of several commissions share the common one.
    profiles.dedup_by(|a, b| a.id == b.id);
    let legend = if profiles.len() == 1 { profiles.swap_remove(0).symbols } else { Legend::common() };
    Ok(sides::review(format!("{} against {old}", new.unwrap_or("The working files")), pairs, legend))
}
