openapi: 3.0.3
info:
  title: Library
  version: "2.4"
paths:
  /books:
    get:
      parameters:
        - name: limit
          in: query
          example: 20 # a parameter's example is the same in 3.1
          schema:
            type: integer
            minimum: 0 # an empty page helps nobody
            exclusiveMinimum: true
            maximum: 100
            exclusiveMaximum: false
      responses:
        "200":
          description: Some books
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Book"
components:
  schemas:
    Book:
      type: object
      properties:
        title:
          type: string
          nullable: false
          # Shown in the reference
          example: Middlemarch
        loans:
          type: array
          items:
            type: object
            properties:
              returned:
                type: string # a date
                nullable: true
    # Describes a column of an export, so its properties have the names of keywords
    Column:
      type: object
      properties:
        nullable:
          type: boolean
        example:
          type: string
          nullable: true
      example: { type: text, nullable: true, example: Eliot }
