//! What a page needs in order to be revised, and may not show: a place for its revision, a line that
//! names what it cancels, and a footer that leaves its text room to grow.

use super::lines::{Framed, MarkedLine};
use crate::{
    import::{Zone, titles::Owner},
    model::{
        design::{FieldRole, FrameLine, LinePart, LineTemplate, Points},
        sentences::{framing, pattern, squash},
    },
};

/// From a line to one that is added under it, in ems.
const LINE_PITCH: f32 = 1.17;
/// Lines closer than this many ems print over one another.
const TOUCHING: f32 = 0.85;
/// A line that names what is cancelled may be this many points wider than the one that it follows.
const CAPTION_WIDTH: f64 = 75.0;
/// A footer that ends more than this many points above the book's lowest follows its page's text.
const FLOATING: f32 = 40.0;
/// So does every footer of a book in which one page in this many has such a one.
const FLOATING_SHARE: usize = 4;
/// Such a footer is set to end no higher than this share of the page's height.
const FOOT: f32 = 0.9;

pub fn prepare(pages: &mut [Framed]) {
    pin_floating_footers(pages);

    let counted = pages.iter().filter(|page| page.has(FieldRole::names_revision)).count();
    if counted * 2 > pages.len() {
        for page in pages.iter_mut().filter(|page| !page.has(FieldRole::names_revision)) {
            add_revision(page);
        }
    }

    if pages.iter().any(|page| !page.standing.is_original && page.lines.iter().any(revises_page)) {
        for page in pages.iter_mut().filter(|page| page.standing.is_original) {
            move_revision_to_page(page);
        }
    }

    // A book whose revisions never name what they cancel does not do so at all.
    let is_all_original = pages.iter().all(|page| page.standing.is_original || !page.has(FieldRole::names_revision));
    let lenders = lenders(pages);
    if lenders.is_empty() && !is_all_original {
        return;
    }
    for page in pages.iter_mut().filter(|page| page.standing.is_original && !page.has(FieldRole::names_cancelled)) {
        if !lenders.iter().any(|lender| borrow_cancelling(page, lender)) {
            add_cancelling(page, lenders.first());
        }
    }
}

fn pin_floating_footers(pages: &mut [Framed]) {
    let above_foot = |page: &Framed| {
        let footer = page.lines.iter().filter(|line| line.zone == Zone::Footer && line.owner == Owner::Book);
        footer.map(|line| page.paper[1].0 - line.printed.y.0).reduce(f32::min)
    };
    let Some(lowest) = pages.iter().filter_map(above_foot).reduce(f32::min) else { return };
    let floats = |page: &Framed| {
        let is_dated =
            page.lines.iter().any(|line| line.zone == Zone::Footer && line.has(|role| *role == FieldRole::Effective));
        let foot = lowest.min((1.0 - FOOT) * page.paper[1].0);
        let height = above_foot(page).filter(|height| *height > (1.0 - FOOT) * page.paper[1].0 + FLOATING);
        height.map(|height| height - foot).filter(|drop| *drop > FLOATING && is_dated)
    };
    // A title page alone may have its dates half way down, and they belong there.
    let floating = pages.iter().skip(1).filter_map(floats).count();
    if floating == 0 || floating * FLOATING_SHARE < pages.len() - 1 {
        return;
    }

    for page in pages {
        let Some(drop) = floats(page).map(f32::round) else { continue };
        let footer = page.lines.iter_mut().filter(|line| line.zone == Zone::Footer);
        let mut top = f32::MAX;
        for line in footer {
            top = top.min(line.printed.y.0 - FLOATING);
            line.printed.y.0 += drop;
        }
        for rule in page.rules.iter_mut().filter(|rule| rule.from[1].0 > top && rule.to[1].0 + drop < page.paper[1].0) {
            rule.from[1].0 += drop;
            rule.to[1].0 += drop;
        }
    }
}

