//! Cuts a body's lines into paragraphs and tables.

use super::{Block, Extent, PAGE_BREAK, Paragraph, Role, escape, inline, label, line::Line, table};

/// The folder, beside the sheets, that a picture's file is in.
const PICTURES: &str = "pictures/";

pub fn read(source: &str) -> Vec<Block> {
    let mut start = 0;
    let lines: Vec<Line> = (source.split('\n').enumerate())
        .map(|(number, text)| {
            let line = Line { text, number, start };
            start += text.len() + 1;
            line
        })
        .collect();
    let mut blocks = Vec::new();
    let mut outline = label::Outline::default();
    let mut rest = &lines[..];
    while let Some(first) = rest.first() {
        let taken = if first.is_blank() {
            1
        } else if is_rule(first.text) {
            blocks.push(Block::Rule);
            1
        } else if first.text.trim() == PAGE_BREAK {
            blocks.push(Block::PageBreak(first.number));
            1
        } else if let Some(picture) = picture(*first) {
            blocks.push(Block::Paragraph(picture));
            1
        } else if let Some((table, taken)) = table::read(rest) {
            blocks.push(Block::Table(table));
            taken
        } else {
            let taken = paragraph_len(rest);
            blocks.push(Block::Paragraph(paragraph(source, &rest[..taken], &mut outline)));
            taken
        };
        rest = &rest[taken..];
    }
    blocks
}

fn is_rule(line: &str) -> bool {
    let line = line.trim();
    line.len() >= 3 && b"-=".iter().any(|rule| line.bytes().all(|b| b == *rule))
}

/// The line that shows the picture in `file`.
pub fn picture_source(description: &str, file: &str) -> String {
    format!("![{}]({PICTURES}{file})", escape(description))
}

/// `![Service area](pictures/map.png)`, with any symbols after it.
fn picture(line: Line) -> Option<Paragraph> {
    let inner = line.text.trim_start().strip_prefix("![")?;
    let (description, file) = inline::without_final_symbols(inner).strip_suffix(')')?.rsplit_once("](")?;
    let file = file.strip_prefix(PICTURES)?;

    // The file is among the words, so that a comparison sees one picture replace another.
    let description = inline::read(description, 0).text;
    let mut passage = inline::read(line.text, line.start);
    passage.text = format!("[{} ({file})]", if description.is_empty() { "Picture" } else { &description });
    passage.styles.clear();

    let extent = Extent { line: line.number, bytes: line.start..line.end() };
    Some(Paragraph { role: Role::Plain, depth: 0, label_len: 0, passage, extent, picture: Some(file.to_owned()) })
}

/// The role that a line's first characters give it, and the text after them.
fn opening(line: &str) -> (Role, &str) {
    let line = line.trim_start();
    let after_hashes = line.trim_start_matches('#');
    let level = line.len() - after_hashes.len();
    let has_words = |text: &str| text.starts_with([' ', '\t']) && !inline::is_only_symbols(text);
    if (1..=6).contains(&level) && has_words(after_hashes) {
        return (Role::Heading(level as u8), after_hashes.trim_start());
    }
    match line.strip_prefix('-') {
        Some(item) if has_words(item) => (Role::Bullet, item.trim_start()),
        _ => (Role::Plain, line),
    }
}

fn paragraph_len(lines: &[Line]) -> usize {
    let (role, first) = opening(lines[0].text);
    if matches!(role, Role::Heading(_)) || inline::is_only_symbols(first) {
        return 1;
    }
    let open = label::opening(first);
    let ends_before = |at: usize| {
        let (role, text) = opening(lines[at].text);
        lines[at].is_blank()
            || role != Role::Plain
            || is_rule(text)
            || text.trim_end() == PAGE_BREAK
            || picture(lines[at]).is_some()
            || table::starts(&lines[at..])
            || label::starts_paragraph(text, lines[at - 1].text, open)
    };
    (1..lines.len()).find(|&at| ends_before(at)).unwrap_or(lines.len())
}

fn paragraph(source: &str, lines: &[Line], outline: &mut label::Outline) -> Paragraph {
    let (first, end) = (lines[0], lines[lines.len() - 1].end());
    let (mut role, text) = opening(first.text);
    let start = first.end() - text.len();
    let passage = inline::read(&source[start..end], start);
    let label = label::read(&passage.text, label::is_note_markup(text));
    match (role, label) {
        (Role::Heading(_), _) | (_, None) => {}
        (_, Some(label)) if label.form == label::Form::Note => role = Role::Footnote,
        // Converters write "- a. Text"; the label is what the tariff prints.
        (_, Some(_)) => role = Role::Plain,
    }
    let indented = first.text.starts_with("  ") || first.text.starts_with('\t');
    Paragraph {
        role,
        depth: outline.depth(role, label, indented),
        label_len: label.map_or(0, |label| label.text.len()),
        passage,
        extent: Extent { line: first.number, bytes: first.start..end },
        picture: None,
    }
}
