//! The pictures on a PDF's pages, and the pages themselves as pictures.

use super::{boxes::MAX_BOX_HEIGHT, marks::Marks};
use crate::{
    import::{
        Fingerprint,
        printed::{Area, Row, Rule, Rules},
        source::Original,
    },
    model::Picture,
};
use hayro::{RenderCache, RenderSettings, vello_cpu::color::palette::css::WHITE};
use hayro_interpret::{Image, InterpreterSettings, hayro_syntax::Pdf};
use std::{
    fmt::Write,
    hash::{DefaultHasher, Hash, Hasher},
};

/// Parts of one picture are within this many points of each other.
const SAME_PICTURE: f64 = 5.0;
/// Anything narrower or lower than this, in points, is a bullet, a tick or a brace.
const MIN_SIDE: f64 = 13.0;
/// A shorter line than this, in points, may be a stroke of a logo's lettering.
const MAX_STROKE: f64 = 24.0;
/// A picture over more than this share of a page with text on it is the scan or the paper behind.
const BACKGROUND_SHARE: f64 = 0.7;
/// A picture with more words on it than this is a shading or a border.
const MAX_WORDS_ON_PICTURE: usize = 40;
/// The sides of a box around a title are no thicker than this, in points.
const MAX_BORDER: f64 = 7.0;
/// Its shading or outline spans more than this share of its width.
const SHADED_SHARE: f64 = 0.85;
/// No page is drawn larger than this many dots a side, whatever its size.
const MAX_DOTS: f64 = 3000.0;

fn size(area: &Area) -> f64 {
    (area.right - area.left) * (area.bottom - area.top)
}

pub fn holds(area: &Area, x: f64, y: f64) -> bool {
    (area.left..area.right).contains(&x) && (area.top..area.bottom).contains(&y)
}

fn touches(a: &Area, b: &Area) -> bool {
    a.left < b.right + SAME_PICTURE
        && b.left < a.right + SAME_PICTURE
        && a.top < b.bottom + SAME_PICTURE
        && b.top < a.bottom + SAME_PICTURE
}

/// Whether all that is drawn in a low, wide `area` is its border or its shading, as around a title.
fn is_box(area: &Area, art: &[Area]) -> bool {
    let (width, height) = (area.right - area.left, area.bottom - area.top);
    let is_of_box = |part: &Area| {
        let is_side = (part.right - part.left).min(part.bottom - part.top) < MAX_BORDER;
        is_side || part.right - part.left > SHADED_SHARE * width
    };
    height < MAX_BOX_HEIGHT && width > 2.0 * height && art.iter().filter(|part| touches(area, part)).all(is_of_box)
}

pub struct Drawings {
    pub pictures: Vec<Area>,
    /// What is only a border around some words.
    pub boxes: Vec<Area>,
}

/// The pictures that the shapes and images in `art` make up.
/// The strokes of small drawn letters pass for rules, and are taken out of `rules` here.
pub fn find(art: &[Area], rules: &mut Rules, rows: &[Row], page_size: f64) -> Drawings {
    let art: Vec<Area> =
        art.iter().copied().filter(|area| rows.is_empty() || size(area) < BACKGROUND_SHARE * page_size).collect();
    let strokes = rules.across.iter().map(Rule::area_across).chain(rules.down.iter().map(Rule::area_down));
    let strokes = strokes
        .filter(|stroke| !art.is_empty() && (stroke.right - stroke.left).max(stroke.bottom - stroke.top) < MAX_STROKE);

    let mut pictures: Vec<Area> = Vec::new();
    for mut whole in art.iter().copied().chain(strokes) {
        while let Some(at) = pictures.iter().position(|other| touches(&whole, other)) {
            let other = pictures.swap_remove(at);
            whole = Area {
                left: whole.left.min(other.left),
                top: whole.top.min(other.top),
                right: whole.right.max(other.right),
                bottom: whole.bottom.max(other.bottom),
            };
        }
        pictures.push(whole);
    }

    let words_on =
        |area: &Area| rows.iter().flat_map(|row| row.words().filter(|word| holds(area, word.x, row.y))).count();
    pictures.retain(|area| {
        (area.right - area.left).min(area.bottom - area.top) >= MIN_SIDE
            && words_on(area) <= MAX_WORDS_ON_PICTURE
            && art.iter().any(|part| touches(area, part))
    });
    let boxes = pictures.extract_if(.., |area| words_on(area) > 0 && is_box(area, &art)).collect();

    let is_drawn = |rule: Area| {
        pictures.iter().any(|area| {
            holds(area, rule.left + 0.5, rule.top + 0.5) && holds(area, rule.right - 0.5, rule.bottom - 0.5)
        })
    };
    rules.across.retain(|rule| rule.length() > MAX_STROKE || !is_drawn(rule.area_across()));
    rules.down.retain(|rule| rule.length() > MAX_STROKE || !is_drawn(rule.area_down()));
    pictures.sort_by(|a, b| a.top.total_cmp(&b.top));
    Drawings { pictures, boxes }
}

