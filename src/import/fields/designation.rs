//! Which sheet and revision a page is, and which it cancels.
//!
//! The parts are found one by one, since forms put them in any order and in separate blanks:
//!
//! ```text
//! Tenth Revised Sheet No. 65          Revised   Cal. P.U.C. Sheet No.  59969-E     LEAF: 349
//!        Superseding       Cancelling Revised   Cal. P.U.C. Sheet No.  59328-E     REVISION: 22
//! Ninth Revised Sheet No. 65                                 Sheet 2               SUPERSEDING REVISION: 21
//! ```

use super::{Facts, FieldKind, PrintedNumber, text::FrameText};
use crate::{
    import::{
        Zone,
        recognisers::{Recogniser, Recognisers},
    },
    model::{
        RevisionNumber, SheetNumber, ordinal,
        sentences::{framing, pattern},
    },
};
use std::ops::Range;

/// "Cancels" on a line of its own speaks of what is below it, within this many points to the side.
const CANCELS_REACH: f64 = 190.0;
/// A serial number has at least this many digits, where nothing else shows that it is one.
const MIN_SERIAL_DIGITS: usize = 3;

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
    found.sort_by_key(|own| own.range.start);
    mark_cancelled(frame, &mut found);
    drop_other_sheets(frame, &mut found);

    record_revisions(frame, &found, facts);
    record_numbers(frame, &found, facts);
    record_counter(frame, &found, facts);
    check_order(frame, facts);
}

/// "Continued on Sheet 6", and a stamp's "Cancelled by 23 Rev.", are about other sheets.
fn pass_over_other_sheets(frame: &mut FrameText) {
    let other = pattern!(
        r"(?i)\b(?:continued? (?:on|from|to)|cancell?ed by|superseded by|in lieu of|formerly|reserved for|see)\b[^\t\n]*"
    );
    let ranges: Vec<Range<usize>> = other.find_iter(&frame.text).map(|found| found.range()).collect();
    ranges.into_iter().for_each(|range| frame.pass_over(range));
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
          \b (?<noun> page | sheet ) (?: \ no \.? )? :? [\ \t]* (?<page> \d{1,4} ) [\ \t]+ of [\ \t]+ (?<pages> \d{1,4} ) \b"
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
    is_page_revised
}

fn revisions(frame: &FrameText) -> Vec<Found> {
    let word = pattern!(r"(?i)\b(?:revised\b|revision[ \t]+of(?:[ \t]+original)?\b|original\b|rev\b\.?|revision\b)");

    let mut found = Vec::new();
    for word in word.find_iter(&frame.text).filter(|word| frame.is_free(&word.range()) && !frame.is_stamp(word.start()))
    {
        let (before, after) = (&frame.text[..word.start()], &frame.text[word.end()..]);
        let small = word.as_str().to_lowercase();
        let part = match (ordinal_before(before), count_after(after)) {
            _ if framing::names_volume(after) => None,
            (None, None) if small == "revision" => spelt_count_after(after)
                .map(|(range, number)| (Part::Revised(Some(number)), word.end() + range.start..word.end() + range.end)),
            _ if small == "original" => (names_sheet(after) || is_cancelled_by_number(before, after))
                .then(|| (Part::Revised(Some(0)), with_prefix(before, word.start())..word.end())),
            (Some((start, number)), _) => Some((Part::Revised(Some(number)), start..word.end())),
            (None, Some((range, number))) if !small.starts_with("revised") => {
                Some((Part::Count(number), word.end() + range.start..word.end() + range.end))
            }
            _ => (small == "revised" && names_sheet(after) && !ends_in_number_word(before))
                .then(|| (Part::Revised(None), word.range())),
        };
        found.extend(part.map(|(part, range)| Found { part, range, is_cancelled: false }));
    }
    found
}

