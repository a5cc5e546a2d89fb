import { showTsLoaderTheSource } from "../plugins";

export const raw = true;
export default showTsLoaderTheSource;
