sheet: "RS_2"
revision: 2
filing: "41"
layout:
  size: 10
  pitch: 11.7
  right: 542
  pages:
    - top: 101
      lines:
        - {text: Schedule RS, x: 72, y: 74, size: 10, title: true}
  blocks:
    - {at: territory, left: 89, first: 72, tab: 89}
    - {at: the-map-shows, before: 12, left: 72}
    - {at: picture-picture-ca, before: 63, left: 200, right: 350, height: 150}
on_file:
  - without: [6]
    lines:
      - {text: Docket No. 21-0007, x: 400, y: 728, size: 10}
body: |
  1.1 Territory

  The map shows where.

  ![Picture](pictures/picture-21ca6ac044.png)