/// Where the ordinal that ends `before` starts, and its value. It is read whole or not at all.
fn ordinal_before(before: &str) -> Option<(usize, u16)> {
    let in_figures = pattern!(r"(?i)(?:^|[^\w.])(?<ordinal>\d{1,3}[ \t]?(?:st|nd|rd|th|d|h))\.?[ \t]*$");
    let row = before.rfind('\n').map_or(0, |at| at + 1);
    if let Some(found) = in_figures.captures(&before[row..]).and_then(|found| found.name("ordinal")) {
        return Some((with_prefix(before, row + found.start()), ordinal::read(found.as_str())?));
    }

    let mut start = None;
    let words: Vec<_> = pattern!(r"[^ \t–-]+").find_iter(&before[row..]).collect();
    for word in words.iter().rev() {
        match ordinal::word_value(word.as_str()) {
            Some(_) => start = Some(row + word.start()),
            None if word.as_str().eq_ignore_ascii_case("and") && start.is_some() => {}
            None => break,
        }
    }
    Some((with_prefix(before, start?), ordinal::read(&before[start?..])?))
}

/// The start of any "Substitute" before an ordinal, which the next revision must not inherit.
fn with_prefix(before: &str, start: usize) -> usize {
    pattern!(r"(?i)\b(?:\d\w\w )?(?:sub\.?|substitute|corrected)[ -]$")
        .find(&before[..start])
        .map_or(start, |prefix| prefix.start())
}

fn ends_in_number_word(before: &str) -> bool {
    before
        .trim_end_matches([' ', '\t'])
        .rsplit([' ', '\t', '\n', '-'])
        .next()
        .is_some_and(|word| ordinal::word_value(word).is_some())
}

/// The "Four" or "12th" after "Revision:". An "Original" there is found by itself.
fn spelt_count_after(after: &str) -> Option<(Range<usize>, u16)> {
    let count = pattern!(r"(?i)^(?: no\.?| number)?:[ \t]*(?<count>\w+(?:[ -]\w+)?)(?:$|[\t\n])")
        .captures(after)?
        .name("count")?;
    Some((count.range(), ordinal::read(count.as_str())?))
}

fn count_after(after: &str) -> Option<(Range<usize>, u16)> {
    let count = pattern!(r"(?i)^[ \t]*(?:no\.?|number|#)?:?[ \t]*(?<count>\d{1,3})(?:$|[\s,;)])")
        .captures(after)?
        .name("count")?;
    Some((count.range(), count.as_str().parse().ok()?))
}

/// Whether "Original" or "Revised" before `after` is said of a sheet, and not of a volume or a cost.
fn names_sheet(after: &str) -> bool {
    pattern!(r"(?i)^(?:$|[\t\n]|[ _]*(?:[\w.]+ ){0,4}(?:sheet|page|pg|leaf|title|no)\b)").is_match(after)
}

/// "Superseding: Original 201".
fn is_cancelled_by_number(before: &str, after: &str) -> bool {
    let row = before.rsplit('\n').next().unwrap_or_default();
    framing::speaks_of_cancelling(row) && pattern!(r"^ [A-Z]{0,3}-?\d").is_match(after)
}

