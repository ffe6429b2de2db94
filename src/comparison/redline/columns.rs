//! Which old column each new column was, so that a rate is compared with its own past.

use crate::comparison::{
    align::{dice, sorted},
    read::{TableInfo, folded_words},
};

/// A column of the redline: kept, added or removed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Column {
    pub old: Option<usize>,
    pub new: Option<usize>,
}

/// In the new table's order, with each removed column after the one that it followed.
pub fn pair(old: &TableInfo, new: &TableInfo) -> Vec<Column> {
    let (old_width, new_width) = (old.titles.len(), new.titles.len());
    let mut was: Vec<Option<usize>> = vec![None; new_width];
    if old.titles == new.titles && !old.titles.iter().all(String::is_empty) {
        was = (0..new_width).map(Some).collect();
    } else {
        let titles = |table: &TableInfo| table.titles.iter().map(|title| sorted(folded_words(title))).collect();
        let contents = |table: &TableInfo| {
            let rows = table.table.rows.iter().skip(table.table.header_rows).take(50);
            let cells = |column: usize| rows.clone().filter_map(move |row| row.cells.get(column));
            let filled = |column| cells(column).filter(|cell| !cell.text.is_empty());
            let key =
                |cell: &crate::model::body::Passage| crate::comparison::read::fold(cell.text.trim_start_matches('$'));
            (0..table.titles.len()).map(|column| sorted(filled(column).map(key))).collect()
        };
        let (old_titles, new_titles): (Vec<_>, Vec<_>) = (titles(old), titles(new));
        match_best(&mut was, &old_titles, &new_titles, 1.0);
        if was.iter().any(Option::is_some) || old_width != new_width {
            fill_by_position(&mut was, old_width);
            match_best(&mut was, &old_titles, &new_titles, 0.6);
            let (old_cells, new_cells): (Vec<_>, Vec<_>) = (contents(old), contents(new));
            match_best(&mut was, &old_cells, &new_cells, 0.6);
        }
        fill_by_position(&mut was, old_width);
    }
    let mut columns: Vec<Column> = was.iter().enumerate().map(|(new, &old)| Column { old, new: Some(new) }).collect();
    for removed in (0..old_width).filter(|column| !was.contains(&Some(*column))) {
        let after = columns.iter().position(|column| removed > 0 && column.old == Some(removed - 1));
        columns.insert(after.map_or(0, |at| at + 1), Column { old: Some(removed), new: None });
    }
    columns
}

fn match_best(was: &mut [Option<usize>], old: &[Vec<u64>], new: &[Vec<u64>], least: f32) {
    for (column, words) in new.iter().enumerate() {
        let free = (0..old.len()).filter(|candidate| was[column].is_none() && !was.contains(&Some(*candidate)));
        let scored =
            free.map(|candidate| (dice(&old[candidate], words), candidate)).filter(|(score, _)| *score >= least);
        if let Some((_, best)) = scored.reduce(|a, b| if b.0 > a.0 { b } else { a }) {
            was[column] = Some(best);
        }
    }
}

/// Equally many unmatched columns between the same neighbours were retitled. Unequally many, as
/// when 1 Year goes from the left and 3 Year comes at the right, were not.
fn fill_by_position(was: &mut [Option<usize>], old_width: usize) {
    let mut start = 0;
    while start < was.len() {
        let len = was[start..].iter().take_while(|old| old.is_none()).count();
        let first = start.checked_sub(1).and_then(|before| was[before]).map_or(0, |old| old + 1);
        let free = (first..old_width).take_while(|old| !was.contains(&Some(*old))).count();
        if free == len {
            (0..len).for_each(|offset| was[start + offset] = Some(first + offset));
        }
        start += len + 1;
    }
}
