//! Puts a document's sheets into a tariff as sealed history.

use super::submit::seal_all;
use crate::{
    error::{Error, Result},
    files::{self, FILING_FILE, edit, formats, yaml},
    import::{Document, Facts, Sheet},
    model::{
        Date, Filing, FilingNumber, Revision, RevisionNumber, SheetNumber, Tariff, Unknown,
        design::Design,
        profile::Basis,
        sentences::{notices::recitals, pattern},
    },
};
use rayon::prelude::*;
use serde_json::json;
use std::{
    collections::{BTreeMap, BTreeSet},
    fmt::Write,
    sync::Arc,
};

/// An imported page as a revision of `tariff`.
pub fn revision(tariff: &Tariff, sheet: &Sheet, filing: &FilingNumber) -> Result<Revision> {
    revision_as(tariff, sheet, &Placed { sheet: sheet.number.clone(), number: sheet.revision }, filing)
}

/// The numbers that a page has in the workspace.
pub struct Placed {
    pub sheet: SheetNumber,
    pub number: RevisionNumber,
}

pub fn revision_as(tariff: &Tariff, sheet: &Sheet, placed: &Placed, filing: &FilingNumber) -> Result<Revision> {
    let mut source = format!("sheet: \"{}\"\n", placed.sheet);
    let printed = sheet.printed_number();
    // A number that counts its own revisions, as 44.18 does, is printed from its parts.
    if printed != sheet.number.number()
        && SheetNumber::of_printed(printed).is_some_and(|own| own.number() == sheet.number.number())
    {
        _ = writeln!(source, "printed: {}", json!(printed));
    }
    _ = writeln!(source, "revision: {}\nfiling: {}", placed.number, yaml::scalar(filing.as_str()));

    let keys = [
        ("pages", json!(sheet.page_count)),
        ("serial", json!(sheet.facts.serial)),
        ("cancels_serial", json!(sheet.facts.cancels_serial)),
        ("unknown", json!(Some(&sheet.unknown).filter(|unknown| !unknown.is_empty()))),
        ("layout", json!(sheet.layout)),
        ("on_file", json!(Some(&sheet.on_file).filter(|pages| !pages.is_empty()))),
        ("left_out", json!(Some(&sheet.left_out).filter(|omissions| !omissions.is_empty()))),
    ];
    source.extend(keys.iter().filter(|(_, value)| !value.is_null()).map(|(key, value)| yaml::block(key, value)));
    edit::new_revision(source, &sheet.body, &files::revision_path(&tariff.id, &placed.sheet, placed.number))
}

pub(super) fn set_unknown(file: &mut edit::Yaml, unknown: &[Unknown]) -> Result<()> {
    if unknown.is_empty() { file.unset("unknown") } else { file.set("unknown", &yaml::inline(&json!(unknown))) }
}

/// The setting that the document's numbers spell out, such as the CA of CA-17-0005.
pub fn settings(tariff: &Tariff, document: &Document) -> Option<(String, String)> {
    let number = document.sheets.iter().find_map(|sheet| sheet.facts.filing.as_ref())?;
    let unset =
        || tariff.profile.settings.iter().filter(|setting| !tariff.details.settings.contains_key(&setting.name));
    let suffix = document.sheets.iter().find_map(|sheet| sheet.facts.serial_suffix.as_deref());

    // A filer may leave the industry's letter off its filings, and still have it on its serials.
    let spellings = [Some(number.to_string()), suffix.map(|suffix| format!("{number}-{suffix}"))];
    for number in spellings.iter().flatten().filter_map(|number| number.parse::<FilingNumber>().ok()) {
        for (setting, part) in
            unset().flat_map(|setting| number.as_str().split('-').map(move |part| (&setting.name, part)))
        {
            let mut details = tariff.details.clone();
            details.settings.insert(setting.clone(), part.to_owned());
            let pattern = tariff.profile.numbering.read(&number, &details).map(|(_, pattern)| pattern);
            if pattern.is_some_and(|pattern| pattern.contains(&format!("{{{setting}}}"))) {
                return Some((setting.clone(), part.to_owned()));
            }
        }
    }
    None
}

