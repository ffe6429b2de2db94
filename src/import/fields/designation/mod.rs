//! Which sheet and revision a page is, and which it cancels.
//!
//! The parts are found one by one, since forms put them in any order and in separate blanks:
//!
//! ```text
//! Tenth Revised Sheet No. 65          Revised   Cal. P.U.C. Sheet No.  59969-E     LEAF: 349
//!        Superseding       Cancelling Revised   Cal. P.U.C. Sheet No.  59328-E     REVISION: 22
//! Ninth Revised Sheet No. 65                                 Sheet 2               SUPERSEDING REVISION: 21
//! ```

mod counter;
mod numbers;
mod revisions;

use super::{Facts, FieldKind, PrintedNumber, text::FrameText};
use crate::{
    import::{
        Zone,
        recognisers::{Recogniser, Recognisers},
    },
    model::{
        RevisionNumber,
        sentences::{framing, page_counts, pattern},
    },
};
use counter::{counter, record_counter};
pub use numbers::read_bare_number;
use numbers::{numbers, tariff_numbers};
use revisions::revisions;
use std::ops::Range;

/// "Cancels" on a line of its own speaks of what is below it, within this many points to the side.
const CANCELS_REACH: f64 = 190.0;

#[derive(Debug, Clone, PartialEq)]
enum Part {
    /// "Fourth Revised" or "Original". None for "Revised" alone.
    Revised(Option<u16>),
    /// "REVISION: 22"
    Count(u16),
    /// The strongest is "Sheet" after a revision, and the weakest "Page" alone.
    Number {
        strength: u8,
    },
    Serial(u32),
    /// "F.E.R.C. No. 3.13.0"
    Tariff,
}

#[derive(Debug, Clone)]
struct Found {
    part: Part,
    range: Range<usize>,
    is_cancelled: bool,
}

pub fn read(frame: &mut FrameText, facts: &mut Facts, recognisers: Recognisers) {
    pass_over_other_sheets(frame);
    facts.section = section(frame);
    let is_page_revised = recognisers.has(Recogniser::Pages) && read_pages(frame, facts);

    let mut found = if recognisers.has(Recogniser::Revision) { revisions(frame) } else { Vec::new() };
    if is_page_revised {
        // The sheet may go on being called Original, while its pages are revised.
        found.retain(|revision| !pattern!(r"(?i)^[ \t]*(?:sheet|leaf)\b").is_match(&frame.text[revision.range.end..]));
        facts.is_page_revised = true;
    }
    if recognisers.has(Recogniser::Number) {
        found.extend(numbers(frame, &found));
    }
    found.extend(tariff_numbers(frame, &found));
    found.sort_by_key(|item| item.range.start);
    mark_cancelled(frame, &mut found);
    mark_sheet_of_cancelled_tariff(frame, &mut found);
    drop_other_sheets(frame, &mut found);

    record_revisions(frame, &found, facts);
    record_numbers(frame, &found, facts);
    record_counter(frame, &found, facts);
    check_order(frame, facts);
}

/// "Continued on Sheet 6", and a stamp's "Cancelled by 23 Rev.", are about other sheets. So is a "See"
/// that wraps before its "Page 2".
fn pass_over_other_sheets(frame: &mut FrameText) {
    let other = pattern!(
        r"(?i)\b(?:continued? (?:on|from|to)|cancell?ed by|superseded by|in lieu of|formerly|reserved for|see(?:\n)?)\b[^\t\n]*"
    );
    let ranges: Vec<Range<usize>> = other.find_iter(&frame.text).map(|found| found.range()).collect();
    for range in ranges {
        frame.pass_over(range);
    }
}

/// The 5 of a "Section No. 5" or "Section 5" that is all of its line.
fn section(frame: &FrameText) -> Option<String> {
    let named = pattern!(r"(?m)(?:^|\t)(?i:section(?: no\.?)?:?)[ \t]+(?<section>\d[\w.]*|[A-Z]{1,4})(?:$|\t)");
    Some(named.captures(&frame.text)?["section"].to_owned())
}

