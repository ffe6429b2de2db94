//! Joins the headers and footers of a later document to those of the tariff's design.

use crate::model::{
    Revision,
    design::{Band, Design, MAIN, SheetLayout},
};
use std::collections::BTreeMap;

/// The names that a document's headers and footers have in the tariff's design.
pub struct Joined {
    headers: BTreeMap<String, String>,
    footers: BTreeMap<String, String>,
}

impl Joined {
    /// Adds to `design` each header and footer of `later` that it lacks. Staff's answers stay.
    pub fn of(design: &mut Design, later: &Design, company: &str) -> Self {
        let mut later = later.clone();
        later.make_company_a_field(company);
        for (name, question) in &later.asked {
            design.asked.entry(name.clone()).or_insert_with(|| question.clone());
        }
        for (line, reworded) in &later.own_lines {
            design.own_lines.entry(line.clone()).or_insert_with(|| reworded.clone());
        }
        design.officer = design.officer.take().or(later.officer);
        Self { headers: join(&mut design.headers, &later.headers), footers: join(&mut design.footers, &later.footers) }
    }

    /// The document's design under those names, which its pages are sealed in.
    pub fn for_seal(&self, later: &Design) -> Design {
        let renamed = |bands: &BTreeMap<String, Band>, names: &BTreeMap<String, String>| {
            bands.iter().map(|(name, band)| (names[name].clone(), band.clone())).collect()
        };
        Design {
            headers: renamed(&later.headers, &self.headers),
            footers: renamed(&later.footers, &self.footers),
            // The sheets on file print their own titles as they are, dates and all.
            own_lines: BTreeMap::new(),
            sheets: BTreeMap::new(),
            ..later.clone()
        }
    }

    /// The layout of a page of `later`, which says for itself whatever the tariff's `design` has otherwise.
    pub fn layout_of(&self, page: &Revision, later: &Design, design: &Design) -> SheetLayout {
        let mut layout = later.layout_of(page);
        if layout.pages.is_empty() {
            layout.pages.push(Default::default());
        }
        for page in &mut layout.pages {
            page.header = Some(new_name(&self.headers, page.header.as_deref()));
            page.footer = Some(new_name(&self.footers, page.footer.as_deref()));
            page.paper = page.paper.or(differing(later.paper, design.paper));
        }
        layout.typeface = layout.typeface.or(differing(later.typeface, design.typeface));
        layout.size = layout.size.or(differing(later.size, design.size));
        layout.pitch = layout.pitch.or(differing(later.pitch, design.pitch));
        layout
    }
}

fn differing<T: PartialEq>(later: T, usual: T) -> Option<T> {
    (later != usual).then_some(later)
}

/// A page that names no band of its document prints none, here too.
fn new_name(names: &BTreeMap<String, String>, old: Option<&str>) -> String {
    names.get(old.unwrap_or(MAIN)).cloned().unwrap_or_else(|| "none".to_owned())
}

fn join(bands: &mut BTreeMap<String, Band>, later: &BTreeMap<String, Band>) -> BTreeMap<String, String> {
    let mut names = BTreeMap::new();
    for (name, band) in later {
        let twin = bands.iter().find(|(_, held)| *held == band).map(|(twin, _)| twin.clone());
        let mut free = (1..).map(|count| format!("later-{count}")).filter(|free| !bands.contains_key(free));
        let joined = twin.or_else(|| free.next()).unwrap_or_default();
        bands.insert(joined.clone(), band.clone());
        names.insert(name.clone(), joined);
    }
    names
}
