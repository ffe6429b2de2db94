//! PDFs with a text layer. The only user of hayro.
//!
//! Every page is first read alone, into rows. Then each is held against the others, since only the
//! book as a whole shows what is header, footer and stamp.

mod annotations;
mod boxes;
mod columns;
mod fonts;
mod frame;
mod letter;
mod marks;
mod overprint;
mod page;
mod pictures;
mod placing;
mod repetition;
mod rows;
mod stamps;
mod turned_titles;
mod visibility;

use super::{HIDDEN_REMARK, Locator, STRUCK_REMARK, Source, unreadable};
use crate::{
    error::{Error, Result},
    import::{
        Fingerprint, Progress, Remark, commonest,
        printed::{Area, Row, Rules},
        recognisers::Recognisers,
    },
    model::{OmissionKind, design::Typeface},
};
use hayro_interpret::{
    InterpreterCache,
    hayro_syntax::{LoadPdfError, Pdf},
};
use rayon::prelude::*;
use repetition::Wording;
use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
    },
};

const MOST_PAGES: usize = 20_000;
/// A stamp or a page's number has no more words than this. A scan that has more was recognised.
const MAX_WORDS_ON_SCAN: usize = 40;
/// Each run of pages opens its fonts afresh, so runs are as long as still keeps every core busy.
const RUNS_PER_CORE: usize = 3;

/// A page as rows, before anything is known of its frame.
pub struct Printed {
    width: f64,
    height: f64,
    /// That of most of its words.
    typeface: Typeface,
    rows: Vec<Row>,
    rules: Rules,
    pictures: Vec<Area>,
    /// One for each of them.
    fingerprints: Vec<Fingerprint>,
    /// Borders around words that are drawn as shapes, and so are not among its rules.
    drawn_boxes: Vec<Area>,
    wording: Wording,
    /// What was left out of its rows. Their page is not known yet.
    remarks: Vec<Remark>,
    sideways: Option<SidewaysTable>,
}

struct SidewaysTable {
    rows: Vec<Row>,
    rules: Rules,
    /// Where it starts, down the unturned page.
    top: f64,
}

pub fn read(bytes: Vec<u8>, name: &str, recognisers: Recognisers, progress: Progress) -> Result<Source> {
    // The interpreter is not ours, and a damaged file must not end in a crash.
    let outcome = catch_unwind(AssertUnwindSafe(|| open(bytes, progress)));
    let (pdf, printed) =
        outcome.unwrap_or_else(|_| Err("it is damaged".to_owned())).map_err(|why| unreadable(name, why))?;
    if !has_text(&printed) {
        let message = format!("{name} has no text that can be read: it is probably a scan.");
        return Err(Error::new(message, "Import the Word original, or have the scan's text recognised (OCR) first."));
    }

    let read: Vec<page::Read> =
        (0..printed.len()).into_par_iter().map(|at| page::read(&pdf, &printed, at, recognisers)).collect();
    let trace = |page: Printed| pictures::tracing(&page.rows, &page.rules, &page.pictures, [page.width, page.height]);
    let tracings = printed.into_par_iter().map(trace).collect();

    let mut source = Source {
        pages: Vec::new(),
        locator: Locator::Page,
        paged: true,
        converted: false,
        unframed: false,
        remarks: Vec::new(),
        pictures: Default::default(),
        original: Some(Arc::new(pictures::PdfOriginal { pdf, tracings })),
    };
    for own in read {
        source.pages.push(own.page);
        source.remarks.extend(own.remarks);
        source.pictures.extend(own.pictures);
    }
    Ok(source)
}

fn open(bytes: Vec<u8>, progress: Progress) -> std::result::Result<(Pdf, Vec<Printed>), String> {
    let pdf = Pdf::new(bytes).map_err(|cause| match cause {
        LoadPdfError::Decryption(_) => "it has a password",
        LoadPdfError::Invalid => "it is damaged",
    })?;
    let count = pdf.pages().len();
    if !(1..=MOST_PAGES).contains(&count) {
        return Err(format!("it has {count} pages, and the limit is from 1 to {MOST_PAGES}"));
    }

    let done = AtomicUsize::new(0);
    let run_len = count.div_ceil(RUNS_PER_CORE * rayon::current_num_threads());
    let runs = (0..count).into_par_iter().step_by(run_len);
    let printed = runs.with_max_len(1).flat_map_iter(|first| {
        let Some(pdf) = for_one_thread(&pdf) else { return vec![Err("it is damaged".to_owned())] };
        let cache = InterpreterCache::new();
        let read = pdf.pages().iter().skip(first).take(run_len).map(|page| {
            progress(done.fetch_add(1, Ordering::Relaxed) + 1, count);
            printed(marks::of_page(page, &cache))
        });
        read.collect::<Vec<_>>()
    });
    let printed = printed.collect::<std::result::Result<_, _>>()?;
    Ok((pdf, printed))
}

/// The same file, opened again. While one thread unpacks a group of a PDF's objects, the reader tells
/// any other that they do not exist, and that thread's page would silently lose its fonts.
fn for_one_thread(pdf: &Pdf) -> Option<Pdf> {
    Pdf::new(pdf.data().clone()).ok()
}

