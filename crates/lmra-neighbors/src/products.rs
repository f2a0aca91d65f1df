//! Dot products: of two rows, or of all pairs of rows in two tables.
//!
//! The `gemm` crate is about a fifth faster at these shapes, but brings some twenty crates with it.

/// A number type that has a matrix product.
pub(crate) trait Real: Copy + From<u8> {
    const PRODUCT: Product<Self>;
}

/// `C = α A B + β C`, from the three sizes, and each matrix with its row and column strides.
#[rustfmt::skip]
type Product<T> = unsafe fn(
    usize, usize, usize, T, *const T, isize, isize, *const T, isize, isize, T, *mut T, isize, isize,
);

impl Real for f32 {
    const PRODUCT: Product<Self> = matrixmultiply::sgemm;
}

impl Real for f64 {
    const PRODUCT: Product<Self> = matrixmultiply::dgemm;
}

/// The product of each row of `left` with each row of `right`, in a row for each of `left`.
/// Rows have `width` values, which is not 0. The result lies in `buffer`, which only grows.
#[expect(unsafe_code, reason = "matrixmultiply takes pointers")]
pub(crate) fn row_products<'a, T: Real>(
    left: &[T],
    right: &[T],
    width: usize,
    buffer: &'a mut Vec<T>,
) -> &'a [T] {
    let (rows, columns) = (left.len() / width, right.len() / width);
    let length = rows.saturating_mul(columns);
    let (zero, one) = (T::from(0), T::from(1));
    buffer.resize(buffer.len().max(length), zero);
    let (a, b, c) = (left.as_ptr(), right.as_ptr(), buffer.as_mut_ptr());
    let (step, c_step) = (width as isize, columns as isize);
    // SAFETY: these strides read `rows · width` values of `left` and `columns · width` of `right`,
    // which the divisions above leave within them, and write `rows · columns` distinct values of
    // `buffer`, which is that long and borrowed exclusively.
    unsafe { T::PRODUCT(rows, width, columns, one, a, step, 1, b, 1, step, zero, c, c_step, 1) };
    &buffer[..length]
}

/// For two rows of one length. Independent sums let the compiler use vector instructions.
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        (0..8).for_each(|lane| sums[lane] += a[lane] * b[lane]);
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}
