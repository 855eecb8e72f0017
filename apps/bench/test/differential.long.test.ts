import { testSeeds } from "./differential";

testSeeds("1-1000");
