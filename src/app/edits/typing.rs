//! The edits that staff make on a page: typing in a paragraph or cell, adding and removing them, and
//! pasting. Each changes only its own lines of the source.

use crate::{
    error::{Error, Result},
    model::{
        body::{Body, Edits, Passage, Rewording, Slot, StyledText, markup, reword},
        profile::Legend,
    },
};
use serde::Deserialize;

/// More than fit on any page, and few enough that pasting them one by one stays quick.
const MOST_PASTED_CELLS: usize = 2000;
/// It prints nothing, and keeps a row that has only tabs from reading as a blank line.
const EMPTY_CELL: &str = "<br>";

/// A paragraph or row is known by its place among the [`editable`] ones, which marking does not change.
#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Typing {
    Words {
        slot: usize,
        cell: usize,
        words: Vec<StyledText>,
    },
    /// With no `after`, it goes at the top.
    AddParagraph {
        after: Option<usize>,
        words: Vec<StyledText>,
    },
    AddRow {
        after: usize,
    },
    Remove {
        slot: usize,
    },
    /// Lines, with tabs between any cells, as Excel copies them.
    Paste {
        slot: usize,
        cell: usize,
        text: String,
    },
}

/// All but the symbols for text that has gone, and the footnotes of symbols, which the tool writes.
pub fn editable<'b>(body: &'b Body, legend: &Legend) -> Vec<Slot<'b>> {
    let is_marker = |slot: &Slot| slot.is_blank() && slot.cells().iter().any(|cell| !cell.marks.is_empty());
    body.slots().into_iter().filter(|slot| !is_marker(slot) && legend.read_note(slot).is_none()).collect()
}

pub fn apply(source: &str, typing: &Typing, legend: &Legend) -> Result<String> {
    let body = Body::parse(source);
    let slots = editable(&body, legend);
    let at = |place: usize| {
        slots.get(place).ok_or_else(|| Error::new("That paragraph is no longer on the sheet.", "Open the sheet again."))
    };

    Ok(match typing {
        Typing::Words { slot, cell, words } => with_words(source, &body, at(*slot)?, *cell, words)?,
        Typing::AddParagraph { after, words } => with_block(source, after.map(at).transpose()?, &markup(words)),
        Typing::AddRow { after } => with_row(source, at(*after)?)?,
        Typing::Remove { slot } => {
            let mut edits = Edits::new(source);
            edits.remove_slot(at(*slot)?);
            edits.apply()
        }
        Typing::Paste { slot, cell, text } => match at(*slot)? {
            Slot::Row(..) => with_pasted_cells(source, *slot, *cell, &pasted_rows(text)?, legend)?,
            paragraph => with_block(source, Some(paragraph), &pasted_block(&pasted_rows(text)?)),
        },
    })
}

fn with_words(source: &str, body: &Body, slot: &Slot, cell: usize, words: &[StyledText]) -> Result<String> {
    let (typed, nothing) = (markup(words), Passage::default());
    let (wanted, present) = (Passage::parse(&typed), slot.cells().get(cell).unwrap_or(&nothing));
    if wanted.styled_text() == present.styled_text() {
        return Ok(source.to_owned());
    }
    let is_picture = slot.paragraph().is_some_and(|paragraph| paragraph.picture.is_some());
    if is_picture || cell >= slot.table().map_or(1, |table| table.aligns.len()) {
        return Err(Error::new("There is nothing to type in there.", "Choose a paragraph or a cell."));
    }

    let mut edits = Edits::new(source);
    match slot {
        Slot::Paragraph(_) if wanted.text.is_empty() => edits.remove_slot(slot),
        Slot::Row(..) if present.text.is_empty() || wanted.text.is_empty() => {
            return Ok(with_cell_rebuilt(source, slot, cell, &typed));
        }
        _ => {
            if let Some(result) = with_least_change(source, body, slot, cell, &wanted) {
                return Ok(result);
            }
            let own = &source[present.start..present.end];
            let marks = present.marks.iter().map(|mark| format!(" {}", &source[mark.bytes.clone()]));
            edits.replace(present.end - own.trim_start().len()..present.end, typed + &marks.collect::<String>());
        }
    }
    Ok(edits.apply())
}

