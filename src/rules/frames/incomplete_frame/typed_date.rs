//! The effective date of a sheet whose form gives it in the text, where no field fills it in.

use super::{gives_effective_date, title::neighbour_of_new};
use crate::{
    model::{
        Date, Revision, Tariff, TypedDate,
        design::Design,
        sentences::{dates_in_form, framing},
    },
    rules::{Report, frames::FramedDraft},
};

/// Whether a paragraph opens as "EFFECTIVE DATE - For bills rendered after May 1, 2027" does, and gives `day`.
pub fn is_dated_in_sentence(sheet: &Revision, day: Date) -> bool {
    let gives_day = |text: &str| dates_in_form(text).iter().any(|(_, typed)| *typed == day);
    let mut paragraphs = sheet.body().slots().into_iter().map(|slot| slot.text());
    paragraphs.any(|text| framing::after_caption_of_date(&text).is_some() && gives_day(&text))
}

pub fn check_typed_date(tariff: &Tariff, design: &Design, draft: &FramedDraft, report: &mut Report) {
    if draft.new.cancelled || draft.pages.iter().any(|page| gives_effective_date(design, page)) {
        return;
    }
    let Some(filing) = tariff.filing_of(draft.new) else { return };
    let followed = draft.old.or_else(|| neighbour_of_new(tariff, draft));
    let Some(on_file) = followed.and_then(|sheet| sheet.typed_dates().pop()) else { return };

    let name = tariff.sheet_name(&draft.new.sheet);
    match draft.new.typed_dates().pop() {
        None if is_dated_in_sentence(draft.new, filing.effective) => {}
        None => {
            let message = format!("{name} would not print its effective date, which this book gives in the text.");
            report.error(draft.place(), message).on(draft.new).remedy("Type that line as the sheets on file have it.");
        }
        // `stale-frame` reports the old date.
        Some(TypedDate { day, .. }) if day == filing.effective || (day == on_file.day && draft.old.is_some()) => {}
        Some(TypedDate { line, day }) => {
            let message = format!("{name} gives {day} as its effective date, and the filing has {}.", filing.effective);
            report.warning(draft.new.place(line), message).on(draft.new).remedy("Correct the one that is wrong.");
        }
    }
}
