//! Whether each page of a sheet holds what is on it.

use super::{Content, Format, SetPage, standard};
use crate::model::flow::{Flow, Line};

/// A split adds a symbol and a footnote to the sheet that it shortens, and this leaves them room.
const ROOM_FOR_MOVE: f32 = 3.0 * (standard::TEXT_SIZE * standard::PITCH + standard::GAP);
/// No printer reaches nearer than this to the edge of the paper.
const UNPRINTABLE_EDGE: f32 = 9.0;

/// Why a page does not hold its text. Lines count from 0 in the sheet's body.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Overflow {
    Wide {
        line: usize,
    },
    /// `break_at` leaves room for the marks of the move; none if the first paragraph is too long.
    Long {
        lines_over: usize,
        break_at: Option<usize>,
    },
}

/// What is wrong with the first page that is overfull.
pub fn overflow(flow: &Flow, format: &Format) -> Option<Overflow> {
    format.set(flow).iter().find_map(|page| too_wide(page).or_else(|| too_long(page)))
}

/// How much of its room the fullest page takes. Over 1, it is overfull.
pub fn fullness(flow: &Flow, format: &Format) -> f32 {
    format.set(flow).iter().map(|page| 1.0 + page.excess() / (page.bottom - page.top)).fold(0.0, f32::max)
}

fn too_wide(page: &SetPage) -> Option<Overflow> {
    let limit = match page.is_standard() {
        true => standard::UPRIGHT.height - standard::RIGHT + f32::EPSILON.sqrt(),
        false => page.paper.width - UNPRINTABLE_EDGE,
    };
    page.blocks.iter().find_map(|block| match &block.content {
        Content::Table(table) if table.right() > limit => {
            Some(Overflow::Wide { line: table.rows.first()?.line.source_line })
        }
        _ => None,
    })
}

fn too_long(page: &SetPage) -> Option<Overflow> {
    let excess = page.excess();
    if excess <= 0.0 {
        return None;
    }

    let lines = heights(page);
    let room = lines.iter().map(|(_, height)| height).sum::<f32>() - excess - ROOM_FOR_MOVE;
    let (mut used, mut break_at) = (0.0, None);
    // A title is held to what follows it, and the first line to the top of the page.
    let mut held = true;
    for (line, height) in lines {
        if !held {
            break_at = line.map(|line| line.source_line).or(break_at);
        }
        // The symbol for text that is gone does not count as text under a title.
        let is_held_on = |line: &Line| line.header || (held && line.cells.iter().all(|cell| cell.runs.is_empty()));
        (used, held) = (used + height, line.is_some_and(is_held_on));
        if used > room {
            break;
        }
    }

    let pitch = page.blocks.iter().find_map(|block| match &block.content {
        Content::Text(text) => Some(text.pitch),
        _ => None,
    });
    let lines_over = (excess / pitch.unwrap_or(standard::TEXT_SIZE * standard::PITCH)).ceil() as usize;
    Some(Overflow::Long { lines_over, break_at })
}

/// Each paragraph, picture and row, with the height that it takes.
fn heights<'a>(page: &SetPage<'a>) -> Vec<(Option<&'a Line>, f32)> {
    let mut heights = Vec::new();
    for block in &page.blocks {
        match &block.content {
            Content::Text(text) => heights.push((Some(text.line), block.height())),
            Content::Picture(picture) => heights.push((Some(picture.line), block.height())),
            Content::Rule { .. } => heights.push((None, block.height())),
            Content::Table(table) => {
                let spaces = std::iter::once(block.before + block.after).chain(std::iter::repeat(0.0));
                let rows = table.rows.iter().zip(spaces);
                heights.extend(rows.map(|(row, space)| (Some(row.line), space + row.before + row.height)));
            }
        }
    }
    heights
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wide_table(columns: usize) -> Flow {
        Flow::parse(&format!("Text\n\n{}|", "| $1,000.0000 ".repeat(columns)))
    }

    #[test]
    fn a_wide_table_turns_the_page_and_a_wider_one_is_reported() {
        assert_eq!([5, 9].map(|columns| standard::paper_for(&wide_table(columns).items).width), [612.0, 792.0]);
        let found = [9, 14].map(|columns| overflow(&wide_table(columns), &Format::default()));
        assert_eq!(found, [None, Some(Overflow::Wide { line: 2 })]);
    }

    #[test]
    fn the_break_does_not_strand_a_title() {
        for text in ["One line.".to_owned(), format!("{{D}}\n\n{}", "Many lines. ".repeat(60))] {
            let sections: String = (1..=30).map(|n| format!("4.{n} Title\n\n{text}\n\n")).collect();
            let found = overflow(&Flow::parse(&sections), &Format::default());
            let Some(Overflow::Long { break_at: Some(line), .. }) = found else { panic!("{found:?}") };
            assert!(sections.lines().nth(line).unwrap().ends_with("Title"));
        }
    }

    #[test]
    fn each_page_of_a_sheet_has_its_own_room() {
        let page = "One line.\n\n".repeat(20);
        assert!(overflow(&Flow::parse(&page.repeat(2)), &Format::default()).is_some());
        assert_eq!(overflow(&Flow::parse(&format!("{page}<page break>\n\n{page}")), &Format::default()), None);
    }
}
