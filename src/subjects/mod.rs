//! The libraries under test, and the way to and from each one's arrays.
