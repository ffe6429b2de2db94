//! Excel workbooks (ECMA-376), with each cell as Excel shows it.
//!
//! The reader is our own because a cell's number format, raised marks and hidden rows all change
//! what it says, and the usual crates drop them. ssfmt applies the formats.

mod styles;
mod tab;
mod text;
mod xml;

use super::{Purpose, Row, unreadable};
use crate::{
    error::{Error, Result, Step},
    model::sentences::list,
};
use ssfmt::{DateSystem, FormatOptions};
use std::{
    collections::HashMap,
    fs::File,
    io::{BufReader, Read},
    path::Path,
};
use text::{RichText, TextReader};
use xml::{Damage, Item, walk};

const MOST_UNPACKED: u64 = 2 << 30;

/// What every tab refers to.
#[derive(Default)]
struct Shared {
    strings: Vec<RichText>,
    styles: Vec<styles::CellStyle>,
    options: FormatOptions,
}

struct Tab {
    name: String,
    part: String,
    is_hidden: bool,
}

struct Package(zip::ZipArchive<BufReader<File>>);

/// Where one part of the package points to another.
struct Relation {
    /// The last word of its type, such as "worksheet".
    kind: String,
    target: String,
}

impl Package {
    fn open(file: BufReader<File>) -> std::result::Result<Self, Damage> {
        let mut archive = zip::ZipArchive::new(file).map_err(|cause| cause.to_string())?;
        let sizes = (0..archive.len()).map(|at| archive.by_index_raw(at).map_or(0, |part| part.size()));
        if sizes.fold(0, u64::saturating_add) > MOST_UNPACKED {
            return Err(format!("it unpacks to more than the limit of {} GB", MOST_UNPACKED >> 30));
        }
        Ok(Self(archive))
    }

    /// No more is read than the part says that it holds, so the limit stands even if that is false.
    fn part(&mut self, name: &str) -> std::result::Result<impl Read + use<'_>, Damage> {
        let part = self.0.by_name(name).map_err(|_| format!("it is no Excel workbook, or lacks its part {name}"))?;
        let size = part.size();
        Ok(part.take(size))
    }

    /// By id. The package's own relations are those of the part with no name.
    fn relations(&mut self, part: &str) -> std::result::Result<HashMap<String, Relation>, Damage> {
        let (folder, name) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
        let mut relations = HashMap::new();
        walk(self.part(&format!("{folder}_rels/{name}.rels"))?, Damage::from, |item| {
            if let Item::Open(tag) = item
                && let (Some(id), Some(kind), Some(target)) = (tag.get("Id"), tag.get("Type"), tag.get("Target"))
            {
                let target = target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), str::to_owned);
                relations.insert(id, Relation { kind: kind.rsplit('/').next().unwrap_or_default().to_owned(), target });
            }
            Ok(())
        })?;
        Ok(relations)
    }
}

struct Workbook {
    package: Package,
    shared: Shared,
    tabs: Vec<Tab>,
    /// The name of the tab that was showing when it was saved.
    active: Option<String>,
}

impl Workbook {
    fn open(file: BufReader<File>) -> std::result::Result<Self, Damage> {
        let mut package = Package::open(file)?;
        let main = package
            .relations("")?
            .into_values()
            .find(|own| own.kind == "officeDocument")
            .ok_or("it is no Excel workbook")?
            .target;
        let relations = package.relations(&main)?;

        let (mut shared, mut tabs, mut names, mut active) = (Shared::default(), Vec::new(), Vec::new(), None);
        walk(package.part(&main)?, Damage::from, |item| {
            let Item::Open(tag) = item else { return Ok(()) };
            match tag.name() {
                b"workbookPr" if tag.is_set("date1904") => shared.options.date_system = DateSystem::Date1904,
                b"workbookView" => active = active.or(tag.number::<usize>("activeTab")),
                b"sheet" => {
                    let (name, is_hidden) =
                        (tag.get("name").unwrap_or_default(), tag.get("state").is_some_and(|state| state != "visible"));
                    let relation =
                        tag.get("id").and_then(|id| relations.get(&id)).filter(|own| own.kind == "worksheet");
                    tabs.extend(relation.map(|own| Tab { name: name.clone(), part: own.target.clone(), is_hidden }));
                    names.push(name);
                }
                _ => {}
            }
            Ok(())
        })?;

        for relation in relations.values() {
            match relation.kind.as_str() {
                "styles" => shared.styles = styles::read(package.part(&relation.target)?)?,
                "sharedStrings" => shared.strings = strings(package.part(&relation.target)?)?,
                _ => {}
            }
        }
        Ok(Self { package, shared, tabs, active: names.get(active.unwrap_or(0)).cloned() })
    }

    /// The places of the tabs to read.
    fn choose(&self, purpose: Purpose, named: &[String]) -> Result<Vec<usize>> {
        let position = |name: &String| self.tabs.iter().position(|tab| tab.name.to_lowercase() == name.to_lowercase());
        let visible = (0..self.tabs.len()).filter(|&at| !self.tabs[at].is_hidden);
        if !named.is_empty() {
            let unknown = |name| {
                Error::new(
                    format!("The workbook has no tab \"{name}\"."),
                    format!("It has {}.", self.quoted(0..self.tabs.len())),
                )
            };
            return named
                .iter()
                .map(|name| position(name).ok_or_else(|| unknown(name).then(Step::Give(&["tab"]))))
                .collect();
        }

        let active = self.active.as_ref().and_then(position).filter(|&at| !self.tabs[at].is_hidden);
        Ok(match purpose {
            Purpose::Printing => active.into_iter().chain(visible).take(1).collect(),
            Purpose::Records => visible.collect(),
        })
    }

    fn quoted(&self, places: impl Iterator<Item = usize>) -> String {
        let name =
            |at: usize| format!("\"{}\"{}", self.tabs[at].name, if self.tabs[at].is_hidden { " (hidden)" } else { "" });
        list(&places.map(name).collect::<Vec<_>>(), "and")
    }
}

fn strings(part: impl Read) -> std::result::Result<Vec<RichText>, Damage> {
    let (mut strings, mut reader) = (Vec::new(), TextReader::default());
    walk(part, Damage::from, |item| {
        match item {
            Item::Close(b"si") => strings.push(reader.finish()),
            item => reader.take(&item),
        }
        Ok(())
    })?;
    Ok(strings)
}

pub fn read(
    path: &Path,
    file: BufReader<File>,
    purpose: Purpose,
    named: &[String],
    each: &mut dyn FnMut(Row) -> Result<()>,
) -> Result<Vec<String>> {
    let damaged = |why: Damage| unreadable(path, &why);
    let mut book = Workbook::open(file).map_err(damaged)?;
    let chosen = book.choose(purpose, named)?;

    let mut remarks = Vec::new();
    if book.tabs.len() > 1 {
        let others = book.quoted((0..book.tabs.len()).filter(|at| !chosen.contains(at)));
        let left_out = if others.is_empty() { others } else { format!(" Tabs left out: {others}.") };
        remarks.push(format!("Tabs read: {}.{left_out}", book.quoted(chosen.iter().copied())));
    }

    for tab in chosen.into_iter().map(|at| &book.tabs[at]) {
        let merges = book.package.part(&tab.part).and_then(tab::merges).map_err(damaged)?;
        let reader = tab::TabReader::new(path, &tab.name, &book.shared, purpose, merges);
        remarks.extend(reader.read(book.package.part(&tab.part).map_err(damaged)?, each)?);
    }
    Ok(remarks)
}
