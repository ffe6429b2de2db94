//! The days on which a sheet was issued and took effect, among all the dates in its frame.

use super::{Facts, FieldKind, authority, text::FrameText};
use crate::model::{
    Date,
    design::DateStyle,
    sentences::{
        dates_in_form,
        framing::{self, dates_and_months},
        pattern,
    },
};
use std::ops::Range;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Meaning {
    Issued,
    Effective,
    /// "Initial Effective Date", which a commission's stamp may since have moved.
    Proposed,
    /// "Replacing Sheet 1, which was filed" on that day.
    EarlierIssue,
    /// Of an order, a letter or a receipt.
    Other,
}

/// What the last telling word of `caption` says of the date after it.
fn meaning(caption: &str) -> Option<Meaning> {
    let word = pattern!(
        r"(?xi) \b (?:
              (?<proposed> (?: initial | proposed ) \s+ effective )
            | (?<effective> effective | eff\. | on \s+ (?: and | or ) \s+ after | in \s+ effect )
            | (?<other> dated | order \w* | decision | ruling | approv \w+ | received | accepted | cancell?ed | expir \w+
                      | through | until | resolution | letter | docket | case )
            | (?<issued> issued? | filed | filing | submit \w+ )
          ) (?: \b | \s | $ )"
    );
    if pattern!(r"(?i)\bwhich was (?:filed|issued)\W*$").is_match(caption) {
        return Some(Meaning::EarlierIssue);
    }
    let words: Vec<regex::Captures> = word.captures_iter(caption).collect();
    let last = words.last()?;

    // "Order issued May 5" and "Order No. 12, filed on May 5" date the order, and not the sheet.
    let is_of_order =
        words.iter().any(|word| word.name("other").is_some()) && last.get(0)?.as_str().starts_with(char::is_lowercase);
    [("proposed", Meaning::Proposed), ("effective", Meaning::Effective), ("issued", Meaning::Issued)]
        .into_iter()
        .find(|(name, _)| last.name(name).is_some() && !is_of_order)
        .map_or(Some(Meaning::Other), |(_, meaning)| Some(meaning))
}

/// A date in a frame's text.
struct PrintedDate {
    range: Range<usize>,
    /// Its end, if that wraps to the next line.
    rest: Option<Range<usize>>,
    day: Date,
}

struct Dated {
    range: Range<usize>,
    rest: Option<Range<usize>>,
    day: Date,
    meaning: Meaning,
    is_stamped: bool,
    is_of_cancelled: bool,
    /// "Original Effective Date".
    is_of_first_version: bool,
}

pub fn read(frame: &mut FrameText, facts: &mut Facts) {
    let mut found = Vec::new();
    for PrintedDate { range, rest, day } in unread_dates(frame) {
        let piece = frame.piece_at(range.start);
        let own = frame.captions(range.start).iter().find_map(|caption| meaning(caption));
        // In a list of dates under one caption, those below the first are history. Staff are asked
        // about those, as about any date that nothing explains.
        let is_listed =
            frame.stacked(piece, -1.0).is_some_and(|above| !dates_in_form(&frame.pieces[above].text).is_empty());
        if own.is_none() && (is_listed || !speaks_of_authority(frame, piece)) {
            frame.pass_over(range);
            continue;
        }

        let own = own.unwrap_or(Meaning::Other);
        let follows_authority = own == Meaning::Issued && follows_authority(frame, range.start);

        let before = &frame.text[frame.place_of(piece).start..range.start];
        let is_of_cancelled = framing::speaks_of_cancelling(before)
            || frame.stacked(piece, -1.0).is_some_and(|above| frame.cancelled.contains(&above));
        let is_of_first_version =
            frame.captions(range.start).iter().take(2).any(|caption| framing::dates_first_version(caption));
        let meaning = if follows_authority { Meaning::Other } else { own };
        found.push(Dated {
            is_stamped: frame.is_stamp(range.start),
            is_of_cancelled,
            is_of_first_version,
            range: range.clone(),
            rest,
            day,
            meaning,
        });
        frame.pass_over(range);
    }

    drop_first_versions(&mut found);

    // A date under "Superseding" is the old sheet's only if this one has another.
    let is_effective = |own: &Dated| matches!(own.meaning, Meaning::Effective | Meaning::Proposed);
    let has_own = found.iter().any(|own| is_effective(own) && !own.is_of_cancelled && !own.is_stamped);
    found.iter_mut().for_each(|own| own.is_of_cancelled &= has_own && is_effective(own));

    facts.effective = effective(&found, &mut facts.conflicts);
    let issued = |stamped: bool| found.iter().find(|own| own.meaning == Meaning::Issued && own.is_stamped == stamped);
    facts.issued = issued(false).map(|own| own.day);
    drop_earlier_effective(&mut found);
    record(frame, &found, facts);
    record_months(frame);
    record_illegible(frame);
}

