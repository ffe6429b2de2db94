//! Finds the numbers in a frame that may be the sheet's, its serial or the tariff's.

use super::{Facts, FieldKind, Found, FrameText, Part, PrintedNumber};
use crate::{import::Zone, model::sentences::pattern};
use std::ops::Range;

/// A serial number has at least this many digits, where nothing else shows that it is one.
const MIN_SERIAL_DIGITS: usize = 3;

pub fn numbers(frame: &FrameText, revisions: &[Found]) -> Vec<Found> {
    let captioned = pattern!(r"(?i)\b(?<noun>sheet|leaf|page|pg\.?)(?:[ \t]*(?:nos?\b\.?|number|#))?[ \t_]*:?[ \t_]*");
    let mut found: Vec<Found> = Vec::new();
    for caption in captioned.captures_iter(&frame.text) {
        let Some(whole) = caption.get(0).filter(|whole| !frame.is_stamp(whole.start())) else { continue };
        let before = &frame.text[..whole.start()];
        let follows_revision = revisions
            .iter()
            .any(|item| item.range.end <= whole.start() && !frame.text[item.range.end..whole.start()].contains('\n'));
        let is_page = caption["noun"].starts_with(['p', 'P']);

        let title = pattern!(r"(?i)\btitle $")
            .find(before)
            .filter(|_| follows_revision)
            .map(|title| title.start()..title.end() - 1);
        let Some(range) = title.or_else(|| number_at(frame, whole.end())).filter(|range| frame.is_free(range)) else {
            continue;
        };
        let part = match serial(before, &frame.text[range.clone()]) {
            Some((serial, len)) if !revisions.iter().any(|item| matches!(item.part, Part::Revised(Some(1..)))) => {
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
    for revision in revisions.iter().filter(|item| matches!(item.part, Part::Revised(_))) {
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

/// The sheet's number that starts at `start`: 138, 93.1a, 50-A, D20, LVGSS 1, TOC-1, 36Z(1) or iv.
fn number_at(frame: &FrameText, start: usize) -> Option<Range<usize>> {
    let number = pattern!(
        r"(?x) ^ (?<number>
              (?: [A-Z]{1,8} (?: [.–-] [A-Z]{1,8} )? (?: \ ?[–-]\ ? | [.\ ] )? )?
              \d{1,6} (?: [A-Za-z]{1,2} \b )? 
              (?: (?: \. | \ ?[–-]\ ? ) (?: \d{1,6} [A-Za-z]{0,2} | [A-Z]{1,2} | [a-z] ) \b | \.\  \d{1,2} [a-z]? \b )*
              (?: \( (?: \d{1,2} | [a-z] ) \) )*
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

pub fn tariff_numbers(frame: &FrameText, others: &[Found]) -> Vec<Found> {
    let tariff = pattern!(
        r"(?x) \b (?:
              (?: (?: Tariff | [A-Z][a-zA-Z]{1,3} \.? ) \  | [A-Z][a-z]{1,3} \. )? (?: (?: [A-Z] \. \ ? ){2,6} [A-Z]? \.? | [A-Z]{0,2} (?: PSC | PUC | FERC | FCC | ICC | RCA ) [A-Z]? )
              (?: \ [A-Z][A-Za-z]+ \.? ){0,2} [\ \t]* (?: (?i: no ) [.:]? | \# | [–-] )? [\ \t]* (?: [A-Z]{1,2} - )? \d+ (?: \. \d+ )*
            | (?: WN \ )? U [-\ ] \d+ (?: -[A-Z] )?
          ) \b"
    );
    let is_apart = |range: &Range<usize>| {
        others.iter().all(|other| other.range.end <= range.start || range.end <= other.range.start)
    };
    let ranges = tariff.find_iter(&frame.text).map(|found| found.range());
    let unread = ranges.filter(|range| is_apart(range) && frame.is_free(range) && !frame.is_stamp(range.start));
    // "U-5316" is a tariff in one state, and a docket in another.
    let is_docket = |range: &Range<usize>| {
        pattern!(r"Box|Docket|Case|Order").is_match(&frame.text[range.clone()])
            || pattern!(r"(?i)\b(?:docket|case|order|pursuant to)(?: no\.?)?[\s:#]*$")
                .is_match(&frame.text[..range.start])
            // The second of "Docket Nos. ER-12 and PUC 34".
            || pattern!(r"(?i)\b(?:docket|case|order)s?(?: nos?\.?)?(?: \S*\d\S*)+(?: and| &|,) $")
                .is_match(&frame.text[..range.start])
    };
    unread
        .filter(|range| !is_docket(range))
        .map(|range| Found { part: Part::Tariff, range, is_cancelled: false })
        .collect()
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
