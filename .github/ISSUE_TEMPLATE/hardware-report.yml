name: Hardware report
description: Tell us how your display works with hd44780d. We want good reports and bad reports.
title: "Hardware report: "
body:
  - type: dropdown
    id: result
    attributes:
      label: Does it work?
      options:
        - Everything works
        - Some things work
        - Nothing works
    validations:
      required: true
  - type: input
    id: module
    attributes:
      label: Which display do you have?
      description: Copy the words that are printed on the display, and on the small board behind it.
      placeholder: 2004A, with a PCF8574T backpack
    validations:
      required: true
  - type: textarea
    id: report
    attributes:
      label: The report
      description: >-
        Run `sudo lcdctl doctor --report`, and paste all that it prints.
        It leaves out your names, your network addresses and the text on your screen.
    validations:
      required: true
  - type: textarea
    id: screen
    attributes:
      label: What do you see on the display?
      description: Run `sudo lcdctl test-pattern`. Then describe the display, or add a photo.
  - type: textarea
    id: wiring
    attributes:
      label: How is it connected?
      description: Does it run on 3.3 V or 5 V? How long are the wires? Is there a level shifter?
