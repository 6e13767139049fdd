name: Printer report
description: Tell us how a real printer did, well or badly.
body:
  - type: input
    id: printer
    attributes:
      label: Printer
      description: Its maker and model, and how it is connected.
    validations: {required: true}
  - type: input
    id: device-id
    attributes:
      label: Device ID
      description: The printer's line "device-id" from `lpinfo -l -v`, run as root, without the serial number. Write "none" if it has none.
    validations: {required: true}
  - type: input
    id: queue
    attributes:
      label: Model and roll
      description: The name that you chose from `qrlabel models`, and the name or size of the roll.
    validations: {required: true}
  - type: textarea
    id: test-label
    attributes:
      label: Test label
      description: Attach a photograph of what `qrlabel test-label --queue NAME` printed, beside a ruler. Which of its codes scan?
    validations: {required: true}
  - type: textarea
    id: details
    attributes:
      label: Anything else
      description: The output of `qrlabel --version` and `lpstat -l -p NAME`, your system, and options that you had to change.
