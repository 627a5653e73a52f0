mod booleans;
mod compositions;
mod outputs;
mod random;
