//! The pictures in headers and footers.
//!
//! A logo goes on to the next revision, and a signature or a commission's stamp must not. Only its
//! place tells one from the other, so staff are asked wherever that leaves a doubt.

use super::lines::Framed;
use crate::{
    import::{
        Page, PrintedLogo,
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

/// Cuts each picture from its page once, since drawing a page is slow.
pub struct LogoCutter<'a> {
    original: Option<&'a dyn Original>,
    pictures: &'a mut Pictures,
    cut_out: Vec<([f64; 4], String)>,
}

impl<'a> LogoCutter<'a> {
    pub fn new(original: Option<&'a dyn Original>, pictures: &'a mut Pictures) -> Self {
        Self { original, pictures, cut_out: Vec::new() }
    }

    pub fn logos_of(&mut self, page: &Page) -> Vec<Logo> {
        let Some(look) = &page.look else { return Vec::new() };
        let paper = [look.width, look.height];
        let in_header = look.logos.iter().filter(|logo| is_at_top(&logo.area, paper)).count();

        let mut logos = Vec::new();
        for logo in &look.logos {
            let Area { left, top, right, bottom } = logo.area;
            let place = [left, top, right - left, bottom - top];
            let Some(file) = logo.file.clone().or_else(|| self.cut(page.at, logo.area, place)) else { continue };

            let [x, y, width, height] = place.map(Points::of);
            let asked = is_doubtful(logo, paper, in_header).then(|| question_name(&logo.area, paper));
            logos.push(Logo { file, x, y, width, height, asked });
        }
        logos
    }

    fn cut(&mut self, at: usize, area: Area, place: [f64; 4]) -> Option<String> {
        let is_same = |other: &[f64; 4]| other.iter().zip(place).all(|(other, this)| (other - this).abs() < SAME_LOGO);
        if let Some((_, file)) = self.cut_out.iter().find(|(other, _)| is_same(other)) {
            return Some(file.clone());
        }
        let file = keep_picture(self.pictures, "logo", self.original?.picture(at, Some(area), LOGO_DPI)?);
        self.cut_out.push((place, file.clone()));
        Some(file)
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

fn question_name(area: &Area, paper: [f64; 2]) -> String {
    format!("{}_{}_picture", if is_at_top(area, paper) { "top" } else { "bottom" }, side(area, paper))
}

/// One for each part of the page that has such a picture.
pub fn questions(pages: &[Framed]) -> BTreeMap<String, FrameQuestion> {
    let names = pages.iter().flat_map(|page| &page.logos).filter_map(|logo| logo.asked.as_deref());
    let question = |name: &str| {
        let about = format!("the picture at the {}", name.trim_end_matches("_picture").replace('_', " "));
        (name.to_owned(), FrameQuestion { about, answer: None, with_caption: false })
    };
    names.map(question).collect()
}
