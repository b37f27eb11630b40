import { joinCluster } from "@sauro/sci/mpi";

export default () => [joinCluster()];