/// In "512-99" and "498-99" it is the first number that counts. The second is the utility's.
fn numbering_with_suffix(newest: &FilingNumber, document: &Document) -> Option<String> {
    let parts = pattern!(r"^(?<before>\D*)\d+(?<suffix>-\d+)$").captures(newest.as_str())?;
    let numbers: BTreeSet<&FilingNumber> =
        document.sheets.iter().filter_map(|sheet| sheet.facts.filing.as_ref()).collect();

    let is_constant = numbers.len() > 1 && numbers.iter().all(|number| number.as_str().ends_with(&parts["suffix"]));
    is_constant.then(|| format!("{}{{serial}}{}", &parts["before"], &parts["suffix"]))
}

/// The form of the newest filing number in the document, where the profile would not write it so.
pub fn numbering(tariff: &Tariff, document: &Document) -> Option<String> {
    let newest = document
        .sheets
        .iter()
        .filter(|sheet| sheet.facts.filing.is_some())
        .max_by_key(|sheet| sheet.facts.effective)?;
    let number = newest.facts.filing.as_ref()?;
    let numbering = &tariff.profile.numbering;
    // Where the commission prescribes no form, the profile only suggests one.
    let is_custom = numbering.source.basis == Basis::Policy;
    let is_open = numbering.any || is_custom || (newest.facts.serial.is_some() && tariff.profile.serials.is_some());
    let is_known =
        numbering.read(number, &tariff.details).is_some_and(|(_, pattern)| !numbering.any || !pattern.contains("{yy}"));
    if !is_open || is_known {
        return None;
    }

    // "2021-045", "E-21-07" or "TF 12-A": a year if there is one, a serial, and a supplement's letter.
    let parts = pattern!(
        r"^(?<before>.*?)(?:(?<century>19|20)?(?<year>\d\d)(?<between>\D+))?(?<serial>\d+)(?<after>\D*?)(?:-[A-D])?$"
    );
    let parts = parts.captures(number.as_str())?;
    let day = newest.facts.issued.or(newest.facts.effective);
    let is_year = |year: &regex::Match| {
        day.is_some_and(|day| year.as_str().parse().is_ok_and(|year: i32| (day.year() % 100 - year).abs() <= 1))
    };

    let serial = parts.name("serial")?;
    if !is_year(&serial)
        && let Some(pattern) = numbering_with_suffix(number, document)
    {
        return Some(pattern);
    }
    let before = match parts.name("year").filter(is_year) {
        Some(year) => format!("{}{{yy}}{}", &number.as_str()[..year.start()], &parts["between"]),
        None => number.as_str()[..serial.start()].to_owned(),
    };
    let width = if serial.as_str().starts_with('0') { format!(":{}", serial.len()) } else { String::new() };
    Some(format!("{before}{{serial{width}}}{}", &parts["after"]))
}

/// Where imported sheets come from, and the day that stands in for dates that they lack.
pub(super) struct Import<'a> {
    pub name: &'a str,
    pub undated: Date,
    pub today: Date,
}

