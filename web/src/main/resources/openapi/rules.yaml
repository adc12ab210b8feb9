paths:
  /rules:
    get:
      operationId: exportRules
      summary: Export groups, subscriptions and definitions as one bundle, with secrets masked
      x-roles: [admin]
      responses:
        "200":
          description: The bundle; JSON unless Accept prefers YAML.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Bundle"}
            application/yaml:
              schema: {$ref: "#/components/schemas/Bundle"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: applyRules
      summary: Import a bundle, all of it or none
      description: >-
        A bundle of another major version, or of a minor version older than the one in force, answers 409. A masked
        secret stands for the stored one. Shell and log targets need superadmin, unless they are unchanged. Pruning
        keeps the group all. YAML aliases are refused.
      x-roles: [admin]
      parameters:
        - $ref: "#/components/parameters/prune"
      requestBody: {$ref: "#/components/requestBodies/Bundle"}
      responses:
        "200": {$ref: "#/components/responses/RulesDiff"}
        default: {$ref: "#/components/responses/Problem"}
  /rules/diff:
    post:
      operationId: diffRules
      summary: Answer as an import of this bundle would, refusals included, and change nothing
      x-roles: [admin]
      parameters:
        - $ref: "#/components/parameters/prune"
      requestBody: {$ref: "#/components/requestBodies/Bundle"}
      responses:
        "200": {$ref: "#/components/responses/RulesDiff"}
        default: {$ref: "#/components/responses/Problem"}
components:
  parameters:
    prune:
      name: prune
      in: query
      description: Also delete what the bundle's lists do not name. A list that is left out is left alone.
      schema: {type: boolean, default: false}
  requestBodies:
    Bundle:
      description: JSON if it starts with a brace and is not declared as YAML; otherwise YAML.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Bundle"}
        application/yaml:
          schema: {$ref: "#/components/schemas/Bundle"}
  responses:
    RulesDiff:
      description: The changes, in the order that they are made.
      content:
        application/json:
          schema:
            type: object
            required: [applied, previousVersion, version, changes]
            properties:
              applied: {type: boolean}
              previousVersion: {type: string}
              warnings: {$ref: "#/components/schemas/SelectorWarnings"}
              version: {type: string}
              changes:
                type: array
                items:
                  type: object
                  required: [action, kind, name, before, after]
                  properties:
                    action: {enum: [create, update, delete]}
                    kind: {enum: [group, subscription, definition]}
                    name: {type: string}
                    before: {type: [object, "null"]}
                    after: {type: [object, "null"], description: The same as before if only a secret changes.}
  schemas:
    Bundle:
      type: object
      additionalProperties: false
      required: [version]
      properties:
        version: {type: string, pattern: "^\\d+\\.\\d+$", examples: ["1.0"]}
        groups: {type: array, items: {$ref: "#/components/schemas/Group"}}
        subscriptions: {type: array, items: {$ref: "#/components/schemas/Subscription"}}
        definitions: {type: array, items: {$ref: "#/components/schemas/Definition"}}
