//! Titles that are printed sideways over the narrow columns of a ruled table.
//!
//! A sheet's text cannot be turned. So each title is set upright in its own cell, as if the page had
//! printed it that way, and the table's reader does the rest.

use super::{letter::Letter, marks::Sideways, rows::WORD_GAP};
use crate::import::printed::{Area, Rules};
use kurbo::Point;

/// One box of turned words alone may be a stamp.
const MIN_TITLES: usize = 2;
/// The room that is left between a title and each side of its cell, in points.
const PADDING: f64 = 2.0;
/// From one line of a title to the next, in ems.
const PITCH: f64 = 1.15;
/// The gap that is left between words, in ems.
const SPACE: f64 = 0.28;
/// The middle of a small letter is this many ems above its baseline.
const MIDDLE: f64 = 0.3;

struct Title {
    cell: Area,
    /// Their places are on the turned page.
    letters: Vec<Letter>,
}

/// The letters of the titles on the `turned` page, in their new places among the upright page's `rules`.
pub fn set_upright(turned: &Sideways, rules: &Rules) -> Vec<Letter> {
    let mut titles: Vec<Title> = Vec::new();
    for letter in turned.marks.letters.iter().filter(|letter| !letter.overlaid) {
        let middle = Point::new((letter.x + letter.right) / 2.0, letter.y - MIDDLE * letter.size);
        let Some(cell) = cell_around(turned.to_upright * middle, rules) else { continue };
        match titles.iter_mut().find(|title| title.cell == cell) {
            Some(title) => title.letters.push(*letter),
            None => titles.push(Title { cell, letters: vec![*letter] }),
        }
    }

    let is_in_row = |title: &&Title| {
        titles.iter().filter(|other| (other.cell.bottom - title.cell.bottom).abs() < PADDING).count() >= MIN_TITLES
    };
    titles.iter().filter(is_in_row).flat_map(Title::upright).collect()
}

/// The smallest box of rules that holds `point`.
fn cell_around(point: Point, rules: &Rules) -> Option<Area> {
    let sides = || rules.down.iter().filter(|rule| rule.reaches(point.y, 0.0)).map(|rule| rule.at);
    let ends = || rules.across.iter().filter(|rule| rule.reaches(point.x, 0.0)).map(|rule| rule.at);
    Some(Area {
        left: sides().filter(|at| *at < point.x).max_by(f64::total_cmp)?,
        right: sides().filter(|at| *at > point.x).min_by(f64::total_cmp)?,
        top: ends().filter(|at| *at < point.y).max_by(f64::total_cmp)?,
        bottom: ends().filter(|at| *at > point.y).min_by(f64::total_cmp)?,
    })
}

impl Title {
    /// Its words in lines at the foot of the cell, squeezed as far as the longest needs.
    fn upright(&self) -> Vec<Letter> {
        let words = self.words();
        let room = (self.cell.right - self.cell.left - 2.0 * PADDING).max(PADDING);
        let squeeze = room / words.iter().map(|word| width(word)).fold(room, f64::max);

        let (mut letters, mut line, mut used) = (Vec::new(), 0.0, 0.0);
        for word in words {
            if used > 0.0 && used + squeeze * width(word) > room {
                (line, used) = (line + PITCH * word[0].size, 0.0);
            }
            let place = |x: f64| self.cell.left + PADDING + used + squeeze * (x - word[0].x);
            for letter in word {
                let (x, right, em) = (place(letter.x), place(letter.right), squeeze * letter.em);
                letters.push(Letter { x, right, em, y: line, ..*letter });
            }
            used += squeeze * (width(word) + SPACE * word[0].em);
        }

        // A title that would not fit its cell this way is left out, and the import says so.
        let first_line = self.cell.bottom - 2.0 * PADDING - line;
        if letters.iter().any(|letter| first_line - letter.size < self.cell.top) {
            return Vec::new();
        }
        letters.into_iter().map(|letter| Letter { y: first_line + letter.y, ..letter }).collect()
    }

    fn words(&self) -> Vec<&[Letter]> {
        let goes_on = |a: &Letter, b: &Letter| {
            a.text != ' ' && b.text != ' ' && (a.y - b.y).abs() < MIDDLE * a.size && b.x - a.right < WORD_GAP * a.em
        };
        self.letters.chunk_by(goes_on).filter(|word| word[0].text != ' ').collect()
    }
}

fn width(word: &[Letter]) -> f64 {
    word[word.len() - 1].right - word[0].x
}