/// "Sheet No. 5", in a book that counts its revisions.
fn add_revision(page: &mut Framed) {
    for line in &mut page.lines {
        let Some(number) = line.spans.iter().find(|span| span.field.role == FieldRole::Number) else { continue };
        let before = &line.printed.text[..number.range.start];
        if let Some(caption) =
            pattern!(r"(?i)^\W*(?<noun>sheet|page|leaf)\b").captures(before).and_then(|found| found.name("noun"))
        {
            return line.mark(caption.start()..caption.start(), FieldRole::Revised);
        }
    }
}

/// "1st Revised Page 2 of 3".
fn revises_page(line: &MarkedLine) -> bool {
    line.has(|role| *role == FieldRole::Revised)
        && line.has(|role| *role == FieldRole::Page)
        && !line.has(|role| *role == FieldRole::Number)
}

/// Where a book revises page by page, "Original Sheet 3, Page 1 of 2" is followed by "Sheet 3, 1st
/// Revised Page 1 of 2".
fn move_revision_to_page(page: &mut Framed) {
    let is_count = |line: &MarkedLine| {
        line.has(|role| *role == FieldRole::Page) && line.printed.text.to_lowercase().starts_with("page")
    };
    let Some((count, sheet)) = page.lines.iter().position(is_count).zip(designation(page)) else { return };

    let line = &mut page.lines[sheet];
    if let Some(span) =
        line.spans.iter_mut().find(|span| span.field.role == FieldRole::Revised).filter(|_| count != sheet)
    {
        span.range.end = line.printed.text.len() - line.printed.text[span.range.end..].trim_start().len();
        span.field = FieldRole::Rest.into();
        page.lines[count].mark(0..0, FieldRole::Revised);
    }
}

/// How a revised page names itself and what it cancels.
struct Lender {
    designation: MarkedLine,
    cancelling: Vec<MarkedLine>,
}

fn designation(page: &Framed) -> Option<usize> {
    page.lines.iter().position(|line| line.has(FieldRole::names_revision))
}

/// One for each wording, the newest first.
fn lenders(pages: &[Framed]) -> Vec<Lender> {
    let mut revised: Vec<&Framed> = pages.iter().filter(|page| page.has(FieldRole::names_cancelled)).collect();
    revised.sort_by_key(|page| std::cmp::Reverse(page.standing.effective));

    let wording = |lender: &Lender| {
        let lines = lender.cancelling.iter().chain([&lender.designation]);
        lines.map(|line| line.templated().text).collect::<Vec<_>>()
    };
    let (mut lenders, mut wordings) = (Vec::new(), Vec::new());
    for page in revised {
        let Some(at) = designation(page) else { continue };
        let is_its_number = |line: &MarkedLine| {
            let is_beside =
                page.lines.iter().any(|other| other.has(FieldRole::names_cancelled) && other.is_level_with(line));
            is_beside && line.has(|role| *role == FieldRole::Number) && !line.is_level_with(&page.lines[at])
        };
        let lines = page.lines.iter().filter(|line| line.printed.if_cancels || is_its_number(line));
        let as_lent = |line: &MarkedLine| MarkedLine {
            printed: FrameLine { if_cancels: true, ..line.printed.clone() },
            ..line.clone()
        };
        let cancelling: Vec<MarkedLine> = lines.map(as_lent).collect();
        let lender = Lender { designation: page.lines[at].clone(), cancelling };
        if !lender.cancelling.is_empty() && !wordings.contains(&wording(&lender)) {
            wordings.push(wording(&lender));
            lenders.push(lender);
        }
    }
    lenders
}

