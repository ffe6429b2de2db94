//! Gathers the texts to compare, wherever they come from, and compares them.

use super::{Review, Sheet, Unread};
use crate::{
    comparison::{self, Pair, Standing},
    error::Result,
    files::{Store, TARIFF_FILE, formats, text},
    import,
    model::{
        BodyPosition, Filing, Matter, Offering, Revision, RevisionNumber, SheetNumber, Tariff, answer::Answers,
        body::Body, design::Design, profile::Legend,
    },
    offerings::changes_between,
};
use rayon::prelude::*;
use std::{collections::BTreeMap, path::Path};

/// One side of one sheet.
pub struct Side {
    name: String,
    file: String,
    number: Option<SheetNumber>,
    cited: String,
    body: Body,
    position: BodyPosition,
    offerings: Vec<Offering>,
    /// As its header prints it.
    schedule: String,
    /// None for a text that is no sheet's file.
    answers: Option<Answers>,
    /// It is sealed or derived, and so is not asked about.
    is_closed: bool,
    matter: Matter,
    /// What the reader of a document said of it.
    remarks: Vec<import::Remark>,
}

/// Old and new. One of them may not exist.
pub type Sides = (Option<Side>, Option<Side>);

fn is_yaml(name: &str) -> bool {
    [".yaml", ".yml"].iter().any(|end| name.to_lowercase().ends_with(end))
}

impl Side {
    pub fn in_tariff(tariff: &Tariff, revision: &Revision) -> Self {
        let is_closed = !matches!(tariff.standing(revision), Standing::Draft(_));
        Self {
            is_closed,
            matter: tariff.matter_of(revision),
            cited: tariff.cited(&revision.sheet),
            ..Self::from_revision(revision, tariff.designation(revision))
        }
    }

    fn standing(&self) -> Standing<'_> {
        match &self.answers {
            Some(answers) if self.is_closed => Standing::Filed(answers),
            Some(answers) => Standing::Draft(answers),
            None => Standing::Text,
        }
    }

    fn from_revision(revision: &Revision, name: String) -> Self {
        Self {
            name,
            file: revision.origin.file.clone(),
            matter: revision.matter(),
            number: Some(revision.sheet.clone()),
            cited: revision.sheet.cited(),
            body: Body::parse(&revision.text),
            position: revision.position,
            offerings: revision.offerings.clone(),
            schedule: revision.title(),
            answers: Some(revision.answers.clone()),
            is_closed: revision.derived.is_some(),
            remarks: Vec::new(),
        }
    }

    /// `name` says what kind of file it is. An empty file is a side that does not exist.
    pub fn from_file(path: &Path, name: &str) -> Result<Option<Self>> {
        let bytes =
            text::read_bytes(path, if import::is_document(name) { import::MOST_BYTES } else { text::MOST_TEXT_BYTES })?;
        (!bytes.is_empty()).then(|| Self::from_bytes(bytes, name)).transpose()
    }

    fn from_bytes(bytes: Vec<u8>, file: &str) -> Result<Self> {
        let (text, remarks) = match import::is_document(file) {
            true => import::text(bytes, file).map(|read| (read.body, read.remarks))?,
            false => (text::decode(bytes, file)?, Vec::new()),
        };
        if is_yaml(file) && !file.ends_with(TARIFF_FILE) && !file.ends_with(Design::FILE) {
            let revision = formats::revision(text, file)?;
            return Ok(Self::from_revision(
                &revision,
                format!("{} Sheet {}", revision.number.in_words(), revision.sheet),
            ));
        }
        let (name, body) = (file.to_owned(), Body::parse(&text));
        Ok(Self {
            file: name.clone(),
            cited: name.clone(),
            matter: Matter::Terms,
            name,
            number: None,
            body,
            position: BodyPosition::Block(1),
            offerings: Vec::new(),
            schedule: String::new(),
            answers: None,
            is_closed: false,
            remarks,
        })
    }
}

