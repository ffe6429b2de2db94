//! Numbers that count their own revisions, in a book that never says "Revised".

use super::{Facts, FieldKind, Found, FrameText, Part};
use crate::model::{RevisionNumber, SheetNumber, sentences::pattern};
use std::ops::Range;

/// One part of a number that counts its revisions, with its place in each of the two numbers.
pub struct Counter {
    this: Range<usize>,
    cancelled: Range<usize>,
    count: u16,
}

/// "Sheet No. 44.18 cancels Sheet No. 44.17", or "No. 3.13.0 cancels No. 3.12.0".
pub fn counter(found: &[Found], text: &str) -> Option<Counter> {
    if found.iter().any(|this| matches!(this.part, Part::Revised(_) | Part::Count(_))) {
        return None;
    }
    let figures = |this: &Found| -> Vec<(Range<usize>, u16)> {
        let digits = pattern!(r"\d+").find_iter(&text[this.range.clone()]);
        digits
            .filter_map(|digits| {
                Some((
                    this.range.start + digits.start()..this.range.start + digits.end(),
                    digits.as_str().parse().ok()?,
                ))
            })
            .collect()
    };

    let cancelled = found.iter().rfind(|this| this.is_cancelled)?;
    let this = found
        .iter()
        .find(|this| !this.is_cancelled && (this.part == Part::Tariff) == (cancelled.part == Part::Tariff))?;
    let (new, old) = (figures(this), figures(cancelled));
    let mut differing = new.iter().zip(&old).skip(1).filter(|(new, old)| new.1 != old.1);
    let (differs, was) = differing.next().filter(|(new, old)| new.1 > old.1)?;
    (new.len() == old.len() && new[0].1 == old[0].1).then(|| Counter {
        this: differs.0.clone(),
        cancelled: was.0.clone(),
        count: differs.1,
    })
}

pub fn record_counter(frame: &mut FrameText, found: &[Found], facts: &mut Facts) {
    let Some(counter) = counter(found, &frame.text) else { return };
    facts.revision = Some(RevisionNumber(counter.count));
    facts.cancels = frame.text[counter.cancelled.clone()].parse().ok().map(RevisionNumber);

    // The sheet is 44 in every revision, though this one prints 44.18.
    let own_number =
        found.iter().find(|this| matches!(this.part, Part::Number { .. }) && this.range.contains(&counter.this.start));
    if let Some((this, sheet)) = own_number.zip(facts.sheet.as_mut()) {
        let stem = this.range.start..counter.this.start - 1;
        sheet.number = SheetNumber::of_printed(&frame.text[stem.clone()]).unwrap_or(sheet.number.clone());

        let cancelled_stem = counter.cancelled.start.saturating_sub(stem.len() + 1)..counter.cancelled.start - 1;
        frame.fields.retain(|field| field.kind != FieldKind::Number);
        frame.add(stem, FieldKind::Number);
        frame.add(cancelled_stem, FieldKind::CancelsNumber);
    }
    frame.add(counter.this, FieldKind::Count);
    frame.add(counter.cancelled, FieldKind::CancelsCount);
}
