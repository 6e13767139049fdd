openapi: 3.0.3
info:
  title: qrlabel
  version: "1"
  description: |
    Checks, previews and prints labels through CUPS. `qrlabel serve` answers here, and has this file
    at /openapi.yaml. The manual's page "The web page" has the limits.
servers:
  - url: http://127.0.0.1:8632
security: [{}, {bearer: []}, {basic: []}]
paths:
  /api/queues:
    get:
      summary: The queues that have this driver
      responses:
        "200":
          description: The queues
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Queue"}}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/queues/{name}:
    parameters: [{$ref: "#/components/parameters/name"}]
    get:
      summary: One queue, with its sizes and options
      responses:
        "200":
          description: The queue
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/Queue"
                  - type: object
                    properties:
                      custom_sizes: {type: boolean}
                      options:
                        type: object
                        additionalProperties:
                          type: object
                          properties:
                            value: {type: string}
                            choices:
                              type: array
                              items: {type: object, properties: {value: {type: string}, text: {type: string}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/queues/{name}/check:
    parameters: &job_parameters
      - $ref: "#/components/parameters/name"
      - name: template
        in: query
        description: A file in the folder of --templates, or a starter. The body is then its data.
        schema: {type: string}
      - {name: count, in: query, description: So many labels from a template without data, schema: {type: integer, minimum: 1}}
      - {name: start, in: query, description: "The first value of {{n}}", schema: {type: integer, minimum: 0}}
      - {name: copies-from, in: query, description: The column that says how many of each, schema: {type: string}}
      - name: options
        in: query
        description: |
          Queue options, as for lp -o, such as copies=2&QRLevel=H. Of CUPS's own job-, notify- and
          document- options only job-hold-until and job-priority are taken.
        schema: {type: object, additionalProperties: {type: string}}
    post:
      summary: Every code, error and warning of a job
      requestBody: {$ref: "#/components/requestBodies/Job"}
      responses:
        "200":
          description: The report, also of a bad job
          headers: {X-Label-Count: {$ref: "#/components/headers/LabelCount"}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Report"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/queues/{name}/preview:
    parameters: *job_parameters
    post:
      summary: The exact dots of one label
      description: |
        With "Accept: application/vnd.qrlabel.preview+json", drawing ends at that label, and the
        answer has it even if it has errors.
      parameters:
        - {name: label, in: query, schema: {type: integer, minimum: 1, default: 1}}
      requestBody: {$ref: "#/components/requestBodies/Job"}
      responses:
        "200":
          description: One pixel for each dot, the way the label leaves the printer
          headers: {X-Label-Count: {$ref: "#/components/headers/LabelCount"}}
          content:
            image/png: {schema: {type: string, format: binary}}
            application/vnd.qrlabel.preview+json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/Report"
                  - type: object
                    properties:
                      picture:
                        type: object
                        properties:
                          png: {type: string, format: byte}
                          dpi: {$ref: "#/components/schemas/Pair"}
                          size: {$ref: "#/components/schemas/Pair"}
                          origin: {$ref: "#/components/schemas/Pair"}
                          quarter_turns: {type: integer, description: "Clockwise, from how it is read"}
                          round: {type: boolean}
                          last: {type: boolean}
                        description: The size is the whole label's, in dots, and the origin is where the PNG lies on it.
        "422": {$ref: "#/components/responses/BadJob"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/queues/{name}/print:
    parameters: *job_parameters
    post:
      summary: Checks a job and gives it to CUPS
      parameters:
        - name: Idempotency-Key
          in: header
          description: |
            Once a job with this key is accepted, the same request gets the same answer and prints
            nothing. Another request with it gets 409.
          schema: {type: string}
      requestBody: {$ref: "#/components/requestBodies/Job"}
      responses:
        "202":
          description: CUPS has the job
          content:
            application/json:
              schema:
                type: object
                required: [job, labels]
                properties:
                  job: {type: integer}
                  labels: {type: integer, description: Copies included}
                  warnings:
                    description: The first ten, if there are any
                    type: array
                    items: {$ref: "#/components/schemas/Message"}
        "422": {$ref: "#/components/responses/BadJob"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/queues/{name}/fields:
    parameters: *job_parameters
    post:
      summary: The values that a template asks for, whether it is named or is the body
      requestBody: {$ref: "#/components/requestBodies/Job"}
      responses:
        "200":
          description: The fields
          content:
            application/json:
              schema: {type: array, items: {type: object, properties: {name: {type: string}, required: {type: boolean}}}}
        "422": {$ref: "#/components/responses/BadJob"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/templates:
    get:
      summary: The names that ?template= takes
      responses:
        "200":
          description: The folder's files, and then the starters
          content: {application/json: {schema: {type: array, items: {type: string}}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/jobs/{id}:
    parameters: [{name: id, in: path, required: true, schema: {type: integer}}]
    get:
      summary: A job of the user that the server runs as
      responses:
        "200": {$ref: "#/components/responses/Job"}
        default: {$ref: "#/components/responses/Refusal"}
    delete:
      summary: Cancels it; 409 if it has ended otherwise
      responses:
        "200": {$ref: "#/components/responses/Job"}
        default: {$ref: "#/components/responses/Refusal"}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer}
    basic: {type: http, scheme: basic, description: The token is the password; any user name will do.}
  parameters:
    name: {name: name, in: path, required: true, schema: {type: string}}
  headers:
    LabelCount: {description: "The labels of the job, without copies", schema: {type: integer}}
  requestBodies:
    Job:
      description: |
        The job: text, a PDF, PostScript or a picture, known by its bytes. With ?template= it is
        the data: JSON, CSV or a form.
      content:
        application/octet-stream: {schema: {type: string, format: binary}}
        text/markdown: {schema: {type: string}}
        text/csv: {schema: {type: string}}
        application/json: {schema: {oneOf: [{type: object}, {type: array, items: {type: object}}]}}
        application/x-www-form-urlencoded: {schema: {type: object, additionalProperties: {type: string}}}
        multipart/form-data:
          schema:
            type: object
            description: With data or values, the job is a template.
            properties: {job: {type: string, format: binary}, data: {type: string, format: binary}}
            additionalProperties: {type: string}
  responses:
    BadJob:
      description: The job cannot print
      content: {application/json: {schema: {$ref: "#/components/schemas/Report"}}}
    Refusal:
      description: |
        400 a bad request or option, 401 no token, 403 another site or host name, 404 no such
        thing, 405 another method, 408 too slow, 409 a conflict, 413 or 431 too large, 500 a fault
        of the server, 503 busy or no CUPS. The one error says why.
      content: {application/json: {schema: {$ref: "#/components/schemas/Report"}}}
    Job:
      description: The job
      content:
        application/json:
          schema:
            type: object
            properties:
              job: {type: integer}
              queue: {type: string}
              state:
                type: string
                enum: [pending, pending-held, processing, processing-stopped, canceled, aborted, completed]
              message: {type: string}
              printed: {type: integer}
  schemas:
    Pair: {type: array, description: Across and along the roll, items: {type: integer}, minItems: 2, maxItems: 2}
    Queue:
      type: object
      required: [name, model, media, state]
      properties:
        name: {type: string}
        description: {type: string}
        default: {type: boolean}
        model: {type: string}
        media: {type: string}
        state:
          type: string
          enum: [ready, printing, connecting, paused, not accepting jobs, out of labels, cover open, jammed,
                 out of ribbon, wrong roll, offline, printer error, bad saved option]
    Report:
      type: object
      description: As from qrlabel check --json.
      required: [symbols, codes, errors, warnings]
      properties:
        symbols: {type: array, items: {type: object}}
        codes: {type: array, items: {type: object}}
        errors: {type: array, items: {$ref: "#/components/schemas/Message"}}
        warnings: {type: array, items: {$ref: "#/components/schemas/Message"}}
    Message:
      type: object
      required: [label, message]
      properties: {label: {type: integer, nullable: true}, row: {type: integer}, message: {type: string}}
