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
        url:
          type: string
          description: >-
            A template. If it is a secret, replies mask all after the host. A block such as `{{#if}}` may leave a path
            segment empty only in a POST.
        secretUrl:
          type: boolean
          description: >-
            Whether the URL is a secret. By default its form decides. It is then a secret if the format is slack; if a
            parameter's name ends in token, secret, password, key, sig, signature, auth or code; or if the path or query
            has 16 or more letters and digits in a row that do not look like words.
        deadOn: {type: [array, "null"], items: {type: integer, minimum: 300, maximum: 599}, description: These statuses make a dead letter at once.}
        method: {type: string, description: "A template. Default POST. It gives POST, PUT, PATCH, DELETE or GET. A GET has no body."}
        headers: {type: object, additionalProperties: {type: string}, description: Values are templates.}
        contentType:
          type: string
          description: A template. It also decides how the body is escaped. By default it is the format's.
        format:
          type: string
          enum: [notification, cloudevents, cbe, slack, awx, servicenow]
          description: >-
            Default notification. For a REMOVE, cloudevents and cbe send an event named belfry.removed with the removed
            event's id, and slack and servicenow describe the event as it last was. Only notification, cloudevents and
            awx can carry `previous`.


            cloudevents has the notification's id, and these extensions: belfrynotification (the type), belfryrevision,
            belfryorder, belfryevent (the event's id), belfryoriginalid (the id that a CloudEvent came with), and as
            JSON text belfryfields (severity, msg and the like) and belfryprevious. A receiving Belfry keeps the
            sender's event id in cloudEvent.belfryeventid.


            slack is cut to 40,000 characters, and no value can mention a user or a channel. awx has the notification in
            extra_vars.belfry, so the job template must prompt for variables.


            servicenow is keyed by the event's id, and its fields are cut to the lengths of ServiceNow's columns.
            additional_info is the event's data, inside an object named data if it is not an object. Past 4,000
            characters it loses whole members, and names them in belfry_omitted.
        template: {type: string, description: "The body, in place of a format."}
        secret: {type: string, format: password, description: "Signs requests. It is whsec_ and the base64 of 24 to 64 bytes."}
        secretOverlap:
          type: string
          format: duration
          description: Default PT24H. For this long a replaced secret signs too. PT0S ends that now.
        signature:
          type: string
          enum: [standard, netbox]
          description: >-
            Default standard. netbox adds X-Hook-Signature, the hex HMAC-SHA512 of the body. The secret may then be any
            text.
        auth:
          type: object
          description: >-
            basic takes username and password, and bearer takes token. oauth2 takes the other fields, for the client
            credentials grant. Its token is renewed before it expires, and when the receiver answers 401. The address
            rule and the proxy apply to tokenUrl too.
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
          description: >-
            Each is PEM text. ca replaces the JVM's roots. certificate and key (unencrypted PKCS #8) are a client
            certificate.
          properties:
            ca: {type: string}
            certificate: {type: string}
            key: {type: string, format: password}
        timeout: {type: string, format: duration, description: "Default PT30S. It covers the whole request and its reply."}
        retries: {$ref: "#/components/schemas/Retries"}
        concurrency: {type: integer, minimum: 1, maximum: 64, description: "Attempts at once. Default 8."}
        rateLimit: {type: number, minimum: 0.001, description: "Attempts a second. It holds across all nodes."}
    ShellTarget:
      type: object
      description: >-
        The script runs in its own directory. Its environment is PATH, LANG, and the publisher's REQUEST_ID, TRACEPARENT
        and TRACESTATE. The attempt records the exit code and the first 4 KiB of each output stream. At the timeout the
        script is killed with its children. If the server is killed with SIGKILL, the script may still be running when
        its notification is tried again.
      required: [type, script]
      properties:
        type: {type: string, enum: [shell]}
        script: {type: string, description: A name in belfry.shellhook.dir.}
        args: {type: array, items: {type: string}, description: Templates.}
        template: {type: string, description: The script's input.}
        timeout: {type: string, format: duration, description: Default PT30S.}
        retries: {$ref: "#/components/schemas/Retries"}
        concurrency: {type: integer, minimum: 1, maximum: 64, description: "Attempts at once. Default 1."}
        rateLimit: {type: number, minimum: 0.001, description: "Attempts a second. It holds across all nodes."}
    LogTarget:
      type: object
      description: >-
        A line has time, owner, subscription, id, type, group, globalInstanceId, revision, order, extensionName,
        severity and requestId, and with verbose also old and new. It is on disk before it counts as delivered. A full
        file becomes NAME.1.
      required: [type, file]
      properties:
        type: {type: string, enum: [log]}
        file: {type: string, description: A name in belfry.auditlog.dir.}
        verbose: {type: boolean, description: Adds the old and the new state. Default false.}
        retries: {$ref: "#/components/schemas/Retries"}
        concurrency: {type: integer, minimum: 1, maximum: 64, description: "Attempts at once. Default 1."}
        rateLimit: {type: number, minimum: 0.001, description: "Attempts a second. It holds across all nodes."}
    # Nullable, or generated clients would send an empty list when none was set.
    Retries:
      type: [array, "null"]
      maxItems: 100
      items: {type: string, format: duration}
      description: >-
        The waits between attempts. An empty list means one attempt only. Each wait is up to a tenth longer. Default 5
        s, 5 min, 30 min, and 2, 5, 10, 14, 20 and 24 h.
