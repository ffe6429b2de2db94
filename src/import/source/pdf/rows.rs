//! Letters gathered into words, and words into the printed lines of a page.

use super::letter::Letter;
use crate::{
    import::{
        printed::{Row, Rule, Rules, Word, median},
        words::Words,
    },
    model::body::Style,
};
use std::ops::Range;

/// Baselines within this many ems of each other are one line.
const SAME_BASELINE: f64 = 0.36;
/// Raised text is smaller than this share of its line's type, and stands this many ems above it.
const MAX_RAISED_SIZE: f64 = 0.87;
const RAISED_BY: Range<f64> = 0.18..0.62;
/// Lowered text is as small, and stands this many ems below it. Word lowers 10-point Arial by only 0.48 points.
const LOWERED_BY: Range<f64> = 0.035..0.45;
const MAX_RAISED_LETTERS: usize = 16;
/// A gap of more ems than this parts words; the larger one where the page draws its spaces.
pub const WORD_GAP: f64 = 0.15;
const WORD_GAP_AMONG_SPACES: f64 = 0.24;
/// The same letter again within this many ems is overprinted, to make it bold. An "ll" is 0.22 apart.
const OVERPRINT: f64 = 0.12;
/// Where a rule runs through text, and where under it, in ems above the baseline.
const STRIKE_HEIGHT: Range<f64> = 0.14..0.5;
const UNDERLINE_HEIGHT: Range<f64> = -0.32..0.04;
/// A rule that reaches more than this many ems past its text is a blank or a border.
const MAX_OVERHANG: f64 = 1.1;
/// So many dots in a row lead the eye to a rate.
const MIN_LEADER_DOTS: usize = 4;

/// Letters that a printer sets as one run agree in baseline and size within this many points.
const SAME_RUN: f64 = 0.1;
/// Large type beside small counts as at most this many times its size, or it would claim two lines.
const MAX_SIZE_PULL: f64 = 1.5;
/// A raised mark is within this many ems after its word, or this many before the text of its note.
const MAX_GAP_BEFORE_MARK: f64 = 0.6;
const MAX_GAP_AFTER_MARK: f64 = 3.0;
/// A gap of more ems than this under one rule parts columns, so the rule is the table's.
const COLUMN_GAP: f64 = 3.0;
/// Ends of rules within this many points of each other touch.
const TOUCHING: f64 = 1.0;
/// Letters closer than this many ems have nothing between them.
const HAIRLINE: f64 = 0.05;

/// The letters that stand on one baseline, with any that are raised above it.
struct Level {
    y: f64,
    size: f64,
    letters: Vec<Letter>,
}

pub struct Lettering {
    /// From the top of the page down.
    pub rows: Vec<Row>,
    /// What is ruled through, line by line.
    pub struck: Vec<String>,
}

/// Rules that underline or strike text are taken out of `rules`.
pub fn rows(letters: &[Letter], rules: &mut Rules) -> Lettering {
    let mut lettering = Lettering { rows: Vec::new(), struck: Vec::new() };
    for mut level in levels(letters) {
        level.letters.sort_by(|a, b| a.x.total_cmp(&b.x));
        level.letters.dedup_by(merge_overprint);
        lettering.struck.extend(apply_rules(&mut level, rules));
        lettering.rows.extend(Row::of(level.y, close_up(words(&level.letters)), &rules.down));
    }
    lettering
}

fn is_space(letter: &Letter) -> bool {
    letter.text == ' '
}

fn follows(a: &Letter, b: &Letter) -> bool {
    (a.y - b.y).abs() < SAME_RUN && (a.size - b.size).abs() < SAME_RUN && (b.x - a.right).abs() < a.em
}

/// Sorts letters into lines. A PDF draws them in any order, so they are first cut into spans that
/// run on, and each span then joins the nearest line or starts one.
fn levels(letters: &[Letter]) -> Vec<Level> {
    let mut spans: Vec<&[Letter]> = letters.chunk_by(follows).filter(|span| !span.iter().all(is_space)).collect();
    // The largest type first, so that a raised mark finds its line already there.
    spans.sort_by(|a, b| b[0].size.total_cmp(&a[0].size));

    let mut levels: Vec<Level> = Vec::new();
    for span in spans {
        let first = &span[0];
        if let Some(level) = levels.iter_mut().find(|level| is_raised_on(span, level)) {
            level
                .letters
                .extend(span.iter().map(|letter| Letter { style: Style { raised: true, ..letter.style }, ..*letter }));
            continue;
        }

        if let Some(level) = levels.iter_mut().find(|level| is_lowered_on(span, level)) {
            let lowered =
                span.iter().map(|letter| Letter { style: Style { lowered: true, ..letter.style }, ..*letter });
            level.letters.extend(lowered);
            continue;
        }

        let distance = |level: &Level| (level.y - first.y).abs();
        let near = levels.iter_mut().filter(|level| distance(level) < reach(first, level));
        match near.filter(|level| !is_stacked_on(span, level)).min_by(|a, b| distance(a).total_cmp(&distance(b))) {
            Some(level) => level.letters.extend(span),
            None => levels.push(Level { y: first.y, size: first.size, letters: span.to_vec() }),
        }
    }

    levels.sort_by(|a, b| a.y.total_cmp(&b.y));
    levels
}

