//! The wording of headers and footers, as far as both reading one and checking one must know it.

use super::{dates_in_form, pattern, squash};
use crate::model::Date;
use crate::model::ordinal;
use std::ops::Range;

/// Each date in `text`, and each month with its year.
pub fn dates_and_months(text: &str) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = dates_in_form(text).into_iter().map(|(range, _)| range).collect();
    let others = pattern!(
        r"(?xi) \b (?: (?: jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec ) [a-z]* \.? ,? \  (?: 19 | 20 ) \d\d
          | \d\d \. \d\d \. (?: 19 | 20 ) \d\d ) \b"
    );
    for other in others.find_iter(text) {
        if found.iter().all(|date| date.end <= other.start() || other.end() <= date.start) {
            found.push(other.range());
        }
    }
    found.sort_by_key(|date| date.start);
    found
}

/// Whether all of `text` is one date, or one month with its year.
pub fn is_date_alone(text: &str) -> bool {
    dates_and_months(text).first() == Some(&(0..text.len()))
}

/// Each count of revisions, such as "Twenty-First Revised" or "Rev. 3".
pub fn revisions(text: &str) -> impl Iterator<Item = Range<usize>> {
    let counted = pattern!(
        r"(?xi) \b (?: (?: [a-z]+ty [\ -] )? (?: first | second | third | [a-z]{3,}th | \d+ \ ? (?: st | nd | rd | th ) )
              \.? \  rev (?: ised | ision | \b )
          | rev (?: ision | \. ) (?: \ no \.? )? :? \ ? \d{1,3} \b )"
    );
    counted.find_iter(text).map(|found| found.range()).filter(|range| !names_volume(&text[range.end..]))
}

/// Whether the words after "Second Revised" show that it is said of the whole volume.
pub fn names_volume(after: &str) -> bool {
    pattern!(r"(?i)^ (?:volume|vol\.|tariff)").is_match(after)
}

/// The 4 of "Fourth Revised", and the 0 of "Original".
pub fn count_in(words: &str) -> Option<u16> {
    let ordinal = pattern!(r"(?i)^(?:(?:\d\w\w )?sub\w*\.?[ -]|corrected )?(.*?)\.? ?(?:\brev.*)?$").captures(words)?;
    if ordinal[1].eq_ignore_ascii_case("original") { Some(0) } else { ordinal::read(&ordinal[1]) }
}

/// The word in `text` which says that a page stands in for one that was filed before it.
pub fn substitute_word(text: &str) -> Option<&str> {
    pattern!(r"(?i)\b(?:sub|substitute|corrected)\b").find(text).map(|word| word.as_str())
}

/// The "Sub. " or "2nd Substitute " in `line` that stands before the revision of this `count`.
pub fn substitute_prefix(line: &str, count: u16) -> Option<&str> {
    let prefixed = pattern!(
        r"(?i)\b(?<prefix>(?:\d\w\w )?(?:sub\.?|substitute|corrected)[ -])(?<revision>original\b|[\w -]+? rev)"
    );
    let mut found = prefixed.captures_iter(line).filter(|found| count_in(&found["revision"]) == Some(count));
    Some(found.next()?.name("prefix")?.as_str())
}

/// Each word that has a figure in it.
pub fn numbers(text: &str) -> impl Iterator<Item = Range<usize>> {
    let number = pattern!(r"[^\s(),;:_\[\]]*\d(?:,\d{3}\b|[^\s(),;:_\[\]])*");
    number.find_iter(text).map(|found| {
        let caption = pattern!(r"(?i)^(?:[a-z]{2,}\.|#)").find(found.as_str()).map_or(0, |caption| caption.end());
        found.start() + caption..found.start() + found.as_str().trim_end_matches('.').len()
    })
}

