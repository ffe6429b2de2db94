//! What a PDF page draws: letters, straight rules and pictures.

use super::fonts::{self, PdfFont};
use crate::{
    import::printed::{Area, Rule, Rules},
    model::{body::Style, design::Typeface},
};
use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, GlyphDrawMode, Image, InterpreterCache, Paint, PathDrawMode, SoftMask,
    TransformExt,
    font::Glyph,
    hayro_cmap::BfString,
    hayro_syntax::{object::Array, page::Page},
    interpret, interpret_page,
};
use kurbo::{Affine, BezPath, PathEl, PathSeg, Rect, Shape};
use std::collections::HashMap;

/// A page of small print has a tenth of this.
pub const MOST_LETTERS: usize = 60_000;
const MOST_RULES: usize = 12_000;
/// Glyphs are drawn on a square of this size.
const GLYPH_UNITS: f64 = 1000.0;
/// A filled shape thinner than this, in points, is a rule.
const MAX_RULE_WEIGHT: f64 = 3.2;
const MIN_RULE_LENGTH: f64 = 2.0;
/// A square-cornered shape no wider than this, in points, is a drawn letter and no cell's shading.
const MAX_LETTER_WIDTH: f64 = 10.0;
/// Rules within this many points of each other, across and along, are pieces of one.
const SAME_RULE: f64 = 0.7;
const RULE_GAP: f64 = 1.6;
/// Text whose baseline rises by more than this for each point along it is at an angle.
const MAX_SLOPE: f64 = 0.05;
/// Of 255: a colour whose channels differ by more than this is no grey, and one above this is white.
const MIN_CHROMA: u8 = 90;
const WHITE: u8 = 245;

#[derive(Clone, Copy)]
pub struct Letter {
    pub text: char,
    pub x: f64,
    pub right: f64,
    pub y: f64,
    pub size: f64,
    /// The width of an em, which differs from `size` in a squeezed table.
    pub em: f64,
    pub style: Style,
    pub typeface: Option<Typeface>,
    pub coloured: bool,
    /// It belongs to an annotation, which someone added to the finished page.
    pub overlaid: bool,
    pub artifact: bool,
    pub font: usize,
}

#[derive(Default)]
pub struct Marks {
    pub width: f64,
    pub height: f64,
    pub letters: Vec<Letter>,
    /// Text at an angle, such as a stamp.
    pub slanted: String,
    pub rules: Rules,
    /// Images, and shapes that are no rules.
    pub art: Vec<Area>,
}

/// What `page` draws, with the page turned so that most of its text is upright.
pub fn of_page<'a>(page: &Page<'a>, cache: &InterpreterCache<'a>) -> Marks {
    let upright = record(page, cache, Turn::None);
    let turn = upright.commonest_turn();
    if turn == Turn::None { upright.finish() } else { record(page, cache, turn).finish() }
}

/// How a page must be turned to be read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Turn {
    None,
    Clockwise,
    Anticlockwise,
}

fn record<'a>(page: &Page<'a>, cache: &InterpreterCache<'a>, turn: Turn) -> Recorder {
    let (width, height) = page.render_dimensions();
    let (width, height) = (f64::from(width), f64::from(height));
    let (turning, width, height) = match turn {
        Turn::None => (Affine::IDENTITY, width, height),
        Turn::Clockwise => (Affine::new([0.0, 1.0, -1.0, 0.0, height, 0.0]), height, width),
        Turn::Anticlockwise => (Affine::new([0.0, -1.0, 1.0, 0.0, 0.0, width]), height, width),
    };
    let context = || {
        let transform = turning * page.initial_transform(true).to_kurbo();
        Context::new(transform, Rect::new(0.0, 0.0, width, height), cache, page.xref(), fonts::settings())
    };
    let recorder = || Recorder {
        marks: Marks { width, height, ..Marks::default() },
        known_fonts: fonts::of_page(page),
        ..Recorder::default()
    };

    let mut content = recorder();
    interpret(page.typed_operations(), page.resources(), &mut context(), &mut content);
    let annotations = page.raw().get::<Array>(b"Annots".as_slice());
    if annotations.is_none_or(|all| {
        !all.iter::<hayro_interpret::hayro_syntax::object::Dict>().any(|one| one.contains_key(b"AP".as_slice()))
    }) {
        return content;
    }

    // The interpreter draws annotations after the content, and does not say where they start.
    let mut whole = recorder();
    interpret_page(page, &mut context(), &mut whole);
    whole.marks.letters.iter_mut().skip(content.marks.letters.len()).for_each(|letter| letter.overlaid = true);
    (whole.marks.rules, whole.marks.art) = (content.marks.rules, content.marks.art);
    whole
}