/// Reads "Page 2 of 3", and says whether the revision is that page's alone.
fn read_pages(frame: &mut FrameText, facts: &mut Facts) -> bool {
    let text = frame.text.clone();
    let counted = pattern!(
        r"(?xi) (?<revised> (?: original | revised | revision\ of ) [\ \t]* )?
          (?<noun> \b (?: page | sheet ) | (?m: ^ ) no \. ) (?: \ no \.? )? :? [\ \t]* (?<page> \d{1,4} ) [\ \t]+ of [\ \t]+ (?<pages> \d{1,4} ) \b"
    );
    let names_sheet = pattern!(r"(?i)\b(?:sheet|leaf)(?:[ \t]*no\.?)?[ \t:]*[A-Z-]{0,6}\d").is_match(&text);

    let mut is_page_revised = false;
    for found in counted.captures_iter(&text) {
        let (Some(page), Some(pages)) = (found.name("page"), found.name("pages")) else { continue };
        let is_revised = found.name("revised").is_some();
        // With no sheet above it, "3rd Revised Page 2 of 5" is itself what the book calls a sheet.
        let is_sheet = is_revised && !(names_sheet && found["noun"].eq_ignore_ascii_case("page"));
        let is_another = facts.page.is_some_and(|first| page.as_str().parse() != Ok(first));
        if is_sheet || is_another || !frame.is_free(&page.range()) {
            continue;
        }

        (facts.page, facts.pages) = (page.as_str().parse().ok(), facts.pages.or(pages.as_str().parse().ok()));
        frame.add(page.range(), FieldKind::Page);
        frame.add(pages.range(), FieldKind::Pages);
        is_page_revised |= is_revised;
    }

    if let Some(total) = page_counts::total_alone(&text).filter(|total| frame.is_free(total)) {
        frame.add(total, FieldKind::Total);
    }
    is_page_revised
}

/// A word such as "Cancels" speaks of what follows it on its row, up to the first number. If
/// nothing does, it speaks of the row below.
fn mark_cancelled(frame: &mut FrameText, found: &mut [Found]) {
    let text = frame.text.clone();
    let cue = pattern!(r"(?i)\b(?:cancell?ing|cancels|supersed(?:es|ing)|replac(?:es|ing))\b(?: (?:and|&) \w+)?");
    for cue in cue.find_iter(&text).filter(|cue| frame.is_free(&cue.range())).collect::<Vec<_>>() {
        let piece = frame.piece_at(cue.start());
        // "Cancelling all previous tariffs" is as true of an Original as of any other sheet.
        if framing::names_earlier_tariffs(&text[cue.end()..]) {
            continue;
        }
        // A revision that wraps takes the next row with it.
        let row_end = frame.row_end(cue.end());
        let wrapping = found.iter().find(|item| item.range.start > cue.start() && item.range.contains(&row_end));
        let reach = cue.end()..wrapping.map_or(row_end, |item| frame.row_end(item.range.end));
        let mut scope: Vec<usize> = (0..found.len()).filter(|&at| reach.contains(&found[at].range.start)).collect();
        if is_in_another_column(frame, piece, cue.as_str(), scope.first().map(|&first| &found[first])) {
            continue;
        }
        if scope.iter().all(|&at| found[at].part == Part::Tariff)
            && (scope.is_empty() || frame.piece_at(found[scope[0]].range.start) != piece)
        {
            scope = below(frame, found, piece);
        }

        let is_number = |at: &usize| matches!(found[*at].part, Part::Number { .. } | Part::Serial(_));
        scope.truncate(scope.iter().position(is_number).map_or(scope.len(), |last| last + 1));
        for at in scope {
            found[at].is_cancelled = true;
            frame.cancelled.push(frame.piece_at(found[at].range.start));
        }
        frame.cancelled.push(piece);
        frame.add(cue.start()..cue.start(), FieldKind::CancelsCaption);
    }
}