/// Whether `number`, in the line `text`, after the words `before`, says where something is: in the
/// book, the law, the town or the day. No filing changes such a number by being made.
pub fn is_lasting(text: &str, before: &str, number: &str) -> bool {
    let of_the_book = pattern!(
        r"(?x) (?: (?i: \b (?: sections? | sec | parts? | rules? | schedules? | rates? | riders? | classification | class | code
                    | volume | vol | chapter | article | appendix | exhibit | tariff | book | zone | district | form
                    | (?: continued | cont'd ) \  (?: on | from | to ) [\w\ .]* | index | certificate | title ) )
                | § | \b (?: CFR | C\.F\.R\. | U\.S\.C\. ) )
            \.? \s* (?i: nos? \.? | number )? [\s:\#–\x22“-]* $"
    );
    let is_address = pattern!(
        r"(?x) (?i: \b (?: p \.? \ ? o \.? \  box | post \ office | suite | floor | street | avenue | ave | boulevard | blvd | plaza | drive
                  | road | parkway | phone | telephone | fax ) \b | www \. | @ )
            | , \  [A-Z] [A-Za-z.\ ]+ ,? \s+ \d{5} \b | \d{3} \)? [\ .-] \d{3} [.-] \d{4} \b"
    );
    let gives_hours = pattern!(r"(?i)\d ?[ap]\.m\.").is_match(text);
    // No section or tariff is numbered as a docket is, whatever stands before it.
    let is_like_docket = pattern!(r"\d{2}-\w*-?\d{3}|\d{3}-\w*-?\d{2}|\d{5}").is_match(number);
    (of_the_book.is_match(before) && !is_like_docket) || is_address.is_match(text) || gives_hours
}

/// The initials, if all of `text` has the form of a tariff's designation, as "TPUC NO. 1" and
/// "P.S.C. No. 4" do. So does "WELL NO. 2", and only the rest of the book tells them apart.
pub fn initials_of_designation(text: &str) -> Option<&str> {
    let designation = pattern!(r"^(?<initials>[A-Z]{3,4}|(?:[A-Z]\. ?){3,5}) ?N[Oo]\.? ?\d{1,3}$");
    Some(designation.captures(text)?.name("initials")?.as_str())
}

/// Whether all of `text` is numbered as a filing is, with a year and a serial: "AL-15-0042".
pub fn is_filing_code(text: &str) -> bool {
    pattern!(r"^(?:[A-Z]{1,5}[ -]?)?(?:19|20)?\d\d-(?:[A-Z]{1,4}-)?\d{3,5}(?:-[A-Z]{1,4})*$").is_match(text)
}

/// Whether `before` ends as the caption of a sheet's number does.
pub fn is_caption_of_sheet(before: &str) -> bool {
    pattern!(r"(?i)\b(?:sheet|leaf)(?: no\.?| number)?\W*$").is_match(before)
}

/// The words of `text` without its numbers and dates: the same for "Issue 3" as for "Issue 12".
pub fn shape(text: &str) -> String {
    let mut words = text.to_owned();
    for date in dates_and_months(text).into_iter().rev() {
        words.replace_range(date, "0");
    }
    let words = words.split_whitespace().filter(|word| !word.contains(|c: char| c.is_ascii_digit()));
    words.map(squash).collect()
}

/// Whether `text` names an office that a person holds.
pub fn names_office(text: &str) -> bool {
    pattern!(
        r"(?xi) \b (?: president | director | manager | counsel | officer | secretary | treasurer | chairman | chairwoman | chair
          | controller | superintendent | administrator | attorney | analyst | supervisor | owner | ceo | cfo | coo | [se]?vp | v \. \ ? p ) \b"
    )
    .is_match(text)
}

/// Whether `text` speaks of cancelling another page.
pub fn speaks_of_cancelling(text: &str) -> bool {
    pattern!(r"(?i)\b(?:cancel|super[sc]ed|replac)").is_match(text)
}

/// Whether all of `text` says why a revision was made, as "(To revise the customer charge)" does.
pub fn is_reason_for_revision(text: &str) -> bool {
    pattern!(r"^\(To [a-z][^)]*\)$").is_match(text) && !text.starts_with("(To be ")
}

/// Where the words start after a caption such as "Type of filing:", with which `text` opens.
pub fn after_caption_of_reason(text: &str) -> Option<usize> {
    let caption = pattern!(r"(?i)^(?:type of|reason for|purpose of) (?:filing|revision|change)[ :–-]*");
    caption.find(text).map(|caption| caption.end())
}

/// The day of a paragraph that is all "EFFECTIVE DATE - June 3, 2015". Some forms date a sheet so, in its text.
pub fn date_of_sheet(text: &str) -> Option<Date> {
    let start = after_caption_of_date(text)?;
    let (place, day) = dates_in_form(text).pop()?;
    (place == (start..text.len())).then_some(day)
}

/// Where the words start after the "Effective Date:" with which `text` opens.
pub fn after_caption_of_date(text: &str) -> Option<usize> {
    pattern!(r"(?i)^effective date ?[:–—-] ?").find(text).map(|caption| caption.end())
}

