# What was filed. The tool writes this file; do not edit it.
filing:
  effective: 2026-02-04
  issued: 2026-01-05
  number: '8'
  purpose: Lower the deposit.
awaits_approval: false
tariff:
  title: Water
  number: No. 4
  company: Sample Water Company
  address: ''
  hours: ''
  website: ''
  contact:
    name: ''
    title: ''
    phone: ''
    email: ''
  settings: {}
page:
  top_left: |
    {{ tariff.company }}
    {{ tariff.title }}
  top_right: |
    {{ tariff.number }}
    {{ sheet.designation }}
    {% if sheet.cancels %}Canceling {{ sheet.cancels }}{% endif %}
  bottom_left: |
    Issued: {{ filing.issued }}
  bottom_center: |
    {% if filing.number %}Filing {{ filing.number }}{% endif %}
  bottom_right: |
    Effective: {{ filing.effective }}
design:
  paper:
  - 612
  - 792
  typeface: sans
  size: 10
  pitch: 11.7
  gap: 10
  margins:
    left: 72
    right: 70
    top: 131
    bottom: 36
  revised: One Hundred Twenty-First Revised
  dates: March 5, 2021
  symbols:
    brackets: round
    margin: 58
    beside_rates: false
  inherited: true
  called: Sheet
  officer:
    name: B. Later
    title: Treasurer
    confirmed: true
  asked:
    printing_number:
      about: Printing 7
      answer: counts-up
  headers:
    main:
      edge: 65
      lines:
      - text: '{{ tariff.company }}'
        x: 72
        y: 48
        size: 10
      - text: Sheet {{ sheet.printed }}
        x: 340
        y: 48
        size: 10
      - text: '{{ sheet.revised }} Page {{ sheet.page }} of {{ sheet.pages }}'
        x: 340
        y: 60
        size: 10
  footers:
    main:
      edge: 688
      lines:
      - text: 'Issued: {{ filing.issued }}'
        x: 72
        y: 700
        size: 10
      - text: 'Effective: {{ filing.effective }}'
        x: 442
        y: 700
        size: 10
        align: right
      - text: Issued by {{ officer.name }}, {{ officer.title }}
        x: 72
        y: 714
        size: 10
      - text: Printing {{ asked.printing_number }}
        x: 72
        y: 726
        size: 10
sheets:
- sheet: 15-PAGE-2
  revision: 2
  cancels: 1
  sha256: dd0f8c3a208b8f83901cec74b6ddf7c0865f0d181876c3f8b4507ee545558d2c
  carried:
  - '13'
documents:
  filed/check-sheet.md: 1036d5ba7670a3584a678085267d82285d0071872d4c823649d887bc6b6b6de2
  filed/letter.md: 1bb65ed219497ecb457ce1f78782cbe00f1acf6ad1c1203284e7658fe036e8ec
  filed/notice.md: ecfc7f50ae0e6ba6683befe508848276c29d89c1b5c8deab1845d0e1894c2afb
