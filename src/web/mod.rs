//! The workbench in a browser. Like the command line, it only parses requests and shows results.
//!
//! `pages` holds the page, its styles and its scripts. They call the actions of `actions`, and fetch
//! the documents of `documents`. `guard` stands before all of them.

mod actions;
mod call;
mod documents;
mod guard;

use crate::{
    app::{Hosting, Observer, Workbench},
    error::{Error, Result},
    import,
    model::TariffId,
};
use axum::{
    Json, Router,
    body::Bytes,
    extract::{DefaultBodyLimit, Path, Query, State},
    middleware,
    response::{IntoResponse, Response},
    routing::{get, post},
};
use call::{Answer, Call, Upload};
use serde::{Deserialize, Serialize};
use std::{
    net::{Ipv4Addr, TcpListener},
    sync::{Arc, Mutex},
};

/// A request that brings no file holds at most two copies of one sheet.
const MOST_REQUEST_BYTES: usize = 8 << 20;
const MOST_UPLOAD_BYTES: usize = import::MOST_BYTES as usize;

struct Server {
    hosting: Hosting,
    key: guard::Key,
    /// How far the latest long piece of work has come.
    progress: Arc<Mutex<Option<Progress>>>,
}

#[derive(Clone, Serialize)]
struct Progress {
    doing: &'static str,
    done: usize,
    all: usize,
}

/// Hears one request's work.
struct Listener {
    progress: Arc<Mutex<Option<Progress>>>,
    notes: Mutex<Vec<String>>,
}

impl Observer for Listener {
    fn progress(&self, doing: &'static str, done: usize, all: usize) {
        if let Ok(mut latest) = self.progress.lock() {
            *latest = (done < all).then_some(Progress { doing, done, all });
        }
    }

    fn note(&self, text: &str) {
        self.notes.lock().iter_mut().for_each(|notes| notes.push(text.to_owned()));
    }
}

pub fn serve(mut hosting: Hosting) -> Result<()> {
    let failed = |cause: std::io::Error| {
        Error::new(format!("Could not start the workbench: {cause}."), "If you gave a port, give another, or none.")
    };
    let folder = &hosting.bench.folder;
    hosting.bench.folder = dunce::canonicalize(folder).map_err(|cause| Error::io("open", folder, &cause))?;
    hosting.bench.memory = Some(Arc::default());
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, hosting.port.unwrap_or(0))).map_err(failed)?;
    listener.set_nonblocking(true).map_err(failed)?;

    let key = guard::Key::new(listener.local_addr().map_err(failed)?.port())?;
    (hosting.announce)(&key.address());
    if hosting.opens_browser && open::that_detached(key.address()).is_err() {
        hosting.bench.observer.note("No browser could be started. Open the address in one yourself.");
    }

    let routes = routes(Arc::new(Server { hosting, key, progress: Arc::default() }));
    let runtime = tokio::runtime::Builder::new_multi_thread()
        .worker_threads(1)
        .enable_io()
        .enable_time()
        .build()
        .map_err(failed)?;
    runtime.block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, routes).await }).map_err(failed)
}

fn routes(server: Arc<Server>) -> Router {
    Router::new()
        .route("/{token}/", get(async || documents::asset("index.html")))
        .route("/{token}/pages/{*name}", get(async |Path((_, name)): Path<(String, String)>| documents::asset(&name)))
        .route("/{token}/progress", get(progress))
        .route("/{token}/document/{*name}", get(document))
        .route("/{token}/do/{action}", post(act).layer(DefaultBodyLimit::max(MOST_REQUEST_BYTES)))
        .route("/{token}/upload/{action}", post(upload).layer(DefaultBodyLimit::max(MOST_UPLOAD_BYTES)))
        .layer(middleware::from_fn_with_state(Arc::clone(&server), guard::check))
        .with_state(server)
}

#[derive(Deserialize)]
struct Parameters {
    tariff: Option<String>,
    /// For an upload, whose body is the file: its name, and the request as JSON.
    #[serde(default)]
    file: String,
    #[serde(default)]
    request: String,
}

type Shared = State<Arc<Server>>;
/// The token, and the name of what is asked for.
type Named = Path<(String, String)>;

async fn progress(State(server): Shared) -> Json<Option<Progress>> {
    Json(server.progress.lock().ok().and_then(|latest| latest.clone()))
}

async fn document(State(server): Shared, Path((_, name)): Named, Query(given): Query<Parameters>) -> Response {
    server.run(given.tariff, move |bench| documents::document(bench, &name)).await
}

async fn act(
    State(server): Shared,
    Path((_, action)): Named,
    Query(given): Query<Parameters>,
    body: Bytes,
) -> Response {
    server.run(given.tariff, move |bench| actions::act(&action, &Call { bench, request: &body })).await
}

async fn upload(
    State(server): Shared,
    Path((_, action)): Named,
    Query(given): Query<Parameters>,
    body: Bytes,
) -> Response {
    let work = move |bench: &Workbench| {
        let file = Upload::keep(&given.file, &body)?;
        actions::act_on_file(&action, &Call { bench, request: given.request.as_bytes() }, &file.path)
            .map_err(|error| file.in_own_name(error))
    };
    server.run(given.tariff, work).await
}

impl Server {
    /// Runs `work` where it may wait for the disk, on today's date.
    async fn run(
        &self,
        tariff: Option<String>,
        work: impl FnOnce(&Workbench) -> Result<Answer> + Send + 'static,
    ) -> Response {
        let listener = Arc::new(Listener { progress: Arc::clone(&self.progress), notes: Mutex::default() });
        let mut bench = Workbench {
            today: (self.hosting.clock)(),
            observer: Arc::clone(&listener) as _,
            ..self.hosting.bench.clone()
        };
        let done = tokio::task::spawn_blocking(move || {
            bench.tariff = tariff.map(|id| id.parse::<TariffId>()).transpose()?.or(bench.tariff);
            work(&bench)
        });

        let stopped = |_| {
            Err(Error::new(
                "The workbench met a fault of its own.",
                "Your saved work is safe. Please report this fault.",
            ))
        };
        let answer = done.await.unwrap_or_else(stopped);
        let notes = listener.notes.lock().map(|notes| notes.clone()).unwrap_or_default();
        answer.map_or_else(|error| call::refusal(&error), |answer| answer.with_notes(&notes)).into_response()
    }
}
