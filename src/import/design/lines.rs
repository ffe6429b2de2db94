//! A page's frame as lines of a design, with a field wherever it states a fact that was read.
//!
//! "Second Revised Sheet No. 32" becomes `{{ sheet.revised }} Sheet No. {{ sheet.printed }}`. Words
//! become a field only if that field, on the page that is on file, would print them again.

use super::citations::ORDER_DATE;
use crate::{
    import::{
        Page, Piece, Sheet, Zone,
        fields::{Field, FieldKind},
        titles::Owner,
    },
    model::{
        Date, SheetNumber,
        design::{
            Alignment, DateStyle, Design, FieldRole, FieldSpan, FrameField, FrameLine, LineTemplate, Logo, Points,
            Stroke,
        },
        ordinal,
        sentences::{dates_in_form, pattern, squash},
    },
};
use std::ops::Range;

/// Edges within this many points of each other line up.
const ALIGNED: f64 = 1.6;
/// A line is centred if its middle is within this many points of the page's.
const CENTRED: f64 = 12.0;
/// Lines within this many ems above or below one another show how they are aligned.
const NEIGHBOUR_REACH: f64 = 3.2;
/// A value starts within this many points of its caption's end.
const CAPTION_GAP: f64 = 45.0;
/// The next line of a block is within this many ems below the last.
const MAX_DROP: f32 = 1.9;
/// Lines closer than this many ems print over one another.
const TOUCHING: f32 = 0.85;
/// What a blank in a sentence prints until a filing fills it.
const BLANK: &str = "__________";

/// What the workspace will hold of the sheet that a page belongs to.
#[derive(Clone)]
pub struct SheetStanding {
    pub sheet: SheetNumber,
    pub printed_number: String,
    pub is_original: bool,
    pub effective: Option<Date>,
    /// What "Page 2 of 3" would be on this page. None where only Word can say.
    pub page_of: Option<[u32; 2]>,
}

/// One page's frame.
pub struct Framed {
    /// Its place in the document.
    pub at: usize,
    pub standing: SheetStanding,
    pub paper: [Points; 2],
    pub lines: Vec<MarkedLine>,
    pub rules: Vec<Stroke>,
    pub logos: Vec<Logo>,
    pub top: Option<f64>,
}

#[derive(Clone)]
pub struct MarkedLine {
    pub zone: Zone,
    pub owner: Owner,
    /// As the page has it. With no text, only a revision of the page has the line.
    pub printed: FrameLine,
    /// Where it starts and ends on the page.
    pub ends: [f64; 2],
    pub spans: Vec<FieldSpan>,
    /// What the next revision has here, where that is not this line with its fields.
    pub instead: Option<FrameLine>,
}

impl MarkedLine {
    /// The line of the design.
    pub fn templated(&self) -> FrameLine {
        let text = || LineTemplate::over(&self.printed.text, &self.spans).source();
        self.instead.clone().unwrap_or_else(|| FrameLine { text: text(), ..self.printed.clone() })
    }

    /// It as a line that only a revision of the page has.
    pub fn added(&self) -> Self {
        let printed = FrameLine { text: String::new(), ..self.printed.clone() };
        Self { printed, spans: Vec::new(), instead: Some(self.templated()), ..self.clone() }
    }

    pub fn has(&self, is_wanted: impl Fn(&FieldRole) -> bool) -> bool {
        self.spans.iter().any(|span| is_wanted(&span.field.role))
    }

    pub fn is_free(&self, range: &Range<usize>) -> bool {
        self.spans.iter().all(|span| span.range.end <= range.start || range.end <= span.range.start)
    }

    pub fn mark(&mut self, range: Range<usize>, role: FieldRole) {
        self.spans.push(FieldSpan { range, field: role.into() });
    }

    /// Whether it is the line just below `above`.
    pub fn is_under(&self, above: &Self) -> bool {
        let drop = (self.printed.y.0 - above.printed.y.0) / above.printed.size.0;
        (0.5..MAX_DROP).contains(&drop) && self.shares_column_with(above)
    }

    /// Whether the two overlap from side to side, at whatever height.
    pub fn shares_column_with(&self, other: &Self) -> bool {
        self.ends[0] < other.ends[1] && other.ends[0] < self.ends[1]
    }

    pub fn is_level_with(&self, other: &Self) -> bool {
        (self.printed.y.0 - other.printed.y.0).abs() < self.printed.size.0 / 2.0
    }
}

impl Framed {
    /// The line that says which revision the page is.
    pub fn designation(&self) -> Option<usize> {
        self.lines.iter().position(|line| line.has(FieldRole::names_revision))
    }