/// Takes the lender's lines, under the page's own designation; or failing that, with the designation
/// moved to where the lender has it. Says whether there was room.
fn borrow_cancelling(page: &mut Framed, lender: &Lender) -> bool {
    let Some(at) = designation(page) else { return false };
    let words = |line: &MarkedLine| squash(&LineTemplate::over(&line.printed.text, &line.spans).words(""));
    let is_alike = words(&page.lines[at]) == words(&lender.designation)
        || words(&page.lines[at]).is_empty()
        || words(&lender.designation).is_empty();
    if !is_alike || page.lines[at].zone != lender.designation.zone {
        return false;
    }

    let drop = page.lines[at].printed.y.0 - lender.designation.printed.y.0;
    let lowered = |line: &MarkedLine, drop: f32| {
        let mut line = line.clone();
        line.printed.y.0 += drop;
        line
    };
    let in_place: Vec<MarkedLine> = lender.cancelling.iter().map(|line| lowered(line, drop)).collect();
    if add_lines(page, &in_place) {
        return true;
    }

    let is_alone = page.lines[at].has(|role| *role == FieldRole::Number);
    let as_lent: Vec<MarkedLine> = lender.cancelling.iter().chain([&lender.designation]).cloned().collect();
    is_alone && move_designation(page, at, &as_lent)
}

/// Sets `lines`, the last of which is the designation, in place of line `at`.
fn move_designation(page: &mut Framed, at: usize, lines: &[MarkedLine]) -> bool {
    let old = page.lines.remove(at);
    let has_room = lines.iter().all(|line| obstacles(page, line).is_empty() && !is_ruled(page, line));
    page.lines.insert(at, old);

    if let Some((designation, cancelling)) = lines.split_last().filter(|_| has_room) {
        page.lines[at].instead = Some(FrameLine { y: designation.printed.y, ..page.lines[at].templated() });
        page.lines.extend(cancelling.iter().map(added));
    }
    has_room
}

/// Adds `lines` if each has a free place, or one where the page has the same caption with its blank empty.
fn add_lines(page: &mut Framed, lines: &[MarkedLine]) -> bool {
    let is_caption_of = |caption: &MarkedLine, line: &MarkedLine| {
        let words = squash(&line.printed.text);
        // In a form's blank for what is cancelled, an Original may name the tariff that it replaced.
        let is_blank = line
            .spans
            .iter()
            .any(|span| span.field.role.names_cancelled() && span.range.len() == line.printed.text.len());
        caption.owner == Owner::Book
            && !caption.has(FieldRole::names_revision)
            && (words.contains(&squash(&caption.printed.text)) || (is_blank && caption.spans.is_empty()))
    };
    let has_room = |line: &MarkedLine| {
        let obstacles = obstacles(page, line);
        obstacles.iter().all(|&other| is_caption_of(&page.lines[other], line))
            && (!obstacles.is_empty() || !is_ruled(page, line))
    };
    if !lines.iter().all(has_room) {
        return false;
    }

    for line in lines {
        let captions = obstacles(page, line);
        for (count, &caption) in captions.iter().enumerate() {
            let text = if count == 0 { line.templated().text } else { "{{ rest }}".to_owned() };
            let place = if count == 0 { line.templated() } else { page.lines[caption].printed.clone() };
            page.lines[caption].instead = Some(FrameLine { text, ..place });
        }
        match captions.first() {
            None => page.lines.push(added(line)),
            Some(&caption) => drop_start_of(page, caption),
        }
    }
    true
}

/// "No. 8 Cancels" may stand above a "No. 7" that has just given way, and goes with it.
fn drop_start_of(page: &mut Framed, at: usize) {
    let replaced = page.lines[at].clone();
    let is_start = |above: &&mut MarkedLine| {
        let text = &above.printed.text;
        replaced.is_under(above)
            && above.spans.is_empty()
            && framing::speaks_of_cancelling(text)
            && framing::numbers(text).next().is_some()
    };
    if let Some(above) = page.lines.iter_mut().find(is_start) {
        above.mark(0..above.printed.text.len(), FieldRole::Rest);
    }
}

