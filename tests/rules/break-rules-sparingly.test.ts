import { testRule } from "../support/rule-tester.js";

const noReason = (name: string) => ({ messageId: "noReason", data: { name } });
const needless = (name: string) => ({ messageId: "exemptsNothing", data: { name } });
const tooMany = (count: number, max: number) => ({ messageId: "tooMany", data: { name: "Dial", count, max } });
const tagged = (...names: string[]) => names.map((name) => `\n/** @west polled */ ${name}() { return 1; }`).join("");

testRule("break-rules-sparingly", {
  "tags with a reason and a use": `
    class Dial {
      /** @west polled */ level() { return 1; }
      /**
       * The angle.
       * @west
       *   drawn by the panel
       */
      get angle() { return 1; }
      /** @west bound to a form */ label = "";
    }
    /** @west a read model */ interface Report { total(): number }
    /** @west arithmetic */ function twice(n: number) { return n * 2; }`,
  "a tag that excuses a false factory": `
    class Dial {
      private twin = new Dial();
      /** @west shared */ createTwin() { return this.twin; }
    }`,
  "a tag that excuses an anemic class": `
    /** @west a form binds to it */
    class Point { private x = 0; private y = 0; setX(x: number) { this.x = x; } setY(y: number) { this.y = y; } }`,
  "other tags and plain comments": `
    class Dial {
      /** @western */ turn(): void {}
      /* @west */ reset(): void {}
    }`,
  "no reason": {
    code: `
      class Dial {
        /** @west */ «level»() { return 1; }
        /**
         * @west
         * @returns the peak
         */
        «peak»() { return 1; }
      }
      /** @west */ interface «Report» { total(): number }`,
    errors: [noReason("level()"), noReason("peak()"), noReason("Report")],
  },
  "a tag on a command, a factory, a protocol or a hidden member": {
    code: `
      class Dial {
        /** @west old */ «reset»(): void {}
        /** @west old */ «spare»() { return new Dial(); }
      }
      class Knob {
        turn(): void {}
        /** @west old */ «toString»() { return ""; }
        /** @west old */ private «size»() { return 1; }
      }`,
    errors: ["reset()", "spare()", "toString()", "size()"].map(needless),
  },
  "a tag on a class that answers nothing, a value or data": {
    code: `
      /** @west old */ class «Knob» { turn(): void {} }
      /** @west old */ interface «Point» { x: number }
      class Result {
        /** @west old */ «isOk»() { return true; }
      }`,
    errors: ["Knob", "Point", "isOk()"].map(needless),
  },
  "a tag that repeats its class's or its base's": {
    code: `
      /** @west a read model */ class Report {
        /** @west again */ «total»() { return 1; } count() { return 1; }
      }
      class Dial { ${tagged("level")} }
      class FineDial extends Dial {
        /** @west again */ «level»() { return 2; }
      }`,
    errors: ["total()", "level()"].map(needless),
  },
  "once, for a tag with neither reason nor use": {
    code: `
      class Dial {
        /** @west */ «reset»(): void {}
      }`,
    errors: [needless("reset()")],
  },
  "three tags": `class Dial { ${tagged("a", "b", "c")} }`,
  "four tags": { code: `class «Dial» { ${tagged("a", "b", "c", "d")} }`, errors: [tooMany(4, 3)] },
  "max 0": {
    options: { max: 0 },
    code: `class «Dial» { ${tagged("a")} }`,
    errors: [tooMany(1, 0)],
  },
  "overloads and accessor pairs count once": {
    options: { max: 2 },
    code: `
      class Dial {
        /** @west polled */ read(): number;
        /** @west polled */ read(scale: number): number;
        read() { return 1; }
        /** @west bound */ get size() { return 1; }
        /** @west bound */ set size(_) {}
      }`,
  },
  "returns this": {
    options: { returns: "this" },
    code: `
      class Dial {
        /** @west a callback */ reset(): void {}
        /** @west old */ «turn»(): this { return this; }
      }`,
    errors: [needless("turn()")],
  },
  "returns void": {
    options: { returns: "void" },
    code: `
      class Dial {
        /** @west old */ «reset»(): void {}
        /** @west chained */ turn(): this { return this; }
      }`,
    errors: [needless("reset()")],
  },
});
