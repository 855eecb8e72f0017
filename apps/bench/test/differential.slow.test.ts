import { testSeeds } from "./differential";

// In 912 every key of a pool breaks off, and in 923 a reply that was paid for comes before a refusal.
// In 535 and 1164 a pool's keys meet one limit inside their replies, and in 724, 998 and 1583 a reply breaks after a whole call.
testSeeds("1-50,535,724,912,923,998,1164,1583");