/// How far off its baseline `level` still takes `letter`, in points. It goes by the larger type.
fn reach(letter: &Letter, level: &Level) -> f64 {
    SAME_BASELINE * level.size.clamp(letter.size, MAX_SIZE_PULL * letter.size)
}

/// Whether `level` already has letters directly above or below `span`. Two lines of a small caption
/// may both be level with the large value beside them, and must not become one.
fn is_stacked_on(span: &[Letter], level: &Level) -> bool {
    let (first, right) = (&span[0], span[span.len() - 1].right);
    let is_stacked = |letter: &Letter| {
        (letter.y - first.y).abs() > 2.0 * SAME_BASELINE * first.size
            && !is_space(letter)
            && letter.x < right
            && first.x < letter.right
    };
    first.size < level.size && level.letters.iter().any(is_stacked)
}

/// Whether `span` is small type that stands a little above `level` and beside one of its letters.
fn is_raised_on(span: &[Letter], level: &Level) -> bool {
    let (first, right) = (&span[0], span[span.len() - 1].right);
    let touches = |letter: &Letter| {
        let is_after = (first.x - letter.right).abs() < MAX_GAP_BEFORE_MARK * level.size;
        (is_after || (0.0..MAX_GAP_AFTER_MARK * level.size).contains(&(letter.x - right + TOUCHING)))
            && first.size < MAX_RAISED_SIZE * letter.size
    };
    RAISED_BY.contains(&((level.y - first.y) / level.size))
        && span.len() < MAX_RAISED_LETTERS
        && level.letters.iter().any(touches)
}

/// Whether `span` is small type a little below `level`, that runs on from one of its words with no space.
fn is_lowered_on(span: &[Letter], level: &Level) -> bool {
    let first = &span[0];
    let runs_on_from = |letter: &Letter| {
        (letter.text.is_alphabetic() || letter.style.lowered)
            && (first.x - letter.right).abs() < WORD_GAP * level.size
            && first.size < MAX_RAISED_SIZE * level.size
    };
    LOWERED_BY.contains(&((first.y - level.y) / level.size))
        && span.len() < MAX_RAISED_LETTERS
        && !is_space(first)
        && level.letters.iter().any(runs_on_from)
}

fn merge_overprint(next: &mut Letter, kept: &mut Letter) -> bool {
    let is_again = next.text == kept.text
        && next.x - kept.x < OVERPRINT * kept.em
        && (next.y - kept.y).abs() < OVERPRINT * kept.em;
    kept.style.bold |= is_again && (next.style.bold || next.x > kept.x);
    is_again
}

/// Underlines the letters that have a rule under them, and takes out those that have one through.
fn apply_rules(level: &mut Level, rules: &mut Rules) -> Option<String> {
    // Underlines come first, since struck letters may have one too, and it must go with them.
    let mut struck = String::new();
    for is_striking in [false, true] {
        let above = |height: f64| rules.across.partition_point(|rule| rule.at < level.y - height * level.size);
        let near = above(STRIKE_HEIGHT.end)..above(UNDERLINE_HEIGHT.start);

        let used = rules.across.extract_if(near, |rule| {
            let Some(covered) = covered_by(rule, level, &rules.down) else { return false };
            let height = (level.letters[covered.start].y - rule.at) / level.size;
            if STRIKE_HEIGHT.contains(&height) != is_striking {
                return false;
            }
            if is_striking {
                struck.extend(level.letters.drain(covered).map(|letter| letter.text).chain([' ']));
            } else {
                level.letters[covered].iter_mut().for_each(|letter| letter.style.underline = true);
            }
            true
        });
        used.for_each(drop);
    }
    Some(struck.trim().to_owned()).filter(|struck| !struck.is_empty())
}

