# What was filed. The tool writes this file; do not edit it.
filing:
  effective: 2026-02-04
  issued: 2026-01-05
  number: '8'
  purpose: Lower the deposit.
  settings.order: '8001'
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
  called: Sheet No.
  asked:
    earlier_filings:
      about: May 1, 2014
      answer: moves-down
    printing_number:
      about: 'Issued: May 4, 2018, Printing 7'
      answer: left-off
      with_caption: true
  headers:
    main:
      edge: 65
      lines:
      - text: '{{ tariff.company }}'
        x: 72
        y: 48
        size: 10
      - text: '{{ sheet.revised }} Sheet No. {{ sheet.printed }}'
        x: 340
        y: 48
        size: 10
      - text: Canceling {{ sheet.cancels_revised }} Sheet No. {{ sheet.printed }}
        x: 340
        y: 60
        size: 10
        if_cancels: true
  footers:
    main:
      edge: 668
      lines:
      - text: 'Issued: {{ filing.issued }}, Printing {{ asked.printing_number }}'
        x: 72
        y: 680
        size: 10
      - text: (Effective)
        x: 72
        y: 700
        size: 10
      - text: (Order No.)
        x: 220
        y: 700
        size: 10
      - text: '{{ filing.effective }}'
        x: 72
        y: 712
        size: 10
      - text: '{{ settings.order }}'
        x: 220
        y: 712
        size: 10
      - text: '{{ asked.earlier_filings }}'
        x: 72
        y: 724
        size: 10
      - text: '{{ asked.earlier_filings }}'
        x: 220
        y: 724
        size: 10
sheets:
- sheet: '2'
  revision: 3
  cancels: 2
  sha256: c62d12dce4d6f77b77a91887a74f8fef90f182ea5b103bcb390c92a73b238e4c
  carried:
  - ''
  - June 3, 2019
  - '7451'
documents:
  filed/check-sheet.md: cf155eb39a0b5d6908e68c1d30ff6065743d6671c80c55071e9bc9436fd1c09d
  filed/letter.md: 6fad2f41998a9d523b4fd05bf5b1b36ba4bbd3489af07b8a432c0bafacd08e95
  filed/notice.md: d333899d779f16b31c34da10aeedfae4d78175beae8a1f2d6dff423c52b64c84