    /// The line just before line `at` in its row, which may be its caption.
    pub fn left_of(&self, at: usize) -> Option<&MarkedLine> {
        let line = &self.lines[at];
        let left = self.lines.iter().filter(|other| other.is_level_with(line) && other.ends[0] < line.ends[0]);
        left.max_by(|a, b| a.ends[0].total_cmp(&b.ends[0]))
    }

    pub fn words_left_of(&self, at: usize) -> &str {
        self.left_of(at).map_or("", |left| &left.printed.text)
    }

    /// The lines that `line` would print over.
    pub fn obstacles(&self, line: &MarkedLine) -> Vec<usize> {
        let is_in_way = |other: &MarkedLine| {
            let is_level =
                (other.printed.y.0 - line.printed.y.0).abs() < TOUCHING * line.printed.size.0.min(other.printed.size.0);
            is_level && other.shares_column_with(line) && !other.printed.text.is_empty()
        };
        (0..self.lines.len()).filter(|&at| is_in_way(&self.lines[at])).collect()
    }

    pub fn has(&self, is_wanted: impl Fn(&FieldRole) -> bool) -> bool {
        self.lines.iter().any(|line| line.has(&is_wanted))
    }
}

/// With `counts_across`, the book's "Page 2 of 3" runs on from one sheet to the next.
pub fn of_sheet(sheet: &Sheet, design: &Design, counts_across: bool) -> Vec<Framed> {
    let mut framed = Vec::new();
    for ((page, owners), at) in sheet.pages.iter().zip(0..) {
        let may_run_on = !counts_across && page.look.as_ref().is_some_and(|look| look.may_run_on);
        let count = sheet.page_count.unwrap_or(sheet.pages.len() as u32);
        let standing = SheetStanding {
            sheet: sheet.number.clone(),
            printed_number: sheet.printed_number().to_owned(),
            is_original: is_original(sheet, page),
            effective: sheet.facts.effective,
            page_of: (!may_run_on).then_some([sheet.number.page() + at, count]),
        };
        framed.push(of_page(page, owners, standing, design));
    }
    framed
}

/// A page that has a serial number in place of a revision is an Original if it cancels nothing.
fn is_original(sheet: &Sheet, page: &Page) -> bool {
    let cancels = page.fields.iter().any(|field| field.kind.is_of_cancelled());
    sheet.revision.0 == 0 && (sheet.facts.revision.is_some() || (sheet.facts.serial.is_some() && !cancels))
}

pub fn of_page(page: &Page, owners: &[Owner], standing: SheetStanding, design: &Design) -> Framed {
    let look = page.look.as_ref();
    let width = look.map_or(0.0, |look| look.width);

    let mut lines = Vec::new();
    for (at, piece) in page.frame.iter().enumerate().filter(|(_, piece)| piece.zone != Zone::Stamp) {
        let fields = || page.fields.iter().enumerate().filter(|(_, field)| field.piece == at);
        let spans = fields().filter_map(|(place, _)| span(page, place, &standing)).collect();

        let mut printed = placed(piece, alignment(piece, &page.frame, width, fields().next().is_some()), design);
        printed.title = owners[at] == Owner::Title;
        printed.if_cancels = speaks_of_cancelled(page, at);
        printed.dates = fields().find_map(|(place, _)| style_of_date(page, place, design.dates));

        let ends = [piece.x, piece.right];
        lines.push(MarkedLine { zone: piece.zone, owner: owners[at], printed, ends, spans, instead: None });
    }

    Framed {
        at: page.at,
        standing,
        paper: [width, look.map_or(0.0, |look| look.height)].map(Points::whole),
        lines,
        rules: look.map(|look| look.rules.clone()).unwrap_or_default(),
        logos: Vec::new(),
        top: look.and_then(|look| look.top),
    }
}

fn placed(piece: &Piece, align: Alignment, design: &Design) -> FrameLine {
    let x = match align {
        Alignment::Center => piece.middle(),
        Alignment::Right => piece.right,
        _ => piece.x,
    };
    FrameLine {
        text: piece.text.clone(),
        x: Points::whole(x),
        y: Points::whole(piece.baseline),
        size: Points::of(piece.size),
        align,
        typeface: piece.typeface.filter(|typeface| *typeface != design.typeface),
        bold: piece.style.bold,
        italic: piece.style.italic,
        underline: piece.style.underline,
        if_cancels: false,
        title: false,
        dates: None,
        accepted: false,
    }
}

