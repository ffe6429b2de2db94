//! One printed line, and the chunks that wide gaps part it into.

use super::Rule;
use crate::{
    import::words::Words,
    model::{
        Symbol,
        amount::{Amount, Measure},
        body::opening_label,
        design::Typeface,
    },
};

/// A gap of more ems than this is no mere space, even in justified text.
const CHUNK_GAP: f64 = 0.95;
/// Typewriter type has wide spaces, and two of them end a sentence.
const MONO_CHUNK_GAP: f64 = 1.5;
/// A gap of more ems than this parts columns, whatever stands in them.
const COLUMN_GAP: f64 = 2.2;
/// Two figures are in two columns if more than this many ems part them. A space is about 0.28.
const FIGURE_GAP: f64 = 0.2;
/// "A-1", "10.1.a" and "Note:" hang before a paragraph as a label does.
const MAX_HANGING_LEN: usize = 6;
/// The gaps of a justified line are all within this factor of each other, but for double spaces.
const JUSTIFIED_SPREAD: f64 = 2.4;
const MIN_JUSTIFIED_WORDS: usize = 6;

#[derive(Debug, Clone)]
pub struct Word {
    pub words: Words,
    /// The same, without its styles.
    pub text: String,
    pub x: f64,
    pub right: f64,
    pub size: f64,
    /// Its own baseline, which may be a little off its row's. None where it has not been printed.
    pub y: Option<f64>,
    pub typeface: Option<Typeface>,
    /// Dots lead up to it.
    pub after_leader: bool,
    /// The change symbols that stood beside it.
    pub symbols: Vec<Symbol>,
    /// It is in a colour, or was added to the finished page, as stamps are.
    pub coloured: bool,
    pub overlaid: bool,
    /// It ties a note to its place, though it is spelt like a symbol.
    pub is_note_mark: bool,
    /// The file itself says that it is no part of the text, as Word does of its headers.
    pub artifact: bool,
}

impl Word {
    pub fn new(words: Words, x: f64, right: f64, size: f64) -> Self {
        Self {
            text: words.plain(),
            words,
            x,
            right,
            size,
            y: None,
            typeface: None,
            after_leader: false,
            symbols: Vec::new(),
            coloured: false,
            overlaid: false,
            is_note_mark: false,
            artifact: false,
        }
    }

    /// Its text without raised footnote marks.
    fn level(&self) -> &str {
        self.words.0.first().filter(|(_, style)| !style.raised).map_or("", |(text, _)| text.trim())
    }

    /// A number alone, with any sign, brackets or unit: `($0.05)`, `16.438¢`, `$5.00/kW`, `10`.
    pub fn is_figure(&self) -> bool {
        self.amount().is_some()
    }

    /// A figure that has a sign of money or a decimal point, and so is no count or year.
    pub fn is_money(&self) -> bool {
        self.amount().is_some_and(|amount| amount.measure != Measure::Bare || amount.spelling.contains('.'))
    }

    fn amount(&self) -> Option<Amount<'_>> {
        let text = if self.words.0.iter().any(|(_, style)| style.raised) { self.level() } else { &self.text };
        let text = text.trim_start_matches(['(', '+']).trim_end_matches([')', '*']);
        let amount = Amount::at_start(text)?;
        let rest = text[amount.spelling.len()..].trim_start_matches(')');
        (rest.is_empty() || (rest.starts_with('/') && amount.spelling.contains(['.', '$']))).then_some(amount)
    }

    fn is_dollar_sign(&self) -> bool {
        matches!(self.text.as_str(), "$" | "($" | "$(" | "-$")
    }
}

/// Words with no wide gap between them. It always has one.
#[derive(Debug, Clone)]
pub struct Chunk {
    pub words: Vec<Word>,
    /// A wide gap, a leader or a rule stands before it.
    pub starts_column: bool,
}

impl Chunk {
    pub fn x(&self) -> f64 {
        self.words[0].x
    }

    pub fn right(&self) -> f64 {
        self.words[self.words.len() - 1].right
    }

    pub fn middle(&self) -> f64 {
        (self.x() + self.right()) / 2.0
    }

    pub fn text(&self) -> String {
        self.words.iter().map(|word| word.text.as_str()).collect::<Vec<_>>().join(" ")
    }