/// Whether `text` is a sheet's own date, or a line like "TYPE OF FILING - Price Index". In a sheet's text,
/// "Type of change" heads charges for changes of service, and is no such line.
pub fn is_line_of_filing(text: &str) -> bool {
    /// A kind of filing has a short name. More words, or a second clause, may state a term.
    const MAX_KIND_WORDS: usize = 5;

    let Some(caption) = pattern!(r"(?i)^(?:type of|reason for) filing ?[:–—-]").find(text) else {
        return date_of_sheet(text).is_some();
    };
    let kind = &text[caption.end()..];
    kind.split_whitespace().count() <= MAX_KIND_WORDS && !kind.contains([',', ';'])
}

/// Whether `text` opens as "All Previous Schedules" does, which is what an Original may say that it cancels.
pub fn names_earlier_tariffs(text: &str) -> bool {
    pattern!(r"(?i)^ ?(?:all|any) (?:previous|prior|former)\w* (?:\w+ )?(?:tariffs|schedules)").is_match(text)
}

/// Whether `text` opens as "This supplement makes increases" or "Supplement No. 12 changes Rule 4" does.
pub fn tells_what_filing_does(text: &str) -> bool {
    let notice = pattern!(
        r"(?xi) ^ (?: notice \W+ )?
          (?: this \  (?: tariff \  )? (?: supplement | filing | transmittal | tariff ) | supplement \ no \. \  \S+ ) \ +
          (?: makes | increases | decreases | reduces | changes | revises | adds | introduces | updates ) \b"
    );
    notice.is_match(text)
}

/// Whether `text` is all of the line in which a commission's stamp says what became of a page.
pub fn is_verdict(text: &str) -> bool {
    pattern!(r"(?i)^(?:approved|accepted|received|filed)(?: for filing| effective)?$").is_match(text)
}

/// Whether `text` is a verdict in capitals with its day, as "RECEIVED MAY 4, 2015" is, or one line that
/// has those and the commission's name.
pub fn is_dated_verdict(text: &str) -> bool {
    let verdict = pattern!(r"^(?:.*\bComm(?:ission|\.)\W*)?(?:APPROVED|ACCEPTED|RECEIVED)\W+").find(text);
    verdict
        .is_some_and(|verdict| dates_in_form(&text[verdict.end()..]).first().is_some_and(|(date, _)| date.start == 0))
}

/// Whether `text` is the caption of the space that a form keeps for the commission's stamp.
pub fn keeps_space_for_stamp(text: &str) -> bool {
    let caption = pattern!(
        r"(?xi) ^ \(? (?: this \ space \  (?: is \  )? )? (?: reserved \  )? for \  (?: the \  )?
          (?: commission | official | [a-z]? p \.? [su] \.? [cb] \.? ) (?: ['’]s )? \  (?: use | (?: \w+ \  )? stamp ) (?: \ only )? \)? $"
    );
    caption.is_match(text)
}

/// Whether `text` ends with the name of a body that stamps pages, and perhaps with its state.
pub fn names_commission(text: &str) -> bool {
    pattern!(r"(?i)\b(?:commission|comm\.|public utilities|regulatory authority|(?:utilities|utility|service) board)(?: of(?: \w+){1,2})?$")
        .is_match(text)
}

/// Whether `text` has a word like "PSC", "IURC" or "NMPRC": perhaps a state's letters, and then those of a
/// commission or board for public service, utilities or regulation.
pub fn has_initials_of_commission(text: &str) -> bool {
    pattern!(r"\b[A-Z]{0,3}(?:P[SUR]|UR|UT)[CB]\b").is_match(text)
}

/// Whether all of `text` is what only a stamp says.
pub fn speaks_as_stamp(text: &str) -> bool {
    pattern!(
        r"(?x) ^ (?:
            (?: APPROVED | Approved | ACCEPTED | RECEIVED | CANCELL?ED | FILED ) (?: \s+ (?: BY | FOR \s FILING ) )?
          | (?i: (?: status | received | approved | accepted (?: \s for \s filing )? ) \s* : .* )
          | (?i: cancell?ed \s by \s .* )
          | (?i: (?: \w+ \s ){0,2} (?: public \s+ (?: service | utilit\w+ ) | regulatory | corporation | commerce ) \s+ commission )
          | (?i: service \s commission | executive \s (?: director | secretary ) )
        ) $"
    )
    .is_match(text)
}

/// Whether `text` records the day and the minute at which a docket took a page in.
pub fn is_time_stamp(text: &str) -> bool {
    pattern!(r"(?i)\b\d\d?:\d\d(?::\d\d| ?[ap]m\b)").is_match(text)
        && pattern!(r"(?i)\b(?:filed|received|rec'?v?d|accepted)\b").is_match(text)
        && pattern!(r"\b(?:19|20)\d\d\b").is_match(text)
}

/// Whether `text` opens with the "/s/" of a typed signature.
pub fn is_signed(text: &str) -> bool {
    pattern!(r"(?i)^/s/").is_match(text)
}

/// Whether `text` would be at home in a stamp or a signature, as "Received May 4, 2015" would.
pub fn is_stamp_wording(text: &str) -> bool {
    let records_receipt = pattern!(r"(?i)\b(?:received|accepted for|filed by|electronic(?:ally)? fil(?:ed|ing))\b");
    speaks_as_stamp(text)
        || is_verdict(text)
        || is_dated_verdict(text)
        || names_commission(text)
        || is_signed(text)
        || is_time_stamp(text)
        || records_receipt.is_match(text)
}

/// Whether `text` opens as only the filer's own lines do: "Issued by", "Advice No.", "Second Revised Sheet".
pub fn is_filers_wording(text: &str) -> bool {
    let opening = pattern!(
        r"(?xi) ^ (?: issued (?: \ by | \ on | : ) | date \ (?: of \ )? issued? | advice \b
                    | (?: (?: [\w-]+ \  ){1,2} revised \  | original \  )? (?: sheet | leaf ) \b )"
    );
    opening.is_match(text)
}

