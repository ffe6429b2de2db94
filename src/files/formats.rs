//! The files of a workspace as they are typed, kept apart from the model that they load into.

use super::yaml::{self, Parsed, Value};
use crate::{
    error::{Error, Place, Result},
    model::{
        answer::{Answer, Answers},
        design::{OnFile, SheetLayout},
        profile::Customs,
        sentences::pattern,
        *,
    },
};
use schemars::JsonSchema;
use serde::{Deserialize, de};
use std::{collections::BTreeMap, sync::OnceLock};

/// The workspace format that this release writes, and the newest that it reads. Each format only
/// adds keys to the one before, so older workspaces are read as they are.
pub const FORMAT: u32 = 7;

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct TariffFile {
    /// The version of the workspace's files.
    #[serde(rename = "format")]
    _format: u32,
    title: String,
    /// The tariff's designation, such as R.C.A. 4100.
    number: String,
    company: String,
    /// What an import took for the company, title and number. `tariff company --confirm` removes it.
    guessed: Option<Guesses>,
    /// The commission: the name of a folder of `templates/`.
    profile: String,
    /// Where the public may read the tariff.
    #[serde(default)]
    address: String,
    /// When they may.
    #[serde(default)]
    hours: String,
    #[serde(default)]
    website: String,
    /// Whom the commission should ask.
    contact: Option<Contact>,
    /// Facts that the profile's rules turn on, such as `class` or `tier`.
    settings: Option<Settings>,
    suppress: Option<Vec<Suppression>>,
    /// The notice that the commission requires, where the profile has none.
    notice: Option<profile::OwnNotice>,
    /// The form of this tariff's filing numbers, such as `{yy}-{serial}`, in place of the profile's.
    numbering: Option<String>,
    /// The letter for each kind of change, where it is not the profile's.
    symbols: Option<BTreeMap<Kind, Symbol>>,
    /// The tariff of this workspace that takes its place, once that one's first filing takes effect.
    reissued_as: Option<TariffId>,
}

pub struct Cover {
    pub details: Details,
    pub guessed: Guesses,
    pub customs: Customs,
    pub profile: String,
    pub suppress: Vec<Suppression>,
    pub reissued_as: Option<TariffId>,
    pub origin: Origin,
}

pub fn cover(source: &str, file: &str) -> Result<Cover> {
    /// Read alone first: a later format may have keys that this release would call misspelt.
    #[derive(Deserialize)]
    struct Version {
        format: u32,
    }
    let Parsed { value: Version { format }, keys } = yaml::parse(source, file)?;
    let origin = yaml::origin(file, keys);
    if !(1..=FORMAT).contains(&format) {
        let message = format!("The workspace has format {format}, and this release reads formats 1 to {FORMAT}.");
        return Err(Error::new(message, "Install a newer release of the tool.").at(origin.at("format")));
    }
    let typed: TariffFile = yaml::parse(source, file)?.value;
    let TariffFile { title, number, company, profile, address, hours, website, contact, settings, suppress, .. } =
        typed;
    let customs =
        Customs { notice: typed.notice, numbering: typed.numbering, symbols: typed.symbols.unwrap_or_default() };
    let details = Details {
        title,
        number,
        company,
        address,
        hours,
        website,
        contact: contact.unwrap_or_default(),
        settings: filled(settings),
    };
    let guessed = typed.guessed.unwrap_or_default();
    Ok(Cover {
        details,
        guessed,
        customs,
        profile,
        suppress: suppress.unwrap_or_default(),
        reissued_as: typed.reissued_as,
        origin,
    })
}

