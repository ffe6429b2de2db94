//! The filing that brought a sheet, and the docket and order behind it.
//!
//! These are true of one revision only. Each becomes a blank in the design, so that no later sheet
//! claims an order that was not about it.

use super::{Facts, FieldKind, text::FrameText};
use crate::{
    import::Zone,
    model::{
        FilingNumber,
        sentences::{notices::filing_named, pattern},
    },
};

/// The setting that a caption's first word stands for.
fn setting(caption: &str) -> &'static str {
    match caption.to_lowercase().get(..4) {
        Some("orde" | "ruli") => "order",
        Some("deci") => "decision",
        Some("reso") => "resolution",
        Some("supp") => "supplement",
        Some("amen") => "amendment",
        Some("ordi") => "ordinance",
        _ => "docket",
    }
}

/// A blank of this name. A second of the same on one page is `docket_2`.
pub fn blank(frame: &FrameText, name: &str) -> FieldKind {
    let is_named = |own: &str| {
        own.strip_prefix(name).is_some_and(|rest| rest.trim_start_matches('_').chars().all(|c| c.is_ascii_digit()))
    };
    let earlier =
        frame.fields.iter().filter(|field| matches!(&field.kind, FieldKind::Blank(own) if is_named(own))).count();
    FieldKind::Blank(if earlier == 0 { name.to_owned() } else { format!("{name}_{}", earlier + 1) })
}

pub fn read(frame: &mut FrameText, facts: &mut Facts) {
    read_filing(frame, facts);
    read_inline(frame);
    read_reported(frame);
    read_in_blanks(frame, facts);
    read_unfilled(frame);
}

/// "Advice Letter No. 5896", wherever its words are on one row.
fn read_filing(frame: &mut FrameText, facts: &mut Facts) {
    let Some((place, number)) = filing_named(&frame.text) else { return };
    // The filer's own word for its filing comes before any that a stamp has for it.
    if frame.is_stamp(place.start) {
        return frame.pass_over(place);
    }

    let value =
        pattern!(r"(?:\b[A-Z]{1,3}[ -]?)?\d[\w-]*$").find(&frame.text[place.clone()]).map_or(0, |value| value.start());
    let is_caption =
        pattern!(r"^(?:NO|No|TN)\b ").find(&frame.text[place.start + value..]).map_or(0, |caption| caption.end());
    frame.add(place.start + value + is_caption..with_qualifier(&frame.text, place.end), FieldKind::Filing);
    facts.filing = Some(number);
}

/// Where a filing's number ends, with any "Second Amended" after it. The next filing is not that.
fn with_qualifier(text: &str, end: usize) -> usize {
    let qualifier = pattern!(r"(?i)^(?:st|nd|rd|th)?[ –-]+(?:\w+ )?(?:amended|supplement(?:al|ed)|substitute)\b")
        .find(&text[end..]);
    end + qualifier.map_or(0, |qualifier| qualifier.end())
}

fn read_inline(frame: &mut FrameText) {
    let cited = pattern!(
        r"(?x) \b (?<caption> (?i: docket | case | cause | order | decision | resolution | proceeding | supplement | suppl? \.? | ruling | file
              | amendment | ordinance | authorization ) )
          (?i: s | \(s\) )? (?: [\ \t]* (?i: nos? \b \.? | numbers? | \# ) )? :? [\ \t\n]*
          (?<id> [A-Z,.]{0,6} [\ -]? \d [\w./-]* (?: (?: ,\ ? | ,?\ and\ | \ ?&\ ? | ;\ | , ) [A-Z]* -? \d [\w./-]* )*
              (?: ,? \ et \.? \ al \b )? )"
    );
    let text = frame.text.clone();
    for found in cited.captures_iter(&text) {
        let Some(id) = found.name("id") else { continue };
        let range = id.start()..id.start() + id.as_str().trim_end_matches(['.', '-']).len();
        // A caption at the end of a row has its value on the next only in a sentence that wraps.
        let caption_piece = &frame.pieces[frame.piece_at(found.get(0).map_or(0, |whole| whole.start()))];
        let is_astray = found[0].contains('\n') && caption_piece.text.split(' ').count() < 4;

        if frame.is_free(&range) && !is_astray {
            let kind = blank(frame, setting(&found["caption"]));
            frame.add(range, kind);
        }
    }
}

/// "179 FERC ¶ 61,204" is where an order was published.
fn read_reported(frame: &mut FrameText) {
    let reported = pattern!(r"\b\d+ [A-Z.]{3,8} ¶ ?[\d,]*\d").find(&frame.text).map(|found| found.range());
    if let Some(range) = reported.filter(|range| frame.is_free(range)) {
        frame.add(range, FieldKind::Blank("order_citation".to_owned()));
    }
}

/// A value in a blank of its own, whose caption wraps over two lines or stands above it.
fn read_in_blanks(frame: &mut FrameText, facts: &mut Facts) {
    for (at, piece) in frame.pieces.iter().enumerate().filter(|(_, piece)| piece.zone != Zone::Stamp) {
        let value = pattern!(
            r"^(?:(?i:no\.?|number):? )?(?<value>[A-Z]{0,4}[ .-]?\d[\w.-]*(?: ?[,&/] ?[\w.-]+)*(?:[ –-]+\w+){0,2})$"
        )
        .captures(&piece.text);
        let Some(value) = value.and_then(|found| found.name("value")) else { continue };
        let start = frame.place_of(at).start;
        let range = start + value.start()..start + value.end();
        if !frame.is_free(&range) || !crate::model::sentences::dates_in_form(value.as_str()).is_empty() {
            continue;
        }

        let caption = pattern!(
            r"(?i)\b(?:(?<filing>advice|transmittal)|docket|case|cause|decision|resolution|proceeding|order)\b[a-z /.]{0,28}[:)]?\s*$"
        );
        let captions = frame.captions(range.start);
        let Some(found) = captions.iter().find_map(|own| caption.captures(own)) else { continue };
        let number = value.as_str().split(' ').next().filter(|first| first.contains(|c: char| c.is_ascii_digit()));

        match number
            .and_then(|number| number.parse::<FilingNumber>().ok())
            .filter(|_| found.name("filing").is_some() && facts.filing.is_none())
        {
            Some(number) => {
                frame.add(
                    range.start..with_qualifier(&frame.text, range.start + number.as_str().len()),
                    FieldKind::Filing,
                );
                facts.filing = Some(number);
            }
            None if found.name("filing").is_none() => {
                let kind = blank(frame, setting(&found[0]));
                frame.add(range, kind);
            }
            None => {}
        }
    }
}

/// A caption with nothing after it still shows where a later filing's decision goes.
fn read_unfilled(frame: &mut FrameText) {
    let caption = pattern!(r"(?i)^(?:decision|resolution|docket)(?: no\.?| number)?:?(?<blank>[ _]*)$");
    for (at, piece) in frame.pieces.iter().enumerate().filter(|(_, piece)| piece.zone == Zone::Footer) {
        let Some(place) = caption.captures(&piece.text).and_then(|found| found.name("blank")) else { continue };
        let kind = FieldKind::Blank(setting(&piece.text).to_owned());
        if frame.fields.iter().all(|field| field.kind != kind) {
            let start = frame.place_of(at).start;
            frame.add(start + place.start()..start + place.end(), kind);
        }
    }
}
