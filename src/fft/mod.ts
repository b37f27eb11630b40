/**
 * Fourier transforms of any length in one and two dimensions, spectra, windows and convolution.
 *
 * @module
 */
export { convolve, type ConvolveOptions } from "./convolve.ts";
export { fftFrequencies, fftShift, ifftShift, rfftFrequencies } from "./frequencies.ts";
export { type Spectrum, spectrum } from "./spectrum.ts";
export type * from "./spectrum_options.ts";
export { fft, ifft, irfft, rfft } from "./transforms.ts";
export { fft2, ifft2, irfft2, rfft2 } from "./transforms_2d.ts";
export type * from "./types.ts";
export { type PowerSpectrum, welch } from "./welch.ts";
export { type WindowName, windowWeights } from "./windows.ts";
