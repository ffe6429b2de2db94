//! A scratch folder with a workspace in it, and the binary run there on a fixed day.

use serde_json::Value;
use std::{
    cell::RefCell,
    collections::{BTreeMap, BTreeSet},
    fs,
    io::{Cursor, Read, Write},
    path::{Path, PathBuf},
    process::Command,
};

pub const TARIFF: &str = env!("CARGO_BIN_EXE_tariff");
pub const PROJECT: &str = env!("CARGO_MANIFEST_DIR");
/// The day on which the sample's draft is to be filed.
pub const SAMPLE_DAY: &str = "2027-03-01";
pub const SAMPLE_DRAFT: &str = "filings/long-distance/TX-7-4100/filing.yaml";
pub const SAMPLE_SHEET: &str = "tariff-sheets/long-distance/138/r2.yaml";
/// A Monday, long after the first filing of [`Desk::on_file`].
pub const TODAY: &str = "2026-03-02";

pub struct Desk {
    folder: tempfile::TempDir,
    today: RefCell<String>,
}

pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap_or_else(|cause| panic!("{:?}: {cause}", command.get_program()));
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Self { code: output.status.code(), out: text(&output.stdout), err: text(&output.stderr) }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}{}", self.out, self.err);
        self
    }
}

/// Asserts that `text` holds each of `parts`.
#[track_caller]
pub fn has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}

pub fn items(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("not a list: {value}"))
}

/// The value of `key` in each item, as text.
pub fn column(list: &Value, key: &str) -> Vec<String> {
    items(list).iter().map(|item| item[key].as_str().map_or_else(|| item[key].to_string(), str::to_owned)).collect()
}

/// The day `days` after `day`.
pub fn plus(day: &str, days: i64) -> String {
    (day.parse::<chrono::NaiveDate>().unwrap() + chrono::Duration::days(days)).to_string()
}

/// Every file below `folder` but git's own, by relative path.
pub fn files(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let mut found = BTreeMap::new();
    for entry in fs::read_dir(folder).into_iter().flatten().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        match entry.path().is_dir() {
            true if name == ".git" => {}
            true => {
                found.extend(files(&entry.path()).into_iter().map(|(path, bytes)| (format!("{name}/{path}"), bytes)))
            }
            false => _ = found.insert(name, fs::read(entry.path()).unwrap()),
        }
    }
    found
}