fn unread_dates(frame: &FrameText) -> Vec<PrintedDate> {
    let whole = dates_in_form(&frame.text).into_iter().map(|(range, day)| PrintedDate { range, rest: None, day });
    let mut dates: Vec<PrintedDate> = whole.collect();
    for wrapped in (0..frame.pieces.len()).filter_map(|piece| wrapped_date(frame, piece)) {
        // Word's own paragraphs run on, and their dates have been found whole.
        if dates.iter().all(|date| !date.range.contains(&wrapped.range.start)) {
            dates.push(wrapped);
        }
    }
    dates.retain(|date| frame.is_free(&date.range));
    dates.sort_by_key(|date| date.range.start);
    dates
}

/// A date that starts at the end of a sentence in `piece`, and ends in the line below.
fn wrapped_date(frame: &FrameText, piece: usize) -> Option<PrintedDate> {
    let below = frame.stacked(piece, 1.0)?;
    let (upper, lower) = (&frame.pieces[piece].text, &frame.pieces[below].text);
    let dates = dates_in_form(&format!("{upper} {lower}"));
    let (date, day) =
        dates.into_iter().find(|(date, _)| (1..upper.len()).contains(&date.start) && date.end > upper.len())?;

    let (first, second) = (frame.place_of(piece), frame.place_of(below));
    let rest = second.start..second.start + date.end - upper.len() - 1;
    Some(PrintedDate { range: first.start + date.start..first.end, rest: Some(rest), day })
}

/// Where a page also has a date of its own, that of its first version is no field. Staff are asked about it.
fn drop_first_versions(found: &mut Vec<Dated>) {
    let of_this_revision: Vec<Meaning> =
        found.iter().filter(|date| !date.is_of_first_version && !date.is_stamped).map(|date| date.meaning).collect();
    found.retain(|date| !date.is_of_first_version || !of_this_revision.contains(&date.meaning));
}

/// Two different days cannot both become the next effective date. Staff are asked about the earlier.
fn drop_earlier_effective(found: &mut Vec<Dated>) {
    let is_own = |date: &Dated| date.meaning == Meaning::Effective && !date.is_of_cancelled && !date.is_stamped;
    let latest = found.iter().filter(|date| is_own(date)).map(|date| date.day).max();
    found.retain(|date| !is_own(date) || Some(date.day) == latest);
}

/// What follows "Effective:" is the date, even if a scan has garbled it or it was struck out.
fn record_illegible(frame: &mut FrameText) {
    let is_dated = frame.fields.iter().any(|field| matches!(field.kind, FieldKind::Effective(_)));
    let garbled = pattern!(r"(?im)(?:^|\t)(?:date )?effective(?: date)?: +(?<value>(?:\S+ ){0,3}\S*\d\S*)(?:$|\t)")
        .captures(&frame.text);
    let range = garbled.and_then(|found| Some(found.name("value")?.range()));
    if let Some(range) = range.filter(|range| !is_dated && frame.is_free(range) && !frame.is_stamp(range.start)) {
        frame.add(range, FieldKind::Effective(Vec::new()));
    }
}

/// Whether a piece, or the line that it goes on from, is about an order or a docket.
fn speaks_of_authority(frame: &FrameText, piece: usize) -> bool {
    let mut lines = [Some(piece), frame.stacked(piece, -1.0)].into_iter().flatten();
    lines.any(|line| {
        pattern!(r"(?i)\b(?:order|decision|docket|case|ruling|resolution|dated)").is_match(&frame.pieces[line].text)
    })
}

/// "Effective: May 2019 Billing Cycle" gives no day, and still shows where the next date goes.
fn record_months(frame: &mut FrameText) {
    for range in dates_and_months(&frame.text) {
        let styles = DateStyle::all_of_printed(&frame.text[range.clone()]);
        let caption = frame.captions(range.start).into_iter().next().unwrap_or_default();
        if !frame.is_free(&range) || frame.is_stamp(range.start) || styles.is_empty() {
            continue;
        }

        if pattern!(r"(?i)^\W*(?:supersedes|cancels|replaces)\W*$").is_match(&caption) {
            frame.add(range, FieldKind::CancelsEffective(styles));
        } else if pattern!(r"(?i)^\W*(?:\w+ )?effective(?: date| with| for)?(?: the)?\W*$").is_match(&caption)
            || names_first_bills(frame, &range)
        {
            frame.add(range, FieldKind::Effective(styles));
        }
    }
}

