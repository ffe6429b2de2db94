use super::{Authority, Basis};
use crate::model::{
    Date, FilingNumber, Kind, SheetNumber, Symbol,
    body::{Role, Slot},
    sentences::pattern,
};
use schemars::JsonSchema;
use serde::Deserialize;
use std::collections::BTreeMap;

/// No value in a note is longer than this, in bytes. The longest is a sheet with its schedule's title.
const MAX_VALUE_LEN: usize = 160;

/// A commission's symbols. No letter means the same everywhere.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Legend {
    pub legend: Vec<Entry>,
    pub moves: Moves,
    pub reissue: Option<Reissue>,
    /// A larger discount is marked as an increase: the symbol follows the figure, not the bill.
    #[serde(default)]
    pub discounts_follow_figure: bool,
    /// Filed sheets show no symbols. Drafts still have them, for reviewers and for the rules.
    #[serde(default)]
    pub unprinted: bool,
    /// The commission's legend is not known, so a letter that is not listed is no fault.
    #[serde(default)]
    pub any: bool,
    pub source: Authority,
}

#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Entry {
    pub letter: Symbol,
    /// None for a letter that stands on unchanged matter, such as reissued text.
    pub kind: Option<Kind>,
    pub meaning: String,
}

/// How matter that goes from one sheet to another is marked.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Moves {
    /// Both ends carry the same number: L1, L2.
    #[serde(default)]
    pub numbered: bool,
    /// The letter for the sheet that the matter left, where it differs.
    pub left_behind: Option<Symbol>,
    /// The footnotes, with `{sheet}` for the other end's number.
    pub to: String,
    pub from: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    To,
    From,
}

/// How matter that is still new is marked when it is carried onto another revision.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Reissue {
    pub letter: Symbol,
    pub under_days: u16,
    /// The footnote, with `{filing}` and `{date}` for where the matter first appeared.
    pub note: String,
    pub source: Authority,
}

/// The footnote that goes with a symbol: at one end of a move, or on reissued matter.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Note {
    pub symbol: Symbol,
    pub text: String,
}

impl Legend {
    /// The letters most tariffs use, for comparing documents that have no profile.
    pub fn common() -> Self {
        let entry = |(kind, letter): (Kind, char)| Entry {
            letter: Symbol::letter(letter),
            kind: Some(kind),
            meaning: kind.noun().to_owned(),
        };
        Self {
            legend: Kind::ALL.into_iter().zip("IRCTNDM".chars()).map(entry).collect(),
            moves: Moves { numbered: false, left_behind: None, to: String::new(), from: String::new() },
            reissue: None,
            discounts_follow_figure: false,
            unprinted: false,
            any: false,
            source: Authority { citation: "Common usage".to_owned(), basis: Basis::Practice },
        }
    }

    pub fn entry(&self, symbol: Symbol) -> Option<&Entry> {
        self.legend.iter().find(|entry| entry.letter == symbol.with_number(None))
    }

    pub fn kind_of(&self, symbol: Symbol) -> Option<Kind> {
        self.entry(symbol)?.kind
    }

    /// Whether `symbol` may stand where nothing changed, as that for reissued matter does.
    pub fn needs_no_change(&self, symbol: Symbol) -> bool {
        self.entry(symbol).map_or(self.any, |entry| entry.kind.is_none())
    }

    /// `own` letters, and for each kind whose usual letter they have taken, that of a changed rule.
    pub fn completed(&self, own: &BTreeMap<Kind, Symbol>) -> BTreeMap<Kind, Symbol> {
        let is_taken = |kind: &Kind| own.values().any(|letter| *letter == self.letter(*kind));
        let stand_in = [Kind::Changed, Kind::Text]
            .iter()
            .find_map(|kind| own.get(kind).copied().or((!is_taken(kind)).then(|| self.letter(*kind))));

        let displaced = Kind::ALL.into_iter().filter(|kind| !own.contains_key(kind) && is_taken(kind));
        displaced.filter_map(|kind| Some((kind, stand_in?))).chain(own.clone()).collect()
    }

    pub fn lacks(&self) -> Option<Kind> {
        Kind::ALL.into_iter().find(|&kind| self.legend.iter().all(|entry| entry.kind != Some(kind)))
    }

    /// The first letter listed for `kind`. Loading refuses a legend that [`Self::lacks`] one.
    pub fn letter(&self, kind: Kind) -> Symbol {
        let entry = self.legend.iter().find(|entry| entry.kind == Some(kind));
        entry.map_or(Symbol::letter('?'), |entry| entry.letter)
    }

