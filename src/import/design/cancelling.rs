//! Gives a page that cancels nothing a line for what its next revision will cancel.
//!
//! The book's revised pages show how that line is worded and where it stands, so it is lent from one
//! of them. Only a book with no such page has the line made up from the page's own designation.

use super::{
    bands::shared,
    headroom,
    lenders::{Lender, cancels, is_of_header, lenders},
    lines::{Framed, MarkedLine},
};
use crate::{
    import::{Zone, titles::Owner},
    model::{
        design::{FieldRole, FrameLine, LinePart, LineTemplate, Points, Stroke},
        sentences::{framing, pattern, squash},
    },
};

/// From a line to one that is added under it, in ems.
pub const LINE_PITCH: f32 = 1.17;
/// A line that names what is cancelled may be this many points wider than the one that it follows.
const CAPTION_WIDTH: f64 = 75.0;

pub fn add_where_missing(pages: &mut [Framed]) {
    for page in pages.iter_mut().filter(|page| page.standing.is_original) {
        forget_empty_blank(page);
    }

    // A book whose revisions never name what they cancel does not do so at all.
    let is_all_original = pages.iter().all(|page| page.standing.is_original || !page.has(FieldRole::names_revision));
    let lenders = lenders(pages);
    if lenders.is_empty() && !is_all_original {
        return;
    }
    let is_usual = pages.iter().filter(|page| cancels(page)).count() * 2
        > pages.iter().filter(|page| !page.standing.is_original).count();
    for page in pages.iter_mut().filter(|page| !cancels(page) && (page.standing.is_original || is_usual)) {
        let lenders: Vec<Lender> = lenders.iter().filter_map(|lender| lender.suited_to(page)).collect();
        let lacks_line = lenders.first().is_some_and(|lender| has_more_settings(lender, page));
        let is_lent = (lacks_line && adopt_header(page, &lenders[0]))
            || lenders.iter().any(|lender| !is_in_other_order(page, lender) && borrow_cancelling(page, lender))
            || lenders.iter().any(|lender| adopt_header(page, lender))
            || lenders.iter().any(|lender| insert_cancelling(page, lender));
        if !is_lent {
            add_cancelling(page, lenders.first());
        }
        headroom::lower_rule_past_added_lines(page);
    }
}

/// "Original Title Page" has its caption last, so the line of an "Original Page 4" would not suit it.
fn is_in_other_order(page: &Framed, lender: &Lender) -> bool {
    let ends_with_caption = |line: &MarkedLine| {
        let number = line.spans.iter().find(|span| span.field.role == FieldRole::Number);
        number.is_some_and(|number| {
            pattern!(r"(?i)^ (?:sheet|page|leaf)$").is_match(&line.printed.text[number.range.end..])
        })
    };
    page.designation().is_some_and(|at| ends_with_caption(&page.lines[at]) && !ends_with_caption(&lender.designation))
}

/// On an Original, the "Revised" of "Canceling ____ Revised Sheet No. ____" is only the form's caption.
fn forget_empty_blank(page: &mut Framed) {
    let is_empty =
        |line: &MarkedLine| line.has(FieldRole::names_cancelled) && line.printed.text.eq_ignore_ascii_case("revised");
    if page.lines.iter().any(is_empty) && !page.has(|role| matches!(role, FieldRole::CancelsSerial | FieldRole::Serial))
    {
        for line in page.lines.iter_mut().filter(|line| is_empty(line)) {
            line.spans.clear();
        }
    }
}

/// Takes the lender's lines, under the page's own designation; or failing that, with the designation
/// moved to where the lender has it. Says whether there was room.
fn borrow_cancelling(page: &mut Framed, lender: &Lender) -> bool {
    let Some(at) = page.designation() else { return false };
    let words = |line: &MarkedLine| squash(&LineTemplate::over(&line.printed.text, &line.spans).words(""));
    let is_alike = words(&page.lines[at]) == words(&lender.designation)
        || words(&page.lines[at]).is_empty()
        || words(&lender.designation).is_empty();
    // A page whose number was not read would be said to cancel the one that only holds its place.
    let is_number = |role: &FieldRole| *role == FieldRole::Number;
    let needs_number = lender.cancelling.iter().any(|line| line.has(is_number)) && !page.has(is_number);
    if !is_alike || needs_number || page.lines[at].zone != lender.designation.zone {
        return false;
    }

    let in_place: Vec<MarkedLine> =
        lender.cancelling.iter().map(|line| following(line, &lender.designation, &page.lines[at])).collect();
    if add_lines(page, &in_place) || adopt_header(page, lender) {
        return true;
    }

    let is_alone = page.lines[at].has(|role| *role == FieldRole::Number);
    let as_lent: Vec<MarkedLine> = lender.cancelling.iter().chain([&lender.designation]).cloned().collect();
    is_alone && move_designation(page, at, &as_lent)
}

