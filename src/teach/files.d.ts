// Lessons and examples are files, which the bundler hands over as text.
declare module "*?raw" {
  const text: string;
  export default text;
}
