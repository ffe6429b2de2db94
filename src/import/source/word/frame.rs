//! A Word header or footer, with each of its words put where Word would print it.

use super::{
    drawing::{Drawing, Offset},
    package::{Element, within},
    paragraph::{NEW_PAGE, Paragraph, Reader},
    table::{column_edges, table_borders},
    tabs,
};
use crate::{
    import::{Piece, Zone, printed::Area, words::Words},
    model::design::{Points, Stroke},
};
use roxmltree::Node;
use std::ops::Range;

/// A line's baseline is this share of its height from its top.
const BASELINE: f64 = 0.8;
const RULE_WEIGHT: f64 = 0.5;
/// Baselines within this many points of each other are one row.
const SAME_ROW: f64 = 3.0;

#[derive(Default)]
pub struct Band<'a> {
    pub pieces: Vec<Piece>,
    pub rules: Vec<Stroke>,
    /// Each with the id of the relation to its file.
    pub pictures: Vec<(Area, &'a str)>,
    /// Where its last paragraph ends, empty or not.
    pub end: f64,
}

/// Where a header or footer stands.
pub struct Place {
    pub zone: Zone,
    pub across: Range<f64>,
    /// The `y` at which a header starts, or a footer ends.
    pub y: f64,
}

pub fn read<'a, 'i>(reader: &mut Reader<'a, 'i>, part: Node<'a, 'i>, place: &Place) -> Band<'a> {
    let mut top = place.y;
    if place.zone == Zone::Footer {
        // A footer grows upward, so it is first set only to be measured.
        top -= Setter { reader, zone: place.zone, band: Band::default() }.blocks(part, &place.across, 0.0);
    }

    let mut setter = Setter { reader, zone: place.zone, band: Band::default() };
    let end = setter.blocks(part, &place.across, top);
    let mut band = Band { end, ..setter.band };

    band.pieces.sort_by(|a, b| a.y.total_cmp(&b.y));
    for row in band.pieces.chunk_by_mut(|a, b| b.y - a.y < SAME_ROW) {
        let y = row[0].y;
        row.iter_mut().for_each(|piece| piece.y = y);
        row.sort_by(|a, b| a.x.total_cmp(&b.x));
    }

    // Another column's line may have come between a line and the rest of it.
    for at in 1..band.pieces.len() {
        let is_below = band.pieces[at].y > band.pieces[at - 1].y && band.pieces[at].right > band.pieces[at - 1].x;
        band.pieces[at - 1].runs_on &= is_below;
    }
    band
}

struct Setter<'r, 'a, 'i> {
    reader: &'r mut Reader<'a, 'i>,
    zone: Zone,
    band: Band<'a>,
}

