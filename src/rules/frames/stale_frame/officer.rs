//! An officer, or an officer's title, that the newest page on file no longer has.

use super::GAP;
use crate::{
    model::{
        Revision,
        design::{FieldRole, FrameLine},
        sentences::{framing, pattern, squash},
    },
    papers::{
        Writer,
        frames::{FilledLine, FilledPage, Framer},
    },
    rules::{
        Context,
        frames::{fills, prints, side},
    },
};

/// The first page of the sheet that took effect last.
pub fn newest_page(context: &Context) -> Option<Vec<FrameLine>> {
    let tariff = context.tariff;
    let effective = |revision: &&Revision| tariff.filing_of(revision).map(|filing| filing.effective);
    let newest = tariff.on_file().into_iter().max_by_key(effective)?;

    let pages = Framer::new(Writer { tariff, templates: context.templates }).pages(newest).ok()?;
    Some(pages.first()?.shown().map(|line| line.printed.clone()).collect())
}

fn names_officer(page: &[FrameLine]) -> bool {
    page.iter().any(|line| framing::names_office(&line.text))
}

/// A name beside an office, in fixed words, that the newest page does not have.
pub fn former_officer(line: &FilledLine, page: &FilledPage, newest: &[FrameLine]) -> Option<String> {
    /// A name is within this many ems above or below its title.
    const REACH: f32 = 2.0;
    let is_near = |other: &FilledLine| (other.printed.y.0 - line.printed.y.0).abs() < REACH * line.printed.size.0;
    let is_officer_named_near = fills(page).any(|(other, fill)| fill.role == FieldRole::OfficerName && is_near(other));
    let is_signed = page.shown().any(|other| is_near(other) && framing::names_office(&other.printed.text));
    if !is_signed || line.printed.accepted || side(&line.printed, page) != "footer" || is_officer_named_near {
        return None;
    }

    let words = line.template.words(GAP);
    let name = pattern!(r"(?:^|(?i:\bby)\W+)(?<name>(?:\p{Lu}[\p{L}.'’-]* ){1,3}\p{Lu}[\p{L}'’-]+)(?:,|$)")
        .captures(&words)?;
    let name = &name["name"];
    let is_present = newest.iter().any(|line| squash(&line.text).contains(&squash(name)));
    (!is_present && !framing::names_office(name) && names_officer(newest)).then(|| name.to_owned())
}

/// An office in fixed words, beside a name that changes, on a page that has no field for the title.
pub fn former_title(line: &FilledLine, page: &FilledPage, newest: &[FrameLine]) -> Option<String> {
    /// A form may have a caption and a blank line between the name and the title. This is in ems.
    const REACH: f32 = 4.0;
    let is_beside_new_name = fills(page).any(|(other, fill)| {
        let is_near = (other.printed.y.0 - line.printed.y.0).abs() < REACH * line.printed.size.0;
        fill.role == FieldRole::OfficerName && other.changes(fill) && is_near
    });
    if !is_beside_new_name || line.printed.accepted || prints(page, |role| *role == FieldRole::OfficerTitle) {
        return None;
    }

    let words = line.template.words(GAP);
    let office = words.split(GAP).find(|part| framing::names_office(part))?.trim_matches([' ', ',']);
    let is_present = newest.iter().any(|line| squash(&line.text).contains(&squash(office)));
    (!is_present && names_officer(newest)).then(|| office.to_owned())
}
