//! Word's fields: a code, and usually the result that Word last showed for it.
//!
//! `{ PAGE }` is `begin`, the code " PAGE ", `separate`, the result "1", and `end`. Fields nest.

use super::{numbering::spelt, package::Element};
use crate::{import::source::symbol_fonts::SymbolFont, model::sentences::pattern};
use roxmltree::Node;

/// The number of the page that a header is on, and the style that its section gives page numbers.
#[derive(Clone, Copy)]
pub struct PageNumber<'a> {
    pub value: u32,
    pub style: &'a str,
}

#[derive(Default)]
struct Field {
    code: String,
    /// Its code has ended, and its result follows.
    is_at_result: bool,
    /// We have written what it shows, so its stored result is passed over.
    is_replaced: bool,
}

/// What a field shows, where that is not its stored result.
pub enum Shown {
    Text(String),
    /// It draws something that was not read. This is its code.
    Unknown(String),
}

#[derive(Default)]
pub struct Fields {
    open: Vec<Field>,
}

impl Fields {
    pub fn hide_text(&self) -> bool {
        self.open.iter().any(|field| !field.is_at_result || field.is_replaced)
    }

    pub fn add_code(&mut self, code: &str) {
        self.open.last_mut().into_iter().for_each(|field| field.code += code);
    }

    /// A code does not run past its paragraph, so a field that is never closed hides nothing more.
    pub fn end_paragraph(&mut self) {
        self.open.retain(|field| field.is_at_result && !field.is_replaced);
    }

    /// Takes a `fldChar`.
    pub fn mark(&mut self, mark: Node, page: Option<PageNumber>) -> Option<Shown> {
        if mark.get("fldCharType") == Some("begin") {
            let chosen = mark.child("ffData").and_then(form_choice).filter(|_| !self.hide_text());
            self.open.push(Field { is_replaced: chosen.is_some(), ..Field::default() });
            return chosen.map(Shown::Text);
        }

        let mut field = self.open.pop()?;
        let shown = Some(&field)
            .filter(|field| !field.is_at_result && !self.hide_text())
            .and_then(|field| of_code(&field.code, page));
        if mark.get("fldCharType") == Some("separate") {
            (field.is_at_result, field.is_replaced) =
                (true, field.is_replaced || matches!(shown, Some(Shown::Text(_))));
            self.open.push(field);
        }
        shown
    }
}

/// A form's drop-down list and check box keep no result.
fn form_choice(form: Node) -> Option<String> {
    if let Some(check_box) = form.child("checkBox") {
        return Some(
            if check_box.switch("checked").or(check_box.switch("default")) == Some(true) { "☒" } else { "☐" }
                .to_owned(),
        );
    }
    let list = form.child("ddList")?;
    let chosen = list.value("result").or(list.value("default")).and_then(|at| at.parse().ok()).unwrap_or(0);
    Some(list.children().filter(|entry| entry.is("listEntry")).nth(chosen)?.get("val")?.to_owned())
}

pub fn of_code(code: &str, page: Option<PageNumber>) -> Option<Shown> {
    match code.split_whitespace().next()?.to_uppercase().as_str() {
        "PAGE" => page.map(|page| Shown::Text(page_number(code, page))),
        "SYMBOL" => Some(symbol(code).map_or_else(|| Shown::Unknown(code.to_owned()), |sign| Shown::Text(sign.into()))),
        "EQ" | "LISTNUM" | "AUTONUM" | "AUTONUMLGL" | "AUTONUMOUT" | "MACROBUTTON" => {
            Some(Shown::Unknown(code.to_owned()))
        }
        _ => None,
    }
}

fn page_number(code: &str, page: PageNumber) -> String {
    let switches = [
        ("roman", "lowerRoman"),
        ("ROMAN", "upperRoman"),
        ("alphabetic", "lowerLetter"),
        ("ALPHABETIC", "upperLetter"),
        ("Arabic", "decimal"),
    ];
    spelt(
        page.value,
        switches.into_iter().find(|(switch, _)| code.contains(switch)).map_or(page.style, |(_, style)| style),
    )
}

fn symbol(code: &str) -> Option<char> {
    // SYMBOL 179 \f "Symbol" \s 10
    let found = pattern!(r#"(?i)SYMBOL\s+(?<place>\d+)(?:.*\\f\s*"(?<font>[^"]+)")?"#).captures(code)?;
    let letter = char::from_u32(found["place"].parse().ok()?)?;
    Some(found.name("font").and_then(|font| SymbolFont::named(font.as_str())).map_or(letter, |font| font.sign(letter)))
}
