// Composes two subgraphs with each real composer, and holds the command to the rules of the supergraph.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";

import * as apollo from "@apollo/composition";
import * as guild from "@theguild/federation-composition";
import { parse } from "graphql";

function command(words, input) {
  return spawnSync("cargo", ["run", "--quiet", "--package", "constraints-cli", "--", ...words], { encoding: "utf8", input });
}

/** The set-up that `docs/loading.md` gives. `@stringValue` is imported under another name. */
function subgraph(name, types) {
  const text = `
    extend schema
      @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@composeDirective", "@shareable", "@inaccessible"])
      @link(url: "https://example.com/constraints/v1.0", import: ["@numberValue", "@crossField", {name: "@stringValue", as: "@text"}])
      @composeDirective(name: "@numberValue")
      @composeDirective(name: "@text")
      @composeDirective(name: "@crossField")
    directive @numberValue(min: Float, max: Float) on ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION
    directive @text(minLength: Int, maxLength: Int) on ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION
    directive @crossField(required: [String!], atMostOne: [String!], when: CrossFieldValues) repeatable on INPUT_OBJECT | FIELD_DEFINITION
    scalar CrossFieldValues
    directive @oneOf on INPUT_OBJECT
    ${types}`;
  return { name, url: `http://localhost/${name}`, typeDefs: parse(text) };
}

const subgraphs = [
  subgraph(
    "users",
    `input Page { size: Int @numberValue(max: 50), after: String @text(minLength: 2), debug: Int @inaccessible }
     input By @oneOf { id: ID, name: String }
     enum Tone { LOW SECRET @inaccessible }
     type Query { users(page: Page, by: By, tone: Tone): Int }`,
  ),
  subgraph(
    "posts",
    `input Page { size: Int @numberValue(max: 20), after: String @text(minLength: 2), debug: Int }
     type Query { posts(page: Page, word: String @text(maxLength: 3)): Int, audit(n: Int @numberValue(min: 1)): Int @inaccessible }`,
  ),
];

/** The second lacks a field, an argument and an enum value of the first, and makes a field non-null. */
const unequal = [
  subgraph(
    "orders",
    `enum Way { POST COURIER PICKUP }
     input Delivery @crossField(required: "address", when: {way: [POST, COURIER]}) { way: Way, address: String }
     input Key @crossField(atMostOne: ["id", "slug", "name"]) { id: ID, slug: String, name: String }
     input Paging @crossField(atMostOne: ["first", "last"]) { first: Int, last: Int }
     type Query {
       ship(to: Delivery, key: Key, paging: Paging): Int
       find(a: Int, b: Int, c: Int): Int @shareable @crossField(atMostOne: ["a", "b", "c"])
     }`,
  ),
  subgraph(
    "stock",
    `enum Way { POST PICKUP }
     input Delivery { way: Way, address: String }
     input Key @crossField(required: "id") { id: ID, name: String }
     input Paging { first: Int!, last: Int }
     type Query { count(to: Delivery, key: Key, paging: Paging): Int, find(a: Int, c: Int): Int @shareable }`,
  ),
];

function compose(composer, parts = subgraphs) {
  const { errors, supergraphSdl } = composer.composeServices(parts);
  assert.equal(errors, undefined);
  return supergraphSdl;
}

/** What the command says of a query. It must have no warning of a lost rule. */
function verdict(supergraph, query) {
  const { stdout, stderr } = command(["validate", "--sdl", supergraph, "--request", "-"], JSON.stringify({ query }));
  assert.equal(stderr, "");
  return stdout.trim();
}

for (const [name, composer] of Object.entries({ Apollo: apollo, "The Guild": guild })) {
  test(`${name}: the rules reach the supergraph`, () => {
    const supergraph = compose(composer);
    assert.equal(verdict(supergraph, `{ users(page: {size: 20}) ... @defer { posts(word: "abc") } }`), "");
    assert.equal(verdict(supergraph, `{ posts(word: "abcd") }`), "Query.posts(word): must be at most 3 characters long");
    assert.equal(verdict(supergraph, `{ users(page: {after: "a"}) }`), "Query.users(page.after): must be at least 2 characters long");
    assert.match(verdict(supergraph, "{ users(page: {size: 51}) }"), /must be at most/);
  });

  test(`${name}: a rule across fields holds of what is left`, () => {
    const supergraph = compose(composer, unequal);
    for (const [field, refusal] of [
      ["ship(to: {way: PICKUP}, key: {id: 1}, paging: {first: 1})", ""],
      ["ship(to: {way: POST})", "Query.ship(to.address): is required when way is POST"],
      [`ship(key: {id: 1, name: "a"})`, "Query.ship(key.name): cannot be given with id"],
      ["ship(key: {})", "Query.ship(key.id): is required"],
      ["ship(paging: {first: 1, last: 1})", "Query.ship(paging.last): cannot be given with first"],
      ["find(a: 1, c: 1)", "Query.find(c): cannot be given with a"],
    ]) {
      assert.equal(verdict(supergraph, `{ ${field} }`), refusal);
    }
  });

  test(`${name}: the exports leave out what is inaccessible`, () => {
    const supergraph = compose(composer);
    const { $defs } = JSON.parse(command(["json-schema", "--sdl", supergraph]).stdout);
    assert.deepEqual(Object.keys($defs.Page.properties).sort(), ["after", "size"]);
    assert.deepEqual($defs.Tone.enum, ["LOW"]);
    assert.deepEqual(["QueryPostsArgs" in $defs, "QueryAuditArgs" in $defs], [true, false]);
    const form = JSON.parse(command(["json-schema", "--sdl", supergraph, "--type", "Page", "--form"]).stdout);
    assert.deepEqual(Object.keys(form.properties).sort(), ["after", "size"]);
  });
}

test("The Guild's composer keeps both of two differing rules", () => {
  const refusal = verdict(compose(guild), "{ users(page: {size: 51}) }");
  assert.deepEqual(refusal.split("\n").sort(), [20, 50].map((most) => `Query.users(page.size): must be at most ${most}`));
});

test("Apollo's composer keeps only one of them, and drops @oneOf", () => {
  const supergraph = compose(apollo);
  assert.equal(verdict(supergraph, "{ users(page: {size: 51}) }").split("\n").length, 1);
  assert.equal(verdict(supergraph, `{ users(by: {id: 1, name: "a"}) }`), "");
});
