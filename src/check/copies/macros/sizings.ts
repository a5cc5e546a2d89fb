// The lengths that the type parameters of a function can have.
import type * as t from "@babel/types";
import { guessesFor, type Guess } from "../../source/measures";
import type { Frame } from "../../source/trace";
import { endOf, startOf } from "../../source/tree";
import type { Place } from "../place";

export type Sizing = Pick<Place, "sizes" | "guesses">;

const MOST_GUESSED_COPIES = 2048;

/** Enough choices of lengths for `parameters` that each length of each `typle` in `fn` is in one. */
export function sizingsOf(place: Place, fn: t.Function, parameters: t.TSTypeParameter[]): Sizing[] {
  let sizings: Sizing[] = [place];
  for (const [call, lengths] of dispatchesIn(place.frame as Frame, fn, new Map())) {
    const inherited = place.guesses.get(call);
    const guesses = inherited ? [inherited] : guessesFor(place.file.tree, call);
    const isOwn = (guess: Guess): boolean =>
      guess.flat().some(({ parameter }) => parameters.includes(parameter));
    if (!guesses.some(isOwn)) continue;
    const choices = guesses.flatMap((guess) =>
      (isOwn(guess) ? [...lengths] : [0]).map((length) => ({ guess, length })),
    );
    // The statement is then left with its first guess, and reported if that is wrong.
    if (guesses.length > 1 && sizings.length * choices.length > MOST_GUESSED_COPIES) continue;
    const extend = (sizing: Sizing, { guess, length }: (typeof choices)[number]): Sizing[] => {
      const sizes = new Map(sizing.sizes);
      for (const { parameter, others } of guess.flat()) {
        if (!parameters.includes(parameter)) continue;
        if (length < others || (sizes.get(parameter) ?? length - others) !== length - others)
          return [];
        sizes.set(parameter, length - others);
      }
      return [{ sizes, guesses: new Map(sizing.guesses).set(call, guess) }];
    };
    const table = sizings.map((sizing) => choices.map((choice) => extend(sizing, choice)));
    const unmatched = choices.filter((_, i) => table.every((row) => row[i].length === 0));
    sizings = [
      ...table.flatMap((row, i) => (row.flat().length > 0 ? row.flat() : [sizings[i]])),
      ...unmatched.flatMap((choice) => extend(place, choice)),
    ];
  }
  return sizings;
}

type Dispatches = Map<t.CallExpression, Set<number>>;

function dispatchesIn(frame: Frame, fn: t.Node, found: Dispatches): Dispatches {
  for (const [site, copies] of frame.copies) {
    if (startOf(site) < startOf(fn) || endOf(site) > endOf(fn)) continue;
    const lengths = frame.lengths.get(site);
    const call = site as t.CallExpression;
    if (lengths) found.set(call, new Set([...(found.get(call) ?? []), ...lengths]));
    for (const copy of copies.slice(0, lengths?.length))
      if (!copy.callee) dispatchesIn(copy, fn, found);
  }
  return found;
}
