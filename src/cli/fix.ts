export { replacedInFile as spliced } from "../source/file-bytes.ts";
