# What was filed. The tool writes this file; do not edit it.
filing:
  effective: 2025-06-01
  issued: 2025-04-28
  number: '13'
  purpose: Monthly gas cost.
  short_notice: '2025-05-15: The pipeline''s rate rises then.'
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
  revision: 2
  cancels: 0
  passes:
  - 1
  sha256: 28ffd787c493cdc52b0c80b17dca8e9e0278d6688f4c2e573f161ec6cc36cb48
documents:
  filed/check-sheet.md: 3e2098f2924e24e4a5736fdf638e04ad5f47f0e2abadd7cac617e75c6b5f0737
  filed/customer-notice.md: 306b1d7af2749474321b74358b4ceb2c5c12415933d78eeaf44fa524c2237504
  filed/letter.md: 73bde874704da9f5aec7a7cf44d9a90b2b5f34c88665ae5c75155636d86a9d9a
  filed/notice.md: 011207c969c5be0cc10cb84aed918454a36218aced96df82cc1adcd048bce835