impl<'a, 'i> Setter<'_, 'a, 'i> {
    /// Sets what `parent` holds from `y` down, and returns where it ends.
    fn blocks(&mut self, parent: Node<'a, 'i>, across: &Range<f64>, mut y: f64) -> f64 {
        for block in within(parent.children(), &["p", "tbl"]) {
            y = if block.is("tbl") { self.table(block, across, y) } else { self.paragraph(block, across, y) };
        }
        y
    }

    fn table(&mut self, table: Node<'a, 'i>, across: &Range<f64>, mut y: f64) -> f64 {
        let edges = column_edges(table, across);
        let outline = edges[0]..edges[edges.len() - 1];
        let borders = table_borders(self.reader, table);
        let rows = within(table.children(), &["tr"]);

        for (at, row) in rows.iter().enumerate() {
            let (mut column, top, mut cells) = (0, y, Vec::new());
            for cell in within(row.children(), &["tc"]) {
                let span = cell.child("tcPr").and_then(|own| own.value("gridSpan")?.parse::<u8>().ok()).unwrap_or(1);
                let [left, right] = [column, column + usize::from(span)].map(|edge| edges[edge.min(edges.len() - 1)]);
                y = y.max(self.blocks(cell, &(left..right), top));
                cells.push((cell, left..right));
                column += usize::from(span);
            }

            for (cell, across) in cells {
                let sides = [
                    Side { name: "top", is_outer: at == 0, ends: [[across.start, top], [across.end, top]] },
                    Side { name: "bottom", is_outer: at + 1 == rows.len(), ends: [[across.start, y], [across.end, y]] },
                    Side {
                        name: "left",
                        is_outer: across.start == outline.start,
                        ends: [[across.start, top], [across.start, y]],
                    },
                    Side {
                        name: "right",
                        is_outer: across.end == outline.end,
                        ends: [[across.end, top], [across.end, y]],
                    },
                ];
                for side in sides {
                    if side.is_ruled(cell, &borders) {
                        self.stroke(side.ends);
                    }
                }
            }
        }
        y
    }

    fn paragraph(&mut self, node: Node<'a, 'i>, across: &Range<f64>, y: f64) -> f64 {
        let paragraph = self.reader.paragraph(node);
        paragraph.drawings.iter().for_each(|drawing| self.drawing(*drawing, across, y));

        // A paragraph in a frame stands at a place of its own, and takes no room among the others.
        let frame = node.child("pPr").and_then(|own| own.child("framePr"));
        if let Some((frame, x)) = frame.and_then(|frame| Some((frame, frame.points("x")?))) {
            let origin = |anchor: &str, text: f64| if frame.get(anchor) == Some("page") { 0.0 } else { text };
            let left = origin("hAnchor", across.start) + x;
            let width = frame.points("w").unwrap_or(across.end - left);
            self.lines(&paragraph, &(left..left + width), origin("vAnchor", y) + frame.points("y").unwrap_or(0.0));
            return y;
        }

        if paragraph.format.rule_above {
            self.rule(across, y + paragraph.format.before);
        }
        let end = self.lines(&paragraph, across, y + paragraph.format.before);
        if paragraph.format.rule_below {
            self.rule(across, end + 1.0);
        }
        end + paragraph.format.after
    }

    fn lines(&mut self, paragraph: &Paragraph, across: &Range<f64>, mut y: f64) -> f64 {
        let pitch = paragraph.format.pitch(paragraph.size);
        for line in paragraph.words.split('\n').iter().flat_map(|line| line.split(NEW_PAGE)) {
            let wrapped = wrapped(&line, paragraph, across);
            for (at, part) in wrapped.iter().enumerate() {
                let mut set_as = paragraph.clone();
                set_as.format.first = if at == 0 { paragraph.format.first } else { paragraph.format.left };
                let row = tabs::row(part, &set_as, across, y + BASELINE * pitch);

                let pieces =
                    row.iter().flat_map(|row| row.chunks.iter().map(|chunk| Piece::of_chunk(chunk, row.y, self.zone)));
                self.band.pieces.extend(pieces);
                if let Some(last) = self.band.pieces.last_mut().filter(|_| at + 1 < wrapped.len()) {
                    last.runs_on = true;
                }
                y += pitch;
            }
        }
        y
    }

    fn drawing(&mut self, drawing: Drawing<'a, 'i>, across: &Range<f64>, y: f64) {
        let [width, height] = drawing.size();
        let [left, top] =
            [(drawing.place()[0], across.start), (drawing.place()[1], y)].map(|(offset, text)| match offset {
                Offset::FromEdge(offset) => offset,
                Offset::FromText(offset) => text + offset,
            });

        if let Some(text_box) = drawing.text_box() {
            self.blocks(text_box, &(left..if width > 0.0 { left + width } else { across.end }), top);
        } else if let Some(picture) = drawing.picture() {
            self.band.pictures.push((Area { left, top, right: left + width, bottom: top + height }, picture));
        }
    }

    fn rule(&mut self, across: &Range<f64>, y: f64) {
        self.stroke([[across.start, y], [across.end, y]]);
    }

    /// Two cells share the side between them, and it is drawn once.
    fn stroke(&mut self, ends: [[f64; 2]; 2]) {
        let [from, to] = ends.map(|end| end.map(Points::of));
        let stroke = Stroke { from, to, weight: Points::of(RULE_WEIGHT) };
        if !self.band.rules.contains(&stroke) {
            self.band.rules.push(stroke);
        }
    }
}

/// One side of a table's cell.
struct Side {
    name: &'static str,
    /// It is on the table's outline.
    is_outer: bool,
    ends: [[f64; 2]; 2],
}

impl Side {
    /// What the cell says of it comes before what its table's `borders` say.
    fn is_ruled(&self, cell: Node, borders: &[Node]) -> bool {
        let of_table = match self.name {
            name if self.is_outer => name,
            "top" | "bottom" => "insideH",
            _ => "insideV",
        };
        let of_cell = cell.child("tcPr").and_then(|properties| properties.child("tcBorders")?.value(self.name));
        let kind = of_cell.or_else(|| borders.iter().find_map(|borders| borders.value(of_table)));
        kind.is_some_and(|kind| kind != "none" && kind != "nil")
    }
}

/// `line` as the lines that it wraps into. One with tabs was laid out by hand, and is left whole.
fn wrapped(line: &Words, paragraph: &Paragraph, across: &Range<f64>) -> Vec<Words> {
    /// Our fonts are not quite Word's, so a line this many points too long may have fitted there.
    const LEEWAY: f64 = 4.0;
    let format = &paragraph.format;
    let end = across.end - format.right + LEEWAY;
    let Some(row) =
        tabs::row(line, paragraph, across, 0.0).filter(|row| row.right() > end && !line.plain().contains('\t'))
    else {
        return vec![line.clone()];
    };

    let (mut lines, mut back) = (vec![Words::default()], 0.0);
    for (at, word) in row.words().enumerate() {
        if at > 0 && word.right - back > end {
            back = word.x - across.start - format.left;
            lines.push(Words::default());
        }
        if let Some(last) = lines.last_mut() {
            last.append(" ", &word.words);
        }
    }
    lines
}
