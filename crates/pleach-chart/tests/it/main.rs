//! Tests of the chart through its public interface.

mod forest;
