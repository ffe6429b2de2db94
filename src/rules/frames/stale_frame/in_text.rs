//! Facts of the last filing that stand in a sheet's text, where no field fills them in.

use crate::{
    model::{
        body::{Body, Paragraph},
        design::FieldRole,
        sentences::{framing, pattern},
    },
    papers::frames::FilledPage,
    rules::frames::{FramedDraft, caption, fills, prints},
};

/// A header or footer that was taken for text is within this many paragraphs of the sheet's ends.
const EDGE_PARAGRAPHS: usize = 6;
const MAX_FRAME_WORDS: usize = 14;

/// The last filing's supplement or advice number, which the frame gave and the text gives too, as a
/// list of changes does. Returns its line of the body, and its words.
pub fn old_filing_in_text(draft: &FramedDraft) -> Option<(usize, String)> {
    let page = draft.pages.first()?;
    let is_of_filing =
        |role: &FieldRole| *role == FieldRole::Filing || *role == FieldRole::Setting("supplement".to_owned());
    let (line, fill) = fills(page).find(|(line, fill)| is_of_filing(&fill.role) && line.changes(fill))?;

    let caption = pattern!(r"(?i)\b(?:supplement|advice|transmittal)\b\D*$").find(caption(line, fill, page))?;
    let cited = format!("{} {}", caption.as_str().trim(), fill.was.as_deref().filter(|was| !was.is_empty())?);
    let cites = |text: &str| text.split(&cited).skip(1).any(|after| !after.starts_with(char::is_alphanumeric));
    Some((draft.new.text.lines().position(cites)?, cited))
}

/// A line at either end of the text that gives the page's date, revision or filing, where its frame does
/// not. Returns its line of the body, and its words.
pub fn left_in_text(draft: &FramedDraft) -> Option<(usize, String)> {
    let old_text = draft.old?.body().plain_text();
    let lacks = |is_wanted: fn(&FieldRole) -> bool| !draft.pages.iter().any(|page| prints(page, is_wanted));
    let (lacks_date, lacks_revision) = (lacks(|role| *role == FieldRole::Effective), lacks(FieldRole::names_revision));
    let lacks_filing = lacks(|role| *role == FieldRole::Filing);
    if draft.pages.is_empty() {
        return None;
    }

    let gives_date = |words: &str| {
        let captioned = pattern!(
            r"(?xi) \b (?: effective | issued ) (?: \ date )? \ ? :
              | ^ (?: date \  )? effective (?: \ date \b | \ ? [–—-] | \  \S+ (?: \ \d\d?, \ \d{4} )? $ )  # EFFECTIVE DATE - May 4, 2015
              | ^ issued \b .* \b effective \b | ^ (?: rates | prices ) \ effective \b"
        );
        captioned.is_match(words) && !framing::dates_and_months(words).is_empty()
    };
    let gives_revision = |words: &str| {
        pattern!(r"(?i)^(?:[\w-]+ ){0,2}(?:original|revised) (?:sheet|page|leaf) (?:no\. )?\S+$").is_match(words)
    };

    let gives_filing = |words: &str| {
        pattern!(r"(?i)^\W*(?:this (?:page|sheet|leaf) (?:is )?)?(?:filed|issued) (?:under|with|by) (?:transmittal|advice)\b.*\d").is_match(words)
    };
    let is_of_frame = |words: &&str| {
        (lacks_date && gives_date(words))
            || (lacks_revision && gives_revision(words))
            || (lacks_filing && gives_filing(words))
            || (framing::is_signed(words) && words.contains(char::is_uppercase))
    };

    let slots = draft.new.body().slots();
    let at_edge =
        slots.iter().enumerate().filter(|(at, _)| *at < EDGE_PARAGRAPHS || at + EDGE_PARAGRAPHS >= slots.len());
    at_edge.map(|(_, slot)| slot).find_map(|slot| {
        let is_old = slot.cells().iter().all(|cell| old_text.contains(&cell.text));
        let text = slot.text();
        let mut lines = text.lines().filter(|words| is_old && words.split_whitespace().count() <= MAX_FRAME_WORDS);
        let words = lines.find(is_of_frame)?;
        Some((slot.extent().line, words.to_owned()))
    })
}

/// A header or footer that was taken for text, on a page that has since been given another's. Returns
/// the line of the body that the frame now prints too, and its words.
pub fn frame_twice(draft: &FramedDraft) -> Option<(usize, String)> {
    /// A shorter line may be in both places by chance.
    const MIN_WORDS: usize = 3;
    let shown = |pages: &[FilledPage]| -> Vec<String> {
        let lines =
            pages.iter().flat_map(FilledPage::shown).filter(|line| !line.printed.title && line.fills.is_empty());
        lines.map(|line| line.printed.text.clone()).collect()
    };
    let (old_text, old_frame) = (draft.old?.body().plain_text(), shown(&draft.old_pages));
    let mut gained = shown(&draft.pages);
    gained.retain(|line| line.split(' ').count() >= MIN_WORDS && !old_frame.contains(line) && old_text.contains(line));

    draft.new.body().slots().iter().find_map(|slot| {
        let twice = slot.cells().iter().find(|cell| gained.contains(&cell.text))?;
        Some((slot.extent().line, twice.text.clone()))
    })
}

