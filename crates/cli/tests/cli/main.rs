//! Tests of the real binary. They form one program, since each would take long to link.

mod build;
mod cache;
mod corpus;
mod project;
mod twins;
