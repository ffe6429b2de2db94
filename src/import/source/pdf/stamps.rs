//! A commission's stamps, and signatures. They were put on the page after it was made, so they are
//! neither its text nor its design.

use super::{
    Printed, boxes,
    pictures::holds,
    repetition::{Comparison, Recurrence},
};
use crate::{
    import::printed::{Area, Chunk, Row, Rule, median},
    model::sentences::{framing, pattern},
};

/// A stamp stands within this share of the page's height from its top or its foot.
const STAMP_REACH: f64 = 0.28;
/// The lines of one stamp are within this many ems of each other.
const MAX_LINE_GAP: f64 = 3.2;
/// No stamp is taller than this many ems.
const STAMP_HEIGHT: f64 = 8.0;
/// The lines of a centred stamp have their middles within this many points.
const SAME_CENTRE: f64 = 6.0;
/// Sizes of type within this many points are the same.
const SAME_SIZE: f64 = 0.4;
const MAX_STAMP_WORDS: usize = 10;
/// A stamp's box is within this many points of its words, across and down.
const BOX_REACH: [f64; 2] = [50.0, 16.0];
/// A box with room for a signature is up to this many points high.
const MAX_SIGNED_BOX: f64 = 170.0;

pub struct Stamp {
    pub chunk: Chunk,
    pub y: f64,
}

impl Stamp {
    /// Whether something in `area` is drawn as part of it, as its box or a signature is.
    pub fn is_near(&self, area: &Area) -> bool {
        area.right > self.chunk.x() - BOX_REACH[0]
            && area.left < self.chunk.right() + BOX_REACH[0]
            && area.bottom > self.y - self.size() - BOX_REACH[1]
            && area.top < self.y + BOX_REACH[1]
    }

    /// Whether `area` is over, under or around its words, and not just beside them.
    pub fn takes_in(&self, area: &Area) -> bool {
        self.is_near(area) && area.right > self.chunk.x() && area.left < self.chunk.right()
    }

    /// Whether `rule` is the top or the foot of its box. The line that is signed on is the form's own.
    pub fn is_boxed_by(&self, rule: &Rule) -> bool {
        self.is_near(&rule.area_across())
            && rule.reaches(self.chunk.middle(), 0.0)
            && !framing::is_signed(&self.chunk.text())
    }

    /// Whether it stands on the line above or below `other`, or is `other`.
    fn adjoins(&self, other: &Self) -> bool {
        (self.baseline() - other.baseline()).abs() < MAX_LINE_GAP * self.size() / 2.0
            && self.chunk.x() < other.chunk.right()
            && other.chunk.x() < self.chunk.right()
    }

    /// Its row's is that of the header line which it happens to be level with.
    fn baseline(&self) -> f64 {
        self.chunk.words[0].y.unwrap_or(self.y)
    }

    fn size(&self) -> f64 {
        self.chunk.words[0].size
    }
}