/// Changes only the words that differ, which keeps the source's own line breaks and markup. None if
/// that does not give `wanted`, as when the emphasis changes.
fn with_least_change(source: &str, body: &Body, slot: &Slot, cell: usize, wanted: &Passage) -> Option<String> {
    let (old, new): (Vec<&str>, Vec<&str>) =
        (slot.cells()[cell].text.split(' ').collect(), wanted.text.split(' ').collect());
    // One word is always taken as changed, so that there is a place for any that are added.
    let shortest = old.len().min(new.len()) - 1;
    let before = old.iter().zip(&new).take(shortest).take_while(|(a, b)| a == b).count();
    let after = old.iter().rev().zip(new.iter().rev()).take(shortest - before).take_while(|(a, b)| a == b).count();

    let start: usize = old[..before].iter().map(|word| word.len() + 1).sum();
    let range = start..start + old[before..old.len() - after].join(" ").len();
    let index = body.slots().iter().position(|other| other.extent().line == slot.extent().line)?;
    let (result, _) =
        reword(source, &[Rewording { slot: index, cell, range, text: new[before..new.len() - after].join(" ") }]);

    let is_right = Body::parse(&result).slots().get(index)?.cells().get(cell)?.styled_text() == wanted.styled_text();
    is_right.then_some(result)
}

/// A row's source from its cells' own.
fn row_source(cells: &[String], is_piped: bool) -> String {
    if is_piped {
        return format!("| {} |", cells.join(" | "));
    }
    // A row of tabs needs something after its last one to stay a row.
    let ending = if cells.iter().skip(1).all(String::is_empty) { EMPTY_CELL } else { "" };
    cells.join("\t") + ending
}

/// For a cell that comes or goes. A row that is left empty loses its symbols, or it would pass for a marker.
fn with_cell_rebuilt(source: &str, slot: &Slot, cell: usize, typed: &str) -> String {
    let Slot::Row(table, row) = *slot else { return source.to_owned() };
    let own = |passage: &Passage| source[passage.start..passage.end].trim().trim_start_matches(EMPTY_CELL).to_owned();
    let mut cells: Vec<String> = slot.cells().iter().map(own).collect();
    cells.resize(table.aligns.len(), String::new());
    cells[cell] = typed.to_owned();

    if cells.iter().all(|own| Passage::parse(own).text.is_empty()) {
        cells.iter_mut().for_each(String::clear);
    }
    cells[0].insert_str(0, &"  ".repeat(table.rows[row].indent.into()));

    // A row of titles ends with the rule under it, which stays.
    let start = slot.extent().bytes.start;
    let end = source[start..].find('\n').map_or(source.len(), |len| start + len);
    format!("{}{}{}", &source[..start], row_source(&cells, table.piped), &source[end..])
}

fn with_row(source: &str, after: &Slot) -> Result<String> {
    let Slot::Row(table, row) = *after else {
        return Err(Error::new("That is not in a table.", "Choose a cell first."));
    };
    let end = table.rows[row.max(table.header_rows.saturating_sub(1))].extent.bytes.end;
    let blank = row_source(&vec![String::new(); table.aligns.len().max(2)], table.piped);
    Ok(format!("{}\n{blank}{}", &source[..end], &source[end..]))
}

/// `block` goes after the paragraph, or after the whole of the table.
fn with_block(source: &str, after: Option<&Slot>, block: &str) -> String {
    let last =
        after.map(|slot| slot.table().and_then(|table| table.rows.last()).map_or(slot.extent(), |row| &row.extent));
    let Some(end) = last.map(|extent| extent.bytes.end).filter(|_| !block.is_empty()) else {
        return if block.is_empty() { source.to_owned() } else { format!("{block}\n\n{source}") };
    };
    let rest = &source[end..];
    let parting = if rest.trim().is_empty() || rest.starts_with("\n\n") { "" } else { "\n" };
    format!("{}\n\n{block}{parting}{rest}", &source[..end])
}

fn pasted_rows(text: &str) -> Result<Vec<Vec<String>>> {
    // Only a spreadsheet quotes its cells. In prose, a quotation mark is a quotation mark.
    let mut builder = csv::ReaderBuilder::new();
    let mut reader = builder
        .delimiter(b'\t')
        .quoting(text.contains('\t'))
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let rows: Vec<Vec<String>> =
        reader.records().flatten().map(|row| row.iter().map(|cell| cell.trim().to_owned()).collect()).collect();

    match rows.iter().map(Vec::len).sum::<usize>() {
        ..=MOST_PASTED_CELLS => Ok(rows),
        _ => Err(Error::new(
            format!("That is over the limit of {MOST_PASTED_CELLS} cells for one paste."),
            "Paste it in parts.",
        )),
    }
}