fn numbers(frame: &FrameText, revisions: &[Found]) -> Vec<Found> {
    let captioned = pattern!(r"(?i)\b(?<noun>sheet|leaf|page|pg\.?)(?:[ \t]*(?:nos?\b\.?|number|#))?[ \t_]*:?[ \t_]*");
    let mut found: Vec<Found> = Vec::new();
    for caption in captioned.captures_iter(&frame.text) {
        let Some(whole) = caption.get(0).filter(|whole| !frame.is_stamp(whole.start())) else { continue };
        let before = &frame.text[..whole.start()];
        let follows_revision = revisions
            .iter()
            .any(|own| own.range.end <= whole.start() && !frame.text[own.range.end..whole.start()].contains('\n'));
        let is_page = caption["noun"].starts_with(['p', 'P']);

        let title = pattern!(r"(?i)\btitle $")
            .find(before)
            .filter(|_| follows_revision)
            .map(|title| title.start()..title.end() - 1);
        let Some(range) = title.or_else(|| number_at(frame, whole.end())).filter(|range| frame.is_free(range)) else {
            continue;
        };
        let part = match serial(before, &frame.text[range.clone()]) {
            Some((serial, len)) if !revisions.iter().any(|own| matches!(own.part, Part::Revised(Some(1..)))) => {
                found.push(Found {
                    part: Part::Serial(serial),
                    range: range.start..range.start + len,
                    is_cancelled: false,
                });
                continue;
            }
            _ => Part::Number { strength: 2 * u8::from(follows_revision) + u8::from(!is_page) },
        };
        found.push(Found { part, range, is_cancelled: false });
    }

    // "1st Revised No. 53", "Fourth Revised Rate No. 35" and "Original 201" have no word for the sheet.
    for revision in revisions.iter().filter(|own| matches!(own.part, Part::Revised(_))) {
        let caption = pattern!(r"(?i)^(?:[ \t]*(?:[a-z]+ ){0,2}no\.?[ \t]*| )").find(&frame.text[revision.range.end..]);
        let range = caption.and_then(|caption| number_at(frame, revision.range.end + caption.end()));
        // With no caption at all, it is the sheet's number only if the page gives that elsewhere too.
        let is_repeated = |range: &Range<usize>| {
            found.iter().any(|other| frame.text[other.range.clone()] == frame.text[range.clone()])
        };
        let range = range.filter(|range| caption.is_some_and(|caption| caption.as_str() != " ") || is_repeated(range));
        if let Some(range) = range.filter(|range| found.iter().all(|other| other.range.start != range.start)) {
            found.push(Found { part: Part::Number { strength: 2 }, range, is_cancelled: false });
        }
    }
    found
}

/// The sheet's number that starts at `start`: 138, 93.1a, 50-A, D20, LVGSS 1, TOC-1 or iv.
fn number_at(frame: &FrameText, start: usize) -> Option<Range<usize>> {
    let number = pattern!(
        r"(?x) ^ (?<number>
              (?: [A-Z]{1,8} (?: [.–-] [A-Z]{1,8} )? (?: \ ?[–-]\ ? | [.\ ] )? )?
              \d{1,6} (?: [A-Za-z]{1,2} \b )? 
              (?: (?: \. | \ ?[–-]\ ? ) (?: \d{1,6} [A-Za-z]{0,2} | [A-Z]{1,2} | [a-z] ) \b | \.\  \d{1,2} [a-z]? \b )*
            | [ivx]{1,7} | [IVX]{1,7} | [A-Z] )
          (?: $ | [\s_,;)] | \.(?:\s|$) )"
    );
    let found = number.captures(&frame.text[start..])?.name("number")?;
    let is_word =
        !found.as_str().contains(|c: char| c.is_ascii_digit()) && frame.text[start + found.end()..].starts_with(' ');
    (!is_word && !found.as_str().starts_with("OF ")).then(|| start..start + found.end())
}

/// A serial number and its length, if `number` is one: "Cal. P.U.C. Sheet No. 74548-E".
fn serial(before: &str, number: &str) -> Option<(u32, usize)> {
    let follows_commission = pattern!(r"(?i)(?:(?:\b\w{1,3}\.[ \t]?){3,}|\bC?PUC\.?)[ \t]*$").is_match(before);
    let found = pattern!(r"^(?<digits>\d+)(?<industry> ?[–-] ?[A-Z]{1,2})?$").captures(number)?;
    let digits = &found["digits"];
    (follows_commission && (found.name("industry").is_some() || digits.len() >= MIN_SERIAL_DIGITS))
        .then_some((digits.parse().ok()?, digits.len()))
}

