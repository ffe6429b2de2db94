//! Gives each sheet the list of what its pages show and it does not hold.

use super::{Page, Piece, Remark, Sheet, Zone};
use crate::model::{Omission, OmissionKind, sentences::framing};
use std::collections::{BTreeMap, BTreeSet};

/// The lines of one stamp are within this many ems of each other, down the page, with room for a signature.
const MAX_LINE_GAP: f64 = 4.0;

/// Also adds a remark for each kind of stamp, so that staff see what was taken for one.
pub fn record(sheets: &mut [Sheet], remarks: &mut Vec<Remark>) {
    let mut by_place: BTreeMap<usize, Vec<Omission>> = BTreeMap::new();
    for remark in remarks.iter_mut() {
        if let Some(omission) = remark.omission.take() {
            by_place.entry(remark.at).or_default().push(omission);
        }
    }

    let mut reported = BTreeSet::new();
    for sheet in sheets {
        for (page, _) in &sheet.pages {
            let places: BTreeSet<usize> = page.lines.iter().map(|line| line.at).chain([page.at]).collect();
            sheet.left_out.extend(places.iter().filter_map(|at| by_place.remove(at)).flatten());

            for lines in stamps(page) {
                let words = lines.join("\n");
                if reported.insert(framing::shape(&words)) {
                    let message =
                        "This was taken for a stamp or a signature, here and on any page like it. It is left out.";
                    remarks.push(Remark::new(page.at, message).quoting(lines));
                }
                sheet.left_out.push(Omission { kind: OmissionKind::Stamp, words });
            }
        }
    }
}

/// The headers and footers of a Word file that will print on a standard page, by their pages.
pub fn of_word_frames(pages: &[Page]) -> BTreeMap<usize, Omission> {
    // The standard page has its own count of pages.
    let is_worded = |text: &&str| !matches!(framing::shape(text).as_str(), "" | "page" | "pageof");

    let mut by_page = BTreeMap::new();
    for page in pages {
        let lines: Vec<&str> = page.frame.iter().map(|piece| piece.text.as_str()).filter(is_worded).collect();
        if !lines.is_empty() || page.look.as_ref().is_some_and(|look| !look.logos.is_empty()) {
            by_page.insert(page.at, Omission { kind: OmissionKind::Frame, words: lines.join("\n") });
        }
    }
    by_page
}

/// Gives each sheet those of the pages that its text came from.
pub fn record_word_frames(sheets: &mut [Sheet], by_page: &BTreeMap<usize, Omission>) {
    for sheet in sheets {
        for omission in sheet.lines.iter().filter_map(|at| by_page.get(at)) {
            if !sheet.left_out.contains(omission) {
                sheet.left_out.push(omission.clone());
            }
        }
    }
}

/// The lines of each of a page's stamps.
fn stamps(page: &Page) -> Vec<Vec<String>> {
    let mut stamps: Vec<Vec<&Piece>> = Vec::new();
    for piece in page.frame.iter().filter(|piece| piece.zone == Zone::Stamp) {
        match stamps.iter_mut().find(|stamp| stamp.iter().any(|line| is_next_to(line, piece))) {
            Some(stamp) => stamp.push(piece),
            None => stamps.push(vec![piece]),
        }
    }
    stamps.iter().map(|stamp| stamp.iter().map(|line| line.text.clone()).collect()).collect()
}

fn is_next_to(line: &Piece, other: &Piece) -> bool {
    (line.y - other.y).abs() < MAX_LINE_GAP * line.size.max(other.size)
}
