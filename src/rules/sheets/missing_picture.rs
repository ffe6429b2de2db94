use crate::{
    files,
    model::{Revision, Tariff},
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "missing-picture",
    what: "A sheet shows a picture or logo whose file is missing, or is not a PNG or JPEG.",
    why: "The sheet would be filed without its map or formula.",
    fix: "Put the file in the `pictures` folder beside the sheets, or correct its name.",
    step: None,
    wrong: "The sheet shows pictures/map.png, and the folder has map.jpg.",
    right: "The sheet shows pictures/map.jpg.",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let tariff = context.tariff;
    for new in context.drafts().flat_map(|open| &open.sheets).map(|sheet| sheet.new) {
        let in_body = new.body().pictures().map(|(file, line)| (file, new.place(line)));
        let in_header = logos(tariff, new).into_iter().map(|file| (file, new.origin.at("layout")));

        for (file, place) in in_body.chain(in_header).filter(|(file, _)| !tariff.pictures.contains_key(*file)) {
            let path = files::picture_path(&tariff.id, file);
            report.error(place, format!("There is no PNG or JPEG picture {path}.")).on(new);
        }
    }
}

fn logos<'a>(tariff: &'a Tariff, revision: &'a Revision) -> Vec<&'a str> {
    let Some(design) = &tariff.design else { return Vec::new() };
    let logos = design.bands_on(revision).flat_map(|band| &band.pictures);
    logos.filter(|logo| design.shows(logo)).map(|logo| logo.file.as_str()).collect()
}
