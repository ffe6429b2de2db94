//! Which part of its page each picture belongs to: the frame, the text, or a stamp.

use super::{
    Printed,
    pictures::holds,
    repetition::{Comparison, Recurrence},
    stamps::Stamp,
};
use crate::import::{
    LogoSource, PrintedLogo,
    printed::{Area, Row},
};

/// A logo stands within this share of the page's height from its edge, if no text of the frame does.
const LOGO_REACH: f64 = 0.13;
/// A signature stands up to this many ems above the footer's first line.
const SIGNATURE_RISE: f64 = 3.0;

#[derive(Default)]
pub struct SortedPictures {
    pub logos: Vec<PrintedLogo>,
    pub in_body: Vec<Area>,
    /// Some picture is neither of those, and no part of a stamp.
    pub has_unplaced: bool,
}

impl SortedPictures {
    pub fn of(page: &Printed, header: &[Row], footer: &[Row], stamps: &[Stamp], others: &Comparison) -> Self {
        let header_end = header.last().map_or(0.0, |row| row.y).max(LOGO_REACH * page.height);
        let footer_start = footer.first().map_or(page.height, |row| row.y - SIGNATURE_RISE * row.size);

        let mut sorted = Self::default();
        for (&area, &fingerprint) in page.pictures.iter().zip(&page.fingerprints) {
            if stamps.iter().any(|stamp| stamp.takes_in(&area)) {
                continue;
            }
            let (middle, recurrence) = ((area.top + area.bottom) / 2.0, others.of_picture(&area));
            let is_beside_stamp = stamps.iter().any(|stamp| stamp.is_near(&area));
            let logo = PrintedLogo { area, source: LogoSource::Page(fingerprint), is_beside_stamp };
            let is_at_foot = middle >= footer_start
                || (recurrence == Recurrence::Throughout && area.top > (1.0 - LOGO_REACH) * page.height);

            // A picture is cut from its page with any words that are on it, and those may be an old date.
            let is_clear = !page.rows.iter().any(|row| row.words().any(|word| holds(&area, word.x, row.y - 1.0)));
            if recurrence != Recurrence::Seldom && (middle < header_end || (is_at_foot && is_clear)) {
                sorted.logos.push(logo);
            } else if !is_at_foot && (is_clear || recurrence != Recurrence::Throughout) {
                sorted.in_body.push(area);
            } else {
                sorted.has_unplaced = true;
            }
        }
        sorted
    }
}
