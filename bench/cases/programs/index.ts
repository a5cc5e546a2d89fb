import type { Case } from "../../case";
import { codecs } from "./codecs";
import { hashes } from "./hashes";
import { linearAlgebra } from "./linear-algebra";
import { validators } from "./validators";

export const programs: Case[] = [...hashes, ...validators, ...codecs, ...linearAlgebra];
