//! The forces, against brute force and the plain statement of each rule.

mod grades;
mod plain;
mod rules;
mod sets;
