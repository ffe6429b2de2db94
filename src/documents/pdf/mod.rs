//! PDF/A from pages.

mod data;
mod typesetter;
pub mod volumes;

use super::{Page, Part, Progress};
use crate::{
    error::{Error, Place, Result},
    model::{Date, flow::Line},
};
use rayon::prelude::*;
pub use typesetter::forget;
use typesetter::{Leaf, Typesetter};

/// Pages are set in batches, so that both cores work and progress can be shown.
const BATCH: usize = 40;

/// Parts that have been set once, to be bound in several ways.
pub struct Typeset<'a> {
    parts: Vec<Vec<Leaf>>,
    author: &'a str,
    date: Date,
}

impl<'a> Typeset<'a> {
    pub fn of(parts: &[Part], author: &'a str, date: Date, progress: Progress) -> Result<Self> {
        let typesetter = Typesetter::new();
        let set = |part: &Part| {
            let batch = |(at, pages): (usize, &[Page])| {
                pages.iter().try_for_each(|page| check_glyphs(&typesetter, page))?;
                let leaves = typesetter.set(data::Batch::of(part, pages, at == 0))?;
                progress(pages.len());
                Ok(leaves)
            };
            Ok(part.pages.par_chunks(BATCH).enumerate().map(batch).collect::<Result<Vec<_>>>()?.concat())
        };
        Ok(Self { parts: parts.par_iter().map(set).collect::<Result<_>>()?, author, date })
    }

    /// The parts at these positions, as one file.
    pub fn pdf(&self, parts: &[usize], title: &str) -> Result<Vec<u8>> {
        typesetter::bind(parts.iter().flat_map(|&at| self.parts[at].iter().cloned()), title, self.author, self.date)
    }
}

fn check_glyphs(typesetter: &Typesetter, page: &Page) -> Result<()> {
    let standard = page.standard_frame().into_iter();
    let standard =
        standard.flat_map(|f| [&f.top_left, &f.top_right, &f.bottom_left, &f.bottom_center, &f.bottom_right]);
    let drawn = page.drawn_rows().unwrap_or_default();
    let frame = standard.chain(drawn.iter().flatten());
    let runs = |line: &Line| {
        let shown: String = line.cells.iter().map(|cell| cell.shown_text()).collect();
        (shown, line.source_line)
    };
    for (text, line) in page.flow.lines().map(runs).chain(frame.map(|text| (text.clone(), 0))) {
        if let Some(missing) = text.chars().find(|&c| !c.is_ascii() && !typesetter.can_print(c)) {
            let message = format!(
                "The PDF's fonts have no \"{missing}\" (U+{:04X}), in {}.",
                u32::from(missing),
                crate::model::excerpt(&text)
            );
            let error = Error::new(message, "Use another character: it would print as an empty box.");
            return Err(error.at(Place::new(&page.source.file, page.source.line + line)));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{model::flow::Flow, page_layout};

    fn leaves(body: &str) -> usize {
        let page = Page {
            title: "t".into(),
            frame: Some(crate::papers::Frame::Standard(Default::default())),
            format: page_layout::Format::default(),
            flow: Flow::parse(body),
            source: Place::new("f", 1),
        };
        let part = Part { name: "p", title: "p".into(), pages: vec![page], stamp: None };
        Typeset::of(&[part], "", "2026-01-05".parse().unwrap(), &|_| ()).unwrap().parts[0].len()
    }

    /// `check` judges overflow without the typesetter, so the two must agree.
    #[test]
    fn the_longest_body_that_layout_accepts_is_one_page_and_little_more_is_two() {
        let paragraph = "(A) The **Company** may suspend service on ten days' written notice, and restores it \
            when the Customer's balance of $1,200.00 or more is paid.[^1] {C}\n\n";
        let row = "| Calls placed through an operator to any point within the state | $0.1290 {I} | 7.5% {R} |\n";
        let table = "[^1]: A note.\n\n| Service | Each minute | Discount |\n|---|---|---|\n";
        for (opening, piece) in
            [("# Title\n\n[^1]: A note.\n\n", paragraph), (table, row), ("", "4.1 Title\n\n- Item\n\n")]
        {
            let body = |pieces: usize| format!("{opening}{}", piece.repeat(pieces));
            let most = (1..)
                .take_while(|&pieces| {
                    page_layout::overflow(&Flow::parse(&body(pieces)), &page_layout::Format::default()).is_none()
                })
                .count();
            assert_eq!((leaves(&body(most)), leaves(&body(most + 2))), (1, 2), "{piece}");
        }
    }
}
