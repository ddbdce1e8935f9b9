import { testRule } from "../support/rule-tester.js";

const relayed = (member: string, object = "clock") => ({
  messageId: "relayed",
  data: { object, member, type: "Clock" },
});

testRule(
  "no-relayed-query",
  {
    "each argument": {
      code: `console.log(«clock.hour()», «clock.zone», \`\${«clock.hour()»}h\`, «clock.zone».trim());`,
      errors: [relayed("hour()"), relayed("zone"), relayed("hour()"), relayed("zone")],
    },
    "a return": {
      code: `class Wall { constructor(private clock: Clock) {} hour() { return «this.clock.hour()»; } }`,
      errors: [relayed("hour()", "this.clock")],
    },
    "a literal": {
      code: `const record = { hour: «clock.hour()» }, list = [...«clock.alarms()»];`,
      errors: [relayed("hour()"), relayed("alarms()")],
    },
    "back to the same object": { code: `clock.set(«clock.hour()» + 1);`, errors: [relayed("hour()")] },
    "a throw": { code: `throw «clock.fault()»;`, errors: [relayed("fault()")] },
    "not what other rules report": `
      const hour = clock.hour();
      if (clock.hour() > hour) clock.alarms().push(1);`,
    "not a dropped answer": `clock.hour(); [1].forEach(() => clock.hour());`,
    "not commands, protocols or the object itself": `console.log(clock.set(1), clock.toString(), clock);`,
    "not its own answer": `class Watch { hour() { return 1; } show(): void { console.log(this.hour()); } }`,
  },
  {
    "clock.d.ts": `
      interface Clock { zone: string; hour(): number; alarms(): number[]; fault(): Error; set(hour: number): this }
      declare const clock: Clock;`,
  },
);