/// The change symbols in a line: each like "[N]", or a "(T)" that is all of it. One that opens a
/// legend's entry or a heading is none, and `next` has the words just to the line's right to show that.
pub fn change_symbols(text: &str, next: &str) -> Vec<Range<usize>> {
    let symbols = pattern!(r"\[[A-Z]\]|^\([A-Z]\)$").find_iter(text);
    let is_explained = |symbol: &regex::Match| {
        let after = format!("{} {next}", &text[symbol.end()..]);
        let is_alone = symbol.len() == text.len();
        let explanation =
            pattern!(r"(?i)^[\s=:–-]*(?:indicat|denot|signif|increase|decrease|reduc|new\b|cancel|change|unchanged)");
        explanation.is_match(&after) || (is_alone && next.starts_with(char::is_alphabetic))
    };
    symbols.filter(|symbol| !is_explained(symbol)).map(|symbol| symbol.range()).collect()
}

/// Each sign that `text` says marks a change, as in "* Indicates addition" or "+ Denotes new rate".
pub fn signs_of_change(text: &str) -> impl Iterator<Item = char> {
    let legend = pattern!(r"(?i)[*+]\)? ?(?:indicates|denotes) (?:an? )?(?:addition|change|new|reissue|revis)");
    let in_words = pattern!(
        r"(?i)\bchange[sd]?\b.{0,50}\b(?:by|with) (?:an )?asterisk|\basterisks?\b.{0,30}\b(?:indicate|denote|mark|show)s?\b.{0,20}\bchange"
    );
    let signs = legend.find_iter(text).filter_map(|found| found.as_str().chars().next());
    signs.chain(in_words.is_match(text).then_some('*'))
}

/// Whether the date after `caption` is that of the sheet's first version, and not of this revision.
pub fn dates_first_version(caption: &str) -> bool {
    pattern!(r"(?i)\b(?:original|originally|first) (?:effective|issued?|filed)(?: date| on)?\W*$").is_match(caption)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_lasts_and_a_count_may_not() {
        let lasts =
            |text: &str| numbers(text).all(|range| is_lasting(text, &text[..range.start], &text[range.clone()]));
        for text in ["Section No. 5", "12 Mill Street", "Easton, Ohio 45432", "§ 12.06"] {
            assert!(lasts(text), "{text}");
        }
        for text in
            ["Issue 3", "M.D.P.U. No. 241", "P.S.C. E-6 (Supp. 12)", "Ref. 22-17", "PSC AUTHORIZATION: 0585-WR-106"]
        {
            assert!(!lasts(text), "{text}");
        }
    }
}
