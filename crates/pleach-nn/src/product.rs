//! Matrix products for training. They fuse operations, so their last bits vary with the processor.
#![allow(unsafe_code)]

use crate::matrix::Matrix;

/// A matrix or its transpose.
#[derive(Clone, Copy)]
pub(crate) struct Factor<'a> {
    values: &'a [f32],
    size: [usize; 2],
    strides: [isize; 2],
}

impl Matrix {
    pub(crate) fn plain(&self) -> Factor<'_> {
        let (size, strides) = ([self.rows(), self.columns()], [self.columns() as isize, 1]);
        Factor { values: self.values(), size, strides }
    }

    pub(crate) fn transposed(&self) -> Factor<'_> {
        let (size, strides) = ([self.columns(), self.rows()], [1, self.columns() as isize]);
        Factor { values: self.values(), size, strides }
    }

    /// `self = left · right`.
    pub(crate) fn set_product(&mut self, left: Factor, right: Factor) {
        let ([rows, inner], [right_rows, columns]) = (left.size, right.size);
        assert_eq!(inner, right_rows, "the factors do not fit");
        self.resize(rows, columns);
        // SAFETY: a factor's size and strides address exactly the values of the matrix that it
        // borrows. `self` holds rows × columns values, and being borrowed mutably is neither factor.
        unsafe {
            matrixmultiply::sgemm(
                rows,
                inner,
                columns,
                1.0,
                left.values.as_ptr(),
                left.strides[0],
                left.strides[1],
                right.values.as_ptr(),
                right.strides[0],
                right.strides[1],
                0.0,
                self.values_mut().as_mut_ptr(),
                columns as isize,
                1,
            );
        }
    }
}