/// Takes the stamps out of `rows`.
pub fn take(rows: &mut Vec<Row>, page: &Printed, others: &Comparison) -> Vec<Stamp> {
    part_verdicts_from_neighbours(rows);
    let (typeface, height) = (page.typeface, page.height);
    let is_at_edge = |row: &Row| row.y < STAMP_REACH * height / 2.0 || row.y > (1.0 - STAMP_REACH) * height;
    let is_foreign = |chunk: &Chunk| chunk.words.iter().all(|word| word.typeface.is_some_and(|own| own != typeface));

    let all = lines_of(rows.iter().filter(|row| is_at_edge(row)));
    let near_edge = lines_of(rows.iter().filter(|row| row.y < STAMP_REACH * height || is_at_edge(row)));
    // On a scan all is in one type and colour. But no footer sets "FILED" over its commission.
    let is_stacked = |chunk: &Chunk, row: &Row| {
        let is_near = |other: &&Stamp| {
            (1.0..2.0 * MAX_LINE_GAP * row.size).contains(&(other.y - row.y).abs()) && lines_up(chunk, &other.chunk)
        };
        all.iter().filter(is_near).any(|other| framing::speaks_as_stamp(&other.chunk.text()))
    };
    // "Issued under authority of the" goes on with the commission's name.
    let ends_sentence = |chunk: &Chunk, row: &Row| {
        let is_above = |other: &&Stamp| {
            (1.0..MAX_LINE_GAP * row.size / 2.0).contains(&(row.y - other.y)) && lines_up(chunk, &other.chunk)
        };
        all.iter()
            .filter(is_above)
            .any(|other| pattern!(r"(?i)\b(?:the|of|before|with)$").is_match(&other.chunk.text()))
    };

    // A company may print its own address or motto in colour.
    let is_among_stamps = |row: &Row| {
        let mut near = all.iter().filter(|other| (other.y - row.y).abs() < STAMP_HEIGHT * row.size);
        near.any(|other| other.chunk.words[0].coloured && framing::is_stamp_wording(&other.chunk.text()))
    };

    let mut plain = approval_block(&all, median(rows.iter().map(|row| row.size)).unwrap_or_default());
    plain.extend(centred_block(&near_edge));
    plain.extend(boxes::ruled(&page.rules).iter().flat_map(|area| boxed_block(&all, area)));
    plain.extend(block_in_kept_space(&near_edge));
    plain.extend(all.iter().filter(|line| framing::is_time_stamp(&line.chunk.text())));
    plain.extend(all.iter().filter(|line| is_mere_signature(line, &all)));

    let mut stamps = extract(rows, |chunk, row| {
        let is_plain = plain.iter().any(|line| line.y == row.y && line.chunk.x() == chunk.x());
        if is_plain || chunk.words.iter().all(|word| word.overlaid) {
            return true;
        }
        if !is_at_edge(row) || chunk.words.len() > MAX_STAMP_WORDS {
            return false;
        }

        let (text, is_coloured) =
            (chunk.text(), chunk.words.iter().all(|word| word.coloured && !word.words.0[0].1.underline));
        let is_repeated = others.of_chunk(chunk, row) >= Recurrence::Nearby;
        let is_footer = row.y > height / 2.0;
        // A footer may itself name the commission, or an officer of the same title as the commission's.
        let is_only_stamped = is_repeated && !framing::names_commission(&text) && !framing::names_office(&text);
        (is_coloured && is_repeated && is_footer && is_among_stamps(row) && !framing::is_filers_wording(&text))
            || pattern!(r"(?i)^(?:status: *(?:effective|cancell?ed|pending|suspended)|received: *\d)").is_match(&text)
            || (framing::speaks_as_stamp(&text)
                && !ends_sentence(chunk, row)
                && (is_foreign(chunk) || is_coloured || (is_footer && (is_only_stamped || is_stacked(chunk, row)))))
    });

    // A stamp's other lines are in its type, or are centred over it.
    let mut searched = 0;
    while searched < stamps.len() {
        let found = extract(rows, |chunk, row| {
            is_at_edge(row)
                && chunk.words.len() <= MAX_STAMP_WORDS
                && !framing::is_filers_wording(&chunk.text())
                && !framing::keeps_space_for_stamp(&chunk.text())
                && stamps[searched..].iter().any(|stamp| is_more_of(stamp, chunk, row, is_foreign(chunk)))
        });
        searched = stamps.len();
        stamps.extend(found);
    }

    for area in boxes::ruled_up_to(&page.rules, MAX_SIGNED_BOX) {
        let rest = rest_of_box(&stamps, &area, rows);
        stamps.extend(rest);
    }
    stamps
}

/// Takes the lines that are centred in a box with a commission's stamp, however far apart they are set.
fn rest_of_box(stamps: &[Stamp], area: &Area, rows: &mut Vec<Row>) -> Vec<Stamp> {
    let is_centred_in = |chunk: &Chunk, y: f64| {
        holds(area, chunk.middle(), y - 1.0) && (chunk.middle() - area.left.midpoint(area.right)).abs() < SAME_CENTRE
    };
    let is_stamped = stamps
        .iter()
        .any(|stamp| is_centred_in(&stamp.chunk, stamp.y) && framing::names_commission(&stamp.chunk.text()));
    if !is_stamped {
        return Vec::new();
    }

    // A stamp may have been put in a box of the filer's own.
    let inside = lines_of(rows.iter().filter(|row| (area.top..area.bottom).contains(&row.y)));
    let is_filers = |line: &Stamp| {
        let text = line.chunk.text();
        holds(area, line.chunk.middle(), line.y - 1.0)
            && (framing::is_filers_wording(&text) || framing::keeps_space_for_stamp(&text))
    };
    if inside.iter().any(is_filers) { Vec::new() } else { extract(rows, |chunk, row| is_centred_in(chunk, row.y)) }
}