/// `line` of the lender's page, moved as far as the designation is from `lent` to `designation`.
fn following(line: &MarkedLine, lent: &MarkedLine, designation: &MarkedLine) -> MarkedLine {
    let mut line = line.clone();
    line.printed.y.0 += designation.printed.y.0 - lent.printed.y.0;

    // The pages of a long book differ in their margins.
    if line.printed.is_in_column_of(&lent.printed) && lent.printed.align == designation.printed.align {
        let shift = designation.printed.x.0 - lent.printed.x.0;
        line.printed.x.0 += shift;
        line.ends = line.ends.map(|end| end + f64::from(shift));
    }
    line
}

/// Sets the lender's one line straight under the page's designation, and moves the rest of that
/// column to make room. Says whether it could.
fn insert_cancelling(page: &mut Framed, lender: &Lender) -> bool {
    let ([lent], Some(at)) = (&lender.cancelling[..], page.designation()) else { return false };
    let designation = page.lines[at].clone();
    let is_alike = designation.templated().text == lender.designation.templated().text;
    if !is_alike || !lent.is_under(&lender.designation) || designation.zone != lent.zone {
        return false;
    }

    let step = lent.printed.y.0 - lender.designation.printed.y.0;
    let mut added = lent.clone();
    if designation.zone == Zone::Footer {
        added.printed.y = designation.printed.y;
        headroom::raise_footer_above(page, &added, step);
        page.lines.push(added.added());
        return true;
    }
    added.printed.y.0 = designation.printed.y.0 + step;

    // A line under the header moves down with all that is below it. A form of boxes has no room to grow.
    let middle = page.paper[1].0 / 2.0;
    let is_in_way = |rule: &Stroke| rule.from[1].0 < middle && rule.to[1] > designation.printed.y;
    if page.rules.iter().any(|rule| is_in_way(rule) && rule.from[1] != rule.to[1]) {
        return false;
    }
    let mut first_rule = middle;
    for rule in page.rules.iter_mut().filter(|rule| is_in_way(rule)) {
        first_rule = first_rule.min(rule.from[1].0);
        rule.from[1].0 += step;
        rule.to[1].0 += step;
    }

    let is_below = |line: &MarkedLine| {
        let moves = (line.shares_column_with(&added) && line.printed.y > designation.printed.y)
            || line.printed.y.0 > first_rule;
        line.zone == Zone::Header && moves
    };
    for line in page.lines.iter_mut().filter(|line| is_below(line)) {
        headroom::lower(line, step);
    }
    page.lines.push(added.added());
    true
}

/// Such as the "Supplement No." that only the pages of later filings have.
fn has_more_settings(lender: &Lender, page: &Framed) -> bool {
    let mut roles = lender.header.iter().flat_map(|line| &line.spans).map(|span| &span.field.role);
    roles.any(|lent| matches!(lent, FieldRole::Setting(_)) && !page.has(|role| role == lent))
}

/// Sets the page's header as the lender's is, if that has all the same lines and adds only what a
/// filing brings. Says whether it did.
fn adopt_header(page: &mut Framed, lender: &Lender) -> bool {
    if lender.designation.zone != Zone::Header {
        return false;
    }
    let is_shared = |line: &MarkedLine| line.zone == Zone::Header && line.owner == Owner::Book;
    let (mut lent, mut places): (Vec<&MarkedLine>, _) = (lender.header.iter().collect(), Vec::new());
    for line in page.lines.iter().filter(|line| is_shared(line)) {
        let Some(same) = lent.iter().position(|other| other.templated().text == line.templated().text) else {
            return false;
        };
        places.push(lent.remove(same).templated());
    }

    let is_of_filing =
        |line: &&MarkedLine| line.printed.if_cancels || line.has(|role| matches!(role, FieldRole::Setting(_)));
    if !lent.iter().all(is_of_filing) {
        return false;
    }

    // The sheet's own titles make way for the lines that are added above them.
    let covers_title = |line: &MarkedLine| page.obstacles(line).into_iter().any(|at| !is_shared(&page.lines[at]));
    if lender.header.iter().any(covers_title) {
        let lowest = |lines: Vec<&MarkedLine>| lines.iter().map(|line| line.printed.y.0).fold(0.0, f32::max);
        let drop = lowest(lender.header.iter().collect()) - lowest(shared(page, Zone::Header).collect());
        for title in page.lines.iter_mut().filter(|line| line.zone == Zone::Header && !is_shared(line)) {
            // The header's other side may be as long with the added line as without it.
            title.printed.y.0 += if drop > 1.0 { drop } else { (LINE_PITCH * title.printed.size.0).round() };
        }
    }

    for (line, place) in page.lines.iter_mut().filter(|line| is_shared(line)).zip(places) {
        line.instead = Some(place);
    }
    page.lines.extend(lent.into_iter().map(MarkedLine::added));
    let footer_rules: Vec<Stroke> = page.rules.iter().filter(|rule| !is_of_header(rule, page)).copied().collect();
    page.rules = [lender.rules.clone(), footer_rules].concat();
    true
}

