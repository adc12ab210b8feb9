paths:
  /definitions:
    get:
      operationId: listDefinitions
      summary: List event definitions, by name
      x-roles: [creator, consumer]
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: A page of definitions.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Definition"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Problem"}
  /definitions/{name}:
    parameters:
      - {name: name, in: path, required: true, description: An extensionName without a backslash., schema: {type: string, maxLength: 256}}
    get:
      operationId: getDefinition
      summary: Read a definition, without what it inherits
      x-roles: [creator, consumer]
      responses:
        "200": {$ref: "#/components/responses/Definition"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: putDefinition
      summary: Create or replace a definition
      description: It governs every publish and update, on every node, when the call returns.
      x-roles: [admin]
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Definition"}
      responses:
        "200": {$ref: "#/components/responses/Definition"}
        "201": {$ref: "#/components/responses/Definition"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteDefinition
      summary: Delete a definition that is no other's parent
      x-roles: [admin]
      responses:
        "204": {$ref: "#/components/responses/Done"}
        default: {$ref: "#/components/responses/Problem"}
  /filter:
    get:
      operationId: getFilter
      summary: Read the sink filter and its count of dropped events
      x-roles: [admin]
      responses:
        "200": {$ref: "#/components/responses/Filter"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: putFilter
      summary: Drop published events that match a selector
      x-roles: [admin]
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Filter"}
      responses:
        "200": {$ref: "#/components/responses/Filter"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteFilter
      summary: Drop no more events; the count stays
      x-roles: [admin]
      responses:
        "204": {$ref: "#/components/responses/Done"}
        default: {$ref: "#/components/responses/Problem"}
components:
  responses:
    Definition:
      description: The definition.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Definition"}
    Filter:
      description: The sink filter.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Filter"}
  schemas:
    Definition:
      type: object
      additionalProperties: false
      properties:
        name: {type: string}
        parent: {type: [string, "null"], description: A definition whose rules apply as well.}
        description: {type: [string, "null"]}
        enforcement: {enum: [warn, refuse, null], description: "Null follows the parent; without one, it warns."}
        fields:
          type: object
          description: >-
            Rules by path, such as severity or data/lines/price. An array on the way means each of its items.
            extendedDataElements/NAME, extendedDataElements/NAME/CHILD and contextDataElements/NAME pick an element by name.
          additionalProperties: {$ref: "#/components/schemas/FieldRule"}
    FieldRule:
      type: object
      additionalProperties: false
      properties:
        required:
          type: boolean
          default: false
          description: The field is present and not null. The other conditions apply only to such a field.
        type: {enum: [string, integer, number, boolean, dateTime, object]}
        array: {type: boolean, default: false, description: The other conditions then apply to each item.}
        permitted: {type: array, items: {type: [string, number, boolean]}, description: Read back as strings.}
        min: {type: number}
        max: {type: number}
    Filter:
      type: object
      additionalProperties: false
      properties:
        drop: {type: [string, "null"], description: The selector of unwanted events; null drops none.}
        warnings: {$ref: "#/components/schemas/SelectorWarnings"}
        dropped:
          type: integer
          readOnly: true
          description: >-
            How many events any filter of this owner has dropped. It includes requests that later failed, and a killed
            node loses its last second.
