//! Parts one printed page into its frame and its body.

use super::{
    Printed, boxes, columns,
    frame::{self, Weigher},
    pictures,
    placing::SortedPictures,
    repetition::Comparison,
    stamps::{self, Stamp},
};
use crate::{
    import::{
        Page, PageLook, Piece, Remark, Zone,
        printed::{self, Area, Block, Chunk, Row, Rule, Rules, Sighting},
        recognisers::{Recogniser, Recognisers},
        source::{PICTURE_REMARK, check_whole, keep_picture, texts},
    },
    model::{
        OmissionKind, Pictures,
        body::picture_source,
        design::{BlockLayout, Points},
    },
};
use hayro_interpret::hayro_syntax::Pdf;

/// A map's small print can still be read at this many dots to the inch.
const PICTURE_DPI: f64 = 150.0;
/// A shorter rule than this, in points, parts nothing.
const MIN_SEPARATOR: f64 = 70.0;
/// The room that a rule between two paragraphs takes, in points.
const SEPARATOR_HEIGHT: f64 = 2.0;

pub struct Read {
    pub page: Page,
    pub remarks: Vec<Remark>,
    pub pictures: Pictures,
}

/// The page at `index`, counted from 0.
pub fn read(pdf: &Pdf, book: &[Printed], index: usize, recognisers: Recognisers) -> Read {
    let (printed, at) = (&book[index], index + 1);
    let others = Comparison::of(book, index);
    let mut rows = printed.rows.clone();
    let stamps =
        if recognisers.has(Recogniser::Stamps) { stamps::take(&mut rows, printed, &others) } else { Vec::new() };

    let weigher = Weigher { page: printed, others: &others, is_first: index == 0 };
    let cut = weigher.cut(&rows);
    let (mut frame_across, mut frame_down) = weigher.rules(&rows, &cut);
    let footer = rows.split_off(cut.footer);
    let body = rows.split_off(cut.header);
    let header = rows;

    let mut read =
        Read { page: Page { at, ..Page::default() }, remarks: remarks(printed, at), pictures: Pictures::new() };
    let sorted = SortedPictures::of(printed, &header, &footer, &stamps, &others);
    if sorted.has_unplaced {
        let message = "A picture at the foot of the page, or behind its text, was left out.";
        read.remarks.push(Remark::new(at, message).omitting(OmissionKind::Object));
    }
    let rules = Rules {
        across: printed.rules.across.iter().filter(|rule| !frame_across.contains(rule)).copied().collect(),
        down: printed.rules.down.iter().filter(|rule| !frame_down.contains(rule)).copied().collect(),
    };

    let (body, on_pictures) = without_words_on(body, &sorted.in_body);
    let frame_left = header.iter().chain(&footer).map(Row::x).reduce(f64::min);
    let Unmarked { body, symbols, doubtful } = without_symbols(body, frame_left, &weigher, &rules);
    if !doubtful.is_empty() {
        let message = "This was taken for a symbol in the margin, and will not be on the next revision.";
        read.remarks.push(Remark::new(at, message).quoting(doubtful).omitting(OmissionKind::Text));
    }
    let (mut blocks, has_columns) = columns::blocks(&body, &rules, printed.width);
    read.remarks
        .extend(has_columns.then(|| Remark::new(at, "Text in two columns was read down one and then down the other.")));
    for area in boxes::ruled(&rules).iter().chain(&printed.drawn_boxes) {
        if boxes::has_words_of(area, &header) && !boxes::has_words_of(area, &body) {
            let (across, down) = boxes::sides(area);
            frame_across.extend(across);
            frame_down.extend(down);
        } else if boxes::has_words_of(area, &body) {
            boxes::put_around(&mut blocks, area);
        }
    }
    blocks.extend(sideways_blocks(printed));
    blocks.extend(separators(&blocks, &rules, &stamps));
    blocks.extend(sorted.in_body.iter().filter_map(|area| picture_block(pdf, at, *area, &mut read)));
    blocks.sort_by(|a, b| a.top.total_cmp(&b.top));

    let is_own =
        |rule: &&Rule| rule.length() > printed.width / 2.0 || !stamps.iter().any(|stamp| stamp.is_boxed_by(rule));
    let is_own_upright = |rule: &&Rule| {
        rule.length() > printed.height / 2.0
            || is_side_of_cell(rule, &frame_across, printed.width)
            || !stamps.iter().any(|stamp| stamp.is_near(&rule.area_down()))
    };
    read.page.look = Some(PageLook {
        width: printed.width,
        height: printed.height,
        typeface: printed.typeface,
        top: blocks.first().map(|first| first.top),
        rules: frame::strokes(
            &frame_across.iter().filter(is_own).copied().collect::<Vec<_>>(),
            &frame_down.iter().filter(is_own_upright).copied().collect::<Vec<_>>(),
        ),
        logos: sorted.logos,
        symbols,
        may_run_on: false,
    });
    read.page.lines = printed::lines(blocks, at);
    read.page.frame = pieces(&header, &footer, stamps);

    let found: String = printed.rows.iter().map(|row| row.text().replace('x', "") + " ").collect();
    let letters: String = body.iter().flat_map(Row::symbols).map(|symbol| symbol.to_string()).collect();
    let kept = texts(&read.page.lines).chain(read.page.frame.iter().map(|piece| piece.text.as_str()));
    let lost = check_whole(&found, kept.chain([letters.as_str(), on_pictures.as_str()]), at);
    read.remarks.extend(lost);
    if !on_pictures.is_empty() {
        read.remarks.push(Remark {
            text: vec![on_pictures],
            ..Remark::new(at, "These words are kept only as part of a picture.")
        });
    }
    read
}

