// What practice, exercises and lessons can ask for. It is loaded when one of them is opened.

export { glance } from "../teach/lessons/glance.ts";
export { exerciseFrom } from "../teach/questions/definition.ts";
export { mark, question } from "../teach/questions/questions.ts";
