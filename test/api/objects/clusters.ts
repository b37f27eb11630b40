import { Pca } from "@sauro/sci/ml";

export default () => [new Pca({ nComponents: 1 }).fit([[0, 1], [2, 2], [5, 3]])];
