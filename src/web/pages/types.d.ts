// What the actions answer with. Each mirrors a type of the server, and dates are written 2019-07-01.

type Step = string | { derive: string } | { give: string[] };
type Child = Node | string | false | null | undefined;

interface Refusal { message: string; remedy: string; step?: Step | null; place?: { file: string; line: number } | null }
interface Choices { folder: string; today: string; chosen: string | null; tariffs: string[]; profiles: { id: string; commission: string }[] }
interface FilingSummary { number: string; purpose: string; issued: string; effective: string; status: string; suspended_until?: string; parts?: { status: string; effective: string | null; sheets: string[] }[] }
interface Due { date: string; filing: string | null; what: string }
interface SettingField { name: string; about: string; values: string[]; required: boolean }
interface FoundSheet { sheet: string; designation: string; subject: string; excerpt: string; is_derived: boolean }

interface Finding {
  rule: string; severity: "error" | "warning" | "note"; message: string; remedy: string; citation: string | null;
  file: string; line: number; sheet: string | null; on_sheet: string | null; step: Step | null; relief: "none" | "waiver" | "suppression";
}

interface Overview {
  name: string; next: Step; next_in: string | null; faults: Finding[]; sheets_in_force: number; old_name_on: string[];
  open: (FilingSummary & { errors: number })[]; filings: FilingSummary[]; due: Due[];
  superseded: string[]; replaced_by: { tariff: string; number: string; on: string } | null;
  crossings: { message: string; sheet: string; filing: string; step: Step | null }[];
}

interface Company {
  details: {
    title: string; number: string; company: string; address: string; hours: string; website: string;
    contact: { name: string; title: string; phone: string; email: string }; settings: Record<string, string>;
  };
  has_guesses: boolean;
  commission: string; settings: SettingField[]; takes_notice: boolean; notice: { days: number; citation: string } | null;
  is_only_imported: boolean; doubts: { fact: "sheet" | "revision" | "effective"; sheets: string[] }[]; frame_lines: string[];
}

interface FilingView extends FilingSummary, Occasion {
  customers_notified: string | null; settings: Record<string, string>; setting_fields: SettingField[]; has_form: boolean;
  sheets: FoundSheet[]; findings: Finding[]; due: Due[];
  events: { date: string; event: string; effective: string | null; reference: string; sheets: string[] }[];
  corrections: { date: string; what: string; reason: string }[]; is_imported: boolean;
  is_superseded: boolean; substitutes: string | null; is_held: boolean;
}

interface Occasion {
  order: { name: string; docket: string; date: string | null; effective: string | null } | null;
  short_notice: { effective: string; cause: string } | null;
  every: string | null;
}

interface Recorded extends FilingSummary { effects?: { in_words: string }[] }

interface LoggedRevision {
  revision: number; designation: string; filing: string | null; purpose: string | null; status: string;
  effective: string | null; requested?: string; overtaken_by?: string[]; is_imported: boolean;
}

interface Stretch { revision: number; from: string; until: string | null }
interface SheetLog { revisions: LoggedRevision[]; timeline: Stretch[]; warnings?: { message: string }[] }

interface Updated {
  written: boolean; warnings: { message: string }[];
  sheets: { outcome: "same" | "new" | "differs" | "left-out"; in_words: string; differences: string[] }[];
}

interface StyledText { text: string; bold: boolean; italic: boolean; underline: boolean; raised: boolean; lowered: boolean }
interface SlotView { line: number; file_line: number; is_row: boolean; is_picture: boolean; cells: StyledText[][] }
interface ChangeView { file_line: number; symbol: string; summary: string; question: string | null; choices: { verdict: string; reply: string }[]; answer: string | null }

interface SheetView {
  designation: string; is_drafted: boolean; is_derived: boolean; source: string; page: string; redline: string; fullness: number;
  slots: SlotView[]; changes: ChangeView[]; conflict: { source: string; kept_in: string } | null;
}

/** A paragraph or a cell, by its place among the sheet's slots. */
interface Spot { slot: number; cell: number }