/// `line` as one that only a revision of the page has.
fn added(line: &MarkedLine) -> MarkedLine {
    let printed = FrameLine { text: String::new(), ..line.printed.clone() };
    MarkedLine { printed, spans: Vec::new(), instead: Some(line.templated()), ..line.clone() }
}

/// The page's lines that `line` would print over.
fn obstacles(page: &Framed, line: &MarkedLine) -> Vec<usize> {
    let is_in_way = |other: &MarkedLine| {
        let is_level =
            (other.printed.y.0 - line.printed.y.0).abs() < TOUCHING * line.printed.size.0.min(other.printed.size.0);
        is_level && other.ends[0] < line.ends[1] && line.ends[0] < other.ends[1] && !other.printed.text.is_empty()
    };
    (0..page.lines.len()).filter(|&at| is_in_way(&page.lines[at])).collect()
}

fn is_ruled(page: &Framed, line: &MarkedLine) -> bool {
    let letters = line.printed.y.0 - 0.7 * line.printed.size.0..line.printed.y.0 - 0.5;
    page.rules.iter().any(|rule| {
        let is_beside = f64::from(rule.to[0].0) < line.ends[0] || line.ends[1] < f64::from(rule.from[0].0);
        rule.from[1] == rule.to[1] && letters.contains(&rule.from[1].0) && !is_beside
    })
}

/// Makes the line from the page's own designation. It goes on the line below; or, if that is taken,
/// in the designation's place, with the designation one line higher.
fn add_cancelling(page: &mut Framed, lender: Option<&Lender>) {
    let Some(at) = designation(page) else { return };
    let own_line = page.lines[at].clone();
    let Some(text) = cancelling_text(&own_line, lender) else { return };

    let step = (LINE_PITCH * own_line.printed.size.0).round();
    let at_height = |y: f32, instead: FrameLine| {
        let mut line = own_line.clone();
        (line.printed.y, line.instead) = (Points(y.max(0.0)), Some(FrameLine { y: Points(y.max(0.0)), ..instead }));
        line.ends = [line.ends[0] - CAPTION_WIDTH, line.ends[1] + CAPTION_WIDTH];
        line
    };
    let (y, cancelling) = (own_line.printed.y.0, FrameLine { text, if_cancels: true, ..own_line.printed.clone() });

    let below = at_height(y + step, cancelling.clone());
    if obstacles(page, &below).is_empty() && !is_ruled(page, &below) {
        page.lines.push(added(&below));
    } else if y - step > step {
        move_designation(page, at, &[at_height(y, cancelling), at_height(y - step, own_line.templated())]);
    }
}

/// "Canceling {{ sheet.cancels_revised }} Sheet No. {{ sheet.printed }}", in the book's own word for it.
fn cancelling_text(designation: &MarkedLine, lender: Option<&Lender>) -> Option<String> {
    let verb = pattern!(r"(?i)\b(?:cancel|supersed|replac)\w*");
    let lent = lender.into_iter().flat_map(|lender| &lender.cancelling).find_map(|line| verb.find(&line.printed.text));
    let is_capitals = !designation.printed.text.contains(char::is_lowercase);
    let word = lent.map_or(if is_capitals { "CANCELING" } else { "Canceling" }, |word| word.as_str());

    let parts = LineTemplate::over(&designation.printed.text, &designation.spans).0.into_iter();
    let is_revision = |part: &LinePart| matches!(part, LinePart::Field(field) if field.role == FieldRole::Revised);
    let of_cancelled = |part: LinePart| match &part {
        LinePart::Field(field) => field.role.of_cancelled().map_or(part, |role| LinePart::Field(role.into())),
        LinePart::Words(_) => part,
    };
    let template = LineTemplate(parts.skip_while(|part| !is_revision(part)).map(of_cancelled).collect());
    template
        .has(|role| matches!(role, FieldRole::Number | FieldRole::Page))
        .then(|| format!("{word} {}", template.source()))
}
