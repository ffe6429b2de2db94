//! Fills in templates. The only user of tera.

use crate::{
    error::{Error, Place, Result, Step},
    files::Templates,
    model::{
        body,
        design::{Design, LineTemplate},
        profile::PageFrame,
    },
};
use serde::Serialize;
use std::collections::{BTreeMap, BTreeSet};
use tera::{Context, ErrorKind, Tera};

/// One or more templates, ready to fill in many times.
pub struct Engine {
    tera: Tera,
    /// Each template's file, by the name that templates know it by.
    files: BTreeMap<String, String>,
}

/// The names in a template's `include` and `extends` tags.
fn mentioned(text: &str) -> impl Iterator<Item = &str> {
    text.split("{%").skip(1).filter_map(|tag| {
        let tag = tag.trim_start_matches(['-', ' ']);
        tag.strip_prefix("include").or(tag.strip_prefix("extends"))?.split(['"', '\'']).nth(1)
    })
}

impl Engine {
    /// The template `name` and those that it draws on. Values are escaped for its kind of file.
    pub fn load(templates: &Templates, profile: &str, name: &str) -> Result<Self> {
        let mut engine = Self { tera: Tera::default(), files: BTreeMap::new() };
        engine.tera.autoescape_on([".html", ".md"]);
        if name.ends_with(".md") {
            engine.tera.set_escape_fn(|text, out| out.write_all(body::escape(text).as_bytes()));
        }
        let (mut wanted, mut texts) = (vec![(name.to_owned(), None)], Vec::new());
        while let Some((name, place)) = wanted.pop() {
            let (file, text) = templates.find(profile, &name).ok_or_else(|| {
                let remedy = format!("Name a file of templates/{profile}, or a built-in one.");
                Error { place, ..Error::new(format!("There is no template {name}."), remedy).then(Step::ListTemplates) }
            })?;
            if engine.files.insert(name.clone(), file.clone()).is_none() {
                let line = |other: &str| text.lines().position(|line| line.contains(other)).unwrap_or(0) + 1;
                wanted.extend(mentioned(&text).map(|other| (other.to_owned(), Some(Place::new(&file, line(other))))));
                texts.push((name, text));
            }
        }
        engine.tera.add_raw_templates(texts).map_err(|cause| explain(&engine.files, name, &cause))?;
        Ok(engine)
    }

    /// The parts of a page's header and footer, each under its own key. They are plain text.
    pub fn for_frame(frame: &PageFrame, profile: &str) -> Result<Self> {
        let mut engine = Self { tera: Tera::default(), files: BTreeMap::new() };
        frame.try_map(|key, text| {
            engine.files.insert(key.to_owned(), format!("templates/{profile}/profile.yaml, page.{key}"));
            engine.tera.add_raw_template(key, text).map(|()| String::new()).map_err(|e| explain(&engine.files, key, &e))
        })?;
        Ok(engine)
    }

    /// The fields of a design's lines, each under its own text. They are plain text.
    pub fn for_design(design: &Design, file: &str) -> Result<Self> {
        let mut engine = Self { tera: Tera::default(), files: BTreeMap::new() };
        engine.tera.autoescape_on([""; 0]);

        for text in design.templates().filter(|text| text.contains('{')).collect::<BTreeSet<_>>() {
            let line = LineTemplate::parse(text);
            engine.files.extend(line.fields().map(|field| (field.source.clone(), file.to_owned())));
        }
        let templates = engine.files.keys().map(|text| (text, text));
        engine
            .tera
            .add_raw_templates(templates)
            .map_err(|cause| Error { place: Some(Place::new(file, 1)), ..explain(&engine.files, file, &cause) })?;
        Ok(engine)
    }

    pub fn fill(&self, name: &str, values: &impl Serialize) -> Result<String> {
        let filled = Context::from_serialize(values).and_then(|context| self.tera.render(name, &context));
        filled.map_err(|cause| explain(&self.files, name, &cause))
    }
}

fn explain(files: &BTreeMap<String, String>, name: &str, cause: &tera::Error) -> Error {
    let (message, name, line) = match cause.kind() {
        ErrorKind::SyntaxError(report) | ErrorKind::RenderingError(report) => {
            (report.message().to_owned(), report.filename(), report.span().start_line)
        }
        _ => {
            // Other errors are a drawn report with a line like " --> letter.md:3:7".
            let text = cause.to_string();
            let place = text.split_once("--> ").and_then(|(_, at)| at.split_once(':'));
            let line = place.and_then(|(_, rest)| rest.split(':').next()?.parse().ok());
            let name = place.and_then(|(name, _)| files.get_key_value(name)).map_or(name, |(name, _)| name);
            (text.lines().next().unwrap_or_default().trim_start_matches("error: ").to_owned(), name, line.unwrap_or(1))
        }
    };
    Error::new(
        format!("The template cannot be filled in: {}.", message.trim_end_matches('.')),
        "Correct it, or delete your copy to use the built-in one. The manual's page on templates lists the variables.",
    )
    .at(Place::new(files.get(name).map_or(name, String::as_str), line))
}