/// The cell that a form keeps for the stamp stands between two of the rules `across` that span the page.
fn is_side_of_cell(upright: &Rule, across: &[Rule], paper_width: f64) -> bool {
    [upright.from, upright.to].into_iter().all(|end| {
        let mut long = across.iter().filter(|rule| rule.length() > paper_width / 2.0);
        long.any(|rule| (rule.at - end).abs() < boxes::MEET && rule.reaches(upright.at, boxes::MEET))
    })
}

/// A page's text, with its symbols taken out.
struct Unmarked {
    body: Vec<Row>,
    symbols: Vec<Sighting>,
    /// The letters that may have been text.
    doubtful: Vec<String>,
}

fn without_symbols(mut body: Vec<Row>, frame_left: Option<f64>, weigher: &Weigher, rules: &Rules) -> Unmarked {
    let mut doubtful = frame_left.map_or_else(Vec::new, |left| printed::lift_from_left(&mut body, left));
    let tabbed = printed::doubtful_letter(&body, weigher.page.width);
    let (body, symbols) = printed::lift_symbols(body, weigher.page.width, &rules.down, weigher.right_border());

    // A second symbol shows that the page has a margin there.
    if symbols.len() == 1 {
        doubtful.extend(tabbed);
    }
    Unmarked { body, symbols, doubtful }
}

fn remarks(printed: &Printed, at: usize) -> Vec<Remark> {
    let mut remarks = Vec::new();
    if printed.rows.is_empty() && !printed.pictures.is_empty() {
        let message = "This page has no text. If it is a scan, its sheet must be typed in.";
        remarks.push(Remark::unread(at, message).omitting(OmissionKind::Scan));
    }
    remarks.extend(printed.remarks.iter().map(|remark| Remark { at, ..remark.clone() }));
    remarks
}

/// Their places on the turned page mean nothing on the upright one.
fn sideways_blocks(printed: &Printed) -> Vec<Block> {
    let Some(table) = &printed.sideways else { return Vec::new() };
    let upright = |block: Block| Block { look: BlockLayout::default(), top: table.top, bottom: table.top, ..block };
    printed::blocks(&table.rows, &table.rules, printed.height).into_iter().map(upright).collect()
}

/// The rows that are not wholly on a picture, and the text of those that are.
fn without_words_on(rows: Vec<Row>, pictures: &[Area]) -> (Vec<Row>, String) {
    let is_on_picture = |row: &Row| {
        let is_on = |area: &Area| pictures::holds(area, row.x() + 1.0, row.y - 1.0) && row.right() < area.right + 1.0;
        pictures.iter().any(is_on) && !row.words().any(|word| word.is_money() && word.text.contains(['$', '¢']))
    };
    let (on_pictures, rest): (Vec<Row>, Vec<Row>) = rows.into_iter().partition(is_on_picture);
    (rest, on_pictures.iter().map(Row::text).collect::<Vec<_>>().join(" "))
}