pub fn zip<N: AsRef<str>, T: AsRef<[u8]>>(parts: impl IntoIterator<Item = (N, T)>) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        archive.start_file(name.as_ref(), zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn unzip(path: &Path) -> BTreeMap<String, String> {
    let mut archive = zip::ZipArchive::new(fs::File::open(path).unwrap()).unwrap();
    let count = archive.len();
    let part = |at| {
        let (mut part, mut text) = (archive.by_index(at).unwrap(), Vec::new());
        part.read_to_end(&mut text).unwrap();
        (part.name().to_owned(), String::from_utf8_lossy(&text).into_owned())
    };

    (0..count).map(part).collect()
}

/// A workbook of one sheet. Cells that parse as numbers are stored as numbers.
pub fn xlsx(rows: &[&[&str]]) -> Vec<u8> {
    const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let cell = |text: &&str| match text.parse::<f64>() {
        Ok(_) => format!("<c><v>{text}</v></c>"),
        Err(_) => format!("<c t=\"inlineStr\"><is><t>{text}</t></is></c>"),
    };
    let rows: String =
        rows.iter().map(|row| format!("<row>{}</row>", row.iter().map(cell).collect::<String>())).collect();
    let link = |kind: &str, target: &str| {
        format!("<Relationships><Relationship Id=\"r1\" Type=\"{OFFICE}/{kind}\" Target=\"{target}\"/></Relationships>")
    };
    zip([
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml")),
        (
            "xl/workbook.xml",
            format!(
                "<workbook xmlns:r=\"{OFFICE}\"><sheets><sheet name=\"A\" sheetId=\"1\" r:id=\"r1\"/></sheets></workbook>"
            ),
        ),
        ("xl/worksheets/sheet1.xml", format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")),
    ])
}

impl Desk {
    /// An empty folder.
    pub fn new() -> Self {
        let desk = Self { folder: tempfile::tempdir().unwrap(), today: RefCell::new(TODAY.to_owned()) };
        fs::create_dir(desk.path("")).unwrap();
        desk
    }

    pub fn sample() -> Self {
        let desk = Self::new();
        desk.on(SAMPLE_DAY).ok("init . --sample");
        desk
    }

    /// A tariff with no sheets. `profile` may be followed by more options of `init`.
    pub fn started(profile: &str) -> Self {
        let desk = Self::new();
        desk.start(profile);
        desk
    }

    pub fn start(&self, profile: &str) -> &Self {
        self.ok(&format!("init . --title Services --number 'No. 9' --company 'Example Telephone' --profile {profile}"));
        self.edit("tariff-sheets/main/tariff.yaml", "address: \"\"", "address: 1 Example Road").edit(
            "tariff-sheets/main/tariff.yaml",
            "title: \"\"\n  phone: \"\"",
            "title: Manager\n  phone: 555-0100",
        )
    }

    /// A tariff whose sheets 1, 2 and so on have these bodies, in force from 2001-03-01.
    pub fn on_file(profile: &str, bodies: &[&str]) -> Self {
        let desk = Self::started(profile);
        desk.first_filing(bodies);
        desk
    }

    pub fn first_filing(&self, bodies: &[&str]) -> &Self {
        self.on("2001-01-02").ok("filing new --purpose Start. --effective 2001-03-01");
        for (sheet, body) in (1..).zip(bodies) {
            self.draft(&sheet.to_string(), body);
        }
        self.file().on(TODAY)
    }

    /// A Washington tariff of one sheet, and an unmarked draft WA-2 that makes `old` into `new`.
    pub fn changing(old: &str, new: &str) -> Self {
        let desk = Self::on_file("washington", &[old]);
        desk.ok("filing new --purpose Change.");
        desk.tell_customers().draft("1", new);
        desk
    }

    /// Revises `sheet` to have `text`: a body, and after a line of three equals signs, more keys.
    /// `sheet` may be followed by options. Returns the file.
    pub fn draft(&self, sheet: &str, text: &str) -> String {
        let file = column(&self.json(&format!("revise {sheet}"))["sheets"], "file").remove(0);
        let (body, keys) = text.split_once("\n===\n").unwrap_or((text, ""));
        let old = self.read(&file);
        let body: String = body.lines().map(|line| format!("  {line}").trim_end().to_owned() + "\n").collect();
        self.write(&file, format!("{}body: |\n{body}{keys}", old.split_once("body:").unwrap().0));
        file
    }

    /// Records that the only draft's customers were told long ago.
    pub fn tell_customers(&self) -> &Self {
        self.ok("filing redate --customers-notified 2001-01-01");
        self
    }

    /// Marks and submits the only draft.
    #[track_caller]
    pub fn file(&self) -> &Self {
        self.tell_customers().ok("mark");
        self.ok("filing submit");
        self
    }

    pub fn on(&self, day: &str) -> &Self {
        self.today.replace(day.to_owned());
        self
    }

    /// A path in the workspace. One that starts with `../` is outside it, and still scratch.
    pub fn path(&self, path: &str) -> PathBuf {
        match path.strip_prefix("../") {
            Some(outside) => self.folder.path().join(outside),
            None => self.folder.path().join("workspace").join(path),
        }
    }

    /// `program` in the workspace, cut off from the settings of whoever runs the tests.
    pub fn program(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.path("")).env("HOME", self.folder.path()).env("GIT_CONFIG_NOSYSTEM", "1");
        let personal = |name: &str| name.starts_with("GIT_") && name != "GIT_CONFIG_NOSYSTEM" || name.contains("COLOR");
        for (name, _) in std::env::vars_os().filter(|(name, _)| personal(&name.to_string_lossy())) {
            command.env_remove(name);
        }
        command.env_remove("XDG_CONFIG_HOME").env("COLUMNS", "110");
        command
    }

    pub fn arguments(&self, line: &str) -> Vec<String> {
        shlex::split(&format!("--today {} {line}", self.today.borrow())).unwrap()
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = self.program(TARIFF);
        command.args(self.arguments(line));
        command
    }

    pub fn run(&self, line: &str) -> Run {
        Run::of(&mut self.command(line))
    }

    #[track_caller]
    pub fn ok(&self, line: &str) -> String {
        self.run(line).exits(0).out
    }

    /// What a command says when it finds errors, or the answer is no.
    #[track_caller]
    pub fn no(&self, line: &str) -> String {
        self.run(line).exits(1).out
    }

    /// What a command says when it cannot run.
    #[track_caller]
    pub fn refused(&self, line: &str) -> String {
        self.run(line).exits(2).err
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        let run = self.run(&format!("{line} --format json"));
        assert!(matches!(run.code, Some(0 | 1)), "{line}: {}", run.err);
        serde_json::from_str(&run.out).unwrap()
    }

    /// The findings of one rule.
    #[track_caller]
    pub fn found(&self, rule: &str) -> Vec<Value> {
        items(&self.json(&format!("check --only {rule}"))["findings"]).to_vec()
    }

    /// The rules that have an error or a warning.
    pub fn faults(&self) -> Vec<String> {
        let findings = self.json("check");
        let faults = items(&findings["findings"]).iter().filter(|finding| finding["severity"] != "note");
        faults
            .map(|finding| finding["rule"].as_str().unwrap().to_owned())
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    #[track_caller]
    pub fn git(&self, line: &str) -> String {
        Run::of(self.program("git").args(shlex::split(line).unwrap())).exits(0).out
    }

    /// Makes the workspace a repository, with everything committed.
    pub fn in_git(&self) -> &Self {
        for line in ["init -b main", "config user.name 'Rates Analyst'", "config user.email rates@example.com"] {
            self.git(line);
        }
        self.commit()
    }

    pub fn commit(&self) -> &Self {
        self.git("add -A");
        self.git("commit --allow-empty -m Save");
        self
    }

    #[track_caller]
    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap_or_else(|cause| panic!("{path}: {cause}"))
    }

    pub fn write(&self, path: &str, bytes: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), bytes).unwrap();
        self
    }

    pub fn append(&self, path: &str, text: &str) -> &Self {
        self.write(path, self.read(path) + text)
    }

    /// Replaces the first `old`, which must be there.
    #[track_caller]
    pub fn edit(&self, path: &str, old: &str, new: &str) -> &Self {
        let text = self.read(path);
        has(&text, &[old]);
        self.write(path, text.replacen(old, new, 1))
    }

    pub fn files(&self) -> BTreeMap<String, Vec<u8>> {
        files(&self.path(""))
    }

    /// Another desk with the same files, and the same day.
    pub fn copy(&self) -> Self {
        let copy = Self::new();
        copy.on(&self.today.borrow());
        files(self.folder.path()).iter().for_each(|(path, bytes)| _ = copy.write(&format!("../{path}"), bytes));
        copy
    }
}
