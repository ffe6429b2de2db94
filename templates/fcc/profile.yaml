# Interstate tariffs under 47 CFR part 61, as amended to 2011-2020.
# 47 CFR 63.71 (discontinuance) was amended in 2026, so no period for it is given here.
commission:
  name: Federal Communications Commission
  address: [Office of the Secretary, "Washington, DC 20554"]
words: {sheet: Page, filing: Transmittal}

settings:
  - name: class
    about: How the carrier files.
    values: [streamlined, streamlined-nondominant, dominant, nondominant, non-price-cap, other]
    required: true
    source: {citation: 47 CFR 61.58, basis: text}
  - name: type
    about: Set on a filing that is one of these.
    values: [correction, restructure]
    only_when_given: true
    source: {citation: 47 CFR 61.58, basis: text}
  - name: frn
    about: The FCC Registration Number.
    required: true
    source: {citation: 47 CFR 61.15, basis: text}
  - name: supporting_rule
    about: The rule under which supporting information is filed, such as 61.38, or none.
    source: {citation: 47 CFR 61.15, basis: text}
  - {name: room, about: The room of whoever receives petitions., source: &petitioned {citation: 47 CFR 61.15(c), basis: text}}
  - {name: fax, about: The fax number of whoever receives petitions., source: *petitioned}

numbering:
  patterns: ["{serial}"]
  source: {citation: 47 CFR 61.15, basis: text}
revisions:
  source: {citation: 47 CFR 61.69, basis: text}
one_insert_style: {citation: 47 CFR 61.54(c), basis: text}

counting:
  received_on_business_days: true
  roll_deadlines: true
  business_days_under: 7
  source: {citation: "47 CFR 61.58(a)(1), 61.14(a), 1.4", basis: text}
