paths:
  /owners:
    get:
      operationId: listOwners
      summary: List owners, by key
      x-roles: [superadmin]
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: A page of owners.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Owner"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Problem"}
  /owners/{key}:
    parameters:
      - {name: key, in: path, required: true, schema: {type: string, pattern: "^[A-Za-z0-9][A-Za-z0-9_-]{0,63}$"}}
    get:
      operationId: getOwner
      summary: Read an owner
      x-roles: [superadmin]
      responses:
        "200": {$ref: "#/components/responses/Owner"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: putOwner
      summary: Create an owner, or change its name
      x-roles: [superadmin]
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Owner"}
      responses:
        "200": {$ref: "#/components/responses/Owner"}
        "201": {$ref: "#/components/responses/Owner"}
        default: {$ref: "#/components/responses/Problem"}
  /tokens:
    post:
      operationId: issueToken
      summary: Issue a token, with no role that the caller lacks
      x-roles: [admin]
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TokenRequest"}
      responses:
        "201":
          description: The token, which is never shown again.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/Token"
                  - {type: object, required: [token], properties: {token: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: listTokens
      summary: List the tokens that are not revoked
      x-roles: [admin]
      parameters:
        - {name: owner, in: query, description: Another than the caller's needs superadmin., schema: {type: string}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: A page of tokens, oldest first.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Token"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Problem"}
  /tokens/current:
    get:
      operationId: currentToken
      summary: Ask whom the request's token stands for
      x-roles: [creator, consumer, updater]
      responses:
        "200":
          description: The holder, with the roles that its own imply.
          content:
            application/json:
              schema:
                type: object
                required: [owner, name, roles]
                properties:
                  owner: {type: string}
                  name: {type: string}
                  roles: {$ref: "#/components/schemas/Roles"}
        default: {$ref: "#/components/responses/Problem"}
  /tokens/{id}:
    parameters:
      - $ref: "#/components/parameters/id"
    patch:
      operationId: expireToken
      summary: Give a token an expiry, or with null take it away
      x-roles: [admin]
      requestBody:
        content:
          application/merge-patch+json:
            schema:
              type: object
              properties:
                expiresAt: {type: [string, "null"], format: date-time}
      responses:
        "200":
          description: The token.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Token"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: revokeToken
      summary: Revoke a token
      description: Its open streams end, and its broker connections are closed within a few seconds.
      x-roles: [admin]
      responses:
        "204": {$ref: "#/components/responses/Done"}
        default: {$ref: "#/components/responses/Problem"}
components:
  responses:
    Owner:
      description: The owner.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Owner"}
  schemas:
    TokenRequest:
      type: object
      additionalProperties: false
      required: [name, roles]
      properties:
        owner: {type: string, description: Another than the caller's needs superadmin.}
        name: {type: string}
        roles: {$ref: "#/components/schemas/Roles"}
        expiresAt: {type: [string, "null"], format: date-time}
    Owner:
      type: object
      additionalProperties: false
      properties:
        key: {type: string}
        name: {type: [string, "null"]}
    Roles: {type: array, minItems: 1, items: {enum: [creator, consumer, updater, admin, superadmin]}}
    Token:
      type: object
      required: [id, owner, name, roles, createdAt, expiresAt]
      properties:
        id: {type: string}
        owner: {type: string}
        name: {type: string}
        roles: {$ref: "#/components/schemas/Roles"}
        createdAt: {type: string, format: date-time}
        expiresAt: {type: [string, "null"], format: date-time}