/// Sets `lines`, the last of which is the designation, in place of line `at`.
fn move_designation(page: &mut Framed, at: usize, lines: &[MarkedLine]) -> bool {
    let old = page.lines.remove(at);
    let has_room = lines.iter().all(|line| page.obstacles(line).is_empty() && !is_ruled(page, line));
    page.lines.insert(at, old);

    if let Some((designation, cancelling)) = lines.split_last().filter(|_| has_room) {
        page.lines[at].instead = Some(FrameLine { y: designation.printed.y, ..page.lines[at].templated() });
        page.lines.extend(cancelling.iter().map(MarkedLine::added));
    }
    has_room
}

/// Adds `lines` if each has a free place, or one where the page has the same caption with its blank empty.
fn add_lines(page: &mut Framed, lines: &[MarkedLine]) -> bool {
    let is_caption_of = |caption: &MarkedLine, line: &MarkedLine| {
        let words = framing::shape(&line.printed.text);
        let is_same_kind = [caption, line].iter().all(|line| framing::speaks_of_cancelling(&line.printed.text));
        // In a form's blank for what is cancelled, an Original may name the tariff that it replaced.
        let is_blank = line
            .spans
            .iter()
            .any(|span| span.field.role.names_cancelled() && span.range.len() == line.printed.text.len());
        caption.owner == Owner::Book
            && !caption.has(FieldRole::names_revision)
            && (is_same_kind
                || words.contains(&framing::shape(&caption.printed.text))
                || (is_blank && caption.spans.is_empty()))
    };
    let has_room = |line: &MarkedLine| {
        let obstacles = page.obstacles(line);
        obstacles.iter().all(|&other| is_caption_of(&page.lines[other], line))
            && (!obstacles.is_empty() || !is_ruled(page, line))
    };
    if !lines.iter().all(has_room) {
        return false;
    }

    for line in lines {
        let captions = page.obstacles(line);
        for (count, &caption) in captions.iter().enumerate() {
            let text = if count == 0 { line.templated().text } else { "{{ rest }}".to_owned() };
            let place = if count == 0 { line.templated() } else { page.lines[caption].printed.clone() };
            page.lines[caption].instead = Some(FrameLine { text, ..place });
        }
        match captions.first() {
            None => page.lines.push(line.added()),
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
    let Some(at) = page.designation() else { return };
    let own_line = page.lines[at].clone();
    let says_cancelling =
        page.lines.iter().any(|line| line.zone == own_line.zone && framing::speaks_of_cancelling(&line.printed.text));
    let Some(text) = cancelling_text(&own_line, lender).filter(|_| page.standing.is_original || !says_cancelling)
    else {
        return;
    };

    let step = (LINE_PITCH * own_line.printed.size.0).round();
    let at_height = |y: f32, instead: FrameLine| {
        let mut line = own_line.clone();
        (line.printed.y, line.instead) = (Points(y.max(0.0)), Some(FrameLine { y: Points(y.max(0.0)), ..instead }));
        line.ends = [line.ends[0] - CAPTION_WIDTH, line.ends[1] + CAPTION_WIDTH];
        line
    };
    let (y, cancelling) = (own_line.printed.y.0, FrameLine { text, if_cancels: true, ..own_line.printed.clone() });

    let below = at_height(y + step, cancelling.clone());
    if page.obstacles(&below).is_empty() && !is_ruled(page, &below) {
        page.lines.push(below.added());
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
