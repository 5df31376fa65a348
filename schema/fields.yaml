# yaml-language-server: $schema=fields.schema.json
# Typed fields for the sample site in content/.

recipeFields:
  postTypes: [recipes]
  fields:
    prep_time: { type: string }
    servings: { type: integer, min: 1 }
    ingredients: { type: string, list: true }
    difficulty: { type: enum, choices: [Easy, Medium, Hard] }
    vegan: { type: boolean }
    goes_with: { type: post, list: true, description: Other recipes to serve beside this one. }
