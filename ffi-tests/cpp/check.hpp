// What the C++ tests share. They print only when a check fails.
#ifndef CHECK_HPP
#define CHECK_HPP

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <diesmith.hpp>

#define CHECK(...)                                                                 \
    do {                                                                           \
        if (!(__VA_ARGS__)) {                                                      \
            std::fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #__VA_ARGS__); \
            std::exit(1);                                                          \
        }                                                                          \
    } while (0)

constexpr double pi = 3.14159265358979323846;

inline bool within(double value, double expected, double tolerance) { return std::abs(value - expected) <= tolerance; }

/// What `work` throws.
template <class Exception, class Work>
Exception thrown(Work work) {
    try {
        work();
    } catch (const Exception &exception) {
        return exception;
    }
    std::fputs("nothing was thrown\n", stderr);
    std::exit(1);
}

inline bool says(const dsm::Error &error, dsm::ErrorCode code, const char *words) {
    return error.code() == code && std::string(error.what()).find(words) != std::string::npos;
}

/// Quads on `side` by `side` nodes over 100 by 100, at z = sag (x / 100)^2.
inline dsm::MeshArrays sheet(std::uint32_t side, double sag) {
    dsm::MeshArrays arrays;
    for (std::uint32_t node = 0; node < side * side; node++) {
        const std::uint32_t row = node / side, column = node % side;
        const double u = row / (side - 1.0), v = column / (side - 1.0);
        arrays.nodes.push_back({100 * u, 100 * v, sag * u * u});
        if (row + 1 < side && column + 1 < side)
            arrays.elements.insert(arrays.elements.end(), {node, node + side, node + side + 1, node + 1});
    }
    return arrays;
}

void test_kernels();

#endif