holidays:
  saturday_to_friday: true
  sunday_to_monday: true
  # With a weekday: the first such day on or after the date.
  days:
    - {name: New Year's Day, month: 1, day: 1}
    - {name: "Birthday of Martin Luther King, Jr.", month: 1, day: 15, weekday: monday, since: 1986}
    - {name: Washington's Birthday, month: 2, day: 15, weekday: monday}
    - {name: Memorial Day, month: 5, day: 25, weekday: monday}
    - {name: Juneteenth, month: 6, day: 19, since: 2021}
    - {name: Independence Day, month: 7, day: 4}
    - {name: Labor Day, month: 9, day: 1, weekday: monday}
    - {name: Columbus Day, month: 10, day: 8, weekday: monday}
    - {name: Veterans Day, month: 11, day: 11}
    - {name: Thanksgiving Day, month: 11, day: 22, weekday: thursday}
    - {name: Christmas Day, month: 12, day: 25}
  source: {citation: 5 U.S.C. 6103, basis: secondary}

# Each change takes the first period that fits it, and a filing the longest of those.
notice:
  - {days: 1, when: {class: [nondominant]}, source: &notice {citation: 47 CFR 61.58, basis: text}}
  - {days: 3, when: {type: [correction]}, source: *notice}
  - {days: 7, exact: true, changes: [reduction], when: {class: [streamlined, streamlined-nondominant]}, source: *notice}
  - {days: 15, exact: true, when: {class: [streamlined, streamlined-nondominant]}, source: *notice}
  - {days: 16, when: {class: [dominant]}, source: *notice}
  - {days: 45, when: {class: [non-price-cap], type: [restructure]}, source: *notice}
  - {days: 45, changes: [increase, new], when: {class: [non-price-cap]}, source: *notice}
  - {days: 15, changes: [text], when: {class: [non-price-cap]}, source: *notice}
  - {days: 35, source: *notice}
longest_notice:
  days: 330
  source: {citation: "Nearly a year of notice is most often a mistyped year", basis: policy}
# The rule sets no number of days, so customers must be told by the effective date.
customer_notice:
  - {days: 0, changes: [increase, discontinued], when: {class: [streamlined, dominant, non-price-cap]}, source: *notice}
in_effect:
  - {days: 0, when: {type: [correction]}, source: &stand {citation: 47 CFR 61.59, basis: text}}
  - {days: 30, when: {class: [streamlined, dominant, non-price-cap]}, source: *stand}

# By 47 CFR 1.773(a)(3), weekends and holidays count toward petitions, and only the last day rolls.
deadlines:
  - {name: petitions, about: &due Petitions against the filing are due, days: 3, count: calendar, notice_under: 15, when: {class: [streamlined, streamlined-nondominant]}, source: &petitions {citation: 47 CFR 1.773, basis: text}}
  - {name: petitions, about: *due, days: 6, count: calendar, notice_under: 15, source: *petitions}
  - {name: petitions, about: *due, days: 7, notice_under: 30, source: *petitions}
  - {name: petitions, about: *due, days: 15, notice_under: 90, source: *petitions}
  - {name: petitions, about: *due, days: 25, source: *petitions}
  - {name: base_document, about: A new Base Document is due, days: 5, count: business, after: end-of-effective-month, source: {citation: 47 CFR 61.16(b), basis: text}}
  - {name: removal, about: Rejected matter must be removed, days: 5, count: business, after: rejected, source: {citation: 47 CFR 61.69, basis: text}}
  - {name: suspension_supplement, about: The suspension supplement is due, days: 5, count: business, after: suspended, source: {citation: 47 CFR 61.191, basis: text}}

papers: [letter, customer-notice, check-sheet]
also_send:
  - {what: FCC Form 159 and the filing fee., source: {citation: 47 CFR 61.14(b), basis: text}}

symbols:
  legend:
    - {letter: C, kind: changed, meaning: A regulation is changed}
    - {letter: D, kind: discontinued, meaning: A rate or regulation is discontinued}
    - {letter: I, kind: increase, meaning: A rate is increased}
    - {letter: M, kind: moved, meaning: Matter is moved without change}
    - {letter: N, kind: new, meaning: A rate or regulation is new}
    - {letter: R, kind: reduction, meaning: A rate is reduced}
    - {letter: S, meaning: Matter is reissued}
    - {letter: T, kind: text, meaning: "The text is changed, and no rate or regulation is"}
    - {letter: Z, kind: text, meaning: An error is corrected}
  moves:
    to: "This material now appears on Page {sheet}."
    from: "This material formerly appeared on Page {sheet}."
  reissue:
    letter: S
    under_days: 30
    note: "Reissued matter, first filed under Transmittal No. {filing} and effective {date}."
    source: {citation: 47 CFR 61.54(i), basis: text}
  source: {citation: 47 CFR 61.54(i), basis: text}

requires:
  details: [address, contact]
  sheets: [check-sheet]
  front_matter: [title-page, contents, legend]
  source: {citation: "47 CFR 61.52, 61.54", basis: text}

# The layout of 47 CFR 61.52, with the words that 61.68(a) and 61.69 prescribe.
page:
  top_left: |
    {{ tariff.company }}
    {{ tariff.title }}
  top_right: |
    {{ tariff.number }}
    {{ sheet.designation }}
    {% if sheet.in_lieu_of %}In lieu of {{ sheet.in_lieu_of }}{% if sheet.in_lieu_of_rejected %},{% endif %}{% endif %}
    {% if sheet.in_lieu_of_rejected %}rejected by the Federal Communications Commission{% endif %}
    {% if sheet.cancels %}Cancels {{ sheet.cancels }}{% endif %}
  bottom_left: |
    Issued: {{ filing.issued }}
    Transmittal No. {{ filing.number }}
  bottom_center: |
    {{ tariff.contact.title }}
    {{ tariff.address }}
    {% if filing.waivers %}Issued under authority of {{ [waiver.authority for waiver in filing.waivers] | unique | join(sep=" and ") }} of the Commission.{% endif %}
  bottom_right: |
    Effective: {{ filing.effective }}
