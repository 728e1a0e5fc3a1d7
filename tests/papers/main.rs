//! The worked examples of the papers that the design follows, against the values that they give.

mod ghete;
mod lecture;
mod noll_vogler;
mod rodriguez_cerezo;
mod sassa;
