# What was filed. The tool writes this file; do not edit it.
filing:
  effective: 2026-02-15
  issued: 2026-01-05
  number: '8'
  purpose: Add a page.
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
  gap: 15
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
    bottom_left_picture:
      about: the picture at the bottom left
      answer: stays
  own_lines:
    (Continued on Sheet No. 2): (Continued on Sheet No. {{ next }})
  headers:
    main:
      edge: 77
      lines:
      - text: '{{ tariff.company }}'
        x: 72
        y: 48
        size: 10
      - text: '{{ sheet.revised }} Sheet No. {{ sheet.printed }}'
        x: 340
        y: 48
        size: 10
      - text: Canceling {{ sheet.cancels_in_full }} Sheet No. {{ sheet.printed }}
        x: 340
        y: 60
        size: 10
        if_cancels: true
      - text: 'Schedule Consists of: {{ total }}'
        x: 340
        y: 72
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
      pictures:
      - file: logo-2531a8f2c6.png
        x: 80
        y: 737
        width: 20
        height: 20
        asked: bottom_left_picture
    page-1:
      edge: 688
      lines:
      - text: 'Issued: {{ filing.issued }}'
        x: 72
        y: 700
        size: 10
      - text: 'Effective: {{ filing.effective }}'
        x: 340
        y: 700
        size: 10
      pictures:
      - file: logo-2531a8f2c6.png
        x: 80
        y: 737
        width: 20
        height: 20
        asked: bottom_left_picture
pictures:
  logo-2531a8f2c6.png: 2531a8f2c6cd7c23e60b1d7bb6f0b650b438c727dfb3bd17783ddb8c60a5ac4a
sheets:
- sheet: '1'
  revision: 3
  cancels: 2
  sha256: 05c59e0b8f2b1d5c4811ee7009c2b1915652a3cde6b64a198d7a8ead7a0e947c
  carried:
  - Three Pages
  - '1.1'
- sheet: '1.1'
  revision: 0
  cancels: null
  sha256: 990b68a0cf3303a88bd41839b9ff9cf35d3968c5e32036d108074ed2c7c945c1
  carried:
  - One Page
- sheet: '2'
  revision: 3
  cancels: 2
  sha256: 7de358959667d9c6ac64f66158fec8bb48de8edf200de206eba6b3ac97935be0
  carried:
  - Three Pages
documents:
  filed/check-sheet.md: bd63f11d0d60159f8c611760495d68a930179b05c7284c910cf7663ad5c5245d
  filed/letter.md: d708b6e2e6306b77515d9c6c0ee763b0efe9450c63a00e9de06add81c99ccf63
  filed/notice.md: 9643cc71caa51a80d04fe5b8e003100b977a3c25f11e13fd01758046b074c44b