/// Some books mark a change with an asterisk or a plus sign, and say so on the page. Returns the line of
/// the body on which one from the last filing still stands, and what the sign is called.
pub fn old_sign(draft: &FramedDraft) -> Option<(usize, &'static str)> {
    let old = draft.old?.body().plain_text();
    let signs: Vec<char> = old.lines().flat_map(framing::signs_of_change).chain(draft.signs_in_frame()).collect();

    for slot in draft.new.body().slots() {
        // The sign of a row that this filing changes is as true as it was.
        let text = slot.text();
        let is_marked = slot.cells().iter().any(|cell| cell.text.starts_with(&signs[..]));
        if is_marked && old.contains(&text) && framing::signs_of_change(&text).next().is_none() {
            return Some((slot.extent().line, if text.contains('*') { "asterisk" } else { "plus sign" }));
        }
    }
    None
}

/// A page that was filed as a redline underlines its new words, and has a symbol beside them. Returns the line
/// of the body on which some are still underlined, and those words.
pub fn old_underlining(draft: &FramedDraft) -> Option<(usize, String)> {
    let marked = paragraphs(draft.old?.body()).filter(|paragraph| !paragraph.passage.marks.is_empty());
    for old in marked {
        let Some(words) = underlined_wording(old) else { continue };
        let is_kept = |new: &&Paragraph| underlined_wording(new) == Some(words);
        if let Some(new) = paragraphs(draft.new.body()).find(is_kept) {
            return Some((new.extent.line, words.to_owned()));
        }
    }
    None
}

fn paragraphs(body: &Body) -> impl Iterator<Item = &Paragraph> {
    body.slots().into_iter().filter_map(|slot| slot.paragraph())
}

/// The first underlined words that are neither a caption, as in "<u>Access Fee</u>: It is due", nor a link.
fn underlined_wording(paragraph: &Paragraph) -> Option<&str> {
    let (passage, (_, text)) = (&paragraph.passage, paragraph.split_label());
    for (words, style) in passage.styled(0..passage.text.len()) {
        let is_whole_sentence = words.trim() == text && text.ends_with('.');
        let opens_paragraph = text.starts_with(words.trim()) || passage.text.starts_with(words);
        let is_caption = opens_paragraph && !is_whole_sentence;
        if style.underline && words.trim().contains(' ') && !is_caption {
            return Some(words);
        }
    }
    None
}

/// A note that told where the last filing moved some text. Returns its line of the body, and its words.
pub fn old_note_of_move(draft: &FramedDraft) -> Option<(usize, String)> {
    let tells_of_move = pattern!(
        r"(?xi) \b (?: material | matter | text | information ) \b .{0,60}
          \b (?: (?: previously | formerly | originally | now ) \  (?: appear | locat | found | shown ) \w* | (?: was | been ) \  (?: moved | relocated | transferred ) )
          \b .{0,30} \b (?: page | sheet | leaf ) s? \b .{0,12} \d
          | ^ \(? [A-Z] \d? \)? \W+ (?: \w+ \  )? (?: moved | relocated | transferred ) \  (?: to | from ) \  .{0,30} \b (?: page | sheet | leaf ) \b"
    );
    kept_note(draft, |text| tells_of_move.is_match(text))
}

/// A note on why the last filing was made, or by what leave. Returns its line of the body, and its words.
pub fn old_note_of_filing(draft: &FramedDraft) -> Option<(usize, String)> {
    let tells_of_filing = pattern!(
        r"(?xi) ^ (?: \( \w \) | [*\#†]+ | \[ \w+ \] )? \ ?
          (?: (?: issued | filed | reissued ) \b .{0,80}                    # (x) Issued under authority of Special Permission No. 4
              (?: \b (?: special \ (?: permission | authority ) | transmittal | docket | case | order ) \b .{0,30} \d | days? ['’]? s? \ notice )
            | (?: type \ of | reason \ for ) \  (?: filing | revision | change ) \ ? [:–—-] )  # TYPE OF FILING - Price Index"
    );
    kept_note(draft, |text| tells_of_filing.is_match(text) || framing::tells_what_filing_does(text))
}

/// A short paragraph of some wording, which the draft has just as the page on file does.
fn kept_note(draft: &FramedDraft, has_wording: impl Fn(&str) -> bool) -> Option<(usize, String)> {
    let old = draft.old?.body().plain_text();
    draft.new.body().slots().iter().find_map(|slot| {
        let text = slot.text();
        let is_note = text.split_whitespace().count() <= 2 * MAX_FRAME_WORDS && has_wording(&text);
        (is_note && old.contains(&text)).then(|| (slot.extent().line, text))
    })
}

/// Symbols that were read from the margin into the lines beside them: "may N be" and "shall N not".
/// Returns the first one's line of the body, and its words. One alone may be a name, as in "the C rate".
pub fn old_letters_in_sentences(draft: &FramedDraft) -> Option<(usize, String)> {
    let stray = pattern!(r"\b(?<before>[a-z]{2,}),? \(?[CDMNRT]\)? (?<after>[a-z]{2,})\b");
    let is_named = |found: &regex::Captures| {
        pattern!(r"^(?:the|an?|where|and|or|of|in|to|by|paragraph|division|subsection|section|option|rate|schedule)$")
            .is_match(&found["before"])
            || pattern!(r"^(?:is|equals|means|above|below|of)$").is_match(&found["after"])
    };
    let old = draft.old?.body().plain_text();

    let mut found = Vec::new();
    for slot in draft.new.body().slots() {
        for letter in stray.captures_iter(&slot.text()).filter(|letter| !is_named(letter) && old.contains(&letter[0])) {
            found.push((slot.extent().line, letter[0].to_owned()));
        }
    }
    (found.len() > 1).then(|| found.remove(0))
}
