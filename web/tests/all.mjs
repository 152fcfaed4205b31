// In one process, so that all tests share one browser.
import { after } from "node:test";
import { finish } from "./browser.mjs";
import "./reading.mjs";
import "./solving.mjs";
import "./saving.mjs";
import "./access.mjs";

after(finish);
