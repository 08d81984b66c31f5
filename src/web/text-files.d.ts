// The build turns these files into strings.
declare module "*.hbs" {
  const text: string;
  export default text;
}
