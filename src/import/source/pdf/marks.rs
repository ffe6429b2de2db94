//! What a PDF page draws: letters, straight rules and pictures.

use super::{
    annotations,
    fonts::{self, PdfFont},
    letter::{Letter, plain},
    pictures,
    visibility::{self, Canvas},
};
use crate::{
    import::{
        printed::{Area, Rule, Rules},
        source::symbol_fonts::is_private,
    },
    model::{body::Style, design::Typeface},
};
use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, GlyphDrawMode, Image, InterpreterCache, Paint, PathDrawMode, SoftMask,
    TransformExt,
    font::Glyph,
    hayro_cmap::BfString,
    hayro_syntax::{object::Dict, page::Page},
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
/// A colour whose channels average more than this is pale.
const PALE: u32 = 120;
/// Type that leans by more than this for each point of its height is italic.
const MIN_ITALIC_LEAN: f64 = 0.15;
/// An image over more than this share of a page is its scan, and the text under it was recognised from it.
const SCAN_SHARE: f64 = 0.5;
/// Fewer letters than this that run up or down a page are no table.
const MIN_SIDEWAYS_LETTERS: usize = 16;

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
    /// The images among them.
    pub images: Vec<PlacedImage>,
    pub unseen: String,
    pub watermark: String,
    /// Its text was recognised from a scan, and so may not be what the scan shows.
    pub is_recognised: bool,
    /// An image covers most of the page.
    pub has_scan: bool,
    pub notes: Vec<annotations::Note>,
    pub sideways: Option<Box<Sideways>>,
}

pub struct PlacedImage {
    pub area: Area,
    /// The same for every copy of one image.
    pub hash: u64,
}

/// The same page, turned so that its sideways text is upright.
pub struct Sideways {
    pub marks: Marks,
    /// Where that text starts, down the unturned page.
    pub top: f64,
    /// Takes a place on it back to the unturned page.
    pub to_upright: Affine,
}

/// What `page` draws, with the page turned so that most of its text is upright.
pub fn of_page<'a>(page: &Page<'a>, cache: &InterpreterCache<'a>) -> Marks {
    let upright = record(page, cache, Turn::None);
    let turn = upright.commonest_turn();
    if turn != Turn::None {
        return record(page, cache, turn).finish();
    }

    let has_sideways_text = upright.running_up.max(upright.running_down) >= MIN_SIDEWAYS_LETTERS;
    let turn = if upright.running_up >= upright.running_down { Turn::Clockwise } else { Turn::Anticlockwise };
    let sideways = has_sideways_text.then(|| {
        let to_upright = turn.of_paper(upright.marks.width, upright.marks.height).inverse();
        Box::new(Sideways { marks: record(page, cache, turn).finish(), top: upright.sideways_top, to_upright })
    });
    Marks { sideways, ..upright.finish() }
}

/// How a page must be turned to be read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Turn {
    None,
    Clockwise,
    Anticlockwise,
}

impl Turn {
    fn of_paper(self, width: f64, height: f64) -> Affine {
        match self {
            Self::None => Affine::IDENTITY,
            Self::Clockwise => Affine::new([0.0, 1.0, -1.0, 0.0, height, 0.0]),
            Self::Anticlockwise => Affine::new([0.0, -1.0, 1.0, 0.0, 0.0, width]),
        }
    }
}

fn record<'a>(page: &Page<'a>, cache: &InterpreterCache<'a>, turn: Turn) -> Recorder {
    let (width, height) = page.render_dimensions();
    let (width, height) = (f64::from(width), f64::from(height));
    let turning = turn.of_paper(width, height);
    let (width, height) = if turn == Turn::None { (width, height) } else { (height, width) };
    let (transform, paper) = (turning * page.initial_transform(true).to_kurbo(), Rect::new(0.0, 0.0, width, height));
    let context = || Context::new(transform, paper, cache, page.xref(), fonts::settings());
    let recorder = || Recorder {
        marks: Marks { width, height, ..Marks::default() },
        known_fonts: fonts::of_page(page),
        fonts: Vec::new(),
        marked: Vec::new(),
        running_up: 0,
        running_down: 0,
        sideways_top: height,
        canvas: Canvas::new(paper),
    };

    let mut content = recorder();
    interpret(page.typed_operations(), page.resources(), &mut context(), &mut content);
    let added = annotations::read(page, transform);
    added.strikes.into_iter().for_each(|line| _ = content.add_rule(line, 0.0));
    content.marks.notes = added.notes;
    if !added.are_drawn {
        return content;
    }

    // The interpreter draws annotations after the content, and does not say where they start.
    let mut whole = recorder();
    interpret_page(page, &mut context(), &mut whole);
    whole.marks.letters.iter_mut().skip(content.marks.letters.len()).for_each(|letter| letter.overlaid = true);
    (whole.marks.rules, whole.marks.art, whole.marks.notes) =
        (content.marks.rules, content.marks.art, content.marks.notes);
    whole.marks.images = content.marks.images;
    whole
}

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
    sideways_top: f64,
    canvas: Canvas,
}

