// Every state that the editor can reach can be mended in the editor.

import assert from "node:assert/strict";
import { test } from "node:test";
import { openFile } from "../../../gerber/web/page/state/opening.js";
import { link, Store, Tab } from "./tab.mjs";

const TWO_SPANS = {
  points: { A: 0, B: 4, C: 10 },
  supports: { A: "pin", B: "roller", C: "roller" },
  loads: [{ from: "A", to: "B", down: 12 }],
};
const opened = (changes, settings) => Tab.open(new Store(), link({ ...TWO_SPANS, ...changes }, settings));

async function add(tab, tool, x) {
  await tab.taps(tool);
  tab
    .nodes()
    .find(({ tag, attributes }) => tag === "input" && attributes["data-kind"])
    .attributes.input({ target: { value: x } });
  await tab.taps("Place");
}

async function set(tab, thing, label, text) {
  await tab.taps(thing);
  await tab.type(label, text).taps("Done");
}

const stiffnesses = ({ beam }) => beam.EI.map(({ from, to, value }) => [beam.points[from], beam.points[to], value]);

test("EI follows its spans, and goes back to one value", async () => {
  const tab = await opened({ EI: 1000 });
  await set(tab, "Stiffness EI", "EI from B to C", "3000");
  await add(tab, "Force", "12");
  await add(tab, "Force", "-1");
  assert.deepEqual(stiffnesses(tab), [
    [-1, 4, 1000],
    [4, 12, 3000],
  ]);
  await set(tab, "Support at C", "at x", "6");
  assert.deepEqual(stiffnesses(tab), [
    [-1, 6, 1000],
    [6, 12, 3000],
  ]);
  await set(tab, "Stiffness EI", "EI of the whole beam", "500");
  assert.equal(tab.beam.EI, 500);
});

test("a support keeps its settlement under another type, and a loss is told", async () => {
  const tab = await opened({ EI: 1000, supports: { ...TWO_SPANS.supports, B: { type: "roller", settlement: 0.01 } } });
  await tab.taps("Support at B");
  await tab.choose("Type", "pin").settle();
  assert.deepEqual([tab.beam.supports.B, tab.work.notice], [{ type: "pin", settlement: 0.01 }, null]);
  await tab.choose("Type", "guided").settle();
  assert.match(tab.work.notice.words, /Undo brings them back/);
  await tab.taps("Point B", "Remove");
  assert.match(tab.work.notice.words, /went with it/);
});

test("an edit that would leave a beam that cannot be read is refused, with the reason", async () => {
  const tab = await opened({ hinges: ["B"] });
  await tab.taps("Support at B");
  await tab.choose("Type", "fixed").settle();
  assert.equal(tab.value("Type"), "roller");
  assert.match(tab.work.notice.words, /hinge at B/);
});

test("a missing EI has a button that leads to its field", async () => {
  const tab = await opened();
  await set(tab, "Support at B", "Settlement", "10 mm");
  await tab.taps("Give EI");
  await tab.type("EI of the whole beam", "20000").taps("Done");
  assert.match(tab.text(), /Reactions/);
});

for (const [answer, x] of [
  ["Convert them", 20],
  ["Keep the numbers", 6.096],
]) {
  test(`other units: ${answer}`, async () => {
    const tab = await opened();
    await set(tab, "Length of AB", "Length", "20 ft");
    const { id } = tab.work.choices.unitSystems.find(({ label }) => label === "kip, ft");
    await tab.choose("Units", id).settle();
    assert.equal(tab.value("Units"), "kN, m");
    await tab.taps(answer);
    assert.deepEqual([tab.beam.points.B, tab.value("Units")], [x, id]);
  });
}

test("a point with a number for its name leaves the others where they are", async () => {
  const tab = await opened();
  await set(tab, "Point C", "Name", "1");
  await set(tab, "Length of AB", "Length", "5");
  assert.deepEqual(tab.beam.points, { A: 0, B: 5, 1: 11 });
});

test("a place past the end extends the beam, with a unit too", async () => {
  const tab = await opened();
  await add(tab, "Force", "12 m");
  assert.equal(tab.work.model.points.D, 12);
});

test("the last load of a case can be removed", async () => {
  const tab = await opened({ loads: [{ at: "B", down: 1, case: "snow" }], combinations: { winter: { snow: 1.5 } } });
  await tab.taps("Force at B", "Remove");
  assert.equal(tab.beam.loads, undefined);
});

test("a link that cannot be read leads to its file, where it is mended", async () => {
  const tab = await opened({ loads: [{ at: "B", down: "abc" }] });
  await tab.taps("Mend it in the file");
  await tab.type("The beam file", tab.value("The beam file").replace('"abc"', "3")).taps("Parts");
  assert.match(tab.text(), /Reactions/);
});

test("a file that cannot be parsed is a draft that survives other views, on a beam of its own", async () => {
  const tab = await opened();
  tab.work.act(() => openFile(tab.work, new File(["points = { A = 0, B ="], "b.toml")));
  await tab.settle();
  await tab.taps("Tables", "File");
  assert.equal(tab.value("The beam file"), "points = { A = 0, B =");
  assert.equal(tab.list.length, 2);
});

test("giving EI a value keeps the steps that are its multiples", async () => {
  const tab = await opened();
  await set(tab, "Stiffness EI", "EI from A to B", "2EI");
  await set(tab, "Support at B", "Settlement", "10 mm");
  await tab.taps("Give EI");
  const first = tab.nodes().find(({ attributes }) => attributes["data-kind"]);
  await tab.type(first.attributes["aria-label"], "1000").taps("Done");
  assert.deepEqual(
    [tab.beam.given, stiffnesses(tab)],
    [
      { EI: 1000 },
      [
        [0, 4, "2EI"],
        [4, 10, "EI"],
      ],
    ],
  );
  assert.match(tab.text(), /Reactions/);
});

test("a place counts while it is typed, and one that is corrected leaves nothing behind", async () => {
  const tab = await opened({ hinges: [2] });
  await tab.taps("Hinge at D");
  for (const text of ["6", "60", "6", "7"]) {
    tab.type("at x", text).work.commit(true);
    await tab.settle();
    assert.equal(tab.beam.points[tab.beam.hinges[0]], Number(text));
  }
  assert.deepEqual(Object.values(tab.beam.points), [0, 4, 7, 10]);
  await tab.taps("Undo");
  assert.deepEqual(tab.beam.hinges, [2]);
});

test("the book's points keep their names when something is added on a segment", async () => {
  const tab = await opened({ loads: [] });
  await tab.taps("Length of AB", "Add here: Uniform load", "Extend to C", "Length of BC", "Add here: Couple");
  assert.deepEqual(tab.beam.points, { A: 0, B: 4, D: 7, C: 10 });
  assert.deepEqual(tab.beam.loads, [
    { from: "A", to: "C", down: 2 },
    { at: "D", ccw: 10 },
  ]);
});
