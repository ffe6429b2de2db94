use crate::{
    error::Step,
    model::{design::FrameLine, excerpt},
    papers::frames::{FilledPage, collisions, ends},
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "overprinted-frame",
    what: "Lines of a draft's header or footer would print over one another, or off the paper.",
    why: "A value that is longer than the last may not fit its place, even moved aside and in smaller type.",
    fix: "Shorten the value or the line, or move the line in design.yaml.",
    step: Some(Step::Frame),
    wrong: "A list of six dockets runs into the effective date.",
    right: "The filing gives the first docket, and \"et al.\"",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let tariff = context.tariff;
    let Some(design) = &tariff.design else { return };

    for draft in &context.frames {
        let name = tariff.sheet_name(&draft.new.sheet);
        let old_design = draft.old.and_then(|old| tariff.design_of(old)).unwrap_or(design);
        let faults = |at, page: &FilledPage| {
            let faults = misprints(&page.placed(design), page.paper);
            // A form on file may have its values typed over its captions.
            let old_lines = draft.old_page(at).map_or_else(|| page.before.clone(), |old| old.placed(old_design));
            if faults.len() > misprints(&old_lines, page.paper).len() { faults } else { Vec::new() }
        };
        for fault in draft.faults(faults) {
            report.error(draft.place(), format!("On {name}, {fault}.")).on(draft.new);
        }
    }
}

fn misprints(lines: &[FrameLine], [width, height]: [f32; 2]) -> Vec<String> {
    let is_off_paper = |line: &&FrameLine| ends(line)[0] < 0.0 || ends(line)[1] > width || line.y.0 > height;
    let off_paper =
        lines.iter().filter(is_off_paper).map(|line| format!("{} would run off the paper", excerpt(&line.text)));

    let pairs = collisions(lines).into_iter().map(|pair| pair.map(|at| excerpt(&lines[at].text)));
    pairs.map(|[left, right]| format!("{left} would print over {right}")).chain(off_paper).collect()
}