/// Under "Cancelling P.S.C. No. 6", an Original names the sheet of that tariff which it replaces. That may
/// have another number, and any revision.
fn mark_sheet_of_cancelled_tariff(frame: &mut FrameText, found: &mut [Found]) {
    let Some(at) = found.iter().position(|item| item.part == Part::Tariff && item.is_cancelled) else { return };
    let (above, below) = found.split_at_mut(at + 1);
    let [revision @ Found { part: Part::Revised(_), .. }, number @ Found { part: Part::Number { .. }, .. }, ..] = below
    else {
        return;
    };

    if above.iter().any(|item| item.part == Part::Revised(Some(0)) && !item.is_cancelled) {
        (revision.is_cancelled, number.is_cancelled) = (true, true);
        frame.cancelled.extend([frame.piece_at(revision.range.start), frame.piece_at(number.range.start)]);
    }
}

/// Whether a `cue` that stands alone between two lines of its own column, as in "Tariff No. 2 / cancels /
/// Tariff No. 1", is only by chance level with what is `next` on its row.
fn is_in_another_column(frame: &FrameText, piece: usize, cue: &str, next: Option<&Found>) -> bool {
    let Some(next) = next else { return false };
    let stands_alone = frame.pieces[piece].text == cue;
    let gap = frame.pieces[frame.piece_at(next.range.start)].x - frame.pieces[piece].right;
    stands_alone && gap > CANCELS_REACH && frame.stacked(piece, 1.0).is_some()
}

/// One page may stand for a run of empty sheets, and name each. With no word of cancelling, a
/// revision beside another number is that other sheet's.
fn drop_other_sheets(frame: &FrameText, found: &mut Vec<Found>) {
    let designations = found.windows(2).filter(|pair| {
        let is_one_piece = frame.piece_at(pair[0].range.start) == frame.piece_at(pair[1].range.start);
        matches!((&pair[0].part, &pair[1].part), (Part::Revised(_), Part::Number { .. })) && is_one_piece
    });
    let designations: Vec<(usize, &str)> =
        designations.map(|pair| (pair[0].range.start, &frame.text[pair[1].range.clone()])).collect();
    if let Some((_, first)) = designations.first().filter(|_| frame.cancelled.is_empty()) {
        found.retain(|part| designations.iter().all(|(start, number)| *start != part.range.start || number == first));
    }
}

/// What is found on the next row that has anything, near enough to be under `piece`.
fn below(frame: &FrameText, found: &[Found], piece: usize) -> Vec<usize> {
    let cue = &frame.pieces[piece];
    let piece_of = |at: usize| &frame.pieces[frame.piece_at(found[at].range.start)];
    let is_under = |at: &usize| {
        let item = piece_of(*at);
        (0.1..3.0 * cue.size).contains(&(item.y - cue.y))
            && item.x < cue.right + CANCELS_REACH
            && cue.x < item.right + CANCELS_REACH / 2.0
    };
    let under: Vec<usize> = (0..found.len()).filter(is_under).collect();
    let row = under.first().map(|&first| piece_of(first).y);
    under.into_iter().filter(|&at| Some(piece_of(at).y) == row).collect()
}

/// Of two revisions on a page, the second is the cancelled one, even with no word to say so.
fn record_revisions(frame: &mut FrameText, found: &[Found], facts: &mut Facts) {
    let (mut has_own, mut has_cancelled) = (false, false);
    for Found { part, range, is_cancelled } in found {
        let (number, own_kind, cancelled_kind) = match part {
            Part::Revised(number) => (*number, FieldKind::Revised, FieldKind::CancelsRevised),
            Part::Count(number) => (Some(*number), FieldKind::Count, FieldKind::CancelsCount),
            _ => continue,
        };
        let number = number.map(RevisionNumber);

        // A footer may repeat the header's revision. Under "Cancels", the same one is a substitute's.
        let is_in_footer = frame.pieces[frame.piece_at(range.start)].zone == Zone::Footer;
        // So may "Revision #2" repeat "Second Revised".
        let is_in_other_form = !frame.fields.iter().any(|field| field.kind == own_kind);
        let may_repeat = frame.cancelled.is_empty() || is_in_footer || is_in_other_form;
        let is_repeated = number.is_some() && number == facts.revision && may_repeat;
        if !is_cancelled && (!has_own || is_repeated) {
            (facts.revision, facts.is_revised, has_own) = (number, number != Some(RevisionNumber::ORIGINAL), true);
            frame.add(range.clone(), own_kind);
        } else if !has_cancelled {
            (facts.cancels, has_cancelled) = (number, true);
            frame.add(range.clone(), cancelled_kind);
        }
    }
}