impl Import<'_> {
    /// The filing that has these facts and `has_room`, made now if there is none.
    pub fn filing(
        &self,
        tariff: &mut Tariff,
        facts: &Facts,
        has_room: impl Fn(&FilingNumber) -> bool,
    ) -> Result<FilingNumber> {
        let effective = facts.effective.unwrap_or(self.undated);
        let stem = facts.effective.map_or("IMPORT".to_owned(), |day| format!("IMPORT-{day}"));
        let made_up = (1..).map(|count| if count == 1 { stem.parse() } else { format!("{stem}-{count}").parse() });
        for number in facts.filing.clone().map(Ok).into_iter().chain(made_up) {
            let number: FilingNumber = number?;
            let is_printed = facts.filing.as_ref() == Some(&number);
            let is_same = |held: &Filing| {
                let issued = Some(held.issued).filter(|_| !held.unknown.contains(&Unknown::Issued));
                let is_dated = !held.unknown.contains(&Unknown::Effective);
                held.effective == effective
                    && is_dated == facts.effective.is_some()
                    && (is_printed || issued == facts.issued)
            };
            match tariff.filing(&number) {
                Some(held) if held.imported.is_some() && is_same(held) && has_room(&number) => return Ok(number),
                Some(_) => continue,
                None => {}
            }
            let lacks = [
                (facts.filing.as_ref() != Some(&number), Unknown::Number),
                (facts.issued.is_none(), Unknown::Issued),
                (facts.effective.is_none(), Unknown::Effective),
            ];
            let (name, issued) = (yaml::scalar(self.name), facts.issued.unwrap_or(effective));
            let source = format!(
                "number: {}\npurpose: Imported.\nimported: {name}\nissued: {issued}\neffective: {effective}\n",
                yaml::scalar(number.as_str())
            );
            let path = files::filing_path(&tariff.id, number.as_str(), FILING_FILE);
            let mut file = edit::Yaml::new(&source, &path);
            set_unknown(
                &mut file,
                &lacks.iter().filter(|(lacks, _)| *lacks).map(|(_, fact)| *fact).collect::<Vec<_>>(),
            )?;
            file.append("events", &format!("{{date: {}, event: filed}}", issued.min(self.today)))?;
            tariff.put_filing(formats::filing(file.into_text(), &path)?);
            return Ok(number);
        }
        Err(Error::new("There is no free filing number.", "Please report this fault."))
    }
}

/// `tariff` has no sheets or filings yet.
pub fn import(tariff: &mut Tariff, document: &Document, name: &str, today: Date) -> Result<()> {
    let latest = document.sheets.iter().filter_map(|sheet| sheet.facts.effective).max();
    let import = Import { name, undated: latest.map_or(today, |day| day.min(today)), today };
    tariff.pictures = document.pictures.clone();
    if let Some(design) = &document.design {
        // The sheets on file print their own titles as they are, dates and all.
        tariff.set_design(Arc::new(Design { own_lines: BTreeMap::new(), ..Design::clone(design) }));
    }

    // A filing holds at most one revision of a sheet.
    let (mut held, mut filings) = (BTreeSet::new(), Vec::new());
    for sheet in &document.sheets {
        let filing = import.filing(tariff, &sheet.facts, |number| !held.contains(&(&sheet.number, number.clone())))?;
        held.insert((&sheet.number, filing.clone()));
        filings.push(filing);
    }
    let revisions = document.sheets.par_iter().zip(&filings).map(|(sheet, filing)| revision(tariff, sheet, filing));
    revisions.collect::<Result<Vec<_>>>()?.into_iter().for_each(|revision| tariff.put(revision));

    // The last filing that a notice or letter names, so that the next one takes the right number.
    let notices =
        tariff.revisions().collect::<Vec<_>>().into_par_iter().flat_map(|revision| recitals(&revision.body().slots()));
    let notices = notices.collect::<Vec<_>>().into_iter();
    let sequence = |number: &FilingNumber| Some(tariff.profile.numbering.read(number, &tariff.details)?.0);
    let last = notices
        .chain(document.letter.clone())
        .filter_map(|told| Some((sequence(told.subject()?)?, told.effective.is_some(), told)))
        .max_by_key(|(sequence, dated, _)| (*sequence, *dated));
    if let Some((.., told)) =
        last.filter(|(last, ..)| tariff.filings.iter().all(|filing| sequence(&filing.number) < Some(*last)))
    {
        import.filing(
            tariff,
            &Facts {
                filing: told.subject().cloned(),
                issued: told.filed,
                effective: told.effective,
                ..Facts::default()
            },
            |_| true,
        )?;
    }
    seal_all(tariff)?;

    if let Some(design) = &document.design {
        let mut design = Design::clone(design);
        design.make_company_a_field(&tariff.details.company);
        tariff.set_design(Arc::new(design));
    }
    Ok(())
}