fn printed(mut marks: marks::Marks) -> std::result::Result<Printed, String> {
    if marks.letters.len() > marks::MOST_LETTERS {
        return Err(format!("a page has more than the limit of {} letters", marks::MOST_LETTERS));
    }

    let (sideways, titles) = match marks.sideways.take() {
        Some(mut turned) => match sideways_table(&mut turned) {
            Some(table) => (Some(table), Vec::new()),
            None => (None, turned_titles::set_upright(&turned, &marks.rules)),
        },
        None => (None, Vec::new()),
    };
    marks.letters.extend(&titles);

    // A stamp may lie across the page's own lines, so its letters make rows of their own.
    let stamped_over = overprint::set_stamps_apart(&mut marks.letters);
    let (overlaid, own): (Vec<_>, Vec<_>) = marks.letters.iter().partition(|letter| letter.overlaid);
    let rows::Lettering { mut rows, struck } = rows::rows(&own, &mut marks.rules);
    rows.extend(rows::rows(&overlaid, &mut Rules::default()).rows);
    rows.sort_by(|a, b| a.y.total_cmp(&b.y));

    let mut remarks = omissions(&marks, struck, sideways.as_ref(), &titles);
    if !stamped_over.is_empty() {
        remarks.push(
            Remark::new(0, "A stamp is printed over a line of text, and was kept apart from it.")
                .quoting([stamped_over]),
        );
    }
    if marks.has_scan && (1..=MAX_WORDS_ON_SCAN).contains(&rows.iter().flat_map(Row::words).count()) {
        let message = "This page is a scan with only a line or two of text on it. The rest must be typed in.";
        remarks.push(Remark::unread(0, message).quoting(rows.iter().map(Row::text)).omitting(OmissionKind::Scan));
    }
    let drawings = pictures::find(&marks.art, &mut marks.rules, &rows, marks.width * marks.height);
    Ok(Printed {
        width: marks.width,
        height: marks.height,
        typeface: commonest(rows.iter().flat_map(Row::words).filter_map(|word| word.typeface))
            .unwrap_or(Typeface::Serif),
        fingerprints: drawings.pictures.iter().map(|area| pictures::fingerprint(area, &marks)).collect(),
        pictures: drawings.pictures,
        drawn_boxes: drawings.boxes,
        wording: Wording::of(&rows),
        rows,
        rules: marks.rules,
        remarks,
        sideways,
    })
}

/// A stamp up the edge of a page is one line, and turned titles of columns have no amounts.
fn sideways_table(marks::Sideways { marks, top, .. }: &mut marks::Sideways) -> Option<SidewaysTable> {
    let rows = rows::rows(&marks.letters, &mut marks.rules).rows;
    let has_rate = rows.iter().any(|row| row.has_columns() && row.words().any(|word| word.is_money()));
    (rows.len() > 1 && has_rate).then(|| SidewaysTable { rows, rules: marks.rules.clone(), top: *top })
}

fn omissions(
    marks: &marks::Marks,
    struck: Vec<String>,
    sideways: Option<&SidewaysTable>,
    titles: &[letter::Letter],
) -> Vec<Remark> {
    let mut remarks = Vec::new();
    let mut add = |remark: Remark, text: &str| {
        remarks.extend((!text.trim().is_empty()).then(|| remark.quoting([text.trim().to_owned()])))
    };
    add(Remark::new(0, HIDDEN_REMARK), &marks.unseen);
    add(Remark::new(0, "A watermark was left out."), &marks.watermark);
    add(Remark::new(0, STRUCK_REMARK), &struck.join(" "));

    let is_letter = |letter: &char| letter.is_alphanumeric();
    let mut set_upright: String = sideways.iter().flat_map(|table| &table.rows).map(Row::text).collect();
    set_upright.extend(titles.iter().map(|letter| letter.text));
    if marks.slanted.chars().filter(is_letter).count() > set_upright.chars().filter(is_letter).count() {
        let remark = Remark::unread(0, "Text at an angle was left out.").quoting([marks.slanted.trim().to_owned()]);
        add(remark.omitting(OmissionKind::Turned), &marks.slanted);
    }

    // Whatever is laid over a page is taken for a stamp, but no stamp has a price.
    let overlaid: String = marks.letters.iter().filter(|letter| letter.overlaid).map(|letter| letter.text).collect();
    if overlaid.contains(['$', '¢', '%']) {
        add(Remark::unread(0, "An amount was typed over the finished page, and was left out."), &overlaid);
    }

    for note in &marks.notes {
        let remark = Remark::new(0, format!("An annotation ({}) was left out.", note.kind));
        let remark = remark.quoting(Some(note.text.clone()).filter(|text| !text.is_empty()));
        let kind = if note.text.is_empty() { OmissionKind::Object } else { OmissionKind::Text };
        remarks.push(if note.is_unread { Remark { unread: true, ..remark.omitting(kind) } } else { remark });
    }
    remarks.extend(sideways.map(|_| Remark::new(0, "A table that is printed sideways was set upright.")));
    if !titles.is_empty() {
        remarks.push(Remark::new(0, "Titles of columns that are printed sideways were set upright."));
    }
    if marks.is_recognised {
        let message = "This page is a scan, and its text was recognised from it. Check every figure.";
        remarks.push(Remark::new(0, message).omitting(OmissionKind::Recognised));
    }
    remarks
}

fn has_text(pages: &[Printed]) -> bool {
    let letters = || pages.iter().flat_map(|page| &page.rows).flat_map(Row::words).flat_map(|word| word.text.chars());
    letters().filter(|letter| letter.is_alphanumeric()).count()
        > letters().filter(|letter| *letter == '\u{fffd}').count()
}
