components:
  schemas:
    Target:
      oneOf:
        - $ref: "#/components/schemas/ListenerPortTarget"
        - $ref: "#/components/schemas/WebhookTarget"
        - $ref: "#/components/schemas/ShellTarget"
        - $ref: "#/components/schemas/LogTarget"
      discriminator:
        propertyName: type
        mapping:
          listener-port: "#/components/schemas/ListenerPortTarget"
          webhook: "#/components/schemas/WebhookTarget"
          shell: "#/components/schemas/ShellTarget"
          log: "#/components/schemas/LogTarget"
    ListenerPortTarget:
      type: object
      required: [type]
      properties:
        type: {type: string, enum: [listener-port]}
        batch: {type: integer, minimum: 1, maximum: 1000, description: The most notifications in a message. Default 1.}
        partitions: {type: integer, minimum: 1, maximum: 256, description: How many consumers may share the port. Default 1. Not with batches.}
    WebhookTarget:
      type: object
      required: [type, url]
      properties:
        type: {type: string, enum: [webhook]}
        url: {type: string, description: "A template. If it is a secret, replies mask all after the host."}
        secretUrl: {type: boolean, description: "Whether the URL is a secret. By default, its looks decide."}
        deadOn: {type: [array, "null"], items: {type: integer, minimum: 300, maximum: 599}, description: These statuses make a dead letter at once.}
        method: {type: string, description: A template. Default POST.}
        headers: {type: object, additionalProperties: {type: string}, description: Values are templates.}
        contentType: {type: string, description: A template.}
        format: {type: string, enum: [notification, cloudevents, cbe, slack, awx, servicenow]}
        template: {type: string, description: "The body, in place of a format."}
        secret: {type: string, format: password, description: Signs requests.}
        secretOverlap: {type: string, format: duration, description: Default PT24H.}
        signature: {type: string, enum: [standard, netbox], description: Default standard.}
        auth:
          type: object
          required: [type]
          properties:
            type: {type: string, enum: [basic, bearer, oauth2]}
            username: {type: string}
            password: {type: string, format: password}
            token: {type: string, format: password}
            tokenUrl: {type: string}
            clientId: {type: string}
            clientSecret: {type: string, format: password}
            clientAuth: {type: string, enum: [basic, body], description: For oauth2. Default basic.}
            scope: {type: string}
            audience: {type: string}
        tls:
          type: object
          description: Each is PEM text.
          properties:
            ca: {type: string}
            certificate: {type: string}
            key: {type: string, format: password}
        timeout: {type: string, format: duration, description: Default PT30S.}
        retries: {$ref: "#/components/schemas/Retries"}
        concurrency: {type: integer, minimum: 1, maximum: 64}
        rateLimit: {type: number, minimum: 0.001, description: Attempts a second.}
    ShellTarget:
      type: object
      required: [type, script]
      properties:
        type: {type: string, enum: [shell]}
        script: {type: string, description: A name in belfry.shellhook.dir.}
        args: {type: array, items: {type: string}, description: Templates.}
        template: {type: string, description: The script's input.}
        timeout: {type: string, format: duration, description: Default PT30S.}
        retries: {$ref: "#/components/schemas/Retries"}
        concurrency: {type: integer, minimum: 1, maximum: 64}
        rateLimit: {type: number, minimum: 0.001, description: Attempts a second.}
    LogTarget:
      type: object
      required: [type, file]
      properties:
        type: {type: string, enum: [log]}
        file: {type: string, description: A name in belfry.auditlog.dir.}
        verbose: {type: boolean, description: Adds the old and the new state. Default false.}
        retries: {$ref: "#/components/schemas/Retries"}
        concurrency: {type: integer, minimum: 1, maximum: 64}
        rateLimit: {type: number, minimum: 0.001, description: Attempts a second.}
    # Nullable, or generated clients would send an empty list when none was set.
    Retries:
      type: [array, "null"]
      maxItems: 100
      items: {type: string, format: duration}
      description: The waits between attempts. An empty list means one attempt only.