/// The files below `folder` that differ, paired by name. A sheet's folder counts as its last
/// revision, and an earlier revision only if it was itself edited.
pub fn pair_by_name(old: &Store, new: &Store, folder: &str) -> Result<Vec<Sides>> {
    let comparable = |path: &String| {
        let (name, lower) = (path.rsplit('/').next().unwrap_or(path), path.to_lowercase());
        let record = [TARIFF_FILE, Design::FILE].contains(&name)
            || lower.starts_with("filings/")
            || lower.starts_with("templates/");
        !record
            && (is_yaml(name)
                || (import::is_document(name) && !name.starts_with("~$"))
                || [".md", ".markdown", ".txt"].iter().any(|end| lower.ends_with(end)))
    };
    // By the order of the book, then name; each with its files by revision.
    type Paths = BTreeMap<Option<RevisionNumber>, String>;
    let mut groups: BTreeMap<(Option<SheetNumber>, String), [Paths; 2]> = BTreeMap::new();
    let (old_paths, new_paths) = rayon::join(|| old.walk(folder), || new.walk(folder));
    for (side, paths) in [old_paths?, new_paths?].into_iter().enumerate() {
        for path in paths.into_iter().filter(comparable) {
            let (parent, name) = path.rsplit_once('/').unwrap_or(("", &path));
            let revision = RevisionNumber::from_file_name(name);
            let stem = if revision.is_some() { parent } else { path.rsplit_once('.').map_or(&*path, |(stem, _)| stem) };
            let key = (
                stem.rsplit('/').next().and_then(|name| name.parse().ok()),
                if revision.is_some() { parent } else { &path }.to_owned(),
            );
            groups.entry(key).or_default()[side].insert(revision, path);
        }
    }
    let mut paths = Vec::new();
    for [olds, news] in groups.values() {
        let last = (olds.values().next_back(), news.values().next_back());
        let twins = olds.iter().filter_map(|(revision, path)| Some((Some(path), Some(news.get(revision)?))));
        paths.extend(twins.filter(|twins| *twins != last).chain([last]));
    }
    let read = |&(was, is): &(Option<&String>, Option<&String>)| -> Result<Option<Sides>> {
        let (before, after) =
            (was.map(|path| old.bytes(path)).transpose()?, is.map(|path| new.bytes(path)).transpose()?);
        let side = |bytes: Option<Vec<u8>>, path: Option<&String>| {
            bytes.zip(path).map(|(bytes, path)| Side::from_bytes(bytes, path)).transpose()
        };
        if before == after { Ok(None) } else { Ok(Some((side(before, was)?, side(after, is)?))) }
    };
    Ok(paths.par_iter().map(read).collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
}

fn data_changes(old: &[Offering], new: &[Offering]) -> Vec<String> {
    let ids =
        new.iter().chain(old.iter().filter(|old| new.iter().all(|new| new.id != old.id))).map(|offering| &offering.id);
    let changes =
        ids.flat_map(|id| changes_between(old.iter().find(|o| o.id == *id), new.iter().find(|o| o.id == *id)));
    changes.map(|change| format!("Offering data: {} {}.", change.title(), change.summary())).collect()
}

fn warnings(file: &str, body: &Body, position: BodyPosition) -> Vec<String> {
    let overlong = body.overlong_rows().into_iter();
    overlong
        .map(|(row, width)| {
            format!(
                "{file}:{}: this row has {} cells, and its header has {width}.",
                position.line(row.extent.line),
                row.cells.len()
            )
        })
        .collect()
}

pub fn review(title: String, sides: Vec<Sides>, legend: Legend) -> Review {
    let pairs: Vec<Pair> = sides
        .iter()
        .map(|(old, new)| Pair {
            old: old.as_ref().map(|s| &s.body),
            new: new.as_ref().map(|s| &s.body),
            standing: new.as_ref().map(Side::standing).unwrap_or_default(),
            matter: new.as_ref().map_or(Matter::Terms, |side| side.matter),
        })
        .collect();
    let diffs = comparison::compare(&pairs, &legend);
    let mut warnings: Vec<String> = sides
        .par_iter()
        .filter_map(|(_, new)| new.as_ref())
        .flat_map(|new| warnings(&new.file, &new.body, new.position))
        .collect();
    let each_side = sides.iter().flat_map(|(old, new)| old.iter().chain(new));
    warnings.extend(each_side.flat_map(|side| side.remarks.iter().map(|remark| remark.in_one_line(&side.file))));
    let unread = sides.iter().map(unread).max().unwrap_or_default();

    let sheet = |((old, new), mut diff): (Sides, comparison::Diff)| {
        let data = data_changes(
            old.as_ref().map_or(&[], |side| &side.offerings),
            new.as_ref().map_or(&[], |side| &side.offerings),
        );
        let was = old.as_ref().map_or("new".to_owned(), |old| {
            if new.is_some() { format!("against {}", old.name) } else { "removed".to_owned() }
        });
        let Side { name, file, number, cited, position, schedule, .. } = new.or(old)?;
        diff.name_schedule(&schedule);
        Some(Sheet { name, was, number, cited, file, position, diff, whole: false, data })
    };
    Review {
        unread,
        ..Review::new(title, legend, sides.into_par_iter().zip(diffs).filter_map(sheet).collect(), warnings)
    }
}

fn unread((old, new): &Sides) -> Unread {
    let [old, new] = [old, new].map(|side| {
        let remarks = side.iter().flat_map(|side| &side.remarks).filter(|remark| remark.unread);
        remarks.map(|remark| (&remark.message, &remark.text)).collect::<Vec<_>>()
    });
    if old != new {
        Unread::Differs
    } else if old.is_empty() {
        Unread::Nothing
    } else {
        Unread::Something
    }
}

fn header_changes(tariff: &Tariff, filing: &Filing, old: Option<&Revision>) -> Vec<String> {
    let changes = old.into_iter().flat_map(|old| tariff.header_changes(old, Some(filing)));
    changes
        .map(|change| format!("The company's {} changes from {} to {}.", change.noun, change.old, change.new))
        .collect()
}

pub fn review_filing(tariff: &Tariff, filing: &Filing) -> Review {
    let sheets = tariff.compare_filing(filing);
    let warnings = sheets
        .iter()
        .flat_map(|sheet| warnings(&sheet.new.origin.file, sheet.new.body(), sheet.new.position))
        .collect();
    let sheet = |sheet: comparison::SheetDiff| Sheet {
        name: tariff.designation(sheet.new),
        was: sheet.old.map_or("new".to_owned(), |old| format!("against {}", tariff.designation(old))),
        number: Some(sheet.new.sheet.clone()),
        cited: tariff.cited(&sheet.new.sheet),
        file: sheet.new.origin.file.clone(),
        position: sheet.new.position,
        whole: sheet.unmarked,
        data: [
            header_changes(tariff, filing, sheet.old),
            data_changes(sheet.old.map_or(&[], |old| &old.offerings), &sheet.new.offerings),
        ]
        .concat(),
        diff: sheet.diff,
    };
    let title = format!("{} {}", tariff.profile.words.filing, filing.number);
    Review::new(title, tariff.profile.symbols.clone(), sheets.into_iter().map(sheet).collect(), warnings)
}