#[derive(Default)]
struct Recorder {
    marks: Marks,
    known_fonts: HashMap<u128, PdfFont>,
    /// The fonts met so far, with their keys.
    fonts: Vec<(u128, PdfFont)>,
    /// For each open stretch of marked content, whether it is an artifact.
    marked: Vec<bool>,
    /// How many letters run up the page, and how many down it.
    running_up: usize,
    running_down: usize,
}

impl Recorder {
    fn commonest_turn(&self) -> Turn {
        match self.running_up.max(self.running_down) {
            turned if turned <= 2 * self.marks.letters.len() => Turn::None,
            turned if turned == self.running_up => Turn::Clockwise,
            _ => Turn::Anticlockwise,
        }
    }

    fn finish(mut self) -> Marks {
        let typefaces: Vec<Option<Typeface>> = self.fonts.iter_mut().map(|(_, font)| font.settle()).collect();
        for letter in &mut self.marks.letters {
            let font = &self.fonts[letter.font].1;
            letter.style.bold |= font.bold;
            letter.style.italic |= font.italic;
            letter.typeface = typefaces[letter.font];
        }

        let Rules { across, down } = self.marks.rules;
        Marks { rules: Rules { across: joined(across), down: joined(down) }, ..self.marks }
    }

    fn font(&mut self, key: u128) -> usize {
        self.fonts.iter().rposition(|(known, _)| *known == key).unwrap_or_else(|| {
            self.fonts.push((key, self.known_fonts.remove(&key).unwrap_or_default()));
            self.fonts.len() - 1
        })
    }

    fn add_rule(&mut self, bounds: Rect, weight: f64) -> bool {
        let (rules, middle) = (&mut self.marks.rules, bounds.center());
        if bounds.height().min(bounds.width()) > MAX_RULE_WEIGHT {
            return false;
        }
        if rules.across.len() + rules.down.len() > MOST_RULES || !bounds.is_finite() {
            return true;
        }

        if bounds.width() >= bounds.height() && bounds.width() > MIN_RULE_LENGTH {
            rules.across.push(Rule {
                at: middle.y,
                from: bounds.x0,
                to: bounds.x1,
                weight: weight.max(bounds.height()),
            });
        } else if bounds.height() > MIN_RULE_LENGTH {
            rules.down.push(Rule { at: middle.x, from: bounds.y0, to: bounds.y1, weight: weight.max(bounds.width()) });
        }
        true
    }

    fn add_art(&mut self, bounds: Rect) {
        let bounds = bounds.intersect(Rect::new(0.0, 0.0, self.marks.width, self.marks.height));
        if bounds.is_finite() && self.marks.art.len() < MOST_RULES {
            self.marks.art.push(Area { left: bounds.x0, top: bounds.y0, right: bounds.x1, bottom: bounds.y1 });
        }
    }

    /// Each shape of a filled path is a rule, a cell's shading, or part of a drawing.
    fn add_fill(&mut self, path: &BezPath) {
        for shape in path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_))) {
            let shape = BezPath::from_vec(shape.to_vec());
            let is_shading = shape.segments().all(is_square_on) && shape.bounding_box().width() > MAX_LETTER_WIDTH;
            if !self.add_rule(shape.bounding_box(), 0.0) && !is_shading {
                self.add_art(shape.bounding_box());
            }
        }
    }
}

fn is_square_on(segment: PathSeg) -> bool {
    let bounds = segment.bounding_box();
    matches!(segment, PathSeg::Line(_)) && bounds.width().min(bounds.height()) < 1.0
}

/// A table's rule is often drawn cell by cell, and a thick one twice.
fn joined(mut rules: Vec<Rule>) -> Vec<Rule> {
    rules.sort_by(|a, b| a.at.total_cmp(&b.at));
    let mut whole: Vec<Rule> = Vec::new();
    for level in rules.chunk_by_mut(|a, b| b.at - a.at < SAME_RULE) {
        level.sort_by(|a, b| a.from.total_cmp(&b.from));
        let start = whole.len();
        for rule in level {
            match whole[start..].last_mut() {
                Some(last) if rule.from < last.to + RULE_GAP => last.to = last.to.max(rule.to),
                _ => whole.push(*rule),
            }
        }
    }
    whole.sort_by(|a, b| a.at.total_cmp(&b.at));
    whole
}

fn colour(paint: &Paint) -> [u8; 3] {
    match paint {
        Paint::Color(colour) => {
            let [red, green, blue, _] = colour.to_rgba().to_rgba8();
            [red, green, blue]
        }
        Paint::Pattern(_) => [0; 3],
    }
}

