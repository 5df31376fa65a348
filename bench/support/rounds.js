/**
 * Takes one sample of each subject in every round. Alternate rounds run backwards, so that none is always first.
 * @template Subject, Sample
 * @param {number} rounds
 * @param {Subject[]} subjects
 * @param {(subject: Subject) => Promise<Sample>} sample
 * @returns {Promise<Sample[][]>} The samples of each subject.
 */
export async function interleave(rounds, subjects, sample) {
  const runs = subjects.map((subject) => ({ subject, samples: /** @type {Sample[]} */ ([]) }));
  for (let round = 0; round < rounds; round++) {
    console.error(`  round ${round + 1} of ${rounds}`);
    for (const run of round % 2 ? runs.toReversed() : runs) run.samples.push(await sample(run.subject));
  }
  return runs.map(({ samples }) => samples);
}
