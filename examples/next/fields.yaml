# yaml-language-server: $schema=../../schema/fields.schema.json

recipeFields:
  postTypes: [recipes]
  fields:
    course: { type: string }
    difficulty: { type: enum, choices: [Easy, Medium, Hard] }
    diet: { type: string, list: true }
    minutes: { type: integer, min: 1 }
    servings: { type: integer, min: 1 }
    ingredients: { type: string, list: true }
    goes_with: { type: string, list: true, description: The slugs of recipes to serve beside this one. }
    colors: { type: string, list: true, description: "The tablecloth, the dish and two garnishes." }
