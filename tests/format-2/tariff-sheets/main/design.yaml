# How this tariff's sheets look. Edit it freely: sheets on file keep the design that they were filed in.
# Lengths are in points, 72 to the inch. x runs from the left edge of the paper, and y from its top.
# `revised` shows how the 121st revision is written, and `dates` how March 5, 2021 is.
paper: [612, 792]
typeface: sans
size: 10
pitch: 11.7
gap: 12
margins: {left: 72, right: 70, top: 101, bottom: 36}
revised: One Hundred and Twenty First Revised
dates: "March 5, 2021"
symbols: {brackets: none, margin: 52}
headers:
  main:
    edge: 84
    lines:
      - {text: "{{ sheet.revised }} Sheet No. {{ sheet.printed }}", x: 380, y: 48, size: 10}
      - {text: "{{ tariff.company }}", x: 72, y: 60, size: 10, bold: true}
      - {text: "Cancels {{ sheet.cancels_revised }} Sheet No. {{ sheet.printed }}", x: 380, y: 60, size: 10, if_cancels: true}
    rules:
      - {from: [72, 82], to: [540, 82], weight: 0.5}
    pictures:
      - {file: logo-2ebf8c4839.png, x: 72, y: 20, width: 24, height: 24}
footers:
  main:
    edge: 698
    lines:
      - {text: "Issued: {{ filing.issued }}", x: 72, y: 714, size: 10}
      - {text: "Effective: {{ filing.effective }}", x: 400, y: 714, size: 10}
      - {text: "Advice No. {{ filing.number }}", x: 72, y: 728, size: 10}
      - {text: "Docket No. {{ settings.docket }}", x: 400, y: 728, size: 10}
    rules:
      - {from: [72, 700], to: [540, 700], weight: 0.5}
