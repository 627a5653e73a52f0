"""Writes the function table and the C++, Python and C# wrappers from include/diesmith.h."""
