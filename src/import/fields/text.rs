//! A frame as one text for patterns to search, which still knows where each piece stands.

use super::{Field, FieldKind};
use crate::import::{Piece, Zone};
use std::ops::Range;

/// Lines of one caption, or a caption and its value, are within this many ems of each other.
const STACK_PITCH: f64 = 1.9;
/// A value is beside its caption if their baselines are within this many ems.
const BESIDE: f64 = 0.95;
/// A caption is within this many points to the left of its value.
const MAX_CAPTION_GAP: f64 = 170.0;
/// What is further to the left of a stamp's date than this, in points, may be another stamp.
const NEAR_CAPTION_GAP: f64 = 40.0;
/// Pieces are in one column if they overlap, or nearly, by this many points.
const COLUMN_SLACK: f64 = 12.0;

pub struct FrameText<'a> {
    pub pieces: &'a [Piece],
    /// Tabs part the pieces of a row, and line feeds the rows.
    pub text: String,
    places: Vec<Range<usize>>,
    /// What has been read already, or is known to be of no account.
    taken: Vec<Range<usize>>,
    /// The pieces that speak of the cancelled revision.
    pub cancelled: Vec<usize>,
    pub fields: Vec<Field>,
}

impl<'a> FrameText<'a> {
    pub fn of(pieces: &'a [Piece]) -> Self {
        let (mut text, mut places) = (String::new(), Vec::new());
        for (at, piece) in pieces.iter().enumerate() {
            if at > 0 && pieces[at - 1].runs_on {
                text.push(' ');
            } else if at > 0 {
                text.push(if pieces[at - 1].y == piece.y && pieces[at - 1].zone == piece.zone { '\t' } else { '\n' });
            }
            places.push(text.len()..text.len() + piece.text.len());
            text += &piece.text;
        }
        Self { pieces, text, places, taken: Vec::new(), cancelled: Vec::new(), fields: Vec::new() }
    }

    pub fn piece_at(&self, offset: usize) -> usize {
        self.places.partition_point(|place| place.start <= offset).saturating_sub(1)
    }

    pub fn place_of(&self, piece: usize) -> Range<usize> {
        self.places[piece].clone()
    }

    pub fn is_stamp(&self, offset: usize) -> bool {
        self.pieces[self.piece_at(offset)].zone == Zone::Stamp
    }

    pub fn is_free(&self, range: &Range<usize>) -> bool {
        self.taken.iter().all(|taken| taken.end <= range.start || range.end <= taken.start)
    }

    pub fn pass_over(&mut self, range: Range<usize>) {
        self.taken.push(range);
    }

    /// Records a field. An empty range marks a place where one is wanted.
    pub fn add(&mut self, range: Range<usize>, kind: FieldKind) {
        self.note(range.clone(), kind);
        self.taken.push(range);
    }

    /// Records what may prove to be a field, without taking its words from other readers.
    pub fn note(&mut self, range: Range<usize>, kind: FieldKind) {
        let mut kind = Some(kind);
        for piece in self.piece_at(range.start)..=self.piece_at(range.end.saturating_sub(1).max(range.start)) {
            let place = &self.places[piece];
            let within = range.start.max(place.start) - place.start..range.end.min(place.end) - place.start;
            self.fields.push(Field { piece, range: within, kind: kind.take().unwrap_or(FieldKind::Rest) });
        }
    }

    /// Where the row that holds `offset` ends.
    pub fn row_end(&self, offset: usize) -> usize {
        self.text[offset..].find('\n').map_or(self.text.len(), |len| offset + len)
    }

    /// The piece straight above this one, or with a `step` of 1 straight below.
    pub fn stacked(&self, piece: usize, step: f64) -> Option<usize> {
        let own = &self.pieces[piece];
        let distance = |other: &Piece| (other.y - own.y) * step;
        let is_stacked = |other: &Piece| {
            (own.size / 2.0..STACK_PITCH * own.size.max(other.size)).contains(&distance(other))
                && other.zone == own.zone
                && other.x < own.right + COLUMN_SLACK
                && own.x < other.right + COLUMN_SLACK
        };
        let stacked = (0..self.pieces.len()).filter(|&other| is_stacked(&self.pieces[other]));
        stacked.min_by(|&a, &b| distance(&self.pieces[a]).total_cmp(&distance(&self.pieces[b])))
    }

    fn left_of(&self, piece: usize) -> Option<usize> {
        let own = &self.pieces[piece];
        let distance = |other: &Piece| own.x - other.right + 4.0 * (own.y - other.y).abs();
        let is_beside = |other: &Piece| {
            (own.y - other.y).abs() < BESIDE * own.size
                && other.zone == own.zone
                && (-2.0..MAX_CAPTION_GAP).contains(&(own.x - other.right))
        };
        let beside = (0..self.pieces.len()).filter(|&other| is_beside(&self.pieces[other]));
        beside.min_by(|&a, &b| distance(&self.pieces[a]).total_cmp(&distance(&self.pieces[b])))
    }

    /// What follows the last field of a piece, up to `end`. A caption that has its value is used up.
    fn unused(&self, piece: usize, end: usize) -> &str {
        let place = &self.places[piece];
        let last_taken = self
            .taken
            .iter()
            .filter(|taken| !taken.is_empty() && taken.end > place.start && taken.start < end)
            .map(|taken| taken.end)
            .max();
        &self.text[last_taken.unwrap_or(place.start).min(end)..end]
    }

    /// The words that may be the caption of the value at `offset`, from the likeliest down: those
    /// before it, those to its left with the lines that they wrap over, and those above it.
    pub fn captions(&self, offset: usize) -> Vec<String> {
        let piece = self.piece_at(offset);
        let whole = |piece: usize| self.unused(piece, self.places[piece].end);
        let mut captions = vec![self.unused(piece, offset).to_owned()];

        let left = self.left_of(piece);
        if let Some(left) = left.filter(|left| !whole(*left).trim().is_empty()) {
            captions.push(whole(left).to_owned());
            captions.extend(self.stacked(left, -1.0).map(|above| format!("{} {}", whole(above), whole(left))));
            captions.extend(self.stacked(left, 1.0).map(|below| format!("{} {}", whole(left), whole(below))));
        }
        if let Some(above) = self.stacked(piece, -1.0) {
            let is_left_near =
                left.is_some_and(|left| self.pieces[piece].x - self.pieces[left].right < NEAR_CAPTION_GAP);
            let rank = if is_left_near || self.pieces[piece].zone != Zone::Stamp { captions.len() } else { 1 };
            captions.insert(rank, format!("{} {}", whole(above), captions[0]));
            captions.extend(self.left_of(above).filter(|_| left.is_none()).map(|caption| whole(caption).to_owned()));
        }
        // A form may print its captions small, under the blanks.
        let is_smaller = |below: &usize| self.pieces[*below].size < self.pieces[piece].size;
        captions.extend(self.stacked(piece, 1.0).filter(is_smaller).map(|below| whole(below).to_owned()));
        captions
    }
}