type Typing =
  | ({ kind: "words"; words: StyledText[] } & Spot)
  | ({ kind: "paste"; text: string } & Spot)
  | { kind: "add-paragraph"; after: number | null; words: StyledText[] }
  | { kind: "add-row"; after: number }
  | { kind: "remove"; slot: number };

interface Reworked {
  changes: { sheet: string; name: string; old: string; new: string }[];
  left_alone: { sheet: string; name: string; text: string; why: string }[];
  rounding?: string;
}

interface Price { sheet: string; charge: string; printed: string; per: string; facts: Record<string, string>; unread?: string[] }
interface Declaration { name: string; status: string; sections: { sheet: string }[]; prices: Price[]; unapplied: string[] }

interface Counted {
  rows: number; increased: number; decreased: number; unaffected: number; annual_change: string; other_state: number;
  not_counted: string[]; bad_rows: { line: number; why: string }[];
  losses: { offering: string; loses: string; on: string; subscribers: number }[];
  typical: { name: string; usage: string; now: string; proposed: string }[];
}

interface FormItem {
  id: string; statement: string; citation: string; answer: string | null; by_staff: boolean; passes: boolean;
  evidence: { sheet: string; what: string }[];
}

interface FrameLine {
  text: string; x: number; y: number; size: number; align?: "center" | "right" | "justify";
  typeface: "serif" | "sans" | "mono" | "calibri"; bold?: boolean; italic?: boolean; underline?: boolean;
  parts: { text: string; meaning: string | null; changes: boolean }[];
}

interface FrameKind {
  sheet: string; page: number; name: string; sheets: string[]; paper: [number, number];
  on_file: FrameLine[]; next: FrameLine[]; faults: string[];
}

interface FrameQuestion { name: string; about: string; value: string; answer: string | null; sheets: string[]; picture: { file: string; data: string | null } | null }
interface Officer { name: string; title: string; confirmed?: boolean }
interface FrameSurvey { kinds: FrameKind[]; questions: FrameQuestion[]; officer: Officer | null; each_filing: string[] }
interface Taught { sheets: { sheet: string; name: string; words: string; on_file: string; before: string; after: string }[] }
interface ImportReport { summary: string; entries: { section: string; message: string; quoted: string[] }[] }

/** Each action's result, by its name. */
interface Results {
  "choices": Choices;
  "overview": Overview;
  "company": Company;
  "frames": FrameSurvey;
  "teach-frame": Taught;
  "import-report": ImportReport | null;
  "sheet-names": Record<string, string>;
  "search": FoundSheet[];
  "show-sheet": { designation: string; page: string | null };
  "offerings": { offerings: { id: string; name: string; status: string; sheet: string }[] };
  "start-filing": FilingSummary;
  "filing": FilingView;
  "form": { title: string; items: FormItem[]; faults: Record<string, string[]> };
  "build": { files: string[]; errors: number; out: string };
  "obstacles": Finding[];
  "open-sheet": SheetView;
  "edit-sheet": SheetView;
  "import": { tariff: string; sheets: number; accounting: string };
  "reprice": Reworked;
  "bring-back-rates": Reworked;
  "replace": Reworked;
  "rename": Reworked;
  "declare": { offerings: Declaration[] };
  "close": { touched: { sheet: string; removed: string[]; footnote: string | null }[]; also_mentioned: string[] };
  "impact": Counted;
  "remedy": { sheets?: { sheet: string }[] };
  "open-sample": unknown;
  "set-company": unknown;
  "confirm-names": unknown;
  "reword-frame": unknown;
  "borrow-frame": unknown;
  "answer-frame": unknown;
  "settle": unknown;
  "set-filing": unknown;
  "redate": unknown;
  "answer": unknown;
  "submit": { followers?: string[] };
  "record": Recorded;
  "correct-event": Recorded;
  "correct-submit": Recorded;
  "correct-text": { designation: string; filed_with_it: string[] };
  "combine": FilingSummary;
  "renumber": { filings: { old: string; new: string }[] };
  "reissue": FilingSummary & { tariff: string };
  "update": Updated;
  "timeline": SheetLog;
  "discard": unknown;
}
