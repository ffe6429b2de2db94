# What was filed. The tool writes this file; do not edit it.
filing:
  effective: 2025-08-01
  interim_in: '12'
  issued: 2025-07-21
  number: '15'
  order: Order No. 25-300; ; ; 2025-08-01
  purpose: Interim rates.
awaits_approval: false
tariff:
  title: Gas
  number: No. 1
  company: Example Gas Company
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
    {{ tariff.number }}
  top_right: |
    {{ sheet.designation }}
    {% if sheet.cancels %}Canceling {{ sheet.cancels }}{% endif %}
  bottom_left: |
    Advice No. {{ filing.number }}
    Issued {{ filing.issued }}
  bottom_center: |
    {{ tariff.contact.title }}
  bottom_right: |
    Effective {{ filing.effective }}
sheets:
- sheet: '1'
  revision: 4
  cancels: 3
  sha256: 1b394fe16857a613fccf2b5ec15c2239dd190a075eb139c9d8dec888daefcc51
documents:
  filed/check-sheet.md: 7ccf81e62bebf656bc92d23856e8677cb958379386e561937b006cef1de18eb1
  filed/customer-notice.md: 20b9b04407119493666d299b595769a0f4a9fff27e3450ea65fdf9b8f9e062e9
  filed/letter.md: 7bac47e4313d6c43df5285f0f8de06a9f817799b530871dcf69a3b98c4a79d49
  filed/notice.md: 54715f4f016e40c4ddc85ad17a395ab9b482ca0042af594f4248600d4dda69e7
