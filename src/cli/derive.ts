import { type Command, Option } from "commander";
import { fold } from "../core/term/recursion.ts";
import { DERIVED, type Derivation, type Derived, type Proof } from "../explain/derivations/derivation.ts";
import { writeProof } from "../explain/export/proof.ts";
import { wholeProof } from "../explain/export/subjects.ts";
import { textOf } from "../explain/text/tokens.ts";
import { CallError } from "./errors.ts";
import { printEach, type RuleOptions, rulesCommand } from "./rules.ts";

interface Options extends RuleOptions {
  readonly of: Derived;
  readonly theta?: boolean;
  readonly json?: boolean;
}

/** Written piece by piece, since `JSON.stringify` recurses and a derivation may be thousands of levels deep. */
function asJson({ root, where }: Proof): string {
  const texts = (formulas: readonly Derivation["conclusion"][] = []): string[] | undefined =>
    formulas.length > 0 ? formulas.map((formula) => textOf(formula).replace(/^where /, "")) : undefined;
  return fold<Derivation, string>(
    root,
    ({ premises }) => premises,
    (node, premises) => {
      const own = { rule: node.rule, conclusion: textOf(node.conclusion), conditions: texts(node.conditions) };
      const head = JSON.stringify({ ...own, where: node === root ? texts(where) : undefined }).slice(0, -1);
      return premises
        .reduce((text, premise, at) => text + (at > 0 ? "," : "") + premise, `${head},"premises":[`)
        .concat("]}");
    },
  );
}

function derive(file: string | undefined, options: Options): Promise<void> {
  const { of, json, theta, strategy, step, as: format = "text", width } = options;
  if (json && (options.as || width)) throw new CallError("--json takes neither --as nor --width.");
  if (theta && of !== "type") throw new CallError("--theta needs --of type.");
  if (step !== undefined && of !== "step") throw new CallError("--step needs --of step.");
  if (of === "value" && strategy !== "cbv" && strategy !== "cbn")
    throw new CallError("--of value needs --strategy cbv or cbn.");
  return printEach(file, options, of === "step", (reduction, address) => {
    const proof = wholeProof(reduction, { of, ...address, threads: theta, isExplicit: json });
    return json ? `${asJson(proof)}\n` : writeProof(proof, format, width);
  });
}

export function deriveCommand(): Command {
  return rulesCommand("derive", ["cbv", "cbn", "head", "normal", "applicative"])
    .description("print the derivation of each term's next step, its value or its type")
    .addOption(new Option("--of <judgement>", "what to derive").choices(DERIVED).makeOptionMandatory())
    .option("--theta", "thread the substitution θ through the typing rules")
    .option("--json", "print one line of JSON for each term")
    .action(derive);
}
