//! A body as the comparison sees it: units of words, with the rates among them known.

pub mod basis;
mod names;
pub mod numbers;
mod payer;
mod plain_name;
mod rates;
mod tokens;
mod topic;

use crate::model::{
    body::{Body, Passage, Slot, Table},
    profile::Legend,
};
pub use payer::{Evidence, Sense};
use rates::ColumnUse;
pub use rates::value;
pub use tokens::{Class, Token, fold, mix};
pub use topic::is_benefit_word;

#[derive(Default)]
pub struct Text<'a> {
    pub slots: Vec<Slot<'a>>,
    pub units: Vec<Unit<'a>>,
    pub tables: Vec<TableInfo<'a>>,
    /// The footnotes of symbols. Like symbols they describe a revision, and are not compared.
    pub notes: Vec<Slot<'a>>,
    /// It is of a sheet's file, so its figures need names for answers to know them by.
    pub keeps_answers: bool,
}

pub struct TableInfo<'a> {
    pub table: &'a Table,
    /// Each column's header rows, run together.
    pub titles: Vec<String>,
    uses: Vec<ColumnUse>,
}

/// A paragraph or table row that has words.
#[derive(Clone)]
pub struct Unit<'a> {
    pub slot: Slot<'a>,
    pub slot_index: usize,
    pub table: Option<usize>,
    pub tokens: Vec<Token>,
    /// How many of the tokens are the label.
    pub label: usize,
    /// For each blank lead cell, the cell above that it continues.
    pub lead: Vec<&'a Passage>,
    /// The unit that says what this one's rates are for: the paragraph or row without rates above.
    pub caption: Option<usize>,
    /// The heading or group row that it stands under.
    parent: Option<usize>,
    pub has_rates: bool,
    /// A hash of the wording, without label or rates, and in any order of columns.
    pub shape: u64,
    /// The same with the rates.
    pub exact: u64,
    /// The shape, and for rates also their caption: many plans have "The monthly rate is $_".
    pub identity: u64,
}

impl<'a> Text<'a> {
    pub fn read(body: Option<&'a Body>, legend: &Legend) -> Self {
        Self::read_after(body, legend, &Self::default())
    }

    /// Reads a revision of `old`. Most of it is unchanged and in place, and is read only once.
    pub fn read_after(body: Option<&'a Body>, legend: &Legend, old: &Self) -> Self {
        let slots = body.map(Body::slots).unwrap_or_default();
        let mut text = Self { units: Vec::with_capacity(slots.len()), ..Self::default() };
        // The paragraph and the row that stand over what follows.
        let (mut paragraph, mut row) = (None, None);
        let mut outline = names::Outline::default();
        let mut above: Vec<&Passage> = Vec::new();
        for (index, slot) in slots.iter().enumerate() {
            if let Slot::Row(table, 0) = slot {
                text.tables.push(TableInfo::read(table));
                (row, above) = (None, Vec::new());
            }
            if slot.is_blank() {
                continue;
            }
            if legend.read_note(slot).is_some() {
                text.notes.push(*slot);
                continue;
            }
            let same_columns =
                |table: usize| table + 1 == text.tables.len() && old.tables[table].uses == text.tables[table].uses;
            let twin = old
                .units
                .get(text.units.len())
                .filter(|twin| twin.reads_as(slot) && twin.table.is_none_or(same_columns));
            let mut unit = match twin {
                Some(twin) => Unit { slot: *slot, slot_index: index, identity: twin.shape, ..twin.clone() },
                None => Unit::read(*slot, index, &text.tables, &above),
            };
            unit.pass_down(&mut above);
            let captions = [paragraph, row.filter(|_| unit.table.is_some())];
            unit.caption = captions[1].or(captions[0]);
            unit.parent = outline.parent_of(&unit, text.units.len());
            if unit.has_rates {
                let owners = captions.iter().flatten().map(|&at: &usize| text.units[at].shape);
                unit.identity = owners.fold(unit.shape, mix);
            } else if unit.table.is_none() {
                paragraph = Some(text.units.len());
            } else if !slot.is_header() {
                row = Some(text.units.len());
            }
            text.units.push(unit);
        }
        Self { slots, ..text }
    }
}

impl<'a> TableInfo<'a> {
    fn read(table: &'a Table) -> Self {
        let title =
            |column: usize| table.tiers(column).iter().map(|tier| tier.text.as_str()).collect::<Vec<_>>().join(" ");
        let titles: Vec<String> = (0..table.aligns.len()).map(title).collect();
        Self { uses: rates::column_uses(table, &titles), table, titles }
    }
}