/// A table whose first row is its titles, or else a paragraph for each line.
fn pasted_block(rows: &[Vec<String>]) -> String {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let cells = |row: &Vec<String>| -> Vec<String> {
        (0..width).map(|at| row.get(at).map_or(String::new(), |cell| markup(&[StyledText::plain(cell)]))).collect()
    };
    if width < 2 {
        return rows.iter().flat_map(cells).filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n\n");
    }

    let mut lines: Vec<String> = rows.iter().map(|row| row_source(&cells(row), true)).collect();
    lines.insert(1, format!("{}|", "|---".repeat(width)));
    lines.join("\n")
}

/// Fills the cells from this one on, as Excel would, and adds rows where the table ends.
fn with_pasted_cells(source: &str, slot: usize, cell: usize, rows: &[Vec<String>], legend: &Legend) -> Result<String> {
    let body = Body::parse(source);
    let slots = editable(&body, legend);
    let is_same_table = |other: &&Slot| other.table().zip(slots[slot].table()).is_some_and(|(a, b)| std::ptr::eq(a, b));
    let (room, width) = (
        slots[slot..].iter().take_while(is_same_table).count(),
        slots[slot].table().map_or(0, |table| table.aligns.len()),
    );
    if rows.iter().any(|row| cell + row.len() > width) {
        return Err(Error::new(
            "That has more columns than the table has from this cell on.",
            "Nothing was pasted. Choose a cell further to the left.",
        ));
    }

    let mut result = source.to_owned();
    for (down, row) in rows.iter().enumerate() {
        if down >= room {
            result = apply(&result, &Typing::AddRow { after: slot + down - 1 }, legend)?;
        }
        for (across, text) in row.iter().enumerate() {
            result = apply(
                &result,
                &Typing::Words { slot: slot + down, cell: cell + across, words: vec![StyledText::plain(text)] },
                legend,
            )?;
        }
    }
    Ok(result)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn typed(source: &str, typing: Typing) -> String {
        apply(source, &typing, &Legend::common()).unwrap()
    }

    fn words(slot: usize, cell: usize, source: &str) -> Typing {
        Typing::Words { slot, cell, words: Passage::parse(source).styled_text() }
    }

    #[test]
    fn typing_changes_only_the_words_that_differ() {
        let source = "(A) The **fee** is\n    $5.00 a month. {I}\n\n{D}\n\nLast.\n";
        assert_eq!(typed(source, words(0, 0, "(A) The **fee** is $5.00 a month.")), source);
        assert_eq!(typed(source, words(0, 0, "(A) The **fee** is $6.00 a month.")), source.replace("$5", "$6"));
        assert_eq!(typed(source, words(1, 0, "*Last* \\{R}")), source.replace("Last.", "<i>Last</i> \\{R}"));
    }

    #[test]
    fn pasted_cells_fill_the_table_and_lengthen_it() {
        let paste = || Typing::Paste { slot: 1, cell: 0, text: "Line\t$2.00\r\n\"A|B\"\t$3.00\r\n".to_owned() };
        assert_eq!(
            typed("| Item | Rate |\n|---|---|\n| Line | $1.00 |\n", paste()),
            "| Item | Rate |\n|---|---|\n| Line | $2.00 |\n| A\\|B | $3.00 |\n"
        );
        assert_eq!(typed("Item\tRate\nLine\t$1.00\n", paste()), "Item\tRate\nLine\t$2.00\nA\\|B\t$3.00\n");
    }

    #[test]
    fn cells_pasted_in_a_paragraph_make_a_table_after_it() {
        let paste = Typing::Paste { slot: 0, cell: 0, text: "Item\tRate\nLine\t$1.00".to_owned() };
        assert_eq!(
            typed("One.\n(B) Two.\n", paste),
            "One.\n\n| Item | Rate |\n|---|---|\n| Line | $1.00 |\n\n(B) Two.\n"
        );
    }
}
