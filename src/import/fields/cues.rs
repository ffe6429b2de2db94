//! Whether some words sound like part of a header or footer. One page alone has only this to go by.

use super::Field;
use crate::{import::Piece, model::sentences::pattern};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Cue {
    /// A sheet's number, revision or date, or the caption of one.
    Field,
    /// The order that a sheet is filed under, or "(Continued)". Bodies seldom say it at a page's edge.
    Authority,
    /// What frames often say, and bodies do too: a company, an address, an officer, a bare number.
    Hint,
}

/// A field's piece of the frame has no more words than this. A sentence that mentions a sheet has.
const MAX_FIELD_WORDS: usize = 13;

pub fn cue(text: &str) -> Option<Cue> {
    let field = pattern!(
        r"(?xi)
          \b (?: original | revised | revision \s of ) \s (?: [\w.]+ \s ){0,4} (?: sheet | page | pg | leaf | no ) \b [^,]{0,24} $
        | ^ (?: (?: \w+ [\s-] ){0,5} revised | original ) $
        | ^ (?: [\w.]+ \s ){0,3} (?: sheet | leaf ) (?: \s? nos? \.? | \s number )? :? (?: \s? [\w.–-]{0,8} \s? \d [\w.-]* | \s [ivx]+ )? $
        | \b page \s \d+ \s of \s \d+ $
        | ^ (?: superseding \s )? revision (?: \s no \.? )? :? \s? \d* $
        | ^ \(? (?: cancell?ing | cancels | supersed (?: es | ing ) | replac (?: es | ing ) ) \b
        | (?: ^ | [–-] \s ) (?: (?: initial | date | date \s of ) \s )? (?: effective | issued? | filed | submitted ) (?: \s date )?
            (?: $ | \s? : | \s? _ | \s (?: on \s )? (?: \w+ \.? \s \d{1,2} ,? \s \d{4} | \d+ [/-] \d+ [/-] \d+ ) )
        | ^ (?: advice | transmittal ) (?: \s (?: letter | ltr \.? | notice ) )? (?: \s (?: no \.? | number ) )? :? (?: \s \S* \d \S* )? $"
    );
    let authority = pattern!(
        r"(?x)
          (?i: \b (?: docket | case | cause | decision | order | resolution | proceeding | supplement | ruling | transmittal ) \s? (?: nos? \b | \# | number | \d ) )
        | (?i: ^ (?: filed | issued ) \s (?: pursuant | under | in | with | by \s authority | on \s \w+ \s days ) \b | ^ stamps: )
        | (?i: ^ \(? (?: continued | cont'?d ) (?: \s (?: on | from | to ) \b .* )? \)? $ )
        | (?i: ^ (?: compiled \s by | by: | title: | decision | resolution | page \s \S+ $ ) )"
    );
    let hint = pattern!(
        r"(?x)
          \b (?: President | Director | Manager | Counsel | Officer | Secretary | Regulatory \s Affairs ) \b
        | (?: [A-Z] \. \s? ){3,} | \b (?: PSC | PUC | FERC ) \b
        | (?i: \b (?: company | corporation | inc | llc | l\.p | cooperative ) \.? $ )
        | , \s [A-Z][A-Za-z.]+ \s+ \d{5} (?: -\d{4} )? $ | (?i: ^ p \.? \s? o \.? \s box )
        | ^ -? \s? \d{1,4} \s? -? $"
    );

    let names_issuer = pattern!(r"(?i)^(?:issued by\b|/s/ *\w)").is_match(text);
    if names_issuer || (text.split(' ').count() <= MAX_FIELD_WORDS && field.is_match(text)) {
        Some(Cue::Field)
    } else if authority.is_match(text) {
        Some(Cue::Authority)
    } else {
        hint.is_match(text).then_some(Cue::Hint)
    }
}

/// A quick test that spares most lines of a long text the reading of their fields.
pub fn may_state_fact(line: &str) -> bool {
    pattern!(r"(?i)sheet|page|leaf|revis|original|effective|issue|filed|submitted|advice|transmittal|tracking|filing no|\bTN |(?-i:[A-Z]\.[A-Z]\.|\bU[ -]\d)").is_match(line)
}

/// What is left of `pieces` without their fields and the captions of those.
pub fn without_captions(pieces: &[Piece], fields: &[Field], tariff: Option<&str>) -> String {
    let mut left = String::new();
    for (at, piece) in pieces.iter().enumerate() {
        let is_field = |offset: &usize| {
            fields.iter().any(|field| field.piece == at && field.range.contains(offset) && !field.kind.is_of_tariff())
        };
        left.extend(piece.text.char_indices().filter(|(offset, _)| !is_field(offset)).map(|(_, letter)| letter));
        left.push(' ');
    }

    let caption = pattern!(
        r"(?xi) \b (?: cancell?ing | cancels | replac \w+ | supersed \w+ | in \s lieu \s of | sheet | page | leaf | no | number | date | effective
          | issued? | submitted | filed | advice | letter | transmittal | tracking | filing | tariff | TN ) \b"
    );
    caption.replace_all(&tariff.map_or(left.clone(), |tariff| left.replace(tariff, "")), "").into_owned()
}
