//! What the fuzz targets share.

pub mod expansion;
pub mod mutation;
pub mod seeds;