/// A setting left blank is not set.
fn filled(settings: Option<Settings>) -> Settings {
    settings.into_iter().flatten().filter(|(_, value)| !value.trim().is_empty()).collect()
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct SheetFile {
    sheet: SheetNumber,
    /// Its number as the page prints it, where `sheet` spells it otherwise.
    printed: Option<String>,
    /// Where each page of a sheet is revised by itself, how many pages that sheet has.
    pages: Option<u32>,
    revision: RevisionNumber,
    /// The filing that it travels in, which gives it its dates.
    filing: Option<FilingNumber>,
    /// Where the commission numbers each revision. `tariff mark` gives it out.
    serial: Option<u32>,
    /// The revision that its text was copied from.
    based_on: Option<RevisionNumber>,
    /// It takes the sheet out of the tariff.
    #[serde(default)]
    cancelled: bool,
    derived: Option<Derived>,
    /// For an imported revision, the serial number that it cancels.
    cancels_serial: Option<u32>,
    unknown: Option<Vec<Unknown>>,
    /// The type and place of its paragraphs and tables, where the tariff has a design.
    layout: Option<SheetLayout>,
    /// For an imported revision, the lines of each page that the design would print otherwise.
    on_file: Option<Vec<OnFile>>,
    /// For an imported revision, what its pages show and this file does not hold.
    left_out: Option<Vec<Omission>>,
    /// What staff have said of its changes. `tariff answer` writes these.
    answers: Option<Vec<Answer>>,
    /// How many of each symbol it had when it was last marked.
    marked: Option<BTreeMap<Symbol, usize>>,
    /// The sheet's text, on the lines below `body: |`.
    body: String,
    offerings: Option<Vec<Offering>>,
}

pub fn design(source: &str, file: &str) -> Result<design::Design> {
    Ok(yaml::parse(source, file)?.value)
}

/// The text of a design.yaml.
pub fn write_design(design: &design::Design) -> String {
    const PREFACE: &str = "\
# How this tariff's sheets look. Sheets on file keep the design that they were filed in.
# If you reword a line or add one, give it `accepted: true`, so that `tariff check` knows that it is meant.
# Lengths are in points, 72 to the inch. x runs from the left edge of the paper, and y from its top.
# `revised` shows how the 121st revision is written, and `dates` how March 5, 2021 is.
";
    let keys = serde_json::json!(design);
    let keys = keys.as_object().into_iter().flatten().map(|(key, value)| yaml::block(key, value));
    keys.fold(PREFACE.to_owned(), |text, key| text + &key)
}

/// `source` changed to hold `design`. Keys that are the same keep their text, and the comments
/// within one that is not are gathered above it.
pub fn rewrite_design(source: &str, file: &str, design: &design::Design) -> Result<String> {
    let (old, new) = (serde_json::json!(self::design(source, file)?), serde_json::json!(design));
    let keys = [&old, &new].into_iter().filter_map(|keys| keys.as_object()).flat_map(|keys| keys.keys());

    let mut text = super::edit::Yaml::new(source, file);
    for key in keys.collect::<std::collections::BTreeSet<_>>().into_iter().filter(|key| old[*key] != new[*key]) {
        let comment = |line: &str| {
            Some(format!("{}\n", pattern!(r##"(?:^\s*|[}\]"]\s+)(#[^"}]*)$"##).captures(line)?.get(1)?.as_str()))
        };
        let comments: String = text.section(key)?.lines().filter_map(comment).collect();
        let value = if new[key].is_null() { String::new() } else { yaml::block(key, &new[key]) };
        text.set_section(key, &(comments + &value))?;
    }

    // A design that cannot be read would stop every later command, so it is never saved.
    let text = text.into_text();
    self::design(&text, file)?;
    Ok(text)
}

pub fn revision(source: String, file: &str) -> Result<Revision> {
    let Parsed { value, keys } = yaml::parse::<SheetFile>(&source, file)?;
    let position = match keys.iter().find(|key| key.path == "body") {
        Some(key) if key.value == Value::Literal => {
            BodyPosition::Block(super::edit::block_header(&source, key.line) + 1)
        }
        Some(key) if key.value == Value::Folded || (key.value == Value::Plain && key.end.0 > key.start.0) => {
            return Err(Error::new(
                "Written this way, the body's lines are run together, and its tables and paragraphs are lost.",
                "Write `body: |`, the literal block style, with the text on the lines below.",
            )
            .at(Place::new(file, key.line)));
        }
        key => BodyPosition::Scalar(key.map_or(1, |key| key.line)),
    };
    Ok(Revision {
        sheet: value.sheet,
        printed: value.printed,
        pages: value.pages,
        number: value.revision,
        layout: value.layout,
        on_file: value.on_file.unwrap_or_default(),
        left_out: value.left_out.unwrap_or_default(),
        filing: value.filing,
        serial: value.serial,
        based_on: value.based_on,
        cancelled: value.cancelled,
        derived: value.derived,
        cancels_serial: value.cancels_serial,
        unknown: value.unknown.unwrap_or_default(),
        offerings: value.offerings.unwrap_or_default(),
        answers: Answers { given: value.answers.unwrap_or_default(), marked: value.marked.unwrap_or_default() },
        text: value.body,
        position,
        source,
        origin: yaml::origin(file, keys),
        parsed: OnceLock::new(),
    })
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct FilingFile {
    number: FilingNumber,
    /// Why it is made, in a sentence. The letter and notice print it.
    purpose: Option<String>,
    /// The day that it is filed.
    issued: Date,
    /// The first day that its sheets are to govern.
    effective: Date,
    /// What became of it. With none, it is a draft.
    events: Option<Vec<Event>>,
    /// Slips in the record, each put right with a reason. `tariff correct` writes these.
    corrections: Option<Vec<Correction>>,
    /// Settings for this filing alone.
    settings: Option<Settings>,
    /// The pending filing that it adds to.
    supplements: Option<FilingNumber>,
    /// The pending filing whose sheets it replaces.
    substitutes: Option<FilingNumber>,
    /// The filing whose text its sheets start from, even if that is suspended or still a draft.
    builds_on: Option<FilingNumber>,
    /// The case whose outcome it carries out.
    complies: Option<FilingNumber>,
    /// The pending case in which it sets interim rates.
    interim_in: Option<FilingNumber>,
    /// The order that it carries out.
    order: Option<Order>,
    /// The earlier effective date that it asks the commission for.
    short_notice: Option<ShortNotice>,
    /// How often such a filing is made. The calendar has the next.
    every: Option<Recurrence>,
    /// The filing of the same series that it started from.
    follows: Option<FilingNumber>,
    /// It takes every sheet out of the tariff.
    #[serde(default)]
    cancels_tariff: bool,
    /// The tariff that it cancels and issues again. `tariff reissue` writes it.
    reissues: Option<Reissued>,
    /// The document that `tariff import` read it from.
    imported: Option<String>,
    unknown: Option<Vec<Unknown>>,
    /// The day that customers are sent their notice.
    customers_notified: Option<Date>,
    /// The ids of offerings that it reopens or stops listing on purpose.
    reopens: Option<Vec<String>>,
    impact: Option<Impact>,
    /// For each offering that it withdraws, by id.
    subscribers: Option<BTreeMap<String, Subscribers>>,
    waivers: Option<Vec<Waiver>>,
    suppress: Option<Vec<Suppression>>,
    /// Your answers on the compliance form, by item.
    form: Option<BTreeMap<String, Option<TypedResponse>>>,
}

/// `yes`, or `{answer: waiver, reference: …}`. An untagged enum would read sheet 55.10 as 55.1.
struct TypedResponse(Response);

impl JsonSchema for TypedResponse {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "TypedResponse".into()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({"anyOf": [generator.subschema_for::<FormAnswer>(), generator.subschema_for::<Response>()]})
    }
}

impl<'de> Deserialize<'de> for TypedResponse {
    fn deserialize<D: de::Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
        struct Either;
        impl<'de> de::Visitor<'de> for Either {
            type Value = Response;

            fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                f.write_str("yes, no or waiver")
            }

            fn visit_bool<E: de::Error>(self, yes: bool) -> std::result::Result<Response, E> {
                self.visit_str(if yes { "yes" } else { "no" })
            }

            fn visit_str<E: de::Error>(self, text: &str) -> std::result::Result<Response, E> {
                let answer = FormAnswer::deserialize(de::value::StrDeserializer::new(text))?;
                Ok(Response { answer, reference: String::new(), sheet: None })
            }

            fn visit_map<M: de::MapAccess<'de>>(self, map: M) -> std::result::Result<Response, M::Error> {
                Response::deserialize(de::value::MapAccessDeserializer::new(map))
            }
        }
        input.deserialize_any(Either).map(Self)
    }
}

pub fn filing(source: String, file: &str) -> Result<Filing> {
    let Parsed { value, keys } = yaml::parse::<FilingFile>(&source, file)?;
    let answered = |(item, answer): (String, Option<TypedResponse>)| Some((item, answer?.0));
    let (recorded, corrections) = (value.events.unwrap_or_default(), value.corrections.unwrap_or_default());
    Ok(Filing {
        number: value.number,
        folder: file.rsplit('/').nth(1).unwrap_or_default().to_owned(),
        purpose: value.purpose.unwrap_or_default().trim().to_owned(),
        issued: value.issued,
        effective: value.effective,
        events: standing_events(&recorded, &corrections).into_iter().map(|(_, event)| event).collect(),
        recorded,
        corrections,
        form: value.form.into_iter().flatten().filter_map(answered).collect(),
        settings: filled(value.settings),
        supplements: value.supplements,
        substitutes: value.substitutes,
        builds_on: value.builds_on,
        complies: value.complies,
        interim_in: value.interim_in,
        order: value.order,
        short_notice: value.short_notice,
        every: value.every,
        follows: value.follows,
        cancels_tariff: value.cancels_tariff,
        reissues: value.reissues,
        imported: value.imported,
        unknown: value.unknown.unwrap_or_default(),
        customers_notified: value.customers_notified,
        reopens: value.reopens.unwrap_or_default(),
        impact: value.impact,
        subscribers: value.subscribers.unwrap_or_default(),
        waivers: value.waivers.unwrap_or_default(),
        suppress: value.suppress.unwrap_or_default(),
        set_aside: Vec::new(),
        seal: None,
        kept: BTreeMap::new(),
        source,
        origin: yaml::origin(file, keys),
    })
}
