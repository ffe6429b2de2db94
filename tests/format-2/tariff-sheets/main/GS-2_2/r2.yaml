sheet: "GS-2_2"
revision: 2
filing: "41"
layout:
  size: 10
  pitch: 11.7
  right: 542
  pages:
    - top: 101
      lines:
        - {text: Schedule GS-2, x: 72, y: 74, size: 10, title: true}
  blocks:
    - {at: term, left: 89, first: 72, tab: 89}
    - {at: service-is-taken, before: 12, left: 72}
on_file:
  - without: [6]
    lines:
      - {text: Docket No. 21-0007, x: 400, y: 728, size: 10}
body: |
  1.1 Term

  Service is taken for one year.