impl<'a> Unit<'a> {
    fn read(slot: Slot<'a>, slot_index: usize, tables: &[TableInfo], above: &[&'a Passage]) -> Self {
        let table = slot.table().map(|_| tables.len() - 1);
        let cells = slot.cells();
        let mut tokens = Vec::with_capacity(cells.iter().map(|cell| cell.text.len() / 5 + 1).sum());
        let mut label = 0;
        for (at, cell) in cells.iter().enumerate() {
            let start = tokens.len();
            tokens::split(cell, at, &mut tokens);
            let label_len = slot.paragraph().map_or(0, |paragraph| paragraph.label_len);
            label = tokens.iter().take_while(|token| token.range().start < label_len).count();
            let column = table.map(|table| match slot.is_header() {
                true if rates::is_rate_in_title(&cell.text, at, tables[table].table) => ColumnUse::Unknown,
                true => ColumnUse::Bands,
                false => tables[table].uses[at],
            });
            rates::find(&mut tokens, start + label, &cell.text, column, &cells[0].text);
        }
        let blank = cells.iter().take_while(|cell| cell.text.is_empty() && !slot.is_header());
        let lead = above.iter().zip(blank).map(|(continued, _)| *continued).collect();
        let has_rates = tokens.iter().any(|token| token.class == Class::Rate);
        let mut unit = Self {
            slot,
            slot_index,
            table,
            tokens,
            label,
            lead,
            caption: None,
            parent: None,
            has_rates,
            shape: 0,
            exact: 0,
            identity: 0,
        };
        unit.shape = unit.hash(Token::shape);
        unit.exact = if has_rates { unit.hash(|token| token.key) } else { unit.shape };
        unit.identity = unit.shape;
        unit
    }

    /// Whether `slot` would be read just as this was, given the same columns and whatever is above it.
    fn reads_as(&self, slot: &Slot) -> bool {
        let form = |slot: &Slot| (slot.is_header(), slot.paragraph().map(|paragraph| paragraph.label_len));
        form(&self.slot) == form(slot)
            && !slot.cells()[0].text.is_empty()
            && self.slot.cells().len() == slot.cells().len()
            && self
                .slot
                .cells()
                .iter()
                .zip(slot.cells())
                .all(|(own, other)| own.text == other.text && own.styles == other.styles)
    }

    /// Leaves in `above` the cells of this row that blank ones below it would continue.
    fn pass_down(&self, above: &mut Vec<&'a Passage>) {
        if self.table.is_some() && !self.slot.is_header() {
            let cells = self.slot.cells();
            let first_rate = self.tokens.iter().find(|t| t.class == Class::Rate).map_or(cells.len(), Token::cell);
            above.truncate(self.lead.len());
            above.extend(cells.iter().take(first_rate).skip(above.len()));
        }
    }

    fn hash(&self, key: impl Fn(&Token) -> u64) -> u64 {
        let cell = |tokens: &[Token]| tokens.iter().map(&key).fold(0, mix);
        // Reserved paragraphs differ in nothing but their labels.
        let words = if self.is_reserved() { &self.tokens[..] } else { self.words() };
        let own = words.chunk_by(|a, b| a.cell() == b.cell()).map(cell);
        own.chain(self.lead.iter().map(|lead| cell(&tokens::of(lead)))).fold(0, u64::wrapping_add)
    }

    /// The tokens after the label.
    pub fn words(&self) -> &[Token] {
        &self.tokens[self.label..]
    }

    pub fn label_key(&self) -> Option<u64> {
        self.tokens[..self.label].iter().map(|token| token.key).reduce(mix)
    }

    pub fn passage(&self, token: &Token) -> &'a Passage {
        &self.slot.cells()[token.cell()]
    }

    pub fn spelling(&self, token: &Token) -> &'a str {
        &self.passage(token).text[token.range()]
    }

    /// The words that blank lead cells stand for, folded.
    pub fn lead_words(&self) -> Vec<u64> {
        self.lead.iter().flat_map(|lead| folded_words(&lead.text)).collect()
    }

    /// "Reserved for future use", and the like: a place that holds no provision.
    pub fn is_reserved(&self) -> bool {
        const KEY: [&str; 4] = ["reserved", "blank", "cancelled", "canceled"];
        const REST: [&str; 13] = [
            "for",
            "future",
            "use",
            "this",
            "sheet",
            "page",
            "section",
            "is",
            "has",
            "been",
            "left",
            "intentionally",
            "paragraph",
        ];
        if self.words().len() > 10 || self.table.is_some() {
            return false;
        }
        let words = || self.words().iter().filter(|token| token.class != Class::Sign).map(|t| self.spelling(t));
        let among = |list: &[&str], word: &str| list.iter().any(|known| known.eq_ignore_ascii_case(word));
        words().all(|word| among(&KEY, word) || among(&REST, word)) && words().any(|word| among(&KEY, word))
    }
}

/// The words of `text`, whatever their case, without punctuation.
pub fn folded_words(text: &str) -> impl Iterator<Item = u64> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(fold)
}