fn tariff_numbers(frame: &FrameText, others: &[Found]) -> Vec<Found> {
    let tariff = pattern!(
        r"(?x) \b (?:
              (?: (?: Tariff | [A-Z][a-zA-Z]{1,3} \.? ) \ )? (?: (?: [A-Z] \. \ ? ){2,6} [A-Z]? \.? | [A-Z]{0,2} (?: PSC | PUC | FERC | FCC | ICC | RCA ) [A-Z]? )
              (?: \ [A-Z][A-Za-z]+ \.? ){0,2} [\ \t]* (?: (?i: no ) [.:]? | \# | [–-] )? [\ \t]* (?: [A-Z]{1,2} - )? \d+ (?: \. \d+ )*
            | (?: WN \ )? U [-\ ] \d+ (?: -[A-Z] )?
          ) \b"
    );
    let is_apart = |range: &Range<usize>| {
        others.iter().all(|other| other.range.end <= range.start || range.end <= other.range.start)
    };
    let ranges = tariff.find_iter(&frame.text).map(|found| found.range());
    let own = ranges.filter(|range| is_apart(range) && frame.is_free(range) && !frame.is_stamp(range.start));
    own.filter(|range| !pattern!(r"Box|Docket|Case|Order").is_match(&frame.text[range.clone()]))
        .map(|range| Found { part: Part::Tariff, range, is_cancelled: false })
        .collect()
}

