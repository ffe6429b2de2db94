//! Invents books whose truth is known: for each page, what its next revision must print.

use super::printer::PdfPage;
use crate::model::{
    Date,
    ordinal::{self, Spelling},
};
use proptest::{prelude::*, sample::select};

const SHEETS: u32 = 8;
const COMPANY: &str = "Sample Valley Gas Company";
/// Three who held one office in turn. They are labels, and name nobody.
const OFFICERS: [&str; 3] = ["A. Earlier", "B. Between", "C. Latest"];

/// How a book writes its frames.
#[derive(Clone, Debug)]
pub struct BookStyle {
    caption: &'static str,
    numbering: Numbering,
    ordinals: Ordinals,
    /// The word that opens the line about the cancelled revision. With none there is no such line.
    cancels: Option<&'static str>,
    designation_is_left: bool,
    /// The captions of the issue date and the effective date.
    date_captions: [&'static str; 2],
    dates_in_figures: bool,
    dates_in_header: bool,
    /// The caption of a number that comes with each filing, or that nothing explains.
    reference: Option<&'static str>,
    signature: Signature,
    footer_floats: bool,
    /// What the commission has stamped at the foot of each page on file, above its name and a day.
    verdict: Option<&'static str>,
    /// The later sheets are riders, with a header of another kind.
    has_riders: bool,
    revisions: Vec<u16>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Numbering {
    Whole,
    Decimal,
    Lettered,
    /// "Sheet 2, Third Revised Page 1 of 2".
    ByPage,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Ordinals {
    Words,
    Figures,
    /// "Revision: 3".
    Count,
    /// "Third" in a form's blank, and then "Revised".
    InBlank,
}

#[derive(Clone, Copy, Debug)]
enum Signature {
    None,
    OneLine,
    Stacked,
    /// "/s/" and a name, with no title.
    Typed,
}

pub fn book_style() -> impl Strategy<Value = BookStyle> {
    let designation = (
        select(&["Sheet No.", "Sheet", "Page No.", "Leaf No."][..]),
        select(&[Numbering::Whole, Numbering::Decimal, Numbering::Lettered, Numbering::ByPage][..]),
        select(&[Ordinals::Words, Ordinals::Figures, Ordinals::Count, Ordinals::InBlank][..]),
        select(&[Some("Canceling"), Some("Superseding"), Some("Replaces"), None][..]),
        any::<bool>(),
    );
    let captions = [
        ["Issued:", "Effective:"],
        ["Date of Issue:", "Date Effective:"],
        ["Filed", "Effective for service on and after"],
    ];
    let dating = (select(captions.to_vec()), any::<bool>(), any::<bool>());
    let reference = select(
        &[None, Some("Docket No."), Some("Supplement No."), Some("Ordinance No."), Some("Printing"), Some("Ref.")][..],
    );
    let signature = select(&[Signature::None, Signature::OneLine, Signature::Stacked, Signature::Typed][..]);
    let verdict = select(&[None, None, Some("APPROVED"), Some("FILED"), Some("ACCEPTED FOR FILING")][..]);
    let revisions = prop::collection::vec(select(&[0, 0, 1, 2, 5, 19, 20, 41][..]), SHEETS as usize);

    (designation, dating, reference, (signature, verdict), any::<[bool; 2]>(), revisions).prop_map(
        |(
            (caption, numbering, ordinals, cancels, is_left),
            (date_captions, in_figures, in_header),
            reference,
            (signature, verdict),
            [floats, riders],
            mut revisions,
        )| {
            // A book shows how it writes a revision only if it has one.
            revisions[1] = revisions[1].max(3);
            let is_paged = numbering == Numbering::ByPage;
            BookStyle {
                caption: if is_paged { "Sheet" } else { caption },
                ordinals: if is_paged && ordinals != Ordinals::Words { Ordinals::Figures } else { ordinals },
                numbering,
                cancels,
                designation_is_left: is_left,
                date_captions,
                dates_in_figures: in_figures,
                dates_in_header: in_header,
                reference,
                signature,
                footer_floats: floats,
                verdict,
                has_riders: riders,
                revisions,
            }
        },
    )
}

/// What one revision of one page says of itself.
struct PageFacts {
    revision: u16,
    issued: Date,
    effective: Date,
    /// Empty on a new page, whose filing has given none.
    reference: String,
    officer: &'static str,
}

/// Words, and where they start.
struct Placed {
    x: u32,
    y: u32,
    words: String,
}

impl BookStyle {
    pub fn pages(&self) -> Vec<PdfPage> {
        let page = |at: u32| {
            let placed = self.frame(at, &self.on_file(at)).into_iter().chain(text(at)).chain(self.stamp(at));
            placed.fold(PdfPage::default(), |page, Placed { x, y, words }| page.text(x, y, &words))
        };
        (0..SHEETS).map(page).collect()
    }

    /// The header and footer of the next revision of page `at`, in reading order.
    pub fn truth(&self, at: u32, issued: Date, effective: Date) -> String {
        let newest = (0..SHEETS).map(|page| self.on_file(page)).max_by_key(|facts| facts.effective);
        let officer = newest.map_or("", |newest| newest.officer);
        let next =
            PageFacts { revision: self.on_file(at).revision + 1, issued, effective, reference: String::new(), officer };

        let mut frame = self.frame(at, &next);
        frame.sort_by_key(|placed| (placed.y, placed.x));
        frame.into_iter().map(|placed| placed.words).collect::<Vec<_>>().join(" ")
    }

    fn on_file(&self, at: u32) -> PageFacts {
        let era = (at * 5 % 3) as usize;
        let issued: Date = format!("{}-0{}-1{at}", 2011 + 4 * era, 1 + at).parse().unwrap();
        let reference = format!("{}", 31 + 17 * at % 23);
        PageFacts {
            revision: self.revisions[at as usize],
            issued,
            effective: issued.plus(30),
            reference,
            officer: OFFICERS[era],
        }
    }

    fn stamp(&self, at: u32) -> Vec<Placed> {
        let Some(verdict) = self.verdict else { return Vec::new() };
        let lines = [verdict.to_owned(), "Public Service Commission".to_owned(), self.on_file(at).effective.long()];
        (0..).zip(lines).map(|(line, words)| Placed { x: 420, y: 752 + 11 * line, words }).collect()
    }

    fn frame(&self, at: u32, facts: &PageFacts) -> Vec<Placed> {
        let place = |x: u32, y: u32, words: &str| Placed { x, y, words: words.to_owned() };
        let (company_x, designation_x) = if self.designation_is_left { (400, 60) } else { (60, 320) };
        let mut frame = vec![place(company_x, 40, COMPANY), place(company_x, 53, "P.S.C. No. 7")];
        if self.has_riders && at >= SHEETS / 2 {
            frame.push(place(company_x, 66, "Riders and Surcharges"));
        }

        frame.extend(self.designation(at, facts.revision, designation_x, 40, ""));
        if let Some((verb, cancelled)) = self.cancels.zip(facts.revision.checked_sub(1)) {
            frame.extend(self.designation(at, cancelled, designation_x, 53, verb));
        }

        let footer = if self.footer_floats { text(at).last().map_or(0, |last| last.y) + 50 } else { 700 };
        let dates = if self.dates_in_header { 82 } else { footer };
        for ((caption, day), x) in self.date_captions.iter().zip([facts.issued, facts.effective]).zip([60, 290]) {
            let day = if self.dates_in_figures {
                chrono::NaiveDate::from(day).format("%m/%d/%Y").to_string()
            } else {
                day.long()
            };
            frame.push(place(x, dates, &format!("{caption} {day}")));
        }

        let footer = if self.dates_in_header { 700 } else { footer };
        frame.extend(self.reference.map(|caption| place(400, footer + 13, &format!("{caption} {}", facts.reference))));
        match self.signature {
            Signature::None => {}
            Signature::OneLine => {
                frame.push(place(60, footer + 13, &format!("Issued by {}, President", facts.officer)))
            }
            Signature::Typed => {
                let mark = if facts.reference.is_empty() { "" } else { "/s/ " };
                frame.push(place(60, footer + 13, &format!("{mark}{}", facts.officer)));
            }
            Signature::Stacked => {
                frame.extend([place(60, footer + 13, facts.officer), place(60, footer + 25, "Vice President, Rates")])
            }
        }
        frame
    }

    /// `verb` opens it, if it is of the cancelled revision.
    fn designation(&self, at: u32, revision: u16, x: u32, y: u32, verb: &str) -> Vec<Placed> {
        let place = |x: u32, words: String| Placed { x, y, words: words.trim().to_owned() };
        let number = match self.numbering {
            Numbering::Whole => (12 + 3 * at).to_string(),
            Numbering::Decimal => format!("{}.{}", 4 + at / 3, 1 + at % 3),
            Numbering::Lettered => format!("R-{}", 2 + at),
            Numbering::ByPage => (5 + at / 2).to_string(),
        };
        let sheet = format!("{} {number}", self.caption);

        let in_words = ordinal::in_words(revision, Spelling { joiner: '-', small_unit: false, with_and: false });
        let (nth, revised) = match self.ordinals {
            _ if revision == 0 => ("Original".to_owned(), ""),
            Ordinals::Figures => (ordinal::in_figures(revision), "Revised "),
            _ => (in_words, "Revised "),
        };
        match self.ordinals {
            _ if self.numbering == Numbering::ByPage => {
                let opening = if verb.is_empty() { format!("{sheet},") } else { verb.to_owned() };
                vec![place(x, format!("{opening} {nth} {revised}Page {} of 2", 1 + at % 2))]
            }
            Ordinals::Count if verb.is_empty() => {
                vec![place(x, sheet), place(x + 110, format!("Revision: {revision}"))]
            }
            Ordinals::Count => vec![place(x, format!("{verb} Revision: {revision}"))],
            Ordinals::InBlank => {
                vec![place(x, verb.to_owned()), place(x + 72, nth), place(x + 155, format!("{revised}{sheet}"))]
            }
            _ => vec![place(x, format!("{verb} {nth} {revised}{sheet}"))],
        }
    }
}

/// A title and some sentences, different on each page and of another length.
fn text(at: u32) -> Vec<Placed> {
    const TITLES: [&str; 8] = ["METERS", "DEPOSITS", "MAINS", "BILLING", "LEAKS", "PRESSURE", "ACCESS", "DISPUTES"];
    const WHO: [&str; 5] = ["The customer", "A builder", "Each tenant", "The owner", "An applicant"];
    const DOES: [&str; 7] = ["reports", "protects", "uncovers", "labels", "inspects", "replaces", "seals"];
    const WHAT: [&str; 6] = ["the riser", "each valve", "a regulator", "the vent", "any trench", "a curb box"];

    let sentence = |line: u32| {
        let pick = |words: &[&'static str], step: u32| words[((at * step + line * (at + step)) as usize) % words.len()];
        // Two pages of one book have few words in common, so each line names some of its own.
        let [form, zone] = ['F', 'Z'].map(|kind| format!("{kind}{at}{line}"));
        let (who, does, what) = (pick(&WHO, 1), pick(&DOES, 2), pick(&WHAT, 3));
        let words = format!("{who} {does} {what} as notice {form} requires in zones {zone}a, {zone}b and {zone}c.");
        Placed { x: 60, y: 160 + 24 * line, words }
    };
    let title = Placed { x: 60, y: 135, words: TITLES[at as usize].to_owned() };
    [title].into_iter().chain((0..5 + at * 7 % 13).map(sentence)).collect()
}
