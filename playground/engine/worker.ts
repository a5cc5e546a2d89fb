import type { Program } from "../program";
import { analyse } from "./analyse";

onmessage = ({ data }: MessageEvent<Program>) => postMessage(analyse(data));
