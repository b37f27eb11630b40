// LAPACK's options. Each value is LAPACK's own letter, so a routine takes `SVDJob.svdAll` and "A" alike.

/** Which orthogonal factor of a bidiagonal reduction to apply. */
export const ApplyOrtho = { applyP: "P", applyQ: "Q" } as const;
/** A value of {@linkcode ApplyOrtho}. */
export type ApplyOrtho = typeof ApplyOrtho[keyof typeof ApplyOrtho];

/** How to balance a matrix before finding its eigenvalues. */
export const BalanceJob = { permute: "P", scale: "S", permuteScale: "B", balanceNone: "N" } as const;
/** A value of {@linkcode BalanceJob}. */
export type BalanceJob = typeof BalanceJob[keyof typeof BalanceJob];

/** The order in which the reflectors of a block multiply. */
export const Direct = { forward: "F", backward: "B" } as const;
/** A value of {@linkcode Direct}. */
export type Direct = typeof Direct[keyof typeof Direct];

/** Whose eigenvectors a tridiagonal solver returns: the original matrix's, the tridiagonal's, or none. */
export const EigenVectorsComp = { evOrig: "V", evTridiag: "I", evCompNone: "N" } as const;
/** A value of {@linkcode EigenVectorsComp}. */
export type EigenVectorsComp = typeof EigenVectorsComp[keyof typeof EigenVectorsComp];

/** Which eigenvectors of a Schur form to find: all, all transformed back, or a selection. */
export const EigenVectorsHowMany = { evAll: "A", evAllMulQ: "B", evSelected: "S" } as const;
/** A value of {@linkcode EigenVectorsHowMany}. */
export type EigenVectorsHowMany = typeof EigenVectorsHowMany[keyof typeof EigenVectorsHowMany];

/** Whether `dsyev` finds eigenvectors. */
export const EigenVectorsJob = { evCompute: "V", evNone: "N" } as const;
/** A value of {@linkcode EigenVectorsJob}. */
export type EigenVectorsJob = typeof EigenVectorsJob[keyof typeof EigenVectorsJob];

/** Whether to find right eigenvectors, left ones or both. */
export const EigenVectorsSide = { evRight: "R", evLeft: "L", evBoth: "B" } as const;
/** A value of {@linkcode EigenVectorsSide}. */
export type EigenVectorsSide = typeof EigenVectorsSide[keyof typeof EigenVectorsSide];

/** Which orthogonal factor of a generalised SVD to form. */
export const GSVDJob = { gsvdU: "U", gsvdV: "V", gsvdQ: "Q", gsvdUnit: "I", gsvdNone: "N" } as const;
/** A value of {@linkcode GSVDJob}. */
export type GSVDJob = typeof GSVDJob[keyof typeof GSVDJob];

/** Which orthogonal factor of a bidiagonal reduction to form. */
export const GenOrtho = { generatePt: "P", generateQ: "Q" } as const;
/** A value of {@linkcode GenOrtho}. */
export type GenOrtho = typeof GenOrtho[keyof typeof GenOrtho];

/** Whether `dgeev` finds left eigenvectors. */
export const LeftEigenVectorsJob = { leftEvCompute: "V", leftEvNone: "N" } as const;
/** A value of {@linkcode LeftEigenVectorsJob}. */
export type LeftEigenVectorsJob = typeof LeftEigenVectorsJob[keyof typeof LeftEigenVectorsJob];

/** The norms of `dlange`. */
export const MatrixNorm = { maxAbs: "M", maxColumnSum: "O", maxRowSum: "I", frobenius: "F" } as const;
/** A value of {@linkcode MatrixNorm}. */
export type MatrixNorm = typeof MatrixNorm[keyof typeof MatrixNorm];

/** Which part of an array holds a matrix. */
export const MatrixType = { general: "G", upperTri: "U", lowerTri: "L" } as const;
/** A value of {@linkcode MatrixType}. */
export type MatrixType = typeof MatrixType[keyof typeof MatrixType];

/** The heuristic for a separation estimate. LAPACK uses numbers here, not letters. */
export const MaximizeNormXJob = { localLookAhead: 0, normalizedNullVector: 2 } as const;
/** A value of {@linkcode MaximizeNormXJob}. */
export type MaximizeNormXJob = typeof MaximizeNormXJob[keyof typeof MaximizeNormXJob];

/** Whether an orthogonal factor is skipped, formed, or multiplied into a given matrix. */
export const OrthoComp = { orthoNone: "N", orthoExplicit: "I", orthoPostmul: "V" } as const;
/** A value of {@linkcode OrthoComp}. */
export type OrthoComp = typeof OrthoComp[keyof typeof OrthoComp];

/** The planes in which a sequence of rotations acts. */
export const Pivot = { variable: "V", top: "T", bottom: "B" } as const;
/** A value of {@linkcode Pivot}. */
export type Pivot = typeof Pivot[keyof typeof Pivot];

/** Whether `dgeev` finds right eigenvectors. */
export const RightEigenVectorsJob = { rightEvCompute: "V", rightEvNone: "N" } as const;
/** A value of {@linkcode RightEigenVectorsJob}. */
export type RightEigenVectorsJob = typeof RightEigenVectorsJob[keyof typeof RightEigenVectorsJob];

/** Which singular vectors `dgesvd` finds: all, the first min(m, n), those written over `a`, or none. */
export const SVDJob = { svdAll: "A", svdStore: "S", svdOverwrite: "O", svdNone: "N" } as const;
/** A value of {@linkcode SVDJob}. */
export type SVDJob = typeof SVDJob[keyof typeof SVDJob];

/** Whose Schur vectors to return: the original matrix's, the Hessenberg matrix's, or none. */
export const SchurComp = { schurOrig: "V", schurHess: "I", schurNone: "N" } as const;
/** A value of {@linkcode SchurComp}. */
export type SchurComp = typeof SchurComp[keyof typeof SchurComp];

/** Whether to find the Schur form as well as the eigenvalues. */
export const SchurJob = { eigenvaluesOnly: "E", eigenvaluesAndSchur: "S" } as const;
/** A value of {@linkcode SchurJob}. */
export type SchurJob = typeof SchurJob[keyof typeof SchurJob];

/** A sorting order. */
export const Sort = { sortIncreasing: "I", sortDecreasing: "D" } as const;
/** A value of {@linkcode Sort}. */
export type Sort = typeof Sort[keyof typeof Sort];

/** Whether reflectors are stored in columns or in rows. */
export const StoreV = { columnWise: "C", rowWise: "R" } as const;
/** A value of {@linkcode StoreV}. */
export type StoreV = typeof StoreV[keyof typeof StoreV];

/** Whether reordering a Schur form updates its vectors. */
export const UpdateSchurComp = { updateSchur: "V", updateSchurNone: "N" } as const;
/** A value of {@linkcode UpdateSchurComp}. */
export type UpdateSchurComp = typeof UpdateSchurComp[keyof typeof UpdateSchurComp];