/// Of an image's size and its data. A book that was put together from many files has a copy in each.
pub fn hash_of(image: &Image) -> u64 {
    /// Two pictures differ within so many bytes, and hashing all of a page's scan would be slow.
    const TELLING: usize = 65_536;
    /// A stencil's data comes only decoded. One of more dots than this is a scan, and no logo.
    const MAX_STENCIL_DOTS: u64 = 2_000_000;

    let mut hasher = DefaultHasher::new();
    [image.width(), image.height()].hash(&mut hasher);
    match image {
        Image::Raster(raster) => {
            let data = raster.stream().raw_data();
            data[..data.len().min(TELLING)].hash(&mut hasher);
        }
        Image::Stencil(_) if u64::from(image.width()) * u64::from(image.height()) > MAX_STENCIL_DOTS => {}
        Image::Stencil(stencil) => stencil.with_stencil(|dots, _| dots.data.hash(&mut hasher), None),
    }
    hasher.finish()
}

/// What the picture in `area` is made of: its images, and how many parts it has.
pub fn fingerprint(area: &Area, marks: &Marks) -> Fingerprint {
    // The paper's backdrop touches every picture, and is larger.
    let is_part = |part: &Area| touches(area, part) && size(part) <= size(area);
    let mut hasher = DefaultHasher::new();
    marks.art.iter().filter(|part| is_part(part)).count().hash(&mut hasher);
    for image in marks.images.iter().filter(|image| is_part(&image.area)) {
        image.hash.hash(&mut hasher);
    }
    Fingerprint(hasher.finish())
}

pub struct PdfOriginal {
    pub pdf: Pdf,
    pub tracings: Vec<String>,
}

impl Original for PdfOriginal {
    fn picture(&self, page: usize, area: Option<Area>, dpi: f64) -> Option<Picture> {
        picture(&self.pdf, page, area, dpi)
    }

    fn tracing(&self, page: usize) -> Option<&str> {
        self.tracings.get(page.checked_sub(1)?).map(String::as_str)
    }
}

/// `area` of a page as a PNG. None if the page cannot be drawn.
pub fn picture(pdf: &Pdf, page: usize, area: Option<Area>, dpi: f64) -> Option<Picture> {
    let pdf = super::for_one_thread(pdf)?;
    let page = pdf.pages().get(page.checked_sub(1)?)?;
    let (width, height) = page.render_dimensions();
    let area = area.unwrap_or(Area { left: 0.0, top: 0.0, right: width.into(), bottom: height.into() });
    let scale = (dpi / 72.0).min(MAX_DOTS / f64::from(width.max(height)));
    let [left, top, right, bottom] =
        [area.left, area.top, area.right, area.bottom].map(|edge| (edge * scale).round() as u16);
    if left >= right || top >= bottom {
        return None;
    }

    let settings = RenderSettings {
        x_scale: scale as f32,
        y_scale: scale as f32,
        width: Some(right),
        height: Some(bottom),
        bg_color: WHITE,
    };
    let draw = || hayro::render(page, &RenderCache::new(), &InterpreterSettings::default(), &settings);
    let drawn = std::panic::catch_unwind(std::panic::AssertUnwindSafe(draw)).ok()?;

    let lines = drawn.data_as_u8_slice().chunks(4 * usize::from(right)).skip(top.into());
    let dots: Vec<&[u8]> = lines.flat_map(|line| line.chunks(4).skip(left.into())).collect();
    Picture::read(png(&dots, (right - left).into(), (bottom - top).into())?)
}

/// `dots` are red, green, blue and alpha. A picture with no colour is stored as grey, which is smaller.
fn png(dots: &[&[u8]], width: u32, height: u32) -> Option<Vec<u8>> {
    let is_grey = dots.iter().all(|dot| dot[0] == dot[1] && dot[1] == dot[2]);
    let channels = if is_grey { 1 } else { 3 };
    let data: Vec<u8> = dots.iter().flat_map(|dot| &dot[..channels]).copied().collect();

    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(if is_grey { png::ColorType::Grayscale } else { png::ColorType::Rgb });
    encoder.set_compression(png::Compression::Fast);
    encoder.write_header().ok()?.write_image_data(&data).ok()?;
    Some(file)
}

/// A page's words and rules in their places, with a grey box for each picture.
pub fn tracing(rows: &[Row], rules: &Rules, pictures: &[Area], [width, height]: [f64; 2]) -> String {
    let mut svg = format!("<svg viewBox=\"0 0 {width:.0} {height:.0}\" role=\"img\" aria-label=\"The page on file\">");
    for Area { left, top, right, bottom } in pictures {
        _ = write!(
            svg,
            "<rect x=\"{left:.0}\" y=\"{top:.0}\" width=\"{:.0}\" height=\"{:.0}\" fill=\"#ddd\"/>",
            right - left,
            bottom - top
        );
    }

    svg += "<path stroke=\"#000\" stroke-width=\".6\" d=\"";
    rules.across.iter().for_each(|rule| _ = write!(svg, "M{} {}H{}", rule.from as i32, rule.at as i32, rule.to as i32));
    rules.down.iter().for_each(|rule| _ = write!(svg, "M{} {}V{}", rule.at as i32, rule.from as i32, rule.to as i32));
    svg += "\"/>";

    for row in rows {
        for chunk in &row.chunks {
            let first = &chunk.words[0];
            _ = write!(
                svg,
                "<text x=\"{}\" y=\"{}\" font-size=\"{}\" textLength=\"{}\" class=\"{}{}\">{}</text>",
                chunk.x() as i32,
                row.y as i32,
                first.size.round() as i32,
                (chunk.right() - chunk.x()).round() as i32,
                first.typeface.map_or("serif", |typeface| typeface.name()),
                if first.words.0[0].1.bold { " bold" } else { "" },
                chunk.text().replace('&', "&amp;").replace('<', "&lt;"),
            );
        }
    }
    svg + "</svg>"
}