/// "Effective with bills rendered for the billing month of May 2019", however that wraps.
fn names_first_bills(frame: &FrameText, month: &Range<usize>) -> bool {
    let is_dated = frame.fields.iter().any(|field| matches!(field.kind, FieldKind::Effective(_)));
    !is_dated && pattern!(r"(?i)\beffective(?: date|\b[^\d\t\n]*\bmonth of) $").is_match(&frame.text[..month.start])
}

/// After a docket's number, "Filed on May 5" is said of the order, even where the sentence wraps.
fn follows_authority(frame: &FrameText, offset: usize) -> bool {
    let piece = frame.piece_at(offset);
    let wraps_from = frame.stacked(piece, -1.0).filter(|&above| {
        offset == frame.place_of(piece).start && frame.pieces[above].text.ends_with(char::is_lowercase)
    });

    frame.fields.iter().any(|field| {
        field.piece == wraps_from.unwrap_or(piece)
            && matches!(field.kind, FieldKind::Blank(_))
            && frame.place_of(field.piece).start + field.range.end <= offset
    })
}

fn effective(found: &[Dated], conflicts: &mut Vec<String>) -> Option<Date> {
    let days = |meaning: Meaning| {
        let mut days: Vec<Date> =
            found.iter().filter(|own| own.meaning == meaning && !own.is_of_cancelled).map(|own| own.day).collect();
        days.sort();
        days.dedup();
        days
    };

    match days(Meaning::Effective)[..] {
        [] => days(Meaning::Proposed).first().copied(),
        [day] => Some(day),
        [first, second, ..] => {
            conflicts.push(format!(
                "The page gives both {} and {} as its effective date.",
                first.long(),
                second.long()
            ));
            None
        }
    }
}

fn record(frame: &mut FrameText, found: &[Dated], facts: &Facts) {
    for own in found.iter().filter(|own| !own.is_stamped) {
        let parts = [&own.range].into_iter().chain(&own.rest).map(|part| &frame.text[part.clone()]);
        let printed = parts.collect::<Vec<_>>().join(" ");
        let styles = DateStyle::all().filter(|style| style.write(own.day) == printed).collect();
        let kind = match own.meaning {
            _ if own.is_of_cancelled => FieldKind::CancelsEffective(styles),
            Meaning::EarlierIssue => FieldKind::CancelsIssued(styles),
            Meaning::Effective | Meaning::Proposed => FieldKind::Effective(styles),
            Meaning::Issued if Some(own.day) == facts.issued => FieldKind::Issued(styles),
            _ => authority::blank(frame, "order_date"),
        };
        frame.add(own.range.clone(), kind);
        if let Some(rest) = &own.rest {
            frame.add(rest.clone(), FieldKind::Rest);
        }
    }

    // A form that was sent with its date left blank still shows where the date goes.
    let unfilled = pattern!(
        r"(?i)\b(?<caption>effective|submitted|filed|issued)(?: date)?:?(?<blank>[ _]*_(?:,? ?\d{4})?|)(?:$|[\t\n])"
    );
    let text = frame.text.clone();
    for caption in unfilled.captures_iter(&text) {
        let is_effective = caption["caption"].eq_ignore_ascii_case("effective");
        let is_filled = frame.fields.iter().any(|field| match field.kind {
            FieldKind::Effective(_) => is_effective,
            FieldKind::Issued(_) => !is_effective,
            _ => false,
        });
        if let Some(blank) = caption.name("blank")
            && !is_filled
            && !frame.is_stamp(blank.start())
            && (!blank.is_empty() || (is_effective && !has_date_below(frame, blank.start())))
        {
            frame.add(
                blank.range(),
                if is_effective { FieldKind::Effective(Vec::new()) } else { FieldKind::Issued(Vec::new()) },
            );
        }
    }
}

/// Whether the caption that ends at `end` is the title of a column, and so has no blank after it.
fn has_date_below(frame: &FrameText, end: usize) -> bool {
    let below = frame.stacked(frame.piece_at(end.saturating_sub(1)), 1.0);
    below.is_some_and(|below| {
        let text = &frame.pieces[below].text;
        !dates_and_months(text).is_empty() && meaning(text).is_none()
    })
}
