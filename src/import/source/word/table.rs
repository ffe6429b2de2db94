//! Word's own tables.

use super::{
    package::{Element, within},
    paragraph::{NEW_PAGE, Paragraph, Reader},
};
use crate::{
    import::{
        Paging, Remark,
        printed::{
            median,
            table::{Cell, Table, TableRow},
        },
        symbols,
        words::Words,
    },
    model::{
        OmissionKind,
        amount::{Amount, Measure},
        body::{Merge, Style, opening_label},
        design::{Alignment, Anchor, BlockLayout, Points, Ruling},
    },
};
use roxmltree::Node;
use std::ops::Range;

/// Word allows no more columns than this.
const MAX_COLUMNS: usize = 63;
/// Word's usual space beside the text of a cell, in points.
const CELL_PAD: f64 = 5.4;
const MAX_TIERS: usize = 4;
/// Indents within this many points of each other are one step.
const SAME_INDENT: f64 = 3.0;

/// The `x` of each edge of a table's columns. There is always one.
pub fn column_edges(table: Node, across: &Range<f64>) -> Vec<f64> {
    let indent = table.child("tblPr").and_then(|own| own.child("tblInd")?.points("w")).unwrap_or(0.0);
    let mut edges = vec![across.start + indent];
    for width in table.child("tblGrid").iter().flat_map(Node::children).filter_map(|column| column.points("w")) {
        edges.push(edges[edges.len() - 1] + width.max(0.0));
    }

    if table.child("tblPr").and_then(|own| own.value("jc")) == Some("center") {
        let shift = (across.start + across.end - edges[0] - edges[edges.len() - 1]) / 2.0;
        edges.iter_mut().for_each(|edge| *edge += shift);
    }
    edges
}

#[derive(Clone, Default)]
struct WordCell {
    /// Its paragraphs and broken lines that have words.
    lines: Vec<Words>,
    merge: Merge,
    align: Alignment,
    indent: f64,
    size: Option<f64>,
}

impl WordCell {
    fn text(&self) -> String {
        self.lines.iter().map(Words::plain).collect::<Vec<_>>().join(" ").trim().to_owned()
    }

    fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }
}

fn is_money(text: &str) -> bool {
    let amount = Amount::at_start(text.trim().trim_start_matches('('));
    amount.is_some_and(|amount| {
        amount.measure != Measure::Bare || (amount.spelling.contains('.') && !text.trim().contains(' '))
    })
}

#[derive(Clone)]
struct WordRow {
    cells: Vec<WordCell>,
    /// It is marked to repeat at the top of each page.
    is_title: bool,
    starts_page: bool,
}

/// The part of a table that is on one page.
pub struct Part {
    pub lines: Vec<String>,
    pub look: BlockLayout,
    pub starts_page: bool,
}

pub fn read<'a, 'i>(reader: &mut Reader<'a, 'i>, table: Node<'a, 'i>, across: &Range<f64>) -> Vec<Part> {
    let mut rows: Vec<WordRow> =
        within(table.children(), &["tr"]).into_iter().filter_map(|row| read_row(reader, row)).collect();
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    rows.iter_mut().for_each(|row| row.cells.resize(width, WordCell::default()));

    let mut edges = column_edges(table, across);
    if edges.len() != width + 1 {
        edges = (0..=width)
            .map(|edge| across.start + (across.end - across.start) * edge as f64 / width.max(1) as f64)
            .collect();
    }
    join_columns(&mut rows, &mut edges, reader.paging);

    let rows: Vec<WordRow> = rows.into_iter().flat_map(one_row_a_line).collect();
    let rules = ruling(reader, table);
    let pages = rows.chunk_by(|_, next| !next.starts_page).filter(|_| edges.len() > 1);
    pages.map(|rows| part(rows, &edges, rules)).collect()
}

/// None if all of its text is struck through or hidden.
fn read_row<'a, 'i>(reader: &mut Reader<'a, 'i>, row: Node<'a, 'i>) -> Option<WordRow> {
    let count = |owner: Node, properties: &str, name: &str| {
        owner
            .child(properties)
            .and_then(|own| own.value(name)?.parse::<usize>().ok())
            .map(|count| count.min(MAX_COLUMNS))
    };
    let is_title = row.child("trPr").is_some_and(|own| own.switch("tblHeader") == Some(true));
    let mut read = WordRow {
        cells: vec![WordCell::default(); count(row, "trPr", "gridBefore").unwrap_or(0)],
        is_title,
        starts_page: false,
    };

    let mut has_omissions = false;
    for cell in within(row.children(), &["tc"]) {
        let paragraphs: Vec<Paragraph> =
            within(cell.children(), &["p"]).into_iter().map(|own| reader.with_text_boxes(own)).collect();
        read.starts_page |= paragraphs.iter().any(|own| own.format.starts_page || own.words.plain().contains(NEW_PAGE));
        has_omissions |= paragraphs.iter().any(|own| own.has_omissions);
        if paragraphs
            .iter()
            .flat_map(|own| &own.drawings)
            .any(|drawing| drawing.picture().is_some() || drawing.is_embedded_object())
        {
            reader.remarks.push(
                Remark::unread(0, "A picture or object in a table's cell was left out.").omitting(OmissionKind::Object),
            );
        }
        let is_continued = cell
            .child("tcPr")
            .and_then(|own| own.child("vMerge"))
            .is_some_and(|merge| merge.get("val") != Some("restart"));

        read.cells.push(cell_of(&paragraphs, is_continued));
        let covered = count(cell, "tcPr", "gridSpan").unwrap_or(1).saturating_sub(1);
        read.cells.extend(vec![WordCell { merge: Merge::Left, ..WordCell::default() }; covered]);
    }
    Some(read).filter(|read| !has_omissions || !read.cells.iter().all(WordCell::is_empty))
}

