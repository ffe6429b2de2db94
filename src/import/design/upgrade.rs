//! Gives each sheet of an earlier workspace its own header and footer back.
//!
//! Those workspaces had one model page's lines stand for every similar page. Each imported sheet
//! still holds its true lines, so they can be read again without the document.

use super::{
    bands,
    lines::{self, Framed, MarkedLine, SheetStanding},
    understand,
};
use crate::{
    import::{Page, PageLook, Piece, Zone, fields, recognisers::Recognisers, titles::Owner},
    model::{
        Date, SheetNumber,
        body::Style,
        design::{Design, FrameLine, LineTemplate, Logo, Points, Stroke},
    },
};

/// Lines are in one row if their baselines are within this many ems, as a form's blanks are.
const SAME_ROW: f32 = 0.62;

/// A page of an imported sheet, as it was sealed.
pub struct SealedPage {
    pub sheet: SheetNumber,
    pub printed_number: String,
    pub is_original: bool,
    pub effective: Option<Date>,
    /// Its place among the pages of its sheet, and how many those are.
    pub page_of: [u32; 2],
    pub paper: [Points; 2],
    pub lines: Vec<SealedLine>,
    pub rules: Vec<Stroke>,
    pub logos: Vec<Logo>,
    /// What staff have since changed in the header and footer that it names.
    pub edits: Vec<LineEdit>,
}

pub struct SealedLine {
    pub printed: FrameLine,
    pub ends: [f32; 2],
    /// It is in the sheet's own layout.
    pub is_own: bool,
}

/// A line of design.yaml as it was imported and as it is now. One of the two may be missing.
#[derive(Clone)]
pub struct LineEdit {
    pub old: Option<FrameLine>,
    pub new: Option<FrameLine>,
}

/// Adds to `design` a header and a footer for each of `sealed`.
pub fn relearn(mut sealed: Vec<SealedPage>, design: &mut Design) {
    let mut pages: Vec<Page> = sealed.iter_mut().zip(1..).map(|(page, at)| as_read(page, at, design)).collect();
    fields::adopt_bare_numbers(&mut pages);
    let mut framed: Vec<Framed> =
        sealed.iter().zip(&pages).map(|(sealed, page)| framed(sealed, page, design)).collect();
    understand(&mut framed, design, Recognisers::default());
    for (page, names) in sealed.iter().zip(bands::share(&framed, design)) {
        design.sheets.entry(page.sheet.clone()).or_default().push(names);
    }
}

/// Puts the lines in reading order, and reads them.
fn as_read(sealed: &mut SealedPage, at: usize, design: &Design) -> Page {
    sealed.lines.sort_by(|a, b| a.printed.y.0.total_cmp(&b.printed.y.0));
    let is_level =
        |above: &SealedLine, line: &SealedLine| line.printed.y.0 - above.printed.y.0 < SAME_ROW * line.printed.size.0;

    let mut frame = Vec::new();
    for row in sealed.lines.chunk_by_mut(is_level) {
        let y = row[0].printed.y.0;
        row.sort_by(|a, b| a.ends[0].total_cmp(&b.ends[0]));
        frame.extend(row.iter().map(|SealedLine { printed, ends, .. }| Piece {
            text: printed.text.clone(),
            x: ends[0].into(),
            right: ends[1].into(),
            y: y.into(),
            baseline: printed.y.0.into(),
            size: printed.size.0.into(),
            style: Style {
                bold: printed.bold,
                italic: printed.italic,
                underline: printed.underline,
                ..Style::default()
            },
            typeface: printed.typeface,
            zone: if y > sealed.paper[1].0 / 2.0 { Zone::Footer } else { Zone::Header },
            runs_on: false,
        }));
    }

    let (facts, mut fields) = fields::read(&frame);
    fields.retain(|field| !field.kind.is_of_tariff());
    let look = PageLook {
        width: sealed.paper[0].0.into(),
        height: sealed.paper[1].0.into(),
        typeface: design.typeface,
        top: None,
        rules: sealed.rules.clone(),
        logos: Vec::new(),
        symbols: Vec::new(),
        may_run_on: false,
    };
    Page { at, lines: Vec::new(), frame, facts, fields, look: Some(look) }
}

fn framed(sealed: &SealedPage, page: &Page, design: &Design) -> Framed {
    let owner = |line: &SealedLine| if line.is_own { Owner::Sheet } else { Owner::Book };
    let standing = SheetStanding {
        sheet: sealed.sheet.clone(),
        printed_number: sealed.printed_number.clone(),
        is_original: sealed.is_original,
        effective: sealed.effective,
        page_of: Some(sealed.page_of),
    };
    let mut framed = lines::of_page(page, &sealed.lines.iter().map(owner).collect::<Vec<_>>(), standing, design);

    framed.logos = sealed.logos.clone();
    for (line, SealedLine { printed, .. }) in framed.lines.iter_mut().zip(&sealed.lines) {
        (line.printed.x, line.printed.align) = (printed.x, printed.align);
    }
    for edit in &sealed.edits {
        apply(edit, &mut framed);
    }
    framed
}

/// Staff's change is made to the page's own line, if the page has the line that they changed.
fn apply(edit: &LineEdit, page: &mut Framed) {
    let Some(old) = &edit.old else {
        if let Some(new) = &edit.new {
            let zone = if new.y.0 > page.paper[1].0 / 2.0 { Zone::Footer } else { Zone::Header };
            let (printed, ends) = (FrameLine { text: String::new(), ..new.clone() }, [new.x.0.into(); 2]);
            let instead = Some(FrameLine { accepted: true, ..new.clone() });
            page.lines.push(MarkedLine { zone, owner: Owner::Book, printed, ends, spans: Vec::new(), instead });
        }
        return;
    };

    let template = LineTemplate::parse(&old.text);
    let distance = |line: &MarkedLine| (line.printed.x.0 - old.x.0).abs() + (line.printed.y.0 - old.y.0).abs();
    let same = page
        .lines
        .iter_mut()
        .filter(|line| line.owner == Owner::Book && template.well_formed_spans_in(&line.printed.text).is_some());
    let Some(line) = same.min_by(|a, b| distance(a).total_cmp(&distance(b))) else { return };

    let mut new = edit.new.clone().unwrap_or(FrameLine { text: String::new(), ..old.clone() });
    new.x = Points::of((line.printed.x.0 + new.x.0 - old.x.0).into());
    new.y = Points::of((line.printed.y.0 + new.y.0 - old.y.0).into());
    new.accepted = true;
    if new.text.contains('{') {
        line.instead = Some(new);
    } else {
        // Plain words are read like any others, so that a new officer is the present one.
        (line.printed, line.spans) = (new, Vec::new());
    }
}