/// It is about the cancelled revision only, or is a caption between two pieces that are.
fn speaks_of_cancelled(page: &Page, at: usize) -> bool {
    let kinds = |piece: usize| page.fields.iter().filter(move |field| field.piece == piece).map(|field| &field.kind);
    let is_cancelled = |piece: usize| {
        let is_of_either =
            |kind: &FieldKind| matches!(kind, FieldKind::Number | FieldKind::Page | FieldKind::Pages | FieldKind::Rest);
        kinds(piece).any(FieldKind::is_of_cancelled)
            && kinds(piece).all(|kind| kind.is_of_cancelled() || is_of_either(kind))
    };
    let same_row = |other: &usize| page.frame[*other].y == page.frame[at].y;

    let is_between =
        (0..at).filter(same_row).any(is_cancelled) && (at + 1..page.frame.len()).filter(same_row).any(is_cancelled);
    is_cancelled(at) || (kinds(at).all(|kind| *kind == FieldKind::Rest) && is_between)
}

/// The page's field at `place`, if it is one that the next revision has too.
fn span(page: &Page, place: usize, standing: &SheetStanding) -> Option<FieldSpan> {
    let field = &page.fields[place];
    let text = &page.frame[field.piece].text;
    let words = &text[field.range.clone()];
    let is_number = [standing.printed_number.as_str(), standing.sheet.number()].map(squash).contains(&squash(words));
    let is_counted =
        standing.page_of.is_none_or(|[this, count]| (page.facts.page, page.facts.pages) == (Some(this), Some(count)));

    let role = match &field.kind {
        FieldKind::BareNumber if !is_number => return None,
        // An earlier release may have known the sheet by another of its header's numbers, such as its page.
        FieldKind::Number if !is_number => FieldRole::Same,
        FieldKind::CancelsNumber if page.facts.sheet.is_none() => FieldRole::Same,
        FieldKind::Page if !is_counted && is_number && standing.sheet.schedule().is_some() => FieldRole::Number,
        FieldKind::Number | FieldKind::BareNumber | FieldKind::CancelsNumber => FieldRole::Number,
        FieldKind::Revised if is_revised_word(page, place + 1) => FieldRole::Nth,
        FieldKind::Revised if ordinal::is_cardinal(words) => FieldRole::Cardinal,
        FieldKind::Revised if ordinal::read(words).is_some() => FieldRole::Nth,
        FieldKind::Revised => FieldRole::Revised,
        FieldKind::CancelsRevised if is_revised_word(page, place + 1) => FieldRole::CancelsNth,
        FieldKind::CancelsRevised => FieldRole::CancelsRevised,
        FieldKind::Rest if is_revised_word(page, place) => match page.fields[place - 1].kind {
            FieldKind::Revised => FieldRole::RevisedWord,
            _ => FieldRole::CancelsRevisedWord,
        },
        FieldKind::Rest => date_in_blanks(page, place).map_or(FieldRole::Rest, |(role, _)| role),
        FieldKind::Count => FieldRole::Count,
        FieldKind::CancelsCount => FieldRole::CancelsCount,
        FieldKind::Serial => FieldRole::Serial,
        FieldKind::CancelsSerial => FieldRole::CancelsSerial,
        FieldKind::Page if !is_counted => FieldRole::Running,
        FieldKind::Pages if !is_counted => FieldRole::Total,
        FieldKind::Total => FieldRole::Total,
        FieldKind::Page => FieldRole::Page,
        FieldKind::Pages => FieldRole::Pages,
        FieldKind::Filing => FieldRole::Filing,
        FieldKind::Issued(_) => FieldRole::Issued,
        FieldKind::Effective(_) => FieldRole::Effective,
        FieldKind::CancelsEffective(_) => FieldRole::CancelsEffective,
        FieldKind::Blank(name) => return Some(setting(name, text, field.range.clone())),
        FieldKind::CancelsIssued(_) => FieldRole::CancelsIssued,
        FieldKind::CancelsCaption | FieldKind::TariffNumber | FieldKind::CancelsTariffNumber => return None,
    };
    Some(FieldSpan { range: field.range.clone(), field: role.into() })
}