/// The cells of a table that only lays a page out: it has one cell, or holds other tables.
pub fn layout_cells<'a, 'i>(table: Node<'a, 'i>) -> Option<Vec<Node<'a, 'i>>> {
    let cells = within(table.children(), &["tc"]);
    let holds_table = cells.iter().any(|cell| !within(cell.children(), &["tbl"]).is_empty());
    let is_box = cells.len() == 1 && within(cells[0].children(), &["p"]).len() > 1;
    (holds_table || is_box).then_some(cells)
}

fn cell_of(paragraphs: &[Paragraph], is_continued: bool) -> WordCell {
    let lines = paragraphs.iter().flat_map(|paragraph| paragraph.words.split('\n')).filter(|line| !line.is_blank());
    let mut lines: Vec<Words> = lines.collect();
    lines.iter_mut().flat_map(|line| &mut line.0).for_each(|(text, _)| *text = text.replace(['\t', NEW_PAGE], " "));

    let first = paragraphs.iter().find(|paragraph| !paragraph.words.is_blank());
    WordCell {
        merge: if is_continued && lines.is_empty() { Merge::Above } else { Merge::None },
        lines,
        align: first.map_or(Alignment::Left, |first| first.format.align),
        indent: first.map_or(0.0, |first| first.format.left),
        size: first.map(|first| first.size),
    }
}

/// Joins to its neighbour each column that only lays the table out: one of labels, of dollar signs
/// or of symbols, and one that is empty.
fn join_columns(rows: &mut [WordRow], edges: &mut Vec<f64>, paging: Paging) {
    let mut column = 0;
    while column + 1 < edges.len() && edges.len() > 2 {
        let texts: Vec<String> =
            rows.iter().map(|row| row.cells[column].text()).filter(|text| !text.is_empty()).collect();
        let is_last = column + 2 == edges.len();
        let is_symbols = column > 0 && texts.iter().all(|text| text.contains('(') && symbols::alone(text).is_some());
        let has_title =
            rows.first().is_some_and(|first| first.cells.get(column + 1).is_some_and(|next| next.merge == Merge::Left));
        let is_prefix = |text: &String| {
            text == "$"
                || (column == 0
                    && !text.contains(' ')
                    && opening_label(&format!("{text} A")).is_some()
                    && !is_money(text))
        };

        // A sheet that comes back from Word keeps the columns that staff gave it.
        let may_join = paging == Paging::AsPrinted;
        if is_symbols && (is_last || (may_join && !has_title)) {
            join(rows, column - 1);
            edges.remove(if is_last { column + 1 } else { column });
        } else if may_join
            && !is_last
            && texts.iter().skip(usize::from(has_title)).all(is_prefix)
            && texts.len() > usize::from(has_title)
        {
            join(rows, column);
            edges.remove(column + 1);
        } else {
            column += 1;
        }
    }
}

/// Makes one column of `column` and the next.
fn join(rows: &mut [WordRow], column: usize) {
    for row in rows {
        let mut right = row.cells.remove(column + 1);
        let is_symbols = symbols::alone(&right.text()).is_some();
        let home = if is_symbols { row.cells[..=column].iter().rposition(|cell| !cell.is_empty()) } else { None };
        let left = &mut row.cells[home.unwrap_or(column)];

        match left.lines.last_mut() {
            None if !right.is_empty() => *left = right,
            Some(last) if !right.is_empty() => {
                last.append(" ", &right.lines.remove(0));
                left.lines.append(&mut right.lines);
                left.align = if is_symbols { left.align } else { right.align };
            }
            _ => {}
        }
    }
}

/// Several services in one cell, beside their several prices in the next, are several rows.
fn one_row_a_line(row: WordRow) -> Vec<WordRow> {
    let is_prices = |cell: &&WordCell| cell.lines.len() > 1 && cell.lines.iter().all(|line| is_money(&line.plain()));
    let Some(count) = row.cells.iter().skip(1).find(is_prices).map(|prices| prices.lines.len()) else {
        return vec![row];
    };
    if row.cells.iter().any(|cell| cell.lines.len() > 1 && cell.lines.len() != count) {
        return vec![row];
    }

    let line = |at: usize| {
        let cell = |cell: &WordCell| match cell.lines.get(at) {
            None if !cell.is_empty() => WordCell { lines: Vec::new(), merge: Merge::Above, ..cell.clone() },
            line => WordCell { lines: line.cloned().into_iter().collect(), ..cell.clone() },
        };
        WordRow {
            cells: row.cells.iter().map(cell).collect(),
            is_title: row.is_title,
            starts_page: row.starts_page && at == 0,
        }
    };
    (0..count).map(line).collect()
}