/// A word such as "Cancels" speaks of what follows it on its row, up to the first number. If
/// nothing does, it speaks of the row below.
fn mark_cancelled(frame: &mut FrameText, found: &mut [Found]) {
    let text = frame.text.clone();
    let cue = pattern!(r"(?i)\b(?:cancell?ing|cancels|supersed(?:es|ing)|replac(?:es|ing))\b(?: (?:and|&) \w+)?");
    for cue in cue.find_iter(&text).filter(|cue| frame.is_free(&cue.range())).collect::<Vec<_>>() {
        let piece = frame.piece_at(cue.start());
        let mut scope: Vec<usize> = (0..found.len())
            .filter(|&at| (cue.end()..frame.row_end(cue.end())).contains(&found[at].range.start))
            .collect();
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
        let own = piece_of(*at);
        (0.1..3.0 * cue.size).contains(&(own.y - cue.y))
            && own.x < cue.right + CANCELS_REACH
            && cue.x < own.right + CANCELS_REACH / 2.0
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
    let strength = |own: &&Found| match own.part {
        Part::Number { strength } if !own.is_cancelled => Some(strength),
        _ => None,
    };
    let text = frame.text.clone();
    let spelling = |own: &Found| text[own.range.clone()].replace(" - ", "-").replace(" – ", "-").replace(". ", ".");
    facts.sheet = found
        .iter()
        .filter(|own| strength(own).is_some())
        .rev()
        .max_by_key(strength)
        .and_then(|own| PrintedNumber::of(&spelling(own)));

    for own in found {
        let is_this_sheet = facts.sheet.as_ref().is_some_and(|sheet| sheet.text.eq_ignore_ascii_case(&spelling(own)));
        match own.part {
            Part::Serial(serial) if !own.is_cancelled && facts.serial.is_none() => {
                facts.serial = Some(serial);
                facts.serial_suffix = pattern!(r"^ ?[–-] ?([A-Z]{1,2})\b")
                    .captures(&text[own.range.end..])
                    .map(|found| found[1].to_owned());
                frame.add(own.range.clone(), FieldKind::Serial);
            }
            Part::Serial(serial) => {
                facts.cancels_serial = facts.cancels_serial.or(Some(serial));
                frame.add(own.range.clone(), FieldKind::CancelsSerial);
            }
            Part::Number { .. } if own.is_cancelled && counter(found, &text).is_none() => {
                frame.add(own.range.clone(), FieldKind::CancelsNumber)
            }
            Part::Number { .. } if is_this_sheet => frame.add(own.range.clone(), FieldKind::Number),
            Part::Tariff if own.is_cancelled => note_figures(frame, &own.range, FieldKind::CancelsTariffNumber),
            Part::Tariff if facts.tariff.is_none() => {
                facts.tariff = Some(text[own.range.clone()].replace('\t', " "));
                note_figures(frame, &own.range, FieldKind::TariffNumber);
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

/// One part of a number that counts its revisions, with its place in each of the two numbers.
struct Counter {
    own: Range<usize>,
    cancelled: Range<usize>,
    count: u16,
}

/// "Sheet No. 44.18 cancels Sheet No. 44.17", or "No. 3.13.0 cancels No. 3.12.0".
fn counter(found: &[Found], text: &str) -> Option<Counter> {
    if found.iter().any(|own| matches!(own.part, Part::Revised(_) | Part::Count(_))) {
        return None;
    }
    let figures = |own: &Found| -> Vec<(Range<usize>, u16)> {
        let digits = pattern!(r"\d+").find_iter(&text[own.range.clone()]);
        digits
            .filter_map(|digits| {
                Some((own.range.start + digits.start()..own.range.start + digits.end(), digits.as_str().parse().ok()?))
            })
            .collect()
    };

    let cancelled = found.iter().rfind(|own| own.is_cancelled)?;
    let own =
        found.iter().find(|own| !own.is_cancelled && (own.part == Part::Tariff) == (cancelled.part == Part::Tariff))?;
    let (new, old) = (figures(own), figures(cancelled));
    let mut differing = new.iter().zip(&old).skip(1).filter(|(new, old)| new.1 != old.1);
    let (differs, was) = differing.next().filter(|(new, old)| new.1 > old.1)?;
    (new.len() == old.len() && new[0].1 == old[0].1).then(|| Counter {
        own: differs.0.clone(),
        cancelled: was.0.clone(),
        count: differs.1,
    })
}

fn record_counter(frame: &mut FrameText, found: &[Found], facts: &mut Facts) {
    let Some(counter) = counter(found, &frame.text) else { return };
    facts.revision = Some(RevisionNumber(counter.count));
    facts.cancels = frame.text[counter.cancelled.clone()].parse().ok().map(RevisionNumber);

    // The sheet is 44 in every revision, though this one prints 44.18.
    let own_number =
        found.iter().find(|own| matches!(own.part, Part::Number { .. }) && own.range.contains(&counter.own.start));
    if let Some((own, sheet)) = own_number.zip(facts.sheet.as_mut()) {
        let stem = own.range.start..counter.own.start - 1;
        sheet.number = SheetNumber::of_printed(&frame.text[stem.clone()]).unwrap_or(sheet.number.clone());

        let cancelled_stem = counter.cancelled.start.saturating_sub(stem.len() + 1)..counter.cancelled.start - 1;
        frame.fields.retain(|field| field.kind != FieldKind::Number);
        frame.add(stem, FieldKind::Number);
        frame.add(cancelled_stem, FieldKind::CancelsNumber);
    }
    frame.add(counter.own, FieldKind::Count);
    frame.add(counter.cancelled, FieldKind::CancelsCount);
}

/// A revision cannot cancel itself or a later one. One of the two is misprinted or misread.
fn check_order(frame: &FrameText, facts: &mut Facts) {
    let is_substitute = pattern!(r"(?i)\b(?:sub\.?|substitute|corrected)[ -]").is_match(&frame.text);
    if is_substitute && facts.revision == facts.cancels {
        facts.cancels = None;
    }
    if let Some((revision, cancels)) =
        facts.revision.zip(facts.cancels).filter(|(revision, cancels)| revision <= cancels)
    {
        facts.conflicts.push(format!("The header has revision {revision} cancelling revision {cancels}."));
        (facts.revision, facts.cancels) = (None, None);
    }
}

/// A number alone at the end of a row, such as the 49 or 50-A in a page's corner.
pub fn read_bare_number(frame: &mut FrameText, facts: &mut Facts) {
    let bare = pattern!(r"^(?:- ?)?(?<number>\d{1,4}(?:[.-]?[A-Za-z]|[.-]\d{1,2})?|[ivx]{1,6})(?: ?-)?$");
    for (at, piece) in frame.pieces.iter().enumerate().filter(|(_, piece)| piece.zone != Zone::Stamp) {
        let Some(number) = bare.captures(&piece.text).and_then(|found| found.name("number")) else { continue };
        let start = frame.place_of(at).start;
        let range = start + number.start()..start + number.end();

        let is_captioned =
            frame.captions(start).get(1).is_some_and(|left| pattern!(r"(?i)(?:no\.?|number|:|#)$").is_match(left));
        if frame.is_free(&range) && !is_captioned && facts.bare_number.is_none() {
            facts.bare_number = PrintedNumber::of(number.as_str());
            frame.add(range, FieldKind::BareNumber);
        }
    }
}
