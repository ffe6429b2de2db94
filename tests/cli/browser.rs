//! Headless Chromium, driven through chromedriver with clicks and keys. Things are found by their words.

use serde_json::{Value, json};
use std::{
    io::{BufRead, BufReader},
    path::Path,
    process::{Child, Command, Stdio},
    thread,
    time::{Duration, Instant},
};

/// Only a test that is going to fail waits this long.
const PATIENCE: Duration = Duration::from_secs(90);
const BETWEEN_TRIES: Duration = Duration::from_millis(50);
/// WebDriver's name for the id of an element.
const ELEMENT: &str = "element-6066-11e4-a52e-4f735466cecf";
/// What a person could use now: it is neither behind a dialog nor on a screen that is being replaced.
const USABLE: &str = "[ancestor::dialog or not(//dialog or ancestor::*[@inert])]";

pub const ENTER: &str = "\u{E007}";
pub const END: &str = "\u{E010}";
pub const SELECT_ALL: &str = "\u{E009}a\u{E000}";
pub const UNDO: &str = "\u{E009}z\u{E000}";

pub struct Browser {
    driver: Child,
    session: String,
}

impl Browser {
    pub fn at(address: &str) -> Self {
        let mut driver = Command::new("chromedriver").arg("--port=0").stdout(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(driver.stdout.as_mut().unwrap()).lines().map(Result::unwrap);
        let port =
            lines.find_map(|line| Some(line.split_once("successfully on port ")?.1.trim_end_matches('.').to_owned()));
        let mut browser = Self { driver, session: format!("http://127.0.0.1:{}/session", port.unwrap()) };

        let arguments = ["--headless", "--no-sandbox", "--disable-dev-shm-usage", "--window-size=1400,1000"];
        let wanted = json!({"capabilities": {"alwaysMatch": {"goog:chromeOptions": {"args": arguments}}}});
        let started = browser.send("", Some(wanted)).unwrap();
        browser.session += &format!("/{}", started["sessionId"].as_str().unwrap());
        browser.open(address);
        browser
    }

    fn send(&self, path: &str, body: Option<Value>) -> Result<Value, String> {
        let address = format!("{}{path}", self.session);
        let request = match body {
            Some(body) => minreq::post(address).with_body(body.to_string()),
            None => minreq::get(address),
        };
        let reply = request.send().map_err(|cause| cause.to_string())?;
        let value = serde_json::from_slice::<Value>(reply.as_bytes()).unwrap()["value"].take();
        if reply.status_code == 200 { Ok(value) } else { Err(value["message"].to_string()) }
    }

    /// The path of the first element that `xpath` finds.
    fn find(&self, xpath: &str) -> Result<String, String> {
        let found = self.send("/element", Some(json!({"using": "xpath", "value": xpath})))?;
        Ok(format!("/element/{}", found[ELEMENT].as_str().unwrap()))
    }

    /// Tries until it works, since a screen is drawn some time after the click that asks for it.
    #[track_caller]
    fn patiently<T>(&self, attempt: impl Fn() -> Result<T, String>) -> T {
        let start = Instant::now();
        loop {
            match attempt() {
                Ok(result) => return result,
                Err(cause) if start.elapsed() > PATIENCE => panic!("{cause}\nThe screen says:\n{}", self.text()),
                Err(_) => thread::sleep(BETWEEN_TRIES),
            }
        }
    }

    pub fn open(&self, address: &str) -> &Self {
        self.send("/url", Some(json!({"url": address}))).unwrap();
        self
    }

    pub fn text(&self) -> String {
        let text = self.find("//body").and_then(|body| self.send(&format!("{body}/text"), None));
        text.unwrap_or_default().as_str().unwrap_or_default().to_owned()
    }

    pub fn has(&self, xpath: &str) -> bool {
        self.find(xpath).is_ok()
    }

    #[track_caller]
    pub fn sees(&self, words: &str) -> &Self {
        self.patiently(|| self.text().contains(words).then_some(()).ok_or(format!("No {words:?}.")));
        self
    }

    #[track_caller]
    fn click_on(&self, xpath: &str) -> &Self {
        self.patiently(|| self.send(&format!("{}/click", self.find(xpath)?), Some(json!({}))));
        self
    }

    /// Clicks the button or link whose words start so.
    #[track_caller]
    pub fn click(&self, words: &str) -> &Self {
        self.click_on(&format!("//*[self::a or self::button]{USABLE}[starts-with(normalize-space(), \"{words}\")]"))
    }

    /// Ticks the box whose label starts so.
    #[track_caller]
    pub fn tick(&self, words: &str) -> &Self {
        self.click_on(&format!("//label{USABLE}[starts-with(normalize-space(), \"{words}\")]/input"))
    }

    /// Opens the folded part that has this title.
    #[track_caller]
    pub fn unfold(&self, title: &str) -> &Self {
        self.click_on(&format!("//summary{USABLE}[. = \"{title}\"]"))
    }

    /// Clicks the paragraph or cell of the sheet that has `words`.
    #[track_caller]
    pub fn click_in_sheet(&self, words: &str) -> &Self {
        self.click_on(&format!("//*[@contenteditable][contains(., \"{words}\")]"))
    }

    /// Clicks words of a header or footer that is on file.
    #[track_caller]
    pub fn point_at(&self, words: &str) -> &Self {
        self.click_on(&format!("//*[@role = 'button']{USABLE}[. = \"{words}\"]"))
    }

    /// Chooses the option whose words start so.
    #[track_caller]
    pub fn choose(&self, words: &str) -> &Self {
        self.click_on(&format!("//option{USABLE}[starts-with(., \"{words}\")]"))
    }

    /// Replaces what is in the field with this label.
    #[track_caller]
    pub fn fill(&self, label: &str, text: &str) -> &Self {
        self.click_on(&format!("//label[. = \"{label}\"]")).keys(SELECT_ALL).keys(text)
    }

    /// Types where the caret is.
    #[track_caller]
    pub fn keys(&self, keys: &str) -> &Self {
        let focused = self.send("/element/active", None).unwrap();
        self.send(&format!("/element/{}/value", focused[ELEMENT].as_str().unwrap()), Some(json!({"text": keys})))
            .unwrap();
        self
    }

    /// Waits until all that was typed in a sheet is in its file.
    #[track_caller]
    pub fn saved(&self) -> &Self {
        self.patiently(|| self.find("//*[@role = 'status'][. = 'Saved']"));
        self
    }

    /// Drags `file` from outside the window, and lets go of it on the label with these words.
    #[track_caller]
    pub fn drop_file(&self, file: &Path, label: &str) -> &Self {
        let target =
            self.patiently(|| self.send(&format!("{}/rect", self.find(&format!("//label[. = \"{label}\"]"))?), None));
        let data = json!({"items": [], "files": [file], "dragOperationsMask": 1});
        for kind in ["dragEnter", "dragOver", "drop"] {
            let [x, y] = ["x", "y"].map(|side| target[side].as_f64().unwrap() + 1.0);
            let event =
                json!({"cmd": "Input.dispatchDragEvent", "params": {"type": kind, "x": x, "y": y, "data": data}});
            self.send("/goog/cdp/execute", Some(event)).unwrap();
        }
        self
    }

    /// Pastes `text` where the caret is, through the clipboard.
    pub fn paste(&self, text: &str) -> &Self {
        let copy = "const text = arguments[0]; \
            addEventListener('copy', (event) => { event.clipboardData.setData('text/plain', text); event.preventDefault(); }, {once: true});";
        self.send("/execute/sync", Some(json!({"script": copy, "args": [text]}))).unwrap();
        self.keys("\u{E009}cv\u{E000}")
    }

    pub fn tab(&self) -> Value {
        self.send("/window", None).unwrap()
    }

    pub fn new_tab(&self, address: &str) -> &Self {
        let opened = self.send("/window/new", Some(json!({"type": "tab"}))).unwrap();
        self.switch_to(&opened["handle"]).open(address)
    }

    pub fn switch_to(&self, tab: &Value) -> &Self {
        self.send("/window", Some(json!({"handle": tab}))).unwrap();
        self
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = minreq::delete(&self.session).send();
        let _ = self.driver.kill().and_then(|()| self.driver.wait());
    }
}
