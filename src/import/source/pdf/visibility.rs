//! Which of a page's letters a reader sees. A PDF may hold text that is clipped away, painted over,
//! white on white, or never inked at all.

use super::letter::Letter;
use crate::import::printed::median;
use kurbo::{Point, Rect};

/// Type lower or narrower than this, in points, is a speck. Word leaves "0F" before a footnote's mark,
/// squeezed to about one point.
const MIN_LEGIBLE_SIZE: f64 = 1.2;
/// A watermark is at least this many times the size of the page's own type, and this many points.
const WATERMARK_FACTOR: f64 = 2.0;
const MIN_WATERMARK_SIZE: f64 = 20.0;
/// A little less than the height of a capital, in ems.
const CAPITAL_HEIGHT: f64 = 0.6;
/// Each cover is held against every letter before it, so a page of more than this is not searched further.
const MOST_COVERS: usize = 2000;

/// The state of the painting that decides what shows.
pub struct Canvas {
    /// The bounds of each clip that is in force, within those before it. The first is the page.
    clips: Vec<Rect>,
    /// Of each group that is open.
    opacities: Vec<f32>,
    /// What is painted now lets the page show through, by a mask or a blend.
    pub is_masked: bool,
    pub is_blended: bool,
    /// Where something other than white has been painted.
    backdrops: Vec<Rect>,
    covers: usize,
}

impl Canvas {
    pub fn new(page: Rect) -> Self {
        Self {
            clips: vec![page],
            opacities: Vec::new(),
            is_masked: false,
            is_blended: false,
            backdrops: Vec::new(),
            covers: 0,
        }
    }

    fn clip(&self) -> Rect {
        self.clips.last().copied().unwrap_or_default()
    }

    pub fn push_clip(&mut self, bounds: Rect) {
        self.clips.push(self.clip().intersect(bounds));
    }

    pub fn pop_clip(&mut self) {
        self.clips.truncate((self.clips.len() - 1).max(1));
    }

    pub fn push_group(&mut self, opacity: f32) {
        self.opacities.push(opacity);
    }

    pub fn pop_group(&mut self) {
        self.opacities.pop();
    }

    pub fn is_opaque(&self) -> bool {
        !self.is_masked && !self.is_blended && self.opacities.iter().all(|opacity| *opacity >= 1.0)
    }

    pub fn add_backdrop(&mut self, bounds: Rect) {
        if self.backdrops.len() < MOST_COVERS {
            self.backdrops.push(bounds.intersect(self.clip()));
        }
    }

    /// Hides the letters that an opaque rectangle has been painted over.
    pub fn cover(&mut self, bounds: Rect, letters: &mut [Letter]) {
        self.covers += 1;
        let bounds = bounds.intersect(self.clip());
        if self.covers <= MOST_COVERS && self.is_opaque() {
            letters.iter_mut().filter(|letter| bounds.contains(middle(letter))).for_each(|letter| letter.unseen = true);
        }
    }

    pub fn hides(&self, letter: &Letter, is_white: bool) -> bool {
        let at = middle(letter);
        let is_on_white = || !self.backdrops.iter().any(|backdrop| backdrop.contains(at));
        !self.clip().contains(at) || letter.size.min(letter.em) < MIN_LEGIBLE_SIZE || (is_white && is_on_white())
    }
}

/// Half the height of a small letter above the baseline.
fn middle(letter: &Letter) -> Point {
    Point::new((letter.x + letter.right) / 2.0, letter.y - letter.size / 4.0)
}

/// Takes out the letters that are far larger than the text, and are pale or lie across it.
pub fn take_watermark(letters: &mut Vec<Letter>) -> String {
    if letters.iter().all(|letter| letter.size < MIN_WATERMARK_SIZE) {
        return String::new();
    }
    let usual = median(letters.iter().map(|letter| letter.size)).unwrap_or(0.0);
    let is_large = |letter: &Letter| letter.size >= MIN_WATERMARK_SIZE.max(WATERMARK_FACTOR * usual);

    let mut marks: Vec<(f64, f64)> = Vec::new();
    for line in letters.chunk_by(|a, b| (a.y, a.size) == (b.y, b.size)).filter(|line| is_large(&line[0])) {
        let (first, right) = (&line[0], line[line.len() - 1].right);
        let inked = Rect::new(first.x, first.y - first.size * CAPITAL_HEIGHT, right, first.y);
        let lies_across_text =
            || letters.iter().any(|other| !is_large(other) && other.text != ' ' && inked.contains(middle(other)));
        marks.extend((first.pale || lies_across_text()).then_some((first.y, first.size)));
    }
    letters.extract_if(.., |letter| marks.contains(&(letter.y, letter.size))).map(|letter| letter.text).collect()
}
