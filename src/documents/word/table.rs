//! Tables. Each has one more column than the sheet's, for the margin's symbols.

use super::content::{Margins, Pen, cell_margins, exact_spacing, justification, marker, spacer, twips};
use crate::{
    model::{
        Symbol,
        body::Style,
        design::Ruling,
        flow::{Line, Op},
    },
    page_layout::{Borders, SetCell, SetPage, SetTable},
};

const CELL_STYLE: &str = "<w:pStyle w:val=\"Cell\"/>";

impl Pen {
    pub(super) fn table(&mut self, table: &SetTable, page: &SetPage) -> String {
        let margins = Margins::of(page);
        let edges = table.edges.iter().copied().chain([margins.right.max(table.right() + 1.0)]);
        let edges: Vec<i32> = edges.map(|edge| twips(edge - margins.left)).collect();
        let widths: Vec<i32> = edges.windows(2).map(|pair| pair[1] - pair[0]).collect();
        self.set_type(table.style.face);

        let mut rows = String::new();
        let mut gone = Vec::new();
        for (at, row) in table.rows.iter().enumerate() {
            let cells = self.cells(table, at, &widths, page);
            rows += &self.row(row.line, cells, &row.margin, table, page);

            gone.extend((row.line.op == Op::Removed).then_some(row.line));
            if table.rows.get(at + 1).is_none_or(|next| next.line.op != Op::Removed)
                && let Some(marker) = marker(&std::mem::take(&mut gone))
            {
                let empty = |_| format!("<w:tc>{}</w:tc>", self.paragraphs(&marker, &[], CELL_STYLE, "", marker.op));
                let cells = (1..widths.len()).map(empty).collect();
                rows += &self.row(&marker, cells, &marker.symbols(), table, page);
            }
        }

        format!(
            "<w:tbl><w:tblPr><w:tblW w:w=\"{}\" w:type=\"dxa\"/><w:tblInd w:w=\"{}\" w:type=\"dxa\"/><w:tblLayout w:type=\"fixed\"/>{}</w:tblPr>\
             <w:tblGrid>{}</w:tblGrid>{rows}</w:tbl>",
            widths.iter().sum::<i32>(),
            edges[0],
            cell_margins(0.0),
            widths.iter().map(|width| format!("<w:gridCol w:w=\"{width}\"/>")).collect::<String>(),
        )
    }

    fn row(&mut self, line: &Line, cells: String, symbols: &[Symbol], table: &SetTable, page: &SetPage) -> String {
        let margin = self.symbols("", symbols, line);
        let indent = twips((page.margin - table.right()).max(0.0));
        let properties = format!("{CELL_STYLE}{}<w:ind w:left=\"{indent}\"/>", cell_spacing(table, 0.0, page));
        let margin = self.paragraphs(line, &[], &properties, &margin, line.op);

        let header = if line.header { "<w:tblHeader/>" } else { "" };
        let tracked = self.tracked(line.op, "");
        format!("<w:tr><w:trPr><w:cantSplit/>{header}{tracked}</w:trPr>{cells}<w:tc>{margin}</w:tc></w:tr>")
    }

    /// The cells of a row. Word wants one also where a cell from above runs on through it.
    fn cells(&mut self, table: &SetTable, at: usize, widths: &[i32], page: &SetPage) -> String {
        let rows = table.rows[..=at].iter().enumerate().rev();
        let reaching = rows.flat_map(|(from, row)| row.cells.iter().map(move |cell| (from, cell)));
        let mut cells: Vec<(usize, &SetCell)> = Vec::new();
        let mut covered = 0;
        for (from, cell) in reaching.filter(|(from, cell)| from + cell.span.rows > at) {
            cells.push((from, cell));
            covered += cell.span.columns;
            if covered + 1 >= widths.len() {
                break;
            }
        }
        cells.sort_by_key(|(_, cell)| cell.column);

        let mut xml = String::new();
        for (from, cell) in cells {
            let width = widths[cell.column..cell.column + cell.span.columns].iter().sum();
            let content = match from == at {
                true => self.cell_content(table, at, cell, width, page),
                false => spacer(0.0, ""),
            };
            xml += &format!(
                "<w:tc><w:tcPr>{}</w:tcPr>{content}</w:tc>",
                cell_properties(table, from, at, cell, width, page)
            );
        }
        xml
    }

    fn cell_content(&mut self, table: &SetTable, at: usize, cell: &SetCell, width: i32, page: &SetPage) -> String {
        /// Word's fonts are not quite the PDF's, so its cells have this much more room on each side.
        const LEEWAY: f32 = 1.0;
        let row = &table.rows[at];
        let style = if cell.bold { "<w:pStyle w:val=\"CellTitle\"/>" } else { CELL_STYLE };
        let [left, right] = [cell.inset_left, cell.inset_right].map(|inset| twips((inset - LEEWAY).max(0.0)));
        let leader = match cell.leader {
            true => format!("<w:tabs><w:tab w:val=\"right\" w:leader=\"dot\" w:pos=\"{}\"/></w:tabs>", width - right),
            false => String::new(),
        };
        let properties = format!(
            "{style}{leader}{}<w:ind w:left=\"{left}\" w:right=\"{right}\"/><w:jc w:val=\"{}\"/>",
            cell_spacing(table, row.before, page),
            justification(cell.align),
        );

        let mut ending =
            if cell.symbols.is_empty() { String::new() } else { self.symbols("\u{a0}", &cell.cell.symbols, row.line) };
        if cell.leader {
            ending += &self.run("\t", &self.run_properties(Style::default()), row.line.op);
        }
        self.paragraphs(row.line, &cell.cell.runs, &properties, &ending, row.line.op)
    }
}

fn cell_spacing(table: &SetTable, before: f32, page: &SetPage) -> String {
    /// Word adds the thickness of a row's lines to its height, and the layout does not.
    const RULE_WEIGHT: f32 = 0.5;
    let style = table.style;
    let ruled = if matches!(style.rules, Ruling::Grid | Ruling::Rows) { RULE_WEIGHT } else { 0.0 };
    if page.is_standard() {
        String::new()
    } else {
        exact_spacing(before + style.pad, (style.pad - ruled).max(0.0), style.pitch)
    }
}

/// For the part in row `at` of a cell that starts in row `from`.
fn cell_properties(table: &SetTable, from: usize, at: usize, cell: &SetCell, width: i32, page: &SetPage) -> String {
    let columns =
        if cell.span.columns > 1 { format!("<w:gridSpan w:val=\"{}\"/>", cell.span.columns) } else { String::new() };
    let rows = match cell.span.rows {
        1 => "",
        _ if from == at => "<w:vMerge w:val=\"restart\"/>",
        _ => "<w:vMerge/>",
    };

    let is_faint = page.is_standard() && !table.rows[from].line.header;
    let line = if is_faint { "w:sz=\"2\" w:color=\"AAAAAA\"" } else { "w:sz=\"4\"" };
    let Borders { top, bottom, left, right } = table.borders(from, cell);
    let sides = [(top, "top"), (left, "left"), (bottom, "bottom"), (right, "right")];
    let borders: String =
        sides.iter().filter(|(on, _)| *on).map(|(_, side)| format!("<w:{side} w:val=\"single\" {line}/>")).collect();

    let side = table.vertical_side(from).replace("middle", "center");
    format!(
        "<w:tcW w:w=\"{width}\" w:type=\"dxa\"/>{columns}{rows}<w:tcBorders>{borders}</w:tcBorders><w:vAlign w:val=\"{side}\"/>"
    )
}
