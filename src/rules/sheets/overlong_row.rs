use crate::rules::{Context, Relief, Report, Rule, no_sources};

pub static RULE: Rule = Rule {
    name: "overlong-row",
    what: "A table row has more cells than its header.",
    why: "A stray bar shifts amounts under the wrong heading, and other Markdown tools drop the last cell.",
    fix: "Remove the extra `|`, or add the column to the header. Write `\\|` for a bar that is part of the text.",
    step: None,
    wrong: "| Term | Monthly |\n|---|---|\n| 1 year | | $19.00 |",
    right: "| Term | Monthly |\n|---|---|\n| 1 year | $19.00 |",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for new in
        context.open.iter().flat_map(|open| &open.sheets).filter(|sheet| !sheet.has_conflict()).map(|sheet| sheet.new)
    {
        for (row, width) in new.body().overlong_rows() {
            report
                .error(
                    new.place(row.extent.line),
                    format!("This row has {} cells, and its header has {width}.", row.cells.len()),
                )
                .on(new);
        }
    }
}
