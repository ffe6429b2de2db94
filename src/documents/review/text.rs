//! The review in a terminal, and as Markdown for a pull request.

use super::{RATE_TITLES, Remark, Review, Sheet, rate_row};
use crate::{
    documents::{
        markdown,
        terminal::{BOLD, DIM, Screen},
    },
    model::{
        flow::{Item, Line, Op},
        in_brackets,
    },
};
use rayon::prelude::*;

fn is_changed(line: &Line) -> bool {
    !line.changes.is_empty() || line.moved
}

/// The items that changed, each after the title that it stands under.
fn excerpts(sheet: &Sheet, full: bool) -> Vec<&Item> {
    let (mut items, mut title) = (Vec::new(), None);
    for item in &sheet.diff.redline.items {
        let titled = matches!(item, Item::Text(line) if line.header);
        if full || item.lines().iter().any(is_changed) {
            items.extend(title.take().filter(|_| !titled));
            items.push(item);
        } else if titled {
            title = Some(item);
        }
    }
    items
}

fn remark_list<'a>(title: &str, remarks: impl Iterator<Item = Remark<'a>>) -> String {
    let items: String = remarks
        .map(|remark| format!("- {}\n", markdown::escape(&format!("Sheet {}: {}", remark.place(), remark.text))))
        .collect();
    if items.is_empty() { items } else { format!("**{title}**\n\n{items}\n") }
}

impl Review {
    /// `full` shows unchanged text as well.
    pub fn terminal(&self, screen: Screen, full: bool) -> String {
        let sheet = |sheet: &Sheet| {
            let full = full || sheet.whole;
            let mut text = screen.prose(&[(&sheet.name, BOLD), (&sheet.was, DIM)]) + &screen.rule();
            text.extend(
                excerpts(sheet, full).iter().map(|item| screen.item(item, &|row| full || is_changed(row)) + "\n"),
            );
            for (change, rate) in sheet.diff.changes.iter().filter_map(|change| Some((change, change.rate.as_ref()?))) {
                text +=
                    &format!("  ({}) {} → {}, {}\n", change.shown_symbol(), rate.old, rate.new, rate.signed_percent());
            }
            for change in &sheet.diff.changes {
                let remark = change.question_text().or_else(|| change.answer_text());
                text.extend(
                    remark.map(|remark| screen.prose(&[(&format!("({}) {remark}", change.shown_symbol()), BOLD)])),
                );
            }
            text.extend(sheet.data.iter().map(|line| screen.prose(&[(line, Default::default())])));
            text.trim_end().to_owned() + "\n\n"
        };
        let sheets: String = self.sheets.par_iter().filter(|sheet| sheet.is_shown()).map(sheet).collect();
        sheets + &screen.prose(&[(&self.summary(), Default::default())])
    }

    pub fn markdown(&self, full: bool) -> String {
        let mut text = format!("## {}\n\n{}\n\n", markdown::escape(&self.title), self.summary());
        text.extend(self.warnings.iter().map(|warning| format!("**Warning:** {}\n\n", markdown::escape(warning))));
        text += &remark_list("Open questions", self.questions());
        text += &remark_list("Decided by staff", self.answers());

        let rates = self.rates().map(|(_, sheet, change, rate)| {
            markdown::table_row(rate_row(sheet, change, rate).iter().map(|c| markdown::escape(c)))
        });
        let rates: String = rates.collect();
        if !rates.is_empty() {
            text += &[
                markdown::table_row(RATE_TITLES),
                markdown::table_row(["---", "---", "--:", "--:", "--:", "---"]),
                rates,
                "\n".to_owned(),
            ]
            .concat();
        }
        for sheet in self.sheets.iter().filter(|sheet| sheet.is_shown()) {
            text += &format!(
                "### {}\n\n{}\n\n| Text | Symbol |\n| --- | --- |\n",
                markdown::escape(&sheet.name),
                markdown::escape(&sheet.was)
            );
            let full = full || sheet.whole;
            for line in
                excerpts(sheet, full).into_iter().flat_map(Item::lines).filter(|l| full || l.header || is_changed(l))
            {
                let cells: Vec<String> = line.cells.iter().map(|cell| markdown::runs(&cell.runs)).collect();
                let moved = if !line.moved {
                    ""
                } else if line.op == Op::Removed {
                    " *(moved away)*"
                } else {
                    " *(moved here)*"
                };
                text += &markdown::table_row([cells.join(" · ") + moved, in_brackets(&line.symbols())]);
            }
            text.extend(sheet.data.iter().map(|line| markdown::table_row([markdown::escape(line), String::new()])));
            text.push('\n');
        }
        // Forges read two dollar signs as a formula, and @name as a mention.
        text.trim_end().replace('$', "\\$").replace('@', "@\u{200b}") + "\n"
    }
}
