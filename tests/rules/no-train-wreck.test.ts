import { testRule } from "../support/rule-tester.js";

const wreck = (member: string, next: string, object = "car", type = "Car") => ({
  messageId: "trainWreck",
  data: { object, member, type, next },
});
const CAR = 'import { car, Car, Engine, Ref } from "./car.js";';

testRule(
  "no-train-wreck",
  {
    "through a method, a field or an accessor": {
      code: `${CAR} «car.getEngine()».start(); «car.engine».start(); «car.motor».start();`,
      errors: [wreck("getEngine()", "start()"), wreck("engine", "start()"), wreck("motor", "start()")],
    },
    "to read or write a field": {
      code: `${CAR} console.log(«car.engine».revs); «car.engine».revs = 1;`,
      errors: [wreck("engine", "revs"), wreck("engine", "revs")],
    },
    "once for a long chain": {
      code: `${CAR} «car.getEngine()».start().pump.prime();`,
      errors: [wreck("getEngine()", "start()")],
    },
    "after a command": {
      code: `${CAR} «car.wash().engine».start();`,
      errors: [wreck("engine", "start()", "car.wash()")],
    },
    "through await": {
      code: `${CAR} (await «car.fetchEngine()»).start();`,
      errors: [wreck("fetchEngine()", "start()")],
    },
    "a chain in another's argument": {
      code: `${CAR} «car.engine».start(«car.motor».revs);`,
      errors: [wreck("engine", "start()"), wreck("motor", "revs")],
    },
    "from a collaborator, but not from self": {
      code: `${CAR}
        class Van extends Car { go(): void { this.engine.start(); this.getEngine().start(); } }
        class Driver { constructor(private car: Car) {} go(): void { this.car.wash(); «this.car.engine».start(); } }`,
      errors: [wreck("engine", "start()", "this.car")],
    },
    "not commands, factories, values, data or libraries": `${CAR}
      car.wash().wash();
      car.spare().start().start();
      console.log(car.price().isFree(), car.spec().size.toFixed(), car.display().render(), car.engines().length);`,
    "not a West query": `${CAR} car.exposed().start();`,
    "not a protocol or a library's member of the part": `${CAR} console.log(car.engine.toString());`,
    "not a promise that is only chained on": `${CAR} car.fetchEngine().then((engine) => engine.start());`,
    "not the content of a generic holder": `${CAR}
      declare const ref: Ref<Engine>;
      ref.value.start();
      ref.find()?.start();
      (await ref.load()).start();`,
    "past the content of a generic holder": {
      code: `${CAR} declare const ref: Ref<Car>; «ref.value.engine».start();`,
      errors: [wreck("engine", "start()", "ref.value")],
    },
  },
  {
    "car.ts": `
      import { open } from "kit";
      class Pump { prime(): void {} }
      /** @valueObject */
      class Price { isFree() { return false; } }
      export class Engine { revs = 0; pump = new Pump(); start(_revs?: number): this { return this; } }
      export class Car {
        engine = new Engine();
        private cost = new Price();
        get motor() { return this.engine; }
        getEngine() { return this.engine; }
        async fetchEngine() { return this.engine; }
        /** @west the workshop needs it */
        exposed() { return this.engine; }
        engines() { return [this.engine]; }
        wash(): this { return this; }
        spare() { return new Engine(); }
        price() { return this.cost; }
        spec() { return { size: 1 }; }
        display() { return open(); }
      }
      export interface Ref<T> { value: T; find(): T | undefined; load(): Promise<T> }
      export const car = new Car();`,
  },
);