impl Recorder {
    fn commonest_turn(&self) -> Turn {
        match self.running_up.max(self.running_down) {
            turned if turned <= 2 * self.marks.letters.len() => Turn::None,
            turned if turned == self.running_up => Turn::Clockwise,
            _ => Turn::Anticlockwise,
        }
    }

    /// Leaves only the letters that a reader sees as the page's text.
    fn sift_letters(&mut self) {
        let marks = &mut self.marks;
        marks.is_recognised |= 2 * marks.letters.iter().filter(|letter| letter.uninked).count() > marks.letters.len();

        let (is_recognised, mut last_y) = (marks.is_recognised, 0.0);
        for letter in marks.letters.extract_if(.., |letter| letter.unseen || (letter.uninked && !is_recognised)) {
            marks.unseen.extend((std::mem::replace(&mut last_y, letter.y) != letter.y).then_some(' '));
            marks.unseen.push(letter.text);
        }
        marks.watermark = visibility::take_watermark(&mut marks.letters);
    }

    fn finish(mut self) -> Marks {
        self.sift_letters();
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

struct Ink {
    channels: [u8; 3],
    /// None for a pattern, which may have gaps.
    opacity: Option<u8>,
}

impl Ink {
    fn of(paint: &Paint) -> Self {
        match paint {
            Paint::Color(colour) => {
                let [red, green, blue, opacity] = colour.to_rgba().to_rgba8();
                Self { channels: [red, green, blue], opacity: Some(opacity) }
            }
            Paint::Pattern(_) => Self { channels: [0; 3], opacity: None },
        }
    }

    fn is_white(&self) -> bool {
        self.channels.iter().all(|channel| *channel > WHITE)
    }

    fn is_pale(&self) -> bool {
        self.channels.iter().copied().map(u32::from).sum::<u32>() > 3 * PALE
            || self.opacity.is_some_and(|opacity| opacity < u8::MAX)
    }

    fn is_coloured(&self) -> bool {
        self.channels
            .iter()
            .max()
            .zip(self.channels.iter().min())
            .is_some_and(|(most, least)| most - least > MIN_CHROMA)
    }
}

/// The bounds of a path that is one upright rectangle, and thicker than a rule.
fn as_patch(path: &BezPath) -> Option<Rect> {
    let (bounds, shapes) =
        (path.bounding_box(), path.elements().iter().filter(|own| matches!(own, PathEl::MoveTo(_))).count());
    let is_patch = shapes == 1 && path.segments().count() <= 5 && path.segments().all(is_square_on);
    Some(bounds).filter(|_| is_patch && bounds.width().min(bounds.height()) > MAX_RULE_WEIGHT)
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
        let (advance, key) = match glyph {
            Glyph::Outline(outline) => (outline.advance_width().map(f64::from), outline.font_cache_key()),
            Glyph::Type3(_) => (None, 0),
        };
        let (advance, font) = (advance.unwrap_or(GLYPH_UNITS / 2.0), self.font(key));

        let mut buffer = [0; 4];
        let unicode = glyph.as_unicode().unwrap_or(BfString::Char('\u{fffd}'));
        let text = match &unicode {
            BfString::Char(letter) if is_private(*letter) => self.fonts[font].1.sign(*letter).encode_utf8(&mut buffer),
            BfString::Char(letter) => plain(*letter).unwrap_or_else(|| letter.encode_utf8(&mut buffer)),
            BfString::String(text) => text,
        };

        let [across, rise, lean, up, x, y] = (transform * own).as_coeffs();
        if !(across > 0.0 && rise.abs() < MAX_SLOPE * across && (x + y + across + up).is_finite()) {
            self.running_up += usize::from(across.abs() < MAX_SLOPE * -rise);
            self.running_down += usize::from(across.abs() < MAX_SLOPE * rise);
            self.sideways_top = self.sideways_top.min(y);
            return self.marks.slanted.push_str(text);
        }

        let ink = Ink::of(paint);
        let width = advance * across / text.chars().count().max(1) as f64;

        for (at, text) in
            text.chars().enumerate().take(MOST_LETTERS + 1 - self.marks.letters.len().min(MOST_LETTERS + 1))
        {
            self.fonts[font].1.note_width(text, (advance / GLYPH_UNITS) as f32);
            // With no bold or italic font at hand, a printer strokes or leans the plain one.
            let style = Style {
                bold: matches!(mode, GlyphDrawMode::Stroke(_)),
                italic: lean.abs() > MIN_ITALIC_LEAN * up.abs(),
                ..Style::default()
            };
            let x = x + width * at as f64;
            let letter = Letter {
                text: if text.is_control() { ' ' } else { text },
                x,
                right: x + width,
                y,
                size: up.abs() * GLYPH_UNITS,
                em: across * GLYPH_UNITS,
                style,
                typeface: None,
                coloured: ink.is_coloured(),
                overlaid: false,
                artifact: self.marked.contains(&true),
                font,
                pale: ink.is_pale() || !self.canvas.is_opaque(),
                unseen: false,
                uninked: matches!(mode, GlyphDrawMode::Invisible) || ink.opacity == Some(0),
            };
            // A Type 3 font has a scale of its own, so the size of its letters says nothing.
            let unseen = key != 0 && self.canvas.hides(&letter, ink.is_white());
            self.marks.letters.push(Letter { unseen, ..letter });
        }
    }

    fn draw_path(&mut self, path: &BezPath, transform: Affine, paint: &Paint<'a>, mode: &PathDrawMode) {
        let (ink, path) = (Ink::of(paint), transform * path);
        if matches!(mode, PathDrawMode::Fill(_)) {
            if let Some(patch) = as_patch(&path).filter(|_| ink.opacity == Some(u8::MAX)) {
                self.canvas.cover(patch, &mut self.marks.letters);
            }
            if !ink.is_white() && path.bounding_box().size().min_side() > MAX_RULE_WEIGHT {
                self.canvas.add_backdrop(path.bounding_box());
            }
        }
        if ink.is_white() {
            return;
        }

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
        let has_gaps =
            |dict: &Dict| ["SMask", "Mask", "SMaskInData"].iter().any(|key| dict.contains_key(key.as_bytes()));
        if bounds.area() > SCAN_SHARE * self.marks.width * self.marks.height {
            self.marks.has_scan |= matches!(&image, Image::Raster(raster) if !has_gaps(raster.stream().dict()))
                || matches!(&image, Image::Stencil(_));
            self.marks.is_recognised |= !self.marks.letters.is_empty()
                && matches!(&image, Image::Raster(own) if !has_gaps(own.stream().dict()));
        } else if matches!(&image, Image::Raster(own) if !has_gaps(own.stream().dict()))
            && bounds.size().min_side() > MAX_RULE_WEIGHT
        {
            self.canvas.cover(bounds, &mut self.marks.letters);
        }
        self.canvas.add_backdrop(bounds);

        // Some printers draw every rule as a stretched image of one dot.
        if image.width().min(image.height()) > 2 || !self.add_rule(bounds, 0.0) {
            self.add_art(bounds);
            let area = Area { left: bounds.x0, top: bounds.y0, right: bounds.x1, bottom: bounds.y1 };
            self.marks.images.push(PlacedImage { area, hash: pictures::hash_of(&image) });
        }
    }

    fn begin_marked_content(&mut self, tag: &[u8], _: Option<i32>) {
        self.marked.push(tag == b"Artifact");
    }

    fn end_marked_content(&mut self) {
        self.marked.pop();
    }

    fn set_soft_mask(&mut self, mask: Option<SoftMask<'a>>) {
        self.canvas.is_masked = mask.is_some();
    }

    fn set_blend_mode(&mut self, mode: BlendMode) {
        self.canvas.is_blended = mode != BlendMode::Normal;
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        self.canvas.push_clip(clip.path.bounding_box());
    }

    fn pop_clip_path(&mut self) {
        self.canvas.pop_clip();
    }

    fn push_transparency_group(&mut self, opacity: f32, mask: Option<SoftMask<'a>>, mode: BlendMode) {
        self.canvas.push_group(if mask.is_some() || mode != BlendMode::Normal { 0.0 } else { opacity });
    }

    fn pop_transparency_group(&mut self) {
        self.canvas.pop_group();
    }
}
