import { testExamples } from "../docs/project.js";

testExamples("native");