/// A stamp that touches the footer may have its "FILED" run together with a word of the form's.
fn part_verdicts_from_neighbours(rows: &mut [Row]) {
    for row in rows {
        let mut parted = Vec::new();
        for chunk in row.chunks.drain(..) {
            let runs: Vec<_> = chunk.words.chunk_by(|word, next| (word.size - next.size).abs() < SAME_SIZE).collect();
            // Nearly every chunk is in one size, and need not be copied.
            if runs.len() == 1 {
                parted.push(chunk);
                continue;
            }

            let parts: Vec<Chunk> = runs.iter().map(|words| Chunk { words: words.to_vec(), ..chunk }).collect();
            if parts.iter().any(|part| framing::is_verdict(&part.text())) {
                parted.extend(parts);
            } else {
                parted.push(chunk);
            }
        }
        row.chunks = parted;
    }
}

/// A block of `lines` that has a commission's name and its verdict, in a size of type of its own.
/// Such a stamp may be in the page's own typeface and colour, and level with its header.
fn approval_block(lines: &[Stamp], usual_size: f64) -> Vec<&Stamp> {
    let verdict = lines.iter().find(|line| framing::is_verdict(&line.chunk.text()));
    let Some(verdict) = verdict.filter(|line| (line.size() - usual_size).abs() > SAME_SIZE) else { return Vec::new() };

    let mut rest: Vec<&Stamp> = lines.iter().filter(|line| (line.size() - verdict.size()).abs() < SAME_SIZE).collect();
    let mut block: Vec<&Stamp> = rest.extract_if(.., |line| line.adjoins(verdict)).collect();
    while let Some(at) = rest.iter().position(|line| block.iter().any(|known| line.adjoins(known))) {
        block.push(rest.remove(at));
    }

    // Only the page's own small print says who issued it, or which sheet it is.
    let says = |is_so: fn(&str) -> bool| block.iter().any(|line| is_so(&line.chunk.text()));
    let is_own = says(|text| pattern!(r"(?i)\b(?:issued|sheet|leaf|advice)\b").is_match(text));
    if says(framing::names_commission) && !is_own { block } else { Vec::new() }
}

/// A verdict in capitals, with a commission's name among the lines that are centred under it. A
/// rubber stamp sets each of its lines in another size.
fn centred_block(lines: &[Stamp]) -> Vec<&Stamp> {
    let is_in_capitals = |line: &Stamp| !line.chunk.text().contains(char::is_lowercase);
    let verdict = lines.iter().find(|line| framing::is_verdict(&line.chunk.text()) && is_in_capitals(line));
    let Some(verdict) = verdict else { return Vec::new() };

    let mut block = vec![verdict];
    for line in lines.iter().filter(|line| line.y > verdict.y) {
        let last = block[block.len() - 1];
        let is_centred = (line.chunk.middle() - verdict.chunk.middle()).abs() < SAME_CENTRE;
        if is_centred && line.y - last.y < MAX_LINE_GAP * line.size() && !framing::is_filers_wording(&line.chunk.text())
        {
            block.push(line);
        }
    }

    // The commission's name ends it, so that a title which happens to be below is not taken too.
    let end = block.iter().rposition(|line| framing::names_commission(&line.chunk.text()));
    block.truncate(end.map_or(0, |end| end + 1));
    block
}

/// The lines under "For Commission's Receipt Stamp", or the like, if they read as a stamp. The caption is the form's.
fn block_in_kept_space(lines: &[Stamp]) -> Vec<&Stamp> {
    let Some(caption) = lines.iter().find(|line| framing::keeps_space_for_stamp(&line.chunk.text())) else {
        return Vec::new();
    };

    let mut block: Vec<&Stamp> = Vec::new();
    for line in lines.iter().filter(|line| line.y > caption.y) {
        let last = block.last().copied().unwrap_or(caption);
        let is_in_type = block.first().is_none_or(|first| (first.size() - line.size()).abs() < SAME_SIZE);
        let is_under = line.y - last.y < MAX_LINE_GAP * line.size() && lines_up(&line.chunk, &last.chunk);
        if is_under && is_in_type && !framing::is_filers_wording(&line.chunk.text()) {
            block.push(line);
        }
    }
    if block.iter().any(|line| framing::is_stamp_wording(&line.chunk.text())) { block } else { Vec::new() }
}