/// A letter as it is typed today. Symbol fonts put theirs in a private range, from U+F000.
fn plain(letter: char) -> &'static str {
    match letter {
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        'ﬀ' => "ff",
        'ﬃ' => "ffi",
        'ﬄ' => "ffl",
        '\u{f0b7}' | '\u{f0a7}' | '\u{f0d8}' | '\u{f076}' | '\u{f0fc}' | '●' | '▪' => "•",
        '\u{f0a8}' | '\u{f06f}' | '\u{f071}' | '\u{f072}' => "☐",
        '\u{f02d}' | '\u{ad}' | '‐' | '‑' => "-",
        '\u{f0b4}' => "×",
        '\u{f0a3}' => "≤",
        '\u{f0b3}' => "≥",
        '\u{f03d}' => "=",
        '\u{f02b}' => "+",
        '\u{f020}' => " ",
        '\u{e000}'..='\u{f8ff}' => "\u{fffd}",
        _ if letter.is_control() || letter.is_whitespace() => " ",
        _ => "",
    }
}

impl<'a> Device<'a> for Recorder {
    fn draw_glyph(
        &mut self,
        glyph: &Glyph<'a>,
        transform: Affine,
        own: Affine,
        paint: &Paint<'a>,
        mode: &GlyphDrawMode,
    ) {
        let mut buffer = [0; 4];
        let unicode = glyph.as_unicode().unwrap_or(BfString::Char('\u{fffd}'));
        let text = match &unicode {
            BfString::Char(letter) if !plain(*letter).is_empty() => plain(*letter),
            BfString::Char(letter) => letter.encode_utf8(&mut buffer),
            BfString::String(text) => text,
        };

        let [across, rise, lean, up, x, y] = (transform * own).as_coeffs();
        if !(across > 0.0 && rise.abs() < MAX_SLOPE * across && (x + y + across + up).is_finite()) {
            self.running_up += usize::from(across.abs() < MAX_SLOPE * -rise);
            self.running_down += usize::from(across.abs() < MAX_SLOPE * rise);
            return self.marks.slanted.push_str(text);
        }

        let (advance, key) = match glyph {
            Glyph::Outline(outline) => (outline.advance_width().map(f64::from), outline.font_cache_key()),
            Glyph::Type3(_) => (None, 0),
        };
        let (advance, font) = (advance.unwrap_or(GLYPH_UNITS / 2.0), self.font(key));
        let colour = colour(paint);
        let chroma = colour.iter().max().zip(colour.iter().min()).map_or(0, |(most, least)| most - least);
        let width = advance * across / text.chars().count().max(1) as f64;

        for (at, text) in
            text.chars().enumerate().take(MOST_LETTERS + 1 - self.marks.letters.len().min(MOST_LETTERS + 1))
        {
            self.fonts[font].1.note_width(text, (advance / GLYPH_UNITS) as f32);
            // With no bold or italic font at hand, a printer strokes or leans the plain one.
            let style = Style {
                bold: matches!(mode, GlyphDrawMode::Stroke(_)),
                italic: lean.abs() > 0.15 * up.abs(),
                ..Style::default()
            };
            let x = x + width * at as f64;
            self.marks.letters.push(Letter {
                text: if text.is_control() { ' ' } else { text },
                x,
                right: x + width,
                y,
                size: up.abs() * GLYPH_UNITS,
                em: across * GLYPH_UNITS,
                style,
                typeface: None,
                coloured: chroma > MIN_CHROMA,
                overlaid: false,
                artifact: self.marked.contains(&true),
                font,
            });
        }
    }

    fn draw_path(&mut self, path: &BezPath, transform: Affine, paint: &Paint<'a>, mode: &PathDrawMode) {
        if colour(paint).iter().all(|channel| *channel > WHITE) {
            return;
        }

        let path = transform * path;
        match mode {
            PathDrawMode::Fill(_) => self.add_fill(&path),
            PathDrawMode::Stroke(stroke) => {
                let weight = f64::from(stroke.line_width) * transform.determinant().abs().sqrt();
                for segment in path.segments() {
                    if !(is_square_on(segment) && self.add_rule(segment.bounding_box(), weight)) {
                        self.add_art(segment.bounding_box());
                    }
                }
            }
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, transform: Affine) {
        let bounds = transform.transform_rect_bbox(Rect::new(0.0, 0.0, image.width().into(), image.height().into()));
        // Some printers draw every rule as a stretched image of one dot.
        if image.width().min(image.height()) > 2 || !self.add_rule(bounds, 0.0) {
            self.add_art(bounds);
        }
    }

    fn begin_marked_content(&mut self, tag: &[u8], _: Option<i32>) {
        self.marked.push(tag == b"Artifact");
    }

    fn end_marked_content(&mut self) {
        self.marked.pop();
    }

    fn set_soft_mask(&mut self, _: Option<SoftMask<'a>>) {}
    fn set_blend_mode(&mut self, _: BlendMode) {}
    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}
    fn pop_clip_path(&mut self) {}
    fn pop_transparency_group(&mut self) {}
}
