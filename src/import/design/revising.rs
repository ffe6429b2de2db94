//! What a page needs in order to be revised, and may not show: a place for its revision, and
//! a footer that leaves its text room to grow.

use super::lines::{Framed, MarkedLine};
use crate::{
    import::{Zone, commonest, titles::Owner},
    model::{
        design::{FieldRole, FieldSpan, FrameField, FrameLine},
        sentences::{framing, pattern},
    },
};

/// A footer that ends more than this many points above the book's lowest follows its page's text.
const FLOATING: f32 = 40.0;
/// So does every footer of a book in which one page in this many has such a one.
const FLOATING_SHARE: usize = 4;
/// Such a footer is set to end no higher than this share of the page's height.
const FOOT: f32 = 0.9;

pub fn prepare(pages: &mut [Framed]) {
    pin_floating_footers(pages);

    write_originals_as_the_rest(pages);
    give_originals_the_caption(pages);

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
    super::cancelling::add_where_missing(pages);
    super::filing_line::add_where_missing(pages);
    super::earlier_filings::add_missing_rows(pages);
    super::blanks::give_fields_to_empty(pages);
    for page in pages {
        cancel_substitute_by_name(page);
    }
}

/// What follows "Sub. Fourth Revised" cancels that, and not the Fourth Revised that it stood in for.
fn cancel_substitute_by_name(page: &mut Framed) {
    let is_substitute = page.lines.iter().any(|line| {
        let mut revisions = line.spans.iter().filter(|span| span.field.role == FieldRole::Revised);
        revisions.any(|span| framing::substitute_word(&line.printed.text[span.range.clone()]).is_some())
    });
    if !is_substitute {
        return;
    }

    let plain = FrameField::from(FieldRole::CancelsRevised).source;
    for line in &mut page.lines {
        let templated = line.templated();
        if templated.text.contains(&plain) {
            line.instead =
                Some(FrameLine { text: templated.text.replace(&plain, "{{ sheet.cancels_in_full }}"), ..templated });
        }
    }
}

/// "Revision: Original" is followed by "Revision: One" or "Revision: 1", as the book's other pages show.
fn write_originals_as_the_rest(pages: &mut [Framed]) {
    // The caption may also be the title of a column, in a book that then never says "Revised".
    let mut revised = pages.iter().filter(|page| !page.standing.is_original);
    let is_bare = revised.clone().any(|page| page.has(|role| *role == FieldRole::Nth))
        && !revised.any(|page| page.has(|role| matches!(role, FieldRole::Revised | FieldRole::RevisedWord)));
    let follows_caption = |line: &MarkedLine, span: &FieldSpan| {
        let caption = pattern!(r"(?i)\brevision(?: no\.?| number)?:? *$");
        let is_alone = is_bare && span.range.len() == line.printed.text.len();
        span.field.role.names_revision() && (is_alone || caption.is_match(&line.printed.text[..span.range.start]))
    };
    let revised = pages.iter().filter(|page| !page.standing.is_original).flat_map(|page| &page.lines);
    let roles = revised.flat_map(|line| line.spans.iter().filter(|span| follows_caption(line, span)));
    let usual = commonest(roles.map(|span| span.field.role.clone())).unwrap_or(FieldRole::Nth);

    for line in pages.iter_mut().filter(|page| page.standing.is_original).flat_map(|page| &mut page.lines) {
        if let Some(at) =
            line.spans.iter().position(|span| span.field.role == FieldRole::Revised && follows_caption(line, span))
        {
            line.spans[at].field = usual.clone().into();
        }
    }
}

/// A lone "Original" is followed by "Revision No. 1", in a book that never says "Revised".
fn give_originals_the_caption(pages: &mut [Framed]) {
    let revised = || pages.iter().filter(|page| !page.standing.is_original).flat_map(|page| &page.lines);
    if revised().any(|line| line.has(|role| matches!(role, FieldRole::Revised | FieldRole::Nth))) {
        return;
    }
    let counting = revised().filter(|line| line.spans.len() == 1 && line.has(|role| *role == FieldRole::Count));
    let Some(text) = commonest(counting.map(|line| line.templated().text)) else { return };

    for line in pages.iter_mut().flat_map(|page| &mut page.lines) {
        if line.has(|role| *role == FieldRole::Revised) && line.printed.text.eq_ignore_ascii_case("original") {
            line.instead = Some(FrameLine { text: text.clone(), ..line.printed.clone() });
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
    let Some((count, sheet)) = page.lines.iter().position(is_count).zip(page.designation()) else { return };

    let line = &mut page.lines[sheet];
    if let Some(span) =
        line.spans.iter_mut().find(|span| span.field.role == FieldRole::Revised).filter(|_| count != sheet)
    {
        span.range.end = line.printed.text.len() - line.printed.text[span.range.end..].trim_start().len();
        span.field = FieldRole::Rest.into();
        page.lines[count].mark(0..0, FieldRole::Revised);
    }
}
