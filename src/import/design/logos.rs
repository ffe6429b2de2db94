//! The pictures in headers and footers.
//!
//! A logo goes on to the next revision, and a signature or a commission's stamp must not. Only its
//! place tells one from the other, so staff are asked wherever that leaves a doubt.

use super::lines::Framed;
use crate::{
    import::{
        LogoSource, Page, PrintedLogo,
        printed::Area,
        source::{Original, keep_picture},
    },
    model::{
        Pictures,
        design::{FrameQuestion, Logo, Points},
    },
};
use std::collections::BTreeMap;

/// A logo is small, so it is kept at a printer's fineness.
const LOGO_DPI: f64 = 288.0;
/// Logos whose edges are within this many points of one another's are one picture.
const SAME_LOGO: f64 = 3.0;

/// What follows the place in a question's name, as in `bottom_left_picture`.
const PICTURE: &str = "_picture";

/// Cuts each picture from its page once, since drawing a page is slow.
pub struct LogoCutter<'a> {
    original: Option<&'a dyn Original>,
    pictures: &'a mut Pictures,
    cut_out: Vec<CutLogo>,
    /// The pictures that staff are asked about, by the part of the page that they are in.
    asked: BTreeMap<String, Vec<LogoSource>>,
}

struct CutLogo {
    source: LogoSource,
    /// Its left, top, width and height.
    place: [f64; 4],
    file: String,
}

impl<'a> LogoCutter<'a> {
    pub fn new(original: Option<&'a dyn Original>, pictures: &'a mut Pictures) -> Self {
        Self { original, pictures, cut_out: Vec::new(), asked: BTreeMap::new() }
    }

    pub fn logos_of(&mut self, page: &Page) -> Vec<Logo> {
        let Some(look) = &page.look else { return Vec::new() };
        let paper = [look.width, look.height];
        let in_header = look.logos.iter().filter(|logo| is_at_top(&logo.area, paper)).count();

        let mut logos = Vec::new();
        for logo in &look.logos {
            let Area { left, top, right, bottom } = logo.area;
            let place = [left, top, right - left, bottom - top];
            let Some(file) = self.file_of(logo, page.at, place) else { continue };

            let [x, y, width, height] = place.map(Points::of);
            let asked = is_doubtful(logo, paper, in_header).then(|| self.question_name(logo, paper));
            logos.push(Logo { file, x, y, width, height, asked });
        }
        logos
    }

    fn file_of(&mut self, logo: &PrintedLogo, at: usize, place: [f64; 4]) -> Option<String> {
        if let LogoSource::File(file) = &logo.source {
            return Some(file.clone());
        }
        let is_in_place = |cut: &CutLogo| cut.place.iter().zip(place).all(|(cut, this)| (cut - this).abs() < SAME_LOGO);
        if let Some(cut) = self.cut_out.iter().find(|cut| cut.source == logo.source && is_in_place(cut)) {
            return Some(cut.file.clone());
        }

        let file = keep_picture(self.pictures, "logo", self.original?.picture(at, Some(logo.area), LOGO_DPI)?);
        self.cut_out.push(CutLogo { source: logo.source.clone(), place, file: file.clone() });
        Some(file)
    }

    /// Each picture has a question of its own, since one page may be signed where another has its logo.
    fn question_name(&mut self, logo: &PrintedLogo, paper: [f64; 2]) -> String {
        let end = if is_at_top(&logo.area, paper) { "top" } else { "bottom" };
        let name = format!("{end}_{}{PICTURE}", side(&logo.area, paper));

        let known = self.asked.entry(name.clone()).or_default();
        let earlier = known.iter().take_while(|other| **other != logo.source).count();
        if earlier == known.len() {
            known.push(logo.source.clone());
        }
        if earlier == 0 { name } else { format!("{name}_{}", earlier + 1) }
    }
}

fn is_at_top(area: &Area, [_, height]: [f64; 2]) -> bool {
    area.top + area.bottom < height
}

fn side(area: &Area, [width, _]: [f64; 2]) -> &'static str {
    match (area.left + area.right) / 2.0 / width {
        share if share < 1.0 / 3.0 => "left",
        share if share < 2.0 / 3.0 => "middle",
        _ => "right",
    }
}

/// Officers sign at the foot. Commissions stamp there too, or at the top right across from the logo.
fn is_doubtful(logo: &PrintedLogo, paper: [f64; 2], in_header: usize) -> bool {
    logo.is_beside_stamp || !is_at_top(&logo.area, paper) || (in_header > 1 && side(&logo.area, paper) == "right")
}

/// One for each such picture.
pub fn questions(pages: &[Framed]) -> BTreeMap<String, FrameQuestion> {
    let names = pages.iter().flat_map(|page| &page.logos).filter_map(|logo| logo.asked.as_deref());
    let question = |name: &str| {
        let place = name.split_once(PICTURE).map_or(name, |(place, _)| place);
        let about = format!("the picture at the {}", place.replace('_', " "));
        (name.to_owned(), FrameQuestion { about, answer: None, with_caption: false })
    };
    names.map(question).collect()
}
