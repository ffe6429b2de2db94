# What was filed. The tool writes this file; do not edit it.
filing:
  effective: 2025-03-01
  issued: 2025-01-02
  number: '1'
  purpose: Introduce the tariff.
awaits_approval: false
tariff:
  title: Electric Tariff
  number: Colo. PUC No. 1
  company: Example Power Company
  address: 300 Example Boulevard, Example City, Colorado 80000
  hours: 8 a.m. to 5 p.m. on business days
  website: https://power.example.com
  contact:
    name: ''
    title: Director, Rates and Regulation
    phone: (303) 555-0100
    email: rates@example.com
  settings: {}
page:
  top_left: |
    {{ tariff.company }}
    {{ tariff.title }}
  top_right: |
    {{ tariff.number }}
    {% if filing.substitutes %}Sub. {% endif %}{{ sheet.designation }}
    {% if sheet.cancels %}Cancels {{ sheet.cancels }}{% endif %}
  bottom_left: |
    Advice Letter {{ filing.number }}
  bottom_center: |
    {{ tariff.contact.title }}
  bottom_right: |
    Issued: {{ filing.issued }}
    Effective: {{ filing.effective }}
sheets:
- sheet: '1'
  revision: 0
  cancels: null
  sha256: e93ff204dcc35f1be1bab5bfddcbeaf1084526e7b9e8a449a3b5fb89ec5d597b
- sheet: '2'
  revision: 0
  cancels: null
  sha256: f6d8229023c7d6815a9fd028bd8ae6f2b251f00b9566a7c5a1fe8105f9275c26
- sheet: '3'
  revision: 0
  cancels: null
  sha256: 5f880b1d37ef4c450db9229bb842ff77748cf97c2b540a3af57305465dad634b
- sheet: R_1
  revision: 0
  cancels: null
  sha256: e8b50d84e5837968f4a6e777dcb017af3e030bb19eb3e11c817153890a08cb70
- sheet: SG_1
  revision: 0
  cancels: null
  sha256: 69d261d5c0968a66e7c8a46333d02742adcc8f6ee46bd9a592eee972863a17e8
- sheet: SG_2
  revision: 0
  cancels: null
  sha256: 4c07f0b487e1988b8c7482395cb1b54d403fc2569f6fa62e8f8cedb31038b252
- sheet: SR_1
  revision: 0
  cancels: null
  sha256: aa8fb43dfaba36a825e6198364472e7fe6a22f79c1be2ab98e72919c63d69c67
- sheet: WH_1
  revision: 0
  cancels: null
  sha256: ab15b7cb01853c77f7a0bf0275dbffd0485041ac9f7197c1a25cd463364c9c83
documents:
  filed/check-sheet.md: 08d5a5a0baff6e5979b0ef6c8727e720a795ec8c140d3b9377a532db2ae585c5
  filed/letter.md: 4b828855e45775709b71e53dc6e7ee0e95ce83007bb8870eaa9968a896dff7dc
  filed/notice.md: 1d50856c5b639d0222f2353f5ae98d5285ae08b57bb8a6a906fc0e35ef81c5cc