/// The `lines` in a box of their own, if they name a commission and say that it has the page.
fn boxed_block<'a>(lines: &'a [Stamp], area: &Area) -> Vec<&'a Stamp> {
    let block: Vec<&Stamp> = lines.iter().filter(|line| holds(area, line.chunk.middle(), line.y - 1.0)).collect();
    let texts: Vec<String> = block.iter().map(|line| line.chunk.text()).collect();
    let words = texts.join(" ");

    let names_commission = pattern!(r"(?i)\b(?:commission|PS[CB]|PU[CB])\b").is_match(&words)
        || framing::has_initials_of_commission(&words);
    let is_stamp = names_commission
        && pattern!(r"(?i)\b(?:filed|received|approved|accepted|(?:replaced|cancell?ed) by)\b").is_match(&words)
        && !pattern!(r"(?i)\b(?:issued|pursuant|filed with|sheet|leaf)\b").is_match(&words)
        && !texts.iter().any(|text| framing::is_filers_wording(text));
    if is_stamp { block } else { Vec::new() }
}

/// Whether `line` is a signature and no more. One that is the only place to name who issues the
/// sheet is not, for the next revision must name somebody there.
fn is_mere_signature(line: &Stamp, all: &[Stamp]) -> bool {
    /// "/s/", a first name and a last.
    const MIN_NAMING_WORDS: usize = 3;
    let words = &line.chunk.words;
    if !framing::is_signed(&line.chunk.text()) {
        return false;
    }

    let mut others = all.iter().filter(|other| !std::ptr::eq(*other, line));
    let is_typed_too = |other: &Stamp| other.chunk.text().contains(&words[words.len() - 1].text);
    let is_stamper = |other: &Stamp| other.adjoins(line) && framing::is_stamp_wording(&other.chunk.text());
    let gives_title = line.chunk.text().contains(", ");
    words.len() < MIN_NAMING_WORDS || others.any(|other| is_stamper(other) || (!gives_title && is_typed_too(other)))
}

/// Each chunk of `rows`, as a line that may be a stamp's.
fn lines_of<'a>(rows: impl Iterator<Item = &'a Row>) -> Vec<Stamp> {
    rows.flat_map(|row| row.chunks.iter().map(|chunk| Stamp { chunk: chunk.clone(), y: row.y })).collect()
}

fn lines_up(one: &Chunk, other: &Chunk) -> bool {
    [Chunk::x, Chunk::middle, Chunk::right].iter().any(|edge| (edge(one) - edge(other)).abs() < SAME_CENTRE)
}

fn is_more_of(stamp: &Stamp, chunk: &Chunk, row: &Row, is_foreign: bool) -> bool {
    let (word, stamped) = (&chunk.words[0], &stamp.chunk.words[0]);
    let same_type = word.typeface == stamped.typeface && (word.coloured || !stamped.coloured);
    let stands_alone = framing::is_signed(&stamp.chunk.text()) || framing::is_time_stamp(&stamp.chunk.text());
    if stands_alone || stamp.chunk.words[0].overlaid || !same_type {
        return false;
    }
    let is_close = (row.y - stamp.y).abs() < MAX_LINE_GAP * stamp.size().max(row.size);
    let is_centred = (chunk.middle() - stamp.chunk.middle()).abs() < SAME_CENTRE && !chunk.is_money();
    // A stamp that is set flush has only a day or a docket in its other lines.
    let gives_record = pattern!(r"^(?:Effective Date: [\d/]+|\d\d-[A-Z]+-\d+[\w-]*|[A-Z][a-z]+ \d\d?, \d{4})$")
        .is_match(&chunk.text());
    let is_flush = lines_up(chunk, &stamp.chunk) && (gives_record || framing::speaks_as_stamp(&chunk.text()));
    is_close && (is_foreign || is_centred || is_flush)
}

fn extract(rows: &mut Vec<Row>, is_stamp: impl Fn(&Chunk, &Row) -> bool) -> Vec<Stamp> {
    let mut stamps = Vec::new();
    for row in rows.iter_mut() {
        let taken: Vec<usize> = (0..row.chunks.len()).filter(|&at| is_stamp(&row.chunks[at], row)).collect();
        stamps.extend(taken.into_iter().rev().map(|at| Stamp { chunk: row.chunks.remove(at), y: row.y }));
    }
    rows.retain(|row| !row.chunks.is_empty());
    stamps
}