    /// The symbol for a change of rate. `benefit`: the rate is a discount or credit that is printed above zero.
    pub fn rate_symbol(&self, kind: Kind, benefit: bool) -> Symbol {
        let opposite = if kind == Kind::Increase { Kind::Reduction } else { Kind::Increase };
        self.letter(if benefit && self.discounts_follow_figure { opposite } else { kind })
    }

    /// The symbol for one end of the `number`th move between sheets.
    pub fn move_symbol(&self, direction: Direction, number: u16) -> Symbol {
        let left_behind = self.moves.left_behind.filter(|_| direction == Direction::To);
        left_behind.unwrap_or(self.letter(Kind::Moved)).with_number(self.moves.numbered.then_some(number))
    }

    pub fn move_note(&self, symbol: Symbol, direction: Direction, other: &SheetNumber) -> Note {
        let wording = if direction == Direction::To { &self.moves.to } else { &self.moves.from };
        Note { symbol, text: wording.replace("{sheet}", &other.cited()) }
    }

    /// The same with the book's own `name` for the other sheet, if such a note could be read back.
    pub fn named_move_note(&self, symbol: Symbol, direction: Direction, name: &str) -> Option<Note> {
        let wording = with_name(if direction == Direction::To { &self.moves.to } else { &self.moves.from });
        let text = wording.replace("{name}", name);
        (wording.contains("{name}") && follows(&text, &wording)).then_some(Note { symbol, text })
    }

    pub fn reissue_note(&self, filing: &FilingNumber, effective: Date) -> Option<Note> {
        let reissue = self.reissue.as_ref()?;
        let text = reissue.note.replace("{filing}", filing.as_str()).replace("{date}", &effective.long());
        Some(Note { symbol: reissue.letter, text })
    }

    /// Only the exact wording counts, because comparisons pass over these notes.
    pub fn read_note(&self, slot: &Slot) -> Option<Note> {
        let paragraph = slot.paragraph().filter(|paragraph| paragraph.role == Role::Footnote)?;
        let (label, text) = paragraph.split_label();
        let symbol = Symbol::read(label.trim_matches(['[', ']']))?;
        let known = match &self.reissue {
            Some(reissue) if reissue.letter == symbol => follows(text, &reissue.note),
            _ => {
                let is_worded = |wording: &String| follows(text, wording) || follows(text, &with_name(wording));
                self.kind_of(symbol) == Some(Kind::Moved)
                    && [&self.moves.to, &self.moves.from].into_iter().any(is_worded)
            }
        };
        known.then(|| Note { symbol, text: text.to_owned() })
    }
}

/// `wording` with one place for the noun and the number, since a book may call its sheets pages.
fn with_name(wording: &str) -> String {
    pattern!(r"\b(?:Sheet|Page|Leaf) \{sheet\}").replace(wording, "{name}").into_owned()
}

/// "Page No. 4", "Sheet 15, Page 2 of Section II" or "Sheet 1 of “Mains”", with no other words.
fn is_name_of_sheet(text: &str) -> bool {
    let name = pattern!(
        r"(?x) ^ (?: Sheet | Page | Leaf | Rate ) (?: \ No\. )? \  [^\s,]+ (?: ,\ Page \  \d+ )?
          (?: \ of \  (?: (?: (?: Rule | Section | Part | Form ) \  )? \S+ | “ [^”$]+ ” ) )? $"
    );
    name.is_match(text) && text.parse::<SheetNumber>().is_ok()
}

/// Whether `text` is `wording` with a sheet, filing or date in each placeholder.
fn follows(text: &str, wording: &str) -> bool {
    let Some((before, name, after)) =
        wording.split_once('{').and_then(|(b, r)| r.split_once('}').map(|(n, a)| (b, n, a)))
    else {
        return text == wording;
    };
    let Some(rest) = text.strip_prefix(before) else { return false };
    let fits = |value: &str| match name {
        "sheet" => is_name_of_sheet(&format!("Sheet {value}")),
        "name" => is_name_of_sheet(value),
        "date" => value.parse::<Date>().is_ok(),
        _ => value.parse::<FilingNumber>().is_ok() && !value.contains(char::is_lowercase),
    };
    (1..=rest.len().min(MAX_VALUE_LEN))
        .filter_map(|len| rest.split_at_checked(len))
        .any(|(value, tail)| fits(value) && follows(tail, after))
}
