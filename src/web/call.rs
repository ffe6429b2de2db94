//! One request as an action sees it, and what it answers with.

use crate::{
    app::Workbench,
    error::{Error, Result},
    files::output,
};
use axum::{
    Json,
    http::{StatusCode, header},
    response::{IntoResponse, Response},
};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};
use std::path::PathBuf;
use tempfile::TempDir;

pub struct Call<'a> {
    pub bench: &'a Workbench,
    /// JSON.
    pub request: &'a [u8],
}

impl Call<'_> {
    pub fn read<T: DeserializeOwned>(&self) -> Result<T> {
        serde_json::from_slice(self.request).map_err(|cause| {
            let cause = cause.to_string();
            let cause = cause.rsplit_once(" at line ").map_or(cause.as_str(), |(cause, _)| cause);
            // Our own types give a message and a remedy, on two lines.
            match cause.split_once('\n') {
                Some((message, remedy)) => Error::new(message, remedy),
                None => Error::new(format!("The request could not be read: {cause}."), "Check what you typed."),
            }
        })
    }
}

pub enum Answer {
    Data(Value),
    /// Its name gives its type.
    File {
        name: String,
        bytes: Vec<u8>,
    },
}

impl Answer {
    pub fn of(result: impl Serialize) -> Self {
        Self::Data(json!(result))
    }

    pub fn with_notes(self, notes: &[String]) -> Response {
        match self {
            Self::Data(result) => Json(json!({"result": result, "notes": notes})).into_response(),
            Self::File { name, bytes } => file_response(&name, bytes),
        }
    }
}

/// A proof, a review or a paper is a whole page with styles and scripts of its own, which a
/// workspace's templates can change. It is shown cut off from the workbench and from the network.
const DOCUMENT_POLICY: &str = "sandbox allow-scripts; default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'";

fn file_response(name: &str, bytes: Vec<u8>) -> Response {
    let plain: String = name
        .rsplit('/')
        .next()
        .unwrap_or(name)
        .replace(|c: char| !c.is_ascii_alphanumeric() && !"-_. ".contains(c), "-");
    let shown = |kind: &str| {
        [(header::CONTENT_TYPE, kind.to_owned()), (header::CONTENT_SECURITY_POLICY, DOCUMENT_POLICY.to_owned())]
    };
    let headers = match plain.rsplit('.').next() {
        Some("html") => shown("text/html; charset=utf-8"),
        Some("txt") => shown("text/plain; charset=utf-8"),
        _ => [
            (header::CONTENT_TYPE, "application/octet-stream".to_owned()),
            (header::CONTENT_DISPOSITION, format!("attachment; filename=\"{plain}\"")),
        ],
    };
    (headers, bytes).into_response()
}

pub fn refusal(error: &Error) -> Response {
    let body =
        json!({"error": {"message": error.message, "remedy": error.remedy, "place": error.place, "step": error.step}});
    (StatusCode::UNPROCESSABLE_ENTITY, Json(body)).into_response()
}

/// A private folder outside the workspace, which goes when the request ends. So no row of a subscriber file is kept.
pub fn scratch() -> Result<TempDir> {
    tempfile::tempdir().map_err(|cause| Error::io("write in", &std::env::temp_dir(), &cause))
}

pub struct Upload {
    pub path: PathBuf,
    folder: TempDir,
}

impl Upload {
    /// Only the last part of `name` is used, and only its plain characters.
    pub fn keep(name: &str, bytes: &[u8]) -> Result<Self> {
        let last = name.rsplit(['/', '\\']).next().unwrap_or_default();
        let plain: String =
            last.chars().map(|c| if c.is_alphanumeric() || "-_. ()".contains(c) { c } else { '-' }).collect();
        let folder = scratch()?;
        let path =
            folder.path().join(Some(plain.trim_matches(['.', ' '])).filter(|own| !own.is_empty()).unwrap_or("file"));

        output::write_file(&path, bytes, None)?;
        Ok(Self { path, folder })
    }

    /// `error`, naming the file as staff know it.
    pub fn in_own_name(&self, mut error: Error) -> Error {
        let folder = format!("{}{}", self.folder.path().display(), std::path::MAIN_SEPARATOR);
        error.message = error.message.replace(&folder, "");
        error.place.iter_mut().for_each(|place| place.file = place.file.replace(&folder, ""));
        error
    }
}
