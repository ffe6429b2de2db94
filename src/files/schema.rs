//! JSON Schemas for editors, drawn from the types that read the files so that the two cannot part.

use super::{
    FILING_FILE, FILINGS, SHEETS, TARIFF_FILE, TEMPLATES,
    formats::{FilingFile, SheetFile, TariffFile},
    profile::ProfileFile,
};
use crate::model::{design::Design, profile::Form};
use schemars::{JsonSchema, Schema, generate::SchemaSettings, transform::RecursiveTransform};
use serde_json::{Map, Value, json};

/// Where Visual Studio Code, and other editors with its YAML server, look for settings.
const SETTINGS: &str = ".vscode/settings.json";
pub const FOLDER: &str = ".vscode/schemas";

/// Text is read as typed, so `138`, `yes` and a blank are all text here, whatever YAML calls them.
fn any_scalar_is_text(schema: &mut Schema) {
    let is_text =
        |kind: &Value| kind == "string" || kind.as_array().is_some_and(|kinds| kinds.contains(&json!("string")));
    if schema.get("type").is_some_and(is_text) {
        schema.insert("type".to_owned(), json!(["string", "number", "boolean", "null"]));
    }
}

fn schema<T: JsonSchema>(name: &str, files: String) -> (String, String, Schema) {
    let settings = SchemaSettings::draft07().with_transform(RecursiveTransform(any_scalar_is_text));
    let mut schema = settings.into_generator().into_root_schema_for::<T>();
    schema.insert("title".to_owned(), json!(format!("Tariff Workbench {name}")));
    (format!("{FOLDER}/{name}.json"), files, schema)
}

/// Each schema, and last the settings that tie them to a workspace's files, by path.
pub fn editor_files() -> Vec<(String, String)> {
    let schemas = [
        schema::<TariffFile>("tariff", format!("{SHEETS}/*/{TARIFF_FILE}")),
        schema::<Design>("design", format!("{SHEETS}/*/{}", Design::FILE)),
        schema::<SheetFile>("sheet", format!("{SHEETS}/*/*/r*.yaml")),
        schema::<FilingFile>("filing", format!("{FILINGS}/*/*/{FILING_FILE}")),
        schema::<ProfileFile>("profile", format!("{TEMPLATES}/*/profile.yaml")),
        schema::<Form>("form", format!("{TEMPLATES}/*/form.yaml")),
    ];
    let wiring: Map<String, Value> =
        schemas.iter().map(|(path, files, _)| (format!("./{path}"), json!(files))).collect();
    // Saving a filed sheet with its spaces trimmed would break its seal.
    let settings = json!({"yaml.schemas": wiring, "[yaml]": {"editor.formatOnSave": false, "files.trimTrailingWhitespace": false}});
    let files = schemas.into_iter().map(|(path, _, schema)| (path, schema.to_value()));
    files.chain([(SETTINGS.to_owned(), settings)]).map(|(path, value)| (path, format!("{value:#}\n"))).collect()
}