    pub fn styled(&self) -> Words {
        styled(&self.words)
    }

    /// Its first word, or the one after a dollar sign that stands apart.
    fn opening(&self) -> &Word {
        &self.words[usize::from(self.words.len() > 1 && self.words[0].is_dollar_sign())]
    }

    /// It opens with an amount, as "$7.53 per kVA" does.
    pub fn is_money(&self) -> bool {
        self.opening().is_money() || (self.words[0].is_dollar_sign() && self.opening().is_figure())
    }

    pub fn is_figure(&self) -> bool {
        self.is_money() || (self.words.len() == 1 && self.words[0].is_figure())
    }

    /// It is bold or underlined throughout, as titles are.
    pub fn is_set_off(&self) -> bool {
        let mut runs = self.words.iter().flat_map(|word| &word.words.0);
        runs.all(|(_, style)| style.bold || style.underline || style.raised)
    }
}

pub fn styled(words: &[Word]) -> Words {
    let mut all = Words::default();
    words.iter().for_each(|word| all.append(" ", &word.words));
    all
}

#[derive(Debug, Clone)]
pub struct Row {
    pub y: f64,
    pub size: f64,
    /// From left to right. There is always one.
    pub chunks: Vec<Chunk>,
    /// The symbols in its margin.
    pub margin: Vec<Symbol>,
}

impl Row {
    /// None if there are no words. `down` are the page's upright rules.
    pub fn of(y: f64, words: Vec<Word>, down: &[Rule]) -> Option<Self> {
        let size = super::median(words.iter().map(|word| word.size))?;
        let figures = words.iter().filter(|word| word.is_figure()).count();
        // Between the words of a sentence, two figures together are a list and no columns.
        let mostly_figures = figures > 1 && (figures > 2 || words.len() < 8) && figures * 3 >= words.len();
        let stretched = justified_gap(&words, size);

        let mut chunks: Vec<Chunk> = Vec::new();
        for word in words {
            let Some(last) = chunks.last_mut() else {
                chunks.push(Chunk { words: vec![word], starts_column: false });
                continue;
            };
            let before = &last.words[last.words.len() - 1];
            let gap = (word.x - before.right) / size;
            let is_ruled = down
                .iter()
                .any(|rule| (before.right - 1.0..word.x + 1.0).contains(&rule.at) && rule.reaches(y - size / 3.0, 0.0));

            let least = if word.typeface == Some(Typeface::Mono) { MONO_CHUNK_GAP } else { CHUNK_GAP };
            let is_money = |word: &Word| word.is_money() || word.is_dollar_sign();
            let are_figures = mostly_figures && before.is_figure() && is_money(before) && is_money(&word);
            let starts_column = is_ruled
                || word.after_leader
                || gap > COLUMN_GAP.max(stretched)
                || (are_figures && gap > FIGURE_GAP)
                || (gap > least.max(stretched) && (word.is_money() || word.is_dollar_sign()));

            // A dollar sign in a cell of its own belongs to the figure after it.
            if (before.is_dollar_sign() && word.is_figure()) || !(starts_column || gap > least.max(stretched)) {
                last.words.push(word);
            } else {
                chunks.push(Chunk { words: vec![word], starts_column });
            }
        }
        Some(Self { y, size, chunks, margin: Vec::new() })
    }

    pub fn x(&self) -> f64 {
        self.chunks[0].x()
    }

    pub fn right(&self) -> f64 {
        self.chunks[self.chunks.len() - 1].right()
    }

    pub fn words(&self) -> impl DoubleEndedIterator<Item = &Word> {
        self.chunks.iter().flat_map(|chunk| &chunk.words)
    }

    /// Takes its last word off, unless that is its only one.
    pub fn pop_word(&mut self) -> Option<Word> {
        self.words().nth(1)?;
        let word = self.chunks.last_mut()?.words.pop();
        self.chunks.retain(|chunk| !chunk.words.is_empty());
        word
    }

    pub fn first_word(&self) -> &Word {
        &self.chunks[0].words[0]
    }

    pub fn text(&self) -> String {
        self.words().map(|word| word.text.as_str()).collect::<Vec<_>>().join(" ")
    }