/// A first row that holds rates is no title.
fn count_titles(rows: &[WordRow]) -> usize {
    let marked = rows.iter().take_while(|row| row.is_title).count();
    let is_titles = |row: &WordRow| {
        !row.cells.iter().any(|cell| {
            is_money(&cell.text()) || cell.text().contains("$") && cell.text().contains(|c: char| c.is_ascii_digit())
        })
    };
    if marked > 0 || rows.len() < 2 || !is_titles(&rows[0]) {
        return marked;
    }

    let is_next_tier = |pair: &&[WordRow]| {
        let has_spans = pair[0].cells.iter().skip(1).any(|cell| cell.merge == Merge::Left);
        is_titles(&pair[1])
            && pair[1].cells.iter().skip(1).any(|cell| !cell.is_empty())
            && (has_spans || pair[1].cells[0].is_empty())
    };
    1 + rows[..rows.len() - 1].windows(2).take(MAX_TIERS - 1).take_while(is_next_tier).count()
}

fn part(rows: &[WordRow], edges: &[f64], rules: Ruling) -> Part {
    let title_rows = count_titles(rows);
    let (titles, body) = rows.split_at(title_rows);
    let mut steps: Vec<f64> =
        body.iter().filter(|row| !row.cells[0].is_empty()).map(|row| row.cells[0].indent).collect();
    steps.sort_by(f64::total_cmp);
    steps.dedup_by(|next, kept| *next - *kept < SAME_INDENT);

    let table_row = |(at, row): (usize, &WordRow)| TableRow {
        cells: row.cells.iter().map(cell).collect(),
        indent: if at < title_rows {
            0
        } else {
            steps.iter().filter(|step| **step + SAME_INDENT <= row.cells[0].indent).count()
        },
    };
    let table = Table { rows: rows.iter().enumerate().map(table_row).collect(), title_rows };

    let (bold, bold_titles) = table.boldness();
    let anchors = |rows: &[WordRow]| (0..edges.len() - 1).map(|column| anchor(rows, edges, column)).collect();
    let look = BlockLayout {
        size: median(rows.iter().flat_map(|row| &row.cells).filter_map(|cell| cell.size)).map(Points::of),
        edges: edges.iter().copied().map(Points::whole).collect(),
        cells: anchors(body),
        titles: if titles.is_empty() { Vec::new() } else { anchors(titles) },
        pad: Points(1.0),
        bold_titles: bold_titles && !bold,
        bold,
        rules,
        ..BlockLayout::default()
    };
    Part { lines: table.lines(), look, starts_page: rows[0].starts_page }
}

fn cell(read: &WordCell) -> Cell {
    let mut words = Words::default();
    for line in &read.lines {
        if !words.0.is_empty() {
            words.push("\n", Style::default());
        }
        words.append("", line);
    }
    Cell { words, symbols: Vec::new(), merge: read.merge }
}

fn anchor(rows: &[WordRow], edges: &[f64], column: usize) -> Anchor {
    let aligns = rows.iter().map(|row| &row.cells[column]).filter(|cell| !cell.is_empty()).map(|cell| cell.align);
    let (align, x) = match crate::import::commonest(aligns) {
        Some(Alignment::Center) => (Alignment::Center, (edges[column] + edges[column + 1]) / 2.0),
        Some(Alignment::Right) => (Alignment::Right, edges[column + 1] - CELL_PAD),
        _ => (Alignment::Left, edges[column] + CELL_PAD),
    };
    Anchor { align, x: Points::whole(x) }
}

fn ruling(reader: &Reader, table: Node) -> Ruling {
    let mut borders = table_borders(reader, table);
    borders.extend(table.descendants().rfind(|node| node.is("tcBorders")));

    let has = |sides: &[&str]| {
        sides.iter().any(|side| {
            borders.iter().find_map(|own| own.value(side)).is_some_and(|kind| kind != "none" && kind != "nil")
        })
    };
    match (has(&["insideH", "bottom"]), has(&["insideV", "left"])) {
        (true, true) => Ruling::Grid,
        (true, false) => Ruling::Rows,
        (false, true) => Ruling::Columns,
        (false, false) => Ruling::None,
    }
}

/// The table's own borders, and then those of its style.
pub fn table_borders<'a, 'i>(reader: &Reader<'a, 'i>, table: Node<'a, 'i>) -> Vec<Node<'a, 'i>> {
    let properties = table.child("tblPr");
    let styles = reader.styles.chain(properties.and_then(|properties| properties.value("tblStyle")));
    let styled = styles.filter_map(|style| style.child("tblPr"));
    properties.into_iter().chain(styled).filter_map(|properties| properties.child("tblBorders")).collect()
}
