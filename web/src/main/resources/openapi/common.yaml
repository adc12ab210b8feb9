openapi: 3.1.0
info:
  title: Belfry
  version: "1"
  description: >-
    Everything is seen and done as the token's owner. An operation's x-roles lists the roles of which the token needs
    one, and x-also-role names one that it needs besides; admin includes creator, consumer and updater, and superadmin
    includes admin. What belongs to another owner answers 404.


    The server speaks HTTP/1.1. A request body may have Content-Encoding gzip, and the limits then count the unpacked
    bytes. Another coding is a 415. A write refuses a parameter, field or body that it does not take. A list, query or
    feed refuses an unknown parameter, except `_`.


    If-Match and If-None-Match apply to every operation. An event's ETag is its revision. Groups, subscriptions,
    definitions, schedules, owners, the filter and the rules have an ETag too. `If-None-Match: *` only creates, and a
    GET of what is unchanged is a 304.


    This document is YAML. It is JSON with `Accept: application/json`, with `?format=json`, and at /api/v1/openapi.json.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers: [{url: /api/v1}]
security:
  - token: []
paths: {}
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
    basic: {type: http, scheme: basic, description: "A token as the password, with any user. Only for shell hooks, and for publishing with `as`."}
  parameters:
    name: {name: name, in: path, required: true, schema: {$ref: "#/components/schemas/Name"}}
    id: {name: id, in: path, required: true, schema: {type: string}}
    eventId:
      name: id
      in: path
      required: true
      description: >-
        The globalInstanceId, percent-encoded. Some clients and proxies change a path that has a backslash, a slash or
        a dot segment. For such an id, put `-` here and the id in the query parameter `id`.
      schema: {type: string, maxLength: 256}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
    after: {name: after, in: query, description: The `next` of the page before., schema: {type: string}}
  responses:
    Problem:
      description: A refusal, whose detail names the cause. A 503 has Retry-After.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Done:
      description: Done.
  schemas:
    Name: {type: string, pattern: "^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$"}
    Next: {type: [string, "null"], description: The cursor of the next page; null on the last.}
    SelectorWarnings:
      type: array
      items: {type: string}
      readOnly: true
      description: Up to ten likely mistakes in the selector, each with the spelling that was meant. Absent when there are none.
    Problem:
      type: object
      required: [type, title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
