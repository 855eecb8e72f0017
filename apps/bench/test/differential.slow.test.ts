import { testSeeds } from "./differential";

// In 912 every key of a pool breaks off, and in 923 a reply that was paid for comes before a refusal.
testSeeds("1-50,912,923");
