//! What most of a book's sheets say of themselves, and so every draft should.

use super::{CANCELLED, gives_effective_date, typed_date::is_dated_in_sentence};
use crate::{
    model::{
        Revision, Tariff,
        design::{Design, FieldRole, FrameLine, LineTemplate},
        sentences::framing,
    },
    papers::frames::{Fill, FilledLine, FilledPage},
    rules::{
        Context,
        frames::{FramedDraft, asked_pairs, fills, prints, sample_of},
    },
};

/// Something that a page says of itself.
#[derive(Clone, Copy, PartialEq)]
pub enum PageFact {
    Number,
    Serial,
    Revision,
    EffectiveDate,
    Cancelled,
    /// Its number again, in the line about what it cancels.
    CancelledNumber,
}

impl PageFact {
    const ALL: [Self; 6] =
        [Self::Number, Self::Serial, Self::Revision, Self::EffectiveDate, Self::Cancelled, Self::CancelledNumber];

    fn noun(self) -> &'static str {
        match self {
            Self::Number => "number",
            Self::Serial => "serial number",
            Self::Revision => "revision",
            Self::EffectiveDate => "effective date",
            Self::Cancelled => CANCELLED,
            Self::CancelledNumber => "number in the cancelling line",
        }
    }

    fn is_said_by(self, role: &FieldRole) -> bool {
        match self {
            Self::Number => matches!(role, FieldRole::Number | FieldRole::Serial),
            Self::Serial => *role == FieldRole::Serial,
            Self::Revision => role.names_revision(),
            Self::EffectiveDate => *role == FieldRole::Effective,
            Self::Cancelled => role.tells_of_cancelled(),
            Self::CancelledNumber => *role == FieldRole::Number,
        }
    }

    /// How many times a page has a field that says it.
    fn times(self) -> usize {
        if self == Self::CancelledNumber { 2 } else { 1 }
    }

    /// What is said twice is said twice on one page.
    fn is_on(self, sheet: &Revision, design: &Design) -> bool {
        if self.times() == 1 {
            return design.lines_on(sheet).any(|line| self.is_in(line));
        }
        let first_page = design.bands_of(Some(&design.page_of(sheet, 0))).into_iter().flatten();
        first_page.flat_map(|band| &band.lines).filter(|line| self.is_in(line)).count() >= self.times()
    }

    fn is_printed_on(self, page: &FilledPage) -> bool {
        fills(page).filter(|(_, fill)| self.is_said_by(&fill.role)).count() >= self.times()
    }

    fn is_in(self, line: &FrameLine) -> bool {
        let template = LineTemplate::parse(&line.text);
        let is_asked = template.has(|role| matches!(role, FieldRole::Asked(_)));
        template.has(|role| self.is_said_by(role))
            || (self == Self::Cancelled && is_asked && framing::speaks_of_cancelling(&line.text))
    }
}

/// What most sheets of the book print.
pub fn usual_facts(tariff: &Tariff, design: &Design) -> Vec<PageFact> {
    let sample = sample_of(tariff.on_file());
    let mut usual = Vec::new();
    for fact in PageFact::ALL {
        if sample.iter().filter(|sheet| fact.is_on(sheet, design)).count() * 2 > sample.len() {
            usual.push(fact);
        }
    }
    usual
}

/// A page whose frame was not found at all shows no place for anything. Only the other pages do.
pub fn lacks_of_usual(context: &Context, design: &Design, draft: &FramedDraft, usual: &[PageFact]) -> Vec<String> {
    if draft.new.sheet.is_title_page() {
        return Vec::new();
    }
    let lacking = usual.iter().filter(|fact| is_lacking(**fact, context, design, draft));
    lacking.map(|fact| fact.noun().to_owned()).collect()
}

fn is_lacking(fact: PageFact, context: &Context, design: &Design, draft: &FramedDraft) -> bool {
    if draft.pages.iter().any(|page| fact.is_printed_on(page)) {
        return false;
    }
    match fact {
        PageFact::EffectiveDate => !is_dated(context, design, draft),
        PageFact::Serial => context.tariff.takes_serial(draft.new),
        PageFact::Cancelled if draft.old.is_none() => false,
        PageFact::CancelledNumber => draft.pages.iter().any(gained_cancelling_is_numberless),
        // "No. 513B cancels No. 513A" says which sheet and revision it is, once staff have said how it goes on.
        _ => draft.pages.iter().all(|page| asked_pairs(page).is_empty()),
    }
}

/// For a page that prints its number once. One that named no sheet there on file need not name one now.
fn gained_cancelling_is_numberless(page: &FilledPage) -> bool {
    let is_gained = |(_, fill): (&FilledLine, &Fill)| {
        fill.role.names_cancelled() && fill.was.as_deref().and_then(framing::count_in).is_none()
    };
    prints(page, |role| *role == FieldRole::Number) && fills(page).any(is_gained)
}

/// A sheet may be dated in its text. A schedule that has one serial for all its sheets may be dated on its last alone.
fn is_dated(context: &Context, design: &Design, draft: &FramedDraft) -> bool {
    if context.tariff.filing_of(draft.new).is_some_and(|filing| is_dated_in_sentence(draft.new, filing.effective)) {
        return true;
    }

    let fellows = context.frames.iter().filter(|other| context.tariff.share_serial(draft.new, other.new));
    [draft].into_iter().chain(fellows).flat_map(|sheet| &sheet.pages).any(|page| gives_effective_date(design, page))
}
