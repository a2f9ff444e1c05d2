export const YOUSEFI =
  'Yousefi and Kschischang, "Information Transmission using the Nonlinear Fourier Transform, Part II"';

export const WAHLS = 'Wahls and Poor, "Fast Numerical Nonlinear Fourier Transforms"';
