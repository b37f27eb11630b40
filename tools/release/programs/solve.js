import { solve } from "@sauro/sci/linalg";

console.log(solve([[2, 1], [1, 3]], [3, 4]));