    pub fn styled(&self) -> Words {
        let mut all = Words::default();
        self.words().for_each(|word| all.append(" ", &word.words));
        all
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.words().flat_map(|word| &word.symbols).chain(&self.margin).copied()
    }

    /// It opens with a paragraph's label, a bullet or a footnote's mark.
    pub fn is_labelled(&self) -> bool {
        let first = self.first_word();
        let Some(second) = self.words().nth(1) else { return false };
        let is_note = first.words.0[0].1.raised && !second.words.0[0].1.raised;
        is_note || opening_label(&format!("{} {}", first.text, second.text)).is_some()
    }

    /// Its first chunk is only a label, which hangs before the text.
    pub fn hangs(&self) -> bool {
        let [first, second, ..] = &self.chunks[..] else { return false };
        if first.words.len() > 1 || (second.is_figure() && second.words.len() < MIN_JUSTIFIED_WORDS) {
            return false;
        }
        let is_mark = first.words[0].text.chars().count() <= MAX_HANGING_LEN && !first.is_money();
        self.is_labelled() || (is_mark && self.chunks.len() == 2 && is_text(second))
    }

    /// Its chunks, with a hanging label joined to its text.
    pub fn cells(&self) -> Vec<Chunk> {
        let mut cells = self.chunks.clone();
        if self.hangs() {
            let text = cells.remove(1);
            cells[0].words.extend(text.words);
        }
        cells
    }

    pub fn has_columns(&self) -> bool {
        self.chunks.iter().skip(1 + usize::from(self.hangs())).any(|chunk| chunk.starts_column)
    }
}

/// A sentence, or a note such as "NDC = Nuclear Decommissioning".
fn is_text(chunk: &Chunk) -> bool {
    chunk.words.len() >= MIN_JUSTIFIED_WORDS || chunk.words.get(1).is_some_and(|word| word.text == "=")
}

/// The widest gap, in ems, that is only a stretched space; or 0 if the line is not stretched.
fn justified_gap(words: &[Word], size: f64) -> f64 {
    if words.len() < MIN_JUSTIFIED_WORDS || words.iter().filter(|word| word.is_figure()).count() * 3 > words.len() {
        return 0.0;
    }
    let gaps = words.windows(2).map(|pair| (pair[1].x - pair[0].right) / size);
    let narrowest = gaps.fold(f64::INFINITY, f64::min);
    let is_prose = words.iter().filter(|word| word.text.starts_with(char::is_lowercase)).count() * 2 > words.len();
    if is_prose { JUSTIFIED_SPREAD * narrowest } else { 0.0 }
}

#[cfg(test)]
pub mod tests {
    use super::*;
    use crate::model::body::Style;

    /// Rows from a drawing in typewriter type, 10 points high on lines 12 apart.
    pub fn rows(drawing: &str) -> Vec<Row> {
        const LETTER: f64 = 5.0;
        let row = |(at, line): (usize, &str)| {
            let mut words = Vec::new();
            for found in crate::model::sentences::pattern!(r"\S+").find_iter(line) {
                let x = 72.0 + LETTER * line[..found.start()].chars().count() as f64;
                let styled = Words(vec![(found.as_str().to_owned(), Style::default())]);
                words.push(Word::new(styled, x, x + LETTER * found.as_str().chars().count() as f64, 10.0));
            }
            Row::of(100.0 + 12.0 * at as f64, words, &[])
        };
        drawing.lines().enumerate().filter_map(row).collect()
    }

    fn chunks(line: &str) -> Vec<String> {
        rows(line)[0].cells().iter().map(Chunk::text).collect()
    }

    #[test]
    fn a_dollar_sign_stays_with_its_figure() {
        assert_eq!(chunks("Meter      $      4.50    $    6.00"), ["Meter", "$ 4.50", "$ 6.00"]);
    }

    #[test]
    fn a_label_hangs_and_is_no_column() {
        assert!(!rows("(a)       Bills are due on receipt")[0].has_columns());
        assert_eq!(chunks("(a)       Each meter        $4.50"), ["(a) Each meter", "$4.50"]);
    }

    #[test]
    fn figures_that_are_set_close_are_still_columns() {
        assert_eq!(chunks("Primary 0.25 (0.01) 1.75"), ["Primary 0.25", "(0.01)", "1.75"]);
    }
}