fn record_numbers(frame: &mut FrameText, found: &[Found], facts: &mut Facts) {
    let strength = |item: &&Found| match item.part {
        Part::Number { strength } if !item.is_cancelled => Some(strength),
        _ => None,
    };
    let text = frame.text.clone();
    let spelling = |item: &Found| text[item.range.clone()].replace(" - ", "-").replace(" – ", "-").replace(". ", ".");
    facts.sheet = found
        .iter()
        .filter(|item| strength(item).is_some())
        .rev()
        .max_by_key(strength)
        .and_then(|item| PrintedNumber::of(&spelling(item)));

    for item in found {
        let is_this_sheet = facts.sheet.as_ref().is_some_and(|sheet| sheet.text.eq_ignore_ascii_case(&spelling(item)));
        match item.part {
            Part::Serial(serial) if !item.is_cancelled && facts.serial.is_none() => {
                facts.serial = Some(serial);
                facts.serial_suffix = pattern!(r"^ ?[–-] ?([A-Z]{1,2})\b")
                    .captures(&text[item.range.end..])
                    .map(|found| found[1].to_owned());
                frame.add(item.range.clone(), FieldKind::Serial);
            }
            Part::Serial(serial) => {
                facts.cancels_serial = facts.cancels_serial.or(Some(serial));
                frame.add(item.range.clone(), FieldKind::CancelsSerial);
            }
            Part::Number { .. } if item.is_cancelled && counter(found, &text).is_none() => {
                frame.add(item.range.clone(), FieldKind::CancelsNumber)
            }
            Part::Number { .. } if is_this_sheet => frame.add(item.range.clone(), FieldKind::Number),
            Part::Tariff if item.is_cancelled => note_figures(frame, &item.range, FieldKind::CancelsTariffNumber),
            Part::Tariff if facts.tariff.is_none() => {
                facts.tariff = Some(text[item.range.clone()].replace('\t', " "));
                note_figures(frame, &item.range, FieldKind::TariffNumber);
            }
            _ => {}
        }
    }
}

/// Notes where a tariff's designation has a whole number, and leaves it free for other readers.
fn note_figures(frame: &mut FrameText, designation: &Range<usize>, kind: FieldKind) {
    if let Some(figures) =
        pattern!(r"(?i)no\.? ?(\d+)$").captures(&frame.text[designation.clone()]).and_then(|found| found.get(1))
    {
        frame.note(designation.start + figures.start()..designation.end, kind);
    }
}

/// A revision cannot cancel itself or a later one. One of the two is misprinted or misread.
fn check_order(frame: &FrameText, facts: &mut Facts) {
    let is_substitute = framing::substitute_word(&frame.text).is_some();
    let cancels_tariff = frame.fields.iter().any(|field| field.kind == FieldKind::CancelsTariffNumber);
    let starts_anew = cancels_tariff && facts.revision == Some(RevisionNumber::ORIGINAL);
    if starts_anew || (is_substitute && facts.revision == facts.cancels) {
        facts.cancels = None;
    }
    if let Some((revision, cancels)) =
        facts.revision.zip(facts.cancels).filter(|(revision, cancels)| revision <= cancels)
    {
        facts.conflicts.push(format!("The header has revision {revision} cancelling revision {cancels}."));
        (facts.revision, facts.cancels) = (None, None);
    }
}
