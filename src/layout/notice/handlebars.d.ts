// The package's main file hooks into Node's require; this one is the same engine without that, and also runs in a browser.
declare module "handlebars/dist/cjs/handlebars.js" {
  import Handlebars from "handlebars";
  export default Handlebars;
}
