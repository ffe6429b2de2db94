//! A page's frame as lines of a design, with a field wherever it states a fact.
//!
//! "Second Revised Sheet No. 32" becomes `{{ sheet.revised }} Sheet No. {{ sheet.printed }}`.

use crate::{
    import::{
        Page, Piece, PrintedLogo, Sheet, Zone,
        fields::{Field, FieldKind},
        titles::Owner,
    },
    model::{
        Date,
        design::{Alignment, FrameLine, Points, Stroke, Typeface},
        sentences::pattern,
    },
};

/// Edges within this many points of each other line up.
const ALIGNED: f64 = 1.6;
/// A line is centred if its middle is within this many points of the page's.
const CENTRED: f64 = 12.0;
/// Lines within this many ems above or below one another show how they are aligned.
const NEIGHBOUR_REACH: f64 = 3.2;
/// A value starts within this many points of its caption's end.
const CAPTION_GAP: f64 = 45.0;
/// What a blank in a sentence prints until a filing fills it.
const BLANK: &str = "__________";

/// One page's frame.
pub struct Framed {
    pub at: usize,
    pub paper: [Points; 2],
    pub lines: Vec<Templated>,
    pub rules: Vec<Stroke>,
    pub logos: Vec<PrintedLogo>,
    pub top: Option<f64>,
    /// The newest page shows today's officer, and one that cancels another shows every field.
    pub effective: Option<Date>,
    pub is_original: bool,
}

pub struct Templated {
    pub zone: Zone,
    pub owner: Owner,
    /// As the page has it.
    pub printed: FrameLine,
    /// With its fields. None for what no later sheet should have, such as a file's name.
    pub template: Option<String>,
    /// It holds something that each filing gives anew.
    pub has_blank: bool,
    pub names_revision: bool,
}

pub fn of_sheet(sheet: &Sheet, typeface: Typeface) -> Vec<Framed> {
    let framed = |(page, owners): &(Page, Vec<Owner>)| {
        let look = page.look.as_ref();
        let width = look.map_or(0.0, |look| look.width);
        let own = (0..page.frame.len()).filter(|&at| page.frame[at].zone != Zone::Stamp);
        Framed {
            at: page.at,
            paper: [width, look.map_or(0.0, |look| look.height)].map(Points::whole),
            lines: own.map(|at| templated(page, at, owners[at], width, typeface)).collect(),
            rules: look.map(|look| look.rules.clone()).unwrap_or_default(),
            logos: look.map(|look| look.logos.clone()).unwrap_or_default(),
            top: look.and_then(|look| look.top),
            effective: sheet.facts.effective,
            is_original: sheet.revision.0 == 0 && sheet.facts.revision.is_some(),
        }
    };
    sheet.pages.iter().map(framed).collect()
}

fn templated(page: &Page, at: usize, owner: Owner, width: f64, typeface: Typeface) -> Templated {
    let piece = &page.frame[at];
    let mut fields: Vec<&Field> = page.fields.iter().filter(|field| field.piece == at).collect();
    fields.sort_by_key(|field| (field.range.start, field.range.end));

    let align = alignment(piece, &page.frame, width, !fields.is_empty());
    let x = match align {
        Alignment::Center => piece.middle(),
        Alignment::Right => piece.right,
        _ => piece.x,
    };
    let printed = FrameLine {
        text: piece.text.clone(),
        x: Points::whole(x),
        y: Points::whole(piece.baseline),
        size: Points::of(piece.size),
        align,
        typeface: piece.typeface.filter(|own| *own != typeface),
        bold: piece.style.bold,
        italic: piece.style.italic,
        underline: piece.style.underline,
        if_cancels: false,
        title: owner == Owner::Title,
        dates: None,
        accepted: false,
    };

    // A running page number, a form's code or a file's name is true of this printing alone.
    let is_bare = |field: &&Field| field.kind == FieldKind::BareNumber && page.facts.sheet != page.facts.bare_number;
    let is_code = piece.zone == Zone::Footer
        && fields.is_empty()
        && pattern!(r"^[^\s@]*(?:\d[A-Za-z]|[A-Za-z]#?\d)[^\s@]*$|(?i)\.docx?$").is_match(&piece.text);
    Templated {
        zone: piece.zone,
        owner,
        template: (!fields.iter().any(is_bare) && !is_code).then(|| template(&piece.text, &fields)),
        has_blank: fields.iter().any(|field| matches!(field.kind, FieldKind::Blank(_))),
        names_revision: fields.iter().any(|field| field.kind == FieldKind::Revised),
        printed: FrameLine { if_cancels: speaks_of_cancelled(page, at), ..printed },
    }
}

/// It is about the cancelled revision only, or is a caption between two pieces that are.
fn speaks_of_cancelled(page: &Page, at: usize) -> bool {
    let kinds = |piece: usize| page.fields.iter().filter(move |field| field.piece == piece).map(|field| &field.kind);
    let is_cancelled = |piece: usize| kinds(piece).next().is_some() && kinds(piece).all(FieldKind::is_of_cancelled);
    let same_row = |other: &usize| page.frame[*other].y == page.frame[at].y;

    let is_between =
        (0..at).filter(same_row).any(is_cancelled) && (at + 1..page.frame.len()).filter(same_row).any(is_cancelled);
    is_cancelled(at) || (kinds(at).next().is_none() && is_between)
}

fn template(text: &str, fields: &[&Field]) -> String {
    let (mut template, mut done) = (String::new(), 0);
    for field in fields.iter().filter(|field| field.kind != FieldKind::CancelsCaption) {
        if field.range.start < done {
            continue;
        }
        template += &literal(&text[done..field.range.start]);
        if field.range.is_empty() || text[field.range.clone()].starts_with([' ', '_']) || template.ends_with(':') {
            template.push(' ');
        }

        let is_in_sentence =
            !text[field.range.end..].trim().is_empty() || text[..field.range.start].split(' ').count() > 4;
        template += &placeholder(&field.kind, is_in_sentence);
        done = field.range.end;
    }
    (template + &literal(&text[done..])).trim().to_owned()
}

/// Braces that the page prints must not be taken for a field.
fn literal(text: &str) -> String {
    text.replace('{', "{{ '{' }}")
}

fn placeholder(kind: &FieldKind, is_in_sentence: bool) -> String {
    let name = match kind {
        FieldKind::Number | FieldKind::BareNumber | FieldKind::CancelsNumber => "sheet.printed",
        FieldKind::Revised => "sheet.revised",
        FieldKind::CancelsRevised => "sheet.cancels_revised",
        FieldKind::Count => "sheet.count",
        FieldKind::CancelsCount => "sheet.cancels_count",
        FieldKind::Serial => "sheet.serial",
        FieldKind::CancelsSerial => "sheet.cancels_serial",
        FieldKind::Page => "sheet.page",
        FieldKind::Pages => "sheet.pages",
        FieldKind::Filing => "filing.number",
        FieldKind::Issued(_) => "filing.issued",
        FieldKind::Effective(_) => "filing.effective",
        FieldKind::CancelsEffective => "sheet.cancels_effective",
        FieldKind::Blank(name) if is_in_sentence => return format!("{{{{ settings.{name} or '{BLANK}' }}}}"),
        FieldKind::Blank(name) => return format!("{{{{ settings.{name} }}}}"),
        FieldKind::CancelsCaption | FieldKind::Rest => return String::new(),
    };
    format!("{{{{ {name} }}}}")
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
    } else if has_field && !follows_caption && (leads_on || piece.x > width / 2.0) {
        Alignment::Right
    } else {
        Alignment::Left
    }
}