/// How the field at `place` writes a date, if it is one and differs from the `usual` style.
fn style_of_date(page: &Page, place: usize, usual: DateStyle) -> Option<DateStyle> {
    use FieldKind::{CancelsEffective, CancelsIssued, Effective, Issued};
    match &page.fields[place].kind {
        Issued(styles) | Effective(styles) | CancelsEffective(styles) | CancelsIssued(styles) if !styles.is_empty() => {
            Some(styles[0]).filter(|_| !styles.contains(&usual))
        }
        FieldKind::Blank(name) if name.starts_with(ORDER_DATE) => {
            let Field { piece, range, .. } = &page.fields[place];
            let is_only_date = dates_in_form(&page.frame[*piece].text).len() == 1;
            let style = DateStyle::of_printed(&page.frame[*piece].text[range.clone()], usual)?;
            (is_only_date && style != usual && style.gives_day()).then_some(style)
        }
        _ => date_in_blanks(page, place).map(|(_, style)| style),
    }
}

/// If the field at `place` is the month, day or year of a form that has a blank for each: the date
/// that it is part of, and the style that writes that part.
fn date_in_blanks(page: &Page, place: usize) -> Option<(FieldRole, DateStyle)> {
    let first = (place.saturating_sub(2)..=place).rfind(|&at| page.fields[at].kind != FieldKind::Rest)?;
    let role = match page.fields[first].kind {
        FieldKind::Issued(_) => FieldRole::Issued,
        FieldKind::Effective(_) => FieldRole::Effective,
        _ => return None,
    };

    let parts = page.fields.get(first..first + 3)?;
    let is_month = page.frame[parts[0].piece].text[parts[0].range.clone()].chars().all(char::is_alphabetic);
    let has_three = parts[1..].iter().all(|part| part.kind == FieldKind::Rest);
    (is_month && has_three).then(|| (role, DateStyle::PARTS[place - first]))
}

/// Whether the field at `place` is the "Revised" of an ordinal that stands in a blank of its own.
fn is_revised_word(page: &Page, place: usize) -> bool {
    let Some([ordinal, Field { piece, range, kind: FieldKind::Rest }]) = page.fields.get(place.wrapping_sub(1)..=place)
    else {
        return false;
    };
    matches!(ordinal.kind, FieldKind::Revised | FieldKind::CancelsRevised)
        && pattern!(r"(?i)^rev").is_match(&page.frame[*piece].text[range.clone()])
}

/// The place of something that each filing gives anew. In a sentence its lack must show.
pub fn setting(name: &str, text: &str, range: Range<usize>) -> FieldSpan {
    let is_in_sentence = !text[range.end..].trim().is_empty() || text[..range.start].split(' ').count() > 4;
    let expression = if is_in_sentence { format!("settings.{name} or '{BLANK}'") } else { format!("settings.{name}") };
    FieldSpan { range, field: FrameField::printing(&expression) }
}

/// The side that a line grows from when its field is longer. Its neighbours show it best.
fn alignment(piece: &Piece, frame: &[Piece], width: f64, has_field: bool) -> Alignment {
    let is_neighbour = |other: &&Piece| {
        let is_as_wide = ((other.right - other.x) - (piece.right - piece.x)).abs() < 2.0 * ALIGNED;
        other.y != piece.y && (other.y - piece.y).abs() < NEIGHBOUR_REACH * piece.size && !is_as_wide
    };
    let lines_up = |edge: fn(&Piece) -> f64| {
        frame.iter().filter(is_neighbour).any(|other| (edge(other) - edge(piece)).abs() < ALIGNED)
    };
    let beside = || frame.iter().filter(|other| other.y == piece.y);
    let follows_caption = beside().any(|other| (0.0..CAPTION_GAP).contains(&(piece.x - other.right)));
    let leads_on = beside().any(|other| (0.0..CAPTION_GAP / 2.0).contains(&(other.x - piece.right)));

    if lines_up(|piece| piece.x) {
        Alignment::Left
    } else if lines_up(|piece| piece.right) {
        Alignment::Right
    } else if lines_up(Piece::middle) || (piece.middle() - width / 2.0).abs() < CENTRED {
        Alignment::Center
    } else if (has_field && !follows_caption && (leads_on || piece.x > width / 2.0))
        || ends_at_margin(piece, frame, width)
    {
        Alignment::Right
    } else {
        Alignment::Left
    }
}

/// A line that was tabbed to the right margin ends where another of the frame's does, and none goes further.
fn ends_at_margin(piece: &Piece, frame: &[Piece], width: f64) -> bool {
    let others = || frame.iter().filter(|other| other.zone != Zone::Stamp && other.y != piece.y);
    let has_caption = piece.text.contains(": ");
    has_caption
        && piece.x > width / 2.0
        && others().any(|other| (other.right - piece.right).abs() < ALIGNED)
        && others().all(|other| other.right < piece.right + ALIGNED)
}
