# Every type and property that a declaration can have.
$schema: fields.schema.json
recipeFields:
  postTypes: [recipes, product]
  description: What a cook needs to know.
  fields:
    prep_time: { type: string, sanitize: text, description: As it is shown. }
    servings: { type: integer, default: 4, min: 1, max: 99, public: true }
    _cost: { type: number, name: price, public: true }
    supplier: { type: string, public: false }
    vegan: { type: boolean }
    tested_on: { type: date }
    served_at: { type: datetime }
    difficulty: { type: enum, choices: [Easy, Hard] }
    oven: { type: enum, choices: [180, very hot, false] }
    source_url: { type: url }
    video: { type: link }
    photo: { type: image }
    goes_with: { type: post, list: true, postType: recipes }
    cook: { type: user }
    nutrition:
      type: group
      fields:
        calories: { type: integer, required: true }
    steps:
      type: group
      list: true
      fields:
        text: { type: string }
    extra: { type: json }
everywhere:
  postTypes: [any]
  fields:
    color: { type: string, list: true, public: true }
