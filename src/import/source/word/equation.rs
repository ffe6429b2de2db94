//! An equation, written out on one line: a stacked fraction as 1/2, and a root as √(x).

use super::package::{Element, is_gone};
use crate::{import::words::Words, model::body::Style};
use roxmltree::Node;

/// Adds the equation to `words`. Returns false if some part of it has no form on one line.
pub fn write(node: Node, style: Style, words: &mut Words) -> bool {
    let part =
        |name: &str, style: Style, words: &mut Words| node.child(name).is_none_or(|part| write(part, style, words));
    match node.tag_name().name() {
        _ if is_gone(node) || node.tag_name().name().ends_with("Pr") => true,
        "t" => {
            words.push(node.text().unwrap_or_default(), style);
            true
        }
        "f" => {
            // One and a half must not become eleven halves.
            if words.plain().ends_with(|c: char| c.is_ascii_digit()) {
                words.push(" ", style);
            }
            let above = operand(node.child("num"), style, words);
            words.push("/", style);
            operand(node.child("den"), style, words) && above
        }
        "sSup" => part("e", style, words) & part("sup", Style { raised: true, ..style }, words),
        "sSub" => part("e", style, words) & part("sub", Style { lowered: true, ..style }, words),
        "rad" if node.child("deg").is_none_or(|degree| !degree.has_children()) => {
            words.push("√", style);
            operand(node.child("e"), style, words)
        }
        "d" if node.children().filter(|own| own.is("e")).count() == 1 => {
            let bracket = |name: &str, usual| node.child("dPr").and_then(|own| own.value(name)).unwrap_or(usual);
            words.push(bracket("begChr", "("), style);
            let inside = part("e", style, words);
            words.push(bracket("endChr", ")"), style);
            inside
        }
        name => {
            let parts: Vec<bool> =
                node.children().filter(Node::is_element).map(|part| write(part, style, words)).collect();
            !parts.contains(&false)
                && [
                    "oMathPara",
                    "oMath",
                    "r",
                    "ins",
                    "e",
                    "num",
                    "den",
                    "sup",
                    "sub",
                    "box",
                    "bookmarkStart",
                    "bookmarkEnd",
                ]
                .contains(&name)
        }
    }
}

/// In brackets, unless it is one number or one word.
fn operand(node: Option<Node>, style: Style, words: &mut Words) -> bool {
    let mut own = Words::default();
    let is_whole = node.is_none_or(|node| write(node, style, &mut own));
    let (open, close) =
        if own.plain().chars().all(|c| c.is_alphanumeric() || c == '.') { ("", "") } else { ("(", ")") };
    words.push(open, style);
    words.append("", &own);
    words.push(close, style);
    is_whole
}