fn picture_block(pdf: &Pdf, at: usize, area: Area, read: &mut Read) -> Option<Block> {
    let Some(picture) = pictures::picture(pdf, at, Some(area), PICTURE_DPI) else {
        read.remarks.push(
            Remark::unread(at, "A picture could not be drawn, and is not on the sheet.").omitting(OmissionKind::Object),
        );
        return None;
    };
    read.remarks.push(Remark::unread(at, PICTURE_REMARK));

    let file = keep_picture(&mut read.pictures, "picture", picture);
    let [left, right, height] =
        [area.left, area.right, area.bottom - area.top].map(|length| Some(Points::whole(length)));
    let look = BlockLayout { left, right, height, ..BlockLayout::default() };
    Some(Block { lines: vec![picture_source("Picture", &file)], look, top: area.top, bottom: area.bottom })
}

/// The rules that stand between two blocks, such as the one above footnotes.
fn separators(blocks: &[Block], rules: &Rules, stamps: &[Stamp]) -> Vec<Block> {
    let separator = |pair: &[Block]| {
        let is_table = |block: &Block| !block.look.edges.is_empty();
        let clear = |block: &Block| if is_table(block) { 2.0 * SEPARATOR_HEIGHT } else { -SEPARATOR_HEIGHT };
        let between = pair[0].bottom + clear(&pair[0])..pair[1].top - clear(&pair[1]);
        let rule = rules.across.iter().find(|rule| {
            between.contains(&rule.at)
                && rule.length() > MIN_SEPARATOR
                && !rules.down.iter().any(|upright| upright.reaches(rule.at, 1.0) && rule.reaches(upright.at, 1.0))
                && !stamps.iter().any(|stamp| stamp.is_near(&rule.area_across()))
        })?;

        let [left, right, height] = [rule.from, rule.to, SEPARATOR_HEIGHT].map(|length| Some(Points::whole(length)));
        let top = (rule.at - SEPARATOR_HEIGHT / 2.0).min(pair[1].top - 0.1);
        let look = BlockLayout { left, right, height, ..BlockLayout::default() };
        Some(Block { lines: vec!["---".to_owned()], look, top, bottom: top + SEPARATOR_HEIGHT })
    };
    blocks.windows(2).filter_map(separator).collect()
}

fn pieces(header: &[Row], footer: &[Row], mut stamps: Vec<Stamp>) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for (rows, zone) in [(header, Zone::Header), (footer, Zone::Footer)] {
        for row in rows {
            pieces.extend(row.chunks.iter().flat_map(parts_by_type).map(|part| Piece::of_chunk(&part, row.y, zone)));
        }
    }

    level(&mut pieces);
    stamps.sort_by(|a, b| a.y.total_cmp(&b.y).then(a.chunk.x().total_cmp(&b.chunk.x())));
    pieces.extend(stamps.iter().map(|stamp| Piece::of_chunk(&stamp.chunk, stamp.y, Zone::Stamp)));
    pieces
}

/// Puts on one row the pieces that stand side by side a little out of line, as a form's blanks do.
fn level(pieces: &mut [Piece]) {
    /// In ems. Lines that are stacked are at least one apart.
    const OUT_OF_LINE: f64 = 0.62;
    for at in 1..pieces.len() {
        let (y, own) = (pieces[at - 1].y, &pieces[at]);
        let is_clear = |other: &Piece| other.right <= own.x || own.right <= other.x;
        let mut row = pieces[..at].iter().rev().take_while(|other| other.y == y);
        if own.y - y < OUT_OF_LINE * own.size && row.all(is_clear) {
            pieces[at].y = y;
        }
    }
    pieces.sort_by(|a, b| a.y.total_cmp(&b.y).then(a.x.total_cmp(&b.x)));
}

/// A piece has one type throughout, so a caption and its value in another are two pieces.
fn parts_by_type(chunk: &Chunk) -> Vec<Chunk> {
    /// Small capitals differ from their line by less than this many points.
    const SAME_SIZE: f64 = 1.6;
    let parts = chunk.words.chunk_by(|a, b| {
        let (own, other) = (a.words.0[0].1, b.words.0[0].1);
        let is_spaced_out = b.x - a.right > 0.55 * a.size;
        !is_spaced_out || ((own.bold, own.italic) == (other.bold, other.italic) && (a.size - b.size).abs() < SAME_SIZE)
    });
    parts.map(|words| Chunk { words: words.to_vec(), starts_column: true }).collect()
}