/// The letters that `rule` runs along, if it is theirs and no border of a table.
fn covered_by(rule: &Rule, level: &Level, down: &[Rule]) -> Option<Range<usize>> {
    let is_over = |letter: &Letter| !is_space(letter) && rule.reaches((letter.x + letter.right) / 2.0, 0.0);
    let covered = level.letters.iter().position(is_over)?..level.letters.iter().rposition(is_over)? + 1;
    let letters = &level.letters[covered.clone()];

    let overhang = (letters[0].x - rule.from).max(rule.to - letters[letters.len() - 1].right);
    let has_gap = letters.windows(2).any(|pair| pair[1].x - pair[0].right > COLUMN_GAP * level.size);
    let meets =
        |end: f64| down.iter().any(|upright| (upright.at - end).abs() < TOUCHING && upright.reaches(rule.at, TOUCHING));
    (overhang < MAX_OVERHANG * level.size && !has_gap && !(meets(rule.from) && meets(rule.to))).then_some(covered)
}

/// The dots that lead to a rate, if some start at `letters[0]`. In "....75" the last is its point.
fn leader_len(letters: &[Letter]) -> Option<usize> {
    let len = letters.iter().take_while(|letter| matches!(letter.text, '.' | '…' | '·' | ' ')).count();
    let dots: usize =
        letters[..len].iter().map(|letter| if letter.text == '…' { 3 } else { usize::from(!is_space(letter)) }).sum();
    if dots < MIN_LEADER_DOTS || is_space(&letters[0]) {
        return None;
    }

    // A page's number or a rate with its own point leaves no doubt. Otherwise the point is the
    // dot that is set in the figure's spacing, and not in the leader's.
    let figure: Vec<&Letter> = letters[len..].iter().take_while(|letter| !is_space(letter)).collect();
    let is_bare = !figure.is_empty() && figure.iter().all(|letter| letter.text.is_ascii_digit());
    let is_apart = len > 2
        && (is_space(&letters[len - 2]) || letters[len - 1].x - letters[len - 2].right > HAIRLINE * letters[0].em);
    let opens_with_zero = figure.first().is_some_and(|digit| digit.text == '0') && figure.len() > 1;
    let is_point = is_bare && letters[len - 1].text == '.' && (opens_with_zero || (is_apart && !is_space(&letters[1])));
    Some(len - usize::from(is_point))
}

fn words(letters: &[Letter]) -> Vec<Word> {
    let least_gap = if letters.iter().any(is_space) { WORD_GAP_AMONG_SPACES } else { WORD_GAP };
    let mut words: Vec<Word> = Vec::new();
    let (mut is_spaced, mut after_leader) = (true, false);

    let mut at = 0;
    while let Some(letter) = letters.get(at) {
        if let Some(len) = leader_len(&letters[at..]).filter(|_| !words.is_empty()) {
            (at, is_spaced, after_leader) = (at + len, true, true);
            continue;
        }
        at += 1;
        if is_space(letter) {
            // A space of one cell of a table may lie under a word of the next.
            is_spaced |= words.last().is_some_and(|word| word.text.ends_with([':', ';']));
            is_spaced |=
                letters.get(at).zip(words.last()).is_none_or(|(next, word)| next.x - word.right > HAIRLINE * next.em);
            continue;
        }

        if is_spaced || words.last().is_some_and(|word| letter.x - word.right > least_gap * letter.em) {
            let Letter { typeface, coloured, overlaid, artifact, .. } = *letter;
            let word = Word::new(Words::default(), letter.x, letter.right, letter.size);
            words.push(Word { y: Some(letter.y), typeface, coloured, overlaid, artifact, after_leader, ..word });
        }
        if let Some(word) = words.last_mut() {
            word.words.push(letter.text.encode_utf8(&mut [0; 4]), letter.style);
            word.text.push(letter.text);
            (word.right, word.size) = (word.right.max(letter.right), word.size.max(letter.size));
        }
        (is_spaced, after_leader) = (false, false);
    }
    words
}

/// A title that is spaced out, "R A T E   B O O K", as its words.
fn close_up(letters: Vec<Word>) -> Vec<Word> {
    /// Fewer lone letters than this may be the titles of columns.
    const MIN_LETTERS: usize = 7;
    /// A gap this many times the usual one parts two words.
    const WORD_GAP: f64 = 1.4;

    let gaps = letters.windows(2).map(|pair| pair[1].x - pair[0].right);
    let is_spaced_out = letters.len() >= MIN_LETTERS
        && letters.iter().all(|word| word.text.len() == 1 && word.text.starts_with(char::is_alphabetic));
    let Some(usual) = median(gaps.filter(|_| is_spaced_out)).filter(|usual| *usual < letters[0].size) else {
        return letters;
    };

    let mut words: Vec<Word> = Vec::new();
    for letter in letters {
        match words.last_mut().filter(|word| letter.x - word.right < WORD_GAP * usual) {
            Some(word) => {
                word.words.append("", &letter.words);
                word.text += &letter.text;
                word.right = letter.right;
            }
            None => words.push(letter),
        }
    }
    words
}
